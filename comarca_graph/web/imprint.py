"""Reads the file that `serve --site` names, in which a library says what its pages tell about it.

Its texts are shown as plain text, never as HTML.
"""

import re
import tomllib
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from ..display.language import offered
from ..errors import ComarcaError
from ..files.encodings import saved_text
from ..graph.particulars import web_address

KEYS = ("title", "about", "logo", "licence", "contact", "catalogue_url")
_EVERY_LANGUAGE = ""
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")  # a name in braces, such as {id}
_PLACEHOLDERS = ("id", "database", "heading")
_LARGEST_LOGO = 2_000_000  # bytes
# How each kind of picture begins, by its media type.
_PICTURES = {
    "image/png": rb"\x89PNG",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/gif": rb"GIF8",
    "image/webp": rb"RIFF....WEBP",
    # A byte order mark, an XML declaration or a comment may come before <svg.
    "image/svg+xml": rb"(?:\xef\xbb\xbf)?\s*(?:<[?!].{0,2000}?)?<svg\b",
}
_MAIL = re.compile(r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
# A web address, without the punctuation that may follow it in a sentence, or an e-mail address.
_ADDRESS = re.compile(rf"(https?://[^\s<>\"]*[^\s<>\".,;:)]|{_MAIL.pattern})")
_HOST_AND_PATH = re.compile(r"https?://[^\s/{}]+/\S*")  # a web address with no placeholder in its host


class Logo(NamedTuple):
    """A picture, read once as the server starts."""

    content: bytes
    media_type: str


@dataclass(frozen=True)
class Imprint:
    """The texts of a site file, by key and then by language. Without a file there are none."""

    texts: dict[str, dict[str, str]] = field(default_factory=dict)
    logos: dict[str, Logo] = field(default_factory=dict)  # by the name that the file gives

    def text(self, key: str, language: str) -> str:
        """Returns a text in this language, or else the first that the file gives, or else ""."""
        texts = self.texts.get(key, {})
        if texts.get(language):
            return texts[language]
        return next(iter(texts.values()), "")

    def logo(self, language: str) -> Logo | None:
        return self.logos.get(self.text("logo", language))

    def catalogue_address(self, language: str, **values: str) -> str:
        """Returns the address of a record in the library's catalogue, or "". The values fill the placeholders."""
        pattern = self.text("catalogue_url", language)
        return _PLACEHOLDER.sub(lambda found: quote(values[found[1]], safe=""), pattern)


class TextAndLink(NamedTuple):
    """A part of a text, and where it leads if it is a web or e-mail address."""

    text: str
    link: str  # empty for ordinary text


def with_links(text: str) -> list[TextAndLink]:
    """Cuts a text into its web addresses, its e-mail addresses and the ordinary text between them."""
    return [TextAndLink(part, _link_for(part)) for part in _ADDRESS.split(text)]


def _link_for(part: str) -> str:
    if _MAIL.fullmatch(part):
        return f"mailto:{part}"
    if _ADDRESS.fullmatch(part):
        return web_address(part) or ""
    return ""


def read_imprint(path: Path | None) -> Imprint:
    """Reads and checks a site file. Without a file, returns an empty imprint."""
    if path is None:
        return Imprint()
    try:
        settings = tomllib.loads(saved_text(path.read_bytes()))
        texts = {key: _by_language(key, value) for key, value in settings.items()}
        for pattern in texts.get("catalogue_url", {}).values():
            _check_catalogue_url(pattern)
        logos = {name: _read_logo(name, path.parent) for name in texts.get("logo", {}).values()}
    except OSError as error:
        raise ComarcaError(f"{path}: cannot read: {error.strerror}") from None
    except UnicodeError:
        raise ComarcaError(f"{path}: must be saved in UTF-8") from None
    except tomllib.TOMLDecodeError as error:
        advice = "a text stands in quotes, and one with a \\ in single quotes"
        raise ComarcaError(f"{path}: is not TOML: {error}; {advice}") from None
    except ComarcaError as error:
        raise ComarcaError(f"{path}: {error}") from None
    return Imprint(texts, logos)


def _by_language(key: str, value: Any) -> dict[str, str]:
    """Checks one setting of the file, and returns its texts by language."""
    if key not in KEYS:
        near = get_close_matches(key, KEYS, 1)
        advice = f"did you mean {near[0]}?" if near else f"the keys are {', '.join(KEYS)}"
        raise ComarcaError(f'there is no key "{key}"; {advice}')
    if isinstance(value, str):
        return {_EVERY_LANGUAGE: value.strip()}
    if not isinstance(value, dict) or not all(isinstance(text, str) for text in value.values()):
        raise ComarcaError(f'{key} must be a text in quotes, or one for each language, as {key}.sl = "..."')
    for language in value:
        if language not in offered():
            raise ComarcaError(
                f'{key}.{language}: the pages have no language "{language}"; use {" or ".join(offered())}'
            )
    return {language: text.strip() for language, text in value.items()}


def _check_catalogue_url(pattern: str) -> None:
    if not _HOST_AND_PATH.fullmatch(pattern):
        raise ComarcaError(
            f'catalogue_url must be a web address such as https://example.org/?id={{id}}, not "{pattern}"'
        )
    known = " ".join(f"{{{name}}}" for name in _PLACEHOLDERS)
    names = _PLACEHOLDER.findall(pattern)
    for name in names:
        if name not in _PLACEHOLDERS:
            raise ComarcaError(f"catalogue_url has {{{name}}}, which is none of {known}")
    if "id" not in names and "heading" not in names:
        raise ComarcaError("catalogue_url needs {id} or {heading}, or else every record would link to the same page")


def _read_logo(name: str, folder: Path) -> Logo:
    """Reads a logo's file, and tells its media type from its first bytes."""
    if "://" in name:
        raise ComarcaError("logo must be a file, not an address: the pages take nothing from other servers")
    try:
        with (folder / name).open("rb") as stream:
            content = stream.read(_LARGEST_LOGO + 1)
    except (OSError, ValueError):
        raise ComarcaError(f"the logo {folder / name} cannot be read") from None
    if len(content) > _LARGEST_LOGO:
        raise ComarcaError(f"the logo {name} is larger than {_LARGEST_LOGO // 1_000_000} MB")
    for media_type, start in _PICTURES.items():
        if re.match(start, content, re.DOTALL):
            return Logo(content, media_type)
    raise ComarcaError(f"the logo {name} is no PNG, JPEG, GIF, WebP or SVG picture")
