"""The readable output of `dripwatch bench emitter` and `dripwatch bench catalogue`."""

from collections.abc import Sequence

from api.cli.common.output import number, printable, table
from evaluation.bench.catalogue import CatalogueEntry
from evaluation.bench.emitters.results import EmitterCurve, EmitterTest
from evaluation.bench.regression import Interval
from evaluation.field import CLASS_TABLES
from evaluation.notes import text
from evaluation.units import PressureUnit

_SYMBOLS: dict[PressureUnit, str] = {"kpa": "kPa", "m": "m", "bar": "bar", "psi": "psi"}
_PASSES = {True: "passes", False: "fails", None: "not checked"}


def age(hours: float | None) -> str:
    return "No hours given" if hours is None else f"{hours:g} h"


def limits(interval: Interval | None, digits: int) -> str:
    """An interval as "low to high", or a dash."""
    return f"{number(interval.low, digits)} to {number(interval.high, digits)}" if interval else "-"


def probability(p_value: float | None) -> str:
    return "<0.001" if p_value is not None and p_value < 0.001 else number(p_value, 3)


def print_emitter_test(test: EmitterTest) -> None:
    """Print each curve, then the ages side by side."""
    pressure = f"Pressure {_SYMBOLS[test.curves[0].pressure_unit]}"
    for index, curve in enumerate(test.curves):
        heading = "" if curve.hours is None else f"{age(curve.hours)} of use. "
        print("\n" * bool(index) + heading + curve.finding.text())
        _print_curve(curve)
        _print_pressures(curve, pressure)
    if test.use:
        _print_use(test, pressure)
        _print_uniformity(test, pressure)
        _print_emitters(test)


def _grade(name: str | None) -> str:
    return text(f"field.class_{name}") if name else "-"


def _print_curve(curve: EmitterCurve) -> None:
    iso, sample = curve.iso_9261, curve.sample
    print(f"q = k·H^x, with q in L/h and H in {_SYMBOLS[curve.pressure_unit]}\n")
    table(
        ["Figure", "Value", "95 % limits"],
        [
            ["k", number(curve.k, 4), limits(curve.k_interval, 4)],
            ["x", number(curve.x, 4), limits(curve.x_interval, 4)],
            ["R²", number(curve.r2, 4), ""],
            ["Mean CVf (%)", number(curve.mean_cvf_pct), limits(sample.cvf_interval_pct, 1)],
        ],
    )
    grades = [f"{_grade(c)} ({CLASS_TABLES[name].source})" for name, c in curve.cvf_classes.items()]
    if grades:
        print("\nCVf is", "\n       ".join(grades))
    print(
        f"ISO 9261: CV {number(iso.cv_pct)} % {_PASSES[iso.cv_passes]}; "
        + (
            "give a nominal flow and pressure to check the mean."
            if iso.deviation_pct is None
            else f"mean {number(iso.deviation_pct)} % off nominal {_PASSES[iso.mean_passes]}."
        )
    )
    if sample.needed_for_mean is not None:
        print(
            f"Sample: {sample.tested} emitters. ABNT 1986 asks for {sample.recommended}; "
            f"{sample.needed_for_mean} would fix the mean within 2 %."
        )


