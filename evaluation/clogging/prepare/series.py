"""Each visit boiled down to a level of flow and a tilt along the laterals, with their errors."""

from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import BlockSettings
from evaluation.clogging.prepare.exponent import ExponentPrior, exponent_prior
from evaluation.clogging.prepare.nominal import nominal_shares
from evaluation.clogging.prepare.pressure import Pressures, read_pressures
from evaluation.clogging.prepare.reading_matrix import ReadingMatrix
from evaluation.clogging.prepare.row_statistics import (
    Lines,
    fit_lines,
    ratio,
    row_count,
    row_cv,
    row_mean,
    row_median,
    row_sum,
)
from evaluation.clogging.prepare.slips import slipped_flows
from evaluation.clogging.prepare.temperature import Temperatures, read_temperatures
from evaluation.field.arrays import Flags, Floats, Ints


@dataclass(frozen=True)
class Series:
    """The visits that share one baseline, which is the first. Flows are corrected to its
    pressure and water temperature.

    `level` is the logarithm of the flow of the open emitters over the baseline's, and `total`
    the same with the blocked ones counted. `scatter` is the variance between emitters, and
    `unrepeated` the part of it that does not repeat from the visit before: small when the same
    emitters are caught each time, all of it when they are not. `sample_number` changes whenever the
    evaluators seem to have moved to other emitters. `unregulated` is how much flow
    compensating emitters may have lost because pressure fell out of their range. A `partial`
    visit stopped short of the lateral ends, which the baseline reached. A `slipped` visit seems
    to be in another unit. `end_excess` is how far the last emitters clearly outflow the others,
    and `nominal` the open emitters' share of their nominal flow, NaN if that is unknown.
    """

    times: Floats
    matrix: ReadingMatrix
    pressures: Pressures
    temperatures: Temperatures
    prior: ExponentPrior
    corrected: Floats
    blocked: Flags
    excessive: Flags
    lines: Lines
    open_count: Ints
    level: Floats
    total: Floats
    scatter: Floats
    unrepeated: Floats
    unrepeated_df: Ints
    sample_number: Ints
    unregulated: Floats
    partial: Flags
    slipped: Flags
    end_excess: Floats
    nominal: Floats

    def __len__(self) -> int:
        return len(self.times)

    def level_at(self, exponent: float) -> Floats:
        """The levels, had they been corrected with another exponent."""
        return self.level - (exponent - self.prior.start) * self.pressures.shift


def build_series(matrix: ReadingMatrix, times: Floats, settings: BlockSettings) -> Series:
    """Summarise visits that each have a reading. A visit with no flow has a NaN level."""
    pressures, prior = read_pressures(matrix, settings), exponent_prior(settings)
    temperatures = read_temperatures(matrix.temperature_c, prior)
    corrected = matrix.flow_l_h * np.exp(
        -prior.start * pressures.log_ratio - temperatures.effect[:, None]
    )
    typical = row_median(np.where(corrected > 0, corrected, np.nan))[:, None]
    blocked = (corrected == 0) | (corrected < p.BLOCKED_BELOW * typical)
    excessive = corrected > p.EXCESSIVE_ABOVE * typical
    flowing = np.where(blocked | excessive, np.nan, corrected)
    lines = fit_lines(flowing, matrix.along)
    end_excess = _end_excess(flowing, matrix.along)
    if not prior.given and end_excess.any():
        # Correcting with too large an exponent also lifts the ends.
        as_caught = np.where(np.isnan(flowing), np.nan, matrix.flow_l_h)
        end_excess = np.minimum(end_excess, _end_excess(as_caught, matrix.along))
    of_nominal = nominal_shares(matrix, pressures, temperatures, prior.start, settings)
    of_nominal[np.isnan(flowing)] = np.nan

    # The level is read at mid-lateral, so that missing the ends does not pass for a recovery.
    level = np.log(lines.mean * np.clip(1 + lines.slope * (0.5 - lines.centre), 0.5, 2))
    open_count = row_count(flowing)
    open_share = ratio(open_count, open_count + blocked.sum(axis=1))
    total = level + np.log(np.where(open_count > 0, open_share, np.nan))
    scatter = np.maximum(lines.variance, p.LEAST_EMITTER_SD**2)
    unrepeated, unrepeated_df = _unrepeated_variance(lines)
    farthest = np.fmax.reduce(np.where(np.isnan(corrected), np.nan, matrix.along), axis=1)
    return Series(
        times=times,
        matrix=matrix,
        pressures=pressures,
        temperatures=temperatures,
        prior=prior,
        corrected=corrected,
        blocked=blocked,
        excessive=excessive,
        lines=lines,
        open_count=open_count,
        level=level - level[0],
        total=total - total[0],
        scatter=scatter,
        unrepeated=unrepeated,
        unrepeated_df=unrepeated_df,
        sample_number=_sample_numbers(scatter, unrepeated),
        unregulated=_unregulated(pressures, prior, settings),
        partial=farthest < farthest[0] - p.PARTIAL_SHORT_BY,
        slipped=slipped_flows(level - level[0], scatter, matrix.duration_s),
        end_excess=end_excess,
        nominal=row_mean(of_nominal),
    )


def _end_excess(flows: Floats, along: Floats) -> Floats:
    """Friction and clogging both lower the ends. Cups left under a draining line raise them."""
    at_ends = along >= p.LAST_EMITTERS_FROM
    ends, others = np.where(at_ends, flows, np.nan), np.where(at_ends, np.nan, flows)
    excess = ratio(row_mean(ends), row_mean(others)) - 1
    error = row_cv(others) * np.sqrt(ratio(row_count(flows), row_count(ends) * row_count(others)))
    return np.where(excess > np.fmax(p.LEAST_END_EXCESS, p.END_EXCESS_SDS * error), excess, 0.0)


def _unrepeated_variance(lines: Lines) -> tuple[Floats, Ints]:
    change = np.diff(lines.residual, axis=0, prepend=np.nan)
    df = np.maximum(row_count(change) - 1 - (lines.leverage > 0), 0)
    squares = row_sum((change - row_mean(change)[:, None]) ** 2)
    return np.maximum(ratio(squares, 2 * df), p.LEAST_EMITTER_SD**2), df


def _sample_numbers(scatter: Floats, unrepeated: Floats) -> Ints:
    """Count the visits whose pattern of flows is as scattered as before but unrelated to it."""
    before = np.concatenate([[np.nan], scatter[:-1]])
    usual_unrepeated = np.concatenate([[np.nan], unrepeated[:-1]])
    unrelated = (unrepeated > p.RESAMPLED_VARIANCE_SHARE * (scatter + before)) & (
        scatter < p.RESAMPLED_SCATTER_WITHIN * before
    )
    return np.cumsum(unrelated & (unrepeated > p.RESAMPLED_JUMP * usual_unrepeated))


def _unregulated(pressures: Pressures, prior: ExponentPrior, settings: BlockSettings) -> Floats:
    if prior.start > p.COMPENSATING_UP_TO or pressures.ungauged.all():
        return np.zeros_like(pressures.shift)
    lowest_kpa = np.fmin.reduce(pressures.emitter_kpa, axis=1)
    # Without a stated range, any large fall of pressure may have left it.
    floor_kpa = settings.compensating_min_kpa or np.fmax(
        p.REGULATING_FROM_KPA, p.REGULATING_FROM_SHARE * lowest_kpa[0]
    )
    lost = p.TURBULENT_EXPONENT * np.maximum(np.nan_to_num(np.log(floor_kpa / lowest_kpa)), 0)
    return np.asarray(np.abs(lost - lost[0]))
