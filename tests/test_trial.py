"""The trial of cures: which are tried, which are undone, and what a report then says of each finding."""

from contextlib import ExitStack, closing

import pytest
from cases import body, fields_of, link, person, reading_of, record, topic

from comarca_graph.auditing.registry import CHECKS, Check, Fault, link_fault
from comarca_graph.auditing.run import finding_of, identity
from comarca_graph.records.authority import Authority
from comarca_graph.records.model import compose
from comarca_graph.records.packing import packed
from comarca_graph.repairs.blame import blame
from comarca_graph.repairs.causes import Causes
from comarca_graph.repairs.cures import REPAIRS
from comarca_graph.repairs.draft_builder import DraftBuilder, audit_batch_of
from comarca_graph.repairs.edits import Cure, Edit, Tie
from comarca_graph.repairs.plan import Plan
from comarca_graph.repairs.review import Review, ReviewedFinding
from comarca_graph.repairs.steps import Step, next_steps

A, B, C, D = topic(1, "A"), topic(2, "B"), topic(3, "C"), topic(4, "D")
SOFT_HYPHEN = "\u00ad"


def broader(target, text):
    return link(target, "g", text)


def related(target, text):
    return link(target, "z", text)


def name(target, code, text):
    return link(target, code, text, "500")


def rows(cases):
    """Makes parametrized rows of a table whose keys say what each row shows."""
    return [pytest.param(*values, id=title) for title, values in cases.items()]


@pytest.fixture
def draft_of(file):
    """Takes the records of one database, and gives their draft."""
    with ExitStack() as stack:

        def draft(*records):
            builder = stack.enter_context(closing(DraftBuilder()))
            builder.add(audit_batch_of([Authority(each) for each in reading_of(file(*records)).records()]))
            (only,) = builder.drafts()
            return only

        yield draft


def where(reviewed):
    return f"{reviewed.finding.check} in {reviewed.finding.record}" if reviewed else None


def written(steps):
    """The fields that some steps write."""
    return [str(edit.after) for step in steps for edit in step.cure.edits]


# Drafts


def test_a_draft_gives_back_each_record_as_it_was_read_until_it_is_closed(file):
    path = file(A, topic(2, "Z\u030caba"), topic(None, "Brez"), D, topic(5, "E"))
    records = list(reading_of(path).records(normalise=False))
    with closing(DraftBuilder()) as builder:
        for batch in (records[:1], records[1:3], records[3:]):
            builder.add(audit_batch_of([Authority(compose(each)) for each in batch], as_read=batch))
        (draft,) = builder.drafts()
        for node in (3, 0, 2, 1):
            kept, read = draft.record(node), records[node]
            assert (kept.fields, kept.id, kept.file, kept.line) == (read.fields, read.id, read.file, read.line)
            assert kept.ordinal == node + 1
        assert draft.index.entries[1].heading == "Žaba"
    with pytest.raises(ValueError, match="closed"):
        draft.record(4)


def test_records_that_are_too_many_for_memory_come_back_too(file):
    records = list(reading_of(file(A, B, topic(3, "C", "300 1# $aX"))).records())
    batch = audit_batch_of([Authority(each) for each in records])
    records[2].fields[-1].subfields = [("a", "x" * 9_000_000)]
    with closing(DraftBuilder()) as builder:
        builder.add(batch._replace(records=[packed(each) for each in records]))
        (draft,) = builder.drafts()
        assert [draft.record(node).fields for node in range(3)] == [each.fields for each in records]


def test_edits_give_a_new_draft_and_leave_the_old_one_as_it_was(draft_of):
    old = draft_of(topic(1, "A", related(2, "B")), topic(2, "B", related(1, "A")))
    newer = old.edited([Edit(0, 5, old.field(0, 5), None)])
    newest = newer.edited([Edit(1, 5, old.field(1, 5), None)])
    assert str(old.field(0, 5)) == "550 ## $3 2 $5 z $a B"
    assert [len(draft.index.edges) for draft in (old, newer, newest)] == [2, 1, 0]
    assert [len(draft.record(0).fields) for draft in (old, newer, newest)] == [5, 4, 4]
    assert [sorted(draft.changed) for draft in (old, newer, newest)] == [[], [0], [0, 1]]


