"""Reads the files in data/."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent / "data"


@cache
def toml(name: str) -> dict[str, Any]:
    return tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def rows(name: str) -> list[dict[str, str]]:
    """The rows of a tab-separated table with a header; lines that begin with # are comments."""
    text = (DATA / f"{name}.tsv").read_text(encoding="utf-8")
    header, *lines = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    return [dict(zip(header, line, strict=True)) for line in lines]


def pairs(text: str) -> list[tuple[str, str]]:
    """ "100:d 152:ab" as [("100", "d"), ("152", "ab")]."""
    return [(name, codes) for name, _, codes in (item.partition(":") for item in text.split())]
