"""How often meter signals are right, on simulated seasons: python -m benchmarks.meter_seasons.

Every figure is from simulation, and says nothing of any real meter.
"""

import statistics
import sys
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from evaluation.meters.records import DAY_S, HOUR_S, Records
from evaluation.meters.season import MeteredBlock, judge_logs

DAYS = 150
LEAK = 0.15


@dataclass(frozen=True)
class World:
    """A kind of farm. Spreads are standard deviations, as shares."""

    name: str
    blocks: int = 6  # on a station
    gauged: float = 0.5  # the share of stations
    swing: float = 0.06  # of the supply's pressure
    memory: float = 0.0  # how much of a day's swing, and of a run's error, lasts to the next
    noise: float = 0.015  # of one run's flow
    drift: float = 0.01  # of a meter, over the season
    odd: float = 0.02  # the share of runs with a valve half shut or two blocks open
    starved: float = 0.3  # the share of stations whose filter blocks
    clogged: float = 1 / 6  # the share of blocks; as many leak, up to a sixth
    every: int = 1  # days from one run to the next
    exponent: float = 0.5
    told: float | None = 0.5


WORLDS = (
    World("Steady: runs vary by 1.5 %"),
    World("Runs vary by 4 %, 6 % are odd", noise=0.04, swing=0.1, drift=0.015, odd=0.06),
    World("Runs vary by 12 %", noise=0.12),
    World("Errors last for days", noise=0.03, memory=0.6),
    World("Exponent not given", told=None, gauged=1),
    World("Compensating, exponent not given", exponent=0.03, told=None, gauged=1),
    World("Two blocks a station, no gauge", blocks=2, gauged=0),
    World("Half of the blocks clog, no gauge", clogged=0.5, gauged=0),
    World("Each block runs every third day", every=3),
    World("One block, no gauge, sound filter", blocks=1, gauged=0, starved=0, memory=0.6),
)


def _wandering(rng: np.random.Generator, spread: float, memory: float) -> np.ndarray:
    values = rng.normal(0, spread, DAYS)
    for day in range(1, DAYS):
        values[day] = memory * values[day - 1] + (1 - memory**2) ** 0.5 * values[day]
    return np.exp(values)


def station(
    name: str, world: World, rng: np.random.Generator
) -> Iterator[tuple[MeteredBlock, np.ndarray]]:
    """Yield each block with the true change of its flow at each run."""
    days, has_gauge = np.arange(DAYS), rng.random() < world.gauged
    blocked = np.clip((days - rng.uniform(50, 100)) / 100, 0, 0.35) * (rng.random() < world.starved)
    supply = _wandering(rng, world.swing, world.memory) * (1 - blocked)
    first = rng.random()
    for number in range(world.blocks):
        lot, onset = (first + number / world.blocks) % 1, rng.uniform(40, 80)
        change: np.ndarray = np.zeros(DAYS)
        if lot < world.clogged:
            change = -0.25 * np.maximum(0, days - onset) / rng.uniform(60, 130)
        elif lot > 5 / 6:
            change = LEAK * (days >= onset)
        flow = rng.uniform(8, 60) * supply**world.exponent * (1 + change)
        flow *= _wandering(rng, world.noise, world.memory)
        flow *= np.exp(np.cumsum(rng.normal(0, world.drift / DAYS**0.5, DAYS)))
        flow *= np.where(rng.random(DAYS) < world.odd, rng.choice([0.55, 1.8], DAYS), 1)
        ran = rng.random(DAYS) < 0.8 if world.every == 1 else (days + number) % world.every == 0
        pressure = (
            np.round(150 * supply * rng.normal(1, 0.01, DAYS)) if has_gauge else days * np.nan
        )
        records = Records.of(
            days * DAY_S + 6 * HOUR_S,
            duration_s=np.full(DAYS, 2 * HOUR_S),
            volume_m3=np.round(2 * flow, 2),
            pressure_kpa=pressure,
        )
        yield MeteredBlock(f"{name}-{number}", records[ran], name, world.told), change[ran]


def score(world: World, blocks: int = 600, seed: int = 7) -> tuple[float, float, float, float]:
    """Return, in percent: sound blocks ever signalled, the median loss when `falling` came,
    clogging signalled by a loss of 10 %, and leaks signalled within four runs."""
    rng = np.random.default_rng(seed)
    made = [b for n in range(blocks // world.blocks) for b in station(f"S{n}", world, rng)]
    false, losses, leaks = [], [], []
    for history, (_, change) in zip(judge_logs([block for block, _ in made]), made, strict=True):
        signals = np.array([run.signal or "" for run in history.runs])
        if not change.any():
            false.append(bool(np.isin(signals, ["falling", "rising"]).any()))
        elif change[-1] < 0:
            losses.append(-max(change[(signals == "falling") & (change < 0)], default=-1.0))
        else:
            leaks.append("rising" in signals[change > 0][:4])
    mean = statistics.fmean
    caught = mean(loss <= 0.1 for loss in losses)
    return 100 * mean(false), 100 * statistics.median(losses), 100 * caught, 100 * mean(leaks)


def main() -> None:
    """Print a row for each world. An argument is the number of blocks in each."""
    blocks = int(sys.argv[1]) if sys.argv[1:] else 600
    print("| Simulated farm | False seasons | Loss at the signal | By 10 % | Leaks in 4 runs |")
    print("|---|--:|--:|--:|--:|")
    for world in WORLDS:
        print(
            f"| {world.name} |", *(f"{each:.1f} % |" for each in score(world, blocks)), flush=True
        )


if __name__ == "__main__":
    main()
