"""A catalogue's titles, held to the authority file."""

import csv
import gzip
import io
import re
import tracemalloc

import openpyxl
import pymarc
import pytest
from cases import CONOR_EXAMPLE, ROOT, SGC_EXAMPLE, body, link, person, record, topic, unimarc, zipped
from selenium.webdriver.common.by import By
from test_decisions import CHECK
from test_slovene import untranslated

import comarca_graph
from comarca_graph.auditing.of_titles import CATALOGUE_CHECKS
from comarca_graph.files.opening import TITLES
from comarca_graph.files.reading import Reading
from comarca_graph.files.supplies import Files
from comarca_graph.files.writing import write_records
from comarca_graph.jobs import check as check_job

TITLES_EXAMPLE = ROOT / "examples" / "titles.txt"
EXAMPLES = [CONOR_EXAMPLE, SGC_EXAMPLE]
SUBJECT = ("106 ## $a2", "152 ## $bsgc")
NAMES = [
    person(1, "Kosmač $bCiril $f1910-1980", "106 ## $a0"),
    person(2, "Kosmac $bCiril", status="d", by="1"),
    person(3, "Milčinski $bFran $f1867-1932"),
    person(4, "Milčinski $bFrane $f1914-1988", "990 ## $a20011212 $b104 $n3"),
    person(5, "Novak $bAna", status="r", by="6,7"),
    person(6, "Novak $bAna $f1901-1980"),
    person(7, "Novak $bAna $f1975-"),
    person(8, "Zorman $bPeter $f1890-1960", "106 ## $a1"),
    body(9, "Slovenska matica"),
    person(10, "Zupan $bEva $f1880-1950"),
]
SUBJECTS = [
    topic(21, "Živali", *SUBJECT),
    topic(22, "Ptice", *SUBJECT, link(21, "g", "Živali")),
    topic(23, "Ptice $ySlovenija", SUBJECT[1], "310 1# $aRabi kombinacijo $bPtice $a+ $bSlovenija", kind="y"),
    record(24, "215 ## $aSlovenija", *SUBJECT),
    topic(25, "Ribe", *SUBJECT, link(21, "g", "Živali")),
]
KOSMAC = "700 #1 $31 $aKosmač $bCiril $f1910-1980 $4070"
# The ID, the year and the fields of each title. 112 is deleted.
CASES = [
    (101, 1959, "606 ## $322 $aPtice $wLeposlovje $2SGC", "607 ## $324 $aSlovenija $2SGC", KOSMAC),
    (102, 1953, "700 #1 $32 $aKosmac $bCiril $4070"),
    (103, 1970, "700 #1 $399 $aHrast $bIvo $4070"),
    (104, 1930, "700 #1 $34 $aMilčinski $bFrane $f1914-1988 $4070"),
    (105, 1960, "700 #1 $35 $aNovak $bAna $4070"),
    (106, 1964, "700 #1 $31 $aKosmač $bCiril $f1910- $4070"),
    (107, 1988, "700 #1 $39 $aMatičič $bSlavko $4070"),
    (108, 1999, "600 #1 $38 $aZorman $bPeter $f1890-1960", "606 ## $323 $aPtice $ySlovenija $2SGC"),
    (109, 1975, "606 ## $3sh 85014310 $aBirds $2lc", "700 #1 $aKosmač $bCiril $f1910-1980 $4070"),
    (110, 1935, "700 #1 $37 $aNovak $bAna $f1975- $4070"),
    (111, 1972, "700 #1 $399 $aHrast $bIvo $4070"),
    (112, 1980, "700 #1 $398 $aBrest $bJan $4070"),
]
EXPECTED = [
    ("broken-link", "99", ("103", "111"), ()),
    ("date-conflict", "7", ("110",), ()),
    ("forbidden-use", "23", ("108",), ()),
    ("forbidden-use", "8", ("108",), ()),
    ("link-to-deleted", "2", ("102",), ("1",)),
    ("link-to-deleted", "5", ("105",), ("6", "7")),
    ("pending-relink", "4", ("104",), ("3",)),
    ("stale-heading", "1", ("106",), ()),
    ("unlinked-heading", "Kosmač, Ciril, 1910-1980", ("109",), ("1",)),
    ("unused-record", "10", (), ()),
    ("unused-record", "25", (), ()),
    ("wrong-type", "9", ("107",), ()),
]


