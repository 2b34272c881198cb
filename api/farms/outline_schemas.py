"""Outlines, and the preview of a map file's import."""

from typing import Any, Literal, Self
from uuid import UUID

from pydantic import Field, model_validator

from api.http.fields import Input, Line, NoteOut, Number, Output
from evaluation.outlines.geometry import as_geojson, make_shape, polygons_of
from evaluation.outlines.problems import MAX_OUTLINES, OutlineError

_Polygon = list[list[list[Number]]]

Action = Literal["new", "added", "replaced", "same", "skipped"]


class OutlineIn(Input):
    """A GeoJSON Polygon or MultiPolygon, in longitude and latitude."""

    type: Literal["Polygon", "MultiPolygon"]
    coordinates: _Polygon | list[_Polygon]

    @model_validator(mode="after")
    def _encloses_ground(self) -> Self:
        try:
            shape, _ = make_shape(polygons_of(dict(self)), "outline")
        except OutlineError as error:
            raise ValueError(error.message) from None
        geometry = as_geojson(shape)
        self.type, self.coordinates = geometry["type"], geometry["coordinates"]
        return self


class OutlineOut(Output):
    """A GeoJSON geometry, in longitude and latitude."""

    type: Literal["Polygon", "MultiPolygon"]
    coordinates: list[Any]


class OutlineOptions(Input):
    """What is left out is worked out from the file."""

    names_from: Line | None = None
    stations_from: Line | None = Field(None, description='A field, or "none".')
    blocks: dict[Line, UUID | Literal["new", "skip"]] = Field(
        default_factory=dict,
        max_length=MAX_OUTLINES,
        description="By an outline's name: the block to give it to, a new block, or none.",
    )


class FieldOut(Output):
    """A property or a level of folders, with how many values it has and the first few."""

    field: str
    count: int
    examples: list[str]


class PlannedOutlineOut(Output):
    """One outline of the file, and the block and station that it will have.

    `action` is `new` for a new block, `added` or `replaced` for one that had no outline or another,
    `same` when that is stored already, and `skipped`. With `fills_area`, the block takes `area_ha`.
    """

    name: str
    area_ha: float
    action: Action
    block_id: UUID | None
    block_name: str | None
    station: str | None
    fills_area: bool


class OutlineImportOut(Output):
    """What a map file would do, or has done. `unmatched_blocks` are left with no outline."""

    outlines: list[PlannedOutlineOut]
    names_from: str | None
    stations_from: str | None
    fields: list[FieldOut]
    new_stations: list[str]
    unmatched_blocks: list[str]
    warnings: list[NoteOut]
