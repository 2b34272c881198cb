"""Visits in order on one time axis, with the treatments between them."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from evaluation.clogging.inputs import Treatment, Visit
from evaluation.clogging.prepare import hour_meter
from evaluation.clogging.prepare.hour_meter import day_number
from evaluation.clogging.results import Axis
from evaluation.clogging.wording import say
from evaluation.notes import Note


@dataclass(frozen=True)
class Timeline:
    """`times` are operating hours, days or visit numbers, as `axis` says.

    `next_visit` has, for each treatment, the index of the first visit after it: the number of
    visits if there is none yet, and None if the treatment cannot be placed. Visits that are
    dated in the future are `set_aside`.
    """

    axis: Axis
    visits: tuple[Visit, ...]
    times: tuple[float, ...]
    next_visit: tuple[int | None, ...]
    warnings: tuple[Note, ...]
    set_aside: tuple[Visit, ...]

    def hours(self, index: int) -> float | None:
        """A visit's operating hours, as given or as estimated."""
        return self.times[index] if self.axis == "hours" else self.visits[index].hours

    def hours_per_day(self, index: int) -> float | None:
        """The rate of use as it was known at one visit."""
        return hour_meter.hours_per_day(self.visits[: index + 1])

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
    set_aside = tuple(visit for visit in visits if visit.is_dated_ahead)
    visits = [visit for visit in visits if not visit.is_dated_ahead]
    axis: Axis
    if visits and all(visit.date is not None for visit in visits):
        replaced = [t.date for t in treatments if t.kind == "replacement" and t.date is not None]
        axis, ordered, times, warnings = _dated(visits, replaced)
    elif all(visit.hours is not None for visit in visits):
        ordered = sorted(visits, key=lambda visit: visit.hours or 0.0)
        axis, times, warnings = "hours", [visit.hours or 0.0 for visit in ordered], []
    else:
        axis, ordered, times = "visits", visits, [float(each) for each in range(len(visits))]
        warnings = [say("over_visits")] if len(ordered) > 1 else []
    warnings += [say("dated_ahead", date=str(visit.date)) for visit in set_aside]
    next_visit = tuple(_next_visit(ordered, treatment) for treatment in treatments)
    return Timeline(axis, tuple(ordered), tuple(times), next_visit, tuple(warnings), set_aside)


def _dated(
    visits: Sequence[Visit], replaced: Sequence[datetime.date]
) -> tuple[Axis, list[Visit], list[float], list[Note]]:
    ordered, warnings = hour_meter.with_year_mended(_by_date(visits))
    running, notes = hour_meter.running_hours(ordered, replaced)
    warnings += notes
    hours = None if running is None else hour_meter.filled_hours(running)
    if running is None or hours is None:
        if running is not None and len(ordered) > 1:
            warnings.append(say("over_dates"))
        return "dates", ordered, [float(day_number(visit)) for visit in ordered], warnings
    if any(visit.hours is None for visit in ordered):
        warnings.append(say("hours_estimated"))
    return "hours", running, hours, warnings


def _by_date(visits: Sequence[Visit]) -> list[Visit]:
    """Within a day, go by times if all have one, then by hours if all have them, else as given."""
    untimed = {visit.date for visit in visits if visit.time is None}
    unmetered = {visit.date for visit in visits if visit.hours is None}
    return sorted(
        visits,
        key=lambda visit: (
            day_number(visit),
            datetime.time() if visit.date in untimed else visit.time,
            0.0 if visit.date in unmetered else visit.hours,
        ),
    )


def _next_visit(ordered: Sequence[Visit], treatment: Treatment) -> int | None:
    follows = [_follows(visit, treatment) for visit in ordered]
    if ordered and all(each is None for each in follows):
        return None
    index = next((index for index, each in enumerate(follows) if each), len(ordered))
    that_day = [i for i, visit in enumerate(ordered) if visit.date and visit.date == treatment.date]
    if treatment.kind == "replacement":
        if all(_have_times(ordered[each], treatment) for each in that_day):
            return index
        if _of_the_old_laterals(ordered, that_day, treatment):
            return that_day[-1] + 1
    # Of two visits on the day of a treatment, the later one was made to check it, even if the
    # treatment was written down only that evening.
    if len(that_day) > 1 and not that_day[0] < index <= that_day[-1]:
        return that_day[-1]
    return index


def _of_the_old_laterals(
    ordered: Sequence[Visit], that_day: Sequence[int], replacement: Treatment
) -> bool:
    """Whether hours put a day's visits before its replacement.

    Fewer hours than at the visit before mean a meter that started again with the laterals.
    """
    if replacement.hours is None or that_day[0] == 0:
        return False
    earlier = (visit.hours for visit in reversed(ordered[: that_day[0]]))
    least_h = next((hours for hours in earlier if hours is not None), 0.0)
    hours = (ordered[each].hours for each in that_day)
    return all(each is not None and least_h <= each < replacement.hours for each in hours)


def _have_times(visit: Visit, treatment: Treatment) -> bool:
    return None not in (visit.time, treatment.time) and visit.time != treatment.time


def _follows(visit: Visit, treatment: Treatment) -> bool | None:
    dated = visit.date is not None and treatment.date is not None
    if visit.date and treatment.date and visit.date != treatment.date:
        return visit.date > treatment.date
    if dated and visit.time and treatment.time and _have_times(visit, treatment):
        return visit.time > treatment.time
    metered = visit.hours is not None and treatment.hours is not None
    if (
        metered
        and visit.hours != treatment.hours
        and not (dated and treatment.kind == "replacement")
    ):
        return (visit.hours or 0) > (treatment.hours or 0)
    return treatment.kind == "replacement" if dated or metered else None
