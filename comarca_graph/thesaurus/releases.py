"""What the previous release has published, and the dates that follow from it."""

import codecs
import json
import sys
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.terms import PREFIXES, literal
from ..records.dates import RecordDates
from ..records.model import Field
from ..records.shown_dates import dates_shown, with_no_more_dates
from .description import DAY_LENGTH

_DATES = ("dct:created", "dct:modified", "dct:issued")
_DECIMAL = ox.NamedNode(f"{PREFIXES['xsd']}decimal")
# The properties that place a concept in the hierarchy, besides its links to other concepts of the scheme.
_OF_THE_HIERARCHY = {"skos:topConceptOf", "skos:member", "skos:broadMatch", "skos:narrowMatch", "skos:relatedMatch"}
# The properties that even the barest concept keeps.
_OF_ANY_CONCEPT = {"rdf:type", "skos:notation", "skos:prefLabel", "skos:inScheme", "dct:isReplacedBy"}
_SCRIPT_LENGTH = len("Latn")  # no other part of our language tags has four letters


class Statement(NamedTuple):
    """One triple about a resource, spelt so that it can be compared with those of another release."""

    fragment: str  # "" for the concept itself, "other-1" for a node of its own
    name: str  # of the property
    value: str  # in Turtle


_DEPRECATED = Statement("", "owl:deprecated", "true")


@dataclass
class ReleasedResource:
    """What a thesaurus says about one IRI."""

    statements: set[Statement] = field(default_factory=set)  # all but its dates
    dates: dict[str, str] = field(default_factory=dict)  # by property

    def is_a(self, kind: str) -> bool:
        return Statement("", "rdf:type", kind) in self.statements

    @property
    def is_deprecated(self) -> bool:
        return _DEPRECATED in self.statements

    def as_deprecated(self, namespace: str, *, bare: bool) -> set[Statement]:
        """Returns its statements once it has left the hierarchy. With `bare`, only those that name it are kept."""
        kept = {_DEPRECATED}
        for statement in self.statements:
            is_essential = statement.name in _OF_ANY_CONCEPT and not statement.fragment
            is_unwanted = bare or _ties_to_the_scheme(statement, namespace)
            if is_essential or not is_unwanted:
                kept.add(statement)
        return kept


def _ties_to_the_scheme(statement: Statement, namespace: str) -> bool:
    """Tells whether a statement places its subject in the hierarchy, or links it to a concept of the scheme."""
    if statement.name in _OF_THE_HIERARCHY:
        return True
    return statement.value.startswith(f"<{namespace}") and "#" not in statement.value


def without_private_dates(statements: set[Statement]) -> set[Statement]:
    """Takes out of a vanished person's labels the dates that the heading may have lacked.

    A release does not say which label was the heading, so only dates that all of them have are safe.
    Those of a replaced record are not, since its replacement may show fewer.
    """
    labels = [statement for statement in statements if statement.name == "skos:prefLabel"]
    names = {label: _name_in(label.value) for label in labels}
    is_replaced = any(statement.name == "dct:isReplacedBy" for statement in statements)
    different_dates = set(map(dates_shown, names.values()))
    if len(different_dates) == 1 and not is_replaced:
        return statements
    kept = statements - set(labels)
    for label, name in names.items():
        undated = with_no_more_dates(name, "").get("a")
        kept.add(label._replace(value=literal(undated, _language_in(label.value))))
    return kept


def _name_in(turtle: str) -> Field:
    """Returns the text of a literal as a personal name."""
    last_quote = turtle.rfind('"')
    text = ""
    if last_quote >= 0:
        text = json.loads(turtle[: last_quote + 1], strict=False)  # JSON undoes Turtle's escapes
    return Field("200", " 1", [("a", text)])


def _language_in(turtle: str) -> str:
    """Returns the language tag that follows a literal's last quotation mark, or ""."""
    return turtle.rpartition('"')[2].removeprefix("@")


def _shortened(iri: str) -> str:
    """Returns an IRI in Turtle, with a prefix if it can have one."""
    for prefix, start in PREFIXES.items():
        if not iri.startswith(start):
            continue
        rest = iri.removeprefix(start)
        if rest.isascii() and rest.isalnum():
            return sys.intern(f"{prefix}:{rest}")
    return f"<{iri}>"


