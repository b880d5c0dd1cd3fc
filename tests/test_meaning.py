"""What a librarian can ask of a record without knowing its fields."""

import re

import pytest
from cases import CM, CONOR, ROOT, SGC, body, link, person, record, topic
from rdflib import RDFS, SKOS, Literal, Namespace, URIRef

import comarca_graph
from comarca_graph.format.fields import FIELDS

WGS = Namespace("http://www.w3.org/2003/01/geo/wgs84_pos#")


def facts(file, text, *names):
    graph = comarca_graph.to_graph(file(text))
    return [sorted(value.toPython() for value in graph.objects(None, CM[name])) for name in names]


def direct(heading, *fields):
    return record(1, f"200 #0 $a{heading}", *fields)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            person(1, "Zois $bŽiga $cbaron $f1747-1819", "400 #0 $5e $aMecen", "400 #1 $aCojz"),
            {"surname": ["Zois"], "forename": ["Žiga"], "qualifier": ["baron"], "pseudonymVariant": ["Mecen"]},
        ),
        (direct("Herman $dII"), {"surname": [], "forename": ["Herman"], "numeration": ["II"]}),
        (
            record(1, "210 12 $aDnevi medu $d4 $f2003 $eCelje $eLaško"),
            {"meetingNumber": ["4"], "meetingYear": [2003], "meetingPlace": ["Celje", "Laško"]},
        ),
        (body(1, "Univerza $bKnjižnica"), {"entryElement": ["Univerza"], "subordinateUnit": ["Knjižnica"]}),
        (
            record(1, "240 ## $aGallus, Jacobus $tMissa", "128 ## $ams $ddm"),
            {"author": ["Gallus, Jacobus"], "title": ["Missa"], "musicalForm": ["ms"], "musicalKey": ["dm"]},
        ),
        (
            topic(1, "Cehi $yPtuj $z17. stoletje"),
            {"geographicalSubdivision": ["Ptuj"], "chronologicalSubdivision": ["17. stoletje"]},
        ),
        (
            person(
                1, "A", "017 7# $aQ42 $2wikidata", "017 7# $ahttps://viaf.org/viaf/7/ $2VIAF", "017 7# $a9 $2scopus"
            ),
            {
                "wikidata": ["http://www.wikidata.org/entity/Q42"],
                "viaf": ["http://viaf.org/viaf/7"],
                "otherIdentifier": ["(scopus)9"],
            },
        ),
        (
            person(1, "A", "856 4# $uhttps://example.org/a b>", "856 4# $ujavascript:x", "686 ## $a303 $2X"),
            {"webPage": ["https://example.org/a%20b%3E"], "classNumber": ["303"], "classScheme": ["X"]},
        ),
        (
            topic(1, "A", "801 #0 $bSI-X", "836 ## $bB $d20011212", "950 ## $5g $aC"),
            {"agency": ["SI-X"], "historyNote": ["B (2001-12-12)"], "otherBroader": [f"{SGC}1#7"]},
        ),
    ],
)
def test_facts(file, text, expected):
    assert facts(file, text, *expected) == list(expected.values())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (direct("A $f11.9.1955-"), {"birthDate": "1955-09-11", "birthYear": "1955"}),
        (direct("A $f1162?-1227"), {"approximateBirthYear": "1162", "deathYear": "1227"}),
        (direct("A", "190 01 $a1162"), {"approximateBirthYear": "1162"}),
        (direct("A $f?-453"), {"deathYear": "453"}),
        (direct("A $fok. 1500-1560?"), {"approximateBirthYear": "1500", "approximateDeathYear": "1560"}),
        (direct("A $f384-322"), {}),
        (direct("A $f106-43 pr. n. št."), {"birthYear": "-106", "deathYear": "-43"}),
        (direct("A $f106-43"), {}),
        (direct("A $fdeloval 1520-1540"), {}),
        (direct("A $f195?-"), {}),
    ],
)
def test_dates(file, text, expected):
    graph = comarca_graph.to_graph(file(text))
    dates = {name[len(CM) :]: str(value) for name, value in graph.predicate_objects(CONOR["1"])}
    assert {name: value for name, value in dates.items() if name.endswith(("Year", "Date"))} == expected


@pytest.mark.parametrize(
    ("sides", "expected"),
    [
        ("$de0132300 $ee0163600 $fn0465300 $gn0452500", [13.383333, 45.416667, 14.991667, 46.15]),
        ("$de1770000 $ew1780000 $fs0160000 $gs0200000", [177, -20, 179.5, -18]),
        ("$dn0132300 $ee0163600 $fn0465300 $gn0952500", []),
    ],
)
def test_coordinates(file, sides, expected):
    graph = comarca_graph.to_graph(file(record(1, "215 ## $aA", f"123 ## {sides}")))
    names = (CM.west, CM.south, WGS.long, WGS.lat)
    assert [float(value) for name in names for value in graph.objects(None, name)] == expected


def test_the_sort_key_gives_the_slovene_order(file):
    names = [
        "Cvetko",
        "Čop",
        "Ćosić",
        "Dular",
        "Đurić",
        "Émile",
        "Kos, Ana",
        "Kosec",
        "Svit",
        "Šalamun",
        "Zois",
        "Žabot",
    ]
    path = file(*(person(n, name) for n, name in enumerate(reversed(names))))
    rows = comarca_graph.query(path, "SELECT ?h { ?r cm:heading ?h ; cm:sortKey ?key } ORDER BY ?key")
    assert [str(row.h) for row in rows] == names


