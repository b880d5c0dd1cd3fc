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
        """`database` is the one that the user has named, if any."""
        self._store, self._database = store, database
        self.revisions: dict[str, Revision] = {}
        self.is_whole = True  # false if a deletion could not be made
        self._older: dict[tuple[str, str], str] = {}  # the file, by the database and ID of a version that is left out

    def _revision(self, database: str) -> Revision:
        if database not in self.revisions:
            self.revisions[database] = Revision(self._store.path, database, self._store.files.get(database))
        return self.revisions[database]

    def plan(self, arrivals: list[Arrival], harvest: Harvest) -> None:
        """Takes the files one after another, and then what follows from all of them."""
        for arrival in arrivals:
            self._add_records(arrival)
        self._add_deletions(harvest)
        if UNIMARC in self.revisions:
            _add_merges(self.revisions[UNIMARC])
        if self._older:
            (_, record_id), file = next(iter(self._older.items()))
            notices.warning(
                f"{counted(len(self._older), 'record')} left out, since a newer version is in the store or in the "
                f"update; the first is {record_id} in {file}"
            )

    def _add_records(self, arrival: Arrival) -> None:
        revision = self._revision(arrival.database)
        for record_id, contents in arrival.by_id.items():
            held = [revision.content(place) for place in revision.ordinals(record_id)]
            first = held[0] if held else None
            if first and is_older(contents[0].record(arrival.database), first.record(arrival.database)):
                self._older[arrival.database, record_id] = arrival.file
                continue
            if first and not contents[0].harvested:  # a later harvest may still delete it
                contents = [contents[0]._replace(harvested=first.harvested), *contents[1:]]
            revision.replace(record_id, contents)
        for content in arrival.without_id:
            revision.add(content)

    def _add_deletions(self, harvest: Harvest) -> None:
        """OAI-PMH deletes by an item's identifier alone, so the store must know which record came as that item."""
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
        return [name for name in self._store.files if self._database in (None, name)]

    def _holders_of(self, item: str) -> dict[str, list[int]]:
        holders = {}
        for name in self._searched_databases():
            if ordinals := self._store.files[name].ordinals_of_item(item):
                holders[name] = ordinals
        return holders

    def _delete(self, revision: Revision, ordinal: int, deletion: Harvested) -> None:
        content = revision.content(ordinal)
        if content is None or content.harvested is None or content.harvested.item != deletion.item:
            return  # the update has brought the record as another item
        if is_before(deletion.datestamp, content.harvested.datestamp):
            self._older[revision.database, content.id or deletion.item] = "the harvest's deletions"
            return
        record = content.record(revision.database)
        mark_deleted(record)
        record.harvested = deletion
        revision.put(ordinal, KeptRecord.of(record))

    def _say_what_is_unknown(self, items: list[str]) -> None:
        """An item may be unknown just because the store was loaded from an export, and not from a harvest."""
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
    """Returns the places of the changed records that name an ID as merged into them, by that ID."""
    survivors = defaultdict(list)
    for place, content in revision.changes.items():
        if content and revision.database == UNIMARC:
            for merged_id in unimarc.merged_ids(content.record(UNIMARC)):
                survivors[merged_id].append(place)
    return survivors


def _add_merges(revision: Revision) -> None:
    """IdRef sends only the record that survives a merge, with the other's ID in an 035."""
    survivors = survivors_among_the_changed(revision)
    deleted = []
    for record_id in sorted(revision.changed_ids() | survivors.keys()):
        stored = revision.file.ordinals_with_merged_id(record_id) if revision.file else []
        places = {*stored, *survivors.get(record_id, ())}
        claimants = [revision.record(place) for place in places if revision.content(place)]
        for record in revision.records(record_id) if claimants else []:
            if any(_has_merged(claimant, record) for claimant in claimants):
                deleted.append(record)
    for record in deleted:
        mark_deleted(record)
        revision.put(record.ordinal, KeptRecord.of(record))


def _has_merged(survivor: Record, record: Record) -> bool:
    """A record that was changed after the merge, or claims the survivor in turn, is left for an editor."""
    if record.id not in unimarc.merged_ids(survivor) or survivor.id in unimarc.merged_ids(record):
        return False
    return Authority(survivor).live and Authority(record).live and not is_older(survivor, record)


def drop_repeats_without_id(revision: Revision) -> None:
    """A record without an ID replaces none. The same update, made twice, must not double it."""
    added = [place for place, content in revision.changes.items() if content and content.id is None]
    if not added or revision.file is None:
        return
    stored = [revision.stored(place) for place in revision.file.ordinals(None)]
    known = {content.data for content in stored if content}
    for place in added:
        content = revision.changes[place]
        if content and content.data in known and revision.stored(place) is None:
            revision.put(place, None)
