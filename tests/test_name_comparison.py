"""The rules by which two names are compared, each with a pair of names for which it alone decides."""

import pytest

from comarca_graph.matching import keys, people, spelling, terms
from comarca_graph.matching.comparison import (
    AGREES,
    CONTRADICTS,
    FIRST_LACKS,
    SECOND_LACKS,
    SPELT_OTHERWISE,
    compare,
    completed,
    dated,
    loose_key,
)
from comarca_graph.matching.likeness import SAME
from comarca_graph.records.date_ranges import in_years
from comarca_graph.records.names import read_text

TURNED_ROUND = {FIRST_LACKS: SECOND_LACKS, SECOND_LACKS: FIRST_LACKS}
ORDER = "the order of its parts"


def person(text):
    return read_text(text, is_personal=True)


def thing(text):
    return read_text(text, is_personal=False)


def both_ways(first, second, **options):
    """Compares two names, and checks that exchanging them only exchanges which one lacks a part."""
    forth = compare(first, second, **options)
    back = compare(second, first, **options)
    assert list(back.verdicts) == [TURNED_ROUND.get(verdict, verdict) for verdict in forth.verdicts]
    assert back.likeness.score == pytest.approx(forth.likeness.score)
    return forth


def disagreements(comparison):
    verdicts = comparison._asdict()
    del verdicts["likeness"]
    return {part: verdict for part, verdict in verdicts.items() if verdict is not AGREES}


def in_words(differences):
    return ", ".join(map(str, differences))


# Spelling.


@pytest.mark.parametrize(
    ("text", "latin", "bare", "loose"),
    [
        ("Čehov", "čehov", "cehov", "cehov"),
        ("C\u030cehov", "čehov", "cehov", "cehov"),
        ("Чехов", "čehov", "cehov", "cehov"),
        ("Chekhov", "chekhov", "chekhov", "cekov"),
        ("Đorđević", "đorđević", "dordevic", "dordevic"),
        ("Djordjevic", "djordjevic", "dordevic", "dordevic"),
        ("Ѓорѓиев", "gjorgjiev", "gjorgjiev", "gorgiev"),
        ("Љубиша", "ljubiša", "ljubisa", "ljubisa"),
        ("Гоголь", "gogol", "gogol", "gogol"),
        ("Ь", "ь", "ь", "ь"),
        ("Müller", "müller", "muller", "muller"),
        ("Mueller", "mueller", "muller", "muller"),
        ("Þórður", "þórður", "thordur", "thordur"),
        ("Wyss", "wyss", "wyss", "viss"),
        ("O'Neill", "oneill", "oneill", "oneill"),
        ("İnan", "inan", "inan", "inan"),
    ],
)
def test_a_word_has_three_ever_looser_spellings(text, latin, bare, loose):
    assert spelling.words_of(text) == ((latin, bare, loose),)


@pytest.mark.parametrize(
    ("text", "spellings"),
    [
        ("Kosmač, Ciril (1910-1980)", {"kosmac", "ciril", "1910", "1980"}),
        ("O'Neill, Чехов", {"oneill", "cehov"}),
        ("(...)", set()),
        ("", set()),
    ],
)
def test_a_text_is_indexed_by_the_loose_spellings_of_its_words(text, spellings):
    assert spelling.loose_spellings(text) == spellings


# The likeness of people's names.


