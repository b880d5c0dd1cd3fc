"""The one comparison of two names. It gives a verdict on each part, and leaves the decision to its caller.

With "Novak, J., ml., 1950-" as the first name and "Novak, Janez, 1951-2020" as the second:

    words       SPELT_OTHERWISE   J. may be Janez; the likeness is 0.88
    generation  SECOND_LACKS      only the first has "ml."
    birth       CONTRADICTS
    death       FIRST_LACKS

The other parts agree, since neither name has them. Where a text is looked for among records, the text is the first
name and the record's name is the second.

The parts are those of a `Name` (records/names.py). A "thing" is whatever is no person: a body, a place, a topic. The
words of people are compared in matching/people.py, and those of things in matching/terms.py.
"""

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
    SPELT_OTHERWISE = auto()  # they differ, but may mean the same
    CONTRADICTS = auto()


AGREES, FIRST_LACKS, SECOND_LACKS, SPELT_OTHERWISE, CONTRADICTS = Verdict


class Comparison(NamedTuple):
    """The verdict on each part of two names, and how alike their words are."""

    words: Verdict  # a person's surnames and forenames together, or a thing's name without its qualifiers
    additions: Verdict  # a title, a profession or any other qualifier
    generation: Verdict  # "ml.", "Sr."
    numerals: Verdict  # of a ruler, or of a meeting
    birth: Verdict
    death: Verdict
    lifetime: Verdict  # the years of activity, and whether one life can hold all the dates of both
    rest: Verdict  # what was not understood
    likeness: Likeness

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        """Returns the verdicts on all the parts: every field but the last, which is the likeness."""
        return self[:-1]

    @property
    def contradicts(self) -> bool:
        """Tells whether any part contradicts."""
        return CONTRADICTS in self.verdicts

    @property
    def is_of_two_lives(self) -> bool:
        """Tells whether the dates or the generation show two people.

        The other parts cannot, since one person can have two names, titles or numerals.
        """
        return CONTRADICTS in (self.generation, self.birth, self.death, self.lifetime)

    @property
    def is_understood(self) -> bool:
        """Tells whether nothing that was left unread could hide a contradiction.

        A rest in the first name is safe only if the second has the same. A rest in the second alone is safe unless the
        first has a part that the second seems to lack, since the rest may be that very part.
        """
        if self.rest is FIRST_LACKS:
            return SECOND_LACKS not in self.verdicts
        return self.rest is AGREES

    @property
    def first_marks_a_namesake(self) -> bool:
        """Tells whether only the first has a numeral or a word such as "ml.", which tell a name from a namesake's."""
        return SECOND_LACKS in (self.generation, self.numerals)


class _ThingVerdicts(NamedTuple):
    """The fields of a `Comparison` that are found in their own way for the names of things."""

    words: Verdict
    additions: Verdict
    likeness: Likeness


def compare(first: Name, second: Name, *, language: str = "") -> Comparison:
    """Compares two names of people, or two of things. `language` is the MARC code of the one whose plurals count."""
    if first.is_personal:
        first, second = _reread_beside(first, second), _reread_beside(second, first)
        words_verdict, likeness = _compare_personal_words(first, second)
        additions_verdict = _compare_additions(first.additions, second.additions)
    else:
        words_verdict, additions_verdict, likeness = _compare_things(first, second, language)
    return Comparison(
        words=words_verdict,
        additions=additions_verdict,
        generation=_compare_generations(first.generation, second.generation),
        numerals=_compare_exactly(first.numerals, second.numerals),
        birth=compare_dates(first.dates.born, second.dates.born),
        death=compare_dates(first.dates.died, second.dates.died),
        lifetime=_compare_lifetimes(first, second),
        rest=_compare_exactly(match_key(first.rest), match_key(second.rest)),
        likeness=likeness,
    )


def dated(name: Name, born: Date | None, died: Date | None) -> Name:
    """Returns a name with the birth and death that its record has elsewhere, as in coded fields.

    Where the record has none, the name keeps its own.
    """
    born = born or name.dates.born
    died = died or name.dates.died
    return name._replace(dates=name.dates._replace(born=born, died=died))


