"""The published bench and lateral figures, each recomputed beside what was printed.

The tests hold each table to its source's precision, and docs/published.md shows the same tables.
After a change, `python -m tests.support.published` rewrites them in that page.
"""

import json
import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from evaluation.bench import (
    BenchReading,
    EmitterOptions,
    analyse_diameter,
    analyse_emitter,
    equivalent_length_m,
    pooling_test,
)
from evaluation.bench.catalogue import catalogue_entry
from evaluation.bench.pipes.friction import k3
from evaluation.hydraulics import (
    Blasius,
    Emitter,
    FittedLoss,
    InsertionLoss,
    Lateral,
    VariationLimit,
    lateral_factors,
    solve_profile,
)
from evaluation.hydraulics.length.closed_form import closed_form_length_m, head_variation
from evaluation.hydraulics.length.statistical import statistical_emitters
from evaluation.hydraulics.length.stepwise import stepwise_emitters
from evaluation.hydraulics.quantities import KPA_PER_M, convert_k

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "published.md"


def load(name):
    return json.loads((ROOT / "tests" / "reference" / f"{name}.json").read_bytes())


VIEIRA, PLETSCH = load("vieira-rain-tape"), load("pletsch-wastewater")
PRADO, MELO, NAAN = load("prado-field"), load("melo-local-loss"), load("naan-microsprinkler")
EPANET = load("epanet-laterals")["laterals"]
NAAN_BORE_MM = {12: 10.3, 16: 13.6}


def sample_with(n, mean, sd):
    """n flows with exactly this mean and standard deviation: only summaries were printed."""
    spread = np.linspace(-1, 1, n)
    return (mean + sd * spread / spread.std(ddof=1)).tolist()


def vieira_test():
    table = VIEIRA["table3"]
    rows = zip(VIEIRA["head_m"], table["mean_flow_l_h"], table["cvf_pct"], strict=True)
    readings = [
        BenchReading(head, flow, emitter)
        for head, mean, cvf in rows
        for emitter, flow in enumerate(sample_with(52, mean, mean * cvf / 100))
    ]
    catalogue = dict(zip(VIEIRA["head_m"], VIEIRA["table4"]["catalogue_flow_l_h"], strict=True))
    return analyse_emitter(readings, "m", EmitterOptions("tape", catalogue=catalogue)).curves[0]


def pletsch_test():
    ages = zip(PLETSCH["hours"], PLETSCH["mean_flow_l_h"], PLETSCH["cue_pct"], strict=True)
    readings = [
        BenchReading(pressure, flow, emitter, hours=hours)
        for hours, means, cues in ages
        for pressure, mean, cue in zip(PLETSCH["pressure_kpa"], means, cues, strict=True)
        for emitter, flow in enumerate(sample_with(25, mean, mean * (1 - cue / 100)))
    ]
    return analyse_emitter(readings, "kpa")


def emitter_curves():
    """(name, printed fit, computed curve) for the four published curves."""
    tiran = zip(PLETSCH["fit"], pletsch_test().curves, strict=True)
    return [
        ("Rain-Tape (m)", VIEIRA["table3"]["fit"], vieira_test()),
        *((f"Tiran 17, {curve.hours} h (kPa)", fit, curve) for fit, curve in tiran),
    ]


def vieira_diameter():
    return analyse_diameter(VIEIRA["head_m"], VIEIRA["table5"]["diameter_mm"])


def vieira_pooling():
    table = VIEIRA["table8"]
    return pooling_test(table["residual_ss"], table["residual_df"], table["pooled_residual_ss"])


def rain_tape(slope_pct=0.0):
    fit, loss = VIEIRA["table3"]["fit"], VIEIRA["head_loss"]
    law = FittedLoss(loss["a"], loss["m"], e=loss["e"])
    bore_mm = catalogue_entry("rain-tape").emitter_model.inner_diameter_mm
    return Lateral(Emitter(fit["k"], fit["x"]), 0.3, bore_mm, slope_pct, law=law)


