"""`load --update`, `load --layers`, and reloads that keep the other database's graph."""

import hashlib
import json
import re
import shutil
import sys
import time
import zipfile
from types import SimpleNamespace

import pytest
from cases import (
    COMMAND,
    CONOR_EXAMPLE,
    FAULTS_EXAMPLE,
    ROOT,
    SGC_EXAMPLE,
    in_process,
    person,
    reading_of,
    started,
    topic,
    unimarc,
)
from stores import contents, headings
from test_harvests import item, page

import comarca_graph
from benchmarks import generate
from comarca_graph.graph.syntaxes import ntriples
from comarca_graph.graph.turtle import Mapping, whole
from comarca_graph.records.authority import Authority
from comarca_graph.searching import terms
from comarca_graph.store import folder, graphing, room


@pytest.fixture
def store(example_store, tmp_path):
    return shutil.copytree(example_store, tmp_path / "store")


@pytest.fixture
def no_rebuilding(monkeypatch):
    monkeypatch.setattr(graphing.Grapher, "build", lambda _: pytest.fail("the graph was built anew"))


@pytest.mark.usefixtures("no_rebuilding")
def test_an_update_replaces_adds_and_deletes(comarca, store, file):
    changes = file(topic(1001, "Novo"), topic(1002, "Staro", status="d", by="1001"), topic(5, "Dodano"))
    outcome = comarca("load", changes, "--store", store, "--update")
    assert outcome.status == 0 and "2 SGC records replaced and 1 added" in outcome.err
    assert "CONOR (27 records), SGC (119 records)" in outcome.err
    assert headings(store, 1001, 1002, 5) == [("Dodano", True), ("Novo", True), ("Staro", False)]


def test_a_later_file_wins_and_an_update_can_be_made_twice(store, file):
    days = [file(topic(1001, "Prvi"), topic(None, "Brez"), name="1.txt"), file(topic(1001, "Drugi"), name="2.txt")]
    assert comarca_graph.load(days, store, update=True).records["sgc"] == 119
    once = contents(store)
    comarca_graph.load(days, store, update=True)
    assert contents(store) == once and headings(store, 1001) == [("Drugi", True)]


@pytest.mark.usefixtures("no_rebuilding")
def test_a_reload_of_one_database_keeps_the_others_graph(store, tmp_path):
    shorter = list(comarca_graph.read(CONOR_EXAMPLE))[5:]
    comarca_graph.load(shorter, store)
    comarca_graph.load([SGC_EXAMPLE, *shorter], tmp_path / "whole")
    assert contents(store) == contents(tmp_path / "whole")


@pytest.mark.usefixtures("no_rebuilding")
def test_a_reload_with_other_layers_leaves_nothing_behind(store, tmp_path):
    comarca_graph.load(CONOR_EXAMPLE, store, layers="meaning", infer=True)
    assert comarca_graph.query(store, 'ASK { ?r cm:database "sgc" ; cm:field [] }').askAnswer
    comarca_graph.load([SGC_EXAMPLE, CONOR_EXAMPLE], tmp_path / "whole")
    assert contents(store)["graph"] != contents(tmp_path / "whole")["graph"]
    comarca_graph.load(CONOR_EXAMPLE, store)
    assert contents(store) == contents(tmp_path / "whole")


def test_a_new_bnf_record_mends_the_links_that_named_it(file, tmp_path):
    citing = [unimarc(number, f"250 ## $aA{number}", "550 ## $311931476$5g$aB") for number in (1, 2)]
    padding = [unimarc(number, f"250 ## $aC{number}") for number in range(10, 40)]
    cited = unimarc("FRBNF119314765", "250 ## $aB")
    comarca_graph.load(file(*citing, *padding), tmp_path / "updated")
    comarca_graph.load(file(cited), tmp_path / "updated", update=True)
    comarca_graph.load(file(*citing, *padding, cited), tmp_path / "loaded")
    assert contents(tmp_path / "updated") == contents(tmp_path / "loaded")
    assert len(comarca_graph.query(tmp_path / "updated", 'SELECT * { ?r cm:broader/cm:heading "B" }')) == 2


