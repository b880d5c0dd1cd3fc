"""What a record means, whether it is COMARC/A or UNIMARC/A: the one reading that every job shares."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..findings import Finding, Kind
from ..format.codes import ENTITY_BY_ENDING, SCRIPTS, language_tags, with_script
from ..format.relations import REAL_NAME
from . import unimarc
from .characters import script_of
from .headings import heading, plain, unfiled_start, words
from .model import PERSON, UNIMARC, Field, Record
from .other_systems import isni_groups
from .slips import Slip, slips_in

NOT_LIVE = ("d", "r")  # the statuses of a deleted and of a split record
REFERENCE_OR_EXPLANATORY = ("y", "z")  # the record types, in 001 $b, of those that are no authority records
_UNKNOWN_ENTITY = ("", "|")  # nothing, or the fill character
_HISTORY_TAGS = ("835", "836")
_USUAL_SUBFIELDS_IN_001 = 3  # $a, $b and $c
# The attribute of an AccessPoint that each control subfield fills.
_CONTROL = {
    "2": "system",
    "3": "number",
    "5": "relation",
    "7": "script",
    "8": "catalogue_language",
    "9": "language",
}
_YEAR = r"[0-9]{1,4}(?: (?:pr\. ?)?n\. ?št\.)?"  # perhaps with the Slovene for B.C. or A.D.
_PERIOD = re.compile(
    rf"{_YEAR}\s*[-–]\s*(?:{_YEAR}|[0-9.]{{0,4}})"  # "1918-1941" or "1991-"
    rf"|(?i:do|od|po|pred) {_YEAR}"  # until, from, after or before a year
    r"|[0-9]{4}"  # a year alone
)
_WITH_IDENTIFIERS = frozenset(["010", "017", "200"])
_ISNI = re.compile("[0-9]{15}[0-9X]")  # the last is a check character


@dataclass(slots=True)
class AccessPoint:
    """A 2XX, 4XX, 5XX, 7XX or 950, with its control subfields read."""

    tag: str
    position: int
    text: str
    system: str = ""  # $2
    number: str = ""  # $3
    relation: str = ""  # $5
    script: str = ""  # $7
    catalogue_language: str = ""  # $8
    language: str = ""  # $9
    number_code: str = "3"  # the subfield that the number came from

    @property
    def is_link(self) -> bool:
        """Tells whether $3 names a record of this database, not another system's."""
        if not self.number:
            return False
        if self.tag[0] == "7":
            return not self.system
        return self.tag[0] == "5"


class Identifier(NamedTuple):
    """An ISNI, an ORCID or a researcher code, and the position of the field that holds it."""

    kind: str  # its cm: property
    value: str
    position: int


class Mention(NamedTuple):
    """A heading in the $b of a note: 310, 835 or 836."""

    tag: str
    position: int
    text: str


