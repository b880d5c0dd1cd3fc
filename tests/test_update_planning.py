"""Which records an update replaces, adds, deletes and leaves out."""

import pytest
from cases import person, reading_of, topic, unimarc
from test_harvests import item, marc, page
from updates import BareStore, idref, rows

from comarca_graph.files.reading import Reading
from comarca_graph.records.model import Harvested
from comarca_graph.store.arrivals import arrivals_in
from comarca_graph.store.folder import Store
from comarca_graph.store.planning import survivors_among_the_changed
from comarca_graph.store.revision import KeptRecord, Revision

BNF_ID, BNF_NUMBER = "FRBNF119314765", "11931476"
OTHER_BNF_ID, OTHER_BNF_NUMBER = "FRBNF119314773", "11931477"
JANUARY, FEBRUARY = "801 #2 $c20200101", "801 #2 $c20200201"
WITHOUT_ID = marc(1, "A").replace('<controlfield tag="001">1</controlfield>', "")


def term(id, name, *fields):
    return unimarc(id, f"250 ## $a{name}", *fields, leader="nx  j")


@pytest.fixture
def kept(file):
    """Takes the text of a record, and gives the record as a store keeps it."""
    return lambda text: KeptRecord.of(next(reading_of(file(text)).records()))


def test_each_file_arrives_with_its_records_by_id(file):
    later, earlier = file(topic(1, "A"), name="day-10"), file(term(1, "B"), term(2, "C"), term(1, "D"), name="day-9")
    first, second = arrivals_in(reading_of(later, earlier))
    assert (first.file, first.database, second.file, second.database) == (str(earlier), "unimarc", str(later), "sgc")
    assert [kept.record("unimarc").get("250", "a") for kept in first.by_id["1"]] == ["B", "D"]


def test_records_without_an_id_arrive_apart(file):
    (arrival,) = arrivals_in(reading_of(file(topic(None, "A"), topic(None, "B"))))
    assert (arrival.by_id, len(arrival.without_id)) == ({}, 2)


@pytest.mark.parametrize(
    ("stored", "update", "expected"),
    rows(
        in_its_place=([topic(1, "A"), topic(2, "B")], [topic(3, "C"), topic(1, "X")], "X B C"),
        one_for_two=([topic(1, "A"), topic(2, "B"), topic(1, "C")], [topic(1, "X")], "X B"),
        two_for_one=([topic(1, "A"), topic(2, "B")], [topic(1, "X"), topic(1, "Y")], "X B Y"),
        the_last_file_counts=([topic(1, "A")], [[topic(2, "X"), topic(2, "Y")], [topic(2, "Z")]], "A Z"),
        no_id_and_the_same=([topic(None, "A")], [topic(None, "A"), topic(None, "B")], "A B"),
        no_id_and_another=([topic(1, "A")], [topic(None, "A")], "A A"),
        newer=([topic(1, "A", JANUARY)], [topic(1, "X", FEBRUARY)], "X"),
        older=([topic(1, "A", FEBRUARY)], [topic(1, "X", JANUARY), topic(2, "Y")], "A Y"),
        older_than_an_earlier_file=([topic(2, "B")], [[topic(1, "X", FEBRUARY)], [topic(1, "Y", JANUARY)]], "B X"),
        judged_by_the_first_with_its_id=(
            [topic(1, "A", FEBRUARY), topic(1, "B", JANUARY)],
            [topic(1, "X", JANUARY)],
            "A B",
        ),
    ),
)
def test_a_record_replaces_those_with_its_id_unless_it_is_older(tmp_path, stored, update, expected):
    store = BareStore(tmp_path).load(*stored)
    assert store.update(*update).is_whole
    assert store.headings() == expected
    assert store.facts("sgc")["records"] == len(expected.split())


def test_older_versions_are_counted_and_the_first_is_named(tmp_path, caplog):
    store = BareStore(tmp_path).load(topic(1, "A", FEBRUARY), topic(2, "B", FEBRUARY))
    store.update(topic(2, "X", JANUARY), topic(1, "Y", JANUARY))
    assert "2 records left out, since a newer version" in caplog.text
    assert f"the first is 2 in {tmp_path / 'day-1'}" in caplog.text


def test_stored_records_without_an_id_both_stay_when_withholding_makes_them_alike(tmp_path):
    link = "500 #1 $31 $5z $aNovak"
    store = BareStore(tmp_path).load(person(None, "Kos", link), person(None, "Kos", f"{link} $f1975-"), public=True)
    store.update(person(1, "Novak"))
    assert store.headings() == "Kos Kos Novak"


