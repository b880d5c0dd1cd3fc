"""A pytest plugin that notes how long each test takes, or runs only the tests that a file lists."""

import json
from collections import defaultdict
from pathlib import Path

import pytest

_seconds_by_test: dict[str, float] = defaultdict(float)


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--seconds-to", type=Path, help="write each test's time to this JSON file")
    parser.addoption("--tests-from", type=Path, help="run only the tests that this JSON file lists")


def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    if config.option.tests_from:
        wanted = set(json.loads(config.option.tests_from.read_text(encoding="utf-8")))
        items[:] = [item for item in items if item.nodeid in wanted]


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    _seconds_by_test[report.nodeid] += report.duration


def pytest_sessionfinish(session: pytest.Session) -> None:
    is_a_worker = hasattr(session.config, "workerinput")  # of pytest-xdist, which knows only its own share
    if session.config.option.seconds_to and not is_a_worker:
        session.config.option.seconds_to.write_text(json.dumps(_seconds_by_test), encoding="utf-8")
