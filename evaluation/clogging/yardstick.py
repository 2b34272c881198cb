"""What a phone needs to judge a block's next visit with no signal.

The alarm weighs a whole history, which a phone does not have. So the alarm is asked here about
visits that have not happened, and the phone is told at what loss its answer changes.
`frontend/src/science/verdict/` does the comparing.
"""

import datetime
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.detect.bayes_factor import LossFit, fit_losses
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.detect.window import trimmed
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.inputs import BlockSettings, History, Visit
from evaluation.clogging.prepare.exponent import exponent_prior
from evaluation.clogging.prepare.noise import noise_prior
from evaluation.clogging.prepare.row_statistics import row_median
from evaluation.clogging.prepare.series import Series, build_series
from evaluation.clogging.prepare.temperature import read_temperatures
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.field.arrays import Flags, Floats, optional
from evaluation.verdict.terms import Doubt

TRIED_LOSSES = np.array([0.0, 0.03, 0.06, 0.1, 0.18])
"""Log ratios, chosen: losses at mid-lateral, between which the alarm's answer is interpolated."""
TRIED_END_LOSSES = (-0.02, 0.02, 0.05, 0.12)
"""Shares, chosen: how much more than the heads the ends have lost in each round of those."""
PROFILE_POSITIONS = ("first", "1/6", "1/3", "1/2", "2/3", "5/6", "last")
"""Evenly spaced, for `Yardstick.clean_flows`."""
_DIGITS = 3

Place = tuple[str | None, str | None]


@dataclass(frozen=True)
class Baseline:
    """Each of the `emitters` is its lateral, its position, its flow in L/h and its kPa."""

    key: str | None
    date: datetime.date | None
    emitters: tuple[tuple[str | None, str | None, float, float | None], ...]
    inlet_pressure_kpa: float | None
    water_temperature_c: float | None
    plugged_count: int | None
    inspected_count: int | None


@dataclass(frozen=True)
class Course:
    """What the visits so far add to the baseline. Levels and slopes are differences from its own.

    `level` and `slope` are those of the visits before any loss. A visit that has lost `act_from`
    of that level raises or holds the alarm, and `watch_from` calls for a second look; each has a
    value for each of `TRIED_END_LOSSES`. A level over `wear_from` is a gain beyond chance.
    `shift` is the usual pressure's log ratio, and `last_shift` the last visit's, which one gauge
    explains within `shift_sd`. `scatter` is the least early variance between emitters, and
    `unrepeated` the part of the usual one that differs from visit to visit. `doubts` has the SD of
    what each lasting doubt may have done to the level.
    """

    visits: int
    level: float
    slope: float
    act_from: tuple[float, ...]
    watch_from: tuple[float, ...]
    wear_from: float
    alarm: bool
    plugs_on_foot: bool
    shift: float
    last_shift: float
    shift_sd: float
    scatter: float
    unrepeated: float
    doubts: dict[Doubt, float]
    evaluators: tuple[str, ...]
    clogged: tuple[Place, ...]
    gushing: tuple[Place, ...]


@dataclass(frozen=True)
class Yardstick:
    """A block's settings as its history has refined them, and that history if it has one.

    `per_degree` is the rise of flow with each °C. `clean_flows` is what hydraulics expects at
    `PROFILE_POSITIONS`, up to a factor, and is empty if it cannot tell. `clean_filter_kpa` is the
    least loss ever read across the filter.
    """

    settings: BlockSettings
    exponent: float
    exponent_sd: float
    exponent_known: bool
    per_degree: float
    clean_flows: tuple[float, ...] = ()
    baseline: Baseline | None = None
    course: Course | None = None
    clean_filter_kpa: float | None = None


