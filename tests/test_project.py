"""The project's own shape: generated files, the direction of imports, the public names, and installing."""

import ast
import re
import shlex
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from cases import FAULTS_EXAMPLE, ROOT
from documented import GUIDE, SLOVENE_GUIDE, allowed_statuses, steps_of
from servers import serving

from tools import public_names
from tools.generate import GENERATED


@pytest.mark.parametrize("name", GENERATED)
def test_generated_files_are_current(name):
    assert GENERATED[name]().splitlines() == (ROOT / name).read_text(encoding="utf-8").splitlines(), (
        "run `make generate`"
    )


def test_imports_run_the_way_that_the_architecture_page_says():
    table = (
        (ROOT / "docs" / "architecture.md")
        .read_text(encoding="utf-8")
        .partition("| package | job |")[2]
        .partition("\n\n")[0]
    )
    level = {
        name: row
        for row, line in enumerate(table.splitlines())
        for name in re.findall(r"`(\w+)`", line.partition(" | ")[0])
    }
    for path in (ROOT / "comarca_graph").rglob("*.py"):
        parts = path.relative_to(ROOT / "comarca_graph").with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts) and not parts[0].startswith("__"):
                for name in [node.module.partition(".")[0]] if node.module else [alias.name for alias in node.names]:
                    assert level[name] < level[parts[0]], f"{path} imports {name}"


def test_commands_reach_records_only_through_the_jobs():
    """Else a command would do something that its function does not."""
    allowed = {"jobs", "web", "errors", "findings", "messages", "output", "progress", "workers"}
    for_listings_and_defaults = {
        "auditing.run",
        "auditing.of_titles",
        "validation.shapes",
        "sparql.cookbook",
        "reports.check_words",
        "display.language",
    }
    for path in (ROOT / "comarca_graph" / "cli").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == 2:
                assert node.module.partition(".")[0] in allowed or node.module in for_listings_and_defaults, path


def test_no_public_name_is_lost():
    assert public_names.listed() - public_names.current() == set()


def follow_guide(guide, program, folder):
    """Runs a guide's commands with an installed program, in a new folder that holds only the examples."""
    shutil.copytree(ROOT / "examples", folder / "examples")
    for step in steps_of(guide):
        arguments = shlex.split(step.line)[1:]
        if arguments[0] == "serve":
            with serving(*arguments[1:], command=[program], cwd=folder) as server:
                assert "Kurentovanje" in server.ask("/sgc/4")[2]
            continue
        done = subprocess.run([program, *arguments], cwd=folder, capture_output=True, encoding="utf-8")
        assert done.returncode in allowed_statuses(step.line), f"{step.line}\n{done.stderr}"
        assert step.fits(done.stdout, done.stderr), f"{step.line}\n{done.stderr}{done.stdout}"


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_works_outside_the_checkout(tmp_path, monkeypatch, source):
    monkeypatch.delenv("PYTHONPATH", raising=False)  # it could lead the installed program back to the checkout
    wanted = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        subprocess.run([sys.executable, "-m", "build", "--outdir", tmp_path, ROOT], check=True, capture_output=True)
        (wanted,) = tmp_path.glob("*.whl")
    venv.create(tmp_path / "env", with_pip=True)
    programs = tmp_path / "env" / Path(sys.executable).parent.name
    subprocess.run([programs / "python", "-m", "pip", "install", wanted], check=True, capture_output=True)
    shutil.copy(FAULTS_EXAMPLE, tmp_path)

    def comarca(*arguments):
        done = subprocess.run([programs / "comarca", *arguments], cwd=tmp_path, capture_output=True, encoding="utf-8")
        return done.stdout + done.stderr

    assert "6 errors, 4 warnings" in comarca("check", "faults.xml", "-o", "report.html")
    assert "Kurentovanje" in comarca("query", "faults.xml", "-n", "narrower-terms", "--param", "heading=Pust")
    assert "Pust" in comarca("fix", "faults.xml", "-o", "fixed.xml") and "Krofi" in comarca(
        "diff", "faults.xml", "fixed.xml"
    )
    with serving(tmp_path / "faults.xml", command=[programs / "comarca"], cwd=tmp_path) as server:
        assert "Ožji izrazi" in server.ask("/sgc/4?lang=sl")[2] and server.ask("/static/site.js")[0] == 200
    (package,) = (tmp_path / "env").rglob("site-packages/comarca_graph")
    assert (package / "py.typed").is_file()
    for guide in (GUIDE, SLOVENE_GUIDE):
        follow_guide(guide, programs / "comarca", tmp_path / guide.stem)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("make"), reason="make is not installed")
def test_the_demo_runs_in_a_fresh_clone(tmp_path):
    subprocess.run(["git", "clone", "--quiet", ROOT, tmp_path], check=True)
    demo = subprocess.run(
        ["make", "demo", f"PYTHON={sys.executable}"], cwd=tmp_path, capture_output=True, encoding="utf-8"
    )
    assert demo.returncode == 0 and "Napoleon I" in demo.stdout and (tmp_path / "build" / "sgc.ttl").exists()
