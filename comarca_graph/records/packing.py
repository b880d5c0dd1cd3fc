"""Packs a record into bytes and back, so that it can wait in a temporary file.

The bytes are marshal's, which is the quickest there is. They must never outlive the run, since another Python may not
read them.
"""

import marshal

from .model import Field, Record

_MARSHAL_VERSION = 2  # later versions lose time in looking for repeats

# A field's tag, indicators, subfields and data. It is a bare tuple because marshal takes only the built-in types.
PlainField = tuple[str, str, list[tuple[str, str]], str | None]


def plain_fields(record: Record) -> list[PlainField]:
    """Returns all that a record's fields hold, in built-in types."""
    return [(field.tag, field.indicators, field.subfields, field.data) for field in record.fields]


def packed(record: Record) -> bytes:
    """Returns a record's leader, fields and `full_ids` as bytes. Its ID and where it came from are left out."""
    return marshal.dumps((record.leader, plain_fields(record), record.full_ids), _MARSHAL_VERSION)


def unpacked(data: bytes, database: str) -> Record:
    """Returns the record that `packed` was given, as one of this database. The caller sets its ID and its origin."""
    leader, fields, full_ids = marshal.loads(data)
    return Record([Field(*field) for field in fields], leader, database=database, full_ids=full_ids)
