"""What --public withholds."""

import json

import pytest
from cases import body, fields_of, link, person, topic, unimarc

import comarca_graph
from comarca_graph.jobs.serve import store_to_serve
from comarca_graph.jobs.source import Source

POET = person(
    2,
    "Kos $bAna $cpesnica",
    "120 ## $ac $ba",
    "190 11 $a1975 $b08 $c02",
    "300 0# $aPesnica (Kranj, 1975)",
    "340 ## $aPrevajalka od leta 2001",
    "340 ## $aPrevajalka iz ruščine",
    "400 #1 $aKoss $bAna $f1975-",
    "400 #1 $aKos, Anka, 1975-",
    "500 #1 $5e $aLastovka $f1975-",
    "700 #1 $aKoss $bAnna $f1975-",
    "810 ## $asecret",
    "815 ## $asecret",
    "820 ## $asecret",
    "836 ## $bKos, Ana, 1975- $d20200101",
)
AROUND_HER = [
    person(3, "Kos $bAna $f1975-", "190 11 $a1975", "400 #1 $aKoss $f1975-", status="d", by="2"),
    body(4, "Društvo", link(2, "xxxk", "Kos $bAna $cpesnica $f1975-", "500"), link(3, "z", "Kos $bAna $f1975-", "500")),
]


@pytest.fixture
def public(comarca, file, tmp_path):
    """The fields of the first record, as they are published."""

    def published(*records):
        assert comarca("convert", file(*records), "--public", "-o", tmp_path / "public.xml").status == 0
        return [str(field) for field in fields_of(tmp_path / "public.xml")[0] if field.tag > "100"]

    return published


def test_a_living_persons_record(public):
    assert public(POET) == [
        "120 ## $b a",
        "200 #1 $a Kos $b Ana $c pesnica",
        "340 ## $a Prevajalka iz ruščine",
        "400 #1 $a Koss $b Ana",
        "400 #1 $a Kos, Anka",
        "500 #1 $5 e $a Lastovka",
        "700 #1 $a Koss $b Anna",
    ]


def test_what_the_heading_shows_stays(public):
    fields = [
        "190 11 $a1975 $b08 $c02",
        "300 0# $aKranj, 2. avgust 1975",
        "330 ## $aNe Kos, 1975-",
        "340 ## $aRojena 2. avgusta",
        "400 #1 $aKoss $f2.8.1975-",
        "400 #1 $aK. $f1975-",
    ]
    assert public(person(1, "Kos $f1975-", *fields)) == [
        "190 11 $a 1975",
        "200 #1 $a Kos $f 1975-",
        "400 #1 $a Koss $f 1975-",
        "400 #1 $a K. $f 1975-",
    ]
    assert public(body(4, "D", link(1, "z", "Kos $f1975-", "500")), person(1, "Kos $f1975-"))[1].endswith("$f 1975-")


@pytest.mark.parametrize(
    ("name", "dates", "withheld"),
    [
        ("A", [], True),
        ("A $f1900-", [], True),
        ("A $f19..-", [], True),
        ("A $f1955-09-11", [], True),
        ("A $f20. st.", [], True),
        ("A $fdeluje 1990-2005", [], True),
        ("A", ["190 01 $a1???"], True),
        ("A", ["190 11 $a1950", "191 01 $a????"], True),
        ("A $f1950-20..", [], True),
        ("A $f1950-2950", [], True),
        ("A $f1975-1795", [], True),
        ("A $f1975-", ["190 11 $a1875"], True),
        ("A $f1975-", ["191 11 $a1795"], True),
        ("A $f19./20. st.", [], False),
        ("A $f1899-", [], False),
        ("A $f1913-1993", [], False),
        ("A $f1913?-ok. 1993", [], False),
        ("A $f1365?-1435", [], False),
        ("A $f16. st.", [], False),
        ("A $f82-30 pr. n. št.", [], False),
        ("A $f-1950", [], False),
        ("A", ["190 01 $a18??"], False),
        ("A", ["190 10 $a1950"], False),
        ("A", ["190 11 $a1950", "191 11 $a2020"], False),
    ],
)
def test_who_may_be_alive(public, name, dates, withheld):
    assert ("120 ## $a b" not in public(person(1, name, "120 ## $ab", *dates))) == withheld


