"""How far the measured heads and flows range, in the block and along each lateral."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from evaluation.field.arrays import Floats, optional
from evaluation.field.columns import BLANK, ReadingColumns
from evaluation.notes import Note


@dataclass(frozen=True, slots=True)
class Variation:
    """The extremes among the emitters measured. Two definitions are in use, so both are given."""

    lateral: str | None
    """None for the whole block."""
    min_flow_l_h: float | None
    max_flow_l_h: float | None
    flow_variation_over_max_pct: float | None
    """100·(qmax − qmin)/qmax."""
    flow_variation_over_min_pct: float | None
    """100·(qmax/qmin − 1), as in Prado et al. None when an emitter is plugged."""
    min_pressure_kpa: float | None
    max_pressure_kpa: float | None
    head_variation_pct: float | None
    """100·(Hmax − Hmin)/Hmax. None without two different pressures."""
    from_head_over_max_pct: float | None
    """The flow variation that these heads alone would cause, given the emitters' exponent."""
    from_head_over_min_pct: float | None


def variations(
    emitters: ReadingColumns, laterals: Iterable[str], exponent: float | None
) -> tuple[Variation, ...]:
    """The variation in one evaluation's block, and then in each of these laterals."""
    codes = {name: code for code, name in enumerate(emitters.lateral_names)}
    names = list(laterals)
    rows = [-1, *(codes[name] for name in names)]
    low_l_h, high_l_h = _extremes(emitters.flow_l_h, emitters)[:, rows]
    low_kpa, high_kpa = _extremes(emitters.pressure_kpa, emitters)[:, rows]
    with np.errstate(all="ignore"):
        flows = low_l_h / high_l_h
        # One gauge's reading, written beside every catch, says nothing of how the head varies.
        heads = np.where(low_kpa < high_kpa, low_kpa / high_kpa, np.nan)
        from_head = np.exp(np.log(heads) * (math.nan if exponent is None else abs(exponent)))
        figures = [low_l_h, high_l_h, 100 * (1 - flows), 100 * (1 / flows - 1)]
        figures += [low_kpa, high_kpa, 100 * (1 - heads)]
        figures += [100 * (1 - from_head), 100 * (1 / from_head - 1)]
    return tuple(map(Variation, [None, *names], *optional(np.array(figures))))


def variation_remarks(block: Variation, exponent: float | None) -> tuple[Note, ...]:
    """The definitions used, and what is missing for the rest of the figures."""
    flows = Note("field.variation_of_flow")
    if block.head_variation_pct is None:
        return flows, Note("field.variation_no_heads")
    if exponent is None:
        return flows, Note("field.variation_of_head"), Note("field.variation_no_exponent")
    return (
        flows,
        Note("field.variation_of_head"),
        Note("field.variation_from_head", {"x": exponent}),
    )


def _extremes(values: Floats, emitters: ReadingColumns) -> Floats:
    """The least and the greatest on each lateral, then in the block. One value has no range."""
    size = len(emitters.lateral_names) + 1
    known = ~np.isnan(values)
    placed = known & (emitters.lateral != BLANK)
    group = np.concatenate([emitters.lateral[placed], np.full(known.sum(), size - 1)])
    grouped = np.concatenate([values[placed], values[known]])
    ends = np.full((2, size), np.nan)
    np.fmin.at(ends[0], group, grouped)
    np.fmax.at(ends[1], group, grouped)
    return np.where(np.bincount(group, minlength=size) > 1, ends, np.nan)
