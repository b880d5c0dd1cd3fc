"""Reads from each bibliographic record, or title, the little that the audit needs: its year and its headings.

Workers do this, so that whole titles never reach the audit.

A heading becomes one `Use` for each authority ID in it, or one without an ID if it is not linked. The subfields that an
ID stands for are its *part* of the field. The part with the name or term itself is the *head*:

    700 $3 11 $a Bor $b Matej                one use: 11 for "Bor, Matej"
    606 $3 21 $a Mostovi $3 22 $y Slovenija  two uses: 21 for the head "Mostovi", and 22 for the subdivision
    606 $3 21 $a Mostovi $y Slovenija        one use: 21 for "Mostovi"

In the last, $y is taken for the title's *own* addition to the heading, though record 21 may have it too: see
`texts_of`. A field's `LinkingField` says which subfields a title may add (`own`), and which 2XX the heading is written
like (`ending`, such as "50" for 250).
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..format.bibliographic import AUTHOR, LINKING_FIELDS, SUBJECT, LinkingField
from ..records.headings import SUBDIVISIONS, embedded_fields, heading, plain
from ..records.model import COMARC_B, SGC, Field, Record
from ..records.unimarc import is_koha_id, processing_data

_Subfields = list[tuple[str, str]]
_YEAR = re.compile("[0-9]{4}")
# Types of date, in 100:
_ONE_YEAR = ("", "d", "e", "h", "i", "j")  # the first date is the year of publication
_SPAN = ("f", "g")  # the two dates are the ends of a span of years
_CONTINUING = ("s", "i", "c")  # bibliographic levels that go on after their first year
_OF_ONE_COPY = {"020", "110", "320", "390"}  # relator codes: annotator, binder, donor, former owner
_COMARC_TO_AUTHORITY = {"w": "j", "j": "w"}  # COMARC/B has its form subdivision in $w
_MARK = "\x1f"  # between the subfields in Use.packed
# The places of UNIMARC/B's codes in the leader, and in 100 $a:
_STATUS_IN_LEADER = slice(5, 6)
_LEVEL_IN_LEADER = slice(7, 8)
_DATE_TYPE_IN_100 = slice(8, 9)
_FIRST_DATE_IN_100 = slice(9, 13)
_SECOND_DATE_IN_100 = slice(13, 17)


class Use(NamedTuple):
    """A heading in a title, or that part of one which has a link of its own."""

    tag: str
    number: str  # the authority record's ID; "" if there is no link
    system: str  # $2 in lower case; "" also for a link of Koha's, which is always to its own records
    text: str  # without what the title has added to the heading
    packed: str  # its part of the field, as one string for `subfields`; "" if it cannot be told which part that is
    quoted: str  # the whole field
    is_head: bool = True  # false for a subdivision, which may be of any type
    is_author: bool = False  # whether the person must have lived when the title was published

    def subfields(self) -> _Subfields:
        """Returns the subfields that belong to the link, each as its code and its value."""
        parts = filter(None, self.packed.split(_MARK))
        return [(part[0], part[1:]) for part in parts]


class Title(NamedTuple):
    """What the audit keeps of a live bibliographic record."""

    id: str  # or else where it stands
    line: int | None
    year: int | None  # the last one in which it can have been published
    uses: list[Use]


class Titles(NamedTuple):
    """The titles of one batch, all from one file and in one format."""

    file: str
    format: str
    titles: list[Title]


@dataclass(frozen=True)
class TitleReader:
    """Turns a batch of a catalogue's records into Titles. A worker calls it with each batch."""

    has_koha_ids: bool  # whether the authority records may be Koha's, so that a $9 may name one

    def __call__(self, records: list[Record]) -> Titles:
        titles = [self._title(record) for record in records if not _is_deleted(record)]
        return Titles(records[0].file, records[0].database, titles)

    def _title(self, record: Record) -> Title:
        definitions = LINKING_FIELDS[record.database]
        linking_fields = [field for field in record.fields if field.tag in definitions]
        link_code = self._link_code(record, linking_fields)
        uses: list[Use] = []
        for field in linking_fields:
            uses += _uses_in(field, record.database, link_code)
        for field in _within_links_to_other_titles(record):
            # Such a heading is another publication's, and is often not meant to be linked.
            for use in _uses_in(field, record.database, link_code):
                if use.number:
                    uses.append(use._replace(is_author=False))
        return Title(record.id or _place_of(record), record.line, _year_of(record), uses)

    def _link_code(self, record: Record, fields: list[Field]) -> str:
        """Returns the code of the subfield in which a title has its links.

        Koha links by $9, and leaves an imported $3 as it came. In COMARC/B, $9 is an earlier ID.
        """
        if record.database == COMARC_B or not self.has_koha_ids:
            return "3"
        if any(is_koha_id(field.get("9")) for field in fields):
            return "9"
        return "3"


