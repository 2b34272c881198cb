"""`dripwatch evaluate` beside pandas on a million readings, and beside its imports on one block.

Run as `python -m benchmarks.evaluate`. Add `--cpu` on a busy machine, to compare processor time
in place of elapsed time.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from evaluation.field import plan_places

READINGS = 1_000_000
DRIPWATCH = str(Path(sys.executable).with_name("dripwatch"))
EXAMPLE = Path(__file__).parents[1] / "examples" / "block.csv"

PANDAS = """
import sys
import pandas as pd

sheet = pd.read_csv(sys.argv[1])
sheet["flow"] = sheet.volume_ml * 3.6 / sheet.duration_s
sheet["visit"] = sheet.groupby(["block", "date", "hours"], sort=False).ngroup()
sheet = sheet.sort_values(["visit", "flow"])
flows = sheet.groupby("visit").flow
mean = flows.mean()
deviation = (sheet.flow - flows.transform("mean")).abs().groupby(sheet.visit).mean()
quarter = (flows.transform("size") / 4).round().clip(lower=1)
low = sheet[flows.cumcount() < quarter].groupby("visit").flow.mean()
figures = pd.DataFrame(
    {
        "block": sheet.groupby("visit").block.first(),
        "mean_flow_l_h": mean,
        "cvq_pct": 100 * flows.std() / mean,
        "cuc_pct": 100 * (1 - deviation / mean),
        "cud_pct": 100 * low / mean,
    }
)
figures.to_json(sys.stdout, orient="records")
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mb: float


def write_sheet(path: Path, readings: int, per_block: int) -> None:
    """A simulated plain sheet: catches with a CV of 8 %, one in 500 of them plugged."""
    random = np.random.default_rng(8)
    volumes_ml = random.normal(66, 5.3, readings).round(1) * (random.random(readings) > 0.002)
    sixteen = per_block == 16
    places = plan_places("keller_karmeli" if sixteen else "every_lateral", 1)
    with path.open("w", encoding="utf-8") as file:
        file.write("block,date,hours,lateral,emitter,volume_ml,duration_s\n")
        for row, volume_ml in enumerate(volumes_ml):
            lateral, emitter = places[row % 16] if sixteen else (row // 500 + 1, row % 500 + 1)
            file.write(f"B{row // per_block},2025-03-14,420,{lateral},{emitter},{volume_ml},120\n")


def run(command: Sequence[str | Path], **settings: str) -> Run:
    if sys.platform == "win32":
        raise RuntimeError("Windows has no wait4 to measure memory with")
    started = time.perf_counter()
    quiet = subprocess.DEVNULL
    with subprocess.Popen(
        command, env=os.environ | settings, stdout=quiet, stderr=quiet
    ) as process:
        _, status, usage = os.wait4(process.pid, 0)
    elapsed_s = time.perf_counter() - started
    if status:
        raise RuntimeError(f"failed: {command}")
    seconds = usage.ru_utime + usage.ru_stime if "--cpu" in sys.argv else elapsed_s
    return Run(seconds, usage.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024))


def fastest(commands: Sequence[Sequence[str | Path]], rounds: int) -> list[Run]:
    """Each command's best run. They take turns, so that a slow spell hits all of them."""
    runs = [[run(command) for command in commands] for _ in range(rounds)]
    return [min(each, key=lambda one: one.seconds) for each in zip(*runs, strict=True)]


def meets(what: str, value: float, most: float) -> bool:
    print(f"  {what}: {value:.2f} (target: at most {most})")
    return value <= most


def large(folder: Path, name: str, per_block: int) -> list[bool]:
    whole, tenth = folder / "whole.csv", folder / "tenth.csv"
    write_sheet(whole, READINGS, per_block)
    write_sheet(tenth, READINGS // 10, per_block)
    ours, peer, small = fastest(
        [
            [DRIPWATCH, "evaluate", whole, "--json"],
            [sys.executable, "-c", PANDAS, whole],
            [DRIPWATCH, "evaluate", tenth, "--json"],
        ],
        rounds=7,
    )
    print(f"evaluate --json, a million readings as {name}")
    print(f"  ours {ours.seconds:.2f} s, pandas {peer.seconds:.2f} s")
    return [
        meets("ratio", ours.seconds / peer.seconds, 3),
        meets("peak memory, GB", ours.peak_mb / 1000, 1),
        meets("time over that for a tenth of the size", ours.seconds / small.seconds, 10),
    ]


def one_block() -> bool:
    ours, peer = fastest(
        [
            [DRIPWATCH, "evaluate", EXAMPLE],
            [sys.executable, "-c", "import numpy, scipy.special, typer"],
        ],
        rounds=15,
    )
    print("evaluate on one block, whole process")
    print(f"  ours {ours.seconds:.3f} s, imports alone {peer.seconds:.3f} s")
    return meets("ratio", ours.seconds / peer.seconds, 1.5)


def main() -> int:
    met = [one_block()]
    with tempfile.TemporaryDirectory() as folder:
        met += large(Path(folder), "62,500 blocks of 16", 16)
        met += large(Path(folder), "one block", READINGS)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
