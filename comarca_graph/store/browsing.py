"""What the pages ask of a database file: lists of terms and of names in a language."""

import json
from collections.abc import Collection
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..format.relations import RELATIONS
from ..records import alphabet
from .database_file import STEPS, DatabaseFile
from .rows import ALONE, HEADING, TOP, TRANSLATION, VARIANT

_MOST_LETTERS = 120
# Each file's letters, by language. Finding them means passing over all the names in other languages.
_LETTERS: WeakKeyDictionary[DatabaseFile, dict[str | None, list[str]]] = WeakKeyDictionary()
_MOST_SPELLINGS = 16
_NO_LIMIT = -1  # as SQLite writes it
# One column of a record's first heading in a language. It is NULL if the record has no translation into that.
_FIRST_TRANSLATION = f"""(SELECT {{column}} FROM names t
    WHERE t.ordinal = {{of}}.ordinal AND t.role = {TRANSLATION} AND t.language = {{language}} ORDER BY t.position)"""


class Term(NamedTuple):
    """A record as a page lists it or links to it."""

    ordinal: int
    id: str | None
    heading: str  # in the language that was asked for, if the record has it
    own_heading: str
    entity: str
    live: bool


class ListedName(NamedTuple):
    """One heading, translation or variant of a record, as the A to Z list has it."""

    sort: str
    ordinal: int
    position: int  # of its field in the record
    text: str
    role: int  # HEADING, TRANSLATION, VARIANT or RETIRED
    code: str  # a variant's $5, or else the type of the record

    @property
    def place(self) -> tuple[str, int, int]:
        """Returns the name's place in the A to Z list."""
        return self.sort, self.ordinal, self.position


def _translation(column: str, *, of: str, language_parameter: int) -> str:
    """Returns SQL for a column of the translated heading of the record in the table `of`."""
    return _FIRST_TRANSLATION.format(column=column, of=of, language=f"?{language_parameter}")


