"""Telling map files apart, from each other and from sheets, by their content."""

import io
import re
import zipfile
import zlib
from pathlib import PurePath

from evaluation.outlines import problems as limits
from evaluation.outlines.features import MapFile
from evaluation.outlines.geojson import read_geojson
from evaluation.outlines.kml import read_kml
from evaluation.outlines.problems import OutlineError
from evaluation.sheets import SheetError
from evaluation.sheets.formats.encodings import to_utf8
from evaluation.sheets.problems import Log

SNIFFED_BYTES = 4096
_ENDINGS = (".kml", ".kmz", ".geojson", ".shp")
_START = re.compile(
    rb'\A\W*(?:\?xml.*<)?(?:\w+:)?kml\b|"type"\s*:\s*"(?:Feature(?:Collection)?|(?:Multi)?Polygon)"'
    rb"|\APK\x03\x04.{26}doc\.kml",
    re.DOTALL,
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, ValueError)
_SHAPEFILE = b"\x00\x00\x27\x0a"


def is_map_file(name: str, start: bytes) -> bool:
    """Whether a file holds outlines, going by its name and its first `SNIFFED_BYTES`.

    >>> is_map_file("a.json", b'{"type": "FeatureCollection"'), is_map_file("a.csv", b"block")
    (True, False)
    """
    return PurePath(name).suffix.lower() in _ENDINGS or bool(_START.search(start[:SNIFFED_BYTES]))


def read_map_file(data: bytes) -> MapFile:
    """Read KML, KMZ or GeoJSON."""
    if len(data) > limits.MAX_FILE_BYTES:
        raise OutlineError("too_large", limit=limits.MAX_FILE_MB)
    if data.startswith(_SHAPEFILE):
        raise OutlineError("shapefile")
    found = MapFile()
    for document in _unpacked(data) if data.startswith(b"PK") else [data]:
        try:
            utf8 = to_utf8(document, None, Log())
        except SheetError:
            raise OutlineError("unknown_format") from None
        reader = {b"<": read_kml, b"{": read_geojson}.get(utf8.lstrip()[:1])
        if reader is None:
            raise OutlineError("unknown_format")
        reader(utf8, found)
    return found


def _unpacked(data: bytes) -> list[bytes]:
    """A KMZ file's documents. Its pictures, and what macOS adds, are never unpacked."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [m for m in archive.infolist() if not m.filename.startswith("__MACOSX")]
            documents = [m for m in members if m.filename.lower().endswith(".kml")]
            fits = sum(each.file_size for each in documents) <= limits.MAX_FILE_BYTES
            unpacked = [archive.open(each).read(each.file_size) for each in documents if fits]
    except _DAMAGE:
        raise OutlineError("damaged") from None
    if not fits:
        raise OutlineError("too_large", limit=limits.MAX_FILE_MB)
    if not unpacked:
        is_shapefile = any(each.filename.lower().endswith(".shp") for each in members)
        raise OutlineError("shapefile" if is_shapefile else "unknown_format")
    return unpacked