def completed(variant: Name, heading: Name) -> Name:
    """Returns a variant with those parts of its record's heading that it lacks. They are true of it too."""
    return variant._replace(
        generation=variant.generation or heading.generation,
        additions=variant.additions or heading.additions,
        numerals=variant.numerals or heading.numerals,
        dates=variant.dates if variant.dates.has_a_date else heading.dates,
        rest=variant.rest or heading.rest,
    )


def _reread_beside(name: Name, other: Name) -> Name:
    """Returns a name in which the other name has settled what its text leaves open.

    "Diaconus" in "Joannes, Diaconus" may be a forename or an addition, and "X." in "Pius X." an initial or a numeral.
    """
    if name.forenames and not other.forenames:
        name = _with_forenames_as_addition(name, other)
    if other.numerals and not name.numerals:
        name = _with_last_word_as_numeral(name)
    return name


def _with_forenames_as_addition(name: Name, other: Name) -> Name:
    """Makes an addition of a name's forenames, if the other name has that addition."""
    if match_key(name.forenames) not in map(match_key, other.additions):
        return name
    return name._replace(forenames="", additions=(name.forenames, *name.additions))


def _with_last_word_as_numeral(name: Name) -> Name:
    """Makes a numeral of the last of a name's several words, if it can be one."""
    start, _, last_word = name.words.rpartition(" ")
    number = roman_number(last_word)
    if not start or not number:
        return name
    return name._replace(words=start, numerals=(number,))


def _compare_personal_words(first: Name, second: Name) -> tuple[Verdict, Likeness]:
    """Returns the verdict on two people's surnames and forenames, and their likeness."""
    first_forenames, second_forenames = _forenames_to_compare(first, second)
    likeness = _personal_likeness(first.words, first_forenames, second.words, second_forenames)
    have_the_same_surnames = match_key(first.words) == match_key(second.words)
    if have_the_same_surnames:
        verdict = _compare_exactly(match_key(first_forenames), match_key(second_forenames))
        if verdict is not CONTRADICTS:  # forenames that differ may still be alike, as "J." and "Janez" are
            return verdict, likeness
    if likeness.score:
        return SPELT_OTHERWISE, likeness
    return CONTRADICTS, likeness


def _forenames_to_compare(first: Name, second: Name) -> tuple[str, str]:
    """Returns the forenames by which each of two names is compared.

    "Eliot, T. S. (Thomas Stearns)" has full forenames beside its initials. They are used, since they say more, unless
    the other name is just "Eliot, T. S.".
    """
    if not first.full_forenames and not second.full_forenames:
        return first.forenames, second.forenames
    if first.full_forenames and second.full_forenames:
        return first.full_forenames, second.full_forenames
    as_written = _personal_likeness(first.words, first.forenames, second.words, second.forenames)
    if as_written.score >= SAME:
        return first.forenames, second.forenames
    if first.full_forenames:
        return first.full_forenames, second.forenames
    return first.forenames, second.full_forenames


def _personal_likeness(
    first_surnames: str, first_forenames: str, second_surnames: str, second_forenames: str
) -> Likeness:
    first = people.name_words(first_surnames, first_forenames)
    second = people.name_words(second_surnames, second_forenames)
    return people.likeness(first, second)


def _compare_things(first: Name, second: Name, language: str) -> _ThingVerdicts:
    """Compares the words and the additions of two things' names.

    The whole texts are tried before the words alone, since a qualifier of one may be a plain word of the other, as in
    "Poezija (slovenska)" and "Slovenska poezija".
    """
    if match_key(first.text) == match_key(second.text):
        return _ThingVerdicts(AGREES, AGREES, EQUAL)
    additions_verdict = _compare_additions(first.additions, second.additions)
    have_the_same_words = match_key(first.words) == match_key(second.words)
    if have_the_same_words and additions_verdict in (AGREES, FIRST_LACKS, SECOND_LACKS):
        return _ThingVerdicts(AGREES, additions_verdict, EQUAL)
    if differences := terms.differences(first.text, second.text, language):
        return _ThingVerdicts(SPELT_OTHERWISE, AGREES, Likeness(SAME, tuple(differences)))
    if have_the_same_words:  # and the additions differ by more than the whole texts may
        return _ThingVerdicts(AGREES, additions_verdict, EQUAL)
    if differences := terms.differences(first.words, second.words, language):
        return _ThingVerdicts(SPELT_OTHERWISE, additions_verdict, Likeness(SAME, tuple(differences)))
    return _ThingVerdicts(CONTRADICTS, additions_verdict, UNLIKE)


