"""Facts about a record that the shapes need and SHACL Core cannot compute. The shapes say which are faults.

SHACL cannot tell that "190 $a 1950 $b 02 $c 30" is no day of the calendar. So that field's node gets the statement
`cm:inCalendar false`, and a shape in shapes/src reports the fields that have it.

Most facts are stated only where they may show a fault: there is a `cm:yearsInOrder false`, but never a true one.
cm:inCalendar and cm:checkCharacterCorrect are stated either way.
"""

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

_PERSONAL_NAMES = {"200", "400", "500", "700"}
_CORPORATE_NAMES = {"210", "410", "510", "710"}
_FAMILY_NAMES = {"220", "420", "520", "720"}
_NAMES_WITH_DATES = _PERSONAL_NAMES | _FAMILY_NAMES
_PUNCTUATED_BY_COBISS = _PERSONAL_NAMES | _CORPORATE_NAMES | _FAMILY_NAMES
_HEADINGS = {tag for tag in FIELDS if tag[0] == "2"}
_REPEATABLE_BUT_FOR_HEADINGS = {tag for tag, field in FIELDS.items() if field.repeatable} - _HEADINGS
_BEFORE_CHRIST = "0"  # the second indicator of a 190


class Fact(NamedTuple):
    """One statement about a field, for the shapes to judge."""

    position: int  # of the field that it is about
    name: str  # of a cm: property
    value: str  # in Turtle


def _truth(holds: bool) -> str:
    return "true" if holds else "false"


def facts(authority: Authority, iri: str) -> Iterator[Fact]:
    """Yields the facts about a record's fields. `iri` is the record's."""
    fields = authority.record.fields
    for position, field in enumerate(fields, 1):
        tag = field.tag
        if tag in _PUNCTUATED_BY_COBISS and _has_typed_punctuation(field):
            yield Fact(position, "hasTypedPunctuation", "true")
        if tag in _NAMES_WITH_DATES:
            if _has_reversed_years(authority, field):
                yield Fact(position, "yearsInOrder", "false")
        elif tag in ("190", "191"):  # the coded dates of birth and death, or of beginning and end
            is_in_calendar = in_calendar(field)
            if is_in_calendar is not None:
                yield Fact(position, "inCalendar", _truth(is_in_calendar))
            if _contradicts_heading(authority, field):
                yield Fact(position, "agreesWithHeading", "false")
        elif tag in ("010", "017"):  # an ISNI, or another identifier that may have the same check character
            number = compact_isni(field.get("a"))
            if number:
                yield Fact(position, "checkCharacterCorrect", _truth(mod_11_2.is_valid(number)))
    for slip in authority.slips:
        if slip.check == PADDED_CODE:
            yield Fact(slip.position, "paddedCode", literal(slip.value))
    yield from _variants_like_a_heading(authority, iri)
    yield from _repeated_fields(authority, iri)
    if authority.pointers:  # the IDs in 001 $x and 990 $n
        yield from _repeated_ids(fields)


def _has_typed_punctuation(name: Field) -> bool:
    """Tells whether a subfield of a name ends in punctuation, which COBISS would add by itself.

    A name with $2 does not count: another system's heading is copied with that system's punctuation.
    """
    for _, value in name.subfields:
        if value.rstrip().endswith((",", ";", ":")):
            return not name.get("2")
    return False


def _has_reversed_years(authority: Authority, name: Field) -> bool:
    """Tells whether a name's years run backwards. They rightly do if 190 says that they are B.C."""
    if not read_dates(name.get("f")).is_reversed:
        return False
    return not any(field.indicators[1] == _BEFORE_CHRIST for field in authority.record.tagged("190"))


def _contradicts_heading(authority: Authority, field: Field) -> bool:
    """Tells whether a 190 or 191 contradicts the heading's dates. A guessed date contradicts nothing."""
    name = next(authority.record.tagged("200"), None)
    if name is None:
        return False
    dates = dates_in_name(name)
    written = dates.born if field.tag == "190" else dates.died
    if not written or not written.exact:
        return False
    coded = coded_date(field)
    if coded is None or not coded.exact:
        return False
    return coded.is_surely_not(written)


def _is_in_own_language(variant: AccessPoint, heading: AccessPoint, authority: Authority) -> bool:
    """Tells whether a variant is in the language, script and system of the record's own heading.

    Another language or system may spell a name alike, and the manual traces such a 7XX in a 4XX too.
    """
    if variant.system:
        return False
    if any(variant.text == parallel.text for parallel in authority.parallels):
        return False
    return variant.language in ("", heading.language) and variant.script in ("", heading.script)


def _variants_like_a_heading(authority: Authority, iri: str) -> Iterator[Fact]:
    """Yields a fact for each variant that only repeats one of the record's headings."""
    for variant in authority.variants:
        for heading in authority.headings:
            if variant.text != heading.text or not heading.text:
                continue
            if _is_in_own_language(variant, heading, authority):
                yield Fact(variant.position, "repeats", f"<{iri}#{heading.position}>")


def _repeated_fields(authority: Authority, iri: str) -> Iterator[Fact]:
    """Yields a fact for each field that says what an earlier one says. Its value is the node of the earlier field."""
    fields = authority.record.fields
    tags = {field.tag for field in fields}
    if len(tags) == len(fields):  # no tag comes twice
        return
    links = {point.position: point for point in authority.related if point.number}
    first_positions: dict[object, int] = {}  # by what the field says
    for position, field in enumerate(fields, 1):
        # A field that may not be repeated at all has its finding already. In SGC, that is so for every 7XX.
        if field.tag not in _REPEATABLE_BUT_FOR_HEADINGS:
            continue
        if field.tag[0] == "7" and authority.record.database == SGC:
            continue
        content: object = (field.tag, *field.subfields)
        if link := links.get(position):  # two links to one record say the same, whatever their tags and texts
            content = (link.number, link.relation, link.script)
        first_position = first_positions.setdefault(content, position)
        if first_position != position:
            yield Fact(position, "repeats", f"<{iri}#{first_position}>")


def _repeated_ids(fields: list[Field]) -> Iterator[Fact]:
    """Yields a fact for a replacement that 001 $x lists twice, and for a title that 990 sends to two places."""
    first_targets: dict[str, str] = {}  # by a title's ID, the record that a 990 first sent it to
    for position, field in enumerate(fields, 1):
        if field.tag == "001":
            repeated = _replacements_listed_twice(field)
        elif field.tag == "990":
            repeated = _titles_sent_elsewhere(field, first_targets)
        else:
            continue
        if repeated:
            yield Fact(position, "repeatedId", literal(repeated[0]))


def _replacements_listed_twice(field: Field) -> list[str]:
    counts = Counter(number.strip() for number in field.get("x").split(","))
    del counts[""]
    return [number for number, count in counts.items() if count > 1]


def _titles_sent_elsewhere(field: Field, first_targets: dict[str, str]) -> list[str]:
    """Returns the IDs of a 990's titles that an earlier 990 sends to another record.

    `first_targets` has the record that each title was first sent to, and this field's titles are added to it.
    """
    target = field.get("n")
    if not target:
        return []
    conflicting = []
    for title_id in field.all("b"):
        first_target = first_targets.setdefault(title_id, target)
        if first_target != target:
            conflicting.append(title_id)
    return conflicting