def test_a_public_store_stays_public(file, tmp_path):
    living = person(1, "Novak $bAna", "190 11 $a1975", "830 ## $aTajno")
    naming = person(2, "Kos $bIvo", "500 #1 $31$5xxxe$aNovak$bAna$f1975-", "830 ## $aTajno")
    comarca_graph.load(file(living), tmp_path / "updated", public=True)
    comarca_graph.load(file(naming), tmp_path / "updated", update=True)
    comarca_graph.load(file(living, naming), tmp_path / "loaded", public=True)
    held = contents(tmp_path / "updated")
    assert held == contents(tmp_path / "loaded") and "Tajno" not in str(held) and "1975" not in str(held["conor"])


@pytest.mark.parametrize(
    ("items", "status", "live", "said"),
    [
        ([item(1, 2)], 0, False, "1 UNIMARC record replaced"),
        ([item(1, 2), item(3, 2, "C")], 0, False, "replaced and 1 added"),
        ([item(9, 2)], 0, True, "the store has no record that came as oai:x:9"),
        ([item(1, 2), item(3, 2, "C").replace("oai:x:3", "oai:x:77")], 0, False, "replaced and 1 added"),
        ([], 0, True, "nothing has changed"),
    ],
)
def test_a_harvest_deletes_in_the_store(comarca, file, tmp_path, items, status, live, said):
    comarca("load", file(page(item(1, 1, "A"), item(2, 1, "B"))), "--store", tmp_path / "store")
    outcome = comarca("load", file(page(*items)), "--store", tmp_path / "store", "--update")
    assert (outcome.status, headings(tmp_path / "store", 1)) == (status, [("A", live)]) and said in outcome.err


def test_a_night_without_changes(comarca, store, file):
    outcome = comarca("load", file("<collection></collection>"), "--store", store, "--update")
    assert outcome.status == 0 and "nothing has changed" in outcome.err


def test_an_update_needs_a_store_and_the_right_database(comarca, file, tmp_path):
    store, changes = tmp_path / "store", file(person(1001, "Novak"))
    assert "is no store" in comarca("load", changes, "--store", store, "--update").err and not store.exists()
    comarca("load", SGC_EXAMPLE, "--store", store)
    assert "say which they are with --database" in comarca("load", changes, "--store", store, "--update").err
    assert "SGC (118 records)" in comarca("load", changes, "--store", store, "--update", "--database", "sgc").err
    assert "CONOR (27 records)" in comarca("load", CONOR_EXAMPLE, "--store", store, "--update").err


def test_a_program_may_take_what_a_damaged_update_has_and_the_store_remembers(comarca, store, file):
    comarca_graph.load(file(topic(1, "A"), topic(2, "B", "55 ## $aX")), store, update=True, skip_damaged=True)
    assert headings(store, 1) == [("A", True)] and "could not be read whole" in comarca("search", "a", store).err
    comarca_graph.load(store=store, undo=True)
    assert "could not be read whole" not in comarca("search", "a", store).err


def test_a_store_of_the_first_release_can_be_updated(file, tmp_path):
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "store-1.zip") as archive:
        archive.extractall(tmp_path / "old")
    comarca_graph.load(file(topic(99, "Novo")), tmp_path / "old", update=True)
    comarca_graph.load([ROOT / "tests" / "stored" / "records.mrk", file(topic(99, "Novo"))], tmp_path / "new")
    assert contents(tmp_path / "old") == contents(tmp_path / "new")


def test_other_triples_or_tokens_need_a_new_edition():
    """If this fails, raise EDITION: an update could no longer remove what an earlier load has written."""
    records = list(reading_of(SGC_EXAMPLE, CONOR_EXAMPLE, ROOT / "tools" / "specimens.txt").records())
    triples = ntriples("".join(whole([Mapping(inferred=frozenset(["sgc", "conor"]))(records)]))).splitlines()
    tokens = [sorted(terms.tokens(Authority(record)).split()) for record in records]
    digest = hashlib.sha256(json.dumps([sorted(map(bytes.decode, triples)), tokens]).encode()).hexdigest()
    assert (folder.EDITION, digest[:12]) == (4, "5be8b5e22ed4")


