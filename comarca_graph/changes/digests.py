"""Sets aside the records that two readings have alike, with one digest for each in memory."""

import hashlib
import marshal
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import IO, NamedTuple

from ..files.reading import Reading
from ..records import unimarc
from ..records.model import UNIMARC, Field, Record, find_id


class Unlike(NamedTuple):
    """The records that only one reading has in this form."""

    old: list[Record]
    new: list[Record]


def _without_form(record: Record) -> Record:
    """Without what depends on the file: the lengths in the leader, and the character set that 100 declares."""
    leader = record.leader and f"     {record.leader[5:10]}       {record.leader[17:20]}    "
    fields = unimarc.declaring_unicode(record.fields) if record.database == UNIMARC else record.fields
    return replace(record, leader=leader, fields=fields)


def _packed(records: list[Record]) -> list[tuple[bytes, bytes]]:
    """Each record's digest, and the record."""
    packed = []
    for record in map(_without_form, records):
        fields = [(field.tag, field.indicators, field.subfields, field.data) for field in record.fields]
        content = (record.database, record.leader, fields)
        digest = hashlib.blake2b(repr(content).encode(), digest_size=16).digest()
        packed.append((digest, marshal.dumps((*content, record.full_ids))))
    return packed


def _unpacked(data: bytes) -> Record:
    database, leader, parts, full_ids = marshal.loads(data)
    fields = [Field(*field) for field in parts]
    return Record(fields, leader, database=database, id=find_id(fields), full_ids=full_ids)


def _each(reading: Reading) -> Iterator[tuple[bytes, bytes]]:
    for batch in reading.map(_packed):
        yield from batch


def _record_at(shelf: IO[bytes], start: int) -> Record:
    shelf.seek(start)
    return _unpacked(marshal.load(shelf))


def unlike(old: Reading, new: Reading) -> Unlike:
    with tempfile.TemporaryFile() as shelf:
        starts: dict[bytes, int] = {}  # on the shelf, by digest
        copies: dict[bytes, list[int]] = defaultdict(list)  # of records that stand twice, which is rare
        end = 0
        for digest, data in _each(old):
            if starts.setdefault(digest, end) != end:
                copies[digest].append(end)
            end += shelf.write(marshal.dumps(data))
        only_new = []
        for digest, data in _each(new):
            if copies.get(digest):
                copies[digest].pop()
            elif starts.pop(digest, None) is None:
                only_new.append(_unpacked(data))
        left = [*starts.values(), *(start for others in copies.values() for start in others)]
        return Unlike(old=[_record_at(shelf, start) for start in sorted(left)], new=only_new)


def unlike_records(old: list[Record], new: list[Record]) -> Unlike:
    """Does what `unlike` does, for records that are in memory."""
    old_ones, new_ones = _packed(old), _packed(new)
    return Unlike(_beyond(old_ones, new_ones), _beyond(new_ones, old_ones))


def _beyond(packed: list[tuple[bytes, bytes]], others: list[tuple[bytes, bytes]]) -> list[Record]:
    unmatched = Counter(digest for digest, _ in others)
    records = []
    for digest, data in packed:
        if unmatched[digest]:
            unmatched[digest] -= 1
        else:
            records.append(_unpacked(data))
    return records
