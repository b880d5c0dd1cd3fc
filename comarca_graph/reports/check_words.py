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


class Words(NamedTuple):
    """A check's name and its explanation."""

    name: Message
    explanation: Message


@cache
def _written(name: str, explanation: str) -> Words:
    return Words(Message(name, "", {}), Message(explanation, "", {}))


def all_words() -> list[Words]:
    """Returns the words of every check of `check`. They are IDs in the catalogues."""
    return [words_of(check) for check in (*_format_words(), *CHECKS, *CATALOGUE_CHECKS, *READING_CHECKS)]


@cache
def _format_words() -> dict[str, Words]:
    return {row["check"]: _written(row["name"], row["explanation"]) for row in tables.rows("checks")}


def words_of(check: str) -> Words:
    """Returns a check's words. One that is not ours is a library's own rule."""
    if check in OMISSIONS:
        return _written("Left out of SKOS", OMISSIONS[check])
    if check in CHECKS:
        return _written(CHECKS[check].name, CHECKS[check].explanation)
    if described := READING_CHECKS.get(check) or CATALOGUE_CHECKS.get(check):
        return Words(described.name, described.explanation)
    return _format_words().get(check) or _format_words()["local-rule"]


def check_name(check: str) -> Message:
    return words_of(check).name


def explanation(check: str) -> Message:
    return words_of(check).explanation
