"""Array types, and the grouping that lets one formula serve one evaluation or a million."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


def rows_by_size(group: Ints, count: int) -> Iterator[tuple[Ints, Ints]]:
    """Gather equally large groups into matrices.

    `group` gives each item's group, from 0 to `count` - 1. Each yield is the groups of one
    size and a matrix with a row of item indices for each. Empty groups are left out.

    >>> groups, items = next(rows_by_size(np.array([1, 0, 0, 1]), 2))
    >>> groups.tolist(), items.tolist()
    ([0, 1], [[1, 2], [0, 3]])
    """
    if count == 1:
        if len(group):
            yield np.zeros(1, dtype=np.int64), np.arange(len(group))[np.newaxis]
        return
    order = np.argsort(group, kind="stable")
    sizes = np.bincount(group, minlength=count)
    starts = np.cumsum(sizes) - sizes
    for size in np.flatnonzero(np.bincount(sizes)):
        if size:
            groups = np.flatnonzero(sizes == size)
            yield groups, order[starts[groups, np.newaxis] + np.arange(size)]


def optional(values: Floats) -> list[Any]:
    """Plain numbers, in lists nested as the array is, with None for whatever is undefined.

    >>> optional(np.array([1.5, np.nan, np.inf]))
    [1.5, None, None]
    """
    boxed = values.astype(object)
    boxed[~np.isfinite(values)] = None
    plain: list[Any] = boxed.tolist()
    return plain
