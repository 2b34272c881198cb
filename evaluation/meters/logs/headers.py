"""What a log's columns hold, by their headers or by what the user says of them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from evaluation.meters.logs.problems import log_problem
from evaluation.sheets.cells.units import FACTORS as CATCH_FACTORS
from evaluation.sheets.cells.units import find_units, parse_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import SheetError, column_letter, refusal

_VOLUME_M3 = {unit: CATCH_FACTORS["volume"][unit] / 1e6 for unit in ("m3", "l", "gal")}
FACTORS: dict[str, Mapping[str, float]] = {
    "total": _VOLUME_M3,
    "opening": _VOLUME_M3,
    "volume": _VOLUME_M3,
    "flow": {
        f"{volume}/{time}": m3 * 3600 / seconds
        for volume, m3 in _VOLUME_M3.items()
        for time, seconds in reversed(CATCH_FACTORS["duration"].items())
    },
    "duration": CATCH_FACTORS["duration"],
    "pressure": CATCH_FACTORS["pressure"],
}
"""For each measured role, the factor from each of its units to m³, m³/h, s or kPa."""
USUAL_UNITS = dict.fromkeys(("total", "opening", "volume"), ("m3", "L", "gal")) | {
    "flow": ("m3/h", "L/s", "L/min", "L/h", "gpm"),
    "duration": ("h", "min", "s"),
    "pressure": ("kPa", "bar", "m", "psi"),
}
AMOUNTS = ("total", "volume", "flow")
ROLES = ("block", "station", "time", "end", *FACTORS, "quantity", "ignore")

_METER = r"meter|reading|counter|leitura|lectura|hidrometro|contador|medidor|caudalimetro"
_TOTAL = rf"{_METER}|total(?:i[sz][a-z]+)?|cumulative|acumulad[oa]|odometer|state"
_START = r"start(?:ed)?|begin|opening|initial|previous|inicio|inicial|anterior|comienzo|desde"
_END = r"end(?:ed)?|stop(?:ped)?|finish(?:ed)?|fim|fin|final|termino|hasta"
# The first that matches names the role.
_WORDS = {
    "station": r"station|pump(?: house)?|estacao|estacion|equipo|caseta|cabezal|cabecal|bomba",
    "pressure": r"pressure|pressao|presion",
    "flow": r"flow(?: ?rate)?(?! ?meter)|vazao|caudal|gasto",
    "duration": r"duration|duracao|duracion|run ?time|hours|horas|minutes|minutos|tempo|tiempo",
    "opening": rf"(?:{_START}) .*(?:{_METER})|(?:{_METER}) .*(?:{_START})",
    "block": r"block|bloco|bloque|sector|setor|cuartel|talhao|parcela|lote|zon[ea]|field|plot"
    r"|line|linha|linea|val(?:ve|vula)|entity id",
    "time": r"date ?time|timestamp|date|data|fecha|day|dia|time|hora|ts|when|last changed",
    "total": _TOTAL,
    "volume": r"volumen?|water|agua|consumo|consumption|usage|applied",
    "end": _END,
}
_PATTERNS = {role: re.compile(rf"\b(?:{words})\b") for role, words in _WORDS.items()}
_HOUR_METER = re.compile(r"hour ?meter|horimetro|horometro")
_OTHER_THINGS = re.compile(
    r"\b(?:temp|temperatur[ea]|mm|ph|ec|level|nivel|cost|(?:meter|device) (?:id|no|number))\b"
)
_SAYS_TOTAL, _SAYS_START = (re.compile(rf"\b(?:{words})\b") for words in (_TOTAL, _START))


@dataclass(frozen=True)
class Heading:
    """A column's role, if known, and its unit, if stated. `name` is the header without its unit."""

    role: str | None
    unit: str | None = None
    name: str = ""
    chosen: bool = False


