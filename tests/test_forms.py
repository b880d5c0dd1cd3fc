"""Every form and encoding gives the same records."""

import gzip
import io
import json
import re
import shutil
import subprocess
import unicodedata
from xml.sax.saxutils import escape

import pymarc
import pytest
from cases import CONOR_EXAMPLE, SGC_EXAMPLE, fields_of, in_process, iso2709, needs_yaz, person, topic

import comarca_graph
from comarca_graph.records.model import Field

XML = SGC_EXAMPLE.read_text(encoding="utf-8")
RECORDS = re.findall("<record>.*?</record>", XML, re.DOTALL)
SLIM = 'xmlns="http://www.loc.gov/MARC21/slim"'
BOR = [
    Field("000", "  ", [("x", "123")]),
    Field("001", "  ", [("a", "n"), ("b", "x"), ("c", "a")]),
    Field("200", " 1", [("a", "Bor"), ("b", "Matej")]),
    Field("300", "0 ", [("a", "Pesnik, dramatik in prevajalec.")]),
]


def prefixed(text, prefix):
    return re.sub(r"<(/?)(?=[a-z])", rf"<\1{prefix}:", text)


def sru(records):
    inner = "".join(
        f"<zs:record><zs:recordSchema>x</zs:recordSchema><zs:recordData>{r}</zs:recordData></zs:record>"
        for r in records
    )
    return f'<zs:searchRetrieveResponse xmlns:zs="urn:sru"><zs:records>{inner}</zs:records></zs:searchRetrieveResponse>'


XML_FORMS = {
    "no namespace": XML.replace(f" {SLIM}", ""),
    "prefix": prefixed(XML, "marc").replace("xmlns=", "xmlns:marc="),
    "MarcXchange": prefixed(XML, "mx")
    .replace(SLIM, 'xmlns:mx="info:lc/xmlns/marcxchange-v2"')
    .replace("<mx:record>", '<mx:record format="UNIMARC" type="Authority">'),
    "bare records": "\n".join(RECORDS),
    "two files joined": "".join(
        f'<?xml version="1.0"?><collection>{"".join(part)}</collection>' for part in (RECORDS[:5], RECORDS[5:])
    ),
    "OAI-PMH": '<OAI-PMH xmlns:xsi="urn:xsi"><ListRecords><record><header status="deleted"/></record>'
    + "".join(
        f"<record><header><identifier>1</identifier></header><metadata>{r}</metadata></record>" for r in RECORDS
    ).replace("<record>\n", '<record xsi:schemaLocation="a b">\n')
    + "</ListRecords></OAI-PMH>",
    "SRU": sru(RECORDS),
    "SRU, packed as strings": sru(map(escape, RECORDS)),
    "SRU, packed as CDATA": sru(f"<![CDATA[{record}]]>" for record in RECORDS),
    "comments": XML.replace("  <record>", f"<!-- {RECORDS[0]} --><record><!-- </record> -->"),
    "CDATA and references": XML.replace(">Pust<", "><![CDATA[Pust]]><").replace("č", "&#x10D;").replace("š", "s&#780;"),
    "single quotes": XML.replace('"', "'"),
    "plain DOCTYPE": XML.replace("<collection", '<!DOCTYPE collection SYSTEM "absent.dtd"><collection'),
    "CRLF": XML.replace("\n", "\r\n"),
    "CR": XML.replace("\n", "\r"),
    "NFD": unicodedata.normalize("NFD", XML),
}


@pytest.mark.parametrize("form", XML_FORMS)
def test_xml_forms(file, form):
    assert fields_of(file(XML_FORMS[form])) == fields_of(SGC_EXAMPLE)