def _place_of(record: Record) -> str:
    """Returns what a title without an ID is called: its file and line, or else its ordinal."""
    if record.line:
        return f"{record.file}:{record.line}"
    return f"#{record.ordinal}"


def _is_deleted(record: Record) -> bool:
    if record.database == COMARC_B:
        return record.get("001", "a") == "d"
    return (record.leader or "")[_STATUS_IN_LEADER] == "d"


def _within_links_to_other_titles(record: Record) -> Iterator[Field]:
    """Yields the linking fields that are embedded ($1) in a title's 4XX."""
    definitions = LINKING_FIELDS[record.database]
    for field in record.fields:
        if field.tag[0] == "4" and field.get("1"):
            for embedded in embedded_fields(field):
                if embedded.tag in definitions:
                    yield embedded


def _year_of(record: Record) -> int | None:
    """Returns the last year in which a title can have been published, or None if there is no telling."""
    if record.database == COMARC_B:
        level = record.get("001", "c")
        date_type = record.get("100", "b")
        first_date = record.get("100", "c")
        second_date = record.get("100", "d")
    else:
        level = (record.leader or "")[_LEVEL_IN_LEADER]
        general_data = processing_data(record)
        date_type = general_data[_DATE_TYPE_IN_100]
        first_date = general_data[_FIRST_DATE_IN_100]
        second_date = general_data[_SECOND_DATE_IN_100]
    if level in _CONTINUING:
        return None
    if date_type in _ONE_YEAR:
        year = first_date
    elif date_type in _SPAN:
        year = second_date
    else:
        return None
    return int(year) if _YEAR.fullmatch(year) else None


def _uses_in(field: Field, format_name: str, link_code: str) -> list[Use]:
    """Returns a use for each ID in a linking field, or one for the whole field if it has no ID."""
    definition = LINKING_FIELDS[format_name][field.tag]
    subfields = field.subfields
    if format_name == COMARC_B and definition.role == SUBJECT:
        subfields = [(_COMARC_TO_AUTHORITY.get(code, code), value) for code, value in subfields]
    numbers = _ids_in(subfields, link_code)
    is_linked_by_koha = link_code == "9" and bool(numbers)
    system = "" if is_linked_by_koha else field.get("2").lower()
    is_author = definition.role == AUTHOR and not _concerns_one_copy(field)
    quoted = str(field)
    uses = []
    for number, part in _parts(subfields, numbers):
        packed = _MARK.join([code + value for code, value in part])
        is_a_whole_heading = len(numbers) < 2 and not _has_subdivision(part)  # even if it lacks its $a
        is_head = _has_entry_element(part) or is_a_whole_heading
        text = _text_without_additions(part, definition, is_head=is_head)
        uses.append(Use(field.tag, number, system, text, packed, quoted, is_head, is_author))
    return uses


def _concerns_one_copy(field: Field) -> bool:
    """Tells whether a name has to do with one copy only: $5 names the copy, or $4 has a role such as former owner."""
    return bool(field.get("5")) or not _OF_ONE_COPY.isdisjoint(field.all("4"))


def _ids_in(subfields: _Subfields, link_code: str) -> list[str]:
    """Returns a field's IDs. A $3 in an embedded field ($1) links only a piece of the heading, and is left out."""
    numbers = []
    for code, value in subfields:
        if code == "1" and link_code == "3":  # the embedded fields begin; Koha's $9 counts wherever it stands
            break
        if code == link_code and value.strip():
            numbers.append(value.strip())
    return numbers


def _has_entry_element(part: _Subfields) -> bool:
    return any(code == "a" for code, _ in part)


