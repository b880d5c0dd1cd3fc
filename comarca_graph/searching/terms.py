"""The terms under which a record is found, in the search indexes that Appendix C of the COMARC/A manual lists.

A term is here a word or a phrase that can be searched for. All the indexes share one full-text index of SQLite, so
each term becomes one token that begins with the name of its index. The heading "Kosmač, Ciril" gives, among others:

    sPN§kosmač          a word, which `Kosmač/PN` finds
    sPN¤kosmac          the same without diacritics
    pPN§kosmač_ciril    a phrase, which `PN=Kosmač, Ciril` finds; the _ stands for a sign at which SQLite does not split

`tokens` makes all those of a record for the store. It first gathers postings, which are pairs of an index and a term.
searching/expression.py makes the same tokens from a search, with `token`. Stores keep the tokens, so a change to them
needs a new edition.
"""

import re
import zlib
from collections.abc import Iterable
from functools import lru_cache
from itertools import filterfalse

from ..format.relations import BROADER
from ..matching.spelling import loose_spellings
from ..records import unimarc
from ..records.authority import AccessPoint, Authority
from ..records.headings import folded, plain, unfiled_start, words
from ..records.model import UNIMARC, Field
from . import lookup
from .index_sources import indexes_by_source, is_indexed
from .index_sources import table as table  # the pages and the reference ask this module for it

EVERY_RECORD = "all"  # the token that every record has
WHOLE_RECORD = ("ID", "RS")  # the indexes that come from the record as a whole, and so are not in the table
AS_WRITTEN = ("GA", "UC")  # the indexes of area codes and UDC numbers, whose punctuation is part of them
WITHIN_THE_LIMIT = "yes"  # the only term in a limit's index

# Indexes of our own, which no prefix or suffix names.
DISPLAYED = "h"  # the index of whole headings
NAME_WORDS = "n"  # the index of the words of all names, as the matcher spells them
IDENTIFIERS = "i"  # the index of ISNIs, ORCIDs and researcher codes, which Appendix C has only for CONOR
NAME_KEYS = "k"  # the index of the keys of a record's names
MENTIONED_KEYS = "m"  # the index of the keys of the headings that its reference note (310) mentions
MERGED_IDS = "g"  # the index of the IDs that were merged into it

# The marks between a token's index and its term.
_EXACT = "§"
_FOLDED = "¤"  # the term has lost its diacritics

_ACCESS_POINT_BLOCKS = "2457"  # the first digits of their tags
_DIGIT = re.compile("[0-9]")
_GAP = re.compile(r"[,.;:()]|--")  # the punctuation between the parts of a heading
_ASCII = range(128)
_FULL_WIDTH_FORMS = 0xFF00  # the block of Unicode that repeats ASCII, from the space on


def _unsplit_signs() -> dict[int, int]:
    """Returns a table that moves ASCII's signs to their full-width forms, since SQLite would split a token at them."""
    moved = {}
    for code_point in _ASCII:
        if not chr(code_point).isalnum():
            offset = max(code_point - ord(" "), 0)  # a control character counts as a space
            moved[code_point] = _FULL_WIDTH_FORMS + offset
    return moved


_UNSPLIT = _unsplit_signs()
_UNSPLIT_SPACE = " ".translate(_UNSPLIT)
_SPLITTING = re.compile(r"[\x00-\x08\x0b-/:-@\[-`{-\x7f]")  # those same signs, but for the tab and the line break


# An index, a tab and a term, as in "sPN\tkosmač". The term has no white space but spaces. A posting is a text and not a
# pair, so that all those of a record can be joined and converted at once.
Posting = str


def phrase(text: str) -> str:
    """Returns a text as a phrase index holds it: in lower case, and without the punctuation between its parts.

    That punctuation is not in a heading's subfields, so it cannot count.
    """
    if text.isalnum():
        return text.casefold()
    return " ".join(_GAP.sub(" ", text.casefold()).split())


def as_written(text: str) -> str:
    """Returns a code in lower case and without white space, but with its punctuation."""
    return "".join(text.casefold().split())