@pytest.mark.parametrize(
    ("one", "other", "score", "but_for"),
    [
        ("Novak, Marija", "NOVAK, Marija", 1, ""),
        ("Kosmač, Ciril", "Космач, Цирил", 1, ""),
        ("Kosmač, Ciril", "Kosmac, Ciril", 0.98, "spelling"),
        ("Kos, Jože", "Kos, Joze", 0.98, "spelling"),
        ("De Luca, Ana", "Deluca, Ana", 0.98, "spelling"),
        ("Kos, Ana Marija", "Kos, Anamarija", 0.98, "spelling"),
        ("Čehov, Anton", "Chehov, Anton", 0.96, "spelling"),
        ("Beethoven, Ludwig", "Van Beethoven, Ludwig", 0.9, "a particle"),
        ("Novak, Ana", "Novak Kos, Ana", 0.9, "a second surname"),
        ("Kos, Ana", "Novak-Kos, Ana", 0.9, "a second surname"),
        ("Le, Ana", "Le Van, Ana", 0.9, "a second surname"),  # particles are surnames if there is nothing else
        ("Cankar, Ivan", "Canker, Ivan", 0.87, "a letter"),
        ("Cankar, Ivan", "Cankra, Ivan", 0.87, "a letter"),
        ("Cankar, Ivan", "Cankr, Ivan", 0.87, "a letter"),
        ("Kos, Marija", "Kos, Marja", 0.87, "a letter"),
        ("Kos, Marija", "Kos, M.", 0.88, "an initial"),
        ("Kos, Črt", "Kos, Č.", 0.88, "an initial"),
        ("Kos, Črt", "Kos, C.", 0.88, "an initial"),
        ("Kos, Crt", "Kos, Č.", 0.88, "an initial"),
        ("Kos, Ana Marija", "Kos, Ana M.", 0.925, "an initial"),
        ("Kos, Ana Marija", "Kos, A. M.", 0.88 * 0.925, "an initial, an initial"),
        ("Kos, Ana Marija", "Kos, Ana", 0.92, "a second name"),
        ("Kos, Ana Marija", "Kos, Marija", 0.92 * 0.92, "a second name"),
        ("Kos, Ana Eva Marija", "Kos, Ana Marija", 0.92, "a second name"),
        ("Kos, Ana Eva Marija", "Kos, Eva Marija", 0.92 * 0.92, "a second name"),
        ("Kos, Jože Ivan", "Kos, Joze", 0.98 * 0.92, "spelling, a second name"),
        ("Kos, Ana", "Kos", 0.7, "the forename"),
        ("Novak Kos, M.", "Novak, Marija", 0.9 * 0.88, "a second surname, an initial"),
        ("Cankar, Ivan", "Ivan Cankar", 1, ORDER),
        ("Cankar, Ivan", "Cankar Ivan", 1, ORDER),
        ("Novak Kos, Ana", "Ana Novak Kos", 1, ORDER),
        ("Kos, Ana Marija", "Ana Marija Kos", 1, ORDER),
        ("Cankar, Ivan", "I. Cankar", 0.88, f"an initial, {ORDER}"),
        ("Cankar, Ivan", "Ivan, Cankar", 0.93, ORDER),
        ("Ivan Cankar", "Cankar Ivan", 0.93, ORDER),
        ("Kos, Ana Marija", "Kos, Marija Ana", 0.93, ORDER),
    ],
)
def test_each_difference_between_personal_names_has_its_factor(one, other, score, but_for):
    likeness = both_ways(person(one), person(other)).likeness
    assert likeness.score == pytest.approx(score)
    assert in_words(likeness.differences) == but_for


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Novak, Ana", "Kos, Ana"),
        ("Novak, Ana", "Novak, Eva"),
        ("Novak, Ana", "Novek, Ana"),  # too short for a slip
        ("Cankar, Ivan", "Cenker, Ivan"),  # two slips
        ("Petrov, S.", "Petrova, S."),  # a man and a woman
        ("Kos, Daniel", "Kos, Daniele"),
        ("Novak Kos, Ana", "Novak Zupan, Ana"),
        ("Van Dijk, Jan", "Van Gogh, Jan"),
        ("Kos, Marija", "Kos, A."),
        ("Kos, Marija", "Kos, Ma"),
        ("Kos, Ćiril", "Kos, Č."),
        ("Kos, Ana Marija", "Kos, M. A."),
        ("Kos, Ana Marija", "Kos, A. A."),  # one forename is not the partner of two
        ("Kos, Ana Marija", "Kos, Ana Eva"),
        ("Kos Novak, Ana", "Novak, Kos"),  # a name with a comma is not read in another order
        ("Ivan Cankar", "Josip Jurčič"),
        ("Kos", ""),
    ],
)
def test_any_other_difference_makes_two_names(one, other):
    comparison = both_ways(person(one), person(other))
    assert comparison.words is CONTRADICTS
    assert comparison.likeness.score == 0