@pytest.mark.parametrize("example", [SGC_EXAMPLE, CONOR_EXAMPLE])
@pytest.mark.parametrize("form", ["xml", "mrc", "mrk", "json"])
def test_each_form_gives_the_same_graph_whatever_its_name(comarca, file, tmp_path, example, form):
    assert comarca("convert", example, "-o", tmp_path / f"out.{form}").status == 0
    data = (tmp_path / f"out.{form}").read_bytes()
    for path in (file(data, name="records.dat"), file(gzip.compress(data), name="packed.txt")):
        assert comarca("convert", path) == comarca("convert", example)


@pytest.mark.parametrize("form", ["xml", "mrk", "json"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1250", "iso8859-2"])
@pytest.mark.slow
def test_encodings_give_the_same_graph(comarca, file, form, encoding):
    text = comarca("convert", SGC_EXAMPLE, "--format", form).out.replace("\n", "\r\n")
    outcome = comarca("convert", file(text.encode(encoding)))
    assert (outcome.status, outcome.out) == (0, comarca("convert", SGC_EXAMPLE).out)
    said = {"cp1250": "read as windows-1250", "iso8859-2": "read as ISO 8859-2"}.get(encoding)
    assert said in outcome.err if said else outcome.err == ""


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Žužek Češnovar", "cp1250"), ("Žužek Češnovar", "iso8859-2"), ("Йовков Йордан", "cp1251")],
)
def test_legacy_encodings_in_iso_2709(file, name, encoding):
    data = iso2709(("000", b"  \x1fx1"), ("200", b" 1\x1fa" + name.encode(encoding)))
    assert fields_of(file(data))[0][1].get("a") == name


def test_iso_5426_where_the_record_declares_it(file):
    data = iso2709(
        ("001", b"1"),
        ("100", b"  \x1fa20200101afrey0103    ba0"),
        ("200", b" 1\x1fa\xcfZi\xcfzek\x1fb\x88L'\x89\xc2Emile \xe2or\xf2e"),
        leader="00000nx  a2200000   450 ",
    )
    _, general, name = fields_of(file(data))[0]
    assert name.subfields == [("a", "Žižek"), ("b", "\x88L'\x89Émile Đorđe")]
    assert general.get("a") == "20200101afrey50      ba0"


def test_letters_that_could_come_out_wrong_need_an_encoding(comarca, file):
    path = file(person(1, "Kovačič").encode("cp1250"))
    outcome = comarca("audit", path)
    assert outcome.status == 2 and "give --encoding" in outcome.err
    assert "Kovačič" in comarca("convert", path, "--encoding", "windows-1250").out
    assert "Kovaèiè" in comarca("convert", path, "--encoding", "latin-1").out
    assert "no known encoding" in comarca("audit", path, "--encoding", "klingon").err


def test_a_declaration_that_the_bytes_contradict(comarca, file):
    assert "give --encoding" in comarca("audit", file(XML.replace("UTF-8", "ISO-8859-2").encode("cp1250"))).err
    assert fields_of(file(XML.replace("UTF-8", "windows-1250"))) == fields_of(SGC_EXAMPLE)
    assert fields_of(file(XML.replace("UTF-8", "windows-1250").encode("cp1250"))) == fields_of(SGC_EXAMPLE)


def test_a_legacy_byte_after_a_long_ascii_start_is_reported(comarca, file):
    outcome = comarca("convert", file(*(topic(n, "x" * 2000) for n in range(600)), topic(600, "Šola").encode("cp1250")))
    assert outcome.status == 1 and "record 600" in outcome.err and "--encoding" in outcome.err


@pytest.mark.parametrize(
    "text",
    [
        "ID=123\n001 ## $an $bx $ca\n200 #1 $aBor $bMatej\n300 0# $aPesnik, dramatik in prevajalec.",
        (
            "Moji zapisi\n\nID=123\n001 □□ $a n $b x $c a\n200 □1 $a Bor $b Matej\n300 0□ $a Pesnik, dramatik\n  "
            "  in prevajalec.\n"
        ),
        "000 $x123\n001 __ $an$bx$ca\n200 _1$aBor$bMatej\n300 0_$aPesnik, dramatik\nin prevajalec.",
        (
            "000    $x 123\r\n001    $a n $b x $c a\r\n200  1 $a Bor $b Matej\r\n300 0  $a Pesnik, dramatik in "
            "prevajalec.\r\n"
        ),
        "000\t\t$x123\n\n001\t\t$an $bx $ca\n\n200\t1\t$aBor $bMatej\n\n300\t0\t$aPesnik, dramatik in prevajalec.",
        "000 \\\\ ‡x123\r001 \\\\ ‡an ‡bx ‡ca\r200 \\1 ‡aBor ‡bMatej\r300 0\\ ‡aPesnik, dramatik in prevajalec.",
        "=000\xa0\xa0##$x123\n=001\t\\\\$an$bx$ca\n=200 _1$aBor$bMatej\n=300  0 $aPesnik, dramatik in prevajalec.",
        "=000  \\\\$x123\n=001  \\\\$an$bx$ca\n=200  \\1$aBor$bMatej\n=300  0\\$aPesnik, dramatik in prevajalec.\n",
    ],
)
def test_text_as_people_type_it(file, text):
    assert fields_of(file(text)) == [BOR]
    assert fields_of(file(text.removeprefix("Moji zapisi\n\n"), "\n\n", text.removeprefix("Moji zapisi\n\n"))) == [
        BOR,
        BOR,
    ]


def test_records_with_no_blank_line_between_them(file):
    assert len(fields_of(file((topic(1, "A") + topic(2, "B") + topic(None, "C")).replace("\n\n", "\n")))) == 3


HEAD = "001 ## $an $bx $ca\n100 ## $ba $cslv $gba\n"


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}200 #1 $aBor\nID=1\n\n{HEAD}200 #1 $aKos\nID=2",
        f"ID=1\n{HEAD}200 #1 $aBor\nID=2\n{HEAD}200 #1 $aKos",
        f"{HEAD}000 ## $x1\n200 #1 $aBor\n\n{HEAD}ID=2\n200 #1 $$aKos",
        f"Zapis 1\nID=1\n{HEAD}200 #1 $aBor\n300 0# ‡aGlej\n  ID=55 v bazi\n\nZapis 2\n\nID=2\n{HEAD}200 #1 ‡7ba $aKos",
        (
            "=LDR  00000\n=001  \\\\$an\n=000  \\\\$x1\n=200  \\1$aBor\n=LDR  00000\n=200  \\1$aKos\n=001  "
            "\\\\$an\n=000  \\\\$x2"
        ),
    ],
)
def test_an_id_stays_with_its_record_wherever_it_stands(file, text):
    assert dict(comarca_graph.to_networkx(file(text)).nodes(data="label")) == {"conor/1": "Bor", "conor/2": "Kos"}


