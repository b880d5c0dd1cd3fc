"""What can be asked of a record, and said of a name to tell it from others."""

from collections.abc import Callable
from typing import NamedTuple

from ..format.relations import BROADER
from ..records.authority import Authority, compact_isni
from ..records.date_ranges import Date
from ..records.dates import lifespan
from ..records.headings import match_key
from ..records.other_systems import number_key
from ..store.database_file import DatabaseFile, Hit

Value = str | int | Hit  # a Hit is a linked record
ValueReader = Callable[[Authority, DatabaseFile], list[Value]]  # returns a record's values for one property

_ISNI_LENGTH = 16
_FEWEST_ISNI_DIGITS = 8  # that are left of one without its leading zeros
_RESEARCHER_CODE_LENGTH = 5


class Property(NamedTuple):
    """Something that a record may say, such as a year of birth."""

    name: str  # its label
    values: ValueReader
    key: Callable[[str], str] = match_key  # gives the one spelling of a value, or "" if it is not understood
    is_identifier: bool = False
    search_index: str = ""  # the prefix of the search index that has its values
    for_people: bool | None = None  # None for any entity


def _year_of(date: Date | None) -> list[Value]:
    if date is None or date.year is None:
        return []
    return [date.year]


def _day_of(date: Date | None) -> list[Value]:
    if date is None or date.iso is None:
        return []
    return [date.iso]


def _birth_year(authority: Authority, _: DatabaseFile) -> list[Value]:
    return _year_of(lifespan(authority.record).start)


def _death_year(authority: Authority, _: DatabaseFile) -> list[Value]:
    return _year_of(lifespan(authority.record).end)


def _birth_date(authority: Authority, _: DatabaseFile) -> list[Value]:
    return _day_of(lifespan(authority.record).start)


def _death_date(authority: Authority, _: DatabaseFile) -> list[Value]:
    return _day_of(lifespan(authority.record).end)


def _identifier(kind: str) -> ValueReader:
    """Returns a reader of a record's ISNIs, ORCIDs or researcher codes."""

    def values(authority: Authority, _: DatabaseFile) -> list[Value]:
        return [identifier.value for identifier in authority.identifiers() if identifier.kind == kind]

    return values


def _in_017(system: str) -> ValueReader:
    """Returns a reader of a record's identifiers in another system, such as VIAF."""

    def values(authority: Authority, _: DatabaseFile) -> list[Value]:
        return [field.get("a") for field in authority.record.tagged("017") if field.get("2").lower() == system]

    return values


def _lcsh(authority: Authority, _: DatabaseFile) -> list[Value]:
    numbers: list[Value] = []
    for point in authority.variants + authority.parallels:
        system, number = number_key(point.system, point.number)
        if system == "lc" and number:
            numbers.append(number.lower())
    return numbers


def _english(authority: Authority, _: DatabaseFile) -> list[Value]:
    points = authority.headings + authority.parallels
    return [point.text for point in points if authority.is_in_english(point)]


def _variants(authority: Authority, _: DatabaseFile) -> list[Value]:
    return [point.text for point in authority.variants if not point.system]


def _broader(authority: Authority, file: DatabaseFile) -> list[Value]:
    broader_terms = file.steps(authority.record.id or "", BROADER)
    return [hit for hit in broader_terms if hit.id]


def _isni_key(text: str) -> str:
    """Returns an ISNI or ORCID as its sixteen characters, or "" if the text is none."""
    digits = text.upper().removeprefix("ISNI").removesuffix(".0").strip()
    if digits.isdigit() and len(digits) >= _FEWEST_ISNI_DIGITS:  # a spreadsheet drops the leading zeros
        digits = digits.zfill(_ISNI_LENGTH)
    return compact_isni(digits) or ""


def _last_part(text: str) -> str:
    """Returns an identifier in capitals, without an address before it or the ".0" that a spreadsheet adds."""
    after_last_slash = text.strip().rstrip("/").rpartition("/")[2]
    return after_last_slash.upper().removesuffix(".0")


def _lcsh_key(text: str) -> str:
    _, number = number_key("lc", _last_part(text))
    return number


def _code_key(text: str) -> str:
    """Returns a researcher code with its leading zeros."""
    if not text.strip():
        return ""
    return _last_part(text).zfill(_RESEARCHER_CODE_LENGTH)


PROPERTIES = {
    "birthYear": Property("year of birth or beginning", _birth_year),
    "deathYear": Property("year of death or ending", _death_year),
    "birthDate": Property("date of birth or beginning", _birth_date),
    "deathDate": Property("date of death or ending", _death_date),
    "isni": Property("ISNI", _identifier("isni"), _isni_key, is_identifier=True, search_index="IS"),
    "orcid": Property("ORCID", _identifier("orcid"), _isni_key, is_identifier=True, search_index="NP", for_people=True),
    "researcherCode": Property(
        "researcher code",
        _identifier("researcherCode"),
        _code_key,
        is_identifier=True,
        search_index="AS",
        for_people=True,
    ),
    "viaf": Property("VIAF", _in_017("viaf"), _last_part, is_identifier=True, search_index="NP"),
    "wikidata": Property("Wikidata", _in_017("wikidata"), _last_part, is_identifier=True, search_index="NP"),
    "lcsh": Property("LCSH", _lcsh, _lcsh_key, is_identifier=True, search_index="OS", for_people=False),
    "broader": Property("broader term", _broader, for_people=False),
    "englishHeading": Property("English heading", _english),
    "variant": Property("variant", _variants),
}
