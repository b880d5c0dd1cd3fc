"""The page of a search's hits, and the suggestions that are given while the search is typed."""

from collections.abc import Iterator
from typing import NamedTuple

from flask import Response, g, jsonify, render_template, request

from ...display import entry
from ...errors import ComarcaError
from ...jobs import search as search_job
from ...records.headings import words
from ...records.model import CONOR
from ...searching import guessing
from ...searching.expression import bare_text, is_plain, widened
from ...store.browsing import Browser, Term
from ...store.database_file import Hit
from .blueprint import address, pages
from .home import first_page
from .visit import authority_at, browser_of, language, page_number

_HITS_ON_A_PAGE = 50
_LAST_PAGE = 2000
_SUGGESTIONS = 8
_SHORTEST_WORD = 3  # letters; a shorter text is not looked for inside the headings
_LONGEST_TYPED = 100  # characters that count for the suggestions
# The ranks of suggestions, best first, by what the typed text is of the record.
_ITS_ID, _A_WHOLE_NAME, _START_OF_A_NAME, _WORDS_IN_A_NAME = range(4)


class _HitRow(NamedTuple):
    """A hit, as the page lists it."""

    hit: Hit
    heading: str
    reason: str  # the other name or the note that has the words of the search, if the heading has not


class _SuggestedTerm(NamedTuple):
    """A record that fits what has been typed so far."""

    rank: int
    database: str
    term: Term
    name: str  # the text that fits, which may be a variant; it may be empty


def _row(hit: Hit, text: str) -> _HitRow:
    authority = authority_at(g.store.files[hit.database], hit._ordinal)
    heading = language().translation(authority)
    if not heading:
        heading = hit._label or hit.heading
    return _HitRow(hit, heading, guessing.reason(authority, heading, bare_text(text)))


@pages.get("/")
def search() -> str | tuple[str, int]:
    """Shows a page of hits for ?q=, or the first page if there is nothing to search for."""
    text = request.args.get("q", "").strip()
    if not text:
        return first_page()
    fold = "fold" in request.args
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
        suggestions = _suggested(database, text[:_LONGEST_TYPED])
        ids = [suggestion.term.id for suggestion in suggestions if suggestion.term.id]
        expressions[database] = widened(text, database, ids)
    return search_job.by_database(g.store, expressions, ranked_by=text, limit=limit)


def _suggested(database: str, text: str) -> Iterator[_SuggestedTerm]:
    """Yields the record with this ID, then those with a name that begins so, and then those with such words in a name.

    A record may come more than once.
    """
    browser = browser_of(database)
    for term in browser.with_ids([text]).values():
        yield _SuggestedTerm(_ITS_ID, database, term, name="")

    typed_words = words(text)
    names = browser.beginning(text, limit=2 * _SUGGESTIONS)
    terms = browser.at([name.ordinal for name in names])
    for name in names:
        rank = _A_WHOLE_NAME if words(name.text) == typed_words else _START_OF_A_NAME
        yield _SuggestedTerm(rank, database, terms[name.ordinal], name.text)

    letter_count = len("".join(typed_words))
    if len(terms) < _SUGGESTIONS and letter_count >= _SHORTEST_WORD:
        yield from _suggested_by_words(browser, text)


def _suggested_by_words(browser: Browser, text: str) -> Iterator[_SuggestedTerm]:
    """Yields the records in use that have the typed words inside a name. The last word may be unfinished."""
    database = browser.database
    phrase = " ".join(words(text))
    indexes = "PN,CB" if database == CONOR else "SU"
    hits = search_job.in_store(g.store, f'"{phrase}*"/{indexes}', fold=True, limit=_SUGGESTIONS, database=database)
    live_ordinals = [hit._ordinal for hit in hits if hit.live]
    for term in browser.at(live_ordinals).values():
        authority = authority_at(browser.file, term.ordinal)
        name = guessing.reason(authority, term.heading, text)
        yield _SuggestedTerm(_WORDS_IN_A_NAME, database, term, name)


def _choice(suggestion: _SuggestedTerm, link: str) -> dict[str, str]:
    """Returns a suggestion as the search box's script takes it."""
    term = suggestion.term
    heading = term.heading
    is_translated = heading != term.own_heading
    if not is_translated:
        heading = entry.label(authority_at(g.store.files[suggestion.database], term.ordinal))
    return {
        "heading": heading,
        "name": "" if suggestion.name == term.heading else suggestion.name,
        "database": suggestion.database,
        "address": link,
    }


@pages.get("/suggest")
def suggest() -> Response:
    """Gives the best suggestions for ?q= from all the databases, with each record once."""
    text = request.args.get("q", "").strip()[:_LONGEST_TYPED]
    suggestions: list[_SuggestedTerm] = []
    for database in g.store.files:
        suggestions.extend(_suggested(database, text))
    suggestions.sort(key=lambda suggestion: suggestion.rank)

    choices: dict[str, dict[str, str]] = {}  # by the addresses of their records
    for suggestion in suggestions:
        link = address(suggestion.database, suggestion.term.id)
        if link and link not in choices:
            choices[link] = _choice(suggestion, link)
        if len(choices) == _SUGGESTIONS:
            break
    return jsonify(list(choices.values()))
