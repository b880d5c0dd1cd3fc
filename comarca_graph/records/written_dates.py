"""Reads the dates of a heading, such as "1791-1847", "u. 1612" or "fl. 15./16. st.".

The text is tidied first. If it begins with a word for "active", "born" or "died", that word says how to read the rest.
Otherwise it is tried as centuries, as a range, and as a lone date. single_dates.py reads each date by itself.

    1791-1847         born 1791, died 1847
    u. 1612           died 1612
    fl. 1450-1470     active from 1450 to 1470
    2. pol. 16. st.   active in the 16th century, and unread, since the dates leave out "second half"
    1612              active in 1612, and unread, since it may be a birth or a death
    1791-1847 xyz     only unread: no date is picked out of a text that is not understood

So nothing is dropped in silence. Whenever the text says more than the dates do, all of it is handed back as `unread`.
"""

import itertools
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..format.name_words import any_word_for
from .date_ranges import LONGEST_LIFE, Date, in_years
from .single_dates import possible_dates, read_centuries


class WrittenDates(NamedTuple):
    """What a heading says of a life, or of the time of a body or family."""

    born: Date | None = None
    died: Date | None = None
    # The beginning and end of a time within the life: the years of activity, or the centuries.
    active_from: Date | None = None
    active_to: Date | None = None
    unread: str = ""  # the whole text, if it says more than the dates above
    is_reversed: bool = False  # true for "1950-1900", but not for "384-322", which is more likely B.C. than a fault

    @property
    def has_a_date(self) -> bool:
        """Tells whether a birth, a death or a time of activity was read."""
        return any((self.born, self.died, self.active_from))

    @property
    def are_understood(self) -> bool:
        """Tells whether a date was read, and nothing was left unread."""
        return self.has_a_date and not self.unread


NO_DATES = WrittenDates()

_LONGEST_TEXT = 80  # characters
_FIRST_YEAR_OF_THREE_DIGITS = 100
_FIRST_YEAR_OF_FOUR_DIGITS = 1000
# The steps below see only tidied parts of the text. They put this in `unread`, and `read_dates` puts the text there.
_SAYS_MORE = "?"
# These marks replace the words for an era. The text is put in lower case, so they cannot be mistaken for any of it.
_BC = "B"
_AD = "A"
# An era follows its year. Before a year, "b. c." is "born circa".
_BC_WORDS = re.compile(any_word_for("bc") + "(?![. ]*[0-9])")
_AD_WORDS = re.compile(any_word_for("ad") + "(?![. ]*[0-9])")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | {"…": "..."})
_TO = re.compile(rf" {any_word_for('to')} ")
_BRACKETS_AND_PUNCTUATION = re.compile(r"[][()<>]|^[ ,;:]+|[ ,;:]+$")  # any bracket; punctuation at either end
# MARC has hyphens for unknown digits: "19--" and "197-".
_HYPHENS_FOR_A_CENTURY = re.compile(r"(?<![0-9])(1[0-9]|20)--")
_HYPHEN_FOR_A_DECADE = re.compile(r"(?<![0-9])(1[0-9]{2}|20[0-9])-(?=$|[-?])")
_UNKNOWN = re.compile(r"[.? ]*|0000|9999|x{4}")  # what is typed in place of a year that is not known
_BORN = re.compile(rf"{any_word_for('born')}:? ?")
_DIED = re.compile(rf"{any_word_for('died')}:? ?")
_ACTIVE = re.compile(rf"{any_word_for('active')}:? ?")
# The ", u. " of "r. 1925, u. 1995". A dagger needs no punctuation before it.
_DIED_AFTER_A_DATE = re.compile(rf"(?:[-,; ]+|(?=†)){any_word_for('died')} ?")
# "1925-95". Up to 12, the number after the dash may be a month.
_SHORTENED_DEATH = re.compile(r"(?P<century>[0-9]{2})(?P<born>[0-9]{2})-(?P<died>1[3-9]|[2-9][0-9])")
# What shows that a year is not shortened: three digits, a digit and two placeholders, or an era.
_LONG_YEAR = re.compile(rf"[0-9]{{3}}|[0-9][.?]{{2}}|{_BC}|{_AD}")


