"""What every format of a report says alike: its title, its headline, its advice, and what a database is made of."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..findings import ERROR, SEVERITIES, WARNING, Finding, Report, place_in_file, severity_counted, totals, verdict
from ..format.codes import code_list, terms
from ..messages import Label, Message, all_of, counting, joined, say
from .check_words import SEVERITY_NAMES
from .work_list import WorkList

REPAIRS, RESOLVED = "repairs", "resolved"  # what the summary's `lists` may say
DONE = "done"  # the state of a finding that is repaired or resolved. That of any other is its severity.
STATES = (*SEVERITIES, DONE)
_FEWEST_BROKEN_LINKS = 5  # from this many, it is likelier that records are missing than that IDs are wrong
_STATUS_CODES = {"new": "n", "corrected": "c", "deleted": "d", "split": "r"}
_BETWEEN_JOINED_WORDS = re.compile("(?<=[a-z])(?=[A-Z])")  # as before the B of CorporateBody


class CheckCount(NamedTuple):
    """How many findings one check has in one state."""

    state: str
    check: str
    findings: int


def is_repaired(report: Report, finding: Finding) -> bool:
    """Tells whether a finding is one of a list's repairs. Its message then quotes the field as it was."""
    return report.summary.get("lists") == REPAIRS and finding.fixable


def state_of(report: Report, finding: Finding) -> str:
    """Returns DONE for what is no fault any more, and else the finding's severity."""
    if report.summary.get("lists") == RESOLVED or is_repaired(report, finding):
        return DONE
    return finding.severity


def state_name(report: Report, state: str) -> Message:
    """Returns the word for a state. That for DONE depends on what the report lists."""
    if state != DONE:
        return SEVERITY_NAMES[state]
    if report.summary["lists"] == RESOLVED:
        return say("resolved")
    return say("would be repaired") if report.summary["repairs"]["dry_run"] else say("repaired")


def check_counts(report: Report) -> list[CheckCount]:
    """Returns how many findings each check has in each state, in the order of the report."""
    counts = Counter((state_of(report, finding), finding.check) for finding in report.findings)
    return [CheckCount(state, check, count) for (state, check), count in counts.items()]


def title(report: Report) -> Message:
    """Returns a report's title, which says whether it lists faults, repairs or resolved findings."""
    titles = {REPAIRS: say("Repairs"), RESOLVED: say("Resolved findings")}
    return titles.get(report.summary.get("lists", ""), say("Authority data report"))


def headline(report: Report, work: WorkList) -> Message:
    """Returns the report in a sentence or two. What is true of most records is counted apart."""
    summary = report.summary
    if summary.get("lists") == REPAIRS:
        return joined([changes_made(summary["repairs"]), what_remains(summary["repairs"])], " ")
    if summary.get("lists") == RESOLVED:
        return counting(
            "%(number)s finding is resolved since the baseline.",
            "%(number)s findings are resolved since the baseline.",
            len(report.findings),
        )
    single_counts = totals(work.single)
    common_counts = {severity: summary[severity] - single_counts[severity] for severity in SEVERITIES}
    asides = [
        _sentence_on_facts(len(work.common), common_counts),
        *_sentences_on_decisions(summary.get("decisions", {})),
    ]
    return verdict(summary | single_counts, joined(asides, " "))


def _sentence_on_facts(facts: int, findings: Mapping[str, int]) -> str:
    """Returns a sentence on the facts that are true of most records, and the findings that they stand for, or ""."""
    if not facts:
        return ""
    counts = all_of(severity_counted(severity, count) for severity, count in findings.items() if count)
    return counting(
        "Besides, %(number)s fact is true of most records (%(counts)s).",
        "Besides, %(number)s facts are true of most records (%(counts)s).",
        facts,
        counts=counts,
    )


def _sentences_on_decisions(counts: Mapping[str, int]) -> list[Message]:
    """Returns the sentences on what editors have decided."""
    sentences = []
    if counts.get("not_a_fault"):
        sentences.append(say('Left out as "not a fault": %(number)s.', number=counts["not_a_fault"]))
    if counts.get("still_there"):
        sentences.append(say('Marked "done" but still there: %(number)s.', number=counts["still_there"]))
    return sentences


