"""A cure as data: the same edits are printed in a report and applied by `fix`."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..files.forms.lines import typed
from ..index.index import Index
from ..messages import Message, joined, say
from ..records.model import Field, Record


class Edit(NamedTuple):
    """One field of one record: replaced, added (no `before`) or removed (no `after`)."""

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
    code: str


@dataclass(frozen=True, kw_only=True)
class Cure:
    edits: tuple[Edit, ...] = ()
    tie: Tie | None = None
    advice: str = ""  # what an editor must decide first; it leads up to the edits, if there are any
    disputes: bool = False  # whether it is in doubt that the link leads to the right record at all
    could_mean: tuple[int, ...] = ()  # if so, the records that its text fits

    @property
    def is_sure(self) -> bool:
        return bool(self.edits) and not self.advice

    @property
    def adds_a_field(self) -> bool:
        return any(edit.before is None for edit in self.edits)

    def describe(self, index: Index) -> Message:
        """Returns the advice, followed by the edits."""
        edits = []
        for edit in self.edits:
            entry = index.entries[edit.node]
            edits.append(edit.describe(entry.id or entry.name))
        return joined([self.advice, joined(edits, "; ")])


def applied(record: Record, edits: Iterable[Edit]) -> Record:
    """A field that keeps its tag keeps its place. Any other goes after the last one whose tag is not higher."""
    places: list[Field | None] = list(record.fields)
    new: dict[str, list[Field]] = {}
    for _, position, before, after in edits:
        stays = before and after and before.tag == after.tag
        if before:
            places[position - 1] = after if stays else None
        if after and not stays:
            new.setdefault(after.tag, []).append(after)
    fields = [field for field in places if field]
    for tag in sorted(new):
        place = max((place for place, field in enumerate(fields, 1) if field.tag <= tag), default=0)
        fields[place:place] = new[tag]
    return replace(record, fields=fields)
