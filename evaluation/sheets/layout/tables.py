"""Find the tables of a sheet and what each of their columns holds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.filling import rows_above
from evaluation.sheets.cells.form_headers import is_form
from evaluation.sheets.cells.labels import (
    AMOUNTS,
    AXES,
    CHOSEN,
    KEYS,
    ROLES,
    WEAK,
    Coordinate,
    Label,
)
from evaluation.sheets.cells.numerals import BLANK, NUMBER
from evaluation.sheets.cells.patterns import LEAST_EVALUATION, is_index
from evaluation.sheets.cells.storage import Area, Column, Rows, Sheet
from evaluation.sheets.cells.units import role_of_unit
from evaluation.sheets.cells.words import cell_text
from evaluation.sheets.layout.competing_columns import choose_columns
from evaluation.sheets.layout.facts import (
    BY_TITLE,
    QUANTITY,
    TITLE,
    TOLD_APART_BY,
    Fact,
    Facts,
    read_facts,
)
from evaluation.sheets.layout.grid_axes import assign_axes
from evaluation.sheets.layout.grids import with_row_labels
from evaluation.sheets.layout.header_rows import Header, Heading
from evaluation.sheets.layout.headers import TITLE_ROWS, find_headers, split_panels
from evaluation.sheets.layout.rows import Body, classify_rows
from evaluation.sheets.layout.sources import Source, Sources, Table
from evaluation.sheets.layout.unknown_columns import ask_for_readings, check_unknown_columns
from evaluation.sheets.problems import ColumnReport, Log, Place, problem, shorten
from evaluation.sheets.regions.selection import Region

_MOST_NUMBERED_TITLES = 10
_ROWS_SAMPLED, _SAMPLES_SHOWN, _ROWS_LISTED = 1_000, 3, 8


def find_tables(region: Region, choices: Choices, log: Log) -> list[Table]:
    """Return a region's tables, each with the facts stated above and beside it."""
    sheet = region.cells
    tables: list[Table] = []
    headers = find_headers(sheet, choices)
    ends = [each.top for each in headers[1:]] + [sheet.height]
    start, everywhere = 0, _noted_facts(region, range(region.whole.height))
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
                _note_unplaced(sheet, panel, np.arange(header.row + 1, end), log)
                continue
            start = max(start, int(body.readings[-1]) + 1)
            facts = (everywhere if not tables else {}) | _noted_facts(
                region, range(above.start, start)
            )
            facts |= read_facts(sheet, above, span)
            if header is headers[-1]:
                facts = _footer_facts(sheet, body, span) | facts
            panel = assign_axes(sheet, panel, body.readings, choices, log)
            check_unknown_columns(sheet, panel, span, body.readings, log)
            _report_rest(sheet, panel, body, span, log)
            tables += _sections(sheet, panel, body, span, facts)
        if len(panels) == 1 and not tables:
            start = 0
    if tables and tables[0].rows[0] > TITLE_ROWS:
        _report_unread_top(sheet, headers[0], log)
    return tables


def _noted_facts(region: Region, rows: range) -> Facts:
    """Return what the notes around the tables state within some rows."""
    facts: Facts = {}
    for area in region.notes:
        within = range(max(rows.start, area.rows.start), min(rows.stop, area.rows.stop))
        beside = len(area.rows) == region.whole.height
        within = within[:TITLE_ROWS] if beside else within[-TITLE_ROWS:]
        found = read_facts(region.whole, within, area.columns)
        # A panel lists results, such as each lateral's mean, that are not the table's title.
        facts |= {
            r: f for r, f in found.items() if not beside or (r != TITLE and f.rank != BY_TITLE)
        }
    return facts


def _note_unplaced(sheet: Sheet, header: Header, rows: Rows, log: Log) -> None:
    log.unplaced += _describe(sheet, header, rows).values()
    if sheet.number_counts[rows].any():
        log.no_readings = log.no_readings or ask_for_readings(sheet, header, rows)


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
    """Split a table where a row such as "Valve 2" or "After" stands between its readings."""
    roles = {each.label.role for each in header.headings}
    notes = np.setdiff1d(body.notes, body.skipped)
    cuts: dict[int, Facts] = {0: facts}
    titled = len(notes) and notes[0] < body.readings[0]
    for row in notes[notes < body.readings[-1]].tolist():
        found = read_facts(sheet, [row], span)
        wanted = {*KEYS, *TOLD_APART_BY, "duration"} - roles
        # A title counts where every section has one. A lone remark is passed over.
        cut = int(np.searchsorted(body.readings, row))
        if (
            titled
            and TITLE in found
            and not _heads_its_column(sheet, header, found[TITLE], body.readings[cut])
        ):
            wanted.add(TITLE)
        if found := {role: fact for role, fact in found.items() if role in wanted}:
            cuts[cut] = cuts.get(cut, {}) | found
    tables = []
    indexes = [each.index for each in header.headings]
    rows_spanned = range(max(min(header.top, header.row), 0), int(body.readings[-1]) + 1)
    if not header.has_text:
        rows_spanned = range(int(body.readings[0]), rows_spanned.stop)
    for first, rows in zip(cuts, np.split(body.readings, list(cuts)[1:]), strict=True):
        table = _table(sheet, header, rows, notes, cuts[first])
        table.area = Area(rows_spanned, range(min(indexes), max(indexes) + 1))
        table.header_row, table.columns = header.row, _describe(sheet, header, rows)
        table.unknown = _unknown_sources(table, header, span, notes)
        if is_form(sheet.row(max(header.row, 0))):
            table.system = [each.key for each in header.headings if _is_system(each.label)]
        tables.append(table)
    return tables


