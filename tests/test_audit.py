"""Each check: records that trigger it, and a near miss that does not."""

import io

import pytest
from cases import CONOR_EXAMPLE, FAULTS_EXAMPLE, SGC_EXAMPLE, body, link, person, record, topic, unimarc

import comarca_graph
from comarca_graph.auditing.run import CHECKS


def tie(target, code, name):
    return link(target, code, name, "500")


def part(target, code, name):
    return link(target, code, name, "510")


def family(id, name, *fields):
    return record(id, f"220 ## $a{name}", *fields)


A, B, C = topic(1, "A"), topic(2, "B"), topic(3, "C")
A_UNDER_B, B_UNDER_C = topic(1, "A", link(2, "g", "B")), topic(2, "B", link(3, "g", "C"))
LCSH = "$2lc $3sh 85020377"

# check, the records, its findings as (record, related), and the near miss
CASES = [
    (
        "broken-link",
        [A_UNDER_B],
        [("1", ("2",))],
        [topic(1, "A", "450 ## $2lc $32 $aB", "950 ## $2lc $32 $aB", "750 ## $2lc $32 $aB")],
    ),
    (
        "broken-link",
        [topic(1, "A", status="d", by="9")],
        [("1", ("9",))],
        [topic(1, "A", link(9, "g", "X"), status="d", by="2"), B],
    ),
    (
        "broken-link",
        [person(1, "A", "700 #1 $39 $7ca $aX", "700 #1 $39 $7ba $aY", "990 ## $n8")],
        [("1", ("9",)), ("1", ("8",))],
        [person(1, "A", "700 #1 $aX")],
    ),
    (
        "link-to-deleted",
        [A_UNDER_B, topic(2, "B", status="d", by="3"), C],
        [("1", ("2",))],
        [topic(1, "A", status="d", by="2"), topic(2, "B", status="d", by="3"), C],
    ),
    ("self-link", [topic(1, "A", link(1, "g", "A"))], [("1", ())], [topic(1, "A", "450 ## $2lc $31 $aA")]),
    (
        "self-link",
        [topic(1, "A", status="d", by="1")],
        [("1", ())],
        [topic(1, "A", link(1, "g", "A"), status="d", by="2"), B],
    ),
    (
        "hierarchy-cycle",
        [A_UNDER_B, B_UNDER_C, topic(3, "C", link(1, "g", "A"))],
        [("1", ("2", "3"))],
        [A_UNDER_B, topic(2, "B", link(1, "h", "A"))],
    ),
    (
        "hierarchy-cycle",
        [topic(1, "A", link(2, "g", "B"), link(2, "h", "B")), B],
        [("1", ("2",))],
        [A_UNDER_B, topic(2, "B", link(1, "g", "A"), status="d", by="1")],
    ),
    (
        "hierarchy-cycle",
        [body(1, "A", part(2, "xxxq", "B")), body(2, "B", part(1, "xxxq", "A"))],
        [("1", ("2",))],
        [body(1, "A", part(2, "xxxq", "B")), body(2, "B", part(1, "g", "A"))],
    ),
    (
        "hierarchy-cycle",
        [person(1, "A", tie(2, "xxxh", "B")), person(2, "B", tie(1, "xxxh", "A"))],
        [("1", ("2",))],
        [person(1, "A", tie(2, "xxxe", "B")), person(2, "B", tie(1, "xxxe", "A"))],
    ),
    (
        "hierarchy-cycle",
        [family(1, "A", link(2, "xxxc", "B", "520")), family(2, "B", link(1, "xxxc", "A", "520"))],
        [("1", ("2",))],
        [topic(1, "A", link(1, "g", "A"))],
    ),
    (
        "replacement-cycle",
        [topic(1, "A", status="d", by="2"), topic(2, "B", status="d", by="1")],
        [("1", ("2",))],
        [topic(1, "A", status="d", by="2"), B],
    ),
    ("probable-duplicate", [topic(1, "Ptica"), topic(2, "Ptice")], [("1", ("2",))], [A, topic(2, "Ptice")]),
    ("duplicate-id", [A, topic(1, "B"), topic(1, "C")], [("1", ())], [topic(None, "A"), topic(None, "B")]),
    ("orphaned-broader", [A_UNDER_B], [("1", ("2",))], [topic(1, "A", link(2, "g", "B"), link(9, "g", "X")), B]),
    (
        "orphaned-broader",
        [topic(1, "A", f"950 ## {LCSH} $5g $aX"), topic(2, "B", "550 ## $5g $aY")],
        [("2", ()), ("1", ())],
        [person(1, "A", tie(9, "g", "X"))],
    ),
    (
        "orphan-concept",
        [A_UNDER_B, topic(2, "B", status="d", by="1")],
        [("1", ())],
        [A_UNDER_B, B, topic(3, "C", kind="y")],
    ),
    ("missing-reciprocal", [topic(1, "A", link(2, "z", "B")), B], [("1", ("2",))], [A_UNDER_B, B]),
    (
        "missing-reciprocal",
        [topic(1, "A", link(2, "h", "B")), B],
        [("1", ("2",))],
        [topic(1, "A", link(2, "h", "B")), topic(2, "B", link(1, "g", "A"))],
    ),
    (
        "missing-reciprocal",
        [person(1, "A", tie(2, "l", "B")), person(2, "B")],
        [("1", ("2",))],
        [person(1, "A", tie(2, "l", "B")), person(2, "B", tie(1, "f", "A"))],
    ),
    (
        "stale-heading",
        [topic(1, "A", link(2, "g", "Old")), B],
        [("1", ("2",))],
        [topic(1, "A", link(2, "g", "Celjski (rodbina)", "520")), family(2, "Celjski $crodbina")],
    ),
    (
        "stale-heading",
        [person(1, "A", "500 #1 $32 $7cb $aX", "500 #1 $32 $7ba $aY"), person(2, "B")],
        [("1", ("2",))],
        [person(1, "A", tie(2, "", "Bor")), record(2, "200 #1 $7cb $aБор", "200 #1 $7ba $aBor")],
    ),
    (
        "wrong-target-type",
        [A_UNDER_B, record(2, "215 ## $aB")],
        [("1", ("2",))],
        [topic(1, "A", link(2, "g", "B", "515")), record(2, "215 ## $aB")],
    ),
    ("unlinked-heading", [topic(1, "A", "550 ## $5g $aB"), B], [("1", ("2",))], [A_UNDER_B, B]),
    (
        "unlinked-heading",
        [person(1, "A", "500 #1 $5e $7cb $aБор", "500 #1 $5e $7ba $aBor", "500 #1 $5e $7cb $aКос")],
        [("1", ()), ("1", ())],
        [person(1, "A", "400 #1 $aB")],
    ),
    (
        "linkable-950",
        [topic(1, "A", f"950 ## {LCSH} $5g $aX"), topic(2, "B", "450 ## $2lc $3sh85020377 $aY")],
        [("1", ("2",))],
        [topic(1, "A", f"950 ## {LCSH} $5g $aX"), topic(2, "B", "450 ## $2ram $3sh 85020377 $aX")],
    ),
    (
        "linkable-950",
        [topic(1, "A", "950 ## $5z $aB"), B],
        [("1", ("2",))],
        [topic(1, "A", "950 ## $5z $aB"), topic(2, "B", status="d", by="1")],
    ),
    (
        "related-clash",
        [topic(1, "A", link(2, "g", "B"), link(3, "z", "C")), B_UNDER_C, topic(3, "C", link(1, "z", "A"))],
        [("1", ("3",))],
        [topic(1, "A", link(3, "g", "C"), link(2, "z", "B")), B_UNDER_C, C],
    ),
    (
        "redundant-broader",
        [topic(1, "A", link(2, "g", "B"), link(3, "g", "C")), B_UNDER_C, C],
        [("1", ("3",))],
        [topic(1, "A", link(2, "g", "B"), link(3, "g", "C")), B, C],
    ),
    (
        "name-cycle",
        [body(1, "A", part(2, "a", "B")), body(2, "B", part(1, "a", "A"))],
        [("1", ("2",))],
        [body(1, "A", part(2, "a", "B")), body(2, "B", part(1, "b", "A"))],
    ),
    (
        "relation-type-mismatch",
        [person(1, "A", part(2, "xxxe", "B")), body(2, "B", tie(1, "xxxe", "A"))],
        [("1", ("2",))],
        [person(1, "A", part(2, "xxxl", "B")), body(2, "B", tie(1, "xxxk", "A"))],
    ),
    (
        "date-conflict",
        [person(1, "A", "190 11 $a1900", tie(2, "xxxg", "B")), person(2, "B", "190 11 $a1930", tie(1, "xxxh", "A"))],
        [("1", ("2",))],
        [person(1, "A", "190 01 $a19??", tie(2, "xxxg", "B")), person(2, "B", "190 11 $a1930")],
    ),
    (
        "date-conflict",
        [person(1, "A $f1700-1750", tie(2, "xxxe", "B")), person(2, "B $f1800-")],
        [("1", ("2",))],
        [person(1, "A", "190 10 $a0100", "191 10 $a0044", tie(2, "xxxe", "B")), person(2, "B", "190 10 $a0069")],
    ),
    (
        "duplicate-heading",
        [person(1, "Kos $bAna"), person(2, "KOS, $bAna $r1")],
        [("1", ("2",))],
        [person(1, "Kos $r1"), person(2, "Kos $r2"), person(3, "Kos", status="d", by="1")],
    ),
    (
        "duplicate-identifier",
        [person(1, "A", "010 ## $a0000000121035067"), person(2, "B", "010 ## $a0000 0001 2103 5067")],
        [("1", ("2",))],
        [person(1, "A", "010 ## $a0000000121035067"), person(2, "B", "010 ## $y0000000121035067")],
    ),
    (
        "duplicate-identifier",
        [person(1, "A $r7"), person(2, "B $r7")],
        [("1", ("2",))],
        [record(1, "200 #1 $7cb $aБ $r7", "200 #1 $7ba $aB $r7")],
    ),
    (
        "variant-conflict",
        [topic(1, "A", "450 ## $aB"), B],
        [("1", ("2",))],
        [topic(1, "A", "450 ## $2lc $aB", "450 ## $aC"), B, topic(3, "C", kind="y")],
    ),
    (
        "unresolved-reference",
        [topic(1, "A", "310 1# $aRabi $bB $a+ $bX", kind="y"), B],
        [("1", ())],
        [topic(1, "A", "310 1# $aRabi $bB $a+ $b1900-1999", kind="y"), B],
    ),
    (
        "traced-reference",
        [topic(1, "A", "450 ## $aC"), topic(3, "C", "310 1# $bA", kind="y")],
        [("1", ("3",))],
        [topic(1, "A", "450 ## $aC"), B, topic(3, "C", "310 1# $bB", kind="y")],
    ),
    (
        "traced-reference",
        [topic(1, "A", "450 ## $aC"), topic(3, "C", kind="z")],
        [("1", ("3",))],
        [topic(1, "A", "450 ## $2lc $aC"), topic(3, "C", kind="z")],
    ),
    (
        "link-to-explanatory",
        [A_UNDER_B, topic(2, "B", kind="z")],
        [("1", ("2",))],
        [A_UNDER_B, topic(2, "B", kind="y")],
    ),
    (
        "unauthorized-reference",
        [topic(1, "A", "310 1# $bB", kind="y"), topic(2, "B", "310 1# $bB", kind="y")],
        [("1", ("2",)), ("2", ())],
        [topic(1, "A", "310 1# $bB", kind="y"), topic(2, "B", kind="y"), record(3, "215 ## $aB")],
    ),
    (
        "replacement-type-mismatch",
        [topic(1, "A", status="d", by="2"), record(2, "215 ## $aB")],
        [("1", ("2",))],
        [topic(1, "A", status="r", by="2, 3"), record(2, "215 ## $aB"), C],
    ),
    (
        "replacement-type-mismatch",
        [person(1, "A", "990 ## $b7 $n2"), body(2, "B")],
        [("1", ("2",))],
        [person(1, "A", "990 ## $b7 $n2"), person(2, "B")],
    ),
    (
        "stale-replacement",
        [topic(1, "A", "835 ## $bC", status="d", by="2"), B, C],
        [("1", ("2",))],
        [
            person(1, "A", "835 ## $bKos, Ana", "835 ## $bKoss", status="d", by="2"),
            person(2, "Kos $bAna $f1950-", "836 ## $bKoss"),
        ],
    ),
    (
        "replaced-heading-in-use",
        [topic(1, "A", "836 ## $bB"), B],
        [("1", ("2",))],
        [
            person(1, "Kos $f1950-", "836 ## $bKos"),
            person(2, "Kos"),
            body(3, "C", "836 ## $bD"),
            body(4, "D", status="d", by="3"),
        ],
    ),
    (
        "shared-variant",
        [topic(1, "A", "450 ## $aX"), topic(2, "B", "450 ## $ax")],
        [("1", ("2",))],
        [
            topic(1, "A", "450 ## $aC", "450 ## $2lc $aX"),
            topic(2, "B", "450 ## $aC", "450 ## $2lc $aX"),
            topic(3, "C", kind="y"),
        ],
    ),
    (
        "shared-foreign-number",
        [topic(1, "A", f"450 ## {LCSH} $aX"), topic(2, "B", "450 ## $2lc $3sh85020377 $aX")],
        [("1", ("2",))],
        [topic(1, "A", f"450 ## {LCSH} $aX"), topic(2, "B", "450 ## $2sears $3sh 85020377 $aX", f"950 ## {LCSH} $aX")],
    ),
    (
        "duplicate-parallel-heading",
        [topic(1, "A", "750 ## $8eng $aX"), topic(2, "B", "750 ## $8eng $aX")],
        [("1", ("2",))],
        [
            topic(1, "A", "750 ## $8eng $aX"),
            topic(2, "B", "750 ## $8ger $aX"),
            record(3, "215 ## $aC", "715 ## $8eng $aX"),
        ],
    ),
    (
        "related-siblings",
        [topic(1, "A", link(3, "g", "C"), link(2, "z", "B")), B_UNDER_C, C],
        [("1", ("2",))],
        [topic(1, "A", link(3, "g", "C"), link(2, "g", "B"), link(2, "z", "B")), B_UNDER_C, C],
    ),
    (
        "missing-reciprocal",
        [person(1, "A", "700 #1 $32 $aB"), person(2, "B")],
        [("1", ("2",))],
        [person(1, "A", "700 #1 $32 $aB", "700 #1 $aC"), person(2, "B", "700 #1 $31 $aA")],
    ),
    (
        "relation-type-mismatch",
        [person(1, "A", "510 02 $5xxxe $aB")],
        [("1", ())],
        [person(1, "A", "510 02 $5xxxl $aB")],
    ),
    (
        "disconnected-cluster",
        [A_UNDER_B, B_UNDER_C, C, topic(4, "D", link(5, "z", "E")), topic(5, "E")],
        [("4", ("5",))],
        [A_UNDER_B, B, C],
    ),
    ("implausible-dates", [person(1, "A $f2091-")], [("1", ())], [person(1, "A $f2001-")]),
    ("implausible-dates", [person(1, "A $f1750-1900")], [("1", ())], [person(1, "A $f1875-1997")]),
    ("implausible-dates", [person(1, "A $f1950-", "191 11 $a1900")], [("1", ())], [person(1, "A $f106-43")]),
    (
        "headings-disagree",
        [record(1, "200 #1 $7ba $aBor $f1913-", "200 #1 $7cb $aБор $f1931-")],
        [("1", ())],
        [record(1, "200 #1 $7ba $aBor $f1913-", "200 #1 $7cb $aБор $f1913-1993")],
    ),
    (
        "headings-disagree",
        [record(1, "200 #1 $7ba $aBor $r00001", "200 #1 $7cb $aБор $r00002")],
        [("1", ())],
        [record(1, "200 #1 $7ba $aBor $r00001", "200 #1 $7cb $aБор")],
    ),
    (
        "variant-dates",
        [person(1, "A $f1913-", "400 #1 $aB $f1931-")],
        [("1", ())],
        [person(1, "A $f1913-", "400 #1 $aB $f191?-", "400 #1 $2lc $aC $f1914-")],
    ),
    ("missing-heading", [unimarc(1, "300 ## $aA")], [("1", ())], [unimarc(1, "300 ## $aA", leader="dx  a")]),
    ("misplaced-dates", [person(1, "A $bB, 1950-")], [("1", ())], [person(1, "50 Cent $f1975-")]),
    ("unmarked-script", [person(1, "Бор")], [("1", ())], [record(1, "200 #1 $7cb $aБор")]),
    (
        "replaced-by-namesake",
        [person(1, "A $f1850-1900", status="d", by="2"), person(2, "A $f1950-")],
        [("1", ("2",))],
        [person(1, "A $f1951-", status="d", by="2"), person(2, "A $f1950-")],
    ),
    (
        "parallel-records-disagree",
        [person(1, "A $f1950-", "700 #1 $32 $aB $f1951-"), person(2, "B $f1951-", "700 #1 $31 $aA $f1950-")],
        [("1", ("2",))],
        [person(1, "A $f1950-", "700 #1 $32 $aB"), person(2, "B", "700 #1 $31 $aA $f1950-")],
    ),
]


