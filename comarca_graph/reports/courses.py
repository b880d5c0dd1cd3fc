"""The course of a figure over the days of a history, as the points of a small line chart."""

from typing import NamedTuple

from ..display.language import Language
from ..messages import Message, say
from .history import Day

WIDTH, HEIGHT = 300, 70
_MARGIN = 6
_FEWEST_DAYS = 2


class CoursePoint(NamedTuple):
    """One day's figure, at its place in the chart."""

    x: float
    y: float
    date: str
    figure: str


class Course(NamedTuple):
    """The line chart of one figure over the days of a history."""

    name: str  # its CSS class
    title: Message
    points: list[CoursePoint]


def courses(days: list[Day], language: Language) -> list[Course]:
    """Returns the charts of a history: of its sound records, its errors and its warnings. One day makes no chart."""
    if len(days) < _FEWEST_DAYS:
        return []
    errors = [day.errors for day in days]
    warnings = [day.warnings for day in days]
    return [
        Course("sound", say("Sound records"), _points_of_sound_records(days, language)),
        Course("error", say("Errors"), _points_of_counts(days, errors, language)),
        Course("warning", say("Warnings"), _points_of_counts(days, warnings, language)),
    ]


def _points_of_sound_records(days: list[Day], language: Language) -> list[CoursePoint]:
    shares = [day.sound / max(day.live, 1) for day in days]
    percentages = [language.percent(day.sound, day.live) for day in days]
    return _points(days, shares, percentages, language, lowest=min(shares))


def _points_of_counts(days: list[Day], counts: list[int], language: Language) -> list[CoursePoint]:
    values = [float(count) for count in counts]
    figures = [language.number(count) for count in counts]
    return _points(days, values, figures, language, lowest=0)


def _points(
    days: list[Day], values: list[float], figures: list[str], language: Language, *, lowest: float
) -> list[CoursePoint]:
    """Returns a point for each day's value, labelled with its figure. The value `lowest` lies at the chart's bottom."""
    span_of_days = max((days[-1].date - days[0].date).days, 1)
    span_of_values = max(values) - lowest
    points = []
    for day, value, figure in zip(days, values, figures, strict=True):
        across = (day.date - days[0].date).days / span_of_days
        up = (value - lowest) / span_of_values if span_of_values else 0
        x = _MARGIN + across * (WIDTH - 2 * _MARGIN)
        y = HEIGHT - _MARGIN - up * (HEIGHT - 2 * _MARGIN)
        points.append(CoursePoint(round(x, 1), round(y, 1), language.date(day.date), figure))
    return points
