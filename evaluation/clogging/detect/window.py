"""The visits that a judgement rests on, and how their errors are related."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.measuring import Term, fading, measuring_terms, shared
from evaluation.clogging.prepare.series import Series
from evaluation.field.arrays import Flags, Floats, Ints
from evaluation.verdict.terms import Doubt

# A variance so large that the padding of a short window says nothing.
_UNINFORMATIVE = 1e4


@dataclass(frozen=True)
class Windows:
    """Several judgements side by side, each ending at the visit judged.

    Short ones are padded on the left, where `used` is False. The covariances leave out the
    noise of a visit as a whole and the doubt about the exponent, which are weighed separately.
    They include the `terms` of the measuring.
    """

    visits: Ints
    used: Flags
    level_covariance: Floats
    tilt_covariance: Floats
    unrepeated: Floats
    scatter: Floats
    terms: dict[Doubt, Term]


def trimmed(visits: Sequence[int]) -> list[int]:
    """The earliest visits, which fix the baseline, and the latest. It keeps the cost linear."""
    if len(visits) <= p.EARLIEST_VISITS + p.LATEST_VISITS:
        return list(visits)
    return [*visits[: p.EARLIEST_VISITS], *visits[-p.LATEST_VISITS :]]


def build_windows(series: Series, chosen: Sequence[Sequence[int]]) -> Windows:
    """Work out the errors of each list of visits from those visits alone."""
    width = max(len(visits) for visits in chosen)
    visits = np.array([[0] * (width - len(row)) + list(row) for row in chosen])
    used = np.arange(width) >= width - np.array([len(row) for row in chosen])[:, None]

    scatter = _typical(
        series.scatter[visits], series.lines.df[visits] * used, p.USUAL_EMITTER_SD**2
    )
    unrepeated = _typical(series.unrepeated[visits], series.unrepeated_df[visits] * used, scatter)
    lasting = np.maximum(scatter - unrepeated, 0)[:, None, None]
    # A visit with a wild reading or two is less sure of its mean than the others.
    fleeting = unrepeated[:, None] + np.fmax(
        series.scatter[visits] - p.WILD_VISIT_FROM * scatter[:, None], 0
    )
    shared_level, shared_tilt = _overlaps(series, visits)

    terms = measuring_terms(series, visits, used)
    level = lasting * shared_level + p.SLOW_DRIFT_SD**2 * fading(visits)
    level += sum(term.level for term in terms.values())
    level_own = fleeting / series.open_count[visits]

    leverage, shift = series.lines.leverage[visits], series.pressures.shift[visits] * used
    tilt = lasting * shared_tilt + shared(p.TILT_PER_PRESSURE_SHIFT * shift)
    tilt += sum(term.tilt for term in terms.values() if term.tilt is not None)
    tilt_own = fleeting / np.where(leverage > 0, leverage, 1e-6) + p.TILT_NOISE_SD**2
    # Variances from few readings are themselves uncertain, as in Student's t.
    widening = (
        1
        + p.FEW_READINGS_PENALTY
        / np.maximum((series.lines.df[visits] * used).sum(axis=1), 1)[:, None]
    )
    return Windows(
        visits,
        used,
        _padded(level, level_own, used),
        _padded(tilt, widening * tilt_own, used),
        unrepeated,
        scatter,
        terms,
    )


def _typical(variances: Floats, df: Ints, guess: Floats | float) -> Floats:
    """A geometric mean, which one wild visit barely moves, corrected for its bias."""
    logs = np.where(df > 0, np.log(variances) + p.LOG_VARIANCE_BIAS / np.maximum(df, 1), 0.0)
    return np.asarray(np.exp(((df * logs).sum(axis=1) + np.log(guess)) / (df.sum(axis=1) + 1)))


def _overlaps(series: Series, visits: Ints) -> tuple[Floats, Floats]:
    """How far two visits' levels, and tilts, rest on the same emitters.

    An emitter's own lasting quirk cancels between visits that both caught it. It remains as an
    error when readings are missing or the plan changed.
    """
    distinct, index = np.unique(visits, return_inverse=True)
    index = index.reshape(visits.shape)
    lines = series.lines
    leverage = np.where(lines.leverage > 0, lines.leverage, np.inf)[distinct, None]
    in_tilt = lines.offset[distinct] / leverage
    in_level = ~np.isnan(lines.residual[distinct]) / series.open_count[distinct, None]
    in_level += in_tilt * (0.5 - lines.centre[distinct, None])
    same_sample = series.sample_number[distinct, None] == series.sample_number[distinct]
    pairs = index[:, :, None], index[:, None, :]
    return (in_level @ in_level.T * same_sample)[pairs], (in_tilt @ in_tilt.T * same_sample)[pairs]


def _padded(common: Floats, own: Floats, used: Flags) -> Floats:
    # The constant stands for the baseline's true value, which is unknown and common to all.
    covariance: Floats = (common + 1.0) * (used[:, :, None] & used[:, None, :])
    diagonal = np.arange(used.shape[1])
    covariance[:, diagonal, diagonal] += np.where(used, own, _UNINFORMATIVE)
    return covariance
