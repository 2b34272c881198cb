"""What pressure does to a pipe's wall: how it swells, and where it bursts."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from evaluation.bench.errors import UnusableTest
from evaluation.bench.regression import Interval, PowerFit, fit_power, t_95
from evaluation.bench.steps import pressure_steps, step_pressure
from evaluation.errors import InputError
from evaluation.field.arrays import Floats
from evaluation.hydraulics.quantities import in_kpa
from evaluation.notes import Note
from evaluation.stats import Comparison, compare_samples

_MAX_STEPS = 60
_POOR_R2 = 0.9


@dataclass(frozen=True)
class DiameterStep:
    """Means that share a letter do not differ by Tukey's test at 5 %."""

    head_m: float
    n: int
    mean_diameter_mm: float
    sd_mm: float | None
    fitted_diameter_mm: float
    letters: str | None


@dataclass(frozen=True)
class DiameterTest:
    """D = c·H^d, with D in mm and H in m."""

    c: float
    d: float
    r2: float | None
    c_interval: Interval | None
    d_interval: Interval | None
    f: float | None
    p_value: float | None
    pressures: list[DiameterStep]
    finding: Note
    warnings: list[Note]


@dataclass(frozen=True)
class Summary:
    n: int
    mean: float
    sd: float | None
    min: float
    median: float
    max: float
    mean_interval: Interval | None


@dataclass(frozen=True)
class BurstSample:
    head_m: float
    distance_m: float | None
    place: str | None


@dataclass(frozen=True)
class BurstTest:
    """`distance_m` is from the inlet to the break. `places` counts breaks by where they were."""

    head_m: Summary
    distance_m: Summary | None
    places: dict[str, int]
    safety_factor: float | None
    samples: list[BurstSample]
    finding: Note
    warnings: list[Note]


def analyse_diameter(heads_m: ArrayLike, diameters_mm: ArrayLike) -> DiameterTest:
    """Fit the mean diameter at each pressure, and test which pressures differ.

    The law is D = c·H^d, as Vieira fits it to tape, with D in mm and H in m of water. It needs 2 to
    60 pressures above zero, and holds only between them. The letters are Tukey's, at 5 %.
    """
    heads, diameters = np.asarray(heads_m, dtype=float), np.asarray(diameters_mm, dtype=float)
    numbers = pressure_steps(heads)
    count = len(np.unique(numbers))
    if count < 2:
        raise UnusableTest("not_varied")
    if count > _MAX_STEPS:
        raise InputError(f"a diameter test holds up to {_MAX_STEPS} pressures, not {count}")
    levels_m = [step_pressure(heads[numbers == number]) for number in range(count)]
    samples = [diameters[numbers == number] for number in range(count)]
    fit = fit_power([sample.mean() for sample in samples], levels_m)
    found = compare_samples(samples) if len(heads) > count else None
    steps = _diameter_steps(levels_m, samples, fit, found)
    warnings = [] if found else [Note("bench.no_letters")]
    if fit.r2 is not None and fit.r2 < _POOR_R2:
        misfit = {"r2": fit.r2, "residual_pct": fit.worst_residual_pct}
        warnings.append(Note("bench.poor_law", misfit))
    change_pct = 100 * (steps[-1].mean_diameter_mm / steps[0].mean_diameter_mm - 1)
    figures = {"change_pct": change_pct, **in_kpa(low=levels_m[0], high=levels_m[-1])}
    steady = found is not None and found.p_value >= found.alpha
    return DiameterTest(
        c=fit.coefficient,
        d=fit.exponents[0],
        r2=fit.r2,
        c_interval=fit.coefficient_interval,
        d_interval=fit.exponent_intervals[0],
        f=found.f if found else None,
        p_value=found.p_value if found else None,
        pressures=steps,
        finding=Note("bench.found_steady" if steady else "bench.found_swelling", figures),
        warnings=warnings,
    )


def _diameter_steps(
    levels_m: Sequence[float], samples: Sequence[Floats], fit: PowerFit, found: Comparison | None
) -> list[DiameterStep]:
    return [
        DiameterStep(
            head_m=head_m,
            n=len(sample),
            mean_diameter_mm=float(sample.mean()),
            sd_mm=float(sample.std(ddof=1)) if len(sample) > 1 else None,
            fitted_diameter_mm=fit.at(head_m),
            letters=found.letters[i] if found else None,
        )
        for i, (head_m, sample) in enumerate(zip(levels_m, samples, strict=True))
    ]


def analyse_burst(samples: Sequence[BurstSample], working_head_m: float | None = None) -> BurstTest:
    """Summarise burst tests. The safety factor is the weakest sample over the working head.

    Heads are in m of water, the working head from 0.05 to 3,000, and distances in m.
    """
    if not samples:
        raise UnusableTest("no_readings")
    if working_head_m is not None and not 0.05 <= working_head_m <= 3000:
        raise InputError("must be between 0.05 and 3000", place="working head (m)")
    heads = _summary(np.array([sample.head_m for sample in samples]))
    distances = [sample.distance_m for sample in samples if sample.distance_m is not None]
    factor = heads.min / working_head_m if working_head_m else None
    return BurstTest(
        head_m=heads,
        distance_m=_summary(np.array(distances)) if distances else None,
        places=dict(Counter(sample.place for sample in samples if sample.place).most_common()),
        safety_factor=factor,
        samples=list(samples),
        finding=Note("bench.found_burst", in_kpa(mean=heads.mean, least=heads.min)),
        warnings=[Note("bench.bursts_in_use")] if factor is not None and factor <= 1 else [],
    )


def _summary(values: Floats) -> Summary:
    n, mean = len(values), float(values.mean())
    sd = interval = None
    if n > 1:
        sd = float(values.std(ddof=1))
        margin = t_95(n - 1) * sd / math.sqrt(n)
        interval = Interval(mean - margin, mean + margin)
    least, median, most = np.quantile(values, [0, 0.5, 1]).tolist()
    return Summary(n, mean, sd, least, median, most, interval)
