"""Turns COBISS search expressions into queries for SQLite's full-text index.

A search joins terms with AND, OR, NOT and parentheses. Two or three letters say where a term is looked for:

    PN=Cankar, Ivan*    a prefix names an index, mostly one of whole phrases; the * truncates
    Cankar/PN           a suffix names an index of single words
    Cankar              without either, all the indexes of single words are asked
    Cankar/PNR          a limit looks like a suffix, but keeps only the records of one kind

The query asks for the tokens that searching/terms.py gave to each record. Such a token begins with the name of its
index, so `Cankar/PN NOT Ivan/PN` becomes `"sPN§cankar" NOT "sPN§ivan"`, with some more parentheses.
"""

import itertools
import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from ..errors import ComarcaError
from ..records.authority import compact_isni, spaced_isni
from ..records.headings import folded, plain, words
from . import terms
from .index_sources import included, table

_NOTHING = '"none"'  # a token that no record has
_EVERYTHING = f'"{terms.EVERY_RECORD}"'

_PREFIX = re.compile(r"\s*([A-Za-z]{2})\s*=")  # "PN="
_STRAY_PREFIX = re.compile(r"\b[A-Za-z]{2,}\s*=")  # anything like one, in the middle of a term
_SUFFIXES = re.compile(r"(?:\s*/[A-Za-z]{2,3}(?:,[A-Za-z]{2,3})*)+\s*$")  # "/PN,CB/PNR", at the end of a term
_OPERATOR = re.compile(r"\s*(AND|OR|NOT)(?=[\s(]|$)", re.IGNORECASE)
# These two find the operator that ends a term. Among single words, it may be in any case.
_OPERATOR_IN_WORDS = re.compile(r"\s+(?:AND|OR|NOT)(?=[\s(]|$)", re.IGNORECASE)
# In a phrase, as in "CB=Marks and Spencer", a lower-case "and" is a word, unless a new term plainly begins after it.
_OPERATOR_IN_PHRASE = re.compile(
    r"\s+(?:AND|OR|NOT)(?=[\s(]|$)"  # in capitals
    r"|\s+(?i:and|or|not)\s*(?=(?i:not\s+)?[(\s]*[A-Za-z]{2}\s*=)"  # in any case, before a prefix
)
_SEARCH_SYNTAX = re.compile(r'[=*"]|\b(?:AND|OR|NOT)\b')

_MAX_DEPTH = 12  # parentheses inside each other
_MAX_LENGTH = 2000  # characters
# `widened` repeats a plain text and adds IDs to it. These limits keep its result within _MAX_LENGTH.
_LONGEST_PLAIN = 300  # characters
_LONGEST_ID = 40  # characters


def compile_all(text: str, databases: Collection[str], *, fold: bool, outdated: Collection[str] = ()) -> dict[str, str]:
    """Returns the full-text query for a search, for each database.

    An index that only some of the databases have finds nothing in the others. One that none has is an error.

    With `fold`, diacritics do not count. The `outdated` databases were stored by the first release, which did not keep
    the punctuation of codes (`terms.AS_WRITTEN`), so there a code is looked for as any other phrase is.
    """
    text = unicodedata.normalize("NFC", text)
    if len(text) > _MAX_LENGTH:
        raise ComarcaError(f"the search is longer than {_MAX_LENGTH:,} characters")
    queries = {}
    unknown_in_each = []
    for database in databases:
        parser = _Parser(text, database, fold=fold, is_outdated=database in outdated)
        queries[database] = parser.whole()
        unknown_in_each.append(parser.unknown_indexes)
    for name in itertools.chain(*unknown_in_each):
        if all(name in unknown for unknown in unknown_in_each):
            raise _no_such_index(name, databases)
    return queries


def bare_text(expression: str) -> str:
    """Returns what is searched for, without its index, quotes and truncation."""
    text = unicodedata.normalize("NFC", expression)
    if prefix := _PREFIX.match(text):
        text = text[prefix.end() :]
    text = _SUFFIXES.sub("", text[:_MAX_LENGTH])
    return plain(text.replace('"', "").replace("*", ""))


def is_plain(text: str) -> bool:
    """Tells whether a search is just words, with no index, truncation, quotes or operator in capitals."""
    if len(text) > _LONGEST_PLAIN or not words(text):
        return False
    return not _SEARCH_SYNTAX.search(text) and not _SUFFIXES.search(text)


