"""What a file as a whole shows of its decimal mark and its order of day and month."""

from collections.abc import Iterable
from functools import cached_property

from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.numerals import COMMA, POINT
from evaluation.sheets.layout.sources import Source
from evaluation.sheets.options import DateOrder


def decimal_marks(sources: Iterable[Source]) -> set[int]:
    """Return the marks that some number uses beyond doubt, as 12,5 does."""
    return {mark for each in sources for mark in (POINT, COMMA) if mark in each.cells.numerals.mark}


def date_orders(sources: Iterable[Source]) -> set[DateOrder]:
    """Return the orders that some date needs, as 14/03/2025 does."""
    dates = [parse_date(cell) for each in sources for cell in each.cells.values]
    needed = [date for date in dates if date.valid and not (date.day_first and date.month_first)]
    return {"day-first" if date.day_first else "month-first" for date in needed}


class Conventions:
    """Evidence from the whole file, gathered only if some cell is in doubt."""

    def __init__(self, choices: Choices, numbers: list[Source], dates: list[Source]) -> None:
        self.choices = choices
        self.options = choices.options
        self._numbers = numbers
        self._dates = dates

    @cached_property
    def marks(self) -> set[int]:
        return decimal_marks(self._numbers)

    @cached_property
    def orders(self) -> set[DateOrder]:
        return date_orders(self._dates)
