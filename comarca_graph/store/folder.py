"""A store's folder: a manifest, and the one generation of data that it points to.

A load writes a new generation beside the old one and then replaces the manifest, so the store is always one
or the other. A generation's records are never changed, and it is removed when its last reader has let go.
"""

import json
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import NotRequired, TypedDict

import pyoxigraph as ox
from filelock import FileLock, Timeout

from .. import output
from ..errors import ComarcaError, notices
from ..graph.terms import PLACEHOLDER_BASE
from ..graph.turtle import Mapping
from ..records.model import DATABASES
from ..records.public import RULE
from .database_file import DatabaseFile

FORMAT = 1
# Raise it whenever a record gets other triples or search tokens: an update removes those that this code would write.
EDITION = 4
_FIRST_EDITION = 1
_FIRST_PUBLIC_RULE = 1
MANIFEST = "comarca-store.json"
_LOCK = f".{MANIFEST}.lock"
_LITTER = (".ds_store", ".localized", "thumbs.db", "desktop.ini")  # what file managers leave in a folder
_GENERATION = re.compile("data-[0-9a-f]{12}")  # the name of a generation's folder


class Facts(TypedDict):
    """What the manifest says of one database."""

    records: int
    read_whole: bool
    private: bool  # whether it holds anything that --public leaves out
    public_rule: NotRequired[int]  # the rule by which that was judged; missing for the first rule
    edition: NotRequired[int]  # missing for the first edition
    infer: bool
    public: NotRequired[bool]  # whether it was loaded with --public, as its updates then are
    layers: NotRequired[str]  # "meaning", or else "all"


class Undo(TypedDict):
    """What the manifest said before a write that can be taken back."""

    of: str  # "update" or "load"
    base: str
    databases: dict[str, Facts]


class Manifest(TypedDict):
    """The file that says what a store holds, and in which generation."""

    format: int
    generation: str | None  # None until the first load has ended, as is `base`
    base: str | None
    databases: dict[str, Facts]
    undo: NotRequired[Undo]


def _edition_of(facts: Facts) -> int:
    return facts.get("edition", _FIRST_EDITION)


def is_outdated(facts: Facts) -> bool:
    """Tells whether a database is of an older edition, and so lacks this release's newer triples and search tokens."""
    return _edition_of(facts) < EDITION


def is_revisable(facts: Facts) -> bool:
    """Tells whether a database is of this release's very edition, so that single records can be replaced in it.

    Any other edition, be it a newer one, gave its records other triples and tokens than this code would remove.
    """
    return _edition_of(facts) == EDITION


def is_store(path: Path) -> bool:
    return (path / MANIFEST).is_file()


def belongs_to_a_store(file: Path) -> bool:
    """Tells whether a file is, or would be, part of some store. A report beside the manifest is not."""
    real = Path(os.path.realpath(file))
    if real.name.lower() in (MANIFEST, _LOCK):
        return True
    for path in (real, *real.parents):
        if _GENERATION.fullmatch(path.name.lower()) and is_store(path.parent):
            return True
    return False


def read_manifest(path: Path) -> Manifest:
    """Returns a store's manifest. Raises ComarcaError if it is damaged, or of a newer format."""
    try:
        manifest: Manifest = json.loads((path / MANIFEST).read_bytes())
        if manifest["format"] > FORMAT:
            raise ComarcaError(
                f"{path}: has store format {manifest['format']}, from a newer comarca-graph; upgrade to use it"
            )
        _refuse_unknown_names(manifest)
        _refuse_odd_numbers(manifest)
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise ComarcaError(
            f"{path}: its {MANIFEST} cannot be read ({error}); load the records into a new folder"
        ) from None
    return manifest


def _refuse_unknown_names(manifest: Manifest) -> None:
    """Raises ValueError for a generation or a database that no store has, since their names become paths."""
    generation = manifest["generation"]
    databases = manifest["databases"].keys()
    if "undo" in manifest:
        databases = (manifest["databases"] | manifest["undo"]["databases"]).keys()
    if generation and not _GENERATION.fullmatch(generation):
        raise ValueError("unknown names")
    if databases - set(DATABASES):
        raise ValueError("unknown names")


