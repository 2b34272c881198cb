"""`dripwatch bench`: emitters and pipes from the sheets of their bench tests."""

from collections.abc import Callable, Sequence
from typing import Annotated, Protocol, TypeVar

import typer

from api.cli.bench import pipe_tables
from api.cli.bench.emitter_tables import age, print_catalogue, print_emitter_test
from api.cli.common.output import AsJson, print_json, warn
from api.cli.common.sheet_options import SheetSource, reads_sheet
from evaluation.bench import CATALOGUE, EmitterOptions
from evaluation.bench.catalogue import catalogue_entry
from evaluation.bench.emitters.results import EmitterKind
from evaluation.bench.emitters.sheet import emitter_test
from evaluation.bench.pipes import columns as pipe_columns
from evaluation.bench.pipes import sheets
from evaluation.bench.pipes.sheets import Rig
from evaluation.errors import InputError
from evaluation.hydraulics.friction import BLASIUS_A
from evaluation.notes import Note

app = typer.Typer(no_args_is_help=True, help="Characterise emitters and pipes from bench tests.")

_OWN_UNIT = "in the sheet's pressure unit"

Length = Annotated[float | None, typer.Option(help="Length of pipe between the pressure taps.")]
Diameter = Annotated[float | None, typer.Option(help="Inner diameter, where the sheet gives none.")]
Temperature = Annotated[float | None, typer.Option(help="Water temperature. Default: 20.")]
FrictionA = Annotated[float, typer.Option(help="a of f = a·Re^-0.25 for the plain pipe.")]
Farm = Annotated[str | None, typer.Option(help="The farm to save the emitter model in.")]


class _Warned(Protocol):
    @property
    def warnings(self) -> Sequence[Note]: ...


Result = TypeVar("Result", bound=_Warned)


def _show(result: Result, as_json: bool, print_tables: Callable[[Result], None]) -> None:
    for note in result.warnings:
        warn(note)
    if as_json:
        print_json(result)
    else:
        print_tables(result)


@app.command()
@reads_sheet
def emitter(
    sheet: SheetSource,
    kind: Annotated[EmitterKind, typer.Option(help="Picks classes and sample size.")] = "dripper",
    nominal_flow_l_h: Annotated[float | None, typer.Option(help="The maker's flow.")] = None,
    nominal_pressure: Annotated[
        float | None, typer.Option(help=f"The pressure of the nominal flow, {_OWN_UNIT}.")
    ] = None,
    catalogue: Annotated[
        list[str] | None,
        typer.Option(metavar="PRESSURE=L_H", help=f"A catalogue flow, {_OWN_UNIT}. Repeat it."),
    ] = None,
    fit_from: Annotated[
        float | None, typer.Option(help=f"Fit the curve from this pressure, {_OWN_UNIT}.")
    ] = None,
    fit_to: Annotated[float | None, typer.Option(help="Fit the curve up to this pressure.")] = None,
    only_block: Annotated[
        str | None, typer.Option(help="Use only the rows of this block or model.")
    ] = None,
    save_as: Annotated[
        str | None, typer.Option(metavar="NAME", help="Save the youngest test as an emitter model.")
    ] = None,
    farm: Farm = None,
    as_json: AsJson = False,
) -> None:
    """The curve q = k·H^x, CVf, ISO 9261 limits, and the same emitters after hours of use."""
    if (save_as is None) != (farm is None):
        raise InputError("give --save-as and --farm together")
    points = dict(map(_catalogue_point, catalogue or ()))
    options = EmitterOptions(kind, nominal_flow_l_h, nominal_pressure, points, fit_from, fit_to)
    test = emitter_test(sheet.read(pressure_fills_down=True), options, only_block)
    for curve in test.curves:
        for note in curve.warnings:
            warn(f"{age(curve.hours)}: {note.text()}" if len(test.curves) > 1 else note)
    _show(test, as_json, print_emitter_test)
    if save_as is not None and farm is not None:
        from api.cli.bench.save import save_model

        source = f"Bench test: {sheet.path.name}"
        save_model(farm, test.curves[0].emitter_model, name=save_as, source=source)