@pytest.mark.parametrize("name", ["Novak, A.", "Eva Novak"])
def test_names_whose_surnames_are_unlike_have_no_differences_to_tell(name):
    assert compare(person(name), person("Kos, Ana")).likeness == (0, ())


def test_without_a_surname_the_same_forenames_in_another_order_are_not_one_name():
    assert people.likeness(people.name_words("", "Ana Marija"), people.name_words("", "Marija Ana")).score == 0


def test_a_name_without_a_surname_is_like_no_name_that_has_one():
    without = people.name_words("", "Ana")
    assert people.likeness(without, people.name_words("Kos", "Ana")).score == 0
    assert people.likeness(people.name_words("Kos", "Ana"), without).score == 0


@pytest.mark.parametrize(("shared", "score"), [(7, 0), (8, 1)])
def test_only_the_first_eight_forenames_count(shared, score):
    forenames = " ".join(["Ana", "Eva", "Ida", "Iva", "Lea", "Mia", "Pia", "Tia"][:shared])
    assert both_ways(person(f"Kos, {forenames} Zala"), person(f"Kos, {forenames} Urša")).likeness.score == score


@pytest.mark.parametrize(
    ("other", "is_the_same"),
    [("Chehov, Joze", True), ("Jože, Čehov", True), ("Chehov, J.", False), ("Čehov, Jože Ivan", False)],
)
def test_names_are_the_same_if_they_differ_only_a_little_in_spelling_or_in_order(other, is_the_same):
    assert (compare(person("Čehov, Jože"), person(other)).likeness.score >= SAME) is is_the_same


@pytest.mark.parametrize(
    ("one", "other", "verdict", "score"),
    [
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, T. S.", AGREES, 1),
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, Thomas Stearns", AGREES, 1),
        ("Eliot, T. S. (Thomas Stearns)", "T. S. Eliot", SPELT_OTHERWISE, 1),
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, S. T.", SPELT_OTHERWISE, 0.93),
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, Thomas", SPELT_OTHERWISE, 0.92),
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, Tina Sara", CONTRADICTS, 0),
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, T. S. (Thomas Stearns)", AGREES, 1),
        ("Eliot, T. S. (Thomas Stearns)", "Eliot, T. S. (Tina Sara)", CONTRADICTS, 0),
    ],
)
def test_full_forenames_count_unless_the_other_name_has_just_the_initials(one, other, verdict, score):
    comparison = both_ways(person(one), person(other))
    assert comparison.words is verdict
    assert comparison.likeness.score == pytest.approx(score)


# The verdicts on people's names.


