"""Readings that are off by a unit or a digit. Each visit is judged only by those before it."""

import math

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.row_statistics import ratio, row_count, row_median
from evaluation.field.arrays import Flags, Floats


def slipped_gauges(gauges_kpa: Floats, flows_l_h: Floats) -> Flags:
    """Gauges far from the rest at emitters whose flow is ordinary: a dropped or doubled digit."""
    pressure = ratio(gauges_kpa, row_median(gauges_kpa)[:, None])
    flow = ratio(flows_l_h, row_median(flows_l_h)[:, None])
    far = (pressure > p.GAUGE_SLIP_RATIO) | (pressure < 1 / p.GAUGE_SLIP_RATIO)
    slips: Flags = (
        far
        & (np.abs(flow - 1) < p.ORDINARY_FLOW_WITHIN)
        & (row_count(gauges_kpa) >= p.GAUGES_TO_COMPARE)[:, None]
    )
    return slips


def slipped_pressures(pressures_kpa: Floats, flows_l_h: Floats, settings: BlockSettings) -> Flags:
    """Which pressures, in a row for each visit, are in another unit.

    Such a pressure is many times off the first sound one, or the nominal one, while the visit's
    usual flow has not followed it. One that no drip system runs at is never the first sound one.
    """
    slips = np.zeros(pressures_kpa.shape, dtype=bool)
    lowest_kpa, highest_kpa = p.WORKING_PRESSURES_KPA
    nominal = settings.nominal_pressure_kpa or settings.design_pressure_kpa
    sound = (nominal, settings.nominal_flow_l_h) if nominal and settings.nominal_flow_l_h else None
    is_measured = False
    for visit, flow_l_h in enumerate(flows_l_h.tolist()):
        for column, kpa in enumerate(pressures_kpa[visit].tolist()):
            if not (kpa > 0 and flow_l_h > 0):
                continue
            if sound is None:
                slips[visit, column] = not lowest_kpa <= kpa <= highest_kpa
            else:
                slips[visit, column] = _unfollowed(kpa / sound[0], flow_l_h / sound[1])
            if not (slips[visit, column] or is_measured):
                sound, is_measured = (kpa, flow_l_h), True
    return slips


def _unfollowed(pressure_ratio: float, flow_ratio: float) -> bool:
    """Whether flow is nearer to where it was than to where an orifice would have taken it."""
    moved = math.log(pressure_ratio)
    followed = math.log(flow_ratio) / (p.TURBULENT_EXPONENT * moved) if moved else 1.0
    return abs(moved) > math.log(p.PRESSURE_UNIT_RATIO) and followed < 1 / 2


def slipped_flows(level: Floats, scatter: Floats, duration_s: Floats) -> Flags:
    """Visits whose flows all jumped by the factor of a unit, or of a mistyped duration.

    Clogging that deep would spread the emitters apart, and no wear nearly doubles them at once.
    A fall that the next visit confirms is real, whatever its size.
    """
    slips = np.zeros(len(level), dtype=bool)
    units, sound = np.log(p.FLOW_UNIT_RATIOS), 0
    for visit in np.flatnonzero(~np.isnan(level))[1:].tolist():
        jump = level[visit] - level[sound]
        if abs(jump) > p.LEAST_SLIP and not scatter[visit] > p.SLIP_SCATTER_WITHIN * scatter[sound]:
            longer = math.log(duration_s[visit] / duration_s[sound])
            by_unit = np.abs(jump + units).min() < p.SLIP_WITHIN and not slips[visit - 1]
            slips[visit] = (
                by_unit
                or abs(jump + longer) < p.SLIP_WITHIN
                or min(jump, level[visit]) > math.log(p.IMPOSSIBLE_GAIN)
            )
        if not slips[visit]:
            sound = visit
    return slips
