"""Reads the JSON that a client sends to the reconciliation service, and refuses what is malformed or too large."""

import json
from typing import Any

from flask import abort, request

from ..graph.terms import CM
from ..reconciling.query import Query

MOST_CANDIDATES = 25
_USUAL_CANDIDATES = 5  # for a query that gives no limit
_MOST_PROPERTIES = 20  # in one query
_MOST_VALUES = 20  # of one property in a query
_LONGEST_TEXT = 1000  # characters


def json_parameter(name: str) -> dict[str, Any]:
    """Returns the JSON object in the request's parameter of this name."""
    try:
        return _as_object(json.loads(request.values[name]), name)
    except (ValueError, RecursionError) as error:
        abort(400, f"{name} is not JSON: {error}")


def _as_object(value: Any, what: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        abort(400, f"{what} must be a JSON object")
    return value


def as_list(value: Any) -> list[Any]:
    """Returns the items of a value that may be a list or a single item, without the nulls."""
    items = value if isinstance(value, list) else [value]
    return [item for item in items if item is not None]


def as_text(value: Any) -> str:
    """Returns the text of a string or a number, or the ID of an entity."""
    if isinstance(value, dict):
        value = value.get("id")
    if not isinstance(value, str | int | float):
        abort(400, "a query, type, ID or value must be a string, a number or an object with an id")
    text = str(value)[:_LONGEST_TEXT]
    return text.encode(errors="replace").decode()  # JSON can hold lone surrogates, which UTF-8 cannot


def as_term(value: Any) -> str:
    """Returns the name of a type or a property, without our namespace or its prefix."""
    return as_text(value).removeprefix(CM).removeprefix("cm:")


def as_query(value: Any, *, iri_starts: tuple[str, str]) -> Query:
    """Returns one query of a batch. `iri_starts` are the texts that come before the ID in a record's addresses."""
    asked = _as_object(value, "a query")
    limit = _candidate_limit(asked)
    text = as_text(asked.get("query") or "")
    types = as_list(asked.get("type") or None)
    return Query(
        text=text,
        types=frozenset(map(as_term, types)),
        given=_property_values(asked),
        limit=limit,
        iri_starts=iri_starts,
    )


def _candidate_limit(asked: dict[str, Any]) -> int:
    limit = asked.get("limit") or _USUAL_CANDIDATES
    is_positive_number = isinstance(limit, int | float) and limit >= 1
    if not is_positive_number:
        abort(400, "limit must be a positive number")
    return int(min(limit, MOST_CANDIDATES))


def _property_values(asked: dict[str, Any]) -> dict[str, list[str]]:
    """Returns the values of a query's properties, by property.

    Too many properties are refused and not passed over, since any of them might have contradicted a candidate.
    """
    properties = as_list(asked.get("properties"))
    values_by_name: dict[str, list[str]] = {}
    for item in properties[:_MOST_PROPERTIES]:
        given = _as_object(item, "a property")
        name = as_term(given.get("pid"))
        values = as_list(given.get("v"))[:_MOST_VALUES]
        values_by_name.setdefault(name, []).extend(map(as_text, values))
    if len(properties) > _MOST_PROPERTIES:
        abort(413, f"a query may have at most {_MOST_PROPERTIES} properties")
    return values_by_name
