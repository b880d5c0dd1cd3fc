import json
import re
import shutil
import sys
import time
import zipfile

import pytest
from cases import COMMAND, CONOR_EXAMPLE, FAULTS_EXAMPLE, ROOT, SGC_EXAMPLE, in_process, link, started, topic

import comarca_graph
from benchmarks import generate
from comarca_graph.jobs import search
from comarca_graph.store import folder

COUNTS = "SELECT ?d (COUNT(*) AS ?n) { ?r cm:database ?d } GROUP BY ?d ORDER BY ?d"


@pytest.fixture
def store(example_store, tmp_path):
    return shutil.copytree(example_store, tmp_path / "store")


@pytest.fixture
def counts(comarca):
    return lambda store: comarca("query", store, "-q", COUNTS, "--format", "csv").out.split()[1:]


def findings_of(store, record_id):
    return [finding.check for finding in comarca_graph.audit(store).findings if finding.record == record_id]


def generations(store):
    return sorted(path.name for path in store.glob("data-*"))


def test_a_reload_replaces_only_the_databases_it_is_given(comarca, store, counts):
    assert json.loads((store / "comarca-store.json").read_bytes())["format"] == 1
    assert "118 SGC records replaced by 14" in comarca("load", FAULTS_EXAMPLE, "--store", store).err
    assert counts(store) == ["conor,27", "sgc,14"] and len(generations(store)) == 1
    assert (
        "Bor, Matej" in comarca("search", "bor", store).out
        and "0 records" in comarca("search", "ornitologi", store).err
    )


def test_a_reload_keeps_the_base_iri(comarca, tmp_path):
    comarca("load", CONOR_EXAMPLE, "--store", tmp_path, "--base-iri", "https://a.example/", "--infer")
    comarca("load", FAULTS_EXAMPLE, "--store", tmp_path)
    ask = "ASK { <https://a.example/sgc/4> cm:id [] . <https://a.example/conor/201> cm:id [] }"
    assert comarca("query", tmp_path, "-q", ask).out == "true\n"


@pytest.mark.slow
@pytest.mark.parametrize("stage", ["sgc.sqlite", "graph"])
def test_a_killed_load_keeps_the_old_data(comarca, store, counts, tmp_path, stage):
    generate.write("sgc", 6000, tmp_path / "big.xml")
    (old,) = generations(store)
    with started([*COMMAND, "load", tmp_path / "big.xml", "--store", store]) as load:
        while not any(path.parent.name != old for path in store.glob(f"data-*/{stage}")):
            assert load.poll() is None
            time.sleep(0.01)
        assert "another load is writing" in comarca("load", FAULTS_EXAMPLE, "--store", store).err
        load.kill()
    assert counts(store) == ["conor,27", "sgc,118"] and "Pust" in comarca("search", "pust", store).out
    assert comarca("load", FAULTS_EXAMPLE, "--store", store).status == 0 and len(generations(store)) == 1


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
@pytest.mark.parametrize("room", [20_000, 300_000], ids=["catalogue", "graph"])
def test_a_full_disk_keeps_the_old_data(store, counts, room):
    import resource

    load = in_process(
        "load",
        SGC_EXAMPLE,
        CONOR_EXAMPLE,
        "--store",
        store,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert load.returncode == 2 and b"is unchanged" in load.stderr and b"Traceback" not in load.stderr
    assert counts(store) == ["conor,27", "sgc,118"] and len(generations(store)) == 1


def test_a_file_that_cannot_be_read_keeps_the_old_data(comarca, store, counts, file):
    assert comarca("load", FAULTS_EXAMPLE, file("rubbish"), "--store", store).status == 2
    assert counts(store) == ["conor,27", "sgc,118"]


def test_a_folder_that_is_not_ours_is_never_touched(comarca, tmp_path):
    (tmp_path / "thesis.txt").write_text("mine")
    for target in (tmp_path, tmp_path / "thesis.txt"):
        assert "left alone" in comarca("load", SGC_EXAMPLE, "--store", target).err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("thesis.txt", "mine")]


