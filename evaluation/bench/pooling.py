"""Whether several fitted lines can be replaced by one (Zar's test for coincident regressions)."""

from collections.abc import Sequence
from dataclasses import dataclass

from scipy.special import fdtrc

from evaluation.errors import InputError
from evaluation.stats.anova import ALPHA

# Sums of squares of logarithms below this are rounding, not scatter.
_NO_SCATTER = 1e-20


@dataclass(frozen=True)
class Pooling:
    """`f` is None when each curve fits its own points exactly."""

    f: float | None
    df_between: int
    df_within: int
    p_value: float
    can_pool: bool


def pooling_test(
    residual_ss: Sequence[float], residual_df: Sequence[int], pooled_residual_ss: float
) -> Pooling:
    """F = ((SSpooled − ΣSSi)/(2(k − 1)))/(ΣSSi/ΣDFi) for k lines, judged at 5 %.

    This is Zar's test. The sums of squares are of each line's residuals and of one line through all
    the points, in any one unit. It needs two lines, and more than two points on one of them.

    >>> round(pooling_test([1.0, 1.0], [10, 10], pooled_residual_ss=3.0).f, 6)
    5.0
    """
    separate_ss, df_within, df_between = (
        sum(residual_ss),
        sum(residual_df),
        2 * len(residual_ss) - 2,
    )
    if df_between < 2 or df_within < 1 or len(residual_ss) != len(residual_df):
        raise InputError("pooling needs at least two curves, and more than two points on one")
    gain = max(0.0, pooled_residual_ss - separate_ss)
    if separate_ss < _NO_SCATTER:
        same = gain < _NO_SCATTER
        return Pooling(None, df_between, df_within, float(same), same)
    f = gain / df_between / (separate_ss / df_within)
    p_value = float(fdtrc(df_between, df_within, f))
    return Pooling(f, df_between, df_within, p_value, p_value >= ALPHA)