@pytest.mark.parametrize(
    ("first", "second", "verdicts"),
    [
        ("Kos, Ana", "KOS, ANA", {}),
        ("Kos", "Kos, Ana", {"words": FIRST_LACKS}),
        ("Kos, A.", "Kos, Ana", {"words": SPELT_OTHERWISE}),
        ("Koš, Ana", "Kos, Ana", {"words": SPELT_OTHERWISE}),
        ("Kos, Ana, pesnica", "Kos, Ana (Pesnica)", {}),
        ("Kos, Ana, pesnica, slikarka", "Kos, Ana, slikarka, pesnica", {}),
        ("Kos, Ana", "Kos, Ana, pesnica", {"additions": FIRST_LACKS}),
        ("Kos, Ana, pesnica", "Kos, Ana, pesnica, slikarka", {"additions": FIRST_LACKS}),
        ("Kos, Ivan, škof", "Kos, Ivan, skof", {"additions": SPELT_OTHERWISE}),
        ("Kos, Ivan, škof", "Kos, Ivan, skof, pesnik", {"additions": SPELT_OTHERWISE}),
        ("Kos, Ana, pesnica", "Kos, Ana, slikarka", {"additions": CONTRADICTS}),
        ("Kos, Ana, pesnica, igralka", "Kos, Ana, pesnica, slikarka", {"additions": CONTRADICTS}),
        ("Kos, Ivan, Jr.", "Kos, Ivan, jr", {}),
        ("Kos, Ivan", "Kos, Ivan, ml.", {"generation": FIRST_LACKS}),
        ("Kos, Ivan, Jr.", "Kos, Ivan, ml.", {"generation": SPELT_OTHERWISE}),
        ("Kos, Ivan, st.", "Kos, Ivan, ml.", {"generation": CONTRADICTS}),
        ("Pius", "Pius XII", {"numerals": FIRST_LACKS}),
        ("Pius XI", "Pius XII", {"numerals": CONTRADICTS}),
        ("Kos, Ana, letnik 55", "Kos, Ana, Letnik 55", {}),
        ("Kos, Ana", "Kos, Ana, letnik 55", {"rest": FIRST_LACKS}),
        ("Kos, Ana, letnik 56", "Kos, Ana, letnik 55", {"rest": CONTRADICTS}),
    ],
)
def test_each_part_of_a_personal_name_has_its_own_verdict(first, second, verdicts):
    assert disagreements(both_ways(person(first), person(second))) == verdicts


@pytest.mark.parametrize(
    ("first", "second", "verdicts"),
    [
        ("Joannes, Diaconus", "Joannes (Diaconus)", {}),
        ("Joannes, Diaconus, sveti", "Joannes (Diaconus), sveti", {}),
        ("Joannes, Diaconus", "Joannes (Damascenus)", {"words": SECOND_LACKS, "additions": FIRST_LACKS}),
        ("Kos, Pavel", "Kos, Ivan (Pavel)", {"words": CONTRADICTS, "additions": FIRST_LACKS}),
        ("Pius X.", "Pius, 10.", {}),
        ("Pius X.", "Pius XII", {"numerals": CONTRADICTS}),
        ("Pius X.", "Pius", {"words": SPELT_OTHERWISE}),
        ("Janez Pavel", "Janez Pavel II", {"numerals": FIRST_LACKS}),
        ("X.", "X., 10.", {"numerals": FIRST_LACKS}),  # a name keeps its only word
        ("Pius X., 12.", "Pius XII", {"words": SPELT_OTHERWISE}),
    ],
)
def test_the_other_name_settles_what_is_an_addition_or_a_numeral(first, second, verdicts):
    assert disagreements(both_ways(person(first), person(second))) == verdicts


@pytest.mark.parametrize(
    ("first", "second", "verdicts"),
    [
        ("1955-", "r. 1955", {}),
        ("1955-", "1955-2020", {"death": FIRST_LACKS}),
        ("u. 2020", "1955-2020", {"birth": FIRST_LACKS}),
        ("1955-", "1956-", {"birth": CONTRADICTS}),
        ("195?-", "1955-", {"birth": FIRST_LACKS}),
        ("ok. 1955-", "1955-", {"birth": FIRST_LACKS}),
        ("ok. 195?-", "ok. 1955-", {"birth": FIRST_LACKS}),
        ("ok. 1955-", "1960-", {"birth": SPELT_OTHERWISE}),
        ("ok. 1955-", "1961-", {"birth": CONTRADICTS}),
        ("fl. 1450-1470", "fl. 1450-1470", {}),
        ("fl. 1450-1470", "fl. 1450-1480", {"lifetime": SPELT_OTHERWISE}),
        ("fl. 1450-1470", "fl. 1460-1470", {"lifetime": SPELT_OTHERWISE}),
        ("1420-", "fl. 1450-1470", {"birth": SECOND_LACKS, "lifetime": FIRST_LACKS}),
    ],
)
def test_a_vaguer_date_lacks_something_and_another_date_contradicts(first, second, verdicts):
    assert disagreements(both_ways(person(f"Kos, Ana, {first}"), person(f"Kos, Ana, {second}"))) == verdicts