def changes_made(repairs: Mapping[str, Any]) -> Message:
    """Returns the sentence on how many changes `fix` has made, or would make, and in how many records."""
    where = counting("in %(number)s record", "in %(number)s records", repairs["records"])
    count = repairs["changes"]
    if repairs["dry_run"]:
        return counting(
            "%(number)s change would be made %(where)s.",
            "%(number)s changes would be made %(where)s.",
            count,
            where=where,
        )
    return counting("%(number)s change made %(where)s.", "%(number)s changes made %(where)s.", count, where=where)


def what_remains(repairs: Mapping[str, Any]) -> Message:
    """Returns the sentences on what `check` would count in the repaired records."""
    counts = all_of(severity_counted(severity, repairs["left"][severity]) for severity in (ERROR, WARNING))
    if repairs["dry_run"]:
        sentence = say("%(counts)s would be left.", counts=counts)
    else:
        sentence = say("%(counts)s are left.", counts=counts)
    return joined([sentence, _sentence_on_facts(repairs["facts"], repairs["in_facts"])], " ")


def advice(report: Report) -> Message | None:
    """Returns what to try instead, if the findings suggest that the run was not the right one."""
    on_links = _advice_on_links(report)
    on_titles = _advice_on_titles(report.summary.get("catalogue", {}))
    if not on_links and not on_titles:
        return None
    return joined([on_links, on_titles], " ")


def _advice_on_titles(catalogue: Mapping[str, Any]) -> str:
    if catalogue.get("mostly_broken"):
        return say(
            "Most of the catalogue's links are broken: it belongs to another authority file, "
            "or this one is only a part."
        )
    if catalogue.get("mostly_unused"):
        return say("Most records are unused: the catalogue is only a part, or it belongs to another authority file.")
    return ""


def _advice_on_links(report: Report) -> str:
    """Returns the advice to give --partial if most links are broken, and else ""."""
    links = 0
    for database in report.summary.get("databases", {}).values():
        links += sum(database.get("links", {}).values())
    broken = 0
    for finding in report.findings:
        if finding.check == "broken-link" and finding.severity == ERROR:
            broken += 1
    if broken < _FEWEST_BROKEN_LINKS or broken <= links / 2:
        return ""
    return say(
        "%(broken)s of %(links)s links are broken. If the files are only part of a database, give --partial.",
        broken=broken,
        links=links,
    )


def place(finding: Finding) -> Message:
    """Returns the file and the line where a finding's record stands."""
    return place_in_file(finding.file, finding.line)


def titles_counted(count: int) -> Message:
    return counting("%(number)s title", "%(number)s titles", count)


def record_name(finding: Finding) -> str:
    """Returns the ID and the heading of the record that a finding stands in, or as much of them as it has."""
    if not finding.heading:
        return finding.record or ""
    return f'{finding.record or ""} "{finding.heading}"'.lstrip()


def said_of_its_record(finding: Finding) -> Message:
    """Returns a finding's message after the name of its record, for where it is shown under another record."""
    return say("in %(record)s: %(message)s", record=record_name(finding), message=finding.message)


def _name_of(key: str) -> Message | Label:
    """Returns the words for a key of the summary. In English they are its own: "corporate body" for CorporateBody."""
    known = code_list("status").get(_STATUS_CODES.get(key, "")) or terms().get(key)
    if known is None:
        return say("unknown")
    english = _BETWEEN_JOINED_WORDS.sub(" ", key).lower()
    is_a_type_of_record = key.endswith("Record") and key[0].isupper()
    if is_a_type_of_record:
        english = english.removesuffix(" record")
    return Label(english, known.sl)


def _tally(counts: dict[str, int]) -> Message:
    """Returns some counts of the summary in words, such as "3 person, 1 place"."""
    if not counts:
        return say("none")
    parts = [say("%(number)s %(kind)s", number=count, kind=_name_of(key)) for key, count in counts.items()]
    return joined(parts)


def shape_rows(database: dict[str, Any]) -> list[tuple[Message, Message]]:
    """Returns what a database is made of, as labels and texts."""
    rows = [
        (say("entities"), _tally(database["entity_types"])),
        (say("records"), _tally(database["record_types"])),
        (say("status"), _tally(database["statuses"])),
    ]
    if "links" in database:
        rows.append((say("links"), _tally(database["links"])))
    if database.get("depth"):
        top_terms = counting("%(number)s top term", "%(number)s top terms", database["top_terms"])
        levels = counting("%(number)s level", "%(number)s levels", database["depth"])
        rows.append((say("hierarchy"), joined([top_terms, levels])))
    return rows
