"""Columns with no known header that cannot be left out without changing the figures."""

import numpy as np

from evaluation.sheets.answers import Answer
from evaluation.sheets.cells.labels import AMOUNTS, KEYS, WEAK, Label, parse_label
from evaluation.sheets.cells.numerals import TEXT
from evaluation.sheets.cells.patterns import SIMILAR_SIZE, is_index, like_readings
from evaluation.sheets.cells.storage import Rows, Sheet
from evaluation.sheets.layout.header_rows import Header
from evaluation.sheets.problems import Log, Problem, problem

_SAMPLE_ROWS = 2_000
_SAMPLE_LABELS = 50
_MOST_TRIED = 3
_READINGS_IN = ("volume:mL", "flow:L/h")


def check_unknown_columns(sheet: Sheet, header: Header, span: range, rows: Rows, log: Log) -> None:
    """Refuse a column that names the quantity of each row, or holds readings that would be lost."""
    if header.exported:
        return
    rows, known = rows[:_SAMPLE_ROWS], header.by_index
    for index in span:
        label = known[index].label if index in known else Label()
        if label.role in (None, "amount") and not label.coordinates:
            _refuse_mixed_quantities(sheet, index, rows, log)
    _refuse_unread_grid_columns(sheet, header, rows, log)


def _refuse_mixed_quantities(sheet: Sheet, index: int, rows: Rows, log: Log) -> None:
    """Rows of flows among rows of pressures, too irregular to be turned, would all be flows."""
    column = sheet.columns[index].take(rows)
    texts = [column.values[i] for i in np.flatnonzero(column.numerals.kind == TEXT).tolist()]
    labels = [label for label in map(parse_label, texts[:_SAMPLE_LABELS]) if label.rank < WEAK]
    roles = {label.role for label in labels} & {*AMOUNTS, "pressure", "duration", "emitter"}
    named = sum(label.role in (*roles, *KEYS, "lateral") for label in labels)
    if len(roles) > 1 and not roles.isdisjoint(AMOUNTS) and 2 * named > len(texts):
        log.error(problem("quantities_in_rows", sheet.place(None, index)))


def _refuse_unread_grid_columns(sheet: Sheet, header: Header, rows: Rows, log: Log) -> None:
    """A misspelt position would take its whole column of readings out of the figures."""
    grid = [each for each in header.grid_columns if each.holds_readings]
    if not grid:
        return
    figures = np.column_stack([sheet.columns[each.index].numbers(rows) for each in grid])
    for heading in header.headings:
        beside = grid[0].index - (len(grid) > 1) <= heading.index <= grid[-1].index + 1
        unknown = heading.text and heading.label == Label() and beside
        if unknown or _is_unplaced_twin(heading.label, grid[0].label):
            own = sheet.columns[heading.index].numbers(rows)
            nominal = not unknown and len(rows) > 2 and len(np.unique(own)) == 1
            if like_readings(own, figures) and not (is_index(own) or nominal):
                place = sheet.place(header.row, heading.index, heading.text)
                log.error(
                    problem("unread_grid_column", place, "columns", [f"{heading.key}=ignore"])
                )


def _is_unplaced_twin(label: Label, placed: Label) -> bool:
    """Tell "Flow" beside "Flow at 200 h", which would be taken for the mean of its row."""
    alike = label.is_amount and placed.role in (None, label.role)
    return alike and not label.coordinates and label.rank <= WEAK


def ask_for_readings(sheet: Sheet, header: Header, rows: Rows) -> Problem:
    """Ask which columns hold the readings, of those whose numbers do not run as labels do."""
    typical: dict[str, float] = {}
    for heading in header.having(None):
        numbers = sheet.columns[heading.index].numbers(rows[:_SAMPLE_ROWS])
        numbers = numbers[~np.isnan(numbers)]
        if len(numbers) and not is_index(numbers) and (np.ptp(numbers) > 0 or len(numbers) < 3):
            typical[heading.key] = float(np.median(numbers))
    keys = list(typical)[:_MOST_TRIED]
    single = [Answer.of("columns", f"{key}={role}") for key in keys for role in _READINGS_IN]
    if len(keys) < 2:
        return problem("no_amounts", sheet.place(None), "columns", single or "NAME=volume:mL")
    free = [axis for axis in ("emitter", "lateral") if not header.having(axis)]
    order = ["block", "visit", *free] if header.has_text else [*free, "visit"]
    grids = [Answer.of("across", f"{axis}s") for axis in order]
    # Columns of one size are all readings, and to read one of them would lose the others.
    alike = max(typical.values()) <= SIMILAR_SIZE**2 * min(typical.values())
    answers = grids if alike else [*single, *grids]
    code = "across_unclear" if alike else "no_amounts"
    return problem(
        code if header.has_text else "no_header",
        sheet.place(header.row),
        "across" if alike else "columns",
        answers,
        values=", ".join(typical),
    )
