"""The picture of a file's health: its figures, their course, and where they are shown."""

import csv
import datetime
import io
import json
import shutil

import lxml.html
import openpyxl
import pytest
from cases import FAULTS_EXAMPLE, ROOT, body, link, person, topic
from test_work_list import terms

import comarca_graph

HEADER = "date,database,live,sound,errors,warnings,checks_run\n"
TODAY = datetime.date.today().isoformat()


def health(path, database="sgc", **options):
    return comarca_graph.check(path, **options).summary["databases"][database]["health"]


def overview_in(html):
    (section,) = lxml.html.fromstring(html).find_class("overview")
    return " ".join(section.text_content().split())


def test_a_sound_record_is_live_and_has_no_error_or_warning(file):
    records = [
        person(1, "Dve", "101 ## $axyz", "102 ## $axyz"),
        person(2, "Samo v vednost", "500 #1 $aNekdo"),
        person(3, "Izbrisan", "101 ## $axyz", status="d", by="2"),
        body(4, "Zavod"),
    ]
    figures = health(file(*records), "conor")
    assert (figures["live"], figures["sound"], figures["checks"]) == (3, 2, {"invalid-code": 3})
    assert figures["by_type"] == {"Person": {"live": 2, "sound": 1}, "CorporateBody": {"live": 1, "sound": 1}}


def test_what_is_true_of_most_records_is_coverage_and_not_in_the_headline(comarca, file):
    path = file(*terms(30, with_udc=4))
    figures = health(path)
    assert (figures["sound"], figures["warning"], figures["coverage"]["udc"]) == (29, 1, {"records": 4, "of": 30})
    assert comarca("check", path).out.splitlines()[-1] == (
        "30 records: 0 errors, 1 warning, 0 for information. Besides, 1 fact is true of most records (26 warnings)."
    )
    outcome = comarca("check", path, "--only", "missing-mask-field", "--fail-on", "warning", "--format", "json")
    assert outcome.status == 1 and outcome.json["summary"]["warning"] == 26


def test_the_coverage_of_subjects(file):
    rich = ("675 ## $a39", "750 ## $2sgce $8eng $aCarnival", "450 ## $2lc $3sh 85020377 $aCarnival", link(2, "g", "B"))
    poor = ("750 ## $8ger $aFasching", "450 ## $2lc $aFairs", "550 ## $5g $aC")
    records = [
        topic(1, "Pust", *rich),
        topic(2, "B", *poor),
        topic(3, "C", kind="y"),
        topic(4, "D", status="d", by="1"),
    ]
    half = {"records": 1, "of": 2}
    assert health(file(*records))["coverage"] == dict.fromkeys(["english", "udc", "other_system", "broader"], half)


def test_the_coverage_of_people_and_what_a_public_store_cannot_tell(file, tmp_path):
    rich = ("010 ## $a0000000121032683", "810 ## $aSBL", "017 7# $aQ1 $2wikidata")
    path = file(person(1, "Bor $f1913-1993", *rich), person(2, "Kos", "190 11 $a1800"), person(3, "Mak"), body(4, "Z"))
    assert health(path, "conor")["coverage"] == {
        "other_system": {"records": 1, "of": 4},
        "dates": {"records": 2, "of": 3},
        "isni": {"records": 1, "of": 3},
        "source": {"records": 1, "of": 3},
    }
    assert "source" not in health(comarca_graph.load(path, tmp_path / "store", public=True), "conor")["coverage"]


