"""Input that could be misread in silence, and folders that hold more than records."""

import io
import sqlite3
import zipfile

import pytest
from cases import FAULTS_EXAMPLE, SGC_EXAMPLE, fields_of, person, reading_of, topic, unimarc, zipped
from openpyxl import load_workbook
from test_harvests import item, marc, page, read, sru

import comarca_graph
from comarca_graph.display.language import CATALOGUES
from comarca_graph.files.forms.lines import typed
from comarca_graph.records.model import Field

INTERMARC = """<collection><record><leader>00000c0 am22000272  45  </leader>
<controlfield tag="001">FRBNF100000022</controlfield>
<datafield tag="166" ind1=" " ind2=" "><subfield code="w">....b.fre.</subfield>
<subfield code="a">Cerfs</subfield></datafield>
<datafield tag="202" ind1=" " ind2=" "><subfield code="a">Une note</subfield></datafield></record></collection>"""


def test_intermarc_is_refused_by_name(comarca, file):
    outcome = comarca("audit", file(INTERMARC))
    assert outcome.status == 2 and "holds INTERMARC records" in outcome.err


@pytest.mark.parametrize("text", [unimarc(1, "300 ## $aA"), person(1, "A").replace("200 #1", "300 0#")])
@pytest.mark.parametrize("job", [comarca_graph.audit, comarca_graph.check])
def test_a_live_record_without_a_heading_is_one_error(file, job, text):
    findings = job(file(text)).findings
    assert [finding.severity for finding in findings if finding.tag == "2XX"] == ["error"]


@pytest.mark.parametrize("leader", [" dx j22 3 45 ", "dx  j22     3  450 ", "00000dx j22 450", "dx j22"])
def test_a_leader_that_has_lost_its_numbers_keeps_its_status(file, leader):
    (record,) = reading_of(file(marc(1, "A").replace("00000nx  j2200000   450 ", leader))).records()
    assert record.leader[5:12] == "dx  j22"


def test_a_leader_whose_codes_cannot_be_placed_is_reported(file):
    _, losses = read(
        file(f"<collection>{marc(1, 'A')}{marc(2, 'B').replace('00000nx  j2200000', 'dx j')}</collection>")
    )
    assert len(losses) == 1 and "status is not known" in losses[0]


def answered(text, *, on="", asked="", gives=None, size=""):
    """Gives a page its response date and its resumption tokens."""
    text = text.replace(
        "<request>", f"<responseDate>{on}</responseDate><request{asked and f' resumptionToken={asked!r}'}>"
    )
    if gives is not None:
        token = f"<resumptionToken{size and f' completeListSize={size!r}'}>{gives}</resumptionToken>"
        text = text.replace("</ListRecords>", f"{token}</ListRecords>")
    return text


A, B = page(item(1, 1, "A")), page(item(2, 1, "B"))


def counted(total, *records):
    return sru(*records).replace("<s:records>", f"<s:numberOfRecords>{total}</s:numberOfRecords><s:records>")


@pytest.mark.parametrize(
    ("pages", "is_unfinished"),
    [
        ([answered(A, gives="t1")], True),
        ([answered(A, gives="t1"), answered(B, asked="t1", gives="t2")], True),
        ([answered(A, gives="t1"), answered(B, asked="t2", gives="")], True),
        ([answered(A, gives="t1", size="3"), answered(B, gives="")], True),
        ([counted(2, marc(1, "A"))], True),
        ([answered(A, gives="t1", size="2"), answered(B, asked="t1", gives="")], False),
        ([answered(A, gives="t1"), B], False),
        ([counted(2, marc(1, "A")), counted(2, marc(2, "B"))], False),
    ],
)
def test_an_unfinished_harvest_gets_a_notice(file, caplog, pages, is_unfinished):
    assert read(*map(file, pages))[1] == []
    assert ("UNFINISHED" in caplog.text) == is_unfinished


@pytest.mark.parametrize("order", [1, -1])
def test_among_equal_datestamps_the_later_response_counts(file, order):
    pages = [
        answered(page(item(1, 1, name)), on=f"2024-01-{day}T00:00:00Z") for name, day in (("B", "09"), ("A", "10"))
    ]
    assert read(*map(file, pages[::order]))[0] == [("1", "A", "n")]


def test_versions_that_no_date_tells_apart_get_a_notice_and_do_not_depend_on_names(file, caplog):
    one, other = file(page(item(1, 1, "A"))), file(page(item(1, 1, "B")))
    assert read(one, other) == read(other, one) and "do not tell which version" in caplog.text


def test_an_oai_identifier_is_the_same_item_at_any_address(file):
    later = page(item(1, 2, "New"), item(2, 2), repository="https://x.example/oai")
    assert read(file(page(item(1, 1, "Old"), item(2, 1, "Gone"))), file(later))[0] == [
        ("1", "New", "n"),
        ("2", "Gone", "d"),
    ]