def widened(text: str, database: str, ids: Collection[str]) -> str:
    """Returns a search that also finds what the search box suggested for a plain text: the records with these IDs.

    The last word may be unfinished too, so "Ivan Can" and the ID 5 give `(Ivan Can) OR "ivan can*" OR ID="5"`.
    """
    as_typed = f"({text})"
    try:
        compile_all(as_typed, [database], fold=False)
    except ComarcaError:  # half a heading, such as "Bled (jez", is a valid search only in quotes
        as_typed = f'"{text}"'
    typed_words = " ".join(words(text))
    choices = [as_typed, f'"{typed_words}*"']
    for record_id in ids:
        id_words = " ".join(words(record_id))
        if id_words and len(record_id) <= _LONGEST_ID:
            choices.append(f'ID="{id_words}"')
    return " OR ".join(choices)


def _no_such_index(name: str, databases: Collection[str]) -> ComarcaError:
    """Returns the error for an index that no database has. `name` is a prefix with its =, or a suffix with its /."""
    known = set()
    for database in databases:
        indexes = table(database)
        if not name.endswith("="):
            known.update([f"/{suffix}" for suffix in (*indexes["suffixes"], *indexes["limits"])])
        elif name.removesuffix("=") in indexes["system-data"]:
            return ComarcaError(f"{name} rests on COBISS's own system data, which an export does not carry")
        else:
            known.update([f"{prefix}=" for prefix in (*indexes["prefixes"], *terms.WHOLE_RECORD)])
    return ComarcaError(
        f"{name} is no index of {' or '.join(databases)} (if it is text, put the term in quotes); "
        f"use {' '.join(sorted(known))}"
    )


def _any_of(queries: list[str]) -> str:
    return "(" + " OR ".join(queries) + ")"


def _all_of(queries: list[str]) -> str:
    return "(" + " AND ".join(queries) + ")"


def _quoted(token: str) -> str:
    return f'"{token}"'


def _isni_query(text: str) -> str | None:
    """Returns the query for an ISNI in any of its forms, or None if the text is no ISNI.

    The record may have it with or without spaces.
    """
    isni = compact_isni(text.upper().removeprefix("ISNI"))
    if not isni:
        return None
    forms = [isni, spaced_isni(isni)]
    return _any_of([_quoted(terms.token("pIS", form.lower())) for form in forms])


class _SearchTerm(NamedTuple):
    """One term of a search: its text, and the suffixes that say in which indexes to look for it."""

    text: str
    suffixes: list[str]


