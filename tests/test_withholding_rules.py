"""Each rule of "What is withheld" in docs/graph.md, with a case on either side of it."""

import datetime

import pytest
from cases import body, link, person, reading_of, record, topic, unimarc

from comarca_graph.records.authority import Authority
from comarca_graph.records.date_ranges import in_years
from comarca_graph.records.living import may_be_alive, prove_death
from comarca_graph.records.model import Field
from comarca_graph.records.public import PublicView, with_the_dates_of
from comarca_graph.records.public_survey import may_hold_private_data, public_view, survey
from comarca_graph.records.written_dates import WrittenDates
from comarca_graph.store.folder import has_private_data

THIS_YEAR = datetime.date.today().year
ALIVE, DEAD = True, False
KEPT = "kept as it is"
WITHHELD = None


@pytest.fixture
def read(file):
    """Parses typed records, as those of one database."""

    def records(*texts):
        database = "unimarc" if texts[0].startswith("LDR") else "conor"
        return list(reading_of(file(*texts), database=database).records())

    return records


@pytest.fixture
def public(read):
    """The lines of the first record, as they are published. It must not matter how the records fall into batches."""

    def published(*texts):
        records = read(*texts)
        view = public_view([survey(records)])
        assert view == public_view(survey([each]) for each in records)
        filtered = view(records[0])
        assert view(filtered).fields == filtered.fields
        return lines_of(filtered)

    return published


def lines_of(parsed):
    """A record's fields after 100, as they are typed."""
    lines = []
    for field in parsed.fields:
        if field.tag > "100":
            start = str(field)[:6]
            lines.append(" ".join([start, *(f"${code}{value}" for code, value in field.subfields)]))
    return lines


def with_dates(name, dates):
    return f"{name} $f{dates}" if dates else name


def ana(id, dates, *fields, **label):
    return person(id, with_dates("Kos $bAna", dates), *fields, **label)


def beside_the_heading(lines):
    return [line for line in lines if not line.startswith("200")]


def expected(field, outcome):
    if outcome is WITHHELD:
        return []
    return [field if outcome == KEPT else outcome]


# Who may be alive


@pytest.mark.parametrize(
    ("dates", "fields", "is_alive"),
    [
        ("", [], ALIVE),
        ("1899-", [], DEAD),
        ("1900-", [], ALIVE),
        ("189?-", [], DEAD),
        ("1899/1900-", [], ALIVE),
        ("19. st.", [], DEAD),
        ("20. st.", [], ALIVE),
        ("fl. 1900", [], DEAD),
        ("fl. 1901", [], ALIVE),
        ("1950-2001", [], DEAD),
        ("u. 2001", [], DEAD),
        (f"1950-{THIS_YEAR}", [], DEAD),
        (f"1950-{THIS_YEAR + 1}", [], ALIVE),
        ("1950-20..", [], ALIVE),  # it only keeps the place
        ("1910-19..", [], DEAD),
        ("1950-1900", [], ALIVE),
        ("letnik 1850", [], ALIVE),
        ("", ["190 11 $a1899"], DEAD),
        ("", ["190 11 $a1900"], ALIVE),
        ("", ["191 11 $a2001"], DEAD),
        ("1950-", ["191 11 $a2001"], DEAD),
        ("", ["200 #1 $aKoss $f1950-2001"], DEAD),
        ("", ["400 #1 $aKoss $f1950-2001"], ALIVE),
        # Dates that contradict each other prove nothing.
        ("1850-", ["190 11 $a1950"], ALIVE),
        ("1950-", ["190 11 $a1850"], ALIVE),
        ("1850-", ["190 11 $a1899"], DEAD),
        ("1850-", ["190 11 $a1900"], ALIVE),
        ("16. st.", ["190 11 $a1950"], ALIVE),
        ("1950-", ["191 11 $a1949"], ALIVE),
        ("", ["190 11 $a1950 $b03 $c04", "191 11 $a1950 $b03 $c03"], ALIVE),
        ("", ["190 11 $a1950 $b03 $c04", "191 11 $a1950 $b03 $c04"], DEAD),
    ],
)
def test_a_person_is_dead_only_if_the_dates_prove_it(read, dates, fields, is_alive):
    [parsed] = read(ana(1, dates, *fields))
    assert may_be_alive(Authority(parsed)) is is_alive


