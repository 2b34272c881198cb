"""The catches that an evaluator would have made in a block with a given story."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from api.demo.stories import EMITTERS, Story
from evaluation.field.arrays import Floats
from evaluation.hydraulics import LateralSetup, expected_at

POSITIONS = ("first", "1/3", "2/3", "last")
SPACING_M = 0.5
DIAMETER_MM = 13.8

_CATCH_S = 120
_SHARE_ALONG = np.array([0.1, 0.4, 1.1, 2.4])
_PLUG_ORDER = ((1, 1), (3, 2), (0, 3))
# Each lateral starts a little further down the manifold.
_MANIFOLD = (1.0, 0.985, 0.975, 0.97)


@dataclass(frozen=True)
class Catches:
    """One visit, with its readings as the API takes them."""

    inlet_pressure_kpa: float
    readings: list[dict[str, Any]]


def simulate_season(story: Story, rng: np.random.Generator) -> list[Catches]:
    """Flows come from the lateral's hydraulics, the fault, manufacture and measuring error."""
    emitter = EMITTERS[story.emitter]
    lateral = LateralSetup(
        lateral_length_m=story.length_m,
        emitter_spacing_m=SPACING_M,
        lateral_diameter_mm=DIAMETER_MM,
        slope_pct=story.slope_pct,
        k=emitter["k"],
        k_pressure_unit="kpa",
        x=emitter["x"],
    )
    made = rng.normal(1, emitter["cvf_pct"] / 100, (4, 4))
    prone = rng.uniform(0.8, 1.2, (4, 4))
    season = []
    for visit, progress in enumerate(story.course):
        if (visit - 1, "replacement") in story.treatments:
            made = rng.normal(1, emitter["cvf_pct"] / 100, (4, 4))
        inlet_kpa = design_pressure_kpa(story) * rng.normal(1, story.pressure_swing)
        inlet_kpa *= 1 - progress * (story.fault == "filter")
        inlet_kpa *= 1 - story.supply_lost * (visit == len(story.course) - 1)
        clean = expected_at(lateral, POSITIONS, inlet_kpa)
        assert clean is not None
        pressure_kpa = np.outer(_MANIFOLD, clean.pressure_kpa)
        flow_l_h = (
            emitter["k"] * pressure_kpa ** emitter["x"] * made * _kept(story, progress, prone)
        )
        flow_l_h *= rng.normal(1, 0.006) * rng.normal(1, 0.012, (4, 4))
        readings = [
            {
                "lateral": POSITIONS[row],
                "emitter": POSITIONS[column],
                "volume_ml": float(round(float(flow) * _CATCH_S / 3.6)),
                "duration_s": float(_CATCH_S),
                "pressure_kpa": float(
                    round(float(pressure_kpa[row, column]) * rng.normal(1, 0.008))
                ),
            }
            for (row, column), flow in np.ndenumerate(flow_l_h)
        ]
        season.append(Catches(float(round(inlet_kpa)), readings))
    return season


def design_pressure_kpa(story: Story) -> float:
    """A little above the emitter's nominal pressure, to cover friction."""
    return 1.1 * float(EMITTERS[story.emitter]["nominal_pressure_kpa"]) // 1


def _kept(story: Story, progress: float, prone: Floats) -> Floats:
    """Each emitter's flow as a share of what it gives when clean."""
    kept = np.ones((4, 4))
    if story.fault == "plugs":
        for place in _PLUG_ORDER[: int(progress)]:
            kept[place] = 0
    elif story.fault == "even":
        kept -= progress * prone
    elif story.fault == "ends":
        kept -= progress * prone * _SHARE_ALONG
    elif story.fault == "wear":
        kept += progress * prone**2
    return kept
