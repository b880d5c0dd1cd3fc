"""The hierarchy as a tree: on a database's page, and beside a term, opened at its place."""

from typing import NamedTuple

from flask import request

from ...format.relations import NARROWER
from ...store.browsing import Browser, Term

ON_A_PAGE = 200  # terms of one level
_BESIDE_A_TERM = 30
_MOST_OPEN = 45  # terms; a path from the top has at most 40
_NO_TERM = ""  # it keeps `open` in the address when all is closed, so that the tree does not open again by itself


class Branch(NamedTuple):
    """A term in a tree."""

    term: Term
    size: int  # the number of its narrower terms
    below: list["Branch"] | None  # None while it is closed


class Tree(NamedTuple):
    """The branches of a tree, and the IDs of the terms that are open."""

    branches: list[Branch]
    opened: list[str]


def of_terms(lists: Browser, terms: list[Term]) -> Tree:
    """Returns these terms, opened as the address says."""
    opened = request.args.getlist("open")[-_MOST_OPEN:]
    return Tree(_Growth(lists, opened, limit=ON_A_PAGE, path=[]).branches(terms), opened)


def around(lists: Browser, path: list[Term]) -> Tree:
    """Returns the tree of a path's top term. Until the visitor opens or closes a term, it is open along that path."""
    opened = request.args.getlist("open")[-_MOST_OPEN:]
    if not opened:
        opened = [_NO_TERM, *(term.id for term in path if term.id)]
    return Tree(_Growth(lists, opened, limit=_BESIDE_A_TERM, path=path).branches(path[:1]), opened)


class _Growth:
    """Makes the branches of one tree. A term is opened only where it first appears, so that a cycle ends."""

    def __init__(self, lists: Browser, opened: list[str], *, limit: int, path: list[Term]) -> None:
        self._lists, self._limit = lists, limit
        self._to_open: set[str | None] = set(opened)
        self._next_on_the_path = {above.id: below for above, below in zip(path, path[1:], strict=False)}

    def branches(self, terms: list[Term]) -> list[Branch]:
        branches = []
        for term in terms:
            size, below = self._lists.count_steps(term.id, NARROWER), None
            if size and term.id in self._to_open:
                self._to_open.remove(term.id)
                below = self.branches(self._narrower(term))
            branches.append(Branch(term, size, below))
        return branches

    def _narrower(self, term: Term) -> list[Term]:
        """The path's next term is among them, however late in the alphabet it is."""
        terms = self._lists.steps(term.id, NARROWER, limit=self._limit)
        wanted = self._next_on_the_path.get(term.id)
        if wanted and wanted not in terms:
            terms.append(wanted)
        return terms
