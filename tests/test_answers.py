"""A query's answer as people read and see it: names, charts, networks, maps, and the slips that explain themselves."""

import json
import re
from urllib.parse import urlencode

import lxml.html
import pytest
from cases import body, link, person, record, topic
from servers import SCRIPT, running_oxigraph

import comarca_graph
from comarca_graph.format import tables
from comarca_graph.format.codes import ENTITY_CLASSES, terms
from comarca_graph.reports import answer_page, pictures
from comarca_graph.sparql import cookbook
from comarca_graph.web.pages import query as query_page

GENDERS = "SELECT ?who ?gender { ?who cm:gender ?gender }"


def place(number, name, coordinates=None):
    return record(number, f"215 ## $a{name}", *([f"123 ## {coordinates}"] if coordinates else []))


@pytest.fixture
def ana(file):
    fields = ["120 ## $aa", "102 ## $asvn", "190 11 $a1850$b03$c02", link(2, "xxxe", "Kos", "500")]
    return file(person(1, "Ana", *fields), person(2, "Kos"))


@pytest.fixture
def seen(comarca, tmp_path):
    """Takes the arguments of `query`, and gives the page that it writes."""

    def write(*arguments):
        assert comarca("query", *arguments, "-o", tmp_path / "answer.html").status == 0
        return lxml.html.parse(tmp_path / "answer.html").getroot()

    return write


def texts(page, path):
    return [" ".join(found.text_content().split()) for found in page.xpath(path)]


def bars(page):
    rows = page.xpath("//*[@id='bars']//li")
    return [(" ".join(row.text_content().split()), row.xpath(".//rect/@width")[0]) for row in rows]


def groups(page):
    return [texts(drawing, ".//title") for drawing in page.xpath("//*[@id='network']//svg")]


def test_a_table_has_names_and_ids_in_the_readers_language(comarca, ana, file, monkeypatch):
    frog = file(topic(7, "Žaba $mb2", "750 ## $8eng $aFrog"))
    asked = ("query", ana, frog, "-q", "SELECT ?r ?code { ?r cm:gender|cm:subcategory ?code } ORDER BY ?r")

    def rows(*more):
        return [re.split("  +", line) for line in comarca(*asked, *more).out.splitlines()[2:]]

    assert rows()[0] == ["Ana [CONOR 1]", "female [a]"] and rows()[1][0] == "Žaba [SGC 7]"
    assert rows("--lang", "en")[1][0] == "Frog [SGC 7]" and rows()[1][1].endswith(" [b2]")
    monkeypatch.setenv("COMARCA_LANG", "sl")
    assert rows()[0][1] == "ženski [a]" and rows()[1][0] == "Žaba [SGC 7]"


@pytest.mark.parametrize("form", ["csv", "tsv", "json"])
def test_the_exact_formats_stay_exact(comarca, ana, form):
    written = comarca("query", ana, "-q", GENDERS, "--format", form, "--lang", "sl").out
    assert "https://example.org/conor/1" in written and "code/gender/a" in written and "Ana" not in written


def test_a_missing_record_keeps_its_iri(comarca, file):
    outcome = comarca("query", file(topic(1, "A", link(9, "g", "B"))), "-q", "SELECT ?o { [] cm:broader ?o }")
    assert outcome.out.splitlines()[-1] == "https://example.org/sgc/9"


def test_the_page_has_names_too(web_client, ana):
    page = lxml.html.fromstring(web_client(ana).get(f"/query?{urlencode({'query': GENDERS, 'lang': 'sl'})}").text)
    assert texts(page, "//*[@id='results']//td") == ["Ana CONOR 1", "ženski a"]
    assert page.xpath("//*[@id='results']//a/@href") == ["/conor/1?lang=sl"]


def test_a_heading_links_to_no_namesake_unless_the_row_says_which(web_client, file):
    client = web_client(file(person(1, "Novak"), person(2, "Novak")))

    def links(columns):
        asked = f"SELECT {columns} {{ ?r cm:id ?id ; cm:heading ?h }} ORDER BY ?id"
        return lxml.html.fromstring(client.get(f"/query?{urlencode({'query': asked})}").text).xpath("//td/a/@href")

    assert links("?h") == [] and links("?id ?h") == ["/conor/1", "/conor/2"]


