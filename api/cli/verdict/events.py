"""The options that name a moment: --baseline and --treatment."""

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import get_args

from api.cli.common.output import warn
from evaluation.clogging import Treatment, TreatmentKind, Visit
from evaluation.errors import InputError

Blocks = Mapping[str | None, Sequence[Visit]]

# The colon in a time of day does not end WHEN.
_CLOCK = re.compile(r"([^:]*)T(\d\d:\d\d)(?::|$)(.*)", re.DOTALL)


def parse_treatments(texts: Sequence[str], blocks: Blocks) -> dict[str | None, list[Treatment]]:
    """Each block's treatments. One that names no block was done to all of them."""
    treatments: dict[str | None, list[Treatment]] = {name: [] for name in blocks}
    kinds = get_args(TreatmentKind)
    for text in texts:
        place = f"--treatment {text}"
        kind, when, clock, name = _parts(text)
        if kind not in kinds:
            raise InputError(f"start with one of {', '.join(kinds)}, as in flush:2025-06-14", place)
        if name and name not in blocks:
            raise InputError(f"the sheet has no block {name!r}", place)
        date, hours = _moment(when, place)
        time = _time_of_day(clock, date, place)
        names = [name] if name else list(blocks)
        visits = [visit for each in names for visit in blocks[each]]
        if all((visit.date if date else visit.hours) is None for visit in visits):
            raise InputError(f"the visits have no {'dates' if date else 'hours'}", place)
        for each in names:
            done = Treatment(kinds[kinds.index(kind)], date=date, hours=hours, time=time)
            treatments[each].append(done)
    return treatments


def baseline_keys(when: str | None, blocks: Blocks) -> dict[str | None, str | None]:
    """The key of the visit at that moment, for each block that has one."""
    if when is None:
        return {}
    date, hours = _moment(when, "--baseline")
    keys = {
        name: visit.key
        for name, visits in blocks.items()
        for visit in visits
        if (visit.date == date if date else visit.hours == hours)
    }
    if not keys:
        raise InputError(f"no visit is at {when}", "--baseline")
    if missing := [name or "-" for name in blocks if name not in keys]:
        warn(f"No visit at {when}, so the first stays the baseline, in: {', '.join(missing)}.")
    return keys


def _parts(text: str) -> tuple[str, str, str, str]:
    """The kind, the date or hours, the time of day and the block. Any may be empty."""
    kind, _, rest = text.partition(":")
    if timed := _CLOCK.match(rest):
        return kind, timed[1], timed[2], timed[3]
    when, _, name = rest.partition(":")
    return kind, when, "", name


def _time_of_day(clock: str, date: datetime.date | None, place: str) -> datetime.time | None:
    if not clock:
        return None
    with suppress(ValueError):
        if date:
            return datetime.time.fromisoformat(clock)
    raise InputError("write a time of day after its date, as in 2025-06-14T16:00", place)


def _moment(text: str, place: str) -> tuple[datetime.date | None, float | None]:
    try:
        if "-" in text:
            return datetime.date.fromisoformat(text), None
        if math.isfinite(hours := float(text)):
            return None, hours
    except ValueError:
        pass
    raise InputError(f"{text!r} is neither a date such as 2025-06-14 nor a number of hours", place)
