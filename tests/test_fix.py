import json
import unicodedata
from collections import Counter

import pytest
from cases import FAULTS_EXAMPLE, SGC_EXAMPLE, body, fields_of, link, person, record, steps_taken, topic, unimarc

import comarca_graph
from benchmarks.shapes import narrower_terms, related_terms
from comarca_graph.auditing.registry import CHECKS, Check, Fault
from comarca_graph.files.writing import write_records

LCSH = "$2lc $3sh 85020377"
A, B, C = topic(1, "A"), topic(2, "B"), topic(3, "C")
DELETED_B = topic(2, "B", status="d", by="3")


@pytest.fixture
def fixed(comarca, file, tmp_path):
    """The lines that a fix removes and adds."""

    def fix(*records):
        source, target = file(*records), tmp_path / "fixed.xml"
        assert comarca("fix", source, "-o", target).status == 0
        before, after = (
            Counter(f"{fields[0].get('x')}: {field}" for fields in fields_of(path) for field in fields)
            for path in (source, target)
        )
        return list(before - after), list(after - before)

    return fix


def test_a_link_is_repointed_to_the_end_of_the_chain_and_answered(fixed):
    assert fixed(
        topic(1, "A", link(2, "z", "B")),
        topic(2, "B", status="d", by="4"),
        topic(4, "D", status="d", by="3"),
        C,
    ) == (
        ["1: 550 ## $3 2 $5 z $a B"],
        ["1: 550 ## $3 3 $5 z $a C", "3: 550 ## $3 1 $5 z $a A"],
    )


def test_a_stale_heading_is_refreshed_in_its_own_script(fixed):
    target = record(2, "200 #0 $7cb $aБор $f1913-1993 $r1", "200 #0 $7ba $aBor $f1913-1993 $r1")
    for old, new in (("$7 ba $a Bor $f 1913-", "$7 ba $a Bor $f 1913-1993"), ("$a Bor", "$a Bor $f 1913-1993")):
        assert fixed(person(1, "A", f"500 #1 $32 {old}"), target) == (
            [f"1: 500 #1 $3 2 {old}"],
            [f"1: 500 #0 $3 2 {new}"],
        )


RENAMED = topic(2, "Šege in navade", "450 ## $aObičaji", "836 ## $bLjudske šege $d20200101")


@pytest.mark.parametrize(
    ("tag", "text", "target"),
    [
        ("550", "Običaji", RENAMED),
        ("550", "ljudske šege", RENAMED),
        ("550", "Navade", RENAMED + topic(3, "Navade", status="d", by="2")),
        ("550", "Maske", topic(2, "Maske (obrazne)")),
        ("500", "Kos, Ana, 1913-", person(2, "Kos $bAna $f1913-1993")),
        ("500", "Kos $bAna", person(2, "Kos $bAna $cpesnica")),
        ("510", "Zavod", body(2, "Zavod $cKranj")),
    ],
)
def test_text_that_is_recognisably_the_targets_is_refreshed(file, tag, text, target):
    (change,) = comarca_graph.fix(file(topic(1, "A", link(2, "g", text, tag)), target)).changes
    assert change.check == "stale-heading" and change.after.endswith(str(fields_of(file(target))[0][3])[7:])


