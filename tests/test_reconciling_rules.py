"""Each rule by which a cell is fitted, a record is shortlisted and scored, and a match is declared."""

from itertools import product

import pytest
from cases import body, link, person, reading_of, record, topic

import comarca_graph
from comarca_graph.reconciling.claims import Claim, Claims, holds, read_claims
from comarca_graph.reconciling.fitting import best_fit, likeness_to_text
from comarca_graph.reconciling.query import Query
from comarca_graph.reconciling.scoring import reconcile
from comarca_graph.reconciling.shortlist import shortlist_for
from comarca_graph.records.authority import Authority
from comarca_graph.records.date_ranges import in_years, on_day
from comarca_graph.store.folder import Store

ISNI = "0000000121035067"
ORCID = "0000-0002-1825-0097"
ANOTHER_ISNI = "0000000121032683"


def viaf(number):
    return f"017 7# $a{number} $2viaf"


CANKAR = person(
    1,
    "Cankar $bIvan $f1876-1918",
    f"010 ## $a{ISNI}",
    viaf(111),
    "190 11 $a1876 $b05 $c10",
    "400 #1 $aTrošan $bIvan",
    "700 #1 $aZankar $bJohann",
)
PEOPLE = [
    CANKAR,
    person(2, "Saveljev $bIvan", f"017 7# $a{ORCID} $2orcid", status="d", by="1"),
    person(3, "Novak $bJanez $f1901-1980"),
    person(4, "Novak $bJanez $f1950-"),
    person(5, "Novak $bJanez"),
    person(6, "Kos $bTomaž", "120 ## $bb"),
    person(7, "Napotnik $bLeon", kind="y"),
    person(8, "Hribar $bSpomenka", viaf(222)),
    person(9, "Jereb $bPavla", viaf(222)),
    person(10, "Pij $dX"),
    person(11, "Zorec $bMeta", "010 ## $aneznan", "190 11 $a1975"),
    person(12, "Trubar $bPrimož $fok. 1508-1586"),
    person(None, "Golob $bEva"),
    body(13, "Golob, Eva"),
    person(14, "Golob $bEva"),
    # In each of these pairs, one may be the rival of the other.
    person(20, "Bevk $bFrance"),
    person(21, "Bevk Mlakar $bF. Peter"),
    person(22, "Gradnik $bAlojz"),
    person(23, "Gradnik"),
    person(24, "Đorđević $bMilica $f1931-2019"),
    person(25, "Djordjevic $bMilica"),
    person(26, "Kveder $bZofka $f1878-1926", "400 #1 $aJelovšek $bZofka"),
    person(27, "Jelovsek $bZofka"),
    person(28, "Pajsli $bIvo $cml."),
    person(29, "Pajsli $bIvo $cst."),
    person(30, "Zupan $bVida $f1920-"),
    person(31, "Kralj $bVida $cpesnica"),
    person(32, "Vodnik $bAnton $cslikar"),
    person(33, "Vodnik $bAnton $cpesnik"),
    person(34, "Murn $bJosip $f1879-1901"),
    person(35, "Aleksandrov $bJosip", status="d", by="34"),
    person(36, "Aleksandrov $bJosip"),
    # Names that are more and less like "Žagar, Mojca", with and without 1950.
    person(40, "Žagar $bM. $f1950-"),
    person(41, "Žagar $bMojca"),
    person(42, "Žagar $bMojca", "400 #1 $aŽagar $bMojca $f1950-"),
    person(43, "Zagar $bMojca $f1950-"),
    person(51, "Oblak $bTine", viaf(333)),
    person(50, "Oblak $bTine", viaf(333)),
    body(60, "Osvobodilna fronta, 1941-1953", "190 11 $a1941"),
    *(person(id, "Horvat $bAna") for id in range(100, 161)),
]
SUBJECTS = [
    topic(1, "Živali"),
    topic(2, "Ptice", link(1, "g", "Živali"), "450 ## $aPtiči"),
    topic(3, "Pust (šega)"),
    topic(4, "Waste"),
    topic(5, "Wastes"),
    topic(6, "Gore"),
    topic(7, "Planine", "450 ## $aGore"),
    topic(8, "Reke"),
    topic(9, "Reke", status="d", by="10"),
    topic(10, "Vodotoki"),
    topic(11, "Ribe v slovenskih jezerih"),
    topic(12, "Zgodovina"),
    *(
        topic(id, f"Zgodovina kraja {''.join(name)}")
        for id, name in enumerate(product("bcdfg", "aeiou", "klmnpr"), 100)
    ),
]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reconciling")
    (folder / "people.txt").write_text("".join(PEOPLE), encoding="utf-8")
    (folder / "subjects.txt").write_text("".join(SUBJECTS), encoding="utf-8")
    comarca_graph.load([folder / "people.txt", folder / "subjects.txt"], folder / "store", layers="meaning")
    with Store(folder / "store") as store:
        yield store.files


