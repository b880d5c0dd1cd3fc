"""Each rule by which a cure is written, doubted or refused, before any trial. A cure with no advice is a sure one."""

from contextlib import closing

import pytest
from cases import body, link, person, reading_of, record, topic, unimarc

from comarca_graph.records.authority import Authority
from comarca_graph.records.model import Field, Record
from comarca_graph.repairs.draft_builder import DraftBuilder, audit_batch_of
from comarca_graph.repairs.edits import Cure, Edit, Tie, applied
from comarca_graph.repairs.format_cures import add_cures, grave_shape_findings
from comarca_graph.repairs.review import Review

A, B, C = topic(1, "A"), topic(2, "B"), topic(3, "C")
ID_IN_DOUBT = "the ID may be what is wrong"
LACKS_A_SUBFIELD = "the field or the heading has a subfield that the other lacks"


def rules(names, rows):
    """Parametrizes a test with rows, each under the rule that it states."""
    return pytest.mark.parametrize(names, list(rows.values()), ids=list(rows))


def a(*fields):
    """Record 1, a topic with these fields."""
    return topic(1, "A", *fields)


def name(target, code, text):
    return link(target, code, text, "500")


def gone(id, heading, by, *fields):
    return topic(id, heading, *fields, status="d", by=by)


def replacing(field, tag=None):
    return f"in 1, replace the {tag or field[:3]} with: {field}"


@pytest.fixture
def authorities(file):
    return lambda *records, **options: list(map(Authority, reading_of(file(*records), **options).records()))


@pytest.fixture
def review(authorities):
    """Gives the review of some records. A record's node is its place among them, from 0."""
    with closing(DraftBuilder()) as builder:

        def review_of(*records):
            builder.add(audit_batch_of(authorities(*records)))
            (draft,) = builder.drafts()
            return Review(draft)

        yield review_of


@pytest.fixture
def cures(review):
    """Gives the words of the cure for each finding of a check in the first record, or None where it has no cure."""

    def cures_of(check, records):
        reviewed = review(*records)
        found = [each.cure for each in reviewed.findings([check]) if each.fault.node == 0]
        return [cure and cure.describe(reviewed.draft.index) for cure in found]

    return cures_of


B_AT_2 = replacing("550 ## $3 2 $5 z $a B")
C_AT_3 = replacing("550 ## $3 3 $5 z $a C")
TO_B, TO_OLD = a(link(2, "z", "B")), a(link(2, "z", "Old"))
IN_TWO_SCRIPTS = record(2, "250 ## $7ba $aPust", "250 ## $7ca $aПуст")