@pytest.mark.parametrize(
    ("tag", "text", "target"),
    [
        ("550", "Sesalci", topic(2, "Vulkani")),
        ("550", "Sege in navade", RENAMED),
        ("550", "Šege in navdae", RENAMED),
        ("550", "Evropa $z20. stoletja", topic(2, "Evropa $z20. stoletje", kind="y")),
        ("500", "Kos $bAna $f1912-", person(2, "Kos $bAna $f1913-")),
        ("550", "Merkur", topic(2, "Merkur (bog)") + topic(3, "Merkur (planet)")),
        ("550", "Merkur (nebesno telo)", topic(2, "Merkur (planet)")),
        ("550", "Običaji", RENAMED + topic(3, "Običaji")),
        ("550", "Nitrati", topic(2, "Nitriti") + topic(3, "Nitrati")),
        ("550", "Plemstvo $yKranjska", topic(2, "Plemstvo", "450 ## $aPlemstvo $yKranjska")),
        ("550", "Plemstvo -- Kranjska", topic(2, "Plemstvo")),
        ("550", "Plemstvo", topic(2, "Plemstvo $yKranjska", kind="y")),
        ("550", "Evropa $z19. stoletje", topic(2, "Evropa $z20. stoletje", kind="y")),
        ("500", "Novak $f1850-1910", person(2, "Novak $f1950-")),
        ("500", "Novak $f1820-1875", person(2, "Novak $f1876-1944")),
        ("500", "Kos $bAna $f1950-", person(2, "Kos $bAna $f1952-") + person(3, "Kos $bAna $f1950-2020")),
        ("510", "Kongres $d12 $f2001", body(2, "Kongres $d13 $f2002")),
        ("510", "Šola $cBled", body(2, "Šola $cKoper") + body(3, "Šola $cBled, Slovenija")),
        ("550", "Balkanska vojna (1.)", topic(2, "Balkanska vojna (2.)")),
        ("550", "Banke (finance)", topic(2, "Barke") + topic(3, "Banke")),
        ("550", "Koze", topic(2, "Kože") + topic(3, "Drobnica", "450 ## $aKoze")),
        ("550", "Vino", topic(2, "Kino")),
        ("550", "Vitamin A", topic(2, "Vitamin B")),
        ("550", "Organska kemija", topic(2, "Anorganska kemija")),
        ("550", "C", topic(2, "C++")),
        ("500", "Ludvik $dXVIII", record(2, "200 #0 $aLudvik $dXVII")),
        ("500", "Kos $bAna $f1850-1910", person(2, "Kos $bAna $f1971-")),
    ],
)
def test_any_other_text_is_evidence_and_stays(file, tag, text, target):
    repairs = comarca_graph.fix(file(topic(1, "A", link(2, "g", text, tag)), target))
    assert repairs.changes == [] and "the ID may be what is wrong" in repairs.left[0].suggestion


def test_a_mistyped_id_names_both_records_and_gets_no_second_field(file):
    path = file(topic(1, "Psi", link(31, "z", "Mačke")), topic(30, "Mačke", link(1, "z", "Psi")), topic(31, "Davki"))
    repairs = comarca_graph.fix(path)
    (stale,) = (finding for finding in repairs.left if finding.check == "stale-heading")
    assert repairs.changes == [] and stale.related == ("31", "30")
    assert '31 "Davki"' in stale.message and '30 "Mačke"' in stale.message


def test_an_unlinked_heading_gets_its_id_and_its_reciprocal(fixed):
    assert fixed(topic(1, "A", "550 ## $5z $aB"), B) == (
        ["1: 550 ## $5 z $a B"],
        ["1: 550 ## $3 2 $5 z $a B", "2: 550 ## $3 1 $5 z $a A"],
    )
    assert fixed(topic(1, "A", link(2, "z", "B")), topic(2, "B", "550 ## $5z $aA"))[1] == ["2: 550 ## $3 1 $5 z $a A"]


def test_both_scripts_of_an_unlinked_name_get_the_id(fixed):
    target = record(2, "200 #1 $7cb $aБор $f1913-", "200 #1 $7ba $aBor $f1913-")
    assert fixed(person(1, "A", "500 #1 $7cb $aБор $f1913-", "500 #1 $7ba $aBor $f1913-"), target)[1] == [
        "1: 500 #1 $3 2 $7 cb $a Бор $f 1913-",
        "1: 500 #1 $3 2 $7 ba $a Bor $f 1913-",
    ]


def test_a_link_without_text_gets_it(fixed):
    assert fixed(topic(1, "A", "550 ## $32 $5g"), B) == (["1: 550 ## $3 2 $5 g"], ["1: 550 ## $3 2 $5 g $a B"])


