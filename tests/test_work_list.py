"""Reports that editors can work from."""

import os
import re
import sys

import openpyxl
import pytest
from cases import COMMAND, FAULTS_EXAMPLE, link, person, record, started, topic
from selenium.webdriver.common.by import By

COMPLETE = ("106 ## $a2", "675 ## $a3")


def terms(count, *, with_udc=0):
    """A chain of terms under 0. Only the first few have 675, and the last has a stale link."""
    records = []
    for n in range(count):
        fields = [*COMPLETE[: 2 if n < with_udc else 1], f"750 ## $2sgce $8eng $aE{n}"]
        fields += [link(n - 1, "g", "Other" if n == count - 1 else f"T{n - 1}")] if n else []
        records.append(topic(n, f"T{n}", *fields))
    return records


@pytest.mark.parametrize(
    ("records", "sentence"),
    [
        (terms(30), "675 is missing in all 30 topical records; the mask SGC TN demands it"),
        (terms(30, with_udc=14), "675 is missing in 16 of 30 topical records"),
        ([*terms(30), *(person(100 + n, f"P{n}", *COMPLETE, "120 ## $ab $ba") for n in range(40))], "all 30 topical"),
    ],
)
def test_what_most_records_of_a_kind_have_is_said_once_after_the_rest(comarca, file, records, sentence):
    out = comarca("check", file(*records), "--limit", 0).out
    assert out.count("675") == 1 and out.index("stale-heading (warning)") < out.index(sentence)


@pytest.mark.parametrize("records", [terms(30, with_udc=15), terms(9)], ids=["half", "few"])
def test_what_fewer_have_is_listed(comarca, file, records):
    assert comarca("check", file(*records), "--limit", 0).out.count("675 (Universal") >= 9


def test_json_and_csv_keep_every_row(comarca, file):
    for form in ("json", "csv"):
        assert comarca("check", file(*terms(30)), "--format", form).out.count("675 (Universal") == 30


def test_most_links_broken_suggests_partial(comarca, file, tmp_path):
    path = file(*(topic(n, f"T{n}", link(100 + n, "g", "X")) for n in range(6)))
    assert "6 of 6 links are broken" in comarca("audit", path).out.splitlines()[-2]
    assert "--partial" in comarca("audit", path, "-o", tmp_path / "report.xlsx").err
    assert "--partial" not in comarca("audit", path, "--partial").out + comarca("audit", FAULTS_EXAMPLE).out


def on_a_terminal(columns, **variables):
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (50, columns))
    inherited = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS")}
    with started([*COMMAND, "audit", FAULTS_EXAMPLE], stdout=theirs, env=inherited | {"TERM": "xterm"} | variables):
        os.close(theirs)
        shown = b""
        while b"for information" not in shown.replace(b"\r\n  ", b" "):
            shown += os.read(ours, 1 << 16)
    return shown.decode()


@pytest.mark.skipif(sys.platform == "win32", reason="needs a POSIX terminal")
@pytest.mark.slow
def test_a_terminal_gets_colour_and_lines_of_its_width(comarca):
    coloured, plain, piped = on_a_terminal(70), on_a_terminal(70, NO_COLOR="1"), comarca("audit", FAULTS_EXAMPLE).out
    assert "\x1b[31m" in coloured and "\x1b" not in plain + piped
    assert re.sub("\x1b.*?m", "", coloured).split() == plain.split() == piped.split()
    assert max(len(line) for line in plain.splitlines() if " " in line.strip()) <= 70 < max(map(len, piped.split("\n")))


