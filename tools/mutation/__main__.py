"""Makes small wrong changes in the riskiest code, one at a time, and lists those that no test notices."""

import argparse
import difflib
import json
import os
import shutil
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from . import mutants, reach
from .mutants import Mutant
from .running import copy_checkout, run_pytest

ROOT = Path(__file__).parent.parent.parent
MEASURED_COPY = ROOT / "build" / "mutation" / "measured"
KILLED, ENDLESS, SURVIVED = "killed", "did not end", "survived"
_PATIENCE = 8  # a mutant does not end if its tests take this many times as long as they are given


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make mutate", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="which sample is drawn (default: 1)")
    parser.add_argument("--count", type=int, default=200, help="the size of the sample (default: 200)")
    parser.add_argument("--seconds", type=float, default=60, help="the time for one mutant's tests (default: 60)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="how many mutants are tried at once")
    parser.add_argument("--only", type=int, nargs="+", metavar="N", help="try only these mutants of the sample")
    parser.add_argument("--tests", nargs="+", metavar="FILE", help="run these test files whole, and measure nothing")
    return parser.parse_args()


def _verdict(copy: Path, mutant: Mutant, pytest_arguments: list[str], seconds: float) -> str:
    """Puts a mutant into a copy of the checkout, and says what the tests make of it."""
    (copy / mutant.path).write_text(mutant.source, encoding="utf-8")
    run = run_pytest(copy, ["-x", *pytest_arguments], seconds=_PATIENCE * seconds)
    if run.status is None:
        return ENDLESS
    if run.status == pytest.ExitCode.OK:
        return SURVIVED
    fails_on_import = "ImportError while loading conftest" in run.printed or "error during collection" in run.printed
    if run.status == pytest.ExitCode.TESTS_FAILED or fails_on_import:
        return KILLED
    raise SystemExit(f"pytest could not run:\n{run.printed}")


def _try(number: int, mutant: Mutant, arguments: argparse.Namespace) -> str:
    """Tries one mutant in a copy of its own, and returns the verdict."""
    copy = MEASURED_COPY.with_name(f"mutant-{os.getpid()}-{number}")
    try:
        if arguments.tests:
            copy_checkout(ROOT, copy)
            return _verdict(copy, mutant, arguments.tests, arguments.seconds)
        known = reach.Reach(MEASURED_COPY)
        tests = known.tests_for(mutant.path, mutant.line, seconds=arguments.seconds)
        if not tests:
            return SURVIVED
        # The compiled files spare time. That of the mutant is out of date, and Python sees so by its time.
        shutil.copytree(MEASURED_COPY, copy, ignore=shutil.ignore_patterns(".coverage*"))
        (copy / "tests.json").write_text(json.dumps(tests), encoding="utf-8")
        files = known.files_of(tests, mutant.path)
        return _verdict(copy, mutant, ["--tests-from=tests.json", *files], arguments.seconds)
    finally:
        shutil.rmtree(copy, ignore_errors=True)


def _changed_lines(mutant: Mutant) -> list[str]:
    """Returns the lines that a mutant takes out, each after "-", and those that it puts in, after "+"."""
    before = (ROOT / mutant.path).read_text(encoding="utf-8").splitlines()
    lines = difflib.ndiff(before, mutant.source.splitlines())
    return [line for line in lines if line.startswith(("-", "+"))]


def main() -> None:
    arguments = _arguments()
    paths = mutants.risky_paths(ROOT)
    sample = dict(enumerate(mutants.sample(ROOT, paths, count=arguments.count, seed=arguments.seed), start=1))
    numbers = arguments.only or list(sample)
    if not arguments.tests:
        print("Running the quick tests once, to see which of them reach each line.", flush=True)
        copy_checkout(ROOT, MEASURED_COPY)
        reach.measure(MEASURED_COPY, paths, jobs=arguments.jobs)
    verdicts: Counter[str] = Counter()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        trials = {number: pool.submit(_try, number, sample[number], arguments) for number in numbers}
        for number, trial in trials.items():
            mutant, verdict = sample[number], trial.result()
            verdicts[verdict] += 1
            print(f"{number}  {verdict}  {mutant.path}:{mutant.line}", flush=True)
            if verdict != KILLED:
                print(*_changed_lines(mutant), sep="\n", flush=True)
    counts = ", ".join(f"{verdicts[verdict]} {verdict}" for verdict in (KILLED, ENDLESS, SURVIVED))
    print(f"Of {len(numbers)} mutants with seed {arguments.seed}: {counts}.")


if __name__ == "__main__":
    main()
