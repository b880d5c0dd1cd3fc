"""What can be asked of a record, and said of a name to tell it from others."""

from collections.abc import Callable
from typing import NamedTuple

from ..format.relations import BROADER
from ..records.authority import Authority, compact_isni
from ..records.dates import lifespan
from ..records.headings import match_key
from ..records.other_systems import number_key
from ..store.database_file import DatabaseFile, Hit

Value = str | int | Hit


class Property(NamedTuple):
    """Something that a record may say, such as a year of birth."""

    name: str
    values: Callable[[Authority, DatabaseFile], list[Value]]
    key: Callable[[str], str] = match_key  # gives the one spelling of a value, or "" if it is not understood
    is_identifier: bool = False
    search_index: str = ""  # that has its values
    for_people: bool | None = None  # None for any entity


def _year(which: int) -> Callable[[Authority, DatabaseFile], list[Value]]:
    def values(authority: Authority, _: DatabaseFile) -> list[Value]:
        date = lifespan(authority.record)[which]
        return [date.year] if date and date.year is not None else []

    return values


def _date(which: int) -> Callable[[Authority, DatabaseFile], list[Value]]:
    def values(authority: Authority, _: DatabaseFile) -> list[Value]:
        date = lifespan(authority.record)[which]
        return [date.iso] if date and date.iso else []

    return values


def _identifier(kind: str) -> Callable[[Authority, DatabaseFile], list[Value]]:
    return lambda authority, _: [found.value for found in authority.identifiers() if found.kind == kind]


def _in_017(system: str) -> Callable[[Authority, DatabaseFile], list[Value]]:
    def values(authority: Authority, _: DatabaseFile) -> list[Value]:
        return [field.get("a") for field in authority.record.tagged("017") if field.get("2").lower() == system]

    return values


def _lcsh(authority: Authority, _: DatabaseFile) -> list[Value]:
    keys = [number_key(point.system, point.number) for point in authority.variants + authority.parallels]
    return [number.lower() for system, number in keys if system == "lc" and number]


def _english(authority: Authority, _: DatabaseFile) -> list[Value]:
    points = authority.headings + authority.parallels
    return [point.text for point in points if authority.language_tag(point).partition("-")[0] == "en"]


def _variants(authority: Authority, _: DatabaseFile) -> list[Value]:
    return [point.text for point in authority.variants if not point.system]


def _broader(authority: Authority, file: DatabaseFile) -> list[Value]:
    return [hit for hit in file.steps(authority.record.id or "", BROADER) if hit.id]


def _isni_key(text: str) -> str:
    digits = text.upper().removeprefix("ISNI").removesuffix(".0").strip()
    if digits.isdigit() and len(digits) > 7:  # a spreadsheet drops the leading zeros
        digits = digits.zfill(16)
    return compact_isni(digits) or ""


def _last_part(text: str) -> str:
    return text.strip().rstrip("/").rpartition("/")[2].upper().removesuffix(".0")


def _lcsh_key(text: str) -> str:
    return number_key("lc", _last_part(text))[1]


def _code_key(text: str) -> str:
    return _last_part(text).zfill(5) if text.strip() else ""


PROPERTIES = {
    "birthYear": Property("year of birth or beginning", _year(0)),
    "deathYear": Property("year of death or ending", _year(1)),
    "birthDate": Property("date of birth or beginning", _date(0)),
    "deathDate": Property("date of death or ending", _date(1)),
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
