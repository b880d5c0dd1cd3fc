"""What the current visitor has asked for, on any page: a language, a database and its records, a page number."""

from flask import abort, g, request

from ...display.language import Language, best_offered, offered
from ...records.authority import Authority
from ...store.browsing import Browser
from ...store.database_file import DatabaseFile

_LAST_PAGE = 100_000


def chosen_language() -> str | None:
    """Returns the language that ?lang= names, if it is offered. Every link of a page asks, so the answer is kept."""
    if "chosen_language" not in g:
        code = request.args.get("lang")
        g.chosen_language = code if code in offered() else None
    chosen: str | None = g.chosen_language
    return chosen


def language() -> Language:
    """Returns the page's language: the one that ?lang= names, or else the first offered one that the browser wants."""
    if "language" not in g:
        wanted = [tag for tag, quality in request.accept_languages if quality]
        g.language = Language.named(chosen_language() or best_offered(wanted))
    chosen: Language = g.language
    return chosen


def _(message: str) -> str:
    """Returns a text in the page's language."""
    return language().gettext(message)


def browser_of(database: str) -> Browser:
    """Returns a database's lists of terms and names, in the page's language. Answers 404 if the store lacks it."""
    if database not in g.store.files:
        abort(404, _("There are no %(database)s records here.") % {"database": database.upper()})
    return Browser(g.store.files[database], language().of_headings)


def authority_at(file: DatabaseFile, ordinal: int) -> Authority:
    """Returns the whole record that a term, a name or a hit refers to by its ordinal."""
    return Authority(next(file.records_at([ordinal])))


def page_number() -> int:
    """Returns the page of a long list that ?page= asks for. The first is 1."""
    asked = request.args.get("page", 1, int)
    return min(max(asked, 1), _LAST_PAGE)
