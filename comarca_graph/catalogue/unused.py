"""Finds the records that no title uses and no used record needs."""

from collections.abc import Iterator

from ..auditing import of_titles as checks
from ..format.relations import BROADER
from ..index.entries import Link
from ..index.index import Index
from .tally import Tally

_LARGER_BODY = "xxxq"
_UPWARDS = (BROADER, _LARGER_BODY)


def unused_records(tally: Tally) -> list[int]:
    """Returns the live authority records that are neither used nor needed.

    Reference and explanatory records are left out, since no title is meant to use them.
    """
    wanted = _used_or_needed(tally)
    unused = []
    for node, entry in tally.index.live_entries():
        if entry.is_authority and node not in wanted:
            unused.append(node)
    return unused


def _used_or_needed(tally: Tally) -> set[int]:
    """Returns the records that titles use, and those that are needed.

    A used record needs every record that it links to. A needed record needs in turn only the records above it, and its
    own record in another language.
    """
    index = tally.index
    used = {node for node, count in enumerate(tally.uses) if count}
    for record_id in tally.faults[checks.LINK_TO_DELETED]:  # their titles are to move
        used.update(index.successors_of_id(record_id).nodes)
    waiting: list[int] = []
    for node in used:
        waiting += _needed_by(index, node, is_used=True)
    wanted = set(used)
    while waiting:
        node = waiting.pop()
        if node not in wanted:
            wanted.add(node)
            waiting += _needed_by(index, node, is_used=False)
    return wanted


def _needed_by(index: Index, node: int, *, is_used: bool) -> Iterator[int]:
    """Yields the records that a record needs. A deleted record needs its successors, and none that it links to."""
    if not index.live[node]:
        yield from index.successors(node).nodes
        return
    entry = index.entries[node]
    for link in entry.links:
        if link.number not in index.by_id:
            continue
        if is_used or _leads_up_or_to_a_parallel(link):
            yield index.by_id[link.number]
    for reference in entry.subject.references:
        yield from index.called(reference.text)


def _leads_up_or_to_a_parallel(link: Link) -> bool:
    return link.code in _UPWARDS or link.tag[0] == "7"
