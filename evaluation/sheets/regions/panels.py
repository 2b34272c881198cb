"""Tell the panels of notes and results beside a table from the table's own columns."""

import numpy as np

from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.labels import AXES, KEYS, WEAK, parse_label
from evaluation.sheets.cells.numerals import BLANK, NUMBER, TEXT
from evaluation.sheets.cells.patterns import LEAST_EVALUATION
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.storage import Area, Mask, Rows, Sheet
from evaluation.sheets.cells.vocabulary import is_summary
from evaluation.sheets.cells.words import Cell, is_code

_ROWS_SEARCHED = 2_000
_ROWS_JUDGED = 60
_WIDEST_JOINED = 3  # a label, its value and a unit


def find_panels(sheet: Sheet) -> list[Area]:
    """Return the runs of columns that stand beside the readings and are not part of their rows."""
    kinds = np.column_stack([column.kinds[:_ROWS_SEARCHED] for column in sheet.columns])
    filled = kinds != BLANK
    groups = _column_groups(filled)
    strips = {
        g: _Strip(sheet, g, np.flatnonzero(filled[:, g.start : g.stop].any(1))) for g in groups
    }
    numbered = {g: np.flatnonzero((kinds[:, g.start : g.stop] == NUMBER).any(1)) for g in groups}
    # Beside a table of a row or two, a list of results is the longer, and still a panel.
    lists = [g for g in groups if strips[g].is_short_list()]
    tables = [g for g in groups if g not in lists and len(numbered[g])]
    main = max(tables or groups, key=lambda g: (len(numbered[g]), len(g)))
    figures = numbered[main]
    if len(figures) < 2:
        return [Area(range(sheet.height), columns) for columns in lists if tables]
    beside = filled[:, main.start : main.stop].sum(axis=1)
    full = np.flatnonzero(2 * beside > beside[figures].max())
    panels = [g for g in groups if strips[g].is_panel(figures, full, longest=g == main)]
    panels += [g for g in lists if tables and g not in panels]
    if len(panels) == len(groups):
        return []
    if main not in panels:
        panels += _joined_panels(sheet, main, filled, figures)
    return [Area(range(sheet.height), columns) for columns in panels]


def _joined_panels(sheet: Sheet, table: range, filled: Mask, figures: Rows) -> list[range]:
    """With no empty column between, only a list of labels and their values gives a panel away."""

    def strip(span: range) -> _Strip:
        return _Strip(sheet, span, np.flatnonzero(filled[:, span.start : span.stop].any(axis=1)))

    widths = [width for width in range(2, _WIDEST_JOINED + 1) if len(table) - width > 1]
    right = [(table[-width:], strip(table[-width:])) for width in widths]
    found = [span for span, own in right if own.lists_figures(figures) or own.lists_facts(figures)]
    if not found and len(table) > 2 and strip(table[-1:]).is_huddled(figures):
        found = [table[-1:]]
    # The labels of a table on its side stand at the left too, but beside every row of figures.
    left = strip(table[:2])
    beside_all = np.isin(figures, left.rows).all()
    return found[:1] + [table[:2]] * bool(widths and not beside_all and left.lists_facts(figures))


def is_list_of_notes(sheet: Sheet, rows: Rows, span: range, unplaced: bool) -> bool:
    """Tell whether some rows each start with other words, as "Wind, 3" does under "Crop, Almond".

    Unless they are `unplaced`, lacking the positions that readings have, a word must be known.
    """
    lines = _Strip(sheet, span, rows).lines
    if len(lines) == 2 and len(lines[0]) > 1 and all(_is_label(*each) for each in lines[0]):
        return True  # results side by side, each above its figure
    firsts = [line[0] for line in lines]
    worded = all(_is_wording(*each) for each in firsts) and len(set(firsts)) == len(firsts)
    return worded and (unplaced or any(_is_label(*each) for each in firsts))


def _column_groups(filled: Mask) -> list[range]:
    """Split at each column that is empty wherever a row goes on to both sides of it."""
    left = np.cumsum(filled, axis=1) - filled > 0
    right = np.cumsum(filled[:, ::-1], axis=1)[:, ::-1] - filled > 0
    spanned: Mask = np.logical_and(left, right)
    gaps = ~filled.any(axis=0) | (spanned.any(axis=0) & ~(spanned & filled).any(axis=0))
    edges = np.flatnonzero(np.diff(np.concatenate([[True], gaps, [True]]))).tolist()
    return list(map(range, edges[::2], edges[1::2])) or [range(filled.shape[1])]