def token(index: str, text: str, is_folded: bool = False) -> str:
    """Returns the token for a word or phrase in an index.

    `index` is "pPN" for the prefix PN=, "sPN" for the suffix /PN, "lPNR" for the limit /PNR, and "eUC" for the codes
    of UC= as they are written.
    """
    mark = _FOLDED if is_folded else _EXACT
    return index + mark + text.translate(_UNSPLIT)


def _as_tokens(postings: Iterable[Posting], mark: str) -> str:
    """Returns what `token` would give for each posting, with spaces between.

    They are converted as one text, which takes a fraction of the time.
    """
    text = "\n".join(postings).replace(" ", _UNSPLIT_SPACE)
    for sign in set(_SPLITTING.findall(text)):
        text = text.replace(sign, sign.translate(_UNSPLIT))
    return text.replace("\t", mark).replace("\n", " ")


def _postings(indexes: Iterable[str], terms: Iterable[str]) -> list[Posting]:
    """Returns a posting for each term in each index, skipping empty terms."""
    postings = []
    for term in terms:
        if term:
            for index in indexes:
                postings.append(f"{index}\t{term}")
    return postings


def _field_postings(
    database: str, tag: str, codes: list[str], texts: list[str], displayed: str, is_broader: bool
) -> list[Posting]:
    """Returns the postings of one field.

    `codes` and `texts` are those of its subfields. `displayed` is the phrase of a heading or variant as it is shown,
    and "" for any other field. `is_broader` tells whether the field links to a broader term.
    """
    postings = []
    for source, indexes in indexes_by_source(database, tag, *codes).items():
        by_word, only_broader, apart, places = source
        if only_broader and not is_broader:
            continue
        values = [texts[place] for place in places]
        if by_word:
            terms = words(" ".join(values))
        elif apart:  # each subfield is a phrase of its own
            terms = [phrase(value) for value in values]
            postings += _as_written_postings(indexes, values)
        else:  # the subfields make one phrase, and a heading that is pasted from a display is found too
            terms = [phrase(" ".join(values)), displayed]
        postings += _postings(indexes, terms)
    return postings


def _as_written_postings(indexes: list[str], values: list[str]) -> list[Posting]:
    """Returns the postings that keep a code's punctuation, for those of the indexes in which it counts."""
    postings = []
    for index in indexes:
        name = index[1:]  # "UC" of "pUC"
        if name not in AS_WRITTEN:
            continue
        for value in values:
            unpadded = value.rstrip("-")  # an area code is filled up with hyphens
            postings += _postings([f"e{name}"], [as_written(value), as_written(unpadded)])
    return postings


@lru_cache(maxsize=10_000)
def _coded_field_postings(database: str, tag: str, *subfields: tuple[str, str]) -> list[Posting]:
    """Returns the postings of a 1XX. It is the same in many records, so they are cached."""
    codes = [code for code, _ in subfields]
    texts = [plain(value) for _, value in subfields]
    return _field_postings(database, tag, codes, texts, "", is_broader=False)


@lru_cache(maxsize=1000)
def _kind_postings(database: str, status: str, entity: str, record_type: str) -> list[Posting]:
    """Returns the postings that all records of one kind share: their limits and their status."""
    # The table gives each limit one condition, on the type of entity or on the type of record.
    conditions = (f"entity:{entity}", f"record:{record_type}")
    limits = [f"l{name}" for name, wanted in table(database)["limits"].items() if wanted in conditions]
    return [EVERY_RECORD, *_postings(limits, [WITHIN_THE_LIMIT]), *_postings(["pRS"], [as_written(status)])]


def _matching_postings(authority: Authority) -> list[Posting]:
    """Returns the postings by which reconciliation finds a record: the words of its names, and its identifiers.

    They hold nothing that --public withholds, so a person's year counts only in a live record's own heading.
    """
    names: list[str] = []
    for point in authority.headings + authority.parallels + authority.variants:
        if _DIGIT.search(point.text) and _may_have_private_dates(authority, point):
            parts = point.text.split(",")
            names += filterfalse(_DIGIT.search, parts)  # "Kos, Ana, 1950-" loses its last part
        else:
            names.append(point.text)
    identifiers = [as_written(identifier.value) for identifier in authority.identifiers()]
    return _postings([NAME_WORDS], loose_spellings(" ".join(names))) + _postings([IDENTIFIERS], identifiers)


