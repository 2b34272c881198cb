"""A meter's records as they are sent, and a block's runs as they are shown."""

import datetime as dt
from typing import Annotated, Any, Literal, Self
from uuid import UUID

from pydantic import BeforeValidator, Field, model_validator

from api.http.fields import Input, Line, Name, NoteOut, Number, Output
from api.sheets.schemas import SheetProblemOut
from evaluation.meters.records import BOUNDS, FIRST_YEAR, LAST_YEAR
from evaluation.meters.terms import Basis, Signal
from evaluation.sheets import SheetOptions
from evaluation.sheets.options import DateOrder, DecimalMark

MOST_RECORDS = 10_000


def _written(value: Any) -> Any:
    if not isinstance(value, str) or "-" not in value[1:]:
        raise ValueError("must be a date and time such as 2025-03-01T08:30:00Z")
    return f"{value}T12:00" if len(value) == len("2025-03-01") else value


def _measure(name: str, words: str) -> Any:
    return Field(None, ge=0, le=BOUNDS[name], description=words)


class MeterRecordIn(Input):
    """A run (`duration_s` with `volume_m3`), the meter's total, or a spot flow."""

    block: Name | None = Field(None, description="The block's name, present or former.")
    block_id: UUID | None = None
    at: Annotated[dt.datetime, BeforeValidator(_written)] = Field(
        description="When the run began or the meter was read. With no offset, the farm's time."
    )
    duration_s: Number | None = _measure("duration_s", "With a total: run since the one before.")
    volume_m3: Number | None = _measure("volume_m3", "The water of one run.")
    total_m3: Number | None = _measure("total_m3", "What the meter's counter shows.")
    flow_m3_h: Number | None = _measure("flow_m3_h", "The flow at that moment, or of that run.")
    pressure_kpa: Number | None = _measure("pressure_kpa", "At the block, while it runs.")

    @model_validator(mode="after")
    def _is_a_record(self) -> Self:
        if (self.block is None) == (self.block_id is None):
            raise ValueError("needs either block or block_id")
        if self.volume_m3 is None and self.total_m3 is None and self.flow_m3_h is None:
            raise ValueError("needs volume_m3, total_m3 or flow_m3_h")
        if not FIRST_YEAR <= self.at.year < LAST_YEAR:
            raise ValueError(f"the year must be from {FIRST_YEAR} on: check the sender's clock")
        return self


class MeterRecordsIn(Input):
    records: list[MeterRecordIn] = Field(min_length=1, max_length=MOST_RECORDS)


class MeterRecordsOut(Output):
    """Every record sent is stored. `new` of them were not there before."""

    received: int
    new: int


class MeterImportOptions(Input):
    """Answers to what a log leaves unclear. They are the options of `dripwatch meters`."""

    columns: dict[Line, Line] = Field(default_factory=dict, max_length=1000)
    units: list[Line] = Field(default_factory=list, max_length=20)
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    sheets: list[Line] = Field(default_factory=list, max_length=1000)
    encoding: Line | None = None
    block: Name | None = None

    def for_reader(self) -> SheetOptions:
        lists: dict[str, Any] = {"units": tuple(self.units), "sheets": tuple(self.sheets)}
        return SheetOptions(**self.model_dump() | lists)


class LoggedBlockOut(Output):
    """What a log holds of one block. `is_new` says that the farm has no block of that name."""

    name: str
    is_new: bool
    station: str | None
    record_count: int
    new_count: int
    first_day: dt.date
    last_day: dt.date
    run_count: int | None = Field(description="Only a preview counts the runs.")
    typical_flow_m3_h: float | None


class MeterImportOutcomeOut(Output):
    """`id` is null for a preview, and for a file that added nothing."""

    id: UUID | None
    blocks: list[LoggedBlockOut]
    new_count: int
    warnings: list[SheetProblemOut]


class MeterImportOut(Output):
    id: UUID
    name: str
    record_count: int
    imported_by: str
    imported_at: dt.datetime
    undone: bool


class MeterRunOut(Output):
    """A run. `signal` is what was known at the end of its day."""

    started_at: dt.datetime
    duration_s: float | None
    volume_m3: float | None
    flow_m3_h: float | None
    pressure_kpa: float | None
    source: Literal["run", "totals", "spot"]
    relative_flow_pct: float | None
    signal: Signal | None


class MeterDayOut(Output):
    """A day on which water ran. `hours_run` counts from the first of the days that are listed."""

    day: dt.date
    relative_flow_pct: float | None
    hours_run: float
    signal: Signal | None


class WaterAppliedOut(Output):
    """The water of the days from `first_day` to `last_day`. The depth needs the block's area."""

    first_day: dt.date
    last_day: dt.date
    water_m3: float
    depth_mm: float | None
    hours: float


class MeterOut(Output):
    """A block's meter. With no records, `finding` is null and the lists are empty.

    `comparison` says what it suggests that the meter and the catches disagree. `removed_days`
    counts the days whose records were set aside.
    """

    signal: Signal | None
    since: dt.date | None
    change_pct: float | None
    basis: Basis
    relative_flow_pct: float | None
    noise_pct: float | None
    last_run_on: dt.date | None
    finding: NoteOut | None
    next_step: NoteOut | None
    comparison: NoteOut | None
    baseline_from: dt.date | None
    removed_days: int
    total: WaterAppliedOut | None
    months: list[WaterAppliedOut]
    days: list[MeterDayOut]
    runs: list[MeterRunOut] = Field(description="The latest first.")


class MeterBaselineIn(Input):
    baseline_from: dt.date | None = Field(description="Null goes back to the block's first runs.")


class MeterDaysIn(Input):
    """Some days in UTC, the first and the last included."""

    first_day: dt.date = dt.date.min
    last_day: dt.date = dt.date.max