def test_an_id_between_unspaced_records_belongs_to_the_second(file):
    graph = comarca_graph.to_networkx(file(f"{HEAD}200 #1 $aBor\nID=2\n{HEAD}200 #1 $aKos"))
    assert graph.nodes["conor/2"]["label"] == "Kos"


@pytest.mark.parametrize(
    "line",
    [
        "400 #1 Pavšič $bVladimir",
        "830 ## Tajna opomba",
        "  830 ## Tajna opomba",
        "400 #1 |a Pavšič",
        "400: #1 $aP",
        "500. #1 $32 $aKos",
        "400 -1 $aP",
        "007 v romanih",
        "ID 2",
        "ID=2 (Kos)",
        "\n400 #1 Pavšič, Vladimir",
        "\nDrugi odstavek\n\n400 #1 $aP",
        "\nID=7\n\nID=8\n200 #1 $aP",
        "\n001 ## |an |bx |ca\n200 #1 $aKos",
    ],
)
def test_a_line_that_is_no_field_is_never_passed_over(comarca, file, line):
    outcome = comarca("convert", file(person(9, "Kos"), f"ID=1\n{HEAD}200 #1 $aBor\n{line}\n"))
    assert outcome.status == 1 and "NOT READ WHOLE" in outcome.err and "Tajna" not in outcome.out