def comarc_b(id, year, *fields, level="m"):
    label = f"001 ## $a{'d' if id == 112 else 'n'} $ba $c{level} $d0"
    return "\n".join([f"000 ## $x{id}", label, f"100 ## $c{year} $hslv $lba", "200 0# $aNaslov", *fields]) + "\n\n"


def unimarc_b(id, year, *fields):
    leader = f"LDR 00000{'d' if id == 112 else 'n'}am  2200000   450 "
    lines = [leader, f"001 {id}", f"100 ## $a20200101d{year}    u  y0slvy50      ba", "200 1# $aNaslov", *fields]
    return "\n".join(lines).replace(" $wLepo", " $jLepo") + "\n\n"


def koha_b(id, year, *fields):
    """Koha has its own ID in $9, and keeps the number that a heading was imported with."""
    return unimarc_b(id, year, *(re.sub(r"\$3([0-9]+) (.*)", r"$3027128032 \2 $9\1", field) for field in fields))


def as_unimarc(records):
    """The same authority records. UNIMARC has no 990 and no 310 of COMARC's kind, and names replacements in 835."""
    headings = {"2": ["Kosmač, Ciril, 1910-1980"], "5": ["Novak, Ana, 1901-1980", "Novak, Ana, 1975-"]}
    for text in records:
        lines = text.split("\n")
        record_id, status, kind = lines[0][9:], lines[1][9], lines[1][13]
        fields = [line for line in lines[3:] if line and line[:3] != "990"]
        if record_id in headings:
            fields.append("835 ## " + " ".join(f"$b{heading}" for heading in headings[record_id]))
        yield unimarc(record_id, *fields, leader=f"{status.replace('r', 'd')}{kind}  a")


def found(report):
    rows = []
    for finding in report.findings:
        if finding.check in CATALOGUE_CHECKS:
            check = finding.check.removeprefix("catalogue-")
            rows.append((check, finding.record or finding.value, finding.titles, finding.related))
    return sorted(rows)


@pytest.fixture
def cases(file):
    """The arguments of a command on the cases."""
    return file(*NAMES), file(*SUBJECTS), "--catalogue", file(*(comarc_b(*case) for case in CASES))


@pytest.fixture
def audit(file):
    """Takes titles, and gives the catalogue's findings but for the unused records."""

    def run(*titles, authorities=(NAMES, SUBJECTS), **options):
        sources = [file(*records) for records in authorities]
        return found(comarca_graph.audit(sources, catalogue=file(*titles), ignore="unused-record", **options))

    return run


@pytest.mark.parametrize("title", [comarc_b, unimarc_b, koha_b])
def test_the_cases(file, title):
    report = comarca_graph.audit([file(*NAMES), file(*SUBJECTS)], catalogue=file(*(title(*case) for case in CASES)))
    assert found(report) == EXPECTED and report.summary["catalogue"]["titles"] == 11


@pytest.mark.parametrize("title", [unimarc_b, koha_b])
def test_the_cases_against_unimarc_authority_records(file, title):
    authorities = file(*as_unimarc(NAMES + SUBJECTS))
    report = comarca_graph.audit(authorities, catalogue=file(*(title(*case) for case in CASES)))
    without_990 = [row for row in EXPECTED if row[0] != "pending-relink"] + [("unused-record", "3", (), ())]
    assert found(report) == sorted(without_990)


@pytest.mark.parametrize("title", [comarc_b, unimarc_b])
@pytest.mark.parametrize("form", ["xml", "mrc", "mrk", "json"])
def test_every_form_and_archive(file, title, form):
    stream = io.BytesIO()
    typed = file(*(title(*case) for case in CASES))
    write_records(Reading(Files([typed], database=TITLES)).records(), form, stream)
    data, sources = stream.getvalue(), [file(*NAMES), file(*SUBJECTS)]
    for content in (data, gzip.compress(data), zipped({f"a/titles.{form}": data})):
        assert found(comarca_graph.audit(sources, catalogue=file(content))) == EXPECTED


