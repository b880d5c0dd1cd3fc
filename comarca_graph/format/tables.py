"""Reads the files in data/."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent / "data"


@cache
def toml(name: str) -> dict[str, Any]:
    """Returns the content of the TOML file with this name."""
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def rows(name: str) -> list[dict[str, str]]:
    """Returns the rows of a tab-separated table with a header. Lines that begin with # are comments."""
    text = (DATA / f"{name}.tsv").read_text(encoding="utf-8")
    header, *lines = [line for line in text.splitlines() if not line.startswith("#")]
    columns = header.split("\t")
    return [dict(zip(columns, line.split("\t"), strict=True)) for line in lines]


def pairs(text: str) -> list[tuple[str, str]]:
    """Splits a list such as "100:d 152:ab" into [("100", "d"), ("152", "ab")]."""
    found = []
    for item in text.split():
        name, _, codes = item.partition(":")
        found.append((name, codes))
    return found