def test_only_a_person_may_be_alive(read):
    [parsed] = read(body(1, "Društvo"))
    assert not may_be_alive(Authority(parsed))


@pytest.mark.parametrize(
    ("first", "last", "is_proof"),
    [(0, 9, True), (1, 10, False), (-8, 1, True), (-9, 1, False), (-10, 0, True)],  # in years from now
)
def test_a_death_within_a_decade_must_have_begun_and_a_vaguer_one_must_be_over(first, last, is_proof):
    died = in_years(THIS_YEAR + first, THIS_YEAR + last)
    assert prove_death([WrittenDates(died=died)]) is is_proof


# A record by itself


@pytest.mark.parametrize(
    ("field", "outcome"),
    [
        ("810 ## $aVir", WITHHELD),
        ("815 ## $aVir", WITHHELD),
        ("820 ## $aRaba", WITHHELD),
        ("830 ## $aOpomba", WITHHELD),
        ("950 ## $aKoss", WITHHELD),
        ("999 ## $aKoss", WITHHELD),
        ("856 4# $uhttps://example.org/1 $kgeslo $lprijava $xopomba", "856 4# $uhttps://example.org/1"),
        ("856 4# $xopomba", WITHHELD),
        ("801 #0 $aSI $c20200101", KEPT),
        ("120 ## $aa $ba", KEPT),
        ("190 11 $a1901 $b03 $c04", KEPT),
        ("340 ## $aRojena 4. 3. 1901", KEPT),
        ("400 #1 $aKoss $f4. 3. 1901-1980", KEPT),
    ],
)
def test_the_dead_lose_only_what_is_for_cataloguers(public, field, outcome):
    assert beside_the_heading(public(ana(1, "1901-1980", field))) == expected(field, outcome)


@pytest.mark.parametrize(
    ("dates", "field", "outcome"),
    [
        ("", "120 ## $aa $ba", "120 ## $ba"),
        ("", "120 ## $aa", WITHHELD),
        ("", "190 11 $a1975", WITHHELD),
        ("1975-", "190 11 $a1975 $b08 $c02", "190 11 $a1975"),
        ("1975-", "190 11 $a1976", WITHHELD),
        ("197?-", "190 11 $a1975", WITHHELD),
        ("1975-", "190 11 $a197?", KEPT),
        ("1975-", "190 11 $a2.8.75", WITHHELD),
        # Variants and parallel headings
        ("", "400 #1 $aKoss $f1975-", "400 #1 $aKoss"),
        ("", "700 #1 $aKoss $f1975-", "700 #1 $aKoss"),
        ("", "400 #1 $aKoss, Ana, 1975-", "400 #1 $aKoss, Ana"),
        ("", "400 #1 $aAna 1975", WITHHELD),
        ("", "400 #1 $aKoss $bAna 1975", WITHHELD),
        ("", "400 #1 $f1975-", WITHHELD),
        ("1975-", "400 #1 $aKoss $f1975-", KEPT),
        ("1975-", "400 #1 $aKoss $f2. 8. 1975-", "400 #1 $aKoss $f1975-"),
        # Related names
        ("", "500 #1 $aLastovka $f1975-", "500 #1 $aLastovka"),
        ("", "500 #1 $5z $aLastovka $f1975-", "500 #1 $5z $aLastovka"),
        ("", "500 #1 $39 $5e $aLastovka $f1975-", "500 #1 $39 $5e $aLastovka"),
        ("197?-", "500 #1 $39 $5e $aLastovka $f1975-", "500 #1 $39 $5e $aLastovka"),
        ("1975-", "500 #1 $39 $5e $aLastovka $f1975-", KEPT),
        ("", "500 #1 $39 $5z $aKos $bIvo $f1950-", KEPT),
        ("", "500 #1 $39 $5g $aKos $bIvo $f1950-", KEPT),
        ("", "500 #1 $39 $5h $aKos $bIvo $f1950-", KEPT),
        ("", "500 #1 $39 $5xxxg $aKos $bIvo $f1950-", KEPT),
        ("", "500 #1 $39 $aKos $bIvo $f1950-", KEPT),
        ("", "500 #1 $aKos $bIvo $f1901-1980", KEPT),
        ("", "510 02 $aSrečanje $f1999", KEPT),
        # Notes
        ("", "340 ## $aPrevajalka", KEPT),
        ("1975-", "340 ## $aRojena 1975", WITHHELD),
        ("", "340 ## $aPrevajalka $bod leta 2001", WITHHELD),
        ("", "340 ## $601 $aPrevajalka", KEPT),
        ("", "856 4# $uhttps://example.org/ana", KEPT),
        ("", "856 4# $uhttps://example.org/ana75", WITHHELD),
        ("", "801 #0 $aSI $c20200101", KEPT),
        ("", "675 ## $a821.163.6", KEPT),
        # Earlier headings
        ("", "836 ## $bKoss, Ana $d20200101", KEPT),
        ("", "835 ## $bKoss, Ana $d20200101", KEPT),
        ("", "836 ## $bKoss, Ana, 1975-", WITHHELD),
        ("", "835 ## $d20200101 $bKoss, Ana, 1975-", WITHHELD),
        ("", "836 ## $601 $bKoss, Ana", KEPT),
        ("1975-", "836 ## $bKoss, Ana, 1975-", KEPT),
    ],
)
def test_the_living_show_no_gender_and_no_more_dates_than_their_heading(public, dates, field, outcome):
    assert beside_the_heading(public(ana(1, dates, field))) == expected(field, outcome)


