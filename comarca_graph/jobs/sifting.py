"""From all the findings of a run to those that are shown: by a baseline, by editors' decisions, and by severity."""

import datetime
from dataclasses import replace
from pathlib import Path

from ..display.language import Language
from ..errors import ComarcaError, notices
from ..findings import SEVERITIES, Finding, Report, totals
from ..reports.baseline import only_new, read_baseline
from ..reports.decisions import Decision, Decisions, carried_over
from ..reports.health import with_health
from ..reports.history import History
from ..reports.overview import overview_of
from ..reports.presentation import Presentation
from .examining import Examined


class Sieve:
    """What a run knows of earlier ones. Their files are read at once, so that a faulty one costs no run."""

    def __init__(
        self,
        language: Language,
        *,
        severity: str | None,
        baseline: Path | Report | None,
        decisions: Path | None,
        history: Path | None,
    ) -> None:
        if severity not in (None, *SEVERITIES):
            raise ComarcaError(f'"{severity}" is no severity; use {", ".join(SEVERITIES)}')
        self._language = language
        self._severity = severity
        self._baseline = read_baseline(baseline, language) if baseline else None
        self._history = History.read(history) if history else None
        self._has_a_new_day = False
        self._rows: list[Decision] | None = None
        if decisions:
            from ..reports.filled_lists import read_decisions  # deferred, with openpyxl

            self._rows = read_decisions(decisions)

    def sifted(self, examined: Examined) -> tuple[Report, Presentation]:
        """Returns what is to be shown. The overview is of the whole file, but for what is marked "not a fault"."""
        report = whole = examined.report
        decisions = Decisions()
        summary = dict(report.summary)
        if self._rows is not None:
            decisions = carried_over(self._rows, report.findings, examined.looked_for.includes)
            whole = with_health(replace(report, findings=decisions.without_dismissed(report.findings)))
            summary = whole.summary | {"decisions": decisions.counts()}
        if self._severity:
            summary["severity"] = self._severity
        if self._language.code != "en":
            summary["lang"] = self._language.code
        self._note_the_day(whole)
        overview = overview_of(whole, self._baseline.summary if self._baseline else None, self._history)
        report = replace(report, summary=summary)
        if self._baseline:  # first, or what is left out here would count as resolved
            report = only_new(report, self._baseline.findings, examined.looked_for.includes)
        findings = self._grave_enough(decisions.without_dismissed(report.findings))
        report = replace(report, summary=report.summary | totals(findings), findings=findings)
        if self._baseline:
            report.resolved = self._grave_enough(report.resolved)
            report.summary["baseline"]["resolved"] = len(report.resolved)
        return report, Presentation(language=self._language, overview=overview, decisions=decisions)

    def _grave_enough(self, findings: list[Finding]) -> list[Finding]:
        if self._severity is None:
            return findings
        wanted = SEVERITIES[: SEVERITIES.index(self._severity) + 1]
        return [finding for finding in findings if finding.severity in wanted]

    def _note_the_day(self, whole: Report) -> None:
        if self._history is None:
            return
        if not whole.summary["read_whole"]:
            notices.warning(f"{self._history.path}: gets no counts for today, since the input was not read whole")
            return
        for name, described in whole.summary["databases"].items():
            self._history.record(datetime.date.today(), name, described["health"])
            self._has_a_new_day = True

    def write_history(self) -> None:
        if self._history and self._has_a_new_day:
            self._history.write()
