"""What the audit keeps of each record. It must stay small, since CONOR has over a million."""

import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..findings import Finding, Kind
from ..format.codes import ENTITY_BY_ENDING
from ..messages import say
from ..records import unimarc
from ..records.authority import NOT_LIVE, AccessPoint, Authority, Identifier, Mention
from ..records.date_ranges import Date
from ..records.dates import lifespan
from ..records.headings import match_key, plain
from ..records.model import SGC, UNIMARC, Record
from ..records.other_systems import number_key
from ..records.replacements import Lineage
from .oddities import Oddity, oddities_of

SOURCE, NUMBER = "sn"  # the kinds of clue
_LONGEST_CLUE, _MOST_CLUES = 150, 60


class Link(NamedTuple):
    """A 5XX or 950, with or without $3; a 7XX $3; an ID in 001 $x or 990 $n."""

    tag: str
    position: int
    number: str
    code: str
    text: str
    system: str = ""
    subfield: str = "3"  # where the number stands
    twin: bool = False  # it repeats the field before it in another script

    def __str__(self) -> str:
        number = f"{self.tag} ${self.subfield} {self.number}"
        return f'{number} "{self.text}"' if self.text else number


class Person(NamedTuple):
    """What only the checks of people need."""

    undifferentiated: bool  # 120 $b: one record for several people of this name
    clues: bytes = b""  # its sources and outside numbers as lines in UTF-8, each after the letter of its kind


class Subject(NamedTuple):
    """What only SGC's checks need."""

    # Tag, position and text. They are the most numerous, and plain tuples pass between processes much faster.
    variants: tuple[tuple[str, int, str], ...] = ()
    numbers: tuple[tuple[str, int, str, str], ...] = ()  # tag, position, and what `number_key` gives
    references: tuple[Mention, ...] = ()
    pending: tuple[Link, ...] = ()
    parallels: tuple[tuple[str, int, str, str], ...] = ()  # tag, position, language and text
    category: str = ""


_NO_SUBJECT = Subject()


class Entry(NamedTuple):
    """One record, as the audit keeps it."""

    id: str | None
    ordinal: int
    file: str
    line: int | None
    status: str
    record_type: str
    entity: str
    tag: str  # of the first 2XX, as are `position` and `heading`
    position: int
    heading: str
    other_headings: tuple[str, ...] = ()
    links: tuple[Link, ...] = ()
    identifiers: tuple[Identifier, ...] = ()
    person: Person | None = None
    is_pseudonym: bool = False
    history: tuple[Mention, ...] = ()
    subject: Subject = _NO_SUBJECT
    merged_ids: tuple[str, ...] = ()
    language: str = ""  # of cataloguing
    start: Date | None = None  # of its life, as is `end`
    end: Date | None = None
    # Its 4XX, and the 7XX that are no links. As lines in UTF-8 they take far less memory than as many strings would.
    variant_lines: bytes = b""
    foreign_lines: bytes = b""  # those among them that are another system's
    oddities: tuple[Oddity, ...] = ()
    is_unimarc: bool = False
    slips: tuple[str, ...] = ()  # the checks of its slips of typing
    subject_use: str = ""  # 106 $a: whether it may be a subject, or anything else
    system: str = ""  # of a UNIMARC record, the subject system in 152 $b

    @property
    def lineage(self) -> Lineage:
        """What it says of replacing and of being replaced."""
        ids: list[str] = []
        headings: list[str] = []
        if not self.live:
            ids = [link.number for link in self.links if link.tag == "001"]
            headings = [mention.text for mention in self.history if mention.tag == "835" and self.is_unimarc]
        is_split = self.status == "r"
        return Lineage(
            self.id, self.live, is_split, self.tag, self.headings, tuple(ids), tuple(headings), self.merged_ids
        )

    @property
    def live(self) -> bool:
        return self.status not in NOT_LIVE

    @property
    def is_authority(self) -> bool:
        """Whether its heading may be used: it is no reference or explanatory record."""
        return self.record_type not in ("y", "z")

    @property
    def headings(self) -> tuple[str, ...]:
        return (self.heading, *self.other_headings) if self.heading else self.other_headings

    @property
    def variants(self) -> list[str]:
        """Its own variants and parallel headings."""
        return _texts(self.variant_lines)

    @property
    def foreign_names(self) -> list[str]:
        """The headings that other systems have for it."""
        return _texts(self.foreign_lines)

    @property
    def researcher_codes(self) -> set[str]:
        return {found.value for found in self.identifiers if found.kind == "researcherCode"}

    @property
    def name(self) -> str:
        """What a message calls it: its ID and its heading."""
        if not self.heading:
            return self.id or "?"
        if not self.id:
            return say('a record without an ID "%(heading)s"', heading=self.heading)
        return f'{self.id} "{self.heading}"'

    def is_called(self, text: str) -> bool:
        return text == self.heading or match_key(text) in map(match_key, self.headings)

    def fits(self, link_tag: str) -> bool:
        """Whether a link to this record may have that tag. True if there is no telling."""
        named, own = ENTITY_BY_ENDING.get(link_tag[1:]), ENTITY_BY_ENDING.get(self.tag[1:])
        return link_tag[0] not in "57" or not named or not own or named == own

    def finding(self, database: str, check: str, severity: str, message: str, **details: Any) -> Finding:
        return Finding(
            check,
            severity,
            message,
            database=database,
            record=self.id,
            heading=self.heading or None,
            file=self.file,
            line=self.line,
            _ordinal=self.ordinal,
            _kind=Kind(self.entity, self.record_type, self.status),
            _category=self.subject.category,
            **details,
        )