@pytest.mark.parametrize(("check", "records", "expected", "near_miss"), CASES, ids=[case[0] for case in CASES])
def test_check(file, check, records, expected, near_miss):
    findings = comarca_graph.audit(file(*records), only=check).findings
    assert [(finding.record, finding.related) for finding in findings] == expected
    assert comarca_graph.audit(file(*near_miss), only=check).findings == []


def test_every_check_is_tried_and_explained(comarca):
    assert {case[0] for case in CASES} == set(CHECKS) and len(CHECKS) == 42
    listed = comarca("audit", "--list-checks").out
    assert all(f"{name} ({check.severity})" in listed and check.explanation for name, check in CHECKS.items())


def test_the_faultless_examples_are_faultless():
    report = comarca_graph.check([SGC_EXAMPLE, CONOR_EXAMPLE])
    assert report.findings == []
    sgc = report.summary["databases"]["sgc"]
    assert sgc["records"] >= 100 and len(sgc["entity_types"]) == 9 and sgc["depth"] == 6


def test_a_cycle_shows_its_shortest_loop(file):
    records = [
        A_UNDER_B,
        B_UNDER_C,
        topic(3, "C", link(4, "g", "D")),
        topic(4, "D", link(1, "g", "A"), link(2, "g", "B")),
    ]
    (finding,) = comarca_graph.audit(file(*records), only="hierarchy-cycle").findings
    assert '2 "B" > 3 "C" > 4 "D" > 2 "B"; 4 records' in finding.message


