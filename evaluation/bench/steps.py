"""The pressure steps of a bench test."""

import numpy as np

from evaluation.field.arrays import Floats, Ints

# ISO 9261 lets the pressure drift by 2 % during a measurement.
_SAME_STEP = 1.02


def pressure_steps(pressures: Floats) -> Ints:
    """Number each pressure by its step, from the lowest. A step spans at most 2 %.

    >>> pressure_steps(np.array([100.0, 50.0, 100.8, 99.5, 150.0])).tolist()
    [1, 0, 1, 1, 2]
    """
    starts: list[float] = []
    for pressure in np.unique(pressures).tolist():
        if not starts or pressure > starts[-1] * _SAME_STEP:
            starts.append(pressure)
    return np.searchsorted(starts, pressures, side="right") - 1


def step_pressure(pressures: Floats) -> float:
    """The mean pressure of a step, exactly as written when it never changed."""
    return float(pressures.mean() if np.ptp(pressures) else pressures[0])
