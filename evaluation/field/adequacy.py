"""How much of the area gets its water, and how much of the water is used (Prado et al.)."""

from dataclasses import dataclass

import numpy as np

from evaluation.field.arrays import Floats
from evaluation.field.distributions import normal_cdf

# An emitter exactly at the requirement must count as watered despite rounding in the mean.
_ENOUGH = 1 - 1e-9
# A standard deviation below this share of the mean is rounding, not spread.
_NO_SPREAD = 1e-12


@dataclass(frozen=True, slots=True)
class Adequacy:
    """Figures in percent, NaN where undefined."""

    adequate_area_pct: Floats
    """Share of emitters with Vi ≥ Vr."""
    adequate_area_normal_pct: Floats
    """The same share if volumes are normal, 100·(1 − Φ((Vr − V̄)/sV))."""
    ea_pct: Floats
    """Application efficiency, 100·Σmin(Vi, Vr)/ΣVi."""
    es_pct: Floats
    """Storage efficiency, 100·Σmin(Vi, Vr)/(n·Vr)."""
    percolation_pct: Floats
    """100 − Ea."""


def adequacy(supply: Floats) -> Adequacy:
    """Adequacy and efficiency from each emitter's applied over required volume, Vi/Vr.

    The last axis runs over emitters.

    The ratios have no unit and are zero or more. The figures are in percent, by the formulas of
    Prado, Nunes and Tinos. The normal model needs two emitters, and Ea needs some flow.

    >>> found = adequacy(np.array([0.5, 1.0, 1.5, 2.0]))
    >>> float(found.adequate_area_pct), float(found.ea_pct), float(found.es_pct)
    (75.0, 70.0, 87.5)
    """
    n = supply.shape[-1]
    applied = supply.sum(axis=-1)
    stored = np.minimum(supply, 1).sum(axis=-1)
    mean = applied / n
    counted = np.where(np.isnan(applied), np.nan, 100 * (supply >= _ENOUGH).sum(axis=-1) / n)
    with np.errstate(all="ignore"):
        deviation = supply - mean[..., np.newaxis]
        spread = np.sqrt((deviation * deviation).sum(axis=-1) / (n - 1))
        normal = np.where(
            spread <= _NO_SPREAD * mean, counted, 100 * normal_cdf((mean - 1) / spread)
        )
        ea_pct = 100 * (stored / applied)
    return Adequacy(counted, normal, ea_pct, 100 * stored / n, 100 - ea_pct)
