import csv
import io

import pytest
import rdflib
from cases import CM, CONOR, CONOR_EXAMPLE, SGC_EXAMPLE, link, person, topic
from rdflib.query import Result

import comarca_graph
from comarca_graph.sparql import cookbook

HEADINGS = "SELECT ?id ?heading { ?r cm:id ?id ; cm:heading ?heading } ORDER BY ?id"

# The parameters, the number of rows, and the first row.
RECIPES = {
    "by-birth-year": ({"from": 1800, "to": 1870}, 4, ["1800", "1101", "Prešeren, France, 1800-1849"]),
    "by-category": ({}, 3, ["https://w3id.org/comarca/code/category/b", "42"]),
    "parts-of-bodies": ({}, 4, ["https://example.org/conor/221", "https://example.org/conor/222"]),
    "places": ({}, 1, ["https://example.org/sgc/1094", "46.15", "14.991667"]),
    "by-country": ({}, 4, ["Slovenia", "5"]),
    "by-udc": ({"udc": "58"}, 6, ["58", "1007", "Botanika"]),
    "descendants": ({}, 3, ["212", "Marija Luiza, francoska cesarica, 1791-1847", "1791"]),
    "marriages": (
        {},
        1,
        ["Marija Luiza, francoska cesarica, 1791-1847", "Napoleon I, francoski cesar, 1769-1821"],
    ),
    "members": ({}, 2, ["Celjski (plemiška rodbina)", "Herman II, celjski grof, 1365?-1435"]),
    "name-history": ({}, 3, ["224", "Višja pedagoška šola (Ljubljana)", "1947", "1964"]),
    "narrower-terms": ({"heading": "Ptice"}, 3, ["1043", "Ptice plenivke", "Ptice"]),
    "no-english-form": ({}, 6, ["1104", "Herman II, celjski grof, 1365?-1435"]),
    "no-lcsh-link": ({}, 89, ["1036", "Arhitekti"]),
    "path-to-top": ({"heading": "Pust"}, 3, ["Festivali", "1069"]),
    "pseudonyms": ({}, 3, ["Kuhar, Lovro, 1893-1950", "Prežihov Voranc, 1893-1950"]),
    "record-counts": ({}, 11, ["conor", f"{CM}Person", "17"]),
    "record-fields": ({"id": "227"}, 15, ["conor", "000", "x", "227"]),
    "related-terms": ({}, 2, ["1030", "Ornitologi"]),
    "replacements": ({}, 4, ["243", "Novak, Tinkara", "241", "Novak, Tinkara, 1962-"]),
    "subordinate-bodies": ({}, 4, ["227", "Univerza v Ljubljani. Fakulteta za arhitekturo"]),
    "top-terms": ({}, 7, ["1093", "Evropa", "1"]),
}

ON_OWN_RECORDS = {
    "by-gender": [["not given", "2"], ["female", "1"]],
    "by-place": [["1", "Kos"], ["12", "Ptuj"]],
    "conversion-notes": [["Brez letnice", "2", "Vrana"]],
    "marked-records": [["a, b", "2", "Vrana"]],
    "name-sources": [["mia", "12", "3", "Zupan", ""], ["mia", "9", "2", "Vrana", "50001"]],
    "deepest-chains": [["12", "Ptuj", "2"], ["11", "Mesta", "1"]],
    "editors-notes": [["20180205", "", "11", "Mesta", "Dodaj vir"]],
    "no-english-form-under": [["12", "Ptuj"]],
    "provisional-headings": [["conor", "3", "Zupan"]],
    "relinks": [["111", "1", "Kos", "2", "Vrana"], ["222", "1", "Kos", "2", "Vrana"]],
    "unchecked-variants": [["1", "Kos", "Koss", ""]],
}


@pytest.mark.parametrize("name", [*ON_OWN_RECORDS, "pseudonyms"])
def test_cookbook_on_records_of_its_own(comarca, file, name):
    names = file(
        person(1, "Kos", "102 ## $asvn", "120 ## $aa", "400 #0 $5e $aPtica", "915 #1 $aKoss", "990 ## $b111 $b222 $n2"),
        person(2, "Vrana", "400 #1 $5f $aKrokar", "911 ## $a50001 $bmia $c9", "916 ## $xBrez letnice", "992 ## $ba, b"),
        person(3, "Zupan", "911 ## $bmia $c12").replace("$ba", "$bc"),
    )
    subjects = file(
        topic(10, "Znanost"),
        topic(11, "Mesta", link(10, "g", "Znanost"), "750 ## $8eng $aTowns", "991 ## $aDodaj vir $c20180205"),
        topic(12, "Ptuj", link(11, "g", "Mesta"), "160 ## $ae-xv---"),
    )
    rows = list(csv.reader(io.StringIO(comarca("query", names, subjects, "-n", name, "--format", "csv").out)))
    assert rows[1:] == ON_OWN_RECORDS.get(name, [["Kos", "Ptica"], ["Krokar", "Vrana"]])


def test_a_mark_is_found_whole(file):
    marked = file(person(1, "Kos", "992 ## $bab , c"), person(2, "Vrana", "992 ## $ba,b"))
    found = [comarca_graph.query(marked, name="marked-records", params={"mark": mark}) for mark in ("ab", "b")]
    assert [[str(row.heading) for row in rows] for rows in found] == [["Kos"], ["Vrana"]]


