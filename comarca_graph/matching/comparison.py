"""The one comparison of two names. It gives a verdict on each part, and leaves the decision to its caller."""

from enum import Enum, auto
from typing import NamedTuple

from ..records.date_ranges import A_YEAR, LONGEST_LIFE, Date
from ..records.headings import match_key, words
from ..records.name_pieces import generation_in
from ..records.names import Name
from ..records.numerals import roman_number
from ..records.written_dates import WrittenDates
from . import people, terms
from .likeness import EQUAL, SAME, UNLIKE, Likeness
from .spelling import words_of


class Verdict(Enum):
    """How one part of the first name stands to that part of the second."""

    AGREES = auto()  # also if neither has it
    FIRST_LACKS = auto()  # it is missing in the first, or less precise there
    SECOND_LACKS = auto()
    SPELT_OTHERWISE = auto()
    CONTRADICTS = auto()


AGREES, FIRST_LACKS, SECOND_LACKS, SPELT_OTHERWISE, CONTRADICTS = Verdict


class Comparison(NamedTuple):
    """The verdict on each part of two names, and how alike their words are."""

    words: Verdict
    additions: Verdict
    generation: Verdict
    numerals: Verdict
    birth: Verdict
    death: Verdict
    lifetime: Verdict  # the years of activity, and whether one life can hold all the dates of both
    rest: Verdict
    likeness: Likeness

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        return self[:-1]

    @property
    def contradicts(self) -> bool:
        """Whether any part contradicts."""
        return CONTRADICTS in self.verdicts

    @property
    def is_of_two_lives(self) -> bool:
        """Whether the dates or the generation show two people. One person can have two names, titles or numerals."""
        return CONTRADICTS in (self.generation, self.birth, self.death, self.lifetime)

    @property
    def is_understood(self) -> bool:
        """Whether nothing that was left unread could hide a contradiction."""
        if self.rest is FIRST_LACKS:
            return SECOND_LACKS not in self.verdicts
        return self.rest is AGREES

    @property
    def first_marks_a_namesake(self) -> bool:
        """Whether only the first has a numeral or a word such as "ml.", which are there to tell it from another."""
        return SECOND_LACKS in (self.generation, self.numerals)


def compare(first: Name, second: Name, *, language: str = "") -> Comparison:
    """Compares two names of people, or two of things. `language` is the MARC code of the one whose plurals count."""
    if first.is_personal:
        first, second = _read_like(first, second), _read_like(second, first)
        of_words, likeness = _of_personal_words(first, second)
        of_additions = _of_additions(first.additions, second.additions)
    else:
        of_words, of_additions, likeness = _of_things(first, second, language)
    return Comparison(
        words=of_words,
        additions=of_additions,
        generation=_of_generations(first.generation, second.generation),
        numerals=_of_wholes(first.numerals, second.numerals),
        birth=compare_dates(first.dates.born, second.dates.born),
        death=compare_dates(first.dates.died, second.dates.died),
        lifetime=_of_lifetimes(first, second),
        rest=_of_wholes(match_key(first.rest), match_key(second.rest)),
        likeness=likeness,
    )


def dated(name: Name, born: Date | None, died: Date | None) -> Name:
    """Returns a record's name with the record's own dates, which may be more than the name shows."""
    return name._replace(dates=name.dates._replace(born=born or name.dates.born, died=died or name.dates.died))


def completed(variant: Name, heading: Name) -> Name:
    """Returns a variant with those parts of its record's heading that it lacks. They are true of it too."""
    return variant._replace(
        generation=variant.generation or heading.generation,
        additions=variant.additions or heading.additions,
        numerals=variant.numerals or heading.numerals,
        dates=variant.dates if variant.dates.has_a_date else heading.dates,
        rest=variant.rest or heading.rest,
    )


def _read_like(name: Name, other: Name) -> Name:
    """Settles by the other name what a text leaves open.

    "Diaconus" in "Joannes, Diaconus" may be a forename or an addition, and "X." in "Pius X." an initial or a numeral.
    """
    if name.forenames and not other.forenames and match_key(name.forenames) in map(match_key, other.additions):
        name = name._replace(forenames="", additions=(name.forenames, *name.additions))
    if other.numerals and not name.numerals:
        start, _, last_word = name.words.rpartition(" ")
        if start and (number := roman_number(last_word)):
            name = name._replace(words=start, numerals=(number,))
    return name


def _of_personal_words(first: Name, second: Name) -> tuple[Verdict, Likeness]:
    forenames = _forenames_to_compare(first, second)
    likeness = _likeness(first, second, forenames)
    if match_key(first.words) == match_key(second.words):
        verdict = _of_wholes(*map(match_key, forenames))
        if verdict is not CONTRADICTS:
            return verdict, likeness
    return (SPELT_OTHERWISE if likeness.score else CONTRADICTS), likeness