def test_another_encoding_several_files_a_store_and_pymarcs_records(file, tmp_path):
    store = comarca_graph.load([file(*NAMES), file(*SUBJECTS)], tmp_path / "store")
    halves = ["".join(comarc_b(*case) for case in some) for some in (CASES[:6], CASES[6:])]
    files = [file(halves[0].replace("Naslov", "Naše življenje").encode("cp1250")), file(halves[1].encode("utf-16"))]
    assert found(comarca_graph.check(store, catalogue=files)) == EXPECTED
    assert not list(store.store.glob("*/findings-*"))  # the pages have no catalogue
    stream = io.BytesIO()
    write_records(
        Reading(Files([file(*(unimarc_b(*case) for case in CASES))], database=TITLES)).records(), "mrc", stream
    )
    records = pymarc.MARCReader(stream.getvalue(), force_utf8=True)
    assert found(comarca_graph.audit(store, catalogue=records)) == EXPECTED


SOUND = {
    "case and punctuation": "700 #1 $31 $aKOSMAČ, $bCiril, $f(1910-1980)",
    "codes that are no text": "701 #1 $sba $31 $aKosmač $bCiril $f1910-1980 $4070 $701234 $83-100 $92",
    "only an ID": "700 #1 $31 $4070",
    "a name as a subject": "600 #1 $31 $aKosmač $bCiril $f1910-1980 $xDelo $wBiografije",
    "a body as an author": "710 01 $39 $aSlovenska matica",
    "a variant form": "900 #1 $399 $aNekdo",
    "another system": "606 ## $322 $aFishes $2lc",
    "another system without a link": "606 ## $aPtice $2NUK",
    "a heading of another publication": "461 #1 $12001 $aZbirka $1700 1 $aHrast $bIvo",
    "a former owner": "702 #1 $37 $aNovak $bAna $f1975- $4390",
    "a person as a subject": "600 #1 $37 $aNovak $bAna $f1975-",
    "another title than the 990's": "700 #1 $34 $aMilčinski $bFrane $f1914-1988",
}


@pytest.mark.parametrize("case", SOUND)
def test_what_is_sound(audit, case):
    assert audit(comarc_b(200, 1950, SOUND[case])) == []


def test_a_serial_goes_on_after_its_first_year_and_a_guessed_birth_may_be_out(audit):
    assert audit(comarc_b(200, 1950, "702 #1 $37 $aNovak $bAna $f1975-", level="s")) == []
    guessed = [[person(1, "Trubar $fca. 1508-1586")]]
    assert audit(comarc_b(200, 1505, "700 #1 $31 $aTrubar $fca. 1508-1586"), authorities=guessed) == []
    assert audit(comarc_b(200, 1490, "700 #1 $31 $aTrubar $fca. 1508-1586"), authorities=guessed) != []


def test_a_990_has_been_carried_out_once_the_title_links_to_the_new_record(audit):
    moved = "700 #1 $33 $aMilčinski $bFran $f1867-1932"
    assert audit(comarc_b(104, 1930, moved)) == audit(comarc_b(104, 1930, moved, "701 #1 $34")) == []


def test_a_link_within_a_4xx_counts(audit):
    assert audit(comarc_b(200, 1950, "461 #1 $12001 $aZbirka $1700 1 $32 $aKosmac")) == [
        ("link-to-deleted", "2", ("200",), ("1",))
    ]


def test_a_heading_that_may_only_be_a_subject(audit):
    only_a_subject = [[person(1, "Zevs", "106 ## $a2")]]
    assert audit(comarc_b(200, 1950, "600 #0 $31 $aZevs"), authorities=only_a_subject) == []
    assert audit(comarc_b(200, 1950, "700 #0 $31 $aZevs"), authorities=only_a_subject)[0][0] == "forbidden-use"


