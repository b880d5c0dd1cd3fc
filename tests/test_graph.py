import datetime
import json

import networkx as nx
import pytest
import rdflib
from cases import CM, CONOR, CONOR_EXAMPLE, ROOT, SGC, SGC_EXAMPLE, link, person, record, topic
from rdflib import OWL, RDF, RDFS, SKOS, BNode, Literal, URIRef

import comarca_graph
from comarca_graph.format.relations import RELATIONS
from comarca_graph.records.other_systems import other_iri

# The record, the code in its 5XX, the heading in that 5XX, and the edge from the first to the second.
DIRECTIONS = {
    "Otago Savings Bank is Dunedin Savings Bank's earlier name": (
        "Dunedin Savings Bank",
        "a",
        "Otago Savings Bank",
        "earlierName",
    ),
    "Pedagoška akademija is Višja pedagoška šola's later name": (
        "Višja pedagoška šola",
        "b",
        "Pedagoška akademija",
        "laterName",
    ),
    "Republika Slovenija is Slovenija's official name": ("Slovenija", "c", "Republika Slovenija", "officialName"),
    "IZUM is the institute's acronym": ("Institut informacijskih znanosti", "d", "IZUM", "acronym"),
    "Bor is Pavšič's pseudonym": ("Pavšič", "e", "Bor", "pseudonym"),
    "Pavšič is Bor's real name": ("Bor", "f", "Pavšič", "realName"),
    "Zoologi is broader than Ornitologi": ("Ornitologi", "g", "Zoologi", "broader"),
    "Ornitologi is narrower than Zoologi": ("Zoologi", "h", "Ornitologi", "narrower"),
    "Janez Svetokriški is Lionelli's name in religion": ("Lionelli", "i", "Janez Svetokriški", "nameInReligion"),
    "Curie is Skłodowska's married name": ("Skłodowska", "j", "Curie", "marriedName"),
    "Skłodowska is Curie's name before marriage": ("Curie", "k", "Skłodowska", "nameBeforeMarriage"),
    "Ellery Queen is Dannay's shared pseudonym": ("Dannay", "l", "Ellery Queen", "sharedPseudonym"),
    "Lionelli is Janez Svetokriški's secular name": ("Janez Svetokriški", "m", "Lionelli", "secularName"),
    "Plato is Platon under other rules": ("Platon", "n", "Plato", "otherRulesForm"),
    "Ornitologija is related to Ornitologi": ("Ornitologi", "z", "Ornitologija", "related"),
    "Burboni descend from Kapetingi": ("Kapetingi", "xxxc", "Burboni", "descendantFamily"),
    "Kapetingi are the progenitors of Burboni": ("Burboni", "xxxd", "Kapetingi", "progenitorFamily"),
    "Napoleon is Marija Luiza's spouse": ("Marija Luiza", "xxxe", "Napoleon", "spouse"),
    "Wilhelm is Jacob's sibling": ("Jacob", "xxxj", "Wilhelm", "sibling"),
    "Franc II is Marija Luiza's parent": ("Marija Luiza", "xxxg", "Franc II", "parent"),
    "Marija Luiza is Franc II's child": ("Franc II", "xxxh", "Marija Luiza", "child"),
    "Marija Luiza is a member of Habsburžani": ("Habsburžani", "xxxk", "Marija Luiza", "member"),
    "Habsburžani is what Marija Luiza is a member of": ("Marija Luiza", "xxxl", "Habsburžani", "memberOf"),
    "Dunant is the founder of Rdeči križ": ("Rdeči križ", "xxxm", "Dunant", "founder"),
    "Rdeči križ is what Dunant founded": ("Dunant", "xxxn", "Rdeči križ", "founderOf"),
    "Fakulteta is Univerza's subordinate body": ("Univerza", "xxxp", "Fakulteta", "subordinateBody"),
    "Univerza is Fakulteta's larger body": ("Fakulteta", "xxxq", "Univerza", "largerBody"),
    "Blaznik is the owner of Tiskarna": ("Tiskarna", "xxxs", "Blaznik", "owner"),
    "Tiskarna is what Blaznik owns": ("Blaznik", "xxxt", "Tiskarna", "ownerOf"),
    "Čop is related to Prešeren in another way": ("Prešeren", "xxxz", "Čop", "relatedAgent"),
}


