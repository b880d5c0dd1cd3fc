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
    """Filters the changed records, and the stored ones that name them, as --public would.

    Returns True if something that the store has held is withheld from now on.
    """
    changed = [revision.record(ordinal) for ordinal in revision.incoming()]
    earlier = _earlier_versions(revision)
    naming = _records_naming(revision, changed)
    surveyed = survey(_with_all_whom_they_name(revision, changed + naming, earlier))
    surveyed.mentions += survey(earlier).mentions
    view = public_view([surveyed])
    withholds_more = any(_shows_what_is_now_withheld(record, view, surveyed) for record in earlier)
    for record in changed:
        revision.put(record.ordinal, KeptRecord.of(view(record)))
    for record in naming:
        filtered = view(record)
        if filtered.fields != record.fields:
            revision.put(record.ordinal, KeptRecord.of(filtered))
            withholds_more = True
    return withholds_more


def _earlier_versions(revision: Revision) -> list[Record]:
    """Returns the stored records that the revision replaces or removes."""
    if revision.file is None:
        return []
    return list(revision.file.records_at(revision.changes))


def _ids_leading_to(record: Record) -> list[str]:
    """Returns the IDs by which a link may come to this record."""
    own_ids = [record.id] if record.id else []
    if record.database != UNIMARC:
        return own_ids
    short_numbers = [unimarc.short_number(record_id) for record_id in own_ids]
    return [*own_ids, *short_numbers, *unimarc.merged_ids(record)]


def _records_naming(revision: Revision, changed: list[Record]) -> list[Record]:
    """Returns the unchanged records that name a changed one, be it through a chain of deleted records."""
    if revision.file is None:
        return []
    found: dict[int, Record] = {}
    waiting: list[str] = []
    for record in changed:
        waiting += _ids_leading_to(record)
    seen = set(waiting)
    while waiting:
        record_id = waiting.pop()
        for ordinal in revision.file.linking_to(record_id) + revision.file.ordinals(record_id):
            if ordinal in found or ordinal in revision.changes:
                continue
            record = revision.record(ordinal)
            found[ordinal] = record
            if not Authority(record).live:
                further = set(_ids_leading_to(record)) - seen
                seen |= further
                waiting += further
    return list(found.values())


def _named_ids(records: Iterable[Record]) -> set[str]:
    """Returns the IDs of the people whom these records name, and of the records that they point to."""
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
        ordinals = revision.ordinals(record_id) + survivors.get(record_id, [])
        if revision.file:
            ordinals += revision.file.ordinals_with_merged_id(record_id)
        for ordinal in ordinals:
            if ordinal in found or revision.planned(ordinal) is None:
                continue
            record = revision.record(ordinal)
            found[ordinal] = record
            further = {record.id} if record.id else set()
            if not Authority(record).live:
                further |= _named_ids([record])
            waiting |= further - seen
    return list(found.values())


def _shows_what_is_now_withheld(earlier: Record, view: PublicView, surveyed: Survey) -> bool:
    """Tells whether an earlier version shows what is withheld now, such as a year that has left the heading."""
    if view(earlier).fields != earlier.fields:
        return True
    shown_dates = surveyed.dates_of_the_living((earlier.database, earlier.id or ""))
    if shown_dates is None or _is_a_correction(earlier, shown_dates):
        return False
    return with_the_dates_of(earlier, shown_dates).fields != earlier.fields


def _is_a_correction(earlier: Record, shown_dates: str) -> bool:
    """Tells whether the dates that are now shown only correct or repeat a living person's earlier year of birth.

    A heading that has got another year of birth keeps no secret. One that has lost its year does.
    """
    born_before = read_dates(dates_in_heading(earlier.fields)).born
    born_now = read_dates(shown_dates).born
    if not may_be_alive(Authority(earlier)):
        return False
    if born_before is None or born_now is None:
        return False
    has_become_vaguer = born_now.includes(born_before) and born_now != born_before
    return not has_become_vaguer
