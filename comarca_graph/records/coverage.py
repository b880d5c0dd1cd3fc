"""What a record has of the things that make an authority file useful, such as an English form or an ISNI."""

from collections import Counter
from collections.abc import Iterable

from ..format.relations import BROADER
from .authority import Authority
from .model import CONOR, PERSON, SGC, UNIMARC

ENGLISH = "english"
UDC = "udc"
OTHER_SYSTEM = "other_system"
BROADER_TERM = "broader"
DATES = "dates"
ISNI = "isni"
SOURCE = "source"
MEASURES = (ENGLISH, UDC, OTHER_SYSTEM, BROADER_TERM, DATES, ISNI, SOURCE)

_SUBJECTS = ("c", "j", "l")  # the types of entity that a thesaurus is made of: places, topics and forms

# For each measure: the records that have the thing, under True, and those that could have it and do not.
Coverage = Counter[tuple[str, bool]]


def coverage_of(authorities: Iterable[Authority]) -> Coverage:
    """Counts the live authority records that meet each measure, and those that do not.

    Reference and explanatory records are not meant to have these things.
    """
    coverage: Coverage = Counter()
    for authority in authorities:
        if not authority.live or authority.is_reference_or_explanatory:
            continue
        for measure, is_met in _measures(authority).items():
            coverage[measure, is_met] += 1
    return coverage


def _measures(authority: Authority) -> dict[str, bool]:
    """Returns the measures that apply to a record, and whether it meets each."""
    record = authority.record
    kind = authority.kind
    tags = {field.tag for field in record.fields}
    met = {OTHER_SYSTEM: _names_another_system(authority, tags)}
    is_a_subject = record.database != CONOR and kind in _SUBJECTS
    if is_a_subject or record.database == SGC:
        met[ENGLISH] = _has_an_english_form(authority)
        met[UDC] = bool(record.get("675", "a"))
    if is_a_subject:
        met[BROADER_TERM] = _has_a_broader_term(authority)
    if kind == PERSON:
        coded_dates = ("103",) if record.database == UNIMARC else ("190", "191")
        met[DATES] = not tags.isdisjoint(coded_dates) or bool(record.get("200", "f"))
        met[ISNI] = "010" in tags and bool(record.get("010", "a"))
        met[SOURCE] = "810" in tags
    return met


def _has_a_broader_term(authority: Authority) -> bool:
    for point in authority.related:
        if point.relation == BROADER and point.number:
            return True
    return False


def _has_an_english_form(authority: Authority) -> bool:
    for point in authority.headings[:1] + authority.parallels:
        if point.text and authority.is_in_english(point):
            return True
    return False


def _names_another_system(authority: Authority, tags: set[str]) -> bool:
    """Tells whether a record leads to another system: by a 017, a 035, or a 4XX or 7XX with $2 and $3."""
    if "017" in tags or "035" in tags:
        return True
    for point in authority.variants + authority.parallels:
        if point.system and point.number:
            return True
    return False
