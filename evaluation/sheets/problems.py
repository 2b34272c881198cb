"""What the reader has to say about a file, and where."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.errors import InputError
from evaluation.notes import Note, Param
from evaluation.sheets.answers import CHOICES, Answer, flag

MAX_LISTED = 200
_MAX_PLACES = 12  # of the other cells with the same fault, so many are named
_MAX_QUOTED = 80

# What to give for the options whose values cannot be listed and tried.
_PLACEHOLDERS = {
    "duration_s": "SECONDS",
    "sheets": "NAME",
    "ranges": "B3:E18",
    "encoding": "NAME",
    "changed": "replace, add or skip",
    "block": "NAME",
    "date": "YYYY-MM-DD",
}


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

    @classmethod
    def at(cls, row: int, column: int, sheet: str | None = None, header: str = "") -> "Place":
        """Make a place of indexes from zero, in which -1 is no row or column in particular."""
        letter = column_letter(column) if column >= 0 else None
        return cls(sheet, row + 1 if row >= 0 else None, letter, shorten(header) or None)

    def __str__(self) -> str:
        parts = [
            self.sheet and f"sheet '{self.sheet}'",
            self.row and f"row {self.row}",
            self.column and f"column {self.column}" + (f" ({self.header})" if self.header else ""),
        ]
        return ", ".join(part for part in parts if part)

    @property
    def cell(self) -> str:
        """The place in short, such as C7."""
        return f"{self.column or ''}{self.row or ''}"


NOWHERE = Place()


@dataclass(frozen=True)
class Problem:
    """An error or a warning. `option` is the field of `SheetOptions` that settles it.

    `answers` are values for it that were tried, and `example` stands for one that only the user
    knows. The same fault is in `more` other places, of which `also` names the first.
    """

    note: Note
    place: Place = NOWHERE
    option: str | None = None
    example: str = ""
    answers: tuple[Answer, ...] = ()
    more: int = 0
    also: tuple[str, ...] = ()

    @property
    def elsewhere(self) -> Note | None:
        """Say where else the fault is."""
        places = ", ".join(self.also) + ("…" if self.more > len(self.also) else "")
        return Note("sheets.also_at", {"count": self.more, "places": places}) if self.more else None

    def text(self) -> str:
        """Return the place, the cause and the command-line options, in English."""
        words = f"{self.place}: {self.note.text()}" if str(self.place) else self.note.text()
        if self.elsewhere:
            words += f" {self.elsewhere.text()}"
        return words + self._advice()

    def _advice(self) -> str:
        if any(each.outcome for each in self.answers):
            lines = [
                f"{a.flags()}  ({a.outcome.text()})" if a.outcome else a.flags()
                for a in self.answers
            ]
            return "\n    ".join([" Settle it with:", *lines])
        if self.option == "forget":
            return f". To read it without them, add {flag(self.option)}."
        offered = [each.flags() for each in self.answers]
        if self.option and (value := self.example or _PLACEHOLDERS.get(self.option)):
            offered.append(f"{flag(self.option)} {value}")
        return f" Settle it with {' or '.join(offered)}." if offered else ""


def problem(
    code: str,
    place: Place = NOWHERE,
    option: str | None = None,
    values: Sequence[str | Answer] = (),
    /,
    **params: Param,
) -> Problem:
    """Make a problem from a code of `messages/sheets.json`, with the option's values to try."""
    short = {name: shorten(v) if isinstance(v, str) else v for name, v in params.items()}
    note = Note(f"sheets.{code}", short)
    if isinstance(values, str):
        return Problem(note, place, option, example=values)
    values = values or CHOICES.get(option or "", ())
    answers = (Answer.of(option or "", v) if isinstance(v, str) else v for v in values)
    return Problem(note, place, option, answers=tuple(answers))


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


@dataclass(frozen=True)
class SheetView:
    """A sheet's first `cells` as text, the `roles` they were read in, and its tables' `ranges`."""

    name: str | None
    row_count: int
    column_count: int
    cells: list[list[str]]
    roles: list[list[str | None]]
    ranges: list[str]


