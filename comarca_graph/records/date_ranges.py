"""A date that may be uncertain, as the range of days that it can mean."""

import calendar
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

# A Date writes a day as one number, such as 19550911. These are a year and a month in that number.
A_YEAR = 10_000
_A_MONTH = 100
LAST_MONTH = 12
LAST_DAY = 31  # of the longest month
LONGEST_LIFE = 122  # years; nobody is known to have lived longer
IN_ANY_MONTH = 28  # days
_LEEWAY = 5  # years by which a guess may be out


class Date(NamedTuple):
    """The first and last day that a date can mean, each as year * 10000 + month * 100 + day."""

    earliest: int
    latest: int
    exact: bool = True  # false for a guess, such as "about 1500"

    def __reduce__(self) -> tuple[Callable[..., "Date"], tuple[object, ...]]:
        """Tells pickle to rebuild the date through `_shared_date`."""
        return _shared_date, tuple(self)

    @property
    def first_year(self) -> int:
        return self.earliest // A_YEAR

    @property
    def last_year(self) -> int:
        return self.latest // A_YEAR

    @property
    def year(self) -> int | None:
        """Returns the year if it is certain, and else None. A year B.C. is negative."""
        if self.exact and self.first_year == self.last_year:
            return self.first_year
        return None

    @property
    def guessed_year(self) -> int | None:
        """Returns the year if one year is given as a guess, and else None."""
        if not self.exact and self.first_year == self.last_year:
            return self.first_year
        return None

    @property
    def iso(self) -> str | None:
        """Returns the xsd:date if this is one day of the Gregorian calendar, A.D., and else None."""
        if not self.exact or self.earliest != self.latest:
            return None
        year, month_and_day = divmod(self.earliest, A_YEAR)
        month, day = divmod(month_and_day, _A_MONTH)
        if year < 1:
            return None
        if day > IN_ANY_MONTH:
            _, days_in_month = calendar.monthrange(year, month)
            if day > days_in_month:
                return None
        return f"{year:04}-{month:02}-{day:02}"

    def includes(self, other: "Date") -> bool:
        """Tells whether every day that the other date can mean is one that this can mean."""
        return self.earliest <= other.earliest and other.latest <= self.latest

    def is_surely_before(self, other: "Date", *, by_years: int = 0) -> bool:
        """Tells whether this date is the earlier by more than so many years, even if a guess is somewhat out."""
        if not self.exact or not other.exact:
            by_years += _LEEWAY
        return self.latest + by_years * A_YEAR < other.earliest

    def is_surely_not(self, other: "Date", *, by_years: int = 0) -> bool:
        """Tells whether either date is surely before the other."""
        return self.is_surely_before(other, by_years=by_years) or other.is_surely_before(self, by_years=by_years)


@lru_cache(maxsize=100_000)
def _shared_date(earliest: int, latest: int, exact: bool) -> Date:
    """Returns one object for all equal dates that come from workers, which spares an index a tenth of its memory."""
    return Date(earliest, latest, exact)


def day_number(year: int, month: int, day: int) -> int:
    """Returns a day as a Date writes it: 19550911 for 11 September 1955."""
    return year * A_YEAR + month * _A_MONTH + day


def in_years(first: int, last: int, *, exact: bool = True) -> Date:
    """Returns the date that may be any day of these years."""
    return Date(day_number(first, 1, 1), day_number(last, LAST_MONTH, LAST_DAY), exact)


def on_day(year: int, month: int, day: int) -> Date:
    """Returns the date that is this one day."""
    number = day_number(year, month, day)
    return Date(number, number)
