"""A block's meter as its page shows it."""

import datetime as dt
from collections.abc import Sequence
from itertools import accumulate, groupby
from statistics import median
from typing import Any
from uuid import UUID

from api.meters.schemas import MeterOut
from api.monitoring.meters import STATE, stored_day
from api.monitoring.status import CachedStatus
from evaluation.meters.findings import finding, next_step
from evaluation.meters.runs import Day, water_applied_m3
from evaluation.meters.season import whole_runs
from evaluation.meters.signals import Judged
from evaluation.meters.terms import MeterState
from evaluation.meters.verdict import comparison
from evaluation.notes import Note
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.meters import cache, records
from models.meters.tables import MeterStatus

_M3_PER_HA_MM = 10
_NO_FLOWS = Note("logs.no_flows")


def block_meter(
    scope: FarmScope, block_id: UUID, status: CachedStatus, days: int, runs: int
) -> MeterOut:
    """Return a block's state, with so many days back from its last, and its latest runs."""
    block, row = scope.get(Block, block_id), scope.find(MeterStatus, block_id)
    state = STATE.validate_json(row.state_json) if row and row.state_json else MeterState()
    span = cache.span_of_days(scope, block_id)
    stored = cache.load_days(scope, block_id, span[1] - dt.timedelta(days=days - 1)) if span else {}
    judged = [stored_day(each) for each in stored.values()]
    ran = [day for day, _ in judged]
    months = (list(own) for _, own in groupby(ran, lambda day: day.date.replace(day=1)))
    said = finding(state) if state.last_run_on or any(day.runs for day in ran) else _NO_FLOWS
    return MeterOut.model_validate(
        vars(state)
        | {
            "finding": said if span else None,
            "next_step": next_step(state),
            "comparison": comparison(state, status.present.latest if status.present else None),
            "baseline_from": cache.restarts(scope, [block_id]).get(block_id),
            "removed_days": records.count_removed(scope, block_id),
            "total": _water(ran, block.area_ha) if ran else None,
            "months": [_water(month, block.area_ha) for month in months],
            "days": _days(judged),
            "runs": [
                vars(each.run)
                | vars(each)
                | {"started_at": dt.datetime.fromtimestamp(round(each.run.start_s), dt.UTC)}
                for each in whole_runs(judged)[::-1][:runs]
            ],
        }
    )


def _water(days: Sequence[Day], area_ha: float | None) -> dict[str, Any]:
    water_m3 = water_applied_m3(days)
    return {
        "first_day": days[0].date,
        "last_day": days[-1].date,
        "water_m3": water_m3,
        "depth_mm": water_m3 / area_ha / _M3_PER_HA_MM if area_ha else None,
        "hours": sum(day.hours for day in days),
    }


def _days(judged: Sequence[tuple[Day, Judged]]) -> list[dict[str, Any]]:
    listed = []
    for (day, own), hours in zip(judged, accumulate(day.hours for day, _ in judged), strict=True):
        known = [each for each in own.relative_flow_pct if each is not None]
        figures = {"relative_flow_pct": median(known) if known else None, "hours_run": hours}
        listed.append({"day": day.date, "signal": own.signal, **figures})
    return listed