def test_a_generation_stays_while_it_is_read(comarca, store):
    with folder.Store(store) as reader:
        comarca("load", FAULTS_EXAMPLE, "--store", store)
        assert len(generations(store)) == 2 and search.in_store(reader, "ornitologi").total == 1
    assert len(generations(store)) == 1


def test_a_partial_load_says_so_every_time(comarca, file, tmp_path):
    assert comarca("load", file(topic(1, "A"), topic(2, "B", "55 ## $aX")), "--store", tmp_path / "store").status == 1
    assert "could not be read whole" in comarca("search", "a", tmp_path / "store").err
    audit = comarca("audit", tmp_path / "store", "--format", "json")
    assert audit.status == 1 and audit.json["summary"]["read_whole"] is False
    assert comarca("convert", tmp_path / "store").status == 1
    assert comarca("fix", tmp_path / "store", "--dry-run").status == 2


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"format": 2}, "newer"),
        ({"generation": "../x"}, "cannot be read"),
        ({"databases": {"sgc": {"records": 1, "edition": None}}}, '"edition" is no number'),
    ],
)
def test_a_manifest_that_we_do_not_understand(comarca, store, change, said):
    manifest = store / "comarca-store.json"
    manifest.write_text(text := json.dumps(json.loads(manifest.read_bytes()) | change))
    before = generations(store)
    assert said in comarca("search", "a", store).err and said in comarca("load", SGC_EXAMPLE, "--store", store).err
    assert manifest.read_text() == text and generations(store) == before


def test_a_damaged_store_is_named_and_can_be_reloaded(comarca, store, counts):
    next(store.glob("data-*/sgc.sqlite")).write_bytes(b"rubbish" * 1000)
    next(store.glob("data-*/graph/CURRENT")).unlink()
    for command in (["search", "a"], ["show", "1"], ["query", "-q", "ASK {}"]):
        outcome = comarca(*command, store)
        assert outcome.status == 2 and str(store) in outcome.err and "load the records again" in outcome.err
    assert comarca("load", FAULTS_EXAMPLE, "--store", store).status == 0 and counts(store) == ["conor,27", "sgc,14"]


def test_a_store_is_the_only_source(comarca, store):
    assert "only SOURCE" in comarca("search", "a", store, SGC_EXAMPLE).err


@pytest.mark.parametrize(
    "job",
    [
        ["check", "--format", "json"],
        ["fix", "--dry-run"],
        ["convert"],
        ["convert", "--format", "mrk"],
        ["convert", "--format", "graphml"],
        ["skos"],
    ],
    ids=" ".join,
)
def test_every_job_gives_from_a_store_what_it_gives_from_the_files(comarca, tmp_path, job):
    comarca("load", FAULTS_EXAMPLE, "--store", tmp_path)
    from_store, from_file = comarca(*job, tmp_path), comarca(*job, FAULTS_EXAMPLE)
    expected = re.sub(r'"line": \d+', '"line": null', from_file.out.replace(str(FAULTS_EXAMPLE), str(tmp_path)))
    assert (from_store.status, from_store.out) == (from_file.status, expected) and len(expected) > 300


def test_a_store_gives_its_own_graph(comarca, file, tmp_path):
    store = tmp_path / "store"
    comarca("load", CONOR_EXAMPLE, "--store", store, "--base-iri", "https://a.example/", "--infer")
    comarca("load", file(topic(1, "A", link(2, "g", "B")), topic(None, "No ID")), "--store", store)
    built = "CONSTRUCT { ?r ?p ?o } { ?r a cm:Record ; ?p ?o }"
    held = set(comarca("query", store, "-q", built, "--format", "ntriples").out.splitlines())
    converted = comarca("convert", store, "--format", "ntriples").out
    assert held <= set(converted.splitlines()) and "a.example/sgc/no-id/record-2>" in converted
    assert "vocab#narrower>" not in converted
    assert "/conor/" not in comarca("convert", store, "--database", "sgc").out


def test_a_store_can_be_loaded_into_another(comarca, store, counts, tmp_path):
    assert "cm:f830" in comarca("convert", store).out
    assert comarca("load", store, "--store", tmp_path / "public", "--public").status == 0
    assert counts(tmp_path / "public") == counts(store) and "cm:f830" not in comarca("convert", tmp_path / "public").out


