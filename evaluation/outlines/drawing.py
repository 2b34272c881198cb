"""The map as SVG for print. It follows the pages' map: a colour, a texture and a sign."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal
from uuid import UUID
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from evaluation.outlines.layout import Placed
from evaluation.units import Unit
from evaluation.verdict.terms import Urgency

Standing = Urgency | Literal["stale"]

# Ground, edge, sign and texture.
_LOOKS: dict[Standing, tuple[str, str, str, str | None]] = {
    "act": ("#ee8f88", "#a3231f", "!", "hatch"),
    "watch": ("#f8d675", "#775000", "?", "dots"),
    "ok": ("#b9e2c4", "#17633a", "✓", None),
    "stale": ("#dfe3e1", "#52615e", "○", None),
    "unknown": ("#dfe3e1", "#52615e", "", None),
}
# Lengths are in points.
_WIDTH, _TALLEST, _MARGIN = 504, 340, 14
_FONT, _LETTER, _DOT = 7, 4.2, 6
_TILES_ACROSS, _TILE_HEIGHT, _ROWS_AT_ONCE = 8, 14, 20
_SCALE_BAR = 70
_LEAST_SPAN_M = 150
_NOT_IN_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Shown:
    """What is written on a block, and how it stands."""

    name: str
    standing: Standing


def plan_svg(places: Sequence[Placed], blocks: Mapping[UUID, Shown], length: Unit) -> str:
    """The blocks to scale, with north at the top and a scale bar in this unit."""
    spots = [[place.x_m, place.y_m] for place in places]
    points = np.array(spots + [xy for place in places for ring in place.rings for xy in ring])
    low, high = points.min(axis=0), points.max(axis=0)
    span_m = np.maximum(high - low, _LEAST_SPAN_M)
    scale = float(((np.array([_WIDTH, _TALLEST]) - 2 * _MARGIN) / span_m).min())
    height = span_m[1] * scale + 2 * _MARGIN
    east_m, north_m = (low + high) / 2

    def at(x_m: float, y_m: float) -> tuple[float, float]:
        return _WIDTH / 2 + scale * (x_m - east_m), height / 2 - scale * (y_m - north_m)

    svg = _sheet(height + _FONT)
    for place in sorted(places, key=lambda each: not each.rings):
        rings = ("L".join("{:.1f},{:.1f}".format(*at(*xy)) for xy in ring) for ring in place.rings)
        x, y = at(place.x_m, place.y_m)
        dot = f"M{x - _DOT},{y}a{_DOT},{_DOT} 0 1 0 {2 * _DOT},0a{_DOT},{_DOT} 0 1 0 {-2 * _DOT},0"
        _shape(svg, "".join(f"M{ring}Z" for ring in rings) or dot, blocks[place.id].standing)
    for place in places:
        block, (x, y) = blocks[place.id], at(place.x_m, place.y_m)
        room, sign = place.room_m * scale if place.rings else _DOT, _LOOKS[block.standing][2]
        # Paper cannot be zoomed, so a small block shows at least the end of its name.
        names = block.name, block.name.rpartition(" ")[2]
        name = next((each for each in names if len(each) * _LETTER <= 2.2 * room), None)
        named = name is not None and room >= _FONT
        if not place.rings:
            _text(svg, block.name, x, y + _DOT + _FONT / 2)
        elif name and named:
            _text(svg, name, x, y - _FONT / 2)
        if room >= _FONT / 2:
            _text(svg, sign, x, y + named * _FONT / 2)
    most = length.convert(_SCALE_BAR / scale)
    power = 10 ** math.floor(math.log10(most))
    shown = power * next(step for step in (5, 2, 1) if step * power <= most)
    bar = _SCALE_BAR * shown / most
    SubElement(svg, "path", d=f"M1,{height}v4h{bar}v-4", fill="none", stroke="#52615e")
    _text(svg, f"{shown:g} {length.symbol}", bar + _FONT, height + 2, "start")
    return _written(svg)


def tile_svgs(blocks: Sequence[Shown]) -> Iterator[str]:
    """A grid of named tiles, in pieces that each fit on a page."""
    width, at_once = _WIDTH / _TILES_ACROSS, _TILES_ACROSS * _ROWS_AT_ONCE
    letters = int(width / _LETTER) - 3
    for start in range(0, len(blocks), at_once):
        piece = blocks[start : start + at_once]
        svg = _sheet(math.ceil(len(piece) / _TILES_ACROSS) * _TILE_HEIGHT)
        for index, block in enumerate(piece):
            x, y = index % _TILES_ACROSS * width, index // _TILES_ACROSS * _TILE_HEIGHT
            _shape(svg, _box(x + 1, y + 1, width - 2, _TILE_HEIGHT - 2), block.standing)
            # Blocks are most often told apart by the ends of their names.
            name = block.name if len(block.name) <= letters else f"…{block.name[1 - letters :]}"
            _text(svg, f"{name} {_LOOKS[block.standing][2]}", x + width / 2, y + _TILE_HEIGHT / 2)
        yield _written(svg)


def legend_svg(names: Mapping[Standing, str]) -> str:
    """A swatch for each of these, with its sign and its name."""
    svg, width = _sheet(_TILE_HEIGHT), _WIDTH / len(_LOOKS)
    for index, standing in enumerate(each for each in _LOOKS if each in names):
        _shape(svg, _box(index * width + 1, 2, 14, 10), standing)
        words = f"{_LOOKS[standing][2]} {names[standing]}"
        _text(svg, words, index * width + 19, _TILE_HEIGHT / 2, "start")
    return _written(svg)


def _sheet(height: float) -> Element:
    frame = {"viewBox": f"0 0 {_WIDTH} {height:.0f}", "xmlns": "http://www.w3.org/2000/svg"}
    svg = Element("svg", frame | {"font-family": "DejaVu Sans", "font-size": str(_FONT)})
    tile = {"width": "4", "height": "4", "patternUnits": "userSpaceOnUse", "fill-opacity": "0.25"}
    hatch = SubElement(svg, "pattern", tile, id="hatch", patternTransform="rotate(45)")
    SubElement(hatch, "rect", width="1.2", height="4")
    SubElement(SubElement(svg, "pattern", tile, id="dots"), "circle", cx="2", cy="2", r="0.7")
    return svg


def _box(x: float, y: float, width: float, height: float) -> str:
    return f"M{x},{y}h{width}v{height}h{-width}Z"


def _shape(svg: Element, path: str, standing: Standing) -> None:
    ground, edge, _, texture = _LOOKS[standing]
    outline = {"d": path, "fill-rule": "evenodd", "stroke-width": "0.5"}
    dashes = {"stroke-dasharray": "2 1.5"} if standing == "unknown" else {}
    SubElement(svg, "path", outline | dashes, fill=ground, stroke=edge)
    if texture:
        SubElement(svg, "path", outline, fill=f"url(#{texture})")


def _text(svg: Element, words: str, x: float, y: float, anchor: str = "middle") -> None:
    place = {"x": f"{x:.1f}", "y": f"{y + _FONT / 3:.1f}", "text-anchor": anchor}
    SubElement(svg, "text", place).text = words


def _written(svg: Element) -> str:
    return _NOT_IN_XML.sub(" ", tostring(svg, encoding="unicode"))
