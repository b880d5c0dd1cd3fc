"""Checks a catalogue's titles against one database, as they stream past. Of a sound title it keeps only a count.

A faulty heading is not reported title by title. If 300 titles link to the deleted record 17, `Tally.faults` has one
`CatalogueFault`, under that check and "17", which lists the 300. A heading without a link has no ID to be filed under,
so it has a key made of its type and its text. When all the titles are read, wording.py makes a finding of each fault.
"""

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

NOT_AS_SUBJECT, ONLY_AS_SUBJECT = "1", "2"  # in 106 $a
_MOST_FORMS = 20  # different tags and texts that one fault keeps count of
_DECEMBER_31 = 1231  # as a Date numbers the days within a year

TagAndText = tuple[str, str]  # one form in which titles have a heading


@dataclass(slots=True)
class CatalogueFault:
    """One fault of one authority ID or heading, with all the titles that have it."""

    file: str  # of the first title, as is `line`
    line: int | None
    titles: list[str] = field(default_factory=list)  # their IDs
    forms: Counter[TagAndText] = field(default_factory=Counter)  # how often it is seen with each tag and text
    quoted: dict[TagAndText, str] = field(default_factory=dict)  # a whole field for each of those
    earliest_year: int | None = None  # of the titles' publication
    links: int = 0  # the headings that have the fault; a title may have several
    last_title: int = 0  # the running number of the last title in `titles`

    def add(self, title: Title, running_number: int, use: Use, text: str) -> None:
        """Counts one more heading that has the fault. A title is listed once, however many such headings it has."""
        if running_number != self.last_title:  # two titles may have one ID, so that cannot tell them apart
            self.last_title = running_number
            self.titles.append(title.id)
        self.links += 1
        form = (use.tag, text)
        if form in self.forms or len(self.forms) < _MOST_FORMS:
            self.forms[form] += 1
            self.quoted.setdefault(form, use.quoted)
        if not title.year:
            return
        if self.earliest_year is None or title.year < self.earliest_year:
            self.earliest_year = title.year


def _relinkings(draft: Draft) -> dict[int, dict[str, str]]:
    """Returns the moves that 990 asks for: by a record's node and a title's ID ($b), the ID to link to instead ($n).

    The index does not keep a 990's titles, so those few records are taken whole from the draft.
    """
    relinkings: dict[int, dict[str, str]] = {}
    for node, entry in draft.index.live_entries():
        if not any(link.tag == "990" for link in entry.links):
            continue
        for relinking in draft.record(node).tagged("990"):
            target = relinking.get("n")
            if not target or target == entry.id:
                continue
            moves = relinkings.setdefault(node, {})
            for title_id in relinking.all("b"):
                moves[title_id] = target
    return relinkings


def _by_short_number(index: Index) -> dict[str, int]:
    """Returns BnF's records by the eight digits that its titles name them by: no prefix, and no check character."""
    if index.database != UNIMARC:
        return {}
    nodes = {}
    for record_id, node in index.by_id.items():
        if unimarc.is_bnf_id(record_id):
            nodes[unimarc.short_number(record_id)] = node
    return nodes