def test_a_local_field_is_withheld_even_if_it_has_no_subfields(read):
    [parsed] = read(topic(1, "Ptice"))
    parsed.fields.append(Field("999", "", [], data="opomba"))
    assert lines_of(PublicView()(parsed)) == ["250 ## $aPtice"]


def test_the_fields_after_a_withheld_one_are_still_judged_by_their_own_rules(public):
    typed = (
        "000 ## $x1\n001 ## $an $bx $ca\n810 ## $aVir\n200 #1 $aKos $f1975-\n400 #1 $aKoss $f1975-\n"
        "500 #1 $39 $5z $aKos $bIvo $f1950-\n500 #1 $38 $5e $aLastovka $f2. 8. 1975-\n340 ## $aPesnica\n"
    )
    assert public(typed) == [
        "200 #1 $aKos $f1975-",
        "400 #1 $aKoss $f1975-",
        "500 #1 $39 $5z $aKos $bIvo $f1950-",
        "500 #1 $38 $5e $aLastovka",
        "340 ## $aPesnica",
    ]


def test_the_first_heading_says_which_dates_are_shown(public):
    lines = public(ana(1, "", "200 #1 $aKoss $f1975-", "190 11 $a1975"))
    assert "190 11 $a1975" not in lines


def test_a_person_without_a_heading_shows_no_dates(public):
    assert public("000 ## $x1\n001 ## $an $bx $ca\n400 #1 $aKoss $f1975-\n") == ["400 #1 $aKoss"]


@pytest.mark.parametrize("field", ["103 ## $a#19010304", "104 ## $aFR", "120 ## $aba", "640 ## $aLyon", "886 2# $ax"])
@pytest.mark.parametrize(("dates", "outcome"), [("1901-", WITHHELD), ("1901-1980", KEPT)])
def test_coded_unimarc_fields_of_the_living_are_withheld_whole(public, field, dates, outcome):
    heading = f"200 #1 $aKos $f{dates}"
    assert public(unimarc(1, field, heading)) == [*expected(field, outcome), heading]


def test_a_view_leaves_the_records_of_other_databases_whole(read):
    [parsed] = read(ana(1, "", "120 ## $aa", "810 ## $aVir"))
    assert lines_of(PublicView(databases=frozenset(["sgc"]))(parsed)) == lines_of(parsed)
    assert lines_of(PublicView(databases=frozenset(["conor"]))(parsed)) == ["200 #1 $aKos $bAna"]


