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
Health = Mapping[str, Any]  # a database's `health` in a report's summary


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

    name: str  # picks its colour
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
    for name, database in report.summary.get("databases", {}).items():
        now = database["health"]
        before = _earlier_health(baseline, name)
        days = history.days_of(name) if history else []
        overview = DatabaseOverview(
            name=name,
            sound=_sound_bar(say("Live records with no error or warning"), now, before),
            errors=_severity_bar(say("Errors"), ERROR, now, before),
            warnings=_severity_bar(say("Warnings"), WARNING, now, before),
            charts=_charts(now, before),
            common=[fact for fact in common if fact.database == name],
            days=days,
            remarks=_remarks(now, before, days, has_a_baseline=baseline is not None),
        )
        overviews.append(overview)
    return overviews


def _earlier_health(baseline: Mapping[str, Any] | None, database: str) -> Health | None:
    """Returns a database's health in the baseline, or None if there is no baseline or it has no such figures."""
    if baseline is None:
        return None
    health: Health | None = baseline.get("databases", {}).get(database, {}).get("health")
    return health


def require_figures(summary: Mapping[str, Any]) -> None:
    """Raises ValueError, KeyError or the like if a baseline's figures are not those that a report gives."""
    for database in summary.get("databases", {}).values():
        health = database.get("health")
        if health is None:
            continue
        if not all(isinstance(number, int) for number in _numbers_in(health)):
            raise ValueError("no figures")


def _numbers_in(health: Health) -> list[object]:
    """Returns every value of a database's health that the overview takes for a number."""
    numbers = [health[key] for key in ("live", "sound", ERROR, WARNING, "checks_run")]
    numbers += health["checks"].values()
    for figures in health["by_type"].values():
        numbers += [figures["live"], figures["sound"]]
    for figures in health["coverage"].values():
        numbers += [figures["records"], figures["of"]]
    for record in health.get("most_used", []):
        numbers.append(record["uses"])
    return numbers


def _sound_bar(label: Message | Label, now: Health, before: Health | None) -> FigureBar:
    """Returns the bar of the sound records among the live ones, in a database or in one type of entity."""
    figure_before = Figure(before["sound"], before["live"]) if before else None
    return FigureBar(label, Figure(now["sound"], now["live"]), figure_before)


def _severity_bar(label: Message, severity: str, now: Health, before: Health | None) -> FigureBar:
    figure_before = Figure(before[severity]) if before else None
    return FigureBar(label, Figure(now[severity]), figure_before)


def _charts(now: Health, before: Health | None) -> list[Chart]:
    charts = [_chart_by_type(now, before), _chart_of_faults(now, before), _chart_of_coverage(now, before)]
    most_used = _chart_of_most_used(now, before)
    if most_used.bars:  # only if a catalogue has used any record
        charts.append(most_used)
    return charts


def type_name(entity_class: str) -> Message | Label:
    """Returns the name of a type of entity, as the summary gives it."""
    return terms().get(entity_class) or say("unknown")


def _chart_by_type(now: Health, before: Health | None) -> Chart:
    bars = []
    for name, figures in now["by_type"].items():
        earlier = before["by_type"].get(name) if before else None
        bars.append(_sound_bar(type_name(name), figures, earlier))
    return Chart("sound", say("Sound records, by type of entity"), bars)


def _chart_of_faults(now: Health, before: Health | None) -> Chart:
    """Returns the chart of the checks that have most findings."""
    counts = now["checks"]
    earlier_counts = before["checks"] if before else {}
    bars = []
    for check in _commonest_checks(counts, earlier_counts):
        figure_before = Figure(earlier_counts.get(check, 0)) if before else None
        bars.append(FigureBar(check_name(check), Figure(counts.get(check, 0)), figure_before))
    bars.sort(key=lambda bar: -bar.now.number)
    return Chart("faults", say("The commonest faults"), bars)


def _commonest_checks(counts: dict[str, int], earlier_counts: dict[str, int]) -> list[str]:
    """Returns the checks with most findings now or in the baseline, so that the end of a common fault is seen too.

    Of two with equally many, one whose count has changed since the baseline comes first.
    """

    def order(check: str) -> tuple[int, bool]:
        most = max(counts.get(check, 0), earlier_counts.get(check, 0))
        has_changed = check in earlier_counts and counts.get(check) != earlier_counts[check]
        return -most, not has_changed

    return sorted(counts | earlier_counts, key=order)[:_MOST_FAULTS]


def _chart_of_coverage(now: Health, before: Health | None) -> Chart:
    bars = []
    for measure, figures in now["coverage"].items():
        earlier = before["coverage"].get(measure) if before else None
        figure_before = Figure(earlier["records"], earlier["of"]) if earlier else None
        bars.append(FigureBar(_MEASURE_NAMES[measure], Figure(figures["records"], figures["of"]), figure_before))
    return Chart("coverage", say("Coverage"), bars)


def _chart_of_most_used(now: Health, before: Health | None) -> Chart:
    """Returns the chart of the records that most titles link to. With no catalogue, it has no bars."""
    earlier_figures = {}
    if before:
        for used in before.get("most_used", []):
            earlier_figures[str(used.get("record"))] = Figure(used["uses"])
    bars = []
    for used in now.get("most_used", []):
        label = joined([used["heading"] or used["record"]])  # a message that is never translated
        bars.append(FigureBar(label, Figure(used["uses"]), earlier_figures.get(used["record"])))
    return Chart("coverage", say("The most used records, by their titles"), bars)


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
    count = say("%(count)s of %(total)s", count=health["sound"], total=health["live"])
    figure = joined([count, f"({percent})"], " ")
    return joined([say("live records with no error or warning"), figure], ": ")