def _heads_its_column(sheet: Sheet, header: Header, title: Fact, next_row: int) -> bool:
    """Tell a block or a lateral written on a row of its own, to be filled down, from a title."""
    fills = title.column in [each.index for each in header.having(*KEYS, "lateral")]
    return fills and bool(sheet.columns[title.column].kinds[next_row] == BLANK)


def _is_system(label: Label) -> bool:
    return label.rank == CHOSEN or (label.rank >= WEAK and label.role in ("date", "measured_by"))


def _unknown_sources(table: Table, header: Header, span: range, notes: Rows) -> list[Source]:
    """Return the unused columns that may name groups.

    Decimals, and numbers under a header such as "Nominal flow", rank as weak: they are more often
    worked out than a label, and count only where a few values cover many rows.
    """
    sheet, rows, known, found = table.sheet, table.rows, header.by_index, []
    used = {source.column for _, source in table.all_sources() if source.header_row == header.row}
    for heading in (known.get(index) or Heading(index, "", Label()) for index in span):
        label = heading.label
        if heading.index in used or label.rank < 0 or label.coordinates or label.role == "date":
            continue
        if header.exported or sheet.columns[heading.index].blank()[rows].all():
            continue
        cells = _cells(sheet, heading, rows, notes)
        numerals = cells.numerals
        numbers = numerals.value[(numerals.kind == NUMBER) & (numerals.unit == 0)]
        plain = not len(numbers) or (label.role is None and not (numbers % 1).any())
        # A title above an unknown header makes it look like one of the amounts.
        plain = plain or (label.is_amount and _counts(cells))
        if plain or len(numbers) * LEAST_EVALUATION <= len(rows):
            rank = 0 if plain else WEAK
            found.append(
                Source(sheet, cells, rows, heading.index, heading.text, None, rank, header.row)
            )
    return found


def _counts(cells: Column) -> bool:
    numbers = cells.numbers(slice(None))
    return is_index(numbers[rows_above(np.isnan(numbers))])


def _table(sheet: Sheet, header: Header, rows: Rows, notes: Rows, facts: Facts) -> Table:
    """Group the columns by the position that they stand for; those with none are shared."""
    groups: dict[tuple[Coordinate, ...], Sources] = {(): {}}
    for heading in sorted(header.headings, key=lambda each: each.label.rank):
        label = heading.label
        facts = facts | dict(_facts_in_heading(heading, header.row, sheet))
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
        for axis, value in coordinates if group else ():
            constant = Source.constant(sheet, value, len(rows))
            at = np.full(len(rows), header.row if (axis, value) == coordinates[-1] else header.top)
            column = _leftmost_column(group)
            group[axis or ""] = [replace(constant, rows=at, column=column)]
    shared = groups.pop(())
    slices = sorted(_reading_slices(shared, list(groups.values())), key=_leftmost_column)
    table = Table(sheet, rows, shared, slices or [{}], facts, header.exported)
    choose_columns(table)
    return table


def _facts_in_heading(heading: Heading, row: int, sheet: Sheet) -> Iterator[tuple[str, Fact]]:
    """Yield what a header such as "Volume in 36 s" states for all the readings."""
    label = heading.label
    if label.duration_s:
        yield "duration", Fact(label.duration_s, "s", row, heading.index, sheet=sheet)
    if label.fill_ml:
        yield "volume", Fact(label.fill_ml, "ml", row, heading.index, sheet=sheet)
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


def _describe(sheet: Sheet, header: Header, rows: Rows) -> dict[int, ColumnReport]:
    """Say what each column's header was taken for, with its first few values."""
    reports = {}
    for heading in header.headings:
        label, column = heading.label, sheet.columns[heading.index]
        letter = sheet.place(header.row, heading.index).column or ""
        given = rows[:_ROWS_SAMPLED][column.kinds[rows[:_ROWS_SAMPLED]] != BLANK]
        distinct = list(dict.fromkeys(column.codes[given].tolist()))[:_SAMPLES_SHOWN]
        samples = tuple(shorten(cell_text(column.values[code])) for code in distinct)
        role = label.role if label.role and label.role in ROLES else "ignore"
        reports[heading.index] = ColumnReport(
            heading.key, letter, heading.text, role, label.unit, samples
        )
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
            return sheet.place(int(body.readings[row]), index)

        # In a text file, such numbers mean that an unquoted comma has pushed a row's cells along.
        shifted = sheet.delimiter == "," and index == max(headed) + 1
        if shifted or (len(headed) == 1 and 2 * numeric.sum() > len(numeric)):
            log.errors_at(numeric, lambda row: problem("no_header_above", stray(row)))
        else:
            log.warn(problem("numbers_unread", stray(int(np.argmax(numeric)))))


def _list_rows(rows: Rows) -> str:
    listed = ", ".join(str(row + 1) for row in rows[:_ROWS_LISTED].tolist())
    return listed if len(rows) <= _ROWS_LISTED else f"{listed}… ({len(rows)})"
