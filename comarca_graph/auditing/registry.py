"""Defines a check and the fault that it sees, and keeps the list of checks. The modules beside this one hold them."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ..findings import Sketch
from ..index.entries import Link
from ..index.index import Index
from ..messages import Message
from ..records.model import DATABASES


@dataclass(slots=True)
class Fault:
    """Something wrong that a check sees in a record.

    It becomes a finding once the check's ID and severity, and the record's heading and file, are added to it.
    """

    node: int  # of the record that it stands in
    message: Message
    _: KW_ONLY
    tag: str | None = None
    position: int = 0
    subfield: str | None = None
    value: str | None = None
    related: tuple[str, ...] = ()  # the IDs of the other records that it concerns
    suggestion: Message | None = None
    sketch: Sketch | None = None
    severity: str | None = None  # if it is not the check's own
    link: Link | None = None
    answers: tuple[str, ...] = ()  # the codes that a missing link back may have
    circle: Collection[int] = ()  # the records of a cycle
    through: Callable[[], Iterable[int]] | None = None  # the records on a path that it rests on, worked out if asked


def link_fault(node: int, link: Link, message: Message, **details: Any) -> Fault:
    """Returns a fault that stands in the ID of a link. `details` set further members of Fault, or replace those."""
    usual: dict[str, Any] = {"subfield": link.subfield, "value": link.number, "related": (link.number,)}
    return Fault(node, message, tag=link.tag, position=link.position, link=link, **(usual | details))


Finder = Callable[[Index], Iterator[Fault]]


@dataclass(frozen=True, kw_only=True)
class Check:
    """One check of the audit: the function that finds its faults, and how they are to be reported."""

    id: str
    severity: str
    name: str  # a few words, which the catalogues translate like the explanation
    explanation: str
    find: Finder
    databases: tuple[str, ...] = DATABASES
    needs_whole: bool = False  # its conclusion holds only if the files are the whole database
    about_group: bool = False  # its finding could as well stand in any of the related records
    names_matches: bool = False  # its related records are a sample of those that match, and may change
    disputes: bool = True  # whether a link that it speaks of may have to go, so that no cure should complete it
    covers: tuple[str, ...] = ()  # the format checks whose finding in the same field would say less of the same fault
    covered_by: tuple[str, ...] = ()  # the format checks whose finding in the same block of tags says as much

    def faults(self, index: Index) -> Iterator[Fault]:
        """Yields the check's faults. Two fields that give one link, as in two scripts, have one fault between them."""
        links_with_a_fault = set()
        for fault in self.find(index):
            link = fault.link
            if link and _names_a_record(link):
                key = (fault.node, link.tag, link.code, link.number)
                if key in links_with_a_fault:
                    continue
                links_with_a_fault.add(key)
            yield fault


def _names_a_record(link: Link) -> bool:
    """Tells whether a link has an ID of this database. The $3 of a 950 is another system's number."""
    return bool(link.number) and link.tag != "950"


CHECKS: dict[str, Check] = {}  # by ID


def check(id: str, severity: str, name: str, **settings: Any) -> Callable[[Finder], Finder]:
    """Registers a check. The function's docstring is what `--list-checks` prints; `settings` are those of Check."""

    def register(find: Finder) -> Finder:
        explanation = " ".join((find.__doc__ or "").split())
        CHECKS[id] = Check(id=id, severity=severity, name=name, explanation=explanation, find=find, **settings)
        return find

    return register