@pytest.fixture
def people(files):
    return files["conor"]


@pytest.fixture
def subjects(files):
    return files["sgc"]


def ask(cell, type=None, limit=5, **properties):
    """A query. Several values of one property have | between them."""
    given = {name: str(values).split("|") for name, values in properties.items()}
    return Query(cell, frozenset([type] if type else []), given, limit)


# How a cell fits a record's names

MAY_MATCH, NO_MATCH, SOMEONE_ELSE = (True, False), (False, False), (False, True)
NAMELESS = "000 ## $x9\n001 ## $an $bx $ca\n\n"
MEETING = record(1, "210 12 $aSlavistični kongres $d7")


@pytest.fixture
def fit(file):
    """The likeness of a cell to the first record, and what follows from it. The last record is the live one."""

    def of_cell(cell, *texts):
        authorities = [Authority(each) for each in reading_of(file(*texts), database="sgc").records()]
        found = best_fit(Query(cell), authorities[0], authorities[-1])
        return round(found.likeness, 3), (found.allows_a_match, found.is_of_another)

    return of_cell


@pytest.mark.parametrize(
    ("cell", "typed", "likeness", "outcome"),
    [
        ("Ivan Cankar, 1876-1918", CANKAR, 1, MAY_MATCH),
        ("Zankar, Johann", CANKAR, 0.99, MAY_MATCH),
        ("Trošan, Ivan", CANKAR, 0.97, MAY_MATCH),
        ("Cankar, I.", CANKAR, 0.88, MAY_MATCH),
        ("Cankar, Ivan, pisatelj", CANKAR, 0.995, MAY_MATCH),
        ("Cankar, Ivan, ml.", CANKAR, 0.995, NO_MATCH),
        ("Cankar, Ivan, letnik 55", CANKAR, 1, NO_MATCH),
        ("Cankar, Ivan, 1950-", CANKAR, 1, SOMEONE_ELSE),
        ("Trošan, Ivan, 1950-", CANKAR, 0.97, SOMEONE_ELSE),
        ("Kos, Ana, 1950-", person(1, "Kos $bAna", "190 11 $a1901"), 1, SOMEONE_ELSE),
        ("Kos, Ana, u. 1950", person(1, "Kos $bAna", "191 11 $a1980"), 1, SOMEONE_ELSE),
        ("Pij X", person(1, "Pij $dX"), 1, MAY_MATCH),
        ("Pij XI", person(1, "Pij $dX"), 1, SOMEONE_ELSE),
        # A variant has the generation of the first heading.
        (
            "Koss, Ivo, st.",
            person(1, "Kos $bIvo $cml.", "200 #1 $aKus $bIvo", "400 #1 $aKoss $bIvo"),
            0.965,
            SOMEONE_ELSE,
        ),
        # Of two names that are equally alike, the one that allows a match counts.
        ("Koss, Ivo, II", person(1, "Kos", "400 #1 $aKoss $bIvo $dI", "400 #1 $aKoss $bIvo $dII"), 0.97, MAY_MATCH),
        ("Pust (šega)", topic(1, "Pust (šega)"), 1, MAY_MATCH),
        ("Pust", topic(1, "Pust (šega)"), 0.88, MAY_MATCH),
        ("Slavistični kongres (7)", MEETING, 1, MAY_MATCH),
        ("Slavistični kongres", MEETING, 0.88, MAY_MATCH),
        ("Ptica", topic(1, "Ptice"), 0.93, MAY_MATCH),
        ("Bird", topic(1, "Birds"), 0.93, MAY_MATCH),  # English plurals count in a Slovene record too
        ("Kos, Ana", NAMELESS, 0, NO_MATCH),
    ],
)
def test_the_best_of_a_records_names_counts(fit, cell, typed, likeness, outcome):
    assert fit(cell, typed) == (likeness, outcome)