def test_the_workbook(comarca, file, tmp_path):
    lone = record(50, "250 ## $nb $mb2 $aLone", *COMPLETE, "750 ## $2sgce $8eng $aL", link(3, "z", "T3"))
    comarca(
        "check",
        file(
            *terms(30),
            lone,
            topic(52, "Alone", COMPLETE[0], "750 ## $2sgce $8eng $aAlone"),
            topic(51, "X", link(99, "z", "Y")).replace("$aX", "$nb $mb2 $aX"),
        ),
        "-o",
        tmp_path / "report.xlsx",
    )
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    assert book.sheetnames == ["Overview", "Work list", "Information", "Summary", "Findings"]
    summary = {row[0]: row for row in reversed(list(book["Summary"].values))}
    assert summary["missing-mask-field"][4].endswith("input mask demands is missing.")
    assert sum("675 is missing in 32 of 33" in str(row) for row in book["Overview"].values) == 1

    sheet = book["Work list"]
    header, *rows = sheet.values
    work = {row[4]: dict(zip(header, row, strict=True)) for row in rows}
    reciprocal = work["missing-reciprocal"]
    assert [reciprocal[key] for key in header[:3]] == ["3", "T3", "T0"] and reciprocal["cure"].startswith("add to 3")
    assert [reciprocal[key] for key in ("fix would do it", "editor", "decision")] == ["yes", None, None]
    assert work["broken-link"]["top term or category"] not in (None, "T0") and "675" not in str(rows)
    assert sheet.freeze_panes == "C2" and sheet.auto_filter.ref and sheet["G2"].alignment.wrap_text
    assert max(row.height for row in sheet.row_dimensions.values()) >= 30
    assert len({row[3].fill.fgColor.rgb for row in sheet.iter_rows(min_row=2)}) == 2
    information = list(book["Information"].values)[1:]
    assert {row[3] for row in information} == {"info"} and {row[3] for row in rows} == {"error", "warning"}
    followers = str([rows, information]).count("follows from it")
    assert followers and book["Findings"].max_row - 1 == len(rows) + len(information) + followers + 32


def texts(browser, selector):
    return [found.text for found in browser.find_elements(By.CSS_SELECTOR, selector)]


def test_the_page_hides_a_check_groups_by_record_and_says_a_common_finding_once(comarca, browser, file, tmp_path):
    related = [topic(n, f"R{n}", *COMPLETE, f"750 ## $2sgce $8eng $aR{n}", link(29, "z", "T29")) for n in (40, 41)]
    comarca("check", file(*terms(30), *related), "-o", tmp_path / "report.html")
    browser.get((tmp_path / "report.html").as_uri())
    assert texts(browser, ".finding strong") == ["R40", "R41", "T29"]
    assert len(texts(browser, "#common li")) == 1 and "675 is missing in 30 of 32" in texts(browser, "#common")[0]
    browser.find_element(By.ID, "group").click()
    assert texts(browser, "h2.group") == ['SGC 29 "T29" 3 findings']
    for check in ("missing-reciprocal", "missing-mask-field"):
        browser.find_element(By.CSS_SELECTOR, f"[name=show][value={check}]").click()
    assert texts(browser, ".finding strong") == ["T29"] and not browser.find_element(By.ID, "common").is_displayed()


TREE = [topic(1, "Top"), topic(2, "Mid", link(1, "g", "Top")), topic(5, "Other", link(1, "g", "Top"))]
UNDER_TOP = link(1, "g", "Top")
ONE_CAUSE = {
    "an ID that no record has": (
        [topic(3, "Low", link(22, "g", "Mid"))],
        "broken-link",
        ["orphan-concept", "orphaned-broader"],
    ),
    "and a branch hangs on it": (
        [topic(3, "Low", link(22, "g", "Mid")), topic(4, "Leaf", link(3, "g", "Low"))],
        "broken-link",
        ["disconnected-cluster", "orphaned-broader"],
    ),
    "in one of two related records": (
        [topic(3, "Low", link(2, "g", "Mid"), link(55, "z", "Four")), topic(4, "Four", UNDER_TOP, link(3, "z", "Low"))],
        "broken-link",
        ["missing-reciprocal"],
    ),
    "another record's ID": (
        [topic(3, "Low", link(2, "g", "Mid"), link(5, "z", "Four")), topic(4, "Four", UNDER_TOP, link(3, "z", "Low"))],
        "stale-heading",
        ["missing-reciprocal", "missing-reciprocal"],
    ),
    "a one-way link that clashes": (
        [topic(3, "Low", UNDER_TOP, link(1, "z", "Top"))],
        "related-clash",
        ["missing-reciprocal"],
    ),
}


@pytest.mark.parametrize("case", ONE_CAUSE)
def test_one_cause_gives_one_row(comarca, file, tmp_path, case):
    records, cause, followers = ONE_CAUSE[case]
    path = file(*TREE, *records)
    out = comarca("audit", path).out
    assert re.findall(r"^([\w-]+) \(", out, re.MULTILINE) == [cause]
    assert sorted(re.findall(r"follows from it, .* \[(.*)\]", out)) == followers
    comarca("audit", path, "-o", tmp_path / "work.xlsx")
    assert [row[4] for row in openpyxl.load_workbook(tmp_path / "work.xlsx")["Work list"].values][1:] == [cause]
    findings = comarca("audit", path, "--format", "json").json["findings"]
    assert sorted(finding["check"] for finding in findings) == sorted([cause, *followers])
    assert all(each["suggestion"].startswith("first ") for each in findings if each["check"] != cause)


