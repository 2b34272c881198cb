"""Holding a block's status against its rules. The overview and the alerts both start here."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from api.http.fields import NoteOut
from api.monitoring.history import local_date
from api.monitoring.status import CachedStatus, Present
from evaluation.notes import Note, Param
from evaluation.units import rounded
from models.alerts.rules import Rules
from models.alerts.terms import AlertKind, Urgency
from models.farms.block_tables import Block
from models.farms.tables import Farm

# An open alert outlasts a figure that only just clears its limit. Sampling noise would otherwise
# close it and open it again, with a message each time.
UNIFORMITY_MARGIN_PCT = 2.0
HORIZON_MARGIN = 1.5
# With no gauge reading, flow this close to the baseline is taken to show that pressure is back.
RESTORED_FLOW_PCT = 95.0

# Most real blocks vary more than new emitters would. With no pattern, that is for the CUD rule.
_NO_CAUSE = ("none", "undetermined")
_CLOGGING_CAUSES = ("even_clogging", "end_clogging", "scattered_plugs", "no_flow")


@dataclass(frozen=True)
class Concern:
    """A broken rule. `severity` grows as things get worse, in a unit that depends on the kind."""

    kind: AlertKind
    finding: Note
    next_step: Note
    severity: float


def as_note(stored: NoteOut) -> Note:
    """Return a cached note as one that can be worded in any language."""
    return Note(stored.code, stored.params)


@dataclass(frozen=True)
class Standing:
    """A block at one moment, with the kinds of alert that are open on it."""

    farm: Farm
    block: Block
    status: CachedStatus
    rules: Rules
    open_kinds: Collection[AlertKind]
    now: datetime

    @property
    def has_cause(self) -> bool:
        """Whether the latest visit points to a particular fault."""
        present = self.status.present
        return present is not None and present.cause not in _NO_CAUSE

    def concerns(self) -> list[Concern]:
        """Return the rules that the block breaks, most pressing first."""
        if self.block.archived or self.status.failed:
            return []
        found: list[Concern | None] = []
        if present := self.status.present:
            found += [
                _clogging(present),
                self._forecast(present),
                _low_pressure(present),
                self._uniformity(present),
            ]
        found.append(self._overdue())
        return [concern for concern in found if concern and self.is_enabled(concern.kind)]

    def headline(self, concerns: list[Concern]) -> tuple[Note, Note]:
        """Return the finding that leads the block's row and page, and the step that follows."""
        status, present = self.status, self.status.present
        if status.failed:
            return Note("alerts.status_failed"), Note("alerts.step_failed")
        if concerns and concerns[0].kind != "overdue":
            return concerns[0].finding, concerns[0].next_step
        if present and (self.has_cause or not concerns):
            return as_note(present.finding), as_note(present.next_step)
        if status.replaced_on:
            replaced = Note("alerts.status_replaced", {"date": status.replaced_on.isoformat()})
            return replaced, Note("alerts.step_baseline")
        if present:
            return concerns[0].finding, concerns[0].next_step
        return Note("alerts.status_empty"), Note("alerts.step_baseline")

    def forecast_note(self, present: Present) -> Note:
        """Return the forecast in words, which cannot speak of a day gone by as still to come."""
        forecast, today = present.forecast, local_date(self.now, self.farm)
        if forecast is None or forecast.reached or forecast.date is None or forecast.date >= today:
            return as_note(present.forecast_note)
        facts: dict[str, Param] = {
            "visit_date": local_date(present.visit.measured_at, self.farm).isoformat(),
            "at_date": forecast.date.isoformat(),
            "limit_pct": self.block.flow_limit_pct,
        }
        return Note("alerts.forecast_passed", facts)

    def urgency(self, concerns: list[Concern]) -> Urgency:
        """Return how soon the block needs somebody."""
        present = self.status.present
        if present is None:
            return "watch" if self.status.failed else "unknown"
        if concerns and concerns[0].kind in ("clogging", "forecast", "low_pressure"):
            return "act"
        return "watch" if concerns or present.clogging_alarm or self.has_cause else "ok"

    def is_enabled(self, kind: AlertKind) -> bool:
        """Whether the rules want alerts of this kind."""
        return bool(getattr(self.rules, f"{kind}_enabled"))

    def is_undecided(self, kind: AlertKind) -> bool:
        """Whether the latest visit lacks the figure that would show a problem to be gone."""
        present = self.status.present
        if present is None or self.block.archived or not self.is_enabled(kind):
            return False
        if kind == "low_pressure":
            flow_pct = present.relative_flow_pct or 0.0
            return present.pressure_kpa is None and flow_pct < RESTORED_FLOW_PCT
        return kind == "uniformity" and present.cud_pct is None

    def threshold(self, kind: AlertKind) -> float | None:
        """Return the setting behind a kind of alert, to tell later whether it was changed."""
        return {
            "forecast": self.rules.forecast_horizon_days,
            "low_pressure": self.rules.pressure_drop_pct,
            "uniformity": self.rules.uniformity_limit_pct,
            "overdue": self.rules.overdue_days,
        }.get(kind)

    def turning_points(self) -> list[datetime]:
        """Return the moments at which the passing of time alone changes a concern."""
        moments = [self._overdue_at()]
        present = self.status.present
        if present and present.forecast and present.forecast.date:
            day = present.forecast.date - timedelta(days=self.rules.forecast_horizon_days)
            moments.append(self._start_of(day))
            if present.forecast.date < date.max:
                moments.append(self._start_of(present.forecast.date + timedelta(days=1)))
        return moments

    def _start_of(self, day: date) -> datetime:
        return datetime.combine(day, time(), ZoneInfo(self.farm.time_zone))

    def _forecast(self, present: Present) -> Concern | None:
        forecast = present.forecast
        if forecast is None:
            return None
        margin = HORIZON_MARGIN if "forecast" in self.open_kinds else 1.0
        if forecast.reached:
            is_near = True
        elif forecast.date is not None:
            days_left = (forecast.date - local_date(self.now, self.farm)).days
            is_near = days_left <= self.rules.forecast_horizon_days * margin
        elif forecast.hours is not None and present.visit.hours is not None:
            is_near = forecast.hours - present.visit.hours <= self.rules.forecast_horizon_h * margin
        else:
            is_near = False
        if not is_near:
            return None
        finding, next_step = self.forecast_note(present), _clogging_step(present)
        return Concern("forecast", finding, next_step, severity=float(forecast.reached))

    def _uniformity(self, present: Present) -> Concern | None:
        cud_pct, limit_pct = present.cud_pct, self.rules.uniformity_limit_pct
        if cud_pct is None:
            return None
        if rounded(cud_pct) < limit_pct:
            code = "alerts.uniformity_low"
        elif "uniformity" in self.open_kinds and _not_clear_since_a_fall(present, limit_pct):
            code = "alerts.uniformity_marginal"
        else:
            return None
        next_step = as_note(present.next_step) if self.has_cause else Note("alerts.step_uniformity")
        finding = Note(code, {"cud_pct": cud_pct, "limit_pct": limit_pct})
        return Concern("uniformity", finding, next_step, severity=100 - cud_pct)

    def _since(self) -> datetime:
        return self.status.last_measured_at or self.block.created_at

    def _overdue_at(self) -> datetime:
        return self._since() + timedelta(days=self.rules.overdue_days)

    def _overdue(self) -> Concern | None:
        if self.now < self._overdue_at():
            return None
        code = "alerts.overdue" if self.status.last_measured_at else "alerts.overdue_never"
        since = local_date(self._since(), self.farm).isoformat()
        finding = Note(code, {"date": since, "days": self.rules.overdue_days})
        days = (self.now - self._since()).days
        return Concern("overdue", finding, Note("alerts.step_overdue"), severity=days)