@rules(
    ("records", "cure"),
    {
        "a variant is a name of the record": ([TO_OLD, topic(2, "B", "450 ## $aOld")], B_AT_2),
        "so is the heading of a record that it replaced": ([TO_OLD, B, gone(3, "Old", "2")], B_AT_2),
        "a link without a text gets one": ([a("550 ## $32 $5z"), B], B_AT_2),
        "the link's own record is no rival": ([a(link(2, "z", "A")), topic(2, "B", "450 ## $aA")], B_AT_2),
        "an unknown text": ([TO_OLD, B], f'{ID_IN_DOUBT}; if 2 "B" is meant, {B_AT_2}'),
        "another record's heading": (
            [a(link(2, "z", "C")), B, C],
            f'{ID_IN_DOUBT}; if 3 "C" is meant, {C_AT_3}',
        ),
        "another record's heading goes before the target's variant": (
            [a(link(2, "z", "C")), topic(2, "B", "450 ## $aC"), C],
            f'{ID_IN_DOUBT}; if 3 "C" is meant, {C_AT_3}',
        ),
        "another record's variant": (
            [TO_OLD, B, topic(3, "C", "450 ## $aOld")],
            f'{ID_IN_DOUBT}; if 3 "C" is meant, {C_AT_3}',
        ),
        "a variant of both": (
            [TO_OLD, topic(2, "B", "450 ## $aOld"), topic(3, "C", "450 ## $aOld")],
            f'{ID_IN_DOUBT}; the text fits 3 "C" too; if 2 "B" is meant, {B_AT_2}',
        ),
        "a variant of two others": (
            [TO_OLD, B, topic(4, "D", "450 ## $aOld"), topic(3, "C", "450 ## $aOld")],
            f'{ID_IN_DOUBT}; the text fits 3 "C", 4 "D"; if 2 "B" is meant, {B_AT_2}',
        ),
        "a deleted rival stands for its replacement": (
            [TO_OLD, B, C, gone(4, "Old", "3")],
            f'{ID_IN_DOUBT}; the text fits 4 "Old"; if 3 "C" is meant, {C_AT_3}',
        ),
        "but not if that is the link's own record": (
            [TO_OLD, B, gone(4, "Old", "1")],
            f'{ID_IN_DOUBT}; the text fits 4 "Old"; if 2 "B" is meant, {B_AT_2}',
        ),
        "nor if it was split": (
            [TO_OLD, B, C, topic(5, "E"), topic(4, "Old", status="r", by="3, 5")],
            f'{ID_IN_DOUBT}; the text fits 4 "Old"; if 2 "B" is meant, {B_AT_2}',
        ),
        "the text goes where it began, and other subfields stay": (
            [a("550 ## $5z $aOld $9slv $xSub $32"), topic(2, "B $yY", "450 ## $aOld $xSub")],
            replacing("550 ## $5 z $a B $y Y $9 slv $3 2"),
        ),
        "a subdivision that the heading would lose": (
            [a(link(2, "z", "Old $xSub")), topic(2, "B", "450 ## $aOld $xSub")],
            f'{ID_IN_DOUBT}; if 2 "B" is meant, {B_AT_2}',
        ),
        "a subfield that is not known": (
            [a(link(2, "z", "Old $kMore")), topic(2, "B", "450 ## $aOld")],
            f'{ID_IN_DOUBT}; if 2 "B" is meant, {B_AT_2} $k More',
        ),
        "nothing but a subfield that is not known": (
            [a("550 ## $32 $5z $kMore"), B],
            f'{ID_IN_DOUBT}; if 2 "B" is meant, {replacing("550 ## $3 2 $5 z $k More $a B")}',
        ),
        "a topic keeps its indicators": ([a("550 1# $32 $5z"), record(2, "250 2# $aB")], B_AT_2.replace("##", "1#")),
        "a person's name brings its indicators": (
            [a("500 #1 $32 $5z"), record(2, "200 #0 $aB")],
            replacing("500 #0 $3 2 $5 z $a B"),
        ),
        "unless they are blank": (
            [a("500 #1 $32 $5z"), record(2, "200 ## $aB")],
            replacing("500 #1 $3 2 $5 z $a B"),
        ),
        "a parallel link is refreshed too": (
            [person(1, "A", "700 #1 $32 $aKos"), person(2, "Kos $f1950-")],
            replacing("700 #1 $3 2 $a Kos $f 1950-"),
        ),
        "a parallel link gets a new ID in its $3": (
            [person(1, "A", "700 #1 $32 $aC"), person(2, "B"), person(3, "C")],
            f'{ID_IN_DOUBT}; if 3 "C" is meant, {replacing("700 #1 $3 3 $a C")}',
        ),
        "the declared script decides": (
            [a("550 ## $32 $7ca"), IN_TWO_SCRIPTS],
            replacing("550 ## $3 2 $7 ca $a Пуст"),
        ),
        "a heading without $7 is in its record's script": (
            [a("550 ## $32 $7ba"), B],
            replacing("550 ## $3 2 $7 ba $a B"),
        ),
        "no heading in the declared script": (
            [a("550 ## $32 $7ca"), B],
            """link to 2 "B", whose heading cannot be copied in this field's script or form""",
        ),
        "with no $7 the first letter decides": (
            [a(link(2, "z", "1 Ж Pust")), record(2, "250 ## $a1 Pust", "250 ## $a1 Ю", "450 ## $a1 Ж Pust")],
            replacing("550 ## $3 2 $5 z $a 1 Ю"),
        ),
        "a text without letters is Latin": (
            [a(link(2, "z", "1848")), record(2, "250 ## $aЮ 1848", "250 ## $aB", "450 ## $a1848")],
            B_AT_2,
        ),
        "with no heading in its alphabet a link takes any": (
            [a(link(2, "z", "Ж")), topic(2, "B", "450 ## $aЖ")],
            B_AT_2,
        ),
        "an empty link takes the first heading": (
            [a("550 ## $32"), record(2, "250 ## $aЮ", "250 ## $aB")],
            replacing("550 ## $3 2 $a Ю"),
        ),
        "the likest of several headings": (
            [a(link(2, "z", "B (x)")), record(2, "250 ## $aOther", "250 ## $aB")],
            B_AT_2,
        ),
        "only the stale script is rewritten": (
            [a("550 ## $32 $7ba $aPust", "550 ## $32 $7ca $aПуст (x)"), IN_TWO_SCRIPTS, topic(3, "Pust")],
            replacing("550 ## $3 2 $7 ca $a Пуст"),
        ),
        "the second script can be in doubt alone": (
            [a("550 ## $32 $7ba $aPust (x)", "550 ## $32 $7ca $aЖ"), IN_TWO_SCRIPTS],
            f'{ID_IN_DOUBT}; if 2 "Pust" is meant, {replacing("550 ## $3 2 $7 ba $a Pust")}; '
            + replacing("550 ## $3 2 $7 ca $a Пуст"),
        ),
        "the first script says which record is offered": (
            [a("550 ## $32 $7ba $aC", "550 ## $32 $7ca $aПуст"), IN_TWO_SCRIPTS, C, topic(4, "D", "450 ## $aC")],
            f'{ID_IN_DOUBT}; the text fits 3 "C", 4 "D"; if 3 "C" is meant, '
            """link to 3 "C", whose heading cannot be copied in this field's script or form""",
        ),
        "a link with another code is another link": ([a(link(2, "z", "B (x)"), link(2, "g", "B")), B], B_AT_2),
        "a stale copy of a link is to be removed": (
            [a(link(2, "z", "B (x)"), link(2, "z", "B")), B],
            'two fields give the link to 2 "B", remove from 1: 550 ## $3 2 $5 z $a B (x)',
        ),
        "of several stale copies the last": (
            [a(link(2, "z", "B (x)"), link(2, "z", "B (y)"), link(2, "z", "B (z)")), B],
            'two fields give the link to 2 "B", remove from 1: 550 ## $3 2 $5 z $a B (z)',
        ),
        "an ID that two records have is not written": (
            [a(link(2, "z", "B (x)")), B, topic(2, "Other")],
            "first settle which record has the ID 2",
        ),
        "a heading with an invisible character is not copied": (
            [a("550 ## $32"), topic(2, "Pu\u00adst")],
            "first correct the characters in the heading of 2: Pu<U+00AD>st",
        ),
        "a link with an unknown tag is left to an editor": (
            [a("519 ## $32"), B],
            f'2 "B" is of another type; if it is meant, {replacing("550 ## $3 2 $a B", "519")}',
        ),
        "a heading with an unknown tag is not copied": (
            [unimarc(1, "250 ## $aA", "550 ## $32"), unimarc(2, "219 ## $aB")],
            'compare the link with 2 "B" yourself: the subfields of a 219 are not known to comarca',
        ),
        "a name in a role keeps its tag": (
            [unimarc(1, "250 ## $aA", "501 #1 $32"), unimarc(2, "200 #1 $aB")],
            replacing("501 #1 $3 2 $a B"),
        ),
        "embedded fields are not copied": (
            [unimarc(1, "250 ## $aA", "540 ## $32"), unimarc(2, "240 ## $1200 1 $aB")],
            """link to 2 "B", whose heading cannot be copied in this field's script or form""",
        ),
    },
)
def test_a_stale_heading(cures, records, cure):
    assert cures("stale-heading", records) == [cure]


