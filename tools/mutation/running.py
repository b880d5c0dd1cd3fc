"""Runs pytest in a copy of the checkout, so that the real one is never changed."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil


class PytestRun(NamedTuple):
    """How a run of pytest ended."""

    status: int | None  # None if it was stopped for taking too long
    printed: str


def copy_checkout(root: Path, copy: Path) -> None:
    """Makes `copy` anew, from the files of the checkout that git does not ignore."""
    shutil.rmtree(copy, ignore_errors=True)
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.run(listing, cwd=root, check=True, capture_output=True, encoding="utf-8").stdout
    for name in names.split("\0"):
        if (root / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(root / name, copy / name)


def run_pytest(copy: Path, arguments: list[str], *, seconds: float) -> PytestRun:
    """Runs the quick tests that the arguments name, on the copy's code. They are stopped after `seconds`."""
    environment = os.environ | {"PYTHONPATH": str(copy), "COMARCA_TEST_SLOW": "", "COMARCA_TEST_SEED": "1"}
    with tempfile.TemporaryDirectory() as scratch:
        log = Path(scratch) / "log"
        command = [sys.executable, "-m", "pytest", "-q", "--tb=line", "-p", "tools.mutation.plugin"]
        command += [f"--basetemp={scratch}/tests", *arguments]
        with log.open("wb") as stream:
            process = subprocess.Popen(command, cwd=copy, env=environment, stdout=stream, stderr=stream)
            try:
                status = process.wait(seconds)
            except subprocess.TimeoutExpired:
                _kill_with_its_children(process)
                status = None
        return PytestRun(status, log.read_text(encoding="utf-8", errors="replace"))


def _kill_with_its_children(process: subprocess.Popen[bytes]) -> None:
    for child in psutil.Process(process.pid).children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            child.kill()
    process.kill()
    process.wait()