@pytest.mark.parametrize(
    ("shown", "lines"),
    [
        ("", ["200 #1 $aKos $bAna", "400 #1 $aKoss", "510 02 $aSrečanje $f1999"]),
        ("1975-", ["190 11 $a1975", "200 #1 $aKos $bAna $f1975-", "400 #1 $aKoss $f1975-", "510 02 $aSrečanje $f1999"]),
    ],
)
def test_an_earlier_version_is_held_to_the_dates_that_are_shown_now(read, shown, lines):
    fields = ["120 ## $aa", "190 11 $a1975", "400 #1 $aKoss $f1975-", "510 02 $aSrečanje $f1999", "810 ## $aVir"]
    [earlier] = read(ana(1, "1975-", *fields))
    assert lines_of(with_the_dates_of(earlier, shown)) == lines


# What other records say of the living


def deleted(id, by, dates="", *fields, status="d"):
    return ana(id, dates, *fields, status=status, by=by)


@pytest.mark.parametrize(
    ("others", "dates_left"),
    [
        ([ana(2, "")], ""),
        ([ana(2, "197?-")], "197?-"),
        ([ana(2, "1975-")], "1975-"),
        ([ana(2, "", "191 11 $a2020")], "1975-"),
        ([ana(3, "")], "1975-"),  # her record is not among those read
        ([body(2, "Društvo")], "1975-"),
        # Of two records with one ID, either may be meant.
        ([ana(2, "1975-"), ana(2, "1975-")], "1975-"),
        ([ana(2, "1975-"), ana(2, "1980-")], ""),
        ([ana(2, "1980-"), ana(2, "1975-")], ""),
        # A deleted record leads to its successors.
        ([deleted(2, "3"), ana(3, "197?-")], "197?-"),
        ([deleted(2, "3"), ana(3, "1975-")], "1975-"),
        ([deleted(2, "3"), deleted(3, "4"), ana(4, "")], ""),
        ([deleted(2, "3"), ana(3, "1975-2020")], "1975-"),
        ([deleted(2, "3"), deleted(3, "2")], "1975-"),
        ([deleted(2, "3"), deleted(3, "2,4"), ana(4, "")], ""),
        ([deleted(2, "3,4", status="r"), ana(3, "197?-"), ana(4, "197?-")], "197?-"),
        ([deleted(2, "3,4", status="r"), ana(3, "197?-"), ana(4, "1901-1980")], "197?-"),
        ([deleted(2, "3,4", status="r"), ana(3, "1975-"), ana(4, "1980-")], ""),
        ([deleted(2, "3"), deleted(2, "4"), ana(3, ""), ana(4, "1901-1980")], ""),
        ([deleted(2, "", "", "990 ## $n3"), ana(3, "")], "1975-"),  # 990 moves links, and replaces nothing
        ([ana(2, "1975-", by="3"), ana(3, "")], "1975-"),  # a live record has not been replaced
    ],
)
def test_a_link_shows_no_more_dates_than_the_living_person_it_leads_to(public, others, dates_left):
    society = body(1, "Društvo", link(2, "z", "Kos $f1975-", "500"))
    assert public(society, *others)[-1] == link(2, "z", with_dates("Kos", dates_left), "500")


@pytest.mark.parametrize(
    ("field", "outcome"),
    [
        ("500 #1 $32 $aKos $f1975-", "500 #1 $32 $aKos"),
        ("700 #1 $32 $aKos $f1975-", "700 #1 $32 $aKos"),
        ("700 #1 $2lc $32 $aKos $f1975-", KEPT),  # the number is another system's
        ("510 02 $32 $aSrečanje $f1975", KEPT),
        ("500 #1 $aKos $f1975-", KEPT),
    ],
)
def test_only_a_personal_name_with_her_id_loses_its_dates(public, field, outcome):
    assert public(body(1, "Društvo", field), ana(2, ""))[1:] == expected(field, outcome)


def test_every_link_of_a_record_is_filtered_in_its_place(public):
    links = [link(target, "z", "Kos $f1975-", "500") for target in (9, 2, 3)]
    assert public(body(None, "Društvo", *links, "675 ## $a06"), ana(2, ""), ana(3, "197?-")) == [
        "210 02 $aDruštvo",
        "500 #1 $39 $5z $aKos $f1975-",
        "500 #1 $32 $5z $aKos",
        "500 #1 $33 $5z $aKos $f197?-",
        "675 ## $a06",
    ]


