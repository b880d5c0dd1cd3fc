"""A worker's share of a reading: it parses one batch, runs the job on it, and accounts for what was lost."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from ..findings import DAMAGED, ERROR, NO_ID, WARNING, Finding
from ..messages import joined, say
from ..records import unimarc
from ..records.authority import Authority
from ..records.model import BIBLIOGRAPHIC, UNIMARC, Record, compose
from ..records.public import PublicView
from .forms.cutting import RecordText, Unreadable
from .origins import Origin

Result = TypeVar("Result")
Job = Callable[[list[Record]], Result]

_MOST_RECORDS = 400
_MOST_TEXT = 2_000_000  # characters


@dataclass
class Batch:
    origin: Origin
    first_ordinal: int
    record_texts: list[RecordText | Record]
    normalise: bool
    occurrences: dict[int, int] = field(default_factory=dict)  # by ordinal, for records whose ID came before
    full_ids: dict[str, str] = field(default_factory=dict)  # BnF's, by the short numbers that its records use


@dataclass
class Done(Generic[Result]):
    results: list[Result] = field(default_factory=list)  # one, or none if no record of the batch could be read
    ids: dict[int, str | None] = field(default_factory=dict)  # by ordinal
    findings: list[Finding] = field(default_factory=list)
    rejected: list[RecordText] = field(default_factory=list)
    short_numbers: set[str] = field(default_factory=set)  # they may be BnF's, which only all the records can tell
    has_links: bool | None = None  # whether any 5XX has an ID; None if there is no 5XX


def grouped(record_texts: Iterable[RecordText | Record]) -> Iterator[list[RecordText | Record]]:
    group, size = [], 0
    for record_text in record_texts:
        group.append(record_text)
        if isinstance(record_text, RecordText):
            size += len(record_text.text)
        if len(group) == _MOST_RECORDS or size > _MOST_TEXT:
            yield group
            group, size = [], 0
    if group:
        yield group


def run(job: Job[Result], view: PublicView | None, batch: Batch) -> Done[Result]:
    """With a `view`, the job never sees what is withheld."""
    done: Done[Result] = Done()
    records = []
    seen: Counter[str] = Counter()  # no two records of a batch may share an address, even on a first try
    for ordinal, record_text in enumerate(batch.record_texts, batch.first_ordinal):
        if (record := _read(batch, record_text, ordinal, done)) is None:
            continue
        if record.database in BIBLIOGRAPHIC:  # nothing links to a title, and its ID is not kept
            records.append(record)
            continue
        _note_links(record, batch, done)
        if view:
            record = view(record)
        records.append(record)
        done.ids[ordinal] = record.id
        if record.id is None:
            message = say("the record has no ID, so nothing can link to it")
            cure = say("add 000 $x")
            done.findings.append(Authority(record).finding(NO_ID, WARNING, message, suggestion=cure))
        else:
            seen[record.id] += 1
            record.occurrence = batch.occurrences.get(ordinal, seen[record.id])
    if records:
        done.results.append(job(records))
    return done


def _note_links(record: Record, batch: Batch, done: Done[Result]) -> None:
    if not done.has_links and (related := [field for field in record.fields if field.tag[0] == "5"]):
        done.has_links = any(field.get(unimarc.number_code(field, record)) for field in related)
    if record.database == UNIMARC and (numbers := unimarc.short_numbers(record)):
        done.short_numbers.update(numbers)
        record.full_ids = {number: batch.full_ids[number] for number in numbers if number in batch.full_ids}


def _read(batch: Batch, record_text: RecordText | Record, ordinal: int, done: Done[Result]) -> Record | None:
    origin = batch.origin
    problems: list[str] = []
    if isinstance(record_text, Record):
        record = replace(record_text)
    else:
        try:
            record = origin.record(record_text, problems)
        except Unreadable as cause:
            done.findings.append(replace(origin.loss(record_text, cause.args[0]), _ordinal=ordinal))
            done.rejected.append(record_text)
            return None
    if batch.normalise:
        record = compose(record)
    record.ordinal = ordinal
    if problems and isinstance(record_text, RecordText):
        causes = joined(dict.fromkeys(problems), "; ")
        message = say("the record at %(place)s is damaged: %(cause)s", place=origin.place(record_text), cause=causes)
        done.findings.append(Authority(record).finding(DAMAGED, ERROR, message))
        done.rejected.append(record_text)
    return record
