"""The file argument and the options that every command which reads a sheet shares."""

import datetime as dt
import functools
import inspect
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from api.cli.common.output import printable, warn
from evaluation.errors import InputError
from evaluation.notes import Note
from evaluation.sheets import (
    Columns,
    ColumnSpec,
    ReadingTable,
    SheetOptions,
    limits,
    read_columns,
    read_sheet,
)
from evaluation.sheets.options import Across, DateOrder, DecimalMark, Tables, Trust
from evaluation.sheets.problems import Problem, SheetError, problem
from evaluation.sheets.readings.grouping import bench_sheet_problem


@dataclass(frozen=True)
class SheetSource:
    """A file, or standard input, and how to read it. Reading prints the warnings."""

    path: Path
    options: SheetOptions

    @property
    def name(self) -> str:
        return "standard input" if str(self.path) == "-" else str(self.path)

    def data(self) -> bytes:
        """Return the file's bytes, refusing an oversized file without loading it."""
        if str(self.path) == "-":
            return sys.stdin.buffer.read(limits.MAX_FILE_BYTES + 1)
        if self.path.stat().st_size > limits.MAX_FILE_BYTES:
            limit = limits.MAX_FILE_BYTES // limits.MEGABYTE
            raise SheetError([problem("file_too_large", limit=limit)], self.name)
        with self.path.open("rb") as file:
            # A pipe has no size to check.
            return file.read() if self.path.is_file() else file.read(limits.MAX_FILE_BYTES + 1)

    def read(
        self, pressure_fills_down: bool = False, several_pressures: bool = False
    ) -> ReadingTable:
        """The same emitters at several pressures are refused, unless the command can use them."""
        options = replace(self.options, pressure_fills_down=pressure_fills_down)
        table = read_sheet(self.data(), self.name, options)
        if not several_pressures and (bench := bench_sheet_problem(table)):
            raise SheetError([bench], self.name)
        say_understood(table.understood)
        warn_of(table.warnings)
        return table

    def read_columns(self, specs: Sequence[ColumnSpec]) -> Columns:
        columns = read_columns(self.data(), self.name, specs, self.options)
        warn_of(columns.warnings)
        return columns


def say_understood(understood: Note) -> None:
    print("Read:", printable(understood.text()), file=sys.stderr)


def warn_of(warnings: Sequence[Problem]) -> None:
    for warning in warnings:
        first, *answers = warning.text().split("\n")
        warn(first)
        for line in answers:
            print(printable(line), file=sys.stderr)


def _option(name: str, words: str, metavar: str | None = None) -> Any:
    return typer.Option(name, help=words, metavar=metavar, rich_help_panel="Reading the sheet")


def _source(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="CSV, TSV, XLSX, XLS, ODS or a form's ZIP; - is standard input."
        ),
    ],
    duration_s: Annotated[
        float | None, _option("--duration-s", "Seconds a catch took, where the sheet gives none.")
    ] = None,
    units: Annotated[
        list[str] | None,
        _option("--unit", "Unit of a column that states none: mL, L/h, min, bar.", "UNIT"),
    ] = None,
    columns: Annotated[
        list[str] | None,
        _option("--column", "What a column holds: Aforo=volume:mL, C=ignore.", "HEADER=ROLE"),
    ] = None,
    dates: Annotated[DateOrder | None, _option("--dates", "How to read 01/02/2025.")] = None,
    decimal: Annotated[DecimalMark | None, _option("--decimal", "The decimal mark.")] = None,
    across: Annotated[Across | None, _option("--across", "What a grid's columns are.")] = None,
    tables: Annotated[
        Tables | None, _option("--tables", "What several tables of the same emitters are.")
    ] = None,
    ranges: Annotated[
        list[str] | None,
        _option("--range", "Read only this table, with its header: B3:E18, North!B3:E18.", "CELLS"),
    ] = None,
    trust: Annotated[
        Trust | None, _option("--trust", "What to keep where a flow and its catch disagree.")
    ] = None,
    sheets: Annotated[
        list[str] | None, _option("--sheet", "Read only this sheet of a workbook.", "NAME")
    ] = None,
    encoding: Annotated[
        str | None, _option("--encoding", "Encoding of a text file, such as cp1250.", "NAME")
    ] = None,
    block: Annotated[
        str | None, _option("--block", "The block, where the sheet names none.", "NAME")
    ] = None,
    date: Annotated[
        str | None, _option("--date", "The date, where the sheet gives none.", "YYYY-MM-DD")
    ] = None,
) -> SheetSource:
    options = SheetOptions(
        duration_s=duration_s,
        units=tuple(units or ()),
        columns=dict(map(_column_choice, columns or ())),
        dates=dates,
        decimal=decimal,
        across=across,
        tables=tables,
        ranges=tuple(ranges or ()),
        trust=trust,
        sheets=tuple(sheets or ()),
        encoding=encoding,
        block=block,
        date=_date(date) if date else None,
        today=dt.datetime.now().astimezone().date(),
    )
    return SheetSource(file, options)


def _column_choice(text: str) -> tuple[str, str]:
    header, equals, role = text.rpartition("=")
    if not equals:
        raise InputError(f"{text!r} is not HEADER=ROLE, as in Aforo=volume:mL", place="--column")
    return header, role


def _date(text: str) -> dt.date:
    try:
        return dt.date.fromisoformat(text)
    except ValueError:
        raise InputError(f"{text!r} is not a date such as 2025-03-14", place="--date") from None


def reads_sheet(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command FILE and the sheet options, which reach it as its first argument."""
    shared = inspect.signature(_source).parameters
    _, *own = inspect.signature(command, eval_str=True).parameters.values()
    # The prefix keeps these apart from the command's own parameters, such as `units`.
    file, *flags = (each.replace(name=f"sheet_{name}") for name, each in shared.items())

    @functools.wraps(command)
    def run(**arguments: Any) -> None:
        command(_source(**{name: arguments.pop(f"sheet_{name}") for name in shared}), **arguments)

    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (file, *own, *flags)]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run
