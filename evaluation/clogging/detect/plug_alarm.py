"""The alarm for emitters that close one by one, which a mean of the open ones never shows."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import betaln, gammaln

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.inputs import Visit
from evaluation.clogging.prepare.row_statistics import ratio, row_count, row_median
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats


@dataclass(frozen=True)
class Plugs:
    """Emitters that are blocked, or far below the rest, at one visit."""

    alarm: bool
    walk_by_alarm: bool
    count: int
    lost_share: float
    at_ends: bool


def find_plugs(
    series: Series,
    relative: Floats,
    assessments: Sequence[FlowAssessment | None],
    visits: Sequence[Visit],
    treated: Collection[int],
) -> list[Plugs]:
    """Judge each visit. `relative` is each emitter's flow over its baseline."""
    measured = ~np.isnan(series.corrected)
    kept = ratio(relative, row_median(np.where(series.blocked, np.nan, relative))[:, None])
    partly_clogged = _partly_clogged(series, kept, assessments)
    faulty = series.blocked | partly_clogged
    counts, sizes = faulty.sum(axis=1).tolist(), row_count(series.corrected).tolist()
    lost = (
        np.where(series.blocked, 1.0, np.where(partly_clogged, 1 - kept, 0.0)).sum(axis=1).tolist()
    )
    at_ends = faulty & (series.matrix.along >= p.ENDS_FROM)
    end_counts = at_ends.sum(axis=1).tolist()
    old = series.blocked[0]

    found: list[Plugs] = []
    open_since = np.zeros_like(old)
    seen_at, walked, walk_by = -len(series) - p.PLUGS_HELD_FOR_VISITS, None, False
    for visit, assessment in enumerate(assessments):
        count, size = counts[visit], sizes[visit]
        alarm = False
        if count and visit:
            alarm = lost[visit] / size - lost[0] / sizes[0] >= p.LEAST_PLUGGED_SHARE
            # Old plugs that seem to have opened mean other emitters were caught: then only a
            # count beyond chance is news.
            if alarm and counts[0] and not _same_emitters(old, series.blocked[visit], assessment):
                alarm = _more_than_chance(count, size, counts[0], sizes[0])
        if alarm:
            open_since, seen_at = faulty[visit] & ~old, visit
        elif visit in treated:
            open_since, seen_at = np.zeros_like(old), -len(series) - p.PLUGS_HELD_FOR_VISITS
        elif found and found[-1].alarm and assessment is not None:
            # Not finding a plug proves little if its place was skipped or others were caught.
            skipped = (open_since & ~measured[visit]).any()
            moved = _unrepeated_beyond(assessment, *p.OTHER_EMITTERS_FROM)
            alarm = bool(skipped or moved) and visit - seen_at <= p.PLUGS_HELD_FOR_VISITS
        if assessment is None:
            alarm, seen_at = False, -len(series) - p.PLUGS_HELD_FOR_VISITS

        plugged, inspected = visits[visit].plugged_count, visits[visit].inspected_count
        if plugged is not None and inspected:
            if visit == 0:
                walked = plugged, inspected
            walk_by = visit > 0 and _walk_by_rose(
                plugged, inspected, walked or (counts[0], sizes[0]), bool(walked)
            )
        elif visit in treated:
            walk_by = False
        ends = (
            count >= p.PLUGS_FOR_A_PATTERN
            and end_counts[visit] == count
            and _ends_beyond_chance(series, visit, faulty)
        )
        found.append(Plugs(alarm, walk_by, count, lost[visit] / size, ends))
    return found


def _partly_clogged(
    series: Series, kept: Floats, assessments: Sequence[FlowAssessment | None]
) -> Flags:
    """Emitters that still drip but fell far more than the rest, and beyond any noise."""
    unrepeated = np.array([np.nan if j is None else j.fit.unrepeated for j in assessments])
    usual = np.sqrt(2 * np.fmin(unrepeated, np.concatenate([[np.nan], unrepeated[:-1]])))
    spread = np.fmax(
        p.MAD_TO_SD * row_median(np.abs(kept - 1)), np.where(np.arange(len(kept)) > 1, usual, 0)
    )
    low = (
        (kept < p.CLOGGED_BELOW)
        & (1 - kept > p.PARTLY_CLOGGED_SDS * spread[:, None])
        & ~series.blocked
    )
    # Low against its own baseline only would also describe a baseline reading that was too high.
    low &= series.lines.residual < -p.PARTLY_CLOGGED_BELOW_LINE
    # One low catch may be a spilt cup. A partly clogged emitter counts if a second one is also
    # low, or if it was low at the last visit too.
    again = np.vstack([np.zeros_like(low[:1]), (low | series.blocked)[:-1]])
    several = (low | series.blocked).sum(axis=1, keepdims=True) > 1
    partly_clogged: Flags = low & (again | several)
    return partly_clogged


def _same_emitters(old: Flags, blocked: Flags, assessment: FlowAssessment | None) -> bool:
    if assessment is None or not blocked[old].all():
        return False
    return not _unrepeated_beyond(assessment, *p.SAME_EMITTERS_UP_TO)


def _unrepeated_beyond(assessment: FlowAssessment, share: float, least_sd: float) -> bool:
    return assessment.fit.unrepeated > max(share * assessment.fit.scatter, least_sd**2)


def _walk_by_rose(plugged: int, inspected: int, baseline: tuple[int, int], walked: bool) -> bool:
    before, of = baseline
    if not walked:
        # With no count at the baseline, one emitter in a hundred is taken as ordinary.
        before, of = before + p.ORDINARY_WALK_BY[0], of + p.ORDINARY_WALK_BY[1]
    rise = plugged / inspected - before / of
    return rise >= p.LEAST_WALK_BY_RISE and _more_than_chance(plugged, inspected, before, of)


def _more_than_chance(count: int, size: int, before: int, of: int) -> bool:
    """The upper tail of the beta-binomial that the earlier count predicts (Jeffreys prior)."""
    a, b = before + p.JEFFREYS_COUNT, max(of - before, 0) + p.JEFFREYS_COUNT
    k = np.arange(min(count, size))
    ways = gammaln(size + 1) - gammaln(k + 1) - gammaln(size - k + 1)
    return bool(
        1 - np.exp(ways + betaln(k + a, size - k + b) - betaln(a, b)).sum() < p.PLUGS_BY_CHANCE
    )


def _ends_beyond_chance(series: Series, visit: int, faulty: Flags) -> bool:
    """Whether scattered plugs would seldom all lie as far along as these do."""
    along = series.matrix.along[visit][~np.isnan(series.corrected[visit])]
    as_far = int((along >= series.matrix.along[visit][faulty[visit]].min()).sum())
    drawn = np.arange(int(faulty[visit].sum()))
    return bool(np.prod((as_far - drawn) / (len(along) - drawn)) < p.AT_ENDS_BY_CHANCE)
