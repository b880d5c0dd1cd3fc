"""All the findings of a served store. The audit's are stored; the format's are found when someone first asks."""

import threading
from collections import Counter, defaultdict
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import NamedTuple

from ..auditing.run import without_covered
from ..errors import ComarcaError
from ..files.reading import Reading
from ..files.workers import all_cores
from ..findings import Finding, Kind, Report, report_order
from ..records.authority import Authority
from ..records.model import Record
from ..reports.common import WorkList, work_list
from ..store.browsing import Browser
from ..store.folder import Store
from ..store.supply import StoredRecords
from ..validation.validator import Validator

_PATIENCE = 3  # seconds that the first visitor waits, so that a small store is whole at once


class _Validated(NamedTuple):
    database: str
    kinds: Counter[Kind]
    findings: list[Finding]


class State(NamedTuple):
    work: WorkList
    counts: Counter[tuple[str, str]]  # by severity and check


def _validate(records: list[Record]) -> _Validated:
    for record in records:
        record.ordinal = record.stored_ordinal
    authorities = list(map(Authority, records))
    kinds = Counter(Kind(each.kind, each.record_type, each.status) for each in authorities)
    return _Validated(records[0].database, kinds, [outcome.finding for outcome in Validator.default()(authorities)])


def _state(findings: list[Finding], kinds: dict[str, Counter[Kind]]) -> State:
    findings = sorted(findings, key=report_order)
    counts = Counter((finding.severity, finding.check) for finding in findings)
    return State(work_list(Report({}, findings, _kinds=kinds)), counts)


class Checkup:
    def __init__(self, store: Store, held: Callable[[], AbstractContextManager[object]]) -> None:
        """`held` keeps the store open."""
        self.store = store
        self.percent: int | None = 0  # of the records that have been validated; None once all are
        self.problem = ""
        self._audited = {name: Browser(file, None).findings() for name, file in store.files.items()}
        self.state = _state([finding for findings in self._audited.values() for finding in findings], {})
        thread = threading.Thread(target=self._run, args=(held,), daemon=True)
        thread.start()
        thread.join(_PATIENCE)

    def _note_progress(self, stage: str, done: int, total: int) -> None:
        self.percent = min(100 * done // total, 99)

    def _run(self, held: Callable[[], AbstractContextManager[object]]) -> None:
        kinds: dict[str, Counter[Kind]] = defaultdict(Counter)
        found = {database: list(findings) for database, findings in self._audited.items()}
        try:
            with held():
                reading = Reading(StoredRecords(self.store), jobs=all_cores(), progress=self._note_progress)
                for batch in reading.map(_validate):
                    kinds[batch.database].update(batch.kinds)
                    found[batch.database] += batch.findings
            for finding in reading.findings:
                if finding.heading or finding.record:  # else it is the loss that every page speaks of
                    found[finding.database or ""].append(replace(finding, _ordinal=0))
            self.state = _state([each for findings in found.values() for each in without_covered(findings)], kinds)
        except ComarcaError as error:
            self.problem = str(error)
        self.percent = None
