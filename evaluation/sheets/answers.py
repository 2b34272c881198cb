"""An answer to the reader's question: some options, as they are applied and as they are typed."""

import re
from dataclasses import dataclass, replace
from typing import Any, get_args

from evaluation.notes import Note
from evaluation.sheets.options import Across, DateOrder, DecimalMark, SheetOptions, Tables, Trust

CHOICES: dict[str, tuple[str, ...]] = {
    "dates": get_args(DateOrder),
    "decimal": get_args(DecimalMark),
    "across": get_args(Across),
    "tables": get_args(Tables),
    "trust": get_args(Trust),
}
"""The options that have only a few values, each of which can be tried."""

_FLAGS = {"units": "--unit", "columns": "--column", "sheets": "--sheet", "ranges": "--range"}


def flag(option: str) -> str:
    """Spell a field of `SheetOptions` as the command line does."""
    return _FLAGS.get(option) or "--" + option.replace("_", "-")


@dataclass(frozen=True)
class Answer:
    """Fields of `SheetOptions` with a value each. `outcome` says what a trial of them read."""

    settings: tuple[tuple[str, str], ...]
    outcome: Note | None = None

    @classmethod
    def of(cls, option: str, *values: str) -> "Answer":
        return cls(tuple((option, value) for value in values))

    def flags(self) -> str:
        """Return what to type.

        >>> Answer.of("columns", "Peso bruto=mass", "C=ignore").flags()
        '--column "Peso bruto=mass" --column C=ignore'
        """
        return " ".join(f"{flag(option)} {_quoted(value)}" for option, value in self.settings)

    def applied_to(self, options: SheetOptions) -> SheetOptions:
        for option, value in self.settings:
            changed: Any = value
            if option == "columns":
                key, _, role = value.rpartition("=")
                changed = {**options.columns, key: role}
            elif option in ("units", "ranges"):
                changed = (*getattr(options, option), value)
            elif option == "duration_s":
                changed = float(value)
            options = replace(options, **{option: changed})
        return options


def _quoted(value: str) -> str:
    """A header may hold what a shell would run, and only single quotes keep that inert."""
    if re.fullmatch(r"[\w=:/.-]+", value):
        return value
    if re.search(r'["$`\\!]', value):
        return "'" + value.replace("'", "'\\''") + "'"
    return f'"{value}"'
