"""The published tables that turn a coefficient into a word."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from evaluation.errors import InputError
from evaluation.field.arrays import Floats, Ints

Figure = Literal["cvq", "cuc", "cud", "cue"]
Tone = Literal["good", "fair", "poor"]
ClassName = Literal[
    "excellent", "very_good", "good", "average", "fair",
    "marginal", "deficient", "poor", "very_poor", "unacceptable",
]  # fmt: skip
Scale = tuple[ClassName, ...]

CLASSIFIED: tuple[Figure, ...] = get_args(Figure)

TONES: dict[str, Tone] = {
    "excellent": "good",
    "very_good": "good",
    "good": "good",
    "average": "fair",
    "fair": "fair",
    "marginal": "fair",
    "deficient": "poor",
    "poor": "poor",
    "very_poor": "poor",
    "unacceptable": "poor",
}
"""Every class name, with how it reads at a glance."""

# Coefficients are shown to one decimal, so a value this far below a cut is shown as the cut.
_ROUNDS_UP_PCT = 0.05
_FLOAT_ERROR = 1e-10


@dataclass(frozen=True)
class ClassTable:
    """Classes from best to worst, and the cuts between them. A band includes its lower bound."""

    id: str
    figure: Figure
    source: str
    cuts_pct: tuple[float, ...]
    classes: Scale

    @cached_property
    def edges_pct(self) -> Floats:
        """The least values that `evaluation.units.rounded` shows as each cut, ascending."""
        return np.array(
            sorted(cut_pct - _ROUNDS_UP_PCT - _FLOAT_ERROR for cut_pct in self.cuts_pct)
        )

    def ranks(self, values_pct: Floats) -> Ints:
        """Each value's index in `classes`, judged as it is displayed."""
        reached: Ints = self.edges_pct.searchsorted(values_pct, side="right")
        return reached if self.figure == "cvq" else len(self.cuts_pct) - reached

    def classify(self, value_pct: float) -> ClassName:
        """The class of one value.

        >>> CLASS_TABLES["mantovani_2002"].classify(79.96)
        'good'
        """
        return self.classes[int(self.ranks(np.array(value_pct, dtype=float)))]


_FIVE: Scale = ("excellent", "good", "fair", "poor", "unacceptable")
_CUE: Scale = ("excellent", "very_good", "fair", "very_poor", "unacceptable")
_ABNT: Scale = ("good", "average", "marginal", "unacceptable")
_ASAE: Scale = ("excellent", "average", "marginal", "poor", "unacceptable")
_SOLOMON: Scale = ("excellent", "average", "marginal", "poor", "very_poor")
_ABREU: Scale = ("good", "average", "deficient", "unacceptable")

CLASS_TABLES = {
    table.id: table
    for table in (
        ClassTable("asae_1996", "cud", "ASAE 1996", (87, 75, 62, 50), _FIVE),
        ClassTable("merriam_keller_1978", "cud", "Merriam & Keller 1978", (90, 80, 70), _FIVE[:4]),
        ClassTable("mantovani_2002", "cuc", "Mantovani 2002", (90, 80, 70, 60), _FIVE),
        ClassTable("favetta_botrel_2001", "cue", "Favetta & Botrel 2001", (90, 80, 70, 60), _CUE),
        ClassTable("abnt_1987_point", "cvq", "ABNT 1987, point source", (5, 10, 15), _ABNT),
        ClassTable("abnt_1987_line", "cvq", "ABNT 1987, line source", (10, 20, 30), _ABNT),
        ClassTable("abnt_1986", "cvq", "ABNT 1986", (10, 20, 30), _ABNT),
        ClassTable("asae_2003", "cvq", "ASAE 2003 (EP405.1)", (5, 7, 11, 15), _ASAE),
        ClassTable("solomon_1979", "cvq", "Solomon 1979", (3.5, 7.5, 10.5, 14.5), _SOLOMON),
        ClassTable("scs_1979", "cvq", "SCS 1979", (3.5, 7, 11, 15), _ASAE),
        ClassTable("abreu_1987_dripper", "cvq", "Abreu et al. 1987, drippers", (5, 10, 15), _ABREU),
        ClassTable("abreu_1987_tape", "cvq", "Abreu et al. 1987, tapes", (10, 20), _ABREU[:3]),
    )
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class ClassTables:
    """The id of the table chosen for each coefficient."""

    cvq: str = "abnt_1987_point"
    cuc: str = "mantovani_2002"
    cud: str = "asae_1996"
    cue: str = "favetta_botrel_2001"

    def __post_init__(self) -> None:
        for figure in CLASSIFIED:
            chosen = getattr(self, figure)
            if chosen not in CLASS_TABLES or CLASS_TABLES[chosen].figure != figure:
                known = [table.id for table in CLASS_TABLES.values() if table.figure == figure]
                raise InputError(
                    f"{chosen!r} is not a class table for {figure.upper()}: use {', '.join(known)}"
                )

    def table(self, figure: Figure) -> ClassTable:
        """The table chosen for one coefficient."""
        return CLASS_TABLES[getattr(self, figure)]