@pytest.mark.parametrize(
    ("language", "headings", "chosen"),
    [
        ("freger", ["$8frefre $aB", "$8fregem $aC", "$8engger $aD"], "D"),
        ("freger0", ["$8frefre $aB", "$8freger $aD"], "D"),
        ("freger", ["$8frefre $aB", "$aD"], "D"),
        ("freger", ["$8frefre $aB", "$8freeng $aD"], "B"),
        ("freger", ["$8frefre $aB", "$8freper $aC", "$8freger $aD"], "D"),
        ("fre", ["$8frefre $aB", "$aD"], "B"),
    ],
)
def test_a_link_takes_the_heading_in_its_language_if_there_is_one(cures, language, headings, chosen):
    records = [unimarc(1, "250 ## $aA", f"550 ## $32 $8{language}"), unimarc(2, *(f"250 ## {h}" for h in headings))]
    assert cures("stale-heading", records) == [replacing(f"550 ## $3 2 $8 {language} $a {chosen}")]


@rules(
    ("text", "target", "is_sure"),
    {
        "it lacks the death": ("Kos $bAna $f1913-", person(2, "Kos $bAna $f1913-1993"), True),
        "it has more dates": ("Kos $bAna $f1913-1993", person(2, "Kos $bAna"), True),
        "another year": ("Kos $bAna $f1914-", person(2, "Kos $bAna $f1913-"), False),
        "another diacritic": ("Koza $bAna", person(2, "Koža $bAna"), False),
        "no forename": ("Kos", person(2, "Kos $bAna"), False),
        "another addition": ("Kos $bAna $cpesnica", person(2, "Kos $bAna $cslikarka"), False),
        "an addition spelt otherwise": ("Kos $bAna $cigralka", person(2, "Kos $bAna $cigrálka"), False),
        "only it marks a namesake": ("Kos $bJan $cml.", person(2, "Kos $bJan"), False),
        "only the heading marks a namesake": ("Kos $bJan", person(2, "Kos $bJan $cml."), True),
        "dates that are not understood": ("Kos $bAna $fnekoč", person(2, "Kos $bAna"), False),
        "each lacks something": ("Kos $bAna $cpesnica", person(2, "Kos $bAna $f1950-"), False),
        "the coded dates agree": ("Kos $bAna $f1913-", person(2, "Kos $bAna", "190 11 $a1913"), True),
        "the coded dates contradict": ("Kos $bAna $f1913-", person(2, "Kos $bAna", "190 11 $a1950"), False),
        "they contradict the heading as much": ("Kos $f1913-", person(2, "Kos $cdr. $f1913-", "190 11 $a1950"), True),
        "it fits a second heading": ("Kos $f1913-", person(2, "Bor", "200 #1 $aKos"), True),
        "a thing's heading is no person's": ("Kos $f1913-", person(2, "Bor", "250 ## $aKos"), False),
        "it is exactly a variant": ("Bor $bAna", person(2, "Kos $bAna", "400 #1 $aBor $bAna"), True),
        "it only fits a variant": ("Bor $bAna", person(2, "Kos $bAna", "400 #1 $aBor $bAna $f1913-"), False),
    },
)
def test_a_text_is_rewritten_only_if_it_is_clearly_a_name_of_the_record(review, text, target, is_sure):
    (stale,) = review(person(1, "A", name(2, "z", text)), target).findings(["stale-heading"])
    assert (stale.cure.is_sure, stale.cure.doubts_the_id) == (is_sure, not is_sure)


def test_a_heading_of_another_type_does_not_hide_the_next(review):
    target = unimarc(2, "200 #1 $aBor", "250 ## $aLip", "200 #1 $aKos")
    (stale,) = review(unimarc(1, "250 ## $aA", name(2, "z", "Kos $f1913-")), target).findings(["stale-heading"])
    assert stale.cure.is_sure


def test_a_replaced_namesake_is_a_rival(cures):
    namesake = person(3, "Kos $f1850-", status="d", by="2")
    (cure,) = cures("stale-heading", [person(1, "A", name(2, "z", "Kos")), person(2, "Kos $f1950-"), namesake])
    assert cure.startswith(f'{ID_IN_DOUBT}; the text fits 3 "Kos, 1850-" too; if 2 "Kos, 1950-" is meant')


def test_a_crowd_of_rivals_is_not_listed_whole(cures):
    rivals = [topic(id, f"R{id}", "450 ## $aOld") for id in range(3, 16)]
    (cure,) = cures("stale-heading", [TO_OLD, B, *rivals])
    assert cure.endswith(f'7 "R7", ... (7 more) and others; if 2 "B" is meant, {B_AT_2}')


def test_a_crowd_of_earlier_records_may_hide_a_rival(cures):
    earlier = [gone(id, "Old", "2") for id in range(3, 16)]
    doubt = "there are too many records with these words to rule them all out"
    assert cures("stale-heading", [TO_OLD, B, *earlier]) == [f'{ID_IN_DOUBT}; {doubt}; if 2 "B" is meant, {B_AT_2}']


def test_a_doubtful_link_could_mean_its_rivals_and_their_replacements(review):
    records = [TO_OLD, B, topic(3, "C", "450 ## $aOld"), gone(4, "Old", "5"), topic(5, "E"), topic(6, "F")]
    (stale,) = review(*records).findings(["stale-heading"])
    assert set(stale.cure.could_mean) == {1, 2, 3, 4}


