"""What the writer of a report needs to know besides the report itself."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from ..display.language import ENGLISH, Language
from ..records.model import Record
from .decisions import Decisions
from .overview import DatabaseOverview


@dataclass(frozen=True, kw_only=True)
class Layout:
    """How a text report is laid out."""

    limit: int = 0  # findings of each check; 0 for all
    gravest_last: bool = False  # a terminal is read from the end, a file from the top
    width: int | None = None
    colour: bool = False


@dataclass(frozen=True, kw_only=True)
class Presentation:
    """The language of a report, and what is shown beside its findings."""

    language: Language = ENGLISH
    overview: list[DatabaseOverview] = field(default_factory=list)
    decisions: Decisions = field(default_factory=Decisions)
    records: Callable[[], Iterable[Record]] = tuple  # only HTML calls it, to show the fields
    layout: Layout = Layout()  # only the text report uses it