class Browser:
    """Lists one database's records and names in one language. With no language, each record has its own heading."""

    def __init__(self, file: DatabaseFile, language: str | None) -> None:
        self.file = file
        self.database = file.database
        self._language = language

    def _terms(self, ordinals: str, *values: object, limit: int = _NO_LIMIT, offset: int = 0) -> list[Term]:
        """Returns, in alphabetical order, the records that the SQL in `ordinals` selects with these values."""
        language_parameter = len(values) + 1
        text = _translation("text", of="h", language_parameter=language_parameter)
        sort = _translation("sort", of="h", language_parameter=language_parameter)
        query = f"""SELECT ordinal, id, coalesce({text}, heading), heading, entity, live FROM headings h
            WHERE ordinal IN ({ordinals}) ORDER BY coalesce({sort}, sort), ordinal LIMIT {limit:d} OFFSET {offset:d}"""
        return [Term(*row) for row in self.file.rows(query, *values, self._language)]

    def at(self, ordinals: Collection[int]) -> dict[int, Term]:
        """Returns the records with these ordinals, by ordinal."""
        terms = self._terms("SELECT value FROM json_each(?1)", json.dumps(list(ordinals)))
        return {term.ordinal: term for term in terms}

    def with_ids(self, ids: Collection[str]) -> dict[str, Term]:
        """Returns the records with these IDs, by ID. Of several records with one ID, it takes the first live one."""
        first = "SELECT (SELECT ordinal FROM headings WHERE id = value ORDER BY live DESC, ordinal) FROM json_each(?1)"
        terms = self._terms(first, json.dumps(list(ids)))
        return {term.id or "": term for term in terms}

    def list_sizes(self) -> dict[str, int]:
        """Returns the number of terms in each list. Where there is no hierarchy, no term is outside it."""
        sizes = dict(self.file.rows("SELECT name, count(*) FROM lists GROUP BY name"))
        if TOP not in sizes:
            sizes.pop(ALONE, None)
        return sizes

    def listed(self, name: str, *, limit: int, offset: int = 0) -> list[Term]:
        """Returns one page of a list: of TOP, of ALONE, or of the category with this code."""
        return self._terms("SELECT ordinal FROM lists WHERE name = ?1", name, limit=limit, offset=offset)

    def steps(self, record_id: str | None, code: str, *, limit: int, offset: int = 0) -> list[Term]:
        """Returns the live records that have this relation to a record, whichever of the two states it."""
        return self._terms(STEPS, record_id, *_both_ways(code), limit=limit, offset=offset)

    def count_steps(self, record_id: str | None, code: str) -> int:
        """Returns how many records `steps` would give with no limit."""
        query = f"SELECT count(*) FROM headings WHERE ordinal IN ({STEPS})"
        ((count,),) = self.file.rows(query, record_id, *_both_ways(code))
        return int(count)

    def links_to(self, record_id: str | None, *, but: Collection[str], limit: int) -> list[tuple[str, Term]]:
        """Returns the cm: property and the record of each link to this ID, except for the properties in `but`."""
        query = (
            "SELECT relation, ordinal FROM links WHERE target = ? AND relation NOT IN (SELECT value FROM json_each(?))"
        )
        links = self.file.rows(f"{query} LIMIT ?", record_id, json.dumps(list(but)), limit)
        terms = self.at([ordinal for _, ordinal in links])
        return [(relation, terms[ordinal]) for relation, ordinal in links]

    def letters(self) -> list[str]:
        """Returns the sort keys of the letters with which some name begins in this language's A to Z list."""
        known = _LETTERS.setdefault(self.file, {})
        if self._language not in known:
            known[self._language] = self._find_letters()
        return known[self._language]

    def _find_letters(self) -> list[str]:
        """Finds the letters by jumping from the first name under each to the first under the next."""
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
        """Returns the names from this place in the A to Z list on, or with `backwards` those before it.

        A record that has a heading in the language is listed only under its names in that language.
        """
        if backwards:
            comparison = "<"
            order = "sort DESC, ordinal DESC, position DESC"
        else:
            comparison = ">="
            order = "sort, ordinal, position"
        is_translated = _translation("1", of="n", language_parameter=4)
        query = f"""SELECT sort, ordinal, position, text, role, code FROM names n
            WHERE (sort, ordinal, position) {comparison} (?1, ?2, ?3)
            AND CASE WHEN {is_translated} THEN language = ?4 ELSE role != {TRANSLATION} END
            ORDER BY {order} LIMIT ?5"""
        return [ListedName(*row) for row in self.file.rows(query, *start, self._language, limit)]

    def name_at(self, ordinal: int, position: int) -> ListedName | None:
        """Returns the name in one field of one record, if that field is listed."""
        query = "SELECT sort, ordinal, position, text, role, code FROM names WHERE ordinal = ? AND position = ?"
        rows = self.file.rows(query, ordinal, position)
        return ListedName(*rows[0]) if rows else None

    def beginning(self, text: str, *, limit: int) -> list[ListedName]:
        """Returns the names of live records that begin with a text, in any language, with or without diacritics.

        Those that begin exactly as it was typed come first.
        """
        key = alphabet.sort_key(text)
        names: set[ListedName] = set()
        for start in self._spellings_of(key):
            if start:
                names.update(self._names_beginning(start, limit))

        def order(name: ListedName) -> tuple[bool, str, int]:
            return not name.sort.startswith(key), name.sort, name.role

        return sorted(names, key=order)[:limit]

    def _spellings_of(self, key: str) -> list[str]:
        """Returns the sort keys that a key may stand for, if it was typed without its diacritics."""
        starts = [""]
        for character in alphabet.unmarked(key):
            longer = []
            for start in starts:
                for spelling in alphabet.spellings(character):
                    longer.append(start + spelling)
            if len(longer) > len(starts):  # they would multiply, so only those that begin some name go on
                longer = [start for start in longer if self._names_beginning(start, limit=1)]
            starts = longer[:_MOST_SPELLINGS]
        return starts

    def _names_beginning(self, start: str, limit: int) -> list[ListedName]:
        """Returns the first names of live records whose sort keys have this start."""
        query = f"""SELECT sort, ordinal, position, text, role, code FROM names
            WHERE sort >= ?1 AND sort < ?1 || ?2 AND role <= {VARIANT} ORDER BY sort LIMIT ?3"""
        return [ListedName(*row) for row in self.file.rows(query, start, alphabet.AFTER_ALL, limit)]

    def sample(self) -> Term | None:
        """Returns a record to make examples of: the first from K on, or else the first that has a name."""
        query = f"SELECT ordinal FROM names WHERE sort >= 'k' AND role = {HEADING} ORDER BY sort LIMIT 1"
        terms = self._terms(query)
        if not terms:
            terms = self._terms("SELECT min(ordinal) FROM names")
        return terms[0] if terms else None


def _both_ways(code: str) -> tuple[str, str | None]:
    """Returns the cm: property of a relation, and that of the relation which answers it, if there is one."""
    relation = RELATIONS[code]
    if not relation.answers:
        return relation.property, None
    answer = RELATIONS[relation.answers[0]]
    return relation.property, answer.property
