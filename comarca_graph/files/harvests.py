"""Picks the latest version of each record from the pages of an OAI-PMH harvest, and notices missing pages."""

import zlib
from collections.abc import Iterator
from typing import NamedTuple

from ..findings import counted
from .forms.cutting import Page, RecordText, Version

Item = str  # the identifier under which the server offers a record


class Rank(NamedTuple):
    """How late a version of an item is: the later one compares as greater. A file's name has no say in it."""

    datestamp: str
    response_date: str
    offset: int  # in its page
    checksum: int  # of its text, so that even a tie is settled alike in any order of the files


def _rank(record_text: RecordText, version: Version) -> Rank:
    checksum = zlib.crc32(record_text.text.encode(errors="replace"))
    return Rank(version.datestamp, version.response_date, record_text.offset, checksum)


class Harvest:
    """What a first pass over the pages has found: the rank of each item's latest record and latest deletion."""

    def __init__(self) -> None:
        self.records: dict[Item, Rank] = {}
        self.deletions: dict[Item, Rank] = {}

    def note(self, record_texts: Iterator[RecordText]) -> Iterator[RecordText]:
        """Notes the versions on one page. It selects no record, so that nothing is parsed in this pass."""
        for record_text in record_texts:
            version = record_text.version
            if not version:
                continue
            rank = _rank(record_text, version)
            if record_text.text:
                _keep_the_later(self.records, version.item, rank)
            if version.is_deleted:
                _keep_the_later(self.deletions, version.item, rank)
        return iter(())


def _keep_the_later(ranks: dict[Item, Rank], item: Item, rank: Rank) -> None:
    if item not in ranks or rank > ranks[item]:
        ranks[item] = rank


class Selection:
    """One pass over the pages, which takes the latest version of each item."""

    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._taken: set[Item] = set()
        self._tied: set[Item] = set()  # those with differing versions of the same date
        self._replaced_count = 0
        self._deleted_count = 0

    def latest(self, record_texts: Iterator[RecordText]) -> Iterator[RecordText]:
        """Yields the records of a file, but of a harvested item only the latest, marked as deleted if the item is."""
        for record_text in record_texts:
            version = record_text.version
            if version is None:
                yield record_text
            elif record_text.text and self._take_if_latest(record_text, version):
                if self._is_deleted(record_text, version):
                    self._deleted_count += 1
                    version = version._replace(is_deleted=True)
                yield record_text._replace(version=version)

    def _is_deleted(self, record_text: RecordText, version: Version) -> bool:
        """Tells whether a record's own header, or a later one, says that its item is deleted."""
        if version.is_deleted:
            return True
        deletion = self._harvest.deletions.get(version.item)
        return deletion is not None and deletion > _rank(record_text, version)

    def _take_if_latest(self, record_text: RecordText, version: Version) -> bool:
        """Tells whether this is the version of its item to take, and counts it as taken or as replaced."""
        rank = _rank(record_text, version)
        latest = self._harvest.records.get(version.item)
        if latest is None:  # its page has no datestamps, and so is no harvest
            return True
        if rank == latest and version.item not in self._taken:
            self._taken.add(version.item)
            return True
        self._replaced_count += 1
        has_the_same_dates = (rank.datestamp, rank.response_date) == (latest.datestamp, latest.response_date)
        if has_the_same_dates and rank.checksum != latest.checksum:
            self._tied.add(version.item)
        return False

    def remarks(self, *, is_update: bool) -> Iterator[str]:
        """Yields what the user should know of the versions that were left out or deleted."""
        if self._replaced_count:
            yield f"the harvest has later versions of records: {counted(self._replaced_count, 'earlier one')} left out"
        if self._tied:
            items = counted(len(self._tied), "item")
            yield f"the harvest's dates do not tell which version of {items} is the later; check {min(self._tied)}"
        if self._deleted_count:
            yield f"the harvest deletes {counted(self._deleted_count, 'record')}, now with the status d"
        unknown = len(self._harvest.deletions.keys() - self._harvest.records.keys())
        if unknown and not is_update:
            yield f"the harvest deletes {counted(unknown, 'record')} that none of its pages holds"


def why_unfinished(pages: dict[str, Page]) -> str | None:
    """Returns what shows that some pages of a server's list are missing, if anything does. `pages` is by file."""
    promised = max((page.promised for page in pages.values()), default=0)
    delivered = sum(page.delivered for page in pages.values())
    counts = f"{delivered:,} of the {promised:,} records that the server has counted"
    if file := _page_without_its_sequel(pages):
        of_how_many = f", and the pages hold {counts}" if delivered < promised else ""
        return f"{file}: THE HARVEST IS UNFINISHED: no page answers its resumption token{of_how_many}"
    if delivered < promised:
        first_file = next(iter(pages))
        return f"{first_file}: THE HARVEST IS UNFINISHED: its pages hold {counts}"
    return None


def _page_without_its_sequel(pages: dict[str, Page]) -> str | None:
    """Returns the file of the last page whose resumption token no page answers, if there is one."""
    tokens_answered = {page.token_asked for page in pages.values()} - {""}
    # Not every server repeats the token that it answers. Then only a last page, which gives none, shows the end.
    has_a_last_page = any(not page.token_given for page in pages.values())
    if not tokens_answered and has_a_last_page:
        return None
    for file, page in reversed(pages.items()):
        if page.token_given and page.token_given not in tokens_answered:
            return file
    return None
