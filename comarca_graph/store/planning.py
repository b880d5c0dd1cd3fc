"""Works out what an update changes: the records that it brings, its harvest's deletions, and UNIMARC's merges."""

from collections import defaultdict

from ..errors import notices
from ..files.harvests import Harvest
from ..findings import counted
from ..records import unimarc
from ..records.authority import Authority
from ..records.model import UNIMARC, Harvested, Record, mark_deleted
from .arrivals import Arrival
from .folder import Store
from .revision import KeptRecord, Revision
from .versions import is_before, is_older


class Planner:
    """Gathers an update's changes into a revision for each database. It changes nothing in the store."""

    def __init__(self, store: Store, database: str | None) -> None:
        self._store = store
        self._database = database  # the one that the user has named, if any
        self.revisions: dict[str, Revision] = {}
        self.is_whole = True  # false if a deletion could not be made
        self._older: dict[tuple[str, str], str] = {}  # the file, by the database and ID of a version that is left out

    def _revision(self, database: str) -> Revision:
        if database not in self.revisions:
            self.revisions[database] = Revision(self._store.path, database, self._store.files.get(database))
        return self.revisions[database]

    def plan(self, arrivals: list[Arrival], harvest: Harvest) -> None:
        """Fills `revisions` from the files, one after another, and then from the deletions and merges in them all."""
        for arrival in arrivals:
            self._add_records(arrival)
        self._add_deletions(harvest)
        if UNIMARC in self.revisions:
            _add_merges(self.revisions[UNIMARC])
        self._say_what_is_older()

    def _say_what_is_older(self) -> None:
        if not self._older:
            return
        (_, record_id), file = next(iter(self._older.items()))
        notices.warning(
            f"{counted(len(self._older), 'record')} left out, since a newer version is in the store or in the "
            f"update; the first is {record_id} in {file}"
        )

    def _add_records(self, arrival: Arrival) -> None:
        """Plans one file's records in place of those with their IDs, unless those are newer."""
        database = arrival.database
        revision = self._revision(database)
        for record_id, kept_records in arrival.by_id.items():
            arriving, *repeats = kept_records
            ordinals = revision.ordinals(record_id)
            held = revision.planned(ordinals[0]) if ordinals else None
            if held and is_older(arriving.record(database), held.record(database)):
                self._older[database, record_id] = arrival.file
                continue
            if held and not arriving.harvested:  # it keeps its item, since a later harvest may still delete it
                arriving = arriving._replace(harvested=held.harvested)
            revision.replace(record_id, [arriving, *repeats])
        for kept in arrival.without_id:
            revision.add(kept)

    def _add_deletions(self, harvest: Harvest) -> None:
        """Marks the records that the harvest deletes as deleted.

        OAI-PMH deletes by an item's identifier alone, so the store must know which record came as that item.
        """
        unknown = []
        for item in sorted(harvest.deletions.keys() - harvest.records.keys()):
            datestamp = harvest.deletions[item].datestamp
            holders = self._holders_of(item)
            if len(holders) == 1:
                ((database, ordinals),) = holders.items()
                for ordinal in ordinals:
                    self._delete(self._revision(database), ordinal, Harvested(item, datestamp))
            elif holders:
                self.is_whole = False
                notices.warning(f"the deletion of {item} was NOT MADE: several databases have it; give --database")
            else:
                unknown.append(item)
        self._say_what_is_unknown(unknown)

    def _searched_databases(self) -> list[str]:
        """Returns the databases in which a deleted item is looked for: the one that the user has named, or all."""
        return [name for name in self._store.files if self._database in (None, name)]

    def _holders_of(self, item: str) -> dict[str, list[int]]:
        """Returns the ordinals of the records that came as this item, for each database that has any."""
        holders = {}
        for name in self._searched_databases():
            ordinals = self._store.files[name].ordinals_of_item(item)
            if ordinals:
                holders[name] = ordinals
        return holders

    def _delete(self, revision: Revision, ordinal: int, deletion: Harvested) -> None:
        kept = revision.planned(ordinal)
        if kept is None or kept.harvested is None:
            return
        if kept.harvested.item != deletion.item:
            return  # the update has brought the record as another item
        if is_before(deletion.datestamp, kept.harvested.datestamp):
            self._older[revision.database, kept.id or deletion.item] = "the harvest's deletions"
            return
        record = kept.record(revision.database)
        mark_deleted(record)
        record.harvested = deletion
        revision.put(ordinal, KeptRecord.of(record))

    def _say_what_is_unknown(self, items: list[str]) -> None:
        """Warns of the deleted items that no stored record came as.

        An item may be unknown just because the store was loaded from an export, and not from a harvest.
        """
        if not items:
            return
        files = [self._store.files[name] for name in self._searched_databases()]
        deletions = counted(len(items), "deletion")
        if all(file.is_all_harvested() for file in files):
            notices.warning(f"{deletions} of the harvest passed over: the store has no record that came as {items[0]}")
            return
        self.is_whole = False
        notices.warning(
            f"{deletions} of the harvest NOT MADE: the store does not know which record {items[0]} is, since not all "
            "of its records came from a harvest; load a whole harvest, or send the deleted records themselves"
        )


def survivors_among_the_changed(revision: Revision) -> dict[str, list[int]]:
    """Returns the ordinals of the changed records that name an ID as merged into them, by that ID."""
    if revision.database != UNIMARC:
        return {}
    survivors = defaultdict(list)
    for ordinal, kept in revision.incoming().items():
        for merged_id in unimarc.merged_ids(kept.record(UNIMARC)):
            survivors[merged_id].append(ordinal)
    return survivors


def _add_merges(revision: Revision) -> None:
    """Marks the records that were merged into others as deleted.

    IdRef sends only the record that survives a merge, with the other's ID in an 035.
    """
    survivors = survivors_among_the_changed(revision)
    merged = []
    for record_id in sorted(revision.changed_ids() | survivors.keys()):
        claimants = _claimants(revision, record_id, survivors)
        if not claimants:
            continue
        for record in revision.records(record_id):
            if any(_has_merged(claimant, record) for claimant in claimants):
                merged.append(record)
    for record in merged:
        mark_deleted(record)
        revision.put(record.ordinal, KeptRecord.of(record))


def _claimants(revision: Revision, record_id: str, survivors: dict[str, list[int]]) -> list[Record]:
    """Returns the records, changed or stored, that may name this ID as merged into them."""
    ordinals = set(survivors.get(record_id, ()))
    if revision.file:
        ordinals.update(revision.file.ordinals_with_merged_id(record_id))
    return revision.records_at(ordinals)


def _has_merged(survivor: Record, record: Record) -> bool:
    """Tells whether a live record was merged into a live survivor.

    A record that claims the survivor in turn, or was changed after the merge, is left for an editor.
    """
    if record.id not in unimarc.merged_ids(survivor):
        return False
    if survivor.id in unimarc.merged_ids(record):
        return False
    are_both_live = Authority(survivor).live and Authority(record).live
    return are_both_live and not is_older(survivor, record)


def drop_repeats_without_id(revision: Revision) -> None:
    """Drops each new record without an ID that the store has already.

    Such a record replaces none, and the same update, made twice, must not double it.
    """
    without_id = {ordinal: kept for ordinal, kept in revision.incoming().items() if kept.id is None}
    if not without_id or revision.file is None:
        return
    stored_data = set()
    for ordinal in revision.file.ordinals(None):
        stored = revision.stored(ordinal)
        if stored:
            stored_data.add(stored.data)
    for ordinal, kept in without_id.items():
        if kept.data in stored_data and revision.stored(ordinal) is None:
            revision.put(ordinal, None)