def _has_subdivision(part: _Subfields) -> bool:
    return any(code in SUBDIVISIONS for code, _ in part)


def _parts(subfields: _Subfields, numbers: list[str]) -> list[tuple[str, _Subfields]]:
    """Returns each ID of a field with the subfields that it stands for.

    In UNIMARC, each subdivision may have a link of its own. There are two ways to write that, tried in this order:

        $3 21 $a Mostovi $3 22 $y Slovenija    each ID stands before its part
        $3 21 $3 22 $a Mostovi $y Slovenija    the IDs stand together, in the order of the parts
    """
    if not numbers:
        return [("", subfields)]
    before, *after_each_3 = _cut_before(subfields, "3")
    if len(numbers) == 1 and not _links_only_a_subdivision(before, after_each_3, numbers[0]):
        return [(numbers[0], subfields)]
    by_subdivision = _cut_before(subfields, "".join(SUBDIVISIONS))
    for parts in (after_each_3, by_subdivision):
        if len(parts) == len(numbers) and all(map(_has_text, parts)):
            return list(zip(numbers, parts, strict=True))
    return [(number, []) for number in numbers]  # it cannot be told which subfields go with which ID


def _links_only_a_subdivision(before: _Subfields, after_each_3: list[_Subfields], number: str) -> bool:
    """Tells whether a field's head is unlinked and its one ID is a subdivision's: $a Mostovi $3 22 $y Slovenija.

    `before` has the subfields before the first $3.
    """
    if not after_each_3 or not _has_entry_element(before):
        return False
    return all(map(_has_subdivision, after_each_3)) and _begins_with_a_linked_subdivision(after_each_3[0], number)


def _begins_with_a_linked_subdivision(part: _Subfields, number: str) -> bool:
    """Tells whether a part begins with this ID, and then with a subdivision."""
    if len(part) < 2:
        return False
    _, first_value = part[0]
    second_code, _ = part[1]
    return first_value.strip() == number and second_code in SUBDIVISIONS


def _has_text(part: _Subfields) -> bool:
    """Tells whether a part has more than control subfields, whose codes are digits."""
    return any(code.isalpha() for code, _ in part)


def _cut_before(subfields: _Subfields, codes: str) -> list[_Subfields]:
    """Returns the subfields in parts. A new part begins at each of these codes, so the first may be empty."""
    parts: list[_Subfields] = [[]]
    for code, value in subfields:
        if code in codes:
            parts.append([])
        parts[-1].append((code, value))
    return parts


def _text_without_additions(part: _Subfields, definition: LinkingField, *, is_head: bool) -> str:
    """Returns the text of a part, without what the title has added to it."""
    if not definition.ending:  # of such a field only the ID is followed
        return ""
    if not is_head:
        return _first_subdivision(part)
    kept = [(code, value) for code, value in part if code not in definition.own]
    return _as_heading(kept, definition.ending)


def _first_subdivision(part: _Subfields) -> str:
    for code, value in part:
        if code in SUBDIVISIONS:
            return plain(value)
    return ""


def _as_heading(subfields: _Subfields, ending: str) -> str:
    """Returns the subfields as one text, with the punctuation of the 2XX that has this ending."""
    return heading(Field(f"2{ending}", "  ", subfields))


def texts_of(use: Use, definition: LinkingField, ending: str) -> list[str]:
    """Returns the texts that a use's authority record may have as its heading, the longest first.

    A subdivision may be part of that heading, or the title may have added it. So "$a Mostovi $y Slovenija $z 1945"
    gives three texts: with both subdivisions, with the first, and with neither.

    `ending` is the last two digits of the 2XX whose punctuation is wanted.
    """
    subfields = use.subfields()
    additions = [place for place, (code, _) in enumerate(subfields) if code in definition.own]
    texts = [_as_heading(subfields, ending)]
    for place in reversed(additions):
        texts.append(_as_heading(subfields[:place], ending))
    texts.append(use.text)
    distinct_texts = dict.fromkeys(texts)
    return [text for text in distinct_texts if text]


def database_named(use: Use, definition: LinkingField) -> str:
    """Returns the COBISS database that a heading would belong to: SGC if $2 says so, and else its tag's usual one."""
    return SGC if use.system == SGC else definition.database
