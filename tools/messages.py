"""The template of the gettext catalogues: every text that the pages, the displays and the reports may translate."""

from collections.abc import Iterator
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
_SOURCES = {"python": ("**/*.py", "../tools/table_shapes.py"), "jinja2.ext:babel_extract": ("**/*.html",)}
_KEYWORDS = {"_": None, "gettext": None, "ngettext": (1, 2), "say": None, "counting": (1, 2)}
_LONGEST_LIST = 50  # the names of languages, countries and areas are in their tables alone
_AFTER_A_TAG = "It follows a field's tag."
FROM_A_TABLE = "A label of the format. The tables have its Slovene."


def _entries() -> Iterator[polib.POEntry]:
    for method, patterns in _SOURCES.items():
        for path in sorted(path for pattern in patterns for path in _PACKAGE.glob(pattern)):
            for _, text, comments, _ in extract_from_file(method, path, _KEYWORDS, comment_tags=["Translators:"]):
                if isinstance(text, str):
                    yield polib.POEntry(msgid=text, comment=" ".join(comments))
                else:
                    yield polib.POEntry(msgid=text[0], msgid_plural=text[1], msgstr_plural={0: "", 1: ""})
    for words in all_words():
        yield from (polib.POEntry(msgid=str(text)) for text in words)
    for rule in shapes.load().rules.values():
        if rule.name not in table_messages():
            yield polib.POEntry(msgid=rule.message, comment=_AFTER_A_TAG if rule.lacks_its_subject else "")
    for relation in RELATIONS.values():
        if relation.phrase:
            yield polib.POEntry(msgid=f"under {relation.phrase}", comment='It follows "See" or "See also".')
    for text in tables.toml("indexes")["meanings"].values():
        yield polib.POEntry(msgid=text)
    for recipe in cookbook.recipes().values():
        yield polib.POEntry(msgid=recipe.title, comment="The title of a query.")
        yield polib.POEntry(msgid=recipe.summary)
    short_lists = [code_list(name) for name in tables.toml("codes") if len(code_list(name)) <= _LONGEST_LIST]
    for labels in [terms(), *short_lists]:
        yield from (polib.POEntry(msgid=label.en, comment=FROM_A_TABLE) for label in labels.values())


def template() -> str:
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=2; plural=n != 1;",
    }
    first: dict[str, polib.POEntry] = {}
    for entry in _entries():
        first.setdefault(entry.msgid, entry)
    catalogue.extend(first[text] for text in sorted(first))  # so that moving code does not change the file
    return str(catalogue)
