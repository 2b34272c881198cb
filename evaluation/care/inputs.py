"""What a treatment plan is made from. Unknown is None, and is asked for rather than assumed."""

import datetime
from dataclasses import dataclass, field

from evaluation.care.terms import ProductKind, Regime
from evaluation.field_notes import Deposit
from evaluation.hydraulics import LateralSetup
from evaluation.verdict.decision import Verdict
from evaluation.water import WaterAnalysis


@dataclass(frozen=True)
class Product:
    """A chemical that the farm keeps."""

    name: str
    kind: ProductKind
    strength_pct: float


@dataclass(frozen=True)
class Choices:
    """What only the farm can say.

    `flow_m3_h` is read from a meter with the block running alone. `mains_min` is the time that
    water takes from the injector to the farthest lateral. `injector_l_h` is for an injector whose
    rate is fixed. `titration_ml` of the acid brought `bucket_l` of the water to `target_ph`.
    """

    flow_m3_h: float | None = None
    mains_min: float | None = None
    injector_l_h: float | None = None
    regime: Regime | None = None
    dose_mg_l: float | None = None
    chlorine_min: float | None = None
    target_ph: float | None = None
    bucket_l: float | None = None
    titration_ml: float | None = None
    acid_min: float | None = None


@dataclass(frozen=True)
class Situation:
    """A block as its records and its last visit show it.

    `mean_flow_l_h` is that visit's mean catch. `filter_losses_kpa` has each visit's loss across
    the filter, the last visit's last.
    """

    lateral: LateralSetup = field(default_factory=LateralSetup)
    emitters: float | None = None
    compensating: bool | None = None
    inlet_pressure_kpa: float | None = None
    water: WaterAnalysis = field(default_factory=WaterAnalysis)
    wastewater: bool = False
    verdict: Verdict | None = None
    visited_on: datetime.date | None = None
    mean_flow_l_h: float | None = None
    deposit: Deposit | None = None
    filter_losses_kpa: tuple[float | None, ...] = ()