def read_heading(cell: Cell) -> Heading:
    """Understand a header.

    >>> [read_heading(text).role for text in ("Vazão (m³/h)", "started_at", "Meter reading, L")]
    ['flow', 'time', 'total']
    """
    text = cell_text(cell)
    folded = re.sub(r"[_:]", " ", fold(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text)))
    folded = _HOUR_METER.sub("hours", folded.replace("m3h", "m3/h"))
    # In a log, "meter" is the instrument and not a head of water.
    units = [unit for unit, _, _ in reversed(find_units(re.sub(r"\bmeter\b", "", folded)))]
    said = [role for role, pattern in _PATTERNS.items() if pattern.search(folded)]
    measured = next((role_of(unit) for unit in units if role_of(unit)), None)
    name = re.sub(r"\s*[(\[][^()\[\]]*[)\]]\s*$", "", text)
    role = None if _OTHER_THINGS.search(folded) else _role(said, measured, folded)
    unit = next((unit for unit in units if unit in FACTORS.get(role or "", ())), None)
    return Heading(role, unit, name)


def _role(said: list[str], measured: str | None, folded: str) -> str | None:
    if measured == "volume":
        if "opening" in said or _SAYS_START.search(folded):
            return "opening"
        return "total" if _SAYS_TOTAL.search(folded) or "end" in said else "volume"
    if measured in ("flow", "pressure") and (said or "(" in folded or len(folded) > 1):
        # The m of a length is no pressure.
        return measured if measured in said or not re.search(r"\bm\)?$", folded) else None
    if measured == "duration" and {"duration", "time"} & set(said) and not _is_clock(folded):
        return "duration"
    if "end" in said and set(said) <= {"end", "time"}:
        return "end"
    return next(iter(said), "time" if _SAYS_START.search(folded) else None)


def _is_clock(folded: str) -> bool:
    """Hora is the time of day, though it spells a unit too."""
    return bool(re.search(rf"\b(?:hora|hour|timestamp|ts|{_START}|{_END})\b", folded))


def role_of(unit: str | None) -> str | None:
    """Return the quantity that a unit measures."""
    return next((role for role in ("volume", *FACTORS) if unit in FACTORS[role]), None)


@dataclass(frozen=True)
class Said:
    """The user's options, checked: headings by folded header or letter, and units by role."""

    headings: Mapping[str, Heading]
    units: Mapping[str, str]

    @classmethod
    def of(cls, options: SheetOptions) -> "Said":
        units: dict[str, str] = {}
        for text in options.units:
            named, _, spelling = text.rpartition("=")
            unit = parse_unit(spelling)
            roles = [role for role in FACTORS if unit in FACTORS[role] and named in ("", role)]
            if unit is None or not roles:
                raise refusal("bad_unit_option", value=text)
            units |= dict.fromkeys(roles, unit)
        return cls({fold(key): _chosen(role) for key, role in options.columns.items()}, units)

    def heading(self, cell: Cell, index: int) -> Heading:
        """Return what a column holds, by what the user said of it or else by its header."""
        own, letter = read_heading(cell), column_letter(index).lower()
        chosen = self.headings.get(fold(cell_text(cell))) or self.headings.get(letter)
        if chosen is None:
            return own
        stated = own.unit if own.unit in FACTORS.get(chosen.role or "", ()) else None
        return Heading(chosen.role, chosen.unit or stated, own.name, chosen=True)


def _chosen(text: str) -> Heading:
    """Read `total`, `total:L`, or a name of the plain log such as `volume_m3`."""
    role, _, spelling = fold(text).partition(":")
    if role not in ROLES:
        plain = read_heading(role)
        if plain.role is None or not re.fullmatch(r"\w+", role):
            raise SheetError([log_problem("bad_role", value=text, roles=", ".join(ROLES))])
        return plain
    unit = parse_unit(spelling) if spelling else None
    if spelling and unit not in FACTORS.get(role, ()):
        raise refusal("bad_unit_option", value=text)
    return Heading(role, unit)
