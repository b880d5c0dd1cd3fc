"""Finds the oddities: what is implausible in one record by itself.

They are worked out while the whole record is at hand, and are kept in its entry until a check reports them.
"""

import datetime
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..format.codes import SCRIPTS
from ..matching.comparison import CONTRADICTS, compare_dates
from ..messages import Message, counting, say
from ..records.authority import AccessPoint, Authority
from ..records.characters import is_cyrillic
from ..records.date_ranges import LONGEST_LIFE, Date
from ..records.dates import Lifespan, coded_lifespan, dates_in_name
from ..records.model import UNIMARC, Field
from ..records.names import read_field

IMPLAUSIBLE_DATES = "implausible-dates"
HEADINGS_DISAGREE = "headings-disagree"
VARIANT_DATES = "variant-dates"
MISPLACED_DATES = "misplaced-dates"
UNMARKED_SCRIPT = "unmarked-script"

_DIGIT = re.compile("[0-9]")
_THIS_YEAR = datetime.date.today().year


class Oddity(NamedTuple):
    """One implausible thing in one field. plausibility_checks.py makes a finding of it."""

    check: str
    message: Message
    tag: str
    position: int
    subfield: str | None = None
    value: str | None = None


def oddities_of(authority: Authority, life: Lifespan) -> tuple[Oddity, ...]:
    """Returns the oddities of a live record whose dates are `life`. Most records have none."""
    if not authority.live or not authority.headings:
        return ()
    found: list[Oddity] = []
    if not authority.heading.isascii():
        found += _unmarked_script(authority)
    if authority.headings[0].tag != "200":  # the other oddities are those of people
        return tuple(found)
    found += _misplaced_dates(authority)
    if len(authority.headings) > 1 or authority.record.database == UNIMARC:
        found += _disagreeing_headings(authority)
    if life.start or life.end:
        found += _impossible_life(authority, life)
        found += _variants_with_other_dates(authority, life)
    return tuple(found)


def _field(authority: Authority, point: AccessPoint) -> Field:
    return authority.record.fields[point.position - 1]


def _in_field(point: AccessPoint, check: str, message: Message, subfield: str) -> Oddity:
    """Returns an oddity that stands in an access point's field."""
    return Oddity(check, message, point.tag, point.position, subfield, point.text)


def _unmarked_script(authority: Authority) -> Iterator[Oddity]:
    """Yields an oddity if a Latin catalogue has a Cyrillic heading that does not say so."""
    heading = authority.headings[0]
    if heading.script or not is_cyrillic(heading.text):
        return
    if SCRIPTS.get(authority.script) == "Latn":
        message = say("the heading is in Cyrillic and has no $7, but 100 says that the catalogue is in Latin")
        yield _in_field(heading, UNMARKED_SCRIPT, message, "7")


def _impossible_life(authority: Authority, life: Lifespan) -> Iterator[Oddity]:
    """Yields the first thing, if any, that makes a person's dates impossible."""
    born, died = life
    if born and born.first_year > _THIS_YEAR:
        message = say("the person is born in %(year)s, which is still to come", year=str(born.first_year))
        yield _in_dates(authority, "190", message)
    elif died and died.first_year > _THIS_YEAR:
        message = say("the person dies in %(year)s, which is still to come", year=str(died.first_year))
        yield _in_dates(authority, "191", message)
    elif born and died:
        yield from _impossible_span(authority, born, died)


def _impossible_span(authority: Authority, born: Date, died: Date) -> Iterator[Oddity]:
    """Yields an oddity if a life is too long, or ends before it begins."""
    if born.is_surely_before(died, by_years=LONGEST_LIFE):
        years = died.first_year - born.last_year
        message = counting(
            "the person lives for %(number)s year, from %(year)s",
            "the person lives for %(number)s years, from %(year)s",
            years,
            year=str(born.last_year),
        )
        yield _in_dates(authority, "191", message)
    elif died.is_surely_before(born):
        if _has_both_190_and_191(authority):  # their order is the format check date-order's to report
            return
        message = say(
            "the person dies in %(death)s, and is born in %(birth)s",
            death=str(died.last_year),
            birth=str(born.first_year),
        )
        yield _in_dates(authority, "191", message)


