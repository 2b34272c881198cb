"""Columns with no known header that cannot be left out without changing the figures."""

import numpy as np

from evaluation.sheets.cells.filling import changes, rows_above
from evaluation.sheets.cells.labels import AMOUNTS, AXES, KEYS, WEAK, Label, parse_label
from evaluation.sheets.cells.numerals import TEXT
from evaluation.sheets.cells.storage import Column, Rows, Sheet
from evaluation.sheets.cells.words import cell_text
from evaluation.sheets.layout.headers import Header, Heading
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Place, column_letter, problem, shorten
from evaluation.sheets.table import Floats

_SAMPLE_ROWS = 2_000
_SAMPLE_LABELS = 50
_LEAST_ROWS_OF_A_BLOCK = 4
_SIMILAR_SIZE = 1.5  # a column within this factor of the grid's median may hold readings
_ROUNDING = 0.015  # how far a typed mean may be from the exact one, as a share


def check_unknown_columns(
    sheet: Sheet, header: Header, span: range, rows: Rows, options: SheetOptions, log: Log
) -> Header:
    """Return the header with an unnamed block column named, and report the other kinds."""
    if header.exported:
        return header
    rows = rows[:_SAMPLE_ROWS]
    known = header.by_index
    for index in span:
        label = known[index].label if index in known else Label()
        if label.role in (None, "amount") and not label.coordinates:
            refuse_quantities_in_rows(sheet, index, rows, log)
    _refuse_unread_grid_columns(sheet, header, rows, log)
    # On a bench the same emitters come round again at each pressure.
    steps = ("pressure", "inlet_pressure", "direction") if options.pressure_fills_down else ()
    return _with_block_column(sheet, header, rows, (*KEYS, "visit", *steps), log)


def refuse_quantities_in_rows(sheet: Sheet, index: int, rows: Rows, log: Log) -> bool:
    """Refuse rows of flows among rows of pressures or times, which would all count as flows."""
    column = sheet.columns[index].take(rows)
    texts = [column.values[i] for i in np.flatnonzero(column.numerals.kind == TEXT).tolist()]
    labels = [label for label in map(parse_label, texts[:_SAMPLE_LABELS]) if label.rank < WEAK]
    roles = {label.role for label in labels} & {*AMOUNTS, "pressure", "duration", "emitter"}
    named = sum(label.role in (*roles, *KEYS, "lateral") for label in labels)
    mixed = len(roles) > 1 and not roles.isdisjoint(AMOUNTS) and 2 * named > len(texts)
    if mixed:
        log.error(problem("quantities_in_rows", Place(sheet.name, None, column_letter(index))))
    return mixed


def _place(sheet: Sheet, header: Header, heading: Heading) -> Place:
    row = header.row + 1 if header.row >= 0 else None
    return Place(sheet.name, row, column_letter(heading.index), shorten(heading.text))


def _refuse_unread_grid_columns(sheet: Sheet, header: Header, rows: Rows, log: Log) -> None:
    """A misspelt position would take its whole column of readings out of the figures."""
    grid = [each for each in header.grid_columns if each.holds_readings]
    if len(grid) < 2:
        return
    figures = np.column_stack([sheet.columns[each.index].numbers(rows) for each in grid])
    for heading in header.headings:
        unknown = heading.text and heading.label == Label()
        if unknown and grid[0].index < heading.index <= grid[-1].index + 1:
            own = sheet.columns[heading.index].numbers(rows)
            if _like_readings(own, figures):
                example = f'"{heading.text}=ignore"'
                place = _place(sheet, header, heading)
                log.error(problem("unread_grid_column", place, "columns", example))


def _like_readings(own: Floats, figures: Floats) -> bool:
    """Tell figures of the grid's own size that are not worked out from their row."""
    usable = ~np.isnan(own) & ~np.isnan(figures).all(axis=1)
    if not usable.any():
        return False
    own, figures = own[usable], figures[usable]
    typical = np.nanmedian(figures)
    if not typical / _SIMILAR_SIZE <= np.median(own) <= typical * _SIMILAR_SIZE:
        return False
    statistics = (np.nanmean, np.nanmedian, np.nanmin, np.nanmax)
    return not any(np.allclose(own, each(figures, axis=1), rtol=_ROUNDING) for each in statistics)


def _filled(column: Column, rows: Rows) -> Rows:
    """The codes of a column's cells, with blanks taking the one above."""
    return column.codes[rows][rows_above(column.blank()[rows])].astype(np.intp)


def _may_name_groups(sheet: Sheet, heading: Heading, rows: Rows) -> bool:
    """Names and whole numbers may name groups, but a figure worked out for each group may not."""
    label = heading.label
    if label.role not in (None, "ignore", "unit") or label.rank < 0 or label.coordinates:
        return False
    numbers = sheet.columns[heading.index].numbers(rows)
    numbers = numbers[~np.isnan(numbers)]
    counted = label.role != "ignore" and not (numbers % 1).any()
    return bool(heading.text) and (counted or not len(numbers))


def _with_block_column(
    sheet: Sheet, header: Header, rows: Rows, key_roles: tuple[str, ...], log: Log
) -> Header:
    """Where the same positions come round again, find the column that tells the rounds apart."""
    axes, keys = header.having(*AXES), header.having(*key_roles)
    others = [each for each in header.headings if _may_name_groups(sheet, each, rows)]
    if not (others and axes):
        return header
    positions = np.column_stack([_filled(sheet.columns[h.index], rows) for h in (*keys, *axes)])
    if len(np.unique(positions, axis=0)) == len(rows):
        return header
    for heading in others:
        codes = _filled(sheet.columns[heading.index], rows)
        runs = np.count_nonzero(changes(codes))
        long_runs = runs * (2 if header.grid_columns else _LEAST_ROWS_OF_A_BLOCK) <= len(rows)
        if not long_runs or len(np.unique(np.column_stack([positions, codes]), axis=0)) < len(rows):
            continue
        place = _place(sheet, header, heading)
        if heading.index > axes[0].index or header.having("block"):
            example = f'"{heading.text}=block" (or visit, repeat, ignore)'
            log.error(problem("groups_unclear", place, "columns", example))
            return header
        first = cell_text(sheet.columns[heading.index][int(rows[0])])
        example = f'"{heading.text}=ignore"'
        log.warn(problem("block_assumed", place, "columns", example, value=first))
        return header.relabelled({heading.index: Label("block", rank=WEAK)})
    return header