STRAY_LINKS = {
    "no ID": ("550 ## $5z $aB", True),
    "an ID that no record has": (related(9, "b"), True),
    "the ID of a deleted namesake": (related(4, "B"), True),
    "the ID of a record with another heading": (related(3, "B"), True),
    "the right ID": (related(2, "B"), False),
    "another text": (related(9, "C"), False),
    "a parallel heading": ("750 ## $39 $aB", False),
}


@pytest.mark.parametrize(("field", "is_stray"), rows(STRAY_LINKS))
def test_a_stray_link_names_a_record_and_leads_to_none_of_that_name(draft_of, field, is_stray):
    tag = field[0] + "00"
    records = [person(1, "A", tag + field[3:]), person(2, "B"), person(3, "C"), person(4, "B", status="d")]
    assert bool(draft_of(*records).stray_links_naming(0, 1)) == is_stray


# Disputes

DISPUTES = {
    "a clash holds back the link back": (
        [topic(1, "A", broader(2, "B"), related(2, "B")), B],
        "missing-reciprocal",
        "related-clash in 1",
    ),
    "a clash holds back a new text": (
        [topic(1, "A", broader(2, "B (x)"), related(2, "B")), B],
        "stale-heading",
        "related-clash in 1",
    ),
    "a clash with a third record does not": (
        [topic(1, "A", related(2, "B (x)"), broader(3, "C"), related(3, "C")), B, C],
        "stale-heading",
        None,
    ),
    "a cycle disputes each of its links": (
        [topic(1, "A", broader(2, "B")), topic(2, "B", broader(3, "C (x)")), topic(3, "C", broader(1, "A"))],
        "stale-heading",
        "hierarchy-cycle in 1",
    ),
    "information holds back the link back": (
        [topic(1, "A", broader(2, "B")), topic(2, "B", broader(3, "C")), topic(3, "C", link(1, "h", "A"))],
        "missing-reciprocal",
        "redundant-broader in 3",
    ),
    "information does not hold back a new text": (
        [topic(1, "A", broader(2, "B"), broader(3, "C (x)")), topic(2, "B", broader(3, "C")), C],
        "stale-heading",
        None,
    ),
    "siblings may be related": (
        [topic(1, "A", broader(3, "C"), related(2, "B")), topic(2, "B", broader(3, "C")), C],
        "missing-reciprocal",
        None,
    ),
    "an old text disputes nothing": ([topic(1, "A", related(2, "B (x)")), B], "missing-reciprocal", None),
    "a doubtful ID does": ([topic(1, "A", related(2, "Other")), B], "missing-reciprocal", "stale-heading in 1"),
    "but not its own cure": ([topic(1, "A", related(2, "Other")), B], "stale-heading", None),
    "a doubtful link may be the missing one": (
        [
            topic(1, "A", "450 ## $aAlfa", related(2, "B")),
            topic(2, "B", related(3, "Alfa")),
            topic(3, "C", related(2, "B")),
        ],
        "missing-reciprocal",
        "stale-heading in 2",
    ),
    "of two disputes the graver is named": (
        [topic(1, "A", related(2, "B"), broader(2, "B")), topic(2, "B", broader(1, "A"))],
        "missing-reciprocal",
        "hierarchy-cycle in 1",
    ),
    "a finding without a cure": ([topic(1, "A", related(9, "X"))], "broken-link", None),
    "a cure that makes no link": ([topic(1, "A", broader(2, "B"), related(2, "B")), B], "related-clash", None),
}


@pytest.mark.parametrize(("records", "check", "dispute"), rows(DISPUTES))
def test_a_cure_waits_for_a_finding_that_disputes_its_link(draft_of, records, check, dispute):
    review = Review(draft_of(*records))
    (reviewed,) = review.findings([check])
    assert where(review.dispute_against(reviewed)) == dispute


@pytest.mark.parametrize(("disputes", "dispute"), [(True, "new in 1"), (False, None)])
def test_a_warning_disputes_a_link_only_if_its_check_says_so(draft_of, monkeypatch, disputes, dispute):
    def every_link(index):
        return (link_fault(edge.source, edge.link, "odd") for edge in index.edges)

    check = Check(id="new", severity="warning", name="", explanation="", find=every_link, disputes=disputes)
    monkeypatch.setitem(CHECKS, "new", check)
    review = Review(draft_of(topic(1, "A", related(2, "B")), B))
    (missing,) = review.findings(["missing-reciprocal"])
    assert where(review.dispute_against(missing)) == dispute
    assert "new in 1" in map(where, review.guarding_findings())


