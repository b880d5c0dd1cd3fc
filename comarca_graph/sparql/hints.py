"""Tells a slip from "none": why a query may have found nothing, and which heading a parameter means."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from functools import cache

import pyoxigraph as ox

from .. import bundled
from ..graph.structure import is_of_record_layer
from ..graph.terms import CM, PREFIXES
from ..records.model import DATABASES
from ..searching import lookup
from .text import blanked, composed

_MOST = 20  # terms, and values, that are looked into
_TERM = re.compile(r"(?<![\w?$:.-])cm:(\w+)")
_VALUE = re.compile(
    r"""(?:(?P<property>\b(?:cm|rdfs|skos):\w+)|=)\s*+"""
    r"""(?:(?P<quote>["'])(?P<text>[^"'\\\n]{1,200})(?P=quote)(?:@(?P<language>[\w-]++)|(?!\^))|(?P<number>[0-9]++)(?!\.\d))"""
)
_SKOS_ONLY = {
    "broader": "cm:broader",
    "narrower": "cm:broader, turned round",
    "related": "cm:related",
    "prefLabel": "cm:heading or rdfs:label",
    "altLabel": "cm:variant",
    "scopeNote": "cm:scopeNote",
    "Concept": "cm:Record",
}
_NAMES = """SELECT ?database ?id ?heading ?name ?live ?code {
    { ?record rdfs:label ?name } UNION { ?record cm:variant ?name }
    ?record cm:database ?database ; cm:id ?id ; cm:heading ?heading ; cm:live ?live
    OPTIONAL { ?record cm:researcherCode ?code } }"""


@cache
def _vocabulary() -> list[str]:
    subjects = (triple.subject.value for triple in ox.parse(path=bundled.ONTOLOGY))
    return sorted({subject.removeprefix(CM) for subject in subjects if subject.startswith(CM)})


def _node(name: str) -> ox.NamedNode:
    prefix, _, rest = name.partition(":")
    return ox.NamedNode(PREFIXES[prefix] + rest)


def _holds(graph: ox.Store, name: str | None, value: ox.Literal | None = None) -> bool:
    return any(True for _ in graph.quads_for_pattern(None, _node(name) if name else None, value, ox.DefaultGraph()))


def unknown_terms(query: str) -> Iterator[str]:
    """These deserve a word even if there are results, as in an OPTIONAL or a COUNT."""
    by_lower_case = {name.lower(): name for name in _vocabulary()}
    unknown = [name for name in dict.fromkeys(_TERM.findall(blanked(query))) if name not in _vocabulary()]
    for name in unknown[:_MOST]:
        near = get_close_matches(name[:60].lower(), by_lower_case, 1)
        yield f"cm:{name[:60]} is no term" + (f"; did you mean cm:{by_lower_case[near[0]]}?" if near else "")


def missing_layer(graph: ox.Store, query: str) -> Iterator[str]:
    """Like an unknown term, this deserves a word even if there are results."""
    if not (term := next(filter(is_of_record_layer, _TERM.findall(blanked(query.replace(f"<{CM}", " cm:")))), None)):
        return
    lacking = []
    for database in DATABASES:
        one = next(graph.quads_for_pattern(None, _node("cm:database"), ox.Literal(database), ox.DefaultGraph()), None)
        if one and not any(True for _ in graph.quads_for_pattern(one.subject, _node("cm:field"), None)):
            lacking.append(database.upper())
    if lacking:
        yield (
            f"cm:{term} belongs to the record layer, and {' and '.join(lacking)} came into this store with "
            "--layers meaning, which leaves that out; load the store again with --layers all"
        )


def why_empty(graph: ox.Store, query: str) -> Iterator[str]:
    bare = blanked(query)
    for name, instead in _SKOS_ONLY.items():
        if re.search(rf"\bskos:{name}\b", bare):
            codes = " (it is for codes, such as a cm:country)" if name in ("prefLabel", "Concept") else ""
            yield f"records have skos:{name} only in the SKOS export{codes}; here, use {instead}"
    if re.search(r"\bcm:narrower\b", bare) and not _holds(graph, "cm:narrower"):
        yield "these records state only cm:broader; turn it round (^cm:broader), or read them with --infer"
    values = [found for found in _VALUE.finditer(query) if bare[found.start()] != " "]
    for found in values[:_MOST]:
        yield from _other_spelling(graph, found)


def _other_spelling(graph: ox.Store, found: re.Match[str]) -> Iterator[str]:
    name, text = found["property"], found["text"] or found["number"]
    try:
        asked = ox.Literal(int(text)) if found["number"] else ox.Literal(text, language=found["language"])
        if _holds(graph, name, asked):
            return
    except ValueError:
        return
    spellings = [ox.Literal(int(text))] if text.isascii() and text.isdigit() else []
    for cased in dict.fromkeys([text, text.capitalize(), text.title(), text.lower(), text.upper()]):
        spellings += [ox.Literal(cased, language=language) for language in (None, *_languages(graph))]
    if other := next((spelling for spelling in spellings if _holds(graph, name, spelling)), None):
        yield f"nothing has {name or 'the value'} {_typed(asked)}, but something has {_typed(other)}"


def _languages(graph: ox.Store) -> list[str]:
    """Those of the first labels, which are the usual ones."""
    query = "SELECT DISTINCT (LANG(?label) AS ?tag) { SELECT ?label { [] rdfs:label ?label } LIMIT 2000 }"
    return [tag for row in graph.query(query, prefixes=PREFIXES) if (tag := row[0].value)]  # type: ignore[union-attr]


def _typed(value: ox.Literal) -> str:
    return value.value if value.datatype.value.endswith("integer") else str(value)


def _candidates(graph: ox.Store) -> Iterator[lookup.FoundName]:
    for row in graph.query(_NAMES, prefixes=PREFIXES):  # type: ignore[union-attr]
        database, record_id, heading, name, live, code = [term.value if term else "" for term in row]
        yield lookup.FoundName(database, record_id, heading, name, live == "true", code)


def with_headings(
    graph: ox.Store, query: str, values: Mapping[str, str | int], names: lookup.NameSource | None = None
) -> tuple[dict[str, str | int], list[str]]:
    """Returns the headings that are meant by the values that the query takes for headings, and what to say.

    A store gives its own `names`, which have an index.
    """
    names = names or lookup.AllNames(lambda: _candidates(graph))
    headings = set(re.findall(r"\bcm:heading\s+[?$](\w+)", blanked(query)))
    resolved: dict[str, str | int] = {}
    remarks = []
    for name in sorted(headings & values.keys()):
        text = composed(str(values[name]))
        if _holds(graph, "cm:heading", ox.Literal(text)):
            continue
        found = lookup.meant(text, names)
        if len(found) == 1:
            resolved[name] = found[0].heading
            remarks.append(f'"{text}" is taken for {found[0]}')
        else:
            remarks.append(lookup.why_not(text, found, names))
    return resolved, remarks