def _refuse_odd_numbers(manifest: Manifest) -> None:
    """Raises ValueError if one of a database's numbers is something else, such as null."""
    for facts in manifest["databases"].values():
        for name in ("records", "edition", "public_rule"):
            if not isinstance(facts.get(name, 0), int):
                raise ValueError(f'"{name}" is no number')


def _write_manifest(path: Path, manifest: Manifest) -> None:
    with output.opened(path / MANIFEST) as stream:
        stream.write(json.dumps(manifest, indent=1).encode())


def mapping_of(base: str | None, databases: dict[str, Facts]) -> Mapping:
    """Returns the mapping by which a store's graph is made from its records."""
    inferred = frozenset(name for name, facts in databases.items() if facts["infer"])
    meaning_only = frozenset(name for name, facts in databases.items() if facts.get("layers") == "meaning")
    return Mapping(base=base or PLACEHOLDER_BASE, inferred=inferred, meaning_only=meaning_only)


def is_public(facts: Facts) -> bool:
    """Tells whether a database was loaded with --public. The first release noted only that nothing private was left."""
    return facts.get("public", not facts["private"])


def has_private_data(facts: Facts) -> bool:
    """Tells whether a database may hold anything that --public withholds today."""
    return facts["private"] or facts.get("public_rule", _FIRST_PUBLIC_RULE) < RULE


def public_databases(databases: dict[str, Facts]) -> set[str]:
    """Returns the databases that a write must keep public: those that are, and beside them any that is new."""
    public = {name for name, facts in databases.items() if is_public(facts)}
    if public:
        public |= set(DATABASES) - databases.keys()
    return public


def say_what_is_not_public(path: Path, databases: dict[str, Facts]) -> None:
    """Warns if only some of a store's databases are public, since it is easily taken for a public store."""
    private = [name.upper() for name, facts in databases.items() if not is_public(facts)]
    if private and len(private) < len(databases):
        notices.warning(
            f"{path}: {' and '.join(private)} in it is not public; `comarca load {path} --store {path} --public` "
            "makes the whole store so"
        )


def link_or_copy(file: Path, folder: Path) -> None:
    """Puts a file that never changes into another folder too, if possible without using more disk."""
    try:
        os.link(file, folder / file.name)
    except OSError:
        shutil.copyfile(file, folder / file.name)


def open_graph(generation: Path) -> ox.Store:
    """Opens the graph in a generation's folder for reading."""
    try:
        return ox.Store.read_only(str(generation / "graph"))
    except (OSError, RuntimeError) as error:
        raise ComarcaError(
            f"{generation.parent}: the store's graph cannot be opened ({error}); load the records again"
        ) from None