def test_information_that_disputes_no_link_guards_nothing(draft_of):
    review = Review(draft_of(A))
    assert [where(each) for each in review.findings(["orphan-concept"])] == ["orphan-concept in 1"]
    assert review.guarding_findings() == []


# Causes

MAIN_GROUP = topic(2, "B", broader(1, "A")) + topic(3, "C", broader(1, "A"))


def cut_off(*, in_a=(), in_e=()):
    """Three linked terms, and apart from them D and E."""
    return [topic(1, "A", *in_a), MAIN_GROUP, D, topic(5, "E", broader(4, "D"), *in_e)]


CAUSES = {
    "a broken broader link": ([topic(1, "A", broader(9, "X"))], "orphaned-broader", ["broken-link in 1"]),
    "a deleted broader term": (
        [topic(1, "A", broader(2, "B")), topic(2, "B", status="d")],
        "orphaned-broader",
        ["link-to-deleted in 1"],
    ),
    "a 950 that can be linked": ([topic(1, "A", "950 ## $5g $aB"), B], "orphaned-broader", ["linkable-950 in 1"]),
    "not another field's link": ([topic(1, "A", related(9, "Y"), "950 ## $5g $aX")], "orphaned-broader", [None]),
    "a clash by a doubtful ID": (
        [topic(1, "A", broader(2, "B"), related(2, "Other")), B],
        "related-clash",
        ["stale-heading in 1"],
    ),
    "not by an old text": ([topic(1, "A", broader(2, "B"), related(2, "B (x)")), B], "related-clash", [None]),
    "a link astray follows from nothing": (
        [topic(1, "A", broader(2, "B"), related(2, "Other")), B],
        "stale-heading",
        [None],
    ),
    "a disputed cure": (
        [topic(1, "A", broader(2, "Other"), "550 ## $5z $aB"), B],
        "unlinked-heading",
        ["stale-heading in 1"],
    ),
    "a disputed link back": (
        [topic(1, "A", broader(2, "B"), related(2, "B")), B],
        "missing-reciprocal",
        ["related-clash in 1"],
    ),
    "a link back to the replaced record": (
        [topic(1, "A", related(2, "B")), topic(2, "B", related(3, "C")), topic(3, "C", status="d", by="1")],
        "missing-reciprocal",
        ["link-to-deleted in 2"],
    ),
    "a broken link back that fits two records": (
        [topic(1, "A", related(2, "B")), topic(2, "B", related(9, "A")), topic(3, "A")],
        "missing-reciprocal",
        ["broken-link in 2"],
    ),
    "not a broken link to another": (
        [topic(1, "A", related(2, "B")), topic(2, "B", related(9, "X"))],
        "missing-reciprocal",
        [None],
    ),
    "not a link back without an ID": (
        [topic(1, "A", related(2, "B")), topic(2, "B", "550 ## $5z $aA")],
        "missing-reciprocal",
        [None],
    ),
    "both ends of a broken link": (
        [topic(1, "A", related(9, "B")), B, C],
        "orphan-concept",
        ["broken-link in 1", "broken-link in 1", None],
    ),
    "a link to itself": ([topic(1, "A", related(1, "X"))], "orphan-concept", ["self-link in 1"]),
    "not a broken 990": ([topic(1, "A", "990 ## $n9")], "orphan-concept", [None]),
    "not a broken replacement": ([topic(1, "A", by="9")], "orphan-concept", [None]),
    "a broken link out of a group": (cut_off(in_e=[related(9, "A")]), "disconnected-cluster", ["broken-link in 5"]),
    "one that may lead anywhere": (cut_off(in_e=[related(9, "X")]), "disconnected-cluster", ["broken-link in 5"]),
    "a broken link into a group": (cut_off(in_a=[related(9, "E")]), "disconnected-cluster", ["broken-link in 1"]),
    "a doubtful link into a group": (cut_off(in_a=[related(2, "D")]), "disconnected-cluster", ["stale-heading in 1"]),
    "not a broken link within it": (cut_off(in_e=[related(9, "D")]), "disconnected-cluster", [None]),
}