def _clogging(present: Present) -> Concern | None:
    is_dry = present.cause == "no_flow" and not present.low_pressure
    if not (present.clogging_alarm or is_dry):
        return None
    flow_pct = present.relative_flow_pct or 0.0
    finding = as_note(present.finding)
    if present.cause not in _CLOGGING_CAUSES:
        finding = Note("alerts.flow_lost", {"flow_pct": present.relative_flow_pct})
    return Concern("clogging", finding, _clogging_step(present), severity=100 - flow_pct)


def _clogging_step(present: Present) -> Note:
    is_explained = present.cause in _CLOGGING_CAUSES
    return as_note(present.next_step) if is_explained else Note("alerts.step_flush")


def _low_pressure(present: Present) -> Concern | None:
    if not present.low_pressure:
        return None
    pressure_pct = present.relative_pressure_pct
    finding = Note("alerts.low_pressure")
    if present.cause == "low_pressure":
        finding = as_note(present.finding)
    elif pressure_pct is not None:
        finding = Note("clogging.finding_low_pressure", {"pressure_pct": pressure_pct})
    severity = 0.0 if pressure_pct is None else 100 - pressure_pct
    return Concern("low_pressure", finding, Note("clogging.step_low_pressure"), severity)


def _not_clear_since_a_fall(present: Present, limit_pct: float) -> bool:
    """Whether uniformity has stayed just above its limit since a visit that was below it."""
    for cud_pct in (present.cud_pct or 0.0, *present.earlier_cud_pct):
        if rounded(cud_pct) >= limit_pct + UNIFORMITY_MARGIN_PCT:
            return False
        if rounded(cud_pct) < limit_pct:
            return True
    return False
