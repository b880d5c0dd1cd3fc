"""No output destroys anything, alters a value in silence, or commands a terminal."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from cases import COMMAND, FAULTS_EXAMPLE, SGC_EXAMPLE, fields_of, in_process, link, topic, tries
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs links, devices or limits of POSIX")
WRITERS = [
    ["check", "--format", "json", "-o"],
    ["convert", "--format", "xml", "-o"],
    ["fix", "--format", "xml", "-o"],
    ["skos", "--format", "turtle", "-o"],
    ["query", "-q", "ASK {}", "--format", "json", "-o"],
    ["search", "pust", "--format", "json", "-o"],
    ["audit", "--rejects"],
]


@posix
@pytest.mark.parametrize("writer", WRITERS, ids=" ".join)
def test_no_output_overwrites_an_input_by_any_name(comarca, file, tmp_path, writer):
    source = file(FAULTS_EXAMPLE.read_bytes(), name="in.xml")
    (tmp_path / "soft.xml").symlink_to(source)
    (tmp_path / "hard.xml").hardlink_to(source)
    (tmp_path / "there").symlink_to(tmp_path)
    for name in ("in.xml", "soft.xml", "hard.xml", "IN.xml", "there/in.xml"):
        outcome = comarca(*writer, tmp_path / name, source)
        assert outcome.status == 2 and "would be overwritten" in outcome.err, name
    assert source.read_bytes() == FAULTS_EXAMPLE.read_bytes()


@posix
@pytest.mark.parametrize("writer", WRITERS, ids=" ".join)
def test_no_output_overwrites_a_file_of_a_store(comarca, example_store, tmp_path, writer):
    store = shutil.copytree(example_store, tmp_path / "store")
    (tmp_path / "link.json").symlink_to(store / "comarca-store.json")
    stored = next(store.glob("*/sgc.sqlite"))
    for source in (store, FAULTS_EXAMPLE):
        for target in (store / "comarca-store.json", store / "COMARCA-store.json", tmp_path / "link.json", stored):
            assert "belongs to a store" in comarca(*writer, target, source).err
    assert "Pust" in comarca("search", "pust", store).out
    assert comarca(*writer, store / "beside.json", FAULTS_EXAMPLE).status < 2


@pytest.mark.slow
def test_neither_redirection_nor_a_second_output_overwrites(comarca, file, tmp_path):
    source = file(FAULTS_EXAMPLE.read_bytes(), name="in.xml")
    with source.open("rb") as stream:
        assert b"would be overwritten" in in_process("fix", "-", "-o", source, stdin=stream).stderr
    with source.open("ab") as stream:
        assert subprocess.run([*COMMAND, "convert", source], stdout=stream, stderr=subprocess.DEVNULL).returncode == 2
    assert source.read_bytes() == FAULTS_EXAMPLE.read_bytes()
    assert comarca("fix", source, "-o", tmp_path / "out.json", "--report", tmp_path / "OUT.json").status == 2


def marc_json(*fields):
    label = {"001": {"subfields": [{"a": "n"}, {"b": "x"}, {"c": "j"}]}}
    return json.dumps({"fields": [{"000": {"subfields": [{"x": "7"}]}}, label, *fields]})


def test_a_dollar_as_a_code_is_refused_in_marcedits_text(comarca, file, tmp_path):
    source = file(marc_json({"300": {"subfields": [{"$": "x"}, {"a": "y"}]}}))
    outcome = comarca("convert", source, "-o", tmp_path / "out.mrk")
    assert outcome.status == 2 and "record 7" in outcome.err and not (tmp_path / "out.mrk").exists()


odd = st.sampled_from('a1 $#_\\|{=Aš<"')
odd_fields = st.builds(
    lambda tag, content: {tag: content},
    st.sampled_from(["005", "009", "300", "LDR", "FMT"]),
    st.sampled_from(["", " ", "a", "$a", "a b"])
    | st.builds(
        lambda first, second, codes: {"ind1": first, "ind2": second, "subfields": [{code: "x"} for code in codes]},
        odd,
        odd,
        st.lists(odd, max_size=2),
    ),
)


@tries(500)
@given(odd_fields, st.sampled_from(["xml", "mrc", "mrk", "json"]))
def test_a_form_gives_back_what_it_was_given_or_refuses_it(file, tmp_path, field, form):
    source, target = file(marc_json(field)), tmp_path / f"out.{form}"
    try:
        comarca_graph.convert(source, target)
    except comarca_graph.ComarcaError as error:
        assert any(cause in str(error) for cause in ("cannot hold", "no MARC record", "subfield code"))
    else:
        assert fields_of(target) == fields_of(source)


CONTROLS = "=000  \\\\$x1\n=250  \\\\$aA{U+001B}[2J\x9b2J{U+0007}{U+000D}\u202eB"
HEADINGS = ["query", "-q", "SELECT ?h { ?r cm:heading ?h }"]


@pytest.mark.parametrize(
    ("command", "form"),
    [
        (["audit"], "csv"),
        (HEADINGS, "csv"),
        (HEADINGS, "tsv"),
        (["search", "ID=1"], "csv"),
        (["search", "ID=1"], "tsv"),
        (["audit"], "json"),
    ],
)
def test_no_control_character_gets_out_through_a_table(comarca, file, command, form):
    outcome = comarca(*command, file(CONTROLS), "--format", form)
    assert "2J" in outcome.out and set(outcome.out).isdisjoint("\x1b\x9b\x07\u202e")
    assert ("control characters" in outcome.err) if form == "csv" else ("\\u009B" in outcome.out)


@posix
def test_nor_onto_a_terminal_in_any_other_format(file):
    import pty

    ours, theirs = pty.openpty()
    subprocess.run([*COMMAND, "convert", file(CONTROLS), "--format", "mrk"], stdout=theirs, check=True)
    shown = os.read(ours, 1000).decode()
    assert "[2J\ufffd2J" in shown and "\x9b" not in shown


@pytest.mark.parametrize(
    ("command", "name", "records"),
    [("audit", "a.xlsx", CONTROLS), ("audit", "a.xlsx", topic(1, "x" * 40_000)), ("convert", "a.graphml", CONTROLS)],
    ids=["controls", "length", "graphml"],
)
def test_a_value_that_had_to_be_altered_is_announced(comarca, file, tmp_path, command, name, records):
    assert "control characters" in comarca(command, file(records), "-o", tmp_path / name).err


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("extension", "room"), [("xlsx", 1000), ("xlsx", 60_000), ("csv", 1000), ("html", 1000)])
def test_a_full_disk_gives_one_line(file, tmp_path, extension, room):
    import resource

    source = file(*(topic(n, f"T{n}", link(999, "z", "X")) for n in range(100)))
    done = in_process(
        "audit",
        source,
        "-o",
        tmp_path / f"report.{extension}",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1) and b"cannot write" in done.stderr
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.slow
@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="needs a device that is always full")
@pytest.mark.parametrize("options", [["--format", "xlsx"], ["--format", "xlsx", "-o", "/dev/full"], []], ids=" ".join)
def test_a_full_device_gives_one_line(options):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = subprocess.run([*COMMAND, "audit", SGC_EXAMPLE, *options], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1) and b"cannot write" in done.stderr