@pytest.mark.parametrize("sentence", DIRECTIONS)
def test_direction(file, sentence):
    name, code, other, edge = DIRECTIONS[sentence]
    graph = comarca_graph.to_graph(file(topic(1, name, link(2, code, other)), topic(2, other)))
    assert list(graph.predicates(SGC["1"], SGC["2"])) == [CM[edge]]
    assert list(graph.predicates(SGC["2"], SGC["1"])) == []


def test_every_code_has_its_direction_tested():
    assert sorted(code for _, code, _, _ in DIRECTIONS.values()) == sorted(RELATIONS) and len(RELATIONS) == 30


def test_which_numbers_are_links(file):
    fields = [
        link(2, "", "B"),
        link(3, "qq", "C"),
        "750 ## $34 $aD",
        "750 ## $2lc $35 $aE",
        "450 ## $36 $aF",
        "950 ## $37 $5g $aG",
        "990 ## $n8",
    ]
    graph = comarca_graph.to_graph(file(topic(1, "A", *fields, status="r", by="9, 10")))
    edges = {
        (p.removeprefix(CM), o.removeprefix(SGC))
        for p, o in graph.predicate_objects(SGC["1"])
        if o.startswith(SGC) and "#" not in o
    }
    assert edges == {
        ("seeAlso", "2"),
        ("seeAlso", "3"),
        ("parallelRecord", "4"),
        ("relinksTo", "8"),
        ("replacedBy", "9"),
        ("replacedBy", "10"),
    }


def test_infer_adds_inverse_and_symmetric_edges(file):
    path = file(topic(1, "A", link(2, "g", "B"), link(3, "z", "C"), link(4, "d", "D")))
    added = set(comarca_graph.to_graph(path, infer=True)) - set(comarca_graph.to_graph(path))
    assert added == {(SGC["2"], CM.narrower, SGC["1"]), (SGC["3"], CM.related, SGC["1"])}


def test_the_meaning_layer(file):
    fields = [
        "010 ## $a0000000121035067",
        "017 7# $a0000-0002-1825-0097 $2orcid",
        "120 ## $ab",
        "190 11 $a1913 $b04 $c14",
        "191 11 $a199?",
        "400 #1 $9ger $aPawschitsch",
    ]
    graph, bor = comarca_graph.to_graph(file(person(1, "Bor $bMatej", *fields))), CONOR["1"]
    assert {CM.Record, CM.Person, CM.AuthorityRecord} < set(graph.objects(bor, RDF.type))
    assert graph.value(bor, CM.heading) == Literal("Bor, Matej") and graph.value(bor, CM.id) == Literal("1")
    assert graph.value(bor, RDFS.label) == Literal("Bor, Matej", "sl") and graph.value(bor, CM.variant) == Literal(
        "Pawschitsch", "de"
    )
    assert graph.value(bor, CM.birthDate).value == datetime.date(1913, 4, 14) and graph.value(bor, CM.deathYear) is None
    assert graph.value(bor, CM.isni) == URIRef("https://isni.org/isni/0000000121035067")
    assert graph.value(bor, CM.orcid) == URIRef("https://orcid.org/0000-0002-1825-0097")


@pytest.mark.parametrize(
    ("name", "fields", "year"),
    [
        ("Plato", ["190 10 $a0427"], -427),
        ("A $f1791-1847", [], 1791),
        ("A $f1334-1300 pr. n. št.", [], -1334),
        ("A", ["190 01 $a1970"], None),
    ],
)
def test_years_of_birth(file, name, fields, year):
    found = comarca_graph.to_graph(file(person(1, name, *fields))).value(CONOR["1"], CM.birthYear)
    assert (found and found.value) == year