def test_a_decade_does_not_include_a_guess_which_may_lie_outside_it():
    assert compare(person("Kos, Ana, 195?-"), person("Kos, Ana, ok. 1959-")).birth is SPELT_OTHERWISE


def test_the_same_years_of_activity_agree_whatever_other_dates_are_known():
    name = person("Kos, Ana, fl. 1450-1470")
    assert disagreements(both_ways(name, dated(name, in_years(1420, 1420), None))) == {"birth": FIRST_LACKS}


@pytest.mark.parametrize(
    ("first", "second", "is_of_two_lives"),
    [
        ("u. 1612", "1612-", False),
        ("u. 1612", "1613-", True),
        ("1800-", "u. 1922", False),  # the longest life
        ("1800-", "u. 1923", True),
        ("fl. 1450-1470", "u. 1572", False),
        ("fl. 1450-1470", "u. 1573", True),
        ("fl. 1450-1470", "u. 1470", False),
        ("fl. 1450-1470", "u. 1469", True),
        ("fl. 1450-1470", "fl. 1650-1670", True),
    ],
)
def test_one_life_must_hold_the_dates_of_both_names(first, second, is_of_two_lives):
    comparison = both_ways(person(f"Kos, Ana, {first}"), person(f"Kos, Ana, {second}"))
    assert (comparison.lifetime is CONTRADICTS) is is_of_two_lives
    assert comparison.is_of_two_lives is is_of_two_lives


def test_a_name_agrees_with_itself_even_if_its_dates_are_impossible():
    name = dated(person("Kos, Ana, fl. 1450-1470"), in_years(1200, 1200), None)
    assert disagreements(compare(name, name)) == {}


def test_a_body_may_outlast_any_life():
    assert not both_ways(thing("Akademija (1693-)"), thing("Akademija (-1990)")).contradicts


@pytest.mark.parametrize(
    ("first", "second", "contradicts", "is_of_two_lives"),
    [
        ("Kos, A.", "Kos, Ana, pesnica, 1950-", False, False),
        ("Kos, Ana", "Novak, Eva", True, False),
        ("Kos, Ana, pesnica", "Kos, Ana, slikarka", True, False),
        ("Karel I", "Karel V", True, False),
        ("Kos, Ana, letnik 55", "Kos, Ana, letnik 56", True, False),
        ("Kos, Ivan, ml.", "Kos, Ivan, st.", True, True),
        ("Kos, Ana, 1950-", "Kos, Ana, 1951-", True, True),
        ("Kos, Ana, u. 1950", "Kos, Ana, u. 1951", True, True),
    ],
)
def test_only_dates_and_generations_show_two_lives(first, second, contradicts, is_of_two_lives):
    comparison = both_ways(person(first), person(second))
    assert (comparison.contradicts, comparison.is_of_two_lives) == (contradicts, is_of_two_lives)


@pytest.mark.parametrize(
    ("text", "heading", "is_understood"),
    [
        ("Kos, Ana, 1955-", "Kos, Ana", True),
        ("Kos, Ana, letnik 55", "Kos, Ana, letnik 55", True),
        ("Kos, Ana", "Kos, Ana, letnik 55", True),
        ("Kos, Ana, 1970-", "Kos, Ana, letnik 55", False),
        ("Kos, Ana, letnik 55", "Kos, Ana", False),
        ("Kos, Ana, letnik 55", "Kos, Ana, letnik 56", False),
    ],
)
def test_what_was_not_understood_may_hide_a_contradiction(text, heading, is_understood):
    assert compare(person(text), person(heading)).is_understood is is_understood


