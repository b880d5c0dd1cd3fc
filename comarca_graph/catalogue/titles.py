"""What the audit needs of a bibliographic record. Workers make it, so that whole titles never reach the audit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..format.bibliographic import AUTHOR, LINKING_FIELDS, SUBJECT, LinkingField
from ..records.headings import SUBDIVISIONS, embedded_fields, heading, plain
from ..records.model import COMARC_B, SGC, Field, Record
from ..records.unimarc import is_koha_id

_Subfields = list[tuple[str, str]]
_YEAR = re.compile("[0-9]{4}")
# Types of date, in 100: those whose first date is the year of publication, and those of a span of years.
_ONE_YEAR, _SPAN = ("", "d", "e", "h", "i", "j"), ("f", "g")
_CONTINUING = ("s", "i", "c")  # bibliographic levels that go on after their first year
_OF_ONE_COPY = {"020", "110", "320", "390"}  # relator codes: annotator, binder, donor, former owner
_COMARC_TO_AUTHORITY = {"w": "j", "j": "w"}  # COMARC/B has its form subdivision in $w
_MARK = "\x1f"


class Use(NamedTuple):
    """A heading in a title, or that part of one which has a link of its own."""

    tag: str
    number: str  # the authority record's ID; "" if there is no link
    system: str  # $2 in lower case; "" also for a link of Koha's, which is always to its own records
    text: str  # without what the title has added to the heading
    packed: str  # the subfields that belong to the link; "" if it cannot be told which they are
    quoted: str  # the whole field
    is_head: bool = True  # false for a subdivision, which may be of any type
    is_author: bool = False  # whether the person must have lived when the title was published

    def subfields(self) -> _Subfields:
        return [(part[0], part[1:]) for part in self.packed.split(_MARK) if part]


class Title(NamedTuple):
    """A live bibliographic record."""

    id: str  # or else where it stands
    line: int | None
    year: int | None  # the last one in which it can have been published
    uses: list[Use]


class Titles(NamedTuple):
    """One batch."""

    file: str
    format: str
    titles: list[Title]


@dataclass(frozen=True)
class TitleReader:
    """Is called by a worker with each batch of a catalogue."""

    has_koha_ids: bool  # whether the authority records may be Koha's, so that a $9 may name one

    def __call__(self, records: list[Record]) -> Titles:
        titles = [self._title(record) for record in records if not _is_deleted(record)]
        return Titles(records[0].file, records[0].database, titles)

    def _title(self, record: Record) -> Title:
        definitions = LINKING_FIELDS[record.database]
        own = [field for field in record.fields if field.tag in definitions]
        code = self._link_code(record, own)
        uses: list[Use] = []
        for field in own:
            uses += _uses_in(field, record.database, code)
        for field in _within_links_to_other_titles(record):
            # Such a heading is another publication's, and is often not meant to be linked.
            uses += [use._replace(is_author=False) for use in _uses_in(field, record.database, code) if use.number]
        return Title(record.id or _place_of(record), record.line, _year_of(record), uses)

    def _link_code(self, record: Record, fields: list[Field]) -> str:
        """Koha links by $9, and leaves an imported $3 as it came. In COMARC/B, $9 is an earlier ID."""
        if record.database == COMARC_B or not self.has_koha_ids:
            return "3"
        return "9" if any(is_koha_id(field.get("9")) for field in fields) else "3"


def _place_of(record: Record) -> str:
    if record.line:
        return f"{record.file}:{record.line}"
    return f"#{record.ordinal}"


def _is_deleted(record: Record) -> bool:
    if record.database == COMARC_B:
        return record.get("001", "a") == "d"
    return (record.leader or "")[5:6] == "d"


def _within_links_to_other_titles(record: Record) -> Iterator[Field]:
    definitions = LINKING_FIELDS[record.database]
    for field in record.fields:
        if field.tag[0] == "4" and field.get("1"):
            yield from (inner for inner in embedded_fields(field) if inner.tag in definitions)


def _year_of(record: Record) -> int | None:
    if record.database == COMARC_B:
        level = record.get("001", "c")
        kind, first, second = (record.get("100", code) for code in "bcd")
    else:
        level, coded = (record.leader or "")[7:8], _general_data(record)
        kind, first, second = coded[8:9], coded[9:13], coded[13:17]
    if level in _CONTINUING or kind not in _ONE_YEAR + _SPAN:
        return None
    year = second if kind in _SPAN else first
    return int(year) if _YEAR.fullmatch(year) else None


def _general_data(record: Record) -> str:
    """Returns UNIMARC's 100 $a with its blanks, since its positions count."""
    for field in record.tagged("100"):
        for code, value in field.subfields:
            if code == "a":
                return value
    return ""


