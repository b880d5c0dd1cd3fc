"""What a scheme says of itself: its titles, its credits and its release."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..errors import ComarcaError, notices
from ..format.codes import Label, language_tags
from ..graph.terms import checked_iri, literal

_TITLES = {
    "sgc": Label("COBISS General List of Subject Headings (SGC)", "Splošni geslovnik COBISS (SGC)"),
    "conor": Label("CONOR name authority file", "Normativna datoteka imen CONOR"),
    "unimarc": Label("UNIMARC authority file", "Normativna datoteka UNIMARC"),
}
# A text, an @ and a language, perhaps with a script and a region: "Geslovnik@sl", "Tezaurus@sr-Latn-RS".
_TAGGED = re.compile(r"(?P<text>.+)@(?P<language>[a-z]{2,3})(?P<subtags>(?:-[A-Za-z]{4})?(?:-[A-Za-z]{2})?)", re.DOTALL)
_WEB_ADDRESS = re.compile(r"https?://\S+$")
DAY_LENGTH = len("2026-01-31")  # the start of a date that has a time too


class _TaggedText(NamedTuple):
    """A text with its language tag, which may be ""."""

    text: str
    language: str


def in_both_languages(label: Label) -> str:
    """Returns a label as two Turtle literals, the English and the Slovene."""
    return f"{literal(label.en, 'en')}, {literal(label.sl, 'sl')}"


def date_literal(day: str) -> str:
    return f'"{day}"^^xsd:date'


def checked_date(given: str | datetime.date) -> str:
    """Returns the date of --issued as 2026-01-31, or raises an error if it is no date."""
    day = given if isinstance(given, str) else given.isoformat()[:DAY_LENGTH]
    try:
        return datetime.date.fromisoformat(day).isoformat()
    except ValueError:
        raise ComarcaError(f'--issued "{given}" is no date; write it as 2026-01-31') from None


def _tagged_text(value: str) -> _TaggedText:
    """Reads TEXT@lang. If no known language follows the @, as in a mail address, all of it is the text."""
    found = _TAGGED.fullmatch(value)
    if not found:
        return _TaggedText(value, "")
    tags = language_tags()
    language = tags.get(found["language"], found["language"])  # "slv" is taken for "sl"
    if language not in tags.values():
        return _TaggedText(value, "")
    return _TaggedText(found["text"], language + found["subtags"])


def by_language(values: Iterable[str], option: str) -> dict[str, str]:
    """Returns the values of an option by their languages. Of two in one language the later counts, with a warning."""
    texts: dict[str, str] = {}
    for text, language in map(_tagged_text, values):
        if language in texts:
            notices.warning(f'{option} "{texts[language]}" gives way to a later one in the same language')
        texts[language] = text
    return texts


def _literals(texts: dict[str, str], default_language: str = "") -> str:
    """Returns texts as Turtle literals. One with no language gets the default, unless another text has that."""
    if default_language in texts:
        default_language = ""
    return ", ".join(literal(text, language or default_language) for language, text in texts.items())


def credits(name: str, values: Iterable[str], role: str) -> list[str]:
    """Returns a statement with the property `name` for each value, which is an IRI or a name."""
    statements = []
    for value in values:
        if _WEB_ADDRESS.match(value):
            statements.append(f"{name} <{checked_iri(value, role)}>")
        else:
            text, language = _tagged_text(value)
            statements.append(f"{name} {literal(text, language)}")
    return statements


@dataclass(frozen=True, kw_only=True)
class Description:
    """What the user has said about the thesaurus as a whole."""

    titles: dict[str, str]  # by language, as are the descriptions
    descriptions: dict[str, str]
    credits: list[str]  # the statements on its publishers and licences
    release: str | None
    issued: str | None

    def statements(self, database: str, language: str) -> list[str]:
        """Returns the statements about one database's scheme, in Turtle.

        Skosmos shows only a label that has a language, so one without gets `language`, which is that of the records.
        """
        usual_title = in_both_languages(_TITLES[database])
        statements = [
            f"dct:title {_literals(self.titles) or usual_title}",
            f"skos:prefLabel {_literals(self.titles, language) or usual_title}",
        ]
        if self.descriptions:
            statements.append(f"dct:description {_literals(self.descriptions, language)}")
        if self.release:
            statements.append(f"owl:versionInfo {literal(self.release)}")
        if self.issued:
            statements += [f"dct:{name} {date_literal(self.issued)}" for name in ("issued", "modified")]
        return statements + self.credits
