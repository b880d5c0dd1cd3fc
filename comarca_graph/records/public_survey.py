"""Finds the living people of whom other records say more than their own headings do. It takes all the records."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field

from . import unimarc
from .authority import Authority
from .living import may_be_alive
from .model import UNIMARC, Field, Record
from .public import PublicView, RecordKey, dates_in_heading, names_of_others
from .shown_dates import dates_shown, tells_more


@dataclass
class Survey:
    """What some records say of living people's dates."""

    living: dict[RecordKey, str] = field(default_factory=dict)  # the dates in their headings
    replaced_by: dict[RecordKey, list[RecordKey]] = field(default_factory=dict)
    mentions: list[tuple[RecordKey, str]] = field(default_factory=list)  # the dates with which someone is named
    seem_dead: list[RecordKey] = field(default_factory=list)  # deleted records, whose replacements know better

    def add_living(self, key: RecordKey, shown: str) -> None:
        """Notes a living person, and the dates in that person's heading.

        Of two people with one ID, either may be meant. So dates are safe only if both show the same.
        """
        shown_before = self.living.setdefault(key, shown)
        if shown_before != shown:
            self.living[key] = ""

    def add_replacement(self, old: RecordKey, new: RecordKey) -> None:
        """Notes that one record has been replaced by another."""
        self.replaced_by.setdefault(old, []).append(new)

    def add(self, other: "Survey") -> None:
        """Takes in the survey of other records."""
        for key, shown in other.living.items():
            self.add_living(key, shown)
        for old, replacements in other.replaced_by.items():
            self.replaced_by.setdefault(old, []).extend(replacements)
        self.mentions += other.mentions
        self.seem_dead += other.seem_dead

    def dates_of_the_living(self, key: RecordKey) -> str | None:
        """Returns the dates that may be shown beside this ID, or None if it leads to nobody who may be alive."""
        if key not in self.replaced_by:
            return self.living.get(key)
        shown = set()
        for reached in self._reached_from(key):
            if reached in self.living:
                shown.add(self.living[reached])
        if not shown:
            return None
        if len(shown) > 1:  # it may mean any of these people, so no date is safe
            return ""
        return shown.pop()

    def _reached_from(self, key: RecordKey) -> set[RecordKey]:
        """Returns this key, and those of all the records on its chains of replacement."""
        seen = {key}
        waiting = [key]
        while waiting:
            for replacement in self.replaced_by.get(waiting.pop(), ()):
                if replacement not in seen:
                    seen.add(replacement)
                    waiting.append(replacement)
        return seen


def survey(records: list[Record]) -> Survey:
    """Returns the survey of a batch of records."""
    found = Survey()
    for record in records:
        authority = Authority(record)
        if record.id:
            _add_own_facts(found, authority, (record.database, record.id))
        for number, point in names_of_others(authority):
            if dates := dates_shown(authority.field_of(point)):
                found.mentions.append(((record.database, number), dates))
    return found


def _add_own_facts(found: Survey, authority: Authority, key: RecordKey) -> None:
    """Notes what a record says of itself: whether it is of a living person, and what replaces what."""
    record = authority.record
    if record.database == UNIMARC:
        for merged_id in unimarc.merged_ids(record):
            found.add_replacement((UNIMARC, merged_id), key)
    if authority.live:
        if may_be_alive(authority):
            found.add_living(key, sys.intern(dates_in_heading(record.fields)))
        return
    for point in authority.pointers:
        if point.tag == "001":
            found.add_replacement(key, (record.database, point.number))
    if not may_be_alive(authority):
        found.seem_dead.append(key)
    elif record.database == UNIMARC:
        _add_the_headings_in_835(found, authority, key)


def _add_the_headings_in_835(found: Survey, deleted: Authority, key: RecordKey) -> None:
    """Notes the dates in the headings that replace a deleted UNIMARC record. Its ID may be shown with no more.

    An 835 gives no ID to follow, so its text is taken for the new heading.
    """
    for mention in deleted.history:
        if mention.tag == "835":
            new_heading = Field("200", " 1", [("a", mention.text)])
            found.add_living(key, dates_shown(new_heading))


def public_view(surveys: Iterable[Survey]) -> PublicView:
    """Returns the view for the records that were surveyed."""
    whole = Survey()
    for part in surveys:
        whole.add(part)
    dates = {}
    for key, mentioned in whole.mentions:
        shown = whole.dates_of_the_living(key)
        if shown is not None and tells_more(mentioned, shown):
            dates[key] = shown
    for key in whole.seem_dead:
        shown = whole.dates_of_the_living(key)
        if shown is not None:
            dates[key] = shown
    return PublicView(dates)


def may_hold_private_data(records: list[Record]) -> bool:
    """Tells whether a batch may hold anything that is withheld.

    The other records are not at hand. So a name with dates counts, though it may betray nothing.
    """
    view = PublicView()
    if any(view(record).fields != record.fields for record in records):
        return True
    found = survey(records)
    if found.mentions:
        return True
    return any(key in found.replaced_by for key in found.seem_dead)