@pytest.mark.parametrize(
    ("text", "heading", "marks_a_namesake"),
    [
        ("Kos, Ivan, ml.", "Kos, Ivan", True),
        ("Pius XII", "Pius", True),
        ("Kos, Ivan", "Kos, Ivan, ml.", False),
        ("Kos, Ivan, pesnik, 1950-", "Kos, Ivan", False),
    ],
)
def test_a_generation_or_numeral_that_the_heading_lacks_marks_a_namesake(text, heading, marks_a_namesake):
    assert compare(person(text), person(heading)).first_marks_a_namesake is marks_a_namesake


@pytest.mark.parametrize(
    ("variant", "whole"),
    [
        ("Pio", "Pio XII, ml., papež, 1876-1958, letnik 76"),
        ("Pio XI, st., papa, 1857-, letnik 57", "Pio XI, st., papa, 1857-, letnik 57"),
    ],
)
def test_a_variant_takes_from_its_heading_only_what_it_lacks(variant, whole):
    heading = person("Pius XII, ml., papež, 1876-1958, letnik 76")
    assert completed(person(variant), heading) == person(whole)._replace(text=variant)


def test_a_records_own_dates_go_before_those_in_its_name():
    name = person("Kos, Ana, 1900-1980")
    assert dated(name, in_years(1901, 1901), None).dates == person("Kos, Ana, 1901-1980").dates
    assert dated(name, None, in_years(1981, 1981)).dates == person("Kos, Ana, 1900-1981").dates


@pytest.mark.parametrize(
    ("addition", "key"), [("Škof", "skof"), ("шкоф", "skof"), ("Sveti oče", "sveti oce"), ("ʻ", "ʻ")]
)
def test_the_spellings_of_an_addition_share_a_key(addition, key):
    assert loose_key(addition) == key


# The names of things.


@pytest.mark.parametrize(
    ("first", "second", "verdicts", "score"),
    [
        ("Celjski (rodbina)", "Celjski, rodbina", {}, 1),
        ("Pust", "Pust (šega)", {"additions": FIRST_LACKS}, 1),
        ("Bled (jezero ; Slovenija)", "Bled (Slovenija ; jezero)", {}, 1),
        ("Pust (šega)", "Pust (film)", {"additions": CONTRADICTS}, 1),
        ("Pust (šega)", "Pust (sega)", {"words": SPELT_OTHERWISE}, 0.93),
        ("Poezija (slovenska)", "Slovenska poezija", {"words": SPELT_OTHERWISE}, 0.93),
        ("Maska", "Maske (šega)", {"words": SPELT_OTHERWISE, "additions": FIRST_LACKS}, 0.93),
        ("Pust", "Maske (šega)", {"words": CONTRADICTS, "additions": FIRST_LACKS}, 0),
        ("Pust", "Maske", {"words": CONTRADICTS}, 0),
        ("Kongres (7.)", "Kongres (8.)", {"numerals": CONTRADICTS}, 1),
    ],
)
def test_the_words_and_the_qualifiers_of_things_have_their_own_verdicts(first, second, verdicts, score):
    comparison = both_ways(thing(first), thing(second), language="slv")
    assert disagreements(comparison) == verdicts
    assert comparison.likeness.score == score


