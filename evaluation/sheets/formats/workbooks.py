"""XLSX, XLS and ODS files."""

import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

from evaluation.sheets import limits
from evaluation.sheets.cells.storage import Column, Sheet
from evaluation.sheets.cells.words import fold, tidy
from evaluation.sheets.problems import Log, Place, SheetError, problem, refusal

_WORKER = Path(__file__).with_name("workbook_worker.py")
_EXTENT = {
    "too_many_rows": limits.MAX_ROWS,
    "too_many_columns": limits.MAX_COLUMNS,
    "too_many_cells": limits.MAX_CELLS,
}


def read_workbook(data: bytes, wanted: tuple[str, ...], log: Log) -> list[Sheet]:
    """Return the sheets asked for by name, or else the visible ones."""
    sheets = []
    found = _open_apart(data)
    names = [tidy(name) for name, *_ in found]
    for name in wanted:
        if fold(name) not in map(fold, names):
            raise refusal("no_such_sheet", "sheets", name=name, names=", ".join(names))
    for name, (_, visible, columns, merges, unseen) in zip(names, found, strict=True):
        if wanted and fold(name) not in map(fold, wanted):
            continue
        if visible or wanted:
            cells = [Column(np.frombuffer(codes, np.int32), values) for codes, values in columns]
            sheets.append(Sheet(name, cells, merges=merges, unseen=unseen))
        elif columns:
            log.warn(problem("hidden_sheet", Place(name), "sheets"))
    return sheets


def _open_apart(data: bytes) -> list[tuple[Any, ...]]:
    """Have another process open the workbook; `workbook_worker` says why."""
    bounds = map(str, (limits.WORKBOOK_MEMORY_BYTES, *_EXTENT.values()))
    try:
        worker = subprocess.run(
            [sys.executable, "-P", str(_WORKER), *bounds],
            input=data,
            capture_output=True,
            timeout=limits.WORKBOOK_TIMEOUT_S,
            env=os.environ | {"RUST_BACKTRACE": "0"},
        )
    except subprocess.TimeoutExpired:
        raise refusal("damaged") from None
    if worker.returncode:
        raise _refused("too_many_cells" if b"memory allocation" in worker.stderr else "damaged")
    answer: str | list[tuple[Any, ...]] = pickle.loads(worker.stdout)
    if isinstance(answer, str):
        raise _refused(answer)
    return answer


def _refused(code: str) -> SheetError:
    return refusal(code, limit=_EXTENT[code]) if code in _EXTENT else refusal(code)
