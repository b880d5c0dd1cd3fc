"""What the new records say of those that have changed: the headings of IDs, who names them, and what replaces them.

The new records are not held in memory. The comparison asks its questions of the few that have been fetched, and each
question is noted. Then the records that were asked for are fetched, and it asks again, until it asks for nothing new.

Say that record 1 is now deleted in favour of 2, which has itself been replaced by 3:

    round 1   asks for 1 and 2, and gets None for both. They are fetched, and so are all the other deleted records.
    round 2   follows the chain from 1 to 2, asks for 3, and gets None. It is fetched.
    round 3   finds that 3 is live, and asks for nothing new. So its result is the final one.
"""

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
    """The IDs and headings that the new records are asked about."""

    ids: frozenset[Key]
    headings: frozenset[Key]


class Answer(NamedTuple):
    """What one batch of the new records has to say about the wanted IDs and headings."""

    lineages: list[tuple[str, Lineage]]  # a database, and all that is kept of one of its records
    links: list[tuple[Key, str]]  # a wanted ID, and the ID of a record that names it


def answer_of(wanted: Wanted, records: list[Record]) -> Answer:
    """Returns the wanted ones among these records, and their links to wanted IDs.

    The records that may be part of a chain of replacements come unasked, or each link of a chain would cost a round.
    """
    answer = Answer([], [])
    for authority in map(Authority, records):
        database = authority.record.database
        lineage = lineage_of(authority)
        is_in_a_chain = not lineage.is_live or lineage.merged_ids
        if is_in_a_chain or _is_wanted(wanted, database, lineage):
            answer.lineages.append((database, lineage))
        for link in authority.links():
            is_in_force = authority.live or link.tag == "001"  # of a deleted record's links, only its replacements
            if is_in_force and (database, link.number) in wanted.ids:
                answer.links.append(((database, link.number), lineage.id or "?"))
    return answer


def _is_wanted(wanted: Wanted, database: str, lineage: Lineage) -> bool:
    if (database, lineage.id) in wanted.ids:
        return True
    if not wanted.headings:  # spares the making of keys
        return False
    return any((database, match_key(text)) in wanted.headings for text in lineage.headings)


@dataclass
class FetchedRecords:
    """Those of one database's new records that have been fetched. It notes each ID and heading that it is asked for.

    An empty answer may only mean "not fetched yet". It is final once the same question has been through a fetch.
    The three `with_` methods are those that `Replacements` needs to follow a chain.
    """

    asked_ids: set[str] = field(default_factory=set)
    asked_headings: set[str] = field(default_factory=set)
    # For an ID that was asked for and that no record has, the IDs of the records that still link to it.
    linking_ids: dict[str | None, set[str]] = field(default_factory=lambda: defaultdict(set))
    _by_id: dict[str, Lineage] = field(default_factory=dict)
    _by_merged_id: dict[str, set[Lineage]] = field(default_factory=lambda: defaultdict(set))
    _by_heading: dict[str, set[Lineage]] = field(default_factory=lambda: defaultdict(set))

    def add(self, lineage: Lineage) -> None:
        """Takes in a fetched record. Of several with one ID, the first live one counts."""
        if lineage.id is None:
            return
        earlier = self._by_id.setdefault(lineage.id, lineage)
        if lineage.is_live and not earlier.is_live:
            self._by_id[lineage.id] = lineage
        for merged_id in lineage.merged_ids:
            self._by_merged_id[merged_id].add(lineage)
        for text in lineage.headings:
            self._by_heading[match_key(text)].add(lineage)

    def ask_for(self, record_ids: Iterable[str]) -> None:
        """Notes that the records with these IDs are to be fetched."""
        self.asked_ids.update(record_ids)

    def with_id(self, record_id: str) -> Lineage | None:
        """Returns the record with this ID, if it has been fetched."""
        self.asked_ids.add(record_id)
        return self._by_id.get(record_id)

    def with_merged_id(self, record_id: str) -> Iterable[Lineage]:
        """Returns the fetched records into which the record with this ID was merged."""
        self.asked_ids.add(record_id)
        return self._by_merged_id.get(record_id, ())

    def with_heading(self, text: str) -> Iterable[Lineage]:
        """Returns the fetched records that have this heading."""
        self.asked_headings.add(match_key(text))
        return self._by_heading.get(match_key(text), ())

    def heading(self, record_id: str) -> str:
        """Returns the heading of the record with this ID, or ""."""
        lineage = self.with_id(record_id)
        if lineage is None or not lineage.headings:
            return ""
        return lineage.headings[0]


# Searches all the new records, and gives an answer for each batch of them. For files that is a pass over them all,
# while a store uses its indexes.
LookUp = Callable[[Wanted], Iterable[Answer]]


class Aftermath:
    """The new records that the comparison has asked for. They are fetched in rounds, as each may be a whole pass."""

    def __init__(self, look_up: LookUp) -> None:
        self._look_up = look_up
        self.by_database: dict[str, FetchedRecords] = defaultdict(FetchedRecords)
        self._asked_before = Wanted(frozenset(), frozenset())

    def fetch_what_was_asked(self) -> bool:
        """Fetches what has newly been asked for. Returns False if there was nothing, so the last answers were final."""
        asked = self._asked_so_far()
        wanted = Wanted(ids=asked.ids - self._asked_before.ids, headings=asked.headings - self._asked_before.headings)
        if not wanted.ids and not wanted.headings:
            return False
        self._asked_before = asked
        for answer in self._look_up(wanted):
            for database, lineage in answer.lineages:
                self.by_database[database].add(lineage)
            for (database, record_id), linking_id in answer.links:
                self.by_database[database].linking_ids[record_id].add(linking_id)
        return True

    def _asked_so_far(self) -> Wanted:
        """Returns the IDs and headings that have been asked for in any round, in all the databases."""
        ids: set[Key] = set()
        headings: set[Key] = set()
        for database, fetched in self.by_database.items():
            ids.update((database, record_id) for record_id in fetched.asked_ids)
            headings.update((database, key) for key in fetched.asked_headings)
        return Wanted(frozenset(ids), frozenset(headings))
