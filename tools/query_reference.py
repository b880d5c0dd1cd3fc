"""Generates the reference pages for people who query and search. Their examples are drawn from records."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import pyoxigraph as ox

from comarca_graph.files.reading import Reading
from comarca_graph.files.supplies import Files
from comarca_graph.format import tables
from comarca_graph.format.codes import code_list
from comarca_graph.format.relations import RELATIONS, VARIANT_PROPERTIES
from comarca_graph.graph.terms import CM, HEADER, PREFIXES
from comarca_graph.graph.turtle import Mapping, whole
from comarca_graph.records.headings import plain
from comarca_graph.records.model import CONOR, SGC, Field, Record
from comarca_graph.searching import terms as search_terms

from .reference import NOTICE, table
from .vocabulary import ALIGNMENTS

_HERE = Path(__file__).parent
# The specimens are invented records, with the fields that the examples lack.
_FILES = [_HERE.parent / "examples" / "sgc.xml", _HERE.parent / "examples" / "conor.xml", _HERE / "specimens.txt"]
_SHORT_ENOUGH = 45  # characters; among examples up to this length, the first is taken
_LONGEST_EXAMPLE = 90  # characters; a variable stands in for a longer value
_TERM_COLUMNS = ("term", "meaning", "example", "is also")
_INDEX_COLUMNS = ("index", "finds", "fields", "example")
# A field that an index lists, such as 410*abc: a tag, a mark, a colon and subfield codes. indexes.toml explains them.
_INDEXED_FIELD = re.compile(r"(\d[\dX]{2})([+*^]?)(:?)(\w+)")


@cache
def _records() -> list[Record]:
    return list(Reading(Files(_FILES)).records())


def _spelt(term: Any) -> str:
    """Returns an RDF term as one would type it in a query."""
    if isinstance(term, ox.Literal) and term.datatype.value.endswith(("integer", "decimal", "boolean")):
        return term.value
    return str(term).replace(f"<{PREFIXES['xsd']}date>", "xsd:date")


@cache
def _example_values() -> dict[str, str]:
    """Returns, for each property, a short value that it has in the records."""
    chunk = Mapping()(_records())
    turtle = HEADER + "".join(whole([chunk]))
    values: dict[str, list[str]] = {}
    for triple in ox.parse(turtle, ox.RdfFormat.TURTLE):
        name = triple.predicate.value.removeprefix(CM)
        values.setdefault(name, []).append(_spelt(triple.object))
    return {name: min(found, key=_excess_length) for name, found in values.items()}


def _excess_length(value: str) -> int:
    return max(len(value) - _SHORT_ENOUGH, 0)


def _example_line(name: str, kind: str, subject: str) -> str:
    """Returns a line for a query that uses this term."""
    if kind == "class":
        return f"{subject} a cm:{name}"
    variable = "?other" if kind == "link" else "?text"
    value = _example_values().get(name, variable)
    if len(value) > _LONGEST_EXAMPLE:
        value = "?text"
    return f"{subject} cm:{name} {value}"


def _term_row(name: str, kind: str, definition: str, subject: str = "?record") -> tuple[str, ...]:
    others = ", ".join(f"`{other}`" for other in ALIGNMENTS.get(name, ()))
    return f"`cm:{name}`", definition, f"`{_example_line(name, kind, subject)}`", others


def _term_table(rows: list[dict[str, str]], subject: str = "?record") -> str:
    """Returns the table of some rows of terms.tsv."""
    return table(_TERM_COLUMNS, [_term_row(row["term"], row["kind"], row["definition"], subject) for row in rows])


def terms() -> str:
    """Returns the text of docs/terms.md."""
    rows = tables.rows("terms")
    # In terms.tsv, the terms of fields come last, from cm:tag on.
    first_of_fields = [row["term"] for row in rows].index("tag")
    classes = [row for row in rows if row["kind"] == "class"]
    properties = [row for row in rows[:first_of_fields] if row["kind"] != "class"]
    links = [_term_row(relation.property, "link", relation.definition) for relation in RELATIONS.values()]
    variants = [
        _term_row(name, "value", f"The text of a 4XX with $5 {code}: {RELATIONS[code].en}.")
        for code, name in VARIANT_PROPERTIES.items()
    ]
    return "\n".join(
        [
            f"{NOTICE}# Terms\n\nEach example is a line for a query. [The graph](graph.md) says how the terms fit "
            "together.\n",
            "## Classes\n\nA record is also of the class of its [input mask](rules.md#input-masks), such as "
            "`cm:MaskConorPN`.\n",
            _term_table(classes),
            "## Properties of a record\n",
            _term_table(properties),
            "## Links\n",
            table(_TERM_COLUMNS, links),
            "## Kinds of variant\n",
            table(_TERM_COLUMNS, variants),
            "## Fields, and what validation uses\n\n`?record cm:f200 ?field` leads to a 200, and `?field cm:sa ?text` "
            "to its `$a`; so for every tag and code.\n",
            _term_table(rows[first_of_fields:], subject="?field"),
        ]
    )


def _fields_tagged(tag_pattern: str, database: str) -> Iterator[Field]:
    """Yields the records' fields with a tag such as 200 or 4XX, those of this database first."""
    tags = re.compile(tag_pattern.replace("X", "."))
    for record in sorted(_records(), key=lambda record: record.database != database):
        for field in record.fields:
            if tags.fullmatch(field.tag):
                yield field


