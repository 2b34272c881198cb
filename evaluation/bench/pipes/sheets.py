"""The pipe tests, from the columns of a sheet."""

from dataclasses import dataclass, replace

import numpy as np

from evaluation.bench.errors import UnusableTest
from evaluation.bench.pipes.columns import Row, measured_rows
from evaluation.bench.pipes.friction import FrictionTest, analyse_friction
from evaluation.bench.pipes.head_loss import HeadLossTest, LossReading, analyse_head_loss
from evaluation.bench.pipes.local_loss import LocalLossTest, SealedReading, analyse_local_loss
from evaluation.bench.pipes.wall import (
    BurstSample,
    BurstTest,
    DiameterTest,
    analyse_burst,
    analyse_diameter,
)
from evaluation.bench.steps import pressure_steps, step_pressure
from evaluation.errors import InputError
from evaluation.hydraulics.friction import BLASIUS_A
from evaluation.hydraulics.quantities import require_within
from evaluation.notes import Note
from evaluation.sheets import Columns

_LEAST_RUN = 3


@dataclass(frozen=True)
class Rig:
    """What held for the whole test, for the rows that do not say."""

    length_m: float | None = None
    diameter_mm: float | None = None
    temperature_c: float | None = None
    friction_a: float = BLASIUS_A

    def __post_init__(self) -> None:
        if self.length_m is not None:
            require_within("length (m)", self.length_m, 0.01, 10_000)
        if self.diameter_mm is not None:
            require_within("diameter (mm)", self.diameter_mm, 2, 200)


def diameter_test(columns: Columns) -> DiameterTest:
    rows, notes = measured_rows(columns, "pressure", "diameter")
    heads_m = [row.number("pressure") for row in rows]
    test = analyse_diameter(heads_m, [row.number("diameter") for row in rows])
    return replace(test, warnings=notes + test.warnings)


def burst_test(columns: Columns, working_head_m: float | None = None) -> BurstTest:
    rows, notes = measured_rows(columns, "pressure")
    samples = [
        BurstSample(row.number("pressure"), row.optional("distance"), row.text("place"))
        for row in rows
    ]
    test = analyse_burst(samples, working_head_m)
    return replace(test, warnings=notes + test.warnings)


def head_loss_test(columns: Columns, rig: Rig) -> HeadLossTest:
    readings, notes = _loss_readings(columns, rig)
    test = analyse_head_loss(readings if "curve" in columns else _as_runs(readings))
    return replace(test, warnings=notes + test.warnings)


def friction_test(columns: Columns, rig: Rig) -> FrictionTest:
    readings, notes = _loss_readings(columns, rig)
    test = analyse_friction(readings, rig.friction_a)
    return replace(test, warnings=notes + test.warnings)


def local_loss_test(
    columns: Columns, rig: Rig, emitters: int, reynolds: float | None = None
) -> LocalLossTest:
    if rig.diameter_mm is None:
        raise InputError("local losses need the pipe's inner diameter")
    rows, notes = measured_rows(columns, "flow", "loss")
    readings = [
        SealedReading(
            row.number("flow"),
            row.number("loss"),
            row.optional("plain_loss"),
            row.optional("temperature", rig.temperature_c),
        )
        for row in rows
    ]
    test = analyse_local_loss(
        readings,
        emitters,
        rig.diameter_mm,
        length_m=rig.length_m,
        friction_a=rig.friction_a,
        reynolds=reynolds,
    )
    return replace(test, warnings=notes + test.warnings)


def _loss_readings(columns: Columns, rig: Rig) -> tuple[list[LossReading], list[Note]]:
    measured = "gradient" if "gradient" in columns else "loss"
    if measured not in columns:
        raise UnusableTest("needs_loss")
    rows, notes = measured_rows(columns, "flow", measured)
    readings = [
        LossReading(
            flow_l_h=row.number("flow"),
            gradient=_gradient(row, rig),
            diameter_mm=row.optional("diameter", rig.diameter_mm),
            head_m=row.optional("pressure"),
            temperature_c=row.optional("temperature", rig.temperature_c),
            curve=row.text("curve"),
        )
        for row in rows
    ]
    return readings, notes


def _gradient(row: Row, rig: Rig) -> float:
    if "gradient" in row.columns:
        return row.number("gradient")
    length_m = row.optional("length", rig.length_m)
    if length_m is None:
        raise UnusableTest("needs_length", row.columns.place(row.index))
    return row.number("loss") / length_m


def _as_runs(readings: list[LossReading]) -> list[LossReading]:
    """With no column of curves, each pressure, or else each diameter, is taken as one run."""
    heads_m, bores_mm = [r.head_m for r in readings], [r.diameter_mm for r in readings]
    for given, unit in ((heads_m, "m"), (bores_mm, "mm")):
        if None in given:
            continue
        values = np.array(given)
        steps = pressure_steps(values)
        sizes = np.bincount(steps)
        if len(sizes) > 1 and sizes.min() >= _LEAST_RUN:
            names = [f"{step_pressure(values[steps == i]):.4g} {unit}" for i in range(len(sizes))]
            return [replace(r, curve=names[step]) for r, step in zip(readings, steps, strict=True)]
    return readings