def make_yardstick(
    timeline: Timeline, periods: Sequence[BaselinePeriod], history: History
) -> Yardstick:
    """Prepare for the visit after those of the timeline. New laterals have no baseline yet."""
    settings, measured = history.settings, periods[-1].indices[-1] if periods else 0
    done_since = {
        treatment.kind
        for treatment, next_visit in zip(history.treatments, timeline.next_visit, strict=True)
        if (next_visit or 0) > measured
    }
    prior = exponent_prior(settings)
    spread = float(prior.weights @ (prior.sds**2 + (prior.means - prior.start) ** 2)) ** 0.5
    per_degree = read_temperatures(np.full(1, np.nan), prior).per_degree
    unmeasured = Yardstick(settings, prior.start, _short(spread), prior.given, round(per_degree, 5))
    filter_losses_kpa = (visit.filter_loss_kpa or 0 for visit in timeline.visits)
    clean_filter_kpa = min((loss for loss in filter_losses_kpa if loss > 0), default=None)
    unmeasured = replace(unmeasured, clean_filter_kpa=clean_filter_kpa)
    judged = [found for found in periods[-1].assessments if found] if periods else []
    if not judged or "replacement" in done_since:
        return unmeasured
    period, last = periods[-1], judged[-1]
    return replace(
        unmeasured,
        exponent=last.exponent,
        exponent_sd=_short(math.hypot(last.fit.exponent_sd, last.fit.exponent - last.exponent)),
        exponent_known=last.exponent_source != "assumed",
        baseline=_baseline(period.series, timeline.visits[period.indices[0]]),
        course=_course(timeline, period, last, settings, treated=bool(done_since)),
    )


def _baseline(series: Series, record: Visit) -> Baseline:
    matrix = series.matrix
    columns = matrix.places, optional(matrix.flow_l_h[0]), optional(matrix.pressure_kpa[0])
    return Baseline(
        record.key,
        record.date,
        tuple(
            (*place, _short(flow_l_h), kpa and _short(kpa))
            for place, flow_l_h, kpa in zip(*columns, strict=True)
            if flow_l_h is not None
        ),
        record.inlet_pressure_kpa,
        record.water_temperature_c,
        record.plugged_count,
        record.inspected_count,
    )


def _course(
    timeline: Timeline,
    period: BaselinePeriod,
    last: FlowAssessment,
    settings: BlockSettings,
    treated: bool,
) -> Course:
    series, plugs = period.series, period.plugs[-1]
    slope = float(series.lines.slope[last.clean].mean())
    fits = _tried(series, last, slope, settings)
    least = _least_loss(series, last)
    if last.losing:
        held = _turning_losses(
            fits, lambda fit: fit.log_bayes_factor - p.HOLD_AT, p.HOLD_LOSS_SHARE * least
        )
        act_from = watch_from = np.maximum(held, _recovered_loss(series, last, treated))
    else:
        act_from = _turning_losses(fits, lambda fit: fit.evidence - p.RAISE_AT, least)
        watch_from = _turning_losses(fits, lambda fit: fit.evidence - t.BORDERLINE_AT, p.LEAST_LOSS)
    shifts = series.pressures.shift[~series.pressures.ungauged]
    usual_sd, usual_df = p.USUAL_PRESSURE_SWING
    squares = float((np.diff(shifts) ** 2).sum()) / 2 + usual_df * usual_sd**2
    people = (timeline.visits[index].measured_by or "" for index in period.indices)
    early_scatter = np.fmax(np.fmin.reduce(series.scatter[: p.EARLY_VISITS]), t.LEAST_EARLY_SD**2)
    return Course(
        visits=len(series),
        level=_short(last.reference),
        slope=_short(slope - series.lines.slope[0]),
        act_from=tuple(map(_short, act_from)),
        watch_from=tuple(map(_short, watch_from)),
        wear_from=_short(_wear_from(series, last, fits[0])),
        alarm=last.losing,
        plugs_on_foot=(plugs.walk_by_alarm or plugs.many_on_foot) and not treated,
        shift=_short(series.pressures.shift[last.clean].mean()),
        last_shift=_short(shifts[-1] if len(shifts) else 0),
        shift_sd=_short((squares / (max(len(shifts) - 1, 0) + usual_df)) ** 0.5),
        scatter=round(float(early_scatter), 2 * _DIGITS),
        unrepeated=round(last.fit.unrepeated, 2 * _DIGITS),
        doubts={doubt: _short(sd) for doubt, sd in fits[0].level_doubts.items() if _short(sd)},
        evaluators=tuple(dict.fromkeys(name.strip().lower() for name in people)),
        clogged=_places(series, plugs.faulty | _far_under_the_rest(period.relative[-1])),
        gushing=_places(series, series.excessive[-1]),
    )


