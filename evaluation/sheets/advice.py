"""Try each answer to the reader's questions, and keep those that give a sensible table."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evaluation.sheets.answers import Answer
from evaluation.sheets.cells.storage import Mask
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Problem, SheetError
from evaluation.sheets.readings.dimensions import count, numbered
from evaluation.sheets.table import Floats, ReadingTable

Read = Callable[[SheetOptions], ReadingTable]

_MOST_TRIALS = 150  # for one file, so that asking never takes long
_MOST_FURTHER_ANSWERS = 6
_TRIAL_DURATION = Answer.of("duration_s", "60")
# From the slowest drip tape to the largest microsprinkler, and from gravity kits to a main.
_EMITTER_FLOWS_L_H = (0.1, 400.0)
_WORKING_PRESSURES_KPA = (4.0, 1_000.0)
_LEAST_READINGS = 3  # in an evaluation, for its uniformity to mean anything
_MOST_SCATTER = 0.5  # the mean deviation of the flowing emitters, as a share: a CUC of 50 %
_MOST_REPEAT_SCATTER = 0.05  # how far repeats may be from their mean, as a share


class _OutOfTrials(Exception):
    """Whatever is left cannot be tried."""


class Adviser:
    """Reads a file, or a sample of it, again and again under other options."""

    def __init__(self, read: Read, options: SheetOptions, whole: bool) -> None:
        self._read, self._options, self._whole = read, options, whole
        self._tried: dict[str, ReadingTable | SheetError] = {}

    def advise(self, problems: Sequence[Problem]) -> list[Problem]:
        """Return the problems with only the answers that work, each with what it gives."""
        # A fault in a cell spoils every trial, though it is no fault of the answer.
        faults = {each.note.code for each in problems if not each.answers}
        return [self._with_trials(each, faults) if each.answers else each for each in problems]

    def _with_trials(self, found: Problem, faults: set[str]) -> Problem:
        kept = []
        for answer in found.answers:
            try:
                options = answer.applied_to(self._options)
                outcome = self._complete(options, found, faults, _MOST_FURTHER_ANSWERS)
            except _OutOfTrials:
                break
            if isinstance(outcome, ReadingTable):
                # What an answer gives is worth saying where the answers differ in just that.
                shaped = self._whole and found.option in ("across", "columns", "tables")
                kept.append(replace(answer, outcome=outcome.understood if shaped else None))
            elif outcome:
                kept.append(answer)
        if kept:
            return replace(found, answers=tuple(kept))
        return replace(found, answers=(), option="columns" if found.option == "columns" else None)

    def _complete(
        self, options: SheetOptions, asked: Problem, faults: set[str], depth: int
    ) -> ReadingTable | bool:
        """Read on, answering whatever else is asked. True means that only faulty cells remain."""
        outcome = self._trial(options)
        if isinstance(outcome, ReadingTable):
            return outcome if is_sensible(outcome, asked) else False
        left = outcome.problems
        if not depth or any((p.note.code, p.place) == (asked.note.code, asked.place) for p in left):
            return False
        question = next((p for p in left if p.answers or p.option == "duration_s"), None)
        if question is None:
            return all(p.note.code in faults or _is_a_slip(p, outcome) for p in left)
        further = [_TRIAL_DURATION] if question.option == "duration_s" else question.answers
        changed = (new for each in further if (new := each.applied_to(options)) != options)
        return next(
            filter(None, (self._complete(o, asked, faults, depth - 1) for o in changed)), False
        )

    def _trial(self, options: SheetOptions) -> ReadingTable | SheetError:
        if (key := repr(options)) not in self._tried:
            if len(self._tried) >= _MOST_TRIALS:
                raise _OutOfTrials
            try:
                self._tried[key] = self._read(options)
            except SheetError as error:
                self._tried[key] = error
        return self._tried[key]


def _is_a_slip(found: Problem, error: SheetError) -> bool:
    """A mistyped cell or two may come to light only once the columns are known."""
    return found.note.code == "sheets.not_a_number" and error.count <= _LEAST_READINGS


def is_sensible(table: ReadingTable, asked: Problem) -> bool:
    """Tell whether a table could be emitters' readings, as far as the question bears on it."""
    flowing = table.flow_l_h > 0
    if asked.option in ("dates", "trust") or not flowing.any():
        return True
    flows, index = table.flow_l_h[flowing], table.evaluation_index[flowing]
    pressures = table.pressure_kpa[table.pressure_kpa > 0]
    for values, (least, most) in ((flows, _EMITTER_FLOWS_L_H), (pressures, _WORKING_PRESSURES_KPA)):
        if len(values) and not least <= np.median(values) <= most:
            return False
    if asked.option == "units":
        return True
    if _scatter(flows, index) > _MOST_SCATTER:
        return False
    return asked.option == "decimal" or _is_well_grouped(table, flowing)


def _is_well_grouped(table: ReadingTable, flowing: Mask) -> bool:
    sizes = np.bincount(table.evaluation_index)
    if len(sizes) > 1 and np.median(sizes) < _LEAST_READINGS < len(table) / _LEAST_READINGS:
        return False
    spots = numbered(table.evaluation_index, table.lateral.codes, table.emitter.codes)
    if table.repeat.any():
        return _scatter(table.flow_l_h[flowing], spots[flowing]) <= _MOST_REPEAT_SCATTER
    emitters = len(table.emitter.values)
    if (
        emitters
        and np.bincount(spots).max() > max(emitters, _LEAST_READINGS + 1)
        and np.isnan(table.pressure).all()
    ):
        return False
    placed = table.lateral.values and table.emitter.values and np.isnan(table.pressure).all()
    return not placed or count(spots) == len(table)


def _scatter(flows: Floats, groups: NDArray[Any]) -> float:
    """Return the mean deviation of flows from their group's mean, as a share of that."""
    groups = numbered(groups)
    means = (np.bincount(groups, flows) / np.bincount(groups))[groups]
    return float(np.mean(np.abs(flows / means - 1)))