class Authority:
    """The meaning of one record: its status and type, its access points by block, and its links.

    The `position` of an access point counts the record's fields from 1.
    """

    def __init__(self, record: Record) -> None:
        self.record = record
        self.status = ""  # 001 $a, or its like in UNIMARC's leader
        self.record_type = ""  # 001 $b
        self.entity = ""  # 001 $c
        self.language = ""  # of cataloguing
        self.script = ""  # of cataloguing
        self.headings: list[AccessPoint] = []  # 2XX
        self.variants: list[AccessPoint] = []  # 4XX
        self.related: list[AccessPoint] = []  # 5XX
        self.parallels: list[AccessPoint] = []  # 7XX
        self.pending: list[AccessPoint] = []  # 950: links that await their record
        self.pointers: list[AccessPoint] = []  # 001 $x and 990 $n: links with no heading
        self.references: list[Mention] = []  # 310; periods have no records, and are left out
        self.history: list[Mention] = []  # 835 and 836
        self._slips: list[Slip] | None = None
        if record.database == UNIMARC:
            self._read_unimarc()
        else:
            self._read_comarc()

    def _blocks(self) -> dict[str, list[AccessPoint]]:
        """Returns the lists of access points, by the first digit of their tags."""
        return {"2": self.headings, "4": self.variants, "5": self.related, "7": self.parallels}

    def _read_comarc(self) -> None:
        blocks = self._blocks()
        for position, field in enumerate(self.record.fields, 1):
            tag = field.tag
            block = blocks.get(tag[0])
            if block is not None:
                block.append(_access_point(field, position))
            elif tag == "001" and not self.status:
                self._read_001(field, position)
            elif tag == "100" and not self.language:
                self.language = field.get("c").lower()
                self.script = field.get("g")
            elif tag == "950":
                self.pending.append(_access_point(field, position))
            elif tag == "990":
                self._add_pointers(field, position, "n", field.all("n"))
            elif tag == "310":
                self._add_references(field, position)
            elif tag in _HISTORY_TAGS:
                self._add_history(field, position)

    def _read_001(self, field: Field, position: int) -> None:
        if not field.subfields:
            return
        self.status = field.get("a")
        self.record_type = field.get("b")
        self.entity = field.get("c")
        may_have_replacements = len(field.subfields) > _USUAL_SUBFIELDS_IN_001 or not self.entity
        if may_have_replacements:
            numbers = ",".join(field.all("x")).split(",")  # one $x may list several
            self._add_pointers(field, position, "x", numbers)

    def _add_pointers(self, field: Field, position: int, code: str, numbers: list[str]) -> None:
        distinct_numbers = dict.fromkeys(number.strip() for number in numbers)
        for number in distinct_numbers:
            if number:
                self.pointers.append(AccessPoint(field.tag, position, "", number=number, number_code=code))

    def _add_references(self, field: Field, position: int) -> None:
        for text in field.all("b"):
            if not _PERIOD.fullmatch(text):
                self.references.append(Mention(field.tag, position, plain(text)))

    def _add_history(self, field: Field, position: int) -> None:
        for text in field.all("b"):
            self.history.append(Mention(field.tag, position, plain(text)))

    def _read_unimarc(self) -> None:
        self.status, self.record_type, self.entity = unimarc.label(self.record)
        self.language, self.script = unimarc.cataloguing(self.record)
        blocks = self._blocks()
        for position, field in enumerate(self.record.fields, 1):
            block = blocks.get(field.tag[0])
            if block is not None:
                block.append(self._unimarc_access_point(field, position))
            elif field.tag in _HISTORY_TAGS:
                self._add_history(field, position)

    def _unimarc_access_point(self, field: Field, position: int) -> AccessPoint:
        """Reads a UNIMARC access point, and puts its control subfields in COMARC's terms."""
        point = _access_point(field, position)
        point.relation = unimarc.relation(field.get_unstripped("5"), self.entity, field.tag)
        point.script = unimarc.script(point.script)
        both_languages = point.catalogue_language  # UNIMARC's $8 holds two codes of three letters
        point.catalogue_language = both_languages[:3]
        point.language = both_languages[3:6]
        if unimarc.number_code(field, self.record) == "9":
            point.number = field.get("9")
            point.number_code = "9"
        elif point.is_link:
            known_ids = self.record.full_ids or {}
            point.number = known_ids.get(point.number) or unimarc.full_id(point.number, self.record.id)
        return point

    @property
    def live(self) -> bool:
        """Tells whether the record is in use: neither deleted nor split."""
        return self.status not in NOT_LIVE

    @property
    def slips(self) -> list[Slip]:
        """Returns the record's slips of typing. Both the shapes and the audit ask for them, so they are kept."""
        if self._slips is None:
            self._slips = slips_in(self.record)
        return self._slips

    @property
    def heading(self) -> str:
        """Returns the text of the first 2XX, or "" if there is none."""
        return self.headings[0].text if self.headings else ""

    @property
    def kind(self) -> str:
        """Returns the entity type. It is taken from the 2XX if 001 $c is missing or a fill character."""
        if self.entity in _UNKNOWN_ENTITY and self.headings:
            return ENTITY_BY_ENDING.get(self.headings[0].tag[1:], "")
        return self.entity

    @property
    def is_person(self) -> bool:
        return self.kind == PERSON

    @property
    def is_reference_or_explanatory(self) -> bool:
        """Tells whether the record only guides readers to other headings."""
        return self.record_type in REFERENCE_OR_EXPLANATORY

    @property
    def is_pseudonym(self) -> bool:
        """Tells whether the record gives a real name. Its own $5 e then names another pseudonym of that author."""
        return REAL_NAME in [point.relation for point in self.related + self.variants]

    def own_names(self) -> list[str]:
        """Returns the record's headings, parallel headings and own variants, each also as it is filed."""
        names = []
        for point in self.headings + self.parallels + self.variants:
            if point.system and point.tag[0] == "4":  # another system's variant
                continue
            names.append(point.text)
            filed = self.filing_text(point)
            if filed != point.text:
                names.append(filed)
        return names

    @property
    def researcher_code(self) -> str:
        """Returns the code that tells a person from a namesake, or "" if there is none."""
        if self.record.database == UNIMARC:
            return ""
        return self.record.get("200", "r")

    def links(self) -> list[AccessPoint]:
        """Returns everything that names another record of this database by its ID."""
        with_headings = [point for point in self.related + self.parallels if point.is_link]
        return with_headings + self.pointers

    def field_of(self, point: AccessPoint) -> Field:
        """Returns the field that an access point was read from."""
        return self.record.fields[point.position - 1]

    def filing_text(self, point: AccessPoint) -> str:
        """Returns an access point without the words before its non-sort mark, such as an article."""
        unfiled = unfiled_start(self.field_of(point).get("a"))
        if not unfiled:
            return point.text
        rest = point.text.removeprefix(unfiled).strip()
        return rest if words(rest) else point.text

    def language_tag(self, point: AccessPoint | None = None) -> str:
        """Returns the BCP 47 tag of an access point, or of the record's notes; "" if no language is known."""
        record_language = language_tags().get(self.language, "")
        if point is None:
            script = SCRIPTS.get(self.script) or script_of(self.heading)
            return with_script(record_language, script)
        language = self.own_language(point) or record_language
        script = SCRIPTS.get(point.script)
        # A heading such as UNESCO does not leave a Cyrillic catalogue's concept without a label in that script.
        is_main_heading = point.tag[0] == "2" and language == record_language
        if is_main_heading and not script:
            script = SCRIPTS.get(self.script)
        if not script:
            script = script_of(point.text)
        return with_script(language, script)

    def is_in_english(self, point: AccessPoint) -> bool:
        """Tells whether an access point is in English, in any script."""
        language = self.language_tag(point).partition("-")[0]
        return language == "en"

    def own_language(self, point: AccessPoint) -> str:
        """Returns the tag of the language that an access point itself gives, or ""."""
        if not point.language and not point.catalogue_language:
            return ""
        tags = language_tags()
        of_the_name = tags.get(point.language.lower(), "")
        of_the_catalogue = tags.get(point.catalogue_language.lower(), "")
        block = point.tag[0]
        is_unimarc_heading = self.record.database == UNIMARC and block in "27"
        if block == "4" or is_unimarc_heading:
            return of_the_name or of_the_catalogue
        if block == "7":
            return of_the_catalogue or of_the_name
        return ""

    def identifiers(self) -> Iterator[Identifier]:
        """Yields the record's ISNIs, ORCIDs and researcher codes, in their compact forms."""
        value: str | None
        for position, field in enumerate(self.record.fields, 1):
            if field.tag not in _WITH_IDENTIFIERS:
                continue
            if field.tag == "200":
                kind = "researcherCode"
                value = field.get("r")
            elif field.tag == "010":
                kind = "isni"
                value = compact_isni(field.get("a"))
            elif field.get("2").lower() == "orcid":
                kind = "orcid"
                value = compact_isni(field.get("a"))
            else:
                continue
            if value:
                yield Identifier(kind, value, position)

    @property
    def category(self) -> str:
        """Returns the code of a topic's subcategory, or else of its category. Other records have ""."""
        is_a_topic = self.headings and self.headings[0].tag == "250"
        if not is_a_topic or self.record.database == UNIMARC:
            return ""
        field = self.field_of(self.headings[0])
        return field.get("m") or field.get("n")

    def finding(self, check: str, severity: str, message: str, **details: Any) -> Finding:
        """Returns a finding about this record, with its ID, heading and place filled in."""
        return Finding(
            check,
            severity,
            message,
            database=self.record.database,
            record=self.record.id,
            heading=self.heading or None,
            file=self.record.file,
            line=self.record.line,
            _ordinal=self.record.ordinal,
            _kind=Kind(self.kind, self.record_type, self.status),
            _category=self.category,
            **details,
        )


def compact_isni(text: str) -> str | None:
    """Returns an ISNI or ORCID as its sixteen characters, or None if the text has another form."""
    without_address = text.rpartition("/")[2]
    number = without_address.replace("-", "").replace(" ", "").upper()
    return number if _ISNI.fullmatch(number) else None


def spaced_isni(number: str) -> str:
    """Returns a compact ISNI in four groups of four characters."""
    return " ".join(isni_groups(number))


def _access_point(field: Field, position: int) -> AccessPoint:
    """Reads a field's control subfields and its heading text."""
    point = AccessPoint(field.tag, position, "")
    text_codes = ""
    first_text = ""
    for code, value in reversed(field.subfields):  # so that the first of a repeated code counts
        if attribute := _CONTROL.get(code):
            setattr(point, attribute, value.strip())
        else:
            text_codes += code
            first_text = value
    if text_codes == "a":  # a lone $a needs no punctuation
        point.text = plain(first_text)
    else:
        point.text = heading(field)
    return point
