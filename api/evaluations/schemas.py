"""Evaluations, their revisions and their photos."""

from dataclasses import fields
from datetime import datetime
from functools import lru_cache
from typing import Annotated, Any, get_args
from uuid import UUID

from pydantic import AfterValidator, Field, PlainValidator, StrictInt
from typing_extensions import TypedDict

from api.evaluations.result_schemas import ResultOut
from api.http.fields import Count, Input, Line, Moment, Number, Output, Text
from api.http.mirrors import mirrors
from evaluation.errors import InputError
from evaluation.field import PlanName, Reading, parse_position, reading_flow_l_h
from evaluation.field.readings import MAX_FLOW_L_H, Method
from evaluation.field_notes import Deposit
from models.evaluations.content import CONTENT_FIELDS, Content
from models.evaluations.current import StoredEvaluation

MOST_READINGS = 10_000
# The work of testing a walk-by count against chance grows with the count.
MOST_PLUGGED = 100_000
DELIVERY_FIELDS = ("revision_id", "replaces", "device_time", "author")
"""The fields of an upload that say how it was sent. All others are its `Content`."""
_LEAST_AMOUNT = 1e-6
_LEAST_PRESSURE_KPA = 0.001
_parse_position = lru_cache(maxsize=1024)(parse_position)


def _position(value: Any) -> str:
    if not isinstance(value, str | int | float) or len(str(value)) > 40:
        raise ValueError("must be first, last, a fraction such as 1/3, or a number")
    try:
        return _parse_position(str(value))
    except InputError as error:
        raise ValueError(error.message) from None


def _measurable(amount: float) -> float:
    if 0 < amount < _LEAST_AMOUNT:
        raise ValueError("is too small to have been measured; a plugged emitter is 0")
    return amount


def _readable(pressure_kpa: float) -> float:
    if 0 < pressure_kpa < _LEAST_PRESSURE_KPA:
        raise ValueError("is too small to have been measured; no pressure is 0")
    return pressure_kpa


Pressure = Annotated[Number, Field(ge=0, le=5000), AfterValidator(_readable)]
Position = Annotated[str, PlainValidator(_position, json_schema_input_type=str | float)]


class ReadingIn(Input):
    """One catch, as it was measured. Zero is a plugged emitter; no amount is "not measured"."""

    lateral: Position | None = None
    emitter: Position | None = None
    repeat: StrictInt | None = Field(None, ge=0, le=MOST_READINGS)
    volume_ml: Annotated[Number, Field(ge=0, le=1e6), AfterValidator(_measurable)] | None = None
    duration_s: Number | None = Field(None, ge=0, le=7 * 86_400)
    mass_g: Annotated[Number, Field(ge=0, le=1e6), AfterValidator(_measurable)] | None = None
    tare_g: Number | None = Field(None, ge=0, le=1e6)
    flow_l_h: (
        Annotated[Number, Field(ge=0, le=MAX_FLOW_L_H), AfterValidator(_measurable)] | None
    ) = None
    pressure_kpa: Pressure | None = None
    method: Method | None = None
    tag: Line | None = Field(None, description="What marks this emitter, to find it again.")


_READING_TYPES = {field.name: get_args(field.type)[0] for field in fields(Reading)}
ReadingOut = TypedDict("ReadingOut", _READING_TYPES, total=False)  # type: ignore[misc]
ReadingOut.__doc__ = "A reading as it was sent, less its empty fields."


