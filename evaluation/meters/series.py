"""Whether a noisy figure has left its early level, in a memory that does not grow.

Values are natural logarithms, so that 0.05 is about 5 %. The constants marked tuned were set on
the simulated logs of `benchmarks/meter_seasons.py`; the others are chosen.
"""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import sub
from statistics import median

BASELINE_DAYS = 30
LEAST_BASELINE_DAYS = 6
# How many of the latest days are weighed together: few for a step, many for a slow loss in noise.
WINDOWS = (3, 4, 6, 10, 16, 24)
LEAST_DAYS = WINDOWS[0]
LEAST_JUDGED_DAYS = LEAST_BASELINE_DAYS + LEAST_DAYS
_NOISE_DAYS = 80
_LEAST_NOISE = 0.005
# Errors are taken to be unrelated on days this far apart. The noise is learnt again as often.
_FORGOTTEN_AFTER_DAYS = 4
_MOST_PERSISTENCE = 0.8
_FREAK_NOISES = 5.0
# Standard errors that a change must exceed (tuned), and how that grows while the noise is known
# from only a few days: the first term of Student's t about the normal, for a robust estimate.
_STANDARD_ERRORS = 3.7
_FEW_DAYS = 6.0
# Noise beyond an instrument's comes from valves and shared pumps. It has heavier tails, in which
# odd days can no longer be told apart, so it is allowed more standard errors (tuned).
_INSTRUMENT_NOISE, _HEAVIER_TAILS = 0.06, 3.0
# A signal lasts until the change is under this share of what would raise it.
_LASTS_DOWN_TO = 0.5
# So many of a window's days must each show so much of its change, so that a few cannot carry it.
_AGREEING_DAYS, _AGREEING_SIZE = 0.75, 1 / 3
# A day this far from the days before it had a valve half shut or two blocks open, unless it lasts.
_ODD, _ODD_NOISES = 0.22, 4.0
# Where odd days have come this often, three running may be chance, and a fourth is awaited.
_PRONE_TO_ODD_DAYS = 2
_CLIPPED_NOISES = 2.0
_STEP_ERRORS = 4.0
# The median size of the difference between two normal values, in standard deviations.
_MEDIAN_DIFFERENCE = 0.954


def centre(values: Sequence[float], noise: float) -> float:
    """A mean in which no value counts as farther from the median than noise would put it.

    >>> round(centre([1.0, 1.02, 0.98, 9.0], 0.02), 3)
    1.012
    """
    middle, reach = median(values), _CLIPPED_NOISES * noise
    low, high = middle - reach, middle + reach
    return sum(low if v < low else high if v > high else v for v in values) / len(values)


