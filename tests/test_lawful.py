"""Records that the manual allows raise no alarm, and are shown, sorted and exported as it says."""

import pytest
from cases import CM, CONOR, SGC, body, link, person, record, topic
from rdflib import SKOS, Literal

import comarca_graph


def catalogued_in(language, script, text):
    return text.replace("$cslv $gba", f"$c{language} $g{script}")


def in_two_scripts(id, cyrillic, latin, *fields, code="cb"):
    return catalogued_in("srp", "cb", record(id, f"200 #1 $7{code} $a{cyrillic}", f"200 #1 $7ba $a{latin}", *fields))


def reference(id, heading, *parts):
    return record(id, f"215 ## $a{heading}", "310 1# $aRabi " + " ".join(f"$b{part}" for part in parts), kind="y")


LCSH = "450 ## $2lc $3sh 85045198 $aEthnology"
OLD_990 = [
    person(1, "Alojz", status="d", by="2"),
    person(2, "Alojzij"),
    person(3, "Albin", "990 ## $a20030505 $b5 $n1"),
]
OFFICIAL_NAME = [
    person(1, "Gorjanc $bTine", link(2, "c", "Gorjanc $bValentin", "500")),
    person(2, "Gorjanc $bValentin", link(1, "f", "Gorjanc $bTine", "500")),
]
# The check, the severity of its one finding or None, and the records
CASES = [
    (
        "stale-replacement",
        None,
        [
            person(1, "Kos", "835 ## $bKos, Zofka, 1913- $d20040301", status="d", by="2"),
            person(2, "Kos $bZofka $f1913-2009"),
        ],
    ),
    (
        "variant-is-heading",
        None,
        [in_two_scripts(1, "Антонов", "Antonov", "400 #1 $7cb $aАнтонов", "400 #1 $7ba $9srp $aAntonov", code="ca")],
    ),
    ("link-to-deleted", "info", OLD_990),
    ("missing-reciprocal", None, OFFICIAL_NAME),
    ("no-mask", None, [record(1, "200 #0 $aVan der", "320 ## $aIščite pod predpono.", kind="z")]),
    ("duplicate-heading", "info", [in_two_scripts(1, "Вајт", "White"), in_two_scripts(2, "Вајт", "Wight")]),
    ("duplicate-heading", "warning", [in_two_scripts(1, "Вајт", "White"), in_two_scripts(2, "Вајт", "White")]),
    ("duplicate-heading", None, [topic(1, "Zgodovina"), topic(2, "Zgodovina ...", "320 ## $aRabi", kind="z")]),
    ("shared-variant", "info", [topic(1, "A", "450 ## $5d $aSHS"), topic(2, "B", "450 ## $5d $aSHS")]),
    ("variant-conflict", "info", [topic(1, "Živo srebro", "450 ## $aMerkur"), record(2, "215 ## $aMerkur")]),
    ("shared-foreign-number", "info", [topic(1, "A", LCSH), topic(2, "B", LCSH)]),
    (
        "unresolved-reference",
        None,
        [reference(1, "Rim", "do 1500", "30 pr. n. št.-476", "Od 1991", "510-30 pr. n. št.")],
    ),
    ("typed-punctuation", None, [person(1, "Pij", "400 #0 $2naf $3n 50048012 $aPius $dX, $cPope, $f1835-1914")]),
    ("typed-punctuation", "info", [person(1, "Pij", "400 #0 $aPius $dX, $cPope")]),
]


@pytest.mark.parametrize(("check", "severity", "records"), CASES, ids=[f"{case[0]}: {case[1]}" for case in CASES])
def test_the_severity(file, check, severity, records):
    database = "conor" if check == "no-mask" else None
    findings = comarca_graph.check(file(*records), only=check, database=database).findings
    assert [finding.severity for finding in findings] == ([severity] if severity else [])


@pytest.mark.parametrize("records", [OLD_990, OFFICIAL_NAME], ids=["an old 990", "an official name"])
def test_fix_leaves_them(file, records):
    assert comarca_graph.fix(file(*records)).changes == []


@pytest.mark.parametrize("format", ["turtle", "ntriples"])
def test_an_official_name_is_no_pseudonym(comarca, file, format):
    path = file(*OFFICIAL_NAME, person(3, "Bor", link(1, "f", "Gorjanc $bTine", "500")))
    graph = comarca_graph.to_graph(path, infer=True)
    assert list(graph.subjects(CM.isPseudonym)) == list(graph.objects(None, CM.pseudonym)) == [CONOR["3"]]
    assert comarca("convert", path, "--format", format).out.count("isPseudonym") == 1
    assert [str(row.pseudonym) for row in comarca_graph.query(path, name="pseudonyms")] == ["Bor"]