@pytest.mark.parametrize(
    ("stored", "update", "expected"),
    rows(
        the_survivor_comes=([idref(9, "A"), idref(8, "B")], [idref(1, "X", merged=[8, 9])], "(A) (B) X"),
        the_merged_record_comes_again=([idref(1, "A", merged=[9])], [idref(9, "X")], "A (X)"),
        both_are_new_to_the_store=([topic(5, "A")], [idref(9, "X"), idref(1, "Y", merged=[9])], "A (X) Y"),
        each_claims_the_other=([idref(9, "A", merged=[1])], [idref(1, "X", merged=[9])], "A X"),
        the_survivor_is_deleted=([idref(9, "A")], [idref(1, "X", merged=[9], status="d")], "A (X)"),
        changed_after_the_merge=([idref(9, "A", FEBRUARY)], [idref(1, "X", JANUARY, merged=[9])], "A X"),
        the_claim_is_taken_back=([idref(1, "A", merged=[9])], [idref(1, "X"), idref(9, "Y")], "X Y"),
    ),
)
def test_a_record_that_was_merged_into_another_is_deleted(tmp_path, stored, update, expected):
    store = BareStore(tmp_path).load(*stored)
    store.update(*update)
    assert store.headings() == expected


@pytest.mark.parametrize(("database", "expected"), [("unimarc", {"9": [1]}), ("conor", {})])
def test_only_unimarc_tells_of_merges_in_035(tmp_path, kept, database, expected):
    revision = Revision(tmp_path, database, None)
    revision.add(kept(idref(1, "A", merged=[9])))
    assert survivors_among_the_changed(revision) == expected


TWO_ITEMS_WITH_ONE_ID = [item(1, 5, "A"), item(2, 5, metadata=marc(1, "B"))]


@pytest.mark.parametrize(
    ("stored", "update", "expected"),
    rows(
        later=([item(1, 5, "A"), item(2, 5, "B")], [[page(item(2, 6))]], "A (B)"),
        on_the_same_day=([item(1, 5, "A")], [[page(item(1, 5))]], "(A)"),
        earlier=([item(1, 5, "A")], [[page(item(1, 4))]], "A"),
        the_item_comes_back=([item(1, 5, "A")], [[page(item(1, 6), item(1, 7, "X"))]], "X"),
        it_comes_as_another_item=([item(1, 5, "A")], [[page(item(1, 7), item(3, 6, metadata=marc(1, "X")))]], "X"),
        an_export_has_replaced_it=([item(1, 5, "A")], [[term(1, "X")], [page(item(1, 6))]], "(X)"),
        it_has_gone=(TWO_ITEMS_WITH_ONE_ID, [[term(1, "X")], [page(item(2, 6))]], "X"),
        it_is_no_item_any_more=(TWO_ITEMS_WITH_ONE_ID, [[term(1, "X"), term(1, "Y")], [page(item(2, 6))]], "X Y"),
    ),
)
def test_a_harvest_deletes_the_record_that_came_as_that_item(tmp_path, stored, update, expected):
    store = BareStore(tmp_path).load(page(*stored))
    assert store.update(*update).is_whole
    assert store.headings() == expected


def test_a_page_from_before_a_deletion_does_not_bring_the_record_back(tmp_path):
    store = BareStore(tmp_path).load(page(item(1, 5, "A")))
    store.update(page(item(1, 7)))
    store.update(page(item(1, 6, "X")))
    assert store.headings() == "(A)"


@pytest.mark.parametrize(("metadata", "name"), [(marc(1, "A"), "1"), (WITHOUT_ID, "oai:x:1")], ids=["id", "no id"])
def test_a_deletion_that_is_older_than_its_record_is_named(tmp_path, caplog, metadata, name):
    BareStore(tmp_path).load(page(item(1, 5, metadata=metadata))).update(page(item(1, 4)), database="unimarc")
    assert f"the first is {name} in the harvest's deletions" in caplog.text


@pytest.mark.parametrize(
    ("exported", "database", "is_whole", "said"),
    [
        ([], None, True, "2 deletions of the harvest passed over: the store has no record that came as oai:x:8"),
        (
            [[topic(5, "B")]],
            None,
            False,
            "2 deletions of the harvest NOT MADE: the store does not know which record oai:x:8 ",
        ),
        ([[topic(5, "B")]], "unimarc", True, "passed over"),
    ],
)
def test_an_unknown_item_is_a_failure_if_some_records_came_from_no_harvest(
    tmp_path, caplog, exported, database, is_whole, said
):
    store = BareStore(tmp_path).load([page(item(1, 5, "A"))], *exported)
    assert store.update(page(item(9, 6), item(8, 6)), database=database).is_whole is is_whole
    assert said in caplog.text


