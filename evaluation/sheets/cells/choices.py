"""The user's options, checked and put in the reader's terms."""

import re
from dataclasses import dataclass, field, replace

from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.labels import CHOSEN, MEASURED, ROLES, Label, parse_label
from evaluation.sheets.cells.units import FACTORS, fits, parse_unit, role_of_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import column_letter, refusal

MAX_DURATION_S = 7 * 86_400.0


@dataclass
class Choices:
    """`units` by role and `labels` by folded header or letter; `used` are the keys met so far."""

    options: SheetOptions
    units: dict[str, str]
    labels: dict[str, Label]
    used: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, options: SheetOptions) -> "Choices":
        duration_s = options.duration_s
        if duration_s is not None and not 0 < duration_s <= MAX_DURATION_S:
            raise refusal("bad_duration_option", "duration_s")
        if options.date and not parse_date(options.date).valid:
            raise refusal("not_a_date", "date", value=options.date.isoformat())
        units = dict(map(_parse_unit_option, options.units))
        labels = {fold(key): _parse_role(role) for key, role in options.columns.items()}
        return cls(options, units, labels)

    def label(self, cell: Cell, own: Label | None = None) -> Label:
        """Return a header's meaning: what the user said of it, or else its `own`."""
        own = own or parse_label(cell)
        key = fold(cell_text(cell))
        return self._apply(key, own) if key in self.labels else own

    def by_letter(self, index: int, own: Label, headers: set[str]) -> Label:
        """Apply what the user said of a column by its letter, unless that is also a header."""
        key = column_letter(index).lower()
        return self._apply(key, own) if key in self.labels and key not in headers else own

    def _apply(self, key: str, own: Label) -> Label:
        self.used.add(key)
        chosen = self.labels[key]
        role = chosen.role or ""
        return replace(
            chosen,
            unit=chosen.unit or (own.unit if fits(own.unit, role) else None),
            coordinates=own.coordinates if role in MEASURED else (),
            duration_s=own.duration_s,
        )


def _parse_unit_option(text: str) -> tuple[str, str]:
    role, _, spelling = text.rpartition("=")
    unit = parse_unit(spelling)
    role = fold(role) or role_of_unit(unit) or ""
    if unit is None or not fits(unit, role):
        raise refusal("bad_unit_option", value=text)
    return role, unit


def _parse_role(text: str) -> Label:
    """Read `volume`, `volume:mL`, or a name of the plain sheet such as `volume_ml`."""
    role, _, spelling = fold(text).partition(":")
    if role not in ROLES:
        plain = parse_label(role) if re.fullmatch(r"\w+", role) else Label()
        if plain.role not in ROLES or not plain.unit:
            raise refusal(
                "bad_role_option", value=text, roles=", ".join(ROLES[: ROLES.index("direction")])
            )
        return Label(plain.role, plain.unit, rank=CHOSEN)
    unit = parse_unit(spelling) if spelling else None
    if spelling and not (role in FACTORS and fits(unit, role)):
        raise refusal("bad_unit_option", value=text)
    return Label(role, unit, rank=CHOSEN)
