"""The language of the pages and displays: gettext catalogues for their words, and 7XX for the headings."""

import gettext
import io
import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import polib

from ..errors import ComarcaError
from ..format.codes import Label
from ..records.authority import Authority

CATALOGUES = Path(__file__).parent / "locale"


def _files() -> dict[str, Path]:
    """A library's own catalogues, in the folder COMARCA_LOCALE, go before ours."""
    folders = [CATALOGUES, *map(Path, filter(None, [os.environ.get("COMARCA_LOCALE")]))]
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.po"))}


def offered() -> list[str]:
    return list(dict.fromkeys(["en", *_files()]))


def best_offered(tags: Iterable[str]) -> str | None:
    """Returns the language for the first of a browser's tags that has one: sr-Latn for sr-Latn-RS, or else sr."""
    codes = {code.lower().replace("_", "-"): code for code in offered()}
    for tag in tags:
        parts = tag.lower().replace("_", "-").split("-")
        for length in range(len(parts), 0, -1):
            if code := codes.get("-".join(parts[:length])):
                return code
        for spelling, code in codes.items():
            if spelling.startswith(f"{parts[0]}-"):
                return code
    return None


@cache
def _translations(path: Path | None) -> gettext.NullTranslations:
    if path is None:
        return gettext.NullTranslations()
    try:
        catalogue = polib.pofile(str(path))
        for entry in catalogue.translated_entries():
            _check_placeholders(entry)
        return gettext.GNUTranslations(io.BytesIO(catalogue.to_binary()))
    except (OSError, ValueError) as error:
        raise ComarcaError(f"{path}: is no gettext catalogue that can be used: {error}") from None


def _check_placeholders(entry: polib.POEntry) -> None:
    values = {part.partition(")")[0]: "" for part in f"{entry.msgid}{entry.msgid_plural}".split("%(")[1:]}
    try:
        for text in [entry.msgstr, *entry.msgstr_plural.values()]:
            text % values
    except (KeyError, TypeError, ValueError):
        raise ValueError(f'the translation of "{entry.msgid}" has other %(...)s than the English') from None


@dataclass(frozen=True)
class Language:
    code: str
    of_headings: str | None  # None for each record's own
    _words: gettext.NullTranslations

    @classmethod
    def named(cls, code: str | None) -> "Language":
        """With no code, the words are English and the headings the records' own."""
        if code and code not in offered():
            raise ComarcaError(f'there is no language "{code}"; use {" or ".join(offered())}')
        of_headings = code.partition("-")[0] if code else None
        return cls(code or "en", of_headings, _translations(_files().get(code or "en")))

    def gettext(self, message: str) -> str:
        return message and self._words.gettext(message)

    def ngettext(self, one: str, many: str, count: int) -> str:
        return self._words.ngettext(one, many, count)

    def label(self, label: Label) -> str:
        """The format's tables have their own Slovene."""
        return label.sl if self.code == "sl" and label.sl else self.gettext(label.en)

    def number(self, count: int) -> str:
        # Translators: a thousand, written with the language's own separator.
        return f"{count:,}".replace(",", self.gettext("1,000").strip("10"))

    def translation(self, authority: Authority) -> str:
        """The record's 7XX in this language; "" if it has none, or if its 2XX is in it."""
        texts = [
            point.text
            for point in authority.headings[:1] + authority.parallels
            if point.text and authority.language_tag(point).partition("-")[0] == self.of_headings
        ]
        return texts[0] if texts and texts[0] != authority.heading else ""


ENGLISH = Language("en", None, gettext.NullTranslations())