def test_an_orphaned_branch_is_counted(file):
    (finding,) = comarca_graph.audit(
        file(A_UNDER_B, B_UNDER_C, topic(3, "C", link(9, "g", "X"))), only="orphaned-broader"
    ).findings
    assert "2 narrower terms" in finding.message


def test_one_fault_gives_one_finding(file):
    wrong_id = [topic(1, "A", link(2, "z", "Other")), record(2, "215 ## $aB")]
    assert [finding.check for finding in comarca_graph.audit(file(*wrong_id)).findings] == ["wrong-target-type"]
    wrong_way = [person(1, "A", tie(2, "xxxg", "B")), person(2, "B", tie(1, "xxxg", "A"))]
    assert [finding.check for finding in comarca_graph.audit(file(*wrong_way)).findings] == ["hierarchy-cycle"]


def test_a_record_whose_links_merely_lack_their_id_gets_one_finding(file):
    findings = comarca_graph.audit(file(topic(1, "A", "550 ## $5g $aB"), B)).findings
    assert [(finding.check, finding.record) for finding in findings] == [("unlinked-heading", "1")]


def test_a_link_without_text_is_one_fault_for_check(file):
    path = file(person(1, "A", "500 #1 $32"), person(2, "B"))
    assert [finding.check for finding in comarca_graph.validate(path).findings] == ["missing-text"]
    assert [finding.check for finding in comarca_graph.check(path).findings] == ["stale-heading"]