@pytest.mark.parametrize(
    ("field", "stays"),
    [
        ("340 ## $aSlovenska pesnica (1972-).", False),
        ("300 0# $aPesnica, r. 14. 3. 72", False),
        ("340 ## $aRojena v Kranju leta 1972", False),
        ("500 #1 $399 $5e $aLastovka $f1972-", False),
        ("700 #1 $398 $aKoss $f1972-", False),
        ("340 ## $aUrednica v letih 1972-1980", False),
        ("300 0# $aDela v Gebäude 72", False),
        ("856 4# $uhttps://example.org/rojc/72", False),
        ("500 #1 $5z $aKos $bEva $f1972-", False),
        ("400 #1 $aKos $bEva $cr. avgusta 1972", False),
        ("400 #1 $aKos $bEva 1972", False),
        ("835 ## $aRojena 1972 $d20200101", False),
        ("836 ## $bKos, Eva $d19720101", True),
        ("500 #1 $399 $5xxxe $aKos $f1972-", True),
        ("500 #1 $399 $5f $aKos $f1900-1972", True),
    ],
)
def test_a_date_in_a_note_or_another_name(public, field, stays):
    assert ("72" in "".join(public(person(1, "Kos", field)))) == stays


def test_a_date_that_is_typed_into_a_links_text(public):
    assert public(body(4, "D", link(1, "z", "Kos, Ana, 1975-", "500")), person(1, "Kos $bAna"))[1].endswith(
        "$a Kos, Ana"
    )


def test_a_store_can_be_queried_in_public(comarca, file, tmp_path):
    store = comarca_graph.load(file(POET), tmp_path / "store").store
    everything = ("query", store, "-q", "SELECT ?o { ?s ?p ?o }")
    assert "1975" in comarca(*everything).out and "1975" not in (shown := comarca(*everything, "--public").out)
    assert "pesnica" in shown


def test_a_body_keeps_its_dates(public):
    assert "190 11 $a 1975 $b 08" in public(body(1, "Zavod", "190 11 $a1975 $b08"))


def test_a_living_person_in_unimarc(public):
    fields = [
        "=103  \\\\$a 19591008",
        "120 ## $ab",
        "200 #1 $aFaivre $bTony",
        "340 ## $aNé à Paris en 1959",
        "810 ## $aX",
    ]
    assert public(unimarc(1, *fields)) == ["200 #1 $a Faivre $b Tony"]


@pytest.mark.parametrize(
    "job",
    [
        ["convert"],
        ["convert", "--format", "graphml"],
        ["convert", "--format", "mrk"],
        ["skos"],
        ["query", "-q", "CONSTRUCT WHERE { ?s ?p ?o }"],
    ],
    ids=" ".join,
)
def test_nothing_gets_out_through_any_job_or_other_record(comarca, file, job):
    path = file(*AROUND_HER, POET)
    whole, shown = comarca(*job, path).out, comarca(*job, path, "--public").out
    assert "1975" in whole and "pesnica" in shown
    assert not any(text in shown for text in ("1975", "secret", "cm:gender <"))


def test_a_public_store_cannot_be_searched_for_it(file, tmp_path):
    path = file(*AROUND_HER, POET)
    whole, store = comarca_graph.load(path, tmp_path / "a"), comarca_graph.load(path, tmp_path / "b", public=True)
    assert comarca_graph.search(whole, "1975") and not comarca_graph.search(store, "1975 OR secret")
    assert not any(b"1975" in part.read_bytes() for part in store.store.glob("*/*.sqlite"))


def test_a_public_thesaurus_has_no_950(comarca, file):
    path = file(topic(1, "A", "950 ## $2lc $3sh 85020377 $5g $aX", "950 ## $2sears $31 $aY"))
    assert "broadMatch" in comarca("skos", path).out
    assert not any(text in comarca("skos", path, "--public").out for text in ("85020377", "sears"))


@pytest.mark.parametrize(("rule", "copied"), [({}, True), ({"public_rule": 2}, True), ({"public_rule": 3}, False)])
def test_a_store_that_was_public_by_an_earlier_rule_is_filtered_again(file, tmp_path, rule, copied):
    store = comarca_graph.load(file(POET), tmp_path / "store").store
    manifest = json.loads((store / "comarca-store.json").read_bytes())
    manifest["databases"]["conor"] = {"records": 1, "read_whole": True, "private": False, "infer": False} | rule
    (store / "comarca-store.json").write_text(json.dumps(manifest))
    with store_to_serve(Source([store]), base_iri=None, infer=False, public=True) as served:
        assert (served.path != store) == copied
        assert ("1975" in comarca_graph.show(served.path, 2, marc=True).text) != copied
    comarca_graph.load(store, store, public=True)
    assert "1975" not in comarca_graph.show(store, 2, marc=True).text


