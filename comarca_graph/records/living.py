"""Tells who may be alive. A person counts as dead only if the dates, as they were read, prove it."""

import datetime
from collections.abc import Sequence

from .authority import Authority
from .date_ranges import Date
from .dates import coded_lifespan, dates_in_name
from .written_dates import WrittenDates

_LAST_BIRTH_OF_THE_DEAD = 1899  # whoever was born later may be alive
_A_DECADE = 10  # years


def may_be_alive(authority: Authority) -> bool:
    """Tells whether a record is that of a person whom neither its coded dates nor its headings prove dead."""
    if not authority.is_person:
        return False
    born, died = coded_lifespan(authority.record)
    accounts = [WrittenDates(born, died)]
    accounts += [dates_in_name(field) for field in authority.record.tagged("200")]
    return not prove_death(accounts)


def prove_death(accounts: Sequence[WrittenDates]) -> bool:
    """Tells whether these accounts of one life prove that it is over.

    Where they conflict, one may be mistyped. So a recent birth in any of them outweighs an early date in another.
    """
    recent_births = []
    for dates in accounts:
        if dates.born and dates.born.first_year > _LAST_BIRTH_OF_THE_DEAD:
            recent_births.append(dates.born)
    for dates in accounts:
        if dates.died and _is_a_death(dates.died, recent_births):
            return True
        if _began_long_ago(dates) and not recent_births:
            return True
    return False


def _is_a_death(died: Date, births: list[Date]) -> bool:
    """Tells whether a date of death can be believed: it is before none of the births, and not in the future.

    A date such as "20.." may only keep the place for a death to come. So a range of more than a decade must be over.
    """
    if any(born.earliest > died.latest for born in births):
        return False
    this_year = datetime.date.today().year
    is_within_a_decade = died.last_year - died.first_year < _A_DECADE
    if is_within_a_decade:
        return died.first_year <= this_year
    return died.last_year <= this_year


def _began_long_ago(dates: WrittenDates) -> bool:
    """Tells whether a birth, or else the start of activity, is too early for the person to be alive."""
    if dates.born:
        return dates.born.last_year <= _LAST_BIRTH_OF_THE_DEAD
    if dates.active_from:  # the 19th century is read as 1800 to 1900
        return dates.active_from.last_year <= _LAST_BIRTH_OF_THE_DEAD + 1
    return False
