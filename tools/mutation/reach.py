"""Finds out which tests reach a line, so that a mutant need not wait for all the others."""

import ast
import json
from collections import Counter
from pathlib import Path

import coverage

from .running import run_pytest

_SECONDS_FILE = "seconds.json"
_LONGEST_MEASURING = 3600  # seconds


def measure(copy: Path, paths: list[str], *, jobs: int) -> None:
    """Runs the quick tests in a copy of the checkout, and leaves there which lines of these modules each test ran."""
    (copy / ".coveragerc").write_text("[run]\ninclude = " + ",".join(paths) + "\n", encoding="utf-8")
    options = ["--cov", "--cov-context=test", "--cov-report=", f"--seconds-to={_SECONDS_FILE}", f"-n{jobs}"]
    run = run_pytest(copy, options, seconds=_LONGEST_MEASURING)
    if run.status != 0:
        raise SystemExit(f"The tests must pass before anything is mutated.\n{run.printed}")


class Reach:
    """What `measure` has found."""

    def __init__(self, copy: Path) -> None:
        self._copy = copy
        self._seconds: dict[str, float] = json.loads((copy / _SECONDS_FILE).read_text(encoding="utf-8"))
        self._coverage = coverage.CoverageData(str(copy / ".coverage"))
        self._coverage.read()

    def tests_for(self, path: str, line: int, *, seconds: float) -> list[str]:
        """Returns the quickest of the tests that reach a line, as many as fit into this time."""
        reaching = self._tests_of(self._contexts_at(path, line))
        chosen: list[str] = []
        for test in sorted(sorted(reaching), key=self._seconds.__getitem__):
            seconds -= self._seconds[test]
            if seconds < 0 and chosen:
                break
            chosen.append(test)
        return chosen

    def files_of(self, tests: list[str], path: str) -> list[str]:
        """Returns the files of these tests. First come those that run most of a module: they are likeliest to fail."""
        lines_run: Counter[str] = Counter()
        for contexts in self._contexts_by_line(path).values():
            lines_run.update({_file_of(context) for context in contexts})
        files = sorted({_file_of(test) for test in tests})
        return sorted(files, key=lines_run.__getitem__, reverse=True)

    def _contexts_by_line(self, path: str) -> dict[int, list[str]]:
        """A context is a test's ID and its phase, as in "tests/test_fix.py::test_a|run", or "" for an import."""
        return self._coverage.contexts_by_lineno(str((self._copy / path).resolve()))

    def _contexts_at(self, path: str, line: int) -> set[str]:
        """Returns the contexts of a line's statement. A constant is reached by every test that runs its module."""
        by_line = self._contexts_by_line(path)
        lines = _lines_of_the_statement((self._copy / path).read_text(encoding="utf-8"), line) or list(by_line)
        contexts = set()
        for number in lines:
            contexts.update(by_line.get(number, []))
        return contexts - {""}

    def _tests_of(self, contexts: set[str]) -> set[str]:
        """Returns the tests of these contexts. What a fixture ran may be shared by all the tests of its file."""
        tests = set()
        files_with_fixtures = set()
        for context in contexts:
            test, _, phase = context.rpartition("|")
            tests.add(test)
            if phase == "setup":
                files_with_fixtures.add(_file_of(test))
        return tests | {test for test in self._seconds if _file_of(test) in files_with_fixtures}


def _file_of(test: str) -> str:
    return test.partition("::")[0]


def _lines_of_the_statement(source: str, line: int) -> list[int]:
    """Returns the lines of the smallest statement that has this line, or none if that is in no function's body."""
    around = []
    for node in ast.walk(ast.parse(source)):  # outer ones come first
        if isinstance(node, ast.stmt) and line in _lines_of(node):
            around.append(node)
    if not any(isinstance(node, ast.FunctionDef) for node in around[:-1]):
        return []
    return list(_lines_of(around[-1]))


def _lines_of(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)