def test_only_heading_text_is_replaced(file):
    def work(other, qualifier):
        return f"531 ## $5xxa $pTiré de $3{other} $aLe phare gris $c{qualifier} $0Voir $4070"

    records = (
        unimarc("W1", "231 ## $aLe phare gris $cfilm", work("W2", "roman")),
        unimarc("W2", "231 ## $aLe phare gris $croman"),
    )
    assert comarca_graph.audit(file(*records)).findings == []
    (change,) = comarca_graph.fix(file(records[0], records[1].replace("$croman", "$croman $f1950"))).changes
    assert change.after == "531 ## $5 xxa $p Tiré de $3 W2 $a Le phare gris $c roman $f 1950 $0 Voir $4 070"


@pytest.mark.parametrize(
    ("stale", "headings", "refreshed"),
    [
        (
            "502 #1 $3C $4590 $aDupont $bAnne $rHamlet",
            ["200 #1 $aDupont $bAnne $f1950-"],
            "502 #1 $3 C $4 590 $a Dupont $b Anne $f 1950- $r Hamlet",
        ),
        (
            "550 ## $3C $aMammifères",
            ["250 ## $8freeng $aMammals (Zoology)", "250 ## $8frefre $aMammifères (zoologie)"],
            "550 ## $3 C $a Mammifères (zoologie)",
        ),
    ],
)
def test_a_unimarc_link_keeps_its_role_and_its_language(file, stale, headings, refreshed):
    path = file(unimarc("A", "231 ## $aFilm", stale), unimarc("C", *headings))
    assert [change.after for change in comarca_graph.fix(path).changes] == [refreshed]


def test_a_pseudonym_is_never_made_a_real_name(fixed):
    author = person(4, "Hribar", link(5, "e", "Jelka", "500"), link(6, "e", "Smreka", "500"))
    real_name = link(4, "f", "Hribar", "500")
    jelka = person(5, "Jelka", real_name, link(6, "e", "Smreka", "500"))
    assert fixed(author, jelka, person(6, "Smreka", real_name)) == ([], ["6: 500 #1 $3 5 $5 e $a Jelka"])
    _, added = fixed(author, person(5, "Jelka", link(6, "e", "Smreka", "500")), person(6, "Smreka"))
    assert sorted(added) == [
        "5: 500 #1 $3 4 $5 f $a Hribar",
        "6: 500 #1 $3 4 $5 f $a Hribar",
        "6: 500 #1 $3 5 $5 e $a Jelka",
    ]


def test_a_harmful_repair_does_not_hold_up_the_others(file):
    # Linking 2 under 3 would put 1 below 4, to which it is related. Nothing else has to do with that.
    records = [
        topic(1, "A", link(2, "g", "B"), link(4, "z", "D")),
        topic(2, "B", "550 ## $5g $aC", "550 ## $5g $aE"),
        topic(3, "C", link(4, "g", "D")),
        topic(4, "D", link(1, "z", "A")),
        topic(5, "E"),
    ]
    repairs = comarca_graph.fix(file(*records))
    assert [change.after for change in repairs.changes] == ["550 ## $3 5 $5 g $a E"]
    assert "would give related-clash" in repairs.left[0].suggestion


def test_a_new_check_guards_fix_with_no_more_code(file, monkeypatch):
    def too_many_links(index):
        return (Fault(node, "too many") for node, entry in index.live_entries() if len(entry.links) > 1)

    path = file(topic(1, "A", link(2, "z", "B")), topic(2, "B", link(3, "g", "C")), C)
    assert len(comarca_graph.fix(path).changes) == 1
    monkeypatch.setitem(
        CHECKS, "too-many", Check(id="too-many", severity="warning", name="", explanation="", find=too_many_links)
    )
    assert comarca_graph.fix(path).changes == []


def test_a_reciprocal_has_the_right_tag_code_and_scripts(fixed):
    source = record(1, "200 #1 $7cb $aБор", "200 #1 $7ba $aBor", link(2, "xxxl", "B", "510"))
    assert fixed(source, body(2, "B")) == (
        [],
        ["2: 500 #1 $3 1 $5 xxxk $7 cb $a Бор", "2: 500 #1 $3 1 $5 xxxk $7 ba $a Bor"],
    )


