"""Group a file's readings into evaluations."""

import datetime as dt
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.cells.filling import changes
from evaluation.sheets.cells.storage import Rows
from evaluation.sheets.cells.units import FACTORS
from evaluation.sheets.cells.visits import time_on
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Problem, problem
from evaluation.sheets.readings import dimensions
from evaluation.sheets.readings.dimensions import Places
from evaluation.sheets.readings.joined import Joined
from evaluation.sheets.table import (
    Codes,
    Floats,
    Labels,
    NamedEvaluation,
    ReadingTable,
    SheetEvaluation,
)

_SYMBOLS = {"kpa": "kPa", "m": "m", "bar": "bar", "psi": "psi"}
_MOST_STRAYS = 1_000  # with more evaluations that lack a date or hours, none is a slip


class Grouping:
    """The readings by evaluation: `index` is each one's, and `rows` are in the order of those."""

    def __init__(self, file: Joined, options: SheetOptions, log: Log) -> None:
        self.file, self.log = file, log
        self.block = file.labels("block", tidy(options.block or "") or None)
        self.date = file.labels("date", options.date.isoformat() if options.date else None)
        self.hours, self.visit = file.numbers("hours"), file.labels("visit")
        self.axes = [file.labels(role).codes for role in ("lateral", "emitter", "repeat")]
        self.rounds: Floats = np.broadcast_to(np.nan, len(file))
        self.names: dict[float, str] = {}
        self._regroup()
        self._adopt_strays()
        if not options.pressure_fills_down:
            for role in ("pressure", "inlet_pressure"):
                self._split("pressures_apart", file.numbers(role), self._by_pressure)
            self._split("times_apart", file.numbers("time_of_day"), self._by_time)
            self._split("submissions_apart", file.labels("submission").codes, self._by_submission)

    def _regroup(self) -> None:
        self.index, self.firsts = _group(
            [self.block.codes, self.date.codes, self.visit.codes, self.hours]
        )
        if self.names:
            # Rounds go in the order of their times or pressures, within their evaluation.
            self.index = dimensions.numbered(self.index, np.nan_to_num(self.rounds)).astype(
                np.int32
            )
            self.firsts = np.unique(self.index, return_index=True)[1]
        in_order = not (np.diff(self.index) < 0).any()
        self.rows: Rows | None = None if in_order else np.argsort(self.index, kind="stable")
        self.starts = np.concatenate([[0], np.cumsum(np.bincount(self.index))])

    def sorted(self, column: NDArray[Any]) -> NDArray[Any]:
        return column if self.rows is None or not column.strides[0] else column[self.rows]

    def rows_of(self, evaluation: int) -> Rows:
        own = np.arange(self.starts[evaluation], self.starts[evaluation + 1])
        return own if self.rows is None else self.rows[own]

    def places(self, rows: Rows) -> Places:
        return Places(*(axis[rows] for axis in self.axes))

    def split_by(self, key: NDArray[Any]) -> Iterator[Rows]:
        """Yield the rows of each evaluation within which a key changes."""
        found = dimensions.may_split(self.sorted(self.index), self.sorted(key))
        return map(self.rows_of, found.tolist())

    def _adopt_strays(self) -> None:
        """A few readings with no date or no hours belong to the one visit that lacks them."""
        firsts = self.firsts
        dates, hours = self.date.codes[firsts], np.nan_to_num(self.hours[firsts], nan=-1)
        lacking = ((dates < 0) & (dates.max() >= 0)) | ((hours < 0) & (hours.max() >= 0))
        if not 0 < np.count_nonzero(lacking) <= _MOST_STRAYS:
            return
        self.date, self.hours = Labels(self.date.codes.copy(), self.date.values), self.hours.copy()
        blocks, visits = self.block.codes[firsts], self.visit.codes[firsts]
        for stray in np.flatnonzero(lacking).tolist():
            agree = (blocks == blocks[stray]) & (visits == visits[stray])
            for key in (dates, hours):
                agree &= (key == key[stray]) | (key[stray] < 0)
            agree[stray] = False
            self._adopt(self.rows_of(stray), np.flatnonzero(agree).tolist())
        self._regroup()

    def _adopt(self, strays: Rows, others: list[int]) -> None:
        def fits(own: Rows, other: int) -> bool:
            rows = np.concatenate([own, self.rows_of(other)])
            return dimensions.fits_into(self.places(rows), np.arange(len(rows)) < len(own))

        sizes = [len(self.rows_of(other)) for other in others]
        if not others or 2 * len(strays) > max(sizes) or len(strays) * len(others) > _MOST_STRAYS:
            return
        for row in strays[:, None]:
            homes = [other for other in others if fits(row, other)]
            place = self.file.place(int(row[0]))
            if len(homes) == 1:
                first = self.firsts[homes[0]]
                self.date.codes[row], self.hours[row] = self.date.codes[first], self.hours[first]
                self.log.warn(problem("visit_filled", place), once=True)
            elif homes:
                self.log.error(problem("visit_blank", place))

    def _split(
        self, code: str, key: NDArray[Any], find: Callable[[Places, Any], Floats | None]
    ) -> None:
        split = False
        for rows in self._with_doubt(key) if code == "pressures_apart" else self.split_by(key):
            if (rounds := find(self.places(rows), key[rows])) is not None:
                self.rounds = self.rounds if self.rounds.strides[0] else self.rounds.copy()
                self.rounds[rows], split = self._named(code, rounds), True
                found = problem(code, self.file.place(int(rows[0])), count=len(np.unique(rounds)))
                self.log.warn(found, once=True)
        if split:
            self._regroup()

    def _with_doubt(self, pressure: Floats) -> Iterator[Rows]:
        """A field sheet with a gauge reading at each emitter is passed over in one step."""
        lateral, emitter, _ = self.axes
        if pressure.strides[0] and (lateral >= 0).all() and (emitter >= 0).all():
            spots = (self.index.astype(np.int64) * (lateral.max() + 1) + lateral) * (
                emitter.max() + 1
            )
            order = np.argsort(spots := spots + emitter, kind="stable")
            again = ~changes(spots[order]) & changes(np.nan_to_num(pressure[order]))
            return map(self.rows_of, np.unique(self.index[order][again]).tolist())
        return self.split_by(pressure)

    _by_pressure = staticmethod(dimensions.pressure_steps)
    _by_time = staticmethod(dimensions.round_starts)

    @staticmethod
    def _by_submission(places: Places, codes: Codes) -> Floats | None:
        return (
            dimensions.numbered(codes).astype(np.float64) + 1 if places.are_rounds(codes) else None
        )

    def _named(self, code: str, rounds: Floats) -> Floats:
        """Give each round a name, and a number that sorts it among its evaluation's."""
        values, inverse = np.unique(rounds, return_inverse=True)
        keys = np.arange(len(values), dtype=np.float64) + len(self.names) + 1
        for key, value in zip(keys.tolist(), values.tolist(), strict=True):
            name = f"{value:g}"
            if code == "times_apart":
                name = f"{value // 3600:02.0f}:{value % 3600 // 60:02.0f}"
            elif code == "pressures_apart":
                unit = self.file.pressure_unit or "kpa"
                name = f"{value / FACTORS['pressure'][unit]:.4g} {_SYMBOLS[unit]}"
            self.names[key] = name
        return keys[inverse]

    def evaluations(self) -> tuple[SheetEvaluation, ...]:
        firsts, starts = self.firsts, self.starts.tolist()
        known_dates = [*map(dt.date.fromisoformat, self.date.values), None]
        blocks = self._first(self.block)
        dates = [known_dates[code] for code in self.date.codes[firsts].tolist()]
        hours = [None if math.isnan(value) else value for value in self.hours[firsts].tolist()]
        plain = tuple(map(SheetEvaluation, blocks, dates, hours, starts, starts[1:]))
        clock = self.file.labels("time_of_day")
        if not (self.names or self.visit.values or clock.values):
            return plain
        return tuple(
            NamedEvaluation.of(each, name, *time_on(each.date, stamp or ""))
            for each, name, stamp in zip(
                plain, self._visit_names(), self._first(clock), strict=True
            )
        )

    def _first(self, labels: Labels) -> list[str | None]:
        return Labels(labels.codes[self.firsts], labels.values).tolist()

    def _visit_names(self) -> list[str | None]:
        if self.file.exported:  # its visits are told apart by ids, which are no names
            return [None] * len(self.firsts)
        rounds = map(self.names.get, self.rounds[self.firsts].tolist())
        pairs = zip(self._first(self.visit), rounds, strict=True)
        return [", ".join(filter(None, pair)) or None for pair in pairs]


def bench_sheet_problem(table: ReadingTable) -> Problem | None:
    """Return the error for a caller that would take a bench's pressures for visits to a block."""
    found = next((w for w in table.warnings if w.note.code == "sheets.pressures_apart"), None)
    return found and problem("bench_sheet", found.place, **found.note.params)


def _group(keys: list[NDArray[Any]]) -> tuple[Codes, Rows]:
    """Number the distinct keys in order of appearance; return each row's and their first rows."""
    keys = [np.nan_to_num(key, nan=-1) if key.dtype.kind == "f" else key for key in keys]
    starts = np.flatnonzero(np.logical_or.reduce([changes(key) for key in keys]))
    combined = dimensions.numbered(*(key[starts] for key in keys))
    _, first, runs = np.unique(combined, return_index=True, return_inverse=True)
    rank = np.argsort(np.argsort(first)).astype(np.int32)
    lengths = np.diff(starts, append=len(keys[0]))
    return np.repeat(rank[runs], lengths), starts[np.sort(first)]
