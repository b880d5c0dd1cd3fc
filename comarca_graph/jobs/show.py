"""`show`: one record, with what surrounds it."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..display import entry
from ..display.language import Language
from ..errors import ComarcaError
from ..format.relations import BROADER, NARROWER
from ..output import one_line
from ..records.authority import Authority
from ..records.model import Record
from ..searching import lookup
from ..sparql.text import composed
from ..store.database_file import DatabaseFile, TreeTerm
from ..store.folder import Store
from ..store.names import StoredNames
from .source import Source

_DEEPEST_INDENT = 40  # levels of a tree
_MOST_LINES = 20_000  # of a tree
_LONGEST_IN_REPR = 80  # characters of a heading

_Paragraph = list[str]  # its lines


@dataclass(frozen=True)
class Display:
    """The result of `show`: a record's `heading`, and its whole `text`, which is what print() gives."""

    heading: str
    text: str

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f'<Display of "{one_line(self.heading[:_LONGEST_IN_REPR])}">'


class _RecordsToShow(NamedTuple):
    """The records that an ID or a name has led to."""

    authorities: list[Authority]
    is_after_a_merge: bool = False  # whether the record with that ID is gone, and these have taken it in


def run(source: Source, record_id: str, *, references: bool, tree: bool, marc: bool, lang: str | None) -> Display:
    """Returns the display of the records with this ID, or of the one record with this name."""
    language = Language.named(lang)
    paragraphs: list[_Paragraph] = []
    with source.store() as store:
        authorities, is_after_a_merge = _find(store, source.database, record_id)
        if is_after_a_merge:
            paragraphs.append([language.gettext("%(id)s was merged into this record.") % {"id": record_id}])
        databases_with_tree = set()  # records that share an ID share their tree
        for authority in authorities:
            record = authority.record
            file = store.files[record.database]
            replacements = file.replacements(authority)
            lines = list(entry.entry_lines(authority, language, replacements))
            if len(authorities) > 1:
                lines.insert(0, f"[{record.database} {record.id}]")
            paragraphs.append(lines)
            if references:
                paragraphs += entry.references(authority, replacements, language)
            if tree and record.database not in databases_with_tree:
                databases_with_tree.add(record.database)
                paragraphs += _trees(file, record.id or "", language)
            if marc:
                paragraphs.append(list(entry.field_lines(record)))
    texts = ["\n".join(map(one_line, paragraph)) for paragraph in paragraphs]
    return Display(authorities[0].heading, "\n\n".join(texts))


def _find(store: Store, database: str | None, id_or_name: str) -> _RecordsToShow:
    """Looks for the records with this ID, or else for those that it was merged into, or else for one with this name."""
    files = [file for name, file in store.files.items() if database in (None, name)]
    record_id = id_or_name.strip()
    with_the_id: list[Authority] = []
    for file in files:
        with_the_id += map(Authority, file.records(record_id))
    if with_the_id:
        return _RecordsToShow(with_the_id)
    survivors: list[Authority] = []
    for file in files:
        survivors += file.replacements_of_id(record_id)
    if survivors:
        return _RecordsToShow(survivors, is_after_a_merge=True)
    with_the_name = _by_name(store, files, composed(id_or_name))
    return _RecordsToShow([Authority(record) for record in with_the_name])


def _by_name(store: Store, files: list[DatabaseFile], text: str) -> list[Record]:
    """Returns the records with the one ID that this name means, or raises an error that says why there is none."""
    names = StoredNames(files)
    found = lookup.meant(text, names)
    if len(found) != 1:
        raise ComarcaError(lookup.why_not(text, found, names))
    return store.files[found[0].database].records(found[0].id)


def _trees(file: DatabaseFile, record_id: str, language: Language) -> list[_Paragraph]:
    """Returns the tree of the terms above a record, and that of the terms below it."""
    _ = language.gettext
    return [
        _tree(_("Broader terms"), file.tree(record_id, BROADER), language),
        _tree(_("Narrower terms"), file.tree(record_id, NARROWER), language),
    ]


def _tree(title: str, terms: Iterator[TreeTerm], language: Language) -> _Paragraph:
    """Returns a title, and under it a line for each term, indented by its level."""
    _ = language.gettext
    met_before = _("met before")
    lines = []
    for term in itertools.islice(terms, _MOST_LINES):
        indent = "  " * min(term.level, _DEEPEST_INDENT)
        line = f"{indent}{term.hit.heading} [{term.hit.id}]"
        if term.met_before:
            line += f" ({met_before})"
        lines.append(line)
    if not lines:
        none = _("none")
        return [f"{title}: {none}"]
    has_more = next(terms, None) is not None
    if has_more:
        lines.append("  ... " + _("only the first %(number)s are shown") % {"number": language.number(_MOST_LINES)})
    return [title, *lines]
