"""The runs that a block's water meter would have logged, for the stories that have one."""

from datetime import datetime

import numpy as np

from api.demo.season import design_pressure_kpa
from api.demo.stories import DAYS_APART, EMITTERS, Story
from evaluation.meters import Records
from evaluation.meters.records import DAY_S, HOUR_S

_STARTS_BEFORE_NOON_H = 7
_RUN_NOISE, _GAUGE_NOISE = 0.012, 0.008


def simulate_runs(
    story: Story, emitter_count: int, first_visit: datetime, rng: np.random.Generator
) -> Records:
    """A run each morning until yesterday. Flow follows the story, and then `lost_since_visit`."""
    visit_days = DAYS_APART * np.arange(len(story.course))
    days = np.arange(visit_days[-1] + story.last_visit_days_ago)
    lost = np.interp(
        days,
        [*visit_days, len(days)],
        [*story.course, story.course[-1] + (story.lost_since_visit or 0.0)],
    )
    emitter = EMITTERS[story.emitter]
    pressure_kpa = design_pressure_kpa(story) * rng.normal(1, story.pressure_swing, len(days))
    flow_m3_h = emitter_count * emitter["k"] * pressure_kpa ** emitter["x"] * (1 - lost) / 1000
    return Records.of(
        first_visit.timestamp() + days * DAY_S - _STARTS_BEFORE_NOON_H * HOUR_S,
        duration_s=np.full(len(days), story.hours_a_day * HOUR_S),
        volume_m3=np.round(flow_m3_h * story.hours_a_day * rng.normal(1, _RUN_NOISE, len(days)), 1),
        pressure_kpa=np.round(pressure_kpa * rng.normal(1, _GAUGE_NOISE, len(days))),
    )