def _tried(
    series: Series, last: FlowAssessment, slope: float, settings: BlockSettings
) -> list[LossFit]:
    """The alarm's view of next visits that are measured like the last, with each loss in turn."""
    count, like = len(series), int(last.fit.visits[-1])
    losses = np.tile(TRIED_LOSSES, len(TRIED_END_LOSSES))
    rows = np.array([*range(count), *[like] * len(losses)])
    interval = (series.times[-1] - series.times[0]) / max(count - 1, 1) or 1.0
    times = np.append(series.times, np.full(len(losses), series.times[-1] + interval))
    longer = build_series(series.matrix.take(rows), times, settings)
    correction = (last.exponent - series.prior.start) * series.pressures.shift[like]
    longer.level[count:] = last.reference - losses + correction
    longer.lines.slope[count:] = slope - np.repeat(TRIED_END_LOSSES, len(TRIED_LOSSES))
    # A copy says nothing of how well readings repeat, nor of other emitters or drained cups.
    longer.unrepeated_df[count:] = longer.end_excess[count:] = 0
    longer.sample_number[count:] = series.sample_number[-1]
    trusted = last.fit.visits.tolist()[: -1 if last.gaining else None]
    chosen = [trimmed([*trusted, row]) for row in range(count, len(rows))]
    return fit_losses(longer, chosen, noise_prior(longer))


def _turning_losses(
    fits: Sequence[LossFit], spare_evidence: Callable[[LossFit], float], least: float
) -> Floats:
    """For each end loss, the least loss at which both the evidence and the fitted loss suffice."""
    found = np.array([(spare_evidence(fit), fit.loss - least) for fit in fits])
    rounds = found.reshape(len(TRIED_END_LOSSES), len(TRIED_LOSSES), -1)
    return np.array([max(map(_crossing, margins.T)) for margins in rounds])


def _crossing(margins: Floats) -> float:
    """Where a margin that grows with the loss passes zero, beyond those tried if need be."""
    below = int(np.clip((margins < 0).sum() - 1, 0, len(margins) - 2))
    rise = max(margins[below + 1] - margins[below], 1e-9)
    loss = TRIED_LOSSES[below] - margins[below] / rise * np.diff(TRIED_LOSSES)[below]
    return float(np.clip(loss, -TRIED_LOSSES[-1], 2 * TRIED_LOSSES[-1]))


def _least_loss(series: Series, last: FlowAssessment) -> float:
    """What a recovery left behind does not count again."""
    left = last.reference - float(series.level_at(last.exponent)[last.since]) if last.since else 0
    return min(p.RECOVERED_WITHIN, p.LEAST_LOSS + max(left, 0.0))


def _recovered_loss(series: Series, last: FlowAssessment, treated: bool) -> float:
    """The loss under which an alarm clears: flow has clearly risen, to near where it was."""
    fit = last.fit
    lost = last.reference - float(series.level_at(last.exponent)[fit.visits[-1]])
    needed = p.RECOVERY_SDS_TREATED if treated else p.RECOVERY_SDS_UNTREATED
    return min(min(fit.loss, lost + fit.level_sd) - needed * fit.level_sd, p.RECOVERED_WITHIN)


def _wear_from(series: Series, last: FlowAssessment, unchanged: LossFit) -> float:
    early = last.clean[: p.EARLY_VISITS]
    least, now_sds, before_sds = t.SLOW_WEAR
    sd = math.hypot(
        min(unchanged.level_sd, last.fit.level_sd) * (1 + 1 / len(early)) ** 0.5,
        *unchanged.level_doubts.values(),
    )
    start = float(series.level_at(last.exponent)[early].mean())
    at_once = max(start + max(p.LEAST_GAIN, p.GAIN_SDS * sd), p.LEAST_GAIN)
    twice = max(start + now_sds * sd, math.log1p(least))
    return min(at_once, twice) if last.gain_z > before_sds else at_once


def _far_under_the_rest(relative: Floats) -> Flags:
    low: Flags = relative < p.CLOGGED_BELOW * row_median(relative[None])
    return low


def _places(series: Series, marked: Flags) -> tuple[Place, ...]:
    return tuple(series.matrix.places[column] for column in np.flatnonzero(marked))


def _short(value: float) -> float:
    """Digits beyond these would only make the phone's download longer."""
    return round(float(value), _DIGITS) + 0.0
