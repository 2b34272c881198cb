"""Readings in a report: the heat map, and the table of what was measured."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any

from api.reports.document import Part, paragraph, table
from api.reports.wording import UNKNOWN, Wording
from evaluation.field import Reading, reading_flow_l_h
from evaluation.field.arrays import optional
from evaluation.field.columns import average_repeats, reading_columns
from evaluation.field.positions import fractions_along
from evaluation.units import rounded

Place = tuple[str | None, str | None]

MAX_READINGS = 10_000
"""The most that one report prints, which bounds the memory that laying it out takes."""
MOST_MAPPED = 400
_WIDEST_MAP = 10
_LEVELS = ("plugged", "clogged", "low", "even", "high", "missing")


def heat_map(
    readings: Sequence[Reading],
    temperature_c: float | None,
    words: Wording,
    *,
    with_catches: bool = False,
    shares_pct: Mapping[Place, float | None] | None = None,
) -> Part:
    """Each emitter's flow where it lies, coloured by its share of the mean or by `shares_pct`."""
    emitters = average_repeats(reading_columns(readings, temperature_c))
    flows_l_h = optional(emitters.columns.flow_l_h)
    if not flows_l_h or len(flows_l_h) > MOST_MAPPED:
        key = "too_many_to_map" if flows_l_h else "field.no_readings"
        return paragraph(words(key, count=len(flows_l_h)), small=True)
    measured = [flow for flow in flows_l_h if flow is not None]
    mean_l_h = sum(measured) / max(1, len(measured))
    catches: dict[int, list[str]] = defaultdict(list)
    for owner, reading in zip(emitters.owner.tolist(), readings, strict=True):
        catches[owner] += _catch(reading, words) if with_catches else []
    cells = []
    for item, flow_l_h in enumerate(flows_l_h):
        place = emitters.columns.place(item)
        share_pct = 100 * flow_l_h / mean_l_h if flow_l_h and mean_l_h else None
        if shares_pct is not None:
            share_pct = shares_pct.get(place)
        cells.append((place, _cell(flow_l_h, share_pct, catches[item], words)))
    return {"kind": "heat", "compact": with_catches, **_arrange(cells, words)}


def printable_count(sizes: Iterable[int]) -> int:
    """How many visits, with these numbers of readings, fit in a report when taken in order."""
    # A map's heading takes as much room as a few readings do.
    return sum(total <= MAX_READINGS for total in accumulate(max(size, 16) for size in sizes))


def heat_legend(key: str, words: Wording) -> Part:
    levels = [(level, words(f"level_{level}")) for level in _LEVELS]
    return {"kind": "legend", "text": words(key, unit=words.symbol("l_h")), "levels": levels}


def readings_table(
    readings: Sequence[Reading], temperature_c: float | None, words: Wording
) -> Part | None:
    """Every reading as it was recorded, without the columns that none of them uses."""
    columns = {
        words("number"): [str(index + 1) for index in range(len(readings))],
        words("lateral"): [words.position("lateral", each.lateral) for each in readings],
        words("emitter"): [words.position("emitter", each.emitter) for each in readings],
        words("repeat"): [words.as_measured(each.repeat) for each in readings],
    }
    for name, key, unit in (
        ("volume_ml", "volume", "ml"),
        ("mass_g", "mass", "g"),
        ("tare_g", "tare", "g"),
        ("duration_s", "duration", "s"),
        ("pressure_kpa", "pressure", "kpa"),
    ):
        columns[words.header(key, unit)] = [
            words.as_measured(getattr(each, name), unit) for each in readings
        ]
    flows_l_h = [reading_flow_l_h(each, temperature_c) for each in readings]
    columns[words.header("flow", "l_h")] = [
        words("level_missing") if flow is None else words.number(flow, "l_h", 3)
        for flow in flows_l_h
    ]
    used = {header: cells for header, cells in columns.items() if any(cells)}
    rows = zip(*used.values(), strict=True)
    if len(readings) <= MOST_MAPPED:
        return table(list(used), rows, "w" * len(used))
    # As a table these would run to hundreds of pages.
    entries = [" · ".join(cell or UNKNOWN for cell in row) for row in rows]
    lines = ("  |  ".join(entries[start : start + 25]) for start in range(0, len(entries), 25))
    return table([" · ".join(used)], ([line] for line in lines), "w")


def _catch(reading: Reading, words: Wording) -> list[str]:
    amounts = []
    if reading.mass_g is not None:
        tare = f" − {words.as_measured(reading.tare_g)}" if reading.tare_g else ""
        amounts.append(f"{words.as_measured(reading.mass_g)}{tare} g")
    if reading.volume_ml is not None:
        amounts.append(f"{words.as_measured(reading.volume_ml)} mL")
    if amounts and reading.duration_s is not None:
        amounts.append(f"{words.as_measured(reading.duration_s)} s")
    if not amounts and reading.repeat is not None:
        amounts.append(words.quantity(reading.flow_l_h, "l_h"))
    return [
        line for line in (" / ".join(amounts), words.quantity(reading.pressure_kpa, "kpa")) if line
    ]


def _cell(
    flow_l_h: float | None, share_pct: float | None, catches: list[str], words: Wording
) -> dict[str, Any]:
    if not flow_l_h:
        level, share = "missing" if flow_l_h is None else "plugged", ""
    elif share_pct is None:
        level, share = "missing", ""
    else:
        shown = rounded(share_pct, 0)
        level = (
            "clogged" if shown < 75 else "low" if shown < 90 else "high" if shown > 110 else "even"
        )
        share = f"{shown:.0f} %"
    return {
        "text": words.number(flow_l_h, "l_h"),
        "share": share,
        "level": level,
        "catches": catches,
    }


def _arrange(cells: list[tuple[Place, dict[str, Any]]], words: Wording) -> dict[str, Any]:
    """A row to a lateral where the places make a grid; otherwise in order, each one labelled."""
    empty = {"text": UNKNOWN, "share": "", "level": "missing", "catches": []}
    by_place = dict(cells)
    laterals = list(fractions_along(lateral for lateral, _ in by_place if lateral))
    positions = list(fractions_along(emitter for _, emitter in by_place if emitter))
    is_grid = len(by_place) == len(cells) and all(all(place) for place in by_place)
    if (
        is_grid
        and len(positions) <= _WIDEST_MAP
        and len(laterals) * len(positions) <= 4 * len(cells)
    ):
        return {
            "corner": words("lateral"),
            "columns": [words.position("emitter", name) for name in positions],
            "rows": [
                {
                    "name": words.position("lateral", lateral),
                    "cells": [by_place.get((lateral, name), empty) for name in positions],
                }
                for lateral in laterals
            ],
        }
    labelled = []
    for (lateral, emitter), cell in cells:
        names = (words.position("lateral", lateral), words.position("emitter", emitter))
        label = [" · ".join(filter(None, names))] if any(names) else []
        labelled.append(cell | {"catches": label + cell["catches"]})
    width = min(len(cells), 4 if len(cells) <= 24 else 8)
    labelled += [empty | {"text": ""}] * (-len(cells) % width)
    rows = [labelled[start : start + width] for start in range(0, len(labelled), width)]
    return {
        "corner": "",
        "columns": [""] * width,
        "rows": [{"name": "", "cells": row} for row in rows],
    }
