"""The part of each sheet that holds tables, and the notes around it."""

import re
from dataclasses import dataclass, replace

import numpy as np

from evaluation.sheets import limits
from evaluation.sheets.cells.form_headers import is_form
from evaluation.sheets.cells.patterns import LEAST_EVALUATION
from evaluation.sheets.cells.storage import Area, Sheet
from evaluation.sheets.cells.words import fold
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Place, problem, refusal
from evaluation.sheets.regions.panels import find_panels
from evaluation.sheets.regions.quantity_rows import turn_quantity_rows
from evaluation.sheets.regions.repeat_sheets import join_repeats, without_rejected

_RANGE = re.compile(
    r"(?:'?(?P<sheet>.+?)'?!)?\$?([a-z]{1,3})\$?([1-9][0-9]{0,6})?:\$?([a-z]{1,3})\$?([1-9][0-9]{0,6})?"
)
_FIGURES_OF_A_TABLE = 3  # a row with so many numbers is another table's, and no title


@dataclass(frozen=True)
class Region:
    """`cells` holds only tables. `notes` are areas of the `whole` sheet that may describe them."""

    cells: Sheet
    whole: Sheet
    notes: tuple[Area, ...] = ()


def find_regions(sheets: list[Sheet], options: SheetOptions, log: Log) -> list[Region]:
    """Return the ranges that the user gave, or else each sheet without its panels."""
    if not options.ranges:
        return [_region(without_rejected(sheet, log), log) for sheet in join_repeats(sheets, log)]
    return [_selected(sheet, area) for sheet, area in selected_areas(sheets, options.ranges)]


def selected_areas(sheets: list[Sheet], ranges: tuple[str, ...]) -> list[tuple[Sheet, Area]]:
    """Read ranges such as B3:E18, B3:E or North!B3:E18. One with no sheet is on every sheet."""
    found: list[tuple[Sheet, Area]] = []
    for text in ranges:
        name, area = _parse_range(text)
        named = [sheet for sheet in sheets if name is None or fold(sheet.name or "") == name]
        if not named:
            names = ", ".join(sheet.name or "-" for sheet in sheets)
            raise refusal("no_such_sheet", name=text.rpartition("!")[0], names=names)
        if not (held := [sheet for sheet in named if sheet.keeping(area).filled.any()]):
            raise refusal("range_empty", "ranges", value=text)
        if any(sheet in held and area.overlaps(other) for sheet, other in found):
            raise refusal("ranges_overlap", "ranges", value=text)
        found += [(sheet, area) for sheet in held]
    return found


def _parse_range(text: str) -> tuple[str | None, Area]:
    found = _RANGE.fullmatch(fold(text))
    if not found:
        raise refusal("bad_range", "ranges", value=text)
    left, right = sorted(_column_index(found[group]) for group in (2, 4))
    top, bottom = sorted((int(found[3] or 1), int(found[5] or limits.MAX_ROWS)))
    return found["sheet"], Area(range(top - 1, bottom), range(left, right + 1))


def _column_index(letters: str) -> int:
    return (
        sum(26**power * (ord(each) - ord("a") + 1) for power, each in enumerate(letters[::-1])) - 1
    )


def _region(sheet: Sheet, log: Log) -> Region:
    if is_form(sheet.row(0)):
        return Region(sheet, sheet)
    panels = find_panels(sheet)
    for area in panels:
        figures = sum(np.count_nonzero(sheet.columns[i].numeric()) for i in area.columns)
        if figures >= LEAST_EVALUATION:
            log.warn(problem("panel_skipped", Place(sheet.name), "ranges", cells=str(area)))
    return _upright(Region(sheet.without(panels), sheet, tuple(panels)))


def _selected(sheet: Sheet, area: Area) -> Region:
    """The titles above a range, and the panels beside it, still describe it."""
    tables = np.flatnonzero(sheet.number_counts[: area.rows.start] >= _FIGURES_OF_A_TABLE)
    above = range(int(tables[-1]) + 1 if len(tables) else 0, min(area.rows.start, sheet.height))
    own = range(area.columns.start, min(area.columns.stop, len(sheet.columns)))
    panels = [each for each in find_panels(sheet) if not each.overlaps(area)]
    notes = (*panels, Area(above, range(len(sheet.columns))), Area(above, own))
    return _upright(Region(sheet.keeping(area), sheet, notes))


def _upright(region: Region) -> Region:
    if not (turned := turn_quantity_rows(region.cells)):
        return region
    cells, top = turned
    titles = Area(range(top), range(len(region.whole.columns)))
    return replace(region, cells=cells, notes=(*region.notes, titles))
