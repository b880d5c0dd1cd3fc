"""Tells the formats apart: COMARC from UNIMARC, SGC from CONOR, authority records from titles, and foreign ones."""

import re

from ..format.masks import MASKS
from ..records.model import BIBLIOGRAPHIC, COMARC_B, CONOR, SGC, UNIMARC, UNIMARC_B, Record

NAMES_OF_TITLES = {COMARC_B: "COMARC/B bibliographic", UNIMARC_B: "UNIMARC bibliographic"}
_MARC21_TITLE = "MARC 21 bibliographic"
_MARC21_AUTHORITY = "MARC 21 authority"
_MARC21_HOLDINGS = "MARC 21 holdings"

# Record types, as leader/6 or COMARC's 001 $b gives them.
_TITLE_TYPES = "abcdefgijklmoprt"
_AUTHORITY_TYPES = "xyz"
_MARC21_HOLDINGS_TYPES = "uvxy"
_MARC21_AUTHORITY_TYPE = "z"

_MARC21_HEADINGS = ("100", "110", "111", "130", "150", "151", "155")
_START_OF_A_NAME = re.compile(r"[^\W\d]\D{2}")  # a letter and two more non-digits, unlike a code or a date
_SHORTEST_MARC21_008 = 25  # characters
_SHORTEST_UNIMARC_100A = 12  # characters; UNIMARC has in 100 $a the codes for which COMARC has subfields
_INTERMARC_CODES = 10  # characters


def _tags_in_masks(database: str) -> set[str]:
    """Returns the tags that the input masks of a database offer."""
    tags: set[str] = set()
    for mask in MASKS:
        if mask.database == database:
            tags.update(mask.fields)
    return tags


def _entities_in_masks(database: str) -> set[str]:
    """Returns the entity types that a database has input masks for."""
    entities: set[str] = set()
    for mask in MASKS:
        if mask.database == database:
            entities.update(mask.entities)
    return entities


def _is_access_point(tag: str) -> bool:
    """Tells whether a tag is that of an access point other than the heading."""
    return tag[0] in "457" or tag == "950"


_TAGS_ONLY_IN_CONOR = _tags_in_masks(CONOR) - _tags_in_masks(SGC)
_TAGS_ONLY_IN_SGC = _tags_in_masks(SGC) - _tags_in_masks(CONOR)
_ACCESS_POINTS_ONLY_IN_SGC = set(filter(_is_access_point, _TAGS_ONLY_IN_SGC))
_ENTITIES_ONLY_IN_SGC = _entities_in_masks(SGC) - {"a", "b"}  # CONOR has persons and corporate bodies too
_HEADINGS_IN_CONOR = ("200", "210")


def foreign_format(record: Record) -> str | None:
    """Returns the name of the record's format if it is neither COMARC/A nor UNIMARC/A, and else None."""
    if record.get("001", "a"):  # only COMARC has subfields there
        return NAMES_OF_TITLES[COMARC_B] if _is_comarc_title(record) else None
    if _is_intermarc(record):
        return "INTERMARC"
    tags = {field.tag for field in record.fields}
    if name := _foreign_format_by_codes(record, tags):
        return name
    if record.leader is None:  # it was typed, so only its fields can tell
        return _foreign_format_by_fields(record, tags)
    return None


def _is_comarc_title(record: Record) -> bool:
    """Tells whether a COMARC record's 001 has a title's codes: a hierarchical level, or "monograph" or "serial"."""
    if record.get("001", "b") in _AUTHORITY_TYPES:  # a missing type is "in" them too
        return False
    return bool(record.get("001", "d")) or record.get("001", "c") in ("m", "s")


def _is_intermarc(record: Record) -> bool:
    """Tells whether a record is in BnF's own format, which has its heading in a 1XX, with coded characters in $w."""
    for field in record.fields:
        if field.tag[0] != "1":
            continue
        for code, value in field.subfields:
            if code == "w" and len(value) == _INTERMARC_CODES:
                return True
    return False


def _type_in_leader(record: Record) -> str:
    """Returns the record type in leader/6, or a blank if there is none."""
    leader = record.leader or ""
    return leader[6:7] or " "


def _has_marc21_008(record: Record) -> bool:
    for field in record.tagged("008"):
        if field.data and len(field.data) >= _SHORTEST_MARC21_008:
            return True
    return False


def _foreign_format_by_codes(record: Record, tags: set[str]) -> str | None:
    """Returns the foreign format that a record's leader or its 008 gives away, if any. `tags` are the record's."""
    record_type = _type_in_leader(record)
    if "008" in tags and _has_marc21_008(record):
        if "245" in tags or record_type in _TITLE_TYPES:
            return _MARC21_TITLE
        if record_type in _MARC21_HOLDINGS_TYPES and "852" in tags:
            return _MARC21_HOLDINGS
        if record_type in (_MARC21_AUTHORITY_TYPE, " "):
            return _MARC21_AUTHORITY
        return None
    if record_type in _TITLE_TYPES:
        return _MARC21_TITLE if "245" in tags else NAMES_OF_TITLES[UNIMARC_B]
    if record_type == _MARC21_AUTHORITY_TYPE:  # UNIMARC's explanatory records have it too, but with a 2XX
        blocks = {tag[0] for tag in tags}
        if "1" in blocks and "2" not in blocks:
            return _MARC21_AUTHORITY
    return None


