"""An evaluation's figures: the compact result, the full analysis, and the class tables."""

from typing import Literal, Self

from pydantic import Field

from api.http.fields import NoteOut, Output
from evaluation.field import PlanName, Result
from evaluation.field.classes import Figure, Tone
from evaluation.field.details import Status
from evaluation.field.result import Basis

ClassName = Literal[
    "excellent",
    "very_good",
    "good",
    "average",
    "fair",
    "marginal",
    "deficient",
    "poor",
    "very_poor",
    "unacceptable",
]


class ClassesOut(Output):
    cvq: ClassName | None
    cuc: ClassName | None
    cud: ClassName | None
    cue: ClassName | None


class IntervalOut(Output):
    """An approximate 95 % interval, and the classes at its ends."""

    low_pct: float
    high_pct: float
    low_class: ClassName
    high_class: ClassName
    more_emitters: int | None = Field(
        description="About how many more would settle the class: 0 if settled, null past 1000."
    )


class IntervalsOut(Output):
    cuc: IntervalOut | None
    cud: IntervalOut | None
    cue: IntervalOut | None


class ResultOut(Output):
    """Unrounded figures. An undefined figure is null, and a warning says why."""

    n: int = Field(description="Emitters measured, repeats counted once.")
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
    extra_water_pct: float | None = Field(
        description="Extra water and run time for the lowest quarter to get the need."
    )
    application_rate_mm_h: float | None
    required_l: float | None = Field(description="As given, or the mean applied in the run time.")
    run_time_h: float | None = Field(description="As given, or when the mean meets the need.")
    basis: Basis
    plan: PlanName
    classes: ClassesOut
    intervals: IntervalsOut
    finding: NoteOut
    remarks: list[NoteOut]
    warnings: list[NoteOut]

    @classmethod
    def of(cls, result: Result) -> Self:
        return cls.model_validate(result)


class ChosenTablesOut(Output):
    """The id of the class table used for each coefficient."""

    cvq: str
    cuc: str
    cud: str
    cue: str


class EmitterFlowOut(Output):
    """One emitter, with its repeats averaged."""

    lateral: str | None
    emitter: str | None
    flow_l_h: float | None
    relative_pct: float | None = Field(description="As a share of the evaluation's mean flow.")
    pressure_kpa: float | None
    repeats: int
    status: Status


class LineFiguresOut(Output):
    """The emitters of one lateral, or those at one position on every lateral."""

    position: str
    along: float = Field(description="From 0 (first) to 1 (last).")
    n: int
    relative_pct: float | None
    mean_flow_l_h: float | None
    cvq_pct: float | None
    cuc_pct: float | None
    cud_pct: float | None
    cue_pct: float | None


class CurvePointOut(Output):
    """`area_pct` of the emitters deliver at least this much."""

    area_pct: float
    supply_pct: float = Field(description="As a share of the required volume.")
    volume_l: float | None


class SweepPointOut(Output):
    """The figures for another required volume, with the applied volumes unchanged."""

    required_pct: float = Field(description="As a share of the evaluation's required volume.")
    required_l: float | None
    adequate_area_pct: float
    ea_pct: float
    es_pct: float
    percolation_pct: float


class ScheduleOut(Output):
    """The run time that waters a share of the area in full.

    Extra water is counted from the run time in which the mean just meets the need.
    """

    adequacy_pct: float
    run_time_h: float | None
    extra_water_pct: float | None
    extra_water_l: float | None = Field(description="For each emitter, in one irrigation.")
    extra_water_m3: float | None = Field(description="For the block, in one irrigation.")
    ea_pct: float | None
    normal_run_time_h: float | None
    normal_extra_water_pct: float | None
    finding: NoteOut


class DetailsOut(Output):
    result: ResultOut
    tables: ChosenTablesOut
    emitters: list[EmitterFlowOut]
    laterals: list[LineFiguresOut]
    positions: list[LineFiguresOut]
    curve: list[CurvePointOut]
    sweep: list[SweepPointOut]
    schedule: ScheduleOut | None


class ClassTableOut(Output):
    """Classes from best to worst, and the cuts between them. A band includes its lower bound."""

    id: str
    figure: Figure
    source: str
    cuts_pct: list[float]
    classes: list[ClassName]
    tones: list[Tone]
    default: bool


class ClassTablesOut(Output):
    tables: list[ClassTableOut]
