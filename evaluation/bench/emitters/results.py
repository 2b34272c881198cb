"""What an emitter bench test finds. Pressures are in the sheet's own unit unless named in kPa."""

from dataclasses import dataclass
from typing import Literal

from evaluation.bench.regression import Interval
from evaluation.notes import Note
from evaluation.units import PressureUnit

EmitterKind = Literal["dripper", "tape", "microsprinkler"]
EmitterState = Literal["flowing", "clogged", "plugged"]
Regime = Literal["compensating", "partly_compensating", "turbulent", "transitional", "laminar"]


@dataclass(frozen=True)
class PressureStep:
    """The emitters at one pressure. What needs two emitters, or some flow, can be None."""

    pressure: float
    pressure_kpa: float
    n: int
    plugged: int
    mean_flow_l_h: float
    sd_l_h: float | None
    fitted_flow_l_h: float | None
    cvf_pct: float | None
    cuc_pct: float | None
    cud_pct: float | None
    cue_pct: float | None
    classes: dict[str, str]


@dataclass(frozen=True)
class Hysteresis:
    """Falling against rising pressure. `p_value` is a t test, paired where emitters are named."""

    pressure: float
    rising_flow_l_h: float
    falling_flow_l_h: float
    difference_pct: float | None
    p_value: float | None


@dataclass(frozen=True)
class CatalogueCheck:
    """The flow found against the maker's. Between tested pressures it is read off the curve."""

    pressure: float
    catalogue_flow_l_h: float
    flow_l_h: float
    deviation_pct: float
    from_curve: bool


@dataclass(frozen=True)
class IsoCheck:
    """The two limits of ISO 9261, at the nominal pressure or, without one, over all pressures."""

    cv_pct: float | None
    cv_passes: bool | None
    deviation_pct: float | None
    mean_passes: bool | None


@dataclass(frozen=True)
class SampleAdvice:
    """Emitters tested, those that ABNT 1986 asks for, and those that fix the mean within 2 %."""

    tested: int
    recommended: int
    needed_for_mean: int | None
    cvf_interval_pct: Interval | None


@dataclass(frozen=True)
class EmitterSpec:
    """An emitter as a farm's emitter models store it. What is not known is None."""

    kind: EmitterKind
    k: float | None = None
    k_pressure_unit: PressureUnit = "kpa"
    x: float | None = None
    nominal_flow_l_h: float | None = None
    nominal_pressure_kpa: float | None = None
    cvf_pct: float | None = None
    compensating: bool | None = None
    compensating_min_kpa: float | None = None
    compensating_max_kpa: float | None = None
    kl: float | None = None
    inner_diameter_mm: float | None = None
    spacing_m: float | None = None


@dataclass(frozen=True)
class EmitterCurve:
    """One test, after `hours` of use. k and x are None with fewer than two pressures."""

    hours: float | None
    k: float | None
    x: float | None
    r2: float | None
    pressure_unit: PressureUnit
    k_interval: Interval | None
    x_interval: Interval | None
    worst_residual_pct: float | None
    poor_fit: bool
    regime: Regime | None
    mean_cvf_pct: float | None
    cvf_classes: dict[str, str]
    iso_9261: IsoCheck
    sample: SampleAdvice
    pressures: list[PressureStep]
    hysteresis: list[Hysteresis]
    catalogue: list[CatalogueCheck]
    emitter_model: EmitterSpec
    finding: Note
    warnings: list[Note]


@dataclass(frozen=True)
class AgedFlow:
    hours: float | None
    mean_flow_l_h: float
    relative_flow_pct: float | None
    letters: str | None
    cuc_pct: float | None
    cud_pct: float | None
    cue_pct: float | None


@dataclass(frozen=True)
class AgedEmitter:
    """One emitter in one test. Its state is None without a flow, or a first flow to compare."""

    hours: float | None
    flow_l_h: float | None
    relative_flow_pct: float | None
    state: EmitterState | None


@dataclass(frozen=True)
class EmitterHistory:
    """One emitter at one pressure, with an item for each of the tests compared."""

    emitter: str
    tests: list[AgedEmitter]


@dataclass(frozen=True)
class UseComparison:
    """The tests compared at one pressure. Means that share a letter do not differ at 5 %."""

    pressure: float
    f: float | None
    p_value: float | None
    tests: list[AgedFlow]
    emitters: list[EmitterHistory]


@dataclass(frozen=True)
class EmitterTest:
    curves: list[EmitterCurve]
    use: list[UseComparison]
    use_finding: Note | None
    warnings: list[Note]
    emitters_pressure: float | None = None
    """The pressure in `use` that `emitters_finding` is about."""
    emitters_finding: Note | None = None
