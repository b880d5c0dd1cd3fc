"""An administrator's ordinary mishaps, and what the store is like afterwards."""

import gc
import json
import threading
import time

import pytest
from cases import link, person, topic, unimarc
from servers import serving
from stores import contents, has_bytes, headings
from test_harvests import item, page

import comarca_graph
from comarca_graph.store import database_file, folder
from comarca_graph.store.arrivals import in_natural_order
from comarca_graph.workers import rare_collections

ANIMALS = [topic(number, name) for number, name in enumerate(["Živali", "Ptice", "Ribe", "Sesalci"], 1)]
PEOPLE = [person(1, "Novak $bAna $f1950-"), person(2, "Kos $bIvo $f1900-1980")]
SECRET = "Qx7Zj9Wv"
LIVING = person(1, "Novak $bAna", "120 ## $aa", "190 11 $a1975 $b08 $c02", f"830 ## $a{SECRET}")
MANY = [topic(number, f"Pojem {number}") for number in range(100, 140)]


@pytest.fixture
def store(tmp_path):
    return tmp_path / "store"


@pytest.fixture
def load(comarca, file, store):
    """Runs `comarca load` on the store. Lists and texts of records become files."""

    def run(*arguments):
        files = [file(*each) if isinstance(each, list) else each for each in arguments]
        return comarca("load", *files, "--store", store)

    return run


def test_a_truncated_update_changes_nothing_and_the_next_night_goes_through(comarca, load, store, file, tmp_path):
    load(ANIMALS)
    before, day = contents(store), tmp_path / "day.xml"
    comarca("convert", file(topic(5, "Plazilci"), topic(6, "Dvoživke"), topic(7, "Žuželke")), "-o", day)
    outcome = load([day.read_bytes()[:-150]], "--update")
    assert outcome.status == 2 and "the store was not changed" in outcome.err and contents(store) == before
    assert load(day, "--update").status == 0 and comarca("skos", store).status == 0


def test_a_forgotten_update_is_said_plainly_and_can_be_undone(load, store):
    load(ANIMALS, PEOPLE)
    before = contents(store)
    said = load([topic(8, "Pajki")]).err
    assert "REMOVED 4 of the 4 SGC records" in said and f"comarca load --undo --store {store}" in said
    assert load("--undo").status == 0 and contents(store) == before
    assert "nothing to undo" in load("--undo").err


def test_a_load_that_removes_little_keeps_nothing_for_undoing(load, store):
    load(MANY)
    assert "REMOVED" not in load(MANY[4:]).err and list(store.glob("*/undo")) == []
    assert load("--undo").status == 2 and "REMOVED 4 of the 36" in load(MANY[8:]).err


def test_the_last_update_can_be_undone_even_after_it_was_run_twice(load, store):
    load(ANIMALS)
    before = contents(store)
    day = [topic(2, "Ptiči", link(1, "g", "Živali")), topic(9, "Pajki")]
    load(day, "--update")
    assert "nothing has changed" in load(day, "--update").err
    assert "no SOURCE" in load(day, "--undo").err
    load("--undo")
    assert contents(store) == before


def test_a_database_that_is_new_to_the_store_is_named(load, store):
    load(ANIMALS)
    assert "CONOR is new to the store" in load([person(500, "Zupan $bEva")], "--update").err
    assert "CONOR" not in load("--undo").err and list(contents(store)["facts"]) == ["sgc"]


def test_a_deletion_stub_tells_its_database_by_its_type(load, store):
    load(ANIMALS, PEOPLE)
    assert load(["000 ## $x2\n001 ## $ad $bx $cj $x1\n"], "--update").status == 0
    assert headings(store, 2) == [("Kos, Ivo, 1900-1980", True)]


@pytest.mark.parametrize(
    "day",
    [["000 ## $x2\n001 ## $ad $x1\n"], [person(7, "Prešeren")], [*MANY, person(1, "Novak", "911 ## $a50001")]],
    ids=["a stub with no type", "a name that both databases have", "a mixed file"],
)
def test_an_update_never_guesses_its_database(load, store, day):
    load([*ANIMALS, person(7, "Prešeren")], [*PEOPLE, person(7, "Cankar")])
    before = contents(store)
    outcome = load(day, "--update")
    assert outcome.status == 2 and "--database" in outcome.err and contents(store) == before


def harvested(identifier, day, record_id, name):
    return item(record_id, day, name).replace(f"oai:x:{record_id}", f"oai:x:{identifier}")


def test_a_harvest_deletes_the_record_that_came_as_the_item(load, store):
    load([page(harvested(2, 1, 7, "Deleted"), harvested(9, 1, 2, "Innocent"))])
    load(store)  # the upgrade command keeps what the store knows
    assert load([page(item(2, 2))], "--update").status == 0
    assert headings(store, 2, 7) == [("Deleted", False), ("Innocent", True)]


