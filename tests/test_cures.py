"""What a report tells an editor to do, and the lawful records that it must leave in peace."""

import pytest
from cases import CM, CONOR, FAULTS_EXAMPLE, body, fields_of, link, person, record, topic

import comarca_graph

A, B, C = topic(1, "A"), topic(2, "B"), topic(3, "C")
A_UNDER_B = topic(1, "A", link(2, "g", "B"))


@pytest.mark.parametrize(
    ("check", "records", "cure", "edit", "fixable"),
    [
        (
            "link-to-deleted",
            [A_UNDER_B, topic(2, "B", status="d", by="4"), topic(4, "D", status="d", by="3"), C],
            "in 1, replace the 550 with: 550 ## $3 3 $5 g $a C",
            "1",
            True,
        ),
        (
            "link-to-deleted",
            [A_UNDER_B, topic(2, "B", status="r", by="3, 4"), C, topic(4, "D")],
            'link to the right one of 3 "C", 4 "D"',
            None,
            False,
        ),
        (
            "link-to-deleted",
            [A_UNDER_B, topic(2, "B", status="d", by="3"), topic(3, "C", status="d", by="2")],
            None,
            None,
            False,
        ),
        (
            "link-to-deleted",
            [A_UNDER_B, topic(2, "B", status="d", by="1")],
            "this record is itself the replacement, remove from 1: 550 ## $3 2 $5 g $a B",
            "1",
            False,
        ),
        (
            "broken-link",
            [topic(1, "A", link(9, "g", "B")), B],
            '2 "B" has this heading; if it is meant, in 1, replace the 550 with: 550 ## $3 2 $5 g $a B',
            "1",
            False,
        ),
        (
            "stale-heading",
            [topic(1, "A", link(2, "g", "B (x)")), B],
            "in 1, replace the 550 with: 550 ## $3 2 $5 g $a B",
            "1",
            True,
        ),
        (
            "wrong-target-type",
            [A_UNDER_B, record(2, "215 ## $aB")],
            "if only the tag is wrong, in 1, replace the 550 with: 515 ## $3 2 $5 g $a B",
            "1",
            False,
        ),
        (
            "missing-reciprocal",
            [topic(1, "A", link(2, "z", "B")), topic(2, "B", link(1, "", "A"))],
            "make the two codes agree",
            None,
            False,
        ),
        (
            "missing-reciprocal",
            [person(1, "Kos $bAna", link(2, "xxxl", "B", "510")), body(2, "B")],
            "add to 2: 500 #1 $3 1 $5 xxxk $a Kos $b Ana",
            "2",
            True,
        ),
        (
            "unlinked-heading",
            [topic(1, "A", "550 ## $5g $aB"), B],
            "in 1, replace the 550 with: 550 ## $3 2 $5 g $a B",
            "1",
            True,
        ),
        ("unlinked-heading", [topic(1, "A", "550 ## $5g $aB"), B, topic(3, "B")], None, None, False),
        (
            "orphaned-broader",
            [topic(1, "A", link(3, "g", "C")), topic(3, "C", status="d", by="2"), B],
            'first settle the link-to-deleted finding of 1 "A": 550 $3 3 "C" names a deleted record',
            None,
            True,
        ),
        (
            "linkable-950",
            [topic(1, "A", "950 ## $5z $aB"), B],
            'only the name agrees; if 2 "B" is meant, in 1, replace the 950 with: 550 ## $3 2 $5 z $a B',
            "1",
            False,
        ),
    ],
)
def test_the_cure(file, check, records, cure, edit, fixable):
    (finding,) = comarca_graph.audit(file(*records), only=check).findings
    assert (finding.suggestion, finding.edit, finding.fixable) == (cure, edit, fixable)


def test_a_cure_can_be_pasted_whatever_its_text_holds(file):
    path = file(topic(1, "US{dollar}a {lcub}x{rcub}", link(2, "z", "B")), B)
    (finding,) = comarca_graph.audit(path).findings
    ((pasted,),) = fields_of(file(finding.suggestion.removeprefix("add to 2: ")))
    assert pasted.subfields == [("3", "1"), ("5", "z"), ("a", "US$a {x}")]


def test_fix_applies_the_cures_that_the_report_prints():
    printed = [
        finding.suggestion
        for finding in comarca_graph.audit(FAULTS_EXAMPLE).findings
        if finding.fixable and finding.edit
    ]
    made = [change.after for change in comarca_graph.fix(FAULTS_EXAMPLE).changes]
    assert len(printed) == 3 and all(cure.partition(": ")[2] in made for cure in printed)


@pytest.mark.parametrize(
    ("records", "dispute"),
    [
        ([topic(1, "A", link(2, "g", "B"), link(2, "z", "B")), B], "related-clash"),
        (
            [topic(1, "A", link(2, "g", "B")), topic(2, "B", link(3, "g", "C")), topic(3, "C", link(1, "h", "A"))],
            "redundant-broader",
        ),
        ([topic(1, "A", link(2, "z", "Other")), B], "stale-heading"),
    ],
)
def test_no_cure_completes_a_link_that_another_disputes(file, records, dispute):
    (finding,) = comarca_graph.audit(file(*records), only="missing-reciprocal").findings
    assert finding.suggestion.startswith(f"first settle the {dispute}") and not finding.fixable


