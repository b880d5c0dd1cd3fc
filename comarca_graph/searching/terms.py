"""The search indexes of Appendix C: the terms under which a record is found.

A term is one token for SQLite's full-text index: the index's name, then the word or phrase.
"""

import re
import string
import zlib
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import filterfalse
from typing import Any, NamedTuple

from ..format import tables
from ..format.relations import BROADER
from ..matching.spelling import loose_spellings
from ..records import unimarc
from ..records.authority import Authority
from ..records.headings import folded, plain, unfiled_start, words
from ..records.model import CONOR, SGC, UNIMARC
from . import lookup

EVERY_RECORD = "all"
WHOLE_RECORD = ("ID", "RS")
AS_WRITTEN = ("GA", "UC")  # codes whose punctuation is part of them
DISPLAYED = "h"  # the index of whole headings
NAME_WORDS = "n"  # the index of the words of all names, as the matcher spells them
IDENTIFIERS = "i"  # the index of ISNIs, ORCIDs and researcher codes, which Appendix C has only for CONOR
# The indexes of the keys of a record's names, of the headings in its 310, and of the IDs that were merged into it
NAME_KEYS, MENTIONED_KEYS, MERGED_IDS = "k", "m", "g"
_DIGIT = re.compile("[0-9]")
_ALL_CODES = string.ascii_lowercase + string.digits
_GAP = re.compile(r"[,.;:()]|--")
_SOURCE = re.compile(r"(\d[\dX]{2})([+*^]?)(:?)(\w+)")
# SQLite would split a token at these, so they move to the block of full-width forms.
_UNSPLIT = {code: 0xFF00 + max(code - 0x20, 0) for code in range(128) if not chr(code).isalnum()}
_UNSPLIT_SPACE = " ".translate(_UNSPLIT)
_SPLITTING = re.compile(r"[\x00-\x08\x0b-/:-@\[-`{-\x7f]")  # but for the tab and the line break
_EXACT, _FOLDED = "§", "¤"  # between a token's index and its term


Posting = str  # an index, a tab and a term, which has no white space but spaces


class _Source(NamedTuple):
    """How some indexes take their terms from a field."""

    by_word: bool
    only_broader: bool
    apart: bool
    places: tuple[int, ...]  # of the subfields


def table(database: str) -> dict[str, Any]:
    """UNIMARC has no table of its own, and SGC's covers every type of entity."""
    indexes: dict[str, Any] = tables.toml("indexes")[CONOR if database == CONOR else SGC]
    return indexes


def phrase(text: str) -> str:
    """Punctuation between the parts of a heading is not in its subfields, so it cannot count."""
    return text.casefold() if text.isalnum() else " ".join(_GAP.sub(" ", text.casefold()).split())


def as_written(text: str) -> str:
    return "".join(text.casefold().split())


def token(index: str, text: str, is_folded: bool = False) -> str:
    """`index` is "pPN" for the prefix PN=, "sPN" for the suffix /PN, "lPNR" for a limit."""
    return index + (_FOLDED if is_folded else _EXACT) + text.translate(_UNSPLIT)


def _as_tokens(postings: Iterable[Posting], mark: str) -> str:
    """What `token` would give for each. As one text they take a fraction of the time."""
    text = "\n".join(postings).replace(" ", _UNSPLIT_SPACE)
    for sign in set(_SPLITTING.findall(text)):
        text = text.replace(sign, sign.translate(_UNSPLIT))
    return text.replace("\t", mark).replace("\n", " ")


@cache
def included(database: str, name: str) -> list[str]:
    """The phrase indexes that are part of this one. Their terms are kept once, so a search must ask them too."""
    indexes = table(database)
    phrases = {
        each: set(listed.split()) for each, listed in indexes["prefixes"].items() if each not in indexes["by-word"]
    }
    return [other for other, sources in phrases.items() if sources < phrases.get(name, set())]


@cache
def _own_sources(database: str, kind: str, name: str) -> str:
    indexes = table(database)[kind]
    others = included(database, name) if kind == "prefixes" else []
    elsewhere = {source for other in others for source in indexes[other].split()}
    return " ".join(source for source in indexes[name].split() if source not in elsewhere)


@lru_cache(maxsize=10_000)
def _sources(database: str, tag: str, *present: str) -> dict[_Source, list[str]]:
    """The indexes for a field with these subfields, grouped so that those with the same terms share the work."""
    indexes, grouped = table(database), defaultdict(list)
    for kind in ("suffixes", "prefixes"):
        for name in indexes[kind]:
            for pattern, mark, apart, codes in _SOURCE.findall(_own_sources(database, kind, name)):
                taken = tuple(place for place, code in enumerate(present) if code in set(codes))
                wanted = tag[0] != "4" or mark == "*" or ("2" in present) == (mark == "+")
                if taken and wanted and re.fullmatch(pattern.replace("X", "."), tag):
                    by_word = kind == "suffixes" or name in indexes["by-word"]
                    source = _Source(by_word=by_word, only_broader=mark == "^", apart=bool(apart), places=taken)
                    grouped[source].append(kind[0] + name)
    return grouped


