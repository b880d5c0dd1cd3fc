"""A query's answer as GeoJSON (RFC 7946): one point for each row that has coordinates."""

import json
import re
from collections.abc import Iterator
from typing import Any, BinaryIO

import pyoxigraph as ox

from ..errors import ComarcaError, notices
from ..findings import counted
from ..graph.terms import PREFIXES
from ..output import escaped_controls
from ..sparql.answers import Answer, Row, Table
from ..sparql.text import blanked
from .cells import Namer, number_in, shown

_USUAL_NAMES = {"long": ("long", "lon", "lng", "longitude"), "lat": ("lat", "latitude")}
_NO_COORDINATES = (
    "this answer has no coordinates for a map; select ?lat and ?long, or the records of places, "
    "as the query -n places does"
)

Point = tuple[float, float]  # longitude first, as GeoJSON has it


def write_geojson(answer: Answer, query: str, namer: Namer, stream: BinaryIO) -> None:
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
    longitude, latitude = (_column_of(axis, table.names, query) for axis in ("long", "lat"))
    placed = left_out = 0
    for row in table.rows:
        if longitude is None or latitude is None:
            point = _point_of_a_record(row, namer)
        else:
            point = _point(row[longitude], row[latitude])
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
    for variable in re.findall(rf"\bgeo:{axis}\s+[?$](\w+)", blanked(query)):
        if variable in names:
            return names.index(variable)
    for column, name in enumerate(names):
        if name.lower() in _USUAL_NAMES[axis]:
            return column
    return None


def _point(longitude: Any, latitude: Any) -> Point | None:
    east, north = number_in(longitude), number_in(latitude)
    if east is None or north is None:
        return None
    if abs(east) > 180 or abs(north) > 90:
        return None
    return east, north


def _point_of_a_record(row: Row, namer: Namer) -> Point | None:
    """Returns the place of the row's first record that has one."""
    axes = [ox.NamedNode(PREFIXES["geo"] + axis) for axis in ("long", "lat")]
    for term in row:
        if isinstance(term, ox.NamedNode):
            longitude, latitude = (next(namer.values(term, axis), None) for axis in axes)
            if point := _point(longitude, latitude):
                return point
    return None


def _properties(names: list[str], row: Row, namer: Namer) -> dict[str, Any]:
    """The values are exact. Maps label a point by its `name`, which is else the first record's heading."""
    properties = {name: _value(term) for name, term in zip(names, row, strict=True)}
    headings = [cell.text for cell in namer.linked_cells(row) if cell.record]
    if headings:
        properties.setdefault("name", headings[0])
    return properties


def _value(term: Any) -> str | float | None:
    if term is None:
        return None
    number = number_in(term)
    if number is not None:
        return int(term.value) if term.value.lstrip("+-").isdecimal() else number
    return term.value if isinstance(term, ox.NamedNode) else shown(term)
