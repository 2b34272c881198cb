"""An emitter on the bench: one curve for each age, and the ages compared."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from evaluation.bench.emitters.curve import EmitterOptions, emitter_curve
from evaluation.bench.emitters.histories import emitter_histories, emitters_finding, followed_at
from evaluation.bench.emitters.readings import BenchReading, StepFlows, step_flows
from evaluation.bench.emitters.results import AgedFlow, EmitterTest, UseComparison
from evaluation.bench.errors import UnusableTest
from evaluation.bench.steps import pressure_steps, step_pressure
from evaluation.errors import InputError
from evaluation.hydraulics.quantities import require_within
from evaluation.hydraulics.uniformity import coefficients
from evaluation.notes import Note
from evaluation.stats import compare_samples
from evaluation.units import KPA_PER_UNIT, PressureUnit

MAX_TESTS = 40
_MAX_STEPS = 300
# The nominal pressure of most drippers, for a test that states none.
_USUAL_KPA = 100

# For each age of the emitters, their flows at each numbered pressure step.
Tests = dict[float | None, dict[int, StepFlows]]


def analyse_emitter(
    readings: Sequence[BenchReading],
    pressure_unit: PressureUnit = "kpa",
    options: EmitterOptions | None = None,
) -> EmitterTest:
    """Characterise an emitter. k is for L/h and `pressure_unit`, the unit of the readings.

    The curve q = k·H^x is fitted by least squares on the logarithms of the mean flow at each
    pressure, which reproduces the fits of Vieira and of Pletsch. Pressures are from 0.001 to 10,000
    and flows from 0 to 10,000 L/h. The curve needs two pressures and holds only between those
    tested. The limits on CVf and on the mean flow are ISO 9261's.

    >>> readings = [BenchReading(pressure, 0.2 * pressure**0.5) for pressure in (50, 100, 200)]
    >>> curve = analyse_emitter(readings).curves[0]
    >>> round(curve.k, 3), round(curve.x, 3), curve.regime
    (0.2, 0.5, 'turbulent')
    """
    tests, options = _gather(readings), options or EmitterOptions()
    curves = [
        emitter_curve(hours, list(steps.values()), pressure_unit, options)
        for hours, steps in tests.items()
    ]
    aged: Tests = {hours: steps for hours, steps in tests.items() if hours is not None}
    numbers = sorted({number for steps in aged.values() for number in steps})
    use = [found for number in numbers if (found := _compare(aged, number))]
    warnings = _grouping_warnings(readings, tests)
    if len(aged) > 1 and not use:
        warnings.append(Note("bench.no_common_pressure"))
    kpa_per_unit = KPA_PER_UNIT[pressure_unit]
    followed = followed_at(use, options.nominal_pressure or _USUAL_KPA / kpa_per_unit)
    return EmitterTest(
        curves,
        use,
        _use_finding(use, list(aged)),
        warnings,
        emitters_pressure=followed.pressure if followed else None,
        emitters_finding=emitters_finding(followed, kpa_per_unit) if use else None,
    )


def _grouping_warnings(readings: Sequence[BenchReading], tests: Tests) -> list[Note]:
    warnings = []
    written = {(reading.hours, reading.pressure) for reading in readings}
    if len(written) > sum(len(steps) for steps in tests.values()):
        warnings.append(Note("bench.pressures_merged"))
    if None in tests and len(tests) > 1:
        warnings.append(Note("bench.hours_missing"))
    return warnings


def _gather(readings: Sequence[BenchReading]) -> Tests:
    if not readings:
        raise UnusableTest("no_readings")
    for index, reading in enumerate(readings, start=1):
        require_within(f"reading {index}, pressure", reading.pressure, 0.001, 10_000)
        require_within(f"reading {index}, flow (L/h)", reading.flow_l_h, 0, 10_000)
    numbers = pressure_steps(np.array([reading.pressure for reading in readings])).tolist()
    grouped: dict[float | None, dict[int, list[BenchReading]]] = defaultdict(dict)
    for reading, number in zip(readings, numbers, strict=True):
        grouped[reading.hours].setdefault(number, []).append(reading)
    if len(grouped) > MAX_TESTS or max(numbers) >= _MAX_STEPS:
        raise InputError(f"a bench sheet holds up to {MAX_TESTS} ages and {_MAX_STEPS} pressures")
    return {
        hours: {number: step_flows(grouped[hours][number]) for number in sorted(grouped[hours])}
        for hours in sorted(grouped, key=lambda hours: math.inf if hours is None else hours)
    }


def _compare(tests: Tests, number: int) -> UseComparison | None:
    """Tukey's test between ages at one pressure. Relative flow is against the youngest test."""
    ages = {hours: steps[number] for hours, steps in tests.items() if number in steps}
    if len(ages) < 2:
        return None
    samples = [step.flows_l_h for step in ages.values()]
    found = compare_samples(samples) if any(len(sample) > 1 for sample in samples) else None
    means = [float(sample.mean()) for sample in samples]
    new_l_h = means[0] if next(iter(tests)) in ages else 0.0
    evenness = [coefficients(sample) for sample in samples]
    return UseComparison(
        pressure=step_pressure(np.array([step.pressure for step in ages.values()])),
        f=found.f if found else None,
        p_value=found.p_value if found else None,
        tests=[
            AgedFlow(
                hours,
                means[i],
                100 * means[i] / new_l_h if new_l_h else None,
                found.letters[i] if found else None,
                *((even.cuc_pct, even.cud_pct, even.cue_pct) if even else (None, None, None)),
            )
            for i, (hours, even) in enumerate(zip(ages, evenness, strict=True))
        ],
        emitters=emitter_histories(ages, next(iter(tests))),
    )


def _use_finding(use: Sequence[UseComparison], ages: Sequence[float | None]) -> Note | None:
    """The oldest test against the youngest, over the pressures that both were run at."""
    pairs = [
        (step.tests[0], step.tests[-1])
        for step in use
        if step.tests[-1].hours == ages[-1] and step.tests[-1].relative_flow_pct is not None
    ]
    if not pairs:
        return None
    share_pct = fmean(old.relative_flow_pct or 0.0 for _, old in pairs)
    figures = {"use_h": ages[-1], "share_pct": share_pct}
    lettered = [(new.letters, old.letters) for new, old in pairs if new.letters and old.letters]
    if not lettered:
        return Note("bench.found_use_untested", figures)
    differing = sum(not _marks(new) & _marks(old) for new, old in lettered)
    return Note("bench.found_use", {**figures, "differing": differing, "count": len(lettered)})


def _marks(letters: str) -> set[str]:
    # After z the letters go on as a1, b1 and so on.
    return set(re.findall(r"[a-z]\d*", letters))
