"""What the shapes need to know of a record and SHACL Core cannot compute. Whether it is a fault is theirs to say."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from stdnum.iso7064 import mod_11_2

from ..format.fields import FIELDS
from ..records.authority import AccessPoint, Authority, compact_isni
from ..records.dates import coded_date, dates_in_name, in_calendar
from ..records.model import SGC, Field
from ..records.slips import PADDED_CODE
from ..records.written_dates import read_dates
from .terms import literal

_NAMES_WITH_DATES = {block + ending for block in "2457" for ending in ("00", "20")}
_PUNCTUATED_BY_COBISS = {block + ending for block in "2457" for ending in ("00", "10", "20")}
_REPEATABLE = {tag for tag, field in FIELDS.items() if field.repeatable and tag[0] != "2"}


class Fact(NamedTuple):
    position: int  # of the field that it is about
    name: str  # of a cm: property
    value: str  # in Turtle


def _truth(holds: bool) -> str:
    return "true" if holds else "false"


def facts(authority: Authority, iri: str) -> Iterator[Fact]:
    fields = authority.record.fields
    for position, field in enumerate(fields, 1):
        tag = field.tag
        if tag in _PUNCTUATED_BY_COBISS and _has_typed_punctuation(field):
            yield Fact(position, "hasTypedPunctuation", "true")
        if tag in _NAMES_WITH_DATES:
            if _has_reversed_years(authority, field):
                yield Fact(position, "yearsInOrder", "false")
        elif tag in ("190", "191"):
            if (holds := in_calendar(field)) is not None:
                yield Fact(position, "inCalendar", _truth(holds))
            if _contradicts_heading(authority, field):
                yield Fact(position, "agreesWithHeading", "false")
        elif tag in ("010", "017") and (number := compact_isni(field.get("a"))):
            yield Fact(position, "checkCharacterCorrect", _truth(mod_11_2.is_valid(number)))
    for slip in authority.slips:
        if slip.check == PADDED_CODE:
            yield Fact(slip.position, "paddedCode", literal(slip.value))
    for position, earlier in _repeated_fields(authority):
        yield Fact(position, "repeats", f"<{iri}#{earlier}>")
    if authority.pointers:
        yield from _repeated_ids(fields)


def _has_typed_punctuation(name: Field) -> bool:
    """Another system's heading is copied with that system's punctuation."""
    for _, value in name.subfields:
        if value.rstrip().endswith((",", ";", ":")):
            return not name.get("2")
    return False


def _has_reversed_years(authority: Authority, name: Field) -> bool:
    """Years that run backwards are right if 190 says that they are B.C."""
    if not read_dates(name.get("f")).is_reversed:
        return False
    return not any(field.indicators[1] == "0" for field in authority.record.tagged("190"))


def _contradicts_heading(authority: Authority, field: Field) -> bool:
    """Compares a 190 or 191 with the heading's dates. A date that either gives as a guess contradicts nothing."""
    name = next(authority.record.tagged("200"), None)
    if name is None:
        return False
    dates = dates_in_name(name)
    written = dates.born if field.tag == "190" else dates.died
    if not written or not written.exact:
        return False
    coded = coded_date(field)
    return coded is not None and coded.exact and coded.is_surely_not(written)


def _is_in_own_language(variant: AccessPoint, own: AccessPoint, authority: Authority) -> bool:
    """Another language or system may spell a name alike, and the manual traces such a 7XX in a 4XX too."""
    is_parallel = any(variant.text == parallel.text for parallel in authority.parallels)
    is_marked_alike = variant.language in ("", own.language) and variant.script in ("", own.script)
    return is_marked_alike and not variant.system and not is_parallel


def _repeated_fields(authority: Authority) -> Iterator[tuple[int, int]]:
    """Each field that says what an earlier one says, with the position of that one."""
    fields = authority.record.fields
    for point in authority.variants:
        for own in authority.headings:
            if point.text == own.text and own.text and _is_in_own_language(point, own, authority):
                yield point.position, own.position
    if len({field.tag for field in fields}) == len(fields):
        return
    links = {point.position: point for point in authority.related if point.number}
    first: dict[object, int] = {}
    for position, field in enumerate(fields, 1):
        # A field that may not be repeated at all has its finding already.
        if field.tag not in _REPEATABLE or (field.tag[0] == "7" and authority.record.database == SGC):
            continue
        content: object = (field.tag, *field.subfields)
        if link := links.get(position):
            content = (link.number, link.relation, link.script)
        if (earlier := first.setdefault(content, position)) != position:
            yield position, earlier


def _repeated_ids(fields: list[Field]) -> Iterator[Fact]:
    """A replacement that 001 $x lists twice, and a bibliographic record that 990 sends to two places."""
    relinked_to: dict[str, str] = {}
    for position, field in enumerate(fields, 1):
        repeated = []
        if field.tag == "001":
            counts = Counter(number.strip() for number in field.get("x").split(","))
            repeated = [number for number, count in counts.items() if number and count > 1]
        elif field.tag == "990" and (target := field.get("n")):
            repeated = [number for number in field.all("b") if relinked_to.setdefault(number, target) != target]
        if repeated:
            yield Fact(position, "repeatedId", literal(repeated[0]))
