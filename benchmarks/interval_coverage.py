"""How often the 95 % intervals hold the true CUC, CUD and CUE of simulated blocks.

Run as `python -m benchmarks.interval_coverage`; it prints the table in docs/methods.md.
"""

from collections.abc import Callable

import numpy as np

from evaluation.field.arrays import Floats
from evaluation.field.intervals import ESTIMATED, confidence_limits
from evaluation.field.uniformity import uniformity

Population = Callable[[np.random.Generator, int], Floats]

BLOCK_EMITTERS = 1_000_000
SAMPLES = 20_000
SIZES = (16, 32, 64)


def normal(cv: float) -> Population:
    return lambda random, size: np.maximum(0, random.normal(1, cv, size))


def damaged(share: float, least: float, most: float) -> Population:
    """Emitters with a CV of 5 %, of which a share keep only `least` to `most` of their flow."""

    def draw(random: np.random.Generator, size: int) -> Floats:
        kept = np.where(random.random(size) < share, random.uniform(least, most, size), 1)
        return normal(0.05)(random, size) * kept

    return draw


POPULATIONS: dict[str, Population] = {
    "Normal, CV 5 %": normal(0.05),
    "Normal, CV 20 %": normal(0.20),
    "Skewed high (lognormal), CV 20 %": lambda random, size: random.lognormal(0, 0.198, size),
    "Skewed low (beta 8, 2), CV 15 %": lambda random, size: random.beta(8, 2, size),
    "20 % partly clogged": damaged(0.2, 0.3, 0.9),
    "5 % plugged": damaged(0.05, 0, 0),
    "15 % plugged": damaged(0.15, 0, 0),
}


def coverage_pct(
    population: Population, n: int, samples: int = SAMPLES, emitters: int = BLOCK_EMITTERS
) -> dict[str, float]:
    """The share of random samples of `n` whose interval holds the whole block's coefficient."""
    random = np.random.default_rng(1)
    block = population(random, emitters)
    truth = uniformity(block)
    limits = confidence_limits(uniformity(random.choice(block, (samples, n))))
    held: dict[str, float] = {}
    for figure in ESTIMATED:
        true_pct = getattr(truth, f"{figure}_pct")
        inside = (limits[figure].low_pct <= true_pct) & (true_pct <= limits[figure].high_pct)
        held[figure] = 100 * float(inside.mean())
    return held


def main() -> None:
    print("| Flows | " + " | ".join(f"{n} emitters" for n in SIZES) + " |")
    print("|---" * (1 + len(SIZES)) + "|")
    for name, population in POPULATIONS.items():
        cells = (
            " / ".join(f"{held:.0f}" for held in coverage_pct(population, n).values())
            for n in SIZES
        )
        print(f"| {name} | {' | '.join(cells)} |")
    print("Each cell is CUC / CUD / CUE, in %.")


if __name__ == "__main__":
    main()
