"""The answers a user can give to whatever a sheet leaves unclear."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

DateOrder = Literal["day-first", "month-first"]
DecimalMark = Literal["point", "comma"]
Across = Literal["emitters", "laterals", "repeats", "blocks", "visits", "pressures"]
Tables = Literal["blocks", "visits", "laterals", "repeats"]
Trust = Literal["volume", "flow"]


@dataclass(frozen=True)
class SheetOptions:
    """How to read a sheet. None of these is needed for a sheet that explains itself.

    Attributes:
        duration_s: The duration of the catches for which the sheet gives none.
        units: Units for columns that state none, such as ``"mL"`` or ``"pressure=bar"``.
        columns: What a column holds, by its header or letter: ``{"Aforo": "volume:mL"}``.
        dates: Whether 01/02/2025 has the day or the month first.
        decimal: The decimal mark.
        across: What the columns of a grid are.
        trust: Which to keep where a flow disagrees with its volume and time.
        sheets: The sheets of a workbook to read; all the visible ones if empty.
        encoding: The encoding of a text file.
        block: The block of the readings for which the sheet names none.
        date: The date of the readings for which the sheet gives none.
        today: Lets the reader warn of dates in the future.
        pressure_fills_down: A pressure written once holds for the rows below, as on a bench.
        ranges: The cells of the tables, such as ``"B3:E18"`` or ``"North!B3:E18"``.
        tables: What several tables of the same emitters are, where nothing tells them apart.
    """

    duration_s: float | None = None
    units: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    across: Across | None = None
    trust: Trust | None = None
    sheets: tuple[str, ...] = ()
    encoding: str | None = None
    block: str | None = None
    date: dt.date | None = None
    today: dt.date | None = None
    pressure_fills_down: bool = False
    ranges: tuple[str, ...] = ()
    tables: Tables | None = None
