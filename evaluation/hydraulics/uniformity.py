"""The uniformity to expect of a clean lateral."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from evaluation.field.arrays import Floats
from evaluation.field.uniformity import design_eu_pct, uniformity

_QUANTILES = 200


@dataclass(frozen=True)
class Coefficients:
    cvq_pct: float
    cuc_pct: float
    cud_pct: float
    cue_pct: float


@dataclass(frozen=True)
class ExpectedUniformity:
    """`hydraulic` is for identical emitters. The rest adds manufacture, and needs its CVf."""

    hydraulic: Coefficients | None
    with_manufacture: Coefficients | None
    design_eu_pct: float | None


def coefficients(flows_l_h: Floats) -> Coefficients | None:
    """The four usual coefficients, or None where they are undefined."""
    found = uniformity(flows_l_h)
    if np.isnan(found.cvq_pct):
        return None
    return Coefficients(
        float(found.cvq_pct), float(found.cuc_pct), float(found.cud_pct), float(found.cue_pct)
    )


def expected_uniformity(
    flows_l_h: Floats, cvf_pct: float | None, emitters_per_plant: float
) -> ExpectedUniformity:
    """Uniformity of the computed flows, alone and with normal manufacturing variation.

    Every quantile of the flows is crossed with every quantile of the normal distribution, which
    gives the figures of a very large sample without drawing random numbers.
    """
    if cvf_pct is None:
        return ExpectedUniformity(coefficients(flows_l_h), None, None)
    shares = (np.arange(_QUANTILES) + 0.5) / _QUANTILES
    deviates = ndtri(shares)
    manufacture = np.maximum(0, 1 + cvf_pct / 100 * deviates / deviates.std())
    hydraulic = np.quantile(flows_l_h, shares, method="inverted_cdf")
    least, mean = float(flows_l_h.min()), float(flows_l_h.mean())
    return ExpectedUniformity(
        hydraulic=coefficients(flows_l_h),
        with_manufacture=coefficients(np.outer(hydraulic, manufacture).ravel()),
        design_eu_pct=design_eu_pct(cvf_pct, least, mean, emitters_per_plant),
    )
