"""All that is known at one visit, as each test for a fault takes it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.clogging.detect.baseline_period import BaselinePeriod
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.detect.plug_alarm import Plugs
from evaluation.clogging.diagnose.laterals import WeakLaterals, find_weak_laterals
from evaluation.clogging.inputs import BlockSettings, Visit
from evaluation.clogging.prepare.series import Series
from evaluation.clogging.prepare.timeline import Timeline
from evaluation.clogging.prepare.visit_figures import VisitFigures, visit_figures
from evaluation.field.arrays import Flags


@dataclass(frozen=True)
class Observed:
    """One visit of a baseline period.

    Faults are taken off one after another, so that none is counted twice. Weak laterals, plugs and
    gushing emitters are set `apart`, and `figures` describes the emitters that are left.
    """

    period: BaselinePeriod
    visit: int
    record: Visit
    settings: BlockSettings
    weak: WeakLaterals | None
    apart: Flags
    figures: VisitFigures
    earlier: Sequence[Visit]

    @property
    def series(self) -> Series:
        return self.period.series

    @property
    def assessment(self) -> FlowAssessment | None:
        return self.period.assessments[self.visit]

    @property
    def plugs(self) -> Plugs:
        return self.period.plugs[self.visit]

    @property
    def lone_plugs(self) -> Flags:
        """The plugged and badly clogged emitters outside the weak laterals."""
        return self.plugs.faulty if self.weak is None else self.plugs.faulty & ~self.weak.emitters

    @property
    def exponent(self) -> float:
        return float(self.period.exponents[self.visit])

    @property
    def exponent_known(self) -> bool:
        return self.assessment is not None and self.assessment.exponent_source != "assumed"

    @property
    def ungauged(self) -> bool:
        return bool(self.series.pressures.ungauged[self.visit])

    @property
    def resolution(self) -> float:
        return float(self.series.matrix.resolution[self.visit])

    @property
    def walked(self) -> int:
        """How many emitters a walk-by count inspected."""
        return 0 if self.record.plugged_count is None else self.record.inspected_count or 0

    @property
    def has_a_stray_plug(self) -> bool:
        """Whether one plug was caught, with no walk-by to say how common they are."""
        return self.plugs.count == 1 and not self.walked

    @property
    def low_pressure(self) -> bool:
        return 100 * self.figures.pressure_share < self.settings.low_pressure_pct


def observe(
    timeline: Timeline, period: BaselinePeriod, visits: Sequence[int], settings: BlockSettings
) -> list[Observed]:
    """Gather what some visits of a baseline period show."""
    series = period.series
    apart = np.array([plugs.faulty for plugs in period.plugs]) | series.excessive
    weak = {visit: find_weak_laterals(series, visit) for visit in visits}
    for visit, laterals in weak.items():
        if laterals is not None:
            apart[visit] |= laterals.emitters
    figures = visit_figures(series, period.exponents, apart, settings)
    records = [timeline.visits[index] for index in period.indices]
    return [
        Observed(
            period,
            visit,
            records[visit],
            settings,
            weak[visit],
            apart[visit],
            figures[visit],
            timeline.visits[: period.indices[visit]],
        )
        for visit in visits
    ]
