"""Reads a catalogue once, and gives its findings and its figures."""

import heapq
import itertools
from collections import Counter
from collections.abc import Collection
from typing import Any

from ..auditing import of_titles as checks
from ..errors import notices
from ..files.reading import Reading
from ..findings import INFO, Finding, counted
from ..format.bibliographic import LINKING_FIELDS, OTHER, LinkingField
from ..messages import counting, say
from ..records.model import COMARC_B, CONOR, SGC, UNIMARC
from ..records.unimarc import is_koha_id
from ..repairs.draft import Draft
from .tally import Tally
from .titles import TitleReader, Titles, Use, database_named
from .unused import unused_records
from .wording import findings_of

_MOST_USED = 5  # records in the overview
_MOST_SYSTEMS = 50  # other subject systems that are counted by name
_MOST_SYSTEMS_NAMED = 5  # in a notice
_LONGEST_SYSTEM_NAME = 20  # characters, in a notice
# With fewer than these, that "most" links are broken or "most" records unused says nothing about the files.
_FEWEST_BROKEN = 5
_FEWEST_UNUSED = 10
_OUR_SYSTEMS = ("", SGC, CONOR)  # in a heading's $2
_NO_TITLE = say("no title uses it, and no record that is used needs it")
_MAY_BE_MEANT = say("titles have a heading like it without a link; look at those first")


class Catalogue:
    """A catalogue whose titles have been checked against the authority records, with a tally for each database."""

    def __init__(self, reading: Reading, drafts: list[Draft]) -> None:
        self._reading = reading
        self._tallies = {draft.index.database: Tally(draft) for draft in drafts}
        self._titles = 0
        self._of_other_systems: Counter[str] = Counter()
        self._of_absent_databases: Counter[str] = Counter()
        self._mostly_unused = False
        for batch in reading.map(TitleReader(has_koha_ids=self._has_koha_ids())):
            self._add(batch)
        self._say_what_was_passed_over()

    def _has_koha_ids(self) -> bool:
        """Tells whether the authority records may be Koha's: no UNIMARC record has another form of ID."""
        tally = self._tallies.get(UNIMARC)
        return tally is None or all(map(is_koha_id, tally.index.by_id))

    def _add(self, batch: Titles) -> None:
        """Gives each heading of a batch of titles to the tally of its database."""
        definitions = LINKING_FIELDS[batch.format]
        self._titles += len(batch.titles)
        for title in batch.titles:
            by_tally: dict[Tally, list[tuple[Use, LinkingField]]] = {}
            for use in title.uses:
                definition = definitions[use.tag]
                tally = self._tally_for(use, definition, batch.format)
                if tally:
                    by_tally.setdefault(tally, []).append((use, definition))
            for tally, uses in by_tally.items():
                tally.add(batch.file, title, uses)

    def _tally_for(self, use: Use, definition: LinkingField, format_name: str) -> Tally | None:
        """Returns the tally of the database that a heading belongs to, or None if it is none of our business."""
        can_be_checked_by_text = use.text and definition.role != OTHER
        if not use.number and not can_be_checked_by_text:
            return None
        if self._links_to_unimarc(format_name):
            database = UNIMARC
        else:
            database = database_named(use, definition)
        tally = self._tallies.get(database)
        if use.system not in _OUR_SYSTEMS:
            # Only in UNIMARC could another system be ours after all.
            if database != UNIMARC:
                return None
            if tally is None or not _is_ours(use, definition, tally):
                self._count_other_system(use.system)
                return None
        if tally is None:
            self._of_absent_databases[database] += 1
        return tally

    def _links_to_unimarc(self, format_name: str) -> bool:
        """Tells whether titles in a format are checked against UNIMARC records. COMARC/B is, for want of any other."""
        if UNIMARC not in self._tallies:
            return False
        return format_name != COMARC_B or len(self._tallies) == 1

    def _count_other_system(self, system: str) -> None:
        if system in self._of_other_systems or len(self._of_other_systems) < _MOST_SYSTEMS:
            self._of_other_systems[system] += 1

    def _say_what_was_passed_over(self) -> None:
        for database, count in self._of_absent_databases.items():
            headings = counted(count, "heading")
            notices.warning(f"not checked: {headings} of {database.upper()} in the catalogue; give those records too")
        if self._of_other_systems:
            commonest = self._of_other_systems.most_common(_MOST_SYSTEMS_NAMED)
            systems = ", ".join(f"{name[:_LONGEST_SYSTEM_NAME]} ({count:,})" for name, count in commonest)
            notices.warning(f"not checked: the catalogue's headings whose $2 names another system, such as {systems}")

    @property
    def is_whole(self) -> bool:
        """Whether all the catalogue's titles could be read."""
        return not self._reading.losses

    def losses(self) -> list[Finding]:
        """Returns the findings about damage to the catalogue's files."""
        for loss in self._reading.losses:
            loss.database = checks.CATALOGUE
            # A title's ordinal and kind would be taken for those of an authority record.
            loss._ordinal = 0
            loss._kind = None
        return self._reading.losses

    def findings(self, wanted: Collection[str], *, partial: bool) -> list[Finding]:
        """Returns the findings of the wanted checks. `partial` says that authority records may be missing."""
        findings = []
        for tally in self._tallies.values():
            link_findings = []
            for check in checks.CATALOGUE_CHECKS:
                if check in wanted and check != checks.UNUSED_RECORD:
                    link_findings += findings_of(tally, check)
            _weigh_broken_links(tally, link_findings, partial=partial)
            findings += link_findings
            if checks.UNUSED_RECORD in wanted and not partial:
                findings += self._unused(tally, link_findings)
        return findings

    def _unused(self, tally: Tally, link_findings: list[Finding]) -> list[Finding]:
        """Returns a finding for each unused record of a database."""
        index = tally.index
        if not self.is_whole:
            notices.warning(f"{checks.UNUSED_RECORD} was left out for {index.database}, since titles may be missing")
            return []
        candidates: set[str] = set()  # the IDs of the records that an unlinked heading may mean
        for finding in link_findings:
            if finding.check == checks.UNLINKED_HEADING:
                candidates.update(finding.related)
        findings = []
        for node in unused_records(tally):
            entry = index.entries[node]
            suggestion = _MAY_BE_MEANT if entry.id in candidates else None
            findings.append(entry.finding(index.database, checks.UNUSED_RECORD, INFO, _NO_TITLE, suggestion=suggestion))
        self._weigh_unused_records(tally, findings)
        return findings

    def _weigh_unused_records(self, tally: Tally, findings: list[Finding]) -> None:
        """Marks the findings of unused records as one fact, if most of the database's records are unused."""
        usable = sum(entry.is_authority for _, entry in tally.index.live_entries())
        if len(findings) < _FEWEST_UNUSED or not _is_most(len(findings), of=usable):
            return
        self._mostly_unused = True
        fact = say(
            "no title uses or needs %(count)s of the %(total)s live authority records of %(database)s",
            count=len(findings),
            total=usable,
            database=tally.index.database.upper(),
        )
        for finding in findings:
            finding._fact = fact

    def add_uses(self, findings: list[Finding]) -> None:
        """Gives every finding the number of titles that link to its record."""
        for finding in findings:
            if finding.uses is None:
                finding.uses = self._uses_of_its_record(finding)

    def _uses_of_its_record(self, finding: Finding) -> int:
        tally = self._tallies.get(finding.database or "")
        if tally is None:
            return 0
        node = tally.index.by_id.get(finding.record or "")
        if node is None:
            return 0
        return tally.uses[node]

    def summary(self) -> dict[str, Any]:
        """Returns what the JSON report says of the catalogue. `findings` must have been called first."""
        files = list(itertools.chain(*self._reading.files.values()))
        return {
            "files": files,
            "titles": self._titles,
            "mostly_broken": any(map(_is_mostly_broken, self._tallies.values())),
            "mostly_unused": self._mostly_unused,
        }

    def add_figures(self, database: str, health: dict[str, Any]) -> None:
        """Adds the share of linked headings and the most used records to a database's health."""
        tally = self._tallies[database]
        if tally.headings:
            health["coverage"]["linked"] = {"records": tally.live_links, "of": tally.headings}
        used = (node for node, _entry in tally.index.live_entries() if tally.uses[node])
        health["most_used"] = []
        for node in heapq.nlargest(_MOST_USED, used, key=tally.uses.__getitem__):
            entry = tally.index.entries[node]
            health["most_used"].append({"record": entry.id, "heading": entry.heading, "uses": tally.uses[node]})


