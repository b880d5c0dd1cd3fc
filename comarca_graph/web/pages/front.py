"""A database's own pages: its tree, its categories, and its names from A to Z."""

from typing import Any, NamedTuple

from flask import abort, g, render_template, request

from ...display import entry
from ...format.codes import code_list
from ...format.relations import NARROWER
from ...records import alphabet
from ...records.authority import Authority
from ...store.browsing import Browser, ListedName, Term
from ...store.rows import ALONE, RETIRED, TOP, VARIANT
from . import tree
from .common import DATABASE, _, browser, language, page_number, pages
from .letters import letter_bar

_NAMES_ON_A_PAGE = 100
_MOST_REPLACEMENTS = 10


def _categories(sizes: dict[str, int]) -> list[tuple[str, str, int]]:
    """The code, name and size of each that has members, or has a subcategory with any."""
    labels = code_list("category") | code_list("subcategory")
    return [
        (code, language().label(labels[code]), sizes.get(code, 0))
        for code in sorted(labels)
        if any(name in labels and name.startswith(code) for name in sizes)
    ]


def _tree(lists: Browser, sizes: dict[str, int]) -> dict[str, Any]:
    """The terms under one, those of a category, or else the top terms."""
    paging = {"limit": tree.ON_A_PAGE, "offset": (page_number() - 1) * tree.ON_A_PAGE}
    under = None
    if record_id := request.args.get("under"):
        under = lists.with_ids([record_id]).get(record_id) or abort(404, _("There is no such record."))
        title, total = _("Narrower terms"), lists.count_steps(record_id, NARROWER)
        terms = lists.steps(record_id, NARROWER, **paging)
    else:
        titles = {code: name for code, name, _size in _categories(sizes)}
        titles |= {TOP: _("Top terms"), ALONE: _("Terms outside the hierarchy")}
        if (name := request.args.get("list", TOP)) not in titles:
            abort(404, _("There is no such category."))
        title, total, terms = titles[name], sizes.get(name, 0), lists.listed(name, **paging)
    branches, opened = tree.of_terms(lists, terms)
    return {
        "title": title,
        "under": under,
        "total": total,
        "branches": branches,
        "opened": opened,
        "page": page_number(),
        "more": page_number() * tree.ON_A_PAGE < total,
    }


class Line(NamedTuple):
    """A heading with its record, or a reference with the records that it leads to."""

    text: str
    see: str  # empty for a heading
    terms: list[Term]
    note: str = ""


def _line(lists: Browser, name: ListedName, term: Term) -> Line:
    if name.role == VARIANT:
        return Line(name.text, entry.see(name.code, language()), [term])
    if name.role != RETIRED and name.code not in ("y", "z"):
        return Line(name.text, "", [term])
    authority = Authority(next(lists.file.records_at([name.ordinal])))
    if name.role != RETIRED:
        return Line(name.text, "", [term], note=" ".join(entry.notes(authority, language())))
    successors = [each.record.ordinal for each in lists.file.replacements(authority)[:_MOST_REPLACEMENTS]]
    if not successors:
        return Line(name.text, "", [term], note=_("deleted record"))
    return Line(name.text, entry.see("", language()), list(lists.at(successors).values()))


def _place(name: ListedName) -> dict[str, object]:
    return {"from": name.text, "at": f"{name.ordinal}.{name.position}"}


def _start(lists: Browser) -> tuple[str, int, int]:
    """`at` tells apart the names that sort alike."""
    text, (ordinal, _dot, position) = request.args.get("from", ""), request.args.get("at", "").partition(".")
    if ordinal.isdecimal() and position.isdecimal() and len(ordinal + position) < 15:
        name = lists.name_at(int(ordinal), int(position))
        if name and name.text == text:
            return name.place
    return alphabet.sort_key(text), 0, 0


def _a_to_z(lists: Browser) -> dict[str, Any]:
    start = _start(lists)
    names = lists.names(start, limit=_NAMES_ON_A_PAGE + 1)
    before = lists.names(start, limit=_NAMES_ON_A_PAGE, backwards=True)
    terms = lists.at([name.ordinal for name in names])
    return {
        "lines": [_line(lists, name, terms[name.ordinal]) for name in names[:_NAMES_ON_A_PAGE]],
        "letter": alphabet.shown(alphabet.first_letter(names[0].sort)) if names else "",
        "earlier": _place(before[-1]) if before else None,
        "later": _place(names[-1]) if len(names) > _NAMES_ON_A_PAGE else None,
    }


@pages.get(f"/{DATABASE}/")
def front(database: str) -> str:
    lists = browser(database)
    sizes = lists.list_sizes()
    if "part" in request.args:  # for the script, which opens a term in place
        return render_template("branch.html", database=database, **_tree(lists, sizes))
    has_tree = "from" not in request.args and (TOP in sizes or "list" in request.args or "under" in request.args)
    return render_template(
        "front.html",
        database=database,
        records=g.store.databases[database]["records"],
        letters=letter_bar(lists),
        categories=_categories(sizes),
        tops=sizes.get(TOP, 0),
        alone=sizes.get(ALONE, 0),
        **(_tree(lists, sizes) if has_tree else _a_to_z(lists)),
    )
