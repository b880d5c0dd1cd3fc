"""The overview that a report opens with: each database's health as a few small charts, whatever draws them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..findings import ERROR, WARNING, Report
from ..format.codes import terms
from ..messages import Label, Message, counting, joined, say
from ..records import coverage
from .check_words import check_name
from .history import Day, History
from .work_list import Common, work_list

_MOST_FAULTS = 6
_MEASURE_NAMES = {
    coverage.ENGLISH: say("An English form"),
    coverage.UDC: say("A UDC number"),
    coverage.OTHER_SYSTEM: say("A link to another system"),
    coverage.BROADER_TERM: say("A broader term"),
    coverage.DATES: say("People with dates"),
    coverage.ISNI: say("People with an ISNI"),
    coverage.SOURCE: say("People with a source"),
    "linked": say("Linked headings in the catalogue"),
}
Health = Mapping[str, Any]


class Figure(NamedTuple):
    """A number of records out of a `total`, or with no total a number of findings."""

    number: int
    total: int | None = None


class FigureBar(NamedTuple):
    """One figure of a chart, and what it was in the baseline."""

    label: Message | Label
    now: Figure
    before: Figure | None


class Chart(NamedTuple):
    """A few figures under a title."""

    name: str
    title: Message
    bars: list[FigureBar]

    def length(self, figure: Figure) -> float:
        """Returns how long a figure's bar is, from 0 to 1."""
        if figure.total is not None:
            return figure.number / max(figure.total, 1)
        counts = [bar.now.number for bar in self.bars]
        counts += [bar.before.number for bar in self.bars if bar.before]
        return figure.number / max(*counts, 1)


class DatabaseOverview(NamedTuple):
    """All that the overview says of one database."""

    name: str
    sound: FigureBar
    errors: FigureBar
    warnings: FigureBar
    charts: list[Chart]
    common: list[Common]
    days: list[Day]
    remarks: list[Message]


def overview_of(
    report: Report, baseline: Mapping[str, Any] | None = None, history: History | None = None
) -> list[DatabaseOverview]:
    """Returns the overview of a report that still has all its findings. `baseline` is an earlier one's summary."""
    common = work_list(report).common
    overviews = []
    for name, described in report.summary.get("databases", {}).items():
        now = described["health"]
        before = _earlier_health(baseline, name)
        days = history.days_of(name) if history else []
        overviews.append(
            DatabaseOverview(
                name=name,
                sound=FigureBar(say("Live records with no error or warning"), _share(now), before and _share(before)),
                errors=FigureBar(say("Errors"), Figure(now[ERROR]), before and Figure(before[ERROR])),
                warnings=FigureBar(say("Warnings"), Figure(now[WARNING]), before and Figure(before[WARNING])),
                charts=[_by_type(now, before), _faults(now, before), _coverage(now, before), *_most_used(now, before)],
                common=[fact for fact in common if fact.database == name],
                days=days,
                remarks=_remarks(now, before, days, has_a_baseline=baseline is not None),
            )
        )
    return overviews


def _earlier_health(baseline: Mapping[str, Any] | None, database: str) -> Any:
    if baseline is None:
        return None
    return baseline.get("databases", {}).get(database, {}).get("health")


def require_figures(summary: Mapping[str, Any]) -> None:
    """Raises ValueError, KeyError or the like if a baseline's figures are not those that a report gives."""
    for described in summary.get("databases", {}).values():
        health = described.get("health")
        if health is None:
            continue
        numbers = [health[key] for key in ("live", "sound", ERROR, WARNING, "checks_run")]
        numbers += health["checks"].values()
        numbers += [each[key] for each in health["by_type"].values() for key in ("live", "sound")]
        numbers += [each[key] for each in health["coverage"].values() for key in ("records", "of")]
        numbers += [each["uses"] for each in health.get("most_used", [])]
        if not all(isinstance(number, int) for number in numbers):
            raise ValueError("no figures")


def _share(health: Health) -> Figure:
    return Figure(health["sound"], health["live"])


def type_name(entity_class: str) -> Message | Label:
    """Returns the name of a type of entity, as the summary gives it."""
    return terms().get(entity_class) or say("unknown")


def _by_type(now: Health, before: Health | None) -> Chart:
    bars = []
    for name, figures in now["by_type"].items():
        earlier = before["by_type"].get(name) if before else None
        bars.append(FigureBar(type_name(name), _share(figures), earlier and _share(earlier)))
    return Chart("sound", say("Sound records, by type of entity"), bars)


def _faults(now: Health, before: Health | None) -> Chart:
    """A fault that was common in the baseline is shown too, so that its end is seen."""
    earlier = before["checks"] if before else {}
    most = {check: max(now["checks"].get(check, 0), earlier.get(check, 0)) for check in now["checks"] | earlier}
    bars = []
    changed = {check for check in earlier if now["checks"].get(check) != earlier[check]}
    for check in sorted(most, key=lambda check: (-most[check], check not in changed))[:_MOST_FAULTS]:
        figure_before = Figure(earlier.get(check, 0)) if before else None
        bars.append(FigureBar(check_name(check), Figure(now["checks"].get(check, 0)), figure_before))
    bars.sort(key=lambda bar: -bar.now.number)
    return Chart("faults", say("The commonest faults"), bars)


def _coverage(now: Health, before: Health | None) -> Chart:
    bars = []
    for measure, figures in now["coverage"].items():
        earlier = before["coverage"].get(measure) if before else None
        figure_before = earlier and Figure(earlier["records"], earlier["of"])
        bars.append(FigureBar(_MEASURE_NAMES[measure], Figure(figures["records"], figures["of"]), figure_before))
    return Chart("coverage", say("Coverage"), bars)


def _most_used(now: Health, before: Health | None) -> list[Chart]:
    """Returns a chart if a catalogue has used any record."""
    earlier = {str(each.get("record")): each["uses"] for each in before.get("most_used", [])} if before else {}
    bars = []
    for each in now.get("most_used", []):
        figure_before = Figure(earlier[each["record"]]) if each["record"] in earlier else None
        bars.append(FigureBar(joined([each["heading"] or each["record"]]), Figure(each["uses"]), figure_before))
    return [Chart("coverage", say("The most used records, by their titles"), bars)] if bars else []


def _remarks(now: Health, before: Health | None, days: list[Day], *, has_a_baseline: bool) -> list[Message]:
    """Returns what a reader must know before comparing the figures."""
    remarks = [counting("Measured by %(number)s check.", "Measured by %(number)s checks.", now["checks_run"])]
    if has_a_baseline and not before:
        remarks.append(say("The baseline has no figures to compare these with."))
    if before and before["checks_run"] != now["checks_run"]:
        remarks.append(say("The baseline was measured by other checks, so compare with care."))
    if len({day.checks_run for day in days}) > 1:
        remarks.append(say("Not all days were measured by the same checks."))
    return remarks


def in_one_line(health: Health, percent: str) -> Message:
    """Returns the share of sound records, for a text report."""
    figure = say("%(count)s of %(total)s", count=health["sound"], total=health["live"])
    return joined([say("live records with no error or warning"), joined([figure, f"({percent})"], " ")], ": ")
