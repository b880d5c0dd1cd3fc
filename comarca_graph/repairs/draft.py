"""One database as it would be after some edits. A draft never changes; an edit gives a new one."""

from collections.abc import Iterable, Mapping

from ..index.entries import Link, entry_of
from ..index.index import Index
from ..records.authority import Authority
from ..records.headings import match_key
from ..records.model import Field, Record, compose
from .edits import Edit, applied
from .shelf import WholeRecords

_MOST_CACHED = 5000  # records


class Draft:
    def __init__(self, index: Index, shelf: WholeRecords, changed: Mapping[int, Record] | None = None) -> None:
        self.index = index
        self.changed = changed or {}
        self._shelf = shelf
        self._authorities: dict[int, Authority] = {}
        self._astray: dict[int, dict[str, list[Link]]] = {}

    def record(self, node: int) -> Record:
        """As it was read: for `fix` not even normalised, since what is not repaired must stay exactly as it is."""
        return self.authority(node).record

    def authority(self, node: int) -> Authority:
        if node not in self._authorities:
            if len(self._authorities) == _MOST_CACHED:
                self._authorities.clear()
            record = self.changed.get(node) or self._shelf.record(node, self.index.entries[node])
            self._authorities[node] = Authority(record)
        return self._authorities[node]

    def field(self, node: int, position: int) -> Field:
        return self.record(node).fields[position - 1]

    def naming(self, node: int, other: int) -> list[Link]:
        """The 5XX of a record that have another's heading as their text, but lead to no live record of that name."""
        index = self.index
        if node not in self._astray:
            by_text = self._astray[node] = {}
            for link in index.entries[node].links:
                target = index.by_id.get(link.number)
                arrives = target is not None and index.live[target] and index.entries[target].is_called(link.text)
                if link.tag[0] == "5" and not arrives:
                    by_text.setdefault(match_key(link.text), []).append(link)
        keys = dict.fromkeys(map(match_key, index.entries[other].headings))
        return [link for key in keys for link in self._astray[node].get(key, ())]

    def narrowed(self, scope: Iterable[int]) -> "Draft":
        return Draft(self.index.narrowed(sorted(scope)), self._shelf, self.changed)

    def edited(self, edits: Iterable[Edit]) -> "Draft":
        by_node: dict[int, list[Edit]] = {}
        for edit in edits:
            by_node.setdefault(edit.node, []).append(edit)
        records = {node: applied(self.record(node), own) for node, own in by_node.items()}
        entries = {node: entry_of(Authority(compose(record))) for node, record in records.items()}
        return Draft(self.index.edited(entries), self._shelf, {**self.changed, **records})
