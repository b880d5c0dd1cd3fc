"""One person, body or term is never taken for another."""

import re

import pytest
from cases import CM, UNIMARC, body, link, person, topic, tries, unimarc
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph
from comarca_graph.records.names import read_text, surnames_and_forenames


def spouse(target, name):
    return link(target, "xxxe", name, "500")


def later_name(target, name):
    return link(target, "b", name, "510")


# Record 20 has a link with a wrong ID, or with none. Each case gives the records that its finding must name.
MISTAKABLE = {
    "father and son": (
        person(10, "Dumas $bAlexandre $f1802-1870", spouse(20, "Ferrier $bIda $f1811-1859"))
        + person(11, "Dumas $bAlexandre $f1824-1895")
        + person(20, "Ferrier $bIda $f1811-1859", spouse(11, "Dumas $bAlexandre")),
        {"10", "11"},
    ),
    "homonyms": (
        topic(10, "Merkur (planet)", link(20, "g", "Osončje"))
        + topic(11, "Merkur (bog)")
        + topic(20, "Osončje", link(11, "h", "Merkur")),
        {"10", "11"},
    ),
    "a deleted record's heading": (
        topic(10, "Merkur (planet)", status="d", by="13")
        + topic(11, "Merkur (bog)")
        + topic(13, "Planet Merkur")
        + topic(20, "Osončje", link(11, "h", "Merkur (planet)")),
        {"10", "11", "13"},
    ),
    "Ivan and Ivana": (
        person(11, "Kobilca $bIvan $f1860-1925")
        + person(20, "Kobilca $bJakob $f1825-1900", link(11, "xxxh", "Kobilca $bIvana $f1861-1926", "500")),
        {"11"},
    ),
    "a person's numeral": (
        person(11, "Ford $bHenry $cII") + person(20, "Ford $bEdsel", link(11, "xxxg", "Ford $bHenry $cI", "500")),
        {"11"},
    ),
    "a body's numeral": (
        body(11, "Gimnazija Maribor (II)") + person(20, "Kos", link(11, "xxxl", "Gimnazija Maribor (III)", "510")),
        {"11"},
    ),
    "another town": (
        body(11, "Osnovna šola Franceta Prešerna $cKranj")
        + body(20, "Osnovna šola Center $cMaribor", later_name(11, "Osnovna šola Franceta Prešerna $cMaribor")),
        {"11"},
    ),
    "a renamed library": (
        body(10, "Knjižnica Mirana Jarca $cNovo mesto", "410 02 $aMestna knjižnica $cNovo mesto")
        + body(11, "Mestna knjižnica $cKranj")
        + body(20, "Študijska knjižnica $cNovo mesto", later_name(11, "Mestna knjižnica $cNovo mesto")),
        {"10", "11"},
    ),
    "symbols": (
        topic(11, "C (programski jezik)") + topic(20, "Objektni jeziki", link(11, "h", "C++ (programski jezik)")),
        {"11"},
    ),
    "a diacritic": (topic(11, "Koža") + topic(20, "Domače živali", link(11, "h", "Koza")), {"11"}),
    "no ID, after a renaming": (
        topic(10, "Merkur (planet)", "450 ## $aMerkur", "836 ## $bMerkur $d20200101")
        + topic(11, "Merkur")
        + topic(20, "Osončje", "550 ## $5h $aMerkur"),
        {"10", "11"},
    ),
    "a namesake's variant": (
        person(10, "Novak $bAna $f1950-")
        + person(11, "Kos $bAna $f1890-1950", "400 #1 $aNovak $bAna")
        + person(20, "Zupan $bJanez $f1948-", spouse(11, "Novak $bAna")),
        {"10", "11"},
    ),
    "an unknown tag": (
        unimarc(11, "219 0# $aЗаречье $hгород $eТверская область", leader="nx  c")
        + unimarc(20, "219 0# $aОзёрный район", "519 0# $5h $aЗаречье $hсело $eТульская область", leader="nx  c"),
        {"11"},
    ),
    "other full forenames": (
        unimarc(11, "200 #1 $aEliot $bT. S. $gThomas Stearns $f1888-1965")
        + unimarc(20, "200 #1 $aPound $bEzra", "500 #1 $311 $aEliot $bT. S. $gTimothy Samuel"),
        {"11"},
    ),
}


