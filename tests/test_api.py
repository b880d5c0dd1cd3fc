"""The functions do what the commands of their names do."""

import inspect
import io
import unicodedata

import pytest
from cases import CONOR_EXAMPLE, FAULTS_EXAMPLE, SGC_EXAMPLE, person, topic

import comarca_graph
from comarca_graph import ComarcaError, cli

# What only a command has, or a function has under another name.
RENAMED = {"record_id": "id"}
COMMANDS_ONLY = {"fail_on", "list_checks", "list"}


@pytest.mark.parametrize("name", sorted(set(cli.comarca.commands) - {"serve"}))
def test_a_function_has_the_options_of_its_command(name):
    options = {RENAMED.get(option.name, option.name) for option in cli.comarca.commands[name].params}
    parameters = set(inspect.signature(getattr(comarca_graph, name)).parameters)
    assert options - COMMANDS_ONLY == parameters - {"skip_damaged"}


@pytest.mark.parametrize(
    ("name", "arguments", "keywords", "extension"),
    [
        ("check", ["--partial"], {"partial": True}, "html"),
        ("audit", ["--only", "broken-link", "--limit", "1"], {"only": "broken-link", "limit": 1}, "txt"),
        ("validate", [], {}, "ttl"),
        ("fix", ["--changed-only"], {"changed_only": True}, "mrk"),
        ("convert", ["--public", "--infer"], {"public": True, "infer": True}, "nt"),
        ("skos", ["--title", "Š"], {"title": "Š"}, "rdf"),
        ("query", ["-n", "top-terms"], {"name": "top-terms"}, "csv"),
        ("search", ["sege", "--fold"], {"expression": "sege", "fold": True}, "json"),
    ],
)
@pytest.mark.slow
def test_a_function_writes_the_file_of_its_command(comarca, tmp_path, name, arguments, keywords, extension):
    by_command, by_function = tmp_path / f"command.{extension}", tmp_path / f"function.{extension}"
    comarca(name, *arguments, FAULTS_EXAMPLE, "-o", by_command)
    result = getattr(comarca_graph, name)(FAULTS_EXAMPLE, output=str(by_function), **keywords)
    assert by_function.read_bytes() == by_command.read_bytes() and by_command.stat().st_size > 30
    assert len(repr(result)) < 120


def test_decomposed_text_finds_the_same_in_both(comarca, example_store):
    heading = unicodedata.normalize("NFD", "Šege in navade")
    printed = comarca(
        "query", example_store, "-n", "narrower-terms", "--param", f"heading={heading}", "--format", "tsv"
    )
    rows = comarca_graph.query(example_store, name="narrower-terms", params={"heading": heading})
    assert len(rows) == printed.out.count("\n") - 1 == 4
    assert comarca_graph.query(example_store, f'ASK {{ [] cm:heading "{heading}" }}').askAnswer


def test_show_gives_what_the_command_prints(comarca):
    shown = comarca_graph.show(SGC_EXAMPLE, 1043, tree=True, marc=True)
    assert f"{shown}\n" == comarca("show", 1043, SGC_EXAMPLE, "--tree", "--marc").out
    assert shown.heading == "Ptice plenivke"


def test_a_loaded_store_is_a_source(tmp_path):
    store = comarca_graph.load([SGC_EXAMPLE, CONOR_EXAMPLE], tmp_path)
    assert store.records == {"conor": 27, "sgc": 118}
    assert comarca_graph.check(store).summary["records"] == len(list(comarca_graph.read(store))) == 145
    assert "conor/201" in comarca_graph.to_networkx(store)
    hits = comarca_graph.search(store, "pti*", limit=1)
    assert len(hits) == 1 < hits.total and repr(hits).startswith("<Hits: the first 1 of")


def test_a_report_or_its_file_is_a_baseline(tmp_path):
    report = comarca_graph.check(FAULTS_EXAMPLE, output=tmp_path / "known.json")
    assert repr(report) == "<Report of 14 records: 6 errors, 4 warnings, 5 for information>"
    for baseline in (report, tmp_path / "known.json"):
        assert comarca_graph.check(FAULTS_EXAMPLE, baseline=baseline).summary["baseline"]["known"] == 15


def test_public_holds_in_every_function_that_has_it(file):
    path = file(person(1, "Bor", "830 ## $asecret", "990 ## $nsecret"))
    results = {
        "read": lambda public: next(comarca_graph.read(path, public=public)).as_json(),
        "to_graph": lambda public: comarca_graph.to_graph(path, public=public).serialize(),
        "to_networkx": lambda public: list(comarca_graph.to_networkx(path, public=public)),
        "query": lambda public: list(comarca_graph.query(path, "SELECT ?o { ?s ?p ?o }", public=public)),
    }
    for name, result in results.items():
        assert "secret" in str(result(False)) and "secret" not in str(result(True)), name


def test_damaged_input_leaves_no_file_or_store_unless_it_is_skipped(file, tmp_path):
    damaged = file(topic(1, "A"), topic(2, "B", "55 ## $aX"))
    with pytest.raises(ComarcaError, match="skip_damaged"):
        comarca_graph.convert(damaged, tmp_path / "out.xml")
    assert not (tmp_path / "out.xml").exists()
    comarca_graph.load(FAULTS_EXAMPLE, store := tmp_path / "store")
    with pytest.raises(ComarcaError, match="skip_damaged"):
        comarca_graph.load(damaged, store)
    assert comarca_graph.audit(store).summary["records"] == 14
    assert comarca_graph.convert(damaged, tmp_path / "out.xml", skip_damaged=True).records == {"sgc": 1}


def test_a_stream_takes_a_format():
    comarca_graph.convert(CONOR_EXAMPLE, stream := io.BytesIO(), format="mrk")
    assert stream.getvalue().startswith(b"=LDR")
    with pytest.raises(ComarcaError, match='"pdf" is no format'):
        comarca_graph.convert(CONOR_EXAMPLE, stream, format="pdf")


def test_records_that_were_read_from_a_file_do_not_overwrite_it(file):
    path = file(CONOR_EXAMPLE.read_bytes(), name="mine.xml")
    with pytest.raises(ComarcaError, match="would be overwritten"):
        comarca_graph.convert(comarca_graph.read(path), path, public=True)
    assert path.read_bytes() == CONOR_EXAMPLE.read_bytes()


def test_values_are_taken_and_refused_as_on_the_command_line():
    assert len(comarca_graph.audit(FAULTS_EXAMPLE, only="broken-link, self-link").findings) == 2
    assert len(comarca_graph.skos(SGC_EXAMPLE, root=1042)) == len(comarca_graph.skos(SGC_EXAMPLE, root="1042"))
    for wrong in ({"limit": 0}, {"output": io.StringIO()}):
        with pytest.raises(ComarcaError, match=next(iter(wrong))):
            comarca_graph.search(SGC_EXAMPLE, "pust", **wrong)