def test_a_label_and_a_number_give_a_bar_chart(seen, ana):
    page = seen(ana, "-q", 'SELECT * { VALUES (?what ?n) { ("a" 2000) ("b" 500.5) ("c" 0) } }', "--lang", "sl")
    assert bars(page) == [("a 2.000", "100.00%"), ("b 500,5", "25.02%"), ("c 0", "0.00%")] and not groups(page)


@pytest.mark.parametrize(
    ("name", "has_bars", "has_network"),
    [
        ("by-country", True, False),
        ("by-category", True, False),
        ("record-counts", True, False),
        ("top-terms", True, False),
        ("marriages", False, True),
        ("pseudonyms", False, True),
        ("parts-of-bodies", False, True),
        ("narrower-terms", False, True),
        ("by-birth-year", False, False),
        ("name-history", False, False),
        ("descendants", False, False),
        ("places", False, False),
        ("path-to-top", False, False),
        ("record-fields", False, False),
    ],
)
def test_a_picture_is_offered_only_where_it_fits(seen, example_store, name, has_bars, has_network):
    page = seen(example_store, "-n", name)
    assert (bool(bars(page)), bool(groups(page))) == (has_bars, has_network) and page.xpath("//td")


@pytest.mark.parametrize(
    "asked",
    [
        "SELECT ?r ?h { ?r cm:heading ?h }",
        "SELECT ?r (MIN(?year) AS ?first) { ?r cm:birthYear ?year } GROUP BY ?r",
        'SELECT * { VALUES (?what ?n) { ("a" -1) ("b" 5) } }',
        'SELECT * { VALUES (?what ?n) { ("a" 0) ("b" 0) } }',
        'SELECT * { VALUES (?what ?n) { ("a" "INF"^^xsd:double) ("b" 5) } }',
        "SELECT * { VALUES ?n { 1 2 } }",
        "SELECT ?r ?o { ?r cm:spouse ?o FILTER (false) }",
        "ASK {}",
    ],
)
def test_no_picture_fits(seen, example_store, asked):
    page = seen(example_store, "-q", asked)
    assert not bars(page) and not groups(page)


def test_a_network_has_every_record_once_and_an_arrow_for_every_pair(seen, file):
    ring = [person(n, f"K{n}", link(n % 9 + 1, "xxxj", "", "500")) for n in range(1, 10)]
    namesakes = [person(20, "Novak", link(21, "xxxj", "", "500")), person(21, "Novak", link(20, "xxxj", "", "500"))]
    page = seen(file(*namesakes, *ring), "-q", "SELECT ?one ?name ?other { ?one cm:heading ?name ; cm:sibling ?other }")
    assert [sorted(group) for group in groups(page)] == [[f"K{n}" for n in range(1, 10)], ["Novak", "Novak"]]
    assert len(page.xpath("//path[@class='head']")) == 11


def test_pictures_and_the_page_are_bounded(comarca, seen, file, monkeypatch):
    chain = file(*(body(n, f"Zavod {n}", link(n - 1, "xxxq", "", "510")) for n in range(1, 301)))
    page = seen(chain, "-q", "SELECT ?a ?b (1 AS ?n) { ?a cm:largerBody ?b }")
    assert len(bars(page)) == pictures.MOST_BARS and len(page.xpath("//path[@class='head']")) == pictures.MOST_PAIRS
    assert page.text_content().count("Only the first") == 2 and len(page.xpath("//tr")) == 301
    assert all(float(width) > 100 for width in page.xpath("//*[@id='network']//rect/@width"))
    monkeypatch.setattr(answer_page, "_ROWS_IN_A_FILE", 5)
    outcome = comarca("query", chain, "-n", "parts-of-bodies", "--format", "html")
    assert "only the first 5 results" in outcome.err and "The first 5 results" in outcome.out


