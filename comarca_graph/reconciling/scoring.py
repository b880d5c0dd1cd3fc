"""Answers one reconciliation query: which records its cell may stand for, and whether the best of them is a match.

shortlist.py chooses the records to read, fitting.py compares their names with the cell, and claims.py tests the
query's properties against them. Two separate things are made of that here.

The score only orders the candidates. For the cell "Novak, Janez" with 1950 as the year of birth:

    Novak, Janez, 1950-        93    90 for the name, and 3 for the year
    Novak, Janez               90
    Novak, Janez, 1901-1980    70    the year costs 20

A match is linked without anyone looking at it, so no score is enough for one. Nothing may speak against the best
candidate, and it must have no rival. Here the first is a match, since it alone has the year.
"""

from typing import NamedTuple

from ..records.authority import Authority
from ..records.headings import match_key
from ..store.database_file import DatabaseFile
from . import candidates
from .claims import holds
from .fitting import RIVAL, Fit, best_fit
from .properties import PROPERTIES
from .query import Query
from .shortlist import shortlist_for

# The points of a score.
_LOWEST_SCORE = 1
_HIGHEST_SCORE = 100
_OF_THE_NAME = 90  # for equal names; years and identifiers give the rest
_FOR_THE_SAME_YEAR = 3
_FOR_ANOTHER_YEAR = -20
_FOR_THE_SAME_IDENTIFIER = 4
_FOR_ANOTHER_IDENTIFIER = -35
_FOR_ANOTHER_PERSON = -20
# Where an identifier agrees, the name hardly matters: its likeness is averaged with so many likenesses of 1.
_WEIGHT_OF_AN_IDENTIFIER = 9

# Likenesses, from 0 to 1.
_WORTH_LISTING = 0.4
_SURE_IF_CONFIRMED = 0.78  # enough for a match if a year agrees
_SURE = 0.89  # enough for a match by the name alone
_CLEAR_LEAD = 0.04  # by which one likeness must exceed another to count as better


class Candidate(NamedTuple):
    """A live record that the cell may stand for."""

    authority: Authority
    fit: Fit
    # Whether the record agrees with each given year and identifier, by property. One that it lacks is left out.
    agreements: dict[str, bool]
    # Whether it bears out every other claim, such as a broader term. These give no points, but a match needs them.
    meets_other_claims: bool

    @property
    def likeness(self) -> float:
        return self.fit.likeness

    @property
    def is_identified(self) -> bool:
        """Tells whether the record has one of the identifiers that were given."""
        for property_id, agrees in self.agreements.items():
            if agrees and PROPERTIES[property_id].is_identifier:
                return True
        return False

    @property
    def confirmations(self) -> int:
        """Returns how many of the given years and identifiers the record agrees with."""
        return sum(self.agreements.values())

    @property
    def is_ruled_out(self) -> bool:
        """Tells whether the cell, a year or an identifier shows that another record is meant."""
        return self.fit.is_of_another or not all(self.agreements.values())

    @property
    def score(self) -> float:
        """Returns the points that the client is shown, from 1 to 100."""
        likeness = self.likeness
        if self.is_identified:
            likeness = (_WEIGHT_OF_AN_IDENTIFIER + likeness) / (_WEIGHT_OF_AN_IDENTIFIER + 1)
        points = _OF_THE_NAME * likeness
        for property_id, agrees in self.agreements.items():
            points += _points_for(property_id, agrees=agrees)
        # A wrong year in the cell is both a claim and a part of the name, but is to cost its points only once.
        has_lost_points = not all(self.agreements.values())
        if self.fit.is_of_another and not has_lost_points:
            points += _FOR_ANOTHER_PERSON
        points = min(max(points, _LOWEST_SCORE), _HIGHEST_SCORE)
        return round(points, 1)


def _points_for(property_id: str, *, agrees: bool) -> int:
    """Returns what a year or an identifier adds to a score, or takes from it."""
    if PROPERTIES[property_id].is_identifier:
        return _FOR_THE_SAME_IDENTIFIER if agrees else _FOR_ANOTHER_IDENTIFIER
    return _FOR_THE_SAME_YEAR if agrees else _FOR_ANOTHER_YEAR


def _named_by_the_cell(file: DatabaseFile, query: Query) -> list[Authority]:
    """Returns the records whose ID, IRI, ISNI or ORCID the cell holds."""
    named = []
    if with_this_id := candidates.public_with_id(file, query.record_id):
        named.append(with_this_id)
    if query.isni:
        named += candidates.public_with_isni(file, query.isni)
    return named


