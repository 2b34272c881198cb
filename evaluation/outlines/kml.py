"""KML, as Google Earth and GIS programs write it."""

import io
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException, sax

from evaluation.outlines import problems as limits
from evaluation.outlines.features import Feature, MapFile, as_name
from evaluation.outlines.problems import OutlineError

_DECLARATION = re.compile(rb"\A\s*<\?xml[^>]*>")
_CONTAINERS = ("kml", "Document", "Folder")


class _Tree(ContentHandler):
    """Builds elements without their prefixes, which many files use and never declare."""

    def __init__(self) -> None:
        super().__init__()
        self.builder, self.depth, self.count = TreeBuilder(), 0, 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self.depth, self.count = self.depth + 1, self.count + 1
        if self.depth > limits.MAX_DEPTH or self.count > limits.MAX_ELEMENTS:
            raise OutlineError("too_complex")
        self.builder.start(name.rpartition(":")[2], {"name": attrs.get("name", "")})

    def endElement(self, name: str) -> None:
        self.depth -= 1
        self.builder.end(name.rpartition(":")[2])

    def characters(self, content: str) -> None:
        self.builder.data(content)


def read_kml(utf8: bytes, into: MapFile) -> None:
    """Add a document's placemarks. Entities are refused, so nothing outside it is ever read."""
    tree = _Tree()
    # The text is UTF-8 by now, whatever it declares.
    undeclared = _DECLARATION.sub(lambda found: b"\n" * found[0].count(b"\n"), utf8)
    try:
        sax.parse(io.BytesIO(undeclared), tree)
    except DefusedXmlException:
        raise OutlineError("entities") from None
    except SAXParseException as error:
        raise OutlineError("damaged_at", line=error.getLineNumber()) from None
    root = tree.builder.close()
    if root.tag not in (*_CONTAINERS, "Placemark"):
        raise OutlineError("unknown_format")
    into.links += sum(1 for _ in root.iter("NetworkLink"))
    into.features += _placemarks(root, ())


def _placemarks(element: Element, folders: tuple[str, ...]) -> Iterator[Feature]:
    if element.tag == "Placemark":
        yield _feature(element, folders)
    elif element.tag in _CONTAINERS:
        if name := as_name(element.findtext("name")):
            folders = (*folders, name)
        for child in element:
            yield from _placemarks(child, folders)


def _feature(placemark: Element, folders: tuple[str, ...]) -> Feature:
    values = [(each.attrib["name"], each.findtext("value")) for each in placemark.iter("Data")]
    values += [(each.attrib["name"], each.text) for each in placemark.iter("SimpleData")]
    values.append(("name", placemark.findtext("name")))
    properties = {as_name(key): as_name(value) for key, value in values if as_name(value)}
    polygons = [
        [*_rings(each, "outerBoundaryIs")[:1], *_rings(each, "innerBoundaryIs")]
        for each in placemark.iter("Polygon")
        if each.findtext("outerBoundaryIs//coordinates", "").strip()
    ]
    paths = [] if polygons else [*placemark.iter("LineString"), *placemark.iter("LinearRing")]
    return Feature(
        properties, folders, polygons, [_points(p.findtext("coordinates")) for p in paths]
    )


def _rings(polygon: Element, side: str) -> list[list[list[float]] | None]:
    return [_points(each.text) for each in polygon.iterfind(f"{side}//coordinates")]


def _points(text: str | None) -> list[list[float]] | None:
    """None if they cannot be read. More than three numbers to a point are decimal commas."""
    tuples = ",".join(part.strip() for part in (text or "").split(",")).split()
    try:
        points = [[float(number) for number in each.split(",")] for each in tuples]
    except ValueError:
        return None
    return points if all(2 <= len(point) <= 3 for point in points) else None