def test_a_link_that_says_less_than_the_heading_is_left_alone(read):
    records = read(body(1, "Društvo", link(2, "z", "Kos $f197?-", "500")), ana(2, "1975-"))
    assert public_view([survey(records)]) == PublicView()


@pytest.mark.parametrize(
    ("own_dates", "successors_dates", "lines"),
    [
        ("1975-", "", ["200 #1 $aKos $bAna"]),
        ("1975-", "1975-", ["190 11 $a1975", "200 #1 $aKos $bAna $f1975-"]),
        # It seems to be of a dead person, but its successor knows better.
        ("1975-2020", "", ["200 #1 $aKos $bAna"]),
        ("1975-2020", "1975-", ["190 11 $a1975", "200 #1 $aKos $bAna $f1975-"]),
        ("1975-2020", "1975-2020", ["120 ## $aa", "190 11 $a1975 $b08", "200 #1 $aKos $bAna $f1975-2020"]),
    ],
)
def test_a_deleted_record_is_held_to_its_successors_dates(public, own_dates, successors_dates, lines):
    old = deleted(1, "2", own_dates, "120 ## $aa", "190 11 $a1975 $b08")
    assert public(old, ana(2, successors_dates)) == lines


def test_a_deleted_record_with_only_a_coded_death_is_held_to_its_living_successor(public):
    old = deleted(1, "2", "", "120 ## $aa", "190 11 $a1975", "191 11 $a2020")
    assert public(old, ana(2, "")) == ["191 11 $a2020", "200 #1 $aKos $bAna"]


def test_a_deleted_heading_that_is_no_persons_keeps_its_dates(public):
    meeting = record(1, "210 12 $aSrečanje $f1999", status="d", by="2")
    assert public(meeting, ana(2, "")) == ["210 12 $aSrečanje $f1999"]


def test_a_live_record_of_a_dead_person_is_not_held_to_another_with_its_id(public):
    society = body(2, "Društvo", link(1, "z", "Kos $f1975-", "500"))
    lines = public(ana(1, "1901-1980", "120 ## $aa"), ana(1, ""), society)
    assert lines == ["120 ## $aa", "200 #1 $aKos $bAna $f1901-1980"]


def test_a_unimarc_link_to_a_merged_id_is_held_to_the_survivor(public):
    society = unimarc(1, "210 02 $aDruštvo", "500 #1 $32 $aKos $f1975-", leader="nx  b")
    survivor = unimarc(3, "035 ## $a2 $9sudoc", "200 #1 $aKos")
    assert public(society, survivor)[-1] == "500 #1 $32 $aKos"


def test_a_comarc_035_merges_nothing(read):
    assert survey(read(ana(3, "", "035 ## $a2 $9sudoc"))).replaced_by == {}


def test_people_without_an_id_are_not_taken_for_each_other(public):
    old = deleted(None, "", "1901-1980", "120 ## $aa")
    assert public(old, ana(None, "")) == ["120 ## $aa", "200 #1 $aKos $bAna $f1901-1980"]


@pytest.mark.parametrize(
    ("typed", "may_be_private"),
    [
        (topic(1, "Ptice"), False),
        (topic(1, "Ptice", "810 ## $aVir"), True),
        (ana(1, "1975-"), False),
        (ana(1, "1975-", "120 ## $aa"), True),
        (body(1, "Društvo", link(2, "z", "Kos", "500")), False),
        (body(1, "Društvo", link(2, "z", "Kos $f1975-", "500")), True),
        (deleted(1, "2"), False),
        (deleted(1, "2", "1975-"), True),
        (deleted(1, "2", "", "191 11 $a2020"), True),
        (deleted(1, "", "", "191 11 $a2020"), False),
    ],
)
def test_a_batch_may_be_private_if_any_other_records_could_make_it_so(read, typed, may_be_private):
    assert may_hold_private_data(read(topic(9, "Ribe"), typed)) is may_be_private


@pytest.mark.parametrize(("rule", "must_be_filtered_again"), [(2, True), (3, False)])
def test_a_store_that_an_earlier_rule_has_filtered_counts_as_private(rule, must_be_filtered_again):
    assert has_private_data({"private": False, "public_rule": rule}) is must_be_filtered_again
