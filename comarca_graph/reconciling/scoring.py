"""Scores the candidates for one query, and says whether the best is clearly alone."""

from typing import NamedTuple

from ..records.authority import Authority
from ..records.headings import match_key
from ..store.database_file import DatabaseFile
from ..store.name_words import by_name
from . import candidates
from .claims import holds
from .fitting import Fit, best_fit, likeness_to_text
from .properties import PROPERTIES
from .query import Query

_OF_THE_NAME = 90  # points; years and identifiers give the rest
_FOR_A_YEAR = {True: 3, False: -20}  # points, by whether it holds
_FOR_AN_IDENTIFIER = {True: 4, False: -35}
_FOR_ANOTHER_PERSON = -20
_WORTH_LISTING, _RIVAL, _SURE_IF_CONFIRMED, _SURE = 0.4, 0.72, 0.78, 0.89  # likenesses
_CLEAR_LEAD = 0.04  # between terms
_FOR_SHOWING_A_YEAR = 0.05  # in the first choice
_READ, _READ_WITH_CLAIMS = 15, 60  # records, of those whose names fit best
_MOST_YEARS, _MOST_VALUES = 4, 3  # that are looked up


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
        return any(agrees and PROPERTIES[name].is_identifier for name, agrees in self.verdicts.items())

    @property
    def confirmations(self) -> int:
        return sum(self.verdicts.values())

    @property
    def is_ruled_out(self) -> bool:
        return self.fit.is_of_another or not all(self.verdicts.values())

    @property
    def score(self) -> float:
        likeness = self.likeness
        if self.is_identified:
            likeness = (9 + likeness) / 10
        points = _OF_THE_NAME * likeness
        for name, agrees in self.verdicts.items():
            table = _FOR_AN_IDENTIFIER if PROPERTIES[name].is_identifier else _FOR_A_YEAR
            points += table[agrees]
        if self.fit.is_of_another and all(self.verdicts.values()):  # else a year has cost as much
            points += _FOR_ANOTHER_PERSON
        return round(min(max(points, 1), 100), 1)


def _first_estimates(file: DatabaseFile, query: Query) -> tuple[dict[int, float], bool]:
    """Returns a likeness for each record that the index finds, by ordinal, and whether it would find more."""
    text = query.text
    if query.types == {"Person"} or query.as_person.dates.has_a_date:
        text = f"{query.as_person.words} {query.as_person.forenames}"
    years = query.years[:_MOST_YEARS]
    ordinals, is_cut = by_name(file, text, years)
    estimates: dict[int, float] = {}
    for ordinal, entity, name in candidates.names_at(file, ordinals):
        if not query.takes(entity):
            continue
        likeness = likeness_to_text(query, name, entity)
        is_the_heading = ordinal not in estimates
        if is_the_heading and any(str(year) in name for year in years):
            likeness += _FOR_SHOWING_A_YEAR
        estimates[ordinal] = max(estimates.get(ordinal, 0), likeness)
    return estimates, is_cut


def _likeliest_by_name(file: DatabaseFile, query: Query) -> tuple[list[int], bool]:
    """Returns the ordinals of the records to read, and whether some that are as likely are left unread."""
    estimates, is_cut = _first_estimates(file, query)
    ranked = sorted(estimates, key=lambda ordinal: (-estimates[ordinal], ordinal))
    count = _READ_WITH_CLAIMS if query.claims_about_a_person else _READ
    count = max(count, query.limit)
    chosen = []
    for place, ordinal in enumerate(ranked[:count]):
        if place < query.limit + 3 or estimates[ordinal] >= _RIVAL:
            chosen.append(ordinal)
    leaves_a_rival = any(estimates[ordinal] >= _RIVAL for ordinal in ranked[count:])
    return chosen, is_cut or leaves_a_rival


def _by_properties(file: DatabaseFile, query: Query) -> list[int]:
    """Returns the ordinals of the records that have one of the given identifiers."""
    ordinals = []
    for claim in query.claims.understood:
        known = PROPERTIES[claim.property]
        if not known.is_identifier:
            continue
        for text in claim.texts[:_MOST_VALUES]:
            for spelling in {text, known.key(text)}:
                ordinals += candidates.by_identifier(file, spelling, [known.search_index])
    return ordinals


def _named_by_the_cell(file: DatabaseFile, query: Query) -> list[Authority]:
    """Returns the records whose ID, IRI, ISNI or ORCID the cell holds."""
    named = []
    if with_this_id := candidates.public_with_id(file, query.record_id):
        named.append(with_this_id)
    if query.isni:
        named += candidates.public_with_isni(file, query.isni)
    return named


def _judged(file: DatabaseFile, query: Query, live: Authority, fit: Fit) -> Candidate:
    claims = query.claims_about_a_person if live.kind == "a" else query.claims.understood
    verdicts: dict[str, bool] = {}
    is_borne_out = True
    for claim in claims:
        agrees = holds(claim, live, file)
        if not claim.dates and not PROPERTIES[claim.property].is_identifier:
            is_borne_out = is_borne_out and bool(agrees)
        elif agrees is not None:
            verdicts[claim.property] = agrees and verdicts.get(claim.property, True)
    return Candidate(live, fit, verdicts, is_borne_out)


def _all_candidates(file: DatabaseFile, query: Query, ordinals: list[int]) -> list[Candidate]:
    """A deleted record stands for those that have replaced it."""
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
    if authority.record_type in ("y", "z") or stands_for_several_people:
        return False
    if query.is_cut or not query.claims.is_whole:
        return False
    return candidate.fit.allows_a_match and candidate.is_borne_out and not candidate.is_ruled_out


def _is_a_rival(other: Candidate, best: Candidate) -> bool:
    if other.likeness < _RIVAL or other.is_ruled_out:
        return False
    if other.confirmations < best.confirmations and other.likeness <= best.likeness + _CLEAR_LEAD:
        return False
    # "Novak, Janez" may well be Janez Peter Novak, but "waste" is not "wastes" if both are there.
    return best.authority.kind == "a" or other.likeness + _CLEAR_LEAD >= best.likeness


def _is_clearly_alone(best: Candidate, others: list[Candidate], *, is_cut: bool) -> bool:
    if best.is_identified:
        return not any(other.is_identified for other in others)
    if best.confirmations:
        is_sure = best.likeness >= _SURE_IF_CONFIRMED
    else:
        is_sure = best.likeness >= _SURE and not is_cut
    return is_sure and not any(_is_a_rival(other, best) for other in others)


def reconcile(file: DatabaseFile, query: Query) -> tuple[list[Candidate], bool]:
    """Returns the candidates, the best first, and whether that one is a match."""
    ordinals: list[int] = []
    is_cut = False
    if query.has_a_name:
        ordinals, is_cut = _likeliest_by_name(file, query)
    ordinals = list(dict.fromkeys(ordinals + _by_properties(file, query)))
    ranked = _ranked(_all_candidates(file, query, ordinals), query)
    if not ranked:
        return [], False
    best, *others = ranked
    is_match = _may_be_a_match(best, query) and _is_clearly_alone(best, others, is_cut=is_cut)
    return ranked[: query.limit], is_match
