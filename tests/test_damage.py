"""Bad input: what can be read is read, and every loss is reported."""

import gzip
import io
import json
import tracemalloc

import pytest
from cases import SGC_EXAMPLE, fields_of, reading_of, topic

import comarca_graph
from comarca_graph.files.forms import cutting
from comarca_graph.files.writing import write_records
from comarca_graph.records.model import Field, Record


def thousand(form):
    records = [
        Record(
            [
                Field("000", "  ", [("x", str(n))]),
                Field("001", "  ", [("a", "n"), ("b", "x"), ("c", "j")]),
                Field("250", "  ", [("a", f"Čebela {n}.")]),
            ],
            database="sgc",
        )
        for n in range(1000)
    ]
    stream = io.BytesIO()
    write_records(records, form, stream)
    return stream.getvalue()


def with_iso_record_changed(change):
    records = [record + b"\x1d" for record in thousand("mrc").split(b"\x1d")[:-1]]
    return b"".join([*records[:500], change(records[500]), *records[501:]]), sum(map(len, records[:500]))


def read(path):
    reading = reading_of(path)
    return [record.id for record in reading.records()], reading.losses


ALL = [str(n) for n in range(1000)]
OTHERS = ALL[:500] + ALL[501:]


@pytest.mark.parametrize(
    ("change", "kept"),
    [
        (lambda record: b"00020" + record[5:], ALL),
        (lambda record: b"09999" + record[5:], ALL),
        (lambda record: b"?????" + record[5:], ALL),
        (lambda record: record[:27] + b"0999" + record[31:], ALL),
        (lambda record: record[:-1], ALL),
        (lambda record: record.replace(b"\xc4\x8c", b"\xff\xfe"), ALL),
        (lambda record: record[:30] + record[33:], OTHERS),
        (lambda record: record[:70], OTHERS),
        (lambda _: b"rubbish\x1d", OTHERS),
    ],
    ids=[
        "too short",
        "too long",
        "no length",
        "directory entry",
        "no terminator",
        "bad bytes",
        "directory",
        "cut short",
        "rubbish",
    ],
)
@pytest.mark.slow
def test_one_damaged_iso_record_in_a_thousand(comarca, file, tmp_path, change, kept):
    data, offset = with_iso_record_changed(change)
    ids, losses = read(path := file(data))
    assert ids == kept
    assert len(losses) == 1 and f"byte {offset}" in losses[0].message
    outcome = comarca("convert", path, "--rejects", tmp_path / "rejects")
    assert outcome.status == 1 and "NOT READ WHOLE" in outcome.err
    assert (tmp_path / "rejects").read_bytes() == data[
        offset : offset + len(data) - len(thousand("mrc")) + int(thousand("mrc")[offset : offset + 5])
    ]


@pytest.mark.parametrize(
    ("form", "old", "new"),
    [
        ("xml", "Čebela 500.", "A & B"),
        ("xml", "Čebela 500.</subfield>", "A"),
        ("xml", "Čebela 500.", "<b>A</b>"),
        ("xml", "Čebela 500.", "&xxe;"),
        ("xml", "Čebela 500.", "\x01"),
        ("xml", "500.</subfield>", "</subfield>stray"),
        ("xml", "500.</subfield></datafield>\n  </record>", "</subfield></datafield>"),
        (
            "xml",
            "<record>\n    <leader>00000    a2200000   450 </leader>\n"
            '    <datafield tag="000" ind1=" " ind2=" "><subfield code="x">500<',
            '<datafield tag="000"><subfield code="x">500<',
        ),
        ("xml", '"a">Čebela 500.', '"ab">Čebela 500.'),
        ("mrk", "=250  \\\\$aČebela 500.", "=25  \\\\$aČebela 500."),
        ("json", '"Čebela 500."', "Čebela"),
        ("json", '"Čebela 500."', "5"),
    ],
)
@pytest.mark.slow
def test_one_broken_record_in_a_thousand(file, form, old, new):
    text = thousand(form).decode()
    ids, losses = read(file(text.replace(old, new)))
    assert ids == OTHERS
    assert len(losses) == 1 and abs(losses[0].line - text[: text.index("Čebela 500.")].count("\n")) <= 3


