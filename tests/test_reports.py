import csv
import io
import json

import openpyxl
import pytest
from cases import FAULTS_EXAMPLE, ROOT, body, link, person, topic
from selenium.webdriver.common.by import By

import comarca_graph

NASTY = [
    "=1+1",
    "+Čšž",
    "-Ж",
    "@SUM(A1)",
    "</script><script>document.title='x'</script><img src=x>",
    "<r><t>x</t></r>",
]


@pytest.fixture
def nasty(file):
    return file(*(topic(n, text, link(99, "g", text)) for n, text in enumerate(NASTY)))


def test_text_names_record_heading_field_and_cure(comarca):
    out = comarca("audit", FAULTS_EXAMPLE).out
    assert (
        f'  8 "Krofi"  ({FAULTS_EXAMPLE}, line 80)\n      550 $3 7 "Pustovanje" names a deleted record\n      '
        "field: 550 ## $3 7 $5 z $a Pustovanje\n      "
        "cure: in 8, replace the 550 with: 550 ## $3 4 $5 z $a Pust\n" in out
    )
    assert (
        "SGC: 14 records" in out
        and "13 corrected, 1 deleted" in out
        and "10 broader" in out
        and "2 top terms, 3 levels" in out
    )
    assert (
        out.index("linkable-950 (info)") < out.index("link-to-deleted (error)") < out.index("1  error    broken-link")
    )


def test_text_is_capped_for_each_check(comarca, file):
    path = file(*(topic(n, f"T{n}", link(100 + n, "z", "X")) for n in range(25)))
    assert (
        "... and 15 more" in comarca("audit", path).out
        and "... and 22 more" in comarca("audit", path, "--limit", 3).out
    )
    assert comarca("audit", path, "--limit", 0).out.count("not in the given files") == 25


def test_a_record_cannot_command_the_terminal(comarca, file):
    out = comarca("audit", file("=000  \\\\$x1{U+000A}2\n=250  \\\\$aA{U+001B}[2JB")).out
    assert "\x1b" not in out and '1␊2 "A␛[2JB"' in out


@pytest.mark.parametrize("command", [["audit"], ["show", "1", "--marc"], ["search", "ID=1"]], ids=" ".join)
def test_no_c1_control_reaches_the_terminal(comarca, file, command):
    controls = [chr(code) for code in range(0x7F, 0xA0)]
    out = comarca(*command, file(f"=000  \\\\$x1\n=250  \\\\$aA{''.join(controls)}2JB")).out
    assert "2JB" in out and set(out).isdisjoint(controls)


def test_findings_do_not_depend_on_the_order_of_the_records(comarca, file):
    records = comarca("convert", FAULTS_EXAMPLE, "--format", "mrk").out.split("\n\n")
    reports = [
        comarca("check", file("\n\n".join(order)), "--format", "json").json["findings"]
        for order in (records, records[::-1])
    ]
    assert [f | {"file": 0, "line": 0} for f in reports[0]] == [f | {"file": 0, "line": 0} for f in reports[1]]


def test_csv_opens_in_excel_and_runs_nothing(comarca, nasty, tmp_path):
    comarca("audit", nasty, "--only", "broken-link", "-o", tmp_path / "report.csv")
    data = (tmp_path / "report.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbfcheck,")
    assert [row["heading"] for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig")))] == [
        f"'{text}" for text in NASTY[:4]
    ] + NASTY[4:]


def test_xlsx_holds_text(comarca, nasty, tmp_path):
    comarca("audit", nasty, "--only", "broken-link", "-o", tmp_path / "report.xlsx")
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    assert [(cell.value.strip(), cell.data_type) for cell in book["Findings"]["E"][1:]] == [
        (text, "s") for text in NASTY
    ]
    assert ("broken-link", "Broken link", "error", 6) in [row[:4] for row in book["Summary"].values]
    assert [(cell.value.strip(), cell.data_type) for cell in book["Work list"]["B"][1:]] == [
        (text, "s") for text in NASTY
    ]


