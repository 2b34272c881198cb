"""The pressure at each emitter, and its change since the baseline, comparing like with like."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging.prepare.reading_matrix import Panel
from evaluation.clogging.prepare.row_statistics import ratio, row_count, row_mean, row_median
from evaluation.field.arrays import Flags, Floats

_SLIP_RATIO = 3.0


@dataclass(frozen=True)
class Pressures:
    """Pressures of consecutive visits, the first of which is the baseline.

    `emitter_kpa` fills a visit's gaps from its other gauges, or from the inlet. `profiled` says
    that pressure was read along the laterals, not only at their heads. `log_ratio` is
    ln(P/P of the baseline) for correcting each flow, and `shift` is its change as a whole.
    A `blind` visit has no pressure; an `unlike` one was gauged elsewhere than the baseline.
    """

    emitter_kpa: Floats
    mean_kpa: Floats
    head_kpa: Floats
    profiled: Flags
    blind: Flags
    unlike: Flags
    slipped: Flags
    log_ratio: Floats
    shift: Floats


def read_pressures(panel: Panel) -> Pressures:
    """Make the most of whatever gauges were read at each visit."""
    measured = ~np.isnan(panel.flow_l_h)
    gauges = np.where(panel.pressure_kpa > 0, panel.pressure_kpa, np.nan)
    slipped = _slips(gauges, panel.flow_l_h)
    gauges[slipped] = np.nan
    has_inlet, gauged = panel.inlet_kpa > 0, row_count(gauges) > 0
    inlet = np.where(has_inlet, panel.inlet_kpa, np.nan)
    profiled = _profiled(gauges, panel, measured)

    emitter_kpa = np.where(gauged[:, None], gauges, inlet[:, None])
    for visit in np.flatnonzero(gauged & (measured & np.isnan(gauges)).any(axis=1)):
        emitter_kpa[visit] = _filled(gauges[visit], panel.along[visit], panel)
    emitter_kpa[~measured] = np.nan

    along = np.where(np.isnan(gauges), np.nan, np.nan_to_num(panel.along))
    at_heads = along == np.fmin.reduce(along, axis=1)[:, None]
    head_kpa = np.where(has_inlet, inlet, row_mean(np.where(at_heads, gauges, np.nan)))
    blind = ~gauged & ~has_inlet
    mean_kpa = row_mean(emitter_kpa)
    # A gauge at zero corrects nothing, but it is still the news that there was no pressure.
    dry = blind & ((panel.inlet_kpa == 0) | (panel.pressure_kpa == 0).any(axis=1))
    mean_kpa[dry] = head_kpa[dry] = 0.0

    log_ratio, shift, unlike = np.zeros_like(gauges), np.zeros_like(inlet), blind.copy()
    if not blind.all():
        first = int(np.argmin(blind))
        shift = np.where(blind, 0.0, np.log(np.where(blind, 1.0, head_kpa) / head_kpa[first]))
        unlike |= has_inlet != has_inlet[first]
        log_ratio += shift[:, None]
        if profiled[0]:
            own = np.log(emitter_kpa) - row_mean(np.log(emitter_kpa[:1]))
            profile = _profile_at(own[0], panel)
            log_ratio = np.where(profiled[:, None], own, log_ratio + profile)
            shift = np.where(profiled, row_mean(own - profile), shift)
            unlike &= ~profiled
    return Pressures(
        emitter_kpa,
        mean_kpa,
        head_kpa,
        profiled,
        blind,
        unlike,
        slipped.sum(axis=1) > 0,
        log_ratio,
        shift,
    )


def _slips(gauges: Floats, flows: Floats) -> Flags:
    """Gauges far from the rest at emitters whose flow is ordinary: a dropped or doubled digit."""
    pressure = ratio(gauges, row_median(gauges)[:, None])
    flow = ratio(flows, row_median(flows)[:, None])
    far = (pressure > _SLIP_RATIO) | (pressure < 1 / _SLIP_RATIO)
    slips: Flags = far & (np.abs(flow - 1) < 0.25) & (row_count(gauges) >= 3)[:, None]
    return slips


def _profiled(gauges: Floats, panel: Panel, measured: Flags) -> Flags:
    """Whether gauges cover the laterals. One value copied down a lateral is its inlet's."""
    along = np.where(np.isnan(gauges), np.nan, panel.along)
    span = np.fmax.reduce(along, axis=1) - np.fmin.reduce(along, axis=1)
    covered = np.where(np.isnan(span), 2 * row_count(gauges) > measured.sum(axis=1), span >= 0.5)
    varies = np.zeros(len(gauges), dtype=bool)
    for columns in _laterals(panel):
        on_lateral = gauges[:, columns]
        varies |= np.fmax.reduce(on_lateral, axis=1) > np.fmin.reduce(on_lateral, axis=1)
    # A head on one lateral and an end on another is a profile too.
    sparse = row_count(gauges) < measured.sum(axis=1)
    varies |= sparse & (np.fmax.reduce(gauges, axis=1) > np.fmin.reduce(gauges, axis=1))
    profiled: Flags = covered & varies
    return profiled


def _laterals(panel: Panel) -> list[list[int]]:
    columns: dict[str | None, list[int]] = {}
    for column, (lateral, _) in enumerate(panel.places):
        columns.setdefault(lateral, []).append(column)
    return list(columns.values())


def _filled(gauges: Floats, along: Floats, panel: Panel) -> Floats:
    """One visit's gaps, from the profile along all laterals and each lateral's own level."""
    logs = np.log(gauges)
    fitted = _interpolated(logs, along, along)
    for columns in _laterals(panel):
        fitted[columns] += np.nan_to_num(row_mean(logs[columns] - fitted[columns]))
    return np.where(np.isnan(gauges), np.exp(fitted), gauges)


def _profile_at(baseline: Floats, panel: Panel) -> Floats:
    """The baseline's pressure profile at every position of every visit."""
    if not np.isnan(baseline).any():
        return baseline
    return np.where(
        np.isnan(baseline), _interpolated(baseline, panel.along[0], panel.along), baseline
    )


def _interpolated(values: Floats, along: Floats, wanted: Floats) -> Floats:
    known = ~np.isnan(values)
    stations, station = np.unique(np.nan_to_num(along[known], nan=0.5), return_inverse=True)
    means = np.bincount(station, values[known]) / np.bincount(station)
    return np.asarray(np.interp(np.nan_to_num(wanted, nan=0.5), stations, means))
