"""What goes into an evaluation besides its readings, and what comes out."""

import math
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from evaluation.errors import InputError
from evaluation.field.classes import ClassName, ClassTables
from evaluation.field.plans import PLAN_NAMES, PlanName
from evaluation.notes import Note

Basis = Literal["run_time", "required_volume", "mean_applied"]
"""What adequacy rests on: both volumes known; the block run until its mean meets the required
volume; or, with no required volume, the mean applied volume taken as the need."""

_POSITIVE = ("required_l", "run_time_h", "emitter_spacing_m", "lateral_spacing_m", "area_ha")


@dataclass(frozen=True, slots=True, kw_only=True)
class Conditions:
    """What is known about a block and a visit. All of it is optional."""

    required_l: float | None = None
    """The volume each emitter should deliver in one irrigation."""
    run_time_h: float | None = None
    emitter_spacing_m: float | None = None
    lateral_spacing_m: float | None = None
    area_ha: float | None = None
    water_temperature_c: float | None = None
    plan: PlanName | None = None
    walk_by_plugged: int | None = None
    walk_by_inspected: int | None = None
    exponent: float | None = None
    """The emitters' x in q = k·H^x, for the flow variation that the measured heads explain."""
    tables: ClassTables = field(default_factory=ClassTables)

    def __post_init__(self) -> None:
        for name in _POSITIVE:
            value = getattr(self, name)
            if value is not None and not 0 < value < math.inf:
                raise InputError("must be a finite number above zero", place=name)
        if self.exponent is not None and not math.isfinite(self.exponent):
            raise InputError("must be a finite number", place="exponent")
        if self.plan is not None and self.plan not in PLAN_NAMES:
            raise InputError(f"must be one of {', '.join(PLAN_NAMES)}", place="plan")
        plugged, inspected = self.walk_by_plugged, self.walk_by_inspected
        if plugged is not None and inspected is not None and not 0 <= plugged <= inspected:
            raise InputError("must be from zero to the number inspected", place="walk_by_plugged")

    @property
    def basis(self) -> Basis:
        if self.required_l is None:
            return "mean_applied"
        return "required_volume" if self.run_time_h is None else "run_time"

    @property
    def emitter_area_m2(self) -> float | None:
        """The ground that one emitter serves."""
        if self.emitter_spacing_m is None or self.lateral_spacing_m is None:
            return None
        return self.emitter_spacing_m * self.lateral_spacing_m or None


@dataclass(frozen=True)
class Classes:
    """The class of each coefficient, or None where it is undefined."""

    cvq: ClassName | None
    cuc: ClassName | None
    cud: ClassName | None
    cue: ClassName | None
    block_cud: ClassName | None = None


@dataclass(frozen=True)
class CoefficientInterval:
    """An approximate 95 % interval, and the classes at its ends."""

    low_pct: float
    high_pct: float
    low_class: ClassName
    high_class: ClassName
    more_emitters: int | None
    """About how many more would settle the class: 0 if it is settled, and None if more
    catches are no practical way to settle it."""
    walk_by_emitters: int | None = None
    """How many emitters to walk by, counting the plugged ones, when that is what is missing."""


@dataclass(frozen=True)
class Intervals:
    cuc: CoefficientInterval | None
    cud: CoefficientInterval | None
    """For the whole block: it lies around `block_cud_pct`."""
    cue: CoefficientInterval | None


@dataclass(frozen=True)
class Result:
    """One evaluation's figures, unrounded. An undefined figure is None, and a warning says why."""

    n: int
    """Emitters measured, repeats counted once."""
    plugged: int
    mean_flow_l_h: float | None
    min_flow_l_h: float | None
    max_flow_l_h: float | None
    cvq_pct: float | None
    cuc_pct: float | None
    cud_pct: float | None
    cue_pct: float | None
    cuh_pct: float | None
    cua_pct: float | None
    adequate_area_pct: float | None
    adequate_area_normal_pct: float | None
    ea_pct: float | None
    es_pct: float | None
    percolation_pct: float | None
    extra_water_pct: float | None
    """Extra water and run time for the lowest quarter to get the need, 100·(100/CUD − 1)."""
    application_rate_mm_h: float | None
    required_l: float | None
    """As given, or else the mean applied in the run time."""
    run_time_h: float | None
    """As given, or else the time in which the mean meets the required volume."""
    basis: Basis
    plan: PlanName
    classes: Classes
    intervals: Intervals
    finding: Note
    remarks: tuple[Note, ...]
    """What qualifies the finding: an unsettled class, the walk-by count, the basis."""
    warnings: tuple[Note, ...]
    """What to check in the readings, and why any figure is undefined."""
    block_cud_pct: float | None = None
    """The whole block's CUD, from the catches and the walk-by count. `cud_pct` is the catches'."""

    def interval(self, figure: str) -> CoefficientInterval | None:
        """The interval to show beside one of `PERCENT_FIGURES`."""
        spans = {
            "block_cud": self.intervals.cud,
            "cuc": self.intervals.cuc,
            "cue": self.intervals.cue,
        }
        return spans.get(figure)

    def as_json(self) -> dict[str, Any]:
        """Plain values, with each note worded in English."""
        return {name: plain(value) for name, value in vars(self).items()}


RESULT_FIELDS = tuple(each.name for each in fields(Result))
NUMBERS = tuple(each.name for each in fields(Result) if each.type == float | None)
"""The fields of a result that are computed as arrays, by `compute_figures`."""

_SHOWN_FIRST = ("cud", "cuc", "cue", "cvq")
_PERCENTS = [name.removesuffix("_pct") for name in NUMBERS if name.endswith("_pct")]
PERCENT_FIGURES = tuple(dict.fromkeys([*_SHOWN_FIRST, *_PERCENTS]))
"""In the order they are exported. Each is a result's `<name>_pct`, and has a name, a short name and
a formula among the `field` messages."""
TABLED_FIGURES = tuple(dict.fromkeys(["block_cud", *PERCENT_FIGURES]))
"""The same for a table of one evaluation, which leads with the whole block."""


def plain(value: Any) -> Any:
    """A result, or any part of one, as the values that JSON holds. Notes are worded in English."""
    if value is None or isinstance(value, float | int | str):
        return value
    if isinstance(value, Note):
        return value.as_json()
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return {name: plain(getattr(value, name)) for name in value.__dataclass_fields__}
