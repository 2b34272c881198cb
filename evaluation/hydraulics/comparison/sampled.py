"""A visit's readings as one measurement an emitter."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from evaluation.field import Reading
from evaluation.field.columns import average_repeats, reading_columns


@dataclass(frozen=True)
class SampledEmitter:
    lateral: str | None
    emitter: str | None
    flow_l_h: float
    pressure_kpa: float | None


def sampled_emitters(
    readings: Sequence[Reading], temperature_c: float | None
) -> list[SampledEmitter]:
    """Average the repeats, and leave out the emitters that could not be measured."""
    columns = average_repeats(reading_columns(readings, temperature_c)).columns
    values = zip(columns.flow_l_h.tolist(), columns.pressure_kpa.tolist(), strict=True)
    return [
        SampledEmitter(*columns.place(i), flow_l_h, None if math.isnan(kpa) else kpa)
        for i, (flow_l_h, kpa) in enumerate(values)
        if not math.isnan(flow_l_h)
    ]
