"""Finds the records in which two readings differ. Only a digest of each record is kept in memory."""

import hashlib
import marshal
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import IO, NamedTuple

from ..files.reading import Reading
from ..records import unimarc
from ..records.model import UNIMARC, Record, find_id
from ..records.packing import packed, plain_fields, unpacked

_DIGEST_SIZE = 16  # bytes

# A record's digest, its database and the packed record. Bare tuples pass between processes faster than named ones.
_Digested = tuple[bytes, str, bytes]


class Unlike(NamedTuple):
    """The records that only the old reading, or only the new one, has in exactly this form."""

    old: list[Record]
    new: list[Record]


def unlike(old: Reading, new: Reading) -> Unlike:
    """Returns the records of each reading that have no equal in the other. The old ones wait in a temporary file."""
    with tempfile.TemporaryFile() as file:
        starts: dict[bytes, int] = {}  # where each old record is in the file, by its digest
        copies: dict[bytes, list[int]] = defaultdict(list)  # the same for further copies of a record, which are rare
        end = 0
        for digest, database, data in _digests_in(old):
            if digest in starts:
                copies[digest].append(end)
            else:
                starts[digest] = end
            end += file.write(marshal.dumps((database, data)))

        # Each new record strikes out one old record with its digest.
        only_new = []
        for digest, database, data in _digests_in(new):
            if copies.get(digest):
                copies[digest].pop()
            elif digest in starts:
                del starts[digest]
            else:
                only_new.append(_record_of(database, data))

        unmatched = list(starts.values())
        for starts_of_copies in copies.values():
            unmatched += starts_of_copies
        only_old = [_record_at(file, start) for start in sorted(unmatched)]
    return Unlike(only_old, only_new)


def unlike_records(old: list[Record], new: list[Record]) -> Unlike:
    """Returns the records of each list that have no equal in the other."""
    old_digests = _digested(old)
    new_digests = _digested(new)
    return Unlike(old=_unmatched(old_digests, new_digests), new=_unmatched(new_digests, old_digests))


def _unmatched(side: list[_Digested], other_side: list[_Digested]) -> list[Record]:
    """Returns the records of one side that are left when each record of the other has struck out one equal."""
    in_other_side = Counter(digest for digest, _, _ in other_side)
    records = []
    for digest, database, data in side:
        if in_other_side[digest]:
            in_other_side[digest] -= 1
        else:
            records.append(_record_of(database, data))
    return records


def _digests_in(reading: Reading) -> Iterator[_Digested]:
    for batch in reading.map(_digested):
        yield from batch


def _digested(records: list[Record]) -> list[_Digested]:
    """Returns each record packed, with a digest that is equal for equal records."""
    digested = []
    for record in map(_without_form, records):
        # The packed bytes will not do for the digest: they hold `full_ids`, which depend on the other records,
        # and marshal does not promise the same bytes for equal values.
        content = repr((record.database, record.leader, plain_fields(record)))
        digest = hashlib.blake2b(content.encode(), digest_size=_DIGEST_SIZE).digest()
        digested.append((digest, record.database, packed(record)))
    return digested


def _without_form(record: Record) -> Record:
    """Returns a record without what depends on its file: the lengths in the leader, and the character set in 100."""
    leader = record.leader
    if leader:
        # Only positions 5-9 (status and types) and 17-19 (level of encoding and the like) speak of the content.
        leader = f"     {leader[5:10]}       {leader[17:20]}    "
    fields = record.fields
    if record.database == UNIMARC:
        fields = unimarc.declaring_unicode(fields)
    return replace(record, leader=leader, fields=fields)


def _record_at(file: IO[bytes], start: int) -> Record:
    file.seek(start)
    database, data = marshal.load(file)
    return _record_of(database, data)


def _record_of(database: str, data: bytes) -> Record:
    record = unpacked(data, database)
    record.id = find_id(record.fields)
    return record
