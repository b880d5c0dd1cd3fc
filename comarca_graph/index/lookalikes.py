"""Finds the look-alikes: the pairs of records that may stand for one person or thing.

pairing.py chooses the pairs that are worth comparing. This module compares them, and says what is enough.
"""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..matching.comparison import Comparison, compare, completed, dated
from ..matching.likeness import SAME
from ..matching.people import NameWords
from ..messages import Message, all_of, say
from ..records.headings import match_key
from ..records.names import Name, read_text
from .entries import Entry
from .evidence import common_clues, common_dates, dates_differ, have_a_common_day
from .pairing import PeopleToCompare, people_to_compare, terms_to_compare
from .personal_names import common_names, is_spelt_out, other_names, personal_name, words_of

_ALIKE = 0.75  # the lowest score of likeness at which two headings may be one person's
_MOST_CLUES_NAMED = 3  # in a message
# The entity types in which a plural ending makes no other heading: bodies, topics, and forms or genres.
# Places and families that differ by an ending are different.
_WITH_PLURALS = ("b", "j", "l")


class Pair(NamedTuple):
    """The nodes of two records that may be one, and the reason to think so."""

    one: int
    other: int
    evidence: Message


class _AlikeNames(NamedTuple):
    """A name of each of two records, and how they compare."""

    one: Name
    other: Name
    comparison: Comparison


class _Suspect(NamedTuple):
    """Two people who may be one, before it is known whether their names are common."""

    pair: Pair
    names: tuple[NameWords, NameWords]
    needs_rare_names: bool  # they share so little else that a common name would explain it


def pairs(entries: list[Entry], live: list[bool]) -> list[Pair]:
    """Returns the pairs of live records that may be one, each with its evidence."""
    persons = []
    things = []
    for node, entry in enumerate(entries):
        has_a_usable_heading = entry.heading and entry.is_authority
        if not live[node] or not has_a_usable_heading:
            continue
        if not entry.person:
            things.append(node)
        elif not entry.person.undifferentiated:
            persons.append(node)
    return [*_pairs_of_people(entries, persons), *_pairs_of_things(entries, things)]


def _may_be_one(one: Entry, other: Entry) -> bool:
    """Tells whether two records can be reported as look-alikes at all."""
    if one.id is not None and one.id == other.id:  # that is for duplicate-id to say
        return False
    if _identifiers_tell_apart(one, other):
        return False
    heading_keys = set(map(match_key, one.headings))
    return heading_keys.isdisjoint(map(match_key, other.headings))  # else it is for duplicate-heading to say


def _identifiers_tell_apart(one: Entry, other: Entry) -> bool:
    """Tells whether both records have identifiers of some kind, such as ISNIs, and share none of that kind."""
    for kind in {identifier.kind for identifier in one.identifiers}:
        others_values = other.identifiers_of_kind(kind)
        if others_values and others_values.isdisjoint(one.identifiers_of_kind(kind)):
            return True
    return False


def _listed(parts: Iterable[str]) -> Message:
    """Returns the parts as "a, b and c", with each of them once."""
    return all_of(dict.fromkeys(parts))


def _pairs_of_things(entries: list[Entry], nodes: list[int]) -> Iterator[Pair]:
    """Yields the pairs whose headings differ only in such things as word order, punctuation or a plural ending."""
    for one, other in terms_to_compare(entries, nodes):
        first, second = entries[one], entries[other]
        comparison = compare(
            read_text(first.heading, is_personal=False),
            read_text(second.heading, is_personal=False),
            language=_language_of_plurals(first, second),
        )
        differences = comparison.likeness.differences
        if not differences or comparison.contradicts:
            continue
        if _may_be_one(first, second):
            evidence = say("the headings are the same but for %(differences)s", differences=_listed(differences))
            yield Pair(one, other, evidence)


def _language_of_plurals(one: Entry, other: Entry) -> str:
    """Returns the language whose plural endings may be all that two headings differ in, or "" if there is none."""
    if one.entity in _WITH_PLURALS and one.language == other.language:
        return one.language
    return ""


