"""COBISS search expressions, turned into queries for SQLite's full-text index."""

import itertools
import re
import unicodedata
from collections.abc import Collection

from ..errors import ComarcaError
from ..records.authority import compact_isni, spaced_isni
from ..records.headings import folded, plain, words
from . import terms

_NOTHING = '"none"'
_EVERYTHING = f'"{terms.EVERY_RECORD}"'
_PREFIX = re.compile(r"\s*([A-Za-z]{2})\s*=")
_OPERATOR = re.compile(r"\s*(AND|OR|NOT)(?=[\s(]|$)", re.IGNORECASE)
# In a phrase, a lower-case "and" is a word, unless a new term plainly begins after it.
_OPERATOR_IN_PHRASE = re.compile(
    r"\s+(?:AND|OR|NOT)(?=[\s(]|$)|\s+(?i:and|or|not)\s*(?=(?i:not\s+)?[(\s]*[A-Za-z]{2}\s*=)"
)
_OPERATOR_IN_WORDS = re.compile(r"\s+(?:AND|OR|NOT)(?=[\s(]|$)", re.IGNORECASE)
_SUFFIXES = re.compile(r"(?:\s*/[A-Za-z]{2,3}(?:,[A-Za-z]{2,3})*)+\s*$")
_MAX_LENGTH, _MAX_DEPTH = 2000, 12
_LONGEST_PLAIN, _LONGEST_ID = 300, 40  # characters; a widened search then stays within the limit


def compile_all(text: str, databases: Collection[str], *, fold: bool, outdated: Collection[str] = ()) -> dict[str, str]:
    """The query for each database. An index need be known to only one of them.

    The `outdated` databases lack the indexes of codes as they are written.
    """
    text = unicodedata.normalize("NFC", text)
    if len(text) > _MAX_LENGTH:
        raise ComarcaError(f"the search is longer than {_MAX_LENGTH:,} characters")
    parsers = {database: _Parser(text, database, fold=fold, is_outdated=database in outdated) for database in databases}
    queries = {database: parser.whole() for database, parser in parsers.items()}
    unknown = [parser.unknown for parser in parsers.values()]
    for name in itertools.chain(*unknown):
        if all(name in names for names in unknown):
            raise _no_such_index(name, databases)
    return queries


def bare_text(expression: str) -> str:
    """What is searched for, without its index, quotes and truncation."""
    text = unicodedata.normalize("NFC", expression)
    text = text[prefix.end() :] if (prefix := _PREFIX.match(text)) else text
    return plain(_SUFFIXES.sub("", text[:_MAX_LENGTH]).replace('"', "").replace("*", ""))


def is_plain(text: str) -> bool:
    """Tells whether a search is just words, with no index, truncation, quotes or operator in capitals."""
    if len(text) > _LONGEST_PLAIN or not words(text):
        return False
    return not re.search(r'[=*"]|\b(?:AND|OR|NOT)\b', text) and not _SUFFIXES.search(text)


def widened(text: str, database: str, ids: Collection[str]) -> str:
    """Returns a search for a plain text, or for the same with its last word unfinished, or for these IDs."""
    as_typed = f"({text})"
    try:
        compile_all(as_typed, [database], fold=False)
    except ComarcaError:  # it is the beginning of a heading, as "Bled (jez" is
        as_typed = f'"{text}"'
    choices = [as_typed, f'"{" ".join(words(text))}*"']
    for record_id in ids:
        if words(record_id) and len(record_id) <= _LONGEST_ID:
            choices.append(f'ID="{" ".join(words(record_id))}"')
    return " OR ".join(choices)


def _no_such_index(name: str, databases: Collection[str]) -> ComarcaError:
    """`name` is a prefix with its =, or a suffix with its /."""
    tables = [terms.table(database) for database in databases]
    if not name.endswith("="):
        known = {f"/{index}" for table in tables for index in (*table["suffixes"], *table["limits"])}
    elif any(name[:-1] in table["system-data"] for table in tables):
        return ComarcaError(f"{name} rests on COBISS's own system data, which an export does not carry")
    else:
        known = {f"{index}=" for table in tables for index in (*table["prefixes"], *terms.WHOLE_RECORD)}
    return ComarcaError(
        f"{name} is no index of {' or '.join(databases)} (if it is text, put the term in quotes); "
        f"use {' '.join(sorted(known))}"
    )


