"""Records for tests, typed as a cataloguer would type them."""

import io
import os
import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from hypothesis import settings
from rdflib import Namespace

from comarca_graph.files.reading import Reading
from comarca_graph.files.supplies import Files
from comarca_graph.format.codes import ENTITY_BY_ENDING

ROOT = Path(__file__).parent.parent
SGC_EXAMPLE, CONOR_EXAMPLE, FAULTS_EXAMPLE = (ROOT / "examples" / f"{name}.xml" for name in ("sgc", "conor", "faults"))
CM = Namespace("https://w3id.org/comarca/vocab#")
SGC, CONOR, UNIMARC = (Namespace(f"https://example.org/{name}/") for name in ("sgc", "conor", "unimarc"))
COMMAND = [sys.executable, "-m", "comarca_graph"]
SLOW = bool(os.environ.get("COMARCA_TEST_SLOW"))
needs_yaz = pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")


def tries(number):
    """How many cases a property is tried on: a tenth of them, unless the slow tests are on."""
    return settings(max_examples=number if SLOW else number // 10)


def record(id, heading, *fields, status="n", kind="x", by=""):
    """`heading` is a whole 2XX line."""
    label = f"001 ## $a{status} $b{kind} $c{ENTITY_BY_ENDING[heading[1:3]]}" + (f" $x{by}" if by else "")
    lines = [label, f"100 ## $b{'a' if kind == 'x' else 'x'} $cslv $gba", heading, *fields]
    return "\n".join([f"000 ## $x{id}"] * (id is not None) + sorted(lines, key=lambda line: line[:3])) + "\n\n"


def topic(id, name, *fields, **label):
    return record(id, f"250 ## $a{name}", *fields, **label)


def person(id, name, *fields, **label):
    return record(id, f"200 #1 $a{name}", *fields, **label)


def body(id, name, *fields, **label):
    return record(id, f"210 02 $a{name}", *fields, **label)


def unimarc(id, *fields, leader="nx  a"):
    lines = [f"LDR 00000{leader}2200000   450 ", f"001 {id}", "100 ## $a20200101afrey50      ba0", *fields]
    return "\n".join(lines) + "\n\n"


def link(target, code, name, tag="550"):
    indicators = {"500": "#1", "510": "02"}.get(tag, "##")
    return f"{tag} {indicators} $3{target}{f' $5{code}' if code else ''} $a{name}"


def iso2709(*fields, leader="00000     2200000   450 "):
    data = [content + b"\x1e" for _, content in fields]
    directory = "".join(f"{tag}{len(data[n]):04}{sum(map(len, data[:n])):05}" for n, (tag, _) in enumerate(fields))
    base = 25 + len(directory)
    return (
        f"{base + sum(map(len, data)) + 1:05}{leader[5:12]}{base:05}{leader[17:]}{directory}\x1e".encode()
        + b"".join(data)
        + b"\x1d"
    )


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def reading_of(*sources, **options):
    return Reading(Files(sources, **options))


def fields_of(*paths, **options):
    """The records of files that must read without a loss, as lists of fields."""
    reading = reading_of(*paths, **options)
    records = [record.fields for record in reading.records()]
    assert reading.losses == []
    return records


def in_process(*arguments, **options):
    """Runs the command in a process of its own."""
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, timeout=600, **options)


@contextmanager
def started(command, **options):
    """Starts a process, and waits for its end on leaving. It is killed if the test fails or runs out of time."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
            process.wait(timeout=120)
        finally:
            process.kill()


def steps_taken(work):
    """The lines of Python that some work runs: a count that does not depend on the machine."""
    count = 0

    def trace(_frame, _event, _argument):
        nonlocal count
        count += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        work()
    finally:
        sys.settrace(before)
    return count
