"""Times of day: tell them from durations, and time a catch by its start and end."""

import math
import re
from dataclasses import replace

import numpy as np

from evaluation.sheets.answers import Answer
from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.dates import parse_date
from evaluation.sheets.cells.numerals import MISSING, NUMBER, TIME_OF_DAY, TWO_PART_TIME
from evaluation.sheets.cells.storage import Column
from evaluation.sheets.cells.units import FACTORS
from evaluation.sheets.cells.visits import clock_s
from evaluation.sheets.cells.words import cell_text, fold, words_in
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.problems import Log, problem
from evaluation.sheets.table import Floats

_HALF_OF_DAY = re.compile(r"[0-9] ?[ap]\.? ?m\b")
_WORKING_DAY_H = (5, 24)
_VALUES_SAMPLED = 50


def lacks_duration(table: Table, choices: Choices) -> bool:
    timed = table.has("duration") or "duration" in table.facts or choices.options.duration_s
    return not (timed or table.has("flow"))


def read_clock_times(table: Table, choices: Choices, log: Log) -> None:
    """Leave the table with its `duration` and its `time_of_day`, where it has them."""
    shared = table.shared
    clocks = [] if "duration" in choices.units else _take_clocks_from_durations(table)
    starts, ends = shared.pop("start_time", []), shared.pop("end_time", [])
    if starts and ends and lacks_duration(table, choices):
        shared["duration"] = [_elapsed(starts[0], ends[0], choices, log)]
        table.also_read = [("start_time", starts[0]), ("end_time", ends[0])]
    elif clocks and lacks_duration(table, choices):
        row = int(np.argmax(clocks[0].cells.kinds > MISSING))
        place, value = clocks[0].place(row), clocks[0].text(row)
        log.error(problem("clock_or_duration", place, "units", ["mm:ss"], value=value))
    stamps = [each for each in (*starts, *clocks, *table.unknown) if _holds_timestamps(each)]
    table.unknown = [each for each in table.unknown if each not in stamps]
    if stamps and not table.has("date") and "date" not in table.facts:
        shared["date"] = stamps[:1]
    table.timestamps += stamps
    stated = shared.pop("time_of_day", [])
    table.unknown += [each for each in stated if not _holds_times(each) and each.rank >= 0]
    starts = [each for each in starts if _in_working_day(each)]
    found = (each for each in (*stated, *clocks, *starts, *table.timestamps) if _holds_times(each))
    if time := next(found, None):
        shared["time_of_day"] = [time]


def _holds_times(source: Source) -> bool:
    return any(clock_s(cell) is not None for cell in source.cells.values[:_VALUES_SAMPLED])


def _holds_timestamps(source: Source) -> bool:
    cells = [cell for cell in source.cells.values[:_VALUES_SAMPLED] if cell != ""]
    return _holds_times(source) and all(parse_date(cell).valid for cell in cells)


def _take_clocks_from_durations(table: Table) -> list[Source]:
    """In English, "Time" may head the hour of a catch or its length, and 9:30 may be either."""
    columns = table.shared.pop("duration", [])
    clocks = [each for each in columns if _is_clock(each, each.header)]
    if columns := [each for each in columns if each not in clocks]:
        table.shared["duration"] = columns
    if (fact := table.facts.get("duration")) and fact.sheet:
        source = Source.of_fact(table.sheet, fact, len(table.rows))
        if _is_clock(source, cell_text(fact.sheet.columns[fact.column][fact.row])):
            clocks.append(source)
            del table.facts["duration"]
    return clocks


def _is_clock(source: Source, name: str) -> bool:
    if source.rank < 0 or source.unit not in (None, "hh:mm:ss"):
        return False
    present = words_in(fold(name))
    return "time" in present and not present & words.ELAPSED and _in_working_day(source)


def _in_working_day(source: Source) -> bool:
    if source.cells.test_text(lambda cell: _HALF_OF_DAY.search(fold(cell_text(cell)))).any():
        return True
    numerals = source.cells.numerals
    if NUMBER not in numerals.kind:
        return _holds_times(source)
    # Take the number before the first colon, which is the hour if this is a time of day.
    seconds_each = {TIME_OF_DAY: 3600, TWO_PART_TIME: 60}
    scales = np.array([seconds_each.get(unit or "", np.nan) for unit in numerals.units])
    hours = (numerals.value / scales[numerals.unit])[numerals.kind == NUMBER]
    earliest, latest = _WORKING_DAY_H
    return bool(((hours >= earliest) & (hours < latest)).all())


def _elapsed(start: Source, end: Source, choices: Choices, log: Log) -> Source:
    """Subtract two times of day, or two readings of a stopwatch."""
    unit = start.unit or end.unit or choices.units.get("duration")
    by_clock = unit == "hh:mm:ss" or (unit is None and _in_working_day(start))
    began, ended = (_seconds(each, unit, by_clock, log) for each in (start, end))
    if unit is None and not by_clock and any(_has_bare_numbers(each) for each in (start, end)):
        answers = [Answer.of("units", each) for each in ("s", "min")]
        log.error(problem("no_unit", start.place(), "units", answers), once=True)
    end.refuse(ended <= began, "ends_before_start", log)
    seconds = np.where(ended <= began, 1, ended - began).round(6).tolist()
    return replace(end, cells=Column.of("" if math.isnan(s) else s for s in seconds), unit="s")


def _has_bare_numbers(source: Source) -> bool:
    numerals = source.cells.numerals
    return bool(((numerals.kind == NUMBER) & (numerals.unit == 0)).any())


def _seconds(source: Source, unit: str | None, by_clock: bool, log: Log) -> Floats:
    cells = source.cells
    if by_clock:
        values = np.array([clock_s(cell) for cell in cells.values], np.float64)
    else:
        scales = [FACTORS["duration"].get(each or unit or "", 1.0) for each in cells.numerals.units]
        values = cells.numerals.value * np.array(scales)[cells.numerals.unit]
    seconds: Floats = values[cells.codes]
    source.refuse(np.isnan(seconds) & (cells.kinds > MISSING), "not_a_time", log)
    return seconds
