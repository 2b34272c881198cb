"""The columns of the pipe tests' sheets, and the checks on their values."""

import math
from dataclasses import dataclass, replace

from evaluation.bench.errors import UnusableTest
from evaluation.errors import InputError
from evaluation.hydraulics.quantities import KPA_PER_M
from evaluation.notes import Note
from evaluation.sheets import Columns, ColumnSpec
from evaluation.sheets.cells.units import FACTORS
from evaluation.sheets.cells.words import fold

MAX_ROWS = 5_000

_HEAD_M = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
_HEAD_M |= {unit: kpa / KPA_PER_M for unit, kpa in FACTORS["pressure"].items()}
_LENGTH_M = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
_LOSS = ("loss", "head loss", "pressure loss", "pressure drop", "hf")
_LOSS_PT_ES = ("perda", "perda de carga", "perdida", "perdida de carga")
_PLAIN = ("plain", "smooth", "liso", "sem emissores", "sin emisores", "without emitters")


def _optional(spec: ColumnSpec) -> ColumnSpec:
    return replace(spec, required=False)


_PRESSURE = ColumnSpec(
    "pressure", ("head", "pressao", "presion", "carga", "h", "p"), _HEAD_M, fills_down=True
)
_DIAMETER = ColumnSpec("diameter", ("diametro", "bore", "d", "di"), {"mm": 1, "cm": 10, "m": 1000})
_FLOW = ColumnSpec("flow", ("vazao", "caudal", "gasto", "discharge", "q"), FACTORS["flow"])
_HEAD_LOSS = ColumnSpec("loss", (*_LOSS, *_LOSS_PT_ES), _HEAD_M)
_TEMPERATURE = ColumnSpec(
    "temperature", ("temperatura", "temp"), {"c": 1}, required=False, fills_down=True
)

DIAMETER_COLUMNS = (_PRESSURE, _DIAMETER)
BURST_COLUMNS = (
    replace(_PRESSURE, fills_down=False),
    ColumnSpec("distance", ("distancia",), _LENGTH_M, required=False),
    ColumnSpec("place", ("where", "local", "lugar", "location"), text=True, required=False),
)
LOSS_COLUMNS = (
    _FLOW,
    _optional(_HEAD_LOSS),
    ColumnSpec(
        "gradient",
        ("j", "gradiente", *(f"{loss} unitaria" for loss in _LOSS_PT_ES)),
        {"m/m": 1},
        required=False,
    ),
    ColumnSpec("length", ("comprimento", "longitud"), _LENGTH_M, required=False, fills_down=True),
    replace(_DIAMETER, required=False, fills_down=True),
    _optional(_PRESSURE),
    _TEMPERATURE,
    ColumnSpec(
        "curve", ("run", "curva", "ensaio", "ensayo"), text=True, required=False, fills_down=True
    ),
)
LOCAL_LOSS_COLUMNS = (
    _FLOW,
    _HEAD_LOSS,
    # The longest alias wins, so each must outdo the word for loss that it contains.
    ColumnSpec(
        "plain_loss",
        tuple(
            alias
            for loss in (*_LOSS, *_LOSS_PT_ES)
            for plain in _PLAIN
            for alias in (f"{plain} {loss}", f"{loss} {plain}", f"{loss} tubo {plain}")
        ),
        _HEAD_M,
        required=False,
    ),
    _TEMPERATURE,
)

# What each column may hold, and its unit once read.
_RANGES = {
    "pressure": (0.01, 3000, "m"),
    "diameter": (2, 200, "mm"),
    "distance": (0, 10_000, "m"),
    "length": (0.01, 10_000, "m"),
    "flow": (0.01, 1e6, "L/h"),
    "loss": (1e-6, 3000, "m"),
    "plain_loss": (1e-6, 3000, "m"),
    "gradient": (1e-9, 100, "m/m"),
    "temperature": (0, 60, "°C"),
}


@dataclass(frozen=True)
class Row:
    """One row of a sheet. Asking for a value checks it, and a refusal names the row."""

    columns: Columns
    index: int

    def raw(self, name: str) -> float:
        """The value unchecked, or NaN if there is none."""
        return float(self.columns.numbers[name][self.index]) if name in self.columns else math.nan

    def number(self, name: str) -> float:
        value, (low, high, unit) = self.raw(name), _RANGES[name]
        if not low <= value <= high:
            found = "is blank" if math.isnan(value) else f"is {value:g} {unit}"
            message = f"the {name.replace('_', ' ')} {found}; it must be from {low:g} to {high:g}"
            raise InputError(f"{message} {unit}", self.columns.place(self.index))
        return value

    def optional(self, name: str, default: float | None = None) -> float | None:
        return default if math.isnan(self.raw(name)) else self.number(name)

    def text(self, name: str) -> str | None:
        return self.columns.texts[name][self.index] if name in self.columns else None


def _one_spelling(labels: list[str | None]) -> list[str | None]:
    """Write labels that differ only in case, accents or a full stop as the first of them is."""
    first: dict[str, str] = {}
    return [label and first.setdefault(fold(label).rstrip(". "), label) for label in labels]


def measured_rows(columns: Columns, *needed: str) -> tuple[list[Row], list[Note]]:
    """The rows that have every needed value, with a note on those left out."""
    if len(columns) > MAX_ROWS:
        raise InputError(f"a pipe test holds up to {MAX_ROWS} rows, not {len(columns)}")
    columns = replace(columns, texts={n: _one_spelling(t) for n, t in columns.texts.items()})
    kept: list[Row] = []
    left: dict[str, list[int]] = {}
    for row in (Row(columns, index) for index in range(len(columns))):
        if any(math.isnan(row.raw(name)) for name in needed):
            left.setdefault("bench.rows_not_measured", []).append(row.index)
        elif row.raw(needed[0]) == 0 and len(needed) > 1:
            left.setdefault("bench.rows_at_zero", []).append(row.index)
        else:
            kept.append(row)
    if not kept:
        raise UnusableTest("no_readings")
    notes = [
        Note(code, {"count": len(rows), "row": columns.places[rows[0]].row})
        for code, rows in left.items()
    ]
    return kept, notes
