"""From readings to a result: one evaluation, many at once, or several pooled."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from evaluation.errors import InputError
from evaluation.field.arrays import Floats
from evaluation.field.columns import (
    ReadingColumns,
    average_repeats,
    reading_columns,
    unplaced_columns,
)
from evaluation.field.figures import compute_figures
from evaluation.field.readings import Reading
from evaluation.field.result import Conditions, Result
from evaluation.field.result_columns import Results, assemble
from evaluation.field.warnings import undefined_figures
from evaluation.notes import Note

DEFAULT_CONDITIONS = Conditions()
# Blocks whose mean flows differ by more than this probably have different emitters.
_MIXED_RATIO = 1.25


def evaluate(readings: Sequence[Reading], conditions: Conditions = DEFAULT_CONDITIONS) -> Result:
    """Evaluate one visit to a block. Raises InputError for a reading that cannot be right.

    Flows are in L/h, from 0 to 10,000, and coefficients in percent. Uniformity needs two emitters
    and some flow, and its intervals need four emitters. `Uniformity` and `Adequacy` give the
    formulas with their sources, and `CLASS_TABLES` the sources of the classes.

    >>> result = evaluate([Reading(volume_ml=ml, duration_s=36) for ml in (30, 40, 40, 50)])
    >>> result.mean_flow_l_h, result.cud_pct, result.classes.cud
    (4.0, 75.0, 'good')
    """
    columns = reading_columns(readings, conditions.water_temperature_c)
    (result,) = evaluate_columns(columns, [conditions])
    return result


def evaluate_columns(columns: ReadingColumns, conditions: Sequence[Conditions]) -> Results:
    """Evaluate one or more visits, each under its own conditions but the same class tables."""
    emitters = average_repeats(columns)
    return assemble(emitters, compute_figures(emitters.columns, conditions), conditions)


def emitter_flows(readings: Sequence[Reading], water_temperature_c: float | None = None) -> Floats:
    """The flow in L/h of each measured emitter, repeats averaged.

    The water temperature, from 0 to 60 °C, matters only to catches that were weighed.
    """
    flows_l_h = average_repeats(reading_columns(readings, water_temperature_c)).columns.flow_l_h
    return flows_l_h[~np.isnan(flows_l_h)]


def pooled(blocks: Sequence[ArrayLike], conditions: Conditions = DEFAULT_CONDITIONS) -> Result:
    """Evaluate the emitter flows of several blocks as one sample, not as a mean of coefficients.

    Flows are in L/h, finite and zero or more; NaN is not measured. The result has a warning when
    one block's mean flow is over 1.25 times another's.

    >>> pooled([[2.0] * 4, [4.0] * 4]).cud_pct < 70
    True
    """
    flows = [np.asarray(block, dtype=float) for block in blocks]
    block = np.repeat(np.arange(len(flows)), [len(each) for each in flows])
    return pool_flows(np.concatenate([np.empty(0), *flows]), block, conditions)


def pool_flows(flows_l_h: Floats, block: ArrayLike, conditions: Conditions) -> Result:
    """`pooled` for flows in one array, with the number of each one's block."""
    measured = ~np.isnan(flows_l_h)
    flows_l_h, block = flows_l_h[measured], np.asarray(block, dtype=np.int64)[measured]
    if not ((flows_l_h >= 0) & (flows_l_h < math.inf)).all():
        raise InputError("every flow must be a finite number, zero or more")
    (result,) = evaluate_columns(unplaced_columns(flows_l_h), [conditions])
    # Suspect readings are not named here: each block's own result names them.
    warnings = undefined_figures(result.n, result.plugged, result.cud_pct)
    sizes = np.bincount(block)
    means_l_h = np.bincount(block, weights=flows_l_h)[sizes > 0] / sizes[sizes > 0]
    if len(means_l_h) and means_l_h.max() > _MIXED_RATIO * means_l_h.min():
        extremes = {"low_l_h": float(means_l_h.min()), "high_l_h": float(means_l_h.max())}
        warnings += (Note("field.pooled_mixed", extremes),)
    return replace(result, warnings=warnings)
