"""The record layer: a node for every field."""

import re
import string
from functools import lru_cache

from ..format.fields import FIELDS
from ..format.masks import MASK_FOR
from ..records.authority import Authority
from ..records.dates import coded_date
from ..records.model import UNIMARC, Field
from .facts import facts
from .terms import literal

SUBFIELD_CODES = string.ascii_lowercase + string.digits
_PREDICATES = {code: f" ; cm:s{code} " for code in SUBFIELD_CODES}
_TERMS = re.compile(
    "field|f[0-9]{3}|s[a-z0-9]|tag|position|indicators|codes|content|data|(?:Comarc|Unimarc)Record|Mask[A-Za-z]+"
    "|checkCharacterCorrect|inCalendar|yearsInOrder|agreesWithHeading|repeats|repeatedId|earliestStart|latestEnd"
    "|hasTypedPunctuation"
)


def is_of_record_layer(term: str) -> bool:
    return bool(_TERMS.fullmatch(term))


def classes(authority: Authority) -> list[str]:
    database = authority.record.database
    if database == UNIMARC:
        return ["cm:UnimarcRecord"]
    # A mask says how a record is to be filled in, and a deleted or split one no longer is.
    mask = MASK_FOR.get((database, authority.record_type, authority.entity)) if authority.live else None
    return ["cm:ComarcRecord", f"cm:{mask.term}"] if mask else ["cm:ComarcRecord"]


def is_defined(field: Field) -> bool:
    return field.tag in FIELDS and field.data is None


def extreme_day(field: Field) -> tuple[str, int] | None:
    """What a 190 or 191 adds to its record: a property, and the day as a number."""
    if field.tag not in ("190", "191") or not (date := coded_date(field)):
        return None
    return ("earliestStart", date.earliest) if field.tag == "190" else ("latestEnd", date.latest)


def fields(authority: Authority, iri: str) -> tuple[list[str], str]:
    """In Turtle: the record's statements that lead to its fields, and the fields themselves."""
    comarc = authority.record.database != UNIMARC
    known: dict[int, str] = {}
    for position, name, value in facts(authority, iri) if comarc else ():
        known[position] = f"{known.get(position, '')} ; cm:{name} {value}"
    ties: list[str] = []
    blocks: list[str] = []
    for position, field in enumerate(authority.record.fields, 1):
        node, tag = f"<{iri}#{position}>", field.tag
        content = f"cm:data {literal(field.data)}" if field.data is not None else _subfields(field, trimmed=comarc)
        # cm:f250 means COMARC's 250. UNIMARC's fields are defined otherwise, and go by their tag alone.
        if comarc and is_defined(field):
            ties.append(f"cm:field {node} ; cm:f{tag} {node}")
            if day := extreme_day(field):
                ties.append("cm:{} {}".format(*day))
            content += known.get(position, "")
        else:
            ties.append(f"cm:field {node}")
        blocks.append(f'{node} cm:tag "{tag}" ; cm:position {position} ; {content} .\n')
    return ties, "".join(blocks)


@lru_cache(maxsize=4096)
def _layout(indicators: str, codes: str) -> tuple[str, bool]:
    """The statements that many fields share, and whether the subfields' triples alone restore the field."""
    statements = f"cm:indicators {literal(indicators.replace(' ', '#'))} ; cm:codes {literal(codes)}"
    return statements, len(set(codes).intersection(SUBFIELD_CODES)) == len(codes)


def _subfields(field: Field, *, trimmed: bool) -> str:
    codes = text = ""
    for code, value in field.subfields:
        codes += code
        if predicate := _PREDICATES.get(code):
            # UNIMARC's values are positional, so their spaces count.
            text += predicate + literal(value.strip() if trimmed else value)
    layout, restorable = _layout(field.indicators, codes)
    if restorable:
        return layout + text
    whole = "".join(
        f"${code}{(value.strip() if trimmed else value).replace('$', '$$')}" for code, value in field.subfields
    )
    return f"{layout}{text} ; cm:content {literal(whole)}"
