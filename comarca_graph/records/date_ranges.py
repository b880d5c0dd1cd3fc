"""A date that may be uncertain, as the range of days that it can mean."""

import calendar
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

A_YEAR = 10_000  # in the numbers that a Date has for its days
LONGEST_LIFE = 122  # years; nobody is known to have lived longer
IN_ANY_MONTH = 28  # days
_LEEWAY = 5  # years by which a guess may be out


class Date(NamedTuple):
    """The first and last day that a date can mean, each as year * 10000 + month * 100 + day."""

    earliest: int
    latest: int
    exact: bool = True  # false for a guess, such as "about 1500"

    def __reduce__(self) -> tuple[Callable[..., "Date"], tuple[object, ...]]:
        return _shared_date, tuple(self)

    @property
    def first_year(self) -> int:
        return self.earliest // A_YEAR

    @property
    def last_year(self) -> int:
        return self.latest // A_YEAR

    @property
    def year(self) -> int | None:
        """The year, if it is certain. A year B.C. is negative."""
        if self.exact and self.first_year == self.last_year:
            return self.first_year
        return None

    @property
    def guessed_year(self) -> int | None:
        """The year, if one year is given as a guess."""
        if not self.exact and self.first_year == self.last_year:
            return self.first_year
        return None

    @property
    def iso(self) -> str | None:
        """The xsd:date, if this is one day of the Gregorian calendar, A.D."""
        year, month, day = self.earliest // A_YEAR, self.earliest // 100 % 100, self.earliest % 100
        if not self.exact or self.earliest != self.latest or year < 1:
            return None
        if day > IN_ANY_MONTH and day > calendar.monthrange(year, month)[1]:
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
    """Equal dates that come from workers become one object, which spares an index a tenth of its memory."""
    return Date(earliest, latest, exact)


def in_years(first: int, last: int, *, exact: bool = True) -> Date:
    """Returns the date that may be any day of these years."""
    return Date(first * A_YEAR + 101, last * A_YEAR + 1231, exact)


def on_day(year: int, month: int, day: int) -> Date:
    """Returns the date that is this one day."""
    number = year * A_YEAR + month * 100 + day
    return Date(number, number)
