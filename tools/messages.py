"""Generates messages.pot, which lists every text that the pages, the displays and the reports may translate."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import polib
from babel.messages.extract import extract_from_file

from comarca_graph.format import tables
from comarca_graph.format.codes import code_list, terms
from comarca_graph.format.relations import RELATIONS
from comarca_graph.reports.check_words import all_words
from comarca_graph.sparql import cookbook
from comarca_graph.validation import shapes
from comarca_graph.validation.wording import table_messages

_PACKAGE = Path(__file__).parent.parent / "comarca_graph"
# The files to search for texts, by Babel's name for the way to read them.
_SOURCES = {"python": ("**/*.py", "../tools/table_shapes.py"), "jinja2.ext:babel_extract": ("**/*.html",)}
# The functions that take a text. (1, 2) says that the first two arguments are its singular and its plural.
_KEYWORDS = {"_": None, "gettext": None, "ngettext": (1, 2), "say": None, "counting": (1, 2)}
_LONGEST_LIST = 50  # the names of languages, countries and areas are in their tables alone
_AFTER_A_TAG = "It follows a field's tag."
FROM_A_TABLE = "A label of the format. The tables have its Slovene."


def _files(patterns: tuple[str, ...]) -> list[Path]:
    paths: list[Path] = []
    for pattern in patterns:
        paths.extend(_PACKAGE.glob(pattern))
    return sorted(paths)


def _entries_in_code() -> Iterator[polib.POEntry]:
    """Yields the texts that stand in the Python code and in the pages' templates."""
    for method, patterns in _SOURCES.items():
        for path in _files(patterns):
            found = extract_from_file(method, path, _KEYWORDS, comment_tags=["Translators:"])
            for _line, text, comments, _context in found:
                if isinstance(text, str):
                    yield polib.POEntry(msgid=text, comment=" ".join(comments))
                else:
                    yield polib.POEntry(msgid=text[0], msgid_plural=text[1], msgstr_plural={0: "", 1: ""})


def _entries_of_checks() -> Iterator[polib.POEntry]:
    """Yields the names and explanations of the checks, and the messages of the shapes that are written by hand."""
    for words in all_words():
        for text in words:
            yield polib.POEntry(msgid=str(text))
    for rule in shapes.load().rules.values():
        if rule.name not in table_messages():
            comment = _AFTER_A_TAG if rule.lacks_its_subject else ""
            yield polib.POEntry(msgid=rule.message, comment=comment)


def _entries_in_data() -> Iterator[polib.POEntry]:
    """Yields the phrases of references, the meanings of the search indexes, and the cookbook's titles and summaries."""
    for relation in RELATIONS.values():
        if relation.phrase:
            yield polib.POEntry(msgid=f"under {relation.phrase}", comment='It follows "See" or "See also".')
    for text in tables.toml("indexes")["meanings"].values():
        yield polib.POEntry(msgid=text)
    for recipe in cookbook.recipes().values():
        yield polib.POEntry(msgid=recipe.title, comment="The title of a query.")
        yield polib.POEntry(msgid=recipe.summary)


def _entries_of_labels() -> Iterator[polib.POEntry]:
    """Yields the labels of our terms and of the short code lists."""
    labels = list(terms().values())
    for name in tables.toml("codes"):
        codes = code_list(name)
        if len(codes) <= _LONGEST_LIST:
            labels.extend(codes.values())
    for label in labels:
        yield polib.POEntry(msgid=label.en, comment=FROM_A_TABLE)


def template() -> str:
    """Returns the text of messages.pot. A text that occurs several times keeps its first comment."""
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=2; plural=n != 1;",
    }
    first: dict[str, polib.POEntry] = {}
    for entry in chain(_entries_in_code(), _entries_of_checks(), _entries_in_data(), _entries_of_labels()):
        first.setdefault(entry.msgid, entry)
    catalogue.extend(first[text] for text in sorted(first))  # so that moving code does not change the file
    return str(catalogue)
