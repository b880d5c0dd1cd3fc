"""The first page, which says what is here, and the library's logo."""

from typing import NamedTuple

from flask import Response, abort, g, render_template

from ...store.browsing import Term
from ...store.rows import TOP
from .blueprint import pages
from .letters import LetterBar, letter_bar
from .visit import _, browser_of, language

_TOP_TERMS = 12


class DatabaseCard(NamedTuple):
    """One database on the first page, with the letters and the top terms that lead into it."""

    database: str
    records: int
    letters: LetterBar
    top_terms: list[Term]


def first_page() -> str:
    """Returns the first page, which has a card for each database."""
    cards = []
    for database, facts in g.store.databases.items():
        browser = browser_of(database)
        top_terms = browser.listed(TOP, limit=_TOP_TERMS)
        cards.append(DatabaseCard(database, facts["records"], letter_bar(browser), top_terms))
    return render_template("home.html", cards=cards)


@pages.get("/logo")
def logo() -> Response:
    picture = g.imprint.logo(language().code)
    if picture is None:
        abort(404, _("There is no such page."))
    response = Response(picture.content, mimetype=picture.media_type)
    # An SVG picture could hold a script, which must not run even if the picture is opened by itself.
    response.headers["Content-Security-Policy"] = (
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"
    )
    return response
