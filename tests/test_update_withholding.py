"""What an update of a public store withholds, and when that purges the store of what it held."""

import pytest
from cases import person, reading_of
from stores import has_bytes
from updates import BareStore, idref, rows

from comarca_graph.store.revision import KeptRecord, Revision
from comarca_graph.store.withholding import withhold

ANA = person(1, "Novak $bAna")
ANA_WITH_YEAR = person(1, "Novak $bAna $f1975-")
ANA_WHO_DIED = person(1, "Novak $bAna $f1975-2020")
BNF_ID, BNF_NUMBER = "FRBNF119314765", "11931476"


def names(number):
    """A link that gives away a year of birth."""
    return f"500 #1 $3{number} $5z $aNovak $bAna $f1975-"


def replaced(id, by, heading="Novak $bA."):
    return person(id, heading, status="d", by=str(by))


@pytest.mark.parametrize(
    ("stored", "update", "showing"),
    rows(
        the_year_leaves_the_heading=([ANA_WITH_YEAR, person(2, "Kos", names(1))], [ANA], []),
        the_person_comes_after_the_link=([person(2, "Kos", names(1))], [ANA], []),
        the_death_was_a_mistake=([ANA_WHO_DIED, person(2, "Kos", names(1))], [ANA], []),
        the_link_leads_through_two_deleted_records=(
            [replaced(3, by=1), replaced(4, by=3), person(2, "Kos", names(4))],
            [ANA],
            [],
        ),
        a_deleted_record_has_the_year_in_its_heading=([replaced(3, by=1, heading="Novak $f1975-")], [ANA], []),
        the_update_brings_one_of_two_records_that_link=(
            [person(2, "Kos", "500 #1 $31 $5z $aNovak"), person(3, "Vran", names(1))],
            [ANA, person(2, "Kos")],
            [],
        ),
        only_the_earlier_version_has_the_link=([person(2, "Kos", names(1))], [ANA, person(2, "Kos")], []),
        one_record_replaces_two_with_its_id=([ANA_WITH_YEAR, ANA_WITH_YEAR, person(2, "Kos", names(1))], [ANA], []),
        another_link_of_the_record_keeps_its_year=(
            [person(5, "Novak $f1975-"), person(2, "Kos", names(1), names(5))],
            [ANA],
            ["5 200", "2 500"],
        ),
        the_link_is_by_a_short_number=([idref(2, "Kos", names(BNF_NUMBER))], [idref(BNF_ID, "Novak")], []),
        the_link_is_to_a_merged_id=([idref(2, "Kos", names(9))], [idref(1, "Novak", merged=[9])], []),
        a_merged_record_has_the_year_in_its_heading=(
            [idref(9, "Novak $f1975-", status="d")],
            [idref(1, "Novak", merged=[9])],
            [],
        ),
    ),
)
def test_an_update_purges_the_store_of_a_year_that_has_become_private(tmp_path, stored, update, showing):
    store = BareStore(tmp_path).load(*stored, public=True)
    assert store.showing("1975") != showing
    store.update(*update)
    assert store.showing("1975") == showing
    assert has_bytes(store.path, "1975-") == bool(showing)
    assert not store.can_be_undone


