"""One evaluation in full: each emitter, lateral and position, and the adequacy curves."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np

from evaluation.field.arrays import Floats, Ints, optional, rows_by_size
from evaluation.field.classes import ClassTables
from evaluation.field.columns import (
    BLANK,
    Emitters,
    ReadingColumns,
    average_repeats,
    reading_columns,
)
from evaluation.field.evaluator import DEFAULT_CONDITIONS
from evaluation.field.figures import Figures, compute_figures
from evaluation.field.positions import fractions_along
from evaluation.field.readings import Reading
from evaluation.field.result import Conditions, Result, plain
from evaluation.field.result_columns import assemble
from evaluation.field.run_time import (
    DEFAULT_ADEQUACY_PCT,
    CurvePoint,
    Schedule,
    SweepPoint,
    adequacy_curve,
    schedule,
    supply_of,
    sweep,
)
from evaluation.field.uniformity import UNIFORMITY_FIGURES, uniformity
from evaluation.field.variation import Variation, variation_remarks, variations
from evaluation.notes import Note

EmitterStatus = Literal["ok", "suspect", "plugged", "not_measured"]


@dataclass(frozen=True, slots=True)
class EmitterFlow:
    """One emitter, with its repeats averaged."""

    lateral: str | None
    emitter: str | None
    flow_l_h: float | None
    relative_pct: float | None
    """As a share of the evaluation's mean flow."""
    pressure_kpa: float | None
    repeats: int
    """Readings that went into the flow."""
    status: EmitterStatus


@dataclass(frozen=True, slots=True)
class LineFigures:
    """The emitters of one lateral, or those at one position on every lateral."""

    position: str
    along: float
    """From 0 (first) to 1 (last)."""
    n: int
    relative_pct: float | None
    """Their mean as a share of the evaluation's mean flow."""
    mean_flow_l_h: float | None
    cvq_pct: float | None
    cuc_pct: float | None
    cud_pct: float | None
    cue_pct: float | None


_LINE_FIGURES = [each.name for each in fields(LineFigures) if each.name in UNIFORMITY_FIGURES]


@dataclass(frozen=True, slots=True)
class Details:
    result: Result
    tables: ClassTables
    emitters: tuple[EmitterFlow, ...]
    laterals: tuple[LineFigures, ...]
    positions: tuple[LineFigures, ...]
    curve: tuple[CurvePoint, ...]
    sweep: tuple[SweepPoint, ...]
    schedule: Schedule | None
    variation: tuple[Variation, ...] = ()
    """The block's, and then each lateral's."""
    variation_remarks: tuple[Note, ...] = ()

    def as_json(self) -> dict[str, Any]:
        """Plain values, with each note's message in English."""
        return dict(plain(self))


def analyse(
    readings: Sequence[Reading],
    conditions: Conditions = DEFAULT_CONDITIONS,
    adequacy_pct: float = DEFAULT_ADEQUACY_PCT,
) -> Details:
    """`evaluate`, with everything that a page or a report shows beside the result.

    `adequacy_pct`, above 0 and at most 100, is the share of the area that the schedule waters in
    full. Volumes are in litres an emitter and times in hours. The adequacy curve and the sweep of
    required volumes follow Prado, Nunes and Tinos.
    """
    columns = reading_columns(readings, conditions.water_temperature_c)
    return analyse_columns(columns, conditions, adequacy_pct)


def analyse_columns(
    columns: ReadingColumns, conditions: Conditions, adequacy_pct: float
) -> Details:
    """`analyse` for the columns of one evaluation."""
    emitters = average_repeats(columns)
    averaged = emitters.columns
    figures = compute_figures(averaged, [conditions])
    (result,) = assemble(emitters, figures, [conditions])
    measured_l_h = averaged.flow_l_h[~np.isnan(averaged.flow_l_h)]
    supply = supply_of(measured_l_h, result)
    mean_l_h = result.mean_flow_l_h or np.nan
    laterals = _lines(averaged.flow_l_h, averaged.lateral, averaged.lateral_names, mean_l_h)
    variation = variations(averaged, (line.position for line in laterals), conditions.exponent)
    return Details(
        result=result,
        tables=conditions.tables,
        emitters=_emitter_flows(emitters, figures, mean_l_h),
        laterals=laterals,
        positions=_lines(averaged.flow_l_h, averaged.emitter, averaged.emitter_names, mean_l_h),
        curve=adequacy_curve(supply, result.required_l),
        sweep=sweep(supply, result.required_l),
        schedule=schedule(measured_l_h, result, conditions, adequacy_pct),
        variation=variation,
        variation_remarks=variation_remarks(variation[0], conditions.exponent),
    )


def _emitter_flows(
    emitters: Emitters, figures: Figures, mean_l_h: float
) -> tuple[EmitterFlow, ...]:
    columns = emitters.columns
    flows_l_h = columns.flow_l_h
    measured = emitters.owner[~np.isnan(emitters.readings.flow_l_h)]
    status = np.select(
        [np.isnan(flows_l_h), flows_l_h == 0, figures.suspect],
        ["not_measured", "plugged", "suspect"],
        "ok",
    )
    rows = zip(
        optional(flows_l_h),
        optional(100 * flows_l_h / mean_l_h),
        optional(columns.pressure_kpa),
        np.bincount(measured, minlength=len(flows_l_h)).tolist(),
        status.tolist(),
        strict=True,
    )
    return tuple(EmitterFlow(*columns.place(item), *row) for item, row in enumerate(rows))


def _lines(
    flows_l_h: Floats, line: Ints, names: Sequence[str], mean_l_h: float
) -> tuple[LineFigures, ...]:
    used = (line != BLANK) & ~np.isnan(flows_l_h)
    sizes = np.bincount(line[used], minlength=len(names))
    values = np.full((len(names), 1 + len(_LINE_FIGURES)), np.nan)
    for groups, rows in rows_by_size(line[used], len(names)):
        found = uniformity(flows_l_h[used][rows])
        values[groups, 1:] = np.array([getattr(found, name) for name in _LINE_FIGURES]).T
    values[:, 0] = 100 * values[:, 1] / mean_l_h
    codes = {names[code]: code for code in dict.fromkeys(line[line != BLANK].tolist())}
    return tuple(
        LineFigures(name, along, int(sizes[codes[name]]), *optional(values[codes[name]]))
        for name, along in fractions_along(codes).items()
    )
