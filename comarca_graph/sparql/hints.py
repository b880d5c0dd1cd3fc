"""Gives hints on a query: why it may have found nothing, and which heading a parameter means."""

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
_MOST_LETTERS = 60  # of an unknown term
# A term of our vocabulary. The group is its name, without "cm:".
_TERM = re.compile(r"(?<![\w?$:.-])cm:(\w+)")
_PROPERTY_OR_EQUALS = r"(?:(?P<property>\b(?:cm|rdfs|skos):\w+)|=)"
# A short string without escapes. It may have a language tag, but no datatype.
_STRING = r"""(?P<quote>["'])(?P<text>[^"'\\\n]{1,200})(?P=quote)(?:@(?P<language>[\w-]++)|(?!\^))"""
_WHOLE_NUMBER = r"(?P<number>[0-9]++)(?!\.\d)"
# A value that a query asks for, as in `cm:heading "Bor"` or `= 1913`.
_VALUE = re.compile(rf"{_PROPERTY_OR_EQUALS}\s*+(?:{_STRING}|{_WHOLE_NUMBER})")
# A variable that stands for a heading. The group is its name.
_HEADING_VARIABLE = re.compile(r"\bcm:heading\s+[?$](\w+)")
# The SKOS terms that records do not have here, each with what to use instead.
_SKOS_ONLY = {
    "broader": "cm:broader",
    "narrower": "cm:broader, turned round",
    "related": "cm:related",
    "prefLabel": "cm:heading or rdfs:label",
    "altLabel": "cm:variant",
    "scopeNote": "cm:scopeNote",
    "Concept": "cm:Record",
}
_USED_FOR_CODES = ("prefLabel", "Concept")  # the SKOS terms that the code lists do have
# Every name of every record.
_NAMES = """SELECT ?database ?id ?heading ?name ?live ?code {
    { ?record rdfs:label ?name } UNION { ?record cm:variant ?name }
    ?record cm:database ?database ; cm:id ?id ; cm:heading ?heading ; cm:live ?live
    OPTIONAL { ?record cm:researcherCode ?code } }"""
# The languages of the first labels, which are the usual ones.
_LANGUAGES = "SELECT DISTINCT (LANG(?label) AS ?tag) { SELECT ?label { [] rdfs:label ?label } LIMIT 2000 }"


@cache
def _vocabulary() -> list[str]:
    """Returns the names of all our terms, without "cm:"."""
    names = set()
    for triple in ox.parse(path=bundled.ONTOLOGY):
        subject = triple.subject.value
        if subject.startswith(CM):
            names.add(subject.removeprefix(CM))
    return sorted(names)


def _node(name: str) -> ox.NamedNode:
    """Returns the IRI that a prefixed name, such as cm:heading, stands for."""
    prefix, _, rest = name.partition(":")
    return ox.NamedNode(PREFIXES[prefix] + rest)


def _holds(graph: ox.Store, name: str | None, value: ox.Literal | None = None) -> bool:
    """Tells whether the default graph has a triple with this property and value. None stands for any."""
    predicate = _node(name) if name else None
    quads = graph.quads_for_pattern(None, predicate, value, ox.DefaultGraph())
    return next(quads, None) is not None


def unknown_terms(query: str) -> Iterator[str]:
    """Yields a remark on each cm: term that the vocabulary lacks.

    These deserve a word even if there are results, as in an OPTIONAL or a COUNT.
    """
    by_lower_case = {name.lower(): name for name in _vocabulary()}
    used = dict.fromkeys(_TERM.findall(blanked(query)))
    unknown = [name[:_MOST_LETTERS] for name in used if name not in _vocabulary()]
    for name in unknown[:_MOST]:
        close = get_close_matches(name.lower(), by_lower_case, n=1)
        if close:
            yield f"cm:{name} is no term; did you mean cm:{by_lower_case[close[0]]}?"
        else:
            yield f"cm:{name} is no term"


def missing_layer(graph: ox.Store, query: str) -> Iterator[str]:
    """Yields a remark if the query uses the record layer, and some database was loaded without it.

    Like an unknown term, this deserves a word even if there are results.
    """
    term = _first_term_of_the_record_layer(query)
    if not term:
        return
    lacking = [database.upper() for database in DATABASES if _lacks_the_record_layer(graph, database)]
    if lacking:
        yield (
            f"cm:{term} belongs to the record layer, and {' and '.join(lacking)} came into this store with "
            "--layers meaning, which leaves that out; load the store again with --layers all"
        )


