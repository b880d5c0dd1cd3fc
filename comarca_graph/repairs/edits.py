"""A cure as data: the same edits are printed in a report and applied by `fix`."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..files.forms.lines import typed
from ..index.index import Index
from ..messages import Message, joined, say
from ..records.model import Field, Record


class Edit(NamedTuple):
    """A change to one field of one record: it is replaced, added (no `before`) or removed (no `after`)."""

    node: int
    position: int  # of `before`, from 1; 0 if there is none
    before: Field | None
    after: Field | None

    def describe(self, record: str) -> Message:
        """Returns what an editor is to do in the record with this ID or name."""
        if self.before and self.after:
            return say(
                "in %(record)s, replace the %(tag)s with: %(field)s",
                record=record,
                tag=self.before.tag,
                field=typed(self.after),
            )
        if self.after:
            return say("add to %(record)s: %(field)s", record=record, field=typed(self.after))
        assert self.before
        return say("remove from %(record)s: %(field)s", record=record, field=typed(self.before))


class Tie(NamedTuple):
    """The link that a cure makes or mends."""

    source: int
    target: int
    block: str  # the first digit of its tag
    code: str  # its $5

    @property
    def ends(self) -> tuple[int, int]:
        """Returns the source and the target."""
        return self.source, self.target


@dataclass(frozen=True, kw_only=True)
class Cure:
    """What would end a finding: edits, advice for an editor, or both."""

    edits: tuple[Edit, ...] = ()
    tie: Tie | None = None
    advice: str = ""  # what an editor must decide first; it leads up to the edits, if there are any
    doubts_the_id: bool = False  # whether it is in doubt that the link leads to the right record at all
    could_mean: tuple[int, ...] = ()  # if so, the records that its text fits

    @property
    def is_sure(self) -> bool:
        """Tells whether `fix` may try the edits, since an editor has nothing to decide first."""
        return bool(self.edits) and not self.advice

    @property
    def adds_a_field(self) -> bool:
        return any(edit.before is None for edit in self.edits)

    @property
    def old_fields(self) -> list[Field]:
        """Returns the fields that the edits replace or remove."""
        return [edit.before for edit in self.edits if edit.before]

    def describe(self, index: Index) -> Message:
        """Returns the advice, followed by the edits."""
        edits = []
        for edit in self.edits:
            entry = index.entries[edit.node]
            edits.append(edit.describe(entry.id or entry.name))
        return joined([self.advice, joined(edits, "; ")])


def applied(record: Record, edits: Iterable[Edit]) -> Record:
    """Returns a copy of the record with the edits made.

    A field that keeps its tag keeps its place. Any other goes after the last one whose tag is not higher.
    """
    kept: list[Field | None] = list(record.fields)  # None where a field has left its place
    to_insert: dict[str, list[Field]] = {}  # by tag
    for edit in edits:
        if _keeps_its_tag(edit):
            kept[edit.position - 1] = edit.after
            continue
        if edit.before:
            kept[edit.position - 1] = None
        if edit.after:
            to_insert.setdefault(edit.after.tag, []).append(edit.after)
    fields = [field for field in kept if field is not None]
    for tag in sorted(to_insert):
        place = _place_for(tag, fields)
        fields[place:place] = to_insert[tag]
    return replace(record, fields=fields)


def _keeps_its_tag(edit: Edit) -> bool:
    if edit.before is None or edit.after is None:
        return False
    return edit.before.tag == edit.after.tag


def _place_for(tag: str, fields: list[Field]) -> int:
    """Returns the place in the list just after the last field whose tag is not higher than this one."""
    place = len(fields)
    while place > 0 and fields[place - 1].tag > tag:
        place -= 1
    return place
