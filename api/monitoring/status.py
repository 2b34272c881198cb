"""How a block stands, in a summary whose size does not grow with its visits."""

import math
from collections.abc import Collection, Sequence
from datetime import date, datetime
from uuid import UUID
from zoneinfo import ZoneInfo

from pydantic import ConfigDict

from api.evaluations.figures import evaluate_visit
from api.http.fields import Output
from api.monitoring.history import BlockRecords, local_date
from api.monitoring.overview_schemas import LastVisitOut
from api.monitoring.trend_schemas import ForecastOut
from evaluation.clogging.results import Point
from evaluation.farm import Cost, block_cost, emitter_count
from evaluation.field import emitter_flows
from evaluation.field.whole_block import block_cud_pct
from evaluation.meters.terms import MeterState
from evaluation.meters.verdict import join_verdict
from evaluation.verdict.standing import LatestVisit, LimitForecast, MeterSignal, Rules, Standing
from evaluation.verdict.terms import AlertKind
from models.evaluations.current import StoredEvaluation
from models.farms.block_tables import Block
from models.farms.tables import Farm

SPARKLINE_POINTS = 12
_RECENT_VISITS = 4


class Present(Output):
    """The latest visit: what the rules judge, and the figures that the overview shows."""

    # A figure that is not finite fails this block's analysis here, not the overview later.
    model_config = ConfigDict(allow_inf_nan=False)

    latest: LatestVisit
    revision_id: UUID
    is_baseline: bool
    forecast: ForecastOut | None
    cuc_pct: float | None
    cud_pct: float | None
    block_cud_pct: float | None
    cud_class: str | None
    block_cud_class: str | None
    flows_l_h: list[float]
    cost: Cost | None


class CachedStatus(Output):
    """The cached summary. After laterals are replaced there is no present until the next visit."""

    failed: bool = False
    visit_count: int = 0
    last_visit: LastVisitOut | None = None
    last_measured_at: datetime | None = None
    replaced_on: date | None = None
    sparkline: list[float] = []  # noqa: RUF012 (Pydantic copies defaults)
    present: Present | None = None

    def standing(
        self,
        farm: Farm,
        block: Block,
        rules: Rules,
        open_kinds: Collection[AlertKind],
        now: datetime,
        meter: MeterState | None,
    ) -> Standing:
        """Return the block as the rules of judgement see it."""
        return Standing(
            rules,
            self.present.latest if self.present else None,
            open_kinds,
            now,
            ZoneInfo(farm.time_zone),
            block.created_at,
            self.last_measured_at,
            self.replaced_on,
            block.archived,
            self.failed,
            self.meter_signal(meter),
        )

    def meter_signal(self, meter: MeterState | None) -> MeterSignal | None:
        """Return what the block's meter makes of its verdict. This is the one place they meet."""
        if meter is None or self.failed:
            return None
        return join_verdict(meter, self.present.latest if self.present else None)


def summarise(
    history: BlockRecords, latest: Point | None, relative_flows_pct: Sequence[float | None]
) -> CachedStatus:
    """Make the summary from the analysis's latest point and every visit's relative flow."""
    if latest is None:
        return CachedStatus(visit_count=len(history.visits))
    visit = history.visits_by_key()[latest.key]
    last_visit = LastVisitOut(evaluation_id=visit.id, measured_at=visit.dated_at, hours=visit.hours)
    status = CachedStatus(
        visit_count=len(history.visits),
        last_visit=last_visit,
        last_measured_at=max(each.dated_at for each in history.counted_visits()),
        replaced_on=history.replaced_after(visit),
    )
    if status.replaced_on is None:
        known = [flow for flow in relative_flows_pct if flow is not None]
        status.sparkline = [round(flow, 1) for flow in known[-SPARKLINE_POINTS:]]
        status.present = _present(history, latest, visit)
    return status


def _present(history: BlockRecords, point: Point, visit: StoredEvaluation) -> Present:
    block, content = history.setup.block, visit.content
    result = evaluate_visit(content, history.setup, history.farm)
    emitters = emitter_count(
        lateral_count=block.lateral_count,
        emitters_per_lateral=block.emitters_per_lateral,
        area_ha=block.area_ha,
        emitter_spacing_m=history.setup.emitter_spacing_m,
        lateral_spacing_m=block.lateral_spacing_m,
    )
    earlier = [each for each in history.counted_visits() if each is not visit][-_RECENT_VISITS:]
    earlier_cud_pct = _block_cuds_pct(history, earlier[::-1])
    latest = LatestVisit(
        day=local_date(visit.dated_at, history.farm),
        verdict=point.verdict,
        urgent=tuple(fault for fault in point.faults if fault.grade == "act"),
        relative_flow_pct=point.relative_flow_pct,
        clogging_alarm=point.clogging_alarm,
        forecast=_limit_forecast(point, block.flow_limit_pct),
        forecast_note=point.forecast_note,
        pressure_kpa=point.pressure_kpa,
        relative_pressure_pct=point.relative_pressure_pct,
        cud_pct=point.block_cud_pct,
        earlier_cud_pct=tuple(filter(math.isfinite, earlier_cud_pct)),
    )
    return Present.model_validate(
        {
            "latest": vars(latest),
            "revision_id": visit.revision_id,
            "is_baseline": point.baseline,
            "forecast": point.forecast,
            "cuc_pct": result.cuc_pct,
            "cud_pct": result.cud_pct,
            "block_cud_pct": point.block_cud_pct,
            "cud_class": result.classes.cud,
            "block_cud_class": result.classes.block_cud,
            "flows_l_h": _flows_l_h(history, visit),
            "cost": block_cost(result, emitters),
        }
    )


def _limit_forecast(point: Point, limit_pct: float) -> LimitForecast | None:
    """The service life, except that uniformity past its limit has an alert of its own."""
    forecast, life = point.forecast, point.service_life
    if life is not None and not (life.limit == "uniformity" and life.forecast.reached):
        forecast, limit_pct = life.forecast, life.limit_pct
    if forecast is None:
        return None
    left_h = None if forecast.hours is None or point.hours is None else forecast.hours - point.hours
    return LimitForecast(limit_pct, forecast.reached, forecast.date, left_h)


def _block_cuds_pct(history: BlockRecords, visits: list[StoredEvaluation]) -> list[float]:
    """As one matrix, which takes little longer than one visit would."""
    flows_l_h = [_flows_l_h(history, visit) for visit in visits]
    if not any(flows_l_h):
        return []
    width = max(map(len, flows_l_h))
    matrix = [own + [math.nan] * (width - len(own)) for own in flows_l_h]
    plugged = [visit.content.plugged_count or 0 for visit in visits]
    inspected = [visit.content.inspected_count or 0 for visit in visits]
    return [float(each) for each in block_cud_pct(matrix, plugged, inspected)]


def _flows_l_h(history: BlockRecords, visit: StoredEvaluation) -> list[float]:
    return list(emitter_flows(history.readings[visit.id], visit.content.water_temperature_c))
