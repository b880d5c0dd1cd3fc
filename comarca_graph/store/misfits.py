"""Refuses an update whose database is in doubt. A few records tell it less surely than a whole export does."""

from ..errors import ComarcaError
from ..files.dialects import database_told_by
from ..records.authority import Authority
from ..records.model import CONOR, SGC
from .arrivals import Arrival
from .folder import Store
from .revision import KeptRecord

_SIBLING = {SGC: CONOR, CONOR: SGC}  # both are COMARC/A, so a record of one may pass for a record of the other


def refuse_misfits(arrivals: list[Arrival], store: Store) -> None:
    """Raises ComarcaError for the first record that may belong to another database than its file was taken for."""
    for arrival in arrivals:
        other_databases = store.files.keys() - {arrival.database}
        if not other_databases:
            continue
        for record_id, kept_records in arrival.by_id.items():
            doubt = _doubt(kept_records[0], record_id, arrival.database, store)
            if doubt:
                raise ComarcaError(
                    f"{arrival.file}: its records were taken for {arrival.database.upper()}'s, but {doubt}; "
                    "say which they are with --database. The store was not changed"
                )


def _doubt(kept: KeptRecord, record_id: str, database: str, store: Store) -> str | None:
    """Returns a reason to doubt that a record belongs to this database, or None if there is none."""
    authority = Authority(kept.record(database))
    told = database_told_by(authority.record)
    if told == database:
        return None
    if database in _SIBLING and told == _SIBLING[database]:
        return f"record {record_id} looks like one of {told.upper()}'s"
    is_new_to_the_store = database not in store.files
    for other, file in store.files.items():
        if other == database:
            continue
        hit = file.hit(record_id)
        if hit is None:
            continue
        is_sibling = other == _SIBLING.get(database)
        could_be_that_one = is_sibling and authority.kind in ("", file.entity_of(record_id))
        if is_new_to_the_store or could_be_that_one:
            return f'{other.upper()} has the ID {record_id}, for "{hit.heading}"'
    return None
