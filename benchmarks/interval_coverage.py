"""How often the 95 % intervals hold the true CUC, CUD and CUE of simulated blocks.

Run as `python -m benchmarks.interval_coverage`; it prints the tables in docs/methods.md.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from evaluation.field.arrays import Floats
from evaluation.field.intervals import confidence_limits
from evaluation.field.uniformity import uniformity
from evaluation.field.whole_block import whole_block

Population = Callable[[np.random.Generator, int], Floats]

BLOCK_EMITTERS = 1_000_000
SAMPLES = 20_000
SIZES = (16, 32, 64)
# Catches, and emitters walked by.
EFFORTS = ((16, 0), (16, 50), (16, 300), (16, 1000), (8, 300), (32, 0), (32, 300))


def normal(cv: float) -> Population:
    return lambda random, size: np.maximum(0, random.normal(1, cv, size))


def damaged(sound: Population, share: float, least: float = 0, most: float = 0) -> Population:
    """Emitters of which a share keep only `least` to `most` of their flow: by default, none."""

    def draw(random: np.random.Generator, size: int) -> Floats:
        kept = np.where(random.random(size) < share, random.uniform(least, most, size), 1)
        return sound(random, size) * kept

    return draw


def clogged(share: float) -> Population:
    return damaged(normal(0.05), share, 0.3, 0.9)


SOUND_OR_PLUGGED: dict[str, Population] = {
    **{f"Normal, CV {cv} %": normal(cv / 100) for cv in (2, 5, 20)},
    "Skewed high (lognormal), CV 20 %": lambda random, size: random.lognormal(0, 0.198, size),
    "Skewed low (beta 8, 2), CV 15 %": lambda random, size: random.beta(8, 2, size),
    **{
        f"{pct:g} % plugged": damaged(normal(0.05), pct / 100)
        for pct in (0.5, 2, 5, 10, 15, 20, 30)
    },
    "5 % plugged, CV 15 %": damaged(normal(0.15), 0.05),
}
# A walk-by does not count these faults, so the interval falls short when the catches miss them.
FAULTY_BUT_FLOWING: dict[str, Population] = {
    **{f"{pct} % partly clogged": clogged(pct / 100) for pct in (5, 10, 20, 40)},
    "20 % partly clogged, 5 % plugged": damaged(clogged(0.2), 0.05),
    "5 % barely dripping": damaged(normal(0.05), 0.05, 0.02, 0.1),
    "5 % leaking": damaged(normal(0.05), 0.05, 2, 4),
}
POPULATIONS = SOUND_OR_PLUGGED | FAULTY_BUT_FLOWING
CUC_AND_CUE = ("Normal, CV 5 %", "Normal, CV 20 %", "Skewed low (beta 8, 2), CV 15 %",
    "20 % partly clogged", "5 % plugged", "15 % plugged")  # fmt: skip


class Coverage(NamedTuple):
    held_pct: float
    width_pct: float


def coverage(
    population: Population,
    n: int,
    walked: int = 0,
    samples: int = SAMPLES,
    emitters: int = BLOCK_EMITTERS,
) -> dict[str, Coverage]:
    """How often, and how tightly, `n` random catches and a walk-by hold the block's coefficient."""
    random = np.random.default_rng(1)
    block = population(random, emitters)
    truth = uniformity(block)
    flows = np.sort(random.choice(block, (samples, n)))
    plugged = random.binomial(walked, (block == 0).mean(), samples)
    with np.errstate(all="ignore"):
        limits = confidence_limits(uniformity(flows), whole_block(flows, plugged, walked))
    found: dict[str, Coverage] = {}
    for figure, each in limits.items():
        true_pct = getattr(truth, f"{figure}_pct")
        inside = (each.low_pct <= true_pct) & (true_pct <= each.high_pct)
        width_pct = float(np.nanmean(each.high_pct - each.low_pct))
        found[figure] = Coverage(100 * float(inside.mean()), width_pct)
    return found


def _print_table(headers: list[str], rows: dict[str, list[str]]) -> None:
    print(f"| Flows | {' | '.join(headers)} |\n" + "|---" * (1 + len(headers)) + "|")
    for name, cells in rows.items():
        print(f"| {name} | {' | '.join(cells)} |")


def main() -> None:
    print("The whole block's CUD, by catches + emitters walked by: % held (mean width)")
    cud = {
        name: ["{:.0f} ({:.0f})".format(*coverage(flows, *each)["cud"]) for each in EFFORTS]
        for name, flows in POPULATIONS.items()
    }
    _print_table([f"{n} + {walked}" for n, walked in EFFORTS], cud)
    print("\nCUC / CUE with no walk-by: % held")
    others = {
        name: [
            f"{found['cuc'].held_pct:.0f} / {found['cue'].held_pct:.0f}"
            for found in (coverage(POPULATIONS[name], n) for n in SIZES)
        ]
        for name in CUC_AND_CUE
    }
    _print_table([f"{n} catches" for n in SIZES], others)


if __name__ == "__main__":
    main()
