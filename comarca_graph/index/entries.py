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

SOURCE, NUMBER = "s", "n"  # the letters that stand before the two kinds of clue
_LONGEST_CLUE = 150  # characters
_MOST_CLUES = 60  # of one person

_PERSON = "a"  # an entity type
_DELETED, _SPLIT = "d", "r"  # statuses
_REFERENCE, _EXPLANATORY = "y", "z"  # record types


class Link(NamedTuple):
    """A record's mention of another: a 5XX or 950, with or without $3; a 7XX $3; an ID in 001 $x or 990 $n."""

    tag: str
    position: int
    number: str  # the ID that it names, or ""
    code: str  # of the relation, from $5
    text: str
    system: str = ""  # $2
    subfield: str = "3"  # where the number stands
    twin: bool = False  # it repeats the field before it in another script

    def __str__(self) -> str:
        parts = [self.tag]
        if self.number:
            parts.append(f"${self.subfield} {self.number}")
        if self.text:
            parts.append(f'"{self.text}"')
        return " ".join(parts)


class Person(NamedTuple):
    """The part of an entry that only the checks of people need."""

    undifferentiated: bool  # 120 $b: one record for several people of this name
    clues: bytes = b""  # its sources and outside numbers as lines in UTF-8, each after the letter of its kind


class Subject(NamedTuple):
    """The part of an entry that only SGC's checks need."""

    # The 4XX without $2, each as tag, position and text.
    # They are the most numerous, and plain tuples pass between processes much faster than named ones.
    variants: tuple[tuple[str, int, str], ...] = ()
    numbers: tuple[tuple[str, int, str, str], ...] = ()  # the 4XX with $2 and $3: tag, position, system and number
    references: tuple[Mention, ...] = ()  # 310
    pending: tuple[Link, ...] = ()  # 950
    parallels: tuple[tuple[str, int, str, str], ...] = ()  # the 7XX: tag, position, language and text
    category: str = ""

    @property
    def number_keys(self) -> set[tuple[str, str]]:
        """The other systems and their numbers in its 4XX, as `number_key` gives them."""
        return {(system, number) for _tag, _position, system, number in self.numbers}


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
    history: tuple[Mention, ...] = ()  # the headings in its 835 and 836
    subject: Subject = _NO_SUBJECT
    merged_ids: tuple[str, ...] = ()  # of a UNIMARC record, the IDs of those that were merged into it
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
        """What the record says of replacing and of being replaced."""
        replacement_ids: list[str] = []
        replacement_headings: list[str] = []
        if not self.live:
            replacement_ids = self.replacement_ids
            if self.is_unimarc:
                replacement_headings = self.noted_headings("835")
        return Lineage(
            self.id,
            self.live,
            self.is_split,
            self.tag,
            self.headings,
            tuple(replacement_ids),
            tuple(replacement_headings),
            self.merged_ids,
        )

    @property
    def replacement_ids(self) -> list[str]:
        """The IDs that 001 $x names as the record's replacements."""
        return [link.number for link in self.links if link.tag == "001"]

    def noted_headings(self, tag: str) -> list[str]:
        """Returns the headings in the record's 835, which replace it, or in its 836, which it has replaced."""
        return [mention.text for mention in self.history if mention.tag == tag]

    @property
    def live(self) -> bool:
        """Whether the record is neither deleted nor split."""
        return self.status not in NOT_LIVE

    @property
    def is_deleted(self) -> bool:
        return self.status == _DELETED

    @property
    def is_split(self) -> bool:
        return self.status == _SPLIT

    @property
    def is_authority(self) -> bool:
        """Whether the record's heading may be used: it is no reference or explanatory record."""
        return self.record_type not in (_REFERENCE, _EXPLANATORY)

    @property
    def is_explanatory(self) -> bool:
        return self.record_type == _EXPLANATORY

    @property
    def headings(self) -> tuple[str, ...]:
        """The texts of all the record's 2XX, without the empty ones."""
        if not self.heading:
            return self.other_headings
        return (self.heading, *self.other_headings)

    @property
    def variants(self) -> list[str]:
        """The record's own variants and parallel headings."""
        return _texts(self.variant_lines)

    @property
    def foreign_names(self) -> list[str]:
        """The headings that other systems have for the record."""
        return _texts(self.foreign_lines)

    @property
    def researcher_codes(self) -> set[str]:
        return self.identifiers_of_kind("researcherCode")

    def identifiers_of_kind(self, kind: str) -> set[str]:
        """Returns the values of the record's identifiers of one kind, such as "isni"."""
        return {identifier.value for identifier in self.identifiers if identifier.kind == kind}

    @property
    def name(self) -> str:
        """What a message calls the record: its ID and its heading."""
        if not self.heading:
            return self.id or "?"
        if not self.id:
            return say('a record without an ID "%(heading)s"', heading=self.heading)
        return f'{self.id} "{self.heading}"'

    def is_called(self, text: str) -> bool:
        """Tells whether a text is one of the record's headings. Case and the kind of punctuation do not count."""
        return text == self.heading or match_key(text) in map(match_key, self.headings)

    def fits(self, link_tag: str) -> bool:
        """Tells whether a link to this record may have that tag, as a 550 may lead to a 250.

        If there is no telling, the tag fits.
        """
        if link_tag[0] not in "57":  # only a 5XX or a 7XX tells the type by its tag
            return True
        named_type = ENTITY_BY_ENDING.get(link_tag[1:])
        own_type = ENTITY_BY_ENDING.get(self.tag[1:])
        if not named_type or not own_type:
            return True
        return named_type == own_type

    def finding(self, database: str, check: str, severity: str, message: str, **details: Any) -> Finding:
        """Returns a finding that stands in this record. `details` are further members of Finding."""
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
    """Yields, for each access point, whether it repeats the link before it in another script."""
    previous_link = None
    scripts: set[str] = set()  # in which that link has been given so far; "" stands for a field without $7
    for point in points:
        link = (point.tag, point.relation, point.number)
        all_name_their_script = bool(point.script) and "" not in scripts
        is_in_a_new_script = all_name_their_script and point.script not in scripts
        is_twin = link == previous_link and is_in_a_new_script
        if is_twin:
            scripts.add(point.script)
        else:
            scripts = {point.script}
        previous_link = link
        yield is_twin