def test_a_variant_with_z_is_shown_as_other(file):
    assert "< NRŠ (other)" in comarca_graph.show(file(person(1, "Ravnik", "400 #0 $5z $aNRŠ")), 1).text


def test_researchers_of_one_name_are_told_apart_by_their_codes(comarca, file):
    path = file(*[person(id, f"Zgonec $bMatevž {code}") for id, code in ((1, "$r90101"), (2, "$r90102"), (3, ""))])
    assert '1 "Zgonec, Matevž [90101]"; 2 "Zgonec, Matevž [90102]"; 3' in comarca("show", "Zgonec, Matevž", path).err
    assert comarca("show", "Zgonec, Matevž [90102]", path).out == "Zgonec, Matevž [90102]\n"


def test_non_sort_words_do_not_count_in_sorting_and_searching(comarca, file):
    path = file(record(1, "230 ## $a≠The ≠Epic of Gilgamesh"), body(2, "≠The ≠Mlinarji"), topic(3, "Fizika"))
    assert str(comarca_graph.to_graph(path).value(SGC["2"], CM.sortKey)) == "mlinarji"
    for text in ("UT=Epic of Gilgamesh", "UT=The Epic of Gilgamesh", "SH=Epic*"):
        assert [hit.id for hit in comarca_graph.search(path, text)] == ["1"]
    assert comarca_graph.show(path, "Mlinarji").heading == "The Mlinarji"
    page = comarca("diff", file(topic(9, "Z")), path, "--format", "html").out
    assert page.index("The Epic") < page.index("Fizika") < page.index("The Mlinarji")


def test_the_form_in_the_languages_own_name_is_its_preferred_label(file):
    russian, bulgarian = "$7ca $aЛесной $bФёдор", "$7ca $9bul $aЛесной $bФьодор"
    records = [
        record(1, f"200 #1 {russian}", f"700 #1 $32 {bulgarian}"),
        record(2, f"200 #1 {bulgarian}", f"700 #1 $31 {russian}"),
    ]
    graph = comarca_graph.skos(file(*[catalogued_in("bul", "ca", text) for text in records]), strict=True)
    for id in "12":
        assert list(graph.objects(CONOR[id], SKOS.prefLabel)) == [Literal("Лесной, Фьодор", "bg")]
        assert list(graph.objects(CONOR[id], SKOS.altLabel)) == [Literal("Лесной, Фёдор", "bg")]


def test_one_tag_for_a_language_and_script_in_every_record(file):
    records = [
        topic(1, "Пчеле", "750 ## $7ba $8eng $aBees", "330 ## $aНапомена"),
        record(2, "250 ## $7cb $aБумбари", "250 ## $7ba $aBumbari", "750 ## $7ba $8eng $aBumblebees"),
        topic(3, "Осе", "750 ## $8eng $aWasps", "450 ## $aZolje", "450 ## $9rus $aОсы", "450 ## $9rus $aOsy"),
    ]
    graph = comarca_graph.skos(file(*[catalogued_in("srp", "cb", text) for text in records]))
    tags = {str(text): text.language for id in "123" for text in graph.objects(SGC[id]) if isinstance(text, Literal)}
    assert {tags[text] for text in ("Пчеле", "Бумбари", "Осе", "Напомена")} == {"sr-Cyrl"}
    assert {tags[text] for text in ("Bumbari", "Zolje")} == {"sr-Latn"}
    assert {tags[text] for text in ("Bees", "Bumblebees", "Wasps")} == {"en"}
    assert (tags["Осы"], tags["Osy"]) == ("ru", "ru-Latn")


def test_only_assignable_headings(file):
    path = file(
        topic(1, "Plemstvo", "106 ## $a2"),
        topic(2, "Plemstvo $ySlovenija", link(1, "g", "Plemstvo"), kind="y"),
        topic(3, "Zgodovina ...", kind="z"),
        topic(4, "Stanovi", "106 ## $a1", link(1, "g", "Plemstvo")),
        topic(5, "Vitezi", link(4, "g", "Stanovi")),
    )
    graph = comarca_graph.skos(path, assignable=True, strict=True)
    assert set(graph.subjects(SKOS.notation)) == {SGC["1"], SGC["5"]}
    assert list(graph.subject_objects(SKOS.broader)) == [(SGC["5"], SGC["1"])]
    assert list(graph.subject_objects(SKOS.narrower)) == [(SGC["1"], SGC["5"])]


def test_a_works_language_is_not_one_that_it_knows(file):
    graph = comarca_graph.to_graph(file(record(1, "230 ## $aEp", "101 ## $aslv"), person(2, "Kos", "101 ## $aslv")))
    assert set(graph.subjects(CM.language)) == {SGC["1"], SGC["2"]}
    assert (list(graph.subjects(CM.titleLanguage)), list(graph.subjects(CM.knownLanguage))) == ([SGC["1"]], [SGC["2"]])
