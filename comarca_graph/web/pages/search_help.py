"""The help page, which says how to search. Its examples are made from the store's own records."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from flask import g, render_template

from ...errors import ComarcaError
from ...format import tables
from ...format.codes import code_list
from ...format.relations import NARROWER
from ...jobs import search as search_job
from ...records.headings import words
from ...records.model import CONOR
from ...searching import terms
from ...store.browsing import Term
from ...store.rows import TOP
from .blueprint import pages
from .visit import _, browser_of, language

_LONG_ENOUGH = 6  # letters; a longer word makes no better example
_PERSON = "a"  # the entity type, as in 001 $c


class _HelpLine(NamedTuple):
    """Something that a visitor may type into the search box, and what it finds."""

    typed: str
    meaning: str


@pages.get("/help")
def search_help() -> str:
    indexes = {database: _indexes(database) for database in g.store.files}
    return render_template("help.html", examples=_working_examples(), indexes=indexes)


def _working_examples() -> dict[str, str]:
    """Returns the meanings of the example searches that do find something, by their expressions."""
    examples = {}
    for database in g.store.files:
        for expression, meaning in _examples(database):
            with suppress(ComarcaError):
                if search_job.count(g.store, expression):
                    examples[expression] = meaning
    return examples


def _examples(database: str) -> Iterator[_HelpLine]:
    """Yields example searches, made from records that the database has."""
    browser = browser_of(database)
    sample = browser.sample()
    if sample is None:
        return
    word = max(words(sample.own_heading), key=_fitness_as_example)
    index = _index_of_names(database, sample)
    yield _HelpLine(f'"{word}"', _("a word in any heading, variant or note"))
    yield _HelpLine(f"{index}={sample.own_heading[:3].strip()}*", _("headings and variants that begin so"))
    yield _HelpLine(f"{word[:4]}*/{index}", _("headings and variants with a word that begins so"))
    for top in browser.listed(TOP, limit=1):
        for below in browser.steps(top.id, NARROWER, limit=1):
            all_under = _("the terms directly under %(heading)s") % {"heading": top.heading}
            yield _HelpLine(f"FA={top.id}", all_under)
            all_but_one = _("the same without %(heading)s") % {"heading": below.heading}
            yield _HelpLine(f"FA={top.id} NOT ID={below.id}", all_but_one)


def _fitness_as_example(word: str) -> tuple[bool, int]:
    """Returns a sort key by which a word of letters beats a number, and a long word beats a short one."""
    return word.isalpha(), min(len(word), _LONG_ENOUGH)


def _index_of_names(database: str, term: Term) -> str:
    """Returns the search index that has this term's names: that of subjects, of people or of bodies."""
    if database != CONOR:
        return "SU"
    return "PN" if term.entity == _PERSON else "CB"


def _indexes(database: str) -> list[_HelpLine]:
    """Returns a line for each search index of a database, and then one for each limit to a type of record."""
    table = terms.table(database)
    prefixes = {*table["prefixes"]}
    suffixes = {*table["suffixes"]}
    meanings = tables.toml("indexes")["meanings"]
    lines = []
    for name in sorted({*prefixes, *suffixes, *terms.WHOLE_RECORD}):
        if name not in suffixes:
            spellings = f"{name}="
        elif name not in prefixes:
            spellings = f"/{name}"
        else:
            spellings = f"{name}= /{name}"
        lines.append(_HelpLine(spellings, _(meanings[name])))
    for name, condition in table["limits"].items():
        entity_or_record, code = condition.split(":")
        label = code_list(f"{entity_or_record}-type")[code]
        lines.append(_HelpLine(f"/{name}", _("only: %(type)s") % {"type": language().label(label)}))
    return lines
