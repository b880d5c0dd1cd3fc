"""The search indexes of Appendix C: the terms under which a record is found.

A term is one token for SQLite's full-text index: the index's name, then the word or phrase.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from ..format import tables
from ..format.relations import BROADER
from ..records.authority import Authority
from ..records.headings import plain
from ..records.model import CONOR, SGC, Field

EVERY_RECORD = "all"
WHOLE_RECORD = ("ID", "RS")
_WORD = re.compile(r"\w[\w+#]*")
_GAP = re.compile(r"(?:[\s,.;:()]|--)+")
_SOURCE = re.compile(r"(\d[\dX]{2})([+*^]?)(:?)(\w+)")
# SQLite would split a token at these, so they move to the block of full-width forms.
_UNSPLIT = {code: 0xFF00 + max(code - 0x20, 0) for code in range(128) if not chr(code).isalnum()}
_BARE = str.maketrans("đłøıħ", "dloih")


class _Source(NamedTuple):
    name: str
    by_word: bool
    mark: str
    apart: bool
    codes: str


def table(database: str) -> dict[str, Any]:
    """UNIMARC has no table of its own, and SGC's covers every type of entity."""
    indexes: dict[str, Any] = tables.toml("indexes")[CONOR if database == CONOR else SGC]
    return indexes


def words(text: str) -> list[str]:
    return _WORD.findall(text.casefold())


def phrase(text: str) -> str:
    """Punctuation between the parts of a heading is not in its subfields, so it cannot count."""
    return _GAP.sub(" ", text.casefold()).strip()


def folded(text: str) -> str:
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c)).translate(
        _BARE
    )


def token(index: str, text: str, is_folded: bool = False) -> str:
    """`index` is "pPN" for the prefix PN=, "sPN" for the suffix /PN, "lPNR" for a limit."""
    return f"{index}{'¤' if is_folded else '§'}{text if text.isalnum() else text.translate(_UNSPLIT)}"


@cache
def _sources(database: str, tag: str) -> list[_Source]:
    indexes = table(database)
    return [
        _Source(kind[0] + name, kind == "suffixes" or name in indexes["by-word"], mark, bool(apart), codes)
        for kind in ("suffixes", "prefixes")
        for name, listed in indexes[kind].items()
        for pattern, mark, apart, codes in _SOURCE.findall(listed)
        if re.fullmatch(pattern.replace("X", "."), tag)
    ]


def _counts(source: _Source, field: Field, broader: bool) -> bool:
    if source.mark == "^":
        return broader
    return field.tag[0] != "4" or source.mark == "*" or bool(field.get("2")) == (source.mark == "+")


def _texts(authority: Authority) -> Iterator[tuple[str, str]]:
    record = authority.record
    links = {point.position: point for point in authority.related}
    for position, field in enumerate(record.fields, 1):
        link = links.get(position)
        for source in _sources(record.database, field.tag):
            values = [
                link.number if link and code == "3" else plain(value)
                for code, value in field.subfields
                if code in source.codes
            ]
            if values and _counts(source, field, link is not None and link.relation == BROADER):
                if source.by_word:
                    yield from ((source.name, word) for word in words(" ".join(values)))
                else:
                    yield from (
                        (source.name, phrase(text))
                        for text in (values if source.apart else [" ".join(values)])
                    )
    yield "pID", phrase(record.id or "")
    yield "pRS", authority.status
    for name, condition in table(record.database)["limits"].items():
        if condition in (f"entity:{authority.kind}", f"record:{authority.record_type}"):
            yield f"l{name}", "yes"


def tokens(authority: Authority) -> str:
    found = [EVERY_RECORD]
    for index, text in set(_texts(authority)):
        if text:
            found.append(token(index, text))
            if (bare := folded(text)) != text:
                found.append(token(index, bare, is_folded=True))
    return " ".join(found)
