"""What editors write in a work list lasts into the next one."""

import shutil
import subprocess

import openpyxl
import pytest
from cases import FAULTS_EXAMPLE, ROOT, link, topic

import comarca_graph

WORDS = {
    "en": ("editor", "decision", "note", "done", "not a fault"),
    "sl": ("redaktor", "odločitev", "opomba", "opravljeno", "ni napaka"),
}
CHECK, EDITOR, DECISION, NOTE, KEY = 4, 10, 11, 12, 15  # columns, from 0


def fill_in(path, **by_check):
    """Writes an editor, a decision and a note into the rows of these checks, whose IDs have _ for -."""
    book = openpyxl.load_workbook(path)
    for sheet in book.worksheets[1:3]:
        for row in sheet.iter_rows(min_row=2):
            for column, text in enumerate(by_check.get(str(row[CHECK].value).replace("-", "_"), ()), EDITOR):
                row[column].value = text
    book.save(path)


def change(path, how):
    book = openpyxl.load_workbook(path)
    how(book.worksheets[1])
    book.save(path)


def sort_backwards(sheet, columns=slice(None)):
    rows = list(sheet.iter_rows(min_row=2))
    values = [[cell.value for cell in row[columns]] for row in reversed(rows)]
    for row, own in zip(rows, values, strict=True):
        for cell, value in zip(row[columns], own, strict=True):
            cell.value = value


def written(path, sheet):
    """The editor, decision and note of each row that has any, by its check."""
    rows = list(openpyxl.load_workbook(path)[sheet].values)[1:]
    return {row[CHECK]: row[EDITOR : NOTE + 1] for row in rows if any(row[EDITOR : NOTE + 1])}


@pytest.fixture
def last(tmp_path):
    comarca_graph.check(FAULTS_EXAMPLE, output=tmp_path / "last.xlsx")
    return tmp_path / "last.xlsx"


def saved_by_libreoffice(path):
    folder = path.parent / "saved"
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx:Calc MS Excel 2007 XML",
        "--outdir",
        folder,
        path,
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return folder / path.name


NEEDS_LIBREOFFICE = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("soffice"), reason="no LibreOffice")]


@pytest.mark.parametrize("lang", WORDS)
@pytest.mark.parametrize("save", [lambda path: path, pytest.param(saved_by_libreoffice, marks=NEEDS_LIBREOFFICE)])
def test_a_filled_in_work_list_is_carried_into_the_next_run(comarca, tmp_path, lang, save):
    last, new = tmp_path / "last.xlsx", tmp_path / "new.xlsx"
    *headers, done, no_fault = WORDS[lang]
    comarca("check", FAULTS_EXAMPLE, "--lang", lang, "-o", last)
    assert list(next(openpyxl.load_workbook(last).worksheets[1].values)[EDITOR : NOTE + 1]) == headers
    fill_in(
        last,
        broken_link=("AB", None, "vprašaj NUK"),
        stale_heading=("CD", f" {no_fault.upper()} ", "tako je prav"),
        self_link=("AB", done),
        link_to_deleted=("CD", done),
        linkable_950=("EF",),
    )

    def sort_and_filter(sheet):
        sort_backwards(sheet)
        sheet.insert_cols(1)
        sheet.title = "Januar"
        for number in range(2, 8):
            sheet.row_dimensions[number].hidden = True

    change(last, sort_and_filter)
    comarca("fix", FAULTS_EXAMPLE, "--only", "link-to-deleted,missing-reciprocal", "-o", tmp_path / "fixed.xml")
    outcome = comarca("check", tmp_path / "fixed.xml", "--decisions", save(last), "-o", new)
    assert 'Left out as "not a fault": 1. Marked "done" but still there: 1.' in outcome.err
    assert written(new, "Work list") == {
        "broken-link": ("AB", None, "vprašaj NUK"),
        "self-link": ("AB", "marked done, but still there", None),
    }
    assert written(new, "Information") == {"linkable-950": ("EF", None, None)}
    assert written(new, "Set aside") == {"stale-heading": ("CD", "not a fault", "tako je prav")}


