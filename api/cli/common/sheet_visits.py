"""A sheet's evaluations as the visits that `evaluation.clogging` follows through time."""

import datetime

import numpy as np

from api.cli.common.sheet_readings import sheet_columns
from evaluation.clogging import Visit
from evaluation.sheets import ReadingTable


def visits_by_block(table: ReadingTable) -> dict[str | None, list[Visit]]:
    """Each block's visits, keyed by their number among the sheet's evaluations."""
    columns, today = sheet_columns(table), datetime.datetime.now(datetime.UTC).date()
    blocks: dict[str | None, list[Visit]] = {}
    for number, found in enumerate(table.evaluations):
        plugged = table.first(table.plugged_count, found)
        inspected = table.first(table.inspected_count, found)
        visit = Visit(
            columns.take(np.arange(found.start, found.stop)),
            key=str(number),
            date=found.date,
            hours=found.hours,
            inlet_pressure_kpa=table.first(table.inlet_pressure_kpa, found),
            plugged_count=None if plugged is None else int(plugged),
            inspected_count=None if inspected is None else int(inspected),
            water_temperature_c=table.first(table.water_temperature_c, found),
            measured_by=next(filter(None, table.measured_by.tolist(found.rows)), None),
            volume_ml=table.volume_ml[found.rows].tolist(),
            recorded_on=today,
        )
        blocks.setdefault(found.block, []).append(visit)
    return blocks