B_NOW_C = gone(2, "B", "3")


@rules(
    ("records", "cure"),
    {
        "it gets the replacement's ID and heading": ([TO_B, B_NOW_C, C], C_AT_3),
        "its text may fit the deleted heading": ([a(link(2, "z", "B (x)")), B_NOW_C, C], C_AT_3),
        "or the new one": ([a(link(2, "z", "C (x)")), B_NOW_C, C], C_AT_3),
        "an unknown text": ([TO_OLD, B_NOW_C, C], f'{ID_IN_DOUBT}; if 3 "C" is meant, {C_AT_3}'),
        "a split record": ([TO_B, topic(2, "B", status="r", by="3, 4"), C, topic(4, "D")], None),
        "no replacement": ([TO_B, topic(2, "B", status="d")], None),
        "two deleted records with one ID": ([TO_B, B_NOW_C, B_NOW_C, C], None),
        "a 990 stays": ([a("990 ## $n2"), B_NOW_C, C], None),
        "its own record is the replacement": (
            [TO_B, gone(2, "B", "1")],
            "this record is itself the replacement, remove from 1: 550 ## $3 2 $5 z $a B",
        ),
        "the replacement is another person": (
            [person(1, "A", name(2, "z", "Kos")), person(2, "Kos $r1", status="d", by="3"), person(3, "Kos $r2")],
            'first check the replacement: 3 "Kos" has another researcher code',
        ),
        "the replacement is of another type": (
            [TO_B, B_NOW_C, body(3, "C")],
            f'3 "C" is of another type; if it is meant, {replacing("510 02 $3 3 $5 z $a C", "550")}',
        ),
        "the replacement has no heading": ([TO_B, B_NOW_C, topic(3, "")], "first give 3 an ID and a heading"),
        "its variants are its names all the same": (
            [TO_OLD, B_NOW_C, topic(3, "", "450 ## $aOld")],
            "first give 3 an ID and a heading",
        ),
        "but not one with a subdivision to lose": (
            [a(link(2, "z", "Old $xSub")), B_NOW_C, topic(3, "", "450 ## $aOld $xSub")],
            f"{ID_IN_DOUBT}; if 3 is meant, first give 3 an ID and a heading",
        ),
        "the record has that link already": (
            [a(link(2, "z", "B"), link(3, "z", "C")), B_NOW_C, C],
            'the record links to 3 "C" already, remove from 1: 550 ## $3 2 $5 z $a B',
        ),
        "so has a record of a person": (
            [person(1, "A", name(2, "z", "B"), name(3, "z", "C")), person(2, "B", status="d", by="3"), person(3, "C")],
            'the record links to 3 "C" already, remove from 1: 500 #1 $3 2 $5 z $a B',
        ),
        "a link with another code is not that link": ([a(link(2, "z", "B"), link(3, "g", "C")), B_NOW_C, C], C_AT_3),
        "nor is a parallel link": (
            [person(1, "A", name(2, "", "B"), "700 #1 $33 $aB"), person(2, "B", status="d", by="3"), person(3, "B")],
            replacing("500 #1 $3 3 $a B"),
        ),
        "a text that is right stays as it was typed": (
            [a("550 ## $5z $ac $32"), B_NOW_C, C],
            replacing("550 ## $5 z $a c $3 3"),
        ),
        "a merged record may be gone": (
            [unimarc(1, "250 ## $aA", link(2, "z", "C")), unimarc(3, "035 ## $a2 $9sudoc", "250 ## $aC")],
            C_AT_3,
        ),
        "a field of an unknown tag is left to an editor": (
            [a("519 ## $32 $aC"), B_NOW_C, C],
            f"the subfields of a 519 are not known to comarca; if they agree, {replacing('519 ## $3 3 $a C')}",
        ),
        "which adds nothing to another doubt": (
            [a("519 ## $32 $aC"), gone(2, "B", "1")],
            "this record is itself the replacement, remove from 1: 519 ## $3 2 $a C",
        ),
    },
)
def test_a_link_to_a_deleted_record(cures, records, cure):
    assert cures("link-to-deleted", records) == [cure]


@pytest.mark.parametrize(
    ("field", "mended"),
    [
        ("550 ## $92 $aC", "550 ## $9 3 $a C"),
        ("550 ## $3777 $92 $aC", "550 ## $3 777 $9 3 $a C"),
        ("550 ## $32 $aC", "550 ## $3 3 $a C"),
    ],
)
def test_a_new_id_goes_where_the_link_had_its_id(cures, field, mended):
    with_a_koha_link = unimarc(3, "035 ## $a2 $9sudoc", "250 ## $aC", "550 ## $91 $aA")
    assert cures("link-to-deleted", [unimarc(1, "250 ## $aA", field), with_a_koha_link]) == [replacing(mended)]


WAITING = a("950 ## $2lc $3sh1 $5z $aB")
NUMBERED = "450 ## $2lc $3sh1 $aBee"
FROM_950 = replacing("550 ## $3 2 $5 z $a B", "950")