def _forenames_to_compare(first: Name, second: Name) -> tuple[str, str]:
    """Full forenames say more than initials, unless the other name has just those initials."""
    as_written = (first.forenames, second.forenames)
    if not first.full_forenames and not second.full_forenames:
        return as_written
    have_both = first.full_forenames and second.full_forenames
    if not have_both and _likeness(first, second, as_written).score >= SAME:
        return as_written
    return first.full_forenames or first.forenames, second.full_forenames or second.forenames


def _likeness(first: Name, second: Name, forenames: tuple[str, str]) -> Likeness:
    return people.likeness(people.name_words(first.words, forenames[0]), people.name_words(second.words, forenames[1]))


def _of_things(first: Name, second: Name, language: str) -> tuple[Verdict, Verdict, Likeness]:
    """Returns the verdicts on the words and on the additions, and the likeness."""
    if match_key(first.text) == match_key(second.text):
        return AGREES, AGREES, EQUAL
    of_additions = _of_additions(first.additions, second.additions)
    have_the_same_words = match_key(first.words) == match_key(second.words)
    if have_the_same_words and of_additions in (AGREES, FIRST_LACKS, SECOND_LACKS):
        return AGREES, of_additions, EQUAL
    # A qualifier of one may be a plain word of the other: "Poezija (slovenska)", "Slovenska poezija".
    if differences := terms.differences(first.text, second.text, language):
        return SPELT_OTHERWISE, AGREES, Likeness(SAME, tuple(differences))
    if have_the_same_words:
        return AGREES, of_additions, EQUAL
    if differences := terms.differences(first.words, second.words, language):
        return SPELT_OTHERWISE, of_additions, Likeness(SAME, tuple(differences))
    return CONTRADICTS, of_additions, UNLIKE


def _of_wholes(first: object, second: object) -> Verdict:
    """Compares a part that is either the very same or another."""
    if first == second:
        return AGREES
    if not first:
        return FIRST_LACKS
    if not second:
        return SECOND_LACKS
    return CONTRADICTS


def _of_generations(first: str, second: str) -> Verdict:
    verdict = _of_wholes(match_key(first), match_key(second))
    if verdict is CONTRADICTS and generation_in(first) == generation_in(second):
        return SPELT_OTHERWISE
    return verdict


def loose_key(addition: str) -> str:
    """Returns what an addition has in common with its other spellings."""
    return " ".join([word.loose for word in words_of(addition)]) or " ".join(words(addition))


def _of_additions(first: tuple[str, ...], second: tuple[str, ...]) -> Verdict:
    """One name may have more additions than the other. If each has one of its own, they contradict."""
    if first == second:
        return AGREES
    own, others = set(map(match_key, first)), set(map(match_key, second))
    if own == others:
        return AGREES
    if own < others:
        return FIRST_LACKS
    if others < own:
        return SECOND_LACKS
    own, others = set(map(loose_key, first)), set(map(loose_key, second))
    if own <= others or others <= own:
        return SPELT_OTHERWISE
    return CONTRADICTS


def compare_dates(first: Date | None, second: Date | None) -> Verdict:
    """A decade says less than one of its years, and so does a guess. Dates that may be one are spelt otherwise."""
    if first is None or second is None or first == second:
        return _of_wholes(first, second)
    if first.is_surely_not(second):
        return CONTRADICTS
    if first.includes(second) and (second.exact or not first.exact):
        return FIRST_LACKS
    if second.includes(first):
        return SECOND_LACKS
    return SPELT_OTHERWISE


def _of_lifetimes(first: Name, second: Name) -> Verdict:
    one, other = first.dates, second.dates
    if one == other:
        return AGREES
    if first.is_personal and (_is_over_before(one, other) or _is_over_before(other, one)):
        return CONTRADICTS
    if not one.active_from or not other.active_from:
        return _of_wholes(one.active_from, other.active_from)
    if (one.active_from, one.active_to) == (other.active_from, other.active_to):
        return AGREES
    return SPELT_OTHERWISE


def _is_over_before(one: WrittenDates, other: WrittenDates) -> bool:
    """Tells whether one life must have ended before the last date of the other."""
    first_sign = one.born or one.active_from or one.died
    last_sign = other.died or other.active_to or other.born
    if first_sign is None or last_sign is None:
        return False
    latest_end = one.died or first_sign._replace(latest=first_sign.latest + LONGEST_LIFE * A_YEAR)
    return latest_end.is_surely_before(last_sign)