def test_the_file_needs_nothing_else_and_keeps_text_as_text(seen, file):
    records = file(topic(1, SCRIPT, link(2, "z", "B")), topic(2, '"><b>', link(1, "z", "A")))
    page = seen(records, "-q", "SELECT ?a ?b (1 AS ?n) { ?a cm:related ?b } # </pre><script>")
    assert bars(page) and groups(page) and SCRIPT in texts(page, "//td")[0] + texts(page, "//td")[1]
    assert page.xpath("//script | //img | //b | //link | //*[@href]") == []


@pytest.mark.parametrize(
    "asked",
    [
        "SELECT ?r { ?r a cm:Place } ORDER BY ?r",
        "SELECT ?h ?y ?x { ?r cm:heading ?h OPTIONAL { ?r geo:lat ?y ; geo:long ?x } } ORDER BY ?r",
        "SELECT ?r ?lon ?latitude { ?r a cm:Place OPTIONAL { ?r geo:lat ?a ; geo:long ?b } "
        "BIND (?a AS ?latitude) BIND (?b AS ?lon) } ORDER BY ?r",
    ],
)
def test_an_answer_with_coordinates_goes_on_a_map(comarca, file, tmp_path, asked):
    lima = place(1, "Lima", "$dw0770000 $ew0770000 $fs0120000 $gs0120000")
    records = file(
        lima, place(2, "Bled", "$de0140000 $ee0150000 $fn0470000 $gn0460000"), place(3, "Indija Koromandija")
    )
    outcome = comarca("query", records, "-q", asked, "-o", tmp_path / "places.geojson")
    written = json.loads((tmp_path / "places.geojson").read_bytes())
    points = [(each["properties"]["name"], each["geometry"]["coordinates"]) for each in written["features"]]
    assert written["type"] == "FeatureCollection" and points == [("Lima", [-77, -12]), ("Bled", [14.5, 46.5])]
    assert "leaves out 1 result without coordinates" in outcome.err


@pytest.mark.parametrize("asked", [GENDERS, "ASK {}", "SELECT * { VALUES (?lat ?long) { (95 14) } }"])
def test_an_answer_without_coordinates_makes_no_map(comarca, ana, tmp_path, asked):
    outcome = comarca("query", ana, "-q", asked, "-o", tmp_path / "places.geojson")
    assert outcome.status == 2 and "no coordinates" in outcome.err and not (tmp_path / "places.geojson").exists()


def test_python_writes_the_same_files(comarca, example_store, tmp_path):
    for name in ("a.html", "a.geojson"):
        comarca_graph.query(example_store, name="places", lang="sl", output=tmp_path / name)
        written = comarca("query", example_store, "-n", "places", "--lang", "sl", "--format", name[2:]).out
        assert (tmp_path / name).read_text("utf-8") == written and "Slovenija" in written


