"""`show`: one record, with what surrounds it."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from ..display import entry
from ..display.language import Language
from ..errors import ComarcaError
from ..format.relations import BROADER, NARROWER
from ..output import one_line
from ..records.authority import Authority
from ..records.headings import first_word
from ..records.model import Record
from ..searching import lookup
from ..searching.expression import compile_all
from ..sparql.text import composed
from ..store.database_file import DatabaseFile, Hit, TreeTerm
from ..store.folder import Store
from .source import Source

_DEEPEST_INDENT = 40
_MOST_LINES = 20_000  # of a tree


@dataclass(frozen=True)
class Display:
    """A record's `heading`, and its whole `text`, which is what print() gives."""

    heading: str
    text: str

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f'<Display of "{one_line(self.heading[:80])}">'


def run(source: Source, record_id: str, *, references: bool, tree: bool, marc: bool, lang: str | None) -> Display:
    language = Language.named(lang)
    with source.store() as store:
        files = [file for name, file in store.files.items() if source.database in (None, name)]
        records = [record for file in files for record in file.records(record_id.strip())]
        found = [Authority(record) for record in records or _by_name(store, files, composed(record_id))]
        paragraphs = []
        with_tree = set()  # records that share an ID share their tree
        for authority in found:
            record, file = authority.record, store.files[authority.record.database]
            label = [f"[{record.database} {record.id}]"] if len(found) > 1 else []
            paragraphs.append([*label, *entry.entry_lines(authority, language)])
            if references:
                paragraphs += entry.references(authority, file.replacements(authority), language)
            if tree and record.database not in with_tree:
                with_tree.add(record.database)
                titles = {BROADER: language.gettext("Broader terms"), NARROWER: language.gettext("Narrower terms")}
                for code, title in titles.items():
                    paragraphs.append(_tree_lines(title, file.tree(record.id or "", code), language))
            if marc:
                paragraphs.append(list(entry.field_lines(record)))
    text = "\n\n".join("\n".join(map(one_line, lines)) for lines in paragraphs)
    return Display(found[0].heading, text)


def _by_name(store: Store, files: list[DatabaseFile], text: str) -> list[Record]:
    found = lookup.meant(text, (name for file in files for name in _names_with_words(file, text)))
    if len(found) != 1:
        headings = (_candidate(hit, hit.heading) for file in files for hit in file.all_hits())
        raise ComarcaError(lookup.why_not(text, found, headings))
    return store.files[found[0].database].records(found[0].id)


def _candidate(hit: Hit, name: str) -> lookup.Candidate:
    return lookup.Candidate(hit.database, hit.id or "", hit.heading, name, hit.live)


def _names_with_words(file: DatabaseFile, text: str) -> Iterator[lookup.Candidate]:
    """The names of the records that the search finds by the text's first word."""
    if not (word := first_word(text)[:100]):
        return
    query = compile_all(f'"{word}"', [file.database], fold=True)[file.database]
    for hit in file.search(query, limit=None):
        for authority in map(Authority, file.records_at([hit._ordinal] if hit.id else [])):
            points = authority.headings + authority.parallels + authority.variants
            yield from (_candidate(hit, point.text) for point in points if point.tag[0] != "4" or not point.system)


def _tree_lines(title: str, terms: Iterator[TreeTerm], language: Language) -> list[str]:
    _ = language.gettext
    lines, again, none = [], _("met before"), _("none")
    for level, hit, met_before in itertools.islice(terms, _MOST_LINES):
        indent = "  " * min(level, _DEEPEST_INDENT)
        lines.append(f"{indent}{hit.heading} [{hit.id}]" + (f" ({again})" if met_before else ""))
    if next(terms, None):
        lines.append("  ... " + _("only the first %(number)s are shown") % {"number": language.number(_MOST_LINES)})
    return [title, *lines] if lines else [f"{title}: {none}"]
