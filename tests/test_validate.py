import copy
import random
import subprocess
import sys
from functools import cache
from importlib.resources import files

import pyshacl
import pytest
import rdflib
from cases import CM, CONOR_EXAMPLE, FAULTS_EXAMPLE, ROOT, SGC_EXAMPLE, person, topic, tries
from hypothesis import given, settings
from hypothesis import strategies as st
from masked import valid_record
from rdflib import RDF, SH

import comarca_graph
from comarca_graph.format.fields import FIELDS
from comarca_graph.format.masks import MASKS
from comarca_graph.graph.terms import PLACEHOLDER_BASE, record_iri
from comarca_graph.graph.turtle import record_layer
from comarca_graph.jobs import check
from comarca_graph.jobs.source import Source
from comarca_graph.records.authority import Authority
from comarca_graph.records.model import Field
from comarca_graph.validation import digest, engines
from comarca_graph.validation.validator import Validator

SHAPES = ROOT / "shapes" / "comarc-a.ttl"
OWN = """
@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix cm: <https://w3id.org/comarca/vocab#> .
[] sh:targetClass cm:Person ; cm:check "needs-source" ;
   sh:property [ sh:path cm:f810 ; sh:minCount 1 ; sh:severity sh:Warning ; sh:message "810 is wanted here" ] .
[] sh:targetObjectsOf cm:f200 ; sh:property [ sh:path cm:sa ; sh:pattern "^[A-Z]" ] .
[] sh:targetClass cm:Person ; sh:property [ sh:path cm:heading ; sh:minLength 4 ] .
"""


def test_a_finding_is_worded_for_a_cataloguer(comarca, file):
    path = file(person(1, "Bor $aKos", "101 ## $axyz"))
    outcome = comarca("validate", path, "--format", "json")
    assert outcome.status == 1
    common = {
        "severity": "error",
        "database": "conor",
        "record": "1",
        "heading": "Bor Kos",
        "related": [],
        "suggestion": None,
        "file": str(path),
        "line": 1,
        "edit": None,
        "fixable": False,
        "uses": None,
        "titles": [],
    }
    assert outcome.json["findings"] == [
        common
        | {
            "check": "invalid-code",
            "tag": "101",
            "subfield": "a",
            "value": "xyz",
            "field": "101 ## $a xyz",
            "message": '101 $a is not a known language code (found "xyz")',
        },
        common
        | {
            "check": "repeated-subfield",
            "tag": "200",
            "field": "200 #1 $a Bor $a Kos",
            "subfield": "a",
            "value": "Kos",
            "message": "200 $a is repeated; it may occur once",
        },
    ]


def test_records_that_share_an_id_are_validated_apart(comarca, file):
    long = "000 ## $x1\n001 ## $an $bx $cj\n250 ## $aPust\n450 ## $aKarneval\n450 9# $aMaskarada\n"
    path = file(long, "\n000 ## $x1\n001 ## $an $bx $cj\n250 ## $aKurent\n")
    findings = comarca("validate", path, "--only", "invalid-indicator", "--format", "json").json["findings"]
    assert [(finding["heading"], finding["tag"]) for finding in findings] == [("Pust", "450")]


def test_what_the_mask_wants_is_a_warning(comarca, file):
    outcome = comarca("validate", file(topic(1, "Pust", "120 ## $aa")), "--format", "json")
    assert outcome.status == 0
    assert [(f["severity"], f["tag"]) for f in outcome.json["findings"]] == [
        ("warning", tag) for tag in ("120", "106", "675", "750")
    ]


def test_ignore_drops_a_check_and_knows_the_names(comarca):
    assert (
        comarca(
            "validate",
            FAULTS_EXAMPLE,
            "--ignore",
            "invalid-code,repeated-subfield",
            "--ignore",
            "broken-link",
        ).status
        == 0
    )
    assert "did you mean invalid-code?" in comarca("validate", FAULTS_EXAMPLE, "--ignore", "invalid-cod").err
    assert "cannot be ignored" in comarca("validate", FAULTS_EXAMPLE, "--ignore", "unreadable-record").err


@pytest.mark.parametrize("engine", engines.ENGINES)
def test_a_library_adds_its_own_rules(file, engine):
    report = comarca_graph.validate(file(person(1, "bor")), shapes=file(OWN, name="own.ttl"), engine=engine)
    assert [(f.check, f.severity, f.tag, f.message) for f in report.findings] == [
        ("local-rule", "error", None, "cm:heading breaks a local rule (sh:minLength)"),
        ("local-rule", "error", "200", '200 $a breaks a local rule (sh:pattern) (found "bor")'),
        ("needs-source", "warning", "810", "810 is wanted here"),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("not turtle", "not valid RDF"),
        ("<a:a> <a:b> <a:c> .", "would check nothing"),
        (OWN.replace("^[A-Z]", "(["), "cannot be used"),
    ],
)
def test_faulty_shapes_are_named(comarca, file, text, cause):
    outcome = comarca("validate", CONOR_EXAMPLE, "--shapes", path := file(text, name="own.ttl"))
    assert outcome.status == 2 and str(path) in outcome.err and cause in outcome.err


