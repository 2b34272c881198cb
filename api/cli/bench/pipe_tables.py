"""The readable output of the pipe tests of `dripwatch bench`."""

from api.cli.bench.emitter_tables import limits, probability
from api.cli.common.output import number, table
from evaluation.bench.pipes.friction import FrictionTest
from evaluation.bench.pipes.head_loss import HeadLossTest, LossLawFit
from evaluation.bench.pipes.local_loss import LocalLossTest
from evaluation.bench.pipes.wall import BurstTest, DiameterTest, Summary
from evaluation.hydraulics.quantities import IN_METRES

_FIGURES = ["Figure", "Value", "95 % limits"]
_FORMS = {"flow": "J = a·Q^m", "flow_diameter": "J = a·Q^m/D^n", "flow_head": "J = a·Q^m/H^e"}


def print_diameter(test: DiameterTest) -> None:
    print(f"{test.finding.text(units=IN_METRES)}\nD = c·H^d, with D in mm and H in m\n")
    figures = [
        ["c", number(test.c, 3), limits(test.c_interval, 3)],
        ["d", number(test.d, 4), limits(test.d_interval, 4)],
        ["R²", number(test.r2, 4), ""],
        ["F", number(test.f, 2), ""],
        ["p", probability(test.p_value), ""],
    ]
    table(_FIGURES, figures)
    rows = [
        [
            number(step.head_m, 2),
            str(step.n),
            *(number(mm, 3) for mm in (step.mean_diameter_mm, step.sd_mm, step.fitted_diameter_mm)),
            step.letters or "-",
        ]
        for step in test.pressures
    ]
    print()
    table(["Head m", "n", "Mean mm", "SD mm", "Fitted mm", "Tukey 5 %"], rows, left=0)


def print_burst(test: BurstTest) -> None:
    def row(name: str, of: Summary) -> list[str]:
        figures = (number(value, 2) for value in (of.mean, of.sd, of.min, of.median, of.max))
        return [name, str(of.n), *figures, limits(of.mean_interval, 2)]

    print(f"{test.finding.text(units=IN_METRES)}\n")
    rows = [row("Burst head (m)", test.head_m)]
    if test.distance_m:
        rows.append(row("From the inlet (m)", test.distance_m))
    table(["", "n", "Mean", "SD", "Least", "Median", "Most", "95 % limits of the mean"], rows)
    if test.places:
        print()
        table(["Place", "Bursts"], [[place, str(count)] for place, count in test.places.items()])
    if test.safety_factor is not None:
        print(f"\nThe weakest sample held {number(test.safety_factor, 2)} times the working head.")


def print_head_loss(test: HeadLossTest) -> None:
    def row(name: str, law: LossLawFit) -> list[str]:
        others = (number(exponent or None, 4) for exponent in (law.n, law.e))
        return [name, f"{law.a:.4e}", number(law.m, 4), *others, number(law.r2, 4), str(law.points)]

    print(f"{test.finding.text()}\nJ in m/m, Q in L/h, D in mm and H in m\n")
    rows = [row(_FORMS[law.form], law) for law in test.laws]
    rows += [row(f"Curve {curve.name}", curve.law) for curve in test.curves]
    table(["Law", "a", "m", "n", "e", "R²", "Points"], rows)
    if pooling := test.pooling:
        verdict = "can" if pooling.can_pool else "cannot"
        print(
            f"\nThe curves {verdict} be pooled: F({pooling.df_between}, {pooling.df_within}) = "
            f"{number(pooling.f, 2)}, p {probability(pooling.p_value)}."
        )


def print_friction(test: FrictionTest) -> None:
    print(f"{test.finding.text()}\nf = a·Re^-0.25\n")
    figures = [
        ["a", number(test.a, 4), limits(test.a_interval, 4)],
        ["R²", number(test.r2, 4), ""],
        ["K3", number(test.k3, 5), ""],
        [
            f"Hydraulic diameter (mm), a = {test.reference_a:g}",
            number(test.hydraulic_diameter_mm, 2),
            "",
        ],
    ]
    table(_FIGURES, figures)
    rows = [
        [
            number(point.flow_l_h),
            number(point.reynolds, 0),
            number(point.factor, 4),
            number(point.hydraulic_diameter_mm, 2),
            "yes" if point.used else "no",
        ]
        for point in test.points
    ]
    print()
    table(["Flow L/h", "Reynolds", "f", "Hydraulic diameter mm", "Used"], rows, left=0)


def print_local_loss(test: LocalLossTest) -> None:
    print(f"{test.finding.text()}\n")
    at_reynolds = f"Equivalent length (m) at Re {number(test.reynolds, 0)}"
    figures = [
        ["KL", number(test.kl, 3), limits(test.kl_interval, 3)],
        ["R² of KL", number(test.r2, 4), ""],
        [at_reynolds, number(test.equivalent_length_m, 3), ""],
    ]
    if law := test.power_law:
        figures += [
            ["a of hf = a·Q^b (m, L/h)", f"{law.a:.4e}", ""],
            ["b", number(law.b, 4), limits(law.b_interval, 4)],
            ["R² of the power law", number(law.r2, 4), ""],
        ]
    table(_FIGURES, figures)
    rows = [
        [number(p.flow_l_h), number(1000 * p.velocity_head_m, 2), number(1000 * p.local_loss_m, 2)]
        for p in test.points
    ]
    print()
    table(["Flow L/h", "V²/2g mm", "Loss at an emitter mm"], rows, left=0)