@pytest.mark.slow
@pytest.mark.parametrize("stage", ["conor.sqlite", "graph"])
def test_a_killed_update_keeps_the_old_data(comarca, tmp_path, stage):
    store = tmp_path / "store"
    generate.write("conor", 1000, tmp_path / "all.xml")
    generate.write("conor", 200, tmp_path / "changes.xml", seed=2)
    comarca("load", tmp_path / "all.xml", "--store", store)
    before, (old,) = contents(store), store.glob("data-*")
    with started([*COMMAND, "load", tmp_path / "changes.xml", "--store", store, "--update"]) as load:
        while not any(path.parent != old for path in store.glob(f"data-*/{stage}")):
            assert load.poll() is None
            time.sleep(0.005)
        load.kill()
    assert contents(store) == before
    assert comarca("load", tmp_path / "changes.xml", "--store", store, "--update").status == 0
    assert contents(store) != before and len(list(store.glob("data-*"))) == 1


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of files")
@pytest.mark.parametrize("limit", [20_000, 400_000], ids=["catalogue", "graph"])
def test_a_full_disk_keeps_the_old_data(store, file, limit):
    import resource

    before = contents(store)
    changes = file(topic(1001, "Novo", *(f"810 ## $a{number}" for number in range(2000))))
    limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))}
    update = in_process("load", changes, "--store", store, "--update", **limited)
    assert update.returncode == 2 and b"is unchanged" in update.stderr and b"Traceback" not in update.stderr
    assert contents(store) == before


def test_the_meaning_layer_alone(comarca, tmp_path):
    comarca("load", FAULTS_EXAMPLE, "--store", tmp_path, "--layers", "meaning")
    both, alone = (
        set(comarca("convert", FAULTS_EXAMPLE, "--format", "ntriples", *more).out.splitlines())
        for more in ([], ["--layers", "meaning"])
    )
    of_fields = re.compile(r"^\S+#\d+> |vocab#(field|f\d{3}|ComarcRecord|Mask\w+)>")
    assert alone == {line for line in both if not of_fields.search(line)}
    held = comarca("query", tmp_path, "-q", "CONSTRUCT { ?r ?p ?o } { ?r a cm:Record ; ?p ?o }", "--format", "ntriples")
    assert set(held.out.splitlines()) == alone and held.err == ""
    assert set(comarca("convert", tmp_path, "--format", "ntriples").out.splitlines()) == both
    assert comarca("show", 4, tmp_path, "--marc").out == comarca("show", 4, FAULTS_EXAMPLE, "--marc").out
    assert "is for RDF" in comarca("convert", FAULTS_EXAMPLE, "--format", "mrk", "--layers", "meaning").err
    comarca("load", tmp_path, "--store", tmp_path)
    assert json.loads((tmp_path / folder.MANIFEST).read_bytes())["databases"]["sgc"]["layers"] == "meaning"


@pytest.mark.parametrize(
    "pattern", ["?r cm:f250 ?f", "OPTIONAL { ?f cm:sa ?a }", "?r <https://w3id.org/comarca/vocab#field> ?f"]
)
def test_a_query_is_told_that_the_record_layer_is_missing(comarca, store, pattern):
    query = ["query", store, "-q", f"SELECT * {{ {pattern} }}"]
    assert "record layer" not in comarca(*query).err
    comarca("load", CONOR_EXAMPLE, "--store", store, "--layers", "meaning")
    assert "record layer, and CONOR came into this store with --layers meaning" in comarca(*query).err


def test_a_disk_that_is_too_small_is_named_after_the_first_records(comarca, store, tmp_path, monkeypatch):
    generate.write("conor", 4000, tmp_path / "large.xml")
    monkeypatch.setattr(room, "_SAMPLE", 400)
    monkeypatch.setattr(room.shutil, "disk_usage", lambda _: SimpleNamespace(free=15_000_000))
    before = contents(store)
    refusal = comarca("load", tmp_path / "large.xml", "--store", store, "--jobs", 1)
    assert refusal.status == 2 and "the disk has 15.0 MB free" in refusal.err and "--layers meaning" in refusal.err
    assert contents(store) == before


def test_a_large_load_mentions_the_layers(comarca, tmp_path, monkeypatch):
    load = ["load", SGC_EXAMPLE, "--store", tmp_path]
    assert "--layers" not in comarca(*load).err
    monkeypatch.setattr(room, "_LARGE", 100)
    assert comarca(*load).err.count("--layers meaning") == 1 and "--layers" not in comarca(*load, "--layers", "all").err