@pytest.mark.parametrize(
    ("stored", "update", "showing"),
    rows(
        the_heading_has_no_year=([ANA], [person(2, "Kos", names(1))], []),
        the_heading_has_the_year=([ANA_WITH_YEAR], [person(2, "Kos", names(1))], ["1 200", "2 500"]),
        the_person_is_dead=([ANA_WHO_DIED], [person(2, "Kos", names(1))], ["1 200", "2 500"]),
        the_person_comes_with_the_link=([person(5, "Vran")], [person(2, "Kos", names(1)), ANA], []),
        the_person_comes_with_the_year=([person(2, "Kos", names(1))], [ANA_WITH_YEAR], ["2 500", "1 200"]),
        the_link_leads_through_two_deleted_records=(
            [ANA, replaced(3, by=1), replaced(4, by=3)],
            [person(2, "Kos", names(4))],
            [],
        ),
        deleted_records_replace_each_other=(
            [replaced(3, by=4), replaced(4, by=3), person(5, "Vran", names(3))],
            [person(2, "Kos", names(4)), replaced(3, by=4, heading="Novak $bB.")],
            ["5 500", "2 500"],
        ),
        a_namesake_with_the_same_id_has_no_year=([ANA_WITH_YEAR, ANA], [person(2, "Kos", names(1))], ["1 200"]),
        a_deleted_record_comes=([ANA], [replaced(3, by=1, heading="Novak $f1975-")], []),
        a_private_field_comes=([ANA], [person(1, "Novak $bAnka", "190 11 $a1975", "830 ## $aRojena 1975")], []),
        the_link_is_by_a_short_number=([idref(BNF_ID, "Novak")], [idref(2, "Kos", names(BNF_NUMBER))], []),
        the_link_is_to_a_merged_id=([idref(1, "Novak", merged=[9])], [idref(2, "Kos", names(9))], []),
        the_link_is_to_an_id_that_was_merged_twice=(
            [idref(8, "Novak $f1875-1950", merged=[9]), idref(1, "Novak", merged=[8])],
            [idref(2, "Kos", names(9))],
            [],
        ),
        a_merged_record_comes=([idref(1, "Novak", merged=[9])], [idref(9, "Novak $f1975-", status="d")], []),
        the_record_that_claimed_the_id_goes=(
            [idref(1, "Novak"), idref(1, "Novak", merged=[9])],
            [idref(1, "Novak"), idref(2, "Kos", names(9))],
            ["2 500"],
        ),
    ),
)
def test_what_arrives_shows_no_more_than_the_heading_and_purges_nothing(tmp_path, stored, update, showing):
    store = BareStore(tmp_path).load(*stored, public=True)
    store.update(*update)
    assert store.showing("1975") == showing
    assert has_bytes(store.path, "1975-") == bool(showing)
    assert store.can_be_undone


@pytest.mark.parametrize(
    ("before", "after", "is_purged"),
    [
        ("$f1975-", "", True),
        ("$f1975-", "$f197.-", True),
        ("$f2. 8. 1975-", "$f1975-", True),
        ("$f1975-2020", "$f1975-", True),
        ("$f1975-2020", "$f1976-", True),
        ("$ffl. 1995", "$f1975-", True),
        ("$f1975-", "$f1976-", False),
        ("$f1975-", "$f1975-", False),
        ("$f197.-", "$f1975-", False),
        ("$f1975-", "$f1975-2020", False),
        ("$f2. 8. 1875-1950", "$f1875-1950", False),
        ("", "$f1975-", False),
    ],
)
def test_a_heading_that_says_less_of_a_living_person_purges_and_a_correction_does_not(
    tmp_path, before, after, is_purged
):
    store = BareStore(tmp_path).load(person(1, f"Novak {before}"), public=True)
    store.update(person(1, f"Novak $bAna {after}"))
    assert store.can_be_undone != is_purged


def test_the_gender_of_a_person_who_was_taken_for_dead_is_purged(tmp_path):
    store = BareStore(tmp_path).load(person(1, "Novak", "120 ## $aa", "190 11 $a1875"), public=True)
    assert store.showing("$a a") == ["1 120"]
    store.update(person(1, "Novak", "120 ## $aa"))
    assert store.showing("$a a") == [] and not store.can_be_undone


def test_a_record_without_an_id_is_filtered_too(tmp_path):
    store = BareStore(tmp_path).load(ANA, person(None, "Vran", names(5)), public=True)
    store.update(person(5, "Novak"), person(None, "Kos", names(1)))
    assert store.headings() == "Novak, Vran Novak Kos" and store.showing("1975") == []


def test_a_revision_of_a_database_that_is_new_is_filtered_and_purges_nothing(file, tmp_path):
    revision = Revision(tmp_path, "conor", None)
    for record in reading_of(file(ANA, person(2, "Kos", names(1)))).records():
        revision.add(KeptRecord.of(record))
    assert withhold(revision) is False
    assert revision.records("2")[0].get("500", "f") == ""


def test_a_link_is_followed_through_a_changed_record_to_the_merge_after_it(tmp_path):
    one = idref(1, "Novak", "801 #2 $c20200101", merged=[8])
    eight = idref(8, "Novak $f1975-", "801 #2 $c20200201", merged=[9])
    two = idref(2, "Kos", "500 #1 $39 $5z $aNovak $f1975-")
    updated = BareStore(tmp_path / "updated").load(one, public=True)
    updated.update(eight, two)
    loaded = BareStore(tmp_path / "loaded").load(one, eight, two, public=True)
    assert updated.showing("1975") == loaded.showing("1975") == ["8 200"]