class SheetError(InputError):
    """A file that cannot be read, with everything that is wrong in it.

    Faults with one cause are one of the `problems`, which stop at `MAX_LISTED`; `count` is the
    whole number of faults. `columns` is what had been understood, for the user to correct.
    """

    def __init__(
        self,
        problems: Sequence[Problem],
        name: str = "",
        count: int = 0,
        columns: Sequence[ColumnReport] = (),
        warnings: Sequence[Problem] = (),
        views: Sequence[SheetView] = (),
    ) -> None:
        self.views = tuple(views)
        self.problems = tuple(problems)
        self.count = max(count, len(problems))
        self.columns = tuple(columns)
        self.warnings = tuple(warnings)
        lines = [each.text() for each in problems]
        if (unlisted := self.count - sum(1 + each.more for each in problems)) > 0:
            lines.append(f"and {unlisted} more.")
        if len(lines) > 1:
            lines.insert(0, f"{self.count} problems")
        super().__init__("\n  ".join(lines), place=name or None)


def refusal(code: str, option: str | None = None, /, **params: Param) -> SheetError:
    """Make the error for a file that cannot be opened at all."""
    return SheetError([problem(code, NOWHERE, option, **params)])


class Log:
    """Collects errors and warnings, so that all of them are reported at once.

    `columns` are those of the tables being read; `unplaced`, of tables with no readings found,
    and `no_readings` is the question to ask if all are such. `units` are those read, by role.
    """

    def __init__(self, warnings: Sequence[Problem] = ()) -> None:
        self.no_readings: Problem | None = None
        self.units: dict[str, set[str]] = {}
        self.columns: dict[str, ColumnReport] = {}
        self.unplaced: list[ColumnReport] = []
        self._errors: dict[object, Problem] = {}
        self._seen: set[object] = set()
        self._warnings = {repr(each): each for each in warnings}

    @property
    def errors(self) -> list[Problem]:
        """One problem for each cause, by sheet and row."""
        found = list(self._errors.values())
        sheets = {name: n for n, name in enumerate(dict.fromkeys(e.place.sheet for e in found))}
        found.sort(key=lambda each: (sheets[each.place.sheet], each.place.row or 0))
        return found[:MAX_LISTED]

    @property
    def count(self) -> int:
        return sum(1 + each.more for each in self._errors.values())

    def error(self, found: Problem, once: bool = False, unnamed: int = 0) -> None:
        """Record an error, as one more place of its cause if that is known already.

        With `once` the other places are not worth naming. `unnamed` counts further ones.
        """
        cause: object = (found.note.code, found.place.sheet) if found.place.cell else repr(found)
        if found.option and (found.answers or once):
            cause = (found.note.code, found.answers)  # one answer settles every sheet
        first = self._errors.setdefault(cause, found)
        again = (cause, found.place) in self._seen
        self._seen.add((cause, found.place))
        if not (first is found or once or again):
            sheet = f"{found.place.sheet}!" if found.place.sheet != first.place.sheet else ""
            also = (*first.also, sheet + found.place.cell)[:_MAX_PLACES]
            self._errors[cause] = replace(first, more=first.more + 1 + unnamed, also=also)

    def errors_at(self, mask: NDArray[Any], describe: Callable[[int], Problem]) -> None:
        """Record an error for each true element, wording only the first few."""
        indexes = np.flatnonzero(mask)
        named = indexes[: _MAX_PLACES + 1].tolist()
        for index in named:
            self.error(describe(index), unnamed=(len(indexes) - len(named)) * (index == named[-1]))

    def warn(self, found: Problem, once: bool = False) -> None:
        """Record a warning; with `once`, only the first of its kind, as it holds for the file."""
        key = found.note.code if once else repr(found)
        self._warnings.setdefault(key, found)

    def warnings(self) -> tuple[Problem, ...]:
        found = list(self._warnings.values())
        if len(found) > MAX_LISTED:
            found[MAX_LISTED:] = [problem("more_warnings", count=len(found) - MAX_LISTED)]
        return tuple(found)

    def raise_errors(self, name: str) -> None:
        if self._errors:
            columns = list((self.columns or {each.key: each for each in self.unplaced}).values())
            raise SheetError(self.errors, name, self.count, columns, self.warnings())
