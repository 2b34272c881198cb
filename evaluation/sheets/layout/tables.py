"""Find the tables of a sheet and what each of their columns holds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AMOUNTS, AXES, KEYS, ROLES, Coordinate
from evaluation.sheets.cells.numerals import BLANK, NUMBER
from evaluation.sheets.cells.storage import Column, Rows, Sheet
from evaluation.sheets.cells.units import role_of_unit
from evaluation.sheets.cells.words import cell_text
from evaluation.sheets.layout.competing_columns import choose_columns
from evaluation.sheets.layout.facts import QUANTITY, Fact, Facts, read_facts
from evaluation.sheets.layout.grids import assign_axes, with_row_labels
from evaluation.sheets.layout.headers import TITLE_ROWS, Header, Heading, find_headers, split_panels
from evaluation.sheets.layout.rows import Body, classify_rows
from evaluation.sheets.layout.sources import Source, Sources, Table
from evaluation.sheets.layout.unknown_columns import check_unknown_columns
from evaluation.sheets.problems import ColumnReport, Log, Place, column_letter, problem, shorten

_MOST_NUMBERED_TITLES = 10
_ROWS_SAMPLED, _SAMPLES_SHOWN, _ROWS_LISTED = 1_000, 3, 8


def find_tables(sheet: Sheet, choices: Choices, log: Log) -> list[Table]:
    """Return a sheet's tables, each with the facts stated above it."""
    tables: list[Table] = []
    headers = find_headers(sheet, choices)
    ends = [each.top for each in headers[1:]] + [sheet.height]
    start = 0
    for header, end in zip(headers, ends, strict=False):
        panels = split_panels(header)
        edges = [0, *map(_left_edge, panels[1:]), len(sheet.columns)]
        above = range(max(start, header.top - TITLE_ROWS), max(header.top, 0))
        start = header.row + 1
        for panel, left, right in zip(panels, edges, edges[1:], strict=False):
            span = range(left, right)
            panel = with_row_labels(sheet, panel, span, end, choices)
            body = classify_rows(sheet, panel, span, end)
            if not len(body.readings) or not panel.reading_columns():
                log.unplaced += _describe(sheet, panel, np.arange(header.row + 1, end), None)
                continue
            start = max(start, int(body.readings[-1]) + 1)
            facts = read_facts(sheet, above, span)
            if header is headers[-1]:
                facts = _footer_facts(sheet, body, span) | facts
            panel = assign_axes(sheet, panel, int(body.readings[0]), choices, log)
            panel = check_unknown_columns(sheet, panel, span, body.readings, choices.options, log)
            _report_rest(sheet, panel, body, span, log)
            tables += _sections(sheet, panel, body, span, facts)
        if len(panels) == 1 and not tables:
            start = 0
    if tables and tables[0].rows[0] > TITLE_ROWS:
        _report_unread_top(sheet, headers[0], log)
    return tables


def _left_edge(panel: Header) -> int:
    first = panel.headings[0]
    return first.index - 1 if first.label.coordinates else first.index


def _report_unread_top(sheet: Sheet, header: Header, log: Log) -> None:
    rows = np.flatnonzero(sheet.number_counts[: max(header.top, 0)])
    if len(rows) > _MOST_NUMBERED_TITLES:
        log.warn(problem("rows_above", Place(sheet.name), rows=_list_rows(rows)))


def _footer_facts(sheet: Sheet, body: Body, span: range) -> Facts:
    below = body.notes[body.notes > body.readings[-1]][:TITLE_ROWS]
    facts = read_facts(sheet, below.tolist(), span)
    return {role: fact for role, fact in facts.items() if role in ("duration", "tare", QUANTITY)}


def _sections(sheet: Sheet, header: Header, body: Body, span: range, facts: Facts) -> list[Table]:
    """Split a table where a row such as "Valve 2" stands between its readings."""
    roles = {each.label.role for each in header.headings}
    notes = np.setdiff1d(body.notes, body.skipped)
    cuts: dict[int, Facts] = {0: facts}
    if not roles.issuperset(("block", "date")):
        for row in notes[notes < body.readings[-1]].tolist():
            found = read_facts(sheet, [row], span)
            found = {role: fact for role, fact in found.items() if role in (*KEYS, "duration")}
            if found := {role: fact for role, fact in found.items() if role not in roles}:
                cut = int(np.searchsorted(body.readings, row))
                cuts[cut] = cuts.get(cut, {}) | found
    tables = []
    for first, rows in zip(cuts, np.split(body.readings, list(cuts)[1:]), strict=True):
        table = _table(sheet, header, rows, notes, cuts[first])
        table.columns = _describe(sheet, header, rows, table)
        tables.append(table)
    return tables