@pytest.mark.parametrize(
    ("cell", "typed"),
    [("Cankar, Izidor", CANKAR), ("Ptice pevke", topic(1, "Ptice")), ("Pust (film)", topic(1, "Pust (šega)"))],
)
def test_a_name_that_contradicts_has_only_a_rough_likeness(fit, cell, typed):
    likeness, outcome = fit(cell, typed)
    assert 0 < likeness <= 0.7
    assert outcome == NO_MATCH


@pytest.mark.parametrize(
    ("cell", "successor", "outcome"),
    [
        ("Koss, Ana, 1975-", person(2, "Kos $bAna"), MAY_MATCH),
        ("Koss, Ana, 1980-", person(2, "Kos $bAna"), MAY_MATCH),  # else a client could guess the withheld year
        ("Koss, Ana, 1975-", person(2, "Kos $bAna $f1980-"), SOMEONE_ELSE),
        ("Koss, Ana", NAMELESS, MAY_MATCH),
    ],
)
def test_a_deleted_name_is_judged_by_its_successors_dates(fit, cell, successor, outcome):
    old = person(1, "Koss $bAna $f1975-", status="d", by="2")
    assert fit(cell, old, successor) == (0.96, outcome)


@pytest.mark.parametrize(
    ("cell", "text", "entity", "likeness"),
    [("Cankar, I.", "Cankar, Ivan", "a", 0.88), ("Bird", "Birds", "j", 0.93)],
)
def test_a_first_estimate_reads_a_name_as_its_entity_type_says(cell, text, entity, likeness):
    assert likeness_to_text(Query(cell), text, entity) == likeness


# What a query's properties claim


def year(number):
    return in_years(number, number)


@pytest.mark.parametrize(
    ("name", "values", "claim"),
    [
        ("birthYear", ["1950"], Claim("birthYear", dates=(year(1950),))),
        (" Year of birth or beginning ", [" 1950.0 ", ""], Claim("birthYear", dates=(year(1950),))),
        ("DEATHYEAR", ["-44", "14"], Claim("deathYear", dates=(year(-44), year(14)))),
        ("birthYear", ["1950-01-31"], Claim("birthYear", dates=(year(1950),))),
        ("birthYear", ["195?"], Claim("birthYear", dates=(in_years(1950, 1959),))),
        ("birthDate", ["1950-01-31T00:00:00Z"], Claim("birthYear", dates=(on_day(1950, 1, 31),))),
        ("deathDate", ["31. 1. 1950"], Claim("deathYear", dates=(on_day(1950, 1, 31),))),
        ("isni", [ISNI], Claim("isni", (ISNI,))),
    ],
)
def test_a_property_is_read_by_its_id_or_label(name, values, claim):
    assert read_claims({name: values}) == Claims([claim], is_whole=True)


