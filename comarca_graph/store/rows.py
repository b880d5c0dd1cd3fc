"""A record as a database file's tables hold it. The order of these fields is the stored format's."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import orjson

from ..format.relations import edge_property
from ..records import unimarc
from ..records.alphabet import sort_key
from ..records.authority import AccessPoint, Authority
from ..records.model import SGC, Field, Record
from ..searching import terms

HEADING, TRANSLATION, VARIANT, RETIRED = range(4)  # the roles of names; the last is a deleted record's heading
TOP, ALONE = "top", "alone"  # the lists of terms that are no category


class RecordRow(NamedTuple):
    ordinal: int
    id: str | None
    occurrence: int
    data: str


class Rows(NamedTuple):
    """What some records add to each table. Plain tuples pass between processes much faster than named ones."""

    records: list[tuple[int, str | None, int, str]]  # as RecordRow
    # Ordinal, ID, heading, sort key, entity, and whether it is live and an authority record
    headings: list[tuple[int, str | None, str, str, str, bool, bool]]
    terms: list[tuple[int, str]]  # ordinal and tokens
    links: list[tuple[int, str, str]]  # ordinal, relation and target
    names: list[tuple[int, int, str, str, int, str, str]]  # ordinal, position, sort key, text, role, language, code
    categories: list[tuple[str, int]]  # code and ordinal
    harvested: list[tuple[int, str, str]]  # ordinal, item and datestamp


def data_of(record: Record) -> str:
    fields = [(field.tag, field.indicators, field.subfields, field.data) for field in record.fields]
    return orjson.dumps([record.leader, fields]).decode()


def _filed(authority: Authority, point: AccessPoint) -> str:
    return sort_key(authority.filing_text(point))


def _names(authority: Authority) -> Iterator[tuple[int, int, str, str, int, str, str]]:
    """The code is a variant's $5, or else the type of the record."""
    points, own_language = authority.headings, None
    if authority.live:
        points = points + authority.parallels + [point for point in authority.variants if not point.system]
    for point in points:
        language = authority.language_tag(point).partition("-")[0]
        own_language = language if own_language is None else own_language
        if point.tag[0] == "4":
            role, code = VARIANT, point.relation
        else:
            role = RETIRED if not authority.live else HEADING if language == own_language else TRANSLATION
            code = authority.record_type
        is_listed_there = point.is_link and role == HEADING  # it is the heading of a parallel record
        if not is_listed_there and (sort := _filed(authority, point)):
            yield authority.record.ordinal, point.position, sort, point.text, role, language, code


def rows_of(authorities: list[Authority]) -> Rows:
    rows = Rows([], [], [], [], [], [], [])
    for authority in authorities:
        record, ordinal = authority.record, authority.record.ordinal
        rows.names.extend(_names(authority))
        sort = _filed(authority, authority.headings[0]) if authority.headings else ""
        rows.records.append((ordinal, record.id, record.occurrence, data_of(record)))
        is_authority = authority.record_type not in ("y", "z")
        rows.headings.append(
            (ordinal, record.id, authority.heading, sort, authority.kind, authority.live, is_authority)
        )
        if record.database == SGC and authority.live and authority.category not in ("", TOP, ALONE):
            rows.categories.append((authority.category, ordinal))
        if record.harvested:
            rows.harvested.append((ordinal, *record.harvested))
        rows.terms.append((ordinal, terms.tokens(authority)))
        if links := authority.links():
            rows.links.extend(
                sorted({(ordinal, edge_property(link.tag, link.relation), link.number) for link in links})
            )
    return rows


def record_from_data(data: str) -> Record:
    leader, stored_fields = orjson.loads(data)
    fields = [
        Field(tag, indicators, list(map(tuple, subfields)), text) for tag, indicators, subfields, text in stored_fields
    ]
    return Record(fields, leader)


def record_of(database: str, row: RecordRow, bnf_targets: Mapping[int, list[str]]) -> Record:
    record = record_from_data(row.data)
    record.database, record.id, record.ordinal, record.occurrence = database, row.id, row.ordinal, row.occurrence
    record.full_ids = {unimarc.short_number(target): target for target in bnf_targets.get(row.ordinal, ())}
    return record
