"""The registry of alert kinds: what breaks each rule, and how much worse is news again."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from evaluation.notes import Note
from evaluation.units import rounded
from evaluation.verdict.standing import LatestVisit, Standing
from evaluation.verdict.terms import CLOGGING_CAUSES, AlertKind, Cause

# An open alert outlasts a figure that only just clears its limit. Sampling noise would otherwise
# close it and open it again, with a message each time.
UNIFORMITY_MARGIN_PCT = 2.0
HORIZON_MARGIN = 1.5
# With no gauge reading, flow this close to the baseline is taken to show that pressure is back.
RESTORED_FLOW_PCT = 95.0

_DAMAGE: tuple[Cause, ...] = ("one_lateral", "wear_or_leaks")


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
    that would show the problem to be gone. While a verdict still names one of its `causes`, the
    problem has at best receded. A kind `of_meter` rests on the water meter, and on no visit.
    """

    find: Callable[[Standing], Violation | None]
    clearly_worse: float
    setting: str | None = None
    is_undecided: Callable[[LatestVisit], bool] = lambda _: False
    causes: tuple[Cause, ...] = ()
    of_meter: bool = False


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
    """Severity is the percentage of flow lost, against the baseline or as the fault has it."""
    latest = standing.latest
    fault = standing.needs_work_for(*CLOGGING_CAUSES)
    if latest is None or fault is None:
        return None
    if (
        fault.cause == "no_flow"
        and standing.needs_work_for("low_pressure")
        and not latest.clogging_alarm
    ):
        return None
    lost_pct = 0.0 if latest.relative_flow_pct is None else 100 - latest.relative_flow_pct
    return Violation(fault.finding, fault.next_step, max(lost_pct, 100 * fault.size))


def _damage(standing: Standing) -> Violation | None:
    """A weak lateral, wear or leaks. Severity is the percentage of the flow at stake."""
    fault = standing.needs_work_for(*_DAMAGE)
    return Violation(fault.finding, fault.next_step, 100 * fault.size) if fault else None


def _leak(standing: Standing) -> Violation | None:
    """Severity is the percentage of flow that the meter has gained."""
    meter = standing.meter
    if meter is None or meter.kind != "rising":
        return None
    return Violation(meter.finding, meter.next_step, meter.size_pct)


def _falling_flow(standing: Standing) -> Violation | None:
    """It asks for a visit, and so ends with one. Severity is the percentage of flow lost."""
    meter = standing.meter
    if meter is None or meter.kind != "falling" or meter.is_answered:
        return None
    return Violation(meter.finding, meter.next_step, meter.size_pct)


def _in_doubt(latest: LatestVisit) -> bool:
    """A visit that must be measured again shows nothing to be mended."""
    return latest.verdict.urgency == "watch" and bool(latest.verdict.doubts)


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
    return Violation(finding, latest.verdict.next_step, float(forecast.reached))


def _low_pressure(standing: Standing) -> Violation | None:
    """Severity is the percentage of pressure lost."""
    latest = standing.latest
    fault = standing.needs_work_for("low_pressure")
    if latest is None or fault is None:
        return None
    return Violation(fault.finding, fault.next_step, 100 - (latest.relative_pressure_pct or 0.0))


def _pressure_unknown(latest: LatestVisit) -> bool:
    return latest.pressure_kpa is None and (latest.relative_flow_pct or 0.0) < RESTORED_FLOW_PCT


def _uniformity(standing: Standing) -> Violation | None:
    """Uneven flow, whatever its cause, and faults of no known one. Severity is 100 less CUD."""
    latest, limit_pct = standing.latest, standing.rules.uniformity_limit_pct
    if latest is None:
        return None
    severity = 100 - (latest.cud_pct or 0.0)
    if fault := standing.needs_work_for("undetermined", "pressure_spread"):
        return Violation(fault.finding, fault.next_step, severity)
    if "uniformity" in standing.open_kinds and _not_clear_since_a_fall(latest, limit_pct):
        figures = {"cud_pct": latest.cud_pct, "limit_pct": limit_pct}
        next_step = (
            latest.verdict.next_step if latest.verdict.causes else Note("alerts.step_uniformity")
        )
        return Violation(Note("alerts.uniformity_marginal", figures), next_step, severity)
    return None


def _not_clear_since_a_fall(latest: LatestVisit, limit_pct: float) -> bool:
    """Whether uniformity has stayed just above its limit since a visit that was below it."""
    if latest.cud_pct is None or rounded(latest.cud_pct) < limit_pct:
        return False
    for cud_pct in (latest.cud_pct, *latest.earlier_cud_pct):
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
    "clogging": Kind(_clogging, 5.0, None, _in_doubt, CLOGGING_CAUSES),
    "forecast": Kind(_forecast, 1.0, "forecast_horizon_days", causes=(*CLOGGING_CAUSES, *_DAMAGE)),
    "low_pressure": Kind(_low_pressure, 10.0, "pressure_drop_pct", _pressure_unknown),
    "damage": Kind(_damage, 5.0, None, _in_doubt, _DAMAGE),
    "leak": Kind(_leak, 10.0, of_meter=True),
    "uniformity": Kind(_uniformity, 5.0, "uniformity_limit_pct", lambda v: v.cud_pct is None),
    "falling_flow": Kind(_falling_flow, 5.0, of_meter=True),
    "overdue": Kind(_overdue, math.inf, "overdue_days"),
}
KIND_ORDER = tuple(KINDS)
