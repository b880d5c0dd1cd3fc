"""Reads a catalogue once, and gives its findings and its figures."""

import heapq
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
_MOST_SYSTEMS = 50  # that are counted by name
_FEWEST_BROKEN, _FEWEST_UNUSED = 5, 10  # from which "most" says something about the files
_NO_TITLE = say("no title uses it, and no record that is used needs it")
_MAY_BE_MEANT = say("titles have a heading like it without a link; look at those first")


class Catalogue:
    """A catalogue that has been held to the authority records."""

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
        tally = self._tallies.get(UNIMARC)
        return tally is None or all(map(is_koha_id, tally.index.by_id))

    def _add(self, batch: Titles) -> None:
        definitions = LINKING_FIELDS[batch.format]
        self._titles += len(batch.titles)
        for title in batch.titles:
            by_tally: dict[Tally, list[tuple[Use, LinkingField]]] = {}
            for use in title.uses:
                definition = definitions[use.tag]
                if tally := self._tally_for(use, definition, batch.format):
                    by_tally.setdefault(tally, []).append((use, definition))
            for tally, uses in by_tally.items():
                tally.add(batch.file, title, uses)

    def _tally_for(self, use: Use, definition: LinkingField, format_name: str) -> Tally | None:
        """Returns the tally of the database that a heading belongs to, or None if it is none of our business."""
        if not use.number and (not use.text or definition.role == OTHER):
            return None
        database = database_named(use, definition)
        has_only_unimarc = list(self._tallies) == [UNIMARC]
        if has_only_unimarc or (format_name != COMARC_B and UNIMARC in self._tallies):
            database = UNIMARC
        tally = self._tallies.get(database)
        if use.system not in ("", SGC, CONOR) and not (tally and _is_ours(use, definition, tally)):
            if database == UNIMARC:  # only there could another system be ours after all
                self._count_other_system(use.system)
            return None
        if tally is None:
            self._of_absent_databases[database] += 1
        return tally

    def _count_other_system(self, system: str) -> None:
        if system in self._of_other_systems or len(self._of_other_systems) < _MOST_SYSTEMS:
            self._of_other_systems[system] += 1

    def _say_what_was_passed_over(self) -> None:
        for database, count in self._of_absent_databases.items():
            headings = counted(count, "heading")
            notices.warning(f"not checked: {headings} of {database.upper()} in the catalogue; give those records too")
        if self._of_other_systems:
            systems = ", ".join(f"{name[:20]} ({count:,})" for name, count in self._of_other_systems.most_common(5))
            notices.warning(f"not checked: the catalogue's headings whose $2 names another system, such as {systems}")

    @property
    def is_whole(self) -> bool:
        return not self._reading.losses

    def losses(self) -> list[Finding]:
        """Returns the damage to its files. Its records' ordinals and kinds would be taken for authority records'."""
        for loss in self._reading.losses:
            loss.database, loss._ordinal, loss._kind = checks.CATALOGUE, 0, None
        return self._reading.losses

    def findings(self, wanted: Collection[str], *, partial: bool) -> list[Finding]:
        findings = []
        for tally in self._tallies.values():
            own = []
            for check in checks.CATALOGUE_CHECKS:
                if check in wanted and check != checks.UNUSED_RECORD:
                    own += findings_of(tally, check)
            _weigh_broken_links(tally, own, partial=partial)
            findings += own
            if checks.UNUSED_RECORD in wanted and not partial:
                findings += self._unused(tally, own)
        return findings

    def _unused(self, tally: Tally, others: list[Finding]) -> list[Finding]:
        index = tally.index
        if not self.is_whole:
            notices.warning(f"{checks.UNUSED_RECORD} was left out for {index.database}, since titles may be missing")
            return []
        unlinked = [finding for finding in others if finding.check == checks.UNLINKED_HEADING]
        candidates = {record_id for finding in unlinked for record_id in finding.related}
        findings = []
        for node in unused_records(tally):
            entry = index.entries[node]
            suggestion = _MAY_BE_MEANT if entry.id in candidates else None
            findings.append(entry.finding(index.database, checks.UNUSED_RECORD, INFO, _NO_TITLE, suggestion=suggestion))
        usable = sum(entry.is_authority for _, entry in index.live_entries())
        if len(findings) >= _FEWEST_UNUSED and 2 * len(findings) > usable:
            self._mostly_unused = True
            fact = say(
                "no title uses or needs %(count)s of the %(total)s live authority records of %(database)s",
                count=len(findings),
                total=usable,
                database=index.database.upper(),
            )
            for finding in findings:
                finding._fact = fact
        return findings

    def add_uses(self, findings: list[Finding]) -> None:
        """Gives every finding the number of titles that link to its record."""
        for finding in findings:
            if finding.uses is not None:
                continue
            tally = self._tallies.get(finding.database or "")
            node = tally.index.by_id.get(finding.record or "") if tally else None
            finding.uses = tally.uses[node] if tally and node is not None else 0

    def summary(self) -> dict[str, Any]:
        """Returns what the JSON report says of it, once its findings have been asked for."""
        files = [file for files in self._reading.files.values() for file in files]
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
    """A UNIMARC file names its subject system in 152 $b. If it does not, only a heading that agrees is surely its."""
    if tally.index.database != UNIMARC:
        return False
    return use.system in tally.systems or tally.agrees(use, definition)


def _broken_links(tally: Tally) -> int:
    return sum(trouble.links for trouble in tally.troubles[checks.BROKEN_LINK].values())


def _is_mostly_broken(tally: Tally) -> bool:
    return len(tally.troubles[checks.BROKEN_LINK]) >= _FEWEST_BROKEN and 2 * _broken_links(tally) > tally.links


def _weigh_broken_links(tally: Tally, findings: list[Finding], *, partial: bool) -> None:
    """In a part of a database they are information. If most links are broken, that is one fact."""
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