def test_a_baseline_shows_only_what_is_new(comarca, file, tmp_path):
    old, kept, new = (topic(n, f"T{n}", link(90 + n, "z", "X")) for n in (1, 2, 3))
    options = ("--only", "broken-link", "--format", "json")
    comarca("audit", file(old, kept), "-o", tmp_path / "monday.json")
    quiet = comarca(
        "audit", file("\n\n", kept.replace("T2", "Renamed")), "--baseline", tmp_path / "monday.json", *options
    )
    assert (
        quiet.status == 0
        and quiet.json["findings"] == []
        and quiet.json["summary"]["baseline"] == {"known": 1, "resolved": 1}
    )
    loud = comarca("audit", file(new, kept), "--baseline", tmp_path / "monday.json", *options)
    assert loud.status == 1 and [finding["record"] for finding in loud.json["findings"]] == ["3"]
    assert "made with --baseline" in comarca("audit", file(new), "--baseline", file(loud.out)).err


@pytest.mark.parametrize(
    ("damage", "check"),
    [(topic(2, "B", "55 ## $aX").encode(), "unreadable-record"), (topic(2, "B~").encode(), "damaged-record")],
)
def test_a_baseline_never_hides_damage(comarca, file, tmp_path, damage, check):
    command = ("audit", file(topic(1, "A"), damage.replace(b"~", b"\xff")), "--encoding", "utf-8")
    comarca(*command, "-o", tmp_path / "known.json")
    again = comarca(*command, "--baseline", tmp_path / "known.json", "--format", "json")
    assert again.status == 1 and [finding["check"] for finding in again.json["findings"]] == [check]


def test_another_wrong_value_in_the_same_place_is_new(comarca, file):
    options = ("--only", "invalid-code", "--format", "json")
    known = file(comarca("validate", file(topic(1, "A", "101 ## $axyz")), *options).out)
    report = comarca("validate", file(topic(1, "A", "101 ## $axyw")), "--baseline", known, *options).json
    assert [finding["value"] for finding in report["findings"]] == ["xyw"]
    assert report["summary"]["baseline"] == {"known": 0, "resolved": 1}


PAIRS = [
    person(1, "A $f1700-1750", link(2, "xxxe", "B $f1800-1850", "500")),
    person(2, "B $f1800-1850", link(1, "xxxe", "A $f1700-1750", "500")),
    person(3, "C", link(4, "xxxk", "D", "510")),
    body(4, "D", link(3, "xxxl", "C", "500")),
]


def test_a_finding_about_a_pair_is_the_same_in_any_order_and_in_either_record(file):
    report = comarca_graph.audit(file(*PAIRS))
    assert [finding.record for finding in comarca_graph.audit(file(*reversed(PAIRS))).findings] == ["1", "3"]
    # As the first release reported them when the records came in the other order.
    swapped = [
        {"check": "date-conflict", "record": "2", "tag": "500", "subfield": "3", "value": "1", "related": ["1"]},
        {
            "check": "relation-type-mismatch",
            "record": "4",
            "tag": "500",
            "subfield": "5",
            "value": "xxxl",
            "related": ["3"],
        },
    ]
    common = {"severity": "warning", "database": "conor", "heading": "X", "message": "", "suggestion": None}
    first_release = file(json.dumps({"version": 1, "summary": {}, "findings": [common | keys for keys in swapped]}))
    for baseline in (report, first_release):
        summary = comarca_graph.audit(file(*reversed(PAIRS)), baseline=baseline).summary
        assert summary["baseline"] == {"known": 2, "resolved": 0}


def test_only_what_was_looked_for_is_resolved(file):
    path = file(topic(1, "A", link(9, "g", "X")), topic(2, "B", link(8, "z", "Y")))
    shapes = "[] <{0}targetClass> <https://w3id.org/comarca/vocab#Topic> ; <{0}nodeKind> <{0}Literal> ."
    known = comarca_graph.check(path, shapes=file(shapes.format("http://www.w3.org/ns/shacl#")))
    assert {"local-rule", "orphaned-broader", "missing-mask-field"} < set(known.summary["checks"])
    for report in (
        comarca_graph.check(path, baseline=known),
        comarca_graph.check(path, baseline=known, partial=True),
        comarca_graph.audit(path, baseline=known),
        comarca_graph.validate(path, baseline=known),
        comarca_graph.check(file(topic(1, "A", link(9, "g", "X"))), baseline=known, partial=True),
        comarca_graph.check(file(topic(1, "A", link(9, "g", "X")), topic(2, "B", "55 ## $aX")), baseline=known),
    ):
        assert report.resolved == [] and report.summary["baseline"]["resolved"] == 0


