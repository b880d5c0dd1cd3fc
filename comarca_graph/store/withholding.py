"""Filters an update for a public store. What a record may show depends on the records that it names."""

from collections.abc import Iterable

from ..records import unimarc
from ..records.authority import Authority
from ..records.living import may_be_alive
from ..records.model import UNIMARC, Record
from ..records.public import PublicView, dates_in_heading, names_of_others, with_the_dates_of
from ..records.public_survey import Survey, public_view, survey
from ..records.written_dates import read_dates
from .planning import survivors_among_the_changed
from .revision import KeptRecord, Revision


def withhold(revision: Revision) -> bool:
    """Filters the changed records, and those that name them. Tells whether that withholds what the store has held."""
    changed = [revision.record(place) for place, content in revision.changes.items() if content]
    earlier = _earlier_versions(revision)
    naming = _naming(revision, changed)
    found = survey(_with_all_whom_they_name(revision, changed + naming, earlier))
    found.mentions += survey(earlier).mentions
    view = public_view([found])
    takes_back = any(_is_taken_back(record, view, found) for record in earlier)
    for record in changed:
        revision.put(record.ordinal, KeptRecord.of(view(record)))
    for record in naming:
        filtered = view(record)
        if filtered.fields != record.fields:
            revision.put(record.ordinal, KeptRecord.of(filtered))
            takes_back = True
    return takes_back


def _earlier_versions(revision: Revision) -> list[Record]:
    if revision.file is None:
        return []
    return list(revision.file.records_at(revision.changes))


def _leading_ids(record: Record) -> list[str]:
    """Returns the IDs by which a link may come to this record."""
    ids = [record.id] if record.id else []
    if record.database == UNIMARC:
        ids += [*map(unimarc.short_number, ids), *unimarc.merged_ids(record)]
    return ids


def _naming(revision: Revision, changed: list[Record]) -> list[Record]:
    """Returns the unchanged records that name a changed one, be it through a chain of deleted records."""
    found: dict[int, Record] = {}
    waiting = [record_id for record in changed for record_id in _leading_ids(record)]
    seen = set(waiting)
    while waiting and revision.file:
        record_id = waiting.pop()
        for place in revision.file.linking_to(record_id) + revision.file.ordinals(record_id):
            if place in found or place in revision.changes:
                continue
            found[place] = revision.record(place)
            if not Authority(found[place]).live:
                further = set(_leading_ids(found[place])) - seen
                seen |= further
                waiting += further
    return list(found.values())


def _named_ids(records: Iterable[Record]) -> set[str]:
    ids: set[str] = set()
    for authority in map(Authority, records):
        ids.update(number for number, _ in names_of_others(authority))
        ids.update(point.number for point in authority.pointers)
    return ids


def _with_all_whom_they_name(revision: Revision, records: list[Record], earlier: list[Record]) -> list[Record]:
    """Returns the records, the people whom they name or have named, and the replacements of those."""
    found = {record.ordinal: record for record in records}
    survivors = survivors_among_the_changed(revision)
    waiting = _named_ids(records + earlier)
    seen = set()
    while waiting:
        record_id = waiting.pop()
        seen.add(record_id)
        places = revision.ordinals(record_id) + survivors.get(record_id, [])
        if revision.file:
            places += revision.file.ordinals_with_merged_id(record_id)
        for place in places:
            if place in found or revision.content(place) is None:
                continue
            record = found[place] = revision.record(place)
            further = {record.id} if record.id else set()
            if not Authority(record).live:
                further |= _named_ids([record])
            waiting |= further - seen
    return list(found.values())


def _is_taken_back(earlier: Record, view: PublicView, found: Survey) -> bool:
    """Tells whether an earlier version shows what is withheld now, such as a year that has left the heading."""
    if view(earlier).fields != earlier.fields:
        return True
    shown = found.dates_of_the_living((earlier.database, earlier.id or ""))
    if shown is None or _is_a_correction(earlier, shown):
        return False
    return with_the_dates_of(earlier, shown).fields != earlier.fields


def _is_a_correction(earlier: Record, shown: str) -> bool:
    """A heading that has got another year of birth keeps no secret. One that has lost its year does."""
    before, after = read_dates(dates_in_heading(earlier.fields)).born, read_dates(shown).born
    if not may_be_alive(Authority(earlier)) or before is None or after is None:
        return False
    return not after.includes(before) or after == before
