"""Draws a seeded sample of the one-line changes that cosmic-ray can make. A module with one change is a mutant."""

import ast
import random
import re
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import parso
from cosmic_ray import plugins
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code

# The code that withholds, repairs, updates, matches and dates releases, in that order.
RISKY_MODULES = (
    "records/public*.py records/living.py store/withholding.py",
    "repairs/*.py",
    "store/updating.py store/rewriting.py store/planning.py store/revision.py",
    "store/versions.py store/arrivals.py store/undoing.py",
    "matching/*.py reconciling/fitting.py reconciling/scoring.py reconciling/shortlist.py reconciling/claims.py",
    "thesaurus/releases.py",
)

# The changes that a programmer might make by mistake. Most of the others, such as `+` to `<<`, only crash.
_LIKELY_SLIPS = re.compile(
    r"""core/(
        ReplaceComparisonOperator_(Eq_NotEq|NotEq_Eq|Is_IsNot|IsNot_Is|Lt_LtE|LtE_Lt|Gt_GtE|GtE_Gt)
        | ReplaceBinaryOperator_(Add_Sub|Sub_Add|Mul_Div|Div_Mul|BitAnd_BitOr|BitOr_BitAnd)
        | ReplaceUnaryOperator_Delete_Not
        | Replace(TrueWithFalse|FalseWithTrue|AndWithOr|OrWithAnd|BreakWithContinue|ContinueWithBreak)
        | NumberReplacer
        | ZeroIterationForLoop
    )""",
    re.VERBOSE,
)

Position = tuple[int, int]  # a line and a column


class SwitchGuardOff:
    """An operator in cosmic-ray's manner, which turns the condition of an `if` or an `elif` into `False`."""

    def mutation_positions(self, node: Any) -> list[tuple[Position, Position]]:
        return [(condition.start_pos, condition.end_pos) for condition in self._conditions(node)]

    def mutate(self, node: Any, index: int) -> Any:
        condition = self._conditions(node)[index]
        false = parso.python.tree.Keyword("False", condition.start_pos, prefix=" ")
        node.children[node.children.index(condition)] = false
        return node

    def _conditions(self, node: Any) -> list[Any]:
        if node.type != "if_stmt":
            return []
        return list(node.get_test_nodes())


class Change(NamedTuple):
    """One change that an operator can make: its occurrence counts the operator's chances in the module."""

    operator: Any
    occurrence: int


class Mutant(NamedTuple):
    """A module with one change in it."""

    path: str  # from the checkout's root
    line: int
    source: str  # the whole module, after the change


def risky_paths(root: Path) -> list[str]:
    """Returns the paths of the modules that are mutated, from the checkout's root."""
    paths = []
    for pattern in " ".join(RISKY_MODULES).split():
        found = sorted((root / "comarca_graph").glob(pattern))
        if not found:
            raise SystemExit(f"RISKY_MODULES names {pattern}, which does not exist")
        paths += [path.relative_to(root).as_posix() for path in found]
    return paths


def sample(root: Path, paths: list[str], *, count: int, seed: int) -> list[Mutant]:
    """Returns mutants at `count` different places. A place with many possible changes is no likelier than another."""
    sources = {path: (root / path).read_text(encoding="utf-8") for path in paths}
    places = []
    for path, source in sources.items():
        for (line, _column), changes in sorted(_changes_by_place(source).items()):
            places.append((path, line, changes))
    dice = random.Random(seed)
    mutants = []
    for path, line, changes in dice.sample(places, min(count, len(places))):
        change = dice.choice(changes)
        mutants.append(Mutant(path, line, mutate_code(sources[path], change.operator, change.occurrence)))
    return mutants


def _operators() -> list[Any]:
    names = sorted(filter(_LIKELY_SLIPS.fullmatch, plugins.operator_names()))
    return [SwitchGuardOff(), *(plugins.get_operator(name)() for name in names)]


def _changes_by_place(source: str) -> dict[Position, list[Change]]:
    """Returns the changes that can be made in a module, under the position where each begins."""
    nodes = list(ast_nodes(get_ast(source)))
    idle_spans = _spans_without_effect(source)
    changes = defaultdict(list)
    for operator in _operators():
        starts = []
        for node in nodes:
            starts += [start for start, _end in operator.mutation_positions(node)]
        for occurrence, start in enumerate(starts):
            if not any(first <= start < last for first, last in idle_spans):
                changes[start].append(Change(operator, occurrence))
    return changes


def _spans_without_effect(source: str) -> list[tuple[Position, Position]]:
    """Returns where the type annotations are, and the decorators, which only give options of caches and classes."""
    parts = []
    for node in ast.walk(ast.parse(source)):
        parts.append(getattr(node, "annotation", None))
        parts.append(getattr(node, "returns", None))
        parts += getattr(node, "decorator_list", [])
    spans = []
    for part in filter(None, parts):
        spans.append(((part.lineno, part.col_offset), (part.end_lineno, part.end_col_offset)))
    return spans
