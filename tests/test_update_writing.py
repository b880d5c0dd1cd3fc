"""What an update writes and says, and what undoing brings back."""

import pytest
from cases import person, topic
from stores import has_bytes
from test_harvests import item, page
from updates import BareStore, rows

from comarca_graph.changes.comparing import Differences
from comarca_graph.errors import ComarcaError
from comarca_graph.graph.turtle import Mapping
from comarca_graph.records.public import RULE
from comarca_graph.store import graphing
from comarca_graph.store.folder import EDITION, Store
from comarca_graph.store.revision import Revision
from comarca_graph.store.rewriting import write_revised_file
from comarca_graph.store.writing import StoreSettings, Written, writing

SECRET = "830 ## $aTajno"
DAMAGED = topic(9, "Z", "55 ## $aX")
SGC_ALONE = frozenset(["sgc"])
BASE = "https://library.example/"


@pytest.fixture(autouse=True)
def no_graph(monkeypatch):
    """A graph takes most of a write's time. test_store_series.py looks after it."""
    monkeypatch.setattr(graphing.Grapher, "build", lambda _: None)


@pytest.mark.parametrize(
    ("update", "said"),
    [
        ([topic(2, "X"), topic(3, "Y"), topic(4, "Z")], ["1 SGC record replaced and 2 added"]),
        ([topic(1, "X"), topic(2, "B")], ["1 SGC record replaced and 0 added"]),
        (
            [[topic(3, "X")], [person(7, "Y"), person(None, "Z")]],
            ["CONOR is new to the store, and has come in with 2 records", "0 SGC records replaced and 1 added"],
        ),
        ([topic(2, "B")], ["the update brings nothing new, so nothing has changed"]),
    ],
)
def test_an_update_says_what_it_has_changed(tmp_path, caplog, update, said):
    store = BareStore(tmp_path).load(topic(1, "A"), topic(1, "A"), topic(2, "B"))
    caplog.clear()
    result = store.update(*update)
    assert caplog.messages == [f"{store.path}: {sentence}" for sentence in said]
    assert result.databases == store.manifest["databases"]
    assert all(facts["read_whole"] for facts in result.databases.values())


def test_an_update_with_nothing_new_writes_nothing_but_an_empty_report(tmp_path):
    store = BareStore(tmp_path).load(topic(1, "A"))
    before, reports = store.manifest, []
    store.update(topic(1, "A"), report=reports.append)
    assert (store.manifest, reports) == (before, [Differences([], [])])


def test_a_doubt_about_the_database_is_settled_by_naming_it(tmp_path):
    store = BareStore(tmp_path).load(topic(1, "A"))
    with pytest.raises(ComarcaError, match="say which they are with --database"):
        store.update(person(1, "X"))
    store.update(person(1, "X"), database="sgc")
    assert store.headings() == "X"


def test_a_damaged_update_is_remembered_until_it_is_undone(tmp_path):
    store = BareStore(tmp_path).load([topic(1, "A")], [person(7, "B")])
    store.update([topic(1, "A"), DAMAGED.replace("$x9", "$x1").replace("$aZ", "$aA")], [person(7, "X")])
    assert (store.facts("sgc")["read_whole"], store.facts("conor")["read_whole"]) == (False, True)
    store.undo()
    assert store.facts("sgc")["read_whole"]


@pytest.mark.parametrize("edition", [EDITION - 1, EDITION + 1])
@pytest.mark.parametrize("read_whole", [True, False])
def test_a_database_of_another_edition_is_built_anew_even_if_nothing_is_new(tmp_path, edition, read_whole):
    store = BareStore(tmp_path).load(topic(1, "A"), topic(2, "B", SECRET))
    store.pretend("sgc", edition=edition, read_whole=read_whole)
    store.update(topic(1, "A"))
    assert (store.facts("sgc")["edition"], store.facts("sgc")["read_whole"]) == (EDITION, read_whole)
    assert store.headings() == "A B" and store.showing("Tajno") == ["2 830"]


@pytest.mark.parametrize(
    ("mapping", "expected"),
    [
        (Mapping(base=BASE), (BASE, False, "all")),
        (Mapping(inferred=SGC_ALONE), (Mapping().base, True, "all")),
        (Mapping(meaning_only=SGC_ALONE), (Mapping().base, False, "meaning")),
    ],
)
def test_another_mapping_is_taken_even_if_nothing_is_new_and_is_then_kept(tmp_path, mapping, expected):
    store = BareStore(tmp_path).load(topic(1, "A"))

    def stored_mapping():
        return store.manifest["base"], store.facts("sgc")["infer"], store.facts("sgc")["layers"]

    store.update(topic(1, "A"), mapping=mapping)
    assert stored_mapping() == expected
    store.update(topic(1, "X"), mapping=Mapping(), keep_base=True, keep_layers=True)
    assert stored_mapping() == expected


@pytest.mark.parametrize(
    ("stored", "public", "update", "expected"),
    rows(
        none=([], False, topic(2, "X"), False),
        it_comes=([], False, topic(2, "X", SECRET), True),
        it_was_there=([SECRET], False, topic(2, "X"), True),
        in_a_public_store=([], True, topic(2, "X", SECRET, "500 #1 $37 $5z $aKos $f1875-1950"), False),
    ),
)
def test_the_store_knows_whether_it_may_hold_private_data(tmp_path, stored, public, update, expected):
    store = BareStore(tmp_path).load(topic(1, "A", *stored), public=public)
    store.update(update)
    assert store.facts("sgc")["private"] is expected
    assert store.can_be_undone