@pytest.mark.parametrize(
    ("name", "values", "is_whole"),
    [
        ("shoe size", ["38"], False),
        ("shoe size", ["", " "], True),
        ("birthYear", ["1950", "unknown"], False),
        ("isni", [ISNI, "unknown"], False),
    ],
)
def test_a_property_that_is_empty_or_not_understood_claims_nothing(name, values, is_whole):
    assert read_claims({name: values, "viaf": ["111"]}) == Claims([Claim("viaf", ("111",))], is_whole)


@pytest.mark.parametrize(
    ("database", "id", "name", "values", "answer"),
    [
        ("conor", "1", "birthYear", "1876", True),
        ("conor", "1", "birthYear", "1877", False),
        ("conor", "1", "birthYear", "1877|1876", True),
        ("conor", "1", "birthYear", "187?", None),
        ("conor", "1", "birthDate", "1876-05-10", True),
        ("conor", "1", "birthDate", "1876-05-11", False),
        ("conor", "1", "deathYear", "1918", True),
        ("conor", "1", "deathYear", "1876", False),
        ("conor", "5", "birthYear", "1876", None),
        ("conor", "12", "birthYear", "1508", None),  # the record only guesses
        ("conor", "12", "birthYear", "ok. 1508", None),
        ("conor", "1", "isni", f"{ANOTHER_ISNI}|{ISNI}", True),
        ("conor", "1", "isni", ANOTHER_ISNI, False),
        ("conor", "5", "isni", ISNI, None),
        ("conor", "11", "isni", ISNI, None),  # its own is no ISNI
        ("sgc", "2", "variant", "ptiči", True),
        ("sgc", "2", "variant", "Ribe", None),
        ("sgc", "2", "broader", "Živali", True),
        ("sgc", "2", "broader", "1", True),
        ("sgc", "2", "broader", "3", None),
    ],
)
def test_only_a_date_or_an_identifier_can_be_contradicted(files, database, id, name, values, answer):
    [stored] = files[database].records(id)
    [claim] = ask("", **{name: values}).claims.understood
    assert holds(claim, Authority(stored), files[database]) is answer


# Which records are read


def shortlisted(file, query):
    ordinals = shortlist_for(file, query).ordinals
    return [int(stored.id) for ordinal in ordinals for stored in file.records_at([ordinal])]


@pytest.mark.parametrize(
    ("query", "length", "is_cut"),
    [
        (ask("Horvat, Ana"), 15, True),
        (ask("Horvat, Ana", birthYear=1950), 60, True),
        (ask("Horvat, Ana, 1950-"), 60, True),
        (ask("Horvat, Ana", limit=25), 25, True),
        (ask("Horvat, Ana", limit=61), 61, False),
        # Of names that fit too badly to be rivals, three more are read than are asked for.
        (ask("Horvat, Zdenko"), 8, False),
        (ask("Horvat, Zdenko", limit=1), 4, False),
        (ask(ISNI), 0, False),
        (ask(""), 0, False),
    ],
)
def test_only_so_many_of_61_namesakes_are_read(people, query, length, is_cut):
    shortlist = shortlist_for(people, query)
    assert (len(shortlist.ordinals), shortlist.is_cut) == (length, is_cut)


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        (ask("Žagar, Mojca"), [41, 42, 43, 40]),
        # A year in the heading outweighs a diacritic, but not an initial. Only the first four years count.
        (ask("Žagar, Mojca", birthYear=1950), [43, 41, 42, 40]),
        (ask("Žagar, Mojca", birthYear="1801|1802|1803|1950"), [43, 41, 42, 40]),
        (ask("Žagar, Mojca", birthYear="1801|1802|1803|1804|1950"), [41, 42, 43, 40]),
        (ask("Golob, Eva", "CorporateBody"), [13]),
        # An addition is looked up only if the cell need not be a person's.
        (ask("Zupan, Vida, pesnica"), [30, 31]),
        (ask("Zupan, Vida, pesnica", "Person"), [30]),
        (ask("Zupan, Vida, pesnica, 1920-"), [30]),
        # Identifiers are looked up as they are typed and in their one spelling, but only the first three.
        (ask("Cankar, Ivan", viaf=111), [1]),
        (ask("Pij X", viaf="https://viaf.org/viaf/111/"), [10, 1]),
        (ask("", viaf="7|8|111"), [1]),
        (ask("", viaf="7|8|9|111"), []),
        (ask("", birthYear=1876, viaf=111), [1]),
        (ask("", variant=f"1|111|{ISNI}"), []),
    ],
)
def test_the_likeliest_names_are_read_first_and_then_the_identified(people, query, ids):
    assert shortlisted(people, query) == ids


