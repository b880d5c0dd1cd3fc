"""The language of the pages and displays: gettext catalogues for their words, and 7XX for the headings."""

import datetime
import gettext
import io
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import polib

from ..errors import ComarcaError
from ..messages import Label, Wording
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
class Language(Wording):
    """A reader's language: its words, numbers and dates, and the headings that the records have in it."""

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

    @classmethod
    def asked_for(cls, code: str | None) -> "Language":
        """Returns the language of a report: that of --lang, or else of the variable COMARCA_LANG, or else English."""
        if code:
            return cls.named(code)
        variable = os.environ.get("COMARCA_LANG", "").strip()
        if not variable:
            return ENGLISH
        code = best_offered([variable.partition(".")[0]])  # it may be written as sl_SI.UTF-8
        if code is None:
            raise ComarcaError(f'COMARCA_LANG: there is no language "{variable}"; use {" or ".join(offered())}')
        return cls.named(code)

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

    def _decimal_mark(self) -> str:
        # Translators: a half, written with the language's own decimal mark.
        return self.gettext("0.5").strip("05")

    def decimal(self, number: float, *, places: int) -> str:
        """Returns a number that is not negative, with at most so many decimals."""
        whole, _, decimals = f"{number:.{places}f}".partition(".")
        decimals = decimals.rstrip("0")
        if not decimals:
            return self.number(int(whole))
        return self.number(int(whole)) + self._decimal_mark() + decimals

    def percent(self, part: int, whole: int) -> str:
        """Returns a share with one decimal. Only all is 100, and only none is 0."""
        tenths = round(1000 * part / whole) if whole else 0
        if 0 < part < whole:
            tenths = min(max(tenths, 1), 999)
        figure = f"{tenths // 10}{self._decimal_mark()}{tenths % 10}" if tenths % 1000 else str(tenths // 10)
        return self.gettext("%(figure)s%%") % {"figure": figure}

    def date(self, day: datetime.date) -> str:
        parts = {"YYYY": day.year, "MM": f"{day.month:02}", "DD": f"{day.day:02}", "M": day.month, "D": day.day}
        # Translators: how a date is written. D and M are the day and month, and DD and MM those with two digits.
        pattern = self.gettext("YYYY-MM-DD")
        return re.sub("|".join(parts), lambda found: str(parts[found.group()]), pattern)

    def translation(self, authority: Authority) -> str:
        """The record's 7XX in this language; "" if it has none, or if its 2XX is in it."""
        texts = [
            point.text
            for point in authority.headings[:1] + authority.parallels
            if point.text and authority.language_tag(point).partition("-")[0] == self.of_headings
        ]
        return texts[0] if texts and texts[0] != authority.heading else ""


ENGLISH = Language("en", None, gettext.NullTranslations())