def test_a_950_matched_by_number_becomes_a_5xx(fixed):
    assert fixed(topic(1, "A", f"950 ## {LCSH} $5g $aX"), record(2, "215 ## $aB", f"415 ## {LCSH} $aX")) == (
        ["1: 950 ## $2 lc $3 sh 85020377 $5 g $a X"],
        ["1: 515 ## $3 2 $5 g $a B"],
    )


@pytest.mark.parametrize(
    "records",
    [
        pytest.param(
            [topic(1, "A", link(2, "g", "B")), topic(2, "B", status="r", by="3, 4"), C, topic(4, "D")],
            id="split",
        ),
        pytest.param([topic(1, "A", link(2, "g", "B")), topic(2, "B", status="d", by="1")], id="self-link"),
        pytest.param([topic(1, "A", link(2, "g", "B")), DELETED_B, topic(3, "C", link(1, "g", "A"))], id="cycle"),
        pytest.param([topic(1, "A", link(2, "g", "B"), link(3, "g", "C")), DELETED_B, C], id="duplicate"),
        pytest.param([topic(1, "A", link(2, "g", "B"), link(2, "g", "B (x)")), B], id="duplicate by refresh"),
        pytest.param([topic(1, "A", link(2, "g", "Old")), record(2, "215 ## $aB")], id="wrong type"),
        pytest.param([topic(1, "A", "950 ## $5g $aB"), B], id="950 by name"),
        pytest.param(
            [topic(1, "A", f"950 ## {LCSH} $5g $aCats"), topic(2, "B", f"450 ## {LCSH} $aTaxes")], id="950 by number"
        ),
        pytest.param([topic(1, "A", "550 ## $5g $aB"), B, topic(3, "B")], id="two have the heading"),
        pytest.param([topic(1, "A", "515 ## $5g $aB"), B], id="another type has it"),
        pytest.param([person(1, "A", "500 #1 $5z $aKos $bAna"), person(2, "Kos $bAna")], id="bare name"),
        pytest.param([topic(1, "A", "550 ## $5g $aB"), topic(2, "B", "550 ## $5g $aA")], id="a cycle together"),
        pytest.param([topic(1, "A", link(2, "g", "Sesalci")), DELETED_B, C], id="mistyped ID of a deleted record"),
        pytest.param([topic(1, "A", link(2, "g", "B"), link(2, "z", "B")), B], id="clash"),
        pytest.param([topic(1, "A", "550 ## $5g $aB", link(2, "z", "B")), B], id="a clash that lacks only a $3"),
        pytest.param([topic(1, "A", link(2, "z", "B")), B, topic(3, "B", link(1, "z", "A"))], id="namesakes mixed up"),
        pytest.param([body(1, "A", link(2, "a", "B", "510")), body(2, "B", "510 02 $5a $aA")], id="name cycle"),
        pytest.param(
            [topic(1, "A", f"950 ## {LCSH} $5g $aX"), topic(2, "B", f"450 ## {LCSH} $aX", link(1, "g", "A"))],
            id="950 cycle",
        ),
        pytest.param([topic(1, "A", link(2, "z", "B")), topic(2, "B", link(1, "a", "A"))], id="answered otherwise"),
        pytest.param([topic(1, "A", link(2, "z", "Old")), B, topic(2, "Other")], id="ID in two records"),
        pytest.param([record(1, "210 02 $aA $xZgodovina", link(2, "z", "B"), kind="y"), B], id="510 has no $x"),
        pytest.param([person(1, "A", link(2, "xxxe", "B", "510")), body(2, "B")], id="a body as a spouse"),
        pytest.param(
            [person(1, "A $f1700-1750", link(2, "xxxe", "B $f1800-1850", "500")), person(2, "B $f1800-1850")],
            id="spouses who never met",
        ),
        pytest.param(
            [person(1, "A $f1700-", link(2, "xxxg", "B $f1800-", "500")), person(2, "B $f1800-")],
            id="older than the parent",
        ),
    ],
)
def test_what_is_an_editors_decision_is_left(fixed, records):
    assert fixed(*records) == ([], [])


