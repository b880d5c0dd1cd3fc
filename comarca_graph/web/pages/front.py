"""A database's front page, which shows either a tree of terms or the names from A to Z.

    /sgc/                      the tree of the top terms, or the names from A on if the database has no hierarchy
    /sgc/?list=alone           the tree of a list
    /sgc/?under=12             the tree of the terms below record 12
    /sgc/?from=Kras            the names from "Kras" on
    /sgc/?from=Kras&at=57.3    the same, but from the very name that is field 3 of the record with the ordinal 57

The store keeps a *list* of terms for each category, under its code, and two more: TOP for the top terms, and ALONE for
those outside the hierarchy. Throughout, `list_sizes` has the number of terms in each list that is not empty.
"""

from typing import Any, NamedTuple

from flask import abort, g, render_template, request

from ...display import entry
from ...format.codes import code_list
from ...format.relations import NARROWER
from ...records import alphabet
from ...records.authority import REFERENCE_OR_EXPLANATORY
from ...store.browsing import Browser, ListedName, Term
from ...store.rows import ALONE, RETIRED, TOP, VARIANT
from . import tree
from .blueprint import DATABASE, pages
from .letters import letter_bar
from .visit import _, authority_at, browser_of, language, page_number

_NAMES_ON_A_PAGE = 100
_MOST_REPLACEMENTS = 10
_MOST_DIGITS = 14  # in ?at=, so that its numbers fit SQLite's integers


class _ListedCategory(NamedTuple):
    """A category or subcategory, as the page lists it."""

    code: str
    name: str
    size: int  # the number of its own terms


def _categories(list_sizes: dict[str, int]) -> list[_ListedCategory]:
    """Returns the categories and subcategories that have terms. A category also counts if a subcategory has some."""
    labels = code_list("category") | code_list("subcategory")
    codes_with_terms = [code for code in list_sizes if code in labels]
    categories = []
    for code in sorted(labels):
        # A subcategory's code begins with that of its category.
        if any(other.startswith(code) for other in codes_with_terms):
            categories.append(_ListedCategory(code, language().label(labels[code]), list_sizes.get(code, 0)))
    return categories


class _TreeRoots(NamedTuple):
    """The terms with which a tree begins, and what they are."""

    title: str
    terms: list[Term]  # those on this page
    total: int  # on all pages
    under: Term | None = None  # their broader term, if they were asked for by that


def _narrower_terms(browser: Browser, record_id: str, offset: int) -> _TreeRoots:
    under = browser.with_ids([record_id]).get(record_id)
    if under is None:
        abort(404, _("There is no such record."))
    terms = browser.steps(record_id, NARROWER, limit=tree.ON_A_PAGE, offset=offset)
    return _TreeRoots(_("Narrower terms"), terms, browser.count_steps(record_id, NARROWER), under)


def _terms_of_list(browser: Browser, name: str, list_sizes: dict[str, int], offset: int) -> _TreeRoots:
    """Returns the terms of a category, the top terms, or the terms outside the hierarchy."""
    titles = {category.code: category.name for category in _categories(list_sizes)}
    titles[TOP] = _("Top terms")
    titles[ALONE] = _("Terms outside the hierarchy")
    if name not in titles:
        abort(404, _("There is no such category."))
    terms = browser.listed(name, limit=tree.ON_A_PAGE, offset=offset)
    return _TreeRoots(titles[name], terms, list_sizes.get(name, 0))


def _tree(browser: Browser, list_sizes: dict[str, int]) -> dict[str, Any]:
    """Returns the template's values for a tree: of the terms ?under= a term, of a ?list=, or else of the top terms."""
    page = page_number()
    offset = (page - 1) * tree.ON_A_PAGE
    record_id = request.args.get("under")
    if record_id:
        roots = _narrower_terms(browser, record_id, offset)
    else:
        roots = _terms_of_list(browser, request.args.get("list", TOP), list_sizes, offset)
    branches, opened = tree.of_terms(browser, roots.terms)
    return {
        "title": roots.title,
        "under": roots.under,
        "total": roots.total,
        "branches": branches,
        "opened": opened,
        "page": page,
        "more": page * tree.ON_A_PAGE < roots.total,
    }


class NameLine(NamedTuple):
    """A line of the list from A to Z: a heading with its record, or a reference with the records that it leads to."""

    text: str
    see: str  # the words of a reference, such as "See"; empty for a heading
    terms: list[Term]
    note: str = ""


