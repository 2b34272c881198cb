"""What is known about a block at one moment: all that the rules of judgement may look at."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime, tzinfo

from evaluation.notes import Note
from evaluation.verdict.decision import Fault, Verdict
from evaluation.verdict.terms import AlertKind, Cause


@dataclass(frozen=True)
class Rules:
    """The rules in force for a block. docs/alerts.md explains the defaults."""

    clogging_enabled: bool = True
    forecast_enabled: bool = True
    forecast_horizon_days: int = 30
    forecast_horizon_h: float = 200.0
    low_pressure_enabled: bool = True
    pressure_drop_pct: float = 20.0
    damage_enabled: bool = True
    leak_enabled: bool = True
    falling_flow_enabled: bool = True
    uniformity_enabled: bool = True
    uniformity_limit_pct: float = 75.0
    overdue_enabled: bool = True
    overdue_days: int = 90

    def is_enabled(self, kind: AlertKind) -> bool:
        """Whether the farm wants alerts of this kind."""
        return bool(getattr(self, f"{kind}_enabled"))


@dataclass(frozen=True)
class LimitForecast:
    """When a block is likeliest to reach a limit, or when it did."""

    limit_pct: float
    reached: bool
    day: date | None
    hours_left: float | None


@dataclass(frozen=True)
class LatestVisit:
    """What the latest visit says. `earlier_cud_pct` runs back from the visit before it.

    `urgent` has the faults that need work, the gravest first. CUD is the whole block's.
    """

    day: date
    verdict: Verdict
    urgent: tuple[Fault, ...]
    relative_flow_pct: float | None
    clogging_alarm: bool
    forecast: LimitForecast | None
    forecast_note: Note
    pressure_kpa: float | None
    relative_pressure_pct: float | None
    cud_pct: float | None
    earlier_cud_pct: tuple[float, ...]

    @property
    def cause(self) -> Cause:
        """The gravest cause."""
        return self.verdict.causes[0] if self.verdict.causes else "none"


@dataclass(frozen=True)
class MeterSignal:
    """What a block's water meter signals, and the block's verdict once that is heard.

    `is_answered` says that catches have been taken since, or already call for work on a loss.
    """

    kind: str
    size_pct: float
    finding: Note
    next_step: Note
    is_answered: bool
    verdict: Verdict


@dataclass(frozen=True)
class Standing:
    """A block at the moment `now`, with the kinds of alert that are open on it.

    There is no `latest` before the first visit, nor between a replacement and the next visit.
    """

    rules: Rules
    latest: LatestVisit | None
    open_kinds: Collection[AlertKind]
    now: datetime
    time_zone: tzinfo
    created_at: datetime
    last_measured_at: datetime | None = None
    replaced_on: date | None = None
    archived: bool = False
    failed: bool = False
    meter: MeterSignal | None = None

    @property
    def verdict(self) -> Verdict | None:
        """The block's verdict: its latest visit's, with whatever its meter adds."""
        source = self.meter or self.latest
        return source.verdict if source else None

    @property
    def today(self) -> date:
        """The day that it is on the farm."""
        return self.now.astimezone(self.time_zone).date()

    @property
    def unvisited_since(self) -> datetime:
        """The last visit, or the creation of a block that has had none."""
        return self.last_measured_at or self.created_at

    def needs_work_for(self, *causes: Cause) -> Fault | None:
        """Return the latest visit's gravest fault of these causes that needs work."""
        urgent = self.latest.urgent if self.latest else ()
        return next((fault for fault in urgent if fault.cause in causes), None)

    def forecast_note(self, latest: LatestVisit) -> Note:
        """Return the forecast in words, which cannot speak of a day gone by as still to come."""
        forecast = latest.forecast
        if not forecast or forecast.reached or not forecast.day or forecast.day >= self.today:
            return latest.forecast_note
        days = {"visit_date": latest.day.isoformat(), "at_date": forecast.day.isoformat()}
        return Note("alerts.forecast_passed", {**days, "limit_pct": forecast.limit_pct})