@pytest.mark.parametrize(("records", "check", "causes"), rows(CAUSES))
def test_a_finding_follows_from_a_link_that_leads_astray(draft_of, records, check, causes):
    review = Review(draft_of(*records))
    assert [where(Causes(review).cause_of(each)) for each in review.findings([check])] == causes


# Steps

NEXT_STEPS = {
    "slips go before links": ([topic(1, "A", "450 0# $aX", related(2, "B")), B], ["450 ## $a X"]),
    "one slip of a field at a time": (
        [topic(1, "A", f"450 0# $aX{SOFT_HYPHEN}x", f"450 ## $aY{SOFT_HYPHEN}y")],
        [f"450 ## $a X{SOFT_HYPHEN}x", "450 ## $a Yy"],
    ),
    "two links back go into one record together": (
        [topic(2, "B", related(3, "C")), topic(1, "A", related(3, "C")), C],
        ["550 ## $3 1 $5 z $a A", "550 ## $3 2 $5 z $a B"],
    ),
    "a link is made only once": (
        [
            topic(1, "A", related(2, "B")),
            topic(2, "B", related(3, "C")),
            topic(3, "C", status="d", by="1"),
            topic(4, "D", related(2, "B")),
        ],
        ["550 ## $3 1 $5 z $a A", "550 ## $3 4 $5 z $a D"],
    ),
    "an unsure cure is passed over": (
        [topic(1, "A", "550 ## $5g $aX", broader(2, "Other"), broader(3, "C (x)")), B, C],
        ["550 ## $3 3 $5 g $a C"],
    ),
    "a disputed cure is passed over": (
        [topic(1, "A", broader(2, "B"), related(2, "B")), B, topic(3, "C", related(2, "B"))],
        ["550 ## $3 3 $5 z $a C"],
    ),
}


@pytest.mark.parametrize(("records", "fields"), rows(NEXT_STEPS))
def test_the_next_steps_are_the_sure_cures_that_can_go_together(draft_of, records, fields):
    assert written(next_steps(Review(draft_of(*records)), REPAIRS, barred=())) == fields


def test_no_step_is_taken_for_a_barred_finding_or_a_repair_that_is_not_wanted(draft_of):
    review = Review(draft_of(topic(1, "A", "450 0# $aX", related(2, "B"), link(2, "a", "B")), B))
    first, second = next_steps(review, ["missing-reciprocal"], barred=())
    assert next_steps(review, ["missing-reciprocal"], barred=[first.reviewed.key]) == [second]
    assert next_steps(review, ["stale-heading"], barred=()) == []


@pytest.mark.parametrize(
    ("field", "is_new_link"),
    [("550 ## $5g $aB", True), (broader(2, "B (x)"), False), (related(2, "B"), False), ("450 0# $aX", False)],
)
def test_a_link_is_new_if_its_records_were_not_linked_before(draft_of, field, is_new_link):
    (step,) = next_steps(Review(draft_of(topic(1, "A", field), B)), REPAIRS, barred=())
    assert step.is_new_link == is_new_link


# Blame


def change(record_id, before, after, *, to=None, new=False):
    """A made-up step in a record. `before` is the position of the field that goes; `to` is the ID that it links to."""
    return record_id, before, after, to, new


@pytest.fixture
def blamed(draft_of, file):
    """Takes records with the IDs 1, 2, 3 and so on, and named changes. Gives the harm that each is blamed for."""

    def step_of(draft, title, record_id, position, after, to, new):
        node = record_id - 1
        before_field = draft.field(node, position) if position else None
        after_field = fields_of(file(after))[0][0] if after else None
        tie = Tie(node, to - 1, "5", "") if to else None
        cure = Cure(edits=(Edit(node, position or 0, before_field, after_field),), tie=tie)
        fault = Fault(node, title)
        finding = finding_of(draft.index, fault, title, "info")
        return Step(ReviewedFinding(fault, finding, identity(finding), cure), cure, new)

    def harms(records, changes):
        draft = draft_of(*records)
        steps = [step_of(draft, title, *each) for title, each in changes.items()]
        edited = draft.edited(step.cure.edits[0] for step in steps)
        return {known_as.check: harm for (known_as, _), harm in blame(Review(draft), Review(edited), steps).items()}

    return harms


