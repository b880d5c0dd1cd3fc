"""One pass, or several, over all the records of a run: in batches, with every loss accounted for."""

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
from .batches import Batch, Job, Result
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
        """With a `refusal`, the first loss ends the run, and the error's message closes with these words.

        Of the databases that are `public`, no job sees what is withheld. A supply that `is_filtered` has none of it.
        """
        self.supply = supply
        self.public = frozenset(public)
        self._to_filter = frozenset() if is_filtered else self.public
        self._view: PublicView | None = None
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
        return [finding for finding in self.findings if finding.check != NO_ID]

    def summary(self, findings: list[Finding]) -> dict[str, Any]:
        """What every report begins with."""
        return {"records": self.counts.total(), **totals(findings), "read_whole": not self.losses}

    def first_database(self) -> str | None:
        return next((part.origin.database for part in self.supply.parts(no_progress)), None)

    def records(self, *, normalise: bool = True) -> Iterator[Record]:
        # Sending whole records between processes costs as much as parsing them.
        return itertools.chain.from_iterable(self.map(list, normalise=normalise, parallel=False))

    def map(self, job: Job[Result], *, normalise: bool = True, parallel: bool = True) -> Iterator[Result]:
        """The job's result for each batch of records, in order. A batch is from one file, and never empty.

        `job` must pickle.
        """
        if self._to_filter and not self._view:  # what a record may show depends on others, so it takes a pass before
            view = public_view(self._pass(survey, normalise=True, parallel=True))
            self._view = replace(view, databases=self._to_filter)
        yield from self._pass(job, normalise=normalise, parallel=parallel)

    def _pass(self, job: Job[Result], *, normalise: bool, parallel: bool) -> Iterator[Result]:
        rejects, self._rejects = self._rejects, None  # kept in the first pass only
        self.files, self.counts, self.findings, self.repeated_ids = defaultdict(list), Counter(), [], Counter()
        seen: dict[str, SeenIds] = defaultdict(SeenIds)
        has_links: dict[Origin, bool] = {}
        origin = None
        jobs = self._jobs if parallel else 1
        run = partial(batches.run, job, self._view)
        for batch, done in ordered_map(run, self._batches(normalise), jobs):
            database = batch.origin.database
            if batch.origin is not origin:
                origin = batch.origin
                self.files[database].append(origin.file)
            self._number_repeats(batch, done.ids, seen[database])
            batch.full_ids = {number: full for number in done.short_numbers if (full := self._bnf_ids.get(number))}
            if batch.occurrences or batch.full_ids:  # only now known, and rare
                done = run(batch)
            if done.has_links is not None:
                has_links[batch.origin] = has_links.get(batch.origin) or done.has_links
            self.counts[database] += len(done.ids)
            self.findings += done.findings
            if done.rejected and self._refusal:
                raise ComarcaError(f"{self.losses[0].file}: {self.losses[0].message}; {self._refusal}")
            if rejects:
                rejects.writelines(map(batch.origin.original, done.rejected))
            yield from done.results
        self._progress("reading", 1, 1)
        self._remark_on_links([origin.file for origin, linked in has_links.items() if not linked])

    def _note_progress(self, stage: str, done: int, total: int) -> None:
        self.share_read = done / total if total else 0
        self._progress(stage, done, total)

    def _remark_on_links(self, files: list[str]) -> None:
        if files and self._is_first_pass:
            others = f" and {counted(len(files) - 1, 'other file')}" if files[1:] else ""
            notices.warning(f"{files[0]}{others}: no 5XX has a record's ID in $3, so none of them is a link")
        self._is_first_pass = False

    @cached_property
    def _bnf_ids(self) -> dict[str, str]:
        """By short number, unless a record has that for its own ID. It takes a pass, in the middle of another."""
        run = partial(batches.run, unimarc.ids_by_short_number, None)
        of_unimarc = (batch for batch in self._batches(normalise=False) if batch.origin.database == UNIMARC)
        pairs = [pair for batch in of_unimarc for found in run(batch).results for pair in found]
        taken = {number for number, record_id in pairs if number == record_id}
        return {number: record_id for number, record_id in pairs if number not in taken}

    def _number_repeats(self, batch: Batch, ids: dict[int, str | None], seen: SeenIds) -> None:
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
