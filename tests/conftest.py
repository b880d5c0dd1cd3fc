import gc
import itertools
import json
import os
import shutil
from contextlib import ExitStack, closing
from pathlib import Path
from typing import NamedTuple

import flask
import jinja2
import pytest
from cases import CONOR_EXAMPLE, SGC_EXAMPLE, SLOW, in_process, link, topic
from hypothesis import HealthCheck, settings
from servers import SCRIPT, serving

import comarca_graph
from comarca_graph import cli
from comarca_graph.store.folder import Store, is_store
from comarca_graph.web import checkup
from comarca_graph.web.server import create_app
from comarca_graph.web.site import Site

pytest.register_assert_rewrite("harmless", "integrity")

os.environ.pop("COMARCA_LANG", None)  # a developer's own is not for the tests
checkup._PATIENCE = 120  # seconds; a page in a test is to have its findings, however busy the machine is


class CompiledTemplates(jinja2.BytecodeCache):
    """Keeps the pages' templates in memory, since the tests make many applications and each would compile them anew."""

    def __init__(self):
        self._code = {}

    def load_bytecode(self, bucket):
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self._code[bucket.key, bucket.checksum] = bucket.code


flask.Flask.jinja_options = {"bytecode_cache": CompiledTemplates()}

# Seeded, so that every run tries the same cases.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """Counts the browser's tests among the slow ones, and gives those longer than the time limit in pyproject.toml."""
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
        if item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.timeout(1200))


def pytest_collection_finish():
    """Spares the garbage collector from going through all the imported modules again and again."""
    gc.freeze()


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not SLOW:
        pytest.skip("slow; COMARCA_TEST_SLOW=1 turns it on")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def comarca(capsysbinary):
    def run(*arguments):
        status = cli.run([str(argument) for argument in arguments])
        out, err = capsysbinary.readouterr()
        return Outcome(status, out.decode(), err.decode())

    return run


@pytest.fixture
def file(tmp_path):
    """Writes text or bytes to a new file."""
    numbers = itertools.count(1)

    def write(*parts, name=None):
        path = tmp_path / (name or f"records-{next(numbers)}")
        path.write_bytes(b"".join(part if isinstance(part, bytes) else part.encode() for part in parts))
        return path

    return write


@pytest.fixture(scope="session")
def corpus():
    if not os.environ.get("COMARCA_CORPUS"):
        pytest.skip("COMARCA_CORPUS is not set")
    return Path(os.environ["COMARCA_CORPUS"])


@pytest.fixture(scope="session")
def example_store(tmp_path_factory):
    path = tmp_path_factory.mktemp("store")
    assert in_process("load", SGC_EXAMPLE, CONOR_EXAMPLE, "--store", path).returncode == 0
    return path


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        pytest.skip("chromium and chromedriver are not installed")
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    flags = (
        "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update "
        "disable-sync"
    )
    for flag in [
        *flags.split(),
        "window-size=1280,900",
        f"user-data-dir={tmp_path_factory.mktemp('chromium')}",
    ]:
        options.add_argument(f"--{flag}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as window:
        window.implicitly_wait(10)
        yield window


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The examples, and two records with text that must stay text."""
    odd = tmp_path_factory.mktemp("odd") / "odd.txt"
    odd.write_text(
        topic("a/b c", SCRIPT, link("a/b c", "z", SCRIPT), f"300 1# $a{SCRIPT}")
        + topic(77, "=1+1", link("a/b c", "g", SCRIPT))
    )
    with serving(SGC_EXAMPLE, CONOR_EXAMPLE, odd) as running:
        yield running


@pytest.fixture(scope="module")
def web_client(tmp_path_factory):
    """Takes a file or a store, and gives a client of the web application, with no server between them."""
    with ExitStack() as stack:

        def client(path, public=False):
            if not is_store(path):
                path = comarca_graph.load(path, tmp_path_factory.mktemp("web"), layers="meaning", public=public).store
            site = stack.enter_context(closing(Site(Store(path), public=public, seconds=30)))
            return create_app(site, loopback=True).test_client()

        yield client
