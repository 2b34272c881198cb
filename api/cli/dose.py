"""`dripwatch dose`: how much chlorine or acid to inject, and how to flush."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from typing import Annotated, Any

import typer

from api.cli.common.output import AsJson, print_json, printable
from evaluation.care import cautions, limits
from evaluation.care.block_flow import lateral_travel_min
from evaluation.care.doses import Injection, acid_injection, chlorine_injection
from evaluation.care.inputs import Choices, Situation
from evaluation.care.laterals import flush_flow_l_h
from evaluation.care.limits import DoseRefused, require
from evaluation.care.steps import flush_steps, injection_steps
from evaluation.care.terms import AcidKind, ChlorineKind
from evaluation.errors import InputError
from evaluation.hydraulics import LateralSetup
from evaluation.hydraulics.quantities import require_within
from evaluation.notes import Language, Note, Units
from evaluation.units import LITRES_PER_GALLON, UnitSystem
from evaluation.water import WaterAnalysis

app = typer.Typer(no_args_is_help=True, help="Doses of chlorine and acid, and flushing.")

_M3_H_PER_GPM = 60 * LITRES_PER_GALLON / 1000
_TIMING, _WATER = "The time to the last emitter", "The water"


def _option(words: str, panel: str | None = None) -> Any:
    return typer.Option(help=words, rich_help_panel=panel, show_default=False)


Flow = Annotated[float | None, _option("The flow that passes the injector.")]
FlowGpm = Annotated[float | None, _option("The same in US gallons a minute.")]
Minutes = Annotated[float | None, _option("How long to inject. Gives the amount.")]
Injector = Annotated[float | None, _option("The injector's rate, if fixed. Gives the dilution.")]
Emitters = Annotated[int | None, _option("Emitters on a lateral.", _TIMING)]
Spacing = Annotated[float | None, _option("Distance between emitters.", _TIMING)]
Diameter = Annotated[float | None, _option("The lateral's bore.", _TIMING)]
EmitterFlow = Annotated[float | None, _option("The flow of one emitter.", _TIMING)]
Mains = Annotated[float | None, _option("Minutes from the injector to the lateral.", _TIMING)]
Hardness = Annotated[float | None, _option("Hardness as CaCO3.", _WATER)]
InLanguage = Annotated[Language, typer.Option(help="The language of the steps.")]
InUnits = Annotated[UnitSystem | None, _option("Of the steps. Default: those of the flow.")]


@dataclass(frozen=True)
class _Reader:
    """How the answer is wanted."""

    language: Language
    units: Units
    as_json: bool

    @contextmanager
    def refusals(self) -> Iterator[None]:
        """Word a refusal for this reader, under the name of its option."""
        try:
            yield
        except DoseRefused as refusal:
            name = {"duration_min": "minutes", "lateral": "emitters"}.get(refusal.place)
            option = "--" + (name or refusal.place).replace("_", "-")
            raise InputError(refusal.note.text(self.language, self.units), option) from None

    def show(self, figures: dict[str, Any], **lists: Iterable[Note]) -> None:
        sections = {name: list(notes) for name, notes in lists.items()}
        if self.as_json:
            print_json(figures | sections)
            return
        parts = []
        for name, notes in sections.items():
            lines = [Note(f"care.heading_{name}").text(self.language)]
            for number, note in enumerate(notes, 1):
                mark = f"{number}." if name == "steps" else "-"
                lines.append(f"  {mark} {printable(note.text(self.language, self.units))}")
            if notes:
                parts.append("\n".join(lines))
        print("\n\n".join(parts))


@app.command()
def chlorine(
    dose_mg_l: Annotated[float, _option("Chlorine to inject, in mg/L or ppm.")],
    strength_pct: Annotated[float, _option("Available chlorine, from the label.")],
    flow_m3_h: Flow = None,
    flow_gpm: FlowGpm = None,
    product: Annotated[
        ChlorineKind, typer.Option(help="A liquid, or granules.")
    ] = "sodium_hypochlorite",
    minutes: Minutes = None,
    injector_l_h: Injector = None,
    shock: Annotated[bool, typer.Option("--shock", help="Allow a dose over 100 mg/L.")] = False,
    emitters: Emitters = None,
    spacing_m: Spacing = None,
    diameter_mm: Diameter = None,
    emitter_l_h: EmitterFlow = None,
    mains_min: Mains = None,
    ph: Annotated[float | None, _option("Its pH.", _WATER)] = None,
    iron_mg_l: Annotated[float | None, _option("Total iron.", _WATER)] = None,
    manganese_mg_l: Annotated[float | None, _option("Manganese.", _WATER)] = None,
    hardness_mg_l: Hardness = None,
    language: InLanguage = "en",
    units: InUnits = None,
    as_json: AsJson = False,
) -> None:
    """The rate and amount of a chlorine product, with its cautions and safety steps."""
    reader = _reader(language, units, flow_gpm, as_json)
    water = WaterAnalysis(
        ph=ph, iron_mg_l=iron_mg_l, manganese_mg_l=manganese_mg_l, hardness_mg_l=hardness_mg_l
    )
    with reader.refusals():
        travel_min = _travel_min(emitters, spacing_m, diameter_mm, emitter_l_h, mains_min)
        injection = chlorine_injection(
            _required_flow(flow_m3_h, flow_gpm),
            dose_mg_l,
            strength_pct,
            product,
            minutes=_at_least(minutes, travel_min),
            injector_l_h=injector_l_h,
            shock=shock,
        )
    residual = {"residual_mg_l": limits.REGIMES["periodic"].residual_mg_l}
    ending = "stand_overnight" if shock else "rinse"
    warned = list(cautions.chlorine_cautions(water, product, dose_mg_l))
    if not any(regime.dose_mg_l.holds(dose_mg_l) for regime in limits.REGIMES.values()):
        low, high = limits.REGIMES["periodic"].dose_mg_l
        warned.insert(0, Note("care.caution_uncited", {"low_mg_l": low, "high_mg_l": high}))
    reader.show(
        asdict(injection) | {"dose_mg_l": dose_mg_l, "travel_min": travel_min},
        steps=_steps(reader, injection, product, travel_min, "check_residual", ending, residual),
        cautions=warned,
        safety=cautions.safety_steps("chlorine"),
    )


@app.command()
def acid(
    product: Annotated[AcidKind, _option("The acid.")],
    strength_pct: Annotated[float, _option("Its strength by weight, from the label.")],
    target_ph: Annotated[float, _option("2 to 3 to clean; up to 6.5 to keep scale away.")],
    titration_ml: Annotated[
        float | None, _option("The acid that took a bucket to that pH. Leave it out to see how.")
    ] = None,
    bucket_l: Annotated[float | None, _option("The water in that bucket.")] = None,
    flow_m3_h: Flow = None,
    flow_gpm: FlowGpm = None,
    minutes: Minutes = None,
    injector_l_h: Injector = None,
    emitters: Emitters = None,
    spacing_m: Spacing = None,
    diameter_mm: Diameter = None,
    emitter_l_h: EmitterFlow = None,
    mains_min: Mains = None,
    hardness_mg_l: Hardness = None,
    language: InLanguage = "en",
    units: InUnits = None,
    as_json: AsJson = False,
) -> None:
    """The rate and amount of an acid, from a bucket test. It never follows from pH alone."""
    reader = _reader(language, units, flow_gpm, as_json)
    with reader.refusals():
        require("target_ph", target_ph, limits.TARGET_PH, "choice_target_ph")
        cautions.require_acid_suits(product, WaterAnalysis(hardness_mg_l=hardness_mg_l))
        if titration_ml is None or bucket_l is None:
            notes = (*cautions.BUCKET_TEST, *cautions.safety_steps("acid"))
            lines = (note.text(language, reader.units) for note in notes)
            raise InputError(
                "\n  - ".join(["both are needed", *lines]), "--titration-ml, --bucket-l"
            )
        travel_min = _travel_min(emitters, spacing_m, diameter_mm, emitter_l_h, mains_min)
        injection = acid_injection(
            _required_flow(flow_m3_h, flow_gpm),
            titration_ml,
            bucket_l,
            strength_pct,
            product,
            minutes=_at_least(minutes, travel_min),
            injector_l_h=injector_l_h,
        )
    figures = {"acid_ml_per_litre": titration_ml / bucket_l, "travel_min": travel_min}
    reader.show(
        asdict(injection) | figures,
        steps=_steps(
            reader, injection, product, travel_min, "check_ph", "rinse", {"ph": target_ph}
        ),
        cautions=cautions.acid_cautions(product, target_ph),
        safety=cautions.safety_steps("acid"),
    )


@app.command()
def flush(
    diameter_mm: Annotated[float, _option("The lateral's bore.")],
    length_m: Annotated[float, _option("The lateral's length.")],
    flow_m3_h: Annotated[float | None, _option("The block's flow: how many ends to open.")] = None,
    flow_gpm: FlowGpm = None,
    language: InLanguage = "en",
    units: InUnits = None,
    as_json: AsJson = False,
) -> None:
    """The order of flushing, the flow to see at each end, and how long it takes."""
    reader, flow = _reader(language, units, flow_gpm, as_json), _flow(flow_m3_h, flow_gpm)
    require_within("--length-m", length_m, 1, 2000)
    if flow is not None:
        with reader.refusals():
            require("flow_m3_h", flow, limits.FLOW_M3_H)
    reader.show(
        {"end_flow_l_h": flush_flow_l_h(diameter_mm)},
        steps=flush_steps(length_m, diameter_mm, flow),
    )


def _reader(
    language: Language, units: UnitSystem | None, flow_gpm: float | None, as_json: bool
) -> _Reader:
    return _Reader(language, Units(units or ("metric" if flow_gpm is None else "us")), as_json)


def _flow(flow_m3_h: float | None, flow_gpm: float | None) -> float | None:
    if flow_gpm is None:
        return flow_m3_h
    if flow_m3_h is not None:
        raise InputError("give only one", "--flow-m3-h, --flow-gpm")
    return flow_gpm * _M3_H_PER_GPM


def _required_flow(flow_m3_h: float | None, flow_gpm: float | None) -> float:
    flow = _flow(flow_m3_h, flow_gpm)
    if flow is None:
        raise InputError("give the flow that passes the injector", "--flow-m3-h or --flow-gpm")
    return flow


def _travel_min(
    emitters: int | None,
    spacing_m: float | None,
    diameter_mm: float | None,
    emitter_l_h: float | None,
    mains_min: float | None,
) -> float | None:
    if {emitters, spacing_m, diameter_mm, emitter_l_h, mains_min} == {None}:
        return None
    if not (emitters and spacing_m and diameter_mm and emitter_l_h) or mains_min is None:
        options = "--emitters, --spacing-m, --diameter-mm, --emitter-l-h, --mains-min"
        raise InputError("the time to the last emitter needs all five", options)
    require("mains_min", mains_min, limits.MAINS_MINUTES, "choice_mains_min")
    require_within("--emitter-l-h", emitter_l_h, 0.05, 500)
    lateral = LateralSetup(None, emitters, spacing_m, diameter_mm, nominal_flow_l_h=emitter_l_h)
    return mains_min + lateral_travel_min(Situation(lateral), Choices())


def _at_least(minutes: float | None, travel_min: float | None) -> float | None:
    """An injection lasts until the chemical can be tested at the last emitter."""
    if minutes is None or travel_min is None:
        return minutes
    require("duration_min", minutes, limits.MINUTES)
    return max(minutes, travel_min)


def _steps(
    reader: _Reader,
    injection: Injection,
    kind: str,
    travel_min: float | None,
    check: str,
    ending: str,
    figures: dict[str, float],
) -> Iterator[Note]:
    yield from injection_steps(injection, Note(f"care.kind_{kind}").text(reader.language))
    for name in (check, ending):
        untimed = travel_min is None and name != "stand_overnight"
        code = f"care.{name}_untimed" if untimed else f"care.{name}"
        yield Note(code, {**figures, "travel_min": travel_min})
