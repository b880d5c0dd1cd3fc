"""Holds a catalogue's titles to one database, as they stream past. Of a sound title it keeps only a count."""

from array import array
from collections import Counter
from dataclasses import dataclass, field

from ..auditing import of_titles as checks
from ..format.bibliographic import OTHER, SUBJECT, LinkingField
from ..index.entries import Entry
from ..index.index import Index
from ..records import unimarc
from ..records.date_ranges import A_YEAR, Date
from ..records.headings import match_key
from ..records.model import UNIMARC
from ..repairs.draft import Draft
from .titles import Title, Use, texts_of

_NOT_AS_SUBJECT, _ONLY_AS_SUBJECT = "1", "2"  # in 106 $a
_MOST_FORMS = 20  # of one fault, that are told apart
_LAST_DAY = 1231


@dataclass(slots=True)
class CatalogueFault:
    """One fault of one authority ID or heading, with all the titles that have it."""

    file: str  # of the first title, as is `line`
    line: int | None
    titles: list[str] = field(default_factory=list)
    forms: Counter[tuple[str, str]] = field(default_factory=Counter)  # the tags and texts that it is seen with
    quoted: dict[tuple[str, str], str] = field(default_factory=dict)  # a whole field for each of those
    earliest_year: int | None = None
    links: int = 0  # a title may have several

    def add(self, title: Title, use: Use, text: str) -> None:
        if not self.titles or self.titles[-1] is not title.id:
            self.titles.append(title.id)
        self.links += 1
        form = (use.tag, text)
        if form in self.forms or len(self.forms) < _MOST_FORMS:
            self.forms[form] += 1
            self.quoted.setdefault(form, use.quoted)
        if title.year and (self.earliest_year is None or title.year < self.earliest_year):
            self.earliest_year = title.year


def _relinkings(draft: Draft) -> dict[int, dict[str, str]]:
    """Returns, for each record with a 990, the ID of the record that each title is to move to."""
    relinkings: dict[int, dict[str, str]] = {}
    for node, entry in draft.index.live_entries():
        if not any(link.tag == "990" for link in entry.links):
            continue
        for relinking in draft.record(node).tagged("990"):
            target = relinking.get("n")
            if target and target != entry.id:
                relinkings.setdefault(node, {}).update(dict.fromkeys(relinking.all("b"), target))
    return relinkings


def _by_short_number(index: Index) -> dict[str, int]:
    """BnF's titles name its records by eight digits, without the prefix and the check character."""
    if index.database != UNIMARC:
        return {}
    return {unimarc.short_number(key): node for key, node in index.by_id.items() if unimarc.is_bnf_id(key)}


class Tally:
    """What the titles so far have said of one database."""

    def __init__(self, draft: Draft) -> None:
        self.index = index = draft.index
        self.uses = array("i", [0]) * len(index.entries)  # by record, the titles that link to it
        self.headings = self.links = self.live_links = 0
        self.troubles: dict[str, dict[str, CatalogueFault]] = {check: {} for check in checks.CATALOGUE_CHECKS}
        self.unlinked_kinds: dict[str, LinkingField] = {}  # by the key of an unlinked heading's trouble
        self.relinkings = _relinkings(draft)
        self.systems = {entry.system for entry in index.entries} - {""}
        self._by_short_number = _by_short_number(index)

    def node_of(self, number: str) -> int | None:
        node = self.index.by_id.get(number)
        return self._by_short_number.get(number) if node is None else node

    def agrees(self, use: Use, definition: LinkingField) -> bool:
        """Tells whether both the ID and the text of a heading are those of one of our records."""
        node = self.node_of(use.number)
        return node is not None and bool(use.text) and _has_its_heading(use, definition, self.index.entries[node])

    def add(self, file: str, title: Title, uses: list[tuple[Use, LinkingField]]) -> None:
        """Takes those headings of a title that belong to this database."""
        used = set()
        for use, definition in uses:
            self.headings += 1
            if not use.number:
                self._add_unlinked(file, title, use, definition)
                continue
            self.links += 1
            node = self.node_of(use.number)
            if node is None:
                is_merged = self.index.successors_of_id(use.number).nodes
                self._note(checks.LINK_TO_DELETED if is_merged else checks.BROKEN_LINK, use.number, file, title, use)
                continue
            used.add(node)
            self.live_links += self.index.live[node]
            for check in self._faults(title, use, definition, node):
                self._note(check, self.index.entries[node].id or "", file, title, use)
        for node in used:
            self.uses[node] += 1

    def _note(self, check: str, key: str, file: str, title: Title, use: Use, text: str = "") -> None:
        troubles = self.troubles[check]
        if key not in troubles:
            troubles[key] = CatalogueFault(file, title.line)
        troubles[key].add(title, use, text or use.text)

    def _add_unlinked(self, file: str, title: Title, use: Use, definition: LinkingField) -> None:
        """A subject counts with its subdivisions if a record has them too, and else without."""
        text = use.text
        if definition.own:
            texts = texts_of(use, definition, definition.ending)
            text = next((each for each in texts if self.index.called(each)), text)
        key = f"{definition.ending} {match_key(text)}"
        self.unlinked_kinds.setdefault(key, definition)
        self._note(checks.UNLINKED_HEADING, key, file, title, use, text)

    def _faults(self, title: Title, use: Use, definition: LinkingField, node: int) -> list[str]:
        """Returns the checks that a link to a record fails. A link that is to go elsewhere fails only that one."""
        entry = self.index.entries[node]
        if not self.index.live[node]:
            return [checks.LINK_TO_DELETED]
        if node in self.relinkings and self._is_yet_to_move(title, node):
            return [checks.PENDING_RELINK]
        if definition.role == OTHER:
            return []
        if use.is_head and entry.entity not in definition.entities:
            return [checks.WRONG_TYPE]
        faults = []
        if is_forbidden(entry, as_subject=definition.role == SUBJECT):
            faults.append(checks.FORBIDDEN_USE)
        if use.text != entry.heading and not _may_be_its_heading(use, definition, entry):
            faults.append(checks.STALE_HEADING)
        if use.is_author and _is_born_after(entry, title.year):
            faults.append(checks.DATE_CONFLICT)
        return faults

    def _is_yet_to_move(self, title: Title, node: int) -> bool:
        """A title that links to both records has moved, and has the namesake too."""
        target = self.relinkings[node].get(title.id)
        return target is not None and all(use.number != target for use in title.uses)


def is_forbidden(entry: Entry, *, as_subject: bool) -> bool:
    if not entry.is_authority:
        return True
    return entry.subject_use == (_NOT_AS_SUBJECT if as_subject else _ONLY_AS_SUBJECT)


def _has_its_heading(use: Use, definition: LinkingField, entry: Entry) -> bool:
    return any(map(entry.is_called, texts_of(use, definition, entry.tag[1:])))


def _may_be_its_heading(use: Use, definition: LinkingField, entry: Entry) -> bool:
    """A link may have no text, and a record without a heading has a finding of its own."""
    return not use.text or not entry.heading or _has_its_heading(use, definition, entry)


def _is_born_after(entry: Entry, year: int | None) -> bool:
    if not year or not entry.start or entry.start.first_year <= year:
        return False
    return Date(year * A_YEAR, year * A_YEAR + _LAST_DAY).is_surely_before(entry.start)