class Tally:
    """The counts and the faults of the headings that belong to one database, in the titles that were read so far."""

    def __init__(self, draft: Draft) -> None:
        index = draft.index
        self.index = index
        self.uses = array("i", [0]) * len(index.entries)  # by node, the number of titles that link to the record
        self._titles_seen = 0
        self.headings = 0
        self.links = 0  # the headings that have an ID
        self.live_links = 0  # the links that lead to a live record
        # By check, and then by the authority record's ID or by the key of an unlinked heading.
        self.faults: dict[str, dict[str, CatalogueFault]] = {check: {} for check in checks.CATALOGUE_CHECKS}
        self.unlinked_kinds: dict[str, LinkingField] = {}  # by an unlinked heading's key, the field it first stood in
        self.relinkings = _relinkings(draft)
        self.systems = {entry.system for entry in index.entries} - {""}  # the subject systems in 152 $b
        self._by_short_number = _by_short_number(index)

    def node_of(self, number: str) -> int | None:
        """Returns the record that a title's ID names, or None if there is none."""
        node = self.index.by_id.get(number)
        if node is None:
            return self._by_short_number.get(number)
        return node

    def agrees(self, use: Use, definition: LinkingField) -> bool:
        """Tells whether both the ID and the text of a heading are those of one of our records.

        That shows a heading to be ours whatever its $2 says, since another system's ID could match only by chance.
        """
        node = self.node_of(use.number)
        if node is None or not use.text:
            return False
        return _has_its_heading(use, definition, self.index.entries[node])

    def add(self, file: str, title: Title, uses: list[tuple[Use, LinkingField]]) -> None:
        """Counts and checks those headings of a title that belong to this database."""
        self._titles_seen += 1
        used = set()  # a record that a title names twice is still used by one title
        for use, definition in uses:
            self.headings += 1
            if not use.number:
                self._add_unlinked(file, title, use, definition)
                continue
            self.links += 1
            node = self.node_of(use.number)
            if node is None:
                self._add_link_to_no_record(file, title, use)
                continue
            used.add(node)
            if self.index.live[node]:
                self.live_links += 1
            for check in self._failed_checks(title, use, definition, node):
                self._add_to_fault(check, self.index.entries[node].id or "", file, title, use)
        for node in used:
            self.uses[node] += 1

    def _add_to_fault(self, check: str, key: str, file: str, title: Title, use: Use, text: str = "") -> None:
        """Adds a heading to the fault that `faults` has under this check and key, and begins that fault if it is new.

        `text` is what the heading is counted as, if that is not `use.text`.
        """
        faults = self.faults[check]
        if key not in faults:
            faults[key] = CatalogueFault(file, title.line)
        faults[key].add(title, self._titles_seen, use, text or use.text)

    def _add_link_to_no_record(self, file: str, title: Title, use: Use) -> None:
        was_merged = bool(self.index.successors_of_id(use.number).nodes)
        check = checks.LINK_TO_DELETED if was_merged else checks.BROKEN_LINK
        self._add_to_fault(check, use.number, file, title, use)

    def _add_unlinked(self, file: str, title: Title, use: Use, definition: LinkingField) -> None:
        text = self._unlinked_text(use, definition)
        key = f"{definition.ending} {match_key(text)}"
        self.unlinked_kinds.setdefault(key, definition)
        self._add_to_fault(checks.UNLINKED_HEADING, key, file, title, use, text)

    def _unlinked_text(self, use: Use, definition: LinkingField) -> str:
        """Returns the text that a heading counts under: with its subdivisions if a record has them, else without."""
        if definition.own:  # a title may add subfields to this kind of heading
            for text in texts_of(use, definition, definition.ending):
                if self.index.called(text):
                    return text
        return use.text

    def _failed_checks(self, title: Title, use: Use, definition: LinkingField, node: int) -> list[str]:
        """Returns the checks that a link to a record fails. A link that is to go elsewhere fails only that one."""
        entry = self.index.entries[node]
        if not self.index.live[node]:
            return [checks.LINK_TO_DELETED]
        if node in self.relinkings and self._is_yet_to_move(title, node):
            return [checks.PENDING_RELINK]
        if definition.role == OTHER:  # of such a field only the ID is followed
            return []
        if use.is_head and entry.entity not in definition.entities:
            return [checks.WRONG_TYPE]
        failed = []
        if is_forbidden(entry, as_subject=definition.role == SUBJECT):
            failed.append(checks.FORBIDDEN_USE)
        if use.text != entry.heading and not _may_be_its_heading(use, definition, entry):
            failed.append(checks.STALE_HEADING)
        if use.is_author and _is_born_after(entry, title.year):
            failed.append(checks.DATE_CONFLICT)
        return failed

    def _is_yet_to_move(self, title: Title, node: int) -> bool:
        """Tells whether a record's 990 moves this title to another record, and that has not been done.

        A title that links to both records has moved, and has the namesake too.
        """
        target = self.relinkings[node].get(title.id)
        if target is None:
            return False
        return all(use.number != target for use in title.uses)


def is_forbidden(entry: Entry, *, as_subject: bool) -> bool:
    """Tells whether titles may not use a record as a subject, or else as a name."""
    if not entry.is_authority:
        return True
    if as_subject:
        return entry.subject_use == NOT_AS_SUBJECT
    return entry.subject_use == ONLY_AS_SUBJECT


def _has_its_heading(use: Use, definition: LinkingField, entry: Entry) -> bool:
    """Tells whether a use's text is one of a record's headings, with or without what the title has added."""
    if not entry.tag:  # the record has no heading
        return False
    return any(map(entry.is_called, texts_of(use, definition, entry.tag[1:])))


def _may_be_its_heading(use: Use, definition: LinkingField, entry: Entry) -> bool:
    """Tells whether a use has the record's heading, or there is nothing to compare."""
    # A link may have no text, and a record without a heading has a finding of its own.
    if not use.text or not entry.heading:
        return True
    return _has_its_heading(use, definition, entry)


def _is_born_after(entry: Entry, year: int | None) -> bool:
    """Tells whether a person was surely born after the whole of a year."""
    if not year or not entry.start:
        return False
    if entry.start.first_year <= year:  # the usual case, which needs no Date to be made
        return False
    whole_year = Date(year * A_YEAR, year * A_YEAR + _DECEMBER_31)
    return whole_year.is_surely_before(entry.start)