THESAURUS = [
    topic(1, "Cehi $yPtuj", "310 1# $aRabi $bObrt $a+ $bPtuj $a+ $b1600-1699", kind="y"),
    topic(2, "Obrt", "950 ## $2lc $3sh 85000005 $5g $aIndustries"),
    record(3, "215 ## $aPtuj", "123 ## $de0155200 $ee0155200 $fn0462500 $gn0462500", "160 ## $ae-xv---"),
    person(4, "Zois", "190 11 $a1747", "856 4# $uhttps://example.org/zois", link(2, "g", "Obrt")),
    topic(5, "Sveti", "320 ## $aIšči pod imenom.", kind="z"),
    record(6, "240 ## $aZois $tPisma", link(2, "g", "Obrt")),
]


def test_a_reference_record_combines_headings_of_later_files(file, tmp_path):
    paths = [file(THESAURUS[0]), file(*THESAURUS[1:])]
    graph = comarca_graph.to_graph(paths)
    assert set(graph.objects(SGC["1"], CM.combines)) == {SGC["2"], SGC["3"]}
    assert graph.value(SGC["2"], SKOS.broadMatch) == URIRef("http://id.loc.gov/authorities/subjects/sh85000005")
    assert len(comarca_graph.query(comarca_graph.load(paths, tmp_path / "s"), "SELECT * { ?a cm:combines ?b }")) == 2


def test_skos_has_what_its_reader_looks_for(file):
    graph = comarca_graph.skos(file(*THESAURUS))
    assert set(graph.subjects(SKOS.topConceptOf)) == {SGC["2"], SGC["3"]}
    assert graph.value(SGC["4"], CM.birthYear).value == 1747 and graph.value(SGC["4"], CM.webPage)
    assert float(graph.value(SGC["3"], WGS.lat)) == 46.416667
    assert (graph.value(SGC["3"], CM.area), RDFS.label, Literal("Slovenia", "en")) in graph
    assert (graph.value(SGC["6"], CM.author), graph.value(SGC["6"], CM.title)) == (Literal("Zois"), Literal("Pisma"))


def left_out():
    section = (ROOT / "docs" / "graph.md").read_text(encoding="utf-8").partition("Only in the record layer")[2]
    return re.findall("[0-9]{3}", " ".join(line.split("|")[1] for line in section.split("\n\n")[1].splitlines()))


def test_every_field_is_mapped_or_listed_as_left_out(file):
    def meaning(*fields):
        graph = comarca_graph.to_graph(file("ID=1\n", "\n".join(fields)), database="sgc")
        return {pair for pair in graph.predicate_objects(SGC["1"]) if not re.search(r"#f(ield|\d+)$", pair[0])}

    samples = {"001": "$an", "010": "$a0000000121035067", "100": "$cslv", "101": "$aslv", "102": "$asvn", "106": "$a0"}
    samples |= {"123": "$de0100000", "152": "$aPPIAK", "160": "$ae------", "190": "$a1900", "191": "$a1900"}
    samples |= {"192": "$aag", "801": "$bX", "856": "$uhttp://example.org/", "990": "$n2"}
    empty = meaning("999 ## $aa")
    unmapped = [tag for tag in FIELDS if meaning(f"{tag} 11 {samples.get(tag, '$32 $aa $ba')}") == empty]
    assert unmapped == sorted(left_out())


def test_displays(comarca, file):
    path = file(
        person(1, "Zois", "010 ## $a0000000121035067", "856 4# $uhttps://example.org/z $zŽivljenjepis"),
        record(2, "200 #1 $7ca $aПетров", "200 #1 $7ba $aPetrov", "400 #1 $7ca $aГорски", "400 #1 $7ba $aGorski"),
        person(3, "Kovač $bJan $r12345"),
        person(4, "Kovač $bJan $r54321"),
        person(5, "Cojz", "400 #1 $aZojs", "835 ## $aDvojnik $bZois $d20200101", status="d", by=1),
    )
    assert comarca("show", 1, path).out == "Zois\nISNI 0000 0001 2103 5067\nhttps://example.org/z (Življenjepis)\n"
    assert "Горски\nSee: > Петров\n\nGorski\nSee: > Petrov\n" in comarca("show", 2, path, "--references").out
    assert comarca("show", 3, path).out == "Kovač, Jan [12345]\n"
    assert re.findall(r"Jan \[(\d+)\]", comarca("search", "kovač", path).out) == ["12345", "54321"]
    deleted = comarca("show", 5, path, "--references").out
    assert "Deleted: Dvojnik Zois (2020-01-01)" in deleted and deleted.endswith(
        "Cojz\nSee: > Zois\n\nZojs\nSee: > Zois\n"
    )


@pytest.mark.parametrize(
    ("expression", "ids"),
    [
        ("GA=e-xv-*", "1"),
        ("GA=ea-*", "3"),
        ("GA=e--*", "2"),
        ("GA=e", "2"),
        ("UC=94(4)", "1"),
        ("UC=94*", "12"),
        ("Zois, Žiga, 1747-1819", "4"),
        ("PN=Zois, Žiga, 1747-1819", "4"),
        ("PN=Zois, Žiga", "4"),
        ("IS=0000 0001 2103 5067", "4"),
        ("ISNI 0000 0001 2103 5067", "4"),
    ],
)
def test_searches(file, expression, ids):
    subjects = file(
        record(1, "215 ## $aA", "160 ## $ae-xv---", "675 ## $a94(4)"),
        record(2, "215 ## $aB", "160 ## $ae------", "675 ## $a94:4"),
        record(3, "215 ## $aC", "160 ## $aea-----"),
    )
    names = file(person(4, "Zois $bŽiga $f1747-1819", "010 ## $a0000000121035067"))
    assert [hit.id for hit in comarca_graph.search([subjects, names], expression)] == list(ids)
