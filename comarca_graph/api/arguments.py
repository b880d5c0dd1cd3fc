"""Turns what a Python caller gives into what the jobs take.

A caller may give a str for a Path, and one value for a list of them. The aliases say what is allowed, and each `as_`
function gives the one type that a job expects: `as_paths("a.ttl")` is `[Path("a.ttl")]`.
"""

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO, TypeAlias

import pymarc

from ..errors import ComarcaError
from ..files.pymarc_bridge import own_sources
from ..findings import Report, check_ids
from ..jobs.source import Items, Source
from ..output import Target

File: TypeAlias = str | os.PathLike[str]
Sources: TypeAlias = File | pymarc.Record | Iterable[File | pymarc.Record]
Output: TypeAlias = File | BinaryIO
CheckIds: TypeAlias = str | Iterable[str]
Texts: TypeAlias = str | Iterable[str] | None  # such as a thesaurus's title, in one language or in several


def as_items(sources: Sources) -> Items:
    """Returns one file or pymarc record, or several, as the items that a Source reads."""
    if isinstance(sources, str | os.PathLike | pymarc.Record):
        return own_sources([sources])
    return own_sources(sources)


def as_source(
    sources: Sources, database: str | None, encoding: str | None, rejects: File | None, jobs: int, skip_damaged: bool
) -> Source:
    """Returns the Source for some records, with the options for reading that most functions share."""
    return Source(
        as_items(sources),
        database=database,
        encoding=encoding,
        rejects=as_path(rejects),
        jobs=jobs,
        skip_damaged=skip_damaged,
    )


def as_path(file: File | None) -> Path | None:
    return None if file is None else Path(file)


def as_paths(files: File | Iterable[File]) -> list[Path]:
    """Returns one file, or several, as a list of paths."""
    if isinstance(files, str | os.PathLike):
        return [Path(files)]
    return [Path(file) for file in files]


def as_target(output: Output) -> Target:
    """Returns an output as a path or a binary stream. Raises ComarcaError for a text stream."""
    if isinstance(output, io.TextIOBase):
        raise ComarcaError("output takes a path or a binary stream, such as io.BytesIO() or sys.stdout.buffer")
    return Path(output) if isinstance(output, str | os.PathLike) else output


def as_optional_target(output: Output | None) -> Target | None:
    return None if output is None else as_target(output)


def as_check_ids(ids: CheckIds) -> list[str]:
    """Returns one check's ID, or several, as a list. A string may hold several, between commas."""
    return check_ids([ids] if isinstance(ids, str) else ids)


def as_texts(texts: Texts) -> list[str]:
    """Returns no text, one, or several, as a list."""
    if isinstance(texts, str):
        return [texts]
    if not texts:
        return []
    return list(texts)


def as_engine(engine: str | None) -> str:
    """Returns the name of a SHACL engine. None is the usual one here, although to a job it means no validation."""
    if engine is None:
        return "native"
    return engine


def as_limit(limit: int | None, least: int = 1) -> int | None:
    """Returns the limit, or raises ComarcaError if it is below `least`."""
    if limit is not None and limit < least:
        raise ComarcaError(f"limit must be at least {least}, not {limit}")
    return limit


def as_baseline(baseline: File | Report | None) -> Path | Report | None:
    """Returns a baseline as a path, unless it is a report already."""
    return baseline if isinstance(baseline, Report) else as_path(baseline)
