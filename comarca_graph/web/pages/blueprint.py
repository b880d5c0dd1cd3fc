"""The Flask blueprint of the pages, with the functions, filters and values that every template may use."""

from typing import Any
from urllib.parse import urlencode

from flask import Blueprint, g, request

from ...display.language import Language, offered
from ...format.codes import ENTITY_CLASSES, terms
from ...graph.terms import segment
from .. import imprint
from .visit import _, chosen_language, language

pages = Blueprint("pages", __name__, static_folder="../static", static_url_path="/static")
DATABASE = "<any(sgc, conor, unimarc):database>"  # the part of a route that names a database


@pages.url_defaults
def _keep_language(endpoint: str, values: dict[str, Any]) -> None:
    """Carries the chosen language into every address that `url_for` makes, except those of static files."""
    if not endpoint.endswith("static"):
        values.setdefault("lang", chosen_language())


@pages.app_template_global()
def address(database: str, record_id: str | None) -> str:
    """Returns the address of a record's page in the chosen language, or "" for a record without an ID."""
    if not record_id:
        return ""
    path = f"{request.script_root}/{database}/{segment(record_id)}"
    code = chosen_language()
    return f"{path}?lang={code}" if code else path


@pages.app_template_global()
def changed_address(**changes: Any) -> str:
    """Returns this page's address with some parameters changed. A value of None takes its parameter away."""
    values = request.args.to_dict(flat=False) | changes
    kept = {name: value for name, value in values.items() if value is not None}
    return "?" + urlencode(kept, doseq=True)


@pages.app_template_filter()
def type_name(kind: str) -> str:
    """Returns the name of an entity type, given by its code or its class, or "" if there is no such type."""
    name = ENTITY_CLASSES.get(kind, kind)
    if name not in ENTITY_CLASSES.values():
        return ""
    return language().label(terms()[name])


@pages.app_template_filter()
def number(count: int) -> str:
    """Writes a number as the page's language does."""
    return language().number(count)


@pages.app_template_filter()
def words(message: str) -> str:
    """Puts a message into the page's language."""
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
        "chosen_language": chosen_language(),
        "imprint": texts,
        "site_title": texts["title"] or _("Authority records"),
    }
