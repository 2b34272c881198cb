"""Outlines as GeoJSON or KML, which other programs open and the reader takes back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import orjson

from evaluation.outlines.geometry import polygons_of

MapFormat = Literal["geojson", "kml"]
MEDIA_TYPES: dict[MapFormat, str] = {
    "geojson": "application/geo+json",
    "kml": "application/vnd.google-earth.kml+xml",
}
# A program that saves the file again does not keep these first bytes as they are.
_KML_START = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Dripwatch -->\n'
_GEOJSON_START = b'{"type":"FeatureCollection","generator":"Dripwatch",'
_NOT_IN_XML = re.compile("[\ufffe\uffff]")


@dataclass(frozen=True)
class BlockOutline:
    """A block as it is written out."""

    name: str
    station: str | None
    crop: str | None
    area_ha: float | None
    geometry: Mapping[str, Any]

    def properties(self) -> dict[str, Any]:
        """All but the geometry."""
        return {name: value for name, value in vars(self).items() if name != "geometry"}


def write_outlines(farm: str, blocks: Sequence[BlockOutline], file_format: MapFormat) -> bytes:
    """In KML, each station is a folder."""
    if file_format == "kml":
        return _kml(farm, blocks)
    features = [
        {"type": "Feature", "properties": block.properties(), "geometry": block.geometry}
        for block in blocks
    ]
    return orjson.dumps(
        {"type": "FeatureCollection", "generator": "Dripwatch", "name": farm, "features": features}
    )


def is_written_here(data: bytes) -> bool:
    """Tell an earlier export from a map that somebody drew."""
    return data.startswith((_KML_START.encode(), _GEOJSON_START))


def _named(parent: Element, tag: str, name: str) -> Element:
    element = SubElement(parent, tag)
    SubElement(element, "name").text = name
    return element


def _kml(farm: str, blocks: Sequence[BlockOutline]) -> bytes:
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _named(root, "Document", farm)
    stations = sorted({block.station for block in blocks if block.station})
    folders = {station: _named(document, "Folder", station) for station in stations}
    for block in blocks:
        placemark = _named(folders.get(block.station or "", document), "Placemark", block.name)
        extended = SubElement(placemark, "ExtendedData")
        for name, value in block.properties().items():
            if name != "name" and value is not None:
                SubElement(SubElement(extended, "Data", name=name), "value").text = str(value)
        parts = SubElement(placemark, "MultiGeometry")
        for rings in polygons_of(block.geometry):
            polygon = SubElement(parts, "Polygon")
            for place, ring in enumerate(rings):
                side = SubElement(polygon, "innerBoundaryIs" if place else "outerBoundaryIs")
                points = SubElement(SubElement(side, "LinearRing"), "coordinates")
                points.text = " ".join(f"{x:.7f},{y:.7f}" for x, y in ring)
    indent(root)
    text = _NOT_IN_XML.sub("", tostring(root, encoding="unicode"))
    return f"{_KML_START}{text}\n".encode()
