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
from ..records.model import Record
from ..searching import lookup
from ..sparql.text import composed
from ..store.database_file import DatabaseFile, TreeTerm
from ..store.folder import Store
from ..store.names import StoredNames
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
        found = [Authority(record) for record in records]
        paragraphs = []
        if not found:
            found = [survivor for file in files for survivor in file.replacements_of_id(record_id.strip())]
            if found:
                paragraphs.append([language.gettext("%(id)s was merged into this record.") % {"id": record_id}])
            else:
                found = [Authority(record) for record in _by_name(store, files, composed(record_id))]
        with_tree = set()  # records that share an ID share their tree
        for authority in found:
            record, file = authority.record, store.files[authority.record.database]
            label = [f"[{record.database} {record.id}]"] if len(found) > 1 else []
            replacements = file.replacements(authority)
            paragraphs.append([*label, *entry.entry_lines(authority, language, replacements)])
            if references:
                paragraphs += entry.references(authority, replacements, language)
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
    names = StoredNames(files)
    found = lookup.meant(text, names)
    if len(found) != 1:
        raise ComarcaError(lookup.why_not(text, found, names))
    return store.files[found[0].database].records(found[0].id)


def _tree_lines(title: str, terms: Iterator[TreeTerm], language: Language) -> list[str]:
    _ = language.gettext
    lines, again, none = [], _("met before"), _("none")
    for level, hit, met_before in itertools.islice(terms, _MOST_LINES):
        indent = "  " * min(level, _DEEPEST_INDENT)
        lines.append(f"{indent}{hit.heading} [{hit.id}]" + (f" ({again})" if met_before else ""))
    if next(terms, None):
        lines.append("  ... " + _("only the first %(number)s are shown") % {"number": language.number(_MOST_LINES)})
    return [title, *lines] if lines else [f"{title}: {none}"]
