"""The first page: a search with its hits, or else the databases and how to search them. And suggestions."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from flask import Response, g, jsonify, render_template, request

from ...display import entry
from ...errors import ComarcaError
from ...format import tables
from ...format.codes import code_list
from ...format.relations import NARROWER
from ...jobs import search as search_job
from ...records.authority import Authority
from ...records.headings import words
from ...records.model import CONOR
from ...searching import guessing, terms
from ...searching.expression import bare_text
from ...store.browsing import Term
from ...store.database_file import Hit
from ...store.rows import TOP
from .common import _, address, browser, language, page_number, pages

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


def _examples(database: str) -> Iterator[tuple[str, str]]:
    """Searches made from a record that is there, each with its meaning."""
    lists = browser(database)
    if not (sample := lists.sample()):
        return
    word = max(words(sample.own_heading), key=lambda word: (word.isalpha(), min(len(word), 6)))
    names = ("PN" if sample.entity == "a" else "CB") if database == CONOR else "SU"
    yield word, _("a word in any heading, variant or note")
    yield f"{names}={sample.own_heading[:3].strip()}*", _("headings and variants that begin so")
    yield f"{word[:4]}*/{names}", _("headings and variants with a word that begins so")
    for top in lists.listed(TOP, limit=1):
        for below in lists.steps(top.id, NARROWER, limit=1):
            yield f"FA={top.id}", _("the terms directly under %(heading)s") % {"heading": top.heading}
            yield f"FA={top.id} NOT ID={below.id}", _("the same without %(heading)s") % {"heading": below.heading}


def _working_examples() -> dict[str, str]:
    examples = {}
    for database in g.store.files:
        for expression, meaning in _examples(database):
            with suppress(ComarcaError):
                if search_job.count(g.store, expression):
                    examples[expression] = meaning
    return examples


def _indexes(database: str) -> list[tuple[str, str]]:
    """Each index in the ways that it can be written, with what it finds."""
    own, meanings = terms.table(database), tables.toml("indexes")["meanings"]
    rows = []
    for name in sorted({*own["prefixes"], *own["suffixes"], *terms.WHOLE_RECORD}):
        spellings = [f"{name}="] * (name not in own["suffixes"] or name in own["prefixes"])
        rows.append((" ".join(spellings + [f"/{name}"] * (name in own["suffixes"])), _(meanings[name])))
    for name, condition in own["limits"].items():
        what, code = condition.split(":")
        rows.append((f"/{name}", _("only: %(type)s") % {"type": language().label(code_list(f"{what}-type")[code])}))
    return rows


@pages.get("/")
def search() -> str | tuple[str, int]:
    text, fold = request.args.get("q", "").strip(), "fold" in request.args
    if not text:
        indexes = {database: _indexes(database) for database in g.store.files}
        return render_template("home.html", examples=_working_examples(), indexes=indexes)
    page = min(page_number(), _LAST_PAGE)
    start = (page - 1) * _HITS_ON_A_PAGE
    try:
        hits = search_job.in_store(g.store, text, fold=fold, limit=page * _HITS_ON_A_PAGE)
    except ComarcaError as error:
        return render_template("search.html", text=text, problem=str(error)), 400
    return render_template(
        "search.html",
        text=text,
        total=hits.total,
        rows=[_row(hit, text) for hit in hits[start:]],
        page=page,
        more=len(hits) < hits.total,
        alternatives=[] if hits.total else search_job.alternatives(g.store, text, fold=fold),
    )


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