def _isni_query(text: str) -> str | None:
    """For an ISNI in any of its forms, which the record may have with or without spaces."""
    if not (isni := compact_isni(text.upper().removeprefix("ISNI"))):
        return None
    return "(" + " OR ".join(f'"{terms.token("pIS", form.lower())}"' for form in (isni, spaced_isni(isni))) + ")"


class _Parser:
    """OR binds loosest; AND and NOT go from left to right. A limit holds for all within its parentheses."""

    def __init__(self, text: str, database: str, *, fold: bool, is_outdated: bool) -> None:
        self._is_outdated = is_outdated
        self._text, self._place, self._fold = text, 0, fold
        self._database, self._table = database, terms.table(database)
        self._limits: list[list[str]] = []
        self.unknown: list[str] = []

    def _fail(self, cause: str) -> ComarcaError:
        return ComarcaError(f'the search "{self._text}" {cause} (at character {self._place + 1})')

    def _rest(self) -> str:
        return self._text[self._place :].lstrip()

    def _operator(self, *wanted: str) -> str | None:
        found = _OPERATOR.match(self._text, self._place)
        if not found or found.group(1).upper() not in wanted:
            return None
        self._place = found.end()
        return found.group(1).upper()

    def whole(self) -> str:
        query = self._group()
        if self._rest():
            raise self._fail("has a ) without a (" if self._rest()[0] == ")" else "needs AND, OR or NOT")
        return query

    def _group(self) -> str:
        if len(self._limits) > _MAX_DEPTH:
            raise self._fail("has too many parentheses inside each other")
        self._limits.append([])
        choices = [self._conjunction()]
        while self._operator("OR"):
            choices.append(self._conjunction())
        return " AND ".join([f"({' OR '.join(choices)})", *self._limits.pop()])

    def _conjunction(self) -> str:
        wanted: list[str] = []
        unwanted: list[str] = []
        operator: str | None = "AND"
        while operator:
            negated = operator == "NOT" or self._operator("NOT")
            (unwanted if negated else wanted).append(self._operand())
            operator = self._operator("AND", "NOT")
        query = f"({' AND '.join(wanted) or _EVERYTHING})"
        return f"({query} NOT ({' OR '.join(unwanted)}))" if unwanted else query

    def _operand(self) -> str:
        if self._rest().startswith("("):
            self._place = self._text.index("(", self._place) + 1
            query = self._group()
            if not self._rest().startswith(")"):
                raise self._fail("lacks a )")
            self._place = self._text.index(")", self._place) + 1
            text, suffixes = self._split(self._scan(_OPERATOR_IN_WORDS))
            if text or suffixes:
                raise self._fail("needs AND, OR, NOT or a limit after )")
            return f"({query})"
        prefix = _PREFIX.match(self._text, self._place)
        self._place = prefix.end() if prefix else self._place
        if not prefix and _OPERATOR.match(self._text, self._place):
            raise self._fail("has an operator where a term should be")
        limits = len(self._limits[-1])
        text, suffixes = self._split(self._scan(_OPERATOR_IN_PHRASE if prefix else _OPERATOR_IN_WORDS))
        if prefix and suffixes:
            raise self._fail("has both a prefix and a suffix on one term")
        if not text:
            if prefix or suffixes or len(self._limits[-1]) == limits:
                raise self._fail("lacks a term")
            return self._limits[-1].pop()  # a limit that stands alone is a term like any other
        if not prefix and re.search(r"\b[A-Za-z]{2,}\s*=", text) and '"' not in text:
            raise self._fail("has a prefix that is not two letters, or needs AND, OR or NOT before it")
        if text.startswith("(") and _OPERATOR_IN_PHRASE.search(text):
            raise self._fail("needs its prefix before each term, as in TN=Pust OR TN=Maske")
        text = plain(text.replace('"', ""))
        return self._by_prefix(prefix.group(1).upper(), text) if prefix else self._by_words(suffixes, text)

    def _scan(self, operator: re.Pattern[str]) -> str:
        """The text up to the next operator or closing parenthesis. Quotes, and a heading's own (), shield both."""
        start, depth, quoted = self._place, 0, False
        while self._place < len(self._text):
            character = self._text[self._place]
            if not quoted and not depth and (character == ")" or operator.match(self._text, self._place)):
                break
            quoted ^= character == '"'
            depth += 0 if quoted else {"(": 1, ")": -1}.get(character, 0)
            self._place += 1
        if quoted:
            raise self._fail("lacks a closing quotation mark")
        return self._text[start : self._place]

    def _split(self, term: str) -> tuple[str, list[str]]:
        """A term's text and suffixes. Its limits go to the group."""
        found = _SUFFIXES.search(term)
        suffixes = []
        for part in found.group().upper().split("/")[1:] if found else ():
            limits = []
            for name in part.strip().split(","):
                if name in self._table["suffixes"]:
                    suffixes.append(name)
                else:
                    limits.append(f'"{terms.token(f"l{name}", "yes")}"')
                    if name not in self._table["limits"]:
                        self.unknown.append(f"/{name}")
            if limits:
                self._limits[-1].append(f"({' OR '.join(limits)})")
        return term[: found.start() if found else None].strip(), suffixes

    def _tokens(self, indexes: list[str], text: str, *, truncated: bool) -> str:
        if self._fold:
            bare = folded(text)
            tokens = [terms.token(index, bare, is_folded=is_folded) for index in indexes for is_folded in (False, True)]
        else:
            tokens = [terms.token(index, text) for index in indexes]
        star = "*" if truncated else ""
        return "(" + " OR ".join(f'"{token}"{star}' for token in tokens) + ")"

    def _by_prefix(self, name: str, text: str) -> str:
        if name not in self._table["prefixes"] and name not in terms.WHOLE_RECORD:
            self.unknown.append(f"{name}=")
            return _NOTHING
        if name in self._table["by-word"]:
            return self._words([f"p{name}"], text)
        if "*" in text.rstrip("*"):
            raise self._fail("has a * inside a phrase; it truncates only at the end")
        stem = text.rstrip("*")
        if name in terms.AS_WRITTEN and not self._is_outdated:
            return self._tokens([f"e{name}"], terms.as_written(stem), truncated=stem != text)
        if name == "IS" and (isni := _isni_query(text)):
            return isni
        # "Novak, *" asks for Novak and something more, not for Novakova.
        gap = " " if stem != text and stem.endswith((" ", ",")) else ""
        indexes = [f"p{each}" for each in (name, *terms.included(self._database, name))]
        return self._tokens(indexes, terms.phrase(stem) + gap, truncated=stem != text)

    def _by_words(self, suffixes: list[str], text: str) -> str:
        query = self._words([f"s{name}" for name in suffixes or self._table["suffixes"]], text)
        if suffixes or "*" in text:
            return query
        # What is pasted from a display may have parts that the word indexes leave out, such as dates.
        pasted = _isni_query(text) or self._tokens([terms.DISPLAYED], terms.phrase(text), truncated=False)
        return f"({query} OR {pasted} OR {self._tokens(['pID'], terms.phrase(text), truncated=False)})"

    def _words(self, indexes: list[str], text: str) -> str:
        parts = []
        for chunk in text.split():
            if "*" in chunk.rstrip("*,;"):
                raise self._fail("has a * inside a word; it truncates only at the end")
            found = words(chunk) or ([""] if chunk == "*" else [])
            for place, word in enumerate(found, 1):
                parts.append(self._tokens(indexes, word, truncated="*" in chunk and place == len(found)))
        return f"({' AND '.join(parts)})" if parts else _NOTHING