@pytest.mark.parametrize("case", MISTAKABLE)
def test_a_doubtful_link_stays_and_its_finding_names_who_could_be_meant(file, case):
    records, could_be_meant = MISTAKABLE[case]
    path = file(records)
    assert comarca_graph.fix(path).changes == []
    (finding,) = comarca_graph.audit(path, only=["stale-heading", "unlinked-heading"]).findings
    named = re.findall(r'\b([0-9]{2}) "', f"{finding.message} {finding.suggestion}")
    assert (finding.record, set(named) - {"20"}, finding.fixable) == ("20", could_be_meant, False)


def test_a_junior_and_a_senior_are_no_duplicates(file):
    def pairs(first, second):
        source = "810 ## $aSlovenski biografski leksikon"
        path = file(person(1, f"Pajsli $bIvo $c{first}", source), person(2, f"Pajsli $bIvo $c{second}", source))
        return comarca_graph.audit(path, only="probable-duplicate").findings

    assert pairs("ml.", "st.") == pairs("Jr.", "Sr.") == pairs("I", "II") == []
    assert len(pairs("ml.", "Jr.")) == 1


def test_an_ellipsis_is_no_difference_from_dots(file):
    path = file(unimarc(1, "200 #1 $aRoux $f1955-...."), unimarc(2, "200 #1 $aBlanc", "500 #1 $31 $aRoux $f1955-…"))
    assert comarca_graph.audit(path, only="stale-heading").findings == []


def test_italian_headings_have_their_own_punctuation(file):
    path = file(
        unimarc(1, "200 #1 $aDi Brenta $b, Nino $f<1840-1922>"),
        unimarc(2, "210 02 $aUniversità degli studi $c<Belforte> $b: Facoltà di lettere", leader="nx  b"),
    )
    graph = comarca_graph.to_graph(path)
    assert [graph.value(UNIMARC["1"], term).value for term in (CM.birthYear, CM.deathYear)] == [1840, 1922]
    assert [str(graph.value(UNIMARC[id], CM.heading)) for id in "12"] == [
        "Di Brenta, Nino <1840-1922>",
        "Università degli studi <Belforte> : Facoltà di lettere",
    ]


@pytest.mark.parametrize(
    ("records", "check"),
    [
        (person(1, "Antič $f1968-", "190 10 $a1968"), "contradicting-fields"),
        (
            body(1, "Tovarna", "190 11 $a1950", "191 11 $a1975", link(2, "a", "Gumbarna", "510"))
            + body(2, "Gumbarna", "190 11 $a1976", later_name(1, "Tovarna")),
            "date-conflict",
        ),
        (
            person(1, "Stara $f1800-1850", link(2, "xxxh", "Stari $f1890-1950", "500"))
            + person(2, "Stari $f1890-1950", link(1, "xxxg", "Stara $f1800-1850", "500")),
            "date-conflict",
        ),
    ],
    ids=["B.C. against the heading", "the earlier name began later", "born long after the mother's death"],
)
def test_the_implausible_is_a_warning(file, records, check):
    (finding,) = comarca_graph.check(file(records), only=check).findings
    assert finding.severity == "warning"


WORDS = ["Novak", "Ana", "J.", "V", "II", "Jr.", "ml.", "von", "O'Neil", "1950-", "(x)", ", ", ", ", " ", " ", "-"]


@tries(2000)
@given(st.lists(st.sampled_from(WORDS), max_size=7).map("".join))
def test_the_short_cut_to_a_names_words_agrees_with_the_whole_reading(text):
    name = read_text(text, is_personal=True)
    assert surnames_and_forenames(text) == (name.words, name.forenames)
