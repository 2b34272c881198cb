"""Following a block visit by visit: raising the alarm for a gradual loss, and clearing it."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.bayes_factor import LossFit, fit_losses
from evaluation.clogging.detect.window import trimmed
from evaluation.clogging.prepare.noise import noise_prior
from evaluation.clogging.prepare.series import Series
from evaluation.clogging.results import ExponentSource
from evaluation.field.arrays import Floats

# Visits weighed in one call, which changes the speed and no result.
_BATCH = 16


@dataclass(frozen=True)
class FlowAssessment:
    """The state of the open emitters at one visit.

    `reference` is the mean level of the `clean` visits, `end_loss` how much further the ends
    have fallen than the heads since them, and `since` the visit of the latest recovery. A
    `held` assessment is an earlier one, kept because this visit could not have overturned it.
    `gain_z` is the rise since the first clean visits, in standard errors.
    """

    fit: LossFit
    exponent: float
    exponent_source: ExponentSource
    losing: bool
    gaining: bool
    clean: list[int]
    reference: float
    end_loss: float
    since: int
    gain_z: float
    held: bool = False


@dataclass
class _Episode:
    """What is remembered from one visit to the next."""

    trusted: list[int] = field(default_factory=list)
    clean: list[int] | None = None
    since: int = 0
    least_loss: float = p.LEAST_LOSS
    worst: FlowAssessment | None = None
    level_sd: float = math.inf


def assess_flow(series: Series, treated: Collection[int]) -> list[FlowAssessment | None]:
    """Judge each visit from those up to it; None where nothing flowed.

    `treated` holds the visits that follow a recorded treatment. Visits are weighed in batches,
    on the bet that nothing will change which earlier visits count; when it does, the rest of
    the batch is weighed again.
    """
    assessments: list[FlowAssessment | None] = [None] * len(series)
    waiting = np.flatnonzero(~np.isnan(series.level)).tolist()
    episode, previous, prior = _Episode(), None, noise_prior(series)
    while waiting:
        batch = waiting[:_BATCH]
        chosen = [trimmed(episode.trusted + batch[: end + 1]) for end in range(len(batch))]
        for visit, fit in zip(batch, fit_losses(series, chosen, prior), strict=True):
            alarmed = previous is not None and previous.losing
            if previous and (series.slipped[visit] or (alarmed and series.partial[visit])):
                assessments[waiting.pop(0)] = replace(previous, held=True)
                break
            if alarmed and _recovered(series, visit, episode, visit in treated):
                _start_afresh(series, visit, episode)
                break
            previous = assessments[visit] = _assess(series, fit, episode, alarmed)
            waiting.pop(0)
            _remember(episode, previous)
            if previous.gaining:
                # A leak must not lift the level that later visits are held to.
                break
            episode.trusted.append(visit)
    return assessments


def _assess(series: Series, fit: LossFit, episode: _Episode, alarmed: bool) -> FlowAssessment:
    visit = int(fit.visits[-1])
    exponent, source = _exponent(series, fit)
    clean = episode.clean or fit.clean.tolist()
    levels, slopes, shifts = series.level_at(exponent), series.lines.slope, series.pressures.shift
    reference = _mean(levels, clean)
    end_loss = _mean(slopes, clean) - float(slopes[visit])

    if alarmed and visit != episode.since:
        losing = (
            fit.log_bayes_factor > p.HOLD_AT and fit.loss > p.HOLD_LOSS_SHARE * episode.least_loss
        )
    else:
        sure = fit.log_bayes_factor > p.HOLD_AT if alarmed else fit.evidence > p.RAISE_AT
        losing = sure and fit.loss > episode.least_loss
        # The visit itself must show the loss, and an assumed exponent must not be all it rests on.
        shown = reference - float(levels[visit])
        if source == "assumed":
            shown = min(shown, shown - exponent * (float(shifts[visit]) - _mean(shifts, clean)))
        losing &= shown > episode.least_loss / 2 or end_loss > p.CLEAR_TILT_SDS * fit.tilt_sd

    early = clean[: p.EARLY_VISITS]
    best = series.level_at(fit.exponent)
    gain = float(best[visit]) - _mean(best, early)
    gain_sd = math.hypot(
        min(fit.level_sd, episode.level_sd) * (1 + 1 / len(early)) ** 0.5,
        fit.exponent_sd * (float(shifts[visit]) - _mean(shifts, early)),
        *fit.level_doubts.values(),
    )
    gaining = (
        not losing
        and gain > max(p.LEAST_GAIN, p.GAIN_SDS * gain_sd)
        and levels[visit] > p.LEAST_GAIN
    )
    return FlowAssessment(
        fit,
        exponent,
        source,
        losing,
        bool(gaining),
        clean,
        reference,
        end_loss,
        episode.since,
        gain / gain_sd,
    )


def _exponent(series: Series, fit: LossFit) -> tuple[float, ExponentSource]:
    if series.prior.given:
        return series.prior.start, "given"
    shifts = series.pressures.shift[fit.visits].tolist()
    if (
        len(shifts) >= p.EXPONENT_LEARNED_FROM_VISITS
        and fit.exponent_sd < p.EXPONENT_LEARNED_WITHIN
        and max(shifts) - min(shifts) > p.EXPONENT_LEARNED_FROM_SWING
    ):
        return round(fit.exponent, 2) + 0.0, "learned"
    return series.prior.start, "assumed"


def _remember(episode: _Episode, assessment: FlowAssessment) -> None:
    fit = assessment.fit
    if not assessment.losing:
        episode.worst = None
    elif episode.worst is None or fit.loss >= episode.worst.fit.loss:
        episode.worst = assessment
    # Flow on the move fits any model badly, so the noise is taken from before it moved.
    if not (assessment.losing or assessment.gaining) and len(fit.visits) > 1:
        episode.level_sd = fit.level_sd


def _recovered(series: Series, visit: int, episode: _Episode, treated: bool) -> bool:
    """Whether flow has come back from its worst by more than chance would bring it."""
    worst = episode.worst
    if worst is None:
        return False
    fit = worst.fit
    then = int(fit.visits[-1])
    levels = series.level_at(fit.exponent)
    # Emitters that close up altogether leave the level, which is no recovery.
    plugged = series.level - series.total
    closed = max(0.0, float(plugged[visit] - plugged[then]))
    trough = max(worst.reference - fit.loss, float(levels[then]) - fit.level_sd)
    rise = float(levels[visit]) - closed - trough
    level_sd = min(fit.level_sd, episode.level_sd)
    if series.open_count[visit] < p.FEWER_EMITTERS_BELOW * series.open_count[then]:
        level_sd = math.hypot(level_sd, (fit.scatter / series.open_count[visit]) ** 0.5)
    needed = p.RECOVERY_SDS_TREATED if treated else p.RECOVERY_SDS_UNTREATED
    if rise > max(needed * level_sd, p.RECOVERY_SHARE_UNTREATED * fit.loss * (not treated)):
        return True
    levelled = float(series.lines.slope[visit] - series.lines.slope[then])
    return bool(
        series.lines.leverage[visit] > 0
        and not closed
        and rise > -level_sd
        and worst.end_loss > p.CLEAR_TILT_SDS * fit.tilt_sd
        and levelled > max(needed * math.sqrt(2) * fit.tilt_sd, worst.end_loss / 2)
    )


def _start_afresh(series: Series, visit: int, episode: _Episode) -> None:
    """Forget the clogged visits. The clean ones stay, so the baseline cannot creep downwards."""
    worst = episode.worst
    assert worst is not None
    episode.clean = worst.clean[: p.EARLIEST_VISITS]
    episode.trusted = list(episode.clean)
    episode.since, episode.worst = visit, None
    left = worst.reference - float(series.level_at(worst.exponent)[visit])
    episode.least_loss = min(p.RECOVERED_WITHIN, p.LEAST_LOSS + max(left, 0.0))


def _mean(values: Floats, visits: list[int]) -> float:
    return float(values[visits].sum()) / len(visits)
