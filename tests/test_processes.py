"""Workers, interruptions and terminals."""

import itertools
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest
from cases import COMMAND, CONOR_EXAMPLE, in_process, started

import comarca_graph
from benchmarks import generate
from comarca_graph.workers import ordered_map

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or terminals")


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    path = tmp_path_factory.mktemp("large") / "sgc.xml"
    generate.write("sgc", 2800, path)
    text = path.read_text(encoding="utf-8")
    # A repeated ID, a record without one and a broken one, each in a late batch.
    text = (
        text.replace('"x">1002000<', '"x">1000001<').replace('"x">1002400<', '"x"><').replace('"x">1002700<', '"x">&<')
    )
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def larger(tmp_path_factory):
    path = tmp_path_factory.mktemp("larger") / "conor.xml"
    generate.write("conor", 25_000, path)
    return path


@pytest.mark.parametrize(
    "job",
    [
        ["audit", "--format", "json"],
        pytest.param(["check", "--format", "json"], marks=pytest.mark.slow),
        pytest.param(["convert"], marks=pytest.mark.slow),
        pytest.param(["convert", "--format", "ntriples"], marks=pytest.mark.slow),
        pytest.param(["skos"], marks=pytest.mark.slow),
        pytest.param(["search", "TN=b*"], marks=pytest.mark.slow),
    ],
    ids=" ".join,
)
@pytest.mark.slow
def test_the_output_does_not_depend_on_the_number_of_jobs(large, job):
    one, three = (in_process(*job, large, "--jobs", jobs) for jobs in (1, 3))
    assert (one.returncode, one.stdout, one.stderr) == (three.returncode, three.stdout, three.stderr)
    assert one.returncode == 1 and len(one.stdout) > 1000 and b"\r" not in one.stderr.replace(b"\r\n", b"")


@pytest.mark.parametrize("kind", ["sgc", "conor"])
@pytest.mark.slow
def test_the_errors_in_generated_files_are_the_planted_ones(tmp_path, kind):
    planted = generate.write(kind, 1000, tmp_path / "a.xml")
    generate.write(kind, 1000, tmp_path / "b.xml")
    assert (tmp_path / "a.xml").read_bytes() == (tmp_path / "b.xml").read_bytes()
    assert {
        (f.check, f.record) for f in comarca_graph.check(tmp_path / "a.xml").findings if f.severity == "error"
    } == planted


def workers_of(process):
    while len(workers := psutil.Process(process.pid).children()) < 3:  # two, and multiprocessing's tracker
        assert process.poll() is None
        time.sleep(0.01)
    return workers


def assert_ended(workers):
    deadline = time.monotonic() + 60
    while any(worker.is_running() and worker.status() != psutil.STATUS_ZOMBIE for worker in workers):
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.slow
@posix
@pytest.mark.parametrize("job", ["convert", "check", "load"])
@pytest.mark.parametrize("delay", [0, 1])
def test_ctrl_c_ends_quietly_and_leaves_nothing(larger, tmp_path, job, delay):
    target = {
        "convert": ["-o", tmp_path / "out.rdf"],
        "check": ["-o", tmp_path / "out.json"],
        "load": ["--store", tmp_path],
    }[job]
    with started(
        [*COMMAND, job, larger, "--jobs", "2", *target], stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        workers = workers_of(process)
        time.sleep(delay)
        os.killpg(process.pid, signal.SIGINT)
        assert (process.stderr.read().strip(), process.wait()) == (b"", 130)
    assert [path.name for path in tmp_path.iterdir() if "comarca-store" not in path.name] == []
    assert_ended(workers)


@pytest.mark.slow
@posix
@pytest.mark.parametrize("syntax", ["ntriples", "jsonld"])
def test_a_closed_pipe_ends_quietly(larger, syntax):
    with started(
        [*COMMAND, "convert", larger, "--format", syntax, "--jobs", "2"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        workers = workers_of(process)
        process.stdout.read(100)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
    assert_ended(workers)


@pytest.mark.slow
def test_workers_can_be_stopped_halfway_through_a_message():
    script = """
from comarca_graph.workers import ordered_map
for _ in range(3):
    results = ordered_map(bytes, iter([bytes(30_000_000)] * 10), 2)
    print(len(next(results)[1]))
    results.close()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=300)
    assert (done.stdout.split(), done.stderr) == ([b"30000000"] * 3, b"")


@pytest.mark.slow
@posix
def test_a_worker_that_is_killed_ends_the_run_with_a_message(larger):
    with started(
        [*COMMAND, "check", larger, "--jobs", "2"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    ) as process:
        workers = workers_of(process)
        max(workers, key=lambda worker: (worker.create_time(), worker.pid)).kill()
        assert b"a worker process ended early" in process.stderr.read() and process.wait() == 2
    assert_ended(workers)


def test_an_error_in_a_worker_is_raised_in_its_turn():
    outputs = ordered_map(int, iter([*"0123456", "x", "8"]), 2)
    assert [output for _, output in itertools.islice(outputs, 7)] == list(range(7))
    with pytest.raises(ValueError, match="'x'"):
        next(outputs)


@pytest.mark.slow
def test_workers_do_not_outlive_a_killed_parent(larger):
    with started(
        [*COMMAND, "check", larger, "--jobs", "2"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        workers = workers_of(process)
        process.kill()
    assert_ended(workers)


@pytest.mark.slow
@posix
def test_progress_shows_on_a_terminal(larger):
    import pty

    ours, theirs = pty.openpty()
    with started([*COMMAND, "validate", larger, "--jobs", "1"], stdout=subprocess.DEVNULL, stderr=theirs) as process:
        os.close(theirs)
        shown = os.read(ours, 200)
        process.kill()
    assert shown.startswith(b"\rreading") and b"%" in shown


def test_output_is_utf_8_whatever_the_code_page():
    shown = in_process("show", 232, CONOR_EXAMPLE, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert shown.stdout.decode().startswith("Бен Акиба")


def test_help_imports_no_engine():
    script = (
        "import sys; from comarca_graph import cli; cli.run(['--help']); print(sorted(sys.modules), file=sys.stderr)"
    )
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr
    assert "'click'" in modules and not any(
        f"'{name}'" in modules for name in ("rdflib", "networkx", "pyoxigraph", "lxml", "flask")
    )