@lru_cache(maxsize=65536)  # a national file has far fewer dates than people
def read_dates(text: str) -> WrittenDates:
    """Reads the text of a `200 $f`, or a piece of a heading that may hold the same."""
    text = text.strip()
    if len(text) > _LONGEST_TEXT:
        return WrittenDates(unread=text)
    tidy = _tidied(text)
    if _UNKNOWN.fullmatch(tidy.replace("-", "")):
        return NO_DATES
    dates = _dates_after_a_word(tidy) or _bare_dates(tidy)
    if dates is None:
        return WrittenDates(unread=text)
    if dates.unread == _SAYS_MORE:
        return dates._replace(unread=text)
    return dates


def read_date(text: str) -> Date | None:
    """Reads a text that is one date and nothing else, such as a spreadsheet's cell."""
    if len(text) > _LONGEST_TEXT:
        return None
    return _lone_date(_tidied(text))


def _tidied(text: str) -> str:
    """Returns the text in lower case, with one kind of dash, no brackets, and a mark for each era."""
    text = text.lower().translate(_DASHES)
    text = " ".join(_BRACKETS_AND_PUNCTUATION.sub("", text).split())
    text = _BC_WORDS.sub(_BC, text)
    text = _AD_WORDS.sub(_AD, text)
    text = _HYPHENS_FOR_A_CENTURY.sub(r"\1..", text)
    text = _HYPHEN_FOR_A_DECADE.sub(r"\1?", text)
    return _TO.sub("-", text)


def _dates_after_a_word(text: str) -> WrittenDates | None:
    """Reads dates that follow a word for "active", "born" or "died"."""
    if found := _ACTIVE.match(text):
        return _activity(text[found.end() :])
    if found := _DIED.match(text):
        return _life(birth_text="", death_text=text[found.end() :])
    if found := _BORN.match(text):
        text = _DIED_AFTER_A_DATE.sub("-", text[found.end() :])  # "1925, u. 1995" becomes a range
        return _life(birth_text=text, death_text="") or _range(text)
    return None


def _bare_dates(text: str) -> WrittenDates | None:
    """Reads dates that have no word such as "born" before them: centuries, a range or a lone date."""
    if centuries := _centuries(text):
        return centuries
    if life := _range(text):
        return life
    # A lone year may be that of a birth, a death or a work. Whichever it is, the person lived then.
    if lone := _lone_date(text):
        return WrittenDates(active_from=lone, active_to=lone, unread=_SAYS_MORE)
    return None


def _activity(text: str) -> WrittenDates | None:
    """Reads what follows a word for "active"."""
    if centuries := _centuries(text):
        return centuries
    if lone := _lone_date(text):
        return WrittenDates(active_from=lone, active_to=lone)
    years = _range(text)
    if years is None:
        return None
    if years.active_from:  # a range of centuries, or a reversed one, is a time of activity already
        return years
    # The range was read as a life. If it has only one end, that is both the first and the last.
    first = years.born or years.died
    last = years.died or years.born
    return WrittenDates(active_from=first, active_to=last, unread=years.unread)


def _centuries(text: str) -> WrittenDates | None:
    """Reads a text that names only centuries, as the time of activity."""
    text, era = _without_era(text)
    centuries = read_centuries(text, before_christ=era == _BC)
    if centuries is None:
        return None
    unread = _SAYS_MORE if centuries.is_narrowed else ""
    return WrittenDates(active_from=centuries.first, active_to=centuries.last, unread=unread)


def _lone_date(text: str) -> Date | None:
    """Reads a text that is one date, by taking it for a birth with no death."""
    dates = _life(birth_text=text, death_text="")
    return dates.born if dates else None


def _range(text: str) -> WrittenDates | None:
    """Reads two dates with a dash between them. Each dash is tried in turn, since a date can have its own."""
    shortened = _SHORTENED_DEATH.fullmatch(text)
    if shortened and shortened["born"] < shortened["died"]:
        century = shortened["century"]
        return _life(century + shortened["born"], century + shortened["died"])
    for dash in re.finditer("-", text):
        if dates := _life(text[: dash.start()], text[dash.end() :]):
            return dates
    return None


def _without_era(text: str) -> tuple[str, str]:
    """Returns the text without the mark of an era at its end, and that mark or ""."""
    text = text.strip()
    for era in (_BC, _AD):
        if text.endswith(era):
            return text.removesuffix(era).strip(), era
    return text, ""


