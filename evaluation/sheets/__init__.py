"""Read the spreadsheets that people already have."""

from evaluation.sheets.named_columns import Columns, ColumnSpec, read_columns
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Problem, SheetError
from evaluation.sheets.reader import read_sheet
from evaluation.sheets.table import Labels, ReadingTable, SheetEvaluation

__all__ = [
    "ColumnSpec",
    "Columns",
    "Labels",
    "Problem",
    "ReadingTable",
    "SheetError",
    "SheetEvaluation",
    "SheetOptions",
    "read_columns",
    "read_sheet",
]