def _print_pressures(curve: EmitterCurve, pressure: str) -> None:
    print()
    table(
        [pressure, "n", "Mean L/h", "Fitted", "CVf %", "CVf class", "CUC %", "CUD %", "CUE %"],
        [
            [
                f"{step.pressure:.5g}",
                str(step.n),
                number(step.mean_flow_l_h, 3),
                number(step.fitted_flow_l_h, 3),
                number(step.cvf_pct),
                _grade(step.classes.get("cvf")),
                *map(number, (step.cuc_pct, step.cud_pct, step.cue_pct)),
            ]
            for step in curve.pressures
        ],
        left=0,
    )
    if curve.hysteresis:
        rows = [
            [
                f"{each.pressure:.5g}",
                number(each.rising_flow_l_h, 3),
                number(each.falling_flow_l_h, 3),
                number(each.difference_pct),
                probability(each.p_value),
            ]
            for each in curve.hysteresis
        ]
        print()
        table([pressure, "Rising L/h", "Falling L/h", "Difference %", "p"], rows, left=0)
    if curve.catalogue:
        rows = [
            [
                f"{check.pressure:.5g}",
                number(check.catalogue_flow_l_h, 3),
                number(check.flow_l_h, 3),
                number(check.deviation_pct),
                "curve" if check.from_curve else "measured",
            ]
            for check in curve.catalogue
        ]
        print()
        table([pressure, "Catalogue L/h", "Found L/h", "Deviation %", "From"], rows, left=0)


def _print_use(test: EmitterTest, pressure: str) -> None:
    ages, rows = [curve.hours for curve in test.curves], []
    for step in test.use:
        cells = {
            each.hours: f"{number(each.mean_flow_l_h, 3)} {each.letters or ''}".strip()
            for each in step.tests
        }
        means = [cells.get(hours, "-") for hours in ages]
        rows.append([f"{step.pressure:.5g}", *means, number(step.f, 2), probability(step.p_value)])
    print()
    if test.use_finding:
        print(test.use_finding.text())
    print("Mean flow in L/h. Means in a row that share a letter do not differ (Tukey, 5 %).\n")
    table([pressure, *map(age, ages), "F", "p"], rows, left=0)


def _print_uniformity(test: EmitterTest, pressure: str) -> None:
    if all(curve.mean_cvf_pct is None for curve in test.curves):
        return
    ages = [curve.hours for curve in test.curves if curve.hours is not None]
    for figure in ("cud", "cuc", "cue"):
        rows = []
        for step in test.use:
            found_pct = {each.hours: getattr(each, f"{figure}_pct") for each in step.tests}
            rows.append([f"{step.pressure:.5g}", *(number(found_pct.get(hours)) for hours in ages)])
        print(f"\n{figure.upper()} in %, against pressure\n")
        table([pressure, *map(age, ages)], rows, left=0)


def _print_emitters(test: EmitterTest) -> None:
    if test.emitters_finding:
        print("\n" + printable(test.emitters_finding.text()))
    for step in (step for step in test.use if step.pressure == test.emitters_pressure):
        rows = [
            [
                each.emitter,
                *(number(at.flow_l_h, 3) for at in each.tests),
                number(each.tests[-1].relative_flow_pct),
                text(f"bench.state_{state}") if state in ("clogged", "plugged") else "",
            ]
            for each in step.emitters
            for state in [each.tests[-1].state]
        ]
        print("Each emitter's flow in L/h at that pressure. --json has every pressure.\n")
        table(["Emitter", *(age(each.hours) for each in step.tests), "% of first", "State"], rows)


def print_catalogue(entries: Sequence[CatalogueEntry]) -> None:
    """Print one row an entry, with a dash for what was not published, then the credits."""
    sources = list(dict.fromkeys(entry.source for entry in entries))
    rows = []
    for entry in entries:
        spec = entry.emitter_model
        values = (spec.k, spec.x, spec.nominal_flow_l_h, spec.cvf_pct, spec.kl)
        sizes = (spec.inner_diameter_mm, spec.spacing_m)
        k, *rest = ("-" if value is None else f"{value:g}" for value in (*values, *sizes))
        unit = _SYMBOLS[spec.k_pressure_unit] if spec.k else "-"
        rows.append([entry.id, k, unit, *rest, f"[{sources.index(entry.source) + 1}]"])
    table(["Id", "k", "For", "x", "L/h", "CVf %", "KL", "Bore mm", "Spacing m", "Source"], rows)
    for index, source in enumerate(sources, start=1):
        print(f"[{index}] {source}")