def test_decisions_last_through_runs_that_do_not_show_their_findings(comarca, last, tmp_path):
    fill_in(last, stale_heading=("CD", "not a fault"), missing_mask_field=("AB", None, "UDK"), self_link=("EF", "done"))
    comarca("check", FAULTS_EXAMPLE, "-o", known := tmp_path / "known.json")
    runs = [["audit", "--lang", "sl"], ["check", "--severity", "error"], ["check", "--baseline", known], ["check"]]
    for number, (command, *options) in enumerate(runs):
        comarca(command, FAULTS_EXAMPLE, *options, "--decisions", last, "-o", last := tmp_path / f"{number}.xlsx")
    assert written(last, "Set aside") == {"stale-heading": ("CD", "not a fault", None)}
    assert written(last, "Work list") == {
        "self-link": ("EF", "marked done, but still there", None),
        "missing-mask-field": ("AB", None, "UDK"),
    }


def test_what_is_no_fault_counts_nowhere_and_is_not_resolved(comarca, last):
    fill_in(last, self_link=("", "not a fault"))
    assert comarca("check", FAULTS_EXAMPLE, "--only", "self-link", "--decisions", last).status == 0
    known = comarca_graph.check(FAULTS_EXAMPLE)
    report = comarca_graph.check(FAULTS_EXAMPLE, decisions=last, baseline=known)
    assert report.resolved == [] and report.summary["databases"]["sgc"]["health"]["sound"] == 6


def test_the_terminal_points_out_what_is_still_there(comarca, last):
    fill_in(last, self_link=("AB", "done", "v torek"))
    assert (
        "editor: AB; marked done, but still there; v torek" in comarca("audit", FAULTS_EXAMPLE, "--decisions", last).out
    )


def test_findings_that_differ_only_in_their_field_are_told_apart(file, tmp_path):
    def fields(*variants, **options):
        path = file(topic(1, "A", *(f"450 0# $a{text}" for text in variants)))
        return [each.field for each in comarca_graph.validate(path, only="invalid-indicator", **options).findings]

    fields("Ena", "Dve", output=tmp_path / "last.xlsx")
    change(tmp_path / "last.xlsx", lambda sheet: sheet.cell(3, DECISION + 1, "not a fault"))
    assert fields("Tri", "Dve", "Ena", decisions=tmp_path / "last.xlsx") == ["450 0# $a Tri", "450 0# $a Ena"]


@pytest.mark.parametrize(("decision", "carried"), [("not a fault", None), ("done", "marked done, but still there")])
def test_an_edited_field_keeps_its_row_but_is_not_taken_for_no_fault(file, tmp_path, decision, carried):
    last, new = tmp_path / "last.xlsx", tmp_path / "new.xlsx"
    comarca_graph.audit(file(topic(1, "A", link(9, "z", "X"))), output=last)
    fill_in(last, broken_link=("AB", decision))
    comarca_graph.audit(file(topic(1, "A", link(9, "z", "Y"))), decisions=last, output=new)
    assert written(new, "Work list") == {"broken-link": ("AB", carried, None)}


def test_damage_cannot_be_dismissed(comarca, file, tmp_path):
    path = file(topic(1, "A"), "000 ## $x2\n250 Kurenti\n\n", topic(3, "C"))
    comarca("audit", path, "-o", tmp_path / "last.xlsx")
    fill_in(tmp_path / "last.xlsx", unreadable_record=("AB", "not a fault"))
    assert "unreadable-record (error)" in comarca("audit", path, "--decisions", tmp_path / "last.xlsx").out


