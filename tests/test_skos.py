import json

import pytest
import rdflib
from cases import CM, CONOR, CONOR_EXAMPLE, FAULTS_EXAMPLE, SGC, SGC_EXAMPLE, link, person, record, topic, tries
from hypothesis import given
from hypothesis import strategies as st
from integrity import assert_skosify_finds_no_fault, assert_sound
from rdflib import DCTERMS, OWL, RDF, SKOS, Literal, URIRef

import comarca_graph
from comarca_graph import skos

ONE, TWO, THREE = SGC["1"], SGC["2"], SGC["3"]
LCSH = URIRef("http://id.loc.gov/authorities/subjects/sh85020377")


def labels(graph, subject, kind):
    return {(str(label), label.language) for label in graph.objects(subject, kind)}


def test_labels(file):
    fields = [
        "450 ## $aKarneval",
        "450 ## $aPust",
        "450 ## $8eng $9ger $aFasching",
        "450 ## $8fre $aCarnaval",
        "450 ## $9scr $aPust",
        "450 ## $2lc $8eng $aForeign",
        "750 ## $2sgce $8eng $9ita $aCarnival",
        "750 ## $8eng $aShrovetide",
        "750 ## $9ita $aCarnevale",
    ]
    graph = skos(file(topic(1, "Pust", *fields)))
    assert labels(graph, ONE, SKOS.prefLabel) == {("Pust", "sl"), ("Carnival", "en"), ("Carnevale", "it")}
    assert labels(graph, ONE, SKOS.altLabel) == {
        ("Karneval", "sl"),
        ("Fasching", "de"),
        ("Carnaval", "fr"),
        ("Pust", "hr"),
        ("Shrovetide", "en"),
    }


def test_a_language_that_is_not_known_is_reported(comarca, file):
    assert labels(skos(file(topic(1, "A").replace("slv", "SLV"))), ONE, SKOS.prefLabel) == {("A", "sl")}
    assert "1 skos-no-language" in comarca("skos", file(topic(1, "A").replace("slv", "slv."))).err


def test_parallel_scripts_get_a_subtag():
    assert labels(skos(CONOR_EXAMPLE), CONOR["232"], SKOS.prefLabel) == {
        ("Бен Акиба", "sr-Cyrl"),
        ("Ben Akiba", "sr-Latn"),
    }


@pytest.mark.parametrize("syntax", ["turtle", "ntriples", "jsonld", "rdfxml"])
def test_a_script_subtag_keeps_its_capital_in_every_syntax(comarca, file, syntax):
    records = (record(n, f"200 #1 $7cb $aБ{'о' * n}", "200 #1 $7ba $aB") for n in range(300))
    export = comarca("skos", file(*records), "--format", syntax).out
    assert export.count("sl-Cyrl") == 300 and "sl-Latn" not in export


def test_other_systems(file):
    fields = ["450 ## $2lc $3sh 85020377 $aCarnival", "450 ## $2sears $3SSEA93000244 $aCarnival"]
    waiting = [topic(n, f"T{n}", f"950 ## $2lc $3sh 85020377 $5{code} $aX") for n, code in ((2, "g"), (3, "z"))]
    graph = skos(file(topic(1, "Pust", *fields), *waiting, topic(4, "D", "950 ## $2lc $3sh 85000004 $5h $aX")))
    assert {
        (ONE, SKOS.closeMatch, LCSH),
        (TWO, SKOS.broadMatch, LCSH),
        (THREE, SKOS.relatedMatch, LCSH),
    } < set(graph)
    assert graph.value(SGC["4"], SKOS.narrowMatch)
    sears = graph.value(ONE, CM.otherHeading)
    assert [str(graph.value(sears, name)) for name in (CM.system, CM.number, CM.heading)] == [
        "sears",
        "SSEA93000244",
        "Carnival",
    ]


def test_relations(file):
    graph = skos(file(topic(1, "A", link(2, "h", "B"), link(3, "a", "C")), topic(2, "B"), topic(3, "C")))
    assert set(graph.predicates(ONE, TWO)) == {SKOS.narrower} and set(graph.predicates(TWO, ONE)) == {SKOS.broader}
    assert set(graph.predicates(ONE, THREE)) == {SKOS.related, CM.earlierName} and set(
        graph.predicates(THREE, ONE)
    ) == {SKOS.related}


def test_notes_classes_and_categories(file):
    fields = [
        "300 1# $aNote",
        "330 1# $aScope",
        "356 ## $aDefinition",
        "836 ## $bStaro $d20200131",
        "675 ## $a39",
        "830 ## $asecret",
        "991 ## $asecret",
        "820 ## $asecret",
    ]
    graph = skos(file(record(1, "250 ## $nb $mb1 $aA", *fields)))
    kinds = (SKOS.note, SKOS.scopeNote, SKOS.definition, SKOS.historyNote, CM.udc)
    assert [str(graph.value(ONE, kind)) for kind in kinds] == [
        "Note",
        "Scope",
        "Definition",
        "Staro (2020-01-31)",
        "39",
    ]
    assert set(graph.subject_objects(SKOS.member)) == {
        (SGC["category/b"], SGC["category/b1"]),
        (SGC["category/b1"], ONE),
    }
    assert "secret" not in graph.serialize()