def test_broken_xml_names_its_line(comarca, file):
    text = thousand("xml").decode().replace("Čebela 500.", "A & B")
    outcome = comarca("convert", file(text))
    assert f"line {text[: text.index('A & B')].count(chr(10)) + 1}:" in outcome.err and "record 500" in outcome.err


@pytest.mark.parametrize("command", ["check", "skos", "convert"])
def test_a_whole_batch_of_unreadable_records(comarca, file, command):
    assert comarca(command, file(topic(1, "A"), topic(2, "B", "55 ## $aX") * 900), "--jobs", 1).status == 1


def test_two_records_that_ran_together(file):
    ids, losses = read(file(thousand("xml").replace(b"</record>\n  <record>", b"", 1)))
    assert len(ids) == 999 and "run together" in losses[0].message


def test_line_breaks_between_iso_records_lose_nothing(comarca, file):
    path = file(thousand("mrc").replace(b"\x1d", b"\x1d\r\n"))
    assert read(path) == (ALL, [])
    assert "line breaks between its records" in comarca("convert", path).err


@pytest.mark.parametrize("form", ["xml", "mrc", "json"])
@pytest.mark.parametrize("packed", [False, True])
def test_a_cut_off_file_is_not_taken_for_whole(comarca, file, form, packed):
    data = gzip.compress(thousand(form)) if packed else thousand(form)
    ids, losses = read(path := file(data[: len(data) * 2 // 3]))
    assert losses and len(ids) > 400 and ids == ALL[: len(ids)]
    outcome = comarca("audit", path, "--format", "json", "--fail-on", "never")
    assert outcome.status == 1 and outcome.json["summary"]["read_whole"] is False


@pytest.mark.parametrize(("form", "end"), [("xml", b"</collection>\n"), ("json", b"\n]\n")])
def test_a_file_cut_between_records(file, form, end):
    ids, losses = read(file(thousand(form).removesuffix(end)))
    assert ids == ALL and "records may be missing" in losses[0].message


def test_the_api_does_not_hand_over_a_partial_read(file, caplog):
    path = file(thousand("mrc")[:300])
    for job in (
        comarca_graph.to_graph,
        comarca_graph.to_networkx,
        comarca_graph.skos,
        lambda p: list(comarca_graph.read(p)),
    ):
        with pytest.raises(comarca_graph.ComarcaError, match="cut off"):
            job(path)
    assert len(list(comarca_graph.read(path, skip_damaged=True))) == 3
    assert "cut off" in caplog.text


@pytest.mark.parametrize("command", ["check", "audit", "validate", "convert", "skos"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "no such file"),
        (b"", "empty"),
        (b" \n", "empty"),
        (b"id,name\n1,Bor\n", "not a MARC file"),
        (b"<html><body>Error</body></html>", "no MARC record"),
        (b"<collection/>", "no MARC record"),
        (b"PK\x03\x04abc", "ZIP"),
        (bytes(range(256)), "not a MARC file"),
        (b"\x1f\x8bxx", "gzip"),
        (b'{"a": 1}', "not a MARC file"),
    ],
)
def test_a_file_that_is_no_use_gets_one_line(comarca, file, tmp_path, command, content, cause):
    path = tmp_path / "absent" if content is None else file(content)
    status, out, err = comarca(command, path)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert str(path) in err and cause in err


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (
            (
                "=LDR  00000nz  a2200000n  4500\n=008  "
                "860211i|\\anannbabn\\\\\\\\\\\\\\\\\\\\|a\\ana\\\\\\\\\\\\\n=150  \\\\$aCarnival"
            ),
            "MARC 21 authority",
        ),
        ("=LDR  00000nam a2200000 a 4500\n=100  1\\$aBor\n=245  10$aPesmi", "MARC 21 bibliographic"),
        ("=LDR  00000nam0 2200000   450 \n=200  1\\$aPesmi$fMatej Bor", "UNIMARC bibliographic"),
        ("001 123\n100 1# $aTwain, Mark, $d1835-1910\n400 1# $aClemens, Samuel", "MARC 21 authority"),
        ("101 0# $aslv\n200 1# $aPesmi $fMatej Bor\n210 ## $aLjubljana", "UNIMARC bibliographic"),
        ("001 ## $an $ba $cm $d0\n200 0# $aPesmi $fMatej Bor", "COMARC/B bibliographic"),
    ],
)
def test_other_marc_formats_are_refused_by_name(comarca, file, text, name):
    outcome = comarca("audit", file(text))
    assert outcome.status == 2 and name in outcome.err


