"""Tells the formats apart: COMARC from UNIMARC, SGC from CONOR, authority records from titles, and foreign ones."""

import re

from ..format.masks import MASKS
from ..records.model import BIBLIOGRAPHIC, COMARC_B, CONOR, SGC, UNIMARC, UNIMARC_B, Record

_MARC21_HEADINGS = ("100", "110", "111", "130", "150", "151", "155")
_SGC_TAGS, _CONOR_TAGS = (
    {tag for mask in MASKS if mask.database == database for tag in mask.fields} for database in (SGC, CONOR)
)
_SGC_ACCESS_POINTS = {tag for tag in _SGC_TAGS - _CONOR_TAGS if tag[0] in "457" or tag == "950"}
_ONLY_IN_CONOR = _CONOR_TAGS - _SGC_TAGS
_SGC_ENTITIES = {entity for mask in MASKS if mask.database == SGC for entity in mask.entities} - {"a", "b"}
_BIBLIOGRAPHIC = "abcdefgijklmoprt"
NAMES_OF_TITLES = {COMARC_B: "COMARC/B bibliographic", UNIMARC_B: "UNIMARC bibliographic"}


def foreign_format(record: Record) -> str | None:
    """The name of the record's format, if it is neither COMARC/A nor UNIMARC/A."""
    tags = {field.tag for field in record.fields}
    if record.get("001", "a"):
        is_comarc_b = record.get("001", "d") or record.get("001", "c") in ("m", "s")
        return "COMARC/B bibliographic" if is_comarc_b and record.get("001", "b") not in "xyz" else None
    if _is_intermarc(record):
        return "INTERMARC"
    kind = (record.leader or "")[6:7] or " "
    fixed = any(field.tag == "008" and len(field.data or "") > 24 for field in record.fields)
    no_heading = not any(tag[0] == "2" for tag in tags)
    if "245" in tags and (fixed or kind in _BIBLIOGRAPHIC):
        return "MARC 21 bibliographic"
    if fixed and kind in "uvxy" and "852" in tags:
        return "MARC 21 holdings"
    if (fixed and kind in "z ") or (kind == "z" and no_heading and any(tag[0] == "1" for tag in tags)):
        return "MARC 21 authority"
    if kind in _BIBLIOGRAPHIC:
        return "MARC 21 bibliographic" if fixed else "UNIMARC bibliographic"
    if record.leader is None and not record.get("100", "c").islower():  # typed, so only its fields can tell
        heading_in_1xx = any(re.match(r"[^\W\d]\D{2}", record.get(tag, "a")) for tag in _MARC21_HEADINGS)
        if heading_in_1xx and tags.isdisjoint(("200", "250")):
            return "MARC 21 bibliographic" if "245" in tags else "MARC 21 authority"
        if tags >= {"200", "210"} and any(field.indicators[0] in "01" for field in record.tagged("200")):
            return "UNIMARC bibliographic"
    return None


def _is_intermarc(record: Record) -> bool:
    """BnF's own format has its heading in a 1XX, with ten coded characters in $w."""
    for field in record.fields:
        if field.tag[0] == "1" and any(code == "w" and len(value) == 10 for code, value in field.subfields):
            return True
    return False


def _is_comarc(record: Record) -> bool:
    return any(field.tag == "001" and field.subfields for field in record.fields) or bool(record.get("100", "c"))


def _is_unimarc(record: Record) -> bool:
    if _is_comarc(record):
        return False
    return len(record.get("100", "a")) > 11 or (record.leader is not None and record.get("152", "b") != SGC)


def _only_in_sgc(record: Record) -> bool:
    tags = {field.tag for field in record.fields}
    return (
        record.get("152", "b") == SGC
        or record.get("001", "b") in ("y", "z")
        or record.get("001", "c") in _SGC_ENTITIES
        or any(tag[0] == "2" and tag not in ("200", "210") for tag in tags)
        or (not tags.isdisjoint(_SGC_ACCESS_POINTS) and tags.isdisjoint(_ONLY_IN_CONOR))
    )


def database_told_by(record: Record) -> str | None:
    """Returns the database that one record shows itself to be of. A bare name may be SGC's or CONOR's."""
    if _is_unimarc(record):
        return UNIMARC
    if _only_in_sgc(record):
        return SGC
    if any(field.tag in _ONLY_IN_CONOR for field in record.fields):
        return CONOR
    return None


def database_of(sample: list[Record]) -> str:
    """The database of a file, from its first records. One stray record in a long sample does not decide it."""
    if 2 * sum(map(_is_unimarc, sample)) > len(sample):
        return UNIMARC
    return SGC if 10 * sum(map(_only_in_sgc, sample)) >= len(sample) else CONOR


def format_in_a_catalogue(record: Record) -> str:
    """Returns COMARC_B or UNIMARC_B for a title, and else the name of the record's format."""
    foreign = foreign_format(record)
    for title_format, name in NAMES_OF_TITLES.items():
        if foreign == name:
            return COMARC_B if _has_comarcs_codes(record) else title_format
    if foreign:
        return foreign
    record_type = record.get("001", "b") or (record.leader or "")[6:7].strip()
    if record_type:
        is_a_title = record_type in _BIBLIOGRAPHIC
    else:  # a name in an authority record's 200 has a blank first indicator
        is_a_title = any(field.indicators[0] in "01" for field in record.tagged("200"))
    if is_a_title:
        return COMARC_B if _has_comarcs_codes(record) else UNIMARC_B
    return "COMARC/A authority" if _is_comarc(record) else "UNIMARC/A authority"


def _has_comarcs_codes(record: Record) -> bool:
    return _is_comarc(record) or bool(record.get("000", "x"))


def misfit(record: Record, database: str) -> str | None:
    """The format of a record that cannot be read as one of its file's database."""
    if database in BIBLIOGRAPHIC:
        own = format_in_a_catalogue(record)
        return None if own == database else NAMES_OF_TITLES.get(own, own)
    if record.leader is None and database != UNIMARC:
        return None
    if database == UNIMARC and _is_comarc(record):
        return "COMARC/A"
    if database != UNIMARC and not _is_comarc(record) and len(record.get("100", "a")) > 11:
        return foreign_format(record) or "UNIMARC/A"
    return foreign_format(record)
