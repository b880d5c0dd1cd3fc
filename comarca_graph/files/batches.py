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

# A batch ends at whichever of these it reaches first.
_MOST_RECORDS = 400
_MOST_TEXT = 2_000_000  # characters


@dataclass
class Batch:
    """Some consecutive records of one file, as a rule not yet parsed, with all that a worker needs to read them."""

    origin: Origin
    first_ordinal: int  # the first record's place among all the records of the run
    record_texts: list[RecordText | Record]
    normalise: bool  # whether to put the text into Unicode NFC
    occurrences: dict[int, int] = field(default_factory=dict)  # by ordinal, for records whose ID came before
    full_ids: dict[str, str] = field(default_factory=dict)  # BnF's, by the short numbers that its records use


@dataclass
class BatchResult(Generic[Result]):
    """What came of one batch: the job's result, and what the reading must know of the batch's records."""

    results: list[Result] = field(default_factory=list)  # one, or none if no record of the batch could be read
    ids: dict[int, str | None] = field(default_factory=dict)  # by ordinal
    findings: list[Finding] = field(default_factory=list)
    rejected: list[RecordText] = field(default_factory=list)  # the texts that were unreadable or damaged
    short_numbers: set[str] = field(default_factory=set)  # they may be BnF's, which only all the records can tell
    has_related: bool = False  # whether there is any 5XX
    has_links: bool = False  # whether any 5XX has an ID


def grouped(record_texts: Iterable[RecordText | Record]) -> Iterator[list[RecordText | Record]]:
    """Yields the records in groups that are small enough for a batch."""
    group = []
    size = 0
    for record_text in record_texts:
        group.append(record_text)
        if isinstance(record_text, RecordText):
            size += len(record_text.text)
        if len(group) == _MOST_RECORDS or size > _MOST_TEXT:
            yield group
            group = []
            size = 0
    if group:
        yield group


def run(job: Job[Result], view: PublicView | None, batch: Batch) -> BatchResult[Result]:
    """Reads a batch's records and runs the job on them. With a `view`, the job never sees what is withheld."""
    outcome: BatchResult[Result] = BatchResult()
    records = []
    times_seen: Counter[str] = Counter()  # no two records of a batch may share an address, even on a first try
    for ordinal, record_text in enumerate(batch.record_texts, batch.first_ordinal):
        record = _read(batch, record_text, ordinal, outcome)
        if record is None:
            continue
        if record.database in BIBLIOGRAPHIC:  # nothing links to a title, and its ID is not kept
            records.append(record)
            continue
        if not outcome.has_links:
            _note_links(record, outcome)
        if record.database == UNIMARC:
            _note_short_numbers(record, batch, outcome)
        if view:
            record = view(record)
        records.append(record)
        outcome.ids[ordinal] = record.id
        if record.id is None:
            outcome.findings.append(_missing_id(record))
        else:
            times_seen[record.id] += 1
            record.occurrence = batch.occurrences.get(ordinal, times_seen[record.id])
    if records:
        outcome.results.append(job(records))
    return outcome


def _missing_id(record: Record) -> Finding:
    message = say("the record has no ID, so nothing can link to it")
    return Authority(record).finding(NO_ID, WARNING, message, suggestion=say("add 000 $x"))


def _note_links(record: Record, outcome: BatchResult[Result]) -> None:
    """Notes whether the record has a 5XX, and whether one of them has an ID."""
    related = [field for field in record.fields if field.tag[0] == "5"]
    if related:
        outcome.has_related = True
        outcome.has_links = any(field.get(unimarc.number_code(field, record)) for field in related)


def _note_short_numbers(record: Record, batch: Batch, outcome: BatchResult[Result]) -> None:
    """Notes the short numbers that a UNIMARC record links to, and gives it those of their full IDs that are known."""
    numbers = unimarc.short_numbers(record)
    if not numbers:
        return
    outcome.short_numbers.update(numbers)
    record.full_ids = {}
    for number in numbers:
        if number in batch.full_ids:
            record.full_ids[number] = batch.full_ids[number]


def _read(batch: Batch, record_text: RecordText | Record, ordinal: int, outcome: BatchResult[Result]) -> Record | None:
    """Returns one record of the batch, or None if it is unreadable. Any loss or damage is noted in `outcome`."""
    origin = batch.origin
    problems: list[str] = []
    if isinstance(record_text, Record):
        record = replace(record_text)  # a copy, since the given record must not change
    else:
        try:
            record = origin.record(record_text, problems)
        except Unreadable as cause:
            loss = origin.loss(record_text, cause.args[0])
            outcome.findings.append(replace(loss, _ordinal=ordinal))
            outcome.rejected.append(record_text)
            return None
    if batch.normalise:
        record = compose(record)
    record.ordinal = ordinal
    if problems and isinstance(record_text, RecordText):
        causes = joined(dict.fromkeys(problems), "; ")
        message = say("the record at %(place)s is damaged: %(cause)s", place=origin.place(record_text), cause=causes)
        outcome.findings.append(Authority(record).finding(DAMAGED, ERROR, message))
        outcome.rejected.append(record_text)
    return record