def test_a_foreign_record_among_ours_is_reported(file):
    ids, losses = read(file(topic(1, "A"), topic(2, "B"), "=LDR  00000nam a2200000 a 4500\n=245  10$aPesmi"))
    assert ids == ["1", "2"] and "MARC 21 bibliographic" in losses[0].message


def test_entities_are_never_expanded(comarca, file):
    secret = file("hidden")
    declaration = f'<!DOCTYPE collection [<!ENTITY a "lol"><!ENTITY b SYSTEM "{secret.as_uri()}">]><collection'
    status, out, err = comarca(
        "convert",
        file(thousand("xml").decode().replace("<collection", declaration).replace("Čebela", "&a;&b;")),
    )
    assert (status, out) == (2, "") and "entities are never expanded" in err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("start", "filler"),
    [
        (b'<collection><record><datafield tag="250"><subfield code="a">', b"x"),
        (b"<collection>", b" "),
        (b"<collection>", b"<a>"),
        (b"250 ## $a", b"x"),
        (
            b"250 ## $aA\n",
            b"450 ## $aBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB\n",
        ),
        (b'[{"fields": ', b"["),
        (b"00100     2200037   450 250001000000\x1e", b"x"),
    ],
)
def test_a_gzip_bomb_is_refused_in_bounded_memory(file, start, filler):
    path = file(gzip.compress(start), gzip.compress(filler * (4_000_000 // len(filler))) * 1000)  # 4 GB
    tracemalloc.start()
    try:
        with pytest.raises(comarca_graph.ComarcaError, match="over the limit"):
            comarca_graph.audit(path)
        assert tracemalloc.get_traced_memory()[1] < 10 * cutting.MAX_SEARCH
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "text",
    [
        topic(2, "B", *["450 ## $ax"] * cutting.MAX_FIELDS),
        topic(2, "B" * cutting.MAX_RECORD),
    ],
    ids=["fields", "size"],
)
@pytest.mark.slow
def test_a_record_over_a_limit_costs_only_itself(file, text):
    ids, losses = read(file(topic(1, "A"), text, topic(3, "C")))
    assert ids == ["1", "3"] and "over the limit" in losses[0].message


def test_deep_nesting_is_refused(file):
    good = json.dumps({"fields": [{"250": {"subfields": [{"a": "A"}]}}]})
    assert "nested too deep" in read(file(good, '\n{"fields": ', "[" * 100_000))[1][0].message
    assert "nested more than" in read(file(SGC_EXAMPLE.read_bytes(), "<a>" * 100))[1][0].message


def test_a_record_too_long_for_iso_2709_is_refused_by_name(comarca, file, tmp_path):
    outcome = comarca("convert", file(topic(7, "x" * 10_000)), "-o", tmp_path / "out.mrc")
    assert outcome.status == 2 and "record 7" in outcome.err
    assert [path.name for path in tmp_path.iterdir()] == ["records-1"]


@pytest.mark.parametrize("form", ["xml", "mrc"])
def test_a_control_character_that_a_form_cannot_hold_is_announced(comarca, file, tmp_path, form):
    outcome = comarca("convert", file("=000  \\\\$x7\n=250  \\\\$aA{U+001E}B"), "-o", tmp_path / f"out.{form}")
    assert "record 7" in outcome.err
    assert fields_of(tmp_path / f"out.{form}")[0][1].get("a") == "A␞B"


def test_undecodable_bytes_are_quoted_as_replacement_characters(comarca, file):
    path = file(b"Ti\x80tle\n\n=000  \\\\$x1\n=250  \\\\$aPust\n\nwre\x80ck\n")
    outcome = comarca("audit", path, "--encoding", "utf-8", "--format", "json")
    assert "Ti\ufffdtle" in outcome.err and "wre\ufffdck" in outcome.json["findings"][0]["message"]
