"""Every command in the README, in docs/ and in --help runs, and prints what is shown."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from contextlib import ExitStack
from pathlib import Path

import click
import pytest
import rdflib
from cases import CM, ROOT, SLOW, link, person, topic
from documented import GUIDE, SLOVENE_GUIDE, allowed_statuses, blocks_of, steps_of
from servers import running_oxigraph, serving

from comarca_graph import api, cli

DOCUMENTED_SERVER = "http://localhost:7878"
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture
def run(comarca, tmp_path, monkeypatch):
    for folder in ("examples", "shapes"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)

    def run_line(line):
        if DOCUMENTED_SERVER in line:
            triple_store[:] = triple_store or [servers.enter_context(running_oxigraph())]
            line = line.replace(DOCUMENTED_SERVER, triple_store[0])
        program, *arguments = shlex.split(line)
        if program != "comarca":
            done = subprocess.run([sys.executable, "-m", program, *arguments], capture_output=True, text=True)
            return done.stdout, done.stderr
        if arguments[0] == "serve" and not SLOW:  # a server takes a second to start, so only its options are read
            program_context = click.Context(cli.comarca, **cli.comarca.context_settings)
            cli.comarca.commands["serve"].make_context("serve", arguments[1:], program_context)
            return "", ""
        if arguments[0] == "serve":
            with serving(*arguments[1:], "--port", 0) as server:
                assert server.ask("/")[0] == 200
                if "examples/conor.xml" in arguments:
                    assert server.ask("/conor/201")[0] == server.ask("/reconcile/conor")[0] == 200
            return "", ""
        outcome = comarca(*arguments)
        assert outcome.status in allowed_statuses(line), f"{line}: {outcome.err}"
        return outcome.out, outcome.err

    triple_store = []
    with ExitStack() as servers:
        yield run_line


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "```console" in page.read_text(encoding="utf-8")],
    ids=lambda page: page.name,
)
def test_the_commands_of_a_page(run, tmp_path, page):
    for _, block in blocks_of(page):
        if name := re.match(r"# (\S+\.(?:rq|ttl|txt))\n", block):
            (tmp_path / name.group(1)).write_text(block[name.end() :], encoding="utf-8")
    for step in steps_of(page):
        out, err = run(step.line)
        assert step.fits(out, err), f"{step.line}\n{err}{out}"


def commands_without_language(guide):
    """Returns a guide's commands without `--lang sl`, and with a number for each file and store that they make."""
    text = "\n".join(step.line for step in steps_of(guide)).replace(" --lang sl", "")
    names = re.findall(r"(?:-o|--report|--history|--store) (\S+)", text)
    numbered = {name: f"{names.index(name)}{Path(name).suffix}" for name in names}
    commands = []
    for line in text.splitlines():
        commands.append([numbered.get(word, word) for word in shlex.split(line)])
    return commands


def test_both_guides_have_the_same_commands():
    assert commands_without_language(SLOVENE_GUIDE) == commands_without_language(GUIDE) != []


def test_both_guides_install_in_the_same_way():
    def installing(guide):
        return [block for kind, block in blocks_of(guide) if kind != "console"]

    assert installing(SLOVENE_GUIDE) == installing(GUIDE) != []


@pytest.mark.parametrize("guide", [GUIDE, SLOVENE_GUIDE], ids=lambda guide: guide.name)
def test_a_guide_uses_no_sign_that_sh_cmd_and_powershell_read_differently(guide):
    for step in steps_of(guide):
        assert re.fullmatch(r'[\w ./:"-]+', step.line), step.line


@pytest.mark.parametrize("name", cli.comarca.commands)
def test_every_command_has_an_example_that_runs_and_explains_its_options(run, name):
    command = cli.comarca.commands[name]
    examples = re.findall(rf"^\s*(comarca {name} .*)", command.help, re.MULTILINE)
    assert examples and all(option.help for option in command.params if isinstance(option, click.Option))
    for line in examples:
        run(line)


def nightly_routine():
    """Returns the commands that are run once, and the script that is run every night."""
    section = (ROOT / "docs" / "changes.md").read_text(encoding="utf-8").partition("## The nightly routine")[2]
    return re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)[:2]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs sh")
@pytest.mark.parametrize(("broader", "status"), [(1040, 0), (999, 1)])
def test_the_nightly_routine(run, tmp_path, broader, status):
    once, nightly = nightly_routine()
    for line in once.splitlines():
        run(line.removeprefix("$ "))
    new = topic(5, "Polži $nb$mb1", "106 ## $a2", "152 ## $bsgc", "675 ## $a59", link(broader, "g", "Živali"))
    (tmp_path / "changes.xml").write_text(new, encoding="utf-8")
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    assert subprocess.run(["sh", "-c", nightly], env=os.environ | {"PATH": path}).returncode == status
    assert "Polži" in (tmp_path / "changes.html").read_text(encoding="utf-8")
    assert ("Polži" in (tmp_path / "sgc.ttl").read_text(encoding="utf-8")) == (status == 0)


@pytest.mark.slow
def test_the_nightly_routine_on_awkward_nights(run, tmp_path):
    once, nightly = nightly_routine()
    for line in once.splitlines():
        run(line.removeprefix("$ "))
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])

    def night(records):
        (tmp_path / "changes.xml").write_text(records, encoding="utf-8")
        return subprocess.run(["sh", "-c", nightly], env=os.environ | {"PATH": path}).returncode

    snails = topic(5, "Polži $nb$mb1", "106 ## $a2", "152 ## $bsgc", "675 ## $a59", link(1040, "g", "Živali"))
    eva = person(500, "Zupan $bEva", "120 ## $aa $ba", "152 ## $aPPIAK", "190 11 $a1980 $b02 $c03")
    damaged = snails + snails.replace("106 ##", "10 ##")
    assert [night(records) for records in (eva, damaged, snails, snails, "")] == [0, 1, 0, 0, 0]
    release = (tmp_path / "sgc.ttl").read_text(encoding="utf-8")
    assert "Polži" in release and "Zupan" not in release
    lists = "".join(each.read_text(encoding="utf-8") for each in tmp_path.glob("changes*.html"))
    assert "Polži" in lists and "Zupan" in lists


@pytest.mark.usefixtures("run")
def test_the_python_examples():
    for result in (
        doctest.testfile(str(ROOT / "docs" / "python.md"), False, encoding="utf-8"),
        *map(doctest.testmod, (api.asking, api.checking, api.exporting)),
    ):
        assert result.attempted > 0 and result.failed == 0


def anchors_of(page):
    """Returns the anchors that GitHub makes of a page's headings."""
    headings = re.findall(r"(?m)^#+ (.+)$", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_options_and_terms_exist():
    ontology = rdflib.Graph().parse(ROOT / "vocab" / "comarca.ttl")
    options = {name for command in cli.comarca.commands.values() for option in command.params for name in option.opts}
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for target, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", text):
            linked = page.parent / target if target else page
            assert linked.is_file(), (page.name, target)
            assert not anchor or anchor in anchors_of(linked), (page.name, anchor)
        assert {term for term in re.findall(r"\bcm:(\w+)", text) if (CM[term], None, None) not in ontology} == set()
        if page.name != "performance.md":
            assert set(re.findall(r"`(--[a-z-]+)", text)) <= options, page.name
    assert all(f"docs/{page.name}" in PAGES[0].read_text(encoding="utf-8") for page in PAGES[1:])
