"""Tell the readings under a header from the means, totals and notes among them."""

import re
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells import positions
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.labels import AXES, KEYS, MEASURED, WEAK, Label, parse_label
from evaluation.sheets.cells.numerals import BLANK, MISSING, NUMBER, TEXT, parse_numeral
from evaluation.sheets.cells.patterns import like_readings
from evaluation.sheets.cells.storage import Column, Mask, Rows, Sheet
from evaluation.sheets.cells.vocabulary import STATISTIC, SYMBOLS, is_summary
from evaluation.sheets.cells.words import Cell, cell_text, fold, is_code
from evaluation.sheets.layout.exported import EXPORT_KEY
from evaluation.sheets.layout.grids import ROW_LABELS
from evaluation.sheets.layout.header_rows import Header, Heading
from evaluation.sheets.regions.panels import is_list_of_notes

_LONGEST_FOOTER = 4
_LONGEST_PANEL, _PANELS_SOUGHT = 40, 200
_LEAST_WIDE = 4  # under rows of so many figures, a row with one is no reading
_MEAN_ROUNDING = 0.003  # how far a typed mean or sum may be from the exact one, as a share


@dataclass(frozen=True)
class Body:
    """The rows of a table, by what they are. `skipped` are notes that hold figures."""

    readings: Rows
    notes: Rows
    skipped: Rows


def classify_rows(sheet: Sheet, header: Header, span: range, end: int) -> Body:
    """Classify the rows from a header down to `end`, looking at the columns in `span`."""
    part = slice(header.row + 1, end)
    rows = np.arange(header.row + 1, end)
    rows = rows[_any([sheet.columns[index].kinds[part] != BLANK for index in span], len(rows))]
    if header.exported and _all_have_an_export_key(sheet, header, rows):
        return Body(rows, rows[:0], rows[:0])
    amounts = [sheet.columns[index].kinds[rows] for index in header.reading_columns()]
    measured, missing, text = (_any_of_kind(amounts, k, len(rows)) for k in (NUMBER, MISSING, TEXT))
    axes = _label_columns(sheet, header.having(*AXES), part, rows)
    keys = _label_columns(sheet, header.having(*KEYS), part, rows)
    placed, fully_placed, summary = _positions_and_summaries(axes, keys, len(rows))

    labelled = _any([column.kinds > MISSING for column in keys], len(rows))
    # A row of dashes that runs through the label columns too is a ruled line, not a reading.
    ruled = _any_of_kind([column.kinds for column in (*axes, *keys)], MISSING, len(rows))
    missing &= labelled | placed | ~ruled
    if axes:
        listed, unplaced = placed & _like_its_neighbours(axes, measured), ~placed
    else:
        listed = _any([~column.blank() & _in_runs(column, 2) for column in keys], len(rows))
        unplaced = ~labelled | ~listed
    mistyped = text & _among_readings(measured, placed | labelled, len(span) == 1)
    reading = (measured | missing | mistyped | listed) & ~summary
    if len(span) == 1:
        reading &= ~sheet.columns[span[0]].take(rows).test_text(_is_footnote)
    else:
        doubtful = ~fully_placed & ~summary & (unplaced | ~measured)
        reading[doubtful] &= ~_remark_rows(sheet, header, span, rows[doubtful], bool(axes))
    unknown = [h for h in header.headings[:1] if h.label == Label() and not axes]
    unnamed = _label_columns(sheet, header.having(ROW_LABELS) or unknown, part, rows)
    reading |= _misnamed_rows(sheet, header, rows, [*axes, *unnamed], reading)
    sure = _any(list(map(_positions, unnamed)), len(rows)) if unnamed else fully_placed
    reading &= ~_rows_of_panels(sheet, span, rows, sure & measured, bool(axes or unnamed))
    reading &= measured | ~_section_titles(sheet, header, span, rows, measured, end)
    if not (axes or keys) and (footer := _unlabelled_footer(sheet, header, rows[reading])):
        reading[np.flatnonzero(reading)[-footer:]] = False
    return Body(rows[reading], rows[~reading], rows[~reading & (measured | summary)])


def _misnamed_rows(
    sheet: Sheet, header: Header, rows: Rows, labels: list[Column], reading: Mask
) -> Mask:
    """Which rows of a grid hold readings, though a word in "By the valve" suggests a note."""
    found, columns = np.zeros(len(rows), np.bool_), header.reading_columns()
    if len(labels) != 1 or len(columns) < 2 or len(rows) > _LONGEST_PANEL:
        return found
    figures = np.column_stack([sheet.columns[index].numbers(rows) for index in columns])
    once = np.bincount(labels[0].codes)[labels[0].codes] == 1
    # Figures that are all the same are a setting, such as the catch's time.
    named = labels[0].test_text(_may_name_a_place) & once & (np.ptp(figures, axis=1) > 0)
    for at in np.flatnonzero(named & ~reading).tolist():
        others = (reading | named) & (np.arange(len(rows)) != at)
        found[at] = like_readings(figures[at], figures[others].T)
    return found