def test_two_findings_that_need_one_link_give_one_cure(file):
    path = file(topic(1, "A", link(2, "z", "B")), topic(2, "B", link(3, "z", "C")), topic(3, "C", status="d", by="1"))
    findings = comarca_graph.audit(path).findings
    assert [finding.check for finding in findings] == ["link-to-deleted", "missing-reciprocal"]
    assert {finding.suggestion for finding in findings} == {"in 2, replace the 550 with: 550 ## $3 1 $5 z $a A"}


def name(target, code, text):
    return link(target, code, text, "500")


PSEUDONYMS = [
    person(1, "Zorko", name(2, "e", "Breza"), name(3, "e", "Lipa")),
    person(2, "Breza", name(1, "f", "Zorko"), name(3, "e", "Lipa")),
    person(3, "Lipa", name(1, "f", "Zorko"), name(2, "e", "Breza")),
]
ISNI = "010 ## $a0000000121035067"
SGC_FIELDS = ("106 ## $a2", "675 ## $a8")


@pytest.mark.parametrize(
    "records",
    [
        pytest.param(PSEUDONYMS, id="an author's pseudonyms name each other"),
        pytest.param(
            [person(7, "Ivanov", ISNI, "700 #1 $38 $aIvanoff"), person(8, "Ivanoff", ISNI, "700 #1 $37 $aIvanov")],
            id="parallel records share an ISNI",
        ),
        pytest.param(
            [person(9, "Kovač $r1", "120 ## $ab $ba"), person(10, "Kovač", "120 ## $ab $bb")],
            id="a researcher beside an undifferentiated name",
        ),
        pytest.param([person(11, "Mlinar", "017 7# $z0000-0002-8038-7220")], id="only an erroneous identifier"),
        pytest.param(
            [topic(7, "A", status="d", by="8"), topic(8, "B", *SGC_FIELDS, "750 ## $2sgce $8eng $aB")],
            id="a deleted record needs no mask",
        ),
        pytest.param(
            [topic(8, "A", *SGC_FIELDS, "750 ## $2sgce $8eng $aA", "950 ## $2lc $3sh 85000003 $5g $aCharters")],
            id="a broader term in 950",
        ),
        pytest.param(
            [
                record(11, "280 ## $aSoneti", *SGC_FIELDS, "180 ## $ab", "780 ## $2sgce $8eng $aSonnets"),
                person(12, "Petrarca", *SGC_FIELDS, "120 ## $ab $ba", link(11, "z", "Soneti", "580")),
            ],
            id="the mask of a form has no 500",
        ),
    ],
)
def test_lawful_records_get_no_error_warning_or_repair(file, records):
    path = file(*records)
    assert [finding for finding in comarca_graph.check(path).findings if finding.severity != "info"] == []
    assert comarca_graph.fix(path).changes == []


@pytest.mark.parametrize(
    ("records", "check"),
    [
        ([person(1, "A", name(2, "e", "B")), person(2, "B", name(1, "e", "A"))], "missing-reciprocal"),
        ([person(7, "A", ISNI, "700 #1 $38 $aB"), person(8, "B", ISNI), person(9, "C", ISNI)], "duplicate-identifier"),
        ([person(9, "Kovač", "120 ## $bb"), person(10, "Kovač", "120 ## $bb")], "duplicate-heading"),
        ([person(11, "Mlinar", "017 7# $a1 $z2")], "identifier-system"),
        ([topic(8, "A", "550 ## $5g $aX", "950 ## $5g $aY")], "orphaned-broader"),
    ],
)
def test_their_unlawful_neighbours_are_still_found(file, records, check):
    assert {finding.severity for finding in comarca_graph.check(file(*records), only=check).findings} & {
        "error",
        "warning",
    }


@pytest.mark.parametrize("infer", [False, True])
def test_a_pseudonym_is_nowhere_shown_as_a_real_name(file, infer):
    path = file(*PSEUDONYMS)
    rows = comarca_graph.query(path, name="pseudonyms", infer=infer)
    assert [tuple(map(str, row)) for row in rows] == [("Zorko", "Breza"), ("Zorko", "Lipa")]
    assert set(comarca_graph.to_graph(path, infer=infer).objects(None, CM.realName)) == {CONOR["1"]}
    assert "real name: >> Breza" not in comarca_graph.show(path, 2, references=True).text


def test_a_cure_quotes_no_id_for_a_link_that_has_none(file):
    records = file(topic(1, "A", link(2, "z", "B")), topic(2, "B", "550 ## $5g $aA"))
    (finding,) = comarca_graph.audit(records, only="missing-reciprocal").findings
    assert '550 "A" in 2' in finding.suggestion
