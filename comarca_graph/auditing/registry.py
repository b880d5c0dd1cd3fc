"""What a check is. The modules beside this one hold the checks."""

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
    """A finding, less what the check and the index can tell."""

    node: int
    message: Message
    _: KW_ONLY
    tag: str | None = None
    position: int = 0
    subfield: str | None = None
    value: str | None = None
    related: tuple[str, ...] = ()
    suggestion: Message | None = None
    sketch: Sketch | None = None
    severity: str | None = None  # if it is not the check's own
    link: Link | None = None
    answers: tuple[str, ...] = ()  # the codes that a missing link back may have
    circle: Collection[int] = ()  # the records of a cycle
    through: Callable[[], Iterable[int]] | None = None  # the records on a path that it rests on, worked out if asked


def link_fault(node: int, link: Link, message: Message, **details: Any) -> Fault:
    """A fault in a link's $3, unless `details` say otherwise."""
    usual: dict[str, Any] = {"subfield": link.subfield, "value": link.number, "related": (link.number,)}
    return Fault(node, message, tag=link.tag, position=link.position, link=link, **(usual | details))


Finder = Callable[[Index], Iterator[Fault]]


@dataclass(frozen=True, kw_only=True)
class Check:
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
        """Two fields that give one link, as in two scripts, have one fault between them."""
        seen = set()
        for fault in self.find(index):
            if (link := fault.link) and link.number and link.tag != "950":
                key = (fault.node, link.tag, link.code, link.number)
                if key in seen:
                    continue
                seen.add(key)
            yield fault


CHECKS: dict[str, Check] = {}


def check(id: str, severity: str, name: str, **settings: Any) -> Callable[[Finder], Finder]:
    """Registers a check. The function's docstring is what `--list-checks` prints; `settings` are those of Check."""

    def register(find: Finder) -> Finder:
        explanation = " ".join((find.__doc__ or "").split())
        CHECKS[id] = Check(id=id, severity=severity, name=name, explanation=explanation, find=find, **settings)
        return find

    return register
