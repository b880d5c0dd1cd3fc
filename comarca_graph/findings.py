"""The finding and the report, which reading, validation, audit and export all share."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from textwrap import shorten
from typing import Any, NamedTuple

from . import frames
from .messages import Message, Wording, counting, joined, say

ERROR, WARNING, INFO = SEVERITIES = ("error", "warning", "info")
UNREADABLE, DAMAGED, NO_ID = "unreadable-record", "damaged-record", "missing-id"
# The keys of a finding in the JSON report, in their order.
KEYS = (
    "check",
    "severity",
    "database",
    "record",
    "heading",
    "tag",
    "subfield",
    "value",
    "related",
    "message",
    "suggestion",
    "file",
    "line",
    "edit",
    "fixable",
    "field",
    "uses",
    "titles",
)
_NOTEBOOK_COLUMNS = ("severity", "check", "database", "record", "heading", "message", "suggestion")
_LONGEST_QUOTE = 500  # characters; a field with thousands of IDs may have thousands of findings


class Described(NamedTuple):
    """The severity, name and explanation of a check that is neither an audit function nor a shape."""

    severity: str
    name: Message
    explanation: Message


READING_CHECKS = {
    UNREADABLE: Described(
        ERROR, say("Unreadable record"), say("A record, or a stretch of the file, could not be read.")
    ),
    DAMAGED: Described(
        ERROR,
        say("Damaged record"),
        say("A record was read in spite of damage: a wrong length, a bad directory or an undecodable byte."),
    ),
    NO_ID: Described(
        WARNING,
        say("No ID"),
        say("A record has no ID (000 $x, a control field 001 or an ID= line), so nothing can link to it."),
    ),
}


class Kind(NamedTuple):
    """A record's three codes in 001."""

    entity: str
    record_type: str
    status: str


class Sketch(NamedTuple):
    """What to draw for a finding: a "loop" or a "branch" of labelled nodes, with edges between their indexes."""

    kind: str
    labels: list[str]
    edges: list[tuple[int, int]]


class Spot(NamedTuple):
    """What identifies a finding among those of one database in one run."""

    check: str
    record: str | None
    position: int  # of the field in its record


@dataclass(slots=True)
class Finding:
    """One fault or remark. The attributes without an underscore are the keys of the JSON report.

    Until `worded` is called, `message` and `suggestion` are Messages, which can be said in any language.
    """

    check: str
    severity: str
    message: str
    database: str | None = None
    record: str | None = None
    heading: str | None = None
    tag: str | None = None
    subfield: str | None = None
    value: str | None = None
    related: tuple[str, ...] = ()
    suggestion: str | None = None
    file: str | None = None
    line: int | None = None
    edit: str | None = None  # the ID of the record that the suggestion changes
    fixable: bool = False
    field: str | None = None  # the text of the field that it is about
    uses: int | None = None  # how many of a catalogue's titles link to its record
    titles: tuple[str, ...] = ()  # the IDs of the titles that it is about
    # The record's place in the run and the field's place in the record, both from 1; 0 if there is none.
    _ordinal: int = dataclasses.field(default=0, compare=False)
    _position: int = dataclasses.field(default=0, compare=False)
    _sketch: Sketch | None = dataclasses.field(default=None, compare=False)
    _kind: Kind | None = dataclasses.field(default=None, compare=False)
    _cause: Spot | None = dataclasses.field(default=None, compare=False)  # the finding that it only follows from
    _fact: str | None = dataclasses.field(default=None, compare=False)  # a sentence that sums up it and its like
    _key: str = dataclasses.field(default="", compare=False)  # identifies its row in a work list
    # For a work list: the heading of the record to edit if it is another, and its top term or its category's code.
    _edit_heading: str = dataclasses.field(default="", compare=False)
    _top_term: str = dataclasses.field(default="", compare=False)
    _category: str = dataclasses.field(default="", compare=False)

    def as_dict(self) -> dict[str, Any]:
        """Returns the finding as the JSON report has it."""
        values = {key: getattr(self, key) for key in KEYS}
        values["related"] = list(self.related)
        values["titles"] = list(self.titles)
        return values

    def __repr__(self) -> str:
        where = f" in {self.record}" if self.record else ""
        return f"<Finding {self.check}{where}: {shorten(self.message, 80, placeholder=' ...')}>"


@dataclass
class Report:
    """The findings of a run, in a stable order, and the `summary` of the JSON report."""

    summary: dict[str, Any]
    findings: list[Finding]
    resolved: list[Finding] = dataclasses.field(default_factory=list)  # those of a baseline that are gone
    # How many records of each kind each database has.
    _kinds: dict[str, Counter[Kind]] = dataclasses.field(default_factory=dict, compare=False)
    _headline: str = dataclasses.field(default="", compare=False)  # the run in one sentence, in its language

    def to_pandas(self) -> Any:
        """Returns a DataFrame with a row for each finding, and the keys of the JSON report as its columns."""
        rows = [list(finding.as_dict().values()) for finding in self.findings]
        return frames.data_frame(KEYS, rows)

    def _repr_html_(self) -> str:
        rows = []
        for finding in self.findings:
            rows.append([getattr(finding, key) for key in _NOTEBOOK_COLUMNS])
        caption = self._headline or verdict(self.summary)
        return frames.html_table(_NOTEBOOK_COLUMNS, rows, caption=caption)

    def __repr__(self) -> str:
        return f"<Report of {verdict(self.summary).removesuffix('.')}>"


