"""From a map file to one named outline for each block in it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import shapely

from evaluation.notes import Note
from evaluation.outlines import naming
from evaluation.outlines import problems as limits
from evaluation.outlines.features import Feature, as_name
from evaluation.outlines.files import read_map_file
from evaluation.outlines.geometry import Shape, area_ha, make_shape
from evaluation.outlines.problems import OutlineError, say

NO_STATIONS = "none"
# An outline that holds this much of each of two others is a boundary around them.
_ENCLOSED_SHARE = 0.9


@dataclass(frozen=True)
class Outline:
    """`own_name` is the file's, or blank. `name` adds a station or folder to a shared one."""

    name: str
    own_name: str
    station: str | None
    shape: Shape
    area_ha: float
    encloses_others: bool = False


@dataclass(frozen=True)
class Outlines:
    """A file's outlines, the fields that named them and their stations, and the others on offer."""

    outlines: tuple[Outline, ...]
    names_from: str | None
    stations_from: str | None
    fields: tuple[naming.Choice, ...]
    warnings: tuple[Note, ...]


def read_outlines(
    data: bytes, names_from: str | None = None, stations_from: str | None = None
) -> Outlines:
    """Read KML, KMZ or GeoJSON. A field that is not given is guessed; `NO_STATIONS` is none."""
    file, warnings = read_map_file(data), list[Note]()
    features = _with_areas(file.features, warnings)
    if file.links:
        warnings.append(say("links", count=file.links))
    if not features:
        raise OutlineError("only_links" if file.links else "no_outlines")
    if len(features) > limits.MAX_OUTLINES:
        raise OutlineError("too_many", limit=limits.MAX_OUTLINES)
    fields = naming.fields_of(features)
    names_from = _known(names_from, fields) or naming.likely_names(fields)
    likely = naming.likely_stations(fields, names_from)
    stations_from = (
        None if stations_from == NO_STATIONS else _known(stations_from, fields) or likely
    )
    blank = [""] * len(features)
    names, stations = fields.get(names_from or "", blank), fields.get(stations_from or "", blank)
    if unnamed := names.count(""):
        warnings.append(say("unnamed", count=unnamed))
    numbered = [name or f"#{number}" for number, name in enumerate(names, 1)]
    groups = fields.get(stations_from or likely or "", blank)
    places = [(group, *each.folders[::-1]) for group, each in zip(groups, features, strict=True)]

    outlines, points = [], 0
    for name, members in _by_block(numbered, places).items():
        polygons = [polygon for member in members for polygon in features[member].polygons]
        shape, mended = make_shape(polygons, name)
        if (points := points + int(shapely.get_num_coordinates(shape))) > limits.MAX_POINTS:
            raise OutlineError("too_complex")
        if mended:
            warnings.append(say("mended", name=name))
        if len(members) > 1:
            warnings.append(say("joined", name=name, count=len(members)))
        first = members[0]
        outlines.append(Outline(name, names[first], stations[first] or None, shape, area_ha(shape)))
    if renamed := [each for each in outlines if each.own_name not in (each.name, "")]:
        warnings.append(say("told_apart", count=len(renamed), name=renamed[0].name))
    marked = _with_boundaries_marked(outlines)
    return Outlines(marked, names_from, stations_from, naming.choices(fields), tuple(warnings))


def _known(field: str | None, fields: dict[str, list[str]]) -> str | None:
    if field is None or field in fields:
        return field
    if alike := [name for name in fields if naming.folded(name) == naming.folded(field)]:
        return alike[0]
    raise OutlineError("no_such_field", field=as_name(field), fields=", ".join(fields) or "–")


def _is_closed(line: Any) -> bool:
    return isinstance(line, list) and len(line) > 3 and line[0] == line[-1]


def _with_areas(features: Sequence[Feature], warnings: list[Note]) -> list[Feature]:
    """The features that enclose ground. Beside polygons, a closed line is more likely a pipe."""
    found = [feature for feature in features if feature.polygons]
    if not found:
        drawn = (replace(f, polygons=[[x] for x in f.lines if _is_closed(x)]) for f in features)
        if found := [feature for feature in drawn if feature.polygons]:
            warnings.append(say("closed_lines", count=len(found)))
    if len(found) < len(features):
        warnings.append(say("not_areas", count=len(features) - len(found)))
    return found


def _by_block(names: Sequence[str], places: Sequence[tuple[str, ...]]) -> dict[str, list[int]]:
    """A name repeated in one place is one block in parts. In two places it is two blocks."""
    alike: dict[str, dict[tuple[str, ...], list[int]]] = {}
    for index, (name, place) in enumerate(zip(names, places, strict=True)):
        alike.setdefault(naming.folded(name), {}).setdefault(place, []).append(index)
    blocks, taken = {}, Counter(key for key, by_place in alike.items() if len(by_place) == 1)
    for by_place in alike.values():
        shared = set.intersection(*map(set, by_place))
        for place, members in by_place.items():
            name = names[members[0]]
            if len(by_place) > 1:
                where = next((each for each in place if each and each not in shared), "")
                name = as_name(f"{where} {name}")[: limits.LONGEST_NAME - len(" (9999)")].strip()
                taken[naming.folded(name)] += 1
                name += f" ({count})" if (count := taken[naming.folded(name)]) > 1 else ""
            blocks[name] = members
    return dict(sorted(blocks.items(), key=lambda block: block[1]))


def _with_boundaries_marked(outlines: Sequence[Outline]) -> tuple[Outline, ...]:
    tree = shapely.STRtree([each.shape.representative_point() for each in outlines])

    def encloses_others(outer: Outline) -> bool:
        near = (outlines[index] for index in tree.query(outer.shape, predicate="contains"))
        smaller = (each.shape for each in near if each.area_ha < _ENCLOSED_SHARE * outer.area_ha)
        held = (s for s in smaller if outer.shape.intersection(s).area > _ENCLOSED_SHARE * s.area)
        return next(held, None) is not None and next(held, None) is not None

    return tuple(replace(each, encloses_others=encloses_others(each)) for each in outlines)