def vieira_factors():
    table = VIEIRA["table9_at_2_m"]
    return list(zip(table["f"], lateral_factors(rain_tape(), table["outlets"], 2), strict=True))


def vieira_lengths():
    """Each printed row of Table 10, with the nine computed lengths."""
    table = VIEIRA["table10"]
    for row in table["rows"]:
        limits = table["cvq_pct_for_qvar"][str(row["qvar_pct"])], table["cvk_pct"]
        tape = rain_tape(row["slope_pct"])
        yield row, [0.3 * statistical_emitters(tape, head, *limits) for head in VIEIRA["head_m"]]


def prado_limits(kind):
    """(flow variation, printed and computed head variation, printed and computed length)."""
    emitter = PRADO[kind]
    table, x = emitter["table1"], emitter["x"]
    flow_l_h = emitter.get("mean_flow_l_h", 4.48)
    lateral = Lateral(Emitter(flow_l_h / 10**x, x), 1.0, emitter["diameter_mm"])
    columns = (table[name] for name in ("flow_variation_pct", "head_variation_pct", "length_m"))
    for flow_pct, head_pct, length_m in zip(*columns, strict=True):
        limit = VariationLimit(flow_pct)
        computed_m = closed_form_length_m(lateral, 10, limit)
        yield flow_pct, head_pct, 100 * head_variation(limit, x), length_m, computed_m


def prado_variations(kind):
    """(inlet, end, printed, computed qmax/qmin − 1) from the heads measured in the field."""
    table = PRADO[kind]["table2" if kind == "turbulent" else "table3"]
    flow = Emitter(1, PRADO[kind]["x"]).flow_l_h
    rows = zip(table["inlet_m"], table["end_m"], table["flow_variation_pct"], strict=True)
    return [(inlet, end, pct, 100 * (flow(inlet) / flow(end) - 1)) for inlet, end, pct in rows]


def melo_lengths():
    for emitter in MELO["emitters"]:
        a = MELO["friction"][f"a_{emitter['wall_mil']}_mil"]
        yield emitter, equivalent_length_m(emitter["kl"], emitter["diameter_mm"], 20_500, a)


def naan_lengths():
    """Each printed row, with the six computed lengths."""
    nozzles, given = {n["diameter_mm"]: n for n in NAAN["nozzles"]}, NAAN["conditions"]
    end_m, limit = (
        given["end_pressure_kpa"] / KPA_PER_M,
        VariationLimit(given["flow_variation_pct"]),
    )
    for row in NAAN["max_length_m"]:
        k, x = nozzles[row["nozzle_mm"]]["k"], nozzles[row["nozzle_mm"]]["x"]
        emitter, bore_mm = Emitter(convert_k(k, x, "kpa", "m"), x), NAAN_BORE_MM[row["dn"]]
        insertion = InsertionLoss(**NAAN["local_loss"][f"dn{row['dn']}"])
        lateral = Lateral(emitter, 1, bore_mm, row["slope_pct"], insertion=insertion)
        laid = [replace(lateral, spacing_m=spacing) for spacing in given["spacing_m"]]
        yield row, [each.spacing_m * stepwise_emitters(each, end_m, limit, "end") for each in laid]


def epanet_profile(case, law=None):
    sizes = (case[name] for name in ("spacing_m", "diameter_mm", "slope_pct", "kl"))
    lateral = Lateral(Emitter(case["k"], case["x"]), *sizes, law=law or Blasius())
    return solve_profile(lateral, case["emitters"], inlet_head_m=case["inlet_m"])


def _pair(printed, computed, digits):
    return f"{printed:g} / {computed:.{digits}f}"


def _pairs(printed, computed, digits):
    return [_pair(*both, digits) for both in zip(printed, computed, strict=True)]


