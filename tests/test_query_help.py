"""A beginner's slips get a word, and results go where a librarian works."""

import datetime
import sys

import openpyxl
import pytest
from cases import SGC_EXAMPLE, link, person, topic

import comarca_graph
from comarca_graph.sparql import text as query_text


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        ("?r cm:birthyear ?y", "cm:birthyear is no term; did you mean cm:birthYear?"),
        ("?r cm:id ?i OPTIONAL { ?r cm:haeding ?h }", "did you mean cm:heading?"),
        ("?r skos:broader ?b", "only in the SKOS export; here, use cm:broader"),
        ("?r a cm:Topic ; skos:prefLabel ?b", "use cm:heading or rdfs:label"),
        ("?r cm:narrower ?n", "--infer"),
        ('?r cm:heading "pust"', 'nothing has cm:heading "pust", but something has "Pust"'),
        ('?r rdfs:label "Pust"', 'something has "Pust"@sl'),
        ('?r cm:heading "Pust"@sl', 'something has "Pust"\n'),
        ("?r cm:id 1030", 'something has "1030"'),
        ('?r cm:birthYear "1800"', "something has 1800"),
        ('?r cm:heading ?h FILTER (?h = "PUST")', 'something has "Pust"'),
    ],
)
def test_a_slip_is_named(comarca, example_store, pattern, said):
    assert said in comarca("query", example_store, "-q", f"SELECT * {{ {pattern} }}").err


def test_a_true_none_gets_no_hint(comarca, example_store):
    query = 'SELECT * { ?r cm:heading "Pust" ; cm:birthYear ?y } # cm:nothing skos:broader cm:heading "pust"'
    assert comarca("query", example_store, "-q", query).err == ""


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("SELECT * {\n ?r cm:id ?i\n ?r cm:heading ?h\n}", 'line 2, column 13, near "?r cm:id ?i": a full stop'),
        ('SELECT * { ?r cm:heading "A b" ?r cm:id ?i }', "a full stop is missing"),
        ("SELECT ?c (COUNT(?r) AS ?n) { ?r cm:country ?c }", "needs GROUP BY ?c after"),
        ("SELECT ?a ?b (COUNT(?c) AS ?n) { ?a ?b ?c } GROUP BY ?a", "needs GROUP BY ?a ?b after"),
    ],
)
def test_syntax_errors(comarca, example_store, query, said):
    assert said in comarca("query", example_store, "-q", query).err


NAMES = [
    topic(1, "Šege"),
    topic(2, "Pust", "450 ## $aKarneval", "750 ## $8eng $aCarnival", link(1, "g", "Šege")),
    person(3, "Zois $bŽiga $f1747-1819", link(1, "g", "Šege")),
    person(4, "Kos $bAna $f1900-1950"),
    person(5, "Kos $bAna $f1930-1990"),
]


@pytest.mark.parametrize(
    ("text", "id"), [("2", 2), ("pust", 2), ("karneval", 2), ("Carnival", 2), ("Zois, Žiga", 3), ("zois, ziga", 3)]
)
def test_any_name_of_a_record_will_do(comarca, file, text, id):
    path = file(*NAMES)
    assert "Šege" in comarca("query", path, "-n", "path-to-top", "--param", f"heading={text}").out
    assert comarca("show", text, path) == comarca("show", id, path)
    assert comarca("skos", path, "--root", text) == comarca("skos", path, "--root", id)


@pytest.mark.parametrize(
    ("text", "said"),
    [("Kos, Ana", '4 "Kos, Ana, 1900-1950"; 5 "Kos, Ana, 1930-1990"'), ("Pusst", 'the nearest: 2 "Pust"')],
)
def test_several_records_or_none(comarca, file, text, said):
    path = file(*NAMES)
    for command in (
        ["query", "-n", "path-to-top", f"--param=heading={text}"],
        ["show", text],
        ["skos", "--root", text],
    ):
        assert said in comarca(*command, path).err


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("SELECT ?h ?n { ?r cm:heading ?h . { SELECT (COUNT(*) AS ?n) WHERE { ?x cm:heading [] } } }", 1),
        ("SELECT ?r { { SELECT ?r WHERE { ?r cm:heading ?h } } }", 1),
        ("SELECT ?r { SELECT ?r { ?r cm:heading ?h } }", 1),
        ("SELECT ?r { { ?r cm:heading ?x FILTER (?x = ?h) } UNION { ?r cm:broader/cm:heading ?h } }", 1),
        ("CONSTRUCT WHERE { ?r cm:heading ?h } # end", 1),
        ("CONSTRUCT { ?r rdfs:label ?h } { ?r cm:heading ?h }", 1),
    ],
)
def test_a_parameter_reaches_every_use(file, query, rows):
    assert len(comarca_graph.query(file(*NAMES), query, params={"h": "Pust"})) == rows


def test_two_parameters_of_construct_where():
    query = "CONSTRUCT WHERE { ?r cm:heading ?h ; cm:database ?d }"
    assert len(comarca_graph.query(SGC_EXAMPLE, query, params={"h": "Pust", "d": "sgc"})) == 2


@pytest.mark.parametrize("unit", ['\\"', "''' \\", '"""\\', "VALUES ?a {", "<a", "VALUES ?a { 1 }"])
def test_a_long_malformed_query_is_got_through(unit):
    """At this size, a step that takes quadratic time would not end."""
    query = 'VALUES ?h { "A" } "' + unit * 100_000
    assert query_text.parameters(query_text.bound(query, {"h": "B"}))["h"] == "B"


def test_workbooks(comarca, file, tmp_path):
    path = file(person(1, "=Zois", "190 11 $a1747"))
    comarca(
        "query",
        path,
        "-q",
        "SELECT ?id ?h ?y { [] cm:id ?id ; cm:heading ?h ; cm:birthYear ?y }",
        "-o",
        tmp_path / "q.xlsx",
    )
    sheet = openpyxl.load_workbook(tmp_path / "q.xlsx").active
    assert list(sheet.values) == [("id", "h", "y"), ("1", "=Zois", 1747)] and sheet["B2"].data_type == "s"
    comarca("search", "zois", path, "-o", tmp_path / "s.xlsx")
    assert list(openpyxl.load_workbook(tmp_path / "s.xlsx").active.values)[1] == (
        "conor",
        "1",
        "=Zois",
        "Person",
        "true",
    )


def test_notebooks_and_pandas(file, monkeypatch):
    path = file(person(1, "<b>Zois", "190 11 $a1747 $b11 $c23"))
    query = "SELECT ?h ?y ?d ?none { [] rdfs:label ?h ; cm:birthYear ?y ; cm:birthDate ?d }"
    result, hits = comarca_graph.query(path, query), comarca_graph.search(path, "zois")
    assert result.to_pandas().to_dict("records") == [
        {"h": "<b>Zois", "y": 1747, "d": datetime.date(1747, 11, 23), "none": None}
    ]
    assert list(hits.to_pandas().heading) == ["<b>Zois"]
    assert "<td>&lt;b&gt;Zois</td>" in result._repr_html_() and "<td>&lt;b&gt;Zois</td>" in hits._repr_html_()
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(comarca_graph.ComarcaError, match="pip install pandas"):
        result.to_pandas()
