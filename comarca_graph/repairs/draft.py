"""One database as it would be after some edits. A draft never changes; an edit gives a new one."""

from collections.abc import Iterable, Mapping

from ..index.entries import Link, entry_of
from ..index.index import Index
from ..records.authority import Authority
from ..records.headings import match_key
from ..records.model import Field, Record, compose
from .edits import Edit, applied
from .shelf import Shelf

_MOST_CACHED = 5000  # records


class Draft:
    """A database's index and whole records, with the records that edits have `changed` in place of the originals."""

    def __init__(self, index: Index, shelf: Shelf, changed: Mapping[int, Record] | None = None) -> None:
        self.index = index
        self.changed = changed or {}
        self._shelf = shelf
        self._authorities: dict[int, Authority] = {}
        self._stray_links: dict[int, dict[str, list[Link]]] = {}  # by record, and by the key of their text

    def record(self, node: int) -> Record:
        """Returns a whole record. For `fix` it is not even normalised: what is not repaired must stay as it is."""
        return self.authority(node).record

    def authority(self, node: int) -> Authority:
        """Returns what a record means. The records that were lately asked for are kept in memory."""
        if node not in self._authorities:
            if len(self._authorities) == _MOST_CACHED:
                self._authorities.clear()
            record = self.changed.get(node)
            if record is None:
                record = self._shelf.record(node, self.index.entries[node])
            self._authorities[node] = Authority(record)
        return self._authorities[node]

    def field(self, node: int, position: int) -> Field:
        """Returns the field at this position of a record, counted from 1."""
        return self.record(node).fields[position - 1]

    def stray_links_naming(self, node: int, other: int) -> list[Link]:
        """Returns a record's 5XX whose text is the other's heading, but which lead to no live record of that name."""
        if node not in self._stray_links:
            self._stray_links[node] = self._stray_links_by_text(node)
        by_text = self._stray_links[node]
        keys = dict.fromkeys(map(match_key, self.index.entries[other].headings))
        links = []
        for key in keys:
            links += by_text.get(key, [])
        return links

    def _stray_links_by_text(self, node: int) -> dict[str, list[Link]]:
        by_text: dict[str, list[Link]] = {}
        for link in self.index.entries[node].links:
            if link.tag[0] == "5" and not self._arrives(link):
                by_text.setdefault(match_key(link.text), []).append(link)
        return by_text

    def _arrives(self, link: Link) -> bool:
        """Tells whether a link's ID leads to a live record that has the link's text as its heading."""
        target = self.index.by_id.get(link.number)
        if target is None or not self.index.live[target]:
            return False
        return self.index.entries[target].is_called(link.text)

    def narrowed(self, scope: Iterable[int]) -> "Draft":
        """Returns a draft in which the checks go through only these records."""
        return Draft(self.index.narrowed(sorted(scope)), self._shelf, self.changed)

    def edited(self, edits: Iterable[Edit]) -> "Draft":
        """Returns a new draft, with these edits made."""
        edits_by_node: dict[int, list[Edit]] = {}
        for edit in edits:
            edits_by_node.setdefault(edit.node, []).append(edit)
        changed = dict(self.changed)
        entries = {}
        for node, own_edits in edits_by_node.items():
            record = applied(self.record(node), own_edits)
            changed[node] = record
            entries[node] = entry_of(Authority(compose(record)))
        return Draft(self.index.edited(entries), self._shelf, changed)