def test_coded_values_join_to_their_labels(file):
    path = file(record(1, "215 ## $aKras", "160 ## $ae-xv--- $be-xv-ok", "192 ## $acd"))
    rows = comarca_graph.query(
        path,
        (
            "SELECT ?code ?label { ?r cm:area|cm:subtype ?code . ?code skos:prefLabel ?label FILTER "
            '(lang(?label) = "en") }'
        ),
    )
    assert {(str(code), str(label)) for code, label in rows} == {
        ("http://id.loc.gov/vocabulary/geographicAreas/e-xv", "Slovenia"),
        ("https://w3id.org/comarca/code/local-area/e-xv-ok", "Obalno-kraška Region (Slovenia)"),
        ("https://w3id.org/comarca/code/subtype/cd", "natural geographical units"),
    }


def test_the_record_layer_restores_order_and_repeats(file):
    graph = comarca_graph.to_graph(file(topic(1, "A", "310 1# $aRabi $bX $a+ $bX")))
    field = graph.value(SGC["1"], CM.f310)
    assert [graph.value(field, CM[name]).value for name in ("tag", "position", "indicators", "codes", "content")] == [
        "310",
        5,
        "1#",
        "abab",
        "$aRabi$bX$a+$bX",
    ]
    assert set(map(str, graph.objects(field, CM.sa))) == {"Rabi", "+"}


def test_records_with_one_id_or_none_are_not_merged(comarca, file):
    path = file(topic(1, "A"), topic(1, "B"), topic(None, "C"))
    headings = {str(s): str(o) for s, o in comarca_graph.to_graph(path).subject_objects(CM.heading)}
    assert headings == {f"{SGC}1": "A", f"{SGC}1/2": "B", f"{SGC}no-id/record-3": "C"}
    assert "1 ID in more than one record" in (said := comarca("convert", path).err) and "1 record without an ID" in said


SYNTAXES = {"ttl": "turtle", "nt": "nt", "jsonld": "json-ld", "rdf": "xml"}


@pytest.mark.parametrize("extension", SYNTAXES)
@pytest.mark.slow
def test_every_syntax_holds_the_same_graph_and_the_same_bytes_each_time(comarca, tmp_path, extension):
    for name in "ab":
        assert comarca("convert", CONOR_EXAMPLE, "-o", tmp_path / f"{name}.{extension}").status == 0
    assert (tmp_path / f"a.{extension}").read_bytes() == (tmp_path / f"b.{extension}").read_bytes()
    graph = rdflib.Graph().parse(tmp_path / f"a.{extension}", format=SYNTAXES[extension])
    assert set(graph) == set(comarca_graph.to_graph(CONOR_EXAMPLE))
    assert not any(isinstance(term, BNode) for triple in graph for term in triple)


@pytest.mark.parametrize("command", ["convert", "skos"])
@pytest.mark.parametrize("extension", SYNTAXES)
@pytest.mark.parametrize(("id", "segment"), [('a "b"/<c>\\#', "a%20%22b%22%2F%3Cc%3E%5C%23"), ("..", "%2E%2E")])
def test_awkward_ids_and_text_stay_text(comarca, file, tmp_path, command, extension, id, segment):
    text = 'x" . <a:b> <a:c> "\\u0041 </rdf:RDF> & \x01'
    fields = [
        {"000": {"subfields": [{"x": id}]}},
        {"250": {"subfields": [{"a": text}]}},
        {"300": {"subfields": [{"a": "a\r\nb"}]}},
    ]
    assert comarca(command, file(json.dumps({"fields": fields})), "-o", tmp_path / f"out.{extension}").status == 0
    graph = rdflib.Graph().parse(tmp_path / f"out.{extension}", format=SYNTAXES[extension])
    label = graph.value(SGC[segment], CM.heading if command == "convert" else SKOS.prefLabel)
    assert str(label) == (text.replace("\x01", "␁") if extension == "rdf" else text)
    assert command == "skos" or (None, CM.sa, Literal("a\r\nb")) in graph


