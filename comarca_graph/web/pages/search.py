"""A search with its hits, and the suggestions that are given while it is typed."""

from collections.abc import Iterator
from typing import NamedTuple

from flask import Response, g, jsonify, render_template, request

from ...display import entry
from ...errors import ComarcaError
from ...jobs import search as search_job
from ...records.authority import Authority
from ...records.headings import words
from ...records.model import CONOR
from ...searching import guessing
from ...searching.expression import bare_text, is_plain, widened
from ...store.browsing import Term
from ...store.database_file import Hit
from .common import address, browser, language, page_number, pages
from .home import first_page

_HITS_ON_A_PAGE = 50
_LAST_PAGE = 2000
_SUGGESTIONS = 8
_SHORTEST_WORD = 3  # that is looked for inside the headings
_LONGEST_TYPED = 100


class _Row(NamedTuple):
    hit: Hit
    heading: str
    reason: str


def _row(hit: Hit, text: str) -> _Row:
    authority = Authority(next(g.store.files[hit.database].records_at([hit._ordinal])))
    heading = language().translation(authority) or hit._label or hit.heading
    return _Row(hit, heading, guessing.reason(authority, heading, bare_text(text)))


@pages.get("/")
def search() -> str | tuple[str, int]:
    text, fold = request.args.get("q", "").strip(), "fold" in request.args
    if not text:
        return first_page()
    is_widened = is_plain(text) and "exact" not in request.args
    page = min(page_number(), _LAST_PAGE)
    start = (page - 1) * _HITS_ON_A_PAGE
    try:
        if is_widened:
            hits = _as_suggested(text, limit=page * _HITS_ON_A_PAGE)
        else:
            hits = search_job.in_store(g.store, text, fold=fold, limit=page * _HITS_ON_A_PAGE)
    except ComarcaError as error:
        return render_template("search.html", text=text, problem=str(error)), 400
    return render_template(
        "search.html",
        text=text,
        is_widened=is_widened,
        total=hits.total,
        rows=[_row(hit, text) for hit in hits[start:]],
        page=page,
        more=len(hits) < hits.total,
        alternatives=[] if hits.total else search_job.alternatives(g.store, text, fold=fold),
    )


def _as_suggested(text: str, *, limit: int) -> search_job.Hits:
    """Finds all that the suggestions promised: without diacritics, and with the last word perhaps unfinished."""
    expressions = {}
    for database in g.store.files:
        ids = [term.id for _rank, _name, term in _suggested(database, text[:_LONGEST_TYPED]) if term.id]
        expressions[database] = widened(text, database, ids)
    return search_job.by_database(g.store, expressions, ranked_by=text, limit=limit)


def _suggested(database: str, text: str) -> Iterator[tuple[int, str, Term]]:
    """Each after its rank and the name that was typed: an ID, names that begin so, and then words that do."""
    lists = browser(database)
    yield from ((0, "", term) for term in lists.with_ids([text]).values())
    names = lists.beginning(text, limit=2 * _SUGGESTIONS)
    found = lists.at([name.ordinal for name in names])
    for name in names:
        yield 1 if words(name.text) == words(text) else 2, name.text, found[name.ordinal]
    if len(found) < _SUGGESTIONS and len("".join(words(text))) >= _SHORTEST_WORD:
        expression = f'"{" ".join(words(text))}*"/{"PN,CB" if database == CONOR else "SU"}'
        hits = search_job.in_store(g.store, expression, fold=True, limit=_SUGGESTIONS, database=database)
        for ordinal, term in lists.at([hit._ordinal for hit in hits if hit.live]).items():
            authority = Authority(next(lists.file.records_at([ordinal])))
            yield 3, guessing.reason(authority, term.heading, text), term


@pages.get("/suggest")
def suggest() -> Response:
    text = request.args.get("q", "").strip()[:_LONGEST_TYPED]
    found = [(database, *each) for database in g.store.files for each in _suggested(database, text)]
    suggestions: dict[str, dict[str, str]] = {}
    for database, _rank, name, term in sorted(found, key=lambda each: each[1]):
        if (link := address(database, term.id)) and link not in suggestions and len(suggestions) < _SUGGESTIONS:
            label = entry.label(Authority(next(g.store.files[database].records_at([term.ordinal]))))
            suggestions[link] = {
                "heading": label if term.heading == term.own_heading else term.heading,
                "name": "" if name == term.heading else name,
                "database": database,
                "address": link,
            }
    return jsonify(list(suggestions.values()))