def test_the_same_id_is_another_record_in_each_database(audit):
    both = ([person(1, "Kos")], [person(1, "Zevs", *SUBJECT)])
    assert audit(comarc_b(200, 1950, "600 #0 $31 $aKos", "600 #0 $31 $aZevs $2SGC"), authorities=both) == []


def test_the_headings_of_a_database_that_was_not_given_are_not_broken(comarca, file):
    outcome = comarca("audit", file(*NAMES), "--catalogue", file(comarc_b(*CASES[0])))
    assert "broken" not in outcome.out and "not checked: 2 headings of SGC" in outcome.err


RAMEAU = [
    unimarc(1, "152 ## $brameau", "250 ## $aEnseignement"),
    unimarc(2, "152 ## $brameau", "215 ## $aFrance"),
    unimarc(3, "152 ## $brameau", "250 ## $aInnovations", leader="dx  j"),
]


@pytest.mark.parametrize(
    ("field", "faults"),
    [
        ("606 ## $31 $aEnseignement $xHistoire $32 $yFrance $2rameau", []),
        ("606 ## $aEnseignement $32 $yFrance $2rameau", []),
        ("606 ## $31 $aEnseignement $32 $yItalie $2rameau", [("stale-heading", "2")]),
        ("606 ## $31 $aEnseignement $33 $xInnovations $2rameau", [("link-to-deleted", "3")]),
        ("606 ## $39 $aEnseignement $2rameau", [("broken-link", "9")]),
        ("606 ## $39 $aTeaching $2lc", []),
        ("606 ## $307 $aEnseignement $308 $yFrance $2rameau $91 $92", []),
        ("606 ## $aEnseignement $yItalie $91 $92", [("stale-heading", "2")]),
        ("606 ## $aEnseignement $xHistoire $yFrance $91 $93", [("link-to-deleted", "3")]),
        ("617 ## $32 $aEurope $bFrance", []),
        ("676 ## $39 $a370", []),
    ],
)
def test_a_subject_in_unimarc_may_have_a_link_for_each_part(audit, field, faults):
    assert [row[:2] for row in audit(unimarc_b(200, 1950, field), authorities=[RAMEAU])] == faults


def test_bnfs_short_numbers_and_idrefs_merges(audit):
    bnf = [[unimarc("FRBNF119139825", "200 #1 $aMaillet")]]
    assert audit(unimarc_b(200, 1950, "702 #1 $311913982 $aMaillet $95"), authorities=bnf) == []
    idref = [[unimarc("027122093", "035 ## $a030141338 $9sudoc", "200 #1 $aSans")]]
    assert audit(unimarc_b(200, 1950, "700 #1 $3030141338 $aSans"), authorities=idref) == [
        ("link-to-deleted", "030141338", ("200",), ("027122093",))
    ]


def test_unlinked_headings_come_commonest_first_and_are_no_use_of_a_record(file):
    titles = [comarc_b(200, 2000, "700 #1 $aZupan $bEva $f1880-1950", "701 #1 $37")]
    titles += [comarc_b(n, 2000, "702 #1 $aNovak $bAna", "702 #1 $aNOVAK $bAna") for n in (201, 202, 203)]
    titles += [comarc_b(n, 2000, f"606 ## $aRibe $y{n}") for n in (204, 205)]
    report = comarca_graph.audit([file(*NAMES), file(*SUBJECTS)], catalogue=file(*titles))
    unlinked = [each for each in report.findings if each.check == "catalogue-unlinked-heading"]
    assert [(each.heading.title(), len(each.titles), each.related) for each in unlinked] == [
        ("Novak, Ana", 3, ("7", "6")),
        ("Zupan, Eva, 1880-1950", 1, ("10",)),
        ("Ribe", 2, ("25",)),
    ]
    (unused,) = [each for each in report.findings if (each.check, each.record) == ("unused-record", "10")]
    assert unused.uses == 0 and "without a link" in unused.suggestion


