"""Invented map files."""

import json
from xml.sax.saxutils import escape

WEST, SOUTH = -40.4, -9.3
# A square of 0.001° there, by GeographicLib's geodesic area on WGS 84.
SQUARE_HA = 1.2152


def square(column=0, row=0, size=1.0):
    """A closed ring, on a grid of 0.001°."""
    corners = [(0, 0), (size, 0), (size, size), (0, size), (0, 0)]
    return [
        [round(WEST + (column + x) / 1000, 7), round(SOUTH + (row + y) / 1000, 7)]
        for x, y in corners
    ]


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def feature(geometry, **properties):
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def geojson(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members}).encode()


def row_of(*names, **properties):
    """GeoJSON with a square for each name, side by side."""
    return geojson(
        *(feature(polygon(square(2 * i)), name=n, **properties) for i, n in enumerate(names))
    )


def coordinates(ring):
    return f"<coordinates>{' '.join(f'{x},{y},0' for x, y in ring)}</coordinates>"


def kml_polygon(outer, *holes):
    sides = [("outer", outer), *(("inner", hole) for hole in holes)]
    rings = (
        f"<{s}BoundaryIs><LinearRing>{coordinates(r)}</LinearRing></{s}BoundaryIs>"
        for s, r in sides
    )
    return f"<Polygon>{''.join(rings)}</Polygon>"


def named(tag, name, *children):
    return f"<{tag}><name>{escape(name)}</name>{''.join(children)}</{tag}>"


def placemark(name, column=0, row=0, size=1.0):
    return named("Placemark", name, kml_polygon(square(column, row, size)))


def kml(*children):
    root = '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2">'
    return f"{root}{named('Document', 'Farm', *children)}</kml>".encode()
