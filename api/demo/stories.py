"""What happens in the demo farm. All of it is invented, and the equipment is no real product."""

from dataclasses import dataclass
from typing import Any, Literal

from evaluation.clogging import TreatmentKind

VISITS = 11
DAYS_APART = 14
COST_OF_WATER = {"irrigations_per_year": 180, "water_price_per_m3": 0.12, "currency": "$"}

EMITTERS: dict[str, dict[str, Any]] = {
    "plain": {
        "kind": "dripper",
        "k": 0.2,
        "x": 0.5,
        "nominal_flow_l_h": 2.0,
        "nominal_pressure_kpa": 100,
        "cvf_pct": 3.5,
        "compensating": False,
    },
    "compensating": {
        "kind": "dripper",
        "k": 1.72,
        "x": 0.03,
        "nominal_flow_l_h": 2.0,
        "nominal_pressure_kpa": 150,
        "cvf_pct": 3.0,
        "compensating": True,
        "compensating_min_kpa": 60,
        "compensating_max_kpa": 350,
    },
}

# Each source's analyses, by how many days ago they were sampled.
WATER: dict[str, dict[int, dict[str, float]]] = {
    "well": {
        120: {
            "suspended_solids_mg_l": 12,
            "ph": 8.2,
            "dissolved_solids_mg_l": 840,
            "iron_mg_l": 0.1,
            "manganese_mg_l": 0.03,
            "alkalinity_mg_l": 260,
            "ec_ds_m": 1.3,
            "sodium_mg_l": 115,
            "calcium_mg_l": 96,
            "magnesium_mg_l": 34,
        },
    },
    "reservoir": {
        130: {"suspended_solids_mg_l": 38, "ph": 6.9, "iron_mg_l": 0.15},
        25: {"suspended_solids_mg_l": 124, "ph": 7.3, "iron_mg_l": 0.4},
    },
    "effluent": {
        160: {"suspended_solids_mg_l": 28, "bod_mg_l": 18, "faecal_coliforms_per_100_ml": 800},
        100: {"suspended_solids_mg_l": 41, "bod_mg_l": 24, "faecal_coliforms_per_100_ml": 6500},
        40: {
            "suspended_solids_mg_l": 64,
            "ph": 7.6,
            "dissolved_solids_mg_l": 410,
            "iron_mg_l": 0.3,
            "manganese_mg_l": 0.06,
            "hydrogen_sulfide_mg_l": 0.1,
            "bacteria_per_100_ml": 7_200_000,
            "faecal_coliforms_per_100_ml": 48_000,
            "nematode_eggs_per_l": 0.4,
            "bod_mg_l": 38,
            "cod_mg_l": 110,
            "ammonia_mg_l": 14,
        },
    },
}


@dataclass(frozen=True)
class Story:
    """One block's season.

    `course` is how far the fault has gone at each visit: the share of flow lost or gained, the
    share of pressure lost, or the number of plugs. `treatments` are done after the visit given.
    """

    name: str
    crop: str
    water: str
    fault: Literal["even", "ends", "plugs", "filter", "wear"] | None = None
    course: tuple[float, ...] = (0,) * VISITS
    treatments: tuple[tuple[int, TreatmentKind], ...] = ()
    emitter: str = "plain"
    length_m: float = 70
    slope_pct: float = 0
    pressure_swing: float = 0.02
    hours_a_day: float = 6.5
    area_ha: float = 2.0
    last_visit_days_ago: int = 2
    # The share of pressure lost at the last visit, along with other blocks of the same station.
    supply_lost: float = 0
    # For a block with a water meter, the share of flow that it has lost since the last visit.
    lost_since_visit: float | None = None

    @property
    def area(self) -> str:
        """The part of the farm, which has a pump station of its own."""
        return self.name.partition("_")[0]


STORIES = (
    Story(
        "north_1", "citrus", "well", treatments=((3, "flush"), (7, "flush")), last_visit_days_ago=4
    ),
    Story(
        "north_2",
        "citrus",
        "reservoir",
        "ends",
        (0, 0, 0, 0, 0, 0, 0.01, 0.035, 0.07, 0.12, 0.18),
        area_ha=3.4,
    ),
    Story(
        "north_3",
        "citrus",
        "well",
        "even",
        (0, 0, 0, 0, 0.01, 0.02, 0.04, 0.06, 0.08, 0.10, 0.125),
        treatments=((8, "flush"),),
        area_ha=2.8,
        last_visit_days_ago=3,
        lost_since_visit=0,
    ),
    Story(
        "river_1",
        "coffee",
        "reservoir",
        "plugs",
        (0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2),
        area_ha=1.6,
        supply_lost=0.14,
    ),
    Story(
        "river_2",
        "coffee",
        "reservoir",
        "filter",
        (0, 0, 0.05, 0.15, 0, 0, 0.03, 0.08, 0.16, 0.26, 0.36),
        treatments=((3, "filter"),),
        last_visit_days_ago=1,
    ),
    Story(
        "river_3",
        "coffee",
        "reservoir",
        "ends",
        (0, 0, 0, 0.02, 0.05, 0.09, 0.13, 0.01, 0.01, 0.01, 0.01),
        treatments=((6, "flush"),),
        area_ha=2.4,
        last_visit_days_ago=5,
    ),
    Story("hill_1", "grapes", "well", length_m=135, slope_pct=1.5, hours_a_day=4, area_ha=4.2),
    Story(
        "hill_2",
        "grapes",
        "well",
        emitter="compensating",
        pressure_swing=0.08,
        hours_a_day=3.5,
        area_ha=3.0,
        last_visit_days_ago=6,
    ),
    Story(
        "hill_3",
        "grapes",
        "well",
        "wear",
        (0, 0, 0, 0.01, 0.02, 0.04, 0.06, 0.08, 0.10, 0.12, 0.15),
        hours_a_day=4,
        area_ha=1.2,
        last_visit_days_ago=6,
    ),
    Story(
        "south_1",
        "olives",
        "effluent",
        "even",
        (0, 0, 0.02, 0.06, 0.11, 0.17, 0.02, 0.02, 0.01, 0.02, 0.02),
        treatments=((5, "chlorine"), (7, "chlorine"), (9, "chlorine")),
        area_ha=5.0,
        last_visit_days_ago=7,
    ),
    Story(
        "south_2",
        "olives",
        "effluent",
        "even",
        (0, 0.03, 0.08, 0.15, 0.22, 0.29, 0, 0, 0, 0, 0),
        treatments=((3, "chlorine"), (5, "replacement")),
        area_ha=3.6,
        last_visit_days_ago=7,
    ),
    Story("south_3", "olives", "well", course=(0,) * 6, area_ha=1.8, last_visit_days_ago=96),
    Story(
        "north_4", "citrus", "reservoir", area_ha=2.2, last_visit_days_ago=24, lost_since_visit=0.1
    ),
)