# A slip, what is said of it, and the pattern that follows that advice.
SLIPS = [
    ('?r cm:gender "female"', 'cm:gender/skos:prefLabel "female"@en', '?r cm:gender/skos:prefLabel "female"@en'),
    ("?r cm:gender 'Ženski'@sl", 'skos:notation "a"', '?r cm:gender/skos:prefLabel "ženski"@sl'),
    ('?r cm:gender "a"', 'write cm:gender/skos:notation "a"', '?r cm:gender/skos:notation "a"'),
    ('?r cm:gender "woman"', 'such as "a", "b"', '?r cm:gender/skos:notation "a"'),
    ('?r cm:country "SVN"', 'skos:notation "svn"', '?r cm:country/skos:notation "svn"'),
    ('?r cm:gender ?g FILTER (?g = "a")', "?g is a code", '?r cm:gender/skos:notation ?g FILTER (?g = "a")'),
    ('?r cm:spouse "Kos"', 'write cm:spouse/cm:heading "Kos"', '?r cm:spouse/cm:heading "Kos"'),
    ("?r cm:gender ?g . ?g rdfs:label ?l", "skos:prefLabel", "?r cm:gender ?g . ?g skos:prefLabel ?l"),
    ("?r cm:gender ?g . ?g skos:notation ?n ; rdfs:label ?l", "skos:prefLabel", "?r cm:gender ?g ; rdfs:label ?l"),
    ("?r cm:country/rdfs:label ?l", "has no rdfs:label", "?r cm:spouse/rdfs:label ?l"),
    ('?r cm:birthYear ?year FILTER(?year > "1800")', "1800 without quotes", "?r cm:birthYear ?y FILTER (?y > 1800)"),
    ("?r cm:birthYear ?y FILTER ('1800' <= ?y)", "without quotes", '?r cm:birthYear ?y FILTER (STR(?y) > "1800")'),
    ("?r cm:id ?id FILTER (?id < 100)", "xsd:integer(?id)", "?r cm:id ?id FILTER (xsd:integer(?id) < 100)"),
    ("?r cm:birthDate ?d FILTER (?d > 1800)", "YEAR(?d)", "?r cm:birthDate ?d FILTER (YEAR(?d) > 1800)"),
    (
        '?r cm:birthDate ?d FILTER (?d > "1800-01-01")',
        '"1800-01-01"^^xsd:date',
        '?r cm:birthDate ?d FILTER (?d > "1800-01-01"^^xsd:date)',
    ),
    ("?r schema:birthDate ?d", "here, use cm:birthDate", "GRAPH ?g { ?r rdfs:subPropertyOf schema:birthDate }"),
]


@pytest.mark.parametrize(("slip", "said", "mended"), SLIPS)
def test_a_slip_explains_itself(comarca, ana, slip, said, mended):
    assert said in comarca("query", ana, "-q", f"SELECT (COUNT(*) AS ?n) {{ {slip} }}").err
    outcome = comarca("query", ana, "-q", f"SELECT ?r {{ {mended} }}")
    assert outcome.err == "" and len(outcome.out.splitlines()) > 2


@pytest.mark.parametrize(
    "sound",
    [
        '?r cm:heading ?h # cm:gender "a", ?h > 5\n',
        "?r cm:heading ?h FILTER (?h != 'cm:gender \"a\"')",
        '{ ?r cm:birthYear ?v } UNION { ?r cm:heading ?v } FILTER (?v = "Ana")',
        '?r cm:gender|cm:heading "Ana"',
    ],
)
def test_a_sound_query_gets_no_remark(comarca, ana, sound):
    outcome = comarca("query", ana, "-q", f"SELECT ?r {{ {sound} }}")
    assert outcome.err == "" and "Ana" in outcome.out


def test_a_slip_explains_itself_on_the_page(web_client, ana):
    asked = urlencode({"query": 'SELECT * { ?r cm:gender "a" }'})
    assert "leads to a code, not to text" in web_client(ana).get(f"/query?{asked}").text


def test_the_cookbook_speaks_slovene(web_client, ana):
    client = web_client(ana)
    page = lxml.html.fromstring(client.get("/query?name=by-birth-year&lang=sl").text)
    assert texts(page, "//h1") == ["Osebe po letu rojstva"] and texts(page, "//label") == ["Od leta", "Do leta"]
    with client.application.test_request_context():
        named = set(query_page._parameter_names())
    assert named == {name for recipe in cookbook.recipes().values() for name in recipe.parameters}


def test_the_editor_offers_only_terms_that_there_are():
    usual = tables.toml("usual-properties")
    assert set(usual) == {*ENTITY_CLASSES.values(), "Record"}
    assert {name for names in usual.values() for name in names.split()} - set(terms()) == set()


@pytest.mark.slow
def test_an_endpoints_answer_has_names_too(comarca, ana):
    with running_oxigraph() as address:
        assert comarca("publish", ana, "--to", f"{address}/store").status == 0
        outcome = comarca("query", "--endpoint", f"{address}/query", "-q", GENDERS, "--lang", "sl")
    assert outcome.out.splitlines()[-1] == "Ana [CONOR 1]  ženski [a]"