def test_an_item_that_two_databases_have_is_deleted_only_in_the_one_that_is_named(tmp_path, caplog):
    in_comarc = (
        '<record><datafield tag="000" ind1=" " ind2=" "><subfield code="x">7</subfield></datafield>'
        '<datafield tag="001" ind1=" " ind2=" "><subfield code="a">n</subfield><subfield code="c">j</subfield>'
        '</datafield><datafield tag="250" ind1=" " ind2=" "><subfield code="a">A</subfield></datafield></record>'
    )
    store = BareStore(tmp_path).load(page(item(1, 5, metadata=in_comarc))).load(page(item(1, 5, "B")))
    assert not store.update(page(item(1, 6))).is_whole
    assert store.headings() == "A B" and "oai:x:1 was NOT MADE: several databases have it" in caplog.text
    assert store.update(page(item(1, 6)), database="sgc").is_whole
    assert store.headings() == "(A) B"


def test_records_with_one_id_are_numbered_anew_when_the_first_goes(tmp_path, kept):
    path = BareStore(tmp_path).load(topic(1, "A"), topic(2, "B"), topic(1, "C"), topic(1, "D"), topic(None, "E")).path
    with Store(path) as store:
        revision = Revision(path, "sgc", store.files["sgc"])
        revision.put(1, None)
        revision.add(kept(topic(None, "F")))
        revision.add(kept(topic(3, "G")))
        numbered = [(record.ordinal, record.occurrence) for record in revision.records_at(range(1, 9))]
        assert numbered == [(2, 1), (3, 1), (4, 2), (5, 1), (6, 1), (7, 1)]
        assert revision.changed_ids() == {"1", "3"}
        assert revision.ordinals_to_rewrite() == {1, 3, 4, 6, 7}
        assert (revision.added, revision.removed) == (2, 1)


@pytest.mark.parametrize(
    ("stored", "added", "removed", "expected"),
    rows(
        stored=([BNF_ID], [], [], {BNF_NUMBER: BNF_ID}),
        added=([], [BNF_ID], [], {BNF_NUMBER: BNF_ID}),
        removed=([BNF_ID], [], [2], {}),
        one_of_two_is_removed=([BNF_ID, BNF_ID], [], [2], {BNF_NUMBER: BNF_ID}),
        an_id_that_only_begins_alike=([BNF_ID + "-old"], [], [], {}),
        the_number_is_an_id_itself=([BNF_ID, OTHER_BNF_ID], [BNF_NUMBER], [], {OTHER_BNF_NUMBER: OTHER_BNF_ID}),
    ),
)
def test_a_short_number_leads_to_the_bnf_record_that_the_store_is_to_have(
    tmp_path, kept, stored, added, removed, expected
):
    citing = term(1, "A", f"550 ## $3{BNF_NUMBER} $aB", f"550 ## $3{OTHER_BNF_NUMBER} $aC")
    path = BareStore(tmp_path).load(citing, *[term(id, "B") for id in stored]).path
    with Store(path) as store:
        revision = Revision(path, "unimarc", store.files["unimarc"])
        for id in added:
            revision.add(kept(term(id, "B")))
        for ordinal in removed:
            revision.put(ordinal, None)
        assert revision.record(1).full_ids == expected


def test_a_stored_link_follows_the_bnf_record_that_comes(tmp_path):
    store = BareStore(tmp_path).load(term(1, "A", f"550 ## $3{BNF_NUMBER} $aB"))
    store.update(term(BNF_ID, "B"))
    assert [target for _, _, target in store.rows("unimarc", "links")] == [BNF_ID]


def test_a_revision_supplies_all_records_in_their_order_and_with_their_items(tmp_path, kept):
    path = BareStore(tmp_path).load(page(*[item(id, 5, name) for id, name in enumerate("ABCDEF", 1)])).path
    progress = []
    with Store(path) as store:
        revision = Revision(path, "unimarc", store.files["unimarc"])
        revision.add(kept(term(7, "Y")))
        revision.add(kept(term(8, "Z")))
        revision.put(4, None)
        revision.put(2, kept(page(item(2, 6, "X"))))
        records = list(Reading(revision, progress=lambda *step: progress.append(step)).records())
    assert [(record.stored_ordinal, record.get("250", "a"), record.harvested) for record in records] == [
        (1, "A", Harvested("oai:x:1", "2020-01-05")),
        (2, "X", Harvested("oai:x:2", "2020-01-06")),
        (3, "C", Harvested("oai:x:3", "2020-01-05")),
        (5, "E", Harvested("oai:x:5", "2020-01-05")),
        (6, "F", Harvested("oai:x:6", "2020-01-05")),
        (7, "Y", None),
        (8, "Z", None),
    ]
    assert progress[0] == ("reading", 6, 6)
