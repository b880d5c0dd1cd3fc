"""Where a job's records come from: files, records that a program holds, or a store."""

import os
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import BinaryIO

from ..errors import ComarcaError, notices
from ..files.opening import TITLES
from ..files.reading import Reading
from ..files.supplies import STANDARD_INPUT, Files, Supply
from ..findings import NO_ID, counted
from ..graph.terms import checked_base
from ..graph.turtle import Mapping
from ..output import Target, opened
from ..progress import Progress, no_progress
from ..records.model import DATABASES, Record
from ..store.folder import MANIFEST, Store, is_store, mapping_of, read_manifest
from ..store.names import StoredNames
from ..store.supply import StoredRecords
from ..workers import MOST_JOBS
from .overwriting import refuse_overwriting

Items = Sequence[str | os.PathLike[str] | Record]
_LOSSES_SHOWN = 20
_WITHOUT_FIELDS = {"all": frozenset[str](), "meaning": frozenset(DATABASES)}


@dataclass
class Source:
    items: Items
    database: str | None = None
    encoding: str | None = None
    rejects: Path | None = None
    jobs: int = 1
    skip_damaged: bool = False
    is_jobs_default: bool = False  # whether `jobs` is the number of cores, and no limit that the user has set
    progress: Progress = no_progress
    read_whole: bool = field(default=True, init=False)  # false once a reading has lost anything
    open_store: Store | None = field(default=None, init=False)  # while one is being read
    _given_base: str = field(default="", init=False)
    _rejected: BinaryIO | None = field(default=None, init=False)  # the open file of `rejects`

    def __post_init__(self) -> None:
        if self.database not in (None, *DATABASES):
            raise ComarcaError(f'"{self.database}" is no database; use {", ".join(DATABASES)}')
        if not 1 <= self.jobs <= MOST_JOBS:
            raise ComarcaError(f"jobs must be from 1 to {MOST_JOBS}, not {self.jobs}")

    @cached_property
    def store_path(self) -> Path | None:
        stores = [Path(item) for item in self.items if not isinstance(item, Record) and is_store(Path(item))]
        if stores and len(self.items) > 1:
            raise ComarcaError(f"{stores[0]}: a store must be the only SOURCE")
        return stores[0] if stores else None

    def note_loss(self, message: str) -> None:
        """For a loss that is not a reading's."""
        if not self.skip_damaged:
            raise ComarcaError(f"{message}; skip_damaged=True takes what there is")
        notices.warning(message)
        self.read_whole = False

    def mapping(self, base_iri: str | None, *, infer: bool = False, layers: str | None = None) -> Mapping:
        """A store remembers its base IRI, and which of its databases have inverses or no record layer."""
        if layers not in (None, *_WITHOUT_FIELDS):
            raise ComarcaError(f'layers must be {" or ".join(_WITHOUT_FIELDS)}, not "{layers}"')
        self._given_base = "" if base_iri is None else checked_base(base_iri)
        own = Mapping()
        if self.store_path:
            manifest = read_manifest(self.store_path)
            own = mapping_of(manifest["base"], manifest["databases"])
        return Mapping(
            base=self._given_base or own.base,
            inferred=frozenset(DATABASES) if infer else own.inferred,
            meaning_only=own.meaning_only if layers is None else _WITHOUT_FIELDS[layers],
        )

    @contextmanager
    def reading(
        self,
        *,
        public: bool = False,
        other_files: Iterable[Target | None] = (),
        refusal: str | None = None,
        reported: bool = False,
        is_update: bool = False,
    ) -> Iterator[Reading]:
        """Afterwards says what was lost, unless that is `reported` by the job itself.

        `other_files` are those that the job reads or writes besides. A job that needs every record gives its
        reason as `refusal`.
        """
        if not refusal and not self.skip_damaged:
            refusal = "skip_damaged=True takes what can be read"
        with ExitStack() as stack:
            supply: Supply
            public_ones: Collection[str] = DATABASES if public else ()
            is_filtered = False
            if self.store_path:
                store = self.open_store = stack.enter_context(self._given_store(self.store_path, other_files))
                supply = StoredRecords.of(store, self.database)
                if not public:  # what is made from a public database is public too
                    public_ones = store.public_databases
                    is_filtered = not store.was_filtered_by_an_earlier_rule
            else:
                supply = self._files(is_update=is_update)
                refuse_overwriting([*supply.paths, *self._files_behind_records()], [*other_files, self.rejects])
            rejects = self._rejected = stack.enter_context(opened(self.rejects)) if self.rejects else None
            reading = Reading(
                supply,
                public=public_ones,
                is_filtered=is_filtered,
                jobs=self.jobs,
                progress=self.progress,
                rejects=rejects,
                refusal=refusal,
            )
            yield reading
        self.read_whole = not reading.losses
        for database in reading.counts:
            if found := re.fullmatch(f"(.*[/:]){database}[/:]", base := self._given_base, re.IGNORECASE):
                notices.warning(
                    f"the database's name is added to --base-iri, so the IRIs begin with {base}{database}/; "
                    f"to have it only once, give {found[1]}"
                )
        if not reported:
            _say_how_it_went(reading, is_update=is_update)

    def reading_of_titles(self, items: Items, other_files: Iterable[Target | None]) -> Reading:
        """Returns a catalogue's reading, within that of the authority records. Its first file is judged at once."""
        names = [os.fspath(item) for item in items if not isinstance(item, Record)]
        if STANDARD_INPUT in names and STANDARD_INPUT in self.items:
            raise ComarcaError("only one of SOURCE and --catalogue can be standard input")
        for name in names:
            if is_store(Path(name)):
                raise ComarcaError(f"{name}: is a store of authority records; --catalogue takes files of titles")
        supply = Files(items, database=TITLES, encoding=self.encoding)
        refuse_overwriting(supply.paths, [*other_files, self.rejects])
        reading = Reading(supply, jobs=self.jobs, progress=self.progress, rejects=self._rejected)
        reading.first_database()
        return reading

    @contextmanager
    def store(
        self, mapping: Mapping | None = None, *, public: bool = False, other_files: Iterable[Target | None] = ()
    ) -> Iterator[Store]:
        """The store that was given, or else a temporary one, which has a graph only if there is a mapping.

        With `public` it holds nothing that is withheld, so that no query, however clever, can reach any.
        """
        with ExitStack() as stack:
            if self.store_path:
                store = stack.enter_context(self._given_store(self.store_path, other_files))
                for database, facts in store.databases.items():
                    if not facts["read_whole"]:
                        notices.warning(f"{store.path}: {database} was loaded from files that could not be read whole")
                if store.outdated:
                    notices.warning(
                        f"{store.path}: was loaded by an earlier release, so its graph and its search lack the newer "
                        f"terms; `comarca load {store.path} --store {store.path}` brings it up to date"
                    )
                if (public and store.has_private_data) or store.was_filtered_by_an_earlier_rule:
                    notices.warning("making a copy without what is withheld; `load --public` would spare that")
                    public_ones = DATABASES if public else store.public_databases
                    reading = Reading(
                        StoredRecords.of(store), public=public_ones, jobs=self.jobs, progress=self.progress
                    )
                    store = stack.enter_context(self._temporary(reading, mapping))
            else:
                with self.reading(public=public, other_files=other_files) as reading:
                    store = stack.enter_context(self._temporary(reading, mapping))
            yield store

    def stored_names(self) -> StoredNames | None:
        """Returns the names of the store that is being read, if it has an index of them."""
        if self.open_store is None:
            return None
        files = [file for name, file in self.open_store.files.items() if self.database in (None, name)]
        return StoredNames(files) if all(file.has_keys for file in files) else None

    def _temporary(self, reading: Reading, mapping: Mapping | None) -> AbstractContextManager[Store]:
        from ..store.loading import temporary  # deferred: most jobs load nothing
        from ..store.writing import StoreSettings

        return temporary(reading, StoreSettings(mapping=mapping, jobs=self.jobs, progress=self.progress))

    def _files_behind_records(self) -> set[str]:
        """Those that `read` took the given records from. The name of an archive's member begins with the archive's."""
        names = {item.file for item in self.items if isinstance(item, Record) and item.file}
        return names | {str(parent) for name in names for parent in Path(name).parents if parent.is_file()}

    def _files(self, *, is_update: bool) -> Files:
        if not self.items:
            raise ComarcaError("no records or files were given")
        return Files(self.items, database=self.database, encoding=self.encoding, is_update=is_update)

    @contextmanager
    def _given_store(self, path: Path, other_files: Iterable[Target | None]) -> Iterator[Store]:
        with Store(path) as store:
            refuse_overwriting([path / MANIFEST, *store.generation.rglob("*")], [*other_files, self.rejects])
            if self.database and self.database not in store.files:
                raise ComarcaError(f"{path}: holds no {self.database} records")
            yield store


def _say_how_it_went(reading: Reading, *, is_update: bool) -> None:
    losses = reading.losses
    for loss in losses[:_LOSSES_SHOWN]:
        record = f", record {loss.record}" if loss.record else ""
        notices.warning(f"{loss.file}{record}: {loss.message}")
    if losses:
        more = "; `comarca audit` lists them all" if len(losses) > _LOSSES_SHOWN else ""
        notices.warning(f"THE INPUT WAS NOT READ WHOLE: {counted(len(losses), 'place')} with damage{more}")
    if unnamed := [finding for finding in reading.findings if finding.check == NO_ID]:
        heading = f' ("{unnamed[0].heading}")' if unnamed[0].heading else ""
        notices.warning(f"{counted(len(unnamed), 'record')} without an ID, the first in {unnamed[0].file}{heading}")
    if repeated := reading.repeated_ids:
        database, record_id = next(iter(repeated))
        notices.warning(
            f"{counted(len(repeated), 'ID')} in more than one record, the first being {database} {record_id}"
            + ("; those of the later file count" if is_update else "")
        )
