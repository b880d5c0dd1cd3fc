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
        return self.fits and not self.rivals and not self.may_have_more_rivals


def recognise(draft: Draft, source: int, link: Link, target: int, *, named: int | None = None) -> Recognition:
    """Judges a link of `source` that is to name `target`. If it now names a deleted record, that is `named`."""
    field = draft.field(source, link.position)
    name = _name_in(draft, field, link, target)
    if not name.text:
        return Recognition(fits=not name.rest, rivals=[])
    bearers = draft.index.by_name.fitting(name, link.tag)
    own, rivals = _own_and_rivals(draft.index, bearers.found, source, target)
    headings = headings_of(draft, target)
    fits = _is_recorded(name, field, own, headings) or _fits_a_heading(draft, name, target)
    if not fits and named is not None:
        fits = _fits_a_heading(draft, name, named)
    return Recognition(fits, rivals, bearers.may_be_more)


def _name_in(draft: Draft, field: Field, link: Link, target: int) -> Name:
    if link.tag == "950":  # its tag does not tell what kind of name it has
        return read_text(link.text, is_personal=bool(draft.index.entries[target].person))
    return read_field(field)


def _own_and_rivals(index: Index, bearers: list[Bearer], source: int, target: int) -> tuple[list[Bearer], list[int]]:
    """The target's own names are also those of the records that it has replaced. A link cannot mean its own record."""
    own, rivals = [], []
    for bearer in bearers:
        if bearer.node == target or is_earlier_record_of(index, bearer.node, target):
            own.append(bearer)
        elif bearer.node != source:
            rivals.append(bearer.node)
    return own, rivals


def is_earlier_record_of(index: Index, node: int, target: int) -> bool:
    """Tells whether the target has replaced a record, and nothing shows that they are two people."""
    if not index.has_replaced(target, node):
        return False
    return not why_not_its_replacement(index.entries[node], index.entries[target])


def _is_recorded(name: Name, field: Field, own: list[Bearer], headings: list[Field]) -> bool:
    """Tells whether the text is exactly a name that the target records, and the heading would lose nothing of it."""
    if not any(bearer.is_exact for bearer in own):
        return False
    has_unknown_subfields = field.tag != "950" and name.rest != read_field(_heading_text_of(field)).rest
    most_subdivisions = max([read_field(heading).text.count("--") for heading in headings], default=0)
    loses_a_subdivision = field.tag != "950" and name.text.count("--") > most_subdivisions
    return not has_unknown_subfields and not loses_a_subdivision


def _heading_text_of(field: Field) -> Field:
    return Field(field.tag, field.indicators, heading_subfields(field))


def _fits_a_heading(draft: Draft, name: Name, node: int) -> bool:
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
    if comparison.words is not AGREES or comparison.contradicts or SPELT_OTHERWISE in verdicts:
        return False
    if not comparison.is_understood or comparison.first_marks_a_namesake:
        return False
    # "Kos, Ana, pesnica" and "Kos, Ana, 1950-" are each told from a namesake, who may be the other.
    return FIRST_LACKS not in verdicts or SECOND_LACKS not in verdicts


def is_bare_personal_name(field: Field) -> bool:
    """A national file is full of namesakes, and this one may have no record yet."""
    name = read_field(field)
    tells_apart = (name.additions, name.generation, name.numerals, name.dates.has_a_date)
    return name.is_personal and not any(tells_apart)
