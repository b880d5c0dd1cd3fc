"""Slips at the command line either work, or say exactly what to type."""

import shlex

import pytest
from cases import topic


@pytest.fixture(autouse=True)
def records(file, tmp_path, monkeypatch):
    file(topic(1, "Pust"), topic(2, "Šege in navade"), name="my terms.txt")
    file(topic(3, "Maske"), name="more.txt")
    monkeypatch.chdir(tmp_path)


def advised(outcome):
    """Returns the arguments of the commands that an error says to type."""
    assert outcome.status == 2
    return [shlex.split(line)[1:] for line in outcome.err.splitlines() if line.startswith("  comarca ")]


@pytest.mark.parametrize(
    ("command", "wanted"), [("search", "pust"), ("search", "TN=P*"), ("show", "1"), ("show", "Pust")]
)
@pytest.mark.parametrize("files", [["my terms.txt"], ["more.txt", "my terms.txt"], ["m*.txt"]])
def test_the_file_may_come_first(comarca, command, wanted, files):
    outcome = comarca(command, *files, wanted)
    assert outcome.status == 0 and "Pust" in outcome.out and f'looking for "{wanted}"' in outcome.err
    assert outcome.out == comarca(command, wanted, *files).out


def test_the_usual_order_holds_where_the_word_is_a_file_too(comarca, file):
    file(topic(9, "Drugo"), name="pust")
    assert "Pust" in comarca("search", "pust", "my terms.txt").out


def test_a_mistyped_file_is_not_searched_for(comarca):
    outcome = comarca("search", "pust", "my trems.txt")
    assert outcome.status == 2 and "my trems.txt" in outcome.err


def test_help(comarca):
    assert comarca("help") == comarca("--help") and "Commands:" in comarca("help").out
    assert comarca("help", "fix") == comarca("fix", "--help")


def test_a_file_without_a_command(comarca):
    assert advised(comarca("my terms.txt")) == [["check", "my terms.txt"], ["serve", "my terms.txt"]]
    assert advised(comarca("more.txt", "audit", "--partial")) == [["audit", "more.txt", "--partial"]]


@pytest.mark.parametrize(
    "typed",
    [
        ["check", "my terms.txt", "report.html"],
        ["audit", "more.txt", "report.json", "--lang", "sl"],
        ["fix", "more.txt", "fixed.xml"],
        ["convert", "more.txt", "graph.ttl"],
        ["skos", "more.txt", "scheme.ttl"],
        ["diff", "more.txt", "my terms.txt", "changes.xlsx"],
        ["query", "more.txt", "-n", "top-terms", "answer.csv"],
        ["search", "maske", "more.txt", "hits.csv"],
    ],
)
def test_a_result_named_without_o(comarca, tmp_path, typed):
    (advice,) = advised(comarca(*typed))
    assert advice[-2] == "-o" and not (tmp_path / advice[-1]).exists()
    assert comarca(*advice).status == 0 and (tmp_path / advice[-1]).exists()


def test_an_earlier_report_named_without_o_is_left_as_it_is(comarca, file):
    report = file("<html>", name="report.html")
    assert advised(comarca("check", "more.txt", "report.html")) == [["check", "more.txt", "-o", "report.html"]]
    assert report.read_text() == "<html>"


def test_a_second_output_is_refused(comarca, tmp_path):
    outcome = comarca("check", "more.txt", "-o", "a.html", "--output=a.xlsx")
    assert outcome.status == 2 and "-o is given twice" in outcome.err and list(tmp_path.glob("a.*")) == []


def test_any_other_repeated_option_is_pointed_out(comarca):
    outcome = comarca("audit", "more.txt", "--lang", "sl", "--lang", "en", "--only", "self-link", "--only", "self-link")
    assert outcome.status == 0 and outcome.err.count("only the last counts") == 1 and "--lang is given" in outcome.err


@pytest.mark.parametrize("output", [["-o", "a.html"], ["-oa.html"], ["--output=a.html"]])
def test_a_second_o_is_never_advised(comarca, output):
    outcome = comarca("check", "more.txt", "report.html", *output)
    assert outcome.status == 2 and "report.html: no such file" in outcome.err and "-o report.html" not in outcome.err
