"""What the reader has to say about a file, and where."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.errors import InputError
from evaluation.notes import Note, Param

MAX_LISTED = 200
_MAX_LISTED_OF_A_KIND = 50
_MAX_QUOTED = 80

# How the command line spells each option that can settle a doubt.
_FLAGS = {
    "duration_s": "--duration-s SECONDS",
    "units": "--unit {example}",
    "columns": "--column {example}",
    "dates": "--dates day-first or --dates month-first",
    "decimal": "--decimal comma or --decimal point",
    "across": "--across emitters, laterals, repeats or blocks",
    "trust": "--trust volume or --trust flow",
    "sheets": "--sheet NAME",
    "encoding": "--encoding NAME",
    "changed": "--changed replace, add or skip",
    "block": "--block NAME",
    "date": "--date YYYY-MM-DD",
}
OR_BLOCKS = " or, if each column is a block, with --across blocks"


def column_letter(index: int) -> str:
    """Name a column as spreadsheets do.

    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class Place:
    """A sheet, row and column, as a spreadsheet shows them. Text files have no sheet name."""

    sheet: str | None = None
    row: int | None = None
    column: str | None = None
    header: str | None = None

    def __str__(self) -> str:
        parts = [
            self.sheet and f"sheet '{self.sheet}'",
            self.row and f"row {self.row}",
            self.column and f"column {self.column}" + (f" ({self.header})" if self.header else ""),
        ]
        return ", ".join(part for part in parts if part)


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    """An error or a warning. `option` is the field of `SheetOptions` that settles it."""

    note: Note
    place: Place = NOWHERE
    option: str | None = None
    example: str = ""

    def text(self) -> str:
        """Return the place, the cause and the command-line option, in English."""
        words = f"{self.place}: {self.note.text()}" if str(self.place) else self.note.text()
        if self.option:
            words += f" Settle it with {_FLAGS[self.option].format(example=self.example)}."
        return words


def problem(
    code: str,
    place: Place = NOWHERE,
    option: str | None = None,
    example: str = "",
    /,
    **params: Param,
) -> Problem:
    """Make a problem from a code of `messages/sheets.json`."""
    short = {name: shorten(v) if isinstance(v, str) else v for name, v in params.items()}
    return Problem(Note(f"sheets.{code}", short), place, option, example)


def shorten(text: str) -> str:
    """Cut a cell's text to what a one-line message can quote."""
    line = " ".join(text[: 4 * _MAX_QUOTED].split())
    return line if len(line) <= _MAX_QUOTED else line[: _MAX_QUOTED - 1] + "…"


@dataclass(frozen=True)
class ColumnReport:
    """What a column was taken to hold. `key` names it in `SheetOptions.columns`."""

    key: str
    column: str
    header: str
    role: str
    unit: str | None
    samples: tuple[str, ...]


class SheetError(InputError):
    """A file that cannot be read, with everything that is wrong in it.

    `problems` stops at `MAX_LISTED`; `count` is the whole number. `columns` is what had been
    understood, for the user to correct.
    """

    def __init__(
        self,
        problems: Sequence[Problem],
        name: str = "",
        count: int = 0,
        columns: Sequence[ColumnReport] = (),
        warnings: Sequence[Problem] = (),
    ) -> None:
        self.problems = tuple(problems)
        self.count = max(count, len(problems))
        self.columns = tuple(columns)
        self.warnings = tuple(warnings)
        lines = [each.text() for each in problems]
        if self.count > len(lines):
            lines.append(f"and {self.count - len(lines)} more.")
        if self.count > 1:
            lines.insert(0, f"{self.count} problems")
        super().__init__("\n  ".join(lines), place=name or None)


def refusal(code: str, option: str | None = None, /, **params: Param) -> SheetError:
    """Make the error for a file that cannot be opened at all."""
    return SheetError([problem(code, NOWHERE, option, **params)])


class Log:
    """Collects errors and warnings, so that all of them are reported at once.

    `columns` are those of the tables being read; `unplaced`, of tables with no readings found.
    """

    def __init__(self) -> None:
        self.errors: list[Problem] = []
        self.unlisted = 0
        self.columns: dict[str, ColumnReport] = {}
        self.unplaced: list[ColumnReport] = []
        self._warnings: dict[str, Problem] = {}

    def error(self, found: Problem, once: bool = False) -> None:
        """Record an error; with `once`, only a sheet's first of its kind, as one answer does."""
        kind = (found.note.code, found.place.sheet, found.example)
        if once and any((e.note.code, e.place.sheet, e.example) == kind for e in self.errors):
            return
        if len(self.errors) >= MAX_LISTED:
            self.unlisted += 1
        elif found not in self.errors:
            self.errors.append(found)

    def errors_at(self, mask: NDArray[Any], describe: Callable[[int], Problem]) -> None:
        """Record an error for each true element, wording only the first few."""
        indexes = np.flatnonzero(mask)
        for index in indexes[:_MAX_LISTED_OF_A_KIND].tolist():
            self.error(describe(index))
        self.unlisted += max(0, len(indexes) - _MAX_LISTED_OF_A_KIND)

    def warn(self, found: Problem, once: bool = False) -> None:
        """Record a warning; with `once`, only the first of its kind, as it holds for the file."""
        key = repr(replace(found, place=NOWHERE) if once else found)
        self._warnings.setdefault(key, found)

    def warnings(self) -> tuple[Problem, ...]:
        found = list(self._warnings.values())
        if len(found) > MAX_LISTED:
            found[MAX_LISTED:] = [problem("more_warnings", count=len(found) - MAX_LISTED)]
        return tuple(found)

    def raise_errors(self, name: str) -> None:
        if not self.errors:
            return
        sheets = list(dict.fromkeys(each.place.sheet for each in self.errors))
        self.errors.sort(key=lambda each: (sheets.index(each.place.sheet), each.place.row or 0))
        count = len(self.errors) + self.unlisted
        columns = list((self.columns or {each.key: each for each in self.unplaced}).values())
        raise SheetError(self.errors, name, count, columns, self.warnings())