@dataclass
class Series:
    """One figure of one block, a value for each day that it ran.

    `early` makes the baseline. `held` has the latest days if they are odd, until it is known
    whether they last. `past` gives the `noise` of one day, and its `persistence` into the next.
    """

    early: list[float] = field(default_factory=list)
    recent: list[float] = field(default_factory=list)
    held: list[float] = field(default_factory=list)
    past: list[float] = field(default_factory=list)
    count: int = 0
    odd_count: int = 0
    noise: float = _LEAST_NOISE
    baseline: float = 0.0
    persistence: float = 0.0

    @property
    def is_ready(self) -> bool:
        """Whether there are enough days to judge by."""
        return self.count >= LEAST_JUDGED_DAYS

    def add(self, value: float, learn: bool = True) -> None:
        """Take the next day. Without `learn`, it cannot become part of the baseline."""
        if self.count >= LEAST_BASELINE_DAYS and self.recent:
            off = value - median(self.recent[-5:])
            is_odd = abs(off) > max(_ODD, _ODD_NOISES * self.noise)
            if self.held and not (is_odd and off * (self.held[-1] - self.recent[-1]) > 0):
                self.held, self.odd_count = [], self.odd_count + 1
            if is_odd:
                self.held.append(value)
                if len(self.held) >= LEAST_DAYS + (self.odd_count >= _PRONE_TO_ODD_DAYS):
                    self.recent, self.count, self.held = self.held, self.count + len(self.held), []
                return
        self.past = [*self.past[1 - _NOISE_DAYS :], value]
        if self.count <= LEAST_JUDGED_DAYS or self.count % _FORGOTTEN_AFTER_DAYS == 0:
            self._learn()
        self.recent = [*self.recent[1 - WINDOWS[-1] :], value]
        if learn and len(self.early) == self.count < BASELINE_DAYS:
            self.early.append(value)
            self.baseline = centre(self.early, self.noise)
        self.count += 1

    def level(self, days: int = 6) -> float:
        """How far the latest days lie from the baseline."""
        return centre(self.recent[-days:], self.noise) - self.baseline if self.recent else 0.0

    def change(self, sign: int, least: float, doubt: float, lasting: bool = False) -> float | None:
        """Return the change in one direction, if it is beyond noise and at least `least`.

        `doubt` is the standard deviation of slow errors that no number of days averages away.
        `lasting` asks whether a change that was already signalled is still there.
        """
        strictness = _LASTS_DOWN_TO if lasting else 1.0
        errors = _STANDARD_ERRORS * (1 + _FEW_DAYS / max(len(self.past) - LEAST_DAYS, 1))
        errors *= 1 + _HEAVIER_TAILS * max(0.0, self.noise - _INSTRUMENT_NOISE)
        for days in WINDOWS:
            before = min(len(self.early), self.count - days)
            if days > len(self.recent) or before < LEAST_BASELINE_DAYS:
                break
            if sign * (sum(self.recent[-days:]) / days - self.baseline) < least / 4:
                continue
            is_whole = before == len(self.early)
            baseline = self.baseline if is_whole else centre(self.early[:before], self.noise)
            window = sorted(sign * (value - baseline) for value in self.recent[-days:])
            agreed = window[days - math.ceil(_AGREEING_DAYS * days)]
            if agreed <= 0:
                continue
            size = centre(window, self.noise)
            error = math.hypot(self._error(days), self._error(before), doubt)
            if size >= strictness * max(least, errors * error) and agreed >= _AGREEING_SIZE * size:
                return sign * size
        return None

    def forget_before_a_step(self, sign: int) -> None:
        """Let go of the days before a clear step in one direction, such as a mended leak makes."""
        latest, before = self.recent[-LEAST_DAYS:], self.recent[-4 * LEAST_DAYS : -LEAST_DAYS]
        if len(before) >= LEAST_DAYS:
            moves = [sign * (value - median(before)) for value in latest]
            error = math.hypot(self._error(LEAST_DAYS), self._error(len(before)))
            if median(moves) > _STEP_ERRORS * error and min(moves) > median(moves) / 2:
                self.recent = latest

    def _learn(self) -> None:
        """Take the noise, and how long it lasts, from the changes between days."""
        # The latest days are left out, so that a change cannot pass for noise before it is judged.
        past = self.past[:-LEAST_DAYS] if len(self.past) > LEAST_JUDGED_DAYS else self.past
        jitter, swing = _spread(past, 1), _spread(past, _FORGOTTEN_AFTER_DAYS)
        # For a first-order autoregression, jitter² = noise²·(1 − ρ). By chance alone, the ρ so
        # found has a standard deviation of about 1/√n.
        rho = 1 - (jitter / swing) ** 2
        if len(past) <= LEAST_JUDGED_DAYS:
            self.noise, self.persistence = jitter, 0.0
        elif rho > 1.5 / math.sqrt(len(past)):
            self.noise, self.persistence = swing, min(rho, _MOST_PERSISTENCE)
        else:
            self.noise, self.persistence = math.hypot(jitter, swing) / math.sqrt(2), 0.0

    def _error(self, days: int) -> float:
        """The standard error of a mean of so many days running."""
        rho = self.persistence
        alike = (1 + rho) / (1 - rho) - 2 * rho * (1 - rho**days) / (days * (1 - rho) ** 2)
        return self.noise * math.sqrt(alike / days)


def _spread(values: Sequence[float], apart: int) -> float:
    """One day's standard deviation, from days so far apart, less any trend and the freak ones."""
    steps = sorted(map(sub, values[apart:], values))
    if len(steps) < 2:
        return _LEAST_NOISE
    trend = steps[len(steps) // 2]
    sizes = sorted([abs(step - trend) for step in steps])
    freak = _FREAK_NOISES * max(sizes[len(sizes) // 2] / _MEDIAN_DIFFERENCE, _LEAST_NOISE)
    usual = sizes[: bisect(sizes, freak)]
    return max(math.hypot(*usual) / math.sqrt(2 * max(len(usual) - 1, 1)), _LEAST_NOISE)
