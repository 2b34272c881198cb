"""Give each row of a form's repeat the answers of the submission that it belongs to."""

from dataclasses import replace

import numpy as np

from evaluation.sheets.cells.form_headers import LINKS, PARENT_SHEET, REJECTED, question_labels
from evaluation.sheets.cells.labels import parse_label
from evaluation.sheets.cells.storage import Column, Origin, Sheet
from evaluation.sheets.cells.words import cell_text, fold
from evaluation.sheets.problems import Log, problem

_KOBO_SHEET_NAME = 28  # characters of a name that survive Excel's limit of 31 and an ellipsis


def join_repeats(sheets: list[Sheet], log: Log) -> list[Sheet]:
    """Return the sheets with each repeat joined to its parents, which are then left out."""
    parents = {sheet: found for sheet in sheets if (found := _parent(sheet, sheets))}
    # A repeat of photos, beside readings in the main form, would repeat those readings.
    wanted = [s for s in parents if _has_amounts(s) or not any(map(_has_amounts, sheets))]
    joined, used = {}, set()
    for child in wanted:
        whole, below, offset = child, child, 0
        lineage = {child}
        while below in parents and (link := parents[below])[0] not in lineage:
            parent, own, quoted = link
            width = len(whole.columns)
            whole = _joined(whole, offset + own, parent, quoted, log)
            below, offset = parent, width
            lineage.add(parent)
        joined[child] = whole
        used |= lineage - {child}
    return [joined.get(sheet, sheet) for sheet in sheets if sheet not in used]


def without_rejected(sheet: Sheet, log: Log) -> Sheet:
    """Empty the rows of the submissions that a reviewer has rejected in the form's tool."""
    rejected = np.zeros(sheet.height, np.bool_)
    for name, column in zip(_names(sheet), sheet.columns, strict=True):
        if marks := REJECTED.get(name):
            marked = np.array([fold(cell_text(cell)) in marks for cell in column.values])
            rejected |= marked[column.codes]
    if not rejected.any():
        return sheet
    place = sheet.place(int(rejected.argmax()))
    log.warn(problem("submissions_rejected", place, count=int(rejected.sum())))
    emptied = (
        Column(np.where(rejected, np.int32(len(each.values)), each.codes), [*each.values, ""])
        for each in sheet.columns
    )
    return replace(sheet, columns=[each.take(np.arange(sheet.height)) for each in emptied])


def _names(sheet: Sheet) -> list[str]:
    return [fold(cell_text(cell)) for cell in sheet.row(0)]


def _has_amounts(sheet: Sheet) -> bool:
    cells = sheet.row(0)
    labels = dict(enumerate(map(parse_label, cells))) | question_labels(cells, form=True)
    return any(label.is_amount for label in labels.values())


def _parent(child: Sheet, sheets: list[Sheet]) -> tuple[Sheet, int, int] | None:
    """Return the sheet that a repeat's rows point to, and the two columns that link them."""
    names = _names(child) if len(sheets) > 1 and child.height > 1 else []
    own = next((index for index, name in enumerate(names) if name in LINKS), None)
    if own is None:
        return None
    wanted = cell_text(child.columns[own][1])
    stated = child.columns[names.index(PARENT_SHEET)][1] if PARENT_SHEET in names else ""
    found = [
        (sheet, own, index)
        for sheet in sheets
        for index, name in enumerate(_names(sheet))
        if sheet is not child and name in LINKS[names[own]]
        if wanted in map(cell_text, sheet.columns[index].values)
    ]
    start = fold(cell_text(stated))[:_KOBO_SHEET_NAME]
    named = (
        each for each in found if start and fold(each[0].name or "")[:_KOBO_SHEET_NAME] == start
    )
    return next(named, found[0] if found else None)


def _joined(child: Sheet, own: int, parent: Sheet, quoted: int, log: Log) -> Sheet:
    keys, links = parent.columns[quoted], child.columns[own]
    row_of = {cell_text(keys[row]): row for row in range(1, parent.height)}
    rows = np.array([row_of.get(cell_text(cell), -1) for cell in links.values])[links.codes]
    rows[0] = 0
    orphans = (rows < 0) & child.filled
    log.errors_at(orphans, lambda row: problem("no_parent", child.place(row, own)))
    added, origins = [], dict(child.origins)
    for index, column in enumerate(parent.columns):
        codes = np.where(rows < 0, len(column.values), column.codes[rows]).astype(np.int32)
        origins[len(child.columns) + index] = Origin(parent.name, rows, np.full(len(rows), index))
        added.append(Column(codes, [*column.values, ""]))
    return replace(child, columns=[*child.columns, *added], origins=origins)
