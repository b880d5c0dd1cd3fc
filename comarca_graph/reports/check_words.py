"""What each check is called, and what it means, in words that can be translated."""

from functools import cache
from typing import NamedTuple

from ..auditing.of_titles import CATALOGUE_CHECKS
from ..auditing.run import CHECKS
from ..findings import ERROR, INFO, READING_CHECKS, WARNING
from ..format import tables
from ..messages import Message, say
from ..thesaurus.scheme import OMISSIONS

SEVERITY_NAMES = {ERROR: say("error"), WARNING: say("warning"), INFO: say("info")}


class CheckWords(NamedTuple):
    """A check's name and its explanation."""

    name: Message
    explanation: Message


@cache
def _as_messages(name: str, explanation: str) -> CheckWords:
    """Returns a name and an explanation from a table or a docstring as messages, which can be translated."""
    return CheckWords(Message(name, "", {}), Message(explanation, "", {}))


def all_words() -> list[CheckWords]:
    """Returns the words of every check of `check`. They are IDs in the catalogues."""
    return [words_of(check) for check in (*_format_words(), *CHECKS, *CATALOGUE_CHECKS, *READING_CHECKS)]


@cache
def _format_words() -> dict[str, CheckWords]:
    """Returns the words of each check against the format, by the check's ID."""
    return {row["check"]: _as_messages(row["name"], row["explanation"]) for row in tables.rows("checks")}


def words_of(check: str) -> CheckWords:
    """Returns a check's name and explanation. A check that is not ours gets those of a library's own rule."""
    if check in OMISSIONS:
        return _as_messages("Left out of SKOS", OMISSIONS[check])
    if check in CHECKS:
        return _as_messages(CHECKS[check].name, CHECKS[check].explanation)
    for checks in (READING_CHECKS, CATALOGUE_CHECKS):
        if check in checks:
            return CheckWords(checks[check].name, checks[check].explanation)
    format_words = _format_words()
    return format_words.get(check, format_words["local-rule"])


def check_name(check: str) -> Message:
    return words_of(check).name


def explanation(check: str) -> Message:
    return words_of(check).explanation
