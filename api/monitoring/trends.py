"""One block's trend and the comparison of its visits, computed from the readings on request."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from uuid import UUID

from api.maintenance.schemas import MaintenanceOut
from api.monitoring.history import BlockRecords, load_histories
from api.monitoring.meters import load_states
from api.monitoring.status import CachedStatus, summarise
from api.monitoring.trend_schemas import ComparisonOut, TrendOut, VisitVerdictOut
from evaluation import clogging
from evaluation.clogging.results import NOT_MEASURED, Trend
from evaluation.verdict.alert_kinds import violations
from evaluation.verdict.ranking import headline, urgency
from evaluation.verdict.standing import Standing
from models.alerts.lifecycle import open_alerts
from models.db.base import utc_now
from models.db.errors import Conflict, Invalid, NotFound
from models.evaluations.current import load_visit
from models.farms.scope import FarmScope

logger = logging.getLogger(__name__)

COMPARED_BY_DEFAULT = 10


def _history(scope: FarmScope, block_id: UUID) -> BlockRecords:
    histories = load_histories(scope, [block_id])
    if not histories:
        raise NotFound("block")
    return histories[0]


def _analysed(scope: FarmScope, block_id: UUID) -> tuple[BlockRecords, Trend, Standing]:
    history = _history(scope, block_id)
    block = history.setup.block
    try:
        trend = clogging.track_block(
            history.measured_visits(), history.settings(), history.treatments()
        )
        status = summarise(history, trend.latest, [])
    except Exception:
        # The page says so, and still leads to the evaluations that may need correcting.
        logger.exception("A block could not be analysed", extra={"block_id": str(block_id)})
        trend = Trend("visits", block.flow_limit_pct, (), (), (), None, ())
        history, status = replace(history, log=()), CachedStatus(failed=True)
    open_kinds = open_alerts(scope, [block_id]).get(block_id, {})
    meter = load_states(scope).get(block_id)
    standing = status.standing(history.farm, block, history.rules, open_kinds, utc_now(), meter)
    return history, trend, standing


def visit_verdict(scope: FarmScope, evaluation_id: UUID) -> VisitVerdictOut:
    """Return the verdict that a visit has in its block's trend."""
    visit = load_visit(scope, evaluation_id)
    if visit.removed:
        raise Conflict("evaluation_removed", "A removed evaluation has no verdict.")
    _, trend, standing = _analysed(scope, visit.block_id)
    broken = violations(standing)
    keys, latest = [point.key for point in trend.points], trend.latest
    if standing.failed:
        finding, next_step = headline(standing, broken)
        point, superseded = None, False
        verdict = replace(NOT_MEASURED, finding=finding, next_step=next_step)
    else:
        place = keys.index(str(evaluation_id))
        point = trend.points[place]
        verdict = point.verdict
        replaced = point is latest and standing.latest is None
        superseded = replaced or (latest is not None and place < keys.index(latest.key))
    return VisitVerdictOut.model_validate(
        vars(verdict)
        | {
            "relative_flow_pct": point.relative_flow_pct if point else None,
            "service_life": point.service_life if point else None,
            "forecast_note": point.forecast_note if point else None,
            "latest_evaluation_id": latest.key if latest and standing.latest else None,
            "superseded": superseded,
            "overdue": "overdue" in broken,
        }
    )


def block_trend(scope: FarmScope, block_id: UUID) -> TrendOut:
    """Return a block's whole history, led by the same finding as its row in the overview."""
    history, trend, standing = _analysed(scope, block_id)
    block = history.setup.block
    broken = violations(standing)
    finding, next_step = headline(standing, broken)
    latest = trend.latest if standing.latest else None
    evidence = (
        [standing.verdict.finding, *standing.verdict.remarks, *latest.diagnosis.evidence]
        if latest and standing.verdict
        else []
    )
    forecast = latest.forecast if latest else None
    return TrendOut.model_validate(
        {
            "block_id": block.id,
            "block_name": block.name,
            "urgency": urgency(standing),
            "overdue": "overdue" in broken,
            "axis": trend.axis,
            "flow_limit_pct": trend.limit_pct,
            "hours_per_day": trend.hours_per_day,
            "finding": finding,
            "next_step": next_step,
            "cause": latest.diagnosis.cause if latest else None,
            "verdict": standing.verdict,
            "service_life": latest and latest.service_life,
            "evidence": [note for note in evidence if note.code != finding.code],
            "warnings": [*trend.warnings, *(latest.warnings if latest else ())],
            "forecast": forecast,
            "forecast_note": standing.forecast_note(standing.latest) if standing.latest else None,
            "forecast_band": forecast.band if forecast else [],
            "points": _points(history, trend),
            "treatments": [
                vars(effect) | MaintenanceOut.model_validate(entry).model_dump()
                for entry, effect in zip(history.log, trend.treatments, strict=True)
            ],
        }
    )


def _points(history: BlockRecords, trend: Trend) -> list[dict[str, Any]]:
    visits = history.visits_by_key()
    return [
        vars(point)
        | {
            "evaluation_id": visits[point.key].id,
            "measured_at": visits[point.key].dated_at,
            "is_baseline": point.baseline,
            "cause": point.diagnosis.cause,
            "finding": point.diagnosis.finding,
            "emitters": [
                {
                    "lateral": position.lateral,
                    "emitter": position.emitter,
                    "flow_l_h": position.flow_l_h[index],
                    "relative_flow_pct": position.relative_flow_pct[index],
                }
                for position in trend.positions
            ],
        }
        for index, point in enumerate(trend.points)
    ]


def compare(scope: FarmScope, block_id: UUID, evaluation_ids: Sequence[UUID]) -> ComparisonOut:
    """Compare the mean flows of some of a block's visits, or of its latest ones."""
    history = _history(scope, block_id)
    wanted = set(evaluation_ids)
    chosen = [visit for visit in history.visits if visit.id in wanted]
    if len(chosen) < len(wanted):
        raise NotFound("evaluation in this block")
    chosen = chosen or list(history.visits[-COMPARED_BY_DEFAULT:])
    if len(chosen) < 2:
        raise Invalid("too_few_visits", "A comparison needs two visits.", field="evaluation_id")
    found = clogging.compare_visits(
        replace(history, visits=chosen).measured_visits(), history.settings()
    )
    visits, test = history.visits_by_key(), found.comparison
    return ComparisonOut.model_validate(
        {
            "f": test.f,
            "p": test.p_value,
            "df_between": test.df_between,
            "df_within": test.df_within,
            "significant": test.p_value < test.alpha,
            "pressure_corrected": found.pressure_corrected,
            "finding": found.finding,
            "visits": [
                {
                    "evaluation_id": visits[key].id,
                    "measured_at": visits[key].dated_at,
                    "hours": visits[key].hours,
                    "n": group.n,
                    "mean_flow_l_h": group.mean,
                    "sd_l_h": group.sd,
                    "letters": letters,
                }
                for key, group, letters in zip(found.keys, test.groups, test.letters, strict=True)
            ],
        }
    )