VARIANTS = topic(1, "A", "450 ## $aX", "450 ## $aY")  # at the positions 5 and 6
FORMAT_HARMS = {
    "the step that wrote the field": (
        [VARIANTS],
        {"bad": change(1, 5, "450 5# $aX"), "good": change(1, 6, "450 ## $aZ")},
        {"bad": "invalid-indicator"},
    ),
    "each step for its own harm": (
        [VARIANTS],
        {"one": change(1, 5, "450 5# $aX"), "other": change(1, 6, "450 ## $aY $aZ")},
        {"one": "invalid-indicator", "other": "repeated-subfield"},
    ),
    "or else those that wrote its tag": (
        [topic(1, "A", "106 ## $a2", "450 ## $aX", "450 ## $aY")],
        {"bad": change(1, None, "106 ## $a0"), "good": change(1, 6, "450 ## $aZ"), "removal": change(1, 7, None)},
        {"bad": "repeated-field"},
    ),
    "or else all in the record": (
        [VARIANTS, B],
        {"bad": change(1, 3, None), "near": change(1, 5, "450 ## $aZ"), "far": change(2, None, "450 ## $aW")},
        {"bad": "missing-field", "near": "missing-field"},
    ),
    "none for a fault that was there": ([topic(1, "A", "450 5# $aX")], {"good": change(1, 5, "450 5# $aZ")}, {}),
    "but for one more of its kind": (
        [topic(1, "A", "450 5# $aX", "450 ## $aY")],
        {"bad": change(1, 6, "450 5# $aY")},
        {"bad": "invalid-indicator"},
    ),
    "records that share an ID are told apart": (
        [A, topic(1, "B"), C],
        {"good": change(1, None, "450 ## $aX"), "bad": change(2, None, "450 5# $aY")},
        {"bad": "invalid-indicator"},
    ),
}
FAR = change(4, None, "450 ## $aW")
AUDIT_HARMS = {
    "the steps among its records": (
        [A, B, C, D],
        {
            "up": change(1, None, broader(2, "B"), to=2, new=True),
            "down": change(2, None, broader(1, "A"), to=1, new=True),
            "out": change(1, None, broader(3, "C"), to=3, new=True),
            "far": FAR,
        },
        {"up": "hierarchy-cycle", "down": "hierarchy-cycle"},
    ),
    "or else those that lead out of them": (
        [A, B, C, D],
        {"out": change(1, None, broader(9, "X"), to=3), "far": FAR},
        {"out": "orphaned-broader"},
    ),
    "a step without a link counts in its own record": (
        [topic(1, "A", broader(2, "B")), B, C, D],
        {"text": change(1, 5, broader(2, "Other")), "out": change(1, None, broader(3, "C"), to=3), "far": FAR},
        {"text": "stale-heading"},
    ),
    "a new link, and not a new text": (
        [topic(1, "A", broader(2, "B (x)")), B],
        {"text": change(1, 5, broader(2, "B"), to=2), "link": change(2, None, broader(1, "A"), to=1, new=True)},
        {"link": "hierarchy-cycle"},
    ),
    "a link on the path that it rests on": (
        [
            topic(1, "A", related(2, "B"), broader(3, "C")),
            topic(2, "B", related(1, "A")),
            C,
            topic(4, "D", broader(2, "B")),
            topic(5, "E"),
        ],
        {
            "path": change(3, None, broader(4, "D"), to=4, new=True),
            "out": change(1, None, broader(5, "E"), to=5, new=True),
        },
        {"path": "related-clash"},
    ),
    "and the link back of the link that it disputes": (
        [topic(1, "A", related(2, "B (x)"), broader(3, "C")), B, topic(3, "C", link(1, "", "A"))],
        {
            "note": change(1, None, "450 ## $aW"),
            "text": change(1, 5, related(2, "B"), to=2),
            "other link": change(3, None, link(1, "h", "A"), to=1),
            "back": change(2, None, related(1, "A"), to=1),
            "path": change(3, None, broader(2, "B"), to=2, new=True),
        },
        {"path": "related-clash", "back": "related-clash"},
    ),
    "a cycle is a harm even as information": (
        [body(1, "A", link(2, "a", "B", "510")), body(2, "B")],
        {"link": change(2, None, link(1, "a", "A", "510"), to=1, new=True)},
        {"link": "name-cycle"},
    ),
    "other information is none": (
        [topic(1, "A", broader(2, "B")), topic(2, "B", broader(3, "C")), C],
        {"shortcut": change(1, None, broader(3, "C"), to=3, new=True)},
        {},
    ),
    "nor is an error that was there": (
        [topic(1, "A", related(9, "X")), B],
        {"link": change(1, None, broader(2, "B"), to=2, new=True)},
        {},
    ),
}


