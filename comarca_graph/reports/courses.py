"""The course of a figure over the days of a history, as the points of a small line chart."""

from typing import NamedTuple

from ..display.language import Language
from ..messages import Message, say
from .history import Day

WIDTH, HEIGHT = 300, 70
_MARGIN = 6


class Point(NamedTuple):
    """One day's figure, at its place in the chart."""

    x: float
    y: float
    date: str
    figure: str


class Course(NamedTuple):
    """A line chart."""

    name: str
    title: Message
    points: list[Point]


def courses(days: list[Day], language: Language) -> list[Course]:
    """Returns the charts of a history. One day has no course."""
    if len(days) < 2:
        return []
    shares = [day.sound / max(day.live, 1) for day in days]
    percentages = [language.percent(day.sound, day.live) for day in days]
    charts = [Course("sound", say("Sound records"), _points(days, shares, percentages, language, lowest=min(shares)))]
    for name, title, counts in (
        ("error", say("Errors"), [day.errors for day in days]),
        ("warning", say("Warnings"), [day.warnings for day in days]),
    ):
        figures = [language.number(count) for count in counts]
        charts.append(Course(name, title, _points(days, list(map(float, counts)), figures, language, lowest=0)))
    return charts


def _points(
    days: list[Day], values: list[float], figures: list[str], language: Language, *, lowest: float
) -> list[Point]:
    span_of_days = max((days[-1].date - days[0].date).days, 1)
    span_of_values = max(values) - lowest
    points = []
    for day, value, figure in zip(days, values, figures, strict=True):
        across = (day.date - days[0].date).days / span_of_days
        up = (value - lowest) / span_of_values if span_of_values else 0
        x = _MARGIN + across * (WIDTH - 2 * _MARGIN)
        y = HEIGHT - _MARGIN - up * (HEIGHT - 2 * _MARGIN)
        points.append(Point(round(x, 1), round(y, 1), language.date(day.date), figure))
    return points