@rules(
    ("records", "cure"),
    {
        "number and name agree": ([WAITING, topic(2, "B", NUMBERED)], FROM_950),
        "the name is the other system's": ([a("950 ## $2lc $3sh1 $5z $aBee"), topic(2, "B", NUMBERED)], FROM_950),
        "its text has no subfields to lose": (
            [a("950 ## $2lc $3sh1 $5z $aBee--Sub"), topic(2, "B", f"{NUMBERED} $xSub")],
            FROM_950,
        ),
        "it needs no code": (
            [a("950 ## $2lc $3sh1 $aB"), topic(2, "B", NUMBERED)],
            replacing("550 ## $3 2 $a B", "950"),
        ),
        "its text is read as its target's kind of name": (
            [a("950 ## $2lc $3sh1 $5z $aKos, Ana"), person(2, "Kos $bAna $f1950-", NUMBERED)],
            replacing("500 #1 $3 2 $5 z $a Kos $b Ana $f 1950-", "950"),
        ),
        "only the name": ([WAITING, B], f'only the name agrees; if 2 "B" is meant, {FROM_950}'),
        "only the number": (
            [a("950 ## $2lc $3sh1 $5z $aC"), topic(2, "B", NUMBERED), C],
            f'only the number agrees; if 2 "B" is meant, {FROM_950}',
        ),
        "a rival": (
            [WAITING, topic(2, "B", NUMBERED), topic(3, "B (x)")],
            f'the text fits 3 "B (x)" too; if 2 "B" is meant, {FROM_950}',
        ),
        "an unknown code": (
            [a("950 ## $2lc $3sh1 $5q $aB"), topic(2, "B", NUMBERED)],
            f"with a valid $5, {replacing('550 ## $3 2 $5 q $a B', '950')}",
        ),
        "two matches": ([WAITING, B, topic(3, "B")], "replace it with a 5XX for the right one"),
        "a match without an ID": (
            [WAITING, topic(None, "B")],
            'first give a record without an ID "B" an ID and a heading',
        ),
        "the link is there": (
            [a(link(2, "z", "B"), "950 ## $5z $aB"), B],
            'the record links to 2 "B" already, remove from 1: 950 ## $5 z $a B',
        ),
        "no heading in its script": ([a("950 ## $7ca $aB"), B], 'replace it with a 5XX for 2 "B"'),
    },
)
def test_a_950_whose_record_exists(cures, records, cure):
    assert cures("linkable-950", records) == [cure]


UNLINKED = a("550 ## $5z $aB")
PUST, PUST_IN_CYRILLIC = "550 ## $7ba $aPust", "550 ## $7ca $aПуст"
PUST_AT_2 = replacing("550 ## $3 2 $7 ba $a Pust")


@rules(
    ("records", "cure"),
    {
        "it gets the ID": ([UNLINKED, B], B_AT_2),
        "no record has the heading": ([UNLINKED, C], None),
        "two have it": ([UNLINKED, B, topic(3, "B")], None),
        "the ID is not that record's alone": ([UNLINKED, B, topic(2, "C")], "first settle which record has the ID 2"),
        "another system's heading": (
            [a("550 ## $2lc $aB"), B],
            f"""the heading is another system's; if 2 "B" is meant, {replacing("550 ## $3 2 $2 lc $a B")}""",
        ),
        "the tags differ": (
            [unimarc(1, "250 ## $aA", "501 #1 $aB"), unimarc(2, "200 #1 $aB")],
            f'the tags differ; if 2 "B" is meant, {replacing("501 #1 $3 2 $a B")}',
        ),
        "its own heading": (
            [topic(1, "B", "550 ## $5z $aB"), B],
            f'this record has that heading too; if 2 "B" is meant, {B_AT_2}',
        ),
        "its own heading, of another type": ([record(1, "215 ## $aB", "550 ## $5z $aB"), B], B_AT_2),
        "a rival": ([UNLINKED, B, topic(3, "B (x)")], f'the text fits 3 "B (x)" too; if 2 "B" is meant, {B_AT_2}'),
        "an unknown subfield": (
            [a("550 ## $5z $aB $kMore"), B],
            f'{LACKS_A_SUBFIELD}; if 2 "B" is meant, {B_AT_2} $k More',
        ),
        "both scripts get the ID": (
            [a(PUST, PUST_IN_CYRILLIC), IN_TWO_SCRIPTS],
            f"{PUST_AT_2}; {replacing('550 ## $3 2 $7 ca $a Пуст')}",
        ),
        "the link is there": (
            [a("550 ## $5z $aB", link(2, "z", "B")), B],
            'the record links to 2 "B" already, remove from 1: 550 ## $5 z $a B',
        ),
        "it is there in another script": ([a("550 ## $32 $7ca $aПуст", PUST), IN_TWO_SCRIPTS], PUST_AT_2),
        "it is there in the same script": (
            [a("550 ## $32 $7ba $aPust", PUST), IN_TWO_SCRIPTS],
            'the record links to 2 "Pust" already, remove from 1: 550 ## $7 ba $a Pust',
        ),
        "it is there with no script": (
            [a("550 ## $32 $aPust", PUST), IN_TWO_SCRIPTS],
            'the record links to 2 "Pust" already, remove from 1: 550 ## $7 ba $a Pust',
        ),
        "only the link that is there has a script": (
            [a("550 ## $32 $7ca $aПуст", "550 ## $aPust"), IN_TWO_SCRIPTS],
            'the record links to 2 "Pust" already, remove from 1: 550 ## $a Pust',
        ),
        "Koha has its IDs in $9": (
            [unimarc(1, "250 ## $aA", "550 ## $aB"), unimarc(2, "250 ## $aB", "550 ## $91 $aA")],
            replacing("550 ## $9 2 $a B"),
        ),
        "in a link to a place too": (
            [unimarc(1, "250 ## $aA", "515 ## $aB"), unimarc(2, "215 ## $aB", "550 ## $91 $aA")],
            replacing("515 ## $9 2 $a B"),
        ),
        "BnF has only the digits": (
            [unimarc("FRBNF11111111", "250 ## $aA", "550 ## $aB"), unimarc("FRBNF22222222", "250 ## $aB")],
            "in FRBNF11111111, replace the 550 with: 550 ## $3 22222222 $a B",
        ),
        "COMARC has the whole ID": (
            [topic("FRBNF11111111", "A", "550 ## $aB"), topic("FRBNF22222222", "B")],
            "in FRBNF11111111, replace the 550 with: 550 ## $3 FRBNF22222222 $a B",
        ),
    },
)
def test_a_heading_without_an_id(cures, records, cure):
    assert cures("unlinked-heading", records) == [cure]