def test_pyshacl_takes_over_where_the_native_engine_is_missing(comarca, file, monkeypatch):
    monkeypatch.setattr(engines, "find_spec", lambda _: None)
    outcome = comarca("validate", file(person(1, "Bor $aKos")))
    assert "using pyshacl" in outcome.err and "200 $a is repeated" in outcome.out


@pytest.mark.parametrize("example", [pytest.param(SGC_EXAMPLE, marks=pytest.mark.slow), CONOR_EXAMPLE, FAULTS_EXAMPLE])
@pytest.mark.slow
def test_the_engines_agree_on_the_examples(example):
    assert comarca_graph.validate(example, engine="pyshacl") == comarca_graph.validate(example)


def mutate(record, rng):
    field = rng.choice(record.fields[1:])
    codes, texts = (
        "abcdxyz2357Q",
        [
            "",
            "|",
            "x",
            "d",
            "r",
            "y",
            "1, 2",
            "0",
            "13",
            "19??",
            "20230229",
            "č" * 9,
            "a\nb",
            "a\rb",
            "slv",
            "e0132300",
        ],
    )
    match rng.randrange(7):
        case 0:
            record.fields.remove(field)
        case 1:
            record.fields.append(copy.deepcopy(field))
        case 2:
            field.indicators = rng.choice(" 0178|") + rng.choice(" 012")
        case 3:
            field.subfields.insert(rng.randint(0, len(field.subfields)), (rng.choice(codes), rng.choice(texts)))
        case 4:
            field.subfields = [(code, rng.choice([text, rng.choice(texts)])) for code, text in field.subfields]
        case 5:
            field.subfields = rng.sample(field.subfields, max(len(field.subfields) - 1, 0))
        case 6:
            tag = rng.choice(list(FIELDS))
            record.fields.append(Field(tag, "  ", [(rng.choice(list(FIELDS[tag].subfields)), rng.choice(texts))]))


@pytest.mark.slow
@settings(max_examples=12)
@given(st.integers(0, 2**32), st.sampled_from(["sgc", "conor"]))
def test_the_engines_agree_on_random_mutations(seed, database):
    rng = random.Random(seed)
    records = [
        valid_record(rng.choice([mask for mask in MASKS if mask.database == database]), full=number == 0)
        for number in range(10)
    ]
    for record in records:
        for _ in range(len(record.fields) - 2):
            mutate(record, rng)
    native, reference = (
        check.run(Source(records, database=database), audit=False, engine=engine).findings for engine in engines.ENGINES
    )
    assert native == reference and len(native) > 10


@tries(60)
@given(st.integers(0, 2**32), st.sampled_from(["sgc", "conor"]))
def test_a_digest_gives_the_results_of_the_whole_record_layer(seed, database):
    rng = random.Random(seed)
    masks = rng.sample([mask for mask in MASKS if mask.database == database], 2)
    records = [valid_record(rng.choice(masks), full=rng.random() < 0.5) for _ in range(8)]
    for number, record in enumerate(records):
        for _ in range(rng.choice((0, 1, 2, 20)) if number else 40):
            if len(record.fields) > 3:
                mutate(record, rng)
        record.database, record.id = database, str(number)
    authorities = list(map(Authority, records))
    layer = "".join(record_layer(each, record_iri(PLACEHOLDER_BASE, each.record)) for each in authorities)
    assert {outcome.result for outcome in Validator.default()(authorities)} == set(native_engine()(layer))


@cache
def native_engine():
    return engines.start(engines.NATIVE, Validator.default().shapes.ntriples)


@pytest.mark.slow
def test_the_shapes_pass_the_shapes_for_shapes():
    conforms, _, text = pyshacl.validate(
        str(SHAPES),
        shacl_graph=rdflib.Graph().parse(data=(files("pyshacl") / "assets" / "shacl-shacl.ttl").read_text()),
        max_validation_depth=60,
    )
    assert conforms, text


def results(graph):
    return {
        (
            graph.value(r, SH.focusNode),
            graph.value(r, SH.sourceShape),
            graph.value(r, SH.resultSeverity),
            graph.value(r, SH.value),
        )
        for r in graph.objects(None, SH.result)
    }