def _example_phrase(database: str, name: str, indexed_fields: str) -> str:
    """Returns the first phrase that the records have in the fields of an index, or "" if they have none."""
    if name == "SE":  # its example is to be an English heading
        indexed_fields = "750a"
    for tag_pattern, mark, colon, codes in _INDEXED_FIELD.findall(indexed_fields):
        needs_a_system = mark == "+"
        for field in _fields_tagged(tag_pattern, database):
            if needs_a_system and not field.get("2"):
                continue
            values = [plain(value) for code, value in field.subfields if code in codes]
            if not values:
                continue
            # After a colon, each subfield is a phrase of its own.
            return values[0] if colon else " ".join(values)
    return ""


def _example_word(phrase: str) -> str:
    """Returns the longest of a phrase's first three words, or "" if it has none."""
    words: list[str] = re.findall(r"\w+", phrase)
    return max(words[:3], key=len, default="")


def _tags(indexed_fields: str) -> str:
    """Returns the tags of an index's fields, each once."""
    tags = [field[:3] for field in indexed_fields.split()]
    return " ".join(dict.fromkeys(tags))


def _index_rows(database: str) -> Iterator[tuple[str, ...]]:
    meanings = tables.toml("indexes")["meanings"]
    own = search_terms.table(database)
    for name, indexed_fields in own["prefixes"].items():
        phrase = _example_phrase(database, name, indexed_fields) or "*"
        yield f"`{name}=`", meanings[name], _tags(indexed_fields), f"`{name}={phrase}`"
    for name, indexed_fields in own["suffixes"].items():
        word = _example_word(_example_phrase(database, name, indexed_fields)) or "*"
        yield f"`/{name}`", meanings[name], _tags(indexed_fields), f"`{word}/{name}`"
    yield "`ID=`", meanings["ID"], "000", "`ID=201`"
    yield "`RS=`", meanings["RS"], "001", "`RS=d`"
    for name, condition in own["limits"].items():
        entity_or_record, code = condition.split(":")
        label = code_list(f"{entity_or_record}-type")[code].en
        yield f"`/{name}`", f"only records of the type: {label}", "001", f"`a*/{name}`"


def indexes() -> str:
    """Returns the text of docs/indexes.md."""
    parts = [
        f"{NOTICE}# Search indexes\n\nA prefix finds a whole phrase, and a suffix a word. "
        "[Searching](searching.md#search) has the operators.\n"
    ]
    for database, title in ((CONOR, "CONOR"), (SGC, "SGC and UNIMARC")):
        parts += [f"## {title}\n", table(_INDEX_COLUMNS, _index_rows(database))]
    return "\n".join(parts)