# Scores and matches


def scores(file, query):
    found, _ = reconcile(file, query)
    return [(int(each.authority.record.id), each.score) for each in found]


def match(file, query):
    found, is_match = reconcile(file, query)
    return int(found[0].authority.record.id) if is_match else None


@pytest.mark.parametrize(
    ("query", "score"),
    [
        (ask("Cankar, Ivan"), 90),
        (ask("Cankar, I."), 79.2),
        (ask("Trosan, Ivan"), 85.6),
        (ask("Saveljev, Ivan"), 86.4),
        (ask("1"), 90),
        (ask("2"), 90),
        (ask(ISNI), 90),
        (ask(ORCID), 90),
        (ask("Cankar, Ivan", birthYear=1876), 93),
        (ask("Cankar, Ivan, 1876-1918"), 96),
        (ask("Cankar, Ivan, 1876-", birthYear=1876), 93),
        (ask("Cankar, Ivan", birthYear="187?"), 90),
        (ask("Cankar, Ivan", birthYear=1877), 70),
        (ask("Cankar, Ivan, 1877-"), 70),  # it costs its points only once
        (ask("Cankar, Ivan, 1876-", birthYear=1877), 70),
        (ask("Cankar, Ivan, 1877-", birthYear=1876), 70),
        (ask("Cankar, Ivan, 16. st."), 70),
        (ask("Cankar, Ivan", isni=ISNI), 94),
        (ask("Cankar, I.", isni=ISNI), 92.9),
        (ask("", isni=ISNI), 85),
        (ask("Cankar, I.", isni=ANOTHER_ISNI), 44.2),
        (ask("Cankar, I.", birthYear=1876), 82.2),
        (ask("Cankar, Ivan", variant="Trošan, Ivan"), 90),
        (ask("Cankar, Ivan", variant="Kos, Ivan"), 90),
        (ask("Cankar, Ivan, 1876-1918", isni=ISNI, viaf=111), 100),
        (ask("Cankar, Ivan, 1801-1802", isni=ANOTHER_ISNI, viaf=7), 1),
    ],
)
def test_a_name_gives_up_to_90_points_and_years_and_identifiers_the_rest(people, query, score):
    assert scores(people, query)[0] == (1, score)


@pytest.mark.parametrize(
    ("query", "listed"),
    [
        (ask("Novak, Janez", birthYear=1950), [(4, 93), (5, 90), (3, 70)]),
        (ask("Novak, Janez"), [(5, 90), (3, 90), (4, 90)]),  # equal scores go by heading
        (ask("Novak, Janez", limit=2), [(5, 90), (3, 90)]),
        (ask("Horvat, Ana", limit=2), [(100, 90), (101, 90)]),
        (ask("Golob, Eva"), [(13, 90), (14, 90)]),  # a record without an ID cannot be offered
        (ask("1", "CorporateBody"), []),
        (ask("Ivan Cankar", orcid=ORCID), [(1, 90)]),  # found twice, and listed once
        (ask("Zorec, Meta", birthYear=1975), [(11, 90)]),  # her year is withheld
        (ask("Zorec, Meta", birthYear=1980), [(11, 90)]),
        (ask("Xyzzy"), []),
    ],
)
def test_each_wanted_record_is_listed_once_and_the_best_first(people, query, listed):
    assert scores(people, query) == listed


