"""`serve`: the store that a server is to answer from."""

from contextlib import AbstractContextManager

from ..errors import ComarcaError
from ..store.folder import Store
from .source import Source


def store_to_serve(source: Source, *, base_iri: str | None, infer: bool, public: bool) -> AbstractContextManager[Store]:
    """Returns the store that was given, or a temporary one of the given records, to be opened by `with`."""
    has_options_for_reading = any([base_iri, infer, source.database])
    if source.store_path and has_options_for_reading:
        raise ComarcaError("--base-iri, --infer and --database apply when records are read: give them to `load`")
    return source.store(source.mapping(base_iri, infer=infer), public=public)
