"""Writes seeded files that look like SGC and CONOR, with a few planted faults.

python -m benchmarks.generate sgc 75000 sgc.xml
"""

import argparse
import itertools
from collections.abc import Iterator
from pathlib import Path

from comarca_graph.files.writing import write_records
from comarca_graph.records.model import Record

from . import conor_records, sgc_records
from .record_parts import Planted

_ONE_CORRECTED_IN = 100  # records
_CORRECTED_IN_A_NIGHT = 1000  # records


def _records(kind: str, count: int, seed: int) -> Iterator[Record]:
    if kind == "sgc":
        return sgc_records.records(count, seed)
    if kind == "marc21":
        return map(sgc_records.as_marc21, sgc_records.records(count, seed))
    records = conor_records.records(count, seed)
    if kind == "later":
        return conor_records.corrected(records, one_in=_ONE_CORRECTED_IN, only_those=False)
    if kind == "update":
        return conor_records.corrected(records, one_in=_ONE_CORRECTED_IN, only_those=True)
    if kind == "night":
        return itertools.islice(_records("update", count, seed), _CORRECTED_IN_A_NIGHT)
    return records


def write(kind: str, count: int, path: Path, seed: int = 1) -> Planted:
    """Writes a file in XML, and returns the faults that are planted in its database.

    The kinds are:
    - "sgc" and "conor": a database of `count` records;
    - "marc21": that SGC in MARC 21;
    - "later": that CONOR with 1% of its records corrected;
    - "update": the corrected records alone;
    - "night": the first 1,000 corrected records.
    """
    with path.open("wb") as stream:
        write_records(_records(kind, count, seed), "xml", stream)
    if kind in ("sgc", "marc21"):
        return sgc_records.planted(count)
    return conor_records.planted(count)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=("sgc", "conor", "marc21", "later", "update", "night"))
    parser.add_argument("count", type=int, help="at least 200")
    parser.add_argument("path", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    planted = write(arguments.kind, arguments.count, arguments.path, arguments.seed)
    for check, record_id in sorted(planted):
        print(f"planted: {check} in {record_id}")


if __name__ == "__main__":
    main()
