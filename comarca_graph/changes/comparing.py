"""Says in what way each record has changed, and what an editor should look into."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from ..files.reading import Reading
from ..findings import id_order
from ..format.relations import BROADER
from ..messages import IN_ENGLISH, Message, Wording, counting, joined, say
from ..records.authority import Authority
from ..records.headings import match_key, text_marks
from ..records.model import DATABASES, UNIMARC, Field, Record
from ..records.replacements import Replacements
from .aftermath import Aftermath, Key, LookUp, answer_of
from .digests import Unlike, unlike

KINDS = ADDED, REMOVED, DEPRECATED, RENAMED, MOVED, EDITED = (
    "added",
    "removed",
    "deprecated",
    "renamed",
    "moved",
    "edited",
)
KIND_NAMES = {
    ADDED: say("added"),
    REMOVED: say("removed"),
    DEPRECATED: say("deprecated"),
    RENAMED: say("renamed"),
    MOVED: say("moved"),
    EDITED: say("edited"),
}
_MOST_NAMED = 5


@dataclass(frozen=True)
class Difference:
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
        return [record_id for ids in (self.before, self.after) if ids for record_id in ids.split(", ")]


@dataclass(frozen=True)
class Remark:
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
        counts = Counter(change.change for change in self.changes)
        return {kind: counts[kind] for kind in KINDS}

    def _counted(self) -> Message:
        counts = {kind: count for kind, count in self.summary.items() if count}
        parts = [say("%(number)s %(kind)s", number=count, kind=KIND_NAMES[kind]) for kind, count in counts.items()]
        return joined(parts) or say("no changes")

    def _worded(self, language: Wording) -> "Differences":
        """Returns the same with plain text in this language for the remarks."""
        remarks = [replace(remark, message=language.words(remark.message)) for remark in self.remarks]
        return replace(self, remarks=remarks, _language=language)

    def __str__(self) -> str:
        return self._language.words(self._counted())

    def __repr__(self) -> str:
        return f"<Differences: {self}>"


def _broader(authority: Authority) -> set[str]:
    return {point.number for point in authority.related if point.relation == BROADER and point.number}


def _listed(ids: set[str]) -> str | None:
    return ", ".join(sorted(ids, key=id_order)) or None


def _without(whole: Field, codes: str) -> Field:
    return replace(whole, subfields=[(code, value) for code, value in whole.subfields if code not in codes])


def _other_lines(authority: Authority, kinds: set[str], moved_ids: set[str]) -> list[tuple[str, str]]:
    """The record's lines, each after what is left of it without the changes of these kinds."""
    record = authority.record
    heading = authority.headings[0].position if RENAMED in kinds and authority.headings else 0
    moves = {point.position for point in authority.related if point.relation == BROADER and point.number in moved_ids}
    lines = []
    if record.leader:
        lines.append((record.leader[6 if DEPRECATED in kinds else 5 :], f"LDR    {record.leader.strip()}"))
    for position, each in enumerate(record.fields, 1):
        rest = each
        if position == heading:
            rest = replace(_without(each, "".join(text_marks(each))), indicators="")
        elif each.tag == "001" and DEPRECATED in kinds:
            rest = _without(each, "ax")
        if position not in moves:
            lines.append((repr(rest), str(each)))
    return lines


def _missing_from(other: list[tuple[str, str]], lines: list[tuple[str, str]]) -> str | None:
    there = Counter(rest for rest, _ in other)
    missing = []
    for rest, line in lines:
        there[rest] -= 1
        if there[rest] < 0:
            missing.append(line)
    return "\n".join(missing) or None


def _changes_in(old: Authority, new: Authority) -> Iterator[Difference]:
    change = partial(Difference, database=new.record.database, record=new.record.id, heading=new.heading)
    found = []
    if old.live and not new.live:
        found.append(change(DEPRECATED, after=_listed({point.number for point in new.pointers if point.tag == "001"})))
    if old.heading != new.heading:
        found.append(change(RENAMED, before=old.heading, after=new.heading))
    if moved_ids := _broader(old) ^ _broader(new):
        found.append(change(MOVED, before=_listed(_broader(old)), after=_listed(_broader(new))))
    yield from found
    before, after = (_other_lines(side, {each.change for each in found}, moved_ids) for side in (old, new))
    gone, come = _missing_from(after, before), _missing_from(before, after)
    if gone or come:
        yield change(EDITED, before=gone, after=come)
    elif [rest for rest, _ in before] != [rest for rest, _ in after]:  # the order of the fields
        yield change(EDITED, before=_missing_from([], before), after=_missing_from([], after))