@pytest.mark.parametrize(
    ("one", "other", "language", "but_for"),
    [
        ("E-pošta", "Epošta", "slv", "punctuation"),
        ("Vojna, svetovna", "Vojna (svetovna)", "slv", "punctuation"),
        ("Formula 1", "Formula1", "slv", "punctuation"),
        ("Šege", "Sege", "slv", "diacritics"),
        ("Шеге", "Šege", "srp", "script"),
        ("Slovenska poezija", "Poezija, slovenska", "slv", "word order"),
        ("Vojna 1914", "1914, vojna", "slv", "word order"),
        ("Ljudska šega", "Šege, ljudske", "slv", "a plural ending, word order"),
        ("Črne maske", "Crne maska", "slv", "diacritics, a plural ending"),
        ("Maske žalne", "Maska zalne", "slv", "a plural ending, diacritics"),
        ("Les", "Lesi", "slv", "a plural ending"),
        ("Jezero", "Jezera", "slv", "a plural ending"),
        ("Polje", "Polja", "hrv", "a plural ending"),
        ("Книга", "Книги", "mac", "a plural ending"),
        ("Cat", "Cats", "eng", "a plural ending"),
        ("Box", "Boxes", "eng", "a plural ending"),
        ("Library", "Libraries", "eng", "a plural ending"),
    ],
)
def test_terms_may_differ_in_small_ways(one, other, language, but_for):
    assert in_words(terms.differences(one, other, language)) == but_for
    assert in_words(terms.differences(other, one, language)) == but_for
    assert set(terms.keys(one)) & set(terms.keys(other))


@pytest.mark.parametrize(
    ("one", "other", "language"),
    [
        ("Pust", "Post", "slv"),
        ("Pust", "Pust v Sloveniji", "slv"),
        ("Fizika", "Fiziki", "slv"),
        ("Maska", "Maske", "eng"),
        ("Maska", "Maske", ""),
        ("Cat", "Cats", "slv"),
        ("Os", "Osi", "slv"),  # too short a stem
        ("Kot", "Kote", "slv"),  # only a word that ends in a has a plural in e
        ("Splet 1.2", "Splet 12", "slv"),
        ("Splet 1.2", "Splet 2.1", "slv"),
        ("?", "!", "slv"),
    ],
)
def test_any_other_difference_makes_two_terms(one, other, language):
    assert terms.differences(one, other, language) is None
    assert terms.differences(other, one, language) is None


@pytest.mark.parametrize(
    ("one", "other", "score"),
    [
        ("Cankar, Ivan, 1876", "Иван Цанкар", 0.7),
        ("Pust", "Post", 0.7 * 0.75),
        ("Pust", "Pust maske", 0.7 * (8 / 14 + 1) / 2),  # the mean of the shared letters and the shared words
        ("Pust", "Krim", 0),
    ],
)
def test_a_rough_likeness_is_never_enough_for_a_match(one, other, score):
    assert terms.rough_likeness(one, other) == pytest.approx(score)


# The keys by which names are chosen for comparing.


@pytest.mark.parametrize(
    ("heading", "starts"),
    [
        ("Kosmač, Ciril, 1910-1980", ["kosma c"]),
        ("Novak Kos, Ana Marija Eva", ["novak a", "novak m", "kos a", "kos m"]),
        ("Van Gogh, Vincent", ["gogh v"]),
        ("Homer", ["homer  "]),
    ],
)
def test_a_persons_keys_join_the_start_of_each_surname_to_the_first_two_initials(heading, starts):
    assert keys.of_person(heading) == [*starts, keys.letters_key(heading)]


@pytest.mark.parametrize(
    "other", ["Ivan, Cankar", "Ivan Cankar", "Цанкар, Иван, 1876-1918", "Can Kar, Ivan", "Ivancankar"]
)
def test_names_with_the_same_letters_share_a_key(other):
    assert keys.letters_key(other) == keys.letters_key("Cankar, Ivan")
    assert keys.letters_key(other) != keys.letters_key("Cankar, Izidor")


@pytest.mark.parametrize(
    ("heading", "outline"),
    [
        ("Kosmač, Ciril", (("kosmac",), "ciril")),
        ("Van Gogh Kos, Ana Marija", (("gogh", "kos"), "ana")),
        ("Homer", (("homer",), "")),
    ],
)
def test_a_name_is_counted_by_its_main_surnames_and_first_forename(heading, outline):
    assert keys.outline(heading) == outline