def _uses_in(field: Field, format_name: str, link_code: str) -> list[Use]:
    definition = LINKING_FIELDS[format_name][field.tag]
    subfields = field.subfields
    if format_name == COMARC_B and definition.role == SUBJECT:
        subfields = [(_COMARC_TO_AUTHORITY.get(code, code), value) for code, value in subfields]
    numbers = _numbers(subfields, link_code)
    system = "" if numbers and link_code == "9" else field.get("2").lower()
    is_author = definition.role == AUTHOR and not field.get("5") and _OF_ONE_COPY.isdisjoint(field.all("4"))
    quoted = str(field)
    uses = []
    for number, part in _parts(subfields, numbers):
        packed = _MARK.join([code + value for code, value in part])
        stands_alone = len(numbers) < 2 and not _has_subdivision(part)
        is_head = _has_entry_element(part) or stands_alone
        text = _own_text(part, definition, is_head=is_head)
        uses.append(Use(field.tag, number, system, text, packed, quoted, is_head, is_author))
    return uses


def _numbers(subfields: _Subfields, link_code: str) -> list[str]:
    """Returns a field's IDs. Those within its embedded fields belong to its parts, and are no use of a record."""
    numbers = []
    for code, value in subfields:
        if code == "1" and link_code == "3":
            break
        if code == link_code and value.strip():
            numbers.append(value.strip())
    return numbers


def _has_entry_element(part: _Subfields) -> bool:
    return any(code == "a" for code, _ in part)


def _has_subdivision(part: _Subfields) -> bool:
    return any(code in SUBDIVISIONS for code, _ in part)


def _parts(subfields: _Subfields, numbers: list[str]) -> list[tuple[str, _Subfields]]:
    """Returns each ID with the subfields that it stands for. In UNIMARC, each subdivision may have a $3 before it."""
    if not numbers:
        return [("", subfields)]
    before, *after_each_3 = _cut_before(subfields, "3")
    if len(numbers) == 1 and not _links_only_a_subdivision(before, after_each_3, numbers[0]):
        return [(numbers[0], subfields)]
    for parts in (after_each_3, _cut_before(subfields, "".join(SUBDIVISIONS))):
        if len(parts) == len(numbers) and all(map(_has_text, parts)):
            return list(zip(numbers, parts, strict=True))
    return [(number, []) for number in numbers]


def _links_only_a_subdivision(before: _Subfields, after_each_3: list[_Subfields], number: str) -> bool:
    """Tells whether a field has an unlinked heading, and its one ID belongs to a subdivision after that."""
    if not after_each_3 or not _has_entry_element(before):
        return False
    return all(map(_has_subdivision, after_each_3)) and _is_marked(after_each_3[0], number)


def _is_marked(part: _Subfields, number: str) -> bool:
    """Tells whether a part begins with this ID, and then with a subdivision."""
    return part[0][1].strip() == number and len(part) > 1 and part[1][0] in SUBDIVISIONS


def _has_text(part: _Subfields) -> bool:
    return any(code.isalpha() for code, _ in part)


def _cut_before(subfields: _Subfields, codes: str) -> list[_Subfields]:
    parts: list[_Subfields] = [[]]
    for subfield in subfields:
        if subfield[0] in codes:
            parts.append([])
        parts[-1].append(subfield)
    return parts


def _own_text(part: _Subfields, definition: LinkingField, *, is_head: bool) -> str:
    """Returns the heading without what the title has added to it."""
    if not definition.ending:
        return ""
    if not is_head:
        return next((plain(value) for code, value in part if code in SUBDIVISIONS), "")
    kept = [subfield for subfield in part if subfield[0] not in definition.own]
    return heading(Field(f"2{definition.ending}", "  ", kept))


def texts_of(use: Use, definition: LinkingField, ending: str) -> list[str]:
    """Returns all that a use's heading may be, the longest first: with each addition of the title's, down to none.

    `ending` is that of the 2XX whose punctuation is wanted.
    """
    subfields = use.subfields()
    ends = [place for place, (code, _) in enumerate(subfields) if code in definition.own]
    texts = [heading(Field(f"2{ending}", "  ", subfields[:end])) for end in (len(subfields), *reversed(ends))]
    return [text for text in dict.fromkeys([*texts, use.text]) if text]


def database_named(use: Use, definition: LinkingField) -> str:
    """Returns the COBISS database that a heading belongs to, if it is COBISS's at all."""
    return SGC if use.system == SGC else definition.database