@pytest.mark.parametrize(("records", "changes", "harms"), rows(FORMAT_HARMS | AUDIT_HARMS))
def test_the_nearest_steps_are_blamed_for_a_new_finding(blamed, records, changes, harms):
    assert {title: harm.check for title, harm in blamed(records, changes).items()} == harms


def test_of_several_harms_of_one_kind_the_first_is_named(blamed):
    harms = blamed([VARIANTS], {"one": change(1, 5, "450 5# $aX"), "other": change(1, 6, "450 6# $aY")})
    assert {title: harm.value for title, harm in harms.items()} == {"one": "5#", "other": "5#"}


def test_all_steps_are_blamed_for_a_harm_that_none_is_near(blamed, monkeypatch):
    def too_many_links(index):
        return [Fault(0, "too many links in the file")] if len(index.edges) > 1 else []

    monkeypatch.setitem(
        CHECKS, "new", Check(id="new", severity="warning", name="", explanation="", find=too_many_links)
    )
    changes = {"one": change(2, None, broader(4, "D"), to=4), "other": change(3, None, broader(4, "D"), to=4)}
    assert set(blamed([A, B, C, D], changes)) == {"one", "other"}


@pytest.mark.parametrize(("slips", "mended", "is_blamed"), [(1, 0, True), (1, 1, False), (2, 0, True), (2, 1, False)])
def test_a_step_is_blamed_if_its_finding_is_as_frequent_as_before(draft_of, slips, mended, is_blamed):
    start = Review(draft_of(topic(1, "A", *["450 0# $aX", "450 0# $aY"][:slips])))
    step = next_steps(start, REPAIRS, barred=())[0]
    end = Review(start.draft.edited(step.cure.edits[:mended]))
    assert blame(start, end, [step]) == ({step.reviewed.key: step.reviewed.finding} if is_blamed else {})


# Plans

KOS, BOR = "Kos $f1900-", "Bor $f1901-"
REPAIRED = {
    "a new link gets its link back": (
        [topic(1, "A", "550 ## $5z $aB"), B],
        ["550 ## $3 2 $5 z $a B", "550 ## $3 1 $5 z $a A"],
    ),
    "a name gets its link back": (
        [person(1, KOS, name(2, "z", BOR)), person(2, BOR), person(3, "Drugi")],
        ["500 #1 $3 1 $5 z $a Kos $f 1900-"],
    ),
    "so does a name that lacked its ID": (
        [person(1, KOS, f"500 #1 $5z $a{BOR}"), person(2, BOR)],
        ["500 #1 $3 2 $5 z $a Bor $f 1901-", "500 #1 $3 1 $5 z $a Kos $f 1900-"],
    ),
    "and one whose record was replaced": (
        [person(1, KOS, name(3, "z", "Bor")), person(2, BOR), person(3, "Bor", status="d", by="2")],
        ["500 #1 $3 2 $5 z $a Bor $f 1901-", "500 #1 $3 1 $5 z $a Kos $f 1900-"],
    ),
    "names that are not linked are each repaired": (
        [
            person(1, KOS, name(2, "", "Bor")),
            person(2, BOR),
            person(3, "Lipa", name(4, "z", "Hrast")),
            person(4, "Hrast"),
        ],
        ["500 #1 $3 2 $a Bor $f 1901-", "500 #1 $3 3 $5 z $a Lipa"],
    ),
    "a harmful cure is undone, and the others stay": (
        [topic(1, "A", "550 ## $5g $aB", "550 ## $5g $aC"), topic(2, "B", broader(1, "A")), C],
        ["550 ## $3 3 $5 g $a C"],
    ),
    "harms of two kinds are both undone": (
        [topic(1, "A", "450 ## $aXx", f"450 ## $aX{SOFT_HYPHEN}x", "550 ## $5g $aB"), topic(2, "B", broader(1, "A"))],
        [],
    ),
    "an invisible character goes, as a link may copy it": ([topic(1, f"A{SOFT_HYPHEN}a")], ["250 ## $a Aa"]),
    "an audit has no need of other slips": ([topic(1, "A", "450 0# $aX")], []),
    "nor of those beside an unsure cure": ([topic(1, "A", "450 0# $aX", broader(2, "Other")), B], []),
}