def test_a_needed_record_needs_those_above_it_but_not_all_that_it_names(file):
    records = [
        topic(1, "Rabljen", link(2, "z", "Soroden")),
        topic(2, "Soroden", link(3, "g", "Širši"), link(4, "z", "Daljni")),
        topic(3, "Širši"),
        topic(4, "Daljni"),
        topic(5, "Napotilo", kind="y"),
    ]
    report = comarca_graph.audit(file(*records), catalogue=file(comarc_b(200, 2000, "606 ## $31 $aRabljen")))
    assert found(report) == [("unused-record", "4", (), ())]


@pytest.mark.slow
def test_thousands_of_titles_are_one_finding_and_the_lists_have_them_all(comarca, file, tmp_path):
    ids = [str(number) for number in range(10_000_000, 10_004_000)]
    arguments = [file(*NAMES), "--catalogue", file(*(comarc_b(id, 2000, "700 #1 $32", "701 #1 $32") for id in ids))]
    arguments += ["--only", "catalogue-link-to-deleted", "--jobs", 2]
    assert "in 4,000 titles: 10000000, 10000001, 10000002 and 3,997 more" in comarca("audit", *arguments).out
    (row,) = csv.DictReader(io.StringIO(comarca("audit", *arguments, "--format", "csv").out))
    assert row["titles"].split(", ") == ids and row["uses"] == "4000"
    assert "more text than" not in comarca("audit", *arguments, "-o", tmp_path / "work.xlsx").err
    assert [row[0] for row in openpyxl.load_workbook(tmp_path / "work.xlsx")["Titles"].values][1:] == ids


def test_every_finding_has_its_uses_and_the_work_list_can_be_sorted_by_them(comarca, cases, tmp_path):
    findings = comarca("check", *cases, "--format", "json").json["findings"]
    assert {each["uses"] for each in findings if each["record"] == "1"} == {2}
    assert {each["uses"] for each in findings if each["check"] == "missing-mask-field"} == {0, 1}
    without = comarca("check", *cases[:2], "--format", "json").json["findings"]
    assert {(each["uses"], len(each["titles"])) for each in without} == {(None, 0)}
    comarca("check", *cases, "-o", tmp_path / "work.xlsx")
    header, *rows = openpyxl.load_workbook(tmp_path / "work.xlsx")["Work list"].values
    assert {row[header.index("titles")] for row in rows} == {0, 1, 2}


def test_the_html_report_puts_the_most_used_first(comarca, browser, cases, tmp_path):
    comarca("audit", *cases, "-o", tmp_path / "report.html")
    browser.get((tmp_path / "report.html").as_uri())
    assert "Kosmač, Ciril, 1910-1980\n2" in browser.find_element(By.CSS_SELECTOR, ".overview").text
    browser.find_element(By.ID, "by-uses").click()
    counts = re.findall(r"\((\d) titles?\)", browser.find_element(By.ID, "findings").text)
    assert counts == sorted(counts, reverse=True) and set(counts) == {"0", "1", "2"}


def test_the_health_gains_linked_headings_and_a_titles_fault_leaves_a_record_sound(comarca, cases, tmp_path):
    outcome = comarca("audit", *cases, "--format", "json", "--history", tmp_path / "history.csv")
    health = outcome.json["summary"]["databases"]["conor"]["health"]
    assert health["coverage"]["linked"] == {"records": 6, "of": 11} and health["sound"] == health["live"] == 8
    assert health["most_used"][0] == {"record": "1", "heading": "Kosmač, Ciril, 1910-1980", "uses": 2}
    conor, _ = csv.DictReader(io.StringIO((tmp_path / "history.csv").read_text()))
    assert (conor["linked"], conor["linked_of"], conor["errors"]) == ("6", "11", "3")


@pytest.mark.parametrize(
    ("number", "said"), [(1, "the catalogue is only a part"), (None, "it belongs to another authority file")]
)
def test_files_that_do_not_belong_together_are_said_once(comarca, file, number, said):
    names = file(*(person(n, f"Oseba {n}") for n in range(1, 13)), body(20, "Zavod"))
    titles = file(*(comarc_b(n, 2000, f"700 #1 $3{number or n}") for n in range(500, 506)))
    out = comarca("audit", names, "--catalogue", titles).out
    assert out.count(said) == out.count("no title uses") == 1 and "Oseba" not in out and "in 1 title" not in out
    assert len(comarca("audit", names, "--catalogue", titles, "--format", "json").json["findings"]) >= 12