class EvaluationIn(Input):
    block_id: UUID
    readings: list[ReadingIn] = Field(min_length=1, max_length=MOST_READINGS)
    measured_at: Moment | None = None
    hours: Number | None = Field(None, ge=0, le=1e6, description="Cumulative operating hours.")
    plan: PlanName | None = None
    inlet_pressure_kpa: Pressure | None = None
    water_temperature_c: Number | None = Field(None, ge=0, le=60)
    plugged_count: StrictInt | None = Field(
        None, ge=0, le=MOST_PLUGGED, description="Seen plugged on a walk-by."
    )
    inspected_count: Count | None = Field(None, description="Looked at on that walk-by.")
    notes: Text | None = None
    measured_by: Line | None = None
    latitude: Number | None = Field(None, ge=-90, le=90)
    longitude: Number | None = Field(None, ge=-180, le=180)
    accuracy_m: Number | None = Field(None, ge=0, le=4e7)
    filter_inlet_kpa: Pressure | None = Field(None, description="Just before the filter.")
    filter_outlet_kpa: Pressure | None = Field(None, description="Just after the filter.")
    flush_water: Deposit | None = Field(None, description="What came out of an opened end.")

    revision_id: UUID | None = Field(None, description="Made by a client that works offline.")
    replaces: UUID | None = Field(None, description="The revision that this one corrects.")
    device_time: Moment | None = Field(None, description="The client's clock as it sends this.")
    author: Line | None = Field(
        None, description="Who made this revision, if someone else sends it. Both are kept."
    )

    def content(self) -> Content:
        """Return what is to be stored, refusing fields that cannot be right together."""
        if self.replaces is not None and self.replaces == self.revision_id:
            raise InputError("a revision cannot replace itself", place="replaces")
        if self.inspected_count is not None and (self.plugged_count or 0) > self.inspected_count:
            raise InputError("is more than the number inspected", place="plugged_count")
        readings = [
            {name: value for name, value in vars(reading).items() if value is not None}
            for reading in self.readings
        ]
        for index, reading in enumerate(readings):
            try:
                reading_flow_l_h(Reading(**reading), self.water_temperature_c)
            except InputError as error:
                raise InputError(error.message, f"readings[{index}].{error.place}") from None
        # Everything else goes in, so a field that `Content` lacks is an error and is not lost.
        values = {name: value for name, value in vars(self).items() if name not in DELIVERY_FIELDS}
        values["readings"] = readings
        return Content(**values)


class _Summary(Output):
    block_id: UUID
    measured_at: datetime | None = Field(description="As it was sent.")
    dated_at: datetime = Field(description="`measured_at`, repaired if `clock_suspect`.")
    received_at: datetime
    clock_suspect: bool
    hours: float | None
    measured_by: str | None
    author: str = Field(description="Who made this revision.")


@mirrors(Content, without={*_Summary.model_fields, "readings"} & set(CONTENT_FIELDS))
class _Circumstances(Output): ...


class _Details(_Circumstances):
    readings: list[ReadingOut]


class EvaluationState(Output):
    id: UUID
    revision_id: UUID = Field(description="The current revision.")
    conflict: bool = Field(description="Two edits of one revision await a manager.")
    removed: bool
    joined_into_id: UUID | None = Field(description="The evaluation that this is a part of.")


class VisitOut(_Details, _Summary, EvaluationState):
    """An evaluation without its figures."""


class EvaluationSummary(_Summary, EvaluationState):
    result: ResultOut


class EvaluationOut(VisitOut):
    result: ResultOut


class UploadOut(EvaluationOut):
    accepted_revision_id: UUID | None = Field(
        None,
        exclude_if=lambda value: value is None,
        description="The `revision_id` that was sent, if one was. It is now stored.",
    )


class RevisionOut(_Details, _Summary):
    id: UUID
    number: int = Field(description="In order of arrival, from 1.")
    replaces: UUID | None
    device_time: datetime | None
    sent_by: str | None = Field(description="Who sent it, if that was not its author.")
    current: bool
    open: bool = Field(description="Neither replaced nor set aside: one that may be kept.")
    set_aside: bool
    result: ResultOut


class SettleIn(Input):
    keep: UUID = Field(description="The revision that is right.")


class PhotoOut(Output):
    id: UUID
    evaluation_id: UUID
    media_type: str
    size_bytes: int
    author: str
    removed: bool
    received_at: datetime


def visit_fields(visit: StoredEvaluation) -> dict[str, Any]:
    """Return a visit as the fields of `VisitOut`."""
    return vars(visit.content) | vars(visit)