def test_a_diagnostic_that_lost_nothing_is_a_notice(comarca, file):
    warning = "<s:diagnostics><diagnostic><message>Sort not supported</message></diagnostic></s:diagnostics>"
    outcome = comarca("convert", file(sru(marc(1, "A"), after=warning)))
    assert outcome.status == 0 and "Sort not supported" in outcome.err


def test_backslashes_in_an_archive_part_folders(file):
    path = file(zipped({"d\\": "", "d\\a.txt": topic(1, "A"), "d\\Thumbs.db": "x"}), name="p.zip")
    assert [record.file for record in reading_of(path).records()] == [f"{path}/d/a.txt"]


@pytest.mark.parametrize(
    ("name", "encoding"), [("češnje", "cp852"), ("Łódź", "cp852"), ("août_è", "cp437"), ("žaba", "utf-8")]
)
def test_a_members_name_in_an_old_code_page(file, name, encoding):
    written = name.encode(encoding)
    archive = zipped({"X" * len(written): topic(1, "A")}).replace(b"X" * len(written), written)
    assert next(reading_of(file(archive)).records()).file.endswith(f"/{name}")


def test_a_damaged_member_is_blamed_and_not_the_output(comarca, file, tmp_path):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("a.txt", topic(1, "A"))
    outcome = comarca("convert", file(stream.getvalue().replace(b"BZh9", b"XXXX")), "-o", tmp_path / "out.ttl")
    assert outcome.status == 2 and "a.txt" in outcome.err and "out.ttl" not in outcome.err


def test_a_folder_may_hold_our_own_files(comarca, tmp_path):
    (tmp_path / "records.xml").write_bytes(FAULTS_EXAMPLE.read_bytes())
    (tmp_path / "mine.rq").write_text("SELECT * {}")
    (tmp_path / "README.txt").write_text("The export of January.")
    for extension in ("txt", "json", "csv", "xlsx", "html"):
        comarca("check", tmp_path, "-o", tmp_path / f"report.{extension}")
        comarca("fix", tmp_path, "--dry-run", "--report", tmp_path / f"repairs.{extension}")
        comarca("diff", tmp_path, SGC_EXAMPLE, "-o", tmp_path / f"changes.{extension}")
    outcome = comarca("audit", tmp_path, "-o", tmp_path / "report.json")
    assert outcome.status == 1 and "14 records" in outcome.err
    assert outcome.err.count("passed over 17 files") == 1


@pytest.mark.parametrize(("name", "text"), [("page7.xml", "<html>Error</html>"), ("a.mrc", "rubbish"), ("a.txt", "")])
def test_a_file_that_may_be_a_damaged_export_is_never_passed_over(comarca, tmp_path, name, text):
    (tmp_path / "records.txt").write_text(topic(1, "A"))
    (tmp_path / name).write_text(text)
    outcome = comarca("audit", tmp_path)
    assert outcome.status == 2 and name in outcome.err


def test_an_answer_without_columns_makes_a_workbook(comarca, tmp_path):
    assert comarca("query", FAULTS_EXAMPLE, "-q", "SELECT * {}", "-o", tmp_path / "a.xlsx").status == 0
    assert load_workbook(tmp_path / "a.xlsx").sheetnames == ["Results"]


def test_a_cure_shows_a_backslash_as_it_is(file):
    field = Field("500", " 1", [("3", "IT\\ICCU\\1"), ("a", "A")])
    assert typed(field) == "500 #1 $3 IT\\ICCU\\1 $a A"
    assert fields_of(file(person(1, "B", typed(field))))[0][-1] == field


@pytest.mark.parametrize("asked", ["sr-Latn", "sr-latn-RS,en;q=0.5", "sr"])
def test_a_language_with_a_script_is_chosen_from_the_browsers(web_client, tmp_path, monkeypatch, asked):
    (tmp_path / "sr-Latn.po").write_bytes((CATALOGUES / "sl.po").read_bytes())
    monkeypatch.setenv("COMARCA_LOCALE", str(tmp_path))
    assert '<html lang="sr-Latn"' in web_client(FAULTS_EXAMPLE).get("/", headers={"Accept-Language": asked}).text


@pytest.mark.slow
def test_sqlite_without_full_text_search_is_named(comarca, example_store, tmp_path, monkeypatch):
    class WithoutFts5(sqlite3.Connection):
        def execute(self, query, *values):
            if "MATCH" in query:
                raise sqlite3.OperationalError("no such module: fts5")
            return super().execute(query, *values)

        def executescript(self, script):
            return super().executescript(script.replace("fts5", "fts_absent"))

    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *values, **options: connect(*values, factory=WithoutFts5, **options))
    assert "built without FTS5" in comarca("search", "pust", example_store).err
    assert "built without FTS5" in comarca("load", FAULTS_EXAMPLE, "--store", tmp_path / "store").err
