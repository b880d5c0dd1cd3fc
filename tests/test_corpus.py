"""Real records. COMARCA_CORPUS names their folder; without it these tests are skipped."""

import csv
import itertools
import json
import random
import shutil
import subprocess
from collections import defaultdict

import pytest
import rdflib
from cases import SGC, fields_of, reading_of
from harmless import assert_fix_is_harmless
from integrity import assert_skosify_finds_no_fault, assert_sound
from rdflib import SKOS

import comarca_graph
from comarca_graph.files.writing import write_records
from comarca_graph.reconciling.query import Query
from comarca_graph.reconciling.scoring import reconcile
from comarca_graph.records.authority import Authority
from comarca_graph.records.dates import lifespan
from comarca_graph.store.folder import Store

GEMET = "gemet-as-sgc.xml.gz"
COMARC = ["manual-sgc.xml", "manual-conor.xml", GEMET]
UNIMARC = {"unimarc/bnf.xml.gz": 191, "unimarc/koha.mrc": 1000, "unimarc/idref.xml": 1}
AS_EXPECTED = {
    "broken-link": lambda f: [f.record, f.tag, *f.related],
    "hierarchy-cycle": lambda f: sorted([f.record, *f.related], key=int),
    "related-clash": lambda f: sorted([f.record, *f.related], key=int),
    "missing-reciprocal": lambda f: [f.record, *f.related],
}


@pytest.mark.parametrize("name", COMARC)
def test_the_audit_finds_exactly_what_is_expected(corpus, name):
    expected, report = (
        json.loads((corpus / "expected.json").read_bytes())[name],
        comarca_graph.audit(corpus / name),
    )
    assert report.summary["records"] == expected.pop("records")
    for key, wanted in expected.items():
        if key.endswith(" links"):
            assert report.summary["databases"]["sgc"]["links"][key.split()[0]] == wanted
        else:
            assert sorted(
                AS_EXPECTED.get(key, lambda f: f.record)(f) for f in report.findings if f.check == key
            ) == sorted(wanted)


@pytest.mark.parametrize("name", [*COMARC, *UNIMARC])
def test_convert_skos_and_query_run(comarca, corpus, tmp_path, name):
    records = len(fields_of(corpus / name))
    assert records == UNIMARC.get(name, records)
    assert comarca("convert", corpus / name, "-o", tmp_path / "graph.nt").status == 0
    assert (tmp_path / "graph.nt").read_text(encoding="utf-8").count("vocab#heading>") == records
    assert comarca(
        "query", corpus / name, "-q", "SELECT (COUNT(*) AS ?n) { ?r a cm:Record }", "--format", "csv"
    ).out.split() == ["n", str(records)]
    assert_sound(comarca_graph.skos(corpus / name))


def test_27_of_the_bnf_links_stay_inside_the_file(corpus):
    graph = comarca_graph.to_networkx(corpus / "unimarc/bnf.xml.gz")
    assert sum(tag[0] == "5" and not graph.nodes[target]["missing"] for _, target, tag in graph.edges(data="tag")) == 27


@pytest.mark.parametrize("name", UNIMARC)
@pytest.mark.parametrize("form", ["xml", "mrc", "mrk", "json"])
def test_unimarc_comes_back_from_every_form(comarca, corpus, file, tmp_path, name, form):
    comarca("convert", corpus / name, "-o", tmp_path / f"out.{form}")
    assert fields_of(tmp_path / f"out.{form}") == fields_of(corpus / name)
    assert comarca("convert", tmp_path / f"out.{form}").out == comarca("convert", corpus / name).out
    if form == "mrc" and shutil.which("yaz-marcdump"):
        assert fields_of(file(subprocess.check_output(["yaz-marcdump", tmp_path / "out.mrc"]))) == fields_of(
            corpus / name
        )


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("marc21-authority-oai.xml", "MARC 21 authority"),
        ("marc21-authority.mrc", "MARC 21 authority"),
        ("unimarc-bibliographic.mrc", "UNIMARC bibliographic"),
        ("rusmarc-bibliographic-cp1251.iso", "UNIMARC bibliographic"),
    ],
)
def test_wrong_input_is_refused_by_name(comarca, corpus, name, kind):
    outcome = comarca("check", corpus / "wrong-input" / name)
    assert outcome.status == 2 and kind in outcome.err and outcome.err.count("\n") == 1


