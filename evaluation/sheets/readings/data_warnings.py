"""Warn of data that can be read but is probably a mistake."""

import datetime as dt

import numpy as np

from evaluation.sheets.cells.filling import changes
from evaluation.sheets.cells.patterns import LEAST_EVALUATION
from evaluation.sheets.cells.words import fold
from evaluation.sheets.problems import Log, problem
from evaluation.sheets.readings.dimensions import Places
from evaluation.sheets.table import ReadingTable, SheetEvaluation

_FUTURE = dt.timedelta(days=2)
_YEARS_AFTER_THE_REST = dt.timedelta(days=5 * 365)
_LEAST_READINGS_TO_COPY = 8
_LEAST_DISTINCT_TO_COPY = 4
_MAX_OF_A_KIND = 20
_MOST_SEARCHED = 50  # evaluations, where each takes a search of its own
_MOST_DEVIATION = 0.7  # of the mean: a CUC of 30 % among the emitters that flow


def add_data_warnings(table: ReadingTable, today: dt.date | None, log: Log) -> None:
    """Look for dates in the future, copied evaluations, names spelled two ways and wild flows."""
    _dates(table, today, log)
    _missing_hours(table, log)
    _across_sheets(table, log)
    _copies(table, log)
    _spellings(table, log)
    _impossible_spread(table, log)
    _places_again(table, log)


def _name(evaluation: SheetEvaluation) -> str:
    hours = None if evaluation.hours is None else f"{evaluation.hours:g} h"
    return " ".join(
        str(part) for part in (evaluation.block, evaluation.date, hours, evaluation.visit) if part
    )


def _dates(table: ReadingTable, today: dt.date | None, log: Log) -> None:
    firsts = {each.date: each for each in reversed(table.evaluations)}
    dates = sorted(date for date in firsts if date)
    ahead = [date for date in dates if today and date > today + _FUTURE]
    for date in ahead[:_MAX_OF_A_KIND]:
        log.warn(problem("date_ahead", table.place_of(firsts[date]), date=date.isoformat()))
    if not ahead and len(dates) > 1 and dates[-1] > dates[-2] + _YEARS_AFTER_THE_REST:
        place = table.place_of(firsts[dates[-1]])
        log.warn(problem("date_apart", place, date=dates[-1].isoformat()))
    if dates and None in firsts:
        log.warn(problem("some_undated", table.place_of(firsts[None])))


def _missing_hours(table: ReadingTable, log: Log) -> None:
    without = [each for each in table.evaluations if each.hours is None]
    if 0 < len(without) < len(table.evaluations):
        timed = {each[:2] for each in table.evaluations if each.hours is not None}
        for each in [each for each in without if each[:2] in timed][:_MAX_OF_A_KIND]:
            log.warn(problem("some_without_hours", table.place_of(each)))


def _across_sheets(table: ReadingTable, log: Log) -> None:
    if len(table.sheet.values) > 1:
        for each in table.evaluations:
            first, last = table.sheet.codes[[each.start, each.stop - 1]].tolist()
            if first != last:
                other = table.sheet.values[last]
                log.warn(problem("sheets_pooled", table.place_of(each), other=other))


def _copies(table: ReadingTable, log: Log) -> None:
    """Find evaluations with the same flows in the same order, by a hash of each."""
    sizes = np.bincount(table.evaluation_index)
    starts = np.cumsum(sizes) - sizes
    flows = np.nan_to_num(table.flow_l_h, nan=-1.0)
    within = np.arange(len(flows)) - np.repeat(starts, sizes)
    # Multiplying by large odd numbers and shifting spreads each flow and its index over 64 bits.
    mixed = (flows.view(np.uint64) ^ within.view(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)
    hashes = np.add.reduceat(mixed, starts)
    _, first, group = np.unique(hashes, return_index=True, return_inverse=True)
    original = first[group]
    copies = (original != np.arange(len(sizes))) & (sizes >= _LEAST_READINGS_TO_COPY)
    for index in np.flatnonzero(copies)[:_MAX_OF_A_KIND].tolist():
        copy, source = table.evaluations[index], table.evaluations[original[index]]
        same = np.array_equal(flows[copy.rows], flows[source.rows])
        if same and len(set(flows[copy.rows].tolist())) >= _LEAST_DISTINCT_TO_COPY:
            place = table.place_of(copy)
            log.warn(problem("copied", place, copy=_name(copy), original=_name(source)))


def _impossible_spread(table: ReadingTable, log: Log) -> None:
    """Emitters that flow never differ by more than their mean, though labels read as flows do."""
    flows = np.nan_to_num(table.flow_l_h)
    starts = np.flatnonzero(changes(table.evaluation_index))
    counts = np.maximum(np.add.reduceat(flows > 0, starts), 1)
    means = np.add.reduceat(flows, starts) / counts
    deviations = np.abs(flows - means[table.evaluation_index]) * (flows > 0)
    wild = np.add.reduceat(deviations, starts) / counts > _MOST_DEVIATION * means
    for index in np.flatnonzero(wild)[:_MAX_OF_A_KIND].tolist():
        own = flows[table.evaluations[index].rows]
        ends = {"least_l_h": float(own[own > 0].min()), "most_l_h": float(own.max())}
        log.warn(problem("spread_impossible", table.place_of(table.evaluations[index]), **ends))


def _places_again(table: ReadingTable, log: Log) -> None:
    """Two rounds of the same emitters, with nothing to tell them apart, may be two visits."""
    for each in table.evaluations[:_MOST_SEARCHED]:
        rows = each.rows
        places = Places(table.lateral.codes[rows], table.emitter.codes[rows], table.repeat[rows])
        named = places.has_laterals and places.has_emitters and np.isnan(table.pressure[rows]).all()
        if named and places.surplus() >= max(LEAST_EVALUATION, len(places) // 2):
            log.warn(problem("places_again", table.place_of(each)), once=True)


def _spellings(table: ReadingTable, log: Log) -> None:
    seen: dict[str, str] = {}
    for each in table.evaluations:
        if name := each.block:
            other = seen.setdefault(fold(name).replace(" ", "").replace("_", "").rstrip("."), name)
            if other != name:
                found = problem("similar_names", table.place_of(each), one=other, other=name)
                log.warn(found, once=True)