class Store:
    """One generation of a store, held open for reading."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.files: dict[str, DatabaseFile] = {}
        self.belongings = ExitStack()  # closed with the store
        self._lease: FileLock | None = None
        while True:
            self.manifest = read_manifest(path)
            if not self.manifest["generation"]:
                raise ComarcaError(f"{path}: the store is empty, because its first load did not finish; load it again")
            self._hold()
            if self.is_current():  # else a load ended just now, and may have removed what we hold
                break
            self.close()
        try:
            for database in self.databases:
                self.files[database] = DatabaseFile(self.generation / f"{database}.sqlite", database)
        except ComarcaError:
            self.close()
            raise

    def _hold(self) -> None:
        """Takes a lease on the generation: a locked file, which keeps a write from removing it."""
        # Without the right to write here, we can only read unprotected.
        with suppress(OSError):
            lease = FileLock(self.generation / "readers" / secrets.token_hex(8), thread_local=False)
            lease.acquire(timeout=0)
            self._lease = lease

    @property
    def generation(self) -> Path:
        """Returns the folder of the generation that is held open."""
        return self.path / str(self.manifest["generation"])

    @property
    def databases(self) -> dict[str, Facts]:
        return self.manifest["databases"]

    @property
    def mapping(self) -> Mapping:
        return mapping_of(self.manifest["base"], self.databases)

    @property
    def public_databases(self) -> list[str]:
        """Returns the databases that were loaded with --public."""
        return [name for name, facts in self.databases.items() if is_public(facts)]

    @property
    def was_filtered_by_an_earlier_rule(self) -> bool:
        """Tells whether a public database may hold something that --public withholds today."""
        return any(has_private_data(self.databases[name]) for name in self.public_databases)

    @property
    def has_private_data(self) -> bool:
        return any(map(has_private_data, self.databases.values()))

    @property
    def outdated(self) -> list[str]:
        """Returns the databases of an older edition, which lack the newer triples and search tokens."""
        return [name for name, facts in self.databases.items() if is_outdated(facts)]

    def is_current(self) -> bool:
        """Tells whether the manifest still points to this generation."""
        return read_manifest(self.path)["generation"] == self.manifest["generation"]

    def close(self) -> None:
        """Lets go of the generation, and removes it if it has been replaced and has no other reader."""
        for file in self.files.values():
            file.close()
        self.belongings.close()
        if self._lease:
            self._lease.release()
            with suppress(OSError):
                Path(self._lease.lock_file).unlink()
            self._lease = None
            with suppress(ComarcaError):
                if not self.is_current():
                    _remove_unless_held(self.generation)

    def __enter__(self) -> "Store":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class NewGeneration:
    """A generation that is being written."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.earlier = read_manifest(path)
        self.folder = path / f"data-{secrets.token_hex(6)}"
        (self.folder / "readers").mkdir(parents=True)
        self._files: dict[str, DatabaseFile] = {}

    @property
    def earlier_folder(self) -> Path:
        """Returns the folder of the generation that this one is to replace."""
        return self._path / str(self.earlier["generation"])

    def file(self, database: str) -> DatabaseFile:
        """Opens one of this generation's database files, which must be complete."""
        if database not in self._files:
            self._files[database] = DatabaseFile(self.folder / f"{database}.sqlite", database)
        return self._files[database]

    def commit(self, base: str, databases: dict[str, Facts], undo: Undo | None) -> None:
        """Makes this the store's generation, once its files are safely on the disk."""
        for file in [*self.folder.glob("*.sqlite"), *self.folder.glob("undo/*")]:
            with file.open("rb+") as stream:
                os.fsync(stream.fileno())
        manifest = Manifest(format=FORMAT, generation=self.folder.name, base=base, databases=databases)
        if undo:
            manifest["undo"] = undo
        _write_manifest(self._path, manifest)

    def close(self) -> None:
        for file in self._files.values():
            file.close()


def _is_empty_folder(path: Path) -> bool:
    """Tells whether a folder is empty, but for what a killed first load or a file manager may have left."""
    if not path.is_dir():
        return False
    return all(_is_litter(file.name.lower()) for file in path.iterdir())


def _is_litter(name: str) -> bool:
    return name.startswith((f".{MANIFEST}.", "._")) or name in _LITTER


@contextmanager
def starting_a_generation(path: Path) -> Iterator[NewGeneration]:
    """Locks a store against other writers and gives a new generation, which is removed unless it is committed."""
    if is_store(path):
        read_manifest(path)
    elif path.exists() and not _is_empty_folder(path):
        raise ComarcaError(f"{path}: is not a comarca store and is not an empty folder, so it is left alone")
    path.mkdir(parents=True, exist_ok=True)
    lock = FileLock(path / _LOCK)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise ComarcaError(f"{path}: another load is writing to this store; try again when it has ended") from None
    try:
        if not is_store(path):
            _write_manifest(path, Manifest(format=FORMAT, generation=None, base=None, databases={}))
        _sweep(path)
        with closing(NewGeneration(path)) as new_generation:
            yield new_generation
    finally:
        with suppress(ComarcaError):
            _sweep(path)
        lock.release()


def _sweep(path: Path) -> None:
    """Removes the generations that are neither current nor being read, those of killed loads included."""
    current = read_manifest(path)["generation"]
    for folder in path.iterdir():
        if _GENERATION.fullmatch(folder.name) and folder.name != current:
            _remove_unless_held(folder)


def _remove_unless_held(generation: Path) -> None:
    if not any(map(_is_held, generation.glob("readers/*"))):
        shutil.rmtree(generation, ignore_errors=True)


def _is_held(lease: Path) -> bool:
    try:
        with FileLock(lease, timeout=0):
            return False
    except (Timeout, OSError):
        return True
