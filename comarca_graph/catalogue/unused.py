"""Finds the records that no title uses and no used record needs."""

from collections.abc import Iterator

from ..auditing import of_titles as checks
from ..format.relations import BROADER
from ..index.index import Index
from .tally import Tally

# A needed record needs in turn the records above it, and its own record in another language.
_UPWARDS = (BROADER, "xxxq")


def unused_records(tally: Tally) -> list[int]:
    """Returns the live authority records. No title is meant to use a reference or explanatory record."""
    wanted = _used_or_needed(tally)
    authorities = (node for node, entry in tally.index.live_entries() if entry.is_authority)
    return [node for node in authorities if node not in wanted]


def _used_or_needed(tally: Tally) -> set[int]:
    index = tally.index
    used = {node for node, count in enumerate(tally.uses) if count}
    for number in tally.troubles[checks.LINK_TO_DELETED]:  # their titles are to move
        used.update(index.successors_of_id(number).nodes)
    wanted = set(used)
    waiting = [other for node in used for other in _named_by(index, node, by_any_link=True)]
    while waiting:
        node = waiting.pop()
        if node not in wanted:
            wanted.add(node)
            waiting += _named_by(index, node, by_any_link=False)
    return wanted


def _named_by(index: Index, node: int, *, by_any_link: bool) -> Iterator[int]:
    """Yields the records that a record needs. Those that a deleted record links to, it needs no more."""
    if not index.live[node]:
        yield from index.successors(node).nodes
        return
    entry = index.entries[node]
    for link in entry.links:
        is_needed = by_any_link or link.code in _UPWARDS or link.tag[0] == "7"
        if is_needed and link.number in index.by_id:
            yield index.by_id[link.number]
    for reference in entry.subject.references:
        yield from index.called(reference.text)
