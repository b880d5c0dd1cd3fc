"""The top terms and the terms outside the hierarchy. Whether a record is one depends on the records around it."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterable

from ..records.model import CONOR
from .rows import ALONE, TOP

_FIRST_LIVE = "(SELECT min(ordinal) FROM headings WHERE id = {} AND live)"
# Each link of the hierarchy, with the ordinals at its two ends. Of several records with one ID, the first counts.
_LINKS = f"""SELECT relation, coalesce({_FIRST_LIVE.format("h.id")}, h.ordinal), {_FIRST_LIVE.format("target")}
    FROM links CROSS JOIN headings h USING (ordinal) WHERE h.live AND relation IN ('broader', 'narrower')"""
_GIVEN = "(SELECT value FROM json_each(?1))"
_THEIR_IDS = f"(SELECT id FROM headings WHERE ordinal IN {_GIVEN})"
_FROM_THEM = f"links.ordinal IN (SELECT ordinal FROM headings WHERE id IN {_THEIR_IDS} UNION SELECT * FROM {_GIVEN})"
_LINKS_AT = f"{_LINKS} AND {_FROM_THEM} UNION {_LINKS} AND target IN {_THEIR_IDS}"

Step = tuple[int, int]  # the ordinals of a narrower and a broader term


def _steps(links: Iterable[tuple[str, int, int | None]]) -> set[Step]:
    steps = set()
    for relation, source, target in links:
        if target is None or target == source:
            continue
        steps.add((source, target) if relation == "broader" else (target, source))
    return steps


def _tops(steps: set[Step]) -> set[int]:
    """A cycle with nothing above it would hide its whole branch, so its first record counts as a top term."""
    parents = defaultdict(set)
    for narrower, broader in steps:
        parents[narrower].add(broader)
    broader_terms = {broader for _, broader in steps}
    tops = broader_terms - parents.keys()
    in_the_middle = [step for step in steps if step[0] in broader_terms and step[1] in parents]
    for cycle in _cycles(in_the_middle):
        if all(parents[member] <= cycle for member in cycle):
            tops.add(min(cycle))
    return tops


def _cycles(steps: list[Step]) -> list[set[int]]:
    if not steps:
        return []
    from ..index.hierarchy import Hierarchy

    return Hierarchy(steps).cycles


def _add_those_outside(sql: sqlite3.Connection, database: str, steps: set[Step], ordinals: Iterable[int]) -> None:
    """Enters those of these live authority records that no step touches as outside the hierarchy."""
    if database == CONOR:
        return
    within = {ordinal for step in steps for ordinal in step}
    sql.executemany("INSERT INTO lists VALUES (?,?)", [(ALONE, each) for each in ordinals if each not in within])


def _authority_records(sql: sqlite3.Connection, condition: str = "1", *values: str) -> Iterable[int]:
    for (ordinal,) in sql.execute(f"SELECT ordinal FROM headings WHERE live AND is_authority AND {condition}", values):
        yield ordinal


def list_all(sql: sqlite3.Connection, database: str) -> None:
    """Makes both lists for a new file."""
    steps = _steps(sql.execute(_LINKS))
    sql.executemany("INSERT INTO lists VALUES (?,?)", [(TOP, top) for top in _tops(steps)])
    _add_those_outside(sql, database, steps, _authority_records(sql))


def neighbours(sql: sqlite3.Connection, ordinals: Collection[int]) -> set[int]:
    """Returns these records, and those one step above or below them."""
    steps = _steps(sql.execute(_LINKS_AT, [json.dumps(list(ordinals))]))
    return {*ordinals, *(ordinal for step in steps for ordinal in step)}


def list_again(sql: sqlite3.Connection, database: str, ordinals: Collection[int]) -> None:
    """Judges these records anew, and all above them, since a cycle there may have been closed or broken."""
    judged: set[int] = set()
    steps: set[Step] = set()
    waiting = set(ordinals)
    while waiting:
        judged |= waiting
        found = _steps(sql.execute(_LINKS_AT, [json.dumps(list(waiting))]))
        steps |= found
        waiting = {broader for narrower, broader in found if narrower in judged} - judged
    given = json.dumps(list(judged))
    sql.execute(f"DELETE FROM lists WHERE name IN ('{TOP}', '{ALONE}') AND ordinal IN {_GIVEN}", [given])
    sql.executemany("INSERT INTO lists VALUES (?,?)", [(TOP, top) for top in _tops(steps) & judged])
    _add_those_outside(sql, database, steps, _authority_records(sql, f"ordinal IN {_GIVEN}", given))
