"""What the new records say of those that have changed: the headings of IDs, who names them, and what replaces them."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..records.authority import Authority
from ..records.headings import match_key
from ..records.model import Record
from ..records.replacements import Lineage, lineage_of

Key = tuple[str, str | None]  # a database, and an ID or the key of a heading


class Wanted(NamedTuple):
    """What the new records are asked about."""

    ids: frozenset[Key]
    headings: frozenset[Key]


class Answer(NamedTuple):
    """What some of the new records have to say."""

    lineages: list[tuple[str, Lineage]]  # each after its database
    links: list[tuple[Key, str]]  # a wanted ID, and the ID of a record that names it


def answer_of(wanted: Wanted, records: list[Record]) -> Answer:
    """Answers with the wanted records. Those that may be links of a replacement chain come unasked."""
    answer = Answer([], [])
    for authority in map(Authority, records):
        database, lineage = authority.record.database, lineage_of(authority)
        is_in_a_chain = not lineage.is_live or lineage.merged_ids
        if is_in_a_chain or _is_wanted(wanted, database, lineage):
            answer.lineages.append((database, lineage))
        for link in authority.links():
            counts = authority.live or link.tag == "001"
            if counts and (database, link.number) in wanted.ids:
                answer.links.append(((database, link.number), lineage.id or "?"))
    return answer


def _is_wanted(wanted: Wanted, database: str, lineage: Lineage) -> bool:
    if (database, lineage.id) in wanted.ids:
        return True
    return bool(wanted.headings) and any((database, match_key(text)) in wanted.headings for text in lineage.headings)


@dataclass
class Known:
    """The new records of one database that have been fetched. It notes what else it is asked for."""

    asked_ids: set[str] = field(default_factory=set)
    asked_headings: set[str] = field(default_factory=set)
    naming: dict[str | None, set[str]] = field(default_factory=lambda: defaultdict(set))  # by the ID that they name
    _by_id: dict[str, Lineage] = field(default_factory=dict)
    _by_merged_id: dict[str, set[Lineage]] = field(default_factory=lambda: defaultdict(set))
    _by_heading: dict[str, set[Lineage]] = field(default_factory=lambda: defaultdict(set))

    def add(self, lineage: Lineage) -> None:
        if lineage.id is None:
            return
        earlier = self._by_id.setdefault(lineage.id, lineage)
        if lineage.is_live and not earlier.is_live:
            self._by_id[lineage.id] = lineage
        for merged_id in lineage.merged_ids:
            self._by_merged_id[merged_id].add(lineage)
        for text in lineage.headings:
            self._by_heading[match_key(text)].add(lineage)

    def with_id(self, record_id: str) -> Lineage | None:
        self.asked_ids.add(record_id)
        return self._by_id.get(record_id)

    def with_merged_id(self, record_id: str) -> Iterable[Lineage]:
        self.asked_ids.add(record_id)
        return self._by_merged_id.get(record_id, ())

    def with_heading(self, text: str) -> Iterable[Lineage]:
        self.asked_headings.add(match_key(text))
        return self._by_heading.get(match_key(text), ())

    def heading(self, record_id: str) -> str:
        """Returns the heading of the record with this ID, or ""."""
        lineage = self.with_id(record_id)
        return lineage.headings[0] if lineage and lineage.headings else ""


LookUp = Callable[[Wanted], Iterable[Answer]]


class Aftermath:
    """Fetches new records in rounds, since each round may be a pass over all of them."""

    def __init__(self, look_up: LookUp) -> None:
        self._look_up = look_up
        self.of: dict[str, Known] = defaultdict(Known)  # by database
        self._fetched = Wanted(frozenset(), frozenset())

    def fetch_what_was_asked(self) -> bool:
        """Returns False if nothing new has been asked for, so that the last answers were final."""
        ids: set[Key] = set()
        headings: set[Key] = set()
        for database, known in self.of.items():
            ids.update((database, record_id) for record_id in known.asked_ids)
            headings.update((database, key) for key in known.asked_headings)
        wanted = Wanted(frozenset(ids - self._fetched.ids), frozenset(headings - self._fetched.headings))
        if not wanted.ids and not wanted.headings:
            return False
        self._fetched = Wanted(frozenset(ids), frozenset(headings))
        for answer in self._look_up(wanted):
            for database, lineage in answer.lineages:
                self.of[database].add(lineage)
            for (database, record_id), by in answer.links:
                self.of[database].naming[record_id].add(by)
        return True
