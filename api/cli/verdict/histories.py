"""A sheet's blocks as the analysis takes them: just as if the sheet had been imported."""

import datetime
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from api.cli.common.output import warn
from api.cli.common.sheet_readings import sheet_columns
from api.cli.verdict.events import baseline_keys, parse_treatments
from api.cli.verdict.options import BlockOptions, naming_flags
from evaluation.clogging import BlockSettings, History, Visit
from evaluation.clogging.parameters import COMPENSATING_UP_TO
from evaluation.errors import InputError
from evaluation.hydraulics import LateralSetup, end_leeway, expected_at
from evaluation.sheets import ReadingTable, SheetEvaluation

_TO_KNOW = {
    "length": "--emitters-per-lateral",
    "spacing": "--emitter-spacing-m",
    "diameter": "--lateral-diameter-mm",
    "curve": "--nominal-flow-l-h, --nominal-pressure-kpa and --exponent",
}


def block_settings(known: BlockOptions) -> BlockSettings:
    """What the options say of every block. Raises InputError for one that cannot be right."""
    compensating = known.compensating
    if compensating is None and known.exponent is not None:
        compensating = known.exponent <= COMPENSATING_UP_TO
    with naming_flags():
        return BlockSettings(
            exponent=known.known_exponent,
            compensating=compensating,
            compensating_min_kpa=known.compensating_min_kpa,
            nominal_flow_l_h=known.nominal_flow_l_h,
            nominal_pressure_kpa=known.nominal_pressure_kpa,
            design_pressure_kpa=known.design_pressure_kpa,
            cvf_pct=known.cvf_pct,
            emitters_per_lateral=known.emitters_per_lateral,
            limit_pct=known.limit_pct,
            low_pressure_pct=100 - known.pressure_drop_pct,
            uniformity_limit_pct=known.uniformity_limit_pct,
        )


def sheet_histories(table: ReadingTable, known: BlockOptions) -> dict[str | None, History]:
    """Each block's history. A visit's key is its number among the sheet's evaluations."""
    settings = block_settings(known)
    blocks: dict[str | None, list[Visit]] = {}
    for found, visit in zip(table.evaluations, _visits(table), strict=True):
        blocks.setdefault(found.block, []).append(visit)
    treatments = parse_treatments(known.treatment or [], blocks)
    keys = baseline_keys(known.baseline, blocks)
    histories = {
        name: History(visits, replace(settings, baseline_key=keys.get(name)), treatments[name])
        for name, visits in blocks.items()
    }
    if (known.lateral_diameter_mm, known.slope_pct, known.kl) == (None, None, None):
        return histories
    histories = {name: _with_hydraulics(each, table, known) for name, each in histories.items()}
    if not any(visit.expected_flow_l_h for each in histories.values() for visit in each.visits):
        warn(
            "Friction and slope were not allowed for: that needs an inlet pressure, in the sheet "
            "or as --design-pressure-kpa, at which such a lateral can run."
        )
    return histories


def _visits(table: ReadingTable) -> Iterator[Visit]:
    columns, today = sheet_columns(table), datetime.datetime.now(datetime.UTC).date()
    # A vessel that was filled to its mark and timed says nothing of a cylinder's graduation.
    filled = np.array([*(method == "fill" for method in table.method.values), False])
    volumes_ml = np.where(filled[table.method.codes], np.nan, table.volume_ml)
    for number, found in enumerate(table.evaluations):
        plugged = table.first(table.plugged_count, found)
        inspected = table.first(table.inspected_count, found)
        people = dict.fromkeys(filter(None, table.measured_by.tolist(found.rows)))
        yield Visit(
            columns.take(np.arange(found.start, found.stop)),
            key=str(number),
            date=found.date,
            time=found.time,
            hours=found.hours,
            inlet_pressure_kpa=table.first(table.inlet_pressure_kpa, found),
            plugged_count=None if plugged is None else int(plugged),
            inspected_count=None if inspected is None else int(inspected),
            water_temperature_c=table.first(table.water_temperature_c, found),
            measured_by=", ".join(people) or None,
            volume_ml=volumes_ml[found.rows].tolist(),
            recorded_on=today,
        )


def _with_hydraulics(history: History, table: ReadingTable, known: BlockOptions) -> History:
    """Add what a clean lateral would give at each place."""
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