def _may_name_a_place(cell: Cell) -> bool:
    text = fold(cell_text(cell))
    if not re.fullmatch("[a-z]+( [a-z]+)+", text) or is_summary(cell, strictly=True):
        return False
    first, *_, last = text.split()
    measures = any(parse_label(word).role in (*MEASURED, "temperature") for word in (first, last))
    return not measures and STATISTIC.isdisjoint(text.split())


def _rows_of_panels(sheet: Sheet, span: range, rows: Rows, sure: Mask, has_axes: bool) -> Mask:
    """Which rows are in a list of labels and values that an empty row sets apart from the table."""
    found = np.zeros(len(rows), np.bool_)
    starts = np.flatnonzero(np.diff(rows) > 1) + 1
    parts = zip(starts.tolist(), [*starts[1:].tolist(), len(rows)], strict=False)
    for start, stop in list(parts)[-_PANELS_SOUGHT:]:
        if stop - start <= _LONGEST_PANEL and len(span) > 1:
            unplaced = has_axes and bool(sure.any()) and not sure[start:stop].any()
            figures = sheet.number_counts[rows[start:stop]].max()
            narrow = figures <= 1 and sheet.number_counts[rows[0]] >= _LEAST_WIDE
            found[start:stop] = is_list_of_notes(sheet, rows[start:stop], span, unplaced or narrow)
    return found


def _section_titles(
    sheet: Sheet, header: Header, span: range, rows: Rows, measured: Mask, end: int
) -> Mask:
    """Which rows hold only a title: "Lateral 2" among emitters, or the next table's "Last"."""
    found = np.zeros(len(rows), np.bool_)
    empty = np.flatnonzero(~measured)
    if not len(empty):
        return found
    own = set(span) - {each.index for each in header.having("notes")}
    alone = np.sum([~sheet.columns[index].blank()[rows[empty]] for index in own], axis=0) == 1
    for heading in header.headings if alone.any() else ():
        column = sheet.columns[heading.index]
        usual = {
            None,
            "emitter",
            heading.label.role,
            _axis_in(column[int(rows[measured.argmax()])]),
        }
        cells = column.take(rows[empty[alone]])
        if column.take(rows[measured]).test_text(_is_date).any():
            usual.add("date")
        other = np.array([_axis_in(cell) not in usual for cell in cells.values], np.bool_)
        found[empty[alone]] |= other[cells.codes]
    for heading in header.having("lateral") if header.having("emitter") else ():
        # A lateral written on a row of its own fills down, unless the next row has its own.
        given = ~sheet.columns[heading.index].blank()[rows]
        found[empty[alone]] |= (given & np.append(given[1:], False))[empty[alone]]
    set_apart = len(rows) > 1 and rows[-1] > rows[-2] + 1 and end < sheet.height
    found[-1] |= set_apart and not measured[-1] and alone[-1]
    return found


def _is_date(cell: Cell) -> bool:
    return parse_numeral(cell).kind == TEXT and parse_date(cell).valid


def _axis_in(cell: Cell) -> str | None:
    if _is_date(cell):
        return "date"
    if positions.is_lettered_r(cell):
        return "r"  # a row, a ramal or a repeat, and so unlike "Rep 1"
    coordinates = parse_label(cell).coordinates if isinstance(cell, str) else ()
    return coordinates[0][0] if len(coordinates) == 1 else None


def _all_have_an_export_key(sheet: Sheet, header: Header, rows: Rows) -> bool:
    key = next(each.index for each in header.headings if each.text == EXPORT_KEY)
    return not sheet.columns[key].blank()[rows].any()


def _positions_and_summaries(axes: list[Column], keys: list[Column], count: int) -> list[Mask]:
    """Return which rows give some position, which give all of it, and which are statistics."""
    valid = [_positions(column) for column in axes]
    placed = _any(valid, count)
    fully_placed = ~_any([~each for each in valid], count) & bool(axes)
    summary = np.zeros(count, np.bool_)
    for column, is_position in zip(axes, valid, strict=True):
        summary |= ~is_position & column.test_text(_labels_a_statistic)
    for column in keys:
        if (loosely := column.test_text(is_summary)).any():
            strictly = column.test_text(partial(is_summary, strictly=True))
            summary |= strictly & (~_in_runs(column, 3) | (bool(axes) & ~fully_placed))
            summary |= loosely & bool(axes) & ~placed
    return [placed, fully_placed, summary]


def _any_of_kind(kinds: list[NDArray[np.int8]], kind: int, count: int) -> Mask:
    return _any([each == kind for each in kinds], count)


def _any(masks: list[Mask], count: int) -> Mask:
    return reduce(np.logical_or, masks, np.zeros(count, np.bool_))


def _label_columns(sheet: Sheet, found: list[Heading], part: slice, rows: Rows) -> list[Column]:
    """Return the cells under some headings, without empty columns or needless weak ones."""
    sure = [each for each in found if each.label.rank < WEAK]
    columns = [sheet.columns[each.index] for each in sure or found]
    return [column.take(rows) for column in columns if (column.kinds[part] != BLANK).any()]


