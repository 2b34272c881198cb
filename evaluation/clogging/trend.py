"""Following blocks over time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.clogging.detect.baseline_period import (
    BaselinePeriod,
    assess_period,
    split_at_baselines,
)
from evaluation.clogging.inputs import BlockSettings, History, Treatment, Visit
from evaluation.clogging.points import make_points, unmeasured_diagnosis, unmeasured_point
from evaluation.clogging.prepare.noise import lone_prior, pooled_priors
from evaluation.clogging.prepare.reading_matrix import ReadingMatrix, build_matrix
from evaluation.clogging.prepare.series import Series, build_series
from evaluation.clogging.prepare.timeline import Timeline, lay_out
from evaluation.clogging.results import Diagnosis, Point, PositionHistory, Status, Trend
from evaluation.clogging.treatments import treatment_effects
from evaluation.field.arrays import Floats, Ints, optional

_UNKNOWN = BlockSettings()


@dataclass(frozen=True)
class _Block:
    """A history laid out in time and split at its baselines, not yet judged."""

    history: History
    timeline: Timeline
    matrix: ReadingMatrix
    groups: list[list[int]]
    series: list[Series]

    def judge(self, priors: Sequence[Floats] | None = None) -> list[BaselinePeriod]:
        priors = priors or [lone_prior(series) for series in self.series]
        parts = zip(self.groups, self.series, priors, strict=True)
        return [assess_period(self.timeline, *part) for part in parts]


def track_block(
    visits: Sequence[Visit],
    settings: BlockSettings = _UNKNOWN,
    treatments: Sequence[Treatment] = (),
) -> Trend:
    """Follow one block, judging each visit only by what was known by then.

    Visits may come in any order. Nothing is remembered between calls, so a late or corrected
    evaluation is dealt with by calling again.

    >>> from evaluation.field import Reading
    >>> def visit(hours, flow_l_h):
    ...     return Visit([Reading(flow_l_h=flow_l_h, pressure_kpa=100)] * 16, hours=hours)
    >>> trend = track_block([visit(0, 2.0), visit(100, 2.0), visit(200, 1.9), visit(300, 1.7)])
    >>> round(trend.latest.relative_flow_pct), trend.latest.clogging_alarm
    (85, True)
    """
    block = _prepare(History(visits, settings, treatments))
    return _trend(block, block.judge())


def track_blocks(histories: Sequence[History]) -> list[Trend]:
    """Follow blocks that one team measures, learning from all of them how noisy a visit is.

    A visit learns only from visits dated on or before its own day. A block without dates is
    followed on its own.
    """
    blocks = [_prepare(history) for history in histories]
    dated = [block for block in blocks if all(visit.date for visit in block.timeline.visits)]
    every_series = [series for block in dated for series in block.series]
    days = [_days(block.timeline, group) for block in dated for group in block.groups]
    pooled = iter(pooled_priors(every_series, days) if every_series else ())
    priors = {id(block): [next(pooled) for _ in block.series] for block in dated}
    return [_trend(block, block.judge(priors.get(id(block)))) for block in blocks]


def block_status(
    visits: Sequence[Visit],
    settings: BlockSettings = _UNKNOWN,
    treatments: Sequence[Treatment] = (),
) -> Status:
    """The present state, as `track_block` gives it, without the work on earlier points."""
    block = _prepare(History(visits, settings, treatments))
    periods, timeline = block.judge(), block.timeline
    flows_pct = np.full(len(visits), np.nan)
    for period in periods:
        flows_pct[period.indices] = period.relative_flow_pct
    latest = None
    if periods:
        indices = periods[-1].indices
        (latest,) = make_points(timeline, periods[-1], settings, [len(indices) - 1], indices[-1])
    rate = timeline.hours_per_day(len(visits) - 1)
    return Status(latest, timeline.axis, rate, tuple(optional(flows_pct)), len(visits))


def diagnose_visit(visit: Visit, settings: BlockSettings = _UNKNOWN) -> Diagnosis:
    """What one evaluation shows by itself. Even clogging shows only against a nominal flow."""
    latest = block_status([visit], settings).latest
    return unmeasured_diagnosis() if latest is None else latest.diagnosis


def _prepare(history: History) -> _Block:
    timeline = lay_out(history.visits, history.treatments)
    matrix = build_matrix(timeline.visits, history.settings.emitters_per_lateral)
    groups = split_at_baselines(timeline, matrix, history.settings, history.treatments)
    times = np.array(timeline.times)
    series = [
        build_series(matrix.take(np.array(group)), times[group], history.settings)
        for group in groups
    ]
    return _Block(history, timeline, matrix, groups, series)


def _days(timeline: Timeline, indices: Sequence[int]) -> Ints:
    dates = (timeline.visits[index].date for index in indices)
    return np.array([date.toordinal() for date in dates if date is not None])


def _trend(block: _Block, periods: Sequence[BaselinePeriod]) -> Trend:
    timeline, settings = block.timeline, block.history.settings
    points: dict[int, Point] = {}
    relative = np.full_like(block.matrix.flow_l_h, np.nan)
    for period in periods:
        every_visit, last = range(len(period.indices)), periods[-1].indices[-1]
        made = make_points(timeline, period, settings, every_visit, last)
        points.update(zip(period.indices, made, strict=True))
        relative[period.indices] = period.relative
    for index in range(len(timeline.visits)):
        if index not in points:
            alarm = index > 0 and points[index - 1].clogging_alarm
            points[index] = unmeasured_point(timeline, index, settings, alarm)
    return Trend(
        axis=timeline.axis,
        limit_pct=settings.limit_pct,
        points=tuple(points[index] for index in range(len(points))),
        positions=_positions(block.matrix, relative),
        treatments=treatment_effects(timeline, periods, block.history.treatments),
        hours_per_day=timeline.hours_per_day(len(points) - 1),
        warnings=timeline.warnings,
    )


def _positions(matrix: ReadingMatrix, relative: Floats) -> tuple[PositionHistory, ...]:
    return tuple(
        PositionHistory(lateral, emitter, tuple(optional(flows)), tuple(optional(100 * shares)))
        for (lateral, emitter), flows, shares in zip(
            matrix.places, matrix.flow_l_h.T, relative.T, strict=True
        )
        if not np.isnan(flows).all()
    )
