"""Refuses an update whose database is in doubt. A few records tell it less surely than a whole export does."""

from ..errors import ComarcaError
from ..files.dialects import database_told_by
from ..records.authority import Authority
from ..records.model import CONOR, SGC
from .arrivals import Arrival
from .folder import Store
from .revision import KeptRecord

_OTHER = {SGC: CONOR, CONOR: SGC}


def refuse_misfits(arrivals: list[Arrival], store: Store) -> None:
    """Raises ComarcaError for the first record that may belong to another database than its file was taken for."""
    for arrival in arrivals:
        others = [name for name in store.files if name != arrival.database]
        if not others:
            continue
        for record_id, contents in arrival.by_id.items():
            if doubt := _doubt(contents[0], record_id, arrival.database, store):
                raise ComarcaError(
                    f"{arrival.file}: its records were taken for {arrival.database.upper()}'s, but {doubt}; "
                    "say which they are with --database. The store was not changed"
                )


def _doubt(content: KeptRecord, record_id: str, database: str, store: Store) -> str | None:
    authority = Authority(content.record(database))
    told = database_told_by(authority.record)
    if told == database:
        return None
    if database in _OTHER and told == _OTHER[database]:
        return f"record {record_id} looks like one of {told.upper()}'s"
    for other, file in store.files.items():
        hit = file.hit(record_id) if other != database else None
        if hit is None:
            continue
        could_be_that_one = other == _OTHER.get(database) and authority.kind in ("", file.entity_of(record_id))
        if database not in store.files or could_be_that_one:
            return f'{other.upper()} has the ID {record_id}, for "{hit.heading}"'
    return None