def _changes(records: Unlike) -> Iterator[Difference]:
    sides: dict[Key, tuple[list[Record], list[Record]]] = defaultdict(lambda: ([], []))
    for side, some in enumerate(records):
        for record in some:
            sides[record.database, record.id][side].append(record)
    for database, record_id in sorted(sides, key=lambda key: (key[0], id_order(key[1]))):
        # By content, so that the order of records that share an ID, or have none, does not count.
        olds, news = (
            [Authority(record) for record in sorted(some, key=lambda record: repr(record.fields))]
            for some in sides[database, record_id]
        )
        pairs = min(len(olds), len(news)) if record_id else 0
        for old, new in zip(olds[:pairs], news, strict=False):
            yield from _changes_in(old, new)
        yield from (Difference(REMOVED, database, record_id, old.heading) for old in olds[pairs:])
        yield from (Difference(ADDED, database, record_id, new.heading) for new in news[pairs:])


def _passed_headings(changes: list[Difference]) -> Iterator[Remark]:
    """A heading that passes from a deleted record to its replacement has gone the proper way."""
    given_up: dict[tuple[str, str], Difference] = {}
    for change in changes:
        heading = change.before if change.change == RENAMED else change.heading
        if change.change in (REMOVED, DEPRECATED, RENAMED) and change.record and heading:
            given_up.setdefault((change.database, match_key(heading)), change)
    for change in changes:
        earlier = given_up.get((change.database, match_key(change.heading)))
        if change.change not in (ADDED, RENAMED) or not earlier or earlier.record == change.record:
            continue
        if earlier.change != DEPRECATED or change.record not in (earlier.after or "").split(", "):
            message = say(
                'the heading "%(heading)s" has passed from %(one)s to %(other)s',
                heading=change.heading,
                one=earlier.record or "",
                other=change.record or say("(no ID)"),
            )
            yield Remark(change.database, change.record, message)


def _vanished(changes: list[Difference], aftermath: Aftermath) -> Iterator[Remark]:
    removed = {(change.database, change.record): change for change in changes if change.change == REMOVED}
    for (database, record_id), change in removed.items():
        known = aftermath.of[database]
        if record_id is None or known.with_id(record_id) or not known.naming[record_id]:
            continue
        ids = sorted(known.naming[record_id], key=id_order)
        some = ", ".join(ids[:_MOST_NAMED]) + (", ..." if ids[_MOST_NAMED:] else "")
        message = counting(
            "%(record)s has vanished without being deleted, and is still named by %(number)s record: %(ids)s",
            "%(record)s has vanished without being deleted, and is still named by %(number)s records: %(ids)s",
            len(ids),
            record=f'{record_id} "{change.heading}"',
            ids=some,
        )
        yield Remark(database, record_id, message)


def _with_successors(changes: list[Difference], were_live: set[Key], aftermath: Aftermath) -> list[Difference]:
    """Gives each deprecated record the end of its chain. One that was merged away is deprecated too, not removed."""
    replacements = {database: Replacements(aftermath.of[database]) for database in DATABASES}
    found = []
    for change in changes:
        may_be_merged = change.change == REMOVED and (change.database, change.record) in were_live
        if change.record and (change.change == DEPRECATED or may_be_merged):
            for record_id in change._named_ids():
                aftermath.of[change.database].with_id(record_id)  # asked for at once, which spares a round
            if ids := replacements[change.database].of_id(change.record).ids:
                change = replace(change, change=DEPRECATED, after=", ".join(ids))
        found.append(change)
    return found


def _headings(changes: list[Difference], aftermath: Aftermath) -> dict[Key, str]:
    """Returns the heading of each ID that a change names."""
    headings: dict[Key, str] = {(change.database, change.record): change.heading for change in changes}
    for change in changes:
        for record_id in change._named_ids():
            if heading := aftermath.of[change.database].heading(record_id):
                headings[change.database, record_id] = heading
    return headings


def differences_in(records: Unlike, look_up: LookUp) -> Differences:
    """Describes the changes. `look_up` asks all the new records about the IDs that are gone or are named."""
    plain_changes = list(_changes(records))
    unimarc = [record for record in records.old if record.database == UNIMARC]
    were_live: set[Key] = {(UNIMARC, record.id) for record in unimarc if Authority(record).live}
    aftermath = Aftermath(look_up)
    while True:
        changes = _with_successors(plain_changes, were_live, aftermath)
        remarks = [*_passed_headings(changes), *_vanished(changes, aftermath)]
        headings = _headings(changes, aftermath)
        if not aftermath.fetch_what_was_asked():
            return Differences(changes, remarks, headings, _filing_texts(records))


def _filing_texts(records: Unlike) -> dict[str, str]:
    """Returns how those headings are filed that begin with words which do not count, such as an article."""
    texts = {}
    for authority in map(Authority, records.old + records.new):
        if authority.headings and (filed := authority.filing_text(authority.headings[0])) != authority.heading:
            texts[authority.heading] = filed
    return texts


def compared(old: Reading, new: Reading) -> Differences:
    """Compares two readings. It takes more passes over the new one if a record was removed, moved or deleted."""
    return differences_in(unlike(old, new), lambda wanted: new.map(partial(answer_of, wanted)))