def _foreign_format_by_fields(record: Record, tags: set[str]) -> str | None:
    """Returns the foreign format that a record's heading or title gives away, if any. `tags` are the record's."""
    if record.get("100", "c").islower():  # COMARC's code for the language of cataloguing
        return None
    has_heading_in_1xx = any(_START_OF_A_NAME.match(record.get(tag, "a")) for tag in _MARC21_HEADINGS)
    if has_heading_in_1xx and tags.isdisjoint(("200", "250")):
        return _MARC21_TITLE if "245" in tags else _MARC21_AUTHORITY
    if "210" in tags and _has_title_in_200(record):
        return NAMES_OF_TITLES[UNIMARC_B]
    return None


def _has_title_in_200(record: Record) -> bool:
    """Tells whether a 200 has the first indicator of a title. That of a name in an authority record is blank."""
    return any(field.indicators[0] in "01" for field in record.tagged("200"))


def _is_comarc(record: Record) -> bool:
    """Tells whether a record has subfields that only COMARC has: any in 001, or 100 $c."""
    for field in record.fields:
        if field.tag == "001" and field.subfields:
            return True
    return bool(record.get("100", "c"))


def _has_unimarc_100(record: Record) -> bool:
    return len(record.get("100", "a")) >= _SHORTEST_UNIMARC_100A


def _is_unimarc(record: Record) -> bool:
    if _is_comarc(record):
        return False
    if _has_unimarc_100(record):
        return True
    return record.leader is not None and record.get("152", "b") != SGC


def _only_in_sgc(record: Record) -> bool:
    """Tells whether a record has something that SGC's records have and CONOR's do not."""
    if record.get("152", "b") == SGC:
        return True
    if record.get("001", "b") in ("y", "z"):  # a reference record or an explanatory one
        return True
    if record.get("001", "c") in _ENTITIES_ONLY_IN_SGC:
        return True
    tags = {field.tag for field in record.fields}
    for tag in tags:
        if tag[0] == "2" and tag not in _HEADINGS_IN_CONOR:
            return True
    has_sgc_access_point = not tags.isdisjoint(_ACCESS_POINTS_ONLY_IN_SGC)
    return has_sgc_access_point and tags.isdisjoint(_TAGS_ONLY_IN_CONOR)


def database_told_by(record: Record) -> str | None:
    """Returns the database that one record shows itself to be of. A bare name may be SGC's or CONOR's: then None."""
    if _is_unimarc(record):
        return UNIMARC
    if _only_in_sgc(record):
        return SGC
    if any(field.tag in _TAGS_ONLY_IN_CONOR for field in record.fields):
        return CONOR
    return None


def database_of(sample: list[Record]) -> str:
    """Returns the database of a file, from its first records. One stray record in a long sample does not decide it."""
    unimarc_records = sum(map(_is_unimarc, sample))
    if unimarc_records > len(sample) / 2:
        return UNIMARC
    sgc_records = sum(map(_only_in_sgc, sample))
    if sgc_records >= len(sample) / 10:  # a tenth is enough, since SGC has names too
        return SGC
    return CONOR


def format_in_a_catalogue(record: Record) -> str:
    """Returns COMARC_B or UNIMARC_B for a title, and else the name of the record's format."""
    foreign = foreign_format(record)
    for title_format, name in NAMES_OF_TITLES.items():
        if foreign == name:
            return COMARC_B if _has_comarcs_codes(record) else title_format
    if foreign:
        return foreign
    if _is_title(record):
        return COMARC_B if _has_comarcs_codes(record) else UNIMARC_B
    return "COMARC/A authority" if _is_comarc(record) else "UNIMARC/A authority"


def _is_title(record: Record) -> bool:
    """Tells whether a record is bibliographic, by its type or, for want of one, by its 200."""
    record_type = record.get("001", "b") or _type_in_leader(record).strip()
    if record_type:
        return record_type in _TITLE_TYPES
    return _has_title_in_200(record)


def _has_comarcs_codes(record: Record) -> bool:
    return _is_comarc(record) or bool(record.get("000", "x"))


def misfit(record: Record, database: str) -> str | None:
    """Returns the name of a record's format if it cannot be read as one of this database, and else None."""
    if database in BIBLIOGRAPHIC:
        own_format = format_in_a_catalogue(record)
        if own_format == database:
            return None
        return NAMES_OF_TITLES.get(own_format, own_format)
    if database == UNIMARC:
        return "COMARC/A" if _is_comarc(record) else foreign_format(record)
    if record.leader is None:  # COMARC has no leader
        return None
    if not _is_comarc(record) and _has_unimarc_100(record):
        return foreign_format(record) or "UNIMARC/A"
    return foreign_format(record)
