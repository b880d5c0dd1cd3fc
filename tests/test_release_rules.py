"""How the previous release of a thesaurus is read, what is kept of a vanished concept, and which dates follow."""

import pytest

from comarca_graph.errors import ComarcaError
from comarca_graph.graph.terms import PREFIXES, prefix_lines
from comarca_graph.records.dates import RecordDates
from comarca_graph.thesaurus.releases import (
    ReleasedResource,
    Statement,
    date_of_issue,
    dates_of,
    read_release,
    without_private_dates,
)

SCHEME = "https://example.org/sgc/"
CONCEPT = f"{SCHEME}1"
JANUARY, FEBRUARY, MARCH, APRIL = "2026-01-01", "2026-02-01", "2026-03-01", "2026-04-01"
DECIMAL, BOOLEAN = (f"<{PREFIXES['xsd']}{name}>" for name in ("decimal", "boolean"))
DEPRECATED = Statement("", "owl:deprecated", "true")


@pytest.fixture
def release(file):
    """Reads a release that is given in Turtle, in which `:1` is a concept of the scheme."""
    header = prefix_lines(PREFIXES | {"": SCHEME})
    return lambda turtle: read_release(file(header, turtle))


@pytest.mark.parametrize(
    ("written", "spelt"),
    [
        (f"<{PREFIXES['skos']}Concept>", "skos:Concept"),
        ("cm:Person", "cm:Person"),
        (f"<{PREFIXES['skos']}a/b>", f"<{PREFIXES['skos']}a/b>"),
        (f"<{PREFIXES['skos']}č>", f"<{PREFIXES['skos']}č>"),
        (":2", f"<{SCHEME}2>"),
        ("'Pust'", '"Pust"'),
        ("'Pust'@SL", '"Pust"@sl'),
        ("'Pust'@sr-latn", '"Pust"@sr-Latn'),
        ("14.5", "14.500000"),
        ('"+14.50"^^xsd:decimal', "14.500000"),
        ('"east"^^xsd:decimal', f'"east"^^{DECIMAL}'),
        ('"14.5"', '"14.5"'),
        ('"true"^^xsd:boolean', "true"),
        ("false", "false"),
        ('"yes"^^xsd:boolean', f'"yes"^^{BOOLEAN}'),
        ('"true"', '"true"'),
    ],
)
def test_a_value_is_spelt_alike_however_it_was_written(release, written, spelt):
    assert release(f":1 skos:note {written} .")[CONCEPT].statements == {Statement("", "skos:note", spelt)}


def test_blank_nodes_are_passed_over(release):
    read = release('[] skos:note "a" . :1 skos:note [] . :1 skos:note "b", "c" .')
    kept = {Statement("", "skos:note", '"b"'), Statement("", "skos:note", '"c"')}
    assert read == {CONCEPT: ReleasedResource(kept)}


def test_a_concepts_own_dates_are_kept_apart_as_days(release):
    read = release(f"""
        :1 dct:created "{JANUARY}T10:00:00Z"^^xsd:dateTime ; dct:modified "{FEBRUARY}"^^xsd:date .
        <{CONCEPT}#other-1> dct:created "{MARCH}" .
    """)
    assert read[CONCEPT].dates == {"dct:created": JANUARY, "dct:modified": FEBRUARY}
    assert read[CONCEPT].statements == {Statement("other-1", "dct:created", f'"{MARCH}"')}


@pytest.mark.parametrize(
    ("turtle", "issued"),
    [(f': dct:issued "{MARCH}" .', MARCH), (": a skos:ConceptScheme .", None), (f':1 dct:issued "{MARCH}" .', None)],
)
def test_the_date_of_issue_is_the_schemes(release, turtle, issued):
    assert date_of_issue(release(turtle), SCHEME) == issued


def test_a_concept_is_what_it_says_itself_and_not_what_its_other_headings_say(release):
    read = release(f"""
        :1 a skos:Concept ; owl:deprecated false . <{CONCEPT}#other-1> a cm:Person ; owl:deprecated true .
        :2 owl:deprecated true .
    """)
    assert read[CONCEPT].is_a("skos:Concept")
    assert not read[CONCEPT].is_a("cm:Person")
    assert not read[CONCEPT].is_deprecated
    assert read[f"{SCHEME}2"].is_deprecated


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("old.JSONLD", f'{{"@id": "{CONCEPT}", "@type": "{PREFIXES["skos"]}Concept"}}'),
        ("old.bak", f"<{CONCEPT}> a <{PREFIXES['skos']}Concept> ."),
        ("old.ttl", f"\ufeff<{CONCEPT}> a <{PREFIXES['skos']}Concept> ."),
    ],
)
def test_the_extension_tells_the_syntax_and_turtle_is_the_default(file, name, content):
    assert read_release(file(content, name=name))[CONCEPT].is_a("skos:Concept")


def test_a_release_that_cannot_be_read_is_named(file, tmp_path):
    with pytest.raises(ComarcaError, match=r"absent\.ttl: cannot read: "):
        read_release(tmp_path / "absent.ttl")
    with pytest.raises(ComarcaError, match=r"old\.ttl: cannot be read as a thesaurus in Turtle"):
        read_release(file("250 ## $aPust", name="old.ttl"))


