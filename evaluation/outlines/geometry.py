"""Outlines as checked shapes in longitude and latitude, and their sizes on the ground."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from evaluation.field.arrays import Floats
from evaluation.field.run_time import M2_PER_HA
from evaluation.outlines import problems as limits
from evaluation.outlines.features import Rings
from evaluation.outlines.problems import OutlineError

Shape = Polygon | MultiPolygon
Position = tuple[float, float]
"""Longitude, then latitude, in degrees."""

# The WGS 84 ellipsoid.
_RADIUS_M = 6_378_137.0
_ECCENTRICITY_SQUARED = 0.00669437999014
_DECIMALS = 7  # about a centimetre
_WOBBLE_DEGREES = 5e-6  # about half a metre, which a walked boundary can lose
_SLIGHT_MENDING = 0.01  # of the area: a corner clicked twice, which nobody need hear of
_WIDEST_DEGREES = 1.0  # about 100 km


@dataclass(frozen=True)
class Plane:
    """Metres east and north of a place. Across a farm, the earth is flat enough."""

    longitude: float
    latitude: float
    east_m_per_degree: float
    north_m_per_degree: float

    @classmethod
    def at(cls, longitude: float, latitude: float) -> "Plane":
        """Scale by the ellipsoid's two radii of curvature there.

        >>> round(Plane.at(0, 45).east_m_per_degree), round(Plane.at(0, 45).north_m_per_degree)
        (78847, 111132)
        """
        angle = math.radians(latitude)
        flattening = 1 - _ECCENTRICITY_SQUARED * math.sin(angle) ** 2
        across_m = _RADIUS_M / math.sqrt(flattening)
        along_m = across_m * (1 - _ECCENTRICITY_SQUARED) / flattening
        degree = math.pi / 180
        return cls(longitude, latitude, across_m * math.cos(angle) * degree, along_m * degree)

    def metres(self, positions: Floats) -> Floats:
        """Rows of longitude and latitude as rows of metres east and north."""
        east = (positions[:, 0] - self.longitude + 180) % 360 - 180
        north = positions[:, 1] - self.latitude
        return np.column_stack([east * self.east_m_per_degree, north * self.north_m_per_degree])


def distance_km(one: Position, other: Position) -> float:
    """Exact nearby, and rough across an ocean."""
    return math.hypot(*Plane.at(*one).metres(np.array([other]))[0]) / 1000


def middle(positions: Sequence[Position]) -> Position:
    """The median position, which a stray one does not move."""
    longitude, latitude = np.quantile(positions, 0.5, axis=0, method="lower").tolist()
    return longitude, latitude


def centre(shape: Shape) -> Position:
    """The shape's centre of area."""
    point = shape.centroid
    return point.x, point.y


def area_ha(shape: Shape) -> float:
    """The area on the ground, less the holes."""
    plane = Plane.at(*centre(shape))
    return round(shape.area * plane.east_m_per_degree * plane.north_m_per_degree / M2_PER_HA, 4)


def make_shape(polygons: Sequence[Rings], name: str) -> tuple[Shape, bool]:
    """Join polygons into one outline, and say whether mending a crossed edge changed its area."""
    parts = [_polygon(rings, name) for rings in polygons]
    if shapely.get_num_coordinates(parts).sum() > limits.MAX_POINTS_IN_ONE:
        raise OutlineError("too_many_points", name=name, limit=limits.MAX_POINTS_IN_ONE)
    if not parts:
        raise OutlineError("no_area", name=name)
    west, south, east, north = shapely.total_bounds(parts)
    if max(east - west, north - south) > _WIDEST_DEGREES:
        raise OutlineError("too_wide", name=name)
    sound = [part if part.is_valid else _mended(part, name) for part in parts]
    # Only parts that touch are merged, so that a sound outline keeps its points as they are.
    apart = MultiPolygon(list(shapely.get_parts(sound)))
    shape = apart if apart.is_valid else shapely.union_all(sound)
    if not isinstance(shape, Shape) or shape.is_empty or area_ha(shape) < limits.MIN_AREA_HA:
        raise OutlineError("no_area", name=name)
    if area_ha(shape) > limits.MAX_AREA_HA:
        raise OutlineError("too_wide", name=name)
    drawn, mended = shapely.area(parts).sum(), shapely.area(sound).sum()
    return shape, bool(abs(drawn - mended) > _SLIGHT_MENDING * mended)


def as_geojson(shape: Shape) -> dict[str, Any]:
    """A GeoJSON geometry, with outer rings anticlockwise as RFC 7946 asks."""
    parts = [rings_of(part) for part in shapely.get_parts(shapely.orient_polygons(shape))]
    if len(parts) == 1:
        return {"type": "Polygon", "coordinates": parts[0]}
    return {"type": "MultiPolygon", "coordinates": parts}


def rings_of(polygon: Polygon) -> list[list[list[float]]]:
    """The outer ring and then the holes."""
    return [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(polygon)]


def polygons_of(geometry: Mapping[str, Any]) -> list[Rings]:
    """The polygons of a GeoJSON Polygon or MultiPolygon."""
    coordinates = geometry["coordinates"]
    return [coordinates] if geometry["type"] == "Polygon" else list(coordinates)


def stored_shape(geometry: Mapping[str, Any]) -> Shape:
    """The shape of a geometry that `as_geojson` made."""
    return MultiPolygon([Polygon(outer, holes) for outer, *holes in polygons_of(geometry)])


def _polygon(rings: Rings, name: str) -> Polygon:
    if not isinstance(rings, list) or not rings:
        raise OutlineError("unreadable_points", name=name)
    outer, *holes = (_ring(ring, name) for ring in rings)
    if len(outer) < 3:
        raise OutlineError("no_area", name=name)
    return Polygon(outer, [hole for hole in holes if len(hole) >= 3])


def _ring(points: Any, name: str) -> Floats:
    try:
        ring = np.array([(x, y) for x, y, *_ in points]).reshape(-1, 2)
    except (TypeError, ValueError):
        raise OutlineError("unreadable_points", name=name) from None
    if ring.dtype.kind not in "fi" or not np.isfinite(ring).all():
        raise OutlineError("unreadable_points", name=name)
    if len(outside := ring[(np.abs(ring.astype(float)) > (180, 90)).any(axis=1)]):
        x, y = outside[0].tolist()
        code = "swapped" if abs(x) <= 90 and abs(y) <= 180 else "not_degrees"
        raise OutlineError(code, name=name, point=f"{x:.10g}, {y:.10g}")
    return ring.astype(float).round(_DECIMALS)


def _mended(polygon: Polygon, name: str) -> shapely.Geometry:
    if shapely.get_num_coordinates(polygon) > limits.MAX_POINTS_TO_MEND:
        edge = shapely.simplify(polygon.exterior, _WOBBLE_DEGREES, preserve_topology=False)
        if (
            polygon.interiors
            or not 4 <= shapely.get_num_coordinates(edge) <= limits.MAX_POINTS_TO_MEND
        ):
            raise OutlineError("tangled", name=name)
        polygon = Polygon(shapely.get_coordinates(edge))
    mended = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    parts = shapely.get_parts(mended)
    if len(parts) + shapely.get_num_interior_rings(parts).sum() > limits.MAX_RINGS_MENDED:
        raise OutlineError("tangled", name=name)
    # Its new corners get the precision of the others, so that an export reads back the same.
    snapped = shapely.set_precision(mended, 10.0**-_DECIMALS)
    return shapely.transform(snapped, lambda points: points.round(_DECIMALS))
