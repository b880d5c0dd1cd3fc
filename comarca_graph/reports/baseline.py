"""Reads a baseline, which is an earlier report, and finds what is new and what is resolved since then."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..auditing.run import identity
from ..display.language import Language
from ..errors import ComarcaError
from ..files import encodings
from ..findings import DAMAGED, KEYS, SEVERITIES, UNREADABLE, Finding, Report, report_order, totals
from .check_words import check_name
from .overview import require_figures
from .tables import JSON_VERSION

_KEYS_OF_TEXTS = [key for key in KEYS if key not in ("related", "line", "fixable", "uses", "titles")]


def read_baseline(earlier: Path | Report, language: Language) -> Report:
    """Returns an earlier report. If it is in another language, each finding gets its check's name for a message."""
    if isinstance(earlier, Report):
        report = earlier
        _require_whole("the baseline", report.summary)
    else:
        report = _read(earlier)
        _require_whole(str(earlier), report.summary)
    if report.summary.get("lang", "en") == language.code:
        return report
    findings = [replace(finding, message=check_name(finding.check), suggestion=None) for finding in report.findings]
    return replace(report, findings=findings)


def _read(earlier: Path) -> Report:
    """Returns the report in a JSON file. Raises ComarcaError if the file holds none."""
    try:
        report = json.loads(encodings.saved_text(earlier.read_bytes()))
        if report.get("version", 1) > JSON_VERSION:
            raise ComarcaError(f"{earlier}: was written by a newer comarca-graph; upgrade to use it")
        require_figures(report["summary"])
        return Report(report["summary"], [_finding(values) for values in report["findings"]])
    except OSError as error:
        raise ComarcaError(f"{earlier}: cannot read: {error.strerror}") from error
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ComarcaError(f"{earlier}: not a baseline; make one with -o {earlier.stem}.json") from None


def _require_whole(name: str, summary: dict[str, Any]) -> None:
    """Raises ComarcaError for a report that has only the findings that were new to another baseline."""
    if "baseline" in summary:
        raise ComarcaError(f"{name}: was itself made with --baseline, so it lacks the known findings; make one without")


def _finding(values: dict[str, Any]) -> Finding:
    """Returns the finding that a JSON object describes. Raises ValueError or the like if no report would hold it."""
    finding = Finding(**{key: values[key] for key in KEYS if key in values})
    finding.related = tuple(values["related"])
    finding.titles = tuple(values.get("titles", ()))
    texts: list[object] = [*finding.related, *finding.titles]
    texts += [values.get(key) for key in _KEYS_OF_TEXTS]
    if finding.severity not in SEVERITIES:
        raise ValueError("not a finding")
    if not all(isinstance(text, str | None) for text in texts):
        raise ValueError("not a finding")
    if not isinstance(finding.uses, int | None):
        raise ValueError("not a finding")
    return finding


def only_new(report: Report, known: list[Finding], was_looked_for: Callable[[Finding], bool]) -> Report:
    """Returns a report with only the findings that are not `known`, and with the known ones that are resolved.

    A known finding that is gone is resolved only if this run would have found it.
    """
    # Several findings may have one identity, so each of this run uses up one of the known.
    unmatched = Counter(map(identity, known))
    new = []
    for finding in report.findings:
        key = identity(finding)
        is_a_loss = finding.check in (UNREADABLE, DAMAGED)  # shown every time: it is never safe to get used to one
        if unmatched[key] < 1 or is_a_loss:
            new.append(finding)
        unmatched[key] -= 1
    resolved = []
    for finding in known:
        key = identity(finding)
        if unmatched[key] > 0 and was_looked_for(finding):
            # Its place in an earlier run means nothing in this one.
            resolved.append(replace(finding, _ordinal=0, _position=0, _cause=None, _fact=None))
        unmatched[key] -= 1
    counts = {"known": len(report.findings) - len(new), "resolved": len(resolved)}
    summary = report.summary | totals(new) | {"baseline": counts}
    return replace(report, summary=summary, findings=new, resolved=sorted(resolved, key=report_order))