def _table(sheet: Sheet, header: Header, rows: Rows, notes: Rows, facts: Facts) -> Table:
    """Group the columns by the position that they stand for; those with none are shared."""
    groups: dict[tuple[Coordinate, ...], Sources] = {(): {}}
    for heading in sorted(header.headings, key=lambda each: each.label.rank):
        label = heading.label
        facts = facts | dict(_facts_in_heading(heading, header.row))
        role = label.role or ("amount" if label.coordinates else "ignore")
        if role == "ignore":
            continue
        cells = _cells(sheet, heading, rows, notes)
        if cells.blank().all() and not heading.holds_readings:
            continue
        source = Source(
            sheet, cells, rows, heading.index, heading.text, label.unit, label.rank, header.row
        )
        group = groups.setdefault(label.coordinates, {})
        group.setdefault(role, []).append(source)
        if label.duration_s and "duration" not in group and label.coordinates:
            group["duration"] = [Source.of_fact(sheet, facts["duration"], len(rows))]
    for coordinates, group in groups.items():
        for axis, value in coordinates:
            constant = Source.constant(sheet, value, len(rows))
            group[axis or ""] = [replace(constant, rows=np.full(len(rows), header.row))]
    shared = groups.pop(())
    slices = sorted(_reading_slices(shared, list(groups.values())), key=_leftmost_column)
    table = Table(sheet, rows, shared, slices or [{}], facts, header.exported)
    choose_columns(table)
    return table


def _facts_in_heading(heading: Heading, row: int) -> Iterator[tuple[str, Fact]]:
    """Yield what a header such as "Volume in 36 s" states for all the readings."""
    label = heading.label
    if label.duration_s:
        yield "duration", Fact(label.duration_s, "s", row, heading.index)
    if label.fill_ml:
        yield "volume", Fact(label.fill_ml, "ml", row, heading.index)
    if label.role in AXES and (quantity := role_of_unit(label.unit)):
        yield QUANTITY, Fact(quantity, label.unit, row, heading.index)


def _reading_slices(shared: Sources, groups: list[Sources]) -> list[Sources]:
    """Return the groups that hold readings, and drop from `shared` what is worked out from them."""
    if measured := [group for group in groups if group.keys() & AMOUNTS]:
        # Beside a grid, a single column of volumes or flows is a mean or a total.
        for role in AMOUNTS:
            shared.pop(role, None)
        return measured
    timed = [group for group in groups if "duration" in group]
    if len(timed) > 1 and "volume" in shared:
        shared.pop("flow", None)
        return timed
    return [] if shared.keys() & AMOUNTS else timed


def _leftmost_column(group: Sources) -> int:
    return min(each.column for found in group.values() for each in found if each.column is not None)


def _cells(sheet: Sheet, heading: Heading, rows: Rows, notes: Rows) -> Column:
    """Return a column's cells, with merged cells and labels on rows of their own filled in."""
    column = sheet.columns[heading.index]
    origin = rows.copy()
    if not heading.holds_readings:
        for top, left, bottom, _ in sheet.merges:
            if left == heading.index and top >= rows[0] - 1:
                first, stop = np.searchsorted(rows, (top, bottom + 1))
                origin[first:stop] = top
    if heading.label.role in (*KEYS, "lateral") and len(notes):
        labels = notes[(column.kinds[notes] != BLANK) & (notes < rows[-1])]
        following = np.searchsorted(rows, labels)
        empty = column.kinds[origin[following]] == BLANK
        origin[following[empty]] = labels[empty]
    return column.take(origin)


def _describe(sheet: Sheet, header: Header, rows: Rows, table: Table | None) -> list[ColumnReport]:
    """Say what each column was taken for, with its first few values."""
    sources = table.all_sources() if table else []
    used = {source.column: role for role, source in sources if source.header_row is not None}
    reports = []
    for heading in header.headings:
        label, letter = heading.label, column_letter(heading.index)
        column = sheet.columns[heading.index]
        given = rows[:_ROWS_SAMPLED][column.kinds[rows[:_ROWS_SAMPLED]] != BLANK]
        distinct = list(dict.fromkeys(column.codes[given].tolist()))[:_SAMPLES_SHOWN]
        samples = tuple(shorten(cell_text(column.values[code])) for code in distinct)
        role = used.get(heading.index) if table else label.role
        role = role if role in ROLES else "ignore"
        key = heading.text or letter
        reports.append(ColumnReport(key, letter, heading.text, role, label.unit, samples))
    return reports


def _report_rest(sheet: Sheet, header: Header, body: Body, span: range, log: Log) -> None:
    """Say which rows were left out, and which numbers stand under no header."""
    if len(body.skipped):
        log.warn(problem("rows_skipped", Place(sheet.name), rows=_list_rows(body.skipped)))
    headed = {each.index for each in header.headings}
    for index in span:
        numeric = sheet.columns[index].kinds[body.readings] == NUMBER
        if index in headed or index < min(headed) or not numeric.any():
            continue

        def stray(row: int, index: int = index) -> Place:
            return Place(sheet.name, int(body.readings[row]) + 1, column_letter(index))

        # In a text file, such numbers mean that an unquoted comma has pushed a row's cells along.
        shifted = sheet.delimiter == "," and index == max(headed) + 1
        if shifted or (len(headed) == 1 and 2 * numeric.sum() > len(numeric)):
            log.errors_at(numeric, lambda row: problem("no_header_above", stray(row)))
        else:
            log.warn(problem("numbers_unread", stray(int(np.argmax(numeric)))))


def _list_rows(rows: Rows) -> str:
    listed = ", ".join(str(row + 1) for row in rows[:_ROWS_LISTED].tolist())
    return listed if len(rows) <= _ROWS_LISTED else f"{listed}… ({len(rows)})"
