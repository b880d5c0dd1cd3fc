"""The record layer of the graph: a node for every field, with its subfields as they stand."""

import re
import string
from functools import lru_cache
from typing import NamedTuple

from ..format.fields import FIELDS
from ..format.masks import MASK_FOR
from ..records.authority import Authority
from ..records.dates import coded_date
from ..records.model import UNIMARC, Field
from .facts import facts
from .terms import literal

SUBFIELD_CODES = string.ascii_lowercase + string.digits
_PREDICATES = {code: f" ; cm:s{code} " for code in SUBFIELD_CODES}
# The names of the cm: terms that belong to the record layer.
_TERMS = re.compile(
    "field|f[0-9]{3}|s[a-z0-9]|tag|position|indicators|codes|content|data|(?:Comarc|Unimarc)Record|Mask[A-Za-z]+"
    "|checkCharacterCorrect|inCalendar|yearsInOrder|agreesWithHeading|repeats|repeatedId|earliestStart|latestEnd"
    "|hasTypedPunctuation"
)


def is_of_record_layer(term: str) -> bool:
    """Tells whether the cm: term with this name belongs to the record layer."""
    return bool(_TERMS.fullmatch(term))


def classes(authority: Authority) -> list[str]:
    """Returns the cm: classes for a record's format and its input mask."""
    database = authority.record.database
    if database == UNIMARC:
        return ["cm:UnimarcRecord"]
    mask = MASK_FOR.get((database, authority.record_type, authority.entity))
    # A mask says how a record is to be filled in, and a deleted or split one no longer is.
    if mask and authority.live:
        return ["cm:ComarcRecord", f"cm:{mask.term}"]
    return ["cm:ComarcRecord"]


def is_defined(field: Field) -> bool:
    """Tells whether COMARC/A defines this field. It defines no control fields."""
    return field.tag in FIELDS and field.data is None


def extreme_day(field: Field) -> tuple[str, int] | None:
    """Returns the earliest day that a 190 may mean, or the latest of a 191: a cm: property, and the day as a number.

    Returns None for any other field, and for one without a date.
    """
    if field.tag not in ("190", "191"):
        return None
    date = coded_date(field)
    if not date:
        return None
    if field.tag == "190":
        return "earliestStart", date.earliest
    return "latestEnd", date.latest


class FieldsInTurtle(NamedTuple):
    """The record layer of one record."""

    ties: list[str]  # the record's own statements, which lead to its fields
    blocks: str  # the triples of the fields themselves


def _facts_by_position(authority: Authority, iri: str) -> dict[int, str]:
    """Returns the statements to add to each field for the shapes, by the field's position."""
    statements: dict[int, str] = {}
    for position, name, value in facts(authority, iri):
        statements[position] = f"{statements.get(position, '')} ; cm:{name} {value}"
    return statements


def fields(authority: Authority, iri: str) -> FieldsInTurtle:
    """Returns the fields of the record with this IRI in Turtle."""
    is_comarc = authority.record.database != UNIMARC
    field_facts = _facts_by_position(authority, iri) if is_comarc else {}
    ties: list[str] = []
    blocks: list[str] = []
    for position, field in enumerate(authority.record.fields, 1):
        node = f"<{iri}#{position}>"
        if field.data is None:
            # UNIMARC's values are positional, so their spaces count.
            content = _subfields(field, trimmed=is_comarc)
        else:
            content = f"cm:data {literal(field.data)}"
        # cm:f250 means COMARC's 250. UNIMARC's fields are defined otherwise, and go by their tag alone.
        if is_comarc and is_defined(field):
            ties.append(f"cm:field {node} ; cm:f{field.tag} {node}")
            if extreme := extreme_day(field):
                name, day = extreme
                ties.append(f"cm:{name} {day}")
            content += field_facts.get(position, "")
        else:
            ties.append(f"cm:field {node}")
        blocks.append(f'{node} cm:tag "{field.tag}" ; cm:position {position} ; {content} .\n')
    return FieldsInTurtle(ties, "".join(blocks))


class _FieldLayout(NamedTuple):
    """What all fields with the same indicators and subfield codes share."""

    statements: str
    is_restorable: bool  # whether the subfields' triples alone restore the field: no code is odd, and none repeats


@lru_cache(maxsize=4096)
def _layout(indicators: str, codes: str) -> _FieldLayout:
    statements = f"cm:indicators {literal(indicators.replace(' ', '#'))} ; cm:codes {literal(codes)}"
    distinct_codes = set(codes).intersection(SUBFIELD_CODES)
    return _FieldLayout(statements, is_restorable=len(distinct_codes) == len(codes))


def _subfields(field: Field, *, trimmed: bool) -> str:
    """Returns the statements for a field's indicators and subfields. If `trimmed`, values lose their outer spaces."""
    codes = ""
    statements = ""
    for code, value in field.subfields:
        codes += code
        if predicate := _PREDICATES.get(code):
            statements += predicate + literal(value.strip() if trimmed else value)
    layout = _layout(field.indicators, codes)
    if layout.is_restorable:
        return layout.statements + statements
    content = _as_one_text(field, trimmed=trimmed)
    return f"{layout.statements}{statements} ; cm:content {literal(content)}"


def _as_one_text(field: Field, *, trimmed: bool) -> str:
    """Returns a field's subfields in their order, such as "$aBor$bMatej". A $ in a value is doubled."""
    parts = []
    for code, value in field.subfields:
        text = value.strip() if trimmed else value
        parts.append(f"${code}{text.replace('$', '$$')}")
    return "".join(parts)
