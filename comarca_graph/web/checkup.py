"""The findings of a served store. They come from its cache, or a thread works them out when someone first asks."""

import sqlite3
import tempfile
import threading
import time
from collections import Counter
from contextlib import ExitStack, closing
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ..findings import Finding, Report
from ..jobs import check
from ..records.model import Record
from ..reports.decisions import give_keys
from ..reports.overview import DatabaseOverview, overview_of
from ..reports.work_list import WorkList, work_list
from ..store import findings_cache
from ..store.findings_cache import KeptFindings
from ..store.folder import Store

# Visitors wait for this many seconds from the start of the work, so that a small store shows its findings at once.
_PATIENCE = 3


class AllFindings(NamedTuple):
    """All the findings of a store, as its page lists them."""

    report: Report
    overview: list[DatabaseOverview]
    work: WorkList
    counts: Counter[tuple[str, str]]  # by severity and check


class _GivenUp(Exception):
    """Raised in the working thread to end it, when nobody will ask for its findings any more."""


class Checkup:
    """The findings of one generation of a store, and the thread that gets them ready."""

    def __init__(self, store: Store, held: ExitStack, *, jobs: int, partial: bool) -> None:
        """Starts the work. `held` keeps the store open, and is closed when the work has ended."""
        self._store = store
        self._jobs = jobs
        self._partial = partial
        self.percent: int | None = 0  # of the records that have been read; None once the work has ended
        self.problem = ""  # why the work failed, if it did
        self._kept: KeptFindings | None = None
        self._is_wanted = True
        self._deadline = time.monotonic() + _PATIENCE
        self._thread = threading.Thread(target=self._run, args=(held,), daemon=True)
        self._thread.start()

    @property
    def is_ready(self) -> bool:
        return self._kept is not None

    def wait_a_moment(self) -> None:
        """Waits for the work to end, but only during its first few seconds."""
        self._thread.join(max(self._deadline - time.monotonic(), 0))

    def give_up(self) -> None:
        """Ends the work at its next batch."""
        self._is_wanted = False

    def _note_progress(self, _stage: str, done: int, total: int) -> None:
        if not self._is_wanted:
            raise _GivenUp
        self.percent = min(100 * done // total, 99)

    def _run(self, held: ExitStack) -> None:
        with held:
            try:
                kept = KeptFindings(self._cache_file())
                self._kept = self._store.belongings.enter_context(closing(kept))
            except Exception as error:  # whatever it is, the page must not wait for ever
                self.problem = str(error) or type(error).__name__
            self.percent = None

    def _cache_file(self) -> Path:
        """Returns the file that caches the findings. If there is none yet, checks the store to make one."""
        path = findings_cache.file_in(self._store.generation, partial=self._partial)
        if path.exists():
            return path
        report = check.of_store(self._store, jobs=self._jobs, progress=self._note_progress, partial=self._partial)
        return self._keep(report)

    def _keep(self, report: Report) -> Path:
        """Writes the findings to a cache file, and returns its path."""
        folder = self._store.generation
        try:
            findings_cache.keep(folder, report, partial=self._partial)
        except (OSError, sqlite3.Error):  # the server may have no right to write to the store
            temporary = tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True)
            folder = Path(self._store.belongings.enter_context(temporary))
            findings_cache.keep(folder, report, partial=self._partial)
        return findings_cache.file_in(folder, partial=self._partial)

    @cached_property
    def all_findings(self) -> AllFindings:
        """Returns all the findings. They must be ready."""
        assert self._kept
        report = self._kept.report()
        counts = Counter((finding.severity, finding.check) for finding in report.findings)
        return AllFindings(report, overview_of(report), work_list(report), counts)

    @cached_property
    def with_keys(self) -> AllFindings:
        """Returns all the findings, each with the key that identifies it in a work list. They must be ready."""
        give_keys(self.all_findings.report.findings)
        return self.all_findings

    def involving(self, record: Record, *, limit: int) -> list[Finding]:
        """Returns a record's own findings and those that name it. They must be ready."""
        assert self._kept
        return self._kept.involving(record.database, record.ordinal, record.id, limit=limit)
