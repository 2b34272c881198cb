"""Make one table of a file's readings, sorted by evaluation."""

import numpy as np

from evaluation.sheets.cells.units import FACTORS
from evaluation.sheets.readings.grouping import Grouping
from evaluation.sheets.table import Floats, Labels, ReadingTable


def assemble(groups: Grouping) -> ReadingTable:
    """Return the readings of every table."""
    file = groups.file

    def numbers(role: str) -> Floats:
        return groups.sorted(file.numbers(role))

    def in_order(found: Labels) -> Labels:
        return Labels(groups.sorted(found.codes), found.values)

    def labels(role: str) -> Labels:
        return in_order(file.labels(role))

    repeat, pressure_kpa, unit = labels("repeat"), numbers("pressure"), file.pressure_unit
    return ReadingTable(
        evaluations=groups.evaluations(),
        evaluation_index=groups.sorted(groups.index),
        lateral=labels("lateral"),
        emitter=labels("emitter"),
        repeat=np.array([*map(int, repeat.values), 0], np.int32)[repeat.codes],
        flow_l_h=numbers("result"),
        method=labels("method"),
        volume_ml=numbers("volume"),
        duration_s=numbers("duration"),
        mass_g=numbers("mass"),
        tare_g=numbers("tare"),
        stated_flow_l_h=numbers("flow"),
        pressure_kpa=pressure_kpa,
        # Rounding undoes the trip through kPa, so that equal pressures stay equal to the sheet's.
        pressure=(pressure_kpa / FACTORS["pressure"][unit]).round(10) if unit else pressure_kpa,
        pressure_unit=unit,
        direction=labels("direction"),
        inlet_pressure_kpa=numbers("inlet_pressure"),
        water_temperature_c=numbers("temperature"),
        required_l=numbers("required"),
        run_time_h=numbers("run_time"),
        emitter_spacing_m=numbers("emitter_spacing"),
        lateral_spacing_m=numbers("lateral_spacing"),
        plan=labels("plan"),
        plugged_count=numbers("plugged"),
        inspected_count=numbers("inspected"),
        notes=labels("notes"),
        measured_by=labels("measured_by"),
        station=labels("station"),
        sheet=in_order(file.sheet),
        row=groups.sorted(file.row),
        columns=(),
        warnings=(),
    )