def test_partial(file):
    report = comarca_graph.audit(file(*NAMES), catalogue=file(comarc_b(*CASES[2])), partial=True)
    assert [(each.check, each.severity) for each in report.findings] == [("catalogue-broken-link", "info")]


def test_a_baseline_knows_a_finding_whatever_its_titles(comarca, cases, file, tmp_path):
    comarca("audit", *cases, "-o", known := tmp_path / "known.json")
    later = [case for case in CASES if case[0] not in (103, 107)]
    later += [
        (113, 2000, "701 #1 $399 $aHrast $bI.", "702 #1 $aKOSMAČ $bCiril $f1910-1980", "712 02 $39 $aSlovenska matica")
    ]
    catalogue = file(*(comarc_b(*case) for case in later))
    report = comarca("audit", *cases[:3], catalogue, "--baseline", known, "--format", "json").json
    assert report["findings"] == [] and [each["check"] for each in report["resolved"]] == ["catalogue-wrong-type"]
    assert comarca("audit", *cases[:2], "--baseline", known, "--format", "json").json["resolved"] == []


def test_a_decision_lasts_also_through_a_run_without_the_catalogue(comarca, cases, tmp_path):
    first, second = tmp_path / "first.xlsx", tmp_path / "second.xlsx"
    comarca("audit", *cases, "-o", first)
    book = openpyxl.load_workbook(first)
    for sheet in (book["Work list"], book["Information"]):
        column = next(sheet.values).index("decision")
        for row in sheet.iter_rows(min_row=2):
            if row[CHECK].value in ("catalogue-broken-link", "catalogue-unlinked-heading"):
                row[column].value = "not a fault"
    book.save(first)
    comarca("audit", *cases[:2], "--decisions", first, "-o", second)
    report = comarca_graph.audit(cases[:2], catalogue=cases[3], decisions=second)
    assert found(report) == [row for row in EXPECTED if row[0] not in ("broken-link", "unlinked-heading")]


def test_every_check_speaks_slovene(cases, monkeypatch):
    monkeypatch.setattr(check_job, "worded", lambda finding, _: finding)
    findings = comarca_graph.audit(cases[:2], catalogue=cases[3], only=list(CATALOGUE_CHECKS)).findings
    own_text = "".join(path.read_text(encoding="utf-8") for path in (*cases[:2], cases[3]))
    assert {finding.check for finding in findings} == set(CATALOGUE_CHECKS)
    for finding in findings:
        assert untranslated(finding.message, own_text) + untranslated(finding.suggestion, own_text) == []


def test_damage_is_reported_and_no_record_is_called_unused_or_any_finding_resolved(comarca, cases, file, tmp_path):
    comarca("audit", *cases, "-o", known := tmp_path / "known.json")
    damaged = file(cases[3].read_text(encoding="utf-8").replace("700 #1 $39 $aMatičič $bSlavko $4070", "700 Matičič"))
    options = ["--baseline", known, "--rejects", tmp_path / "rejects", "--fail-on", "never", "--format", "json"]
    outcome = comarca("audit", *cases[:3], damaged, *options)
    (loss,) = outcome.json["findings"]
    assert (loss["check"], loss["database"], loss["file"]) == ("unreadable-record", "catalogue", str(damaged))
    assert outcome.status == 1 and not outcome.json["summary"]["read_whole"] and outcome.json["resolved"] == []
    assert "unused-record was left out" in outcome.err and "$x107" in (tmp_path / "rejects").read_text(encoding="utf-8")


def test_an_authority_record_among_titles_is_reported(file):
    titles = file(comarc_b(*CASES[0]), NAMES[0], comarc_b(200, 2000, KOSMAC))
    findings = comarca_graph.audit(file(*NAMES), catalogue=titles, only="catalogue-broken-link").findings
    assert ["COMARC/A authority record among" in finding.message for finding in findings] == [True]


