"""A farm's blocks on one flat sheet, as the pages, the phone and the reports all draw them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, cast
from uuid import UUID

import numpy as np
import shapely

from evaluation.outlines.geometry import (
    Plane,
    Position,
    Shape,
    centre,
    distance_km,
    middle,
    rings_of,
    stored_shape,
)

_DETAIL_M = 0.5
# A visit noted this far from the rest of the farm was typed up somewhere else.
FARTHEST_KM = 25.0


@dataclass(frozen=True)
class Placed:
    """A block in metres east and north of the plane's origin.

    `rings` are its outer edges and its holes; it has none if only its visits place it. `x_m` and
    `y_m` are where its name goes, with `room_m` clear on every side.
    """

    id: UUID
    rings: tuple[list[list[float]], ...]
    x_m: float
    y_m: float
    room_m: float


@dataclass(frozen=True)
class Layout:
    """The blocks that have a place. With none there is no plane."""

    plane: Plane | None
    blocks: tuple[Placed, ...]


def lay_out(
    outlines: Mapping[UUID, Mapping[str, Any]], visited: Mapping[UUID, Sequence[Position]]
) -> Layout:
    """Place each block by its outline, or else by the median of its visits' positions."""
    shapes = {block: stored_shape(geometry) for block, geometry in outlines.items()}
    spots = {block: middle(at) for block, at in visited.items() if at and block not in shapes}
    centres = [centre(shape) for shape in shapes.values()]
    if not centres and not spots:
        return Layout(None, ())
    # The origin is a real block's place: a median of two distant sites would be at neither.
    known = centres or list(spots.values())
    plane = Plane.at(*min(known, key=partial(distance_km, middle(known))))
    anchors = plane.metres(np.array(centres or [(plane.longitude, plane.latitude)]))
    placed = [_outlined(block, shape, plane) for block, shape in shapes.items()]
    for block, spot in spots.items():
        at = plane.metres(np.array([spot]))
        if np.hypot(*(anchors - at).T).min() <= 1000 * FARTHEST_KM:
            x_m, y_m = at[0].round(1).tolist()
            placed.append(Placed(block, (), x_m, y_m, 0.0))
    return Layout(plane, tuple(placed))


def _outlined(block: UUID, shape: Shape, plane: Plane) -> Placed:
    flat = cast("Shape", shapely.transform(shape, plane.metres).simplify(_DETAIL_M))
    radius = shapely.maximum_inscribed_circle(flat, tolerance=flat.length / 500)
    x_m, y_m = shapely.get_coordinates(radius)[0].round(1).tolist()
    parts = shapely.get_parts(
        shapely.transform(shapely.orient_polygons(flat), lambda xy: xy.round(1))
    )
    rings = tuple(ring for part in parts for ring in rings_of(part))
    return Placed(block, rings, x_m, y_m, round(radius.length, 1))
