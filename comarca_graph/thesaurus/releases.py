"""What the previous release has published, and the dates that follow from it."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any, NamedTuple

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.terms import PREFIXES, literal
from ..records.dates import RecordDates
from ..records.model import Field
from ..records.shown_dates import dates_shown, with_no_more_dates

_DATES = ("dct:created", "dct:modified", "dct:issued")
_DECIMAL = ox.NamedNode(f"{PREFIXES['xsd']}decimal")
_OF_THE_HIERARCHY = {"skos:topConceptOf", "skos:member", "skos:broadMatch", "skos:narrowMatch", "skos:relatedMatch"}
_OF_ANY_CONCEPT = {"rdf:type", "skos:notation", "skos:prefLabel", "skos:inScheme", "dct:isReplacedBy"}


class Statement(NamedTuple):
    fragment: str  # "" for the concept itself, "other-1" for a node of its own
    name: str
    value: str  # in Turtle


@dataclass
class ReleasedResource:
    """What a thesaurus says about one IRI."""

    statements: set[Statement] = field(default_factory=set)
    dates: dict[str, str] = field(default_factory=dict)

    def is_a(self, kind: str) -> bool:
        return Statement("", "rdf:type", kind) in self.statements

    @property
    def is_deprecated(self) -> bool:
        return Statement("", "owl:deprecated", "true") in self.statements

    def deprecated(self, space: str, *, bare: bool) -> set[Statement]:
        """Its statements once it has left the hierarchy. With `bare`, only those that name it."""
        kept = {
            statement
            for statement in self.statements
            if (statement.name in _OF_ANY_CONCEPT and not statement.fragment)
            or not (bare or statement.name in _OF_THE_HIERARCHY or _names_a_concept(statement.value, space))
        }
        return kept | {Statement("", "owl:deprecated", "true")}


def without_private_dates(statements: set[Statement]) -> set[Statement]:
    """Takes out of a vanished person's labels the dates that the heading may have lacked.

    A release does not say which label was the heading, so only dates that all of them have are safe.
    Those of a replaced record are not, since its replacement may show fewer.
    """
    labels = [statement for statement in statements if statement.name == "skos:prefLabel"]
    names = {label: _name_in(label.value) for label in labels}
    is_replaced = any(statement.name == "dct:isReplacedBy" for statement in statements)
    dates = set(map(dates_shown, names.values()))
    if len(dates) == 1 and not is_replaced:
        return statements
    kept = statements - set(labels)
    for label, name in names.items():
        language = label.value.rpartition('"')[2].removeprefix("@")
        kept.add(label._replace(value=literal(with_no_more_dates(name, "").get("a"), language)))
    return kept


def _name_in(turtle: str) -> Field:
    """Returns the text of a literal as a personal name."""
    quoted = turtle[: turtle.rfind('"') + 1] or '""'
    return Field("200", " 1", [("a", json.loads(quoted, strict=False))])


def _names_a_concept(value: str, space: str) -> bool:
    return value.startswith(f"<{space}") and "#" not in value


def _short(iri: str) -> str:
    for prefix, start in PREFIXES.items():
        if iri.startswith(start) and (rest := iri.removeprefix(start)).isascii() and rest.isalnum():
            return sys.intern(f"{prefix}:{rest}")
    return f"<{iri}>"


def _spelt(term: Any) -> str:
    """Alike however a program has written the same value."""
    if isinstance(term, ox.NamedNode):
        return _short(term.value)
    if term.language:
        parts = term.language.split("-")
        return literal(term.value, "-".join(part.title() if len(part) == 4 else part for part in parts))
    if term.datatype == _DECIMAL:
        try:
            return f"{Decimal(term.value):.6f}"
        except InvalidOperation:
            return str(term)
    return term.value if term.datatype.value.endswith("#boolean") and term.value in ("true", "false") else str(term)


def published_in(quads: Iterable[ox.Quad]) -> dict[str, ReleasedResource]:
    """By IRI. We write no blank nodes, so what another program has said with them is passed over."""
    found: dict[str, ReleasedResource] = defaultdict(ReleasedResource)
    names: dict[ox.NamedNode, str] = {}
    for subject, predicate, value, _ in quads:
        if isinstance(subject, ox.NamedNode) and isinstance(value, ox.NamedNode | ox.Literal):
            iri, _, fragment = subject.value.partition("#")
            name = names.get(predicate) or names.setdefault(predicate, _short(predicate.value))
            if name in _DATES and not fragment:
                found[iri].dates[name] = value.value[:10]
            else:
                found[iri].statements.add(Statement(fragment, name, _spelt(value)))
    return dict(found)


def read_release(path: Path) -> dict[str, ReleasedResource]:
    syntax = ox.RdfFormat.from_extension(path.suffix.lower().lstrip(".")) or ox.RdfFormat.TURTLE
    try:
        return published_in(ox.parse(path.read_bytes().removeprefix(b"\xef\xbb\xbf"), syntax))
    except OSError as error:
        raise ComarcaError(f"{path}: cannot read: {error.strerror}") from error
    except SyntaxError as error:
        raise ComarcaError(f"{path}: cannot be read as a thesaurus in {syntax.name}: {error}") from None


def dates_of(
    own: RecordDates,
    before: ReleasedResource | None,
    *,
    is_changed: bool,
    issued: str | None,
    issued_before: str | None,
) -> RecordDates:
    """A concept's dates. Those of its record count before that of the release."""
    if before is None:
        created = own.created or min(filter(None, (own.modified, issued)), default=None)
        return RecordDates(created if issued or own.created else None, own.modified or created)
    # A release that gave its concepts no dates has at least its own.
    created, modified = (before.dates.get(name, issued_before) for name in ("dct:created", "dct:modified"))
    if own.modified and own.modified > (modified or ""):
        modified = own.modified
    elif is_changed:
        modified = max(filter(None, (issued, modified)))
    return RecordDates(min(filter(None, (own.created, created)), default=None), modified)