def test_siblings_still_get_their_reciprocal(file):
    (change,) = comarca_graph.fix(file(topic(1, "A", link(3, "g", "C"), link(2, "z", "B")), B_UNDER_C, C)).changes
    assert change.after == "550 ## $3 1 $5 z $a A"


@pytest.mark.parametrize("field", ["950 ## $5z $aA", f"950 ## {LCSH} $5z $aX", "450 ## $aA", "836 ## $bA"])
def test_a_message_names_a_few_namesakes_and_counts_the_rest(file, field):
    def report(size):
        path = file(*(topic(n, "A", field, f"450 ## {LCSH} $aX") for n in range(size)))
        stream = io.BytesIO()
        comarca_graph.audit(path, output=stream, format="json")
        return stream.getvalue()

    small, large = report(60), report(240)
    assert len(large) < 4.2 * len(small) and (b"(234 more)" in large)


def test_files_of_one_database_link_and_databases_do_not(file):
    assert comarca_graph.audit([file(A_UNDER_B), file(B)]).findings == []
    report = comarca_graph.audit(
        [file(A_UNDER_B), file(person(2, "B"), person(1, "A"))], ignore=["orphaned-broader", "orphan-concept"]
    )
    assert [(finding.check, finding.database) for finding in report.findings] == [("broken-link", "sgc")]


