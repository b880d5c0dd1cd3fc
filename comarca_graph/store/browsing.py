"""What the pages ask of a database file: lists of terms and of names in a language."""

import json
from collections.abc import Collection
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from ..format.relations import RELATIONS
from ..records import alphabet
from .database_file import STEPS, DatabaseFile
from .rows import ALONE, HEADING, TOP, TRANSLATION, VARIANT

_MOST_LETTERS = 120
# Each file's letters, by language. Finding them means passing over all the names in other languages.
_LETTERS: WeakKeyDictionary[DatabaseFile, dict[str | None, list[str]]] = WeakKeyDictionary()
_MOST_SPELLINGS = 16
_FIRST_TRANSLATION = f"""(SELECT {{column}} FROM names t
    WHERE t.ordinal = {{of}}.ordinal AND t.role = {TRANSLATION} AND t.language = {{language}} ORDER BY t.position)"""


class Term(NamedTuple):
    ordinal: int
    id: str | None
    heading: str  # in the language that was asked for, if the record has it
    own_heading: str
    entity: str
    live: bool


class ListedName(NamedTuple):
    sort: str
    ordinal: int
    position: int
    text: str
    role: int
    code: str

    @property
    def place(self) -> tuple[str, int, int]:
        """Its place in the A to Z list."""
        return self.sort, self.ordinal, self.position


def _translation(column: str, *, of: str, language: int) -> str:
    """`language` is the number of its parameter."""
    return _FIRST_TRANSLATION.format(column=column, of=of, language=f"?{language}")


class Browser:
    def __init__(self, file: DatabaseFile, language: str | None) -> None:
        """With no language, every record has its own heading."""
        self.file, self.database, self._language = file, file.database, language

    def _terms(self, ordinals: str, *values: object, limit: int = -1, offset: int = 0) -> list[Term]:
        text, sort = (_translation(column, of="h", language=len(values) + 1) for column in ("text", "sort"))
        query = f"""SELECT ordinal, id, coalesce({text}, heading), heading, entity, live FROM headings h
            WHERE ordinal IN ({ordinals}) ORDER BY coalesce({sort}, sort), ordinal LIMIT {limit:d} OFFSET {offset:d}"""
        return [Term(*row) for row in self.file.rows(query, *values, self._language)]

    def at(self, ordinals: Collection[int]) -> dict[int, Term]:
        terms = self._terms("SELECT value FROM json_each(?1)", json.dumps(list(ordinals)))
        return {term.ordinal: term for term in terms}

    def with_ids(self, ids: Collection[str]) -> dict[str, Term]:
        """Of several records with one ID, the first live one."""
        first = "SELECT (SELECT ordinal FROM headings WHERE id = value ORDER BY live DESC, ordinal) FROM json_each(?1)"
        return {term.id or "": term for term in self._terms(first, json.dumps(list(ids)))}

    def list_sizes(self) -> dict[str, int]:
        """Returns the number of terms in each list. Where there is no hierarchy, no term is outside it."""
        sizes = dict(self.file.rows("SELECT name, count(*) FROM lists GROUP BY name"))
        if TOP not in sizes:
            sizes.pop(ALONE, None)
        return sizes

    def listed(self, name: str, *, limit: int, offset: int = 0) -> list[Term]:
        return self._terms("SELECT ordinal FROM lists WHERE name = ?1", name, limit=limit, offset=offset)

    def steps(self, record_id: str | None, code: str, *, limit: int, offset: int = 0) -> list[Term]:
        """The live records that have this relation to the record, whichever of the two states it."""
        return self._terms(STEPS, record_id, *_both_ways(code), limit=limit, offset=offset)

    def count_steps(self, record_id: str | None, code: str) -> int:
        query = f"SELECT count(*) FROM headings WHERE ordinal IN ({STEPS})"
        return int(self.file.rows(query, record_id, *_both_ways(code))[0][0])

    def links_to(self, record_id: str | None, *, but: Collection[str], limit: int) -> list[tuple[str, Term]]:
        """The records that name this one, each after its cm: property."""
        query = (
            "SELECT relation, ordinal FROM links WHERE target = ? AND relation NOT IN (SELECT value FROM json_each(?))"
        )
        links = self.file.rows(f"{query} LIMIT ?", record_id, json.dumps(list(but)), limit)
        terms = self.at([ordinal for _, ordinal in links])
        return [(relation, terms[ordinal]) for relation, ordinal in links]

    def letters(self) -> list[str]:
        """Returns the keys of those with which a name begins in this language's list from A to Z."""
        known = _LETTERS.setdefault(self.file, {})
        if self._language not in known:
            known[self._language] = self._find_letters()
        return known[self._language]

    def _find_letters(self) -> list[str]:
        letters: dict[str, None] = {}
        lowest = ""
        for _ in range(_MOST_LETTERS):
            names = self.names((lowest, 0, 0), limit=1)
            if not names:
                break
            letter = alphabet.first_letter(names[0].sort)
            letters[letter] = None
            lowest = max(alphabet.after_letter(letter), names[0].sort + " ")  # a word of two scripts may sort late
        return list(letters)

    def names(self, start: tuple[str, int, int], *, limit: int, backwards: bool = False) -> list[ListedName]:
        """From this place on, or before it. A record that has a heading in the language has only its names in that."""
        order = "sort DESC, ordinal DESC, position DESC" if backwards else "sort, ordinal, position"
        query = f"""SELECT sort, ordinal, position, text, role, code FROM names n
            WHERE (sort, ordinal, position) {"<" if backwards else ">="} (?1, ?2, ?3)
            AND CASE WHEN {_translation("1", of="n", language=4)} THEN language = ?4 ELSE role != {TRANSLATION} END
            ORDER BY {order} LIMIT ?5"""
        return [ListedName(*row) for row in self.file.rows(query, *start, self._language, limit)]

    def name_at(self, ordinal: int, position: int) -> ListedName | None:
        query = "SELECT sort, ordinal, position, text, role, code FROM names WHERE ordinal = ? AND position = ?"
        return next(map(ListedName._make, self.file.rows(query, ordinal, position)), None)

    def beginning(self, text: str, *, limit: int) -> list[ListedName]:
        """The names of live records that begin so, in any language, and whether or not diacritics were typed."""
        query = f"""SELECT sort, ordinal, position, text, role, code FROM names
            WHERE sort >= ?1 AND sort < ?1 || ?2 AND role <= {VARIANT} ORDER BY sort LIMIT ?3"""
        starts = [""]
        for character in alphabet.unmarked(key := alphabet.sort_key(text)):
            longer = [start + spelling for start in starts for spelling in alphabet.spellings(character)]
            if len(longer) > len(starts):
                longer = [start for start in longer if self.file.rows(query, start, alphabet.AFTER_ALL, 1)]
            starts = longer[:_MOST_SPELLINGS]
        rows = {row for start in starts if start for row in self.file.rows(query, start, alphabet.AFTER_ALL, limit)}
        names = sorted(
            map(ListedName._make, rows), key=lambda name: (not name.sort.startswith(key), name.sort, name.role)
        )
        return names[:limit]

    def sample(self) -> Term | None:
        """A record from the middle of the alphabet's first part, to make examples of."""
        query = f"SELECT ordinal FROM names WHERE sort >= 'k' AND role = {HEADING} ORDER BY sort LIMIT 1"
        terms = self._terms(query) or self._terms("SELECT min(ordinal) FROM names")
        return terms[0] if terms else None


def _both_ways(code: str) -> tuple[Any, Any]:
    relation = RELATIONS[code]
    return relation.property, RELATIONS[relation.answers[0]].property if relation.answers else None