def _line(browser: Browser, name: ListedName, term: Term) -> NameLine:
    """Returns the line of a name. `term` is the record that has the name."""
    if name.role == VARIANT:
        relation_code = name.code  # its $5
        return NameLine(name.text, entry.see(relation_code, language()), [term])
    if name.role == RETIRED:  # the heading of a deleted record
        return _line_of_deleted_record(browser, name, term)
    record_type = name.code  # a heading has no $5, so its code is this instead
    if record_type in REFERENCE_OR_EXPLANATORY:
        notes = entry.notes(authority_at(browser.file, name.ordinal), language())
        return NameLine(name.text, "", [term], note=" ".join(notes))
    return NameLine(name.text, "", [term])


def _line_of_deleted_record(browser: Browser, name: ListedName, term: Term) -> NameLine:
    """Returns a reference to the records that replace a deleted one. If none does, the line says that it is deleted."""
    deleted = authority_at(browser.file, name.ordinal)
    successors = browser.file.replacements(deleted)[:_MOST_REPLACEMENTS]
    if not successors:
        return NameLine(name.text, "", [term], note=_("deleted record"))
    terms = browser.at([successor.record.ordinal for successor in successors])
    return NameLine(name.text, entry.see("", language()), list(terms.values()))


def _parameters_to_start_at(name: ListedName) -> dict[str, object]:
    """Returns the parameters of the page that begins with this name. `at` tells apart the names that sort alike."""
    return {"from": name.text, "at": f"{name.ordinal}.{name.position}"}


def _name_at(browser: Browser, at: str) -> ListedName | None:
    """Returns the name that an `at` parameter points to, or None if it is malformed or points to none."""
    ordinal, _dot, position = at.partition(".")
    if not ordinal.isdecimal() or not position.isdecimal():
        return None
    if len(ordinal + position) > _MOST_DIGITS:
        return None
    return browser.name_at(int(ordinal), int(position))


def _starting_place(browser: Browser) -> tuple[str, int, int]:
    """Returns the place in the list from A to Z at which the page begins, in the form of `ListedName.place`."""
    text = request.args.get("from", "")
    name = _name_at(browser, request.args.get("at", ""))
    if name and name.text == text:
        return name.place
    return alphabet.sort_key(text), 0, 0  # before all the names that sort as this text does


def _a_to_z(browser: Browser) -> dict[str, Any]:
    """Returns the template's values for a page of the list from A to Z."""
    start = _starting_place(browser)
    names = browser.names(start, limit=_NAMES_ON_A_PAGE + 1)  # one more, with which the next page begins
    before = browser.names(start, limit=_NAMES_ON_A_PAGE, backwards=True)
    terms = browser.at([name.ordinal for name in names])
    return {
        "lines": [_line(browser, name, terms[name.ordinal]) for name in names[:_NAMES_ON_A_PAGE]],
        "letter": alphabet.shown(alphabet.first_letter(names[0].sort)) if names else "",
        "earlier": _parameters_to_start_at(before[-1]) if before else None,
        "later": _parameters_to_start_at(names[-1]) if len(names) > _NAMES_ON_A_PAGE else None,
    }


def _shows_a_tree(list_sizes: dict[str, int]) -> bool:
    """Tells whether the page shows a tree, and not the list from A to Z."""
    if "from" in request.args:
        return False
    if "list" in request.args or "under" in request.args:
        return True
    return TOP in list_sizes


@pages.get(f"/{DATABASE}/")
def front(database: str) -> str:
    """Shows a database's tree or its list from A to Z, with the letter bar and the categories."""
    browser = browser_of(database)
    list_sizes = browser.list_sizes()
    if "part" in request.args:  # the page's script asks for only the branches, to open a term in place
        return render_template("branch.html", database=database, **_tree(browser, list_sizes))
    listing = _tree(browser, list_sizes) if _shows_a_tree(list_sizes) else _a_to_z(browser)
    return render_template(
        "front.html",
        database=database,
        records=g.store.databases[database]["records"],
        letters=letter_bar(browser),
        categories=_categories(list_sizes),
        tops=list_sizes.get(TOP, 0),
        alone=list_sizes.get(ALONE, 0),
        **listing,
    )
