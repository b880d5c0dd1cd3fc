"""Writes a query's answer as GeoJSON (RFC 7946): one point for each row that has coordinates."""

import json
import re
from collections.abc import Iterator
from typing import Any, BinaryIO, NamedTuple

import pyoxigraph as ox

from ..errors import ComarcaError, notices
from ..findings import counted
from ..graph.terms import PREFIXES
from ..output import escaped_controls
from ..sparql.answers import Answer, Row, Table
from ..sparql.text import blanked
from .cells import Namer, in_full, number_in

_USUAL_NAMES = {"long": ("long", "lon", "lng", "longitude"), "lat": ("lat", "latitude")}
_NO_COORDINATES = (
    "this answer has no coordinates for a map; select ?lat and ?long, or the records of places, "
    "as the query -n places does"
)

_LONGITUDE = ox.NamedNode(PREFIXES["geo"] + "long")
_LATITUDE = ox.NamedNode(PREFIXES["geo"] + "lat")
_MOST_LONGITUDE, _MOST_LATITUDE = 180, 90  # degrees


class _MapPoint(NamedTuple):
    """A point on the map, in degrees. The longitude comes first, as GeoJSON has it."""

    longitude: float
    latitude: float


def write_geojson(answer: Answer, query: str, namer: Namer, stream: BinaryIO) -> None:
    """Writes an answer as a collection of points. Raises ComarcaError if it has rows, but none with coordinates."""
    if isinstance(answer, bool):
        raise ComarcaError(_NO_COORDINATES)
    features = _features(answer, query, namer)
    first = next(features, None)  # before anything is written, since there may be none
    stream.write(b'{"type": "FeatureCollection", "features": [')
    if first:
        stream.write(b"\n" + first)
    stream.writelines(b",\n" + feature for feature in features)
    stream.write(b"\n]}\n")


def _features(table: Table, query: str, namer: Namer) -> Iterator[bytes]:
    """Yields the JSON of a point for each row that has coordinates, in two columns or in one of its records."""
    longitude_column = _column_of("long", table.names, query)
    latitude_column = _column_of("lat", table.names, query)
    placed = left_out = 0
    for row in table.rows:
        if longitude_column is None or latitude_column is None:
            point = _point_of_a_record(row, namer)
        else:
            point = _point(row[longitude_column], row[latitude_column])
        if point is None:
            left_out += 1
            continue
        placed += 1
        geometry = {"type": "Point", "coordinates": point}
        feature = {"type": "Feature", "geometry": geometry, "properties": _properties(table.names, row, namer)}
        yield escaped_controls(json.dumps(feature, ensure_ascii=False)).encode()
    if left_out and not placed:
        raise ComarcaError(_NO_COORDINATES)
    if left_out:
        notices.warning(f"the map leaves out {counted(left_out, 'result')} without coordinates")


def _column_of(axis: str, names: list[str], query: str) -> int | None:
    """Returns the column that the query fills from geo:lat or geo:long, or else the one that is named so."""
    variable_after_property = rf"\bgeo:{axis}\s+[?$](\w+)"  # finds "y" in `geo:lat ?y`
    for variable in re.findall(variable_after_property, blanked(query)):
        if variable in names:
            return names.index(variable)
    for column, name in enumerate(names):
        if name.lower() in _USUAL_NAMES[axis]:
            return column
    return None


def _point(longitude: Any, latitude: Any) -> _MapPoint | None:
    """Returns the point that two terms give, or None if they are no coordinates on the globe."""
    east, north = number_in(longitude), number_in(latitude)
    if east is None or north is None:
        return None
    if abs(east) > _MOST_LONGITUDE or abs(north) > _MOST_LATITUDE:
        return None
    return _MapPoint(east, north)


def _point_of_a_record(row: Row, namer: Namer) -> _MapPoint | None:
    """Returns the place of the row's first record that has one."""
    for term in row:
        if not isinstance(term, ox.NamedNode):
            continue
        longitude = next(namer.values(term, _LONGITUDE), None)
        latitude = next(namer.values(term, _LATITUDE), None)
        if point := _point(longitude, latitude):
            return point
    return None


def _properties(names: list[str], row: Row, namer: Namer) -> dict[str, Any]:
    """Returns a row's exact values by the names of their columns.

    Maps label a point by its `name`, so a row with no such column gets the heading of its first record.
    """
    properties = {name: _value(term) for name, term in zip(names, row, strict=True)}
    headings = [cell.text for cell in namer.linked_cells(row) if cell.record]
    if headings:
        properties.setdefault("name", headings[0])
    return properties


def _value(term: Any) -> str | float | None:
    """Returns a term as a value for JSON: a number as a number, and an IRI in full."""
    if term is None:
        return None
    number = number_in(term)
    if number is None:
        return in_full(term)
    is_whole = term.value.lstrip("+-").isdecimal()
    return int(term.value) if is_whole else number
