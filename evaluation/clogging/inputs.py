"""What a trend is made from: visits, the block's settings and its treatments."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from evaluation.errors import InputError
from evaluation.field.columns import ReadingColumns
from evaluation.field.readings import Reading
from evaluation.field_notes import Deposit

TreatmentKind = Literal["flush", "chlorine", "acid", "filter", "replacement", "other"]

EXPONENT_RANGE = (-0.5, 1.5)


@dataclass(frozen=True)
class Visit:
    """One evaluation of a block.

    `key` is the caller's name for it, handed back in the results. `expected_flow_l_h` has one
    value for each reading (NaN where unknown): what clean emitters would give there, from the
    lateral's hydraulics. Only its shape is used, and only where pressure was not measured.
    `volume_ml` has each catch's volume, for readings that come as columns and so lack it. `time`
    is the time of day. A visit dated after `recorded_on`, the day it was handed in, is set aside.
    `filter_loss_kpa` is the loss across the filter, and `flush_water` what an opened end held.
    """

    readings: Sequence[Reading] | ReadingColumns
    key: str | None = None
    date: datetime.date | None = None
    hours: float | None = None
    inlet_pressure_kpa: float | None = None
    water_temperature_c: float | None = None
    plugged_count: int | None = None
    inspected_count: int | None = None
    expected_flow_l_h: Sequence[float] | None = None
    measured_by: str | None = None
    volume_ml: Sequence[float] | None = None
    time: datetime.time | None = None
    recorded_on: datetime.date | None = None
    filter_loss_kpa: float | None = None
    flush_water: Deposit | None = None

    @property
    def is_dated_ahead(self) -> bool:
        """Whether the date lies in the future. A day's lead may be only a matter of time zones."""
        return bool(self.date and self.recorded_on and (self.date - self.recorded_on).days > 1)


@dataclass(frozen=True)
class Treatment:
    """An entry of the maintenance log. A `replacement` of the laterals starts a new baseline.

    On the day of a visit it counts as done after that visit, unless `hours` says otherwise.
    A replacement counts as done before it, with the same proviso: new laterals get measured.
    Where both have a `time` of day, that decides.
    """

    kind: TreatmentKind
    key: str | None = None
    date: datetime.date | None = None
    hours: float | None = None
    time: datetime.time | None = None


@dataclass(frozen=True)
class BlockSettings:
    """What is known about a block. Everything is optional.

    `exponent` is x in q = k·P^x. Without it, `compensating` narrows down what x can be.
    `baseline_key` names the visit that the manager picked as the baseline. Pressure counts as
    low under `low_pressure_pct` of `design_pressure_kpa` (at the inlet) or of the baseline's.
    `end_leeway` is the share of its expected flow that a clean lateral's end may still lack,
    for losses that the hydraulic model was not told about. `limit_pct` is the least relative flow,
    and `uniformity_limit_pct` the least CUD, at which the block is still in service.
    """

    exponent: float | None = None
    compensating: bool | None = None
    compensating_min_kpa: float | None = None
    nominal_flow_l_h: float | None = None
    nominal_pressure_kpa: float | None = None
    design_pressure_kpa: float | None = None
    cvf_pct: float | None = None
    emitters_per_lateral: int | None = None
    limit_pct: float = 75.0
    low_pressure_pct: float = 80.0
    baseline_key: str | None = None
    end_leeway: float = 0.0
    uniformity_limit_pct: float = 75.0

    def __post_init__(self) -> None:
        low, high = EXPONENT_RANGE
        if self.exponent is not None and not low <= self.exponent <= high:
            raise InputError(
                f"must be between {low} and {high}: near 0 for compensating emitters, near 0.5 "
                "for most others",
                place="exponent",
            )
        if not 0 < self.limit_pct < 100:
            raise InputError("must be above 0 and below 100 % of the baseline", place="limit_pct")
        if not 0 <= self.uniformity_limit_pct <= 100:
            raise InputError("must be from 0 to 100 %", place="uniformity_limit_pct")


@dataclass(frozen=True)
class History:
    """Everything about one block, for following several blocks in one call."""

    visits: Sequence[Visit]
    settings: BlockSettings = BlockSettings()
    treatments: Sequence[Treatment] = ()
