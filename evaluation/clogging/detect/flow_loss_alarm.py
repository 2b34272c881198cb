"""Following a block visit by visit: raising the alarm for a gradual loss, and clearing it."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from evaluation.clogging.detect.bayes_factor import Evidence, weigh
from evaluation.clogging.detect.window import EARLIEST, trimmed
from evaluation.clogging.prepare.series import Series
from evaluation.clogging.results import ExponentSource
from evaluation.field.arrays import Floats

# Natural logarithms of the Bayes factor. The gap between them keeps the alarm from flickering.
RAISE_AT = 4.0
HOLD_AT = 1.0
LEAST_LOSS = 0.025
"""A smaller loss is not worth a trip, however certain."""
RECOVERED_WITHIN = 0.05
"""After a recovery, a remaining loss up to this does not keep the alarm on."""

_LARGE_LOSS = 0.11
_LEAST_GAIN = 0.05
_LEARNED_FROM_VISITS = 4
_LEARNED_WITHIN = 0.1
_LEARNED_FROM_SWING = 0.08
_BATCH = 16


@dataclass(frozen=True)
class Judgement:
    """The verdict on the open emitters at one visit.

    `reference` is the mean level of the `clean` visits, `end_loss` how much further the ends
    have fallen than the heads since them, and `since` the visit of the latest recovery. A
    `held` verdict is an earlier one, kept because this visit could not have overturned it.
    `gain_z` is the rise since the first clean visits, in standard errors.
    """

    evidence: Evidence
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
    least_loss: float = LEAST_LOSS
    worst: Judgement | None = None
    level_sd: float = math.inf


def watch(series: Series, noise_prior: Floats, treated: Collection[int]) -> list[Judgement | None]:
    """Judge each visit from those up to it; None where nothing flowed.

    `treated` holds the visits that follow a recorded treatment. Visits are weighed in batches,
    on the bet that nothing will change which earlier visits count; when it does, the rest of
    the batch is weighed again.
    """
    judgements: list[Judgement | None] = [None] * len(series)
    waiting = np.flatnonzero(~np.isnan(series.level)).tolist()
    episode, previous = _Episode(), None
    while waiting:
        batch = waiting[:_BATCH]
        chosen = [trimmed(episode.trusted + batch[: end + 1]) for end in range(len(batch))]
        for visit, evidence in zip(batch, weigh(series, chosen, noise_prior), strict=True):
            alarmed = previous is not None and previous.losing
            if previous is not None and alarmed and series.partial[visit]:
                judgements[waiting.pop(0)] = replace(previous, held=True)
                break
            if alarmed and _recovered(series, visit, episode, visit in treated):
                _start_afresh(series, visit, episode)
                break
            previous = judgements[visit] = _judge(series, evidence, episode, alarmed)
            waiting.pop(0)
            _remember(episode, previous)
            if previous.gaining:
                # A leak must not lift the level that later visits are held to.
                break
            episode.trusted.append(visit)
    return judgements


def _judge(series: Series, evidence: Evidence, episode: _Episode, alarmed: bool) -> Judgement:
    visit = int(evidence.visits[-1])
    exponent, source = _exponent(series, evidence)
    clean = episode.clean or evidence.clean.tolist()
    levels, slopes, shifts = series.level_at(exponent), series.lines.slope, series.pressures.shift
    reference = _mean(levels, clean)
    end_loss = _mean(slopes, clean) - float(slopes[visit])

    if alarmed and visit != episode.since:
        losing = evidence.log_bayes_factor > HOLD_AT and evidence.loss > 0.8 * episode.least_loss
    else:
        needed = HOLD_AT if alarmed else _raise_at(evidence)
        losing = evidence.log_bayes_factor > needed and evidence.loss > episode.least_loss
        # The visit itself must show the loss, and an assumed exponent must not be all it rests on.
        shown = reference - float(levels[visit])
        if source == "assumed":
            shown = min(shown, shown - exponent * (float(shifts[visit]) - _mean(shifts, clean)))
        losing &= shown > episode.least_loss / 2 or end_loss > 2 * evidence.tilt_sd

    early = clean[:3]
    best = series.level_at(evidence.exponent)
    gain = float(best[visit]) - _mean(best, early)
    doubt = math.hypot(
        min(evidence.level_sd, episode.level_sd) * (1 + 1 / len(early)) ** 0.5,
        evidence.exponent_sd * (float(shifts[visit]) - _mean(shifts, early)),
    )
    gaining = not losing and gain > max(_LEAST_GAIN, 3.2 * doubt) and levels[visit] > _LEAST_GAIN
    return Judgement(
        evidence,
        exponent,
        source,
        losing,
        bool(gaining),
        clean,
        reference,
        end_loss,
        episode.since,
        gain / doubt,
    )


def _raise_at(evidence: Evidence) -> float:
    """A large loss is too costly to sit on while the first visits leave the noise in doubt."""
    early_and_large = len(evidence.visits) <= 3 and evidence.loss > _LARGE_LOSS
    return RAISE_AT - 1.3 if early_and_large else RAISE_AT


def _exponent(series: Series, evidence: Evidence) -> tuple[float, ExponentSource]:
    if series.prior.given:
        return series.prior.start, "given"
    shifts = series.pressures.shift[evidence.visits].tolist()
    if (
        len(shifts) >= _LEARNED_FROM_VISITS
        and evidence.exponent_sd < _LEARNED_WITHIN
        and max(shifts) - min(shifts) > _LEARNED_FROM_SWING
    ):
        return round(evidence.exponent, 2) + 0.0, "learned"
    return series.prior.start, "assumed"


def _remember(episode: _Episode, judgement: Judgement) -> None:
    evidence = judgement.evidence
    if not judgement.losing:
        episode.worst = None
    elif episode.worst is None or evidence.loss >= episode.worst.evidence.loss:
        episode.worst = judgement
    # Flow on the move fits any model badly, so the noise is taken from before it moved.
    if not (judgement.losing or judgement.gaining) and len(evidence.visits) > 1:
        episode.level_sd = evidence.level_sd


def _recovered(series: Series, visit: int, episode: _Episode, treated: bool) -> bool:
    """Whether flow has come back from its worst by more than chance would bring it."""
    worst = episode.worst
    if worst is None:
        return False
    evidence = worst.evidence
    then = int(evidence.visits[-1])
    levels = series.level_at(evidence.exponent)
    # Emitters that close up altogether leave the level, which is no recovery.
    plugged = series.level - series.total
    closed = max(0.0, float(plugged[visit] - plugged[then]))
    trough = max(worst.reference - evidence.loss, float(levels[then]) - evidence.level_sd)
    rise = float(levels[visit]) - closed - trough
    level_sd = min(evidence.level_sd, episode.level_sd)
    if series.open_count[visit] < 0.7 * series.open_count[then]:
        level_sd = math.hypot(level_sd, (evidence.scatter / series.open_count[visit]) ** 0.5)
    needed = 1.5 if treated else 3.0
    if rise > max(needed * level_sd, 0.2 * evidence.loss * (not treated)):
        return True
    levelled = float(series.lines.slope[visit] - series.lines.slope[then])
    return bool(
        series.lines.leverage[visit] > 0
        and not closed
        and rise > -level_sd
        and worst.end_loss > 2 * evidence.tilt_sd
        and levelled > max(needed * math.sqrt(2) * evidence.tilt_sd, worst.end_loss / 2)
    )


def _start_afresh(series: Series, visit: int, episode: _Episode) -> None:
    """Forget the clogged visits. The clean ones stay, so the baseline cannot creep downwards."""
    worst = episode.worst
    assert worst is not None
    episode.clean = worst.clean[:EARLIEST]
    episode.trusted = list(episode.clean)
    episode.since, episode.worst = visit, None
    left = worst.reference - float(series.level_at(worst.exponent)[visit])
    episode.least_loss = min(RECOVERED_WITHIN, LEAST_LOSS + max(left, 0.0))


def _mean(values: Floats, visits: list[int]) -> float:
    return float(values[visits].sum()) / len(visits)
