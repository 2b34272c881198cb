"""The limit on flow variation that sets a lateral's length, and what a method answers."""

from dataclasses import dataclass
from typing import Literal

from evaluation.hydraulics.quantities import require_within

Definition = Literal["over-min", "over-max"]
HeadAt = Literal["inlet", "end"]

# Searches give up here: nobody lays a lateral of more emitters.
MAX_SEARCHED_EMITTERS = 10_000


@dataclass(frozen=True)
class VariationLimit:
    """A limit on qmax/qmin − 1 ("over-min") or on (qmax − qmin)/qmax ("over-max").

    >>> round(VariationLimit(10, "over-max").over_min, 4)
    0.1111
    """

    pct: float = 10.0
    definition: Definition = "over-min"

    def __post_init__(self) -> None:
        require_within("flow variation (%)", self.pct, 0.1, 60)

    @property
    def over_min(self) -> float:
        share = self.pct / 100
        return share if self.definition == "over-min" else share / (1 - share)

    @property
    def over_max(self) -> float:
        return self.over_min / (1 + self.over_min)
