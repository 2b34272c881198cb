"""Every figure of many evaluations at once, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from evaluation.field.adequacy import Adequacy, adequacy
from evaluation.field.arrays import Flags, Floats, rows_by_size
from evaluation.field.columns import ReadingColumns
from evaluation.field.intervals import ESTIMATED, MIN_EMITTERS, Limits, confidence_limits
from evaluation.field.result import Conditions
from evaluation.field.suspects import suspect_flows
from evaluation.field.uniformity import UNIFORMITY_FIGURES, uniformity
from evaluation.field.whole_block import whole_block

ADEQUACY_FIGURES = tuple(each.name for each in fields(Adequacy))
LIMITS = tuple(each.name for each in fields(Limits))
_NAMES = (
    *UNIFORMITY_FIGURES,
    *ADEQUACY_FIGURES,
    *(f"{figure}_{limit}" for figure in ESTIMATED for limit in LIMITS),
    "min_flow_l_h",
    "max_flow_l_h",
    "typical_flow_l_h",
    "block_cud_pct",
    "seen",
)


@dataclass(frozen=True, slots=True)
class Figures:
    values: dict[str, Floats]
    """By name, one item an evaluation, NaN where undefined."""
    suspect: Flags
    """One item an emitter."""


def compute_figures(emitters: ReadingColumns, conditions: Sequence[Conditions]) -> Figures:
    """The figures of each evaluation, from one item an emitter and conditions for each."""
    count = emitters.count
    required_l = np.array([each.required_l for each in conditions], dtype=float)
    run_time_h = np.array([each.run_time_h for each in conditions], dtype=float)
    area_m2 = np.array([each.emitter_area_m2 for each in conditions], dtype=float)
    plugged = np.array([each.walk_by_plugged for each in conditions], dtype=float)
    inspected = np.array([each.walk_by_inspected for each in conditions], dtype=float)
    values = dict(zip(_NAMES, np.full((len(_NAMES), count), np.nan), strict=True))
    values["n"], values["plugged"] = np.zeros((2, count))
    suspect = np.zeros(len(emitters.flow_l_h), dtype=bool)
    measured = np.flatnonzero(~np.isnan(emitters.flow_l_h))
    # Overflow and division by a zero flow both end as a figure that is not finite: undefined.
    with np.errstate(all="ignore"):
        needed_l_h = required_l / run_time_h
        for groups, rows in rows_by_size(emitters.evaluation[measured], count):
            items = measured[rows]
            flows_l_h = emitters.flow_l_h[items]
            suspect[items], values["typical_flow_l_h"][groups] = suspect_flows(flows_l_h)
            given = needed_l_h[groups, np.newaxis], plugged[groups], inspected[groups]
            for name, found in _equal_sized(flows_l_h, *given).items():
                values[name][groups] = found
        mean_l_h = values["mean_flow_l_h"]
        flowing_l_h = np.where(mean_l_h > 0, mean_l_h, np.nan)
        values["required_l"] = np.where(np.isnan(required_l), flowing_l_h * run_time_h, required_l)
        values["run_time_h"] = np.where(np.isnan(run_time_h), required_l / flowing_l_h, run_time_h)
        values["extra_water_pct"] = 100 * (100 / values["cud_pct"] - 1)
        # A litre on a square metre is a millimetre.
        values["application_rate_mm_h"] = mean_l_h / area_m2
    return Figures(values, suspect)


def _equal_sized(
    flows_l_h: Floats, needed_l_h: Floats, walk_by_plugged: Floats, walk_by_inspected: Floats
) -> dict[str, Floats | int]:
    """Figures for a matrix of flows. `needed_l_h` is NaN where the mean stands for the need."""
    n = flows_l_h.shape[-1]
    flows_l_h = np.sort(flows_l_h, axis=-1)
    even = uniformity(flows_l_h)
    block = whole_block(flows_l_h, walk_by_plugged, walk_by_inspected)
    supply = np.where(np.isnan(needed_l_h), even.relative, flows_l_h / needed_l_h)
    # With no flow, no run time waters anything.
    enough = adequacy(np.where(flows_l_h[:, -1:] == 0, 0.0, supply))
    found = {name: getattr(even, name) for name in UNIFORMITY_FIGURES}
    found |= {name: getattr(enough, name) for name in ADEQUACY_FIGURES}
    if n >= MIN_EMITTERS:
        for figure, limits in confidence_limits(even, block).items():
            found |= {f"{figure}_{limit}": getattr(limits, limit) for limit in LIMITS}
    return found | {
        "n": n,
        "plugged": block.dry,
        "seen": block.seen,
        "block_cud_pct": block.cud_pct,
        "min_flow_l_h": flows_l_h[:, 0],
        "max_flow_l_h": flows_l_h[:, -1],
    }