def _twins(points: list[AccessPoint]) -> Iterator[bool]:
    before, scripts = None, set[str]()
    for point in points:
        link = (point.tag, point.relation, point.number)
        is_twin = link == before and bool(point.script) and scripts.isdisjoint(("", point.script))
        scripts = scripts | {point.script} if is_twin else {point.script}
        before = link
        yield is_twin


def _link(point: AccessPoint) -> Link:
    # Interned, so that a batch's pickle and the index hold each tag and code once.
    tag, code = sys.intern(point.tag), sys.intern(point.relation)
    return Link(tag, point.position, point.number, code, point.text, point.system, point.number_code)


def _links(authority: Authority) -> tuple[Link, ...]:
    points = authority.related + [point for point in authority.parallels if point.is_link] + authority.pointers
    if not points:
        return ()
    links = [_link(point) for point in points]
    if any(point.script for point in points):
        links = [link._replace(twin=is_twin) for link, is_twin in zip(links, _twins(points), strict=True)]
    return tuple(links)


def _subject(authority: Authority) -> Subject:
    variants, numbers = [], []
    for point in authority.variants:
        if point.system and point.number:
            numbers.append((sys.intern(point.tag), point.position, *number_key(point.system, point.number)))
        elif point.text and not point.system:
            variants.append((sys.intern(point.tag), point.position, point.text))
    return Subject(
        variants=tuple(variants),
        numbers=tuple(numbers),
        references=tuple(authority.references),
        pending=tuple(map(_link, authority.pending)),
        parallels=tuple(
            [
                (sys.intern(point.tag), point.position, sys.intern(point.catalogue_language), point.text)
                for point in authority.parallels
            ]
        ),
        category=authority.category,
    )


def _lines(texts: list[str]) -> bytes:
    return "\n".join(texts).encode(errors="replace")


def _texts(lines: bytes) -> list[str]:
    return lines.decode().split("\n") if lines else []


def _other_names(authority: Authority) -> tuple[list[str], list[str]]:
    """Returns the record's own other names, and those that other systems have for it."""
    own: list[str] = []
    foreign: list[str] = []
    for point in authority.variants + authority.parallels:
        if point.system:
            foreign.append(point.text)
        elif not point.is_link:
            own.append(point.text)
    return own, foreign


def _person(authority: Authority) -> Person:
    clues = []
    for point in authority.variants + authority.parallels:
        if point.system and point.number:
            clues.append(NUMBER + " ".join(number_key(point.system, point.number)))
    undifferentiated = False
    for field in authority.record.fields:
        if field.tag == "810" and (source := field.get("a")):
            clues.append(SOURCE + plain(source[:_LONGEST_CLUE]))
        elif field.tag in ("017", "035") and (number := field.get("a")):
            clues.append(NUMBER + plain(f"{field.get('2')} {number}"))
        elif field.tag == "120":
            undifferentiated = field.get("b") == "b"
    return Person(undifferentiated, _lines(clues[:_MOST_CLUES]))


def entry_of(authority: Authority) -> Entry:
    record, headings, kind = authority.record, authority.headings, authority.kind
    variants, foreign_names = _other_names(authority)
    life = lifespan(record)
    return Entry(
        id=record.id,
        ordinal=record.ordinal,
        file=record.file,
        line=record.line,
        status=authority.status,
        record_type=authority.record_type,
        entity=kind,
        tag=sys.intern(headings[0].tag) if headings else "",
        position=headings[0].position if headings else 0,
        heading=authority.heading,
        other_headings=tuple([point.text for point in headings[1:] if point.text]),
        links=_links(authority),
        identifiers=tuple(authority.identifiers()),
        person=_person(authority) if kind == "a" else None,
        language=sys.intern(authority.language),
        is_pseudonym=authority.is_pseudonym,
        history=tuple(authority.history),
        subject=_subject(authority) if record.database == SGC else _NO_SUBJECT,
        merged_ids=unimarc.merged_ids(record) if record.database == UNIMARC else (),
        start=life.start,
        end=life.end,
        variant_lines=_lines(variants),
        foreign_lines=_lines(foreign_names),
        oddities=oddities_of(authority, life),
        is_unimarc=record.database == UNIMARC,
        slips=tuple([slip.check for slip in authority.slips]),
        subject_use=record.get("106", "a")[:1],
        system=sys.intern(record.get("152", "b").lower()) if record.database == UNIMARC else "",
    )


def entries_of(records: list[Record]) -> tuple[str, list[Entry]]:
    """Returns the database of a batch of records, and an entry for each record."""
    return records[0].database, [entry_of(Authority(record)) for record in records]