def test_the_report_the_workbook_and_the_page_open_with_the_overview(comarca, web_client, tmp_path):
    for name in ("report.html", "report.xlsx"):
        comarca("check", FAULTS_EXAMPLE, "-o", tmp_path / name)
    text = overview_in((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "38.5% Live records with no error or warning: 5 of 13 6 Errors 4 Warnings" in text
    assert "A UDC number 12 of 13 92.3%" in text and text == overview_in(
        web_client(FAULTS_EXAMPLE).get("/findings").text
    )
    rows = [row[:3] for row in openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0].values]
    assert ("Live records with no error or warning", 5, 13) in rows and ("A UDC number", 12, 13) in rows


def overview_after_fix(comarca, tmp_path, baseline):
    comarca("fix", FAULTS_EXAMPLE, "-o", tmp_path / "fixed.xml")
    comarca("check", tmp_path / "fixed.xml", "--baseline", baseline, "-o", tmp_path / "report.html")
    return overview_in((tmp_path / "report.html").read_text(encoding="utf-8"))


def test_with_a_baseline_each_figure_has_its_before_and_is_still_of_the_whole_file(comarca, tmp_path):
    comarca("check", FAULTS_EXAMPLE, "-o", tmp_path / "known.json")
    text = overview_after_fix(comarca, tmp_path, tmp_path / "known.json")
    assert "53.8% was 38.5% Live records" in text and "5 was 6 Errors 3 was 4 Warnings" in text
    assert "Link to a deleted record 0 was 1" in text and "A broader term 10 of 13 76.9% was 69.2%" in text
    assert "compare with care" not in text


def test_a_baseline_that_cannot_be_compared_says_so(comarca, tmp_path):
    assert "has no figures" in overview_after_fix(comarca, tmp_path, ROOT / "tests" / "stored" / "baseline-1.json")
    comarca("audit", FAULTS_EXAMPLE, "-o", known := tmp_path / "known.json")
    assert "compare with care" in overview_after_fix(comarca, tmp_path, known)
    report = json.loads(known.read_bytes())
    report["summary"]["databases"]["sgc"]["health"]["live"] = "<b>"
    known.write_text(json.dumps(report))
    assert "not a baseline" in comarca("audit", FAULTS_EXAMPLE, "--baseline", known).err


def test_a_history_has_one_row_for_each_day_and_database(comarca, file, tmp_path):
    history = tmp_path / "history.csv"
    comarca("check", FAULTS_EXAMPLE, "--history", history)
    comarca("check", file(person(1, "Bor")), "--history", history)
    comarca("fix", FAULTS_EXAMPLE, "-o", tmp_path / "fixed.xml")
    comarca("check", tmp_path / "fixed.xml", "--history", history, "--severity", "error")
    rows = list(csv.DictReader(io.StringIO(history.read_text(encoding="ascii"))))
    assert [[row[key] for key in ("date", "database", "live", "sound", "warnings", "udc")] for row in rows] == [
        [TODAY, "sgc", "13", "7", "3", "12"],
        [TODAY, "conor", "1", "1", "0", ""],
    ]


def test_a_history_of_format_1_is_kept_and_drawn(comarca, tmp_path):
    """Never make tests/stored/history-1.csv anew."""
    stored = ROOT / "tests" / "stored" / "history-1.csv"
    history = shutil.copy(stored, tmp_path)
    comarca("check", FAULTS_EXAMPLE, "--history", history, "--lang", "sl", "-o", tmp_path / "report.html")
    comarca("check", FAULTS_EXAMPLE, "--history", history, "-o", tmp_path / "report.xlsx")
    earlier = stored.read_text(encoding="utf-8").splitlines()
    assert (tmp_path / stored.name).read_text(encoding="utf-8").splitlines()[:-1] == earlier
    page = lxml.html.parse(tmp_path / "report.html")
    assert [len(line.get("points").split()) for line in page.iter("polyline")] == [len(earlier)] * 3
    assert "1. 9. 2025: 20,0 %" in overview_in((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert len(openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[0]._charts) == 1


def test_a_history_that_excel_has_saved_keeps_its_form_and_its_notes(comarca, file):
    saved = (HEADER.replace(",", ";").strip() + ";opomba\r\n1. 02. 2025;sgc;10;2;5;6;90;začetek\r\n").encode("cp1250")
    history = file(saved, name="history.csv")
    assert comarca("audit", FAULTS_EXAMPLE, "--history", history).status == 1
    _, old, new = history.read_bytes().splitlines()
    assert old.startswith(saved.splitlines()[1]) and new.startswith(f"{TODAY};sgc;13;".encode())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("check,severity\nbroken-link,error\n", "is no history"),
        (HEADER + "2/1/2025,sgc,10,2,5,6,90\n", "line 2: needs"),
        (HEADER + "2025-02-01,sgc,10,2\n", "line 2: needs"),
        (HEADER + "2025-02-01,sgc,10,11,5,6,90\n", "line 2: needs"),
    ],
)
def test_a_file_that_is_not_understood_is_never_written_over(comarca, file, text, cause):
    history = file(text, name="history.csv")
    outcome = comarca("check", FAULTS_EXAMPLE, "--history", history)
    assert outcome.status == 2 and cause in outcome.err and history.read_text() == text


def test_a_damaged_input_leaves_no_counts(comarca, file, tmp_path):
    outcome = comarca("check", file(FAULTS_EXAMPLE.read_bytes()[:3000]), "--history", tmp_path / "history.csv")
    assert "gets no counts" in outcome.err and not (tmp_path / "history.csv").exists()


def test_a_report_is_a_table_in_a_notebook_and_in_pandas(file):
    report = comarca_graph.audit(file(topic(1, "<b>", link(9, "z", "X"))), only="broken-link")
    table = lxml.html.fromstring(report._repr_html_())
    assert table.findtext("caption").startswith("1 record: 1 error") and "<b>" in table.text_content()
    frame = report.to_pandas()
    assert frame.loc[0].to_dict() == report.findings[0].as_dict()
    assert list(comarca_graph.audit(file(person(1, "A"))).to_pandas().columns) == list(frame.columns)
