"""The whole block's CUD, from the catches and a walk-by count.

A block is a share p of plugged emitters, and the rest, which flow. A few catches describe the
flowing ones well and p badly; a walk-by count gives p and nothing else. The block's lowest quarter
is its plugged emitters and the weakest (1/4 − p)/(1 − p) of the others, and its CUD is four times
their share of the water.

The last axis of the flows runs over emitters, so a matrix is one evaluation a row.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from evaluation.field.arrays import Floats

_QUARTER = 0.25
# Chance alone puts the catches this many standard errors above the walk-by once in 200 visits.
_DISAGREEING_Z = 2.576


@dataclass(frozen=True, slots=True)
class WholeBlock:
    """What the catches and the walk-by count of each evaluation say of its block."""

    plugged: Floats
    """Among the emitters `seen`."""
    seen: Floats
    """The catches, and the emitters walked by unless the catches contradict that count."""
    dry: Floats
    """Catches with no water."""
    flowing: Floats
    quarter: Floats
    """The share of the block that is its lowest quarter."""
    cumulative: Floats
    """The share of the catches' water that the weakest 0, 1, 2 … of them give."""

    @property
    def cud_pct(self) -> Floats:
        with np.errstate(all="ignore"):
            return self.cud_pct_with(self.plugged / self.seen)

    def cud_pct_with(self, plugged_share: Floats) -> Floats:
        """The block's CUD if this share of its emitters, from 0 to 1, were plugged."""
        weakest = np.maximum(self.quarter - plugged_share, 0) / (1 - plugged_share)
        rank = np.nan_to_num(self.dry + weakest * self.flowing)
        whole = rank.astype(np.int64)
        below, above = (at_rank(self.cumulative, whole + step) for step in (0, 1))
        return np.minimum(100 * (below + (rank - whole) * (above - below)) / self.quarter, 100)


def block_cud_pct(
    flows_l_h: ArrayLike, walk_by_plugged: ArrayLike = 0, walk_by_inspected: ArrayLike = 0
) -> Floats:
    """An estimate of the whole block's CUD, in percent, for one evaluation or a matrix of them.

    Flows are zero or more, in any one unit, and NaN where not measured. The counts are one for
    each evaluation, with None, NaN or nothing inspected for no walk-by: the estimate is then the
    sample's own CUD. So it is when the catches hold far more plugs than the walk-by allows, as when
    the walk missed a dry lateral. It is NaN with under two emitters or no flow.

    >>> flows = [1.9, 2.0, 2.0, 2.1] * 4
    >>> block_cud_pct([flows] * 3, [0, 0, 45], [0, 300, 300]).round(1).tolist()
    [95.0, 95.0, 47.7]
    """
    flows = np.sort(np.asarray(flows_l_h, dtype=float), axis=-1)
    return whole_block(flows, walk_by_plugged, walk_by_inspected).cud_pct


def whole_block(ascending: Floats, plugged: ArrayLike, inspected: ArrayLike) -> WholeBlock:
    """Join sorted flows, with any NaN last, to their walk-by counts."""
    plugged, inspected = np.asarray(plugged, dtype=float), np.asarray(inspected, dtype=float)
    dry = (ascending == 0).sum(axis=-1, dtype=float)
    flowing = (ascending > 0).sum(axis=-1, dtype=float)
    n = dry + flowing
    cumulative = np.zeros((*n.shape, ascending.shape[-1] + 1))
    np.cumsum(np.fmax(ascending, 0), axis=-1, out=cumulative[..., 1:])
    with np.errstate(all="ignore"):
        cumulative /= np.where(n > 1, cumulative[..., -1], np.nan)[..., np.newaxis]
        # The arcsine of a share's root has a variance of 1/4n, whatever the share.
        gap = np.arcsin(np.sqrt(dry / n)) - np.arcsin(np.sqrt(plugged / inspected))
        counted = 2 * gap <= _DISAGREEING_Z * np.sqrt(1 / n + 1 / inspected)
        # The sample's own quarter is a whole number of emitters: see `share_count`.
        quarter = np.where(counted, _QUARTER, np.maximum(1, np.round(n * _QUARTER)) / n)
    return WholeBlock(
        plugged=dry + np.where(counted, plugged, 0),
        seen=n + np.where(counted, inspected, 0),
        dry=dry,
        flowing=flowing,
        quarter=quarter,
        cumulative=cumulative,
    )


def at_rank(values: Floats, rank: ArrayLike) -> Floats:
    """One item of each row, or the row's last if it has too few."""
    index = np.minimum(rank, values.shape[-1] - 1).astype(np.int64)
    return np.take_along_axis(values, index[..., np.newaxis], axis=-1)[..., 0]
