"""A sheet's blocks as the analysis takes them: just as if the sheet had been imported."""

import datetime
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from api.cli.common.sheet_readings import sheet_columns
from api.cli.verdict.events import baseline_keys, parse_treatments
from api.cli.verdict.options import BlockOptions, naming_flags
from evaluation.clogging import BlockSettings, History, Visit
from evaluation.clogging.parameters import COMPENSATING_UP_TO
from evaluation.sheets import ReadingTable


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
    # Most sheets are judged without it, and need not wait for its imports.
    from api.cli.verdict.hydraulics import with_hydraulics

    return with_hydraulics(histories, table, known)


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