@pytest.mark.parametrize("fields", [[SECRET], []])
def test_an_update_with_public_filters_all_of_its_database(tmp_path, caplog, fields):
    store = BareStore(tmp_path).load([topic(1, "A"), topic(2, "B", *fields)], [person(7, "C")])
    store.update(topic(1, "A"), public=True)
    assert store.facts("sgc")["public"] and not has_bytes(store.path, "Tajno")
    assert not store.can_be_undone and "no copy is kept, so this cannot be undone" in caplog.text
    assert "CONOR in it is not public" in caplog.text


def test_a_store_that_was_filtered_by_an_earlier_rule_is_filtered_again(tmp_path):
    store = BareStore(tmp_path).load(topic(1, "A"), topic(2, "B", SECRET))
    store.pretend("sgc", public=True, private=False, public_rule=RULE - 1)
    store.update(topic(1, "A"))
    assert store.facts("sgc")["public_rule"] == RULE and not has_bytes(store.path, "Tajno")


def test_a_database_that_is_new_to_a_public_store_is_public_and_purges_nothing(tmp_path):
    store = BareStore(tmp_path).load(topic(1, "A"), public=True)
    store.update(person(7, "X", SECRET))
    assert store.facts("conor")["public"] and not has_bytes(store.path, "Tajno") and store.can_be_undone


@pytest.mark.parametrize(
    ("records", "changes", "is_a_copy"),
    [(1, 2000, True), (1, 2001, False), (10_500, 2100, True), (10_500, 2101, False)],
)
def test_a_file_is_revised_for_up_to_2000_changes_or_a_fifth_of_its_records(tmp_path, records, changes, is_a_copy):
    bare = BareStore(tmp_path).load(topic(1, "A"))
    bare.pretend("sgc", records=records)
    written = Written(base=BASE, databases={})
    with writing(bare.path) as new_generation, Store(bare.path) as store:
        revision = Revision(bare.path, "sgc", store.files["sgc"])
        for ordinal in range(2, 2 + changes):
            revision.put(ordinal, None)  # the cheapest change that there is
        write_revised_file(new_generation, revision, written, Mapping(), StoreSettings(mapping=None), public=False)
    assert ("sgc" in written.changed.revised_ordinals) is is_a_copy


@pytest.mark.parametrize(
    ("stored", "update"),
    rows(
        replaced_and_added=([topic(1, "A", SECRET), topic(2, "B")], [topic(1, "X"), topic(3, "Y")]),
        removed=([topic(1, "A"), topic(1, "B"), topic(2, "C")], [topic(1, "X")]),
        a_new_database_too=([topic(1, "A")], [[topic(1, "X")], [person(7, "Y")]]),
        harvested=([page(item(1, 5, "A"), item(2, 5, "B"))], [page(item(1, 6), item(2, 6, "X"))]),
    ),
)
def test_undoing_an_update_brings_back_the_records_and_the_facts_once(tmp_path, caplog, stored, update):
    store = BareStore(tmp_path).load(*stored)
    (database,) = facts = store.manifest["databases"]
    records, items = store.records(), store.rows(database, "harvested")
    store.update(*update)
    assert store.records() != records
    assert store.undo() == facts
    assert (store.records(), store.rows(database, "harvested")) == (records, items)
    assert "the last update has been taken back" in caplog.text
    with pytest.raises(ComarcaError, match="there is nothing to undo"):
        store.undo()


def test_undoing_an_update_brings_back_the_mapping(tmp_path):
    store = BareStore(tmp_path).load(topic(1, "A"))
    before = store.manifest
    store.update(topic(1, "X"), mapping=Mapping(base=BASE, inferred=SGC_ALONE, meaning_only=SGC_ALONE))
    assert (store.undo(), store.manifest["base"]) == (before["databases"], before["base"])


def test_undoing_leaves_no_trace_of_a_year_that_is_private_again(tmp_path):
    others = [person(id, "Kos") for id in range(2, 9)]
    store = BareStore(tmp_path).load(person(1, "Novak"), *others, public=True)
    store.update(person(1, "Novak $f1975-"))
    store.undo()
    (file,) = store.path.glob("*/conor.sqlite")
    assert b"1975" not in file.read_bytes() and store.facts("conor")["public"]


@pytest.mark.parametrize("damage", [lambda file: file.unlink(), lambda file: file.write_text("{")], ids=["gone", "cut"])
def test_nothing_is_undone_if_what_was_kept_is_damaged(tmp_path, damage):
    store = BareStore(tmp_path).load(topic(1, "A"))
    store.update(topic(1, "X"))
    damage(*store.path.glob("*/undo/*"))
    with pytest.raises(ComarcaError, match="what was kept for undoing cannot be read"):
        store.undo()
    assert store.headings() == "X"


@pytest.mark.parametrize("mistake", [[[topic(2, "X")]], [[topic(2, "X")], [person(8, "Y")]]], ids=["one", "both"])
def test_undoing_a_load_brings_back_the_files_and_builds_the_graph_anew(tmp_path, caplog, monkeypatch, mistake):
    monkeypatch.setattr(graphing.Grapher, "revise", lambda *_: pytest.fail("the files may be of an earlier edition"))
    store = BareStore(tmp_path).load([topic(1, "A", SECRET)], [person(7, "B")])
    facts, records = store.manifest["databases"], store.records()
    store.load(*mistake)
    assert (store.undo(), store.records()) == (facts, records)
    assert "the last load has been taken back" in caplog.text


def test_a_load_that_makes_a_store_public_keeps_only_a_public_copy_for_undoing(tmp_path):
    store = BareStore(tmp_path).load(topic(1, "A", SECRET)).load(topic(2, "X"), public=True)
    assert not has_bytes(store.path, "Tajno")
    store.undo()
    assert store.headings() == "A" and store.facts("sgc")["public"]