def test_a_decade_is_not_long_ago(public):
    fields = ["120 ## $aa", "340 ## $aRojena 2. 8. 1975 v Celju.", "400 #1 $aKos $bAna $f1975-"]
    assert public(person(1, "Novak $bAna $f197?-", *fields)) == [
        "200 #1 $a Novak $b Ana $f 197?-",
        "400 #1 $a Kos $b Ana $f 197?-",
    ]


@pytest.mark.parametrize(
    "note",
    [
        "300 ## $aRojstni datum: 2. avgust",
        "340 ## $aRojena v Slovenj Gradcu na Koroškem 2. avgusta leta 1975",
        "340 ## $aBorn in Slovenj Gradec, Slovenia on August 2nd, 1975",
    ],
)
def test_no_note_gives_the_day_of_birth(public, note):
    assert public(person(1, "Novak $f1975-", note)) == ["200 #1 $a Novak $f 1975-"]


@pytest.mark.parametrize(
    "dates", ["2. pol. 16. st.", "15./16. st.", "70-19 pr. Kr.", "1925/26-1995", "11. 9. 1925-3. 4. 1995"]
)
def test_the_dead_keep_their_gender_and_notes(public, dates):
    assert public(person(1, f"Pisec $f{dates}", "120 ## $ab", "340 ## $aRojen leta 1530")) == [
        "120 ## $a b",
        f"200 #1 $a Pisec $f {dates}",
        "340 ## $a Rojen leta 1530",
    ]


@pytest.mark.parametrize("dates", ["1975-", "1975-2020"])
def test_any_replacement_of_a_split_record_may_be_the_living_one(comarca, file, dates):
    path = file(
        person(1, f"Novak $bAna $f{dates}", "190 11 $a1975", "340 ## $aRojena 1975", status="r", by="2,3"),
        person(2, "Novak $bAna $f1901-1980"),
        person(3, "Novak $bAna $cpianistka", "190 11 $a1975"),
        person(4, "Kos $bIvo", link(1, "xxxe", "Novak $bAna $f1975-", "500")),
    )
    shown = comarca("convert", path, "--public", "--format", "mrk").out
    assert "1975" not in shown and "1901-1980" in shown


def test_a_public_stores_exports_are_public(comarca, file, tmp_path):
    stays = person(2, "Kos $bIvo $f1900-1980")
    vanishes = person(
        1, "Novak $bAna", "190 11 $a1975 $b08 $c02", "340 ## $aRojena 1975", "700 #1 $8eng $aNovak $f1975-"
    )
    first = tmp_path / "first.ttl"
    comarca("skos", file(vanishes, stays), "-o", first)
    store = comarca_graph.load(file(stays), tmp_path / "store", public=True)
    second = comarca("skos", store.store, "--previous", first).out
    assert "1975" in first.read_text(encoding="utf-8") and "1975" not in second
    assert '"Novak, Ana"@sl' in second and '"Novak"@en' in second


def test_an_update_of_a_public_store_equals_a_full_load(file, tmp_path):
    note = "340 ## $aRojen v Buenos Airesu, od leta 1976 misijonar"
    everyone = file(person(1, "Opeka $bPedro", "190 11 $a1948", note, "340 ## $aMisijonar"), person(2, "Kos"))
    store = comarca_graph.load(everyone, tmp_path / "store", public=True)
    loaded = comarca_graph.show(store, 1, marc=True).text
    comarca_graph.load(file(person(2, "Kos")), store, update=True)
    assert comarca_graph.show(store, 1, marc=True).text == loaded and "Misijonar" in loaded


@pytest.mark.parametrize(("new_heading", "years"), [("Kos, Ana", 0), ("Kos, Ana, 1975-", 3)])
def test_a_deleted_unimarc_record_says_no_more_than_the_heading_in_its_835(comarca, file, new_heading, years):
    deleted = unimarc(1, "200 #1 $aKoss $bAna $f1975-", f"835 ## $b{new_heading}", leader="dx  a")
    linking = unimarc(3, "200 #1 $aVran $bIvo", "500 #1 $31 $aKoss $bAna $f1975-")
    assert comarca("convert", file(deleted, linking), "--public", "--format", "mrk").out.count("1975") == years


@pytest.mark.parametrize(("new_heading", "years"), [("Kos $bAna", 0), ("Kos $bAna $f1975-", 2)])
def test_a_deleted_record_without_an_id_says_no_more_than_its_replacement(comarca, file, new_heading, years):
    records = file(person(None, "Koss $bAna $f1975-", status="d", by="2"), person(2, new_heading))
    assert comarca("convert", records, "--public", "--format", "mrk").out.count("1975") == years
