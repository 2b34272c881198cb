"""The readable output of `dripwatch lateral`."""

from collections.abc import Sequence

from api.cli.common.output import number, table
from evaluation.hydraulics import LongestLaterals, Profile
from evaluation.hydraulics.christiansen import ChristiansenFactor
from evaluation.hydraulics.length.longest import METHODS, Length
from evaluation.hydraulics.quantities import IN_METRES

_DEFINITIONS = {"over-min": "qmax/qmin - 1", "over-max": "(qmax - qmin)/qmax"}


def print_profile(profile: Profile, every: bool) -> None:
    """Print the totals, then the head and flow at each tenth of the lateral or at every emitter."""
    flush = profile.flushing
    heads = f"{number(profile.min_head_m, 2)} to {number(profile.max_head_m, 2)}"
    flows = f"{number(profile.min_flow_l_h, 3)} to {number(profile.max_flow_l_h, 3)}"
    figures = [
        ("Inflow (L/h)", number(profile.inflow_l_h)),
        ("Inlet head (m)", number(profile.inlet_head_m, 2)),
        ("End head (m)", number(profile.end_head_m, 2)),
        ("Head at the emitters (m)", heads),
        ("Friction loss (m)", number(profile.friction_loss_m, 2)),
        ("Local loss (m)", number(profile.local_loss_m, 2)),
        ("Rise (m)", number(profile.rise_m, 2)),
        ("Inlet velocity (m/s)", number(profile.inlet_velocity_m_s, 2)),
        ("Mean flow (L/h)", number(profile.mean_flow_l_h, 3)),
        ("Flow at the emitters (L/h)", flows),
        ("Variation, qmax/qmin - 1 (%)", number(profile.flow_variation_over_min_pct)),
        ("Variation, (qmax - qmin)/qmax (%)", number(profile.flow_variation_over_max_pct)),
        ("Design EU (%)", number(profile.uniformity.design_eu_pct)),
        (f"Inflow to flush at {flush.velocity_m_s:g} m/s (L/h)", number(flush.inflow_l_h)),
        ("Inlet head to flush (m)", number(flush.inlet_head_m, 2)),
    ]
    table([f"{profile.emitters} emitters over {number(profile.length_m)} m", "Value"], figures)
    expected = {
        "Hydraulics alone": profile.uniformity.hydraulic,
        "With manufacture": profile.uniformity.with_manufacture,
    }
    print()
    table(
        ["Expected uniformity", "CVQ %", "CUC %", "CUD %", "CUE %"],
        [
            [name, *map(number, (c.cvq_pct, c.cuc_pct, c.cud_pct, c.cue_pct))]
            for name, c in expected.items()
            if c
        ],
    )
    if profile.uniformity.design_eu_pct is None:
        print("Give --cvf-pct for the design EU and the uniformity with manufacture.")
    count = profile.emitters
    tenths = sorted({max(0, count * tenth // 10 - 1) for tenth in range(11)})
    print()
    table(
        ["Emitter", "Distance m", "Head m", "Flow L/h"],
        [
            [
                str(i + 1),
                number(profile.distance_m[i]),
                number(profile.head_m[i], 2),
                number(profile.flow_l_h[i], 3),
            ]
            for i in (range(count) if every else tenths)
        ],
        left=0,
    )


def print_longest(found: LongestLaterals) -> None:
    """Print one row a case. A method with no answer points to its reason under the table."""
    reasons: list[str] = []

    def cell(length: Length) -> str:
        if length.reason is None:
            return f"{number(length.length_m)} ({length.emitters})"
        reason = length.reason.text(units=IN_METRES)
        if reason not in reasons:
            reasons.append(reason)
        return f"none [{reasons.index(reason) + 1}]"

    print(
        f"Longest lateral in m (emitters), for {_DEFINITIONS[found.definition]} up to "
        f"{number(found.flow_variation_pct)} %. "
        f"Statistical limit: CVq {number(found.cvq_pct, 2)} %."
    )
    given = ["Spacing m", "Slope %", f"{found.head_at.capitalize()} head m"]
    rows = [
        [
            *(f"{value:g}" for value in (case.spacing_m, case.slope_pct, case.head_m)),
            *(cell(case.answer(method)) for method in METHODS),
        ]
        for case in found.cases
    ]
    table([*given, "Step by step", "Closed form", "Statistical"], rows, left=0)
    for index, reason in enumerate(reasons, start=1):
        print(f"[{index}] {reason}")


def print_factors(factors: Sequence[ChristiansenFactor]) -> None:
    rows = [
        [str(each.outlets), f"{each.m:g}", number(each.formula, 4), number(each.stepwise, 4)]
        for each in factors
    ]
    table(["Outlets", "m", "F by formula", "F stepwise"], rows, left=0)
