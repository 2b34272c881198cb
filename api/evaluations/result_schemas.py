"""An evaluation's figures: the compact result, the full analysis, and the class tables."""

from api.http.fields import Output
from api.http.mirrors import mirrors
from evaluation.field import ClassTable, ClassTables, Details, Result
from evaluation.field.classes import Tone
from evaluation.field.details import EmitterFlow, LineFigures
from evaluation.field.overlay import AdequacyOverlay, OverlayPoint
from evaluation.field.result import Classes, CoefficientInterval, Intervals
from evaluation.field.run_time import CurvePoint, Schedule, SweepPoint
from evaluation.field.variation import Variation


@mirrors(Classes)
class ClassesOut(Output): ...


@mirrors(
    CoefficientInterval,
    more_emitters="About how many more would settle the class: 0 if settled, null if too many.",
    walk_by_emitters="How many emitters to walk by, counting plugs, when that is what is missing.",
)
class IntervalOut(Output):
    """An approximate 95 % interval, and the classes at its ends."""


@mirrors(Intervals, cud="For the whole block: it lies around `block_cud_pct`.")
class IntervalsOut(Output): ...


@mirrors(
    Result,
    n="Emitters measured, repeats counted once.",
    block_cud_pct="The whole block's CUD, from the catches and the walk-by count.",
    extra_water_pct="Extra water and run time for the lowest quarter to get the need.",
    required_l="As given, or the mean applied in the run time.",
    run_time_h="As given, or when the mean meets the need.",
)
class ResultOut(Output):
    """Unrounded figures. An undefined figure is null, and a warning says why."""


@mirrors(ClassTables)
class ChosenTablesOut(Output):
    """The id of the class table used for each coefficient."""


@mirrors(EmitterFlow, relative_pct="As a share of the evaluation's mean flow.")
class EmitterFlowOut(Output):
    """One emitter, with its repeats averaged."""


@mirrors(LineFigures, along="From 0 (first) to 1 (last).")
class LineFiguresOut(Output):
    """The emitters of one lateral, or those at one position on every lateral."""


@mirrors(CurvePoint, supply_pct="As a share of the required volume.")
class CurvePointOut(Output):
    """`area_pct` of the emitters deliver at least this much."""


@mirrors(SweepPoint, required_pct="As a share of the evaluation's required volume.")
class SweepPointOut(Output):
    """The figures for another required volume, with the applied volumes unchanged."""


@mirrors(
    Schedule,
    extra_water_l="For each emitter, in one irrigation.",
    extra_water_m3="For the block, in one irrigation.",
)
class ScheduleOut(Output):
    """The run time that waters a share of the area in full.

    Extra water is counted from the run time in which the mean just meets the need.
    """


@mirrors(
    Variation,
    lateral="Null for the whole block.",
    flow_variation_over_max_pct="100·(qmax − qmin)/qmax.",
    flow_variation_over_min_pct="100·(qmax/qmin − 1). Null when an emitter is plugged.",
    head_variation_pct="100·(Hmax − Hmin)/Hmax. Null without two different pressures.",
    from_head_over_max_pct="What these heads alone would cause. Needs the emitter's exponent.",
)
class VariationOut(Output):
    """The range of the measured flows and heads."""


@mirrors(Details, variation="The block's, and then each lateral's.")
class DetailsOut(Output): ...


@mirrors(OverlayPoint)
class OverlayPointOut(Output):
    """In each evaluation, `area_pct` of the emitters deliver at least this share of its need."""


@mirrors(AdequacyOverlay, points="Empty when either evaluation has no curve.")
class AdequacyOverlayOut(Output): ...


@mirrors(ClassTable)
class _ClassTableFields(Output): ...


class ClassTableOut(_ClassTableFields):
    """Classes from best to worst, and the cuts between them. A band includes its lower bound."""

    tones: list[Tone]
    default: bool


class ClassTablesOut(Output):
    tables: list[ClassTableOut]