def test_a_file_in_the_wrong_place_is_named(comarca, file, tmp_path):
    store = comarca_graph.load(SGC_EXAMPLE, tmp_path / "store", layers="meaning").store
    marc21 = file("=LDR  00000nam a2200000 a 4500\n=100  1\\$aBor\n=245  10$aPesmi")
    titles = file(TITLES_EXAMPLE.read_bytes(), name="titles.txt")
    for arguments, cause in [
        ([TITLES_EXAMPLE], "give them to `check` or `audit` with --catalogue"),
        ([SGC_EXAMPLE, "--catalogue", CONOR_EXAMPLE], "conor.xml: holds COMARC/A authority records"),
        ([SGC_EXAMPLE, "--catalogue", file(*RAMEAU)], "holds UNIMARC/A authority records"),
        ([SGC_EXAMPLE, "--catalogue", marc21], "holds MARC 21 bibliographic records"),
        ([SGC_EXAMPLE, "--catalogue", store], "is a store of authority records"),
        ([SGC_EXAMPLE, "--catalogue", titles, "-o", titles], "would be overwritten"),
        ([SGC_EXAMPLE, "--only", "unused-record"], "give them with --catalogue"),
    ]:
        outcome = comarca("audit", *arguments)
        assert outcome.status == 2 and cause in outcome.err
    assert titles.read_bytes() == TITLES_EXAMPLE.read_bytes()


@pytest.mark.slow
def test_sound_titles_are_not_kept(file):
    def peak(count):
        titles = [
            comarc_b(n, 2000, f"606 ## $322 $aPtice $y{n}", f"606 ## $a{n} $2lc", KOSMAC) for n in range(200, count)
        ]
        arguments = [file(*NAMES), file(*SUBJECTS)], file(*titles)
        tracemalloc.start()
        comarca_graph.audit(arguments[0], catalogue=arguments[1])
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    assert peak(40_000) - peak(20_000) < 20_000 * 10  # bytes; an ID alone would take 50


def test_the_example(comarca):
    checks = comarca("audit", *EXAMPLES, "--catalogue", TITLES_EXAMPLE, "--format", "json").json["summary"]["checks"]
    assert set(CATALOGUE_CHECKS) - set(checks) == {"catalogue-wrong-type", "catalogue-pending-relink"}


@pytest.mark.parametrize(
    ("authorities", "titles", "counts"),
    [("bnf.xml.gz", "bnf-titles.xml.gz", [25, 1, 3]), ("koha.mrc", "koha-titles.mrc", [39, 0, 1])],
)
def test_the_real_catalogues(corpus, authorities, titles, counts):
    report = comarca_graph.audit(corpus / "unimarc" / authorities, catalogue=corpus / "unimarc" / titles)
    checks = [row[0] for row in found(report) if row[0] != "unused-record"]
    assert [checks.count(check) for check in ("broken-link", "stale-heading", "unlinked-heading")] == counts
    assert len(checks) == sum(counts) and report.summary["catalogue"]["mostly_broken"]


def test_another_systems_link_to_the_id_of_a_record_without_a_heading(file):
    records = file(unimarc(1, leader="nx  j"), unimarc(2, "250 ## $aCats", leader="nx  j"))
    titles = file(unimarc_b(101, 1959, "606 ## $31 $aDogs $2lc"))
    checks = {finding.check for finding in comarca_graph.audit(records, catalogue=titles).findings}
    assert "missing-heading" in checks and not any(check.startswith("catalogue-") for check in checks)


@pytest.mark.parametrize("title_id", ["7", "77"])
def test_two_titles_with_one_id_are_two_titles(file, title_id):
    title = comarc_b(title_id, 1970, "700 #1 $399 $aHrast $bIvo $4070", "702 #1 $399 $aHrast $bIvo $4730")
    (finding,) = comarca_graph.audit(file(*NAMES), catalogue=file(title, title), only="catalogue-broken-link").findings
    assert list(finding.titles) == [title_id, title_id]