def test_a_store_of_format_1_opens_whole(comarca, counts, tmp_path):
    """The archive was made by the first release from tests/stored/records.mrk. Never make it anew."""
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "store-1.zip") as archive:
        archive.extractall(tmp_path)
    assert counts(tmp_path) == ["sgc,14"]
    assert "Šege in navade" in comarca("search", "TN=sege*", tmp_path, "--fold").out
    assert "Broader terms\n  Festivali [3]" in comarca("show", 4, tmp_path, "--tree").out
    assert findings_of(tmp_path, "6") == ["stale-heading"]
    comarca("load", CONOR_EXAMPLE, "--store", tmp_path)
    assert counts(tmp_path) == ["conor,27", "sgc,14"]


def test_a_store_of_edition_3_opens_whole_and_takes_an_update(comarca, counts, file, tmp_path):
    """The archive holds records.mrk, and one name put in by `--update --layers meaning`. Never make it anew."""
    store = tmp_path / "store"
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "store-1-edition-3.zip") as archive:
        archive.extractall(store)
    assert counts(store) == ["conor,1", "sgc,14"]
    for expression in ("PN=prešeren*", "PN=preshern*", "PH=prešeren*"):
        assert "Prešeren, France, 1800-1849" in comarca("search", expression, store).out
    assert "Šege in navade" in comarca("search", "SU=sege*", store, "--fold").out
    assert "Broader terms\n  Festivali [3]" in comarca("show", 4, store, "--tree").out
    assert findings_of(store, "6") == ["stale-heading"]
    assert "Šege in navade" in comarca("show", "sege in navade", store).out
    assert comarca("load", file(topic(1, "Omika")), "--store", store, "--update").status == 0
    headings = 'SELECT ?h { [] cm:id "1" ; cm:heading ?h }'
    assert comarca("query", store, "-q", headings, "--format", "csv").out.split() == ["h", "Omika"]
    assert "0 records" in comarca("search", "SH=kultura", store).err and counts(store) == ["conor,1", "sgc,14"]


def test_a_store_of_the_first_release_is_brought_up_to_date_without_its_files(comarca, tmp_path):
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "store-1.zip") as archive:
        archive.extractall(tmp_path)
    everything = [
        "query",
        tmp_path,
        "-q",
        "SELECT * { ?s cm:id [] ; ?p ?o FILTER (?p != rdf:type) }",
        "--format",
        "tsv",
    ]
    before = comarca(*everything)
    assert "sortKey" not in before.out and f"`comarca load {tmp_path} --store {tmp_path}`" in before.err
    assert comarca("load", tmp_path, "--store", tmp_path).status == 0
    after = comarca(*everything)
    assert set(before.out.splitlines()) < set(after.out.splitlines()) and "sortKey" in after.out and after.err == ""


def test_a_store_of_edition_4_opens_whole_takes_an_update_and_can_undo_its_last(comarca, counts, file, tmp_path):
    """The archive holds records.mrk and a harvested name, which an update has then renamed. Never make it anew."""
    store, copy = tmp_path / "store", tmp_path / "copy"
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "store-1-edition-4.zip") as archive:
        archive.extractall(store)
        archive.extractall(copy)
    assert counts(store) == ["conor,1", "sgc,14"] and findings_of(store, "6") == ["stale-heading"]
    assert "Prešeren, France, 1800-1849" in comarca("show", "preseren, france", store).out
    deletion = """<OAI-PMH><ListRecords><record><header status="deleted"><identifier>oai:example.org:x1</identifier>
        <datestamp>2026-03-01</datestamp></header></record></ListRecords></OAI-PMH>"""
    assert comarca("load", file(deletion), "--store", store, "--update").status == 0
    assert "[deleted record]" in comarca("show", 201, store).out
    assert comarca("load", "--undo", "--store", copy).status == 0
    headings = 'SELECT ?h { [] cm:id "201" ; cm:heading ?h }'
    assert comarca("query", copy, "-q", headings, "--format", "csv").out.split() == ["h", "Prešeren"]
