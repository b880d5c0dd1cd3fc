"""What the benchmarks share: generated files, stores, other programs, and a running server."""

import re
import shutil
import subprocess
import sys
import urllib.request
import venv
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from . import generate
from .measure import Command, Cost, once, side_by_side

BIN = Path(sys.executable).parent
COMARCA = BIN / "comarca"
Row = tuple[str, ...]  # the cells of one line of a printed table
Request = Callable[[], bytes]  # asks a running server for one address, and returns the reply


class LoadedStore(NamedTuple):
    """A store that was just loaded, with what that took."""

    path: Path
    cost: Cost
    megabytes: float  # on disk


class Bench:
    """The folder in which the benchmarks keep their files, and how often they run each short comparison."""

    def __init__(self, folder: Path, runs: int) -> None:
        self.folder = folder
        self.runs = runs

    def file(self, kind: str, count: int) -> Path:
        """Returns a file of a kind that `generate.write` knows. It is generated unless the folder has it."""
        path = self.folder / f"{kind}-{count}.xml"
        if not path.exists():
            generate.write(kind, count, path.with_suffix(".part"))
            path.with_suffix(".part").replace(path)
        return path

    def report(self, job: str, path: Path, *more: str, program: Path = COMARCA) -> Command:
        """Returns the command that runs a checking job on a file, and writes report.json in the folder."""
        return [program, job, path, "--fail-on", "never", "-o", self.folder / "report.json", *more]

    def compare(self, job: str, ours: Command, rival: str, theirs: Command, target: str, runs: int = 0) -> Row:
        """Times our command beside a rival's, and returns their row of the table."""
        mine, other = side_by_side([ours, theirs], runs or self.runs)
        return job, str(mine), rival, str(other), times(other.seconds / mine.seconds), target

    @contextmanager
    def store(self, path: Path, *options: str, program: Path = COMARCA) -> Iterator[LoadedStore]:
        """Loads a file into a new store, and deletes the store afterwards."""
        existing = list(self.folder.glob("store-*"))
        store = self.folder / f"store-{len(existing)}"
        try:
            cost = once([program, "load", path, "--store", store, *options])
            size = sum(file.stat().st_size for file in store.rglob("*"))
            yield LoadedStore(store, cost, size / 1e6)
        finally:
            shutil.rmtree(store, ignore_errors=True)


def times(ratio: float) -> str:
    decimals = 2 if ratio < 2 else 1
    return f"{ratio:.{decimals}f} times as fast"


def installed(name: str, *requirements: str) -> Path:
    """Installs packages in an environment of their own, once, and returns the folder of its programs."""
    environment = Path(f".venv-{name}").absolute()
    if not (environment / "installed").exists():
        venv.create(environment, with_pip=True)
        once([environment / BIN.name / Path(sys.executable).name, "-m", "pip", "install", *requirements])
        (environment / "installed").touch()
    return environment / BIN.name


def pymarc_parsing(path: Path) -> Command:
    """Returns the command in which pymarc parses an XML file and does nothing else."""
    return [sys.executable, "-c", "import sys, pymarc; pymarc.map_xml(lambda record: None, sys.argv[1])", str(path)]


@contextmanager
def served(store: Path, program: Path = COMARCA) -> Iterator[Callable[..., Request]]:
    """Serves a store, and gives a function that makes a Request from a path and its parameters."""
    command: Command = [program, "serve", store, "--port", "0", "--timeout", "600"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            first_line = server.stderr.readline()  # "serving http://127.0.0.1:PORT/ ..."
            address = re.findall(r"http://\S+?/", first_line)[0]

            def request(path: str, **values: str) -> Request:
                return lambda: bytes(urllib.request.urlopen(f"{address}{path}?{urlencode(values)}").read())

            request("sparql", query="ASK {}")()  # its first worker has then started
            yield request
        finally:
            server.terminate()
