"""Operating hours from a meter that is sometimes unread, reset or mistyped, and winters."""

import datetime
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import Visit
from evaluation.clogging.wording import say
from evaluation.notes import Note

_HOURS_A_DAY = 24
_A_YEAR = datetime.timedelta(days=365)


def day_number(visit: Visit) -> int:
    return visit.date.toordinal() if visit.date else 0


def with_year_mended(ordered: Sequence[Visit]) -> tuple[list[Visit], list[Note]]:
    """Move a lone first visit on by a year if its hours belong there, as last year's date does
    when it is typed in January."""
    first, *others = ordered
    if len(others) < 2 or first.date is None or any(visit.hours is None for visit in ordered):
        return list(ordered), []
    if (first.hours or 0) <= (others[0].hours or 0) or first.date.year == datetime.MAXYEAR:
        return list(ordered), []
    leap_day = (first.date.month, first.date.day) == (2, 29)
    meant = first.date + _A_YEAR if leap_day else first.date.replace(year=first.date.year + 1)
    mended = sorted([*others, replace(first, date=meant)], key=day_number)
    in_season = (
        day_number(others[0]) <= meant.toordinal() <= day_number(others[-1]) + p.IDLE_FROM_DAYS
    )
    if in_season and all(_ran_on(*pair) for pair in pairwise(mended)):
        return mended, [say("year_mended", date=str(first.date), meant_date=str(meant))]
    return list(ordered), []


def running_hours(
    ordered: Sequence[Visit], replaced: Sequence[datetime.date]
) -> tuple[list[Visit] | None, list[Note]]:
    """The visits with each season's hours added on; None if hours go backwards for no reason.

    New laterals may start again from zero.
    """
    metered = [index for index, visit in enumerate(ordered) if visit.hours is not None]
    visits, notes, carried_h = list(ordered), [], 0.0
    for place, (earlier, index) in enumerate(pairwise(metered)):
        before, visit = ordered[earlier], ordered[index]
        if (visit.hours or 0) < (before.hours or 0):
            around = [ordered[each] for each in metered[max(place - 1, 0) : place + 3]]
            if any(day_number(before) <= day.toordinal() <= day_number(visit) for day in replaced):
                carried_h = 0.0
            elif _was_reset(before, visit, around):
                carried_h += before.hours or 0
                notes = [say("hours_reset", date=str(visit.date))]
            else:
                return None, [say("hours_backwards", date=str(visit.date))]
        if carried_h:
            visits[index] = replace(visit, hours=carried_h + (visit.hours or 0))
    return visits, notes


def _ran_on(before: Visit, after: Visit) -> bool:
    """Whether a meter could have gone from one reading to the other."""
    most_h = _HOURS_A_DAY * (day_number(after) - day_number(before) + 1)
    return 0 <= (after.hours or 0) - (before.hours or 0) <= most_h


def _was_reset(before: Visit, visit: Visit, around: Sequence[Visit]) -> bool:
    """A reset comes after a winter, or reads zero, or the next reading carries on from it."""
    others_ran_on = all(_ran_on(*pair) for pair in pairwise(around) if pair[1] is not visit)
    if not (others_ran_on and _ran_on(replace(before, hours=0.0), visit)):
        return False
    before_h, hours = before.hours or 0, visit.hours or 0
    carried_on = around[-1] is not visit and (around[-1].hours or 0) < before_h
    wintered = day_number(visit) - day_number(before) > p.IDLE_FROM_DAYS
    return wintered or hours == 0 or (carried_on and hours <= before_h / 2)


def hours_per_day(visits: Sequence[Visit]) -> float | None:
    """The pace of the present season, or of the last one until this has had two visits."""
    metered = [visit for visit in visits if visit.date is not None and visit.hours is not None]
    steps = [
        (day_number(after) - day_number(before), (after.hours or 0) - (before.hours or 0))
        for before, after in pairwise(metered[-2 * p.RECENT_VISITS :])
    ]
    paces = [hours / days for days, hours in steps if days > 0 and hours > 0]
    slow = p.IDLE_PACE * median(paces) if paces else 0.0
    season: list[tuple[int, float]] = []
    for days, hours in reversed(steps):
        if days > p.IDLE_FROM_DAYS and hours / days < slow:
            if season:
                break
        elif hours >= 0 and len(season) < p.RECENT_VISITS - 1:
            season.append((days, hours))
    days, hours = sum(step[0] for step in season), sum(step[1] for step in season)
    return hours / days if days > 0 and 0 < hours <= _HOURS_A_DAY * (days + 1) else None


def filled_hours(ordered: Sequence[Visit]) -> list[float] | None:
    """Hours of each visit, a gap carried forward at the pace before it; None if unknown."""
    hours: list[float] = []
    metered: list[Visit] = []
    for visit in ordered:
        if visit.hours is not None:
            metered.append(visit)
            hours.append(visit.hours)
            continue
        pace = hours_per_day(metered)
        if pace is None:
            return None
        last = metered[-1]
        hours.append((last.hours or 0) + pace * (day_number(visit) - day_number(last)))
    # An estimate that overshot the next meter reading is pulled back to it.
    for index in reversed(range(len(hours) - 1)):
        if ordered[index].hours is None and hours[index] > hours[index + 1] >= hours[index - 1]:
            hours[index] = hours[index + 1]
    return hours if 2 * len(metered) >= len(ordered) else None