def _pairs_of_people(entries: list[Entry], nodes: list[int]) -> Iterator[Pair]:
    """Yields the pairs of people who have like names, and a date or a clue in common."""
    to_compare = people_to_compare(entries, nodes)
    suspects = []
    for one, other in to_compare.pairs:
        suspect = _suspect(entries, one, other, to_compare)
        if suspect:
            suspects.append(suspect)

    names_in_doubt: set[NameWords] = set()
    for suspect in suspects:
        if suspect.needs_rare_names:
            names_in_doubt.update(suspect.names)
    common = common_names(names_in_doubt, everybody=[entries[node] for node in nodes])

    for suspect in suspects:
        if not suspect.needs_rare_names or common.isdisjoint(suspect.names):
            yield suspect.pair


def _suspect(entries: list[Entry], one: int, other: int, to_compare: PeopleToCompare) -> _Suspect | None:
    """Compares two people. Returns None if they cannot be one, or if only their names say that they are."""
    first, second = entries[one], entries[other]
    if dates_differ(first, second):
        return None
    alike = _alike_names(first, second, try_variants=(one, other) in to_compare.with_the_same_letters)
    if alike is None or not _may_be_one(first, second):
        return None
    dates = common_dates(first, second)
    clues = common_clues(first, second, to_compare.reference_works)
    if not dates and not clues:
        return None

    are_headings = alike.one.text == first.heading and alike.other.text == second.heading
    evidence = _evidence(alike, dates + clues[:_MOST_CLUES_NAMED], are_headings=are_headings)
    share_only_one_date = len(dates) == 1 and not clues
    share_only_a_year = share_only_one_date and not have_a_common_day(first, second)
    # A name that is spelt or ordered in two ways is remarkable in itself, however common it is.
    is_remarkable = are_headings and _is_one_name_written_in_two_ways(alike)
    return _Suspect(
        Pair(one, other, evidence),
        names=(words_of(alike.one), words_of(alike.other)),
        needs_rare_names=share_only_a_year and not is_remarkable,
    )


def _alike_names(one: Entry, other: Entry, *, try_variants: bool) -> _AlikeNames | None:
    """Returns the two headings if they are alike, or else two other names that are the very same and spelt out."""
    heading = _dated_heading(one)
    others_heading = _dated_heading(other)
    comparison = compare(heading, others_heading)
    if comparison.likeness.score >= _ALIKE:
        if comparison.contradicts:
            return None
        return _AlikeNames(heading, others_heading, comparison)
    if not try_variants or comparison.is_of_two_lives:
        return None
    for name, others_name in itertools.product(_spelt_out_names(one), _spelt_out_names(other)):
        comparison = compare(name, others_name)
        if comparison.likeness.score >= SAME and not comparison.contradicts:
            return _AlikeNames(name, others_name, comparison)
    return None


def _dated_heading(entry: Entry) -> Name:
    return dated(personal_name(entry.heading), entry.start, entry.end)


def _spelt_out_names(entry: Entry) -> list[Name]:
    """Returns a person's heading and other names, without those that are little more than initials."""
    heading = _dated_heading(entry)
    variants = [completed(personal_name(text), heading) for text in other_names(entry)]
    return list(filter(is_spelt_out, [heading, *variants]))


def _is_one_name_written_in_two_ways(alike: _AlikeNames) -> bool:
    if alike.comparison.likeness.score < SAME:
        return False
    return _surname_and_forename(alike.one) != _surname_and_forename(alike.other)


def _surname_and_forename(name: Name) -> list[str]:
    """Returns the first two parts of a name, just as they are written."""
    return name.text.split(",")[:2]


def _evidence(alike: _AlikeNames, shared: list[Message], *, are_headings: bool) -> Message:
    """Returns the sentence that says how two names are alike, and what else the two people share."""
    if are_headings:
        names = say("the names")
    else:
        names = say('their names "%(one)s" and "%(other)s"', one=alike.one.text, other=alike.other.text)
    differences = alike.comparison.likeness.differences
    if not differences:
        return say("%(names)s are the same, and both have %(shared)s", names=names, shared=_listed(shared))
    return say(
        "%(names)s are the same but for %(differences)s, and both have %(shared)s",
        names=names,
        differences=_listed(differences),
        shared=_listed(shared),
    )
