"""The demo's invented outlines. They lie in open sea, so that they are nobody's land."""

import math
from typing import Any

from shapely import Polygon, affinity

from api.demo.stories import Story
from evaluation.field.run_time import M2_PER_HA
from evaluation.outlines.geometry import Plane, as_geojson, make_shape, rings_of

_ORIGIN = Plane.at(-30.0, -20.0)
_TILT_DEGREES = -6

# Corners in metres east and north, as roughly sketched. Each shape is then scaled to its area.
_SKETCHES: dict[str, list[tuple[int, int]]] = {
    "north_1": [(0, 330), (125, 330), (125, 500), (15, 490)],
    "north_2": [(140, 330), (335, 330), (335, 510), (140, 502)],
    "north_3": [(350, 330), (530, 330), (490, 505), (350, 510)],
    "north_4": [(145, 525), (335, 528), (330, 645), (150, 640)],
    "river_1": [(-10, 160), (115, 160), (115, 310), (20, 310), (10, 230)],
    "river_2": [(130, 160), (263, 160), (263, 310), (130, 310)],
    "river_3": [(278, 160), (438, 160), (438, 310), (278, 310)],
    "hill_1": [(560, 300), (770, 280), (790, 400), (730, 505), (530, 505)],
    "hill_2": [(565, 125), (760, 115), (768, 265), (560, 285)],
    "hill_3": [(455, 160), (545, 160), (530, 310), (455, 310)],
    "south_1": [(-20, -20), (290, -35), (290, 140), (-5, 140)],
    "south_2": [(305, -35), (505, -40), (520, 140), (305, 140)],
    "south_3": [(530, -40), (640, -30), (690, 95), (545, 105)],
}


def outline(story: Story) -> dict[str, Any]:
    """Return the block's GeoJSON geometry."""
    sketch = Polygon(_SKETCHES[story.name])
    factor = math.sqrt(story.area_ha * M2_PER_HA / sketch.area)
    shape = affinity.rotate(affinity.scale(sketch, factor, factor), _TILT_DEGREES, (0, 0))
    east, north = 1 / _ORIGIN.east_m_per_degree, 1 / _ORIGIN.north_m_per_degree
    in_degrees = affinity.affine_transform(
        shape, (east, 0, 0, north, _ORIGIN.longitude, _ORIGIN.latitude)
    )
    return as_geojson(make_shape([rings_of(in_degrees)], story.name)[0])
