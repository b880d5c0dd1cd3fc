"""Checks of what the format allows and life hardly does: impossible dates, and names of one person that disagree."""

from collections.abc import Iterator

from ..findings import INFO, WARNING
from ..index import oddities
from ..index.entries import Entry
from ..index.index import Index, edges_by_pair
from ..matching.comparison import CONTRADICTS, compare
from ..messages import Message, say
from ..records.date_ranges import Date
from ..records.names import read_text
from .registry import Fault, check, link_fault

# A second record is often made, and later merged, because one of the two had a date slightly wrong.
_SLIP_IN_A_DUPLICATE = 5  # years


def _oddities(index: Index, check_id: str, suggestion: Message) -> Iterator[Fault]:
    """Yields a fault for each of one check's oddities. index/oddities.py found them as the records were read."""
    for node in index.with_oddities:
        for oddity in index.entries[node].oddities:
            if oddity.check == check_id:
                yield Fault(
                    node,
                    oddity.message,
                    tag=oddity.tag,
                    position=oddity.position,
                    subfield=oddity.subfield,
                    value=oddity.value,
                    suggestion=suggestion,
                )


@check(oddities.IMPLAUSIBLE_DATES, WARNING, "Implausible dates")
def implausible_dates(index: Index) -> Iterator[Fault]:
    """A person is born or dies in the future, lives for more than 122 years, or dies before being born."""
    return _oddities(index, oddities.IMPLAUSIBLE_DATES, say("check the dates in a source"))


@check(oddities.HEADINGS_DISAGREE, WARNING, "Headings disagree")
def headings_disagree(index: Index) -> Iterator[Fault]:
    """A person's headings in two scripts have other dates or researcher codes, or a UNIMARC heading has other dates
    than its 103."""
    return _oddities(index, oddities.HEADINGS_DISAGREE, say("correct the one that is wrong"))


@check(oddities.VARIANT_DATES, INFO, "Variant with other dates")
def variant_dates(index: Index) -> Iterator[Fault]:
    """A person's 400 or 700 has other dates than the person. This may be right, where the sources disagree."""
    return _oddities(index, oddities.VARIANT_DATES, say("correct the dates, unless a source has them so"))


@check(oddities.MISPLACED_DATES, WARNING, "Dates in the wrong subfield")
def misplaced_dates(index: Index) -> Iterator[Fault]:
    """A person's dates of birth or death stand in 200 $a, $b or $c."""
    return _oddities(index, oddities.MISPLACED_DATES, say("move the dates to $f"))


@check(oddities.UNMARKED_SCRIPT, WARNING, "Script not marked")
def unmarked_script(index: Index) -> Iterator[Fault]:
    """A heading is in Cyrillic and has no $7, although the script of cataloguing is Latin."""
    return _oddities(index, oddities.UNMARKED_SCRIPT, say("transliterate the heading, add a $7, or correct 100"))


def _are_apart(one: Date | None, other: Date | None, years: int) -> bool:
    """Tells whether two dates are both known, and surely differ by more than so many years."""
    if one is None or other is None:
        return False
    return one.is_surely_not(other, by_years=years)


def _why_two_people(one: Entry, other: Entry, *, leeway: int) -> Message | None:
    """Returns what two records have that one person cannot, if anything. Their dates may differ by `leeway` years."""
    if not one.person or not other.person:
        return None
    if _are_apart(one.start, other.start, leeway):
        return say("another date of birth")
    if _are_apart(one.end, other.end, leeway):
        return say("another date of death")
    both_have_codes = one.researcher_codes and other.researcher_codes
    if both_have_codes and one.researcher_codes.isdisjoint(other.researcher_codes):
        return say("another researcher code")
    comparison = compare(read_text(one.heading, is_personal=True), read_text(other.heading, is_personal=True))
    if comparison.generation is CONTRADICTS:
        return say("another generation")
    return None


def why_not_its_replacement(deleted: Entry, replacement: Entry) -> Message | None:
    """Returns what shows that a deleted record was replaced by that of another person, if anything does."""
    if deleted.is_split:  # a record is split just because it stood for several people
        return None
    return _why_two_people(deleted, replacement, leeway=_SLIP_IN_A_DUPLICATE)


@check("replaced-by-namesake", WARNING, "Replaced by a namesake")
def replaced_by_namesake(index: Index) -> Iterator[Fault]:
    """A deleted person's replacement (001 $x) has another researcher code or generation, or dates that differ by more
    than five years."""
    for node, link in index.loose_links:
        if link.tag != "001" or index.live[node]:
            continue
        target = index.by_id.get(link.number)
        if target is None:
            continue
        replacement = index.entries[target]
        if difference := why_not_its_replacement(index.entries[node], replacement):
            message = say(
                "%(link)s names %(record)s, who has %(difference)s",
                link=str(link),
                record=replacement.name,
                difference=difference,
            )
            yield link_fault(
                node, link, message, suggestion=say("check the ID; restore this record if they are two people")
            )


@check("parallel-records-disagree", WARNING, "Parallel records disagree", about_group=True)
def parallel_records_disagree(index: Index) -> Iterator[Fault]:
    """Two records that a 700 $3 links as one person have other dates, researcher codes or generations."""
    between_people = [edge for edge in index.parallel_edges if edge.link.tag == "700"]
    for edges in edges_by_pair(between_people).values():
        node, link, target = index.first_stated(edges)
        if difference := _why_two_people(index.entries[node], index.entries[target], leeway=0):
            message = say(
                "the parallel record %(record)s has %(difference)s",
                record=index.entries[target].name,
                difference=difference,
            )
            yield link_fault(node, link, message, suggestion=say("check the ID, and correct the record that is wrong"))
