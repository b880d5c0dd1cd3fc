"""Says in what way each record has changed, and what an editor should look into.

digests.py has already set aside the records that are the same in both states. The rest are paired by their IDs, and
each pair gives a Difference for each way in which it has changed, so one record may be both renamed and moved.

Some things cannot be told from the changed records alone: where a deleted record's chain of replacements ends, whether
a removed one is still linked to, and what a new broader term is called. aftermath.py finds those among the new records.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from ..files.reading import Reading
from ..findings import id_order
from ..format.relations import BROADER
from ..messages import IN_ENGLISH, Message, Wording, counting, joined, say
from ..records.authority import Authority
from ..records.headings import match_key
from ..records.model import DATABASES, UNIMARC, Record
from ..records.replacements import Replacements
from .aftermath import Aftermath, Key, LookUp, answer_of
from .digests import Unlike, unlike
from .lines import AlreadyListed, edited_lines

ADDED = "added"
REMOVED = "removed"
DEPRECATED = "deprecated"
RENAMED = "renamed"
MOVED = "moved"
EDITED = "edited"
KINDS = (ADDED, REMOVED, DEPRECATED, RENAMED, MOVED, EDITED)
KIND_NAMES = {
    ADDED: say("added"),
    REMOVED: say("removed"),
    DEPRECATED: say("deprecated"),
    RENAMED: say("renamed"),
    MOVED: say("moved"),
    EDITED: say("edited"),
}
_MOST_NAMED = 5  # IDs in one remark


@dataclass(frozen=True)
class Difference:
    """One way in which one record has changed. `change` is its kind, such as "renamed".

    `before` and `after` hold what has changed: the heading, the IDs of broader terms or replacements, or the fields.
    """

    change: str
    database: str
    record: str | None
    heading: str
    before: str | None = None
    after: str | None = None

    def _named_ids(self) -> list[str]:
        """Returns the IDs of the broader terms or replacements that it names."""
        if self.change not in (MOVED, DEPRECATED):
            return []
        return _split_ids(self.before) + _split_ids(self.after)


@dataclass(frozen=True)
class Remark:
    """A warning about a change that may be a mistake."""

    database: str
    record: str | None
    message: str


@dataclass(frozen=True)
class Differences:
    """The `changes` from one state to the other, and `remarks` on those that may be mistakes."""

    changes: list[Difference]
    remarks: list[Remark]
    _headings: dict[Key, str] = field(default_factory=dict, compare=False)  # of the IDs in `before` and `after`
    _filing_texts: dict[str, str] = field(default_factory=dict, compare=False)  # by heading, where they differ
    _language: Wording = field(default=IN_ENGLISH, compare=False)

    @property
    def summary(self) -> dict[str, int]:
        """Returns the number of changes of each kind."""
        counts = Counter(change.change for change in self.changes)
        return {kind: counts[kind] for kind in KINDS}

    def _counted(self) -> Message:
        """Returns the summary in words, such as "2 added, 1 moved"."""
        parts = []
        for kind, count in self.summary.items():
            if count:
                parts.append(say("%(number)s %(kind)s", number=count, kind=KIND_NAMES[kind]))
        if not parts:
            return say("no changes")
        return joined(parts)

    def _worded(self, language: Wording) -> "Differences":
        """Returns a copy whose remarks are plain text in this language."""
        remarks = [replace(remark, message=language.words(remark.message)) for remark in self.remarks]
        return replace(self, remarks=remarks, _language=language)

    def __str__(self) -> str:
        return self._language.words(self._counted())

    def __repr__(self) -> str:
        return f"<Differences: {self}>"


def compared(old: Reading, new: Reading) -> Differences:
    """Compares two readings. It takes more passes over the new one if a record was removed, moved or deleted."""
    return differences_in(unlike(old, new), lambda wanted: new.map(partial(answer_of, wanted)))


def differences_in(records: Unlike, look_up: LookUp) -> Differences:
    """Describes the changes in the records that differ. `look_up` searches all the new records, changed or not."""
    changes_without_successors = list(_changes(records))
    mergeable_ids = _mergeable_ids(records.old)
    aftermath = Aftermath(look_up)
    # The aftermath answers from the records that it has fetched, at first none, and notes what it was asked. So the
    # results are provisional, and are worked out again after each fetch, until a round has asked nothing new.
    while True:
        changes = _with_successors(changes_without_successors, mergeable_ids, aftermath)
        remarks = [*_remarks_on_passed_headings(changes), *_remarks_on_vanished_records(changes, aftermath)]
        headings = _headings_by_id(changes, aftermath)
        if not aftermath.fetch_what_was_asked():
            return Differences(changes, remarks, headings, _filing_texts(records))


def _joined_ids(ids: set[str]) -> str | None:
    """Returns IDs as a Difference lists them."""
    return ", ".join(sorted(ids, key=id_order)) or None


def _split_ids(listed: str | None) -> list[str]:
    """Returns the IDs that a Difference lists."""
    if not listed:
        return []
    return listed.split(", ")


def _changes(records: Unlike) -> Iterator[Difference]:
    """Pairs old and new records by their IDs, and yields their changes in the order of the IDs."""
    old_by_id = _by_id(records.old)
    new_by_id = _by_id(records.new)
    keys = dict.fromkeys([*old_by_id, *new_by_id])
    for database, record_id in sorted(keys, key=_by_database_and_id):
        olds = _in_order_of_content(old_by_id[database, record_id])
        news = _in_order_of_content(new_by_id[database, record_id])
        pair_count = min(len(olds), len(news)) if record_id else 0  # records without an ID cannot be paired
        for place in range(pair_count):
            yield from _changes_in(olds[place], news[place])
        for old in olds[pair_count:]:
            yield Difference(REMOVED, database, record_id, old.heading)
        for new in news[pair_count:]:
            yield Difference(ADDED, database, record_id, new.heading)


def _by_id(records: list[Record]) -> defaultdict[Key, list[Record]]:
    grouped: defaultdict[Key, list[Record]] = defaultdict(list)
    for record in records:
        grouped[record.database, record.id].append(record)
    return grouped


def _by_database_and_id(key: Key) -> tuple[object, ...]:
    database, record_id = key
    return database, id_order(record_id)


def _in_order_of_content(records: list[Record]) -> list[Authority]:
    """Sorts records that share an ID, or have none, so that their order in the file does not count."""
    in_order = sorted(records, key=lambda record: repr(record.fields))
    return [Authority(record) for record in in_order]


def _broader_ids(authority: Authority) -> set[str]:
    ids = set()
    for point in authority.related:
        if point.relation == BROADER and point.number:
            ids.add(point.number)
    return ids


def _changes_in(old: Authority, new: Authority) -> Iterator[Difference]:
    """Yields each way in which one record has changed."""
    difference = partial(Difference, database=new.record.database, record=new.record.id, heading=new.heading)
    is_deprecated = old.live and not new.live
    if is_deprecated:
        replacement_ids = {point.number for point in new.pointers if point.tag == "001"}  # from its $x
        yield difference(DEPRECATED, after=_joined_ids(replacement_ids))
    is_renamed = old.heading != new.heading
    if is_renamed:
        yield difference(RENAMED, before=old.heading, after=new.heading)
    old_broader = _broader_ids(old)
    new_broader = _broader_ids(new)
    if old_broader != new_broader:
        yield difference(MOVED, before=_joined_ids(old_broader), after=_joined_ids(new_broader))
    # "Edited" is for whatever else has changed, so it leaves out the fields that the changes above account for.
    already_listed = AlreadyListed(is_deprecated, is_renamed, moved_ids=old_broader ^ new_broader)
    edited = edited_lines(old, new, already_listed)
    if edited is not None:
        yield difference(EDITED, before=edited.before, after=edited.after)


def _mergeable_ids(records: list[Record]) -> set[Key]:
    """Returns the IDs of the live UNIMARC records. Only such a record can vanish by being merged into another."""
    ids: set[Key] = set()
    for record in records:
        if record.database == UNIMARC and Authority(record).live:
            ids.add((UNIMARC, record.id))
    return ids


def _with_successors(changes: list[Difference], mergeable: set[Key], aftermath: Aftermath) -> list[Difference]:
    """Returns the changes, with each deprecated record's successors in place of the replacements that it names.

    If 1 is replaced by 2, and 2 by 3, the change of 1 names 3. A removed record becomes a deprecated one if it turns
    out to have been merged into another.
    """
    replacements = {database: Replacements(aftermath.by_database[database]) for database in DATABASES}
    completed = []
    for change in changes:
        may_be_merged = change.change == REMOVED and (change.database, change.record) in mergeable
        may_have_successors = change.change == DEPRECATED or may_be_merged
        if change.record and may_have_successors:
            # The chain would come to its replacements only in the next round, so asking now spares a round.
            aftermath.by_database[change.database].ask_for(change._named_ids())
            successor_ids = replacements[change.database].of_id(change.record).ids
            if successor_ids:
                change = replace(change, change=DEPRECATED, after=", ".join(successor_ids))
        completed.append(change)
    return completed


def _given_up_headings(changes: list[Difference]) -> dict[Key, Difference]:
    """Returns the first change by which a record has given up each heading, by the heading's database and key."""
    given_up: dict[Key, Difference] = {}
    for change in changes:
        if change.change not in (REMOVED, DEPRECATED, RENAMED):
            continue
        heading = change.before if change.change == RENAMED else change.heading
        if change.record and heading:
            given_up.setdefault((change.database, match_key(heading)), change)
    return given_up


