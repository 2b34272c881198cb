"""What each visit shows by itself, without a baseline."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.nominal import nominal_shares
from evaluation.clogging.prepare.row_statistics import (
    Lines,
    fit_lines,
    ratio,
    row_count,
    row_cv,
    row_mean,
)
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats


@dataclass(frozen=True)
class VisitFigures:
    """One visit. Everything is a share (0.1 is 10 %), and NaN where unknown.

    `hydraulics` says how the flow of clean emitters at each position is known. `cv_hydraulic`
    is the variation that it explains, and `cv_emitters` what is left: √(cv² − cv_hydraulic²).
    `end_drop` is how far the ends fall below the heads after allowing for it, and
    `hydraulic_drop` how far they would when clean. `skew` is positive when the emitters that
    stand out give too much. These leave out the emitters set apart as another fault's.

    `nominal` is the mean flow over the nominal one, and `sound_nominal` the same for the emitters
    not set apart, at the heads if those give more.
    """

    n: int
    hydraulics: str | None
    cv: float
    cv_hydraulic: float
    cv_emitters: float
    cv_corrected: float
    end_drop: float
    end_drop_sd: float
    hydraulic_drop: float
    skew: float
    nominal: float
    sound_nominal: float
    pressure_kpa: float
    pressure_share: float
    pressure_of_design: bool


def visit_figures(
    series: Series, exponents: Floats, apart: Flags, settings: BlockSettings
) -> list[VisitFigures]:
    """Describe every visit of a series, with some emitters set `apart`."""
    matrix, pressures = series.matrix, series.pressures
    flows = matrix.flow_l_h
    expected = np.where(np.isnan(flows) | ~(matrix.expected_l_h > 0), np.nan, matrix.expected_l_h)
    modelled = row_count(expected) == row_count(flows)
    clean = np.where(modelled[:, None], expected, 1.0)
    clean = np.where(
        pressures.profiled[:, None], _from_pressure(series, exponents, settings), clean
    )
    clean = np.where(np.isnan(flows), np.nan, clean)
    corrected = flows / clean

    flowing = np.where(apart, np.nan, corrected)
    lines = fit_lines(flowing, matrix.along)
    cv, cv_hydraulic = row_cv(np.where(apart, np.nan, flows)), row_cv(clean)
    # Friction takes its toll early along a lateral; sediment gathers in the last stretch.
    late = fit_lines(flowing, matrix.along**p.SEDIMENT_POWER)
    drops = [_end_drop(fitted) for fitted in (lines, late)]
    end_drop, end_drop_sd = np.where(late.variance < lines.variance, drops[1], drops[0])
    of_nominal = nominal_shares(matrix, pressures, series.temperatures, exponents, settings)
    # Where friction was not measured, or the ends are clogged, the heads speak for the emitters.
    sound = fit_lines(np.where(apart, np.nan, of_nominal), matrix.along)
    at_heads = np.maximum(1 - sound.slope * sound.centre, 1)
    sloping = ~pressures.profiled | (end_drop > p.CLEAR_TILT_SDS * end_drop_sd)
    by_design = settings.design_pressure_kpa is not None and settings.design_pressure_kpa > 0
    if by_design:
        pressure_share = pressures.head_kpa / (settings.design_pressure_kpa or 1.0)
    else:
        pressure_share = np.where(pressures.ungauged, pressures.head_kpa, np.exp(pressures.shift))

    columns = (
        row_count(flows),
        np.array([None, "geometry", "pressures"])[np.where(pressures.profiled, 2, modelled)],
        cv,
        cv_hydraulic,
        np.sqrt(np.maximum(cv**2 - cv_hydraulic**2, 0)),
        row_cv(flowing),
        end_drop,
        end_drop_sd,
        -fit_lines(clean, matrix.along).slope,
        ratio(row_mean(lines.residual**3), row_mean(lines.residual**2) ** 1.5),
        row_mean(of_nominal),
        sound.mean * np.where(sloping, at_heads, 1.0),
        pressures.mean_kpa,
        pressure_share,
        np.full(len(flows), by_design),
    )
    return [
        VisitFigures(*row) for row in zip(*(column.tolist() for column in columns), strict=True)
    ]


def _end_drop(lines: Lines) -> tuple[Floats, Floats]:
    """The fall from head to end as a share of the head's flow, and its standard error."""
    head = 1 - lines.slope * lines.centre
    return ratio(-lines.slope, head), ratio(np.sqrt(ratio(lines.variance, lines.leverage)), head)


def _from_pressure(series: Series, exponents: Floats, settings: BlockSettings) -> Floats:
    """Clean flows up to a factor. Below their range, compensating emitters act as orifices."""
    pressure_kpa = series.pressures.emitter_kpa
    clean: Floats = pressure_kpa ** exponents[:, None]
    if settings.compensating_min_kpa:
        shortfall = np.minimum(pressure_kpa / settings.compensating_min_kpa, 1.0)
        clean = np.where(
            exponents[:, None] <= p.COMPENSATING_UP_TO,
            clean * shortfall**p.TURBULENT_EXPONENT,
            clean,
        )
    return clean
