"""Fills the HTML templates of assets/ in a language."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import jinja2

from ..display.language import Language

ASSETS = Path(__file__).parent / "assets"


def asset(name: str) -> str:
    """Returns the text of a style sheet or a script in assets/."""
    return (ASSETS / name).read_text(encoding="utf-8")


def filled(name: str, language: Language, **values: Any) -> Iterator[str]:
    """Yields the parts of a page. Its template has the filter `words` for a message, a number or a date."""
    return _environment(language).get_template(name).generate(language=language, **values)


@lru_cache(maxsize=16)  # it keeps its compiled templates, which a server needs at every request
def _environment(language: Language) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ASSETS),
        autoescape=True,
        extensions=["jinja2.ext.i18n"],
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.install_gettext_callables(language.gettext, language.ngettext, newstyle=True)  # type: ignore[attr-defined]
    environment.filters["words"] = language.words
    return environment