@pytest.mark.parametrize(("records", "fields"), rows(REPAIRED))
def test_a_plan_keeps_the_harmless_cures(draft_of, records, fields):
    assert written(Plan(draft_of(*records)).steps) == fields


def test_fix_mends_every_slip_and_knows_the_changed_records_by_their_ordinals(draft_of):
    plan = Plan(draft_of(A, topic(7, "B", "450 0# $aX")), every_slip=True)
    assert {ordinal: str(each.fields[-1]) for ordinal, each in plan.changed.items()} == {2: "450 ## $a X"}


ADVICE = {
    "a cure": ([topic(1, "A", related(2, "B")), B], "missing-reciprocal", [(True, "2", "add to 2: 550 ## $3 1")]),
    "the cure that makes the link, of two that could": (
        [topic(1, "A", related(2, "B")), topic(2, "B", related(3, "C")), topic(3, "C", status="d", by="1")],
        "missing-reciprocal",
        [(True, "2", "in 2, replace the 550 with: 550 ## $3 1")],
    ),
    "an unsure cure": ([topic(1, "A", related(9, "B")), B], "broken-link", [(False, "1", '2 "B" has this heading')]),
    "a cure without edits": (
        [topic(1, "A", related(2, "B")), topic(2, "B", link(1, "", "A"))],
        "missing-reciprocal",
        [(False, None, "make the two codes agree")],
    ),
    "a dispute": (
        [topic(1, "A", broader(2, "B"), related(2, "B")), B],
        "missing-reciprocal",
        [(False, None, 'first settle the related-clash finding of 1 "A"')],
    ),
    "a dispute that the repairs end": (
        [topic(1, "A", related(2, f"B{SOFT_HYPHEN}b")), topic(2, "Bb")],
        "missing-reciprocal",
        [(True, "2", "add to 2: 550 ## $3 1")],
    ),
    "an undone cure": (
        [topic(1, "A", "550 ## $5g $aB"), topic(2, "B", broader(1, "A"))],
        "unlinked-heading",
        [(False, None, "left to an editor, since the plain cure would give hierarchy-cycle")],
    ),
    "advice for the repaired records": (
        [topic(1, "A", broader(9, "B"), "550 ## $5g $aB"), B],
        "broken-link",
        [(False, "1", 'the record links to 2 "B" already')],
    ),
    "each its own, where two findings are alike": (
        [topic(1, "A", "950 ## $5g $aB", "950 ## $5g $aB $9x", related(3, "C")), B, C],
        "linkable-950",
        [(False, "1", "only the name agrees"), (False, "1", "only the name agrees")],
    ),
    "a follower without a cure": (
        [topic(1, "A", broader(9, "X"))],
        "orphaned-broader",
        [(False, None, 'first settle the broken-link finding of 1 "A"')],
    ),
    "a follower with one": (
        [topic(1, "A", broader(2, "B"), related(2, "Other")), B],
        "related-clash",
        [(False, "1", "if the hierarchy is right")],
    ),
    "a group that is joined to the rest": (
        cut_off(in_e=["550 ## $5g $aA"]),
        "disconnected-cluster",
        [(True, None, "")],
    ),
    "a group that grows to be the largest": (
        [*cut_off(in_e=["550 ## $5g $aF", "550 ## $5g $aG"]), topic(6, "F"), topic(7, "G")],
        "disconnected-cluster",
        [(True, None, "")],
    ),
    "a cure in two records goes to the first": (
        [topic(1, "A", broader(2, "B"), related(2, "B")), topic(2, "B", related(1, "A"))],
        "related-clash",
        [(False, "1", "if the hierarchy is right, remove from 1")],
    ),
    "a group that only grows": (
        [*cut_off(in_e=["550 ## $5g $aF"]), topic(6, "F")],
        "disconnected-cluster",
        [(False, None, "")],
    ),
}


