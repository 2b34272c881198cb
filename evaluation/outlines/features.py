"""What a map file holds, whatever its format."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from evaluation.outlines.problems import LONGEST_NAME
from evaluation.sheets.cells.words import tidy

Rings = Any
"""A polygon as the file gives it, unchecked: its outer ring and then its holes."""


@dataclass
class Feature:
    """One named thing on the map. `folders` runs from the outermost."""

    properties: Mapping[str, str]
    folders: tuple[str, ...] = ()
    polygons: list[Rings] = field(default_factory=list)
    lines: list[Any] = field(default_factory=list)


@dataclass
class MapFile:
    """`links` counts what the file refers to elsewhere, none of which is ever fetched."""

    features: list[Feature] = field(default_factory=list)
    links: int = 0


def as_name(value: object) -> str:
    """A property as one line of text. Lists, objects and truth values name nothing.

    >>> as_name(" North\\n 7 "), as_name(7.0), as_name(None)
    ('North 7', '7', '')
    """
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return ""
    return tidy(str(value))[:LONGEST_NAME].strip()