def _first_term_of_the_record_layer(query: str) -> str | None:
    prefixed = query.replace(f"<{CM}", " cm:")  # a term may be written as a whole IRI
    for term in _TERM.findall(blanked(prefixed)):
        if is_of_record_layer(term):
            return str(term)
    return None


def _lacks_the_record_layer(graph: ox.Store, database: str) -> bool:
    """Tells whether the graph has a database's records but not their fields, judging by one record."""
    records = graph.quads_for_pattern(None, _node("cm:database"), ox.Literal(database), ox.DefaultGraph())
    sample = next(records, None)
    if sample is None:
        return False
    fields = graph.quads_for_pattern(sample.subject, _node("cm:field"), None)
    return next(fields, None) is None


def why_empty(graph: ox.Store, query: str) -> Iterator[str]:
    """Yields the likely reasons why a query has found nothing."""
    bare = blanked(query)
    for name, instead in _SKOS_ONLY.items():
        if re.search(rf"\bskos:{name}\b", bare):
            codes = " (it is for codes, such as a cm:country)" if name in _USED_FOR_CODES else ""
            yield f"records have skos:{name} only in the SKOS export{codes}; here, use {instead}"
    if re.search(r"\bcm:narrower\b", bare) and not _holds(graph, "cm:narrower"):
        yield "these records state only cm:broader; turn it round (^cm:broader), or read them with --infer"
    outside_comments_and_strings = [found for found in _VALUE.finditer(query) if bare[found.start()] != " "]
    for found in outside_comments_and_strings[:_MOST]:
        yield from _other_spelling(graph, found)


def _other_spelling(graph: ox.Store, found: re.Match[str]) -> Iterator[str]:
    """Yields a remark if the graph lacks a value that `_VALUE` has found, but has it in another spelling."""
    name = found["property"]
    text = found["text"] or found["number"]
    try:
        if found["number"]:
            asked = ox.Literal(int(text))
        else:
            asked = ox.Literal(text, language=found["language"])
        if _holds(graph, name, asked):
            return
    except ValueError:
        return
    for spelling in _spellings(graph, text):
        if _holds(graph, name, spelling):
            yield f"nothing has {name or 'the value'} {_as_typed(asked)}, but something has {_as_typed(spelling)}"
            return


def _spellings(graph: ox.Store, text: str) -> list[ox.Literal]:
    """Returns the values that a text may have been meant for: a number, or the text in any case and language."""
    spellings = []
    if text.isascii() and text.isdigit():
        spellings.append(ox.Literal(int(text)))
    languages = [None, *_languages(graph)]
    for cased in dict.fromkeys([text, text.capitalize(), text.title(), text.lower(), text.upper()]):
        spellings += [ox.Literal(cased, language=language) for language in languages]
    return spellings


def _languages(graph: ox.Store) -> list[str]:
    """Returns the language tags that are usual in a graph."""
    tags = [row[0].value for row in graph.query(_LANGUAGES, prefixes=PREFIXES)]  # type: ignore[union-attr]
    return [tag for tag in tags if tag]


def _as_typed(value: ox.Literal) -> str:
    """Returns a value as one would type it in a query."""
    if value.datatype.value.endswith("integer"):
        return value.value
    return str(value)


def _candidates(graph: ox.Store) -> Iterator[lookup.FoundName]:
    """Yields every name of every record in a graph."""
    for row in graph.query(_NAMES, prefixes=PREFIXES):  # type: ignore[union-attr]
        database, record_id, heading, name, live, code = [term.value if term else "" for term in row]
        yield lookup.FoundName(database, record_id, heading, name, live == "true", code)


def with_headings(
    graph: ox.Store, query: str, values: Mapping[str, str | int], names: lookup.NameSource | None = None
) -> tuple[dict[str, str | int], list[str]]:
    """Looks up each parameter that stands for a heading, but whose value is not exactly any record's heading.

    Returns the headings that were meant, by parameter, and the remarks for the user. A store gives its own `names`,
    which have an index.
    """
    if not names:
        names = lookup.AllNames(lambda: _candidates(graph))
    heading_variables = set(_HEADING_VARIABLE.findall(blanked(query)))
    resolved: dict[str, str | int] = {}
    remarks = []
    for variable in sorted(heading_variables & values.keys()):
        text = composed(str(values[variable]))
        if _holds(graph, "cm:heading", ox.Literal(text)):
            continue
        found = lookup.meant(text, names)
        if len(found) == 1:
            resolved[variable] = found[0].heading
            remarks.append(f'"{text}" is taken for {found[0]}')
        else:
            remarks.append(lookup.why_not(text, found, names))
    return resolved, remarks
