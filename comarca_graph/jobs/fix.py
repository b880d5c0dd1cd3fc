"""`fix`: a copy of the records with the repairs that have one right answer."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ..auditing.run import place_for_editors
from ..display.language import Language
from ..errors import ComarcaError
from ..files.forms.lines import typed
from ..files.reading import Reading
from ..files.writing import RECORD_FORMATS, write_records
from ..findings import INFO, Finding, Report, counted, report_order, totals, worded
from ..messages import all_of, joined, say
from ..output import Target, chosen_format, one_line, opened
from ..records.model import Record
from ..repairs.cures import REPAIRS
from ..repairs.draft_builder import DraftBuilder
from ..repairs.edits import Cure
from ..repairs.plan import Plan
from ..reports import headlines
from ..reports.presentation import Presentation
from ..reports.writing import LISTS_FOR_EDITORS, REPORT_FORMATS, write_report
from ..workers import rare_collections
from .remaining import Remainder, fix_batch_of
from .source import Source
from .wanted import ignorable_checks, require_among


class Change(NamedTuple):
    """A change that `fix` makes to one field of one record. `before` is None if the field is new."""

    check: str
    database: str
    record: str | None
    heading: str
    before: str | None
    after: str


@dataclass(frozen=True)
class Repairs:
    """The result of `fix`: its `changes`, and the findings of the chosen repairs that are `left` to an editor."""

    changes: list[Change]
    left: list[Finding]
    _counts: dict[str, Any]  # as the summary of its report gives them
    _language: Language = field(compare=False)

    def __repr__(self) -> str:
        return f"<Repairs: {counted(len(self.changes), 'change')}, {len(self.left):,} left to an editor>"

    def __str__(self) -> str:
        return "\n".join(map(one_line, self._lines()))

    def _lines(self) -> Iterator[str]:
        words = self._language.words
        before = words(say("before"))
        after = words(say("after"))
        width = max(len(before), len(after))
        no_id = words(say("(no ID)"))
        no_field = words(say("(no such field)"))
        for change in self.changes:
            yield f'{change.record or no_id} "{change.heading}": {change.check}'
            yield f"    {before:<{width}}  {change.before or no_field}"
            yield f"    {after:<{width}}  {change.after}"
        yield words(headlines.changes_made(self._counts))
        if self.left:
            by_check = sorted(totals(self.left)["checks"].items())
            listed = joined(joined([count, check], " ") for check, count in by_check)
            yield words(say("Left for an editor: %(counts)s.", counts=listed))
        yield words(headlines.what_remains(self._counts))


@rare_collections()
def run(
    source: Source,
    *,
    output: Target | None,
    format: str | None,
    dry_run: bool,
    only: Collection[str],
    ignore: Collection[str],
    changed_only: bool,
    report: Path | None,
    lang: str | None,
) -> Repairs:
    """Repairs the records, and writes the copy and the report."""
    language = Language.asked_for(lang)
    if not output and not dry_run:
        raise ComarcaError("give -o FILE for the corrected copy, or --dry-run")
    form = chosen_format(format, output, RECORD_FORMATS) or "xml"
    report_form = chosen_format(None, report, REPORT_FORMATS) or "text"
    repairs = _chosen_repairs(only, ignore)
    refusal = "fix needs files that can be read whole"
    with (
        source.reading(other_files=[output, report], refusal=refusal) as reading,
        closing(DraftBuilder()) as draft_builder,
    ):
        remainder = Remainder()
        for batch in reading.map(fix_batch_of, normalise=False):
            draft_builder.add(batch.audit_batch)
            remainder.add(batch)
        plans = [Plan(draft, repairs, every_slip=True) for draft in draft_builder.drafts()]
        changed: dict[int, Record] = {}  # by ordinal
        changes: list[Change] = []
        left: list[Finding] = []
        for plan in plans:
            changed |= plan.changed
            changes += _changes_of(plan)
            left += plan.left(repairs)
        left.sort(key=report_order)
        counts: dict[str, Any] = {"changes": len(changes), "records": len(changed), "dry_run": dry_run}
        counts |= remainder.counts(plans, reading.findings)
        # The report is put in place last, so that it never tells of a copy that could not be written.
        with opened(report) if report else nullcontext() as report_stream:
            if report_stream:
                findings = _report_findings(plans, left, dry_run=dry_run)
                if report_form in LISTS_FOR_EDITORS:
                    place_for_editors(findings, [plan.index for plan in plans])
                summary = reading.summary(findings) | {"lists": headlines.REPAIRS, "repairs": counts}
                presentation = Presentation(language=language, records=reading.records)
                write_report(Report(summary, findings), report_form, report_stream, presentation)
            if output and not dry_run:
                records = _records_to_write(reading, changed, changed_only=changed_only)
                with opened(output, form) as stream:
                    write_records(records, form, stream)
    return Repairs(changes, [worded(finding, language) for finding in left], counts, language)


def _chosen_repairs(only: Collection[str], ignore: Collection[str]) -> list[str]:
    """Returns the checks whose findings are to be repaired."""
    for name in only:
        if name not in REPAIRS:
            raise ComarcaError(f'"{name}" has no safe repair; these have: {", ".join(REPAIRS)}')
    for name in ignore:
        require_among(ignorable_checks(), name)
    repairs = [name for name in REPAIRS if name not in ignore]
    if only:
        return [name for name in repairs if name in only]
    return repairs


def _records_to_write(reading: Reading, changed: dict[int, Record], *, changed_only: bool) -> Iterable[Record]:
    """Returns the records of the corrected copy, in the order in which they were read."""
    if changed_only:
        return [changed[ordinal] for ordinal in sorted(changed)]
    return (changed.get(record.ordinal, record) for record in reading.records(normalise=False))


def _changes_of(plan: Plan) -> list[Change]:
    """Returns a change for each edit of a plan, record by record."""
    by_node: dict[int, list[Change]] = {}
    for step in plan.steps:
        for edit in step.cure.edits:
            entry = plan.index.entries[edit.node]
            change = Change(
                check=step.reviewed.finding.check,
                database=plan.index.database,
                record=entry.id,
                heading=entry.heading,
                before=typed(edit.before) if edit.before else None,
                after=typed(edit.after) if edit.after else "",
            )
            by_node.setdefault(edit.node, []).append(change)
    changes = []
    for node in sorted(by_node):
        changes += by_node[node]
    return changes


def _report_findings(plans: list[Plan], left: list[Finding], *, dry_run: bool) -> list[Finding]:
    """Returns what the report lists: the findings that are left to an editor, and those that were cured."""
    findings = [_reported_as_left(finding) for finding in left]
    for plan in plans:
        for finding, cure in plan.cured():
            findings.append(_reported_as_changed(finding, cure, dry_run=dry_run))
    return sorted(findings, key=report_order)


def _reported_as_left(finding: Finding) -> Finding:
    """Returns a finding that says that it is left to an editor. It keeps its severity."""
    message = say("left to an editor: %(message)s", message=finding.message)
    suggestion = finding.suggestion or say("no single live record can be named for it")
    return replace(finding, message=message, suggestion=suggestion, _cause=None)


def _reported_as_changed(finding: Finding, cure: Cure, *, dry_run: bool) -> Finding:
    """Returns a finding that says that it was cured, and how its fields were before. It is only information."""
    verb = say("would be changed") if dry_run else say("changed")
    message = joined([verb, finding.message], ": ")
    old_fields = [typed(old_field) for old_field in cure.old_fields]
    if old_fields:
        message = say("%(message)s; it was %(fields)s", message=message, fields=all_of(old_fields))
    return replace(finding, severity=INFO, message=message)
