"""Where the format has one right answer, the finding has a cure and `fix` applies it."""

import random

import pytest
from cases import SGC_EXAMPLE, fields_of, link, person, reading_of, topic, tries, unimarc
from harmless import assert_fix_is_harmless
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph
from comarca_graph.files.writing import write_records

SLIPS = ["invalid-indicator", "invisible-character", "padded-code"]


def findings_of(path):
    return comarca_graph.check(path, only=SLIPS).findings


@pytest.mark.parametrize(
    ("field", "check", "mended"),
    [
        ("450 0# $aEna", "invalid-indicator", "450 ## $a Ena"),
        ("450 12 $aEna", "invalid-indicator", "450 ## $a Ena"),
        ("400 01 $aKos $bAna", "invalid-indicator", "400 #1 $a Kos $b Ana"),
        ("300 10 $aOpomba", "invalid-indicator", "300 1# $a Opomba"),
        ("450 ## $aKu\u00adrent $xZgo\u200bdovina", "invisible-character", "450 ## $a Kurent $x Zgodovina"),
        ("450 ## $a\ufeffKu\u200drent", "invisible-character", "450 ## $a Kurent"),
    ],
)
def test_a_slip_has_a_cure_that_fix_applies(file, tmp_path, field, check, mended):
    path = file(topic(1, "Pust", field))
    for findings in (findings_of(path), comarca_graph.validate(path, only=SLIPS).findings):
        assert {(each.check, each.suggestion, each.edit, each.fixable) for each in findings} == {
            (check, f"in 1, replace the {field[:3]} with: {mended}", "1", True)
        }
    (change,) = comarca_graph.fix(path, tmp_path / "fixed.xml").changes
    assert (change.check, change.after) == (check, mended) and findings_of(tmp_path / "fixed.xml") == []


def test_spaces_around_a_code_are_taken_away_and_those_around_text_stay(file, tmp_path):
    path = file("=000  \\\\$x1\n=001  \\\\$an $bx$ca\n=100  \\\\$ba$c\u00a0slv$gba\n=200  \\1$aKos $bAna\n")
    assert [each.message for each in findings_of(path)] == [
        '001 $a has spaces around its code (found "n")',
        '100 $c has spaces around its code (found "slv")',
    ]
    comarca_graph.fix(path, tmp_path / "fixed.xml")
    label, general, heading = fields_of(tmp_path / "fixed.xml")[0][1:]
    assert (label.subfields[0], general.subfields[1], heading.subfields[0]) == (("a", "n"), ("c", "slv"), ("a", "Kos "))


@pytest.mark.parametrize(
    "field",
    [
        "400 1# $aKos $bAna",  # the two may be swapped
        "400 #7 $aKos $bAna",  # it is 0 or 1
        "400 #0 $aKos,\u200bAna",  # it may stand for a space
        "400 #0 $aAna\u200bKos",
        "400 #0 $a\u202bמשה\u202c",  # its script may need it
        "400 #0 $aक्\u200dष\u00ad",
    ],
)
def test_what_is_in_doubt_has_no_cure(file, field):
    path = file(person(1, "Bor", field))
    assert {(each.suggestion, each.fixable) for each in findings_of(path)} == {(None, False)}
    assert comarca_graph.fix(path).changes == []


def test_a_cure_that_would_make_another_finding_is_undone(file):
    path = file(topic(1, "Pust", "450 ## $aKurent", "450 ## $aKu\u00adrent", "450 ## $aKo\u00adrant"))
    undone, made = findings_of(path)
    assert not undone.fixable and "would give duplicate-field" in undone.suggestion and made.fixable
    repairs = comarca_graph.fix(path)
    assert [change.after for change in repairs.changes] == ["450 ## $a Korant"]
    assert [finding.check for finding in repairs.left] == ["invisible-character"]


def test_unimarc_is_not_held_to_comarcs_indicators(file):
    assert comarca_graph.fix(file(unimarc(1, "250 01 $aPust"))).changes == []


def test_no_link_copies_a_slip_and_the_audit_knows_it(file):
    path = file(topic(1, "Pu\u00adst", link(2, "z", "Maske")).replace("250 ##", "250 0#"), topic(2, "Maske"))
    assert [each.fixable for each in comarca_graph.audit(path, only="missing-reciprocal").findings] == [True]
    assert comarca_graph.fix(path).changes[-1].after == "550 ## $3 1 $5 z $a Pust"


@tries(25)
@given(seed=st.integers(0, 2**32))
def test_fix_takes_out_any_slips_and_leaves_the_records_as_they_were(tmp_path, seed):
    rng = random.Random(seed)
    records = list(reading_of(SGC_EXAMPLE).records())
    fields = [field for record in records for field in record.fields if field.tag in ("100", "250", "450", "550")]
    for field in rng.choices(fields, k=30):
        place = rng.randrange(len(field.subfields))
        code, value = field.subfields[place]
        if rng.random() < 0.3:
            field.indicators = rng.choice(["0 ", " 1", "12"])
        elif field.tag == "100" or code == "5":
            field.subfields[place] = (code, f" {value}")
        elif code == "a":
            field.subfields[place] = (code, f"{value[:2]}\u00ad{value[2:]}")
    with (tmp_path / "slips.xml").open("wb") as stream:
        write_records(records, "xml", stream)
    assert all(finding.fixable for finding in findings_of(tmp_path / "slips.xml"))
    assert_fix_is_harmless(tmp_path / "slips.xml", tmp_path)
    assert fields_of(tmp_path / "once.xml") == fields_of(SGC_EXAMPLE)
