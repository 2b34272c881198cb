"""`dripwatch lateral`: the profile of a lateral, its greatest length, and Christiansen's factor."""

from typing import Annotated

import typer

from api.cli.common.output import AsJson, print_json, warn
from api.cli.lateral.options import LateralOptions, describes_lateral, number_list
from api.cli.lateral.tables import print_factors, print_longest, print_profile
from evaluation.errors import InputError
from evaluation.hydraulics import (
    ImpossibleLateral,
    VariationLimit,
    equal_outlet_factors,
    lateral_factors,
    longest_laterals,
    solve_profile,
)
from evaluation.hydraulics.flushing import FLUSH_OUTLET_HEAD_M, FLUSH_VELOCITY_M_S
from evaluation.hydraulics.length.limit import Definition
from evaluation.hydraulics.length.longest import METHODS, Method
from evaluation.hydraulics.quantities import IN_METRES

app = typer.Typer(no_args_is_help=True, help="Pressure along a lateral, and its greatest length.")

Spacing = Annotated[float | None, typer.Option(help="Distance between emitters.")]
Slope = Annotated[float, typer.Option(help="Slope along the lateral; positive is uphill.")]
EndHead = Annotated[float | None, typer.Option(help="Head at the last emitter.")]
Cvf = Annotated[float | None, typer.Option(help="The emitter's manufacturing variation.")]

_SEVERAL = "Repeat it, or write FROM:TO:STEP, for a table."


def _several(words: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="NUMBER", help=f"{words} {_SEVERAL}")
    return option


@app.command()
@describes_lateral
def profile(
    options: LateralOptions,
    emitters: Annotated[int, typer.Option(help="Emitters on the lateral.")],
    spacing_m: Spacing = None,
    inlet_m: Annotated[float | None, typer.Option(help="Head at the inlet.")] = None,
    end_m: EndHead = None,
    slope_pct: Slope = 0.0,
    cvf_pct: Cvf = None,
    emitters_per_plant: Annotated[float, typer.Option(help="For the design EU.")] = 1.0,
    flush_velocity_m_s: Annotated[
        float, typer.Option(help="Velocity wanted at the open end when flushing.")
    ] = FLUSH_VELOCITY_M_S,
    flush_outlet_m: Annotated[
        float, typer.Option(help="Head held by the flush valve or manifold.")
    ] = FLUSH_OUTLET_HEAD_M,
    every: Annotated[bool, typer.Option("--all", help="List every emitter.")] = False,
    as_json: AsJson = False,
) -> None:
    """Pressure and flow at each emitter, the uniformity to expect, and what flushing takes."""
    _require_one_head(inlet_m is not None, end_m is not None)
    found = solve_profile(
        options.lateral(spacing_m, slope_pct),
        emitters,
        inlet_head_m=inlet_m,
        end_head_m=end_m,
        cvf_pct=options.cvf_pct if cvf_pct is None else cvf_pct,
        emitters_per_plant=emitters_per_plant,
        flush_velocity_m_s=flush_velocity_m_s,
        flush_outlet_head_m=flush_outlet_m,
    )
    for note in found.warnings:
        warn(note.text(units=IN_METRES))
    if as_json:
        print_json(found)
    else:
        print_profile(found, every)


@app.command()
@describes_lateral
def longest(
    options: LateralOptions,
    inlet_m: Annotated[list[str] | None, _several("Head at the inlet.")] = None,
    end_m: Annotated[list[str] | None, _several("Head at the last emitter.")] = None,
    spacing_m: Annotated[list[str] | None, _several("Distance between emitters.")] = None,
    slope_pct: Annotated[list[str] | None, _several("Slope; positive is uphill.")] = None,
    variation_pct: Annotated[float, typer.Option(help="The flow variation allowed.")] = 10.0,
    definition: Annotated[
        Definition, typer.Option(help="over-min: qmax/qmin - 1. over-max: (qmax - qmin)/qmax.")
    ] = "over-min",
    cvf_pct: Cvf = None,
    cvq_pct: Annotated[
        float | None, typer.Option(help="The statistical method's limit, given directly.")
    ] = None,
    method: Annotated[
        Method | None, typer.Option(help="Fail unless this method has an answer for every case.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """The longest lateral: step by step, in closed form and by the statistical method."""
    _require_one_head(bool(inlet_m), bool(end_m))
    spacings_m = number_list(spacing_m, "--spacing-m")
    found = longest_laterals(
        options.lateral(spacings_m[0] if spacings_m else None, 0.0),
        number_list(inlet_m, "--inlet-m") or number_list(end_m, "--end-m"),
        VariationLimit(variation_pct, definition),
        slopes_pct=number_list(slope_pct, "--slope-pct"),
        spacings_m=spacings_m,
        head_at="inlet" if inlet_m else "end",
        cvf_pct=options.cvf_pct if cvf_pct is None else cvf_pct,
        cvq_pct=cvq_pct,
    )
    names = [method] if method else METHODS
    reasons = [case.answer(name).reason for case in found.cases for name in names]
    if (any if method else all)(reasons):
        raise ImpossibleLateral(next(reason for reason in reasons if reason))
    for note in found.warnings:
        warn(note.text(units=IN_METRES))
    if as_json:
        print_json(found)
    else:
        print_longest(found)


@app.command()
@describes_lateral
def christiansen(
    options: LateralOptions,
    outlets: Annotated[list[str], _several("Number of outlets.")],
    m: Annotated[
        float | None, typer.Option("--m", help="Flow exponent, for equal outlets. Default: 1.75.")
    ] = None,
    spacing_m: Spacing = None,
    end_m: EndHead = None,
    slope_pct: Slope = 0.0,
    as_json: AsJson = False,
) -> None:
    """Christiansen's factor F, by formula and stepwise: for equal outlets, or a real lateral."""
    counts = number_list(outlets, "--outlets")
    if not all(count.is_integer() for count in counts):
        raise InputError("must be whole numbers", "--outlets")
    whole = [int(count) for count in counts]
    if not (options.given or spacing_m or end_m or slope_pct):
        factors = equal_outlet_factors(whole, 1.75 if m is None else m)
    elif end_m is None or m is not None:
        raise InputError("for a real lateral give --end-m, and leave m to its law of head loss")
    else:
        factors = lateral_factors(options.lateral(spacing_m, slope_pct), whole, end_m)
    if as_json:
        print_json({"factors": factors})
    else:
        print_factors(factors)


def _require_one_head(at_inlet: bool, at_end: bool) -> None:
    if at_inlet == at_end:
        raise InputError("give either --inlet-m or --end-m")