class _Parser:
    """Reads one search from left to right, and writes its full-text query for one database.

        group       = conjunction { OR conjunction }
        conjunction = [ NOT ] operand { ( AND [ NOT ] | NOT ) operand }
        operand     = "(" group ")" [ limits ] | prefix phrase [ limits ] | words [ suffixes and limits ] | limit

    So OR binds loosest, and AND and NOT go from left to right.

    A limit holds for its whole group, and not just for the term that it follows: `Kos OR Novak/PNR` finds only people.
    So limits are set aside as they are read, and are added to the query when their group ends.
    """

    def __init__(self, text: str, database: str, *, fold: bool, is_outdated: bool) -> None:
        self._text = text
        self._place = 0  # of the next character to read
        self._database = database
        self._table = table(database)
        self._fold = fold
        self._is_outdated = is_outdated
        # For each group that is open, the queries of its limits so far. The innermost group is the last.
        self._limits: list[list[str]] = []
        self.unknown_indexes: list[str] = []  # as "XY=" or "/XY"

    def whole(self) -> str:
        """Returns the query for the whole search."""
        query = self._group()
        if self._unread().startswith(")"):
            raise self._error("has a ) without a (")
        if self._unread():
            raise self._error("needs AND, OR or NOT")
        return query

    # Reading the text.

    def _error(self, cause: str) -> ComarcaError:
        return ComarcaError(f'the search "{self._text}" {cause} (at character {self._place + 1})')

    def _unread(self) -> str:
        """Returns what is still to be read, without the spaces before it."""
        return self._text[self._place :].lstrip()

    def _move_past(self, character: str) -> None:
        self._place = self._text.index(character, self._place) + 1

    def _take_operator(self, *wanted: str) -> str | None:
        """Moves past the next operator and returns it, if it is a wanted one. Returns None otherwise."""
        found = _OPERATOR.match(self._text, self._place)
        if not found:
            return None
        operator = found[1].upper()
        if operator not in wanted:
            return None
        self._place = found.end()
        return operator

    def _take_text(self, operator: re.Pattern[str]) -> str:
        """Moves up to the next operator or closing parenthesis, and returns the text before it.

        Neither counts inside quotes, or inside a heading's own parentheses.
        """
        start = self._place
        depth = 0
        is_quoted = False
        while self._place < len(self._text):
            character = self._text[self._place]
            if character == '"':
                is_quoted = not is_quoted
            elif not is_quoted:
                if depth == 0 and self._is_at_end_of_term(operator):
                    break
                if character == "(":
                    depth += 1
                elif character == ")":
                    depth -= 1
            self._place += 1
        if is_quoted:
            raise self._error("lacks a closing quotation mark")
        return self._text[start : self._place]

    def _is_at_end_of_term(self, operator: re.Pattern[str]) -> bool:
        return self._text[self._place] == ")" or bool(operator.match(self._text, self._place))

    def _take_term(self, operator: re.Pattern[str]) -> _SearchTerm:
        """Moves past the next term, and returns its text and suffixes. Its limits are set aside for the group.

        Of limits that have commas between them, any one is enough. Those after separate slashes must all hold.
        """
        text = self._take_text(operator)
        found = _SUFFIXES.search(text)
        if not found:
            return _SearchTerm(text.strip(), [])
        suffixes = []
        for after_a_slash in found.group().upper().split("/")[1:]:
            limits = []
            for name in after_a_slash.strip().split(","):
                if name in self._table["suffixes"]:
                    suffixes.append(name)
                else:
                    limits.append(self._limit_query(name))
            if limits:
                self._limits[-1].append(_any_of(limits))
        return _SearchTerm(text[: found.start()].strip(), suffixes)

    # The grammar. Each method reads one of its parts, and returns the query for it.

    def _group(self) -> str:
        if len(self._limits) > _MAX_DEPTH:
            raise self._error("has too many parentheses inside each other")
        self._limits.append([])
        choices = [self._conjunction()]
        while self._take_operator("OR"):
            choices.append(self._conjunction())
        limits = self._limits.pop()
        return " AND ".join([_any_of(choices), *limits])

    def _conjunction(self) -> str:
        wanted = []
        unwanted = []
        operator: str | None = "AND"
        while operator:
            if operator == "NOT" or self._take_operator("NOT"):
                unwanted.append(self._operand())
            else:
                wanted.append(self._operand())
            operator = self._take_operator("AND", "NOT")
        query = _all_of(wanted or [_EVERYTHING])  # SQLite's NOT needs something to take records away from
        if unwanted:
            return f"({query} NOT {_any_of(unwanted)})"
        return query

    def _operand(self) -> str:
        if self._unread().startswith("("):
            return self._group_in_parentheses()
        if prefix := _PREFIX.match(self._text, self._place):
            self._place = prefix.end()
            return self._term_with_prefix(prefix[1].upper())
        return self._term_without_prefix()

    def _group_in_parentheses(self) -> str:
        self._move_past("(")
        query = self._group()
        if not self._unread().startswith(")"):
            raise self._error("lacks a )")
        self._move_past(")")
        after = self._take_term(_OPERATOR_IN_WORDS)
        if after.text or after.suffixes:
            raise self._error("needs AND, OR, NOT or a limit after )")
        return f"({query})"

    def _term_with_prefix(self, prefix: str) -> str:
        term = self._take_term(_OPERATOR_IN_PHRASE)
        if term.suffixes:
            raise self._error("has both a prefix and a suffix on one term")
        if not term.text:
            raise self._error("lacks a term")
        return self._prefix_query(prefix, self._searched_text(term))

    def _term_without_prefix(self) -> str:
        if _OPERATOR.match(self._text, self._place):
            raise self._error("has an operator where a term should be")
        limits = self._limits[-1]
        count_before = len(limits)
        term = self._take_term(_OPERATOR_IN_WORDS)
        if not term.text:
            has_a_limit = len(limits) > count_before
            if term.suffixes or not has_a_limit:
                raise self._error("lacks a term")
            return limits.pop()  # a limit that stands alone is a term like any other
        if _STRAY_PREFIX.search(term.text) and '"' not in term.text:
            raise self._error("has a prefix that is not two letters, or needs AND, OR or NOT before it")
        return self._words_query(term.suffixes, self._searched_text(term))

    def _searched_text(self, term: _SearchTerm) -> str:
        """Returns a term's text without its quotes.

        It refuses `TN=(Pust OR Maske)`, which would be taken for one phrase and silently find nothing.
        """
        if term.text.startswith("(") and _OPERATOR_IN_PHRASE.search(term.text):
            raise self._error("needs its prefix before each term, as in TN=Pust OR TN=Maske")
        return plain(term.text.replace('"', ""))

    # Writing the query for one term. `terms.token` explains the letter before an index's name, as in "pPN".

    def _limit_query(self, name: str) -> str:
        """Returns the query for a limit, such as /PNR."""
        if name not in self._table["limits"]:
            self.unknown_indexes.append(f"/{name}")
        return _quoted(terms.token(f"l{name}", terms.WITHIN_THE_LIMIT))

    def _prefix_query(self, name: str, text: str) -> str:
        """Returns the query for a text in the index with this prefix."""
        if name not in self._table["prefixes"] and name not in terms.WHOLE_RECORD:
            self.unknown_indexes.append(f"{name}=")
            return _NOTHING
        if name in self._table["by-word"]:
            return self._every_word([f"p{name}"], text)
        return self._phrase_query(name, text)

    def _phrase_query(self, name: str, text: str) -> str:
        """Returns the query for a whole phrase, or for its beginning, in the index with this prefix."""
        stem = text.rstrip("*")
        truncated = stem != text
        if "*" in stem:
            raise self._error("has a * inside a phrase; it truncates only at the end")
        if name in terms.AS_WRITTEN and not self._is_outdated:
            return self._in_any_index([f"e{name}"], terms.as_written(stem), truncated=truncated)
        if name == "IS":
            isni_query = _isni_query(text)
            if isni_query:
                return isni_query
        phrase = terms.phrase(stem)
        if truncated and stem.endswith((" ", ",")):
            phrase += " "  # "Novak, *" asks for Novak and something more, not for Novakova
        prefixes = [name, *included(self._database, name)]
        return self._in_any_index([f"p{prefix}" for prefix in prefixes], phrase, truncated=truncated)

    def _words_query(self, suffixes: list[str], text: str) -> str:
        """Returns the query for words in the indexes with these suffixes, or in all if there is no suffix."""
        names = suffixes or self._table["suffixes"]
        by_words = self._every_word([f"s{name}" for name in names], text)
        if suffixes or "*" in text:
            return by_words
        # What is pasted from a display may have parts that the word indexes leave out, such as dates.
        phrase = terms.phrase(text)
        as_pasted = _isni_query(text) or self._in_any_index([terms.DISPLAYED], phrase, truncated=False)
        as_an_id = self._in_any_index(["pID"], phrase, truncated=False)
        return _any_of([by_words, as_pasted, as_an_id])

    def _every_word(self, indexes: list[str], text: str) -> str:
        """Returns the query for the records that have every word of a text, each in any of these indexes."""
        queries = []
        for chunk in text.split():
            if "*" in chunk.rstrip("*,;"):
                raise self._error("has a * inside a word; it truncates only at the end")
            chunk_words = words(chunk)  # "Alain-Fournier" has two
            if chunk == "*":
                chunk_words = [""]  # every word begins so
            for place, word in enumerate(chunk_words, 1):
                truncated = "*" in chunk and place == len(chunk_words)
                queries.append(self._in_any_index(indexes, word, truncated=truncated))
        if not queries:
            return _NOTHING
        return _all_of(queries)

    def _in_any_index(self, indexes: list[str], text: str, *, truncated: bool) -> str:
        """Returns the query for one word or phrase in any of these indexes."""
        tokens = []
        for index in indexes:
            if self._fold:  # "sola" must find the exact token of "sola", and the folded token of "šola"
                tokens.append(terms.token(index, folded(text)))
                tokens.append(terms.token(index, folded(text), is_folded=True))
            else:
                tokens.append(terms.token(index, text))
        star = "*" if truncated else ""
        return _any_of([_quoted(token) + star for token in tokens])