def test_all_else_stays_exactly_as_it_was(comarca, file, tmp_path):
    text = unicodedata.normalize("NFD", SGC_EXAMPLE.read_text(encoding="utf-8")).replace(">Karneval<", "> ≠Karneval <")
    text = text.replace("<record>\n", "<record>\n    <leader>00000    a2200000   450 </leader>\n")
    old = '<subfield code="5">z</subfield><subfield code="a">'
    comarca("fix", file(text.replace(f"{old}Maske<", f"{old}Maske (stare)<")), "-o", tmp_path / "fixed.xml")
    assert (tmp_path / "fixed.xml").read_text(encoding="utf-8") == text


def test_options(comarca, tmp_path):
    dry = comarca("fix", FAULTS_EXAMPLE, "--dry-run", "-o", tmp_path / "dry.xml")
    assert not (tmp_path / "dry.xml").exists() and "4 changes would be made in 4 records" in dry.out
    only = comarca("fix", FAULTS_EXAMPLE, "--only", "missing-reciprocal", "--changed-only", "-o", tmp_path / "one.mrk")
    assert only.out == (
        '6 "Maske": missing-reciprocal\n    before  (no such field)\n    after   550 ## $3 4 $5 z $a Pust\n'
        "1 change made in 1 record.\n6 errors and 3 warnings are left.\n"
    )
    assert len(fields_of(tmp_path / "one.mrk")) == 1
    assert "950" not in comarca("fix", FAULTS_EXAMPLE, "--dry-run", "--ignore", "linkable-950,invalid-code").out
    assert comarca("fix", FAULTS_EXAMPLE, "--dry-run", "--only", "hierarchy-cycle").status == 2
    assert "did you mean" in comarca("fix", FAULTS_EXAMPLE, "--dry-run", "--ignore", "stale-headings").err


def test_the_report_says_what_was_changed_and_what_was_left_and_why(comarca, tmp_path):
    for extension in ("txt", "csv", "xlsx", "html", "json"):
        report = tmp_path / f"report.{extension}"
        assert comarca("fix", FAULTS_EXAMPLE, "-o", tmp_path / "fixed.xml", "--report", report).status == 0
        assert report.stat().st_size > 500
    left, *changed = json.loads(report.read_bytes())["findings"]
    assert (left["check"], left["fixable"]) == ("stale-heading", False) and "ID may be" in left["suggestion"]
    assert [(finding["edit"], finding["fixable"]) for finding in changed] == [
        ("8", True),
        ("13", True),
        ("6", True),
        ("4", True),
    ]
    assert changed[0]["message"].endswith("it was 550 ## $3 7 $5 z $a Pustovanje")


HUBS = {"narrower": narrower_terms, "related": related_terms}


@pytest.mark.parametrize("hub", HUBS)
@pytest.mark.slow
def test_four_times_the_links_of_one_record_take_about_four_times_the_steps(tmp_path, hub):
    def steps(size):
        with (tmp_path / "hub.xml").open("wb") as stream:
            write_records(HUBS[hub](size), "xml", stream)
        return steps_taken(
            lambda: len(comarca_graph.fix(tmp_path / "hub.xml").changes) == size or pytest.fail("not fixed")
        )

    steps(1)  # loads the shapes
    assert steps(200) < 4.2 * steps(50)


def test_fix_neither_overwrites_its_source_nor_copies_a_partial_read(comarca, file, tmp_path):
    source = file(FAULTS_EXAMPLE.read_bytes(), name="source.xml")
    assert "would be overwritten" in comarca("fix", source, "-o", source).err
    assert comarca("fix", file(FAULTS_EXAMPLE.read_bytes()[:-500]), "-o", tmp_path / "out.xml").status == 2
    assert source.read_bytes() == FAULTS_EXAMPLE.read_bytes() and not (tmp_path / "out.xml").exists()
