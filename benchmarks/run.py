"""Prints today's figures, with the targets and the comparisons with the last release."""

import argparse
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import psutil

from . import alternatives, conor, growth, serving, titles
from .bench import Bench, Row

Part = Callable[[Bench], Iterator[Row]]  # a benchmark, which yields some rows of a table
_BESIDE = ("job", "takes", "beside", "which takes", "so it is", "target")
# Each table's header, and its benchmarks by the names that --only takes.
_TABLES: list[tuple[Row, dict[str, Part]]] = [
    (
        _BESIDE,
        {
            "audit": alternatives.audit,
            "validate": alternatives.validate,
            "skos": alternatives.skos,
            "fix": alternatives.fix,
            "help": alternatives.start_up,
        },
    ),
    (("shape", "job", "N records", "10 N", "time ratio (target 15)"), {"growth": growth.growth}),
    (("request", "median", "target"), {"pages": serving.pages}),
    (_BESIDE, {"release-store": conor.store_beside_the_release, "release-check": conor.check_beside_the_release}),
    (_BESIDE, {"catalogue": titles.catalogue}),
    (
        ("job", "130,000 records", "1,300,000", "time ratio (target 12)", "target at 1,300,000"),
        {
            "national-check": conor.check,
            "national-validate": conor.validate,
            "national-convert": conor.convert,
            "national-diff": conor.diff,
            "national-meaning": conor.load_meaning,
            "national-load": conor.load_both_layers,
        },
    ),
]


def _print_row(row: Row) -> None:
    print(f"| {' | '.join(row)} |", flush=True)


def _print_table(header: Row, parts: list[Part], bench: Bench) -> None:
    """Runs some benchmarks, and prints their rows as they come, as a Markdown table."""
    print()
    _print_row(header)
    _print_row(("---",) * len(header))
    for part in parts:
        for row in part(bench):
            _print_row(row)


def _machine() -> str:
    gibibytes = psutil.virtual_memory().total / 2**30
    system = f"{platform.system()} {platform.machine()}"
    return f"{os.cpu_count()} cores, {gibibytes:.0f} GiB, {system}, Python {platform.python_version()}"


def _arguments() -> argparse.Namespace:
    names: list[str] = []
    for _header, parts in _TABLES:
        names.extend(parts)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--runs", type=int, default=3, help="runs of the shorter comparisons (default: 3)")
    parser.add_argument("--folder", type=Path, help="keep the generated files in this folder, for the next run")
    return parser.parse_args()


def main() -> None:
    arguments = _arguments()
    print(_machine())
    with tempfile.TemporaryDirectory(prefix="comarca-benchmark-") as folder:
        bench = Bench(arguments.folder or Path(folder), arguments.runs)
        bench.folder.mkdir(parents=True, exist_ok=True)
        for header, parts in _TABLES:
            chosen = [part for name, part in parts.items() if name in arguments.only]
            if chosen:
                _print_table(header, chosen, bench)


if __name__ == "__main__":
    main()
