"""Flow against the maker's nominal flow."""

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.pressure import Pressures
from evaluation.clogging.prepare.reading_matrix import ReadingMatrix
from evaluation.clogging.prepare.temperature import Temperatures
from evaluation.field.arrays import Floats


def nominal_shares(
    matrix: ReadingMatrix,
    pressures: Pressures,
    temperatures: Temperatures,
    exponent: Floats | float,
    settings: BlockSettings,
) -> Floats:
    """Each emitter's share of the nominal flow, at the nominal pressure where both are known."""
    log_ratio = np.log(pressures.emitter_kpa / (settings.nominal_pressure_kpa or np.nan))
    warmth = temperatures.per_degree * temperatures.above_nominal_c[:, None]
    factor = np.exp(-np.asarray(exponent)[..., None] * np.nan_to_num(log_ratio) - warmth)
    return np.asarray(matrix.flow_l_h * factor / (settings.nominal_flow_l_h or np.nan))


def first_step_to_nominal(nominal: Floats) -> int | None:
    """The first visit at which a block whose baseline was far off nominal jumps to it.

    It has new emitters, or was clogged from the start and has been cleaned. Either way the old
    baseline no longer describes it.
    """
    with np.errstate(invalid="ignore"):
        off = np.log(nominal)
    jumped = np.abs(np.diff(off, prepend=np.nan)) > p.OFF_NOMINAL_FROM
    same_side = np.concatenate([[np.nan], off[:-1]]) * off[0] > 0
    arrived = jumped & (np.abs(off) < p.AT_NOMINAL_WITHIN)
    # A block that gave too little may also have come up by degrees.
    arrived = arrived & same_side if off[0] > 0 else np.abs(off) < p.AT_NOMINAL_WITHIN
    return int(np.argmax(arrived)) if abs(off[0]) > p.OFF_NOMINAL_FROM and arrived.any() else None