def _is_ours(use: Use, definition: LinkingField, tally: Tally) -> bool:
    """Tells whether a heading whose $2 names some subject system belongs to our UNIMARC records.

    A UNIMARC file names its subject system in 152 $b. If it does not, only a heading that agrees is surely its.
    """
    return use.system in tally.systems or tally.agrees(use, definition)


def _is_most(count: int, *, of: int) -> bool:
    return 2 * count > of


def _broken_links(tally: Tally) -> int:
    return sum(fault.links for fault in tally.faults[checks.BROKEN_LINK].values())


def _is_mostly_broken(tally: Tally) -> bool:
    missing_ids = len(tally.faults[checks.BROKEN_LINK])
    return missing_ids >= _FEWEST_BROKEN and _is_most(_broken_links(tally), of=tally.links)


def _weigh_broken_links(tally: Tally, findings: list[Finding], *, partial: bool) -> None:
    """Marks the findings of broken links as one fact, if most links are broken.

    In a part of a database, it also makes them mere information.
    """
    fact = None
    if _is_mostly_broken(tally):
        fact = counting(
            "%(count)s of the catalogue's %(number)s link to %(database)s name no record",
            "%(count)s of the catalogue's %(number)s links to %(database)s name no record",
            tally.links,
            count=_broken_links(tally),
            database=tally.index.database.upper(),
        )
    for finding in findings:
        if finding.check == checks.BROKEN_LINK:
            finding._fact = fact
            if partial:
                finding.severity = INFO
