"""Reads the dates of a heading, such as "1791-1847", "u. 1612" or "fl. 15./16. st.".

A text is read whole or not at all. What is not understood is handed back as `unread`, and never dropped.
"""

import itertools
import re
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
    is_reversed: bool = False  # as in "1950-1900"; years below 1000 are more likely B.C.

    @property
    def has_a_date(self) -> bool:
        return any((self.born, self.died, self.active_from))


NO_DATES = WrittenDates()

_LONGEST_TEXT = 80  # characters
# The text is put in lower case, so these two marks cannot be mistaken for any of it.
_BC, _AD = "B", "A"
# An era follows its year. Before a year, "b. c." is "born circa".
_BC_WORDS = re.compile(any_word_for("bc") + "(?![. ]*[0-9])")
_AD_WORDS = re.compile(any_word_for("ad") + "(?![. ]*[0-9])")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | {"…": "..."})
_TO = re.compile(rf" {any_word_for('to')} ")
_BRACKETS_AND_PUNCTUATION = re.compile(r"[][()<>]|^[ ,;:]+|[ ,;:]+$")
# MARC has hyphens for unknown digits: "19--" and "197-".
_HYPHENS_FOR_A_CENTURY = re.compile(r"(?<![0-9])(1[0-9]|20)--")
_HYPHEN_FOR_A_DECADE = re.compile(r"(?<![0-9])(1[0-9]{2}|20[0-9])-(?=$|[-?])")
_UNKNOWN = re.compile(r"[.? ]*|0000|9999|x{4}")
_BORN, _DIED, _ACTIVE = (re.compile(rf"{any_word_for(meaning)}:? ?") for meaning in ("born", "died", "active"))
_DIED_AFTER_A_DATE = re.compile(rf"(?:[-,; ]+|(?=†)){any_word_for('died')} ?")
_SHORTENED_DEATH = re.compile(r"([0-9]{2})([0-9]{2})-(1[3-9]|[2-9][0-9])")  # up to 12, it may be a month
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
    dates = _marked_dates(tidy) or _unmarked_dates(tidy)
    if dates is None:
        return WrittenDates(unread=text)
    if dates.unread:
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


def _marked_dates(text: str) -> WrittenDates | None:
    """Reads dates that follow a word for "active", "born" or "died"."""
    if found := _ACTIVE.match(text):
        return _activity(text[found.end() :])
    if found := _DIED.match(text):
        return _life("", text[found.end() :])
    if found := _BORN.match(text):
        text = _DIED_AFTER_A_DATE.sub("-", text[found.end() :])
        return _life(text, "") or _range(text)
    return None


def _unmarked_dates(text: str) -> WrittenDates | None:
    if centuries := _centuries(text):
        return centuries
    if life := _range(text):
        return life
    # A lone year may be that of a birth, a death or a work. Whichever it is, the person lived then.
    if lone := _lone_date(text):
        return WrittenDates(active_from=lone, active_to=lone, unread=text)
    return None


def _activity(text: str) -> WrittenDates | None:
    if centuries := _centuries(text):
        return centuries
    if lone := _lone_date(text):
        return WrittenDates(active_from=lone, active_to=lone)
    years = _range(text)
    if years is None or years.active_from:
        return years
    first, last = years.born or years.died, years.died or years.born
    return WrittenDates(active_from=first, active_to=last, unread=years.unread)


def _centuries(text: str) -> WrittenDates | None:
    text, era = _without_era(text)
    centuries = read_centuries(text, before_christ=era == _BC)
    if centuries is None:
        return None
    unread = text if centuries.is_narrowed else ""
    return WrittenDates(active_from=centuries.first, active_to=centuries.last, unread=unread)


def _lone_date(text: str) -> Date | None:
    dates = _life(text, "")
    return dates.born if dates else None


def _range(text: str) -> WrittenDates | None:
    """Reads two dates with a dash between them. Any dash may be that one, since a date can have its own."""
    shortened = _SHORTENED_DEATH.fullmatch(text)
    if shortened and shortened[2] < shortened[3]:
        return _life(shortened[1] + shortened[2], shortened[1] + shortened[3])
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


class _End(NamedTuple):
    """One end of a life."""

    dates: list[Date | None]  # what its text may mean, the likeliest first; [None] if it is not given
    is_century: bool = False
    is_narrowed: bool = False


def _end(text: str, *, before_christ: bool) -> _End:
    if _UNKNOWN.fullmatch(text):
        return _End([None])
    centuries = read_centuries(text, before_christ=before_christ)
    if centuries:
        date = in_years(centuries.first.first_year, centuries.last.last_year)
        return _End([date], is_century=True, is_narrowed=centuries.is_narrowed)
    return _End([*possible_dates(text, before_christ=before_christ)])


def _life(first: str, second: str) -> WrittenDates | None:
    """Reads a birth and a death, of which one may be empty. "B.C." after the second holds for both."""
    has_a_long_year = bool(_LONG_YEAR.search(first + " " + second))
    first, first_era = _without_era(first)
    second, second_era = _without_era(second)
    birth = _end(first, before_christ=(first_era or second_era) == _BC)
    death = _end(second, before_christ=second_era == _BC)
    pairs = list(itertools.product(birth.dates, death.dates))
    if not pairs or pairs == [(None, None)]:
        return None
    if not has_a_long_year and not birth.is_century and not death.is_century:
        return None  # "75-" may be short for 1975
    unread = first + second if birth.is_narrowed or death.is_narrowed else ""
    born, died = next((pair for pair in pairs if _could_be_a_life(*pair)), pairs[0])
    if birth.is_century and death.is_century:
        return WrittenDates(active_from=born, active_to=died, unread=unread)
    if born and died and born.earliest > died.latest:
        return _reversed(born, died, first + second)
    if born and died and 0 <= born.last_year < 100 and not _could_be_a_life(born, died):
        return None  # as in "8-1975", which has a month
    return WrittenDates(born, died, unread=unread)


def _could_be_a_life(born: Date | None, died: Date | None) -> bool:
    if born is None or died is None:
        return True
    return born.earliest <= died.latest and not born.is_surely_before(died, by_years=LONGEST_LIFE)


def _reversed(first: Date, second: Date, text: str) -> WrittenDates:
    """The years may be B.C., or one may be mistyped. All that is sure is that the person lived by the higher one."""
    in_either_era = in_years(-abs(first.last_year), abs(first.last_year))
    is_a_fault = second.first_year >= 1000
    return WrittenDates(active_from=in_either_era, active_to=in_either_era, unread=text, is_reversed=is_a_fault)