def test_a_refusal_names_the_line_and_an_unindented_wrap_is_announced(comarca, file):
    assert (
        'line 4, "400 -1 $aP"'
        in comarca("convert", file("ID=1\n200 #1 $aBor\n300 0# $aA\n400 -1 $aP\n\n", person(2, "Kos"))).err
    )
    assert (
        'line 3 was taken to continue the line above: "Zapis 2"'
        in comarca("convert", file("ID=1\n200 #1 $aBor\nZapis 2")).err
    )


def test_marcedit_mnemonics(file):
    assert fields_of(file("=250  \\\\$a{caron}Solski {dollar}5 {lcub}x{rcub}"))[0][0].get("a") == "Šolski $5 {x}"


def test_text_without_subfield_marks_is_called_ambiguous(comarca, file):
    whole = comarca("audit", file("001 □□ an bx ca\n200 □1 aBor bMatej\n"))
    assert whole.status == 2 and "ambiguous" in whole.err
    one_line = comarca("audit", file(person(1, "Kos"), person(2, "Bor", "400 #1 aPavšič bVladimir")))
    assert one_line.status == 1 and "ambiguous" in one_line.out


def test_json_by_lines_and_pretty(comarca, file):
    records = comarca("convert", SGC_EXAMPLE, "--format", "json").json
    assert fields_of(file("\n".join(map(json.dumps, records)))) == fields_of(SGC_EXAMPLE)
    assert fields_of(file(json.dumps(records, indent=2, sort_keys=True))) == fields_of(SGC_EXAMPLE)


def test_a_folder_and_standard_input(comarca, tmp_path):
    (tmp_path / "sub").mkdir()
    shutil.copy(SGC_EXAMPLE, tmp_path / "a")
    shutil.copy(CONOR_EXAMPLE, tmp_path / "sub" / "b")
    (tmp_path / ".DS_Store").write_text("x")
    assert comarca("convert", tmp_path) == comarca("convert", SGC_EXAMPLE, CONOR_EXAMPLE)
    piped = in_process("convert", "-", input=gzip.compress(SGC_EXAMPLE.read_bytes()))
    assert piped.stdout.decode() == comarca("convert", SGC_EXAMPLE).out


def test_pymarc_records_go_in_and_come_out(comarca, tmp_path):
    expected = set(comarca_graph.to_graph(CONOR_EXAMPLE))
    assert set(comarca_graph.to_graph(comarca_graph.read(CONOR_EXAMPLE))) == expected
    comarca("convert", CONOR_EXAMPLE, "-o", tmp_path / "conor.mrc")
    theirs = list(pymarc.MARCReader((tmp_path / "conor.mrc").read_bytes(), force_utf8=True))
    assert set(comarca_graph.to_graph(theirs)) == expected
    (tmp_path / "theirs.json").write_text("\n".join(record.as_json() for record in theirs))
    assert fields_of(tmp_path / "theirs.json") == fields_of(CONOR_EXAMPLE)


def test_records_whose_labels_pymarc_dropped_are_refused():
    with pytest.raises(comarca_graph.ComarcaError, match="record 1: its 000 is empty: pymarc drops its subfields"):
        comarca_graph.audit(pymarc.parse_xml_to_array(io.BytesIO(CONOR_EXAMPLE.read_bytes())))


