"""One-way analysis of variance with Tukey's honestly significant difference."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import scipy
from numpy.typing import ArrayLike

from evaluation.errors import InputError
from evaluation.stats.letters import compact_letters
from evaluation.stats.studentized import range_quantile, range_tail

ALPHA = 0.05
"""The significance level of every test, unless a caller gives another."""
# Means of identical values can differ in their last digits; that is not a difference.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Group:
    """A sample's size, mean and standard deviation (n − 1; zero for a single value)."""

    n: int
    mean: float
    sd: float


@dataclass(frozen=True)
class Pair:
    """Two groups by index. `difference` is the second's mean minus the first's."""

    first: int
    second: int
    difference: float
    least_significant_difference: float
    p_value: float
    different: bool


@dataclass(frozen=True)
class Comparison:
    """The analysis of variance, and a string of letters for each group in the order given.

    Groups that share a letter do not differ at `alpha`; "a" goes to the highest mean. `f` is
    None when nothing varies within the groups.
    """

    groups: tuple[Group, ...]
    letters: tuple[str, ...]
    pairs: tuple[Pair, ...]
    f: float | None
    p_value: float
    df_between: int
    df_within: int
    mean_square_within: float
    alpha: float


def compare_samples(samples: Iterable[ArrayLike], alpha: float = ALPHA) -> Comparison:
    """Compare the means of samples of any sizes. NaN values are left out.

    Values are in any one unit. See `compare_groups` for the method and its range.

    >>> compare_samples([[2.0, 2.1, 1.9], [2.0, 2.05, 2.1], [1.5, 1.6, 1.4]]).letters
    ('a', 'a', 'b')
    """
    groups = []
    for number, sample in enumerate(samples, start=1):
        values = np.asarray(sample, dtype=float).ravel()
        values = values[~np.isnan(values)]
        if not values.size:
            raise InputError("has no values to compare", place=f"group {number}")
        sd = float(values.std(ddof=1)) if values.size > 1 else 0.0
        groups.append(Group(values.size, float(values.mean()), sd))
    return compare_groups(groups, alpha)


def compare_groups(groups: Sequence[Group], alpha: float = ALPHA) -> Comparison:
    """Compare means from summaries alone, by Tukey's test (Tukey-Kramer for unequal sizes).

    This is the comparison that Pletsch makes between hours of use. Means and deviations share any
    one unit. It needs two groups, one of them with two values, and `alpha` between 0 and 1. It
    assumes independent, normal values with the same variance in every group.
    """
    _check(groups, alpha)
    total = sum(group.n for group in groups)
    df_between, df_within = len(groups) - 1, total - len(groups)
    grand_mean = sum(group.n * group.mean for group in groups) / total
    between = sum(group.n * (group.mean - grand_mean) ** 2 for group in groups) / df_between
    within = sum((group.n - 1) * group.sd**2 for group in groups) / df_within
    negligible = _ROUNDING * max(abs(group.mean) for group in groups)

    indices = list(combinations(range(len(groups)), 2))
    differences = np.array([groups[j].mean - groups[i].mean for i, j in indices])
    errors = np.sqrt([within / 2 * (1 / groups[i].n + 1 / groups[j].n) for i, j in indices])
    if math.sqrt(within) > negligible:
        f = between / within
        p_value = float(scipy.special.fdtrc(df_between, df_within, f))
        p_values = range_tail(np.abs(differences) / errors, len(groups), df_within)
    else:
        f = None
        p_values = np.where(np.abs(differences) > negligible, 0.0, 1.0)
        p_value = float(p_values.min())

    critical = range_quantile(alpha, len(groups), df_within)
    pairs = tuple(
        Pair(i, j, float(difference), float(critical * error), float(p), bool(p < alpha))
        for (i, j), difference, error, p in zip(indices, differences, errors, p_values, strict=True)
    )
    letters = compact_letters(
        [group.mean for group in groups],
        [(pair.first, pair.second) for pair in pairs if pair.different],
    )
    return Comparison(
        tuple(groups), letters, pairs, f, p_value, df_between, df_within, within, alpha
    )


def _check(groups: Sequence[Group], alpha: float) -> None:
    if not 0 < alpha < 1:
        raise InputError("must be between 0 and 1", place="alpha")
    if len(groups) < 2:
        raise InputError("a comparison needs at least two groups")
    for number, group in enumerate(groups, start=1):
        if group.n < 1 or not math.isfinite(group.mean) or not 0 <= group.sd < math.inf:
            raise InputError(
                "needs at least one value, a finite mean and a finite, non-negative deviation",
                place=f"group {number}",
            )
    if all(group.n == 1 for group in groups):
        raise InputError("a comparison needs at least two values in one of the groups")