def test_deleted_split_and_reference_records(file):
    graph = skos(
        file(
            topic(1, "A", link(2, "g", "B"), link(4, "z", "D")),
            topic(2, "B", link(1, "z", "A"), status="d", by="3"),
            topic(3, "C"),
            topic(4, "D", status="r", by="3, 5"),
            topic(5, "E $yF", "310 1# $aRabi $bA $a+ $bC $a+ $b1900-1999", kind="y"),
        )
    )
    assert_sound(graph)
    assert set(graph.subjects(OWL.deprecated, Literal(True))) == {TWO, SGC["4"]}
    assert set(graph.objects(SGC["4"], DCTERMS.isReplacedBy)) == {THREE, SGC["5"]}
    assert set(graph.subject_objects(SKOS.broader)) == {(ONE, THREE)} and not set(graph.subject_objects(SKOS.related))
    assert (SGC["5"], RDF.type, CM.ReferenceRecord) in graph and set(graph.objects(SGC["5"], CM.combines)) == {
        ONE,
        THREE,
    }


def test_the_scheme(comarca, file):
    options = (
        "--title",
        'Moj "geslovnik"',
        "--publisher",
        "Knjižnica",
        "--licence",
        "https://creativecommons.org/licenses/by/4.0/",
    )
    outcome = comarca("skos", file(topic(1, "A")), file(person(1, "B")), *options)
    graph = rdflib.Graph().parse(data=outcome.out)
    assert set(graph.subject_objects(SKOS.hasTopConcept)) == {(SGC[""], ONE), (CONOR[""], CONOR["1"])}
    assert [graph.value(SGC[""], DCTERMS[name]) for name in ("title", "publisher", "license")] == [
        Literal(options[1]),
        Literal(options[3]),
        URIRef(options[5]),
    ]
    assert (
        "placeholder" in outcome.err
        and comarca("skos", file(topic(1, "A")), "--base-iri", "https://a.example/").err == ""
    )


def test_what_is_left_out_is_counted_listed_or_refused(comarca, tmp_path):
    outcome = comarca("skos", FAULTS_EXAMPLE, "-o", tmp_path / "a.ttl", "--report", tmp_path / "report.json")
    assert outcome.status == 0 and "1 skos-absent-target, 1 skos-cycle, 1 skos-self-link" in outcome.err
    findings = json.loads((tmp_path / "report.json").read_bytes())["findings"]
    assert [(f["check"], f["record"], f["related"]) for f in findings] == [
        ("skos-absent-target", "3", ["999"]),
        ("skos-cycle", "9", ["10"]),
        ("skos-self-link", "12", ["12"]),
    ]
    assert (
        comarca("skos", FAULTS_EXAMPLE, "-o", tmp_path / "b.ttl", "--strict").status == 1
        and not (tmp_path / "b.ttl").exists()
    )
    assert comarca("skos", SGC_EXAMPLE, "--strict", "--root", 1040).status == 0
    with pytest.raises(comarca_graph.ComarcaError, match="3 omissions"):
        skos(FAULTS_EXAMPLE, strict=True)


def test_one_branch(comarca):
    graph = skos(SGC_EXAMPLE, root="1042")
    assert_sound(graph)
    assert {
        str(label)
        for concept in graph.subjects(RDF.type, SKOS.Concept)
        for label in graph.objects(concept, SKOS.prefLabel)
        if label.language == "sl"
    } == {"Ptice", "Ptice plenivke", "Sove", "Orli"}
    assert comarca("skos", SGC_EXAMPLE, "--root", "0").status == 2


@pytest.mark.parametrize("example", [SGC_EXAMPLE, CONOR_EXAMPLE, FAULTS_EXAMPLE])
def test_the_examples_are_sound_in_every_syntax(comarca, tmp_path, caplog, example):
    expected = skos(example)
    assert_sound(expected)
    for extension in ("ttl", "nt", "rdf", "jsonld"):
        comarca("skos", example, "-o", tmp_path / f"out.{extension}")
        assert set(rdflib.Graph().parse(tmp_path / f"out.{extension}")) == set(expected)
    assert_skosify_finds_no_fault(tmp_path / "out.ttl", caplog)


def test_skosify_would_have_said_something(file, caplog):
    faulty = file(skos(SGC_EXAMPLE).add((SGC["1001"], SKOS.broader, SGC["1003"])).serialize(), name="faulty.ttl")
    with pytest.raises(AssertionError, match="cycle"):
        assert_skosify_finds_no_fault(faulty, caplog)


ids, names, codes = (
    st.integers(0, 7),
    st.sampled_from("ABC"),
    st.sampled_from(["g", "g", "g", "h", "z", "z", "a", "xxxe", "", "qq"]),
)
fields = st.one_of(
    st.builds(link, ids, codes, names),
    st.builds(link, ids, codes, names),
    st.builds("950 ## $2lc $3sh 8500000{} $5{} $aX".format, st.integers(0, 1), st.sampled_from("ghz")),
    st.builds(
        "{} ## {}$a{}".format,
        st.sampled_from(["450", "750", "250", "550"]),
        st.sampled_from(["", "$8eng ", "$9eng ", "$7ca ", "$2sears ", "$31 "]),
        names,
    ),
    st.builds("310 1# $b{}".format, names),
)
records = st.builds(
    lambda id, name, more, status, by: topic(id, name, *more, status=status, by=", ".join(map(str, by))),
    st.integers(0, 6) | st.none(),
    names,
    st.lists(fields, max_size=5),
    st.sampled_from("nnnndr"),
    st.lists(ids, max_size=2),
)


@tries(400)
@given(st.lists(records, min_size=1, max_size=9), st.randoms())
def test_any_input_gives_a_sound_thesaurus_whatever_its_order(comarca, file, batch, rng):
    export = comarca("skos", file(*batch)).out
    assert_sound(rdflib.Graph().parse(data=export))
    assert comarca("skos", file(*rng.sample(batch, len(batch)))).out == export
