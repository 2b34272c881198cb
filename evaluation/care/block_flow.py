"""A block's flow and its laterals' dimensions, or the questions that stand in their way."""

import math
from dataclasses import dataclass

import numpy as np

from evaluation.care import limits
from evaluation.care.inputs import Choices, Situation
from evaluation.care.laterals import travel_minutes
from evaluation.care.limits import DoseRefused, require
from evaluation.errors import InputError
from evaluation.hydraulics import LateralSetup
from evaluation.hydraulics.comparison.expected import clean_lateral
from evaluation.hydraulics.step_method import require_emitters
from evaluation.notes import Note

DISAGREE_BY = 3.0
"""Two figures for one flow that differ by this factor hold a slip: gpm for m³/h is 4.4."""
LONGEST_TRAVEL_MIN = 480
"""Chosen: a working day. Longer means a wrong dimension, or next to no flow."""


@dataclass(frozen=True)
class Geometry:
    """One lateral."""

    emitters: int
    spacing_m: float
    diameter_mm: float


def geometry(setup: LateralSetup) -> Geometry:
    """Raises DoseRefused, asking for whatever is not on record."""
    length_m, count = setup.lateral_length_m, setup.emitters_per_lateral
    spacing_m = setup.emitter_spacing_m or (length_m / count if length_m and count else None)
    if not (spacing_m and setup.lateral_diameter_mm and (count or length_m)):
        raise DoseRefused("lateral", Note("care.ask_lateral"))
    count = count or max(1, round((length_m or 0) / spacing_m))
    return Geometry(count, spacing_m, setup.lateral_diameter_mm)


def block_flow_m3_h(block: Situation, choices: Choices) -> tuple[float, Note]:
    """The meter's flow, or else that of the catches, and a note that says which.

    Raises DoseRefused if there is neither, or if the records cannot all be true.
    """
    caught_l_h, nominal_l_h = _trusted_catch_l_h(block), block.lateral.nominal_flow_l_h
    if choices.flow_m3_h is not None:
        require("flow_m3_h", choices.flow_m3_h, limits.FLOW_M3_H)
        if block.emitters and (emitter_l_h := caught_l_h or nominal_l_h):
            expected_m3_h = block.emitters * emitter_l_h / 1000
            if _disagree(choices.flow_m3_h, expected_m3_h):
                note = Note("care.refused_flow_disagrees", {"expected_m3_h": expected_m3_h})
                raise DoseRefused("flow_m3_h", note)
        return choices.flow_m3_h, Note("care.flow_metered", {"flow_m3_h": choices.flow_m3_h})
    if not (caught_l_h and block.emitters and block.visited_on):
        raise DoseRefused("flow_m3_h", Note("care.ask_flow_m3_h"))
    flow_m3_h = block.emitters * caught_l_h / 1000
    require("flow_m3_h", flow_m3_h, limits.FLOW_M3_H)
    figures = {"flow_m3_h": flow_m3_h, "count": round(block.emitters), "mean_l_h": caught_l_h}
    return flow_m3_h, Note("care.flow_caught", {**figures, "date": block.visited_on.isoformat()})


def lateral_travel_min(block: Situation, choices: Choices) -> int:
    """Whole minutes along a lateral, at the flow that its emitters now give.

    The lateral model shares that flow out where it can, and otherwise the emitters are equal.
    Raises DoseRefused.
    """
    lateral, mean_l_h = geometry(block.lateral), _trusted_catch_l_h(block)
    if mean_l_h is None and choices.flow_m3_h and block.emitters:
        mean_l_h = 1000 * choices.flow_m3_h / block.emitters
    mean_l_h = mean_l_h or block.lateral.nominal_flow_l_h
    if not mean_l_h and block.emitters:
        raise DoseRefused("flow_m3_h", Note("care.ask_flow_m3_h"))
    if not mean_l_h:
        raise DoseRefused("lateral", Note("care.ask_emitter_flow"))
    try:
        require_emitters(lateral.emitters)
        flows_l_h = mean_l_h * _shares(block, lateral.emitters)
        minutes = travel_minutes(flows_l_h.tolist(), lateral.spacing_m, lateral.diameter_mm)
    except InputError:
        minutes = math.inf
    if minutes > LONGEST_TRAVEL_MIN:
        raise DoseRefused("lateral", Note("care.refused_lateral"))
    return math.ceil(minutes)


def _shares(block: Situation, emitters: int) -> np.ndarray:
    try:
        flows_l_h = clean_lateral(*block.lateral.build(), block.inlet_pressure_kpa or 0).flow_l_h
    except InputError:
        return np.ones(emitters)
    return np.asarray(flows_l_h / flows_l_h.mean())


def _trusted_catch_l_h(block: Situation) -> float | None:
    caught_l_h, nominal_l_h = block.mean_flow_l_h, block.lateral.nominal_flow_l_h
    if not caught_l_h or (block.verdict and "unit_slip" in block.verdict.doubts):
        return None
    return None if nominal_l_h and _disagree(caught_l_h, nominal_l_h) else caught_l_h


def _disagree(one: float, other: float) -> bool:
    return not 1 / DISAGREE_BY <= one / other <= DISAGREE_BY
