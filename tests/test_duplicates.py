"""probable-duplicate, and the matcher behind it."""

import pytest
from cases import body, link, person, record, steps_taken, topic

import comarca_graph
from benchmarks import conor_records, generate
from benchmarks.names import word
from benchmarks.record_parts import record_id

BORN = "190 11 $a1950"


@pytest.fixture
def found(file):
    return lambda *records: comarca_graph.audit(file(*records), only="probable-duplicate").findings


@pytest.mark.parametrize(
    ("one", "other", "difference"),
    [
        ("Đorđević $bAna", "Djordjevic $bAna", "spelling"),
        ("Müller $bJörg", "Mueller $bJoerg", "spelling"),
        ("Ljubičić $bĐorđe", "Љубичић $bЂорђе", "the names are the same,"),
        ("Gjorgjiev $bKiril", "Ѓорѓиев $bКирил", "the names are the same,"),
        ("Petrović $bMilan", "Petrovich $bMilan", "spelling"),
        ("Le Fleming $bOrlando", "LeFleming $bOrlando", "spelling"),
        ("Cankar $bIzidor", "Cankar $bI.", "an initial"),
        ("Cankar $bIzidor", "Cankar $bIzidor Ivan", "a second name"),
        ("Cankar $bIzidor", "Izidor $bCankar", "the order of its parts"),
        ("Cankar $bIzidor", "Izidor Cankar", "the order of its parts"),
        ("Hribar $bSpomenka", "Diklić-Hribar $bSpomenka", "a second surname"),
        ("Hallett $bPenelope", "Hallet $bPenelope", "a letter"),
        ("Bor $bMatej\n400 #1 $aPavšič $bVladimir", "Pavšič $bVladimir", 'their names "Pavšič, Vladimir" and'),
    ],
)
def test_like_names_with_a_common_year(found, one, other, difference):
    (finding,) = found(person(1, one, BORN), person(2, other, BORN))
    assert (finding.record, finding.related, finding.severity, finding.fixable) == ("1", ("2",), "info", False)
    assert difference in finding.message and "the year of birth 1950" in finding.message
    assert found(person(1, one), person(2, other)) == []


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Novak $bIvan", "Novak $bIvana"),
        ("Novak $bMarko", "Novak $bMirko"),
        ("Novak $bAna Marija", "Novak $bAna Vida"),
        ("Novak $bČ.", "Novak $bĆiril"),
        ("Novak $bAna", "Novak"),
        ("Novak Kos $bAna", "Novak Turk $bAna"),
        ("Friderik $dII", "Friderik $dIII"),
        ("Novak $bJanez\n400 #1 $aNovak $bJ.", "Novak $bJože\n400 #1 $aNovak $bJ."),
        ("Novak $bAna", "Novak $bAna"),  # duplicate-heading has these
    ],
)
def test_other_names(found, one, other):
    assert found(person(1, one, BORN), person(2, other, BORN)) == []


@pytest.mark.parametrize(
    ("field", "evidence"),
    [
        ("191 11 $a2001", "the year of death 2001"),
        ("190 11 $a1950$b03$c04", "the date of birth 1950-03-04"),
        ("810 ## $aPesmi. - 1999", 'the source "Pesmi. - 1999"'),
        ("017 7# $a123$2viaf", "the number viaf 123"),
        ("035 ## $a(DLC)n1", "the number (DLC)n1"),
    ],
)
def test_other_evidence(found, field, evidence):
    (finding,) = found(person(1, "Kos $bAna", field), person(2, "Kos $bA.", field))
    assert finding.message.endswith(evidence)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("191 11 $a2001", "191 11 $a2002"),
        ("010 ## $a0000000121035067", "010 ## $a0000000121032683"),
        ("200 #1 $aX $r00001", "200 #1 $aY $r00002"),
        (link(2, "xxxj", "Kos", "500"), "101 ## $aslv"),
        ("101 ## $aslv", "700 #1 $31 $aKos"),
        ("500 #1 $5xxxj $aKos $bA.", "101 ## $aslv"),
        ("120 ## $bb", "101 ## $aslv"),
    ],
)
def test_what_rules_a_pair_out(found, one, other):
    assert found(person(1, "Kos $bAna", BORN, one), person(2, "Kos $bA.", BORN, other)) == []


def test_a_common_name_or_a_reference_work_is_no_evidence(found):
    cited = "810 ## $aSlovenski biografski leksikon"
    namesakes = [person(10 + turn, f"Novak $bJanez $f{1900 + turn}-", cited) for turn in range(40)]
    pair = [person(1, "Novak $bJanez", BORN, cited), person(2, "Novak $bJanez Peter", BORN, cited)]
    assert len(found(*pair)) == 1 and found(*pair, *namesakes) == []
    assert len(found(pair[0], person(3, "Новак $bЈанез", BORN), *namesakes)) == 1
    co_authors = [person(3, "Kos $bAna", cited, "810 ## $aPesmi"), person(4, "Turk $bEva", cited, "810 ## $aPesmi")]
    assert found(*pair, *co_authors, *namesakes) == []


@pytest.mark.parametrize(
    ("one", "other", "difference"),
    [
        ("Ptica", "Ptice", "a plural ending"),
        ("Dušikov oksid", "Dušikovi oksidi", "a plural ending"),
        ("Šolstvo", "Solstvo", "diacritics"),
        ("Slovenska poezija", "Poezija, slovenska", "word order"),
        ("E-pošta", "Epošta", "punctuation"),
        ("Fizika", "Fiziki", None),
        ("Algoritem", "Algoritems", None),
        ("C", "C++", None),
        ("Pravilo 1 od 2", "Pravilo 2 od 1", None),
    ],
)
def test_terms(found, one, other, difference):
    assert [each.message.rpartition("but for ")[2] for each in found(topic(1, one), topic(2, other))] == (
        [difference] if difference else []
    )


def test_bodies_places_and_links_between_terms(found):
    english = [topic(1, "oxide", link(2, "g", "oxides")), topic(2, "oxides"), topic(3, "data"), topic(4, "date")]
    assert [each.record for each in found(*(text.replace("$cslv", "$ceng") for text in english))] == ["1"]
    assert len(found(body(1, "Inštitut Jožef Stefan"), body(2, 'Institut "Jožef Stefan"'))) == 1
    assert found(body(1, "Inštitut", link(2, "a", "Institut", "510")), body(2, "Institut")) == []
    assert found(record(1, "215 ## $aLoka"), record(2, "215 ## $aLoke"), topic(3, "Loka")) == []


def test_fix_never_merges(file):
    assert comarca_graph.fix(file(person(1, "Kos $bAna", BORN), person(2, "Kos $bA.", BORN))).changes == []


def test_the_work_grows_in_proportion_among_namesakes(found):
    def steps(count):
        records = [person(number, f"Novak $bJanez $c{word(number)}", BORN) for number in range(count)]
        return steps_taken(lambda: found(*records))

    steps(100)  # the first run also imports modules and reads tables
    assert steps(200) < 2.5 * steps(100)


@pytest.mark.slow
def test_the_planted_pairs_among_common_names(tmp_path):
    generate.write("conor", 23_000, tmp_path / "conor.xml")
    findings = comarca_graph.audit(tmp_path / "conor.xml", only="probable-duplicate").findings
    planted = {(record_id(first), record_id(twin)) for twin, first in conor_records.twins(23_000).items()}
    pairs = {(finding.record, *finding.related) for finding in findings}
    assert len(planted) == 6 and planted <= pairs and len(pairs - planted) <= 2
