"""Builds the hierarchy as a tree, for a database's page and for the box beside a term."""

from itertools import pairwise
from typing import NamedTuple

from flask import request

from ...format.relations import NARROWER
from ...store.browsing import Browser, Term

ON_A_PAGE = 200  # terms of one level
_BESIDE_A_TERM = 30  # terms of one level, in the box on a term's page
_MOST_OPEN = 45  # terms; a path from the top has at most 40
# This stand-in for an ID keeps ?open= in the address when all is closed, or else the tree would open again by itself.
_NO_TERM = ""


class Branch(NamedTuple):
    """A term in a tree."""

    term: Term
    size: int  # the number of its narrower terms
    below: list["Branch"] | None  # None while it is closed


class Tree(NamedTuple):
    """The branches of a tree, and the IDs of the terms that are open."""

    branches: list[Branch]
    opened: list[str]


def _opened_in_address() -> list[str]:
    return request.args.getlist("open")[-_MOST_OPEN:]


def of_terms(browser: Browser, terms: list[Term]) -> Tree:
    """Returns the tree that begins with these terms, opened as the address says."""
    opened = _opened_in_address()
    builder = _BranchBuilder(browser, opened, limit=ON_A_PAGE, path=[])
    return Tree(builder.branches(terms), opened)


def around(browser: Browser, path: list[Term]) -> Tree:
    """Returns the tree of a path's top term. Until the visitor opens or closes a term, it is open along that path."""
    opened = _opened_in_address()
    if not opened:
        ids_on_the_path = [term.id for term in path if term.id]
        opened = [_NO_TERM, *ids_on_the_path]
    builder = _BranchBuilder(browser, opened, limit=_BESIDE_A_TERM, path=path)
    return Tree(builder.branches(path[:1]), opened)


class _BranchBuilder:
    """Makes the branches of one tree. A term is opened only where it first appears, so that a cycle ends."""

    def __init__(self, browser: Browser, opened: list[str], *, limit: int, path: list[Term]) -> None:
        self._browser = browser
        self._limit = limit
        self._to_open: set[str | None] = set(opened)
        self._next_on_the_path = {above.id: below for above, below in pairwise(path)}

    def branches(self, terms: list[Term]) -> list[Branch]:
        """Returns a branch for each term, with the branches below those that are open."""
        branches = []
        for term in terms:
            size = self._browser.count_steps(term.id, NARROWER)
            below = None
            if size and term.id in self._to_open:
                self._to_open.remove(term.id)
                below = self.branches(self._narrower(term))
            branches.append(Branch(term, size, below))
        return branches

    def _narrower(self, term: Term) -> list[Term]:
        """Returns the first few narrower terms, and the path's next term however late in the alphabet it comes."""
        terms = self._browser.steps(term.id, NARROWER, limit=self._limit)
        wanted = self._next_on_the_path.get(term.id)
        if wanted and wanted not in terms:
            terms.append(wanted)
        return terms
