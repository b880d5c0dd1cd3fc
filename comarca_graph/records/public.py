"""What may be published of a record. docs/graph.md has the table.

The result depends on nothing that is withheld, so a record that has been filtered stays as it is.
"""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from ..format.fields import is_private
from ..format.relations import BROADER, NARROWER, RELATED
from .authority import AccessPoint, Authority
from .dates import coded_date, dates_in_name
from .living import may_be_alive, prove_death
from .model import DATABASES, UNIMARC, Field, Record
from .shown_dates import dates_shown, first_that_tells_more, has_a_digit, has_unread_number, with_no_more_dates
from .written_dates import read_dates

# Raised whenever more is withheld, so that a store which was filtered by an earlier rule is filtered again.
RULE = 3

_PERSONAL_NAMES = ("00", "01", "02")  # the endings of their tags
# These hold coded or unconverted data. No part of that can be taken out, so a living person's are withheld whole.
_CODED_IN_UNIMARC = ("103", "104", "120", "640", "886")
_CONTROL_CODES = "235678"  # the subfields of a note that are not its prose
_FIRST_BLOCK_WITH_PRIVATE_PARTS = "8"

RecordKey = tuple[str, str]  # a database and an ID


@dataclass(frozen=True)
class PublicView:
    """A filter that is called with a record, and returns it without what is withheld."""

    # The dates in the headings of those living people of whom other records may say more. The key is that of the
    # person's record, or of a deleted record that leads to it. records/public_survey.py finds them.
    dates_shown: Mapping[RecordKey, str] = dataclasses.field(default_factory=dict)
    databases: frozenset[str] = frozenset(DATABASES)  # the records of any other stay whole

    def __call__(self, record: Record) -> Record:
        if record.database not in self.databases:
            return record
        authority = Authority(record)
        fields = self._without_dates_of_others(authority)
        public_fields = [_without_private_parts(field) for field in fields]
        if may_be_alive(authority) or self._leads_to_the_living(authority):
            public_fields = _of_the_living(authority, public_fields)
        return _with_fields(record, public_fields)

    def _without_dates_of_others(self, authority: Authority) -> list[Field]:
        """Returns a record's fields, in which other living people have no more dates than in their own headings."""
        record = authority.record
        fields = list(record.fields)
        for number, point in names_of_others(authority):
            shown = self.dates_shown.get((record.database, number))
            if shown is not None:
                place = point.position - 1
                fields[place] = with_no_more_dates(fields[place], shown)
        return fields

    def _leads_to_the_living(self, authority: Authority) -> bool:
        """Tells whether a record is a deleted one whose replacement may be alive."""
        record = authority.record
        return not authority.live and (record.database, record.id) in self.dates_shown


def with_the_dates_of(record: Record, shown: str) -> Record:
    """Returns what would be public of a record if it were an earlier one of a living person who shows these dates."""
    fields = []
    for field in record.fields:
        if field.tag == "200":
            field = with_no_more_dates(field, shown)
        fields.append(_without_private_parts(field))
    return _with_fields(record, _of_the_living(Authority(record), fields))


def _with_fields(record: Record, fields: list[Field | None]) -> Record:
    """Returns a copy of the record with these fields. None stands for a withheld field, and is left out."""
    kept = [field for field in fields if field is not None]
    return replace(record, fields=kept)


def names_of_others(authority: Authority) -> Iterator[tuple[str, AccessPoint]]:
    """Yields the personal names in a record that stand for another record, each after the ID that leads to it."""
    for point in authority.related + authority.parallels:
        if point.is_link and point.tag[1:] in _PERSONAL_NAMES:
            yield point.number, point
    if authority.live:
        return
    for point in authority.headings:  # they are earlier headings of its replacement
        if point.tag == "200":
            for number in _ids_leading_to_the_replacement(authority):
                yield number, point


def _ids_leading_to_the_replacement(deleted: Authority) -> list[str]:
    """Returns a deleted record's own ID, or if it has none, the IDs in its 001 $x."""
    if deleted.record.id:
        return [deleted.record.id]
    return [point.number for point in deleted.pointers if point.tag == "001"]