def _positions(column: Column) -> Mask:
    """Which rows hold a position. "Media" is one only between the first and the last."""
    numerals = column.numerals
    plain = (numerals.value >= 0) & (numerals.value < positions.NUMBER_LIMIT) & (numerals.unit == 0)
    # "1ª" and "40 A" are text; "2 L" is a number with a unit, and no place.
    valid: Mask = plain[column.codes] | column.test_text(positions.position_in)
    if column.test_text(lambda cell: not positions.position_in(cell) and is_summary(cell)).any():
        given = np.flatnonzero(~column.blank())
        starts = np.diff(column.codes[given], prepend=-1) != 0
        line = positions.positions_along([column[row] for row in given[starts].tolist()])
        valid[given] = np.array([each is not None for each in line])[np.cumsum(starts) - 1]
    return _with_letter_positions(column, valid)


def _labels_a_statistic(cell: Cell) -> bool:
    return is_summary(cell) or fold(cell_text(cell)) in SYMBOLS


def _with_letter_positions(column: Column, valid: Mask) -> Mask:
    """S and N are positions among other letters, but statistics below numbered positions."""
    letter = column.test_text(positions.letter_number)
    if np.count_nonzero(letter) <= np.count_nonzero(valid & ~letter):
        return valid & ~column.test_text(lambda cell: fold(cell_text(cell)) in SYMBOLS)
    present = {fold(cell_text(cell)) for cell in column.values}
    # N is a position if M or S (south) is one too. Below A to D alone, it is the count.
    return valid | letter if present & {"m", "s"} else valid


def _unlabelled_footer(sheet: Sheet, header: Header, rows: Rows) -> int:
    """Count the last rows of a bare column if they stand apart and open with its mean or sum."""
    gaps = np.flatnonzero(np.diff(rows) > 1)
    columns = header.reading_columns()
    if len(gaps) != 1 or len(columns) != 1:
        return 0
    column, count = sheet.columns[columns[0]], int(gaps[0]) + 1
    values = column.numbers(rows)
    above = values[:count][~np.isnan(values[:count])]
    if len(above) < 2 * _LONGEST_FOOTER or len(rows) - count > _LONGEST_FOOTER:
        return 0
    worked_out = np.isclose(values[count], [above.mean(), above.sum()], rtol=_MEAN_ROUNDING).any()
    return len(rows) - count if worked_out and np.ptp(above) > 0 else 0


def _in_runs(column: Column, length: int) -> Mask:
    """Which rows are in a run of at least `length` equal cells."""
    run = np.cumsum(np.diff(column.codes, prepend=-1) != 0)
    long_enough: Mask = np.bincount(run)[run] >= length
    return long_enough


def _among_readings(measured: Mask, labelled: Mask, alone: bool) -> Mask:
    """Return the rows in which text in place of an amount is a mistake and not a footnote."""
    last = np.flatnonzero(measured)[-1] if measured.any() else len(measured)
    return labelled | (np.arange(len(measured)) <= last) | alone


def _like_its_neighbours(axes: list[Column], measured: Mask) -> Mask:
    """A row with no amount is a reading if it gives as much of its position as others do."""
    given = sum((~column.blank()).astype(np.int8) for column in axes)
    least = np.min(given, where=measured, initial=len(axes))
    return np.greater_equal(given, max(1, least))


def _is_footnote(cell: Cell) -> bool:
    return isinstance(cell, str) and (is_summary(cell) or ": " in cell or cell.count(" ") > 2)


def _remark_rows(sheet: Sheet, header: Header, span: range, rows: Rows, has_axes: bool) -> Mask:
    """Which of some rows with no full position start with a label such as "Time (s)"."""
    roles = {each.index: each.label.role for each in header.headings}
    found, named = np.zeros(len(rows), np.bool_), np.zeros(len(rows), np.bool_)
    last = max(header.reading_columns(), default=span[-1]) if len(rows) else -1
    for index in range(span[0], last + 1):
        role = roles.get(index)
        if role not in ("notes", "measured_by", "method", "direction"):
            column = sheet.columns[index].take(rows)
            found |= column.test_text(partial(_is_label, role=role, has_axes=has_axes))
            if role == "block" and not has_axes:
                # With no positions to go by, a block's name makes the row a reading.
                named |= (column.kinds == TEXT) & ~column.test_text(_ends_in_colon)
    return found & ~named


def _ends_in_colon(cell: Cell) -> bool:
    return str(cell).rstrip().endswith(":")


def _is_label(cell: Cell, role: str | None, has_axes: bool) -> bool:
    if _ends_in_colon(cell) or (role == "block" and not has_axes):
        return _ends_in_colon(cell)
    if positions.position_in(cell) or (role == "block" and parse_label(cell).role == "block"):
        return False
    names_a_role = has_axes and parse_label(cell).role not in (None, "amount")
    names_a_role = names_a_role and not is_code(cell_text(cell))
    return names_a_role or is_summary(cell, strictly=role not in AXES)