@pytest.mark.parametrize("form", ["turtle", "xml", "graphml"])
def test_public_leaves_out_what_is_private(comarca, file, form):
    path = file(
        person(
            1,
            "Bor",
            "830 ## $asecret",
            "856 4# $uhttp://open $ksecret $lsecret $xsecret",
            "990 ## $nsecret",
            "999 ## $asecret",
        )
    )
    assert "secret" in comarca("convert", path, "--format", form).out
    public = comarca("convert", path, "--format", form, "--public").out
    assert "secret" not in public and (form == "graphml" or "http://open" in public)


def test_base_iri(comarca, file):
    assert (
        "<https://x.example/id/sgc/1> a"
        in comarca("convert", file(topic(1, "A")), "--base-iri", "https://x.example/id").out
    )
    assert comarca("convert", file(topic(1, "A")), "--base-iri", "not an IRI>").status == 2


@pytest.mark.slow
def test_the_ontology_has_every_term_that_is_used():
    ontology = rdflib.Graph().parse(ROOT / "vocab" / "comarca.ttl")
    graphs = [job([SGC_EXAMPLE, CONOR_EXAMPLE]) for job in (comarca_graph.to_graph, comarca_graph.skos)]
    graphs.append(rdflib.Graph().parse(ROOT / "shapes" / "comarc-a.ttl"))
    used = {
        term
        for graph in graphs
        for triple in graph
        for term in triple
        if isinstance(term, URIRef) and term.startswith(CM)
    }
    for term in used | {CM[relation.property] for relation in RELATIONS.values()}:
        assert {label.language for label in ontology.objects(term, RDFS.label)} == {"en", "sl"}, term
        assert ontology.value(term, RDFS.comment), term
    assert (
        ontology.value(CM.parent, OWL.inverseOf) == CM.child and ontology.value(CM.spouse, OWL.inverseOf) == CM.spouse
    )


@pytest.mark.parametrize(
    ("system", "number", "iri"),
    [
        ("lc", "sh 85020377", "http://id.loc.gov/authorities/subjects/sh85020377"),
        ("lc", "n 79021164", "http://id.loc.gov/authorities/names/n79021164"),
        ("naf", "no2009123456", "http://id.loc.gov/authorities/names/no2009123456"),
        ("lcgft", "gf2014026339", "http://id.loc.gov/authorities/genreForms/gf2014026339"),
        ("ram", "FRBNF11934858", "http://data.bnf.fr/ark:/12148/cb11934858z"),
        ("bnf", "FRBNF119425476", "http://data.bnf.fr/ark:/12148/cb119425476"),
        ("ram", "FRBNF18152978", "http://data.bnf.fr/ark:/12148/cb18152978c"),
        ("gnd", "4016928-5", "https://d-nb.info/gnd/4016928-5"),
        ("mesh", "D000818", "http://id.nlm.nih.gov/mesh/D000818"),
        ("nsogi", "1234", "http://purl.org/bncf/tid/1234"),
        ("sears", "SSEA93000244", None),
        ("ram", "FRBNF1194862", None),
        ("lc", "sh 85>", None),
        ("gnd", "../x", None),
    ],
)
def test_other_systems(system, number, iri):
    assert other_iri(system, number) == iri


def test_graphml_has_headings_relations_and_unique_edge_ids(comarca, tmp_path):
    assert comarca("convert", CONOR_EXAMPLE, "-o", tmp_path / "links.graphml").status == 0
    graph = nx.read_graphml(tmp_path / "links.graphml", force_multigraph=True)
    assert graph.nodes["conor/201"]["label"] == "Bor, Matej"
    assert [edge["label"] for edge in graph["conor/212"]["conor/211"].values()] == ["parent"]
    assert (
        len({key for _, _, key in graph.edges})
        == graph.number_of_edges()
        == comarca_graph.to_networkx(CONOR_EXAMPLE).number_of_edges()
    )


@pytest.mark.parametrize("form", ["turtle", "mrk"])
def test_every_9xx_is_private(comarca, file, form):
    path = file(person(1, "Bor", *(f"{tag} ## $asecret" for tag in range(900, 1000))))
    assert comarca("convert", path, "--format", form).out.count("secret") >= 100
    assert "secret" not in comarca("convert", path, "--format", form, "--public").out
