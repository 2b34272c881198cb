"""What a farm has on record about a block, as options.

Nothing here imports the analysis, which plain `evaluate --json` never needs.
"""

import functools
import inspect
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from typing import Annotated, Any, get_type_hints

import typer

from evaluation.errors import InputError

_EMITTERS, _LATERALS, _LIMITS = "Emitters", "Laterals", "Limits and history"
_MAY_BE_ZERO_OR_LESS = ("exponent", "slope_pct", "kl", "uniformity_limit_pct")


def _option(panel: str, help: str, *names: str, **more: Any) -> Any:
    return typer.Option(*names, help=help, rich_help_panel=panel, **more)


@dataclass(frozen=True)
class BlockOptions:
    """Each field is an option, and holds for every block of the sheet."""

    nominal_flow_l_h: Annotated[float | None, _option(_EMITTERS, "The catalogue flow.")] = None
    nominal_pressure_kpa: Annotated[
        float | None, _option(_EMITTERS, "The pressure for that flow.")
    ] = None
    exponent: Annotated[
        float | None,
        _option(_EMITTERS, "x in q = k·P^x: near 0 if they compensate. Else it is estimated."),
    ] = None
    compensating: Annotated[
        bool | None,
        _option(
            _EMITTERS,
            "Whether they compensate for pressure.",
            "--compensating/--no-compensating",
            show_default=False,
        ),
    ] = None
    compensating_min_kpa: Annotated[
        float | None, _option(_EMITTERS, "The least pressure at which they compensate.")
    ] = None
    cvf_pct: Annotated[float | None, _option(_EMITTERS, "Flow variation when new.")] = None
    kl: Annotated[float | None, _option(_EMITTERS, "Local head loss at each emitter.")] = None
    design_pressure_kpa: Annotated[
        float | None, _option(_LATERALS, "The pressure at the inlet, as designed.")
    ] = None
    emitters_per_lateral: Annotated[int | None, _option(_LATERALS, "Emitters on one.")] = None
    emitter_spacing_m: Annotated[float | None, _option(_LATERALS, "Metres between emitters.")] = (
        None
    )
    lateral_diameter_mm: Annotated[
        float | None, _option(_LATERALS, "Inner diameter, to tell friction from clogging.")
    ] = None
    slope_pct: Annotated[float | None, _option(_LATERALS, "Uphill is positive.")] = None
    limit_pct: Annotated[float, _option(_LIMITS, "The least relative flow in service.")] = 75.0
    uniformity_limit_pct: Annotated[float, _option(_LIMITS, "The least CUD in service.")] = 75.0
    pressure_drop_pct: Annotated[
        float, _option(_LIMITS, "The fall of pressure that counts as a fault.")
    ] = 20.0
    baseline: Annotated[
        str | None,
        _option(
            _LIMITS, "The date or hours of the visit to measure later ones against.", metavar="WHEN"
        ),
    ] = None
    treatment: Annotated[
        list[str] | None,
        _option(
            _LIMITS,
            "Maintenance, such as flush:2025-06-14 or acid:600:North. KIND is flush, chlorine, "
            "acid, filter or replacement. WHEN is hours, a date, or 2025-06-14T16:00. "
            "May be repeated.",
            metavar="KIND:WHEN[:BLOCK]",
        ),
    ] = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            is_number = type(value) in (int, float)
            if is_number and name not in _MAY_BE_ZERO_OR_LESS and not 0 < value < math.inf:
                raise InputError("must be a number above zero", name)
        if self.pressure_drop_pct >= 100:
            raise InputError("must be below 100 %", "pressure_drop_pct")
        if not -100 <= (self.slope_pct or 0) <= 100:
            raise InputError("must be from -100 to 100 %", "slope_pct")
        if not 0 <= (self.kl or 0) < math.inf:
            raise InputError("must be a number, zero or more", "kl")

    @property
    def known_exponent(self) -> float | None:
        """As given, else zero if the emitters compensate, as for a stored block."""
        return 0.0 if self.exponent is None and self.compensating else self.exponent

    def given(self) -> list[str]:
        """The fields that differ from their defaults."""
        return [each.name for each in fields(self) if getattr(self, each.name) != each.default]


def flag(name: str) -> str:
    """The option for a field."""
    return f"--{name}".replace("_", "-")


@contextmanager
def naming_flags() -> Iterator[None]:
    """Make an error about a field name its option."""
    try:
        yield
    except InputError as error:
        raise InputError(error.message, error.place and flag(error.place)) from None


def judges_blocks(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command these options, which reach it together as `known`. Use under `reads_sheet`."""
    hints = get_type_hints(BlockOptions, include_extras=True)
    sheet, _, *own = inspect.signature(command, eval_str=True).parameters.values()
    shared = [
        inspect.Parameter(f.name, sheet.kind, default=f.default, annotation=hints[f.name])
        for f in fields(BlockOptions)
    ]

    @functools.wraps(command)
    def run(source: Any, **arguments: Any) -> None:
        with naming_flags():
            known = BlockOptions(**{name: arguments.pop(name) for name in hints})
        command(source, known, **arguments)

    run.__signature__ = inspect.Signature([sheet, *shared, *own])  # type: ignore[attr-defined]
    return run
