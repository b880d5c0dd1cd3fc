"""What every page has: its language, its addresses, and the database files in that language."""

from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, abort, g, request

from ...display.language import Language, best_offered, offered
from ...format.codes import ENTITY_CLASSES, terms
from ...graph.terms import segment
from ...store.browsing import Browser
from .. import imprint

pages = Blueprint("pages", __name__, static_folder="../static", static_url_path="/static")
DATABASE = "<any(sgc, conor, unimarc):database>"
_LAST_PAGE = 100_000


def _chosen_language() -> str | None:
    """Returns the language that ?lang= names, if it is offered. Every link of a page asks, so the answer is kept."""
    if "chosen_language" not in g:
        code = request.args.get("lang")
        g.chosen_language = code if code in offered() else None
    chosen: str | None = g.chosen_language
    return chosen


def language() -> Language:
    """From ?lang=, or else the first of the browser's that there is."""
    if "language" not in g:
        wanted = [tag for tag, quality in request.accept_languages if quality]
        g.language = Language.named(_chosen_language() or best_offered(wanted))
    chosen: Language = g.language
    return chosen


def _(message: str) -> str:
    return language().gettext(message)


def browser(database: str) -> Browser:
    if database not in g.store.files:
        abort(404, _("There are no %(database)s records here.") % {"database": database.upper()})
    return Browser(g.store.files[database], language().of_headings)


def page_number() -> int:
    return min(max(request.args.get("page", 1, int), 1), _LAST_PAGE)


@pages.url_defaults
def _keep_language(endpoint: str, values: dict[str, Any]) -> None:
    if not endpoint.endswith("static"):
        values.setdefault("lang", _chosen_language())


@pages.app_template_global()
def address(database: str, record_id: str | None) -> str:
    """Empty for a record without an ID."""
    kept = f"?lang={code}" if (code := _chosen_language()) else ""
    return f"{request.script_root}/{database}/{segment(record_id)}{kept}" if record_id else ""


@pages.app_template_global()
def changed_address(**changes: Any) -> str:
    """This page, with some other values. None takes one away."""
    values = request.args.to_dict(flat=False) | changes
    return "?" + urlencode({name: value for name, value in values.items() if value is not None}, doseq=True)


@pages.app_template_filter()
def type_name(kind: str) -> str:
    """Of an entity's code, or of its class."""
    name = ENTITY_CLASSES.get(kind, kind)
    return language().label(terms()[name]) if name in ENTITY_CLASSES.values() else ""


@pages.app_template_filter()
def number(count: int) -> str:
    return language().number(count)


@pages.app_template_filter()
def words(message: str) -> str:
    return language().words(message)


pages.add_app_template_filter(imprint.with_links, "parts_and_links")


@pages.app_context_processor
def _for_every_page() -> dict[str, Any]:
    # Translators: the name of this language, in this language.
    names = {code: Language.named(code).gettext("English") for code in offered()}
    texts = {key: g.imprint.text(key, language().code) for key in imprint.KEYS}
    return {
        "language": language(),
        "languages": names,
        "chosen_language": _chosen_language(),
        "imprint": texts,
        "site_title": texts["title"] or _("Authority records"),
    }