def _judged(file: DatabaseFile, query: Query, live: Authority, fit: Fit) -> Candidate:
    """Returns a record as a candidate, with what it says to each of the query's claims."""
    claims = query.claims_about_a_person if live.is_person else query.claims.understood
    agreements: dict[str, bool] = {}
    meets_other_claims = True
    for claim in claims:
        agrees = holds(claim, live, file)
        is_year_or_identifier = bool(claim.dates) or PROPERTIES[claim.property].is_identifier
        if not is_year_or_identifier:
            if not agrees:
                meets_other_claims = False
        elif agrees is not None:
            agreed_so_far = agreements.get(claim.property, True)  # the cell and a property may both give a year
            agreements[claim.property] = agrees and agreed_so_far
    return Candidate(live, fit, agreements, meets_other_claims)


def _all_candidates(file: DatabaseFile, query: Query, ordinals: list[int]) -> list[Candidate]:
    """Returns the candidates for the records with these ordinals, and for those that the cell names outright.

    A deleted record stands for those that have replaced it.
    """
    found = []
    for authority in candidates.public_at(file, ordinals):
        for live in candidates.live_records(file, authority):
            fit = best_fit(query, authority, live) if query.text else Fit(likeness=0)
            found.append(_judged(file, query, live, fit))
    for authority in _named_by_the_cell(file, query):
        for live in candidates.live_records(file, authority):
            found.append(_judged(file, query, live, Fit(likeness=1)))
    return found


def _ranked(found: list[Candidate], query: Query) -> list[Candidate]:
    """Returns each wanted record once, the best first."""

    def rank(candidate: Candidate) -> tuple[float, str, str]:
        authority = candidate.authority
        return -candidate.score, match_key(authority.heading), authority.record.id or ""

    by_id: dict[str, Candidate] = {}
    for candidate in sorted(found, key=rank):
        record_id = candidate.authority.record.id
        if not record_id or not query.takes(candidate.authority.kind):
            continue
        if candidate.likeness >= _WORTH_LISTING or candidate.is_identified:
            by_id.setdefault(record_id, candidate)
    return list(by_id.values())


def _may_be_a_match(candidate: Candidate, query: Query) -> bool:
    """Tells whether all that was asked was understood, and none of it speaks against this record."""
    authority = candidate.authority
    stands_for_several_people = authority.record.get("120", "b") == "b"
    if authority.is_reference_or_explanatory or stands_for_several_people:
        return False
    if query.is_cut or not query.claims.is_whole:
        return False
    if candidate.is_ruled_out:
        return False
    return candidate.fit.allows_a_match and candidate.meets_other_claims


def _is_a_rival(other: Candidate, best: Candidate) -> bool:
    """Tells whether another candidate is so close to the best that the cell may mean either."""
    if other.likeness < RIVAL or other.is_ruled_out:
        return False
    has_a_clearly_better_name = other.likeness > best.likeness + _CLEAR_LEAD
    if other.confirmations < best.confirmations and not has_a_clearly_better_name:
        return False  # a year has decided between them
    if best.authority.is_person:
        return True  # even with a lower likeness: "Novak, Janez" may well be Janez Peter Novak
    # But "waste" is not "wastes" if both are there.
    return other.likeness + _CLEAR_LEAD >= best.likeness


def _is_clearly_alone(best: Candidate, others: list[Candidate], *, may_have_unread_rivals: bool) -> bool:
    """Tells whether the best candidate is good enough for a match, and has no rival.

    If a rival may be among the records that the shortlist left out, a name alone is not enough.
    """
    if best.is_identified:
        return not any(other.is_identified for other in others)
    if best.confirmations:
        is_sure = best.likeness >= _SURE_IF_CONFIRMED
    else:
        is_sure = best.likeness >= _SURE and not may_have_unread_rivals
    if not is_sure:
        return False
    return not any(_is_a_rival(other, best) for other in others)


def reconcile(file: DatabaseFile, query: Query) -> tuple[list[Candidate], bool]:
    """Returns the candidates, the best first, and whether that one is a match."""
    shortlist = shortlist_for(file, query)
    ranked = _ranked(_all_candidates(file, query, shortlist.ordinals), query)
    if not ranked:
        return [], False
    best, *others = ranked
    is_alone = _is_clearly_alone(best, others, may_have_unread_rivals=shortlist.is_cut)
    is_match = is_alone and _may_be_a_match(best, query)
    return ranked[: query.limit], is_match