def _compare_exactly(first: object, second: object) -> Verdict:
    """Compares a part that has no other spellings: it is equal, or empty in one name, or it contradicts."""
    if first == second:
        return AGREES
    if not first:
        return FIRST_LACKS
    if not second:
        return SECOND_LACKS
    return CONTRADICTS


def _compare_generations(first: str, second: str) -> Verdict:
    """Compares two words such as "Jr." and "ml.", which may be two spellings of one generation."""
    verdict = _compare_exactly(match_key(first), match_key(second))
    if verdict is CONTRADICTS and generation_in(first) == generation_in(second):
        return SPELT_OTHERWISE
    return verdict


def loose_key(addition: str) -> str:
    """Returns what an addition has in common with its other spellings: "skof" for "Škof" and "шкоф"."""
    key = " ".join([word.loose for word in words_of(addition)])
    return key or " ".join(words(addition))


def _compare_additions(first: tuple[str, ...], second: tuple[str, ...]) -> Verdict:
    """Compares the additions of two names. One may have more, but if each has one of its own, they contradict."""
    if first == second:
        return AGREES
    first_keys = set(map(match_key, first))
    second_keys = set(map(match_key, second))
    if first_keys == second_keys:
        return AGREES
    if first_keys < second_keys:
        return FIRST_LACKS
    if second_keys < first_keys:
        return SECOND_LACKS
    first_loose = set(map(loose_key, first))
    second_loose = set(map(loose_key, second))
    if first_loose <= second_loose or second_loose <= first_loose:
        return SPELT_OTHERWISE
    return CONTRADICTS


def compare_dates(first: Date | None, second: Date | None) -> Verdict:
    """Compares two dates of one event, either of which may be missing.

    The vaguer date lacks something: "195-" beside "1955", and "about 1955" beside "1955". Dates that may be the same
    although neither includes the other, such as "about 1955" and "1957", are spelt otherwise.
    """
    if first is None or second is None:
        return _compare_exactly(first, second)
    if first == second:
        return AGREES
    if first.is_surely_not(second):
        return CONTRADICTS
    only_second_is_a_guess = first.exact and not second.exact
    if first.includes(second) and not only_second_is_a_guess:
        return FIRST_LACKS
    if second.includes(first):
        return SECOND_LACKS
    return SPELT_OTHERWISE


def _compare_lifetimes(first: Name, second: Name) -> Verdict:
    """Compares the years of activity. Two people's names also contradict if no one life can hold all their dates."""
    one = first.dates
    other = second.dates
    if one == other:
        return AGREES
    if first.is_personal and _are_of_two_times(one, other):
        return CONTRADICTS
    if not one.active_from or not other.active_from:
        return _compare_exactly(one.active_from, other.active_from)
    if one.active_from == other.active_from and one.active_to == other.active_to:
        return AGREES
    return SPELT_OTHERWISE


def _are_of_two_times(one: WrittenDates, other: WrittenDates) -> bool:
    """Tells whether no one life can hold the dates of both names, as with "u. 1612" and "1791-"."""
    return _is_over_before(one, other) or _is_over_before(other, one)


def _is_over_before(one: WrittenDates, other: WrittenDates) -> bool:
    """Tells whether one life must have ended before the last date of the other."""
    end = _latest_end(one)
    last_date = _last_date(other)
    if end is None or last_date is None:
        return False
    return end.is_surely_before(last_date)


def _latest_end(dates: WrittenDates) -> Date | None:
    """Returns the date by which a life must have ended: the death, or else the longest life after its first date."""
    if dates.died:
        return dates.died
    start = dates.born or dates.active_from
    if start is None:
        return None
    return start._replace(latest=start.latest + LONGEST_LIFE * A_YEAR)


def _last_date(dates: WrittenDates) -> Date | None:
    """Returns the last date on which a person is known to have lived."""
    if dates.died:
        return dates.died
    return dates.active_to or dates.born
