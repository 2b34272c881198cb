"""What a lateral is made of: its emitters, its pipe and the ground it lies on."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from evaluation.errors import InputError
from evaluation.field.readings import DEFAULT_WATER_TEMPERATURE_C
from evaluation.hydraulics.friction import Blasius, Gradient, LossLaw
from evaluation.hydraulics.quantities import (
    GRAVITY_M_S2,
    IN_METRES,
    require_within,
    velocity_per_flow,
    viscosity_m2_s,
)
from evaluation.notes import Note

MAX_HEAD_M = 300.0
# Under a centimetre of head an emitter is taken as dry.
MIN_HEAD_M = 0.01
COMPENSATING_EXPONENT = 0.2
"""ISO 9261 calls an emitter compensating when its x is at most this."""


class ImpossibleLateral(InputError):
    """A question about a lateral that has no answer. `note` gives the reason in any language."""

    def __init__(self, note: Note) -> None:
        super().__init__(note.text(units=IN_METRES))
        self.note = note


@dataclass(frozen=True)
class Emitter:
    """An emitter that gives q = k·H^x, with q in L/h and H in metres.

    A compensating emitter keeps to that curve only from `min_head_m` to `max_head_m`. Outside,
    its membrane no longer regulates, and it is treated as an orifice that starts from the
    nearer end of the range.

    >>> round(Emitter(k=2.0, x=0.0, min_head_m=5.0).flow_l_h(1.25), 3)
    1.0
    """

    k: float
    x: float
    min_head_m: float | None = None
    max_head_m: float | None = None

    def __post_init__(self) -> None:
        require_within("x", self.x, -0.5, 1.5)
        require_within("k (L/h at 1 m)", self.k, 1e-4, 5_000)
        for head_m in (self.min_head_m, self.max_head_m):
            if head_m is not None:
                require_within("compensating range (m)", head_m, MIN_HEAD_M, MAX_HEAD_M)
        if self.min_head_m and self.max_head_m and self.min_head_m >= self.max_head_m:
            raise InputError("must start below its end", place="compensating range")

    def flow_l_h(self, head_m: float) -> float:
        if head_m <= 0:
            return 0.0
        if self.min_head_m is not None and head_m < self.min_head_m:
            edge_m = self.min_head_m
        elif self.max_head_m is not None and head_m > self.max_head_m:
            edge_m = self.max_head_m
        else:
            return self.k * math.pow(head_m, self.x)
        return self.k * math.pow(edge_m, self.x) * math.sqrt(head_m / edge_m)

    def regulates(self, low_m: float, high_m: float) -> bool:
        """Whether all heads from low to high lie in the compensating range, if there is one."""
        return low_m >= (self.min_head_m or 0) and high_m <= (self.max_head_m or math.inf)


@dataclass(frozen=True)
class InsertionLoss:
    """Loss at one emitter's connector, hf = a·Q^b, in m for the L/h just upstream of it."""

    a: float
    b: float

    def __post_init__(self) -> None:
        require_within("insertion loss a", self.a, 1e-15, 1)
        require_within("insertion loss b", self.b, 1, 3.5)


@dataclass(frozen=True)
class Lateral:
    """A lateral of any length. Its first emitter is one spacing from the inlet.

    The slope is positive uphill. Each emitter costs KL·V²/2g, plus `insertion` if given.
    """

    emitter: Emitter
    spacing_m: float
    diameter_mm: float
    slope_pct: float = 0.0
    kl: float = 0.0
    insertion: InsertionLoss | None = None
    temperature_c: float = DEFAULT_WATER_TEMPERATURE_C
    law: LossLaw = field(default_factory=Blasius)

    def __post_init__(self) -> None:
        require_within("spacing (m)", self.spacing_m, 0.02, 50)
        require_within("diameter (mm)", self.diameter_mm, 2, 200)
        require_within("slope (%)", self.slope_pct, -100, 100)
        require_within("KL", self.kl, 0, 50)
        require_within("water temperature (°C)", self.temperature_c, 0, 60)

    @property
    def rise_m(self) -> float:
        """Height gained from one emitter to the next."""
        return self.spacing_m * self.slope_pct / 100

    def gradient(self) -> Gradient:
        """Friction in m/m, from the flow in L/h and the local head in m."""
        return self.law.gradient(self.diameter_mm, viscosity_m2_s(self.temperature_c))

    def local_loss(self) -> Callable[[float], float]:
        """Loss in m at one emitter, from the flow in L/h that arrives at it."""
        scale = self.kl * velocity_per_flow(self.diameter_mm) ** 2 / (2 * GRAVITY_M_S2)
        if self.insertion is None:
            return lambda flow_l_h: scale * flow_l_h * flow_l_h
        a, b = self.insertion.a, self.insertion.b
        return lambda flow_l_h: scale * flow_l_h * flow_l_h + a * math.pow(flow_l_h, b)


def require_head(name: str, head_m: float) -> None:
    require_within(f"{name} (m)", head_m, 0.05, MAX_HEAD_M)