def _remarks_on_passed_headings(changes: list[Difference]) -> Iterator[Remark]:
    """Yields a remark for each heading that one record has given up and another has taken."""
    given_up = _given_up_headings(changes)
    for change in changes:
        if change.change not in (ADDED, RENAMED):
            continue
        earlier = given_up.get((change.database, match_key(change.heading)))
        if earlier is None or earlier.record == change.record:
            continue
        if earlier.change == DEPRECATED and change.record in _split_ids(earlier.after):
            continue  # from a deleted record to its replacement is the proper way
        message = say(
            'the heading "%(heading)s" has passed from %(one)s to %(other)s',
            heading=change.heading,
            one=earlier.record or "",
            other=change.record or say("(no ID)"),
        )
        yield Remark(change.database, change.record, message)


def _remarks_on_vanished_records(changes: list[Difference], aftermath: Aftermath) -> Iterator[Remark]:
    """Yields a remark for each removed record that new records still link to."""
    removed = {(change.database, change.record): change for change in changes if change.change == REMOVED}
    for (database, record_id), change in removed.items():
        fetched = aftermath.by_database[database]
        if record_id is None or fetched.with_id(record_id):  # another record may have had that ID too
            continue
        linking_ids = sorted(fetched.linking_ids[record_id], key=id_order)
        if not linking_ids:
            continue
        listed = ", ".join(linking_ids[:_MOST_NAMED])
        if len(linking_ids) > _MOST_NAMED:
            listed += ", ..."
        message = counting(
            "%(record)s has vanished without being deleted, and is still named by %(number)s record: %(ids)s",
            "%(record)s has vanished without being deleted, and is still named by %(number)s records: %(ids)s",
            len(linking_ids),
            record=f'{record_id} "{change.heading}"',
            ids=listed,
        )
        yield Remark(database, record_id, message)


def _headings_by_id(changes: list[Difference], aftermath: Aftermath) -> dict[Key, str]:
    """Returns the headings of the changed records, and of the broader terms and replacements that the changes name."""
    headings: dict[Key, str] = {(change.database, change.record): change.heading for change in changes}
    for change in changes:
        for record_id in change._named_ids():
            heading = aftermath.by_database[change.database].heading(record_id)
            if heading:
                headings[change.database, record_id] = heading
    return headings


def _filing_texts(records: Unlike) -> dict[str, str]:
    """Returns the text to sort by for each heading that begins with words which do not count, such as an article."""
    texts = {}
    for authority in map(Authority, records.old + records.new):
        if not authority.headings:
            continue
        filing_text = authority.filing_text(authority.headings[0])
        if filing_text != authority.heading:
            texts[authority.heading] = filing_text
    return texts
