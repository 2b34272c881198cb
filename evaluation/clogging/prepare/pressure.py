"""The pressure at each emitter, and its change since the baseline, comparing like with like."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.reading_matrix import ReadingMatrix
from evaluation.clogging.prepare.row_statistics import row_count, row_mean, row_median
from evaluation.clogging.prepare.slips import slipped_gauges, slipped_pressures
from evaluation.field.arrays import Flags, Floats


@dataclass(frozen=True)
class Pressures:
    """Pressures of consecutive visits, the first of which is the baseline.

    `emitter_kpa` fills a visit's gaps from its other gauges, or from the inlet. `profiled` says
    that pressure was read along the laterals, not only at their heads. `log_ratio` is
    ln(P/P of the baseline) for correcting each flow, and `shift` is its change as a whole.
    An `ungauged` visit has no pressure; one `gauged_elsewhere` was not read where the baseline was.
    A `slipped` visit had single gauges left out, one in an `other_unit` its inlet or all of them.
    """

    emitter_kpa: Floats
    mean_kpa: Floats
    head_kpa: Floats
    profiled: Flags
    ungauged: Flags
    gauged_elsewhere: Flags
    slipped: Flags
    other_unit: Flags
    log_ratio: Floats
    shift: Floats


def read_pressures(matrix: ReadingMatrix, settings: BlockSettings) -> Pressures:
    """Make the most of whatever gauges were read at each visit."""
    measured = ~np.isnan(matrix.flow_l_h)
    gauges = np.where(matrix.pressure_kpa > 0, matrix.pressure_kpa, np.nan)
    slipped = slipped_gauges(gauges, matrix.flow_l_h)
    gauges[slipped] = np.nan
    both_kpa = np.column_stack([row_median(gauges), matrix.inlet_kpa])
    other_unit = slipped_pressures(both_kpa, row_median(matrix.flow_l_h), settings)
    gauges[other_unit[:, 0]] = np.nan
    has_inlet, gauged = (matrix.inlet_kpa > 0) & ~other_unit[:, 1], row_count(gauges) > 0
    inlet = np.where(has_inlet, matrix.inlet_kpa, np.nan)
    profiled = _profiled(gauges, matrix, measured)

    emitter_kpa = np.where(gauged[:, None], gauges, inlet[:, None])
    for visit in np.flatnonzero(gauged & (measured & np.isnan(gauges)).any(axis=1)):
        emitter_kpa[visit] = _filled(gauges[visit], matrix.along[visit], matrix)
    emitter_kpa[~measured] = np.nan

    along = np.where(np.isnan(gauges), np.nan, np.nan_to_num(matrix.along))
    at_heads = along == np.fmin.reduce(along, axis=1)[:, None]
    head_kpa = np.where(has_inlet, inlet, row_mean(np.where(at_heads, gauges, np.nan)))
    ungauged = ~gauged & ~has_inlet
    mean_kpa = row_mean(emitter_kpa)
    # A gauge at zero corrects nothing, but it is still the news that there was no pressure.
    dry = ungauged & ((matrix.inlet_kpa == 0) | (matrix.pressure_kpa == 0).any(axis=1))
    mean_kpa[dry] = head_kpa[dry] = 0.0

    log_ratio, shift, gauged_elsewhere = (
        np.zeros_like(gauges),
        np.zeros_like(inlet),
        ungauged.copy(),
    )
    if not ungauged.all():
        first = int(np.argmin(ungauged))
        shift = np.where(ungauged, 0.0, np.log(np.where(ungauged, 1.0, head_kpa) / head_kpa[first]))
        gauged_elsewhere |= has_inlet != has_inlet[first]
        log_ratio += shift[:, None]
        if profiled[0]:
            own = np.log(emitter_kpa) - row_mean(np.log(emitter_kpa[:1]))
            profile = _profile_at(own[0], matrix)
            log_ratio = np.where(profiled[:, None], own, log_ratio + profile)
            shift = np.where(profiled, row_mean(own - profile), shift)
            gauged_elsewhere &= ~profiled
    return Pressures(
        emitter_kpa,
        mean_kpa,
        head_kpa,
        profiled,
        ungauged,
        gauged_elsewhere,
        slipped.sum(axis=1) > 0,
        other_unit.sum(axis=1) > 0,
        log_ratio,
        shift,
    )


def _profiled(gauges: Floats, matrix: ReadingMatrix, measured: Flags) -> Flags:
    """Whether gauges cover the laterals. One value copied down a lateral is its inlet's."""
    along = np.where(np.isnan(gauges), np.nan, matrix.along)
    span = np.fmax.reduce(along, axis=1) - np.fmin.reduce(along, axis=1)
    covered = np.where(
        np.isnan(span), 2 * row_count(gauges) > measured.sum(axis=1), span >= p.PROFILED_SPAN
    )
    varies = np.zeros(len(gauges), dtype=bool)
    for columns in _laterals(matrix):
        on_lateral = gauges[:, columns]
        varies |= np.fmax.reduce(on_lateral, axis=1) > np.fmin.reduce(on_lateral, axis=1)
    # A head on one lateral and an end on another is a profile too.
    sparse = row_count(gauges) < measured.sum(axis=1)
    varies |= sparse & (np.fmax.reduce(gauges, axis=1) > np.fmin.reduce(gauges, axis=1))
    profiled: Flags = covered & varies
    return profiled


def _laterals(matrix: ReadingMatrix) -> list[list[int]]:
    columns: dict[str | None, list[int]] = {}
    for column, (lateral, _) in enumerate(matrix.places):
        columns.setdefault(lateral, []).append(column)
    return list(columns.values())


def _filled(gauges: Floats, along: Floats, matrix: ReadingMatrix) -> Floats:
    """One visit's gaps, from the profile along all laterals and each lateral's own level."""
    logs = np.log(gauges)
    fitted = _interpolated(logs, along, along)
    for columns in _laterals(matrix):
        fitted[columns] += np.nan_to_num(row_mean(logs[columns] - fitted[columns]))
    return np.where(np.isnan(gauges), np.exp(fitted), gauges)


def _profile_at(baseline: Floats, matrix: ReadingMatrix) -> Floats:
    """The baseline's pressure profile at every position of every visit."""
    if not np.isnan(baseline).any():
        return baseline
    return np.where(
        np.isnan(baseline), _interpolated(baseline, matrix.along[0], matrix.along), baseline
    )


def _interpolated(values: Floats, along: Floats, wanted: Floats) -> Floats:
    known = ~np.isnan(values)
    stations, station = np.unique(np.nan_to_num(along[known], nan=0.5), return_inverse=True)
    means = np.bincount(station, values[known]) / np.bincount(station)
    return np.asarray(np.interp(np.nan_to_num(wanted, nan=0.5), stations, means))
