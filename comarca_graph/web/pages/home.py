"""The first page, which says what is here, and the help page, which says how to search."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from flask import Response, abort, g, render_template

from ...errors import ComarcaError
from ...format import tables
from ...format.codes import code_list
from ...format.relations import NARROWER
from ...jobs import search as search_job
from ...records.headings import words
from ...records.model import CONOR
from ...searching import terms
from ...store.browsing import Term
from ...store.rows import TOP
from .common import _, browser, language, pages
from .letters import LetterBar, letter_bar

_TOP_TERMS = 12


class Invitation(NamedTuple):
    """One database on the first page, with its ways in."""

    database: str
    records: int
    letters: LetterBar
    top_terms: list[Term]


def first_page() -> str:
    invitations = []
    for database, facts in g.store.databases.items():
        lists = browser(database)
        invitations.append(
            Invitation(database, facts["records"], letter_bar(lists), lists.listed(TOP, limit=_TOP_TERMS))
        )
    return render_template("home.html", invitations=invitations)


@pages.get("/logo")
def logo() -> Response:
    picture = g.imprint.logo(language().code) or abort(404, _("There is no such page."))
    response = Response(picture.content, mimetype=picture.media_type)
    # An SVG picture could hold a script, which must not run even if the picture is opened by itself.
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"
    )
    return response


@pages.get("/help")
def search_help() -> str:
    indexes = {database: _indexes(database) for database in g.store.files}
    return render_template("help.html", examples=_working_examples(), indexes=indexes)


def _examples(database: str) -> Iterator[tuple[str, str]]:
    """Searches made from a record that is there, each with its meaning."""
    lists = browser(database)
    if not (sample := lists.sample()):
        return
    word = max(words(sample.own_heading), key=lambda word: (word.isalpha(), min(len(word), 6)))
    names = ("PN" if sample.entity == "a" else "CB") if database == CONOR else "SU"
    yield f'"{word}"', _("a word in any heading, variant or note")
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