def _has_both_190_and_191(authority: Authority) -> bool:
    """Tells whether a COMARC record has coded dates of both birth and death."""
    return authority.record.database != UNIMARC and all(coded_lifespan(authority.record))


def _in_dates(authority: Authority, coded_tag: str, message: Message) -> Oddity:
    """Returns an oddity that stands in the coded date (UNIMARC has it in 103), or else in the heading."""
    for position, field in enumerate(authority.record.fields, 1):
        if field.tag in (coded_tag, "103"):
            return Oddity(IMPLAUSIBLE_DATES, message, field.tag, position, "a", field.get("a"))
    return _in_field(authority.headings[0], IMPLAUSIBLE_DATES, message, "f")


def _misplaced_dates(authority: Authority) -> Iterator[Oddity]:
    """Yields an oddity for each $a, $b or $c of a heading that holds dates of birth or death."""
    for point in authority.headings:
        for code, value in _field(authority, point).subfields:
            if code not in "abc":
                continue
            if value.isalpha() or not _DIGIT.search(value):  # the first test is quicker, and settles most
                continue
            dates = read_field(Field(point.tag, "  ", [(code, value)])).dates
            if dates.born or dates.died:
                message = say('$%(code)s "%(text)s" has dates, which belong in $f', code=code, text=value.strip())
                yield _in_field(point, MISPLACED_DATES, message, code)


def _have_other_dates(life: Lifespan, name: Field) -> bool:
    """Tells whether the dates in a name contradict those of a life."""
    dates = dates_in_name(name)
    return CONTRADICTS in (compare_dates(life.start, dates.born), compare_dates(life.end, dates.died))


def _written_life(name: Field) -> Lifespan:
    """Returns the dates of birth and death that are written in a name."""
    dates = dates_in_name(name)
    return Lifespan(dates.born, dates.died)


def _disagreeing_headings(authority: Authority) -> Iterator[Oddity]:
    """Yields the ways in which a heading disagrees with the first heading, or that one with UNIMARC's 103."""
    first, *others = authority.headings
    heading = _field(authority, first)
    if authority.record.database == UNIMARC and _have_other_dates(coded_lifespan(authority.record), heading):
        yield _in_field(first, HEADINGS_DISAGREE, say("the heading has other dates than 103"), "f")
    for point in others:
        field = _field(authority, point)
        if _have_other_dates(_written_life(heading), field):
            message = say('"%(text)s" has other dates than "%(first)s"', text=point.text, first=first.text)
            yield _in_field(point, HEADINGS_DISAGREE, message, "f")
        code = field.get("r")
        first_code = heading.get("r")
        both_have_codes = code and first_code
        if both_have_codes and code != first_code:
            message = say(
                '"%(text)s" has the researcher code %(code)s, but "%(first)s" has %(first_code)s',
                text=point.text,
                code=code,
                first=first.text,
                first_code=first_code,
            )
            yield _in_field(point, HEADINGS_DISAGREE, message, "r")


def _variants_with_other_dates(authority: Authority, life: Lifespan) -> Iterator[Oddity]:
    """Yields an oddity for each 400 or 700 whose dates contradict the person's."""
    for point in authority.variants + authority.parallels:
        if point.tag[1:] != "00":
            continue
        # Another system may well know other dates, and a 7XX that is a link has a check of its own.
        if point.system or point.is_link:
            continue
        if not _DIGIT.search(point.text):
            continue
        field = _field(authority, point)
        if _have_other_dates(life, field) and not _repeats_a_headings_dates(authority, field):
            message = say('"%(text)s" has other dates than the person', text=point.text)
            yield _in_field(point, VARIANT_DATES, message, "f")


def _repeats_a_headings_dates(authority: Authority, variant: Field) -> bool:
    """Tells whether a variant has a heading's dates. If they are wrong, that is reported once, for the heading."""
    return any(_written_life(variant) == _written_life(_field(authority, point)) for point in authority.headings)
