"""Scores the candidates for one query, and says whether the best is clearly alone."""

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
_FOR_A_YEAR = {True: 3, False: -20}  # by whether it holds
_FOR_AN_IDENTIFIER = {True: 4, False: -35}
_FOR_ANOTHER_PERSON = -20
_WEIGHT_OF_AN_IDENTIFIER = 9  # where one agrees, it counts as so many equal names beside the real one

# Likenesses, from 0 to 1.
_WORTH_LISTING = 0.4
_SURE_IF_CONFIRMED = 0.78  # enough for a match if a year agrees
_SURE = 0.89  # enough for a match by the name alone
_CLEAR_LEAD = 0.04  # of one term over another


class Candidate(NamedTuple):
    """A live record that the cell may stand for."""

    authority: Authority
    fit: Fit
    verdicts: dict[str, bool]  # by property, whether the record agrees; only for years and identifiers
    is_borne_out: bool  # whether the record has every value that was given for the other properties

    @property
    def likeness(self) -> float:
        return self.fit.likeness

    @property
    def is_identified(self) -> bool:
        """Tells whether the record has one of the identifiers that were given."""
        for property_id, agrees in self.verdicts.items():
            if agrees and PROPERTIES[property_id].is_identifier:
                return True
        return False

    @property
    def confirmations(self) -> int:
        """Returns how many of the given years and identifiers the record agrees with."""
        return sum(self.verdicts.values())

    @property
    def is_ruled_out(self) -> bool:
        """Tells whether the cell, a year or an identifier shows that another record is meant."""
        return self.fit.is_of_another or not all(self.verdicts.values())

    @property
    def score(self) -> float:
        """Returns the points that the client is shown, from 1 to 100."""
        likeness = self.likeness
        if self.is_identified:
            likeness = (_WEIGHT_OF_AN_IDENTIFIER + likeness) / (_WEIGHT_OF_AN_IDENTIFIER + 1)
        points = _OF_THE_NAME * likeness
        for property_id, agrees in self.verdicts.items():
            if PROPERTIES[property_id].is_identifier:
                points += _FOR_AN_IDENTIFIER[agrees]
            else:
                points += _FOR_A_YEAR[agrees]
        if self.fit.is_of_another and all(self.verdicts.values()):  # else a year has cost as much
            points += _FOR_ANOTHER_PERSON
        points = min(max(points, _LOWEST_SCORE), _HIGHEST_SCORE)
        return round(points, 1)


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
    verdicts: dict[str, bool] = {}
    is_borne_out = True
    for claim in claims:
        agrees = holds(claim, live, file)
        is_year_or_identifier = bool(claim.dates) or PROPERTIES[claim.property].is_identifier
        if not is_year_or_identifier:
            if not agrees:
                is_borne_out = False
        elif agrees is not None:
            agreed_so_far = verdicts.get(claim.property, True)  # the cell and a property may both give a year
            verdicts[claim.property] = agrees and agreed_so_far
    return Candidate(live, fit, verdicts, is_borne_out)


def _all_candidates(file: DatabaseFile, query: Query, ordinals: list[int]) -> list[Candidate]:
    """Returns the candidates for the records with these ordinals, and for those that the cell names outright.

    A deleted record stands for those that have replaced it.
    """
    found = []
    for authority in candidates.public_at(file, ordinals):
        for live in candidates.live_records(file, authority):
            fit = best_fit(query, authority, live) if query.text else Fit(0)
            found.append(_judged(file, query, live, fit))
    for authority in _named_by_the_cell(file, query):
        for live in candidates.live_records(file, authority):
            found.append(_judged(file, query, live, Fit(1)))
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
    return candidate.fit.allows_a_match and candidate.is_borne_out


def _is_a_rival(other: Candidate, best: Candidate) -> bool:
    """Tells whether another candidate is so close to the best that the cell may mean either."""
    if other.likeness < RIVAL or other.is_ruled_out:
        return False
    if other.confirmations < best.confirmations and other.likeness <= best.likeness + _CLEAR_LEAD:
        return False
    # "Novak, Janez" may well be Janez Peter Novak, but "waste" is not "wastes" if both are there.
    return best.authority.is_person or other.likeness + _CLEAR_LEAD >= best.likeness


def _is_clearly_alone(best: Candidate, others: list[Candidate], *, is_cut: bool) -> bool:
    """Tells whether the best candidate is good enough for a match, and has no rival.

    With `is_cut`, a rival may be among the records that were not read, so a name alone is not enough.
    """
    if best.is_identified:
        return not any(other.is_identified for other in others)
    if best.confirmations:
        is_sure = best.likeness >= _SURE_IF_CONFIRMED
    else:
        is_sure = best.likeness >= _SURE and not is_cut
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
    is_match = _may_be_a_match(best, query) and _is_clearly_alone(best, others, is_cut=shortlist.is_cut)
    return ranked[: query.limit], is_match
