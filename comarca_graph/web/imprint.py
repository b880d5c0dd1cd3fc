"""What a library says of itself on its pages: the file that `serve --site` names. All of it stays text."""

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
_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_PLACEHOLDERS = ("id", "database", "heading")
_LARGEST_LOGO = 2_000_000  # bytes
# How each kind of picture begins, by its media type.
_PICTURES = {
    "image/png": rb"\x89PNG",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/gif": rb"GIF8",
    "image/webp": rb"RIFF....WEBP",
    "image/svg+xml": rb"(?:\xef\xbb\xbf)?\s*(?:<[?!].{0,2000}?)?<svg\b",
}
_MAIL = re.compile(r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+")
_ADDRESS = re.compile(rf"(https?://[^\s<>\"]*[^\s<>\".,;:)]|{_MAIL.pattern})")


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
        return texts.get(language) or next(iter(texts.values()), "")

    def logo(self, language: str) -> Logo | None:
        return self.logos.get(self.text("logo", language))

    def catalogue_address(self, language: str, **values: str) -> str:
        """Returns the address of a record in the library's catalogue, or "". The values fill the placeholders."""
        pattern = self.text("catalogue_url", language)
        return _PLACEHOLDER.sub(lambda found: quote(values[found[1]], safe=""), pattern)


def with_links(text: str) -> list[tuple[str, str]]:
    """Cuts a text into parts, each with its link if it is a web or e-mail address, and else with ""."""
    parts = []
    for part in _ADDRESS.split(text):
        if _MAIL.fullmatch(part):
            parts.append((part, f"mailto:{part}"))
        elif _ADDRESS.fullmatch(part):
            parts.append((part, web_address(part) or ""))
        else:
            parts.append((part, ""))
    return parts


def read_imprint(path: Path | None) -> Imprint:
    if path is None:
        return Imprint()
    try:
        settings = tomllib.loads(saved_text(path.read_bytes()))
        texts = {key: _by_language(key, value) for key, value in settings.items()}
        for pattern in texts.get("catalogue_url", {}).values():
            _check_catalogue_url(pattern)
        logos = {name: _logo(name, path.parent) for name in texts.get("logo", {}).values()}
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
    if not re.match(r"https?://[^\s/{}]+/\S*\Z", pattern):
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


def _logo(name: str, folder: Path) -> Logo:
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