@pytest.mark.parametrize(
    ("indicator", "code", "value"),
    [("0", "a", "x\udc80"), ("0", "\udc80", "x"), ("\udc80", "a", "x"), ("0", "a", b"x")],
    ids=["value", "code", "indicator", "bytes"],
)
def test_a_pymarc_record_with_undecoded_text_is_named(indicator, code, value, tmp_path):
    records = list(comarca_graph.read(CONOR_EXAMPLE))
    records[1].add_field(pymarc.Field("300", pymarc.Indicators(indicator, " "), [pymarc.Subfield(code, value)]))
    with pytest.raises(comarca_graph.ComarcaError, match=r"pymarc record 2: its 300 .* not decoded"):
        comarca_graph.load(records, tmp_path / "store")


@needs_yaz
@pytest.mark.parametrize("printed_as", ["line", "marcxml", "json"])
@pytest.mark.parametrize("example", [SGC_EXAMPLE, CONOR_EXAMPLE])
def test_yaz_reads_our_iso_2709_and_we_read_what_it_prints(comarca, file, tmp_path, example, printed_as):
    comarca("convert", example, "-o", tmp_path / "out.mrc")
    printed = subprocess.run(["yaz-marcdump", "-o", printed_as, tmp_path / "out.mrc"], capture_output=True, check=True)
    assert printed.stderr == b""
    assert fields_of(file(printed.stdout)) == fields_of(example)


def test_a_dollar_sign_in_yaz_output_is_text(file):
    text = "00100nx  a2200037   450 \n001 7\n100    $a 20200101afrey50      ba0\n250    $8 fre    $a US$5 bill $x  1 \n"
    assert fields_of(file(text))[0][2].subfields == [("8", "fre   "), ("a", "US$5 bill"), ("x", " 1 ")]


def test_spaces_around_ids_and_codes_do_not_break_links(file):
    text = (
        XML.replace('code="3">', 'code="3"> ')
        .replace('code="5">', 'code="5">\n ')
        .replace('code="x">', 'code="x">\xa0')
    )
    report = comarca_graph.check(file(text))
    assert {(finding.check, finding.severity) for finding in report.findings} == {("padded-code", "info")}
    assert report.summary["databases"]["sgc"]["links"]["broader"] == 109


def test_non_sort_marks_stay_out_of_comparisons_and_survive(comarca, file):
    path = file(
        topic(1, "≠Le ≠mal", "550 ## $32 $5z $aThe end"),
        topic(2, "\x88The \x89end", "550 ## $31 $5z $aLe mal"),
    )
    assert comarca_graph.audit(path).findings == []
    assert "≠Le ≠mal" in (xml := comarca("convert", path, "--format", "xml").out) and "\x88The \x89end" in xml


def test_the_id_is_000_x_then_control_001_then_the_id_line(file):
    text = (
        "ID=3\n000 ## $x1\n001 2\n250 ## $aA\n\nID=4\n001 2\n250 ## $aB\n\nID=3\n001 ## $ad $bx $cj $x9\n250 ## "
        "$aC\n\n001 ## $ad $bx $cj $x9\n250 ## $aD"
    )
    assert list(comarca_graph.to_networkx(file(text)))[:3] == ["sgc/1", "sgc/2", "sgc/3"]
    assert [(f.heading, f.severity) for f in comarca_graph.audit(file(text), only="missing-id").findings] == [
        ("D", "warning")
    ]


@pytest.mark.parametrize(
    ("records", "options", "database"),
    [
        ([person(1, "Bor")], [], "conor"),
        ([person(1, "Zevs", "152 ## $bsgc")], [], "sgc"),
        ([person(1, "Bor"), topic(2, "Pust")], [], "sgc"),
        ([person(1, "De la", kind="z")], [], "sgc"),
        ([topic(0, "Pust"), *(person(n, f"Bor {n}") for n in range(1, 50))], [], "conor"),
        ([person(1, "Bor")], ["--database", "sgc"], "sgc"),
    ],
)
def test_the_database_is_told_from_the_first_records(comarca, file, records, options, database):
    assert list(comarca("audit", file(*records), "--format", "json", *options).json["summary"]["databases"]) == [
        database
    ]
