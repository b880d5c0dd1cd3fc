"""The graph's namespaces, and how its IRIs and literals are written."""

import re
from urllib.parse import quote

from ..errors import ComarcaError
from ..format.codes import code_list
from ..records.model import Record

CM = "https://w3id.org/comarca/vocab#"
CODES = "https://w3id.org/comarca/code/"
CODES_GRAPH = CODES.rstrip("/")
ONTOLOGY_GRAPH = CM.rstrip("#")
PLACEHOLDER_BASE = "https://example.org/"
PREFIXES = {
    "cm": CM,
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "dct": "http://purl.org/dc/terms/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
}
# A query may also use these, which the ontology has and the records have not.
QUERY_PREFIXES = PREFIXES | {"schema": "https://schema.org/"}
# What a literal escapes: the quotation mark, the backslash, controls and Unicode's other line breaks.
_ESCAPED = re.compile('["\\\\\x00-\x1f\x7f\x85\u2028\u2029]')
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def prefix_lines(prefixes: dict[str, str]) -> str:
    """Returns the lines that declare these prefixes in Turtle."""
    return "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items()) + "\n"


HEADER = prefix_lines(PREFIXES)


def _escape(found: re.Match[str]) -> str:
    character = found.group()
    if character in _SHORT_ESCAPES:
        return _SHORT_ESCAPES[character]
    return f"\\u{ord(character):04X}"


def literal(text: str, language: str = "") -> str:
    """Returns a text as a Turtle literal, with a language tag if one is given."""
    # This runs for every subfield, and these three tests are quicker than the pattern.
    if '"' in text or "\\" in text or not text.isprintable():
        text = _ESCAPED.sub(_escape, text)
    return f'"{text}"@{language}' if language else f'"{text}"'


def checked_iri(iri: str, role: str) -> str:
    """Returns an IRI that the user gave, or raises ComarcaError. `role` names it in the message."""
    from pyoxigraph import NamedNode

    try:
        return NamedNode(iri).value
    except ValueError as error:
        raise ComarcaError(f'"{iri}" cannot be the {role}: it is no absolute IRI ({error})') from None


def checked_base(base: str | None) -> str:
    """Returns the base IRI for records' addresses: the user's, ending in "/" or ":", or else a placeholder."""
    if base is None:
        return PLACEHOLDER_BASE
    if "#" in base or "?" in base:
        raise ComarcaError(f'"{base}" cannot be the base IRI: it must not hold # or ?')
    if not base.endswith(("/", ":")):
        base += "/"
    return checked_iri(base, "base IRI")


def segment(text: str) -> str:
    """Returns a text, such as a record's ID, encoded as one step of an IRI's path."""
    if text.isascii() and text.isalnum():
        return text
    if not text.strip("."):  # parsers take "." and ".." for steps along the path
        return text.replace(".", "%2E")
    return quote(text, safe="")


def record_iri(base: str, record: Record) -> str:
    """Returns a record's IRI.

    A record without an ID, or with that of an earlier record, gets a longer path. An encoded ID has no slash, so such
    an IRI clashes with no other.
    """
    if record.id is None:
        return f"{base}{record.database}/no-id/record-{record.stored_ordinal or record.ordinal}"
    repeat = f"/{record.occurrence}" if record.occurrence > 1 else ""
    return f"{base}{record.database}/{segment(record.id)}{repeat}"


def code_iri(name: str, code: str) -> str:
    """Returns the IRI of a code of the list with this name. MARC's areas have the Library of Congress's."""
    if name in ("area", "local-area"):
        if code not in code_list("local-area"):
            return f"http://id.loc.gov/vocabulary/geographicAreas/{code.rstrip('-')}"
        name = "local-area"
    return f"{CODES}{name}/{code}"
