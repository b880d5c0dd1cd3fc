"""The triples of single stored records, with those that depend on the records that they link to."""

from collections.abc import Iterable

from ..format.relations import REAL_NAME
from ..graph import pseudonyms
from ..graph.turtle import Mapping
from ..records.authority import Authority
from ..records.model import Record
from .database_file import DatabaseFile


def turtle_of(records: Iterable[Record], file: DatabaseFile, mapping: Mapping) -> str:
    """Returns the Turtle of some of a file's records, all but cm:combines."""
    texts = []
    for authority in map(Authority, records):
        texts.append(mapping.turtle(authority))
        links = mapping.identity_links_of([authority])
        if links:
            links_of_real_names = mapping.identity_links_of(_real_names(authority, file))
            texts.append(pseudonyms.turtle(links, links_of_real_names))
    return "".join(texts)


def _real_names(authority: Authority, file: DatabaseFile) -> list[Authority]:
    """Returns the records that a record links to as its real names."""
    records: list[Record] = []
    for point in authority.related:
        if point.relation == REAL_NAME:
            records += file.records(point.number)
    return [Authority(record) for record in records]
