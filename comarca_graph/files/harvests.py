"""An OAI-PMH harvest may hold several versions of a record, on any of its pages. The latest one counts."""

import zlib
from collections.abc import Iterator
from typing import NamedTuple

from ..findings import counted
from .forms.cutting import Page, RecordText, Version

Item = str


class Rank(NamedTuple):
    """How late a version of an item is. A file's name has no say in it."""

    datestamp: str
    response_date: str
    offset: int  # in its page
    checksum: int  # of its text, so that even a tie is settled alike in any order of the files


def _rank(record_text: RecordText, version: Version) -> Rank:
    checksum = zlib.crc32(record_text.text.encode(errors="replace"))
    return Rank(version.datestamp, version.response_date, record_text.offset, checksum)


class Harvest:
    """Each item's latest record and latest deletion."""

    def __init__(self) -> None:
        self.records: dict[Item, Rank] = {}
        self.deletions: dict[Item, Rank] = {}

    def note(self, record_texts: Iterator[RecordText]) -> Iterator[RecordText]:
        """Takes in a page, and passes nothing on."""
        for record_text in record_texts:
            if version := record_text.version:
                rank = _rank(record_text, version)
                if record_text.text:
                    self.records[version.item] = max(rank, self.records.get(version.item, rank))
                if version.is_deleted:
                    self.deletions[version.item] = max(rank, self.deletions.get(version.item, rank))
        return iter(())


class Selection:
    """One pass over the pages, which takes the latest version of each item."""

    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._taken: set[Item] = set()
        self._tied: set[Item] = set()
        self._replaced = self._deleted = 0

    def latest(self, record_texts: Iterator[RecordText]) -> Iterator[RecordText]:
        """The last record of a deleted item is passed on as a deleted one."""
        for record_text in record_texts:
            version = record_text.version
            if version is None:
                yield record_text
            elif record_text.text and self._is_the_latest(record_text, version):
                deletion = self._harvest.deletions.get(version.item)
                is_deleted = version.is_deleted or (deletion is not None and deletion > _rank(record_text, version))
                self._deleted += is_deleted
                yield record_text._replace(version=version._replace(is_deleted=is_deleted))

    def _is_the_latest(self, record_text: RecordText, version: Version) -> bool:
        rank = _rank(record_text, version)
        latest = self._harvest.records.get(version.item)
        if latest is None:  # its page has no datestamps, and so is no harvest
            return True
        if rank == latest and version.item not in self._taken:
            self._taken.add(version.item)
            return True
        self._replaced += 1
        has_the_same_dates = (rank.datestamp, rank.response_date) == (latest.datestamp, latest.response_date)
        if has_the_same_dates and rank.checksum != latest.checksum:
            self._tied.add(version.item)
        return False

    def remarks(self, *, is_update: bool) -> Iterator[str]:
        if self._replaced:
            yield f"the harvest has later versions of records: {counted(self._replaced, 'earlier one')} left out"
        if self._tied:
            items = counted(len(self._tied), "item")
            yield f"the harvest's dates do not tell which version of {items} is the later; check {min(self._tied)}"
        if self._deleted:
            yield f"the harvest deletes {counted(self._deleted, 'record')}, now with the status d"
        unknown = len(self._harvest.deletions.keys() - self._harvest.records.keys())
        if unknown and not is_update:
            yield f"the harvest deletes {counted(unknown, 'record')} that none of its pages holds"


def why_unfinished(pages: dict[str, Page]) -> str | None:
    """Returns what shows that some pages of a server's list are missing, if anything does. `pages` is by file."""
    asked = {page.token_asked for page in pages.values()} - {""}
    awaiting = [file for file, page in pages.items() if page.token_given and page.token_given not in asked]
    # Not every server repeats the token that it answers. Then only a last page, which gives none, shows the end.
    has_a_last_page = any(not page.token_given for page in pages.values())
    promised = max((page.promised for page in pages.values()), default=0)
    delivered = sum(page.delivered for page in pages.values())
    counts = f"{delivered:,} of the {promised:,} records that the server has counted"
    if awaiting and (asked or not has_a_last_page):
        of_how_many = f", and the pages hold {counts}" if delivered < promised else ""
        return f"{awaiting[-1]}: THE HARVEST IS UNFINISHED: no page answers its resumption token{of_how_many}"
    if delivered < promised:
        return f"{next(iter(pages))}: THE HARVEST IS UNFINISHED: its pages hold {counts}"
    return None