def test_the_resolved_findings_can_be_listed(comarca, tmp_path):
    comarca("audit", FAULTS_EXAMPLE, "-o", known := tmp_path / "known.json")
    comarca("fix", FAULTS_EXAMPLE, "-o", fixed := tmp_path / "fixed.xml")
    for name in ("gone.html", "gone.xlsx", "gone.txt"):
        report = comarca("audit", fixed, "--baseline", known, "--resolved", tmp_path / name, "--format", "json").json
    fixable = [finding for finding in json.loads(known.read_bytes())["findings"] if finding["fixable"]]
    assert report["resolved"] == fixable and report["summary"]["baseline"]["resolved"] == len(fixable) == 6
    listed = (tmp_path / "gone.txt").read_text(encoding="utf-8")
    assert '8 "Krofi"' in listed and listed.endswith("6 findings are resolved since the baseline.\n")
    assert listed.startswith("Resolved findings\n") and "(error)" not in listed and "cure:" not in listed
    assert "--baseline" in comarca("audit", fixed, "--resolved", tmp_path / "gone.txt").err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_baseline_of_format_1_still_works(comarca, file, encoding):
    stored = ROOT / "tests" / "stored"
    baseline = file((stored / "baseline-1.json").read_text(encoding="utf-8").encode(encoding))
    outcome = comarca("check", stored / "records.mrk", "--baseline", baseline, "--format", "json")
    assert outcome.status == 0 and outcome.json["summary"]["baseline"] == {"known": 15, "resolved": 0}


@pytest.mark.parametrize(
    ("text", "cause"),
    [("[1]", "not a baseline"), ("nonsense", "not a baseline"), (json.dumps({"version": 99}), "newer")],
)
def test_what_is_no_baseline_is_refused(comarca, file, text, cause):
    outcome = comarca("audit", FAULTS_EXAMPLE, "--baseline", file(text))
    assert outcome.status == 2 and cause in outcome.err


def rows(browser):
    return browser.execute_script(
        "return [...document.querySelectorAll('.finding summary strong')].map(e => e.textContent)"
    )


def test_the_html_report_filters_marks_and_draws(comarca, browser, tmp_path):
    comarca("check", FAULTS_EXAMPLE, "-o", tmp_path / "report.html")
    browser.get((tmp_path / "report.html").as_uri())
    assert "6 errors, 4 warnings" in browser.find_element(By.ID, "verdict").text and len(rows(browser)) == 10
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    browser.find_element(By.CSS_SELECTOR, "[value=info]").click()
    assert len(rows(browser)) == 9
    browser.find_element(By.ID, "text").send_keys("KROFI")
    assert rows(browser) == ["Krofi"]
    browser.find_element(By.CSS_SELECTOR, ".finding summary").click()
    assert browser.find_element(By.TAG_NAME, "mark").text == "550 ## $3 7 $5 z $a Pustovanje"
    browser.refresh()
    for check, drawn in (
        ("hierarchy-cycle", ["Ljudska glasba", "Ljudske pesmi", "Kolednice"]),
        ("orphaned-broader", ["Prireditve", "Festivali", "Laufarija"]),
    ):
        browser.find_element(By.CSS_SELECTOR, f"[data-check={check}]").click()
        drawing = browser.find_element(By.CSS_SELECTOR, ".finding svg")
        assert drawing.is_displayed() and all(heading in drawing.text for heading in drawn)


def test_record_text_stays_text_in_the_html_report(comarca, browser, nasty, tmp_path):
    comarca("audit", nasty, "--only", "orphaned-broader", "-o", tmp_path / "report.html")
    browser.get((tmp_path / "report.html").as_uri())
    assert rows(browser) == NASTY and browser.title == "Authority data report"
    assert browser.execute_script("return [document.images.length, document.scripts.length]") == [0, 2]


@pytest.mark.slow
def test_the_html_report_holds_one_page_of_50000_findings(comarca, browser, file, tmp_path):
    records = [topic(n, f"T{n}", *(link(10**6 + k, "z", "X") for k in range(10))) for n in range(5000)]
    records += [topic(n, f"T{n}") for n in range(5000, 10_000)]  # else the fault is stated once, as the file's
    comarca("audit", file(*records), "--only", "broken-link", "--jobs", 1, "-o", tmp_path / "report.html")
    browser.get((tmp_path / "report.html").as_uri())
    browser.find_element(By.ID, "next").click()
    assert browser.find_element(By.ID, "count").text == "101 to 200 of 50,000" and len(rows(browser)) == 100
    browser.find_element(By.ID, "text").send_keys("t4999")
    assert rows(browser) == ["T4999"] * 10
