"""The alarm for emitters that close one by one, which a mean of the open ones never shows."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.flow_loss_alarm import FlowAssessment
from evaluation.clogging.inputs import Visit
from evaluation.clogging.prepare.row_statistics import ratio, row_count, row_median
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats


@dataclass(frozen=True)
class Plugs:
    """Emitters that are blocked, or far below the rest, at one visit. `faulty` marks them.

    `many_on_foot` says that the last walk-by since any treatment surely found plugs that matter.
    """

    alarm: bool
    walk_by_alarm: bool
    many_on_foot: bool
    faulty: Flags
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
    kept = ratio(relative, row_median(np.where(series.blocked, np.nan, relative))[:, None])
    partly_clogged = _partly_clogged(series, kept, assessments)
    faulty = series.blocked | partly_clogged
    counts, sizes = faulty.sum(axis=1).tolist(), row_count(series.corrected).tolist()
    lost = np.where(series.blocked, 1.0, np.where(partly_clogged, 1 - kept, 0.0)).sum(axis=1)
    lost_shares = (lost / sizes).tolist()

    def rose(visit: int) -> bool:
        if lost_shares[visit] - lost_shares[0] < p.LEAST_PLUGGED_SHARE:
            return False
        if counts[visit] == 1 and plugs_are_rare(visits[visit], counts[visit], sizes[visit]):
            return False
        # Old plugs that seem to have opened mean that other emitters were caught. Then only a
        # count beyond chance is news.
        return (
            not counts[0]
            or _same_emitters(series.blocked[0], series.blocked[visit], assessments[visit])
            or _more_than_chance(counts[visit], sizes[visit], counts[0], sizes[0])
        )

    risen = [rose(visit) for visit in range(len(series))]
    alarms = _held_alarms(series, risen, faulty, assessments, treated)
    walk_by_alarms = _walk_by_alarms(visits, (counts[0], sizes[0]), treated)
    many_on_foot = _many_on_foot(visits, treated)
    at_ends = [_lie_at_ends(series, visit, row) for visit, row in enumerate(faulty)]
    columns = alarms, walk_by_alarms, many_on_foot, faulty, counts, lost_shares, at_ends
    return list(map(Plugs, *columns))


def chance_of_many_plugs(visit: Visit, plugged: int, caught: int) -> float:
    """The probability that plugs matter in the whole block, from the catches and any walk-by."""
    if visit.plugged_count is not None and visit.inspected_count:
        plugged, caught = plugged + visit.plugged_count, caught + visit.inspected_count
    still_open = max(caught - plugged, 0)
    below = scipy.special.betainc(
        plugged + p.JEFFREYS_COUNT, still_open + p.JEFFREYS_COUNT, p.LEAST_PLUGGED_SHARE
    )
    return float(1 - below)


def plugs_are_rare(visit: Visit, plugged: int, caught: int) -> bool:
    """Whether a walk-by has shown the plugs among the catches to be bad luck."""
    walked = visit.plugged_count is not None and bool(visit.inspected_count)
    return walked and chance_of_many_plugs(visit, plugged, caught) < 1 - p.PLUGS_SURE_FROM


def _held_alarms(
    series: Series,
    risen: Sequence[bool],
    faulty: Flags,
    assessments: Sequence[FlowAssessment | None],
    treated: Collection[int],
) -> list[bool]:
    """Not finding a plug again proves little if its place was skipped or others were caught."""
    alarms, seen_at = [], None
    for visit, assessment in enumerate(assessments):
        if assessment is None:
            seen_at = None
        elif risen[visit]:
            seen_at = visit
        elif seen_at is not None:
            new_plugs = faulty[seen_at] & ~series.blocked[0]
            skipped = np.isnan(series.corrected[visit][new_plugs]).any()
            moved = _unrepeated_beyond(assessment, *p.OTHER_EMITTERS_FROM)
            lapsed = visit in treated or visit - seen_at > p.PLUGS_HELD_FOR_VISITS
            seen_at = seen_at if (skipped or moved) and not lapsed else None
        alarms.append(seen_at is not None)
    return alarms


def _walk_by_alarms(
    visits: Sequence[Visit], caught_at_baseline: tuple[int, int], treated: Collection[int]
) -> list[bool]:
    """A count that has risen stands until the next count or treatment."""
    alarms, alarm, walked = [], False, None
    for number, visit in enumerate(visits):
        plugged, inspected = visit.plugged_count, visit.inspected_count
        if plugged is None or not inspected:
            alarm = alarm and number not in treated
        elif number == 0:
            walked = plugged, inspected
        else:
            alarm = _walk_by_rose(plugged, inspected, walked or caught_at_baseline, bool(walked))
        alarms.append(alarm)
    return alarms


def _many_on_foot(visits: Sequence[Visit], treated: Collection[int]) -> list[bool]:
    found, many = [], False
    for number, visit in enumerate(visits):
        if visit.plugged_count is not None and visit.inspected_count:
            many = chance_of_many_plugs(visit, 0, 0) >= p.PLUGS_SURE_FROM
        elif number in treated:
            many = False
        found.append(many)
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
    rounding = (series.matrix.resolution + series.matrix.resolution[0])[:, None] / 2
    low = (
        (kept + rounding < p.CLOGGED_BELOW)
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
    ways = (
        scipy.special.gammaln(size + 1)
        - scipy.special.gammaln(k + 1)
        - scipy.special.gammaln(size - k + 1)
    )
    return bool(
        1
        - np.exp(
            ways + scipy.special.betaln(k + a, size - k + b) - scipy.special.betaln(a, b)
        ).sum()
        < p.PLUGS_BY_CHANCE
    )


def _lie_at_ends(series: Series, visit: int, faulty: Flags) -> bool:
    """Whether scattered plugs would seldom all lie as far along as these do."""
    places = series.matrix.along[visit][faulty]
    if len(places) < p.PLUGS_FOR_A_PATTERN or not (places >= p.ENDS_FROM).all():
        return False
    along = series.matrix.along[visit][~np.isnan(series.corrected[visit])]
    as_far, drawn = int((along >= places.min()).sum()), np.arange(len(places))
    return bool(np.prod((as_far - drawn) / (len(along) - drawn)) < p.AT_ENDS_BY_CHANCE)
