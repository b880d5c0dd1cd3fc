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
_PER_MILLE = 1000


def _catalogue_files() -> dict[str, Path]:
    """Returns each language's catalogue by its code. A library's own, in the folder COMARCA_LOCALE, replaces ours."""
    folders = [CATALOGUES]
    if own_folder := os.environ.get("COMARCA_LOCALE"):
        folders.append(Path(own_folder))
    files = {}
    for folder in folders:
        for path in sorted(folder.glob("*.po")):
            files[path.stem] = path
    return files


def offered() -> list[str]:
    """Returns the codes of the languages that can be asked for, English first."""
    return list(dict.fromkeys(["en", *_catalogue_files()]))


def _plain_tag(tag: str) -> str:
    """Returns a language tag in the spelling by which tags are compared: sr-latn for sr_Latn."""
    return tag.lower().replace("_", "-")


def best_offered(tags: Iterable[str]) -> str | None:
    """Returns the language for the first of a browser's tags that has one: sr-Latn for sr-Latn-RS, or else sr."""
    codes = {_plain_tag(code): code for code in offered()}
    for tag in tags:
        parts = _plain_tag(tag).split("-")
        for length in range(len(parts), 0, -1):
            shortened = "-".join(parts[:length])
            if shortened in codes:
                return codes[shortened]
        # Failing that, any variety of the same language will do.
        for spelling, code in codes.items():
            if spelling.startswith(f"{parts[0]}-"):
                return code
    return None


@cache
def _translations(path: Path | None) -> gettext.NullTranslations:
    """Returns the translations in a .po file. With no file, every text stays English."""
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
    """Raises ValueError if a translation cannot be filled in with the arguments that its English text names."""
    english = f"{entry.msgid}{entry.msgid_plural}"
    names = [part.partition(")")[0] for part in english.split("%(")[1:]]
    arguments = dict.fromkeys(names, "")
    try:
        for translation in [entry.msgstr, *entry.msgstr_plural.values()]:
            translation % arguments
    except (KeyError, TypeError, ValueError):
        raise ValueError(f'the translation of "{entry.msgid}" has other %(...)s than the English') from None


@dataclass(frozen=True)
class Language(Wording):
    """A reader's language: its words, numbers and dates, and the headings that the records have in it."""

    code: str
    of_headings: str | None  # the language in which headings are wanted; None for each record's own
    _words: gettext.NullTranslations

    @classmethod
    def named(cls, code: str | None) -> "Language":
        """Returns the language with this code. With no code, the words are English and the headings as they are."""
        if not code:
            code, of_headings = "en", None
        elif code in offered():
            of_headings = code.partition("-")[0]
        else:
            raise ComarcaError(f'there is no language "{code}"; use {" or ".join(offered())}')
        return cls(code, of_headings, _translations(_catalogue_files().get(code)))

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
        if not message:  # gettext would give the catalogue's header for it
            return message
        return self._words.gettext(message)

    def ngettext(self, one: str, many: str, count: int) -> str:
        return self._words.ngettext(one, many, count)

    def label(self, label: Label) -> str:
        """Returns a name from the format's tables in this language. The tables have their own Slovene."""
        if self.code == "sl" and label.sl:
            return label.sl
        return self.gettext(label.en)

    def number(self, count: int) -> str:
        """Returns a whole number with this language's separator of thousands."""
        # Translators: a thousand, written with the language's own separator.
        separator = self.gettext("1,000").strip("10")
        return f"{count:,}".replace(",", separator)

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
        """Returns a share as a percentage with one decimal. Only all is shown as 100%, and only none as 0%."""
        per_mille = round(_PER_MILLE * part / whole) if whole else 0
        if 0 < part < whole:
            per_mille = min(max(per_mille, 1), _PER_MILLE - 1)
        percents, tenths = divmod(per_mille, 10)
        figure = str(percents)
        if per_mille % _PER_MILLE:  # 0% and 100% have no decimal
            figure += f"{self._decimal_mark()}{tenths}"
        return self.gettext("%(figure)s%%") % {"figure": figure}

    def date(self, day: datetime.date) -> str:
        """Returns a date as this language writes it."""
        parts = {"YYYY": day.year, "MM": f"{day.month:02}", "DD": f"{day.day:02}", "M": day.month, "D": day.day}
        # Translators: how a date is written. D and M are the day and month, and DD and MM those with two digits.
        pattern = self.gettext("YYYY-MM-DD")
        any_part = "|".join(parts)  # MM stands before M, and DD before D, so that the longer is found first
        return re.sub(any_part, lambda found: str(parts[found.group()]), pattern)

    def translation(self, authority: Authority) -> str:
        """Returns the record's 7XX in this language. Returns "" if it has none, or if its 2XX is in this language."""
        for point in authority.headings[:1] + authority.parallels:
            if not point.text:
                continue
            language_of_point = authority.language_tag(point).partition("-")[0]
            if language_of_point == self.of_headings:
                return "" if point.text == authority.heading else point.text
        return ""


ENGLISH = Language("en", None, gettext.NullTranslations())