def test_a_follower_whose_cause_is_not_shown_has_its_own_row(comarca, file):
    path = file(*TREE, topic(3, "Low", link(22, "g", "Mid")))
    assert "orphaned-broader (warning)" in comarca("audit", path, "--ignore", "broken-link").out


def test_a_fault_of_its_own_follows_from_nothing(comarca, file):
    """The group stays cut off when the link within it is mended."""
    group = [topic(7, "Sedem"), topic(8, "Osem", link(7, "g", "Sedem"), link(99, "z", "Devet"))]
    path = file(*TREE, topic(3, "Low", UNDER_TOP), *group, topic(9, "Devet", link(7, "g", "Sedem")))
    assert "disconnected-cluster (info)" in comarca("audit", path).out


def test_a_finding_quotes_its_field(comarca, file):
    path = file(topic(1, "A", *COMPLETE, "450 0# $aEna", "450 0# $aDve"))
    assert [each["field"] for each in comarca("check", path, "--format", "json").json["findings"]][:3] == [
        "450 0# $a Ena",
        "450 0# $a Dve",
        None,
    ]
    assert "field: 450 0# $a Dve" in comarca("validate", path).out


def test_a_field_with_thousands_of_ids_is_quoted_in_part(comarca, file):
    path = file(topic(1, "A", status="r", by=", ".join(map(str, range(100, 2100)))))
    findings = comarca("audit", path, "--format", "json").json["findings"]
    assert len(findings) == 2000 and max(len(each["field"]) for each in findings) < 510


@pytest.mark.parametrize(
    ("severity", "counts", "last_line"),
    [
        ("error", [6, 0, 0], "14 records: 6 errors."),
        ("warning", [6, 4, 0], "14 records: 6 errors, 4 warnings."),
        ("info", [6, 4, 5], "14 records: 6 errors, 4 warnings, 5 for information."),
    ],
)
def test_severity_leaves_out_what_is_milder_but_not_from_the_health(comarca, severity, counts, last_line):
    report = comarca("check", FAULTS_EXAMPLE, "--severity", severity, "--format", "json").json
    assert [report["summary"][name] for name in ("error", "warning", "info")] == counts
    assert len(report["findings"]) == sum(counts) and report["summary"]["databases"]["sgc"]["health"]["sound"] == 5
    assert comarca("check", FAULTS_EXAMPLE, "--severity", severity).out.splitlines()[-1] == last_line


def test_what_severity_leaves_out_is_not_resolved(comarca, tmp_path):
    comarca("check", FAULTS_EXAMPLE, "-o", known := tmp_path / "known.json")
    outcome = comarca("check", FAULTS_EXAMPLE, "--baseline", known, "--severity", "error", "--format", "json")
    assert outcome.json["resolved"] == [] and outcome.json["summary"]["baseline"]["resolved"] == 0


def test_the_list_of_repairs_does_not_look_like_open_faults(comarca, tmp_path):
    for name in ("list.txt", "list.xlsx", "list.html"):
        out = comarca("fix", FAULTS_EXAMPLE, "-o", tmp_path / "fixed.xml", "--report", tmp_path / name).out
    assert out.endswith("5 errors and 3 warnings are left.\n")
    assert "5 errors, 3 warnings" in comarca("check", tmp_path / "fixed.xml").out
    text = (tmp_path / "list.txt").read_text(encoding="utf-8")
    assert text.startswith("Repairs\n") and "link-to-deleted (repaired)" in text and "0 errors" not in text
    book = openpyxl.load_workbook(tmp_path / "list.xlsx")
    assert [book[name].max_row - 1 for name in ("Repairs", "Left to an editor")] == [4, 1]
    page = (tmp_path / "list.html").read_text(encoding="utf-8")
    assert "<title>Repairs</title>" in page and "4 changes made in 4 records. 5 errors and 3 warnings are left." in page


def test_an_old_990_is_not_left_to_an_editor(comarca, file):
    records = [person(1, "A", "990 ## $a20200101 $b7 $n2"), person(2, "B", status="d", by="3"), person(3, "B")]
    assert "Left for an editor" not in comarca("fix", file(*records), "--dry-run").out
