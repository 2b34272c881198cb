"""The visits that share one baseline, with both alarms' findings at each."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment, assess_flow
from evaluation.clogging.detect.plug_alarm import Plugs, find_plugs
from evaluation.clogging.inputs import BlockSettings, Treatment
from evaluation.clogging.prepare.nominal import first_step_to_nominal
from evaluation.clogging.prepare.reading_matrix import ReadingMatrix
from evaluation.clogging.prepare.relative_flow import relative_flows
from evaluation.clogging.prepare.row_statistics import row_count, row_sum
from evaluation.clogging.prepare.series import Series, build_series
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.field.arrays import Floats


@dataclass(frozen=True)
class BaselinePeriod:
    """`indices` gives each visit's place in the timeline. `relative` has each emitter's share.

    `step_from` is set where nobody asked for this baseline, but flow stepped to its nominal value.
    It is the flow of the visit before, as a share of this baseline's.
    """

    indices: list[int]
    series: Series
    assessments: list[FlowAssessment | None]
    plugs: list[Plugs]
    exponents: Floats
    relative: Floats
    relative_flow_pct: Floats
    step_from: float | None

    def alarm(self, visit: int) -> bool:
        """Whether the block is clogging at this visit."""
        assessment, plugs = self.assessments[visit], self.plugs[visit]
        if assessment is None:
            pressure_kpa = self.series.pressures.mean_kpa
            starved = (
                pressure_kpa[visit] == 0 or pressure_kpa[visit] < p.SUPPLIED_FROM * pressure_kpa[0]
            )
            return visit > 0 and not starved
        return assessment.losing or plugs.alarm or plugs.walk_by_alarm


def assess_periods(
    timeline: Timeline,
    matrix: ReadingMatrix,
    settings: BlockSettings,
    treatments: Sequence[Treatment],
) -> list[BaselinePeriod]:
    """Split a block's visits at its baselines, and run both alarms over each part."""
    periods, times = [], np.array(timeline.times)

    def series_of(indices: list[int]) -> Series:
        return build_series(matrix.take(np.array(indices)), times[indices], settings)

    for indices in _split_at_baselines(timeline, matrix, settings, treatments):
        series, step_from = series_of(indices), None
        if step := first_step_to_nominal(series.nominal):
            periods.append(_assess(timeline, indices[:step], series_of(indices[:step]), None))
            before = series.nominal[:step][~np.isnan(series.nominal[:step])][-1]
            indices, step_from = indices[step:], float(before / series.nominal[step])
            series = series_of(indices)
        periods.append(_assess(timeline, indices, series, step_from))
    return periods


def _split_at_baselines(
    timeline: Timeline,
    matrix: ReadingMatrix,
    settings: BlockSettings,
    treatments: Sequence[Treatment],
) -> list[list[int]]:
    """Group the visits that have readings by baseline.

    A baseline is the first visit, the first after a replacement, or the one the manager picked.
    A visit with no flow cannot be one: it stands alone, and the next takes its place.
    """
    starts = {0, len(timeline.visits)}
    for treatment, index in zip(treatments, timeline.next_visit, strict=True):
        if treatment.kind == "replacement" and index is not None:
            starts.add(index)
    if settings.baseline_key is not None:
        starts |= {
            i for i, visit in enumerate(timeline.visits) if visit.key == settings.baseline_key
        }
    measured, flowing = row_count(matrix.flow_l_h) > 0, row_sum(matrix.flow_l_h) > 0
    groups = []
    for start, stop in pairwise(sorted(starts)):
        indices = [index for index in range(start, stop) if measured[index]]
        while indices and not flowing[indices[0]]:
            groups.append([indices.pop(0)])
        if indices:
            groups.append(indices)
    return groups


def _assess(
    timeline: Timeline, indices: list[int], series: Series, step_from: float | None
) -> BaselinePeriod:
    after_treatment = [index for index in timeline.next_visit if index is not None]
    treated = set(np.searchsorted(indices, after_treatment).tolist())
    assessments = assess_flow(series, treated)
    exponents = np.array([series.prior.start if j is None else j.exponent for j in assessments])
    relative, relative_flow_pct = relative_flows(series, exponents)
    visits = [timeline.visits[index] for index in indices]
    plugs = find_plugs(series, relative, assessments, visits, treated)
    return BaselinePeriod(
        indices, series, assessments, plugs, exponents, relative, relative_flow_pct, step_from
    )