def _link(point: AccessPoint) -> Link:
    # Interned, so that a batch's pickle and the index hold each tag and code once.
    tag = sys.intern(point.tag)
    code = sys.intern(point.relation)
    return Link(tag, point.position, point.number, code, point.text, point.system, point.number_code)


def _links(authority: Authority) -> tuple[Link, ...]:
    parallel_links = [point for point in authority.parallels if point.is_link]
    points = authority.related + parallel_links + authority.pointers
    if not points:
        return ()
    links = [_link(point) for point in points]
    if any(point.script for point in points):
        links = [link._replace(twin=is_twin) for link, is_twin in zip(links, _twins(points), strict=True)]
    return tuple(links)


def _subject(authority: Authority) -> Subject:
    variants = []
    numbers = []
    for point in authority.variants:
        if point.system and point.number:
            system, number = number_key(point.system, point.number)
            numbers.append((sys.intern(point.tag), point.position, system, number))
        elif point.text and not point.system:
            variants.append((sys.intern(point.tag), point.position, point.text))
    parallels = []
    for point in authority.parallels:
        language = sys.intern(point.catalogue_language)
        parallels.append((sys.intern(point.tag), point.position, language, point.text))
    return Subject(
        variants=tuple(variants),
        numbers=tuple(numbers),
        references=tuple(authority.references),
        pending=tuple(map(_link, authority.pending)),
        parallels=tuple(parallels),
        category=authority.category,
    )


def _lines(texts: list[str]) -> bytes:
    """Packs texts as lines in UTF-8."""
    return "\n".join(texts).encode(errors="replace")


def _texts(lines: bytes) -> list[str]:
    """Unpacks what `_lines` has packed."""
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
    """Returns a person's clues, and whether the record stands for several people."""
    clues = []
    for point in authority.variants + authority.parallels:
        if point.system and point.number:
            clues.append(NUMBER + " ".join(number_key(point.system, point.number)))
    undifferentiated = False
    for field in authority.record.fields:
        if field.tag == "810":  # a source in which the name was found
            source = field.get("a")
            if source:
                clues.append(SOURCE + plain(source[:_LONGEST_CLUE]))
        elif field.tag in ("017", "035"):  # another identifier, or another system's record number
            number = field.get("a")
            if number:
                clues.append(NUMBER + plain(f"{field.get('2')} {number}"))
        elif field.tag == "120":
            undifferentiated = field.get("b") == "b"
    return Person(undifferentiated, _lines(clues[:_MOST_CLUES]))


def entry_of(authority: Authority) -> Entry:
    """Returns what the index keeps of a record."""
    record = authority.record
    headings = authority.headings
    entity = authority.kind
    is_unimarc = record.database == UNIMARC
    variants, foreign_names = _other_names(authority)
    life = lifespan(record)
    return Entry(
        id=record.id,
        ordinal=record.ordinal,
        file=record.file,
        line=record.line,
        status=authority.status,
        record_type=authority.record_type,
        entity=entity,
        tag=sys.intern(headings[0].tag) if headings else "",
        position=headings[0].position if headings else 0,
        heading=authority.heading,
        other_headings=tuple([point.text for point in headings[1:] if point.text]),
        links=_links(authority),
        identifiers=tuple(authority.identifiers()),
        person=_person(authority) if entity == _PERSON else None,
        language=sys.intern(authority.language),
        is_pseudonym=authority.is_pseudonym,
        history=tuple(authority.history),
        subject=_subject(authority) if record.database == SGC else _NO_SUBJECT,
        merged_ids=unimarc.merged_ids(record) if is_unimarc else (),
        start=life.start,
        end=life.end,
        variant_lines=_lines(variants),
        foreign_lines=_lines(foreign_names),
        oddities=oddities_of(authority, life),
        is_unimarc=is_unimarc,
        slips=tuple([slip.check for slip in authority.slips]),
        subject_use=record.get("106", "a")[:1],
        system=sys.intern(record.get("152", "b").lower()) if is_unimarc else "",
    )


def entries_of(records: list[Record]) -> tuple[str, list[Entry]]:
    """Returns the database of a batch of records, and an entry for each record."""
    return records[0].database, [entry_of(Authority(record)) for record in records]