@pytest.mark.slow
def test_plain_pyshacl_finds_what_our_standard_report_holds(comarca, tmp_path):
    comarca("convert", FAULTS_EXAMPLE, "-o", tmp_path / "graph.ttl")
    assert comarca("validate", FAULTS_EXAMPLE, "-o", tmp_path / "report.ttl").status == 1
    theirs = subprocess.run(
        [sys.executable, "-m", "pyshacl", "-s", SHAPES, "-f", "turtle", tmp_path / "graph.ttl"],
        capture_output=True,
    )
    ours = rdflib.Graph().parse(tmp_path / "report.ttl")
    assert (
        theirs.returncode == 1
        and results(rdflib.Graph().parse(data=theirs.stdout)) == results(ours)
        and len(results(ours)) == 3
    )
    assert ours.value(ours.value(None, RDF.type, SH.ValidationReport), SH.conforms).value is False
    assert all(
        ours.value(result, SH.resultPath) and ours.value(result, CM.check) for result in ours.objects(None, SH.result)
    )


def test_records_with_the_same_coded_field_each_get_their_own_findings(file):
    """The native engine sees such a field once."""
    alike = [
        person(number, f"Kos{number} $f1900-" if number == 2 else f"Kos{number}", "120 ## $ab$bb")
        for number in (1, 2, 3)
    ]
    wrong = [person(number, f"Bor{number}", "101 ## $axyz", *["101 ## $axyz"] * (number == 5)) for number in (4, 5)]
    found = [(each.check, each.record) for each in comarca_graph.validate(file(*alike, *wrong)).findings]
    assert sorted(found) == [
        ("contradicting-fields", "2"),
        ("invalid-code", "4"),
        ("invalid-code", "5"),
        ("invalid-code", "5"),
        ("repeated-field", "5"),
    ]


def test_records_with_notes_of_one_form_each_get_their_own_findings(file):
    """The native engine sees one of them, whatever their text."""
    notes = [
        ["810 ## $aA"],
        ["810 ## $aB", "810 ## $aB"],
        ["810 1# $aC"],
        ["810 1# $aD", "810 1# $aE"],
        ["810 ## $aF$7x"],
    ]
    path = file(*(person(number, f"Kos{number}", *fields) for number, fields in enumerate(notes, 1)))
    found = comarca_graph.validate(path).findings
    assert sorted((each.record, each.check) for each in found) == [
        ("2", "duplicate-field"),
        ("3", "invalid-indicator"),
        ("4", "invalid-indicator"),
        ("4", "invalid-indicator"),
        ("5", "undefined-subfield"),
    ]
    assert found == comarca_graph.validate(path, engine="pyshacl").findings


def test_no_shape_counts_or_reads_the_fields_that_are_shared_without_their_text():
    shapes = rdflib.Graph().parse(SHAPES)
    for tag in digest.UNREAD:
        for shape, role in shapes.subject_predicates(CM[f"f{tag}"]):
            assert role == SH.targetObjectsOf and set(shapes.predicates(shape)) == {RDF.type, role, SH.property}
            assert set(shapes.objects(shape, SH.property / SH.path)) == {CM.indicators, CM.codes}
    by_subfield = {target for target in shapes.objects(None, SH.targetSubjectsOf) if len(target) == len(CM.sa)}
    assert by_subfield == {CM.s7}
    after_any_field = shapes.query(
        "SELECT ?next { [] rdf:first cm:field ; rdf:rest/rdf:first ?next }", initNs={"cm": CM}
    )
    assert {row.next for row in after_any_field} == {CM.tag} and (None, SH.targetObjectsOf, CM.field) not in shapes


def test_no_shape_goes_from_a_shared_field_to_some_value_of_its_record():
    """Another holder of the field could supply that value, and so hide a fault."""
    shapes = rdflib.Graph().parse(SHAPES)
    targets = ", ".join(f"cm:f{tag}" for tag in digest.CODED)
    asking_back = f"""SELECT DISTINCT ?asks {{
        ?shape sh:targetObjectsOf ?target FILTER (?target IN ({targets}))
        ?shape (sh:or|sh:and|sh:not|sh:node|sh:property|rdf:first|rdf:rest)* ?part .
        ?part sh:path/(rdf:first|rdf:rest)*/sh:inversePath [] ; ?asks [] }}"""
    asked = {row.asks for row in shapes.query(asking_back, initNs={"cm": CM, "sh": SH, "rdf": RDF})}
    assert asked == {SH.path, SH.pattern}


@pytest.mark.parametrize("function", [comarca_graph.validate, comarca_graph.check])
def test_records_are_validated_although_no_engine_is_named(file, function):
    records = file(topic(1, "Pust $aKarneval"))
    assert function(records, engine=None).findings == function(records).findings != []