def test_the_only_errors_in_the_manuals_examples_are_its_known_slips(corpus):
    findings = comarca_graph.validate([corpus / name for name in COMARC]).findings
    assert {(f.record, f.check, f.tag) for f in findings if f.severity == "error"} == {
        ("1002", "undefined-subfield", "310"),
        ("1025", "invalid-code", "500"),
        ("1026", "invalid-indicator", "515"),
        ("1026", "undefined-subfield", "515"),
        ("1106", "invalid-indicator", "356"),
        ("1116", "invalid-indicator", "550"),
        ("1117", "invalid-indicator", "520"),
        ("5008", "field-for-status", "835"),
        ("5044", "invalid-indicator", "700"),
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", COMARC)
def test_the_engines_agree(comarca, corpus, name):
    native, reference = (
        comarca("validate", corpus / name, "--format", "json", "--engine", engine).out
        for engine in ("native", "pyshacl")
    )
    assert native == reference and json.loads(native)["findings"]


def test_every_gemet_link_is_exported_or_reported(comarca, corpus, tmp_path, caplog):
    comarca("skos", corpus / GEMET, "-o", tmp_path / "gemet.ttl", "--report", tmp_path / "report.json")
    graph, report = (
        rdflib.Graph().parse(tmp_path / "gemet.ttl"),
        json.loads((tmp_path / "report.json").read_bytes()),
    )
    reported = {(f["record"], f["value"], "g" if f["check"] == "skos-cycle" else "z") for f in report["findings"]}
    links = [
        (fields[0].get("x"), f.get("3"), f.get("5"))
        for fields in fields_of(corpus / GEMET)
        for f in fields
        if f.tag == "550"
    ]
    for source, target, code in links:
        exported = (SGC[source], SKOS.broader if code == "g" else SKOS.related, SGC[target]) in graph
        assert exported != ((source, target, code) in reported or source == target)
    assert (
        len(links) == 5642 + 3390
        and report["summary"]["checks"]["skos-cycle"] == 3
        and report["summary"]["checks"]["skos-self-link"] == 1
    )
    assert_skosify_finds_no_fault(tmp_path / "gemet.ttl", caplog)


def test_fix_adds_none_of_gemets_one_way_links_since_all_clash(corpus):
    repairs = comarca_graph.fix(corpus / GEMET)
    assert repairs.changes == [] and len(repairs.left) == 9
    assert all(finding.suggestion.startswith("first settle the related-clash") for finding in repairs.left)


@pytest.mark.parametrize("name", [*COMARC, *UNIMARC, "people-as-conor.xml.gz"])
def test_fix_harms_no_corpus_file(corpus, tmp_path, name):
    assert_fix_is_harmless(corpus / name, tmp_path)


def test_thirty_mistyped_ids_stay_in_sight(corpus, tmp_path):
    records = list(reading_of(corpus / GEMET).records())
    rng = random.Random(1)
    for field in rng.sample([field for record in records for field in record.tagged("550")], 30):
        field.subfields[0] = ("3", rng.choice(records).id)
    with (tmp_path / "mistyped.xml").open("wb") as stream:
        write_records(records, "xml", stream)
    repairs = comarca_graph.fix(tmp_path / "mistyped.xml")
    stale = [finding for finding in repairs.left if finding.check == "stale-heading"]
    assert repairs.changes == [] and len(stale) == 30 and all(len(finding.related) > 1 for finding in stale)


@pytest.fixture(scope="module")
def people(corpus):
    """By ID: the record, its agency, and the IDs of the others that are labelled as the same person."""
    with (corpus / "people-labels.tsv").open(encoding="utf-8") as stream:
        labels = {row["record"]: row for row in csv.DictReader(stream, delimiter="\t")}
    clusters = defaultdict(set)
    for id, row in labels.items():
        clusters[row["cluster"] or f"alone {id}"].add(id)
    same = {id: cluster - {id} for cluster in clusters.values() for id in cluster}
    records = reading_of(corpus / "people-as-conor.xml.gz").records()
    return {record.id: (record, labels[record.id]["agency"], same[record.id]) for record in records}


def test_the_same_person_in_several_files_is_found(corpus, people):
    born = {id: (start := lifespan(record).start) and start.year for id, (record, _, _) in people.items()}
    labelled = {
        frozenset((id, other)) for id in people for other in people[id][2] if born[id] == born[other] and born[id]
    }
    findings = comarca_graph.audit(
        corpus / "people-as-conor.xml.gz", only="duplicate-heading,probable-duplicate"
    ).findings
    found = {frozenset(pair) for each in findings for pair in itertools.combinations([each.record, *each.related], 2)}
    assert len(labelled) == 201 and len(labelled & found) >= 0.97 * 201


def test_the_other_files_headings_are_reconciled_with_gnd(people, tmp_path):
    gnd = {id for id, (_, agency, _) in people.items() if agency == "gnd"}
    with (tmp_path / "gnd.xml").open("wb") as stream:
        write_records((people[id][0] for id in sorted(gnd)), "xml", stream)
    firsts, wrong_matches = [], 0
    with Store(comarca_graph.load(tmp_path / "gnd.xml", tmp_path / "store", layers="meaning").store) as store:
        for record, _, same in (people[id] for id in people.keys() - gnd):
            found, is_match = reconcile(store.files["conor"], Query(Authority(record).heading))
            is_right = bool(found) and found[0].authority.record.id in same
            firsts += [is_right] if same & gnd else []
            wrong_matches += is_match and not is_right and bool(same & gnd)  # of the others, the labels do not say
    assert sum(firsts) >= 0.98 * len(firsts) > 300 and wrong_matches < 0.01 * len(firsts)