def test_a_decision_that_is_not_understood_settles_nothing(comarca, last, tmp_path):
    fill_in(last, self_link=("AB", "=probably no fault", "+1"))
    change(last, lambda sheet: setattr(sheet.cell(7, DECISION + 1), "data_type", "s"))
    outcome = comarca("check", FAULTS_EXAMPLE, "--decisions", last, "-o", tmp_path / "new.xlsx")
    assert "the finding stays open" in outcome.err
    assert written(tmp_path / "new.xlsx", "Work list") == {"self-link": ("AB", "=probably no fault", "+1")}
    assert openpyxl.load_workbook(tmp_path / "new.xlsx")["Work list"].cell(7, DECISION + 1).data_type == "s"


def test_two_copies_of_a_row_that_disagree_settle_nothing(comarca, last):
    fill_in(last, broken_link=("AB", "not a fault"))
    row = list(list(openpyxl.load_workbook(last)["Work list"].values)[1])
    row[DECISION] = "done"
    change(last, lambda sheet: sheet.append(row))
    outcome = comarca("check", FAULTS_EXAMPLE, "--decisions", last)
    assert "so it stays open" in outcome.err and "broken-link (error)" in outcome.out


SPOILT = {
    "sorted without its keys": (lambda sheet: sort_backwards(sheet, slice(KEY)), "row 2: the key is another finding's"),
    "no keys": (lambda sheet: sheet.delete_cols(KEY + 1), 'needs just one column "key of the finding"'),
    "two decisions": (lambda sheet: sheet.cell(1, 20, "odločitev"), 'needs just one column "decision"'),
    "a key typed over": (lambda sheet: sheet.cell(3, KEY + 1, "oops"), 'row 3: "oops" is no key'),
}


@pytest.mark.parametrize("case", SPOILT)
def test_a_spoilt_work_list_is_refused(comarca, last, tmp_path, case):
    how, cause = SPOILT[case]
    change(last, how)
    outcome = comarca("check", FAULTS_EXAMPLE, "--decisions", last, "-o", tmp_path / "new.xlsx")
    assert outcome.status == 2 and cause in outcome.err and 'last.xlsx, sheet "Work list"' in outcome.err
    assert not (tmp_path / "new.xlsx").exists()


def test_any_other_file_is_refused(comarca, file, last, tmp_path):
    comarca("fix", FAULTS_EXAMPLE, "--dry-run", "--report", tmp_path / "repairs.xlsx")
    causes = {
        tmp_path / "repairs.xlsx": "it is no work list",
        file("a,b\n", name="list.csv"): "is no .xlsx workbook",
        file(last.read_bytes()[:2000], name="cut.xlsx"): "or a damaged one",
        tmp_path / "absent.xlsx": "cannot read",
    }
    for path, cause in causes.items():
        outcome = comarca("check", FAULTS_EXAMPLE, "--decisions", path)
        assert outcome.status == 2 and cause in outcome.err and path.name in outcome.err
    assert "would be overwritten" in comarca("check", FAULTS_EXAMPLE, "--decisions", last, "-o", last).err


def test_the_findings_page_offers_the_same_work_list(web_client, last, tmp_path):
    client = web_client(FAULTS_EXAMPLE)
    assert "/findings.xlsx?lang=sl" in client.get("/findings?lang=sl").text
    (downloaded := tmp_path / "downloaded.xlsx").write_bytes(client.get("/findings.xlsx").data)
    ours, theirs = (openpyxl.load_workbook(path)["Work list"].values for path in (last, downloaded))
    assert [row[: KEY - 1] + row[KEY:] for row in ours] == [
        row[: KEY - 1] + row[KEY:] for row in theirs
    ]  # but the file
    assert web_client(FAULTS_EXAMPLE, public=True).get("/findings.xlsx").status_code == 404


@pytest.mark.parametrize("lang", WORDS)
def test_a_work_list_of_format_1_is_still_read(lang):
    """The workbooks were made from tests/stored/records.mrk and filled in. Never make them anew."""
    stored = ROOT / "tests" / "stored"
    report = comarca_graph.check(stored / "records.mrk", decisions=stored / f"work-list-1-{lang}.xlsx")
    assert report.summary["decisions"] == {"not_a_fault": 2, "still_there": 1}
