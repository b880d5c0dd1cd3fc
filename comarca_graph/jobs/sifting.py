"""From all the findings of a run to those that are shown: by a baseline, by editors' decisions, and by severity."""

import datetime
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..display.language import Language
from ..errors import ComarcaError, notices
from ..findings import SEVERITIES, Finding, Report, totals
from ..reports.baseline import only_new, read_baseline
from ..reports.decisions import Decision, Decisions, carried_over
from ..reports.health import with_health
from ..reports.history import History
from ..reports.overview import overview_of
from ..reports.presentation import Presentation
from .examining import Examination


class Sieve:
    """Chooses the findings to show, by severity and by what earlier runs have left: a baseline and decisions.

    It also keeps the history. All their files are read at once, so that a faulty one costs no run.
    """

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
        self._decision_rows: list[Decision] | None = None
        if decisions:
            from ..reports.filled_lists import read_decisions  # deferred, with openpyxl

            self._decision_rows = read_decisions(decisions)

    def sifted(self, examination: Examination) -> tuple[Report, Presentation]:
        """Returns what is to be shown. The overview is of the whole file, but for what is marked "not a fault"."""
        report = examination.report
        was_looked_for = examination.scope.includes

        decisions = Decisions()
        undismissed = report
        summary = dict(report.summary)
        if self._decision_rows is not None:
            decisions = carried_over(self._decision_rows, report.findings, was_looked_for)
            undismissed = with_health(replace(report, findings=decisions.without_dismissed(report.findings)))
            summary = undismissed.summary | {"decisions": decisions.counts()}
        report = replace(report, summary=summary | self._options_for_summary())

        self._note_the_day(undismissed)
        earlier_summary = self._baseline.summary if self._baseline else None
        overview = overview_of(undismissed, earlier_summary, self._history)

        if self._baseline:  # first, or what is left out here would count as resolved
            report = only_new(report, self._baseline.findings, was_looked_for)
        findings = self._grave_enough(decisions.without_dismissed(report.findings))
        report = replace(report, summary=report.summary | totals(findings), findings=findings)
        if self._baseline:
            report.resolved = self._grave_enough(report.resolved)
            report.summary["baseline"]["resolved"] = len(report.resolved)
        return report, Presentation(language=self._language, overview=overview, decisions=decisions)

    def _options_for_summary(self) -> dict[str, Any]:
        """Returns the options that a report's summary names, unless they have their defaults."""
        options = {}
        if self._severity:
            options["severity"] = self._severity
        if self._language.code != "en":
            options["lang"] = self._language.code
        return options

    def _grave_enough(self, findings: list[Finding]) -> list[Finding]:
        """Returns the findings that have the chosen severity, or a graver one."""
        if self._severity is None:
            return findings
        wanted = SEVERITIES[: SEVERITIES.index(self._severity) + 1]
        return [finding for finding in findings if finding.severity in wanted]

    def _note_the_day(self, report: Report) -> None:
        """Adds today's health figures to the history, in memory."""
        if self._history is None:
            return
        if not report.summary["read_whole"]:
            notices.warning(f"{self._history.path}: gets no counts for today, since the input was not read whole")
            return
        for name, database in report.summary["databases"].items():
            self._history.record(datetime.date.today(), name, database["health"])
            self._has_a_new_day = True

    def write_history(self) -> None:
        """Writes the history to its file, if this run has added to it."""
        if self._history and self._has_a_new_day:
            self._history.write()