@pytest.mark.parametrize(
    "others", [["550 ## $aПуст"], ["550 ## $5g $7ba $aC", "550 ## $5g $7ca $aПуст"]], ids=["no twin", "another's twin"]
)
def test_only_a_fields_own_twin_gets_the_id_with_it(cures, others):
    assert cures("unlinked-heading", [a(PUST, *others), IN_TWO_SCRIPTS])[0] == PUST_AT_2


@pytest.mark.parametrize(
    ("text", "other_headings", "is_sure"),
    [
        ("Kos $bJan", [], False),
        ("Kos $bJan $f1950-", [], True),
        ("Kos $bJan $cpesnik", [], True),
        ("Kos $bJan $cml.", [], True),
        ("Pij $dX", [], True),
        ("Kos $bJan", ["200 #1 $aКос $bЈан $f1950-"], True),
    ],
)
def test_a_bare_personal_name_may_be_a_namesakes(cures, text, other_headings, is_sure):
    (cure,) = cures("unlinked-heading", [person(1, "A", f"500 #1 $a{text}"), person(2, text, *other_headings)])
    assert cure.startswith("in 1, replace" if is_sure else "a bare name may be a namesake's; if 2 ")


@rules(
    ("records", "cure"),
    {
        "a record has its text": ([a(link(9, "z", "B")), B], f'2 "B" has this heading; if it is meant, {B_AT_2}'),
        "none has": ([a(link(9, "z", "B")), C], None),
    },
)
def test_a_broken_link(cures, records, cure):
    assert cures("broken-link", records) == [cure]


def test_a_link_that_is_right_in_another_database_is_not_pointed_elsewhere(authorities):
    with closing(DraftBuilder()) as builder:
        builder.add(audit_batch_of(authorities(a(name(9, "z", "B")), person(2, "B"), database="sgc")))
        builder.add(audit_batch_of(authorities(person(9, "B"), database="conor")))
        _, subjects = builder.drafts()
        assert [broken.cure for broken in Review(subjects).findings(["broken-link"])] == [None]


@rules(
    ("records", "cure"),
    {
        "the text agrees": (
            [TO_B, body(2, "B")],
            f"if only the tag is wrong, {replacing('510 02 $3 2 $5 z $a B', '550')}",
        ),
        "it is another record's": (
            [a(link(2, "z", "C")), body(2, "B"), C],
            f'{ID_IN_DOUBT}; if 3 "C" is meant, {C_AT_3}',
        ),
    },
)
def test_a_link_to_another_type(cures, records, cure):
    assert cures("wrong-target-type", records) == [cure]


BACK = "add to 2: 550 ## $3 1 $5 z $a A"
NAMESAKE = "a link between these records may mean the namesake 3 {}; check its ID"


@rules(
    ("records", "cure"),
    {
        "it is added": ([TO_B, B], BACK),
        "it has the inverse code": ([a(link(2, "h", "B")), B], "add to 2: 550 ## $3 1 $5 g $a A"),
        "it is there with another code": ([TO_B, topic(2, "B", link(1, "", "A"))], "make the two codes agree"),
        "a parallel one is not written": (
            [person(1, "A", "700 #1 $32 $aB"), person(2, "B")],
            "link back from 2 with a 700 $3 1",
        ),
        "the source shares its ID": ([TO_B, B, topic(1, "C")], "first settle which record has the ID 1"),
        "the target shares its ID": ([TO_B, B, topic(2, "C")], "first settle which record has the ID 2"),
        "it lacks only its ID": (
            [TO_B, topic(2, "B", "550 ## $5g $aA", "550 ## $5z $aA")],
            "the link back lacks only its $3, in 2, replace the 550 with: 550 ## $3 1 $5 z $a A",
        ),
        "it has a wrong ID": (
            [TO_B, topic(2, "B", link(9, "z", "A"), link(8, "z", "A"))],
            'first correct the ID or the code of 550 $3 9 "A" in 2, which names this record',
        ),
        "the target's namesake links here": (
            [TO_B, B, topic(3, "B", link(1, "z", "A")), topic(4, "B", link(1, "z", "A"))],
            NAMESAKE.format('"B"'),
        ),
        "the target links to the source's namesake": (
            [TO_B, topic(2, "B", link(3, "z", "A")), topic(3, "A")],
            NAMESAKE.format('"A"'),
        ),
        "a namesake that is linked both ways is no slip": (
            [TO_B, topic(2, "B", link(3, "z", "A")), topic(3, "A", link(2, "z", "B"))],
            BACK,
        ),
        "nor is one that is not linked": ([TO_B, B, topic(3, "A")], BACK),
        "another record has the name, however often": (
            [TO_B, B, topic(3, "C", "450 ## $aB", "450 ## $ab"), topic(4, "B")],
            f'3 "C", 4 "B" has or had this name too; if 2 "B" is meant, {BACK}',
        ),
        "the source's own name does not count": (
            [a("450 ## $aB", link(2, "z", "B")), B, topic(3, "C", "450 ## $aB")],
            f'3 "C" has or had this name too; if 2 "B" is meant, {BACK}',
        ),
        "nor does a record that the target replaced": ([TO_B, B, gone(3, "B", "2")], BACK),
        "nor does its parallel record": ([TO_B, topic(2, "B", "750 ## $33 $aB"), topic(3, "B")], BACK),
        "a stale text is another cure's business": ([a(link(2, "z", "C")), B, C], BACK),
        "an unknown subfield": ([a(link(2, "z", "B $kMore")), B], f'{LACKS_A_SUBFIELD}; if 2 "B" is meant, {BACK}'),
        "a rival that links here": (
            [TO_B, B, topic(3, "B (x)", link(1, "z", "A"))],
            f'3 "B (x)" fits the text too, and links here; if 2 is meant, {BACK}',
        ),
        "a rival that does not": ([TO_B, B, topic(3, "B (x)")], BACK),
        "a rival that is linked both ways": (
            [a(link(2, "z", "B"), link(3, "z", "B (x)")), B, topic(3, "B (x)", link(1, "z", "A"))],
            BACK,
        ),
        "one heading needs no $7": ([record(1, "250 ## $7ba $aA", link(2, "z", "B")), B], BACK),
        "the first heading of each script is written": (
            [record(1, "250 ## $aA", "250 ## $7ca $aЖ", "250 ## $7ca $aЮ", link(2, "z", "B")), B],
            f"{BACK}; add to 2: 550 ## $3 1 $5 z $7 ca $a Ж",
        ),
        "embedded fields are not copied": (
            [unimarc(1, "240 ## $1200 1 $aA", link(2, "z", "B")), unimarc(2, "250 ## $aB")],
            "link back from 2 with $5 z",
        ),
    },
)
def test_a_missing_link_back(cures, records, cure):
    assert cures("missing-reciprocal", records) == [cure]


