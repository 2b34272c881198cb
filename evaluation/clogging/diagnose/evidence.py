"""The figures behind a verdict, in words."""

import math
from collections.abc import Iterator

from evaluation.clogging.diagnose.change import is_losing_at_ends
from evaluation.clogging.diagnose.local_faults import walk_by_note
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.wording import say
from evaluation.notes import Note


def evidence(seen: Observed) -> Iterator[Note]:
    """The change since the baseline, the plugs, the pressure and the variation, in that order."""
    flow_pct, assessment = float(seen.period.relative_flow_pct[seen.visit]), seen.assessment
    if seen.visit > 0 and assessment is not None and not math.isnan(flow_pct):
        name = "evidence_raw_flow" if seen.ungauged else "evidence_relative_flow"
        yield say(name, flow_pct=flow_pct)
        if is_losing_at_ends(seen):
            yield say("evidence_ends", drop_pct=100 * min(assessment.end_loss, 1.0))
        elif assessment.losing and seen.series.lines.leverage[seen.visit] > 0:
            yield say("evidence_even")
    if 0 < seen.plugs.count < seen.figures.n:
        yield say("finding_plugs", count=seen.plugs.count, n=seen.figures.n)
    if seen.walked and seen.record.plugged_count:
        yield walk_by_note(seen)
    yield from _pressure(seen)
    yield from _variation(seen)


def _pressure(seen: Observed) -> Iterator[Note]:
    figures = seen.figures
    if math.isnan(figures.pressure_kpa):
        yield say("pressure_not_ruled_out")
    elif figures.pressure_of_design or seen.visit > 0:
        against = "design" if figures.pressure_of_design else "baseline"
        yield say(f"evidence_pressure_{against}", pressure_pct=100 * figures.pressure_share)


def _variation(seen: Observed) -> Iterator[Note]:
    """How the variation of flow divides between hydraulics and the emitters."""
    figures = seen.figures
    if figures.hydraulics is None or math.isnan(figures.cv) or seen.apart.any():
        return
    yield say(
        f"evidence_split_{figures.hydraulics}",
        cv_pct=100 * figures.cv,
        hydraulic_pct=100 * figures.cv_hydraulic,
        emitters_pct=100 * figures.cv_emitters,
    )
    if seen.settings.cvf_pct is not None:
        yield say("evidence_manufacture", cvf_pct=seen.settings.cvf_pct)
