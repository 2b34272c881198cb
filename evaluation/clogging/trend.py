"""Following blocks over time."""

from collections.abc import Sequence

import numpy as np

from evaluation.clogging.detect.baseline_period import BaselinePeriod, assess_periods
from evaluation.clogging.inputs import BlockSettings, History, Treatment, Visit
from evaluation.clogging.points import diagnosis_of, make_points, set_aside_point, unmeasured_point
from evaluation.clogging.prepare.reading_matrix import ReadingMatrix, build_matrix
from evaluation.clogging.prepare.timeline import Timeline, lay_out
from evaluation.clogging.results import (
    NOT_MEASURED,
    Diagnosis,
    Point,
    PositionHistory,
    Status,
    Trend,
)
from evaluation.clogging.treatments import treatment_effects
from evaluation.clogging.yardstick import Yardstick, make_yardstick
from evaluation.field.arrays import Floats, optional

_UNKNOWN = BlockSettings()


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
    timeline, matrix, periods = _assess(visits, settings, treatments)
    made: dict[int, Point] = {}
    relative = np.full_like(matrix.flow_l_h, np.nan)
    for period in periods:
        every_visit, last = range(len(period.indices)), periods[-1].indices[-1]
        own = make_points(timeline, period, settings, every_visit, last)
        made.update(zip(period.indices, own, strict=True))
        relative[period.indices] = period.relative
    points: list[Point] = []
    for index, record in enumerate(timeline.visits):
        before = points[-1] if points else None
        points.append(
            made.get(index) or unmeasured_point(record, timeline.hours(index), settings, before)
        )
    return Trend(
        axis=timeline.axis,
        limit_pct=settings.limit_pct,
        points=(*points, *(set_aside_point(record, settings) for record in timeline.set_aside)),
        positions=_positions(matrix, relative, len(timeline.set_aside)),
        treatments=treatment_effects(timeline, periods, treatments),
        hours_per_day=timeline.hours_per_day(len(points) - 1),
        warnings=timeline.warnings,
    )


def track_blocks(histories: Sequence[History]) -> list[Trend]:
    """Follow several blocks. Each is judged alone, so its company never changes its verdict."""
    return [track_block(each.visits, each.settings, each.treatments) for each in histories]


def block_status(
    visits: Sequence[Visit],
    settings: BlockSettings = _UNKNOWN,
    treatments: Sequence[Treatment] = (),
) -> Status:
    """The present state, as `track_block` gives it, without the work on earlier points."""
    timeline, _, periods = _assess(visits, settings, treatments)
    flows_pct = np.full(len(visits), np.nan)
    for period in periods:
        flows_pct[period.indices] = period.relative_flow_pct
    latest = None
    if periods:
        indices = periods[-1].indices
        (latest,) = make_points(timeline, periods[-1], settings, [len(indices) - 1], indices[-1])
    rate = timeline.hours_per_day(len(timeline.visits) - 1)
    return Status(latest, timeline.axis, rate, tuple(optional(flows_pct)), len(visits))


def block_yardstick(history: History) -> Yardstick:
    """What a phone needs to judge the block's next visit."""
    timeline, _, periods = _assess(history.visits, history.settings, history.treatments)
    return make_yardstick(timeline, periods, history)


def diagnose_visit(visit: Visit, settings: BlockSettings = _UNKNOWN) -> Diagnosis:
    """What one evaluation shows by itself. Even clogging shows only against a nominal flow."""
    latest = block_status([visit], settings).latest
    return diagnosis_of(NOT_MEASURED) if latest is None else latest.diagnosis


def _assess(
    visits: Sequence[Visit], settings: BlockSettings, treatments: Sequence[Treatment]
) -> tuple[Timeline, ReadingMatrix, list[BaselinePeriod]]:
    timeline = lay_out(visits, treatments)
    matrix = build_matrix(timeline.visits, settings.emitters_per_lateral)
    return timeline, matrix, assess_periods(timeline, matrix, settings, treatments)


def _positions(
    matrix: ReadingMatrix, relative: Floats, set_aside: int
) -> tuple[PositionHistory, ...]:
    blanks = (None,) * set_aside
    return tuple(
        PositionHistory(*place, (*optional(flows), *blanks), (*optional(100 * shares), *blanks))
        for place, flows, shares in zip(matrix.places, matrix.flow_l_h.T, relative.T, strict=True)
        if not np.isnan(flows).all()
    )
