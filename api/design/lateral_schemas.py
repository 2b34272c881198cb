"""Laterals: their description, profile and greatest length, and a visit against a clean one."""

from typing import Annotated

from pydantic import Field

from api.http.fields import Input, Number, Output
from api.http.mirrors import mirrors
from evaluation.hydraulics import Lateral, LateralComparison, LongestLaterals, Profile
from evaluation.hydraulics.christiansen import ChristiansenFactor
from evaluation.hydraulics.description import Friction, LateralDescription
from evaluation.hydraulics.flushing import FLUSH_OUTLET_HEAD_M, FLUSH_VELOCITY_M_S
from evaluation.hydraulics.lateral import MAX_HEAD_M, MIN_HEAD_M
from evaluation.hydraulics.length.limit import MAX_SEARCHED_EMITTERS, Definition, HeadAt
from evaluation.hydraulics.length.longest import MAX_CASES, Length, LongestCase
from evaluation.units import PressureUnit

Head = Annotated[Number, Field(ge=0.05, le=MAX_HEAD_M)]
RangeHead = Annotated[Number, Field(ge=MIN_HEAD_M, le=MAX_HEAD_M)]
Spacing = Annotated[Number, Field(ge=0.02, le=50)]
Slope = Annotated[Number, Field(ge=-100, le=100, description="Positive is uphill.")]
Percent = Annotated[Number, Field(ge=0, le=100)]
Emitters = Annotated[int, Field(strict=True, ge=1, le=MAX_SEARCHED_EMITTERS)]
FlowExponent = Annotated[Number, Field(ge=1, le=2.5)]


class LateralIn(Input):
    """A lateral of any length. Giving a law's constant chooses that law; the default is Blasius."""

    k: Number = Field(gt=0, le=100_000, description="Of q = k·H^x, for L/h.")
    x: Number = Field(ge=-0.5, le=1.5)
    k_pressure_unit: PressureUnit = "m"
    compensating_min_m: RangeHead | None = None
    compensating_max_m: RangeHead | None = None
    spacing_m: Spacing
    diameter_mm: Number = Field(ge=2, le=200, description="Inner diameter.")
    slope_pct: Slope = 0.0
    kl: Number = Field(0.0, ge=0, le=50, description="Local loss coefficient of one emitter.")
    insertion_a: Number | None = Field(None, gt=0, le=1, description="Of hf = a·Q^b (m, L/h).")
    insertion_b: Number | None = Field(None, ge=1, le=3.5)
    temperature_c: Number = Field(20.0, ge=0, le=60)
    friction: Friction | None = None
    friction_a: Number | None = Field(None, ge=0.1, le=2, description="Of f = a·Re^-0.25.")
    roughness_mm: Number | None = Field(None, ge=0, le=0.5, description="For Swamee-Jain.")
    hazen_williams_c: Number | None = Field(None, ge=50, le=200)
    loss_a: Number | None = Field(
        None, gt=0, le=1e6, description="Of J = a·Q^m/(D^n·H^e), for L/h, mm and m."
    )
    loss_m: FlowExponent | None = None
    loss_n: Number | None = Field(None, ge=0, le=8)
    loss_e: Number | None = Field(None, ge=-0.5, le=0.5)

    def build(self) -> Lateral:
        return LateralDescription(**self.model_dump()).build()


class ProfileIn(Input):
    """Give the head at the inlet or at the last emitter."""

    lateral: LateralIn
    emitters: Emitters
    inlet_head_m: Head | None = None
    end_head_m: Head | None = None
    cvf_pct: Percent | None = None
    emitters_per_plant: Number = Field(1.0, ge=1, le=1000)
    flush_velocity_m_s: Number = Field(FLUSH_VELOCITY_M_S, ge=0.05, le=3)
    flush_outlet_head_m: Number = Field(FLUSH_OUTLET_HEAD_M, ge=0, le=50)


@mirrors(
    Profile,
    flow_variation_over_min_pct="qmax/qmin − 1",
    flow_variation_over_max_pct="(qmax − qmin)/qmax",
)
class ProfileOut(Output):
    """`distance_m`, `head_m` and `flow_l_h` run from the first emitter to the last."""


class LongestIn(Input):
    """One case for every head, slope and spacing. The last two default to the lateral's own."""

    lateral: LateralIn
    heads_m: list[Head] = Field(min_length=1, max_length=MAX_CASES)
    head_at: HeadAt = "inlet"
    slopes_pct: list[Slope] = Field([], max_length=MAX_CASES)
    spacings_m: list[Spacing] = Field([], max_length=MAX_CASES)
    flow_variation_pct: Number = Field(10.0, ge=0.1, le=60)
    definition: Definition = Field(
        "over-min", description="over-min: qmax/qmin − 1. over-max: (qmax − qmin)/qmax."
    )
    cvf_pct: Percent | None = None
    cvq_pct: Percent | None = Field(None, description="The statistical limit, given directly.")


@mirrors(Length)
class LengthOut(Output):
    """One method's answer, or the reason why it has none."""


@mirrors(LongestCase)
class LongestCaseOut(Output): ...


@mirrors(LongestLaterals)
class LongestOut(Output): ...


class ChristiansenIn(Input):
    """For equal outlets give `m`, by default 1.75. For a real lateral give it and its end head."""

    outlets: list[Emitters] = Field(min_length=1, max_length=MAX_CASES)
    m: FlowExponent | None = None
    lateral: LateralIn | None = None
    end_head_m: Head | None = None


class ChristiansenOut(Output):
    factors: list[ChristiansenFactor]


@mirrors(LateralComparison)
class ExpectedOut(Output):
    """A visit against the block's clean lateral. With no verdict, `finding` says what it lacks."""