def _may_have_private_dates(authority: Authority, point: AccessPoint) -> bool:
    """Tells whether a name is a person's, and is not the heading of a live record, whose dates are always shown."""
    is_a_live_heading = authority.live and point.tag[0] == "2"
    return authority.is_person and not is_a_live_heading


def key_token(index: str, text: str) -> str:
    """Returns the token under which a name or an ID is looked up in NAME_KEYS, MENTIONED_KEYS or MERGED_IDS.

    It is a checksum, so two texts may share one, and the caller must check the records that it finds.
    """
    key = text if index == MERGED_IDS else lookup.key(text)
    checksum = zlib.crc32(key.encode(errors="replace"))
    return f"{index}{_EXACT}{checksum:x}"


def _key_tokens(authority: Authority) -> set[str]:
    """Returns the key tokens of a record's names, of the headings in its 310, and of the IDs merged into it."""
    found = {key_token(NAME_KEYS, text) for text in authority.own_names()}
    for mention in authority.references:
        found.add(key_token(MENTIONED_KEYS, mention.text))
    if authority.record.database == UNIMARC:
        for merged_id in unimarc.merged_ids(authority.record):
            found.add(key_token(MERGED_IDS, merged_id))
    return found


def _search_postings(authority: Authority) -> list[Posting]:
    """Returns a record's postings in the indexes that a search can ask."""
    record = authority.record
    database = record.database
    links = {point.position: point for point in authority.related}
    displayed = {point.position: phrase(point.text) for point in authority.headings + authority.variants}
    postings = _postings([DISPLAYED], [displayed[point.position] for point in authority.headings])
    postings += _kind_postings(database, authority.status, authority.kind, authority.record_type)
    postings += _postings(["pID"], [phrase(record.id or "")])
    for position, field in enumerate(record.fields, 1):
        if not is_indexed(database, field.tag):
            continue
        if field.tag[0] == "1":
            postings += _coded_field_postings(database, field.tag, *field.subfields)
        else:
            postings += _text_field_postings(database, field, links.get(position), displayed.get(position, ""))
    return postings


def _text_field_postings(database: str, field: Field, link: AccessPoint | None, displayed: str) -> list[Posting]:
    """Returns the postings of a field other than a 1XX. `link` is its access point, if it is a 5XX."""
    codes = []
    texts = []
    for code, value in field.subfields:
        codes.append(code)
        if link is not None and code == link.number_code:
            texts.append(link.number)  # the whole ID, which the subfield may have shortened
        else:
            texts.append(plain(value))
    is_broader = link is not None and link.relation == BROADER
    postings = _field_postings(database, field.tag, codes, texts, displayed, is_broader)
    if field.tag[0] not in _ACCESS_POINT_BLOCKS:
        return postings
    unfiled = unfiled_start(field.get("a"))
    if unfiled:  # an access point is also found without the words that do not count in filing
        texts[codes.index("a")] = plain(field.get("a")).removeprefix(unfiled).strip()
        as_filed = displayed.removeprefix(phrase(unfiled)).strip()
        postings += _field_postings(database, field.tag, codes, texts, as_filed, is_broader)
    return postings


def tokens(authority: Authority) -> str:
    """Returns all the tokens of a record as one text. A term with diacritics has a second token without them."""
    exact = {*_search_postings(authority), *_matching_postings(authority)}
    with_diacritics = "\n".join(filterfalse(str.isascii, exact))
    bare = set(folded(with_diacritics).split("\n"))
    bare -= exact  # a search without diacritics asks for the exact token too
    return " ".join([_as_tokens(exact, _EXACT), _as_tokens(bare, _FOLDED), *_key_tokens(authority)])
