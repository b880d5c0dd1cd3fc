"""Decides whether a link's text means a record beyond doubt. If it does not, the ID may be what is wrong."""

from typing import NamedTuple

from ..auditing.plausibility_checks import why_not_its_replacement
from ..index.entries import Link
from ..index.index import Index
from ..index.name_index import Bearer
from ..matching.comparison import AGREES, FIRST_LACKS, SECOND_LACKS, SPELT_OTHERWISE, Comparison, compare, dated
from ..records.headings import heading_subfields
from ..records.model import Field
from ..records.names import Name, read_field, read_text
from .draft import Draft
from .link_fields import headings_of


class Recognition(NamedTuple):
    """What a link's text says of the record that the link is to name."""

    fits: bool  # whether the text is a name of that record
    rivals: list[int]  # the first few other records that it fits too
    may_have_more_rivals: bool = False

    @property
    def is_sure(self) -> bool:
        """Tells whether the text fits that record and no other."""
        may_mean_another = bool(self.rivals) or self.may_have_more_rivals
        return self.fits and not may_mean_another


class _SortedBearers(NamedTuple):
    """The records that bear a link's name, divided into the link's target and its rivals."""

    of_the_target: list[Bearer]
    rivals: list[int]


def recognise(draft: Draft, source: int, link: Link, target: int, *, deleted: int | None = None) -> Recognition:
    """Judges whether the text in a link of `source` means `target`.

    If the link now names a deleted record, that is `deleted`, and its heading fits too.
    """
    field = draft.field(source, link.position)
    name = _name_in(draft, field, link, target)
    if not name.text:
        return Recognition(fits=not name.rest, rivals=[])
    bearers = draft.index.by_name.fitting(name, link.tag)
    own, rivals = _sort_bearers(draft.index, bearers.found, source, target)
    fits = _is_recorded(name, field, own, headings_of(draft, target))
    if not fits:
        fits = _fits_a_heading(draft, name, target)
    if not fits and deleted is not None:
        fits = _fits_a_heading(draft, name, deleted)
    return Recognition(fits, rivals, bearers.may_be_more)


def _name_in(draft: Draft, field: Field, link: Link, target: int) -> Name:
    if link.tag == "950":  # its tag does not tell what kind of name it has
        return read_text(link.text, is_personal=bool(draft.index.entries[target].person))
    return read_field(field)


def _sort_bearers(index: Index, bearers: list[Bearer], source: int, target: int) -> _SortedBearers:
    """Tells the target from its rivals. The names of the records that it has replaced count as its own."""
    own = []
    rivals = []
    for bearer in bearers:
        if bearer.node == target or is_earlier_record_of(index, bearer.node, target):
            own.append(bearer)
        elif bearer.node != source:  # a link cannot mean its own record
            rivals.append(bearer.node)
    return _SortedBearers(own, rivals)


def is_earlier_record_of(index: Index, node: int, target: int) -> bool:
    """Tells whether the target has replaced a record, and nothing shows that they are two people."""
    if not index.has_replaced(target, node):
        return False
    return not why_not_its_replacement(index.entries[node], index.entries[target])


def _is_recorded(name: Name, field: Field, own: list[Bearer], headings: list[Field]) -> bool:
    """Tells whether the text is exactly a name that the target records, and the heading would lose nothing of it."""
    if not any(bearer.is_exact for bearer in own):
        return False
    if field.tag == "950":  # it has only a text, with no subfields to lose
        return True
    only_the_heading = Field(field.tag, field.indicators, heading_subfields(field))
    has_unknown_subfields = name.rest != read_field(only_the_heading).rest
    if has_unknown_subfields:
        return False
    most_subdivisions = max([_subdivisions_in(read_field(heading)) for heading in headings], default=0)
    return _subdivisions_in(name) <= most_subdivisions


def _subdivisions_in(name: Name) -> int:
    return name.text.count("--")


def _fits_a_heading(draft: Draft, name: Name, node: int) -> bool:
    """Tells whether a name is one of a record's headings, but for parts that one of the two lacks."""
    entry = draft.index.entries[node]
    for field in headings_of(draft, node):
        heading = read_field(field)
        if heading.is_personal != name.is_personal:
            continue
        # The coded dates can contradict a text, although the heading does not show them.
        with_all_dates = compare(name, dated(heading, entry.start, entry.end))
        is_of_another_life = with_all_dates.is_of_two_lives and name.dates != heading.dates
        if _says_nothing_else(compare(name, heading)) and not is_of_another_life:
            return True
    return False


def _says_nothing_else(comparison: Comparison) -> bool:
    """Tells whether a text is the heading but for what one of them lacks. Here another spelling is another name."""
    verdicts = comparison.verdicts
    if comparison.words is not AGREES or comparison.contradicts:
        return False
    if SPELT_OTHERWISE in verdicts:
        return False
    if not comparison.is_understood or comparison.first_marks_a_namesake:
        return False
    # "Kos, Ana, pesnica" and "Kos, Ana, 1950-" are each told from a namesake, who may be the other.
    each_lacks_something = FIRST_LACKS in verdicts and SECOND_LACKS in verdicts
    return not each_lacks_something


def is_bare_personal_name(field: Field) -> bool:
    """Tells whether a person's name has nothing that tells it from a namesake's, such as dates.

    That is a risk: a national file is full of namesakes, and the one who is meant may have no record yet.
    """
    name = read_field(field)
    tells_apart = (name.additions, name.generation, name.numerals, name.dates.has_a_date)
    return name.is_personal and not any(tells_apart)