def _with_capitalised_script(language: str) -> str:
    """Returns "sr-Latn" for "sr-latn", which is how a parser gives it."""
    parts = [part.title() if len(part) == _SCRIPT_LENGTH else part for part in language.split("-")]
    return "-".join(parts)


def _spelt(term: ox.NamedNode | ox.Literal) -> str:
    """Returns a value in Turtle, spelt alike however a program has written it."""
    if isinstance(term, ox.NamedNode):
        return _shortened(term.value)
    if term.language:
        return literal(term.value, _with_capitalised_script(term.language))
    if term.datatype == _DECIMAL:
        try:
            return f"{Decimal(term.value):.6f}"
        except InvalidOperation:
            return str(term)
    if term.datatype.value.endswith("#boolean") and term.value in ("true", "false"):
        return term.value
    return str(term)


def published_in(quads: Iterable[ox.Quad]) -> dict[str, ReleasedResource]:
    """Returns what these triples say about each IRI.

    We write no blank nodes, so what another program has said with them is passed over.
    """
    resources: dict[str, ReleasedResource] = defaultdict(ReleasedResource)
    names: dict[ox.NamedNode, str] = {}  # of the properties, so that each is shortened once
    for subject, predicate, value, _ in quads:
        if not isinstance(subject, ox.NamedNode) or not isinstance(value, ox.NamedNode | ox.Literal):
            continue
        iri, _, fragment = subject.value.partition("#")
        name = names.get(predicate)
        if name is None:
            name = _shortened(predicate.value)
            names[predicate] = name
        if name in _DATES and not fragment:
            resources[iri].dates[name] = value.value[:DAY_LENGTH]
        else:
            resources[iri].statements.add(Statement(fragment, name, _spelt(value)))
    return dict(resources)


def read_release(path: Path) -> dict[str, ReleasedResource]:
    """Returns what a file says about each IRI. Its syntax is told by its extension, and is Turtle by default."""
    extension = path.suffix.lower().lstrip(".")
    syntax = ox.RdfFormat.from_extension(extension) or ox.RdfFormat.TURTLE
    try:
        content = path.read_bytes().removeprefix(codecs.BOM_UTF8)
        return published_in(ox.parse(content, syntax))
    except OSError as error:
        raise ComarcaError(f"{path}: cannot read: {error.strerror}") from error
    except SyntaxError as error:
        raise ComarcaError(f"{path}: cannot be read as a thesaurus in {syntax.name}: {error}") from None


def date_of_issue(release: dict[str, ReleasedResource], namespace: str) -> str | None:
    """Returns the day on which a release of this scheme was issued, if the release says so."""
    if namespace not in release:
        return None
    return release[namespace].dates.get("dct:issued")


def dates_of(
    own: RecordDates,
    before: ReleasedResource | None,
    *,
    is_changed: bool,
    issued: str | None,
    issued_before: str | None,
) -> RecordDates:
    """Returns when a concept was created and modified. The dates of its `own` record count before the release's.

    `before` is the concept in the previous release, if it was there. `issued_before` is the date of that release.
    """
    if before is None:
        return _dates_of_new_concept(own, issued)
    # A release that gave its concepts no dates has at least its own.
    created = before.dates.get("dct:created", issued_before)
    modified = before.dates.get("dct:modified", issued_before)
    if own.modified and own.modified > (modified or ""):
        modified = own.modified
    elif is_changed:
        modified = _latest(issued, modified)
    return RecordDates(_earliest(own.created, created), modified)


def _dates_of_new_concept(own: RecordDates, issued: str | None) -> RecordDates:
    created = own.created
    if issued and not created:
        created = _earliest(own.modified, issued)
    return RecordDates(created, own.modified or created)


def _earliest(*days: str | None) -> str | None:
    """Returns the earliest of the days that are known."""
    return min(filter(None, days), default=None)


def _latest(*days: str | None) -> str | None:
    """Returns the latest of the days that are known."""
    return max(filter(None, days), default=None)