def test_a_link_back_with_a_wrong_code_is_not_just_given_the_id(cures):
    (cure,) = cures("missing-reciprocal", [TO_B, topic(2, "B", "550 ## $5g $aA")])
    assert cure.startswith("first correct the ID or the code of 550")


@pytest.mark.parametrize(("earlier_records", "is_seen"), [(18, True), (19, False)])
def test_a_namesake_is_looked_for_among_the_first_twenty_bearers_of_a_name(cures, earlier_records, is_seen):
    earlier = [gone(id, "B", "2") for id in range(10, 10 + earlier_records)]
    (cure,) = cures("missing-reciprocal", [TO_B, B, *earlier, topic(3, "B")])
    assert cure.startswith('3 "B" has or had this name too') == is_seen


OF_ONE_AUTHOR = "if the two are pseudonyms of one author, "
SEVERAL = "the pseudonym has several real names; if it is not shared ($5 l), "


@rules(
    ("own_links", "targets_links", "advice"),
    {
        "a real name": ([name(2, "f", "B")], [], ""),
        "two real names": ([name(2, "f", "B"), name(3, "f", "C")], [], SEVERAL),
        "a second real name without an ID": ([name(2, "f", "B"), "500 #1 $5f $aD"], [], SEVERAL),
        "one real name in two spellings": ([name(2, "f", "B"), name(2, "f", "Б")], [], ""),
        "a pseudonym of the same author": ([name(2, "e", "B"), name(3, "f", "C")], [name(3, "f", "C")], ""),
        "a shared one": ([name(2, "l", "B"), name(3, "f", "C")], [name(3, "f", "C")], OF_ONE_AUTHOR),
        "one of another author": ([name(2, "e", "B"), name(3, "f", "C")], [name(4, "f", "D")], OF_ONE_AUTHOR),
        "neither names its author": ([name(2, "e", "B")], [], OF_ONE_AUTHOR),
    },
)
def test_a_link_back_to_a_pseudonym_is_sure_only_if_its_code_is(cures, own_links, targets_links, advice):
    records = [person(1, "A", *own_links), person(2, "B", *targets_links), person(3, "C", name(1, "e", "A"))]
    assert cures("missing-reciprocal", records) == [f"{advice}add to 2: 500 #1 $3 1 $5 e $a A"]


def test_a_related_link_that_clashes_is_removed_from_both_records(cures):
    records = [a(link(2, "g", "B"), link(2, "z", "B")), topic(2, "B", link(1, "h", "A"), link(1, "z", "A"))]
    removals = "remove from 1: 550 ## $3 2 $5 z $a B; remove from 2: 550 ## $3 1 $5 z $a A"
    assert cures("related-clash", records) == [f"if the hierarchy is right, {removals}"]


def test_a_shortcut_is_removed_with_its_reciprocal(cures):
    top = topic(3, "C", link(1, "h", "A"), link(1, "z", "A"))
    records = [a(link(2, "g", "B"), link(3, "g", "C")), topic(2, "B", link(3, "g", "C")), top]
    removals = "remove from 1: 550 ## $3 3 $5 g $a C; remove from 3: 550 ## $3 1 $5 h $a A"
    assert cures("redundant-broader", records) == [f"if it is not wanted, {removals}"]


def test_a_check_without_cures_offers_none(cures):
    assert cures("self-link", [a(link(1, "z", "A"))]) == [None]


@pytest.mark.parametrize(
    ("check", "records", "tie"),
    [
        ("stale-heading", [a(link(2, "h", "B (x)")), B], Tie(0, 1, "5", "h")),
        ("stale-heading", [a("750 ## $32 $aB (x)"), B], Tie(0, 1, "7", "")),
        ("link-to-deleted", [TO_B, B_NOW_C, C], Tie(0, 2, "5", "z")),
        ("linkable-950", [WAITING, B], Tie(0, 1, "5", "z")),
        ("unlinked-heading", [UNLINKED, B], Tie(0, 1, "5", "z")),
        ("missing-reciprocal", [person(1, "A", "700 #1 $32 $aB"), person(2, "B")], Tie(0, 1, "7", "")),
        ("missing-reciprocal", [a(link(2, "h", "B")), B], Tie(1, 0, "5", "g")),
        ("missing-reciprocal", [TO_B, topic(2, "B", link(1, "", "A"))], Tie(0, 1, "5", "z")),
    ],
)
def test_a_cure_names_the_link_that_it_makes_or_mends(review, check, records, tie):
    (found,) = review(*records).findings([check])
    assert found.cure.tie == tie
    assert tie.ends == (tie.source, tie.target)


