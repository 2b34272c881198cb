"""Read a file of emitter readings."""

from dataclasses import replace

import numpy as np

from evaluation.sheets import limits
from evaluation.sheets.advice import Adviser
from evaluation.sheets.cell_roles import sheet_views
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.formats.files import open_sheets
from evaluation.sheets.layout.file_tables import find_all_tables, header_signature
from evaluation.sheets.layout.sources import Table
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Problem, SheetError, problem
from evaluation.sheets.readings.assemble import assemble
from evaluation.sheets.readings.conventions import Conventions
from evaluation.sheets.readings.data_warnings import add_data_warnings
from evaluation.sheets.readings.grouping import Grouping
from evaluation.sheets.readings.interpret import NUMERIC_ROLES, interpret
from evaluation.sheets.readings.joined import Joined
from evaluation.sheets.readings.unexplained import account_for_labels
from evaluation.sheets.regions.selection import Region, find_regions
from evaluation.sheets.table import ReadingTable
from evaluation.sheets.understood import shape_of, understood

# Answers are tried on so much of a file: its first sheets, their first rows.
_TRIAL_SHEETS, _TRIAL_ROWS = 6, 3_000


def read_sheet(data: bytes, name: str = "", options: SheetOptions | None = None) -> ReadingTable:
    """Read CSV, TSV, pasted cells, XLSX, XLS, ODS, HTML or a form's ZIP; `name` is for messages.

    Raises SheetError, listing every problem, where the file is wrong or unclear.

    >>> sheet = "Setor;Volume (mL);Tempo (min)\\n7;105;3\\n7;97,5;3".encode()
    >>> table = read_sheet(sheet)
    >>> table.evaluations[0].block, table.flow_l_h.round(2).tolist()
    ('7', [2.1, 1.95])
    >>> table.understood.text()
    '1 visit of 2 readings, mL in 180 s, from A1:C3'
    """
    options = options or SheetOptions()
    return OpenFile(data, name, options).read(options)


class OpenFile:
    """A file's cells, to be read under one set of options or several."""

    def __init__(self, data: bytes, name: str, options: SheetOptions) -> None:
        self.name, log = name, Log()
        try:
            self.sheets = open_sheets(data, options, log)
        except MemoryError:
            raise _too_large(name) from None
        except SheetError as error:
            raise SheetError(error.problems, name) from None
        self._warnings = log.warnings()

    def signature(self) -> str | None:
        """Sum up the headers, by which a later file of the same kind is known."""
        return header_signature(find_regions(self._sample(), SheetOptions(), Log()))

    def extent(self) -> str:
        """Say how many rows and columns each sheet has."""
        return " ".join(f"{sheet.height}x{len(sheet.columns)}" for sheet in self.sheets)

    def read(self, options: SheetOptions) -> ReadingTable:
        attempt = _Attempt(self.sheets, options, self._warnings)
        try:
            table = attempt.read()
        except MemoryError:
            raise _too_large(self.name) from None
        except SheetError as error:
            problems = self._advised(error.problems, options)
            views = sheet_views(self.sheets, attempt.tables, attempt.log.columns)
            found = error.count, error.columns, error.warnings, views
            raise SheetError(problems, self.name, *found) from None
        log = attempt.log
        add_data_warnings(table, options.today, log)
        return replace(
            table,
            columns=tuple(log.columns.values()),
            warnings=self._advised(log.warnings(), options),
            understood=understood(table, attempt.tables, log),
            views=sheet_views(self.sheets, attempt.tables, log.columns),
        )

    def _advised(self, problems: tuple[Problem, ...], options: SheetOptions) -> tuple[Problem, ...]:
        if not any(each.answers for each in problems):
            return problems
        sample = self._sample({each.place.sheet for each in problems[:_TRIAL_SHEETS]}, options)

        def trial(changed: SheetOptions) -> ReadingTable:
            table = _Attempt(sample, changed, ()).read()
            return replace(table, understood=shape_of(table))

        whole = sample == self.sheets
        return tuple(Adviser(trial, options, whole).advise(problems))

    def _sample(
        self, named: set[str | None] | None = None, options: SheetOptions | None = None
    ) -> list[Sheet]:
        if options and options.ranges:
            return self.sheets
        first = self.sheets[:_TRIAL_SHEETS]
        chosen = [sheet for sheet in self.sheets if sheet in first or sheet.name in (named or ())]
        top = np.arange(_TRIAL_ROWS)
        return [
            replace(sheet, columns=[column.take(top) for column in sheet.columns])
            if sheet.height > _TRIAL_ROWS
            else sheet
            for sheet in chosen
        ]


def _too_large(name: str) -> SheetError:
    return SheetError([problem("too_many_cells", limit=limits.MAX_CELLS)], name)


class _Attempt:
    """One reading of the sheets. Its `tables` and `log` outlast a failure."""

    def __init__(
        self, sheets: list[Sheet], options: SheetOptions, warnings: tuple[Problem, ...]
    ) -> None:
        self.sheets, self.options, self.warnings = sheets, options, warnings
        self.tables: list[Table] = []
        self.log = Log()

    @np.errstate(over="ignore", invalid="ignore")  # absurd cells are only refused later
    def read(self) -> ReadingTable:
        """A column that turns out to be a dimension is given its role, and the file read again."""
        regions = find_regions(self.sheets, self.options, self.log)
        self.log.raise_errors("")
        self.warnings = (*self.warnings, *self.log.warnings())
        while True:
            groups = self._grouped(regions)
            on_bench = self.options.pressure_fills_down
            assumed = account_for_labels(self.tables, groups, on_bench, self.log)
            self.log.raise_errors("")
            if assumed is None:
                return assemble(groups)
            key, role, warning = assumed
            self.options = replace(self.options, columns={**self.options.columns, key: role})
            self.warnings = (*self.warnings, warning)

    def _grouped(self, regions: list[Region]) -> Grouping:
        self.log = log = Log(self.warnings)
        choices = Choices.of(self.options)
        self.tables = find_all_tables(regions, choices, log)
        sources = [pair for table in self.tables for pair in table.all_sources()]
        numeric = [source for role, source in sources if role in NUMERIC_ROLES]
        file = Conventions(choices, numeric, [source for role, source in sources if role == "date"])
        batches = [interpret(table, file, log) for table in self.tables]
        log.raise_errors("")
        return Grouping(Joined(batches, self.tables[0].exported), self.options, log)
