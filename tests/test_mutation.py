"""`make mutate`: its sample, and its verdicts on a small project."""

import pytest
from cases import ROOT

from tools.mutation import mutants, reach
from tools.mutation.running import run_pytest

GUARD = """\
def shown(year: int | None) -> str:
    if year is None:
        return ""
    return str(year)
"""


def changed_lines(tmp_path, **options):
    (tmp_path / "guard.py").write_text(GUARD)
    drawn = mutants.sample(tmp_path, ["guard.py"], **options)
    return [mutant.source.splitlines()[mutant.line - 1].strip() for mutant in drawn]


def test_a_guard_is_switched_off_or_turned_round_and_an_annotation_is_left(tmp_path):
    assert sorted(changed_lines(tmp_path, count=10, seed=1)) == ["if False:", "if year is not None:"]


def test_a_seed_gives_one_sample():
    def drawn(seed):
        return mutants.sample(ROOT, ["comarca_graph/records/living.py"], count=5, seed=seed)

    assert drawn(1) == drawn(1) != drawn(2)


def test_the_risky_modules_exist():
    assert "comarca_graph/records/public.py" in mutants.risky_paths(ROOT)


@pytest.mark.slow
def test_only_the_tests_that_reach_a_line_are_chosen_and_an_endless_one_is_stopped(tmp_path):
    (tmp_path / "tools").symlink_to(ROOT / "tools")
    (tmp_path / "guard.py").write_text(GUARD)
    (tmp_path / "test_guard.py").write_text(
        "from guard import shown\n"
        "def test_none(): assert shown(None) == ''\n"
        "def test_year(): assert shown(1800) == '1800'\n"
    )
    reach.measure(tmp_path, ["guard.py"], jobs=1)
    assert reach.Reach(tmp_path).tests_for("guard.py", 3, seconds=60) == ["test_guard.py::test_none"]
    (tmp_path / "guard.py").write_text("def shown(year):\n    while True: pass\n")
    assert run_pytest(tmp_path, ["test_guard.py"], seconds=3).status is None
