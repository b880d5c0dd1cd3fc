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
from .model import UNIMARC, Field, Record
from .slips import Slip, slips_in

NOT_LIVE = ("d", "r")
_CONTROL = {
    "2": "system",
    "3": "number",
    "5": "relation",
    "7": "script",
    "8": "catalogue_language",
    "9": "language",
}
_YEAR = r"[0-9]{1,4}(?: (?:pr\. ?)?n\. ?št\.)?"
_PERIOD = re.compile(rf"{_YEAR}\s*[-–]\s*(?:{_YEAR}|[0-9.]{{0,4}})|(?i:do|od|po|pred) {_YEAR}|[0-9]{{4}}")
_WITH_IDENTIFIERS = frozenset(["010", "017", "200"])
_ISNI = re.compile("[0-9]{15}[0-9X]")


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
        """Whether $3 names a record of this database, not another system's."""
        return bool(self.number) and (self.tag[0] == "5" or (self.tag[0] == "7" and not self.system))


class Identifier(NamedTuple):
    kind: str  # its cm: property
    value: str
    position: int


class Mention(NamedTuple):
    """A heading in the $b of a note: 310, 835 or 836."""

    tag: str
    position: int
    text: str


class Authority:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.status = self.record_type = self.entity = self.language = self.script = ""
        self.headings: list[AccessPoint] = []
        self.variants: list[AccessPoint] = []
        self.related: list[AccessPoint] = []
        self.parallels: list[AccessPoint] = []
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
        return {"2": self.headings, "4": self.variants, "5": self.related, "7": self.parallels}

    def _read_comarc(self) -> None:
        blocks = self._blocks()
        for position, field in enumerate(self.record.fields, 1):
            tag = field.tag
            if (block := blocks.get(tag[0])) is not None:
                block.append(_access_point(field, position))
            elif tag == "001" and field.subfields and not self.status:
                self.status, self.record_type, self.entity = field.get("a"), field.get("b"), field.get("c")
                if len(field.subfields) > 3 or not self.entity:  # else it has just $a, $b and $c
                    self._add_pointers(field, position, ",".join(field.all("x")).split(","))
            elif tag == "100" and not self.language:
                self.language, self.script = field.get("c").lower(), field.get("g")
            elif tag == "950":
                self.pending.append(_access_point(field, position))
            elif tag == "990":
                self._add_pointers(field, position, field.all("n"))
            elif tag == "310":
                texts = [text for text in field.all("b") if not _PERIOD.fullmatch(text)]
                self.references += [Mention(tag, position, plain(text)) for text in texts]
            elif tag in ("835", "836"):
                self.history += [Mention(tag, position, plain(text)) for text in field.all("b")]

    def _add_pointers(self, field: Field, position: int, numbers: list[str]) -> None:
        for number in dict.fromkeys(filter(None, map(str.strip, numbers))):
            code = "x" if field.tag == "001" else "n"
            self.pointers.append(AccessPoint(field.tag, position, "", number=number, number_code=code))

    def _read_unimarc(self) -> None:
        self.status, self.record_type, self.entity = unimarc.label(self.record)
        self.language, self.script = unimarc.cataloguing(self.record)
        blocks = self._blocks()
        for position, field in enumerate(self.record.fields, 1):
            if (block := blocks.get(field.tag[0])) is not None:
                point = _access_point(field, position)
                code = next((value for code, value in field.subfields if code == "5"), "")
                point.relation = unimarc.relation(code, self.entity, field.tag)
                point.script = unimarc.script(point.script)
                languages = point.catalogue_language
                point.catalogue_language, point.language = languages[:3], languages[3:6]
                if unimarc.number_code(field, self.record) == "9":
                    point.number, point.number_code = field.get("9"), "9"
                elif point.is_link:
                    known = (self.record.full_ids or {}).get(point.number)
                    point.number = known or unimarc.full_id(point.number, self.record.id)
                block.append(point)
            elif field.tag in ("835", "836"):
                self.history += [Mention(field.tag, position, plain(text)) for text in field.all("b")]

    @property
    def live(self) -> bool:
        return self.status not in NOT_LIVE

    @property
    def slips(self) -> list[Slip]:
        """Its slips of typing. Both the shapes and the audit ask for them, so they are kept."""
        if self._slips is None:
            self._slips = slips_in(self.record)
        return self._slips

    @property
    def heading(self) -> str:
        return self.headings[0].text if self.headings else ""

    @property
    def kind(self) -> str:
        """The entity type, from the 2XX if 001 $c is missing or a fill character."""
        if self.entity in ("", "|") and self.headings:
            return ENTITY_BY_ENDING.get(self.headings[0].tag[1:], "")
        return self.entity

    @property
    def is_pseudonym(self) -> bool:
        """Whether it gives a real name. Its own $5 e then names another pseudonym of that author."""
        return REAL_NAME in [point.relation for point in self.related + self.variants]

    def own_names(self) -> list[str]:
        """Returns its headings, parallel headings and own variants, each also as it is filed."""
        names = []
        for point in self.headings + self.parallels + self.variants:
            if point.system and point.tag[0] == "4":
                continue
            names.append(point.text)
            if (filed := self.filing_text(point)) != point.text:
                names.append(filed)
        return names

    @property
    def researcher_code(self) -> str:
        """The code that tells a person from a namesake, or ""."""
        return self.record.get("200", "r") if self.record.database != UNIMARC else ""

    def links(self) -> list[AccessPoint]:
        """Everything that names another record of this database by its ID."""
        return [point for point in self.related + self.parallels if point.is_link] + self.pointers

    def filing_text(self, point: AccessPoint) -> str:
        """Returns an access point without the words before its non-sort mark, such as an article."""
        unfiled = unfiled_start(self.record.fields[point.position - 1].get("a"))
        if not unfiled:
            return point.text
        rest = point.text.removeprefix(unfiled).strip()
        return rest if words(rest) else point.text

    def language_tag(self, point: AccessPoint | None = None) -> str:
        """Returns the BCP 47 tag of an access point, or of the record's notes; "" if no language is known."""
        of_the_record = language_tags().get(self.language, "")
        if point is None:
            return with_script(of_the_record, SCRIPTS.get(self.script) or script_of(self.heading))
        language = self.own_language(point) or of_the_record
        script = SCRIPTS.get(point.script)
        # A heading such as UNESCO does not leave a Cyrillic catalogue's concept without a label in that script.
        if not script and point.tag[0] == "2" and language == of_the_record:
            script = SCRIPTS.get(self.script)
        return with_script(language, script or script_of(point.text))

    def own_language(self, point: AccessPoint) -> str:
        """Returns the tag of the language that an access point itself gives, or ""."""
        if not point.language and not point.catalogue_language:
            return ""
        tags = language_tags()
        of_the_name = tags.get(point.language.lower(), "")
        of_the_catalogue = tags.get(point.catalogue_language.lower(), "")
        block = point.tag[0]
        if block == "4" or (self.record.database == UNIMARC and block in "27"):
            return of_the_name or of_the_catalogue
        if block == "7":
            return of_the_catalogue or of_the_name
        return ""

    def identifiers(self) -> Iterator[Identifier]:
        """The ISNI, ORCID and researcher code, in their compact forms."""
        for position, field in enumerate(self.record.fields, 1):
            if field.tag not in _WITH_IDENTIFIERS:
                continue
            if field.tag == "010" or (field.tag == "017" and field.get("2").lower() == "orcid"):
                if number := compact_isni(field.get("a")):
                    yield Identifier("isni" if field.tag == "010" else "orcid", number, position)
            elif field.tag == "200" and (code := field.get("r")):
                yield Identifier("researcherCode", code, position)

    @property
    def category(self) -> str:
        """The code of a topic's subcategory, or else of its category."""
        if not self.headings or self.headings[0].tag != "250" or self.record.database == UNIMARC:
            return ""
        field = self.record.fields[self.headings[0].position - 1]
        return field.get("m") or field.get("n")

    def finding(self, check: str, severity: str, message: str, **details: Any) -> Finding:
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
    """An ISNI or ORCID as its sixteen characters, or None if it has another form."""
    number = text.rpartition("/")[2].replace("-", "").replace(" ", "").upper()
    return number if _ISNI.fullmatch(number) else None


def spaced_isni(number: str) -> str:
    return " ".join(number[start : start + 4] for start in range(0, 16, 4))


def _access_point(field: Field, position: int) -> AccessPoint:
    point = AccessPoint(field.tag, position, "")
    text_codes = ""
    for code, value in reversed(field.subfields):  # so that the first of a repeated code counts
        if name := _CONTROL.get(code):
            setattr(point, name, value.strip())
        else:
            text_codes += code
            point.text = value
    point.text = plain(point.text) if text_codes == "a" else heading(field)  # a lone $a needs no punctuation
    return point
