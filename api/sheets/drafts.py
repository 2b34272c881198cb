"""A sheet's evaluations in the form that is stored, before they belong to any block."""

import datetime as dt
import hashlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, get_type_hints
from zoneinfo import ZoneInfo

import numpy as np

from api.evaluations.figures import visit_readings
from api.evaluations.schemas import MOST_READINGS
from api.jobs.progress import reported
from evaluation.field import reading_flow_l_h
from evaluation.field.plans import PLAN_NAMES
from evaluation.sheets import Labels, ReadingTable, SheetEvaluation
from evaluation.sheets.problems import NOWHERE, Log, Place, problem
from evaluation.sheets.readings.grouping import bench_sheet_problem
from evaluation.sheets.readings.identifiers import MAX_NAME
from models.evaluations.content import Content

NOON = dt.time(12)
"""The time of a visit that has only a date. It keeps the day if the time zone is set later."""
BLOCK_FIELDS = ("required_l", "run_time_h", "emitter_spacing_m", "lateral_spacing_m")
# A number of `Content` is imported from the column of `ReadingTable` that has its name.
_NUMBER_TYPES = {
    name: kind
    for name, hint in get_type_hints(Content).items()
    for kind in (int, float)
    if hint == kind | None and name != "hours"
}


@dataclass(frozen=True)
class Draft:
    """One evaluation of a sheet.

    `fields` are those of `Content` that the sheet gives. `signature` sums up the measurements,
    and `order` counts the earlier evaluations with the same block, date and hours.
    """

    block: str
    date: dt.date | None
    hours: float | None
    fields: dict[str, Any]
    block_fields: dict[str, float]
    signature: str
    order: int
    mean_flow_l_h: float | None
    place: Place
    time: dt.time | None
    moment: dt.datetime | None
    visit: str | None
    stations: tuple[str, ...]

    def began_at(self, zone: ZoneInfo) -> dt.datetime | None:
        """Return the sheet's time of day, if it gives one. It never changes the visit's day."""
        if self.moment and self.moment.astimezone(zone).date() == self.date:
            return self.moment
        if self.date is None or self.time is None:
            return None
        return dt.datetime.combine(self.date, self.time, zone)

    def measured_at(self, zone: ZoneInfo) -> dt.datetime | None:
        """Visits with no time of day are a second apart, which keeps the sheet's order."""
        if self.date is None:
            return None
        noon = dt.datetime.combine(self.date, NOON, zone) + dt.timedelta(seconds=self.order)
        return (self.began_at(zone) or noon).astimezone(dt.UTC)


def make_drafts(table: ReadingTable, log: Log, done_pct: tuple[int, int]) -> list[Draft]:
    """Return a draft for each evaluation, logging whatever could not be stored.

    Its progress is reported between the two figures of `done_pct`.
    """
    drafts = []
    if bench := bench_sheet_problem(table):
        log.error(bench)
    seen: Counter[object] = Counter()
    spellings: dict[str, str] = {}
    for evaluation in reported(table.evaluations, len(table.evaluations), "checking", *done_pct):
        place, block = table.place_of(evaluation), evaluation.block or ""
        if not block:
            found = problem(
                "import_needs_block", NOWHERE if len(table.evaluations) == 1 else place, "block"
            )
            log.error(found)
        elif len(block) > MAX_NAME:
            log.error(problem("too_long", place, limit=MAX_NAME))
        elif spellings.setdefault(block.casefold(), block) != block:
            log.error(
                problem("import_same_name", place, one=spellings[block.casefold()], other=block)
            )
        if evaluation.stop - evaluation.start > MOST_READINGS:
            log.error(problem("import_too_many", place, limit=MOST_READINGS))
            continue
        if evaluation.date is None:
            log.warn(problem("import_undated", place, "date"), once=True)
        drafts.append(_draft(table, evaluation, seen[evaluation[:3]]))
        seen[evaluation[:3]] += 1
    return drafts


def _draft(table: ReadingTable, evaluation: SheetEvaluation, order: int) -> Draft:
    readings = table.records(evaluation)
    flows = table.flow_l_h[evaluation.rows]
    measured = flows[~np.isnan(flows)]
    plans = _distinct(table.plan, evaluation)
    # A stored visit has no name, so one such as "After flushing" is kept in its notes.
    title = [evaluation.visit] if evaluation.visit and not evaluation.time else []
    fields: dict[str, Any] = {
        "readings": readings,
        "hours": evaluation.hours,
        "plan": next((plan for plan in plans if plan in PLAN_NAMES), None),
        "notes": "\n".join(title + _distinct(table.notes, evaluation))[:10_000] or None,
        "measured_by": ", ".join(_distinct(table.measured_by, evaluation))[:MAX_NAME] or None,
    }
    for name, kind in _NUMBER_TYPES.items():
        if hasattr(table, name):
            number = table.first(getattr(table, name), evaluation)
            fields[name] = None if number is None else kind(number)
    about_block = {name: table.first(getattr(table, name), evaluation) for name in BLOCK_FIELDS}
    return Draft(
        block=evaluation.block or "",
        date=evaluation.date,
        hours=evaluation.hours,
        fields=fields,
        block_fields={name: value for name, value in about_block.items() if value is not None},
        signature=_signature(readings, flows.tolist(), fields["inlet_pressure_kpa"]),
        order=order,
        mean_flow_l_h=float(measured.mean()) if len(measured) else None,
        place=table.place_of(evaluation),
        time=evaluation.time,
        moment=evaluation.moment,
        visit=evaluation.visit,
        stations=tuple(_distinct(table.station, evaluation)),
    )


def _distinct(labels: Labels, evaluation: SheetEvaluation) -> list[str]:
    if not labels.values:
        return []
    return [
        labels.values[code]
        for code in dict.fromkeys(labels.codes[evaluation.rows].tolist())
        if code >= 0
    ]


def stored_signature(content: Content) -> str:
    """Return the signature that a stored evaluation would have as a draft."""
    flows = [
        reading_flow_l_h(each, content.water_temperature_c) for each in visit_readings(content)
    ]
    return _signature(content.readings, flows, content.inlet_pressure_kpa)


def _signature(
    readings: list[dict[str, Any]], flows: Iterable[float | None], inlet_kpa: float | None
) -> str:
    """Sum up places, flows and pressures, whatever their order and their units.

    The ids of imported evaluations derive from this, so it must not change between versions.
    """

    def figure(value: float | None) -> str:
        return "nan" if value is None else f"{value:.9g}"

    lines = sorted(
        f"{reading.get('lateral')} {reading.get('emitter')} "
        f"{figure(flow)} {figure(reading.get('pressure_kpa'))}"
        for reading, flow in zip(readings, flows, strict=True)
    )
    return hashlib.sha256("\n".join([figure(inlet_kpa), *lines]).encode()).hexdigest()
