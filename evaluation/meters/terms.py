"""What a block's meter says, as it is stored and sent."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import Literal

Signal = Literal["falling", "rising", "supply"]
Basis = Literal["gauge", "station", "alone"]
"""What shows the supply: the block's gauge, its station's other blocks, or nothing."""


@dataclass(frozen=True)
class MeterState:
    """How a block's meter stands after its latest run.

    `change_pct` is the change behind the signal: of the block's flow, or for `supply`, of its
    pressure or of the other blocks' flow. `relative_flow_pct` is the latest runs' flow against the
    early ones, and `noise_pct` the standard deviation of one day's; both are None until there are
    enough runs. `treated_on` is set while too few runs have followed a treatment to judge it.
    """

    signal: Signal | None = None
    since: dt.date | None = None
    change_pct: float | None = None
    basis: Basis = "alone"
    relative_flow_pct: float | None = None
    noise_pct: float | None = None
    last_run_on: dt.date | None = None
    treated_on: dt.date | None = None

    def ran(self, day: dt.date) -> "MeterState":
        return replace(self, last_run_on=day)

    def treated(self, day: dt.date) -> "MeterState":
        return replace(self, treated_on=day)