@cache
def _is_indexed(database: str, tag: str) -> bool:
    return bool(_sources(database, tag, *_ALL_CODES) or _sources(database, tag, *_ALL_CODES.replace("2", "")))


def _postings(indexes: Iterable[str], terms: Iterable[str]) -> list[Posting]:
    return [f"{index}\t{term}" for term in terms if term for index in indexes]


def _of_field(
    database: str, tag: str, codes: list[str], texts: list[str], displayed: str, is_broader: bool
) -> list[Posting]:
    """`codes` and `texts` are those of the subfields, and `displayed` is the phrase of a heading or variant."""
    found = []
    for (by_word, only_broader, apart, places), indexes in _sources(database, tag, *codes).items():
        if only_broader and not is_broader:
            continue
        values = [texts[place] for place in places]
        if by_word:
            terms = words(" ".join(values))
        elif apart:
            terms = [phrase(value) for value in values]
            if exact := [f"e{index[1:]}" for index in indexes if index[1:] in AS_WRITTEN]:
                found += _postings(exact, [as_written(text) for value in values for text in (value, value.rstrip("-"))])
        else:
            terms = [phrase(" ".join(values)), displayed]
        found += _postings(indexes, terms)
    return found


@lru_cache(maxsize=10_000)
def _of_coded_field(database: str, tag: str, *subfields: tuple[str, str]) -> list[Posting]:
    codes, texts = [code for code, _ in subfields], [plain(value) for _, value in subfields]
    return _of_field(database, tag, codes, texts, "", is_broader=False)


@lru_cache(maxsize=1000)
def _of_kind(database: str, status: str, entity: str, record_type: str) -> list[Posting]:
    conditions = (f"entity:{entity}", f"record:{record_type}")
    limits = [f"l{name}" for name, wanted in table(database)["limits"].items() if wanted in conditions]
    return [EVERY_RECORD, *_postings(limits, ["yes"]), *_postings(["pRS"], [as_written(status)])]


def _for_matching(authority: Authority) -> list[Posting]:
    """They hold nothing that --public withholds, so a year counts only in a live record's own heading."""
    names = []
    for point in authority.headings + authority.parallels + authority.variants:
        if not _DIGIT.search(point.text) or authority.kind != "a" or (authority.live and point.tag[0] == "2"):
            names.append(point.text)
        else:
            names += filterfalse(_DIGIT.search, point.text.split(","))
    identifiers = [as_written(identifier.value) for identifier in authority.identifiers()]
    return _postings([NAME_WORDS], loose_spellings(" ".join(names))) + _postings([IDENTIFIERS], identifiers)


def key_token(index: str, text: str) -> str:
    """Returns the token under which a name or an ID is looked up. It is a checksum, so two texts may share one."""
    key = text if index == MERGED_IDS else lookup.key(text)
    return f"{index}{_EXACT}{zlib.crc32(key.encode(errors='replace')):x}"


def _for_looking_up(authority: Authority) -> set[str]:
    found = {key_token(NAME_KEYS, text) for text in authority.own_names()}
    for mention in authority.references:
        found.add(key_token(MENTIONED_KEYS, mention.text))
    if authority.record.database == UNIMARC:
        for merged_id in unimarc.merged_ids(authority.record):
            found.add(key_token(MERGED_IDS, merged_id))
    return found


def _of_record(authority: Authority) -> list[Posting]:
    record, database = authority.record, authority.record.database
    links = {point.position: point for point in authority.related}
    displayed = {point.position: phrase(point.text) for point in authority.headings + authority.variants}
    found = _postings([DISPLAYED], [displayed[point.position] for point in authority.headings])
    found += _of_kind(database, authority.status, authority.kind, authority.record_type)
    found += _postings(["pID"], [phrase(record.id or "")])
    for position, field in enumerate(record.fields, 1):
        if not _is_indexed(database, field.tag):
            continue
        if field.tag[0] == "1":  # coded, and so the same in many records
            found += _of_coded_field(database, field.tag, *field.subfields)
            continue
        link = links.get(position)
        codes = [code for code, _ in field.subfields]
        texts = [link.number if link and code == link.number_code else plain(value) for code, value in field.subfields]
        is_broader = link is not None and link.relation == BROADER
        found += _of_field(database, field.tag, codes, texts, displayed.get(position, ""), is_broader)
        if field.tag[0] in "2457" and (unfiled := unfiled_start(field.get("a"))):  # it is found without them too
            texts[codes.index("a")] = plain(field.get("a")).removeprefix(unfiled).strip()
            shorter = displayed.get(position, "").removeprefix(phrase(unfiled)).strip()
            found += _of_field(database, field.tag, codes, texts, shorter, is_broader)
    return found


def tokens(authority: Authority) -> str:
    """A term with diacritics has a second token without them."""
    exact = {*_of_record(authority), *_for_matching(authority)}
    with_diacritics = "\n".join(filterfalse(str.isascii, exact))
    bare = set(folded(with_diacritics).split("\n")) - exact
    return " ".join([_as_tokens(exact, _EXACT), _as_tokens(bare, _FOLDED), *_for_looking_up(authority)])
