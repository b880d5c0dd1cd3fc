"""What a check is. The modules beside this one hold the checks."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..findings import Sketch, id_order
from ..records.model import DATABASES
from .index import Index, Link


class Fault(NamedTuple):
    """A finding, less what the check and the index can tell."""

    node: int
    message: str
    tag: str | None = None
    position: int = 0
    subfield: str | None = None
    value: str | None = None
    related: tuple[str, ...] = ()
    suggestion: str | None = None
    sketch: Sketch | None = None


Finder = Callable[[Index], Iterator[Fault]]


@dataclass(frozen=True)
class Check:
    id: str
    severity: str
    explanation: str
    find: Finder
    databases: tuple[str, ...]
    needs_whole: bool  # its conclusion holds only if the files are the whole database


CHECKS: dict[str, Check] = {}


def check(
    id: str, severity: str, databases: tuple[str, ...] = DATABASES, needs_whole: bool = False
) -> Callable[[Finder], Finder]:
    """Registers a check. The function's docstring is what `--list-checks` prints."""

    def register(find: Finder) -> Finder:
        CHECKS[id] = Check(id, severity, " ".join((find.__doc__ or "").split()), find, databases, needs_whole)
        return find

    return register


def link_fault(node: int, link: Link, message: str, suggestion: str | None = None, also: Iterable[str] = ()) -> Fault:
    return Fault(node, message, link.tag, link.position, link.subfield, link.number, (link.number, *also), suggestion)


def one_each(faults: Iterable[tuple[Link, Fault]]) -> Iterator[Fault]:
    """Two fields that give one link, as in two scripts, have one fault between them."""
    seen = set()
    for link, fault in faults:
        if (key := (fault.node, link.tag, link.code, link.number)) not in seen:
            seen.add(key)
            yield fault


def by_id(index: Index, nodes: Iterable[int]) -> list[int]:
    return sorted(nodes, key=lambda node: (index.entries[node].id is None, id_order(index.entries[node].id), node))


def ids(index: Index, nodes: Iterable[int]) -> tuple[str, ...]:
    return tuple(record_id for node in nodes if (record_id := index.entries[node].id))


def names(index: Index, nodes: list[int], joint: str = ", ", most: int = 5) -> str:
    more = f"{joint}... ({len(nodes) - most:,} more)" if len(nodes) > most else ""
    return joint.join(index.entries[node].name for node in nodes[:most]) + more
