"""A lateral as the flat list of values that a command line or a form gives."""

from dataclasses import dataclass
from typing import Literal

from evaluation.errors import InputError
from evaluation.field.readings import DEFAULT_WATER_TEMPERATURE_C
from evaluation.hydraulics.friction import Blasius, FittedLoss, HazenWilliams, LossLaw, SwameeJain
from evaluation.hydraulics.lateral import Emitter, InsertionLoss, Lateral
from evaluation.hydraulics.quantities import convert_k, require_within
from evaluation.units import PressureUnit

Friction = Literal["blasius", "swamee-jain", "hazen-williams", "fitted"]


@dataclass(frozen=True, kw_only=True)
class LateralDescription:
    """Everything about a lateral but its length. Giving a law's constant chooses that law."""

    k: float
    x: float
    spacing_m: float
    diameter_mm: float
    k_pressure_unit: PressureUnit = "m"
    compensating_min_m: float | None = None
    compensating_max_m: float | None = None
    slope_pct: float = 0.0
    kl: float = 0.0
    insertion_a: float | None = None
    insertion_b: float | None = None
    temperature_c: float = DEFAULT_WATER_TEMPERATURE_C
    friction: Friction | None = None
    friction_a: float | None = None
    roughness_mm: float | None = None
    hazen_williams_c: float | None = None
    loss_a: float | None = None
    loss_m: float | None = None
    loss_n: float | None = None
    loss_e: float | None = None

    def build(self) -> Lateral:
        require_within("x", self.x, -0.5, 1.5)
        k = convert_k(self.k, self.x, self.k_pressure_unit, "m")
        return Lateral(
            Emitter(k, self.x, self.compensating_min_m, self.compensating_max_m),
            self.spacing_m,
            self.diameter_mm,
            slope_pct=self.slope_pct,
            kl=self.kl,
            insertion=self._insertion(),
            temperature_c=self.temperature_c,
            law=self._law(),
        )

    def _insertion(self) -> InsertionLoss | None:
        if self.insertion_a is None and self.insertion_b is None:
            return None
        if self.insertion_a is None or self.insertion_b is None:
            raise InputError("give both a and b", place="insertion loss")
        return InsertionLoss(self.insertion_a, self.insertion_b)

    def _chosen_law(self) -> Friction:
        constants: dict[Friction, tuple[float | None, ...]] = {
            "blasius": (self.friction_a,),
            "swamee-jain": (self.roughness_mm,),
            "hazen-williams": (self.hazen_williams_c,),
            "fitted": (self.loss_a, self.loss_m, self.loss_n, self.loss_e),
        }
        named = [
            name
            for name, values in constants.items()
            if name == self.friction or any(value is not None for value in values)
        ]
        if len(named) > 1:
            raise InputError(f"choose one law, not {' and '.join(named)}", place="friction")
        return named[0] if named else "blasius"

    def _law(self) -> LossLaw:
        chosen = self._chosen_law()
        if chosen == "fitted":
            if self.loss_a is None or self.loss_m is None:
                raise InputError("give at least a and m", place="fitted loss law")
            return FittedLoss(self.loss_a, self.loss_m, self.loss_n or 0.0, self.loss_e or 0.0)
        if chosen == "swamee-jain":
            return SwameeJain() if self.roughness_mm is None else SwameeJain(self.roughness_mm)
        if chosen == "hazen-williams":
            c = self.hazen_williams_c
            return HazenWilliams() if c is None else HazenWilliams(c)
        return Blasius() if self.friction_a is None else Blasius(self.friction_a)