@pytest.mark.parametrize(("records", "check", "expected"), rows(ADVICE))
def test_a_finding_says_what_the_trial_has_shown(draft_of, records, check, expected):
    findings = Plan(draft_of(*records)).findings([check])
    for finding, (fixable, edit, beginning) in zip(findings, expected, strict=True):
        assert (finding.fixable, finding.edit) == (fixable, edit)
        assert (finding.suggestion or "").startswith(beginning)


def test_a_finding_quotes_its_field_if_it_has_one(draft_of):
    findings = Plan(draft_of(topic(1, "A", related(9, "X")))).findings(["broken-link", "orphan-concept"])
    assert [finding.field for finding in findings] == ["550 ## $3 9 $5 z $a X", None]


def test_only_a_check_that_names_matches_gains_the_records_that_a_link_could_mean(draft_of):
    records = [
        topic(1, "A", broader(2, "Gama"), broader(4, "Gama")),
        B,
        topic(3, "C", "450 ## $aGama"),
        topic(4, "D", status="d", by="5"),
        topic(5, "E"),
    ]
    findings = Plan(draft_of(*records)).findings(["stale-heading", "link-to-deleted"])
    assert {each.check: each.related for each in findings} == {"stale-heading": ("2", "3"), "link-to-deleted": ("4",)}


def test_in_a_part_of_a_database_a_broken_link_is_only_information(draft_of):
    plan = Plan(draft_of(topic(1, "A", broader(9, "X"), related(1, "A"))))
    wanted = ["broken-link", "self-link", "orphaned-broader"]
    assert [(each.check, each.severity) for each in plan.findings(wanted, partial=True)] == [
        ("broken-link", "info"),
        ("self-link", "error"),
    ]
    assert [each.severity for each in plan.findings(wanted)] == ["error", "error", "warning"]


def test_an_editor_is_left_what_was_not_cured_but_no_990_that_is_only_information(draft_of):
    fields = ["450 ## $aXx", f"450 ## $aX{SOFT_HYPHEN}x", "550 ## $5g $aY", related(2, "B"), "990 ## $n3", "990 ## $n9"]
    plan = Plan(draft_of(topic(1, "A", *fields), B, topic(3, "C", status="d", by="2")))
    assert [each.check for each in plan.left(REPAIRS)] == ["unlinked-heading", "invisible-character"]
    assert [(each.check, each.tag) for each in plan.left(["broken-link", "link-to-deleted"])] == [
        ("broken-link", "990")
    ]


def test_two_like_findings_that_are_both_cured_leave_an_editor_nothing(draft_of):
    plan = Plan(draft_of(topic(1, "A", "450 0# $aX", "450 0# $aY")), every_slip=True)
    assert len(plan.steps) == 2 and plan.left(REPAIRS) == []


def test_a_cured_finding_has_its_old_field_and_a_position_only_in_the_record_as_read(draft_of):
    plan = Plan(draft_of(topic(1, "A", "550 ## $5z $aB"), B))
    assert [(each.check, each.fixable, each.field, each._position) for each, _ in plan.cured()] == [
        ("unlinked-heading", True, "550 ## $5 z $a B", 5),
        ("missing-reciprocal", True, None, 0),
    ]


def test_a_link_in_two_scripts_is_quoted_by_its_first_field(draft_of):
    target = record(2, "200 #1 $7cb $aБор $f1913-", "200 #1 $7ba $aBor $f1913-")
    plan = Plan(draft_of(person(1, "A", "500 #1 $7cb $aБор $f1913-", "500 #1 $7ba $aBor $f1913-"), target))
    assert [each.field for each, _ in plan.cured()] == ["500 #1 $7 cb $a Бор $f 1913-"]


def test_afterwards_the_errors_and_warnings_of_all_records_are_counted(draft_of):
    records = [
        person(1, KOS, name(2, "z", BOR)),
        person(2, BOR),
        person(3, "Lipa", name(9, "z", "X"), "500 #1 $5z $aY", "990 ## $n4"),
        person(4, "Hrast", status="d", by="2"),
    ]
    findings = Plan(draft_of(*records)).findings_afterwards()
    assert [(each.check, each.severity) for each in findings] == [("broken-link", "error"), ("link-to-deleted", "info")]