def _catalogue_point(text: str) -> tuple[float, float]:
    pressure, _, flow = text.partition("=")
    try:
        return float(pressure), float(flow)
    except ValueError:
        message = f"{text[:40]!r} is not PRESSURE=FLOW, as in 100=2.0"
        raise InputError(message, place="--catalogue") from None


@app.command()
@reads_sheet
def diameter(sheet: SheetSource, as_json: AsJson = False) -> None:
    """How a pipe swells, D = c·H^d. Columns: pressure, diameter."""
    test = sheets.diameter_test(sheet.read_columns(pipe_columns.DIAMETER_COLUMNS))
    _show(test, as_json, pipe_tables.print_diameter)


@app.command()
@reads_sheet
def burst(
    sheet: SheetSource,
    working_head_m: Annotated[float | None, typer.Option(help="For the safety factor.")] = None,
    as_json: AsJson = False,
) -> None:
    """Burst pressure and place. Columns: pressure, and optionally distance and place."""
    test = sheets.burst_test(sheet.read_columns(pipe_columns.BURST_COLUMNS), working_head_m)
    _show(test, as_json, pipe_tables.print_burst)


@app.command()
@reads_sheet
def head_loss(sheet: SheetSource, length_m: Length = None, as_json: AsJson = False) -> None:
    """Laws of head loss, and whether curves can be pooled. Columns: flow, and loss or J."""
    test = sheets.head_loss_test(sheet.read_columns(pipe_columns.LOSS_COLUMNS), Rig(length_m))
    _show(test, as_json, pipe_tables.print_head_loss)


@app.command()
@reads_sheet
def friction(
    sheet: SheetSource,
    length_m: Length = None,
    diameter_mm: Diameter = None,
    temperature_c: Temperature = None,
    friction_a: Annotated[
        float, typer.Option(help="The coefficient that the hydraulic diameter assumes.")
    ] = BLASIUS_A,
    as_json: AsJson = False,
) -> None:
    """The friction coefficient and the hydraulic diameter. Columns: flow, and loss or J."""
    rig = Rig(length_m, diameter_mm, temperature_c, friction_a)
    test = sheets.friction_test(sheet.read_columns(pipe_columns.LOSS_COLUMNS), rig)
    _show(test, as_json, pipe_tables.print_friction)


@app.command()
@reads_sheet
def local_loss(
    sheet: SheetSource,
    emitters: Annotated[int, typer.Option(help="Sealed emitters between the pressure taps.")],
    diameter_mm: Annotated[float, typer.Option(help="Inner diameter.")],
    length_m: Length = None,
    temperature_c: Temperature = None,
    friction_a: FrictionA = BLASIUS_A,
    reynolds: Annotated[
        float | None, typer.Option(help="For the equivalent length. Default: the test's mean.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """KL, equivalent length and hf = a·Q^b. Columns: flow, loss, and optionally plain loss."""
    rig = Rig(length_m, diameter_mm, temperature_c, friction_a)
    columns = sheet.read_columns(pipe_columns.LOCAL_LOSS_COLUMNS)
    test = sheets.local_loss_test(columns, rig, emitters, reynolds)
    _show(test, as_json, pipe_tables.print_local_loss)


@app.command()
def catalogue(
    entry_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Only this one.")] = None,
    farm: Farm = None,
    as_json: AsJson = False,
) -> None:
    """Emitters whose bench tests have been published. With --farm, save one as a model."""
    entries = CATALOGUE if entry_id is None else (catalogue_entry(entry_id),)
    if farm is not None and entry_id is None:
        raise InputError("name the entry to save", place="--farm")
    if as_json:
        print_json({"entries": entries})
    else:
        print_catalogue(entries)
    if farm is not None:
        from api.cli.bench.save import save_model

        (entry,) = entries
        credit = {"name": entry.name, "manufacturer": entry.manufacturer, "source": entry.source}
        save_model(farm, entry.emitter_model, **credit)