class _BirthOrDeath(NamedTuple):
    """What the text on one side of a life's dash may mean."""

    is_given: bool = True  # false if the text is empty, or says that the date is not known
    dates: Sequence[Date] = ()  # the likeliest first; none if the text is not understood
    is_century: bool = False
    is_narrowed: bool = False  # words such as "2. pol." stand beside the century

    @property
    def choices(self) -> Sequence[Date | None]:
        """Returns the dates to choose from. An end that is not given has the one choice of no date."""
        return self.dates if self.is_given else [None]


def _birth_or_death(text: str, *, before_christ: bool) -> _BirthOrDeath:
    """Reads one side of a life's dash."""
    if _UNKNOWN.fullmatch(text):
        return _BirthOrDeath(is_given=False)
    centuries = read_centuries(text, before_christ=before_christ)
    if centuries:
        date = in_years(centuries.first.first_year, centuries.last.last_year)
        return _BirthOrDeath(dates=[date], is_century=True, is_narrowed=centuries.is_narrowed)
    return _BirthOrDeath(dates=possible_dates(text, before_christ=before_christ))


def _life(birth_text: str, death_text: str) -> WrittenDates | None:
    """Reads a birth and a death, of which one may be empty. Returns None if they are not understood."""
    has_a_long_year = bool(_LONG_YEAR.search(birth_text + " " + death_text))
    birth_text, birth_era = _without_era(birth_text)
    death_text, death_era = _without_era(death_text)
    if not birth_era:  # in "70-19 B.C.", the era holds for both years
        birth_era = death_era
    birth = _birth_or_death(birth_text, before_christ=birth_era == _BC)
    death = _birth_or_death(death_text, before_christ=death_era == _BC)
    if not birth.is_given and not death.is_given:
        return None
    if not birth.choices or not death.choices:  # one of them is not understood
        return None
    has_a_century = birth.is_century or death.is_century
    if not has_a_long_year and not has_a_century:
        return None  # "75-" may be short for 1975
    return _life_between(birth, death)


def _life_between(birth: _BirthOrDeath, death: _BirthOrDeath) -> WrittenDates | None:
    """Puts the two ends of a life together. Returns None if the first seems to be no year at all."""
    is_narrowed = birth.is_narrowed or death.is_narrowed
    unread = _SAYS_MORE if is_narrowed else ""
    born, died = _likeliest_dates(birth, death)
    if birth.is_century and death.is_century:  # "15. st.-16. st." says only when the person lived
        return WrittenDates(active_from=born, active_to=died, unread=unread)
    if born and died:
        if born.earliest > died.latest:
            return _reversed(born, died)
        has_a_short_year = 0 <= born.last_year < _FIRST_YEAR_OF_THREE_DIGITS
        if has_a_short_year and not _could_be_a_life(born, died):
            return None  # as in "8-1975", which has a month
    return WrittenDates(born, died, unread=unread)


def _likeliest_dates(birth: _BirthOrDeath, death: _BirthOrDeath) -> tuple[Date | None, Date | None]:
    """Returns the first birth and death that one person could have, or else the likeliest of each."""
    for born, died in itertools.product(birth.choices, death.choices):
        if _could_be_a_life(born, died):
            return born, died
    return birth.choices[0], death.choices[0]


def _could_be_a_life(born: Date | None, died: Date | None) -> bool:
    """Tells whether the death can follow the birth within the longest life. A missing date fits any other."""
    if born is None or died is None:
        return True
    return born.earliest <= died.latest and not born.is_surely_before(died, by_years=LONGEST_LIFE)


def _reversed(first: Date, second: Date) -> WrittenDates:
    """Returns what is known of a life whose first year is later than its second.

    The years may be B.C., or one may be mistyped. So "384-322" gives only a time of activity somewhere between
    384 B.C. and A.D. 384. That claims no birth or death, but is enough to show that the person is long dead.
    """
    higher_year = abs(first.last_year)
    in_either_era = in_years(-higher_year, higher_year)
    is_a_fault = second.first_year >= _FIRST_YEAR_OF_FOUR_DIGITS
    return WrittenDates(active_from=in_either_era, active_to=in_either_era, unread=_SAYS_MORE, is_reversed=is_a_fault)
