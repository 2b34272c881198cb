"""Allowing for friction and slope, where the options describe the laterals."""

import datetime
from dataclasses import replace

from api.cli.common.output import warn
from api.cli.verdict.options import BlockOptions
from evaluation.clogging import History
from evaluation.errors import InputError
from evaluation.hydraulics import LateralSetup, end_leeway, expected_at
from evaluation.sheets import ReadingTable, SheetEvaluation

_TO_KNOW = {
    "length": "--emitters-per-lateral",
    "spacing": "--emitter-spacing-m",
    "diameter": "--lateral-diameter-mm",
    "curve": "--nominal-flow-l-h, --nominal-pressure-kpa and --exponent",
}


def with_hydraulics(
    histories: dict[str | None, History], table: ReadingTable, known: BlockOptions
) -> dict[str | None, History]:
    """Add what a clean lateral would give at each place."""
    histories = {name: _laid_out(each, table, known) for name, each in histories.items()}
    if not any(visit.expected_flow_l_h for each in histories.values() for visit in each.visits):
        warn(
            "Friction and slope were not allowed for: that needs an inlet pressure, in the sheet "
            "or as --design-pressure-kpa, at which such a lateral can run."
        )
    return histories


def _laid_out(history: History, table: ReadingTable, known: BlockOptions) -> History:
    evaluations = [table.evaluations[int(visit.key or 0)] for visit in history.visits]
    lateral = _lateral(table, evaluations, known)
    visits = []
    for visit, found in zip(history.visits, evaluations, strict=True):
        inlet_kpa = visit.inlet_pressure_kpa or known.design_pressure_kpa
        places = table.emitter.tolist(found.rows)
        clean = expected_at(lateral, places, inlet_kpa, visit.water_temperature_c)
        flows_l_h = None if clean is None else clean.flow_l_h.tolist()
        visits.append(replace(visit, expected_flow_l_h=flows_l_h))
    in_order = sorted(visits, key=lambda each: (each.date or datetime.date.max, each.hours or 0))
    measured_kpa = (visit.inlet_pressure_kpa for visit in in_order)
    leeway = end_leeway(lateral, next(filter(None, measured_kpa), known.design_pressure_kpa))
    return replace(history, visits=visits, settings=replace(history.settings, end_leeway=leeway))


def _lateral(
    table: ReadingTable, evaluations: list[SheetEvaluation], known: BlockOptions
) -> LateralSetup:
    stated_m = (table.first(table.emitter_spacing_m, found) for found in evaluations)
    lateral = LateralSetup(
        emitters_per_lateral=known.emitters_per_lateral,
        emitter_spacing_m=known.emitter_spacing_m or next(filter(None, stated_m), None),
        lateral_diameter_mm=known.lateral_diameter_mm,
        slope_pct=known.slope_pct,
        x=known.known_exponent,
        nominal_flow_l_h=known.nominal_flow_l_h,
        nominal_pressure_kpa=known.nominal_pressure_kpa,
        cvf_pct=known.cvf_pct,
        compensating_min_kpa=known.compensating_min_kpa,
        kl=known.kl,
    )
    if missing := lateral.missing():
        needed = ", ".join(_TO_KNOW[name] for name in missing)
        raise InputError(f"to allow for friction and slope, also give {needed}")
    return lateral