def test_records_with_one_heading_go_by_their_ids(people):
    assert scores(people, ask("", viaf=333)) == [(50, 85), (51, 85)]


@pytest.mark.parametrize(("cell", "is_listed"), [("Ribe", True), ("Ribe za akvarij", False)])
def test_a_name_that_is_too_unlike_is_not_listed(subjects, cell, is_listed):
    assert shortlisted(subjects, ask(cell)) == [11]
    assert bool(scores(subjects, ask(cell))) is is_listed


@pytest.mark.parametrize(
    ("query", "id"),
    [
        (ask("Xyzzy"), None),
        (ask("2"), 1),
        # A name alone must be very like, and with a year fairly like.
        (ask("Cankar Kos, Ivan"), 1),
        (ask("Cankar, I."), None),
        (ask("Cankar Kos, I.", birthYear=1876), 1),
        (ask("Cankra, I.", birthYear=1876), None),
        # Nothing may speak against the record, or be left unread.
        (ask("Cankar, Ivan", birthYear=1876, deathYear=1999), None),
        (ask("Cankar, Ivan", isni=ANOTHER_ISNI), None),
        (ask("Cankar, Ivan, ml."), None),
        (ask("Cankar, Ivan", birthYear="unknown"), None),
        (ask("Cankar, Ivan" + " " * 300 + "ml."), None),
        (ask("Cankar, Ivan", variant="Trošan, Ivan"), 1),
        (ask("Cankar, Ivan", variant="Kos, Ivan"), None),
        (ask("Trubar, Primož", isni=ANOTHER_ISNI, birthYear=1508), 12),  # it neither confirms nor denies them
        (ask("Kos, Tomaž"), None),  # it stands for several people
        (ask("Napotnik, Leon"), None),  # a reference record
        # An identifier decides, unless two records have it.
        (ask("", viaf=111), 1),
        (ask("Hribar, Spomenka"), 8),
        (ask("Hribar, Spomenka", viaf=222), None),
        # A namesake is a rival, unless a year or the cell itself decides.
        (ask("Novak, Janez"), None),
        (ask("Novak, Janez", birthYear=1950), 4),
        (ask("Novak, Janez", birthYear=1800), 5),
        (ask("Žagar, Mojca", birthYear=1950), None),
        (ask("Pajsli, Ivo, st."), 29),
        (ask("Vodnik, Anton, slikar"), None),  # the poet may have painted too
        (ask("Bevk, France"), None),
        (ask("Gradnik, Alojz"), 22),
        # Years outweigh a slightly better name, but not a clearly better one.
        (ask("Djordjevic, Milica, 1931-2019"), 24),
        (ask("Aleksandrov, Josip, 1879-1901"), 34),
        (ask("Jelovsek, Zofka, 1878-1926"), None),
    ],
)
def test_a_person_is_matched_only_if_sure_and_alone(people, query, id):
    assert match(people, query) == id


@pytest.mark.parametrize(
    ("cell", "id"),
    [
        ("Pust (šega)", 3),
        ("Pust", None),
        ("Waste", 4),
        ("Gore", None),  # it is also another's variant
        ("Reke", None),  # it was also the heading of a record that another has replaced
    ],
)
def test_a_term_is_matched_only_if_it_is_clearly_ahead(subjects, cell, id):
    assert match(subjects, ask(cell)) == id


def test_a_name_alone_is_no_match_if_the_index_has_more_records_than_were_read(subjects):
    query = ask("Zgodovina")
    assert scores(subjects, query)[0] == (12, 90)
    assert match(subjects, query) is None


def test_the_dates_in_a_cell_are_no_claim_about_a_body(people):
    assert scores(people, ask("Osvobodilna fronta, 1941-1953")) == [(60, 90)]
    assert scores(people, ask("Osvobodilna fronta, 1941-1953", birthYear=1941)) == [(60, 93)]