@pytest.mark.parametrize("name", [name for name in cookbook.recipes() if name not in ON_OWN_RECORDS])
def test_cookbook(comarca, example_store, name):
    params, count, first = RECIPES[name]
    outcome = comarca(
        "query",
        example_store,
        "-n",
        name,
        "--format",
        "csv",
        *(f"--param={k}={v}" for k, v in params.items()),
    )
    rows = list(csv.reader(io.StringIO(outcome.out)))[1:]
    assert (len(rows), rows[0]) == (count, first)
    assert cookbook.recipe(name).text.startswith("# ") and name in comarca("query", "--list").out


@pytest.mark.slow
def test_files_and_their_store_give_the_same_answer(comarca, example_store):
    everything = "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o"
    from_files, from_store = (
        comarca("query", *source, "-q", everything, "--format", "tsv").out
        for source in ((SGC_EXAMPLE, CONOR_EXAMPLE), (example_store,))
    )
    assert sorted(from_files.splitlines()) == sorted(from_store.splitlines()) and from_files.count("\n") > 10_000


@pytest.mark.parametrize("form", ["csv", "tsv", "json"])
def test_results_are_in_the_w3c_formats(comarca, file, form):
    out = comarca("query", file(topic(1, 'Č, "a" \\')), "-q", HEADINGS, "--format", form).out
    assert [tuple(map(str, row)) for row in Result.parse(io.BytesIO(out.encode()), format=form)] == [("1", 'Č, "a" \\')]


def test_a_table_a_limit_and_a_query_file(comarca, file):
    outcome = comarca("query", CONOR_EXAMPLE, "-f", file(HEADINGS.encode("utf-16")), "--limit", 1)
    assert outcome.out == "id   heading\n---  ----------\n201  Bor, Matej\n" and "there are more" in outcome.err


def test_csv_for_a_spreadsheet_runs_nothing(comarca, file, tmp_path):
    comarca(
        "query",
        file(topic(1, "=cmd()")),
        "-q",
        "SELECT ?h (-5 AS ?n) { ?r cm:heading ?h }",
        "-o",
        tmp_path / "out.csv",
    )
    assert (tmp_path / "out.csv").read_bytes() == b"\xef\xbb\xbfh,n\r\n'=cmd(),-5\r\n"


def test_ask_construct_and_describe(comarca, example_store, tmp_path):
    assert comarca("query", example_store, "-q", 'ASK { ?r cm:heading "Pust" }').out == "true\n"
    assert (
        comarca("query", example_store, "-q", 'ASK { ?r cm:heading "x" }', "--format", "json").json["boolean"] is False
    )
    built = comarca("query", example_store, "-q", "CONSTRUCT WHERE { ?a cm:spouse ?b }").out
    assert set(rdflib.Graph().parse(data=built)) == {
        (CONOR["212"], CM.spouse, CONOR["213"]),
        (CONOR["213"], CM.spouse, CONOR["212"]),
    }
    comarca("query", example_store, "-q", f"DESCRIBE <{CONOR['201']}>", "-o", tmp_path / "bor.jsonld")
    assert str(rdflib.Graph().parse(tmp_path / "bor.jsonld").value(CONOR["201"], CM.heading)) == "Bor, Matej"
    assert comarca("query", example_store, "-q", HEADINGS, "-o", tmp_path / "no.ttl").status == 2


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("SELECT ?a\nWHERE { ?a ?b ?c .\n  FILTER ( }", "line 3, column"),
        (
            "SELECT * {\n ?a foaf:name ?c }",
            'line 2, column 5, near "?a foaf:name ?c }": the prefix foaf: is not declared',
        ),
        ("SELECT * { ?a ?b ?c", "closing } is missing"),
        ("# hm\nDELETE WHERE { ?s ?p ?o }", "updates are refused"),
    ],
)
def test_a_faulty_query_gets_one_line(comarca, query, said):
    status, out, err = comarca("query", CONOR_EXAMPLE, "-q", query)
    assert (status, out, err.count("\n")) == (2, "", 1) and said in err


@pytest.mark.parametrize("text", ['x" } ?s ?p ?o { "', "a\\u0022 b\\", "} # {", "č'"])
def test_a_parameter_is_one_term_whatever_it_holds(file, text):
    path = file(topic(1, text), topic(2, "Other"))
    for query in (
        'SELECT ?id { VALUES ?name { "}" } ?r cm:heading ?name ; cm:id ?id }',
        "SELECT ?id { ?r cm:id ?id ; cm:heading ?h FILTER (?h = ?name) }",
    ):
        assert [str(row.id) for row in comarca_graph.query(path, query, params={"name": text})] == ["1"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["-n", "path-to-top", "--param", "name=x"], "its parameters are: heading"),
        (["-n", "by-birth-year", "--param", "from=1 } {"], "whole number"),
        (["-n", "../marriages"], "did you mean marriages?"),
        ([], "give one of"),
    ],
)
def test_slips_in_the_options(comarca, arguments, said):
    outcome = comarca("query", CONOR_EXAMPLE, *arguments)
    assert outcome.status == 2 and said in outcome.err


def test_a_sample_parameter_is_announced(comarca, example_store):
    assert 'sample heading "Ornitologi"' in comarca("query", example_store, "-n", "path-to-top").err
    assert comarca("query", example_store, "-n", "path-to-top", "--param", "heading=Pust").err == ""


def test_the_api_returns_rdflib_results(example_store):
    assert comarca_graph.query(example_store, "ASK { ?a cm:spouse ?b }").askAnswer is True
    assert len(comarca_graph.query(CONOR_EXAMPLE, "CONSTRUCT WHERE { ?a cm:spouse ?b }").graph) == 2
    label = comarca_graph.query(
        CONOR_EXAMPLE, 'SELECT ?l { GRAPH ?g { cm:spouse rdfs:label ?l FILTER (lang(?l) = "sl") } }'
    )
    assert [str(row.l) for row in label] == ["zakonec"]
