"""Where a job's records come from: files, records that a program holds, or a store.

A job need not know which of these it was given. It asks for the shape that it needs, and gets it from any of them:

    with source.reading(other_files=[output]) as reading:  # to go through the records
    with source.store(mapping) as store:  # to search or query them; files are loaded into a temporary store

Both refuse to let the job write over its own input, and both warn if the input was not read whole.
"""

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

Items = Sequence[str | os.PathLike[str] | Record]  # the names of files or of a store, or the records themselves
_LOSSES_SHOWN = 20
# For each value of --layers, the databases whose graph lacks the record layer.
_WITHOUT_FIELDS = {"all": frozenset[str](), "meaning": frozenset(DATABASES)}


@dataclass
class Source:
    """A job's input, with the options for reading it. The job opens it as a `reading` or as a `store`."""

    items: Items
    database: str | None = None  # of files, the one that they hold; of a store, the only one to read
    encoding: str | None = None
    rejects: Path | None = None  # the file to which unreadable and damaged records are copied
    jobs: int = 1  # how many worker processes there may be
    skip_damaged: bool = False  # whether a job goes on after a loss
    is_jobs_default: bool = False  # whether `jobs` is the number of cores, and no limit that the user has set
    progress: Progress = no_progress
    # The rest is noted as the job goes on.
    read_whole: bool = field(default=True, init=False)  # false once a reading has lost anything
    open_store: Store | None = field(default=None, init=False)  # the given store, once `reading` has opened it
    _given_base: str = field(default="", init=False)  # kept by `mapping`, for a warning once the databases are known
    _rejects_stream: BinaryIO | None = field(default=None, init=False)  # a catalogue's reading writes to it too

    def __post_init__(self) -> None:
        if self.database not in (None, *DATABASES):
            raise ComarcaError(f'"{self.database}" is no database; use {", ".join(DATABASES)}')
        if not 1 <= self.jobs <= MOST_JOBS:
            raise ComarcaError(f"jobs must be from 1 to {MOST_JOBS}, not {self.jobs}")

    @cached_property
    def store_path(self) -> Path | None:
        """Returns the path of the store that was given, or None if the items are files or records."""
        for name in _file_names(self.items):
            path = Path(name)
            if not is_store(path):
                continue
            if len(self.items) > 1:
                raise ComarcaError(f"{path}: a store must be the only SOURCE")
            return path
        return None

    def note_loss(self, message: str) -> None:
        """Reports a loss outside a reading, such as a cut-off answer. Without `skip_damaged` it is an error."""
        if not self.skip_damaged:
            raise ComarcaError(f"{message}; skip_damaged=True takes what there is")
        notices.warning(message)
        self.read_whole = False

    def mapping(self, base_iri: str | None, *, infer: bool = False, layers: str | None = None) -> Mapping:
        """Returns the mapping of records to triples that these options ask for.

        For an option that is not given, a store has its own: it remembers its base IRI, and which of its databases
        have inverses or no record layer.
        """
        if layers not in (None, *_WITHOUT_FIELDS):
            raise ComarcaError(f'layers must be {" or ".join(_WITHOUT_FIELDS)}, not "{layers}"')
        self._given_base = "" if base_iri is None else checked_base(base_iri)
        defaults = Mapping()
        if self.store_path:
            manifest = read_manifest(self.store_path)
            defaults = mapping_of(manifest["base"], manifest["databases"])
        return Mapping(
            base=self._given_base or defaults.base,
            inferred=frozenset(DATABASES) if infer else defaults.inferred,
            meaning_only=defaults.meaning_only if layers is None else _WITHOUT_FIELDS[layers],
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
        """Opens the records for reading, and afterwards warns of losses and of missing or repeated IDs.

        With `public`, the job sees nothing that is withheld.
        `other_files` are those that the job reads or writes besides, and none of them may be part of the input.
        A job that needs every record gives a `refusal`: the first loss is then an error that ends with these words.
        A job whose own report has the losses and IDs says that they are `reported`, and gets no such warnings.
        Input that `is_update` may hold only deletions, and where it repeats an ID, the later file counts.
        """
        if not refusal and not self.skip_damaged:
            refusal = "skip_damaged=True takes what can be read"
        with ExitStack() as stack:
            supply: Supply
            public_databases: Collection[str] = DATABASES if public else ()
            is_filtered = False  # whether the supply already lacks all that is to be withheld
            if self.store_path:
                store = stack.enter_context(self._given_store(self.store_path, other_files))
                self.open_store = store
                supply = StoredRecords.of(store, self.database)
                if not public:  # what is made from a public database is public too
                    public_databases = store.public_databases
                    is_filtered = not store.was_filtered_by_an_earlier_rule
            else:
                supply = self._files(is_update=is_update)
                refuse_overwriting([*supply.paths, *self._files_behind_records()], [*other_files, self.rejects])
            self._rejects_stream = stack.enter_context(opened(self.rejects)) if self.rejects else None
            reading = Reading(
                supply,
                public=public_databases,
                is_filtered=is_filtered,
                jobs=self.jobs,
                progress=self.progress,
                rejects=self._rejects_stream,
                refusal=refusal,
            )
            yield reading
        self.read_whole = not reading.losses
        for database in reading.counts:
            _warn_of_name_in_base(self._given_base, database)
        if not reported:
            _warn_of_losses(reading)
            _warn_of_missing_ids(reading)
            _warn_of_repeated_ids(reading, is_update=is_update)

    def reading_of_titles(self, items: Items, other_files: Iterable[Target | None]) -> Reading:
        """Returns a reading of a catalogue's files. Call it while the `reading` of the authority records is open."""
        names = _file_names(items)
        if STANDARD_INPUT in names and STANDARD_INPUT in self.items:
            raise ComarcaError("only one of SOURCE and --catalogue can be standard input")
        for name in names:
            if is_store(Path(name)):
                raise ComarcaError(f"{name}: is a store of authority records; --catalogue takes files of titles")
        supply = Files(items, database=TITLES, encoding=self.encoding)
        refuse_overwriting(supply.paths, [*other_files, self.rejects])
        reading = Reading(supply, jobs=self.jobs, progress=self.progress, rejects=self._rejects_stream)
        reading.first_database()  # a wrong first file raises its error now, and not after the whole audit
        return reading

    @contextmanager
    def store(
        self, mapping: Mapping | None = None, *, public: bool = False, other_files: Iterable[Target | None] = ()
    ) -> Iterator[Store]:
        """Opens the store that was given, or else a temporary one, which has a graph only if there is a mapping.

        With `public` it holds nothing that is withheld, so that no query, however clever, can reach any.
        """
        with ExitStack() as stack:
            if self.store_path:
                store = stack.enter_context(self._given_store(self.store_path, other_files))
                _warn_of_shortcomings(store)
                holds_too_much = public and store.has_private_data
                # A store that was loaded as public must be so by today's rule, even if this job does not ask for it.
                if holds_too_much or store.was_filtered_by_an_earlier_rule:
                    store = stack.enter_context(self._public_copy(store, mapping, all_public=public))
            else:
                with self.reading(public=public, other_files=other_files) as reading:
                    store = stack.enter_context(self._temporary(reading, mapping))
            yield store

    def stored_names(self) -> StoredNames | None:
        """Returns the names of the store that is being read, if it has an index of them."""
        if self.open_store is None:
            return None
        files = [file for name, file in self.open_store.files.items() if self.database in (None, name)]
        if not all(file.has_keys for file in files):
            return None
        return StoredNames(files)

    def _public_copy(self, store: Store, mapping: Mapping | None, *, all_public: bool) -> AbstractContextManager[Store]:
        """Returns a temporary copy of a store without what is withheld: in all its databases, or in the public ones."""
        notices.warning("making a copy without what is withheld; `load --public` would spare that")
        public_databases = DATABASES if all_public else store.public_databases
        reading = Reading(StoredRecords.of(store), public=public_databases, jobs=self.jobs, progress=self.progress)
        return self._temporary(reading, mapping)

    def _temporary(self, reading: Reading, mapping: Mapping | None) -> AbstractContextManager[Store]:
        """Returns a store of these records that lasts as long as it is open."""
        from ..store.loading import temporary  # deferred: most jobs load nothing
        from ..store.writing import StoreSettings

        return temporary(reading, StoreSettings(mapping=mapping, jobs=self.jobs, progress=self.progress))

    def _files_behind_records(self) -> set[str]:
        """Returns the files that `read` took the given records from, and the archives that hold those files."""
        names = set()
        for item in self.items:
            if isinstance(item, Record) and item.file:
                names.add(item.file)
        archives = set()
        for name in names:
            for parent in Path(name).parents:  # the name of an archive's member begins with the archive's
                if parent.is_file():
                    archives.add(str(parent))
        return names | archives

    def _files(self, *, is_update: bool) -> Files:
        if not self.items:
            raise ComarcaError("no records or files were given")
        return Files(self.items, database=self.database, encoding=self.encoding, is_update=is_update)

    @contextmanager
    def _given_store(self, path: Path, other_files: Iterable[Target | None]) -> Iterator[Store]:
        """Opens a store, and makes sure that the job will not write over any of its files."""
        with Store(path) as store:
            refuse_overwriting([path / MANIFEST, *store.generation.rglob("*")], [*other_files, self.rejects])
            if self.database and self.database not in store.files:
                raise ComarcaError(f"{path}: holds no {self.database} records")
            yield store


def _file_names(items: Items) -> list[str]:
    """Returns the items that are names, and not records."""
    return [os.fspath(item) for item in items if not isinstance(item, Record)]


def _warn_of_name_in_base(base: str, database: str) -> None:
    """Warns if the base IRI already ends in a database's name, as https://example.org/sgc/ does."""
    ends_in_the_name = re.fullmatch(f"(?P<start>.*[/:]){database}[/:]", base, re.IGNORECASE)
    if ends_in_the_name:
        notices.warning(
            f"the database's name is added to --base-iri, so the IRIs begin with {base}{database}/; "
            f"to have it only once, give {ends_in_the_name['start']}"
        )


def _warn_of_shortcomings(store: Store) -> None:
    """Warns if a store was loaded from damaged files, or by an earlier release."""
    for database, facts in store.databases.items():
        if not facts["read_whole"]:
            notices.warning(f"{store.path}: {database} was loaded from files that could not be read whole")
    if store.outdated:
        notices.warning(
            f"{store.path}: was loaded by an earlier release, so its graph and its search lack the newer "
            f"terms; `comarca load {store.path} --store {store.path}` brings it up to date"
        )


def _warn_of_losses(reading: Reading) -> None:
    """Warns of the first few places that could not be read, and says how many there are."""
    losses = reading.losses
    if not losses:
        return
    for loss in losses[:_LOSSES_SHOWN]:
        record = f", record {loss.record}" if loss.record else ""
        notices.warning(f"{loss.file}{record}: {loss.message}")
    more = "; `comarca audit` lists them all" if len(losses) > _LOSSES_SHOWN else ""
    notices.warning(f"THE INPUT WAS NOT READ WHOLE: {counted(len(losses), 'place')} with damage{more}")


def _warn_of_missing_ids(reading: Reading) -> None:
    without_id = [finding for finding in reading.findings if finding.check == NO_ID]
    if not without_id:
        return
    first = without_id[0]
    heading = f' ("{first.heading}")' if first.heading else ""
    notices.warning(f"{counted(len(without_id), 'record')} without an ID, the first in {first.file}{heading}")


def _warn_of_repeated_ids(reading: Reading, *, is_update: bool) -> None:
    repeated = reading.repeated_ids
    if not repeated:
        return
    database, record_id = next(iter(repeated))
    message = f"{counted(len(repeated), 'ID')} in more than one record, the first being {database} {record_id}"
    if is_update:
        message += "; those of the later file count"
    notices.warning(message)