def test_a_link_back_is_an_edit_of_the_target_that_replaces_no_field(review):
    (missing,) = review(TO_B, B).findings(["missing-reciprocal"])
    new_field = Field("550", "  ", [("3", "1"), ("5", "z"), ("a", "A")])
    assert missing.cure.edits == (Edit(node=1, position=0, before=None, after=new_field),)


def field(text):
    """A field from its tag and its $a, as in "550B"."""
    return Field(text[:3], "  ", [("a", text[3:])])


ADDING = Edit(0, 0, None, field("550B"))
CHANGING = Edit(0, 1, field("550A"), field("550B"))
REMOVING = Edit(0, 2, field("550C"), None)


@pytest.mark.parametrize(
    ("cure", "is_sure", "adds_a_field", "old_fields"),
    [
        (Cure(), False, False, []),
        (Cure(edits=(ADDING,)), True, True, []),
        (Cure(edits=(CHANGING, REMOVING)), True, False, [field("550A"), field("550C")]),
        (Cure(edits=(CHANGING, ADDING), advice="if so"), False, True, [field("550A")]),
    ],
)
def test_a_cure_is_sure_if_it_has_edits_and_no_advice(cure, is_sure, adds_a_field, old_fields):
    assert (cure.is_sure, cure.adds_a_field, cure.old_fields) == (is_sure, adds_a_field, old_fields)


@rules(
    ("fields", "edits", "result"),
    {
        "a field that keeps its tag keeps its place": (
            "550A 550B 250C",
            [(1, "550X"), (3, "250Y")],
            "550X 550B 250Y",
        ),
        "a new tag moves it": ("250A 550B 550C 950D", [(4, "515X")], "250A 515X 550B 550C"),
        "a new field follows those of its tag": ("250A 550B 750C", [(0, "550X")], "250A 550B 550X 750C"),
        "it can be the last": ("250A", [(0, "550X")], "250A 550X"),
        "it can be the first": ("550A 750B", [(0, "250X")], "250X 550A 750B"),
        "it can be the only one": ("550A", [(1, "515X")], "515X"),
        "fields out of order stay so": ("750A 250B 950C", [(0, "550X")], "750A 250B 550X 950C"),
        "several keep their order": ("250A", [(0, "550Y"), (0, "515Z"), (0, "550X")], "250A 515Z 550Y 550X"),
        "positions are those before any edit": ("250A 550B 550C", [(2, None), (3, "550X")], "250A 550X"),
    },
)
def test_edits_are_made_in_a_copy(fields, edits, result):
    before = [field(text) for text in fields.split()]
    original = Record(list(before))
    made = [Edit(0, place, before[place - 1] if place else None, new and field(new)) for place, new in edits]
    assert applied(original, made).fields == [field(text) for text in result.split()]
    assert original.fields == before


@pytest.mark.parametrize(
    ("check", "message", "mended"),
    [
        ("invalid-indicator", "450 has an indicator that must be blank", "450 ## $a Ku\u00adrent"),
        ("invisible-character", "450 has an invisible character", "450 1# $a Kurent"),
    ],
)
def test_each_kind_of_slip_has_its_own_cure(review, check, message, mended):
    reviewed = review(B, a("450 1# $aKu\u00adrent"))
    (slip,) = reviewed.findings([check])
    assert (slip.fault.message, slip.fault.position) == (message, 5)
    assert slip.cure.describe(reviewed.draft.index) == replacing(mended)


KURENT, KURENT_WITH_A_SLIP, KORANT_WITH_A_SLIP = "450 ## $aKurent", "450 ## $aKu\u00adrent", "450 ## $aKo\u00adrant"


def cured_findings(batch):
    """Validates a batch, and returns the findings that get a suggestion."""
    findings = grave_shape_findings(batch)
    add_cures(findings, batch)
    return [finding for finding in findings if finding.suggestion]


def test_each_slip_that_the_shapes_find_gets_its_own_cure(authorities):
    batch = authorities(topic(2, "B", KURENT, KURENT), a("450 1# $aKu\u00adrent"), topic(None, "C", KURENT_WITH_A_SLIP))
    assert [(each.check, each.suggestion, each.edit, each.fixable) for each in cured_findings(batch)] == [
        ("invalid-indicator", replacing("450 ## $a Ku\u00adrent"), "1", True),
        ("invisible-character", replacing("450 1# $a Kurent"), "1", True),
        ("invisible-character", 'in "C", replace the 450 with: 450 ## $a Kurent', None, True),
    ]


@rules(
    ("fields", "are_fixable"),
    {
        "in a mended field, that one is blamed": ([KURENT, KURENT_WITH_A_SLIP, KORANT_WITH_A_SLIP], [False, True]),
        "in another, all with its tag are": ([KURENT_WITH_A_SLIP, KURENT, KORANT_WITH_A_SLIP], [False, False]),
        "but none with another tag": (["400 #1 $aKo\u00ads", KURENT_WITH_A_SLIP, KURENT], [True, False]),
        "a fault that was there before is no harm": ([KURENT, KURENT, KORANT_WITH_A_SLIP], [True]),
        "one more of it is": ([KURENT, KURENT, KURENT_WITH_A_SLIP], [False]),
        "all the slips of a field are mended together": ([KURENT, "450 1# $aKu\u00adrent"], [False, False]),
    },
)
def test_a_slip_is_left_if_its_cure_makes_a_new_finding(authorities, fields, are_fixable):
    findings = cured_findings(authorities(a(*fields)))
    assert [finding.fixable for finding in findings] == are_fixable
    for finding in findings:
        undone = finding.suggestion.startswith("left to an editor, since the plain cure would give duplicate-field: ")
        assert undone != finding.fixable
