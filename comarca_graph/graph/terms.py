"""Namespaces, IRIs and literals."""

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
_ESCAPED = re.compile('["\\\\\x00-\x1f\x7f\x85\u2028\u2029]')
_SHORT = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def prefix_lines(prefixes: dict[str, str]) -> str:
    return "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items()) + "\n"


HEADER = prefix_lines(PREFIXES)


def literal(text: str, language: str = "") -> str:
    if '"' in text or "\\" in text or not text.isprintable():
        text = _ESCAPED.sub(lambda found: _SHORT.get(found.group()) or f"\\u{ord(found.group()):04X}", text)
    return f'"{text}"@{language}' if language else f'"{text}"'


def checked_iri(iri: str, role: str) -> str:
    from pyoxigraph import NamedNode

    try:
        return NamedNode(iri).value
    except ValueError as error:
        raise ComarcaError(f'"{iri}" cannot be the {role}: it is no absolute IRI ({error})') from None


def checked_base(base: str | None) -> str:
    if base is None:
        return PLACEHOLDER_BASE
    if "#" in base or "?" in base:
        raise ComarcaError(f'"{base}" cannot be the base IRI: it must not hold # or ?')
    return checked_iri(base if base.endswith(("/", ":")) else f"{base}/", "base IRI")


def segment(text: str) -> str:
    if text.isascii() and text.isalnum():
        return text
    # Parsers take "." and ".." for steps along the path.
    return quote(text, safe="") if text.strip(".") else text.replace(".", "%2E")


def record_iri(base: str, record: Record) -> str:
    """An encoded ID has no slash, so the addresses of records without an ID of their own clash with none."""
    if record.id is None:
        return f"{base}{record.database}/no-id/record-{record.stored_ordinal or record.ordinal}"
    repeat = f"/{record.occurrence}" if record.occurrence > 1 else ""
    return f"{base}{record.database}/{segment(record.id)}{repeat}"


def code_iri(name: str, code: str) -> str:
    if name in ("area", "local-area"):
        if code not in code_list("local-area"):
            return f"http://id.loc.gov/vocabulary/geographicAreas/{code.rstrip('-')}"
        name = "local-area"
    return f"{CODES}{name}/{code}"
