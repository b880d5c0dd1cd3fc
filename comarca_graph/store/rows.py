"""A record as a database file's tables hold it. The order of these fields is the stored format's."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import orjson

from ..format.relations import edge_property
from ..records import unimarc
from ..records.alphabet import sort_key
from ..records.authority import REFERENCE_OR_EXPLANATORY, AccessPoint, Authority
from ..records.model import SGC, Field, Record
from ..searching import terms

# The roles of names. Queries rely on their order.
HEADING = 0
TRANSLATION = 1
VARIANT = 2
RETIRED = 3  # a deleted record's heading
# Each category has a list of its terms, and there are these two lists besides.
TOP = "top"  # the top terms of the hierarchy
ALONE = "alone"  # the terms outside it
_NO_CATEGORY = ("", TOP, ALONE)

_NameRow = tuple[int, int, str, str, int, str, str]  # ordinal, position, sort key, text, role, language, code


class RecordRow(NamedTuple):
    """One row of the table `records`."""

    ordinal: int
    id: str | None
    occurrence: int  # 1 for the first record with its ID, 2 for the second
    data: str  # its leader and fields, as JSON


class Rows(NamedTuple):
    """What some records add to each table. Plain tuples pass between processes much faster than named ones."""

    records: list[tuple[int, str | None, int, str]]  # as RecordRow
    # Ordinal, ID, heading, sort key, entity, and whether it is live and an authority record
    headings: list[tuple[int, str | None, str, str, str, bool, bool]]
    terms: list[tuple[int, str]]  # ordinal and tokens
    links: list[tuple[int, str, str]]  # ordinal, relation and target
    names: list[_NameRow]
    categories: list[tuple[str, int]]  # code and ordinal
    harvested: list[tuple[int, str, str]]  # ordinal, item and datestamp


def data_of(record: Record) -> str:
    """Returns a record's leader and fields as the JSON that a store keeps."""
    fields = [(field.tag, field.indicators, field.subfields, field.data) for field in record.fields]
    return orjson.dumps([record.leader, fields]).decode()


def _sort_key_of(authority: Authority, point: AccessPoint) -> str:
    return sort_key(authority.filing_text(point))


def _name_points(authority: Authority) -> list[AccessPoint]:
    """Returns the access points under which a record is listed. A deleted record has only its headings."""
    if not authority.live:
        return authority.headings
    own_variants = [point for point in authority.variants if not point.system]
    return authority.headings + authority.parallels + own_variants


def _names(authority: Authority) -> Iterator[_NameRow]:
    """Yields a record's rows of the table `names`. The code in each is a variant's $5, or else the record's type."""
    own_language = None  # that of its first name
    for point in _name_points(authority):
        language = authority.language_tag(point).partition("-")[0]
        if own_language is None:
            own_language = language
        if point.tag[0] == "4":
            role = VARIANT
        elif not authority.live:
            role = RETIRED
        elif language == own_language:
            role = HEADING
        else:
            role = TRANSLATION
        if point.is_link and role == HEADING:  # it is listed as the heading of the parallel record
            continue
        sort = _sort_key_of(authority, point)
        if sort:
            code = point.relation if role == VARIANT else authority.record_type
            yield authority.record.ordinal, point.position, sort, point.text, role, language, code


def rows_of(authorities: list[Authority]) -> Rows:
    """Returns all that these records add to a database file's tables."""
    rows = Rows(records=[], headings=[], terms=[], links=[], names=[], categories=[], harvested=[])
    for authority in authorities:
        record = authority.record
        ordinal = record.ordinal
        rows.names.extend(_names(authority))
        sort = _sort_key_of(authority, authority.headings[0]) if authority.headings else ""
        rows.records.append((ordinal, record.id, record.occurrence, data_of(record)))
        is_authority = authority.record_type not in REFERENCE_OR_EXPLANATORY
        rows.headings.append(
            (ordinal, record.id, authority.heading, sort, authority.kind, authority.live, is_authority)
        )
        is_live_term = record.database == SGC and authority.live
        if is_live_term and authority.category not in _NO_CATEGORY:
            rows.categories.append((authority.category, ordinal))
        if record.harvested:
            rows.harvested.append((ordinal, *record.harvested))
        rows.terms.append((ordinal, terms.tokens(authority)))
        links = authority.links()
        if links:
            link_rows = {(ordinal, edge_property(link.tag, link.relation), link.number) for link in links}
            rows.links.extend(sorted(link_rows))
    return rows


def record_from_data(data: str) -> Record:
    """Returns a record with the leader and fields that `data_of` has written, and nothing else."""
    leader, stored_fields = orjson.loads(data)
    fields = [
        Field(tag, indicators, list(map(tuple, subfields)), text) for tag, indicators, subfields, text in stored_fields
    ]
    return Record(fields, leader)


def record_of(database: str, row: RecordRow, bnf_targets: Mapping[int, list[str]]) -> Record:
    """Returns the record in a row, as it was when it was loaded."""
    record = record_from_data(row.data)
    record.database = database
    record.id = row.id
    record.ordinal = row.ordinal
    record.occurrence = row.occurrence
    record.full_ids = {unimarc.short_number(target): target for target in bnf_targets.get(row.ordinal, ())}
    return record