class _Strip:
    """The filled rows of some adjacent columns, each row by its first two cells."""

    def __init__(self, sheet: Sheet, span: range, rows: Rows) -> None:
        self.rows = rows
        columns = sheet.columns[span.start : span.stop]
        self.lines: list[list[tuple[int, Cell]]] = [
            [(int(each.kinds[row]), each[row]) for each in columns if each.kinds[row] != BLANK]
            for row in rows[:_ROWS_JUDGED].tolist()
        ]
        self.first = [columns[0][row] for row in rows[:_ROWS_JUDGED].tolist()]

    def is_panel(self, figures: Rows, full: Rows, longest: bool) -> bool:
        """`figures` are the rows with numbers in the longest table, and `full` add its headers."""
        if self._repeats_itself():
            return False
        numbered = [line for line in self.lines if any(kind == NUMBER for kind, _ in line)]
        records = [line for line in numbered if not _is_wording(*line[0])]
        labels = sum(_is_label(*line[0]) for line in self.lines[1:])
        if longest:
            return not records and 2 * labels >= len(self.lines) > 1
        if not self.lines or self._has_header_of_readings(len(records)) or self._has_own_names():
            return False
        if parse_label(self.lines[0][0][1]).role == "notes" and self.rows[0] == full[0]:
            return len(self.lines[0]) > 1 and labels > 0
        listed = 3 * labels >= len(self.lines) or self.is_huddled(figures)
        return listed or not self._may_be_columns(figures, full)

    def is_short_list(self) -> bool:
        """Tell a few different words, most with a figure beside them and no header above."""
        lines = self.lines
        worded = all(len(line) <= 2 and _is_wording(*line[0]) for line in lines)
        stated = sum(line[-1][0] == NUMBER for line in lines)
        headed = any(parse_label(line[1][1]).role for line in lines if len(line) > 1)
        distinct = len({line[0] for line in lines}) == len(lines) < LEAST_EVALUATION
        return worded and distinct and (stated > 1 or self._names_several()) and not headed

    def _repeats_itself(self) -> bool:
        """A panel names each thing once, where a column of blocks or remarks says it again."""
        firsts = [line[0] for line in self.lines]
        header = self.lines[0] if self.lines else []
        return all(kind == TEXT for kind, _ in header) and 0 < 3 * len(set(firsts)) <= len(firsts)

    def _has_own_names(self) -> bool:
        """Tell a table of readings whose rows have names of the farm's own, such as I, II, III."""
        for at, line in enumerate(self.lines):
            corner = parse_label(line[0][1]).role
            if len(line) > 1 and corner in (*AXES, "block") and line[1][0] == TEXT:
                rows = [each for each in self.lines[at + 1 :] if len(each) == len(line)]
                if sum(each[-1][0] == NUMBER and not _is_label(*each[0]) for each in rows) > 2:
                    return True
        return False

    def _has_header_of_readings(self, records: int) -> bool:
        named = [parse_label(cell) for line in self.lines for kind, cell in line if kind == TEXT]
        measured = any(each.is_amount and each.rank <= WEAK for each in named)
        wide = sum(sum(kind == NUMBER for kind, _ in line) > 2 for line in self.lines) > 1
        return records > 1 and (measured or wide or 2 * records > _ROWS_JUDGED)

    def _may_be_columns(self, figures: Rows, full: Rows) -> bool:
        """Columns have a header above the figures, and go on with them or stop at the first."""
        under = self.rows[self.rows >= figures[0]]
        if 2 * len(np.intersect1d(self.rows, figures)) > len(figures) and under[-1] >= figures[-2]:
            return True
        top = self.lines[0]
        if self.rows[0] != full[0] or any(k != TEXT or parse_date(c).valid for k, c in top):
            return False
        known = all(parse_label(cell).role for _, cell in top)
        stops_short = len(under) > 1 and under[-1] - under[0] == len(under) - 1
        results = len(under) <= 1 and all(is_summary(cell) for _, cell in top)
        return not (stops_short or results) and (known or len(under) > 0)

    def lists_figures(self, figures: Rows) -> bool:
        """Tell whether this is a short list of different labels, some of them with a figure."""
        lines = [line for line in self.lines if len(line) > 1]
        stated = sum(_is_label(*line[0]) and line[1][0] == NUMBER for line in lines)
        worded = all(isinstance(cell, str) and not position_in(cell) for cell in self.first)
        distinct = len(set(self.first)) == len(self.first)
        return stated > 0 and worded and distinct and len(self.rows) < len(figures)

    def lists_facts(self, figures: Rows) -> bool:
        """Tell pairs such as "Farm, Oak Hill" and "Crop, Almond" from columns under a header."""
        pairs = [line for line in self.lines if len(line) > 1]
        worded = all(_is_wording(*line[0]) for line in self.lines) and "" not in self.first
        if not pairs or not worded or len(set(self.first)) < len(self.first):
            return False
        headed = _is_label(*pairs[0][1]) or parse_label(pairs[0][0][1]).role == "notes"
        return not headed and (self._names_several() or self.is_huddled(figures))

    def _names_several(self) -> bool:
        """Tell whether most values have a known label, and not all of one kind."""
        labels = [line[0] for line in self.lines if len(line) > 1]
        roles = [parse_label(cell).role for kind, cell in labels if _is_label(kind, cell)]
        kinds = len(set(roles) - {"ignore"}) + roles.count("ignore")  # crop, wind and area differ
        return kinds > 1 and 2 * len(roles) >= len(labels)

    def is_huddled(self, figures: Rows) -> bool:
        """Blocks or dates that fill down are spread over the table, and not all at its top."""
        if len(self.rows) < 3 or len(set(self.first)) < len(self.first) or "" in self.first:
            return False
        top = self.first[0]
        names_a_key = parse_label(top).role in KEYS or ": " in str(top)
        adjacent = (np.diff(self.rows[1:]) == 1).any()
        return bool(names_a_key and adjacent and self.rows[-1] < figures[len(figures) // 2])


def _is_wording(kind: int, cell: Cell) -> bool:
    return kind == TEXT and not position_in(cell) and not parse_date(cell).valid


def _is_label(kind: int, cell: Cell) -> bool:
    """Tell text that names a value, such as "Date" or "CU (%)", from a value such as "North"."""
    if not (isinstance(cell, str) and _is_wording(kind, cell)) or is_code(cell):
        return False
    label = parse_label(cell)
    if label.role == "block":
        return len(cell.split()) == 1 or ":" in cell
    if label.role == "ignore" and is_summary(cell):
        return is_summary(cell, strictly=True) or "(" in cell or cell.endswith(":")
    return ":" in cell or label.role is not None
