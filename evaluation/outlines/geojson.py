"""GeoJSON (RFC 7946), and the older files that name a coordinate system."""

import re
from typing import Any

import orjson

from evaluation.outlines.features import Feature, MapFile, as_name
from evaluation.outlines.problems import MAX_DEPTH, OutlineError

# WGS 84, and the national systems in degrees that lie within a few metres of it: SIRGAS 2000,
# SIRGAS-Chile, POSGAR 2007, MAGNA-SIRGAS, Mexico's ITRF2008, NAD83, ETRS89, GDA94 and GDA2020.
_IN_DEGREES = re.compile(r"CRS:?84|\b(4326|4979|4674|5360|5340|4686|6365|4269|4258|4283|7844)$")


def read_geojson(utf8: bytes, into: MapFile) -> None:
    """Add a collection's features, or one feature, or one bare geometry."""
    try:
        document = orjson.loads(utf8)
    except orjson.JSONDecodeError as error:
        raise OutlineError("damaged_at", line=error.lineno) from None
    if not isinstance(document, dict) or not document.keys() & {
        "features",
        "geometry",
        "geometries",
        "coordinates",
    }:
        raise OutlineError("unknown_format")
    system = as_name(_object(_object(document.get("crs")).get("properties")).get("name"))
    if system and not _IN_DEGREES.search(system):
        raise OutlineError("other_system", system=system)
    for item in map(_object, _list(document.get("features", [document]))):
        named = {"id": item.get("id")} | _object(item.get("properties"))
        feature = Feature({as_name(key): as_name(v) for key, v in named.items() if as_name(v)})
        _add_geometry(feature, _object(item.get("geometry", item)), 0)
        into.features.append(feature)


def _add_geometry(feature: Feature, geometry: dict[str, Any], depth: int) -> None:
    if depth > MAX_DEPTH:
        raise OutlineError("too_complex")
    kind, coordinates = str(geometry.get("type")), geometry.get("coordinates")
    shapes = {"Polygon": feature.polygons, "LineString": feature.lines}.get(
        kind.removeprefix("Multi")
    )
    if shapes is not None and coordinates != []:
        several = kind.startswith("Multi") and isinstance(coordinates, list)
        shapes += _list(coordinates) if several else [coordinates]
    for part in _list(geometry.get("geometries")):
        _add_geometry(feature, _object(part), depth + 1)


def _object(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _list(value: Any) -> list[Any]:
    return value if isinstance(value, list) else []