def test_an_item_that_the_store_does_not_know_deletes_nothing(load, store):
    load([unimarc(2, "250 ## $aInnocent")])
    outcome = load([page(item(2, 2))], "--update")
    assert outcome.status == 1 and "NOT MADE" in outcome.err and headings(store, 2) == [("Innocent", True)]


@pytest.mark.parametrize(
    ("newer", "older"),
    [
        (page(item(1, 3, "New")), page(item(1, 2, "Old"))),
        (page(item(1, 3, "New")), page(item(1, 2))),
        (unimarc(1, "=005  20260310120000.0", "250 ## $aNew"), unimarc(1, "=005  20260209120000.0", "250 ## $aOld")),
        (topic(1, "New", "801 #2 $c20260310"), topic(1, "Old", "801 #2 $c20260209")),
    ],
    ids=["datestamp", "deletion", "005", "801"],
)
def test_an_older_version_never_replaces_a_newer(load, store, newer, older):
    load([newer])
    assert "a newer version" in load([older], "--update").err and headings(store, 1) == [("New", True)]


def test_numbered_files_count_in_their_natural_order(load, store, file, tmp_path):
    load(ANIMALS)
    (tmp_path / "days").mkdir()
    for day in (9, 10):
        file(topic(1, f"Dan {day}"), name=f"days/day-{day}.txt")
    load(tmp_path / "days", "--update")
    assert headings(store, 1) == [("Dan 10", True)]
    assert in_natural_order(["01.01.2026", "z", "31.12.2025", "a"]) == ["31.12.2025", "z", "01.01.2026", "a"]


def test_a_unimarc_merge_deletes_the_merged_record(load, store):
    merged = unimarc(22, "250 ## $aCerf-volant", leader="nx  j")
    load([unimarc(11, "250 ## $aCerfs-volants", leader="nx  j"), merged])
    load([unimarc(11, "035 ## $a22 $9sudoc", "250 ## $aCerfs-volants", leader="nx  j")], "--update")
    assert headings(store, 11, 22) == [("Cerf-volant", False), ("Cerfs-volants", True)]
    load([merged], "--update")
    assert headings(store, 22) == [("Cerf-volant", False)]


def test_a_record_that_was_changed_after_its_merge_stays(load, store):
    load([unimarc(22, "=005  20260501", "250 ## $aB")])
    load([unimarc(11, "=005  20260301", "035 ## $a22 $9sudoc", "250 ## $aA")], "--update")
    assert headings(store, 22) == [("B", True)]


@pytest.mark.parametrize("of_the_first_release", [False, True])
@pytest.mark.parametrize("then", ["upgrade", "reload", "nothing"])
def test_a_public_store_stays_public(load, store, of_the_first_release, then):
    load([LIVING], "--public")
    if of_the_first_release:
        manifest = json.loads((store / folder.MANIFEST).read_bytes())
        manifest["databases"]["conor"] = {"records": 1, "read_whole": True, "private": False, "infer": False}
        (store / folder.MANIFEST).write_text(json.dumps(manifest))
    if then != "nothing":
        load(store if then == "upgrade" else [LIVING])
    load([person(2, "Zupan $bEva", f"830 ## $a{SECRET}")], [topic(7, "A", f"830 ## $a{SECRET}")], "--update")
    assert len(headings(store, 1, 2, 7)) == 3 and not has_bytes(store, SECRET)


@pytest.mark.parametrize("how", [["--update"], []], ids=["update", "load"])
def test_a_store_that_is_made_public_keeps_no_byte_not_even_for_undoing(load, store, how):
    load([LIVING], MANY)
    assert has_bytes(store, SECRET)
    assert "SGC in it is not public" in load([person(2, "Zupan")], "--public", *how).err
    assert not has_bytes(store, SECRET)
    assert load("--undo").status == (2 if how else 0)
    assert ("Novak, Ana", True) in headings(store, 1) and not has_bytes(store, SECRET)


def test_a_year_that_leaves_a_public_heading_leaves_the_whole_store(load, store):
    husband = person(2, "Kos", link(1, "xxxe", "Novak $f1975-", "500"))
    load([person(1, "Novak $f1975-"), husband], MANY, "--public")
    assert "cannot be undone" in load([person(1, "Novak")], "--update").err
    assert "1975" not in str(contents(store)) and not has_bytes(store, "1975-")


def test_a_corrected_year_costs_a_public_store_no_rebuilding(load):
    load([person(1, "Novak $f1975-")], "--public")
    assert "cannot be undone" not in load([person(1, "Novak $f1976-")], "--update").err


