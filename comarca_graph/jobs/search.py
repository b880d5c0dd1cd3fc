"""`search`: records by the search indexes of COBISS."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pyoxigraph import Literal

from .. import frames
from ..display import entry
from ..errors import ComarcaError, notices
from ..findings import counted
from ..output import Target, chosen_format, opened
from ..records.authority import Authority
from ..records.model import CONOR
from ..reports.answers import TABLE_FORMATS, write_answer
from ..searching.expression import bare_text, compile_all
from ..searching.guessing import respellings, truncated
from ..sparql.answers import Row, Table
from ..store.database_file import Hit
from ..store.folder import Store
from .source import Source

_COLUMNS = ["database", "id", "heading", "type", "live"]
_FEW_RECORDS = 10_000
_MOST_ALTERNATIVES = 3


class Hits(list[Hit]):
    """The records found, the exact heading first, then those that begin so, then by alphabet.

    `total` counts those beyond the limit too.
    """

    total: int

    def __init__(self, hits: Iterable[Hit] = (), total: int = 0) -> None:
        super().__init__(hits)
        self.total = total

    def _rows(self) -> list[tuple[object, ...]]:
        return [tuple(getattr(hit, name) for name in _COLUMNS) for hit in self]

    def to_pandas(self) -> Any:
        return frames.data_frame(_COLUMNS, self._rows())

    def _repr_html_(self) -> str:
        return frames.html_table(_COLUMNS, self._rows())

    def __repr__(self) -> str:
        given = f"the first {len(self):,} of " if len(self) < self.total else ""
        return f"<Hits: {given}{counted(self.total, 'record')}>"


def run(
    source: Source, expression: str, *, fold: bool, limit: int | None, output: Target | None, format: str | None
) -> Hits:
    form = chosen_format(format, output, TABLE_FORMATS)
    with source.store(other_files=[output]) as store:
        hits = in_store(store, expression, fold=fold, limit=limit, database=source.database)
        for other in [] if hits.total else alternatives(store, expression, fold=fold, database=source.database):
            flag = " with --fold" if other.fold and not fold else ""
            notices.warning(f'"{other.expression}"{flag} would find {counted(other.total, "record")}')
    if output:
        rows = (_row(hit, for_reading=form in (None, "table")) for hit in hits)
        with opened(output, form) as stream:
            write_answer(Table(_COLUMNS, rows), form, stream, for_excel=isinstance(output, Path))
    return hits


def _queries(store: Store, expression: str, *, fold: bool, database: str | None) -> dict[str, str]:
    databases = [name for name in store.files if database in (None, name)]
    outdated = [name for name in databases if not store.files[name].has_names]
    return compile_all(expression, databases, fold=fold, outdated=outdated)


def in_store(
    store: Store, expression: str, *, fold: bool = False, limit: int | None = None, database: str | None = None
) -> Hits:
    return _hits(store, _queries(store, expression, fold=fold, database=database), bare_text(expression), limit)


def by_database(store: Store, expressions: Mapping[str, str], *, ranked_by: str, limit: int) -> Hits:
    """Searches each database for an expression of its own, without diacritics."""
    queries: dict[str, str] = {}
    for database, expression in expressions.items():
        queries |= _queries(store, expression, fold=True, database=database)
    return _hits(store, queries, bare_text(ranked_by), limit)


def _hits(store: Store, queries: Mapping[str, str], ranked_by: str, limit: int | None) -> Hits:
    hits, total = [], 0
    for name, query in queries.items():
        hits += store.files[name].search(query, limit, ranked_by)
        total += store.files[name].count(query)
    hits.sort(key=lambda hit: (hit._rank, hit._sort))
    return Hits(_told_apart(store, hits[:limit]), total)


def count(store: Store, expression: str, *, fold: bool = False, database: str | None = None) -> int:
    queries = _queries(store, expression, fold=fold, database=database)
    return sum(store.files[name].count(query) for name, query in queries.items())


class Alternative(NamedTuple):
    """A search that finds something, for one that found nothing."""

    expression: str
    fold: bool
    total: int


def alternatives(store: Store, expression: str, *, fold: bool, database: str | None = None) -> list[Alternative]:
    """Without diacritics, truncated, or with the nearest words that there are."""

    def tried(text: str, *, fold: bool) -> list[Alternative]:
        try:
            total = count(store, text, fold=fold, database=database)
        except ComarcaError:
            return []
        return [Alternative(text, fold, total)] if total else []

    found = [] if fold else tried(expression, fold=True)
    if (longer := truncated(expression)) != expression:
        wider = tried(longer, fold=fold) or tried(longer, fold=True)
        found += [each for each in wider if not found or each.total != found[0].total]
    if not found:
        near = respellings(expression, partial(_words_like, store, database))
        found = sorted((each for text in near for each in tried(text, fold=fold)), key=lambda each: -each.total)
    return found[:_MOST_ALTERNATIVES]


def _words_like(store: Store, database: str | None, word: str) -> list[str]:
    """In a large database, only those with the same first letter."""
    return sorted(
        {
            known
            for name, file in store.files.items()
            if database in (None, name)
            for index in (("sPN", "sCB") if name == CONOR else ("sSU",))
            for known in file.words(index, word[0] if store.databases[name]["records"] > _FEW_RECORDS else "")
        }
    )


def _told_apart(store: Store, hits: list[Hit]) -> Iterator[Hit]:
    """Namesakes get their researcher codes."""
    counts = Counter(hit.heading for hit in hits)
    for hit in hits:
        records = list(store.files[hit.database].records_at([hit._ordinal] if counts[hit.heading] > 1 else []))
        yield replace(hit, _label=entry.label(Authority(records[0]))) if records else hit


def _row(hit: Hit, *, for_reading: bool) -> Row:
    heading = (hit._label if for_reading else "") or hit.heading
    return tuple(Literal(value) for value in (hit.database, hit.id or "", heading, hit.type, hit.live))
