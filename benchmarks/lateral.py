"""The lateral solver against EPANET 2.2: speed, growth with length, and agreement.

Run as `python -m benchmarks.lateral`, after `pip install -e '.[bench]'`.
"""

import math
import statistics
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import wntr

from evaluation.hydraulics import (
    Blasius,
    Emitter,
    ImpossibleLateral,
    Lateral,
    SwameeJain,
    solve_profile,
)
from evaluation.hydraulics.friction import LossLaw
from evaluation.hydraulics.quantities import L_H_PER_M3_S
from evaluation.hydraulics.step_method import solve_for_inlet

INLET_HEAD_M = 12.0
EN_PRESSURE, EN_FLOW = 11, 8
SURVEYED = 300


def dripline(emitters: int) -> Lateral:
    """A level lateral whose bore grows with its length, so that each loses a like share of head."""
    diameter_mm = 22.0 * math.pow(emitters / 1000, 2.75 / 4.75)
    return Lateral(Emitter(k=0.35, x=0.46), spacing_m=0.3, diameter_mm=diameter_mm, kl=0.2)


def network(lateral: Lateral, emitters: int, inlet_head_m: float) -> Any:
    """The same lateral as a WNTR model, with one junction an emitter."""
    model = wntr.network.WaterNetworkModel()
    hydraulic = model.options.hydraulic
    hydraulic.headloss, hydraulic.inpfile_units = "D-W", "LPS"
    hydraulic.emitter_exponent, hydraulic.accuracy = lateral.emitter.x, 1e-5
    model.add_reservoir("0", base_head=inlet_head_m)
    for i in range(1, emitters + 1):
        model.add_junction(str(i), elevation=i * lateral.rise_m)
        model.get_node(str(i)).emitter_coefficient = lateral.emitter.k / L_H_PER_M3_S
        size = {"length": lateral.spacing_m, "diameter": lateral.diameter_mm / 1000}
        model.add_pipe(f"p{i}", str(i - 1), str(i), roughness=1.5e-6, minor_loss=lateral.kl, **size)
    return model


@contextmanager
def engine(model: Any) -> Iterator[Any]:
    """EPANET's own library with the model loaded, so that no file is read while it is timed."""
    wntr.network.write_inpfile(model, "lateral.inp", units="LPS")
    library = wntr.epanet.toolkit.ENepanet()
    library.ENopen("lateral.inp", "lateral.rpt", "")
    library.ENopenH()
    try:
        yield library
    finally:
        library.ENcloseH()
        library.ENclose()


def run_engine(library: Any) -> None:
    library.ENinitH(10)  # from fresh flows, saving nothing
    library.ENrunH()


def best_ms(work: Callable[[], object], repeats: int = 15) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return 1000 * min(times)


def speed() -> bool:
    lateral = dripline(1000)
    model = network(lateral, 1000, INLET_HEAD_M)
    ours = best_ms(lambda: solve_profile(lateral, 1000, inlet_head_m=INLET_HEAD_M, cvf_pct=3))
    peer = best_ms(lambda: wntr.sim.EpanetSimulator(model).run_sim(), repeats=5)
    print("1,000 emitters, CPU time")
    print(f"  ours {ours:.1f} ms, EPANET through WNTR {peer:.1f} ms")
    print(f"  ratio {ours / peer:.3f} (target: at most 1)")
    solver = best_ms(lambda: solve_for_inlet(lateral, 1000, INLET_HEAD_M))
    with engine(model) as library:
        bare = best_ms(lambda: run_engine(library))
    print(f"  solvers alone: ours {solver:.1f} ms, EPANET's C library {bare:.1f} ms")
    print(f"  ratio {solver / bare:.2f} (no target)")
    return ours <= peer


def growth() -> bool:
    counts = [1_000, 2_000, 4_000, 8_000, 16_000, 32_000]
    solves = [partial(solve_profile, dripline(n), n, inlet_head_m=INLET_HEAD_M) for n in counts]
    times = [best_ms(solve, repeats=5) for solve in solves]
    print("Time against length")
    for count, ms in zip(counts, times, strict=True):
        print(f"  {count:6d} emitters {ms:7.1f} ms, {1000 * ms / count:.1f} µs an emitter")
    power = float(np.polyfit(np.log(counts), np.log(times), 1)[0])
    print(f"  time grows as emitters^{power:.2f} (target: at most 1.15)")
    return power <= 1.15


def random_laterals(count: int) -> Iterator[tuple[Lateral, int, float]]:
    """Seeded laterals from laminar tape to sprinkler lines, that keep half their inlet head."""
    rng = np.random.default_rng(9261)
    while count:
        inlet_m, x = rng.uniform(3, 30), rng.uniform(0.1, 1)
        flow_l_h = math.exp(rng.uniform(math.log(0.5), math.log(120)))
        lateral = Lateral(
            Emitter(flow_l_h / inlet_m**x, x),
            spacing_m=rng.uniform(0.2, 1) if flow_l_h < 10 else rng.uniform(1, 6),
            diameter_mm=rng.uniform(10, 35),
            slope_pct=rng.uniform(-4, 3),
            kl=rng.choice([0, rng.uniform(0.1, 1.3)]),
        )
        emitters = round(math.exp(rng.uniform(math.log(20), math.log(1000))))
        try:
            lowest_m = min(solve_for_inlet(lateral, emitters, inlet_m).heads_m)
        except ImpossibleLateral:
            continue
        if lowest_m >= inlet_m / 2:
            count -= 1
            yield lateral, emitters, inlet_m


def agreement() -> None:
    laws: dict[str, LossLaw] = {"Blasius": Blasius(), "Swamee-Jain": SwameeJain()}
    errors: dict[str, list[tuple[float, float, bool]]] = {name: [] for name in laws}
    for lateral, emitters, inlet_m in random_laterals(SURVEYED):
        with engine(network(lateral, emitters, inlet_m)) as library:
            run_engine(library)
            end_m = library.ENgetnodevalue(library.ENgetnodeindex(str(emitters)), EN_PRESSURE)
            inflow_l_h = 3600 * library.ENgetlinkvalue(library.ENgetlinkindex("p1"), EN_FLOW)
        for name, law in laws.items():
            solution = solve_for_inlet(replace(lateral, law=law), emitters, inlet_m)
            head_pct = 100 * abs(solution.heads_m[0] / end_m - 1)
            flow_pct = 100 * abs(solution.inflow_l_h / inflow_l_h - 1)
            errors[name].append((head_pct, flow_pct, max(head_pct, flow_pct) <= 1))
    print(f"Against EPANET on {SURVEYED} random laterals")
    for name, found in errors.items():
        heads, flows, close = zip(*found, strict=True)
        print(
            f"  {name}: {sum(close)} within 1 %; end head off by {statistics.median(heads):.2f} % "
            f"(median) and {max(heads):.2f} % (worst); inflow by {max(flows):.2f} % (worst)"
        )


def main() -> None:
    warnings.filterwarnings("ignore", message="Changing the headloss formula")
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        met = [speed(), growth()]
        agreement()
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
