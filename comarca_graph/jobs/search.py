"""`search`: records by the search indexes of COBISS."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from operator import attrgetter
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
_FEW_RECORDS = 10_000  # in a database of no more, a respelling is looked for among all the words
# The search indexes whose words a respelling is taken from: the suffixes /PN and /CB in CONOR, and /SU elsewhere.
_NAME_INDEXES = ("sPN", "sCB")
_SUBJECT_INDEXES = ("sSU",)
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
        return list(map(attrgetter(*_COLUMNS), self))

    def to_pandas(self) -> Any:
        """Returns the hits as a pandas DataFrame, with a row for each."""
        return frames.data_frame(_COLUMNS, self._rows())

    def _repr_html_(self) -> str:
        return frames.html_table(_COLUMNS, self._rows())

    def __repr__(self) -> str:
        given = f"the first {len(self):,} of " if len(self) < self.total else ""
        return f"<Hits: {given}{counted(self.total, 'record')}>"


def run(
    source: Source, expression: str, *, fold: bool, limit: int | None, output: Target | None, format: str | None
) -> Hits:
    """Searches the source, and writes the hits as a table. If there are none, it suggests other searches."""
    form = chosen_format(format, output, TABLE_FORMATS)
    with source.store(other_files=[output]) as store:
        hits = in_store(store, expression, fold=fold, limit=limit, database=source.database)
        if not hits.total:
            _suggest_alternatives(store, expression, fold=fold, database=source.database)
    if output:
        is_for_reading = form in (None, "table")
        rows = (_row(hit, for_reading=is_for_reading) for hit in hits)
        with opened(output, form) as stream:
            write_answer(Table(_COLUMNS, rows), form, stream, for_excel=isinstance(output, Path))
    return hits


def _suggest_alternatives(store: Store, expression: str, *, fold: bool, database: str | None) -> None:
    for other in alternatives(store, expression, fold=fold, database=database):
        needs_the_option = other.fold and not fold
        option = " with --fold" if needs_the_option else ""
        notices.warning(f'"{other.expression}"{option} would find {counted(other.total, "record")}')


def _queries(store: Store, expression: str, *, fold: bool, database: str | None) -> dict[str, str]:
    """Returns the full-text query for each database of the store, or for the one that is given."""
    databases = [name for name in store.files if database in (None, name)]
    outdated = [name for name in databases if not store.files[name].has_names]
    return compile_all(expression, databases, fold=fold, outdated=outdated)


def in_store(
    store: Store, expression: str, *, fold: bool = False, limit: int | None = None, database: str | None = None
) -> Hits:
    """Returns the records of a store that an expression finds. With `fold`, diacritics do not count."""
    queries = _queries(store, expression, fold=fold, database=database)
    return _hits(store, queries, bare_text(expression), limit)


def by_database(store: Store, expressions: Mapping[str, str], *, ranked_by: str, limit: int) -> Hits:
    """Searches each database for an expression of its own, without diacritics."""
    queries: dict[str, str] = {}
    for database, expression in expressions.items():
        queries |= _queries(store, expression, fold=True, database=database)
    return _hits(store, queries, bare_text(ranked_by), limit)


def _hits(store: Store, queries: Mapping[str, str], ranked_by: str, limit: int | None) -> Hits:
    """Runs each database's query, and returns the best hits of them all."""
    hits = []
    total = 0
    for name, query in queries.items():
        hits += store.files[name].search(query, limit, ranked_by)
        total += store.files[name].count(query)
    hits.sort(key=lambda hit: (hit._rank, hit._sort))
    return Hits(_told_apart(store, hits[:limit]), total)


def count(store: Store, expression: str, *, fold: bool = False, database: str | None = None) -> int:
    """Returns the number of records that an expression finds."""
    queries = _queries(store, expression, fold=fold, database=database)
    return sum(store.files[name].count(query) for name, query in queries.items())


class Alternative(NamedTuple):
    """A search that finds something, for one that found nothing."""

    expression: str
    fold: bool
    total: int


def alternatives(store: Store, expression: str, *, fold: bool, database: str | None = None) -> list[Alternative]:
    """Returns a few searches that find something: without diacritics, truncated, or else with the nearest words."""
    found = []
    if not fold:
        folded = _tried(store, database, expression, fold=True)
        if folded:
            found.append(folded)
    wider = _truncated_search(store, database, expression, fold=fold)
    totals_so_far = [alternative.total for alternative in found]
    if wider and wider.total not in totals_so_far:
        found.append(wider)
    if not found:
        found = _respelt_searches(store, database, expression, fold=fold)
    return found[:_MOST_ALTERNATIVES]


def _tried(store: Store, database: str | None, expression: str, *, fold: bool) -> Alternative | None:
    """Returns this search as an alternative, or None if it is not valid or finds nothing."""
    try:
        total = count(store, expression, fold=fold, database=database)
    except ComarcaError:
        return None
    if not total:
        return None
    return Alternative(expression, fold, total)


def _truncated_search(store: Store, database: str | None, expression: str, *, fold: bool) -> Alternative | None:
    """Returns the search with truncation, if that finds something; if need be, also without diacritics."""
    with_truncation = truncated(expression)
    if with_truncation == expression:
        return None
    alternative = _tried(store, database, with_truncation, fold=fold)
    if alternative is None:
        alternative = _tried(store, database, with_truncation, fold=True)
    return alternative


def _respelt_searches(store: Store, database: str | None, expression: str, *, fold: bool) -> list[Alternative]:
    """Returns the searches with similar words that find something, those that find most first."""
    found = []
    for respelt in respellings(expression, partial(_known_words, store, database)):
        alternative = _tried(store, database, respelt, fold=fold)
        if alternative:
            found.append(alternative)
    return sorted(found, key=lambda alternative: -alternative.total)


def _known_words(store: Store, database: str | None, word: str) -> list[str]:
    """Returns the store's words that a word may be a slip for. In a large database, they share its first letter."""
    words: set[str] = set()
    for name, file in store.files.items():
        if database not in (None, name):
            continue
        is_large = store.databases[name]["records"] > _FEW_RECORDS
        start = word[0] if is_large else ""
        indexes = _NAME_INDEXES if name == CONOR else _SUBJECT_INDEXES
        for index in indexes:
            words.update(file.words(index, start))
    return sorted(words)


def _told_apart(store: Store, hits: list[Hit]) -> Iterator[Hit]:
    """Yields the hits, and gives those that share a heading a label with their researcher code."""
    counts = Counter(hit.heading for hit in hits)
    for hit in hits:
        if counts[hit.heading] > 1:
            yield _with_label(store, hit)
        else:
            yield hit


def _with_label(store: Store, hit: Hit) -> Hit:
    records = list(store.files[hit.database].records_at([hit._ordinal]))
    if not records:
        return hit
    return replace(hit, _label=entry.label(Authority(records[0])))


def _row(hit: Hit, *, for_reading: bool) -> Row:
    """Returns a hit as a row of the table. One that is for people to read tells namesakes apart."""
    heading = hit.heading
    if for_reading and hit._label:
        heading = hit._label
    values = (hit.database, hit.id or "", heading, hit.type, hit.live)
    return tuple(Literal(value) for value in values)
