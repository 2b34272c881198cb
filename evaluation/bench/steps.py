"""The pressure steps of a bench test."""

import numpy as np

from evaluation.field.arrays import Floats, Ints

# ISO 9261 lets the pressure drift by 2 % during a measurement.
_DRIFT = 0.02
# So that 49 and 51 are within 2 % of 50, however that is rounded.
_LEAST = 1 - _DRIFT - 1e-9


def pressure_steps(pressures: Floats) -> Ints:
    """Number each pressure by its step, from the lowest.

    Pressures within 2 % of the next are one step, if all are within 2 % of one setting. A longer
    run of them is a sweep, and is cut into steps that span at most 2 %.

    >>> pressure_steps(np.array([100.0, 50.0, 100.8, 99.5, 150.0])).tolist()
    [1, 0, 1, 1, 2]
    >>> pressure_steps(np.array([49.0, 50, 51, 98, 99, 100, 101, 102, 103])).tolist()
    [0, 0, 0, 1, 1, 2, 2, 2, 3]
    """
    starts: list[float] = []
    levels = np.unique(pressures)
    for run in np.split(levels, 1 + np.flatnonzero(levels[:-1] < levels[1:] * _LEAST)):
        starts += run[:1].tolist()
        if run.size and run[0] / _LEAST < run[-1] / (1 + _DRIFT):
            for pressure in run.tolist():
                if pressure > starts[-1] * (1 + _DRIFT):
                    starts.append(pressure)
    return np.searchsorted(starts, pressures, side="right") - 1


def step_pressure(pressures: Floats) -> float:
    """The mean pressure of a step, exactly as written when it never changed."""
    return float(pressures.mean() if np.ptp(pressures) else pressures[0])
