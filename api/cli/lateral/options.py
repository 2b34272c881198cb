"""The options that describe a lateral, shared by the `dripwatch lateral` commands."""

import functools
import inspect
import math
from collections.abc import Callable
from typing import Annotated, Any

import typer

from api.cli.common.output import warn
from evaluation.bench.catalogue import catalogue_entry
from evaluation.errors import InputError
from evaluation.hydraulics import Lateral
from evaluation.hydraulics.description import Friction, LateralDescription
from evaluation.units import PressureUnit

_MOST_VALUES = 400
_LAW_OPTIONS = ("friction", "friction_a", "roughness_mm", "hazen_williams_c", "loss_a", "loss_m")

_EMITTER, _PIPE, _FRICTION = "Emitter", "Pipe", "Friction"
# The name of each option, then its type, its panel in --help and its help.
_OPTIONS: dict[str, tuple[Any, str, str]] = {
    "model": (str, _EMITTER, "Start from an id in `dripwatch bench catalogue`."),
    "k": (float, _EMITTER, "k of q = k·H^x, for L/h and metres of head."),
    "x": (float, _EMITTER, "x of q = k·H^x."),
    "k_pressure_unit": (PressureUnit, _EMITTER, "The pressure unit of --k, if not metres."),
    "compensating_min_m": (float, _EMITTER, "The head at which the emitter starts to regulate."),
    "compensating_max_m": (float, _EMITTER, "The highest head at which it regulates."),
    "diameter_mm": (float, _PIPE, "Inner diameter."),
    "kl": (float, _PIPE, "Local loss coefficient of one emitter. Default: 0."),
    "insertion_a": (float, _PIPE, "a of the loss at a connector, a·Q^b (m, L/h)."),
    "insertion_b": (float, _PIPE, "b of the loss at a connector."),
    "dn": (int, _PIPE, "Nominal diameter, which picks a --model's connector loss."),
    "temperature_c": (float, _PIPE, "Water temperature. Default: 20."),
    "friction": (Friction, _FRICTION, "The law of head loss. Default: blasius."),
    "friction_a": (float, _FRICTION, "Blasius: a of f = a·Re^-0.25. Default: 0.3164."),
    "roughness_mm": (float, _FRICTION, "Swamee-Jain: wall roughness. Default: 0.0015."),
    "hazen_williams_c": (float, _FRICTION, "Hazen-Williams: C. Default: 140."),
    "loss_a": (float, _FRICTION, "Fitted: a of J = a·Q^m/(D^n·H^e), for L/h, mm and m."),
    "loss_m": (float, _FRICTION, "Fitted: m."),
    "loss_n": (float, _FRICTION, "Fitted: n. Default: 0."),
    "loss_e": (float, _FRICTION, "Fitted: e. Default: 0."),
}


class LateralOptions:
    """What the user gave of the shared options, over what a catalogue model supplies."""

    def __init__(self, given: dict[str, Any]) -> None:
        self.given = {name: value for name, value in given.items() if value is not None}
        self.cvf_pct: float | None = None
        self._values = dict(self.given)
        model, dn = self._values.pop("model", None), self._values.pop("dn", None)
        if model is not None:
            self._values = self._from_catalogue(model, dn) | self._values
        elif dn is not None:
            raise InputError("works only with --model; give the bore as --diameter-mm", "--dn")

    def lateral(self, spacing_m: float | None, slope_pct: float) -> Lateral:
        values: dict[str, Any] = self._values | {"slope_pct": slope_pct}
        if spacing_m is not None:
            values["spacing_m"] = spacing_m
        needed = ("k", "x", "spacing_m", "diameter_mm")
        if missing := [f"--{name.replace('_', '-')}" for name in needed if name not in values]:
            reason = ", which the study did not publish" if "model" in self.given else ""
            raise InputError(f"give {', '.join(missing)}{reason}")
        return LateralDescription(**values).build()

    def _from_catalogue(self, model: str, dn: int | None) -> dict[str, Any]:
        entry = catalogue_entry(model)
        spec, self.cvf_pct = entry.emitter_model, entry.emitter_model.cvf_pct
        values: dict[str, Any] = {
            "x": spec.x,
            "spacing_m": spec.spacing_m,
            "diameter_mm": spec.inner_diameter_mm,
            "kl": spec.kl,
        }
        if "k" not in self.given:
            if "k_pressure_unit" in self.given:
                raise InputError("describes --k, which was not given", "--k-pressure-unit")
            values |= {"k": spec.k, "k_pressure_unit": spec.k_pressure_unit}
        if not any(name in self.given for name in _LAW_OPTIONS):
            values["friction_a"] = entry.friction_a
            if law := entry.loss_law:
                values |= {"loss_a": law.a, "loss_m": law.m, "loss_n": law.n, "loss_e": law.e}
        losses = {pipe.nominal_diameter_mm: pipe.loss for pipe in entry.insertion}
        choices = " or ".join(f"--dn {size}" for size in losses)
        if dn in losses:
            values |= {"insertion_a": losses[dn].a, "insertion_b": losses[dn].b}
        elif dn is not None:
            raise InputError(f"{model} has no connector loss for DN {dn}", "--dn")
        elif losses and "insertion_a" not in self.given:
            warn(f"The loss at the connectors is left out. Add it with {choices}.")
        return {name: value for name, value in values.items() if value is not None}


def describes_lateral(command: Callable[..., None]) -> Callable[..., None]:
    """Add the shared options to a command, which receives them as its first argument."""
    own = list(inspect.signature(command).parameters.values())[1:]
    shared = [
        inspect.Parameter(
            name,
            inspect.Parameter.POSITIONAL_OR_KEYWORD,
            default=None,
            annotation=Annotated[
                kind | None,
                typer.Option(f"--{name.replace('_', '-')}", help=words, rich_help_panel=panel),
            ],
        )
        for name, (kind, panel, words) in _OPTIONS.items()
    ]

    @functools.wraps(command)
    def run(**values: Any) -> None:
        command(LateralOptions({name: values.pop(name) for name in _OPTIONS}), **values)

    run.__signature__ = inspect.Signature([*own, *shared])  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in (*own, *shared)}
    return run


def number_list(texts: list[str] | None, flag: str) -> list[float]:
    """Read an option given several times, or as FROM:TO:STEP.

    A comma is refused rather than guessed at: 0,3 may be one number or two.
    """
    values: list[float] = []
    for text in texts or []:
        try:
            parts = [float(part) for part in text.split(":")]
        except ValueError:
            parts = []
        if len(parts) not in (1, 3) or not all(map(math.isfinite, parts)):
            advice = "write a number with a decimal point, or FROM:TO:STEP, and repeat the option"
            raise InputError(f"cannot read {text[:40]!r}: {advice} for more", flag)
        values += parts if len(parts) == 1 else _steps(parts[0], parts[1], parts[2], flag)
    return values


def _steps(start: float, stop: float, step: float, flag: str) -> list[float]:
    count = abs(stop - start) / abs(step) if step else math.inf
    if count >= _MOST_VALUES:
        raise InputError(f"a range may hold up to {_MOST_VALUES} values", flag)
    step = math.copysign(step, stop - start)
    return [round(start + i * step, 10) + 0.0 for i in range(math.floor(count + 1e-9) + 1)]
