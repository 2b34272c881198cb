"""The registry of alert kinds: what breaks each rule, and how much worse is news again."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from evaluation.notes import Note
from evaluation.units import rounded
from evaluation.verdict.standing import LatestVisit, Standing
from evaluation.verdict.terms import AlertKind

# An open alert outlasts a figure that only just clears its limit. Sampling noise would otherwise
# close it and open it again, with a message each time.
UNIFORMITY_MARGIN_PCT = 2.0
HORIZON_MARGIN = 1.5
# With no gauge reading, flow this close to the baseline is taken to show that pressure is back.
RESTORED_FLOW_PCT = 95.0

_CLOGGING_CAUSES = ("even_clogging", "end_clogging", "scattered_plugs", "no_flow")


@dataclass(frozen=True)
class Violation:
    """A broken rule. `severity` grows as things get worse, in a unit that depends on the kind."""

    finding: Note
    next_step: Note
    severity: float


@dataclass(frozen=True)
class Kind:
    """One kind of alert.

    `clearly_worse` is the rise in severity at which an open alert speaks again. `setting` names
    the field of `Rules` that holds its limit. `is_undecided` says that a visit lacks the figure
    that would show the problem to be gone.
    """

    find: Callable[[Standing], Violation | None]
    clearly_worse: float
    setting: str | None = None
    is_undecided: Callable[[LatestVisit], bool] = lambda _: False


def violations(standing: Standing) -> dict[AlertKind, Violation]:
    """Return the rules that a block breaks and the farm has switched on, most pressing first."""
    if standing.archived or standing.failed:
        return {}
    found = ((name, kind.find(standing)) for name, kind in KINDS.items())
    return {name: broken for name, broken in found if broken and standing.rules.is_enabled(name)}


def threshold(standing: Standing, kind: AlertKind) -> float | None:
    """Return the setting behind a kind of alert, to tell later whether it was changed."""
    setting = KINDS[kind].setting
    return None if setting is None else float(getattr(standing.rules, setting))


def turning_points(standing: Standing) -> list[datetime]:
    """Return the moments at which the passing of time alone changes what a block breaks."""
    days = []
    forecast = standing.latest.forecast if standing.latest else None
    if forecast and forecast.day:
        days.append(forecast.day - timedelta(days=standing.rules.forecast_horizon_days))
        if forecast.day < date.max:
            days.append(forecast.day + timedelta(days=1))
    midnights = (datetime.combine(day, time(), standing.time_zone) for day in days)
    return [_overdue_at(standing), *midnights]


def _clogging(standing: Standing) -> Violation | None:
    """Severity is the percentage of flow lost."""
    latest = standing.latest
    if latest is None:
        return None
    is_dry = latest.cause == "no_flow" and not latest.low_pressure
    if not (latest.clogging_alarm or is_dry):
        return None
    finding = latest.finding
    if latest.cause not in _CLOGGING_CAUSES:
        finding = Note("alerts.flow_lost", {"flow_pct": latest.relative_flow_pct})
    return Violation(finding, _clogging_step(latest), 100 - (latest.relative_flow_pct or 0.0))


def _clogging_step(latest: LatestVisit) -> Note:
    return latest.next_step if latest.cause in _CLOGGING_CAUSES else Note("alerts.step_flush")


def _forecast(standing: Standing) -> Violation | None:
    """Severity is 0 while the limit is near, and 1 once it is reached."""
    latest, rules = standing.latest, standing.rules
    if latest is None or (forecast := latest.forecast) is None:
        return None
    margin = HORIZON_MARGIN if "forecast" in standing.open_kinds else 1.0
    if forecast.day is not None:
        is_near = (forecast.day - standing.today).days <= rules.forecast_horizon_days * margin
    else:
        left_h = forecast.hours_left
        is_near = left_h is not None and left_h <= rules.forecast_horizon_h * margin
    if not (forecast.reached or is_near):
        return None
    finding = standing.forecast_note(latest)
    return Violation(finding, _clogging_step(latest), float(forecast.reached))


def _low_pressure(standing: Standing) -> Violation | None:
    """Severity is the percentage of pressure lost."""
    latest = standing.latest
    if latest is None or not latest.low_pressure:
        return None
    pressure_pct = latest.relative_pressure_pct
    finding = Note("alerts.low_pressure")
    if latest.cause == "low_pressure":
        finding = latest.finding
    elif pressure_pct is not None:
        finding = Note("clogging.finding_low_pressure", {"pressure_pct": pressure_pct})
    severity = 0.0 if pressure_pct is None else 100 - pressure_pct
    return Violation(finding, Note("clogging.step_low_pressure"), severity)


def _pressure_unknown(latest: LatestVisit) -> bool:
    return latest.pressure_kpa is None and (latest.relative_flow_pct or 0.0) < RESTORED_FLOW_PCT


def _uniformity(standing: Standing) -> Violation | None:
    """Severity is 100 less CUD."""
    latest, limit_pct = standing.latest, standing.rules.uniformity_limit_pct
    if latest is None or (cud_pct := latest.cud_pct) is None:
        return None
    if rounded(cud_pct) < limit_pct:
        code = "alerts.uniformity_low"
    elif "uniformity" in standing.open_kinds and _not_clear_since_a_fall(latest, limit_pct):
        code = "alerts.uniformity_marginal"
    else:
        return None
    next_step = latest.next_step if latest.has_cause else Note("alerts.step_uniformity")
    finding = Note(code, {"cud_pct": cud_pct, "limit_pct": limit_pct})
    return Violation(finding, next_step, 100 - cud_pct)


def _not_clear_since_a_fall(latest: LatestVisit, limit_pct: float) -> bool:
    """Whether uniformity has stayed just above its limit since a visit that was below it."""
    for cud_pct in (latest.cud_pct or 0.0, *latest.earlier_cud_pct):
        if rounded(cud_pct) >= limit_pct + UNIFORMITY_MARGIN_PCT:
            return False
        if rounded(cud_pct) < limit_pct:
            return True
    return False


def _overdue_at(standing: Standing) -> datetime:
    return standing.unvisited_since + timedelta(days=standing.rules.overdue_days)


def _overdue(standing: Standing) -> Violation | None:
    """Severity is the number of days without a visit."""
    if standing.now < _overdue_at(standing):
        return None
    code = "alerts.overdue" if standing.last_measured_at else "alerts.overdue_never"
    since = standing.unvisited_since
    day = since.astimezone(standing.time_zone).date()
    finding = Note(code, {"date": day.isoformat(), "days": standing.rules.overdue_days})
    return Violation(finding, Note("alerts.step_overdue"), (standing.now - since).days)


# In the order of `AlertKind`, the most pressing first.
KINDS: dict[AlertKind, Kind] = {
    "clogging": Kind(_clogging, clearly_worse=5.0),
    "forecast": Kind(_forecast, 1.0, "forecast_horizon_days"),
    "low_pressure": Kind(_low_pressure, 10.0, "pressure_drop_pct", _pressure_unknown),
    "uniformity": Kind(_uniformity, 5.0, "uniformity_limit_pct", lambda v: v.cud_pct is None),
    "overdue": Kind(_overdue, math.inf, "overdue_days"),
}
KIND_ORDER = tuple(KINDS)