@pytest.mark.parametrize(
    ("turtle", "is_kept", "is_kept_when_bare"),
    [
        (":1 a cm:Person", True, True),
        (':1 skos:notation "1"', True, True),
        (':1 skos:prefLabel "Kos"', True, True),
        (":1 skos:inScheme :", True, True),
        (":1 dct:isReplacedBy :2", True, True),
        (':1 skos:altLabel "Kos"', True, False),
        (":1 skos:closeMatch <https://other.example/2>", True, False),
        (f":1 cm:otherHeading <{CONCEPT}#other-1>", True, False),
        (f'<{CONCEPT}#other-1> skos:prefLabel "Kos"', True, False),
        (":1 skos:broader :2", False, False),
        (":1 cm:pseudonym :2", False, False),
        (":1 skos:topConceptOf :", False, False),
        (":1 skos:member <https://other.example/2>", False, False),
        (":1 skos:broadMatch <https://other.example/2>", False, False),
        (":1 skos:narrowMatch <https://other.example/2>", False, False),
        (":1 skos:relatedMatch <https://other.example/2>", False, False),
    ],
)
def test_a_vanished_concept_leaves_the_hierarchy_and_a_bare_one_keeps_only_its_name(
    release, turtle, is_kept, is_kept_when_bare
):
    before = release(f"{turtle} .")[CONCEPT]
    for bare, keeps in ((False, is_kept), (True, is_kept_when_bare)):
        kept = before.statements if keeps else set()
        assert before.as_deprecated(SCHEME, bare=bare) == {DEPRECATED, *kept}


def labels(*values):
    return {Statement("", "skos:prefLabel", value) for value in values}


@pytest.mark.parametrize(
    ("published", "kept"),
    [
        ([], []),
        (['"Kos, Ana, 1950-"@sl'], ['"Kos, Ana, 1950-"@sl']),
        (['"Kos, Ana, 1950-"@sl', '"Kos, Anna, 1950-"@de'], ['"Kos, Ana, 1950-"@sl', '"Kos, Anna, 1950-"@de']),
        (['"Kos, Ana"@sl', '"Kos, Anna, 1950-"@de'], ['"Kos, Ana"@sl', '"Kos, Anna"@de']),
        (['"Kos, Ana, 1950-"', '"Kos, Ana, 3.4.1950-"@sr-Latn'], ['"Kos, Ana"', '"Kos, Ana"@sr-Latn']),
        ([r'"Kos, \"Ana\", 1950-"@sl', '"Kos"@de'], [r'"Kos, \"Ana\""@sl', '"Kos"@de']),
        (['"Kos\tAna"@sl'], ['"Kos\tAna"@sl']),
    ],
)
def test_a_vanished_person_keeps_dates_only_if_every_label_has_the_same(published, kept):
    assert without_private_dates({DEPRECATED, *labels(*published)}) == {DEPRECATED, *labels(*kept)}


def test_a_replaced_person_keeps_no_dates():
    replaced = Statement("", "dct:isReplacedBy", f"<{SCHEME}2>")
    assert without_private_dates({replaced, *labels('"Kos, Ana, 1950-"@sl')}) == {replaced, *labels('"Kos, Ana"@sl')}


def test_a_label_that_is_no_text_shows_no_dates():
    assert labels('"Kos, Ana"@sl') < without_private_dates(labels('"Kos, Ana, 1950-"@sl', "<https://other.example/2>"))


@pytest.mark.parametrize(
    ("own", "issued", "dates"),
    [
        ((None, None), MARCH, (MARCH, MARCH)),
        ((None, None), None, (None, None)),
        ((JANUARY, None), MARCH, (JANUARY, JANUARY)),
        ((APRIL, None), MARCH, (APRIL, APRIL)),
        ((JANUARY, FEBRUARY), MARCH, (JANUARY, FEBRUARY)),
        ((None, FEBRUARY), MARCH, (FEBRUARY, FEBRUARY)),
        ((None, APRIL), MARCH, (MARCH, APRIL)),
        ((None, FEBRUARY), None, (None, FEBRUARY)),
    ],
)
def test_a_new_concept_has_its_records_dates_or_else_the_releases(own, issued, dates):
    assert dates_of(RecordDates(*own), None, is_changed=False, issued=issued, issued_before=JANUARY) == dates


@pytest.mark.parametrize(
    ("own", "is_changed", "dates"),
    [
        ((None, None), False, (JANUARY, FEBRUARY)),
        ((None, None), True, (JANUARY, APRIL)),
        ((None, MARCH), False, (JANUARY, MARCH)),
        ((None, MARCH), True, (JANUARY, MARCH)),
        ((None, FEBRUARY), True, (JANUARY, APRIL)),  # the record's date does not account for this change
        ((None, JANUARY), False, (JANUARY, FEBRUARY)),
        (("2020-01-01", None), False, ("2020-01-01", FEBRUARY)),
        ((FEBRUARY, None), False, (JANUARY, FEBRUARY)),
    ],
)
def test_a_published_concept_is_never_created_later_nor_modified_earlier(own, is_changed, dates):
    before = ReleasedResource(dates={"dct:created": JANUARY, "dct:modified": FEBRUARY})
    assert dates_of(RecordDates(*own), before, is_changed=is_changed, issued=APRIL, issued_before=MARCH) == dates


def test_a_change_does_not_take_back_a_later_date():
    before = ReleasedResource(dates={"dct:created": JANUARY, "dct:modified": APRIL})
    assert dates_of(RecordDates(), before, is_changed=True, issued=MARCH, issued_before=None) == (JANUARY, APRIL)


@pytest.mark.parametrize(
    ("own", "issued_before", "dates"),
    [((None, None), MARCH, (MARCH, MARCH)), ((None, None), None, (None, None)), ((None, MARCH), None, (None, MARCH))],
)
def test_a_concept_that_was_published_without_dates_has_that_of_its_release(own, issued_before, dates):
    before = ReleasedResource()
    assert dates_of(RecordDates(*own), before, is_changed=False, issued=APRIL, issued_before=issued_before) == dates
