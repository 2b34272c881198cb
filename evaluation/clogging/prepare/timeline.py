"""Visits in order on one time axis, with the treatments between them."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from evaluation.clogging import parameters as p
from evaluation.clogging.inputs import Treatment, Visit
from evaluation.clogging.results import Axis
from evaluation.notes import Note


@dataclass(frozen=True)
class Timeline:
    """`times` are operating hours, days or visit numbers, as `axis` says.

    `next_visit` has, for each treatment, the index of the first visit after it: the number of
    visits if there is none yet, and None if the treatment cannot be placed.
    """

    axis: Axis
    visits: tuple[Visit, ...]
    times: tuple[float, ...]
    next_visit: tuple[int | None, ...]
    warnings: tuple[Note, ...]

    def hours(self, index: int) -> float | None:
        """A visit's operating hours, as given or as estimated."""
        return self.times[index] if self.axis == "hours" else self.visits[index].hours

    def hours_per_day(self, index: int) -> float | None:
        """The rate of use over the last few visits up to this one, where the meter ran on."""
        known = [
            (visit.date, visit.hours)
            for visit in self.visits[max(0, index + 1 - p.RECENT_VISITS) : index + 1]
            if visit.date is not None and visit.hours is not None
        ]
        steps = [((b[0] - a[0]).days, b[1] - a[1]) for a, b in pairwise(known) if b[1] >= a[1]]
        days, hours = sum(step[0] for step in steps), sum(step[1] for step in steps)
        return hours / days if days > 0 and 0 < hours <= 24 * (days + 1) else None

    def moment(self, index: int, time: float) -> tuple[float | None, datetime.date | None]:
        """A time on the axis as operating hours and as a date, seen from one visit."""
        today, ahead = self.visits[index].date, time - self.times[index]
        hours = time if self.axis == "hours" else None
        per_day = self.hours_per_day(index) if self.axis == "hours" else 1.0
        if today is None or per_day is None:
            return hours, None
        if ahead < 0:
            return hours, self._past_date(index, time)
        try:
            return hours, today + datetime.timedelta(days=round(ahead / per_day))
        except OverflowError:
            return hours, None

    def _past_date(self, index: int, time: float) -> datetime.date | None:
        while index > 0 and self.times[index - 1] > time:
            index -= 1
        before = max(0, index - 1)
        start, end = self.visits[before].date, self.visits[index].date
        span = self.times[index] - self.times[before]
        if start is None or end is None or span <= 0:
            return end
        return start + (end - start) * ((time - self.times[before]) / span)


def lay_out(visits: Sequence[Visit], treatments: Sequence[Treatment]) -> Timeline:
    """Order the visits by operating hours, or by date where hours are unknown or run backwards."""
    replaced = [t.date for t in treatments if t.kind == "replacement" and t.date is not None]
    axis: Axis
    warnings = []
    if all(visit.date is not None for visit in visits):
        ordered = _by_date(visits)
        hours = _filled_hours(ordered)
        backwards = _first_backwards(ordered, replaced)
        if hours is not None and backwards is None:
            axis, times = "hours", hours
            if any(visit.hours is None for visit in ordered):
                warnings.append(Note("clogging.hours_estimated"))
        else:
            axis, times = "dates", [float(_day(visit)) for visit in ordered]
            if backwards is not None:
                warnings.append(Note("clogging.hours_backwards", {"date": str(backwards.date)}))
            elif len(ordered) > 1:
                warnings.append(Note("clogging.over_dates"))
    elif all(visit.hours is not None for visit in visits):
        ordered = sorted(visits, key=lambda visit: visit.hours or 0.0)
        axis, times = "hours", [visit.hours or 0.0 for visit in ordered]
    else:
        ordered = list(visits)
        axis, times = "visits", [float(number) for number in range(len(ordered))]
        if len(ordered) > 1:
            warnings.append(Note("clogging.over_visits"))
    next_visit = tuple(_next_visit(ordered, treatment) for treatment in treatments)
    return Timeline(axis, tuple(ordered), tuple(times), next_visit, tuple(warnings))


def _day(visit: Visit) -> int:
    return visit.date.toordinal() if visit.date else 0


def _by_date(visits: Sequence[Visit]) -> list[Visit]:
    # On a day with a visit that lacks hours, only the order given can tell which came first.
    unmetered = {visit.date for visit in visits if visit.hours is None}
    return sorted(visits, key=lambda v: (_day(v), 0.0 if v.date in unmetered else v.hours))


def _first_backwards(ordered: Sequence[Visit], replaced: Sequence[datetime.date]) -> Visit | None:
    """The first visit with fewer hours than the one before it. New laterals may start at zero."""
    metered = [visit for visit in ordered if visit.hours is not None]
    for before, after in pairwise(metered):
        restarted = any(_day(before) <= day.toordinal() <= _day(after) for day in replaced)
        if (after.hours or 0) < (before.hours or 0) and not restarted:
            return after
    return None


def _filled_hours(ordered: Sequence[Visit]) -> list[float] | None:
    """Hours of each visit, a gap carried forward at the rate of use before it; None if unknown."""
    hours: list[float] = []
    metered: list[tuple[int, float]] = []
    for visit in ordered:
        if visit.hours is not None:
            metered.append((_day(visit), visit.hours))
            hours.append(visit.hours)
            continue
        if len(metered) < 2:
            return None
        (first_day, first), (last_day, last) = metered[-p.RECENT_VISITS :][0], metered[-1]
        if last_day == first_day or last <= first:
            return None
        hours.append(last + (last - first) / (last_day - first_day) * (_day(visit) - last_day))
    # An estimate that overshot the next meter reading is pulled back to it.
    for index in reversed(range(len(hours) - 1)):
        if ordered[index].hours is None and hours[index] > hours[index + 1] >= hours[index - 1]:
            hours[index] = hours[index + 1]
    return hours if 2 * len(metered) >= len(ordered) else None


def _next_visit(ordered: Sequence[Visit], treatment: Treatment) -> int | None:
    verdicts = [_follows(visit, treatment) for visit in ordered]
    if ordered and all(verdict is None for verdict in verdicts):
        return None
    index = next((index for index, verdict in enumerate(verdicts) if verdict), len(ordered))
    # Of two visits on the day of a treatment, the later one was made to check it.
    that_day = [i for i, visit in enumerate(ordered) if visit.date and visit.date == treatment.date]
    if len(that_day) > 1 and not that_day[0] < index <= that_day[-1]:
        return that_day[-1]
    return index


def _follows(visit: Visit, treatment: Treatment) -> bool | None:
    dated = visit.date is not None and treatment.date is not None
    if visit.date and treatment.date and visit.date != treatment.date:
        return visit.date > treatment.date
    metered = visit.hours is not None and treatment.hours is not None
    if (
        metered
        and visit.hours != treatment.hours
        and not (dated and treatment.kind == "replacement")
    ):
        return (visit.hours or 0) > (treatment.hours or 0)
    return treatment.kind == "replacement" if dated or metered else None