def tables():
    """Each table of the page by name: its header, then its rows."""
    heads = [f"{head} m" for head in VIEIRA["head_m"]]
    swelling, fit = vieira_diameter(), VIEIRA["table5"]["fit"]
    friction = MELO["friction"]
    fitted = [step.fitted_flow_l_h for step in vieira_test().pressures]
    return {
        "curves": [
            ["Emitter (pressure unit)", "k", "x", "R²"],
            *(
                [name, *(_pair(printed[key], getattr(curve, key), 5) for key in ("k", "x", "r2"))]
                for name, printed, curve in emitter_curves()
            ),
        ],
        "fitted": [heads, _pairs(VIEIRA["table4"]["fitted_flow_l_h"], fitted, 3)],
        "figures": [
            ["Figure", "Printed / computed"],
            [
                "Mean CVf (%)",
                _pair(VIEIRA["table3"]["mean_cvf_pct"], vieira_test().mean_cvf_pct, 3),
            ],
            ["c of D = c·H^d", _pair(fit["c"], swelling.c, 4)],
            ["d of D = c·H^d", _pair(fit["d"], swelling.d, 5)],
            ["R² of D = c·H^d", _pair(fit["r2"], swelling.r2, 4)],
            ["F for pooling four curves", _pair(VIEIRA["table8"]["f"], vieira_pooling().f, 3)],
        ],
        "christiansen": [
            ["Outlets", "F, printed / stepwise", "F by formula"],
            *(
                [factor.outlets, _pair(printed, factor.stepwise, 4), f"{factor.formula:.4f}"]
                for printed, factor in vieira_factors()
            ),
        ],
        "statistical": [
            ["qvar (%)", "Slope (%)", *heads],
            *(
                [row["qvar_pct"], row["slope_pct"], *_pairs(row["length_m"], lengths, 1)]
                for row, lengths in vieira_lengths()
            ),
        ],
        "closed-form": [
            ["Emitter", "Flow variation (%)", "Head variation (%)", "Length (m)"],
            *(
                [kind, row[0], _pair(*row[1:3], 2), _pair(*row[3:], 1)]
                for kind in ("turbulent", "compensating")
                for row in prado_limits(kind)
            ),
        ],
        "variation": [
            ["Emitter", "Inlet (m)", "End (m)", "Flow variation (%)"],
            *(
                [kind, *row[:2], _pair(*row[2:], 2)]
                for kind in ("turbulent", "compensating")
                for row in prado_variations(kind)
            ),
        ],
        "equivalent-length": [
            ["Emitter", "KL", "Le (m)"],
            *([e["name"], e["kl"], _pair(e["le_m"], le_m, 3)] for e, le_m in melo_lengths()),
        ],
        "k3": [
            ["Wall (mil)", "a", "K3"],
            *(
                [mil, a := friction[f"a_{mil}_mil"], _pair(friction[f"k3_{mil}_mil"], k3(a), 6)]
                for mil in (26, 36)
            ),
        ],
        "microsprinkler": [
            [
                "Nozzle (mm)",
                "DN",
                "Slope (%)",
                *(f"{s} m" for s in NAAN["conditions"]["spacing_m"]),
            ],
            *(
                [row["nozzle_mm"], row["dn"], row["slope_pct"], *_pairs(row["length_m"], found, 0)]
                for row, found in naan_lengths()
            ),
        ],
        "epanet": [
            ["Emitters", "Slope (%)", "KL", "End head (m)", "Inflow (L/h)"],
            *(
                [
                    *(case[name] for name in ("emitters", "slope_pct", "kl")),
                    _pair(case["end_head_m"], epanet_profile(case).end_head_m, 3),
                    _pair(case["inflow_l_h"], epanet_profile(case).inflow_l_h, 1),
                ]
                for case in EPANET
            ),
        ],
    }


def agrees_to_printed_digits(printed, computed):
    """Whether `computed` rounds to `printed`, at the decimals with which that is written."""
    decimals = len(f"{printed:g}".partition(".")[2])
    return math.isclose(round(computed, decimals), printed)


def refreshed(page):
    """The page, with the table after each `<!-- table: name -->` computed afresh."""
    for name, (header, *rows) in tables().items():
        lines = [header, ["---"] * len(header), *rows]
        text = "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
        page, found = re.subn(rf"(<!-- table: {name} -->\n)(\|.*\n)*", rf"\g<1>{text}", page)
        assert found == 1, f"the page needs one table named {name}"
    return page


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
