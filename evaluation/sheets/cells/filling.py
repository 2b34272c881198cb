"""Fill down the labels that people write once, at the top of the rows they stand for."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.storage import Mask, Rows


def changes(codes: NDArray[Any]) -> Mask:
    """Which rows differ from the row above; the first does."""
    return np.concatenate([[True], codes[1:] != codes[:-1]])


def rows_above(blank: Mask, starts: Mask | None = None) -> Rows:
    """For each row, the nearest row at or above it that is not blank, not looking past a start."""
    stops = ~blank if starts is None else ~blank | starts
    return np.maximum.accumulate(np.where(stops, np.arange(len(blank)), 0))


def repeats_itself(codes: NDArray[Any], blank: Mask) -> bool:
    """Tell whether a value is ever written again on the next row."""
    return bool((~blank[1:] & (codes[1:] == codes[:-1])).any())


def written_once(codes: NDArray[Any], blank: Mask) -> bool:
    """Tell a column that is written only where it changes from one with cells left out."""
    return bool(2 * np.count_nonzero(blank) >= len(blank)) and not repeats_itself(codes, blank)


def fill_rows(codes: NDArray[Any], blank: Mask, starts: Mask) -> Rows:
    """Return the row from which each row takes its value.

    `starts` marks where an outer group, such as a block, begins. A column written once is filled
    past those only if it is the outer one itself, as a date over several blocks is. In a column
    written on every row, a blank is filled only between two equal values.
    """
    if written_once(codes, blank):
        per_group = 2 * np.count_nonzero(~blank[starts]) > np.count_nonzero(starts)
        return rows_above(blank, starts if per_group else None)
    own = np.arange(len(blank))
    above = rows_above(blank, starts)
    ends = np.append(starts[1:], True)
    below = len(blank) - 1 - rows_above(blank[::-1], ends[::-1])[::-1]
    agreed = ~blank[above] & ~blank[below] & (codes[above] == codes[below])
    return np.where(agreed, above, own)
