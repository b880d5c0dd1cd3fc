"""Filters an update for a public store, so that it withholds what a whole load with --public would.

No record may say more of a living person's dates than that person's own heading does. Suppose that a store has

    record 1    200 $aNovak $bAna $f1975-
    record 2    500 $31 $aNovak $bAna $f1975-

and an update brings record 1 without its $f. Then record 2 must lose the year too, though the update does not bring it.
And the store's files have held a year that is now private, so the database is purged.

A whole load surveys every record to learn this. An update surveys only the records around its changes: those that
link to a changed record, and those that any of these link to.
"""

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
    """Filters a revision's records in place, and adds to it the stored records that must now show less.

    Returns True if the database is purged: something that the store has held is withheld from now on.
    """
    changed = [revision.record(ordinal) for ordinal in revision.incoming()]
    earlier = _earlier_versions(revision)
    dependants = _dependants_of(revision, changed)

    surveyed = survey(_with_all_whom_they_name(revision, changed + dependants, earlier))
    # The view knows only of the people who are mentioned with too many dates, and it is to judge the earlier versions
    # too. So their mentions count. What they said of themselves, such as who is alive, no longer does.
    surveyed.mentions += survey(earlier).mentions
    view = public_view([surveyed])

    is_purged = any(_shows_what_is_now_withheld(record, view, surveyed) for record in earlier)
    for record in changed:
        revision.put(record.ordinal, KeptRecord.of(view(record)))
    for record in dependants:
        filtered = view(record)
        if filtered.fields != record.fields:
            revision.put(record.ordinal, KeptRecord.of(filtered))
            is_purged = True
    return is_purged


def _earlier_versions(revision: Revision) -> list[Record]:
    """Returns the stored records that the revision replaces or removes."""
    if revision.file is None:
        return []
    return list(revision.file.records_at(revision.changes))


def _ids_leading_to(record: Record) -> list[str]:
    """Returns the IDs by which a link may come to this record.

    In UNIMARC these include the short number of a BnF record, and the IDs of the records that were merged into it.
    """
    own_ids = [record.id] if record.id else []
    if record.database != UNIMARC:
        return own_ids
    short_numbers = [unimarc.short_number(record_id) for record_id in own_ids]
    return [*own_ids, *short_numbers, *unimarc.merged_ids(record)]


def _dependants_of(revision: Revision, changed: list[Record]) -> list[Record]:
    """Returns the unchanged records that may have to show less because of the changed ones.

    Such a record links to an ID that leads to a changed record, or has such an ID itself, as a merged record does.
    A link to a deleted record means its successor, so the search goes on backwards through deleted records.
    """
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
    """Returns the IDs of the people whom these records name, and the IDs in their 001 $x and 990 $n."""
    ids: set[str] = set()
    for authority in map(Authority, records):
        ids.update(number for number, _ in names_of_others(authority))
        ids.update(point.number for point in authority.pointers)
    return ids


def _with_all_whom_they_name(revision: Revision, records: list[Record], earlier: list[Record]) -> list[Record]:
    """Returns `records`, and those of the people whom they or the `earlier` versions name, with their successors.

    All are as the revision is to leave them, so the earlier versions themselves are not among them.
    """
    found = {record.ordinal: record for record in records}
    survivors = survivors_among_the_changed(revision)
    waiting = _named_ids(records + earlier)
    seen = set()
    while waiting:
        record_id = waiting.pop()
        seen.add(record_id)
        for ordinal in _ordinals_meant_by(revision, record_id, survivors):
            if ordinal not in found:
                if revision.planned(ordinal) is None:  # the revision removes it
                    continue
                found[ordinal] = revision.record(ordinal)
            record = found[ordinal]
            # A record that was found by a merged ID has another of its own, which may have been merged in turn.
            further = {record.id} if record.id else set()
            if not Authority(record).live:
                further |= _named_ids([record])
            waiting |= further - seen
    return list(found.values())


def _ordinals_meant_by(revision: Revision, record_id: str, survivors: dict[str, list[int]]) -> list[int]:
    """Returns the ordinals of the records with this ID, and of the changed or stored ones that it was merged into."""
    ordinals = revision.ordinals(record_id) + survivors.get(record_id, [])
    if revision.file:
        ordinals += revision.file.ordinals_with_merged_id(record_id)
    return ordinals


def _shows_what_is_now_withheld(earlier: Record, view: PublicView, surveyed: Survey) -> bool:
    """Tells whether an earlier version shows what is withheld now, such as a year that has left the heading."""
    if view(earlier).fields != earlier.fields:
        return True
    # The view judges a live record by that record's own heading. An earlier version must also fit the new heading.
    shown_dates = surveyed.dates_of_the_living((earlier.database, earlier.id or ""))
    if shown_dates is None:  # its ID now leads to nobody who may be alive
        return False
    if _is_a_correction(earlier, shown_dates):
        return False
    return with_the_dates_of(earlier, shown_dates).fields != earlier.fields


def _is_a_correction(earlier: Record, shown_dates: str) -> bool:
    """Tells whether the dates that are now shown only correct or repeat a living person's earlier year of birth.

    From 1975 to 1976 is a correction, and the wrong year is no secret. From 1975 to "197." or to no year is not one.
    """
    if not may_be_alive(Authority(earlier)):  # it was taken for a dead person's, so it was stored with all its dates
        return False
    born_before = read_dates(dates_in_heading(earlier.fields)).born
    born_now = read_dates(shown_dates).born
    if born_before is None or born_now is None:
        return False
    has_become_vaguer = born_now.includes(born_before) and born_now != born_before
    return not has_become_vaguer
