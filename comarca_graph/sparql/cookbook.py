"""The named queries of examples/queries."""

from difflib import get_close_matches
from typing import NamedTuple

from .. import bundled
from ..errors import ComarcaError
from .text import parameters


class Recipe(NamedTuple):
    """A named query. Its first line is a comment with its title, and its second one with its summary."""

    name: str
    text: str

    @property
    def title(self) -> str:
        return self._comment(0)

    @property
    def summary(self) -> str:
        return self._comment(1)

    def _comment(self, line: int) -> str:
        return self.text.split("\n")[line].removeprefix("#").strip()

    @property
    def parameters(self) -> dict[str, str]:
        """Returns the query's parameters, each with the value that it has unless another is given."""
        return parameters(self.text)


def recipes() -> dict[str, Recipe]:
    """Returns all the named queries, by name."""
    by_name = {}
    for path in sorted(bundled.QUERIES.glob("*.rq")):
        by_name[path.stem] = Recipe(path.stem, path.read_text(encoding="utf-8"))
    return by_name


def recipe(name: str) -> Recipe:
    """Returns the query with this name. If there is none, raises ComarcaError and suggests a similar name."""
    by_name = recipes()
    found = by_name.get(name.removesuffix(".rq"))
    if found:
        return found
    close = get_close_matches(name, by_name, n=1)
    hint = f"did you mean {close[0]}?" if close else "see comarca query --list"
    raise ComarcaError(f'there is no query named "{name}"; {hint}')