def worded(finding: Finding, language: Wording) -> Finding:
    """Returns a finding with plain text in this language for its message and its suggestion."""
    suggestion = finding.suggestion
    if suggestion:
        suggestion = language.words(suggestion)
    return replace(finding, message=language.words(finding.message), suggestion=suggestion)


def spot_of(finding: Finding) -> Spot:
    """Returns what identifies a finding within its database and run."""
    return Spot(finding.check, finding.record, finding._position)


def quoted(field: object) -> str:
    """Returns a field's text for a finding's `field`, cut short if it is very long."""
    text = str(field)
    if len(text) > _LONGEST_QUOTE:
        return f"{text[:_LONGEST_QUOTE]}..."
    return text


def place_in_file(file: str | None, line: int | None) -> Message:
    """Returns where a record stands, such as "sgc.xml, line 12"."""
    if not line:
        return joined([file or ""])
    return joined([file or "", say("line %(line)s", line=str(line))])


def id_order(record_id: str | None) -> tuple[int, str]:
    """Returns a sort key for record IDs that puts 9 before 10."""
    text = record_id or ""
    return len(text), text


def report_order(finding: Finding) -> tuple[Any, ...]:
    """Returns the key by which a report sorts its findings: the gravest first, then by check and record."""
    return (
        SEVERITIES.index(finding.severity),
        finding.check,
        finding.database or "",
        0 if finding.record else -len(finding.titles),  # of a catalogue's headings, the commonest first
        id_order(finding.record),
        finding._ordinal,
        finding._position,
        finding.tag or "",
        finding.subfield or "",
        finding.value or "",
        finding.related,
        finding.message,
    )


def check_ids(values: Iterable[str]) -> list[str]:
    """Returns the check IDs in an option's values. Each value may hold several, between commas."""
    ids = []
    for value in values:
        for name in value.split(","):
            if name.strip():
                ids.append(name.strip())
    return ids


def counted(number: int, noun: str) -> str:
    """Returns a number with its English noun, such as "1 file" or "1,200 files"."""
    ending = "" if number == 1 else "s"
    return f"{number:,} {noun}{ending}"


def totals(findings: list[Finding]) -> dict[str, Any]:
    """Returns the counts for a report's summary: the findings of each severity, and under "checks" of each check."""
    by_severity = Counter(finding.severity for finding in findings)
    by_check = Counter(finding.check for finding in findings)
    counts: dict[str, Any] = {severity: by_severity[severity] for severity in SEVERITIES}
    counts["checks"] = dict(by_check)
    return counts


def listed_counts(counts: Mapping[str, int]) -> str:
    """Returns counts by name as one English text, such as "3 skos-deprecated-link, 1 missing-id"."""
    return ", ".join(f"{count:,} {name}" for name, count in counts.items())


def record_counts(counts: Mapping[str, int]) -> str:
    """Returns counts by database as one English text, such as "3 SGC records and 1 CONOR record"."""
    return " and ".join(counted(count, f"{database.upper()} record") for database, count in counts.items())


def records_counted(count: int) -> Message:
    """Returns a message such as "2 records"."""
    return counting("%(number)s record", "%(number)s records", count)


def severity_counted(severity: str, count: int) -> Message:
    """Returns a message such as "2 warnings"."""
    if severity == ERROR:
        return counting("%(number)s error", "%(number)s errors", count)
    if severity == WARNING:
        return counting("%(number)s warning", "%(number)s warnings", count)
    return say("%(number)s for information", number=count)


def verdict(summary: Mapping[str, Any], aside: str = "") -> Message:
    """Returns a summary in one sentence. `aside` is a sentence on the findings that its counts leave out."""
    mildest_shown = summary.get("severity", INFO)
    shown = SEVERITIES[: SEVERITIES.index(mildest_shown) + 1]
    counts = joined(severity_counted(severity, summary[severity]) for severity in shown)
    if baseline := summary.get("baseline"):
        counts = say(
            "%(counts)s that are new; %(known)s known from the baseline, %(resolved)s resolved",
            counts=counts,
            known=baseline["known"],
            resolved=baseline["resolved"],
        )
    sentences = [say("%(records)s: %(counts)s.", records=records_counted(summary["records"]), counts=counts), aside]
    if not summary.get("read_whole", True):
        sentences.append(say("THE INPUT WAS NOT READ WHOLE."))
    return joined(sentences, " ")