def test_a_release_that_deprecates_much_is_warned_of(comarca, file, tmp_path):
    previous = tmp_path / "previous.ttl"
    comarca("skos", file(*MANY), "-o", previous)
    assert "DEPRECATES" not in comarca("skos", file(*MANY[4:]), "--previous", previous).err
    fewer = file(*MANY[5:], topic(100, "Pojem 100", status="d"))
    assert "DEPRECATES 5 of the 40" in comarca("skos", fewer, "--previous", previous).err


@pytest.mark.parametrize("how", [["--update"], []], ids=["update", "load"])
@pytest.mark.parametrize("extension", ["txt", "json", "csv", "html"])
@pytest.mark.slow
def test_the_report_is_what_diff_gives(comarca, load, file, tmp_path, how, extension):
    day = [topic(2, "Ptiči", link(1, "g", "Živali")), topic(3, "Ribe", status="d", by="4"), topic(5, "Pajki")]
    later = [ANIMALS[0], *day[:2], ANIMALS[3], day[2]]
    by_load, by_diff = tmp_path / f"load.{extension}", tmp_path / f"diff.{extension}"
    load(ANIMALS)
    load(day if how else later, *how, "--report", by_load)
    comarca("diff", file(*ANIMALS), file(*later), "-o", by_diff)
    text = by_load.read_text(encoding="utf-8")
    assert by_load.read_bytes() == by_diff.read_bytes() and "Živali" in text and "Sesalci" in text


def test_no_list_of_changes_is_lost(load, tmp_path):
    load(ANIMALS)
    for name in ("Pajki", "Pajki", "Polži"):
        assert load([topic(5, name)], "--update", "--report", tmp_path / "changes.json").status == 0
    reports = [json.loads(path.read_bytes()) for path in tmp_path.glob("changes*.json")]
    assert sorted([change["heading"] for change in report["changes"]] for report in reports) == [
        [],
        ["Pajki"],
        ["Polži"],
    ]


def test_an_update_whose_report_cannot_be_written_is_not_made(load, store, tmp_path):
    load(ANIMALS)
    assert load([topic(5, "Pajki")], "--update", "--report", tmp_path / "no" / "changes.txt").status == 2
    assert headings(store, 5) == []


def test_the_report_of_a_store_that_is_made_public_is_public(load, tmp_path):
    load([LIVING])
    load([person(1, "Novak $bAnka")], "--update", "--public", "--report", tmp_path / "changes.txt")
    report = (tmp_path / "changes.txt").read_text(encoding="utf-8")
    assert "Anka" in report and SECRET not in report and "1975" not in report


@pytest.mark.slow
def test_an_idle_server_lets_go_of_the_old_generation(load, store):
    load(ANIMALS)
    with serving(store) as server:
        assert server.sparql("ASK {}")[0] == server.ask("/findings")[0] == 200
        load([topic(5, "Pajki")], "--update")
        deadline = time.monotonic() + 60
        while len(list(store.glob("data-*"))) > 1:
            assert time.monotonic() < deadline
            time.sleep(0.1)
        assert server.deleted_files_held() == []
        assert "Pajki" in server.sparql("SELECT ?h { [] cm:heading ?h }")[2]


def test_an_inexact_heading_is_found_without_going_through_the_names(comarca, load, store, monkeypatch):
    load([*ANIMALS, *MANY], PEOPLE)
    with monkeypatch.context() as patch:
        patch.setattr(database_file.DatabaseFile, "batches", lambda _: pytest.fail("all records were read"))
        patch.setattr("comarca_graph.sparql.hints._candidates", lambda _: pytest.fail("all names were read"))
        assert "Novak, Ana, 1950-" in comarca("show", "novak, ana", store).out
        assert 'the nearest: 4 "Sesalci"' in comarca("show", "Sesalcy", store).err
        assert 'taken for 1 "Živali"' in comarca("query", store, "-n", "path-to-top", "--param", "heading=zivali").err
    monkeypatch.setattr("comarca_graph.thesaurus.export.Thesaurus._candidates", lambda _: pytest.fail("no index"))
    assert '"Živali"' in comarca("skos", store, "--root", "zivali").out


def test_overlapping_calls_leave_the_garbage_collector_as_it_was():
    before = gc.get_threshold()
    has_entered, may_leave = threading.Event(), threading.Event()

    def later_call():
        with rare_collections():
            has_entered.set()
            may_leave.wait(60)

    thread = threading.Thread(target=later_call)
    with rare_collections():
        thread.start()
        has_entered.wait(60)
    may_leave.set()
    thread.join()
    assert gc.get_threshold() == before


def test_a_program_can_undo_and_report(file, store, tmp_path):
    comarca_graph.load(file(*ANIMALS), store)
    comarca_graph.load(file(topic(5, "Pajki")), store, update=True)
    assert comarca_graph.load(store=store, undo=True, report=tmp_path / "undone.json").records == {"sgc": 4}
    assert json.loads((tmp_path / "undone.json").read_bytes())["summary"]["removed"] == 1
