"""Keeps two lists in a database file: the top terms, and the terms outside the hierarchy.

Whether a record belongs in one of them depends on the records around it.
"""

import itertools
import json
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterable

from ..records.model import CONOR
from .rows import ALONE, TOP

# The ordinal of the first live record with an ID.
_FIRST_LIVE = "(SELECT min(ordinal) FROM headings WHERE id = {} AND live)"
# Each link of the hierarchy, with the ordinals at its two ends. Of several records with one ID, the first counts.
_LINKS = f"""SELECT relation, coalesce({_FIRST_LIVE.format("h.id")}, h.ordinal), {_FIRST_LIVE.format("target")}
    FROM links CROSS JOIN headings h USING (ordinal) WHERE h.live AND relation IN ('broader', 'narrower')"""
# The ordinals that are given in ?1, as a JSON list.
_GIVEN = "(SELECT value FROM json_each(?1))"
_THEIR_IDS = f"(SELECT id FROM headings WHERE ordinal IN {_GIVEN})"
# Whether a link is stated by one of the given records, or by another with the same ID.
_FROM_THEM = f"links.ordinal IN (SELECT ordinal FROM headings WHERE id IN {_THEIR_IDS} UNION SELECT * FROM {_GIVEN})"
# The links of the hierarchy from and to the given records.
_LINKS_AT = f"{_LINKS} AND {_FROM_THEM} UNION {_LINKS} AND target IN {_THEIR_IDS}"

Step = tuple[int, int]  # the ordinals of a narrower and a broader term


def _steps(links: Iterable[tuple[str, int, int | None]]) -> set[Step]:
    """Returns the steps that some links make. A link to no live record, or to its own record, makes none."""
    steps = set()
    for relation, source, target in links:
        if target is None or target == source:
            continue
        if relation == "broader":
            steps.add((source, target))
        else:
            steps.add((target, source))
    return steps


def _steps_at(sql: sqlite3.Connection, ordinals: Iterable[int]) -> set[Step]:
    """Returns the steps up and down from these records."""
    return _steps(sql.execute(_LINKS_AT, [json.dumps(list(ordinals))]))


def _ends_of(steps: set[Step]) -> set[int]:
    """Returns the ordinals of all the records that these steps touch."""
    return set(itertools.chain.from_iterable(steps))


def _tops(steps: set[Step]) -> set[int]:
    """Returns the ordinals of the terms that have narrower terms and no broader one.

    A cycle with nothing above it would hide its whole branch, so its first record counts as a top term.
    """
    parents = defaultdict(set)
    for narrower, broader in steps:
        parents[narrower].add(broader)
    broader_terms = {broader for _, broader in steps}
    tops = broader_terms - parents.keys()
    in_the_middle = []  # only a step with another below it and another above it can be part of a cycle
    for narrower, broader in steps:
        if narrower in broader_terms and broader in parents:
            in_the_middle.append((narrower, broader))
    for cycle in _cycles(in_the_middle):
        if all(parents[member] <= cycle for member in cycle):
            tops.add(min(cycle))
    return tops


def _cycles(steps: list[Step]) -> list[set[int]]:
    if not steps:
        return []
    from ..index.hierarchy import Hierarchy

    return Hierarchy(steps).cycles


def _add_to_list(sql: sqlite3.Connection, name: str, ordinals: Iterable[int]) -> None:
    sql.executemany("INSERT INTO lists VALUES (?,?)", [(name, ordinal) for ordinal in ordinals])


def _add_those_outside(sql: sqlite3.Connection, database: str, steps: set[Step], ordinals: Iterable[int]) -> None:
    """Lists each of these live authority records as outside the hierarchy, unless a step touches it."""
    if database == CONOR:
        return
    within = _ends_of(steps)
    outside = [ordinal for ordinal in ordinals if ordinal not in within]
    _add_to_list(sql, ALONE, outside)


def _authority_records(sql: sqlite3.Connection, condition: str = "1", *values: str) -> Iterable[int]:
    """Yields the ordinals of the live authority records that meet an SQL condition."""
    for (ordinal,) in sql.execute(f"SELECT ordinal FROM headings WHERE live AND is_authority AND {condition}", values):
        yield ordinal


def list_all(sql: sqlite3.Connection, database: str) -> None:
    """Makes both lists for a new file."""
    steps = _steps(sql.execute(_LINKS))
    _add_to_list(sql, TOP, _tops(steps))
    _add_those_outside(sql, database, steps, _authority_records(sql))


def neighbours(sql: sqlite3.Connection, ordinals: Collection[int]) -> set[int]:
    """Returns the ordinals of these records, and of those one step above or below them."""
    return set(ordinals) | _ends_of(_steps_at(sql, ordinals))


def list_again(sql: sqlite3.Connection, database: str, ordinals: Collection[int]) -> None:
    """Judges these records anew, and all above them, since a cycle there may have been closed or broken."""
    judged: set[int] = set()
    steps: set[Step] = set()
    waiting = set(ordinals)
    while waiting:
        judged |= waiting
        found = _steps_at(sql, waiting)
        steps |= found
        above = {broader for narrower, broader in found if narrower in judged}
        waiting = above - judged
    given = json.dumps(list(judged))
    sql.execute(f"DELETE FROM lists WHERE name IN ('{TOP}', '{ALONE}') AND ordinal IN {_GIVEN}", [given])
    _add_to_list(sql, TOP, _tops(steps) & judged)
    _add_those_outside(sql, database, steps, _authority_records(sql, f"ordinal IN {_GIVEN}", given))
