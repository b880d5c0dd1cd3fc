"""Prints the tables of docs/performance.md."""

import argparse
import os
import platform
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import psutil

from . import alternatives, conor, growth, serving, titles
from .bench import Bench, Row

Part = Callable[[Bench], Iterator[Row]]
_BESIDE = ("job", "takes", "beside", "which takes", "so it is", "target")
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


def _print_table(header: Row, rows: Iterator[Row]) -> None:
    print(f"\n| {' | '.join(header)} |\n|{' --- |' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)


def main() -> None:
    names = [name for _, parts in _TABLES for name in parts]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--runs", type=int, default=3, help="runs of the shorter comparisons (default: 3)")
    parser.add_argument("--folder", type=Path, help="keep the generated files in this folder, for the next run")
    arguments = parser.parse_args()
    memory, system = psutil.virtual_memory().total / 2**30, f"{platform.system()} {platform.machine()}"
    print(f"{os.cpu_count()} cores, {memory:.0f} GiB, {system}, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory(prefix="comarca-benchmark-") as folder:
        bench = Bench(arguments.folder or Path(folder), arguments.runs)
        bench.folder.mkdir(parents=True, exist_ok=True)
        for header, parts in _TABLES:
            if chosen := [part for name, part in parts.items() if name in arguments.only]:
                _print_table(header, (row for part in chosen for row in part(bench)))


if __name__ == "__main__":
    main()
