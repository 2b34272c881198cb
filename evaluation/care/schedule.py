"""When repeating care falls due, by the calendar or by the hour meter."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from evaluation.notes import Note, Param

# Chosen: a rate of use is taken over at least a week, and at most a season.
_RATE_OVER_DAYS = (7, 120)
_FARTHEST_DAYS = 3650

MeterReading = tuple[datetime.date, float]
"""A day, and the block's operating hours on it."""


@dataclass(frozen=True)
class Due:
    """The day that work is due, and the reason. The day is None while hours alone cannot tell."""

    day: datetime.date | None
    note: Note


def next_due(
    every_days: int | None,
    every_h: float | None,
    starts_on: datetime.date,
    last_done: datetime.date | None,
    meter: Sequence[MeterReading],
) -> Due:
    """Whichever interval ends first. Work that was never done is due from `starts_on`.

    `meter` is oldest first. Before and after its readings, hours run at the recent rate of use.

    >>> day = datetime.date(2025, 3, 1)
    >>> meter = [(day - datetime.timedelta(10), 500.0), (day, 560.0)]
    >>> next_due(30, 120, day, day, meter).day.isoformat()
    '2025-03-21'
    """
    if last_done is None:
        return Due(starts_on, Note("care.due_first"))
    done: dict[str, Param] = {"last_date": last_done.isoformat()}
    dues = []
    if every_days is not None:
        note = Note("care.due_days", done | {"days": every_days})
        dues.append((last_done + datetime.timedelta(every_days), note))
    if every_h is not None and (day := _day_after_hours(every_h, last_done, meter)):
        dues.append((day, Note("care.due_hours", done | {"every_h": every_h})))
    if not dues:
        return Due(None, Note("care.due_unknown", done | {"every_h": every_h}))
    day, note = min(dues, key=lambda due: due[0])
    return Due(max(day, starts_on), note)


def running_total(run_days: Sequence[tuple[datetime.date, float]]) -> list[MeterReading]:
    """The hours run on some days, oldest first, as an hour meter read at the end of each.

    >>> [hours for _, hours in running_total([(datetime.date(2025, 3, 2), 4.0)])]
    [0.0, 4.0]
    """
    meter, total_h = [], 0.0
    for day, hours in run_days:
        meter += [(day - datetime.timedelta(1), total_h), (day, total_h + hours)]
        total_h += hours
    return meter


def _day_after_hours(
    hours: float, start: datetime.date, meter: Sequence[MeterReading]
) -> datetime.date | None:
    """The day by which the block has run for some hours since `start`."""
    per_day = _hours_per_day(meter)
    if per_day and start < meter[0][0]:
        meter = [(start, meter[0][1] - per_day * (meter[0][0] - start).days), *meter]
    left_h, reached = hours, start
    for (day, from_h), (next_day, to_h) in pairwise(meter):
        days = (next_day - day).days
        # A meter that runs backwards, or faster than the clock, was replaced or misread.
        if next_day <= start or not 0 <= to_h - from_h <= 24 * (days + 1):
            continue
        begins = max(day, start)
        span = (next_day - begins).days
        run_h = (to_h - from_h) * (span / days if days else 1)
        if run_h >= left_h:
            return begins + datetime.timedelta(int(span * left_h / run_h))
        left_h, reached = left_h - run_h, next_day
    if not per_day:
        return None
    return reached + datetime.timedelta(int(min(left_h / per_day, _FARTHEST_DAYS)))


def _hours_per_day(meter: Sequence[MeterReading]) -> float | None:
    run_h, days = 0.0, 0
    for (day, from_h), (next_day, to_h) in reversed(list(pairwise(meter))):
        span = (next_day - day).days
        if 0 <= to_h - from_h <= 24 * (span + 1):
            run_h, days = run_h + to_h - from_h, days + span
        if days >= _RATE_OVER_DAYS[1]:
            break
    return run_h / days if days >= _RATE_OVER_DAYS[0] else None
