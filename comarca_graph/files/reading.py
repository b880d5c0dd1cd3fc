"""Makes one pass, or several, over all the records of a run: in batches, with every loss accounted for.

A caller gives `Reading.map` a *job*: a function that takes one batch's records. The reading groups the supply's record
texts into batches, has workers parse them and run the job (batches.py), and yields the results in the input's order:

    reading = Reading(supply, jobs=4)    # here `jobs` is the number of workers
    total = sum(reading.map(len))
    reading.losses                       # what could not be read

A worker sees only its own batch. Three things depend on other batches too, and are settled here:

- What a public database withholds. A survey of all the records comes before the first pass.
- Which occurrence of its ID a record is, where several records have one ID.
- Which record is meant by a *short number*: the eight digits by which UNIMARC links name a record of the BnF.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, BinaryIO

from ..errors import ComarcaError, notices
from ..findings import NO_ID, Finding, counted, totals
from ..progress import Progress, no_progress
from ..records import unimarc
from ..records.model import UNIMARC, Record
from ..records.public import PublicView
from ..records.public_survey import public_view, survey
from ..workers import ordered_map
from . import batches
from .batches import Batch, BatchResult, Job, Result
from .origins import Origin
from .seen import SeenIds
from .supplies import Supply


class Reading:
    """The records of a run. After a pass, `files`, `counts`, `findings` and `repeated_ids` say how it went."""

    def __init__(
        self,
        supply: Supply,
        *,
        public: Collection[str] = (),
        is_filtered: bool = False,
        jobs: int = 1,
        progress: Progress = no_progress,
        rejects: BinaryIO | None = None,
        refusal: str | None = None,
    ) -> None:
        """Prepares to read a supply. Nothing is read before `map` or `records` is called.

        Of the databases that are `public`, no job sees what is withheld. If the supply `is_filtered`, as a public store
        is, that has been taken out already, and need not be looked for again.
        The unreadable and damaged records are copied to `rejects`.
        With a `refusal`, the first loss ends the run, and the error's message closes with these words.
        """
        self.supply = supply
        self.public = frozenset(public)
        self._to_filter = frozenset() if is_filtered else self.public
        self._view: PublicView | None = None  # it takes out of a record what is withheld; `map` makes it
        self._jobs = jobs
        self._progress = progress
        self._rejects = rejects
        self._refusal = refusal
        self._is_first_pass = True
        self.share_read = 0.0  # of the input, in the pass that is under way
        self.files: dict[str, list[str]] = defaultdict(list)  # by database
        self.counts: Counter[str] = Counter()  # by database
        self.findings: list[Finding] = []
        self.repeated_ids: Counter[tuple[str, str]] = Counter()  # how often a database's ID came again

    def withhold_in(self, databases: Collection[str]) -> None:
        """Makes these databases public too. It must come before the first pass."""
        self._to_filter |= frozenset(databases) - self.public
        self.public |= frozenset(databases)

    @property
    def losses(self) -> list[Finding]:
        """Returns the last pass's findings for what was unreadable or damaged."""
        return [finding for finding in self.findings if finding.check != NO_ID]

    def summary(self, findings: list[Finding]) -> dict[str, Any]:
        """Returns the counts with which every report's summary begins."""
        return {"records": self.counts.total(), **totals(findings), "read_whole": not self.losses}

    def first_database(self) -> str | None:
        """Returns the database of the first file, or None if there is no file."""
        for part in self.supply.parts(no_progress):
            return part.origin.database
        return None

    def records(self, *, normalise: bool = True) -> Iterator[Record]:
        """Returns all the records, one by one. They are parsed in this process."""
        # Sending whole records between processes costs as much as parsing them.
        return itertools.chain.from_iterable(self.map(list, normalise=normalise, parallel=False))

    def map(self, job: Job[Result], *, normalise: bool = True, parallel: bool = True) -> Iterator[Result]:
        """Yields the job's result for each batch of records, in order. A batch is from one file, and never empty.

        `job` must pickle. With `normalise`, the records' text is in Unicode NFC.
        """
        if self._to_filter and not self._view:  # what a record may show depends on others, so it takes a pass before
            view = public_view(self._pass(survey, normalise=True, parallel=True))
            self._view = replace(view, databases=self._to_filter)
        yield from self._pass(job, normalise=normalise, parallel=parallel)

    def _pass(self, job: Job[Result], *, normalise: bool, parallel: bool) -> Iterator[Result]:
        """Reads all the records once, and yields the job's result for each batch."""
        rejects = self._rejects
        self._rejects = None  # they are kept in the first pass only
        self._forget_the_last_pass()
        seen_ids: dict[str, SeenIds] = defaultdict(SeenIds)  # by database
        has_links: dict[Origin, bool] = {}  # for each file with a 5XX, whether any of its 5XX has an ID
        last_origin = None
        jobs = self._jobs if parallel else 1
        run = partial(batches.run, job, self._view)
        for batch, outcome in ordered_map(run, self._batches(normalise), jobs):
            origin = batch.origin
            if origin is not last_origin:
                self.files[origin.database].append(origin.file)
                last_origin = origin
            # A worker cannot know which IDs came before, nor the full IDs of other batches' records.
            # Both are rare, so a batch that needs either is simply run again.
            self._note_repeated_ids(batch, outcome.ids, seen_ids[origin.database])
            batch.full_ids = self._full_ids(outcome.short_numbers)
            if batch.occurrences or batch.full_ids:
                outcome = run(batch)
            if outcome.has_related:
                has_links[origin] = has_links.get(origin) or outcome.has_links
            self._account_for(origin, outcome, rejects)
            yield from outcome.results
        self._progress("reading", 1, 1)
        if self._is_first_pass:
            _remark_on_files_without_links(has_links)
        self._is_first_pass = False

    def _forget_the_last_pass(self) -> None:
        self.files = defaultdict(list)
        self.counts = Counter()
        self.findings = []
        self.repeated_ids = Counter()

    def _account_for(self, origin: Origin, outcome: BatchResult[Result], rejects: BinaryIO | None) -> None:
        """Counts a batch's records, and keeps its findings and rejects. Ends the run if a loss is to be refused."""
        self.counts[origin.database] += len(outcome.ids)
        self.findings += outcome.findings
        if outcome.rejected and self._refusal:
            first_loss = self.losses[0]
            raise ComarcaError(f"{first_loss.file}: {first_loss.message}; {self._refusal}")
        if rejects:
            rejects.writelines(map(origin.original, outcome.rejected))

    def _note_progress(self, stage: str, done: int, total: int) -> None:
        self.share_read = done / total if total else 0
        self._progress(stage, done, total)

    def _full_ids(self, short_numbers: set[str]) -> dict[str, str]:
        """Returns the IDs of the run's BnF records that have these short numbers, by number."""
        full_ids = {}
        for number in short_numbers:
            if full_id := self._bnf_ids.get(number):
                full_ids[number] = full_id
        return full_ids

    @cached_property
    def _bnf_ids(self) -> dict[str, str]:
        """The IDs of the run's BnF records, by short number. Finding them takes a pass of its own, within another.

        A number that is also some record's whole ID is left out, since a link with it means that record.
        """
        full_ids = {}
        own_ids = set()
        for number, record_id in self._short_numbers_and_ids():
            full_ids[number] = record_id
            if number == record_id:
                own_ids.add(number)
        for number in own_ids:
            del full_ids[number]
        return full_ids

    def _short_numbers_and_ids(self) -> Iterator[tuple[str, str]]:
        for batch in self._batches(normalise=False):
            if batch.origin.database == UNIMARC:
                outcome = batches.run(unimarc.ids_by_short_number, None, batch)
                yield from itertools.chain.from_iterable(outcome.results)

    def _note_repeated_ids(self, batch: Batch, ids: dict[int, str | None], seen: SeenIds) -> None:
        """Notes in the batch, for each record whose ID came before, which occurrence of that ID it is: 2, 3 and so on.

        `ids` has the IDs of the batch's records by ordinal. They are added to `seen`.
        """
        for ordinal, record_id in ids.items():
            if record_id is not None and not seen.add(record_id):
                key = (batch.origin.database, record_id)
                self.repeated_ids[key] += 1
                batch.occurrences[ordinal] = self.repeated_ids[key] + 1

    def _batches(self, normalise: bool) -> Iterator[Batch]:
        ordinal = 1
        for origin, record_texts in self.supply.parts(self._note_progress):
            for group in batches.grouped(record_texts):
                yield Batch(origin=origin, first_ordinal=ordinal, record_texts=group, normalise=normalise)
                ordinal += len(group)


def _remark_on_files_without_links(has_links: dict[Origin, bool]) -> None:
    """Gives one notice for all the files that have 5XX fields, but none with an ID."""
    files = [origin.file for origin, is_linked in has_links.items() if not is_linked]
    if not files:
        return
    first_file, *other_files = files
    others = f" and {counted(len(other_files), 'other file')}" if other_files else ""
    notices.warning(f"{first_file}{others}: no 5XX has a record's ID in $3, so none of them is a link")