def test_a_file_taken_for_the_wrong_database_is_pointed_out(file):
    (finding,) = comarca_graph.audit(
        [file(person(1, "A", link(2, "z", "B", "500"))), file(B)], only="broken-link"
    ).findings
    assert finding.suggestion.startswith("sgc has that record") and "--database" in finding.suggestion


def test_partial(comarca, file):
    path = file(A_UNDER_B, topic(3, "C", "310 1# $bX", kind="y"))
    outcome = comarca("audit", path, "--partial", "--format", "json")
    assert outcome.status == 0 and [(f["check"], f["severity"]) for f in outcome.json["findings"]] == [
        ("broken-link", "info")
    ]


@pytest.mark.parametrize(
    ("only", "fail_on", "status"),
    [
        ("self-link", "error", 1),
        ("self-link", "never", 0),
        ("stale-heading", "error", 0),
        ("stale-heading", "warning", 1),
        ("orphan-concept", "warning", 0),
        ("orphan-concept", "info", 1),
    ],
)
def test_fail_on_moves_the_line(comarca, only, fail_on, status):
    assert comarca("audit", FAULTS_EXAMPLE, "--only", only, "--fail-on", fail_on).status == status


@pytest.mark.parametrize(
    ("died", "born", "conflict"),
    [
        ("$a1850", "$a1851", True),
        ("$a1850", "$a1850", False),
        ("$a185?", "$a1855", False),
        ("$a1855", "$a185?", False),
        ("$a1850 $b03 $c01", "$a1850 $b03 $c02", True),
        ("$a1850 $b03", "$a1850 $b03 $c31", False),
    ],
)
@pytest.mark.parametrize("stated_by", ["the elder", "the younger"])
def test_spouses_conflict_only_if_one_surely_died_before_the_other_was_born(file, died, born, conflict, stated_by):
    elder, younger = ["190 11 $a1800", f"191 11 {died}"], [f"190 11 {born}", "191 11 $a1920"]
    first, second = (elder, younger) if stated_by == "the elder" else (younger, elder)
    path = file(person(1, "A", *first, tie(2, "xxxe", "B")), person(2, "B", *second))
    assert len(comarca_graph.audit(path, only="date-conflict").findings) == conflict
