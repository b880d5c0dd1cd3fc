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
        if claims := mapping.claims_of([authority]):
            real_names = [point.number for point in authority.related if point.relation == REAL_NAME]
            named = [Authority(record) for record_id in real_names for record in file.records(record_id)]
            texts.append(pseudonyms.turtle(claims, mapping.claims_of(named)))
    return "".join(texts)