def dates_in_heading(fields: Iterable[Field | None]) -> str:
    """Returns the dates that the first 200 of these fields shows."""
    for field in fields:
        if field is not None and field.tag == "200":
            return dates_shown(field)
    return ""


def _without_private_parts(field: Field) -> Field | None:
    """Takes out what is for cataloguers, whoever the record is about. Returns None if that is the whole field."""
    if field.tag < _FIRST_BLOCK_WITH_PRIVATE_PARTS:
        return field
    if is_private(field.tag):
        return None
    private_codes = [code for code, _ in field.subfields if is_private(field.tag, code)]
    return _without(field, private_codes)


def _without(field: Field, codes: Iterable[str]) -> Field | None:
    """Returns the field without the subfields that have these codes, or None if it has no others."""
    subfields = [(code, value) for code, value in field.subfields if code not in codes]
    if field.subfields and not subfields:
        return None
    return replace(field, subfields=subfields)


def _of_the_living(authority: Authority, fields: list[Field | None]) -> list[Field | None]:
    """Returns what is public of each field of a person who may be alive.

    In both lists, None stands for a withheld field. It keeps each of the given `fields` at its position in the record.
    """
    shown = dates_in_heading(fields)
    related = {point.position: point for point in authority.related}
    public_fields: list[Field | None] = []
    for position, field in enumerate(fields, 1):
        if field is None:
            continue
        if authority.record.database == UNIMARC and field.tag in _CODED_IN_UNIMARC:
            continue
        if position in related:
            public_fields.append(_related_name(field, related[position], shown))
        else:
            public_fields.append(_own_field(field, shown))
    return public_fields


def _own_field(field: Field, shown: str) -> Field | None:
    """Returns what is public of a living person's field other than a 5XX, or None if nothing is."""
    if field.tag == "120":
        return _without(field, "a")  # the gender
    if field.tag == "190":
        return _year_of_birth(field, shown)
    if field.tag[0] in "47":
        return _own_name(field, shown)
    if field.tag in ("835", "836"):
        return _earlier_heading(field, shown)
    if field.tag[0] in "38" and field.tag != "801":
        return _note(field)
    return field


def _year_of_birth(field: Field, shown: str) -> Field | None:
    """Returns a 190 with just its year if the heading shows that year, and else None."""
    year_alone = replace(field, subfields=[("a", field.get("a"))])
    coded = coded_date(year_alone)
    written = read_dates(shown).born
    if coded is None or written is None:
        return None
    return year_alone if coded.includes(written) else None


def _own_name(field: Field, shown: str) -> Field | None:
    """Returns a 4XX or 7XX with no more dates than the heading, or None if they cannot be parted from the name."""
    if has_unread_number(field, shown):
        return None
    name = with_no_more_dates(field, shown)
    return name if name.subfields else None


def _related_name(field: Field, point: AccessPoint, shown: str) -> Field:
    """Returns what is public of a living person's 5XX.

    A 500 may be another name of this person, such as a pseudonym. It then has this person's dates.
    """
    if field.tag[1:] not in _PERSONAL_NAMES or prove_death([dates_in_name(field)]):
        return field
    is_another_name = len(point.relation) == 1 and point.relation not in (BROADER, NARROWER, RELATED)
    if is_another_name or not point.is_link:
        return with_no_more_dates(field, shown, substitute=False)
    return field


def _earlier_heading(field: Field, shown: str) -> Field | None:
    """Returns an 835 or 836, or None if it says more of the life than the heading does."""
    for code, value in field.subfields:
        if code == "d":  # the date of the record's change, which is no part of a life
            continue
        if code.isalpha() and first_that_tells_more(value, shown):
            return None
    return field


def _note(field: Field) -> Field | None:
    """Returns a note, or None if it has a digit. Prose is not guessed at: any digit may be part of a birthday."""
    for code, value in field.subfields:
        if code not in _CONTROL_CODES and has_a_digit(value):
            return None
    return field
