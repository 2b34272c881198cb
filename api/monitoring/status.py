"""How a block stands, in a summary whose size does not grow with its visits."""

import math
from collections.abc import Sequence
from datetime import date, datetime
from uuid import UUID

from pydantic import ConfigDict

from api.evaluations.figures import evaluate_visit, visit_readings
from api.http.fields import NoteOut, Output
from api.monitoring.history import BlockRecords
from api.monitoring.overview_schemas import LastVisitOut
from api.monitoring.trend_schemas import ForecastOut
from evaluation.clogging.results import Cause, Point
from evaluation.farm import Cost, block_cost, emitter_count
from evaluation.field import emitter_flows
from evaluation.field.uniformity import uniformity
from models.evaluations.current import StoredEvaluation

SPARKLINE_POINTS = 12
_RECENT_VISITS = 4


class Present(Output):
    """What the latest visit says. `earlier_cud_pct` runs back from the visit before it."""

    # A figure that is not finite fails this block's analysis here, not the overview later.
    model_config = ConfigDict(allow_inf_nan=False)

    visit: LastVisitOut
    revision_id: UUID
    cause: Cause
    finding: NoteOut
    next_step: NoteOut
    is_baseline: bool
    relative_flow_pct: float | None
    clogging_alarm: bool
    forecast: ForecastOut | None
    forecast_note: NoteOut
    low_pressure: bool
    pressure_kpa: float | None
    relative_pressure_pct: float | None
    cuc_pct: float | None
    cud_pct: float | None
    cud_class: str | None
    earlier_cud_pct: list[float]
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
        last_measured_at=max(each.dated_at for each in history.visits),
        replaced_on=history.replaced_after(visit),
    )
    if status.replaced_on is None:
        known = [flow for flow in relative_flows_pct if flow is not None]
        status.sparkline = [round(flow, 1) for flow in known[-SPARKLINE_POINTS:]]
        status.present = _present(history, latest, visit, last_visit)
    return status


def _present(
    history: BlockRecords, point: Point, visit: StoredEvaluation, last_visit: LastVisitOut
) -> Present:
    block, content = history.setup.block, visit.content
    result = evaluate_visit(content, history.setup, history.farm)
    emitters = emitter_count(
        lateral_count=block.lateral_count,
        emitters_per_lateral=block.emitters_per_lateral,
        area_ha=block.area_ha,
        emitter_spacing_m=history.setup.emitter_spacing_m,
        lateral_spacing_m=block.lateral_spacing_m,
    )
    earlier = [each for each in history.visits if each is not visit][-_RECENT_VISITS:]
    earlier_l_h = (_flows_l_h(each) for each in reversed(earlier))
    earlier_cud_pct = [float(uniformity(flows).cud_pct) for flows in earlier_l_h if flows]
    return Present.model_validate(
        {
            "visit": last_visit,
            "revision_id": visit.revision_id,
            "cause": point.diagnosis.cause,
            "finding": point.diagnosis.finding,
            "next_step": point.diagnosis.next_step,
            "is_baseline": point.baseline,
            "relative_flow_pct": point.relative_flow_pct,
            "clogging_alarm": point.clogging_alarm,
            "forecast": point.forecast,
            "forecast_note": point.forecast_note,
            "low_pressure": point.low_pressure,
            "pressure_kpa": point.pressure_kpa,
            "relative_pressure_pct": point.relative_pressure_pct,
            "cuc_pct": result.cuc_pct,
            "cud_pct": result.cud_pct,
            "cud_class": result.classes.cud,
            "earlier_cud_pct": [cud_pct for cud_pct in earlier_cud_pct if math.isfinite(cud_pct)],
            "flows_l_h": _flows_l_h(visit),
            "cost": block_cost(result, emitters),
        }
    )


def _flows_l_h(visit: StoredEvaluation) -> list[float]:
    content = visit.content
    return list(emitter_flows(visit_readings(content), content.water_temperature_c))
