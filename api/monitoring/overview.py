"""The farm at a glance, made from cached statuses with a fixed number of queries."""

import logging
import re
from collections.abc import Mapping, Sequence
from datetime import datetime
from uuid import UUID

from api.monitoring.cache import ANALYSIS_VERSION, refresh
from api.monitoring.history import local_date
from api.monitoring.meters import load_states, refresh_for_reading
from api.monitoring.overview_schemas import BlockSummaryOut, OverviewOut, PooledOut
from api.monitoring.stations import station_summaries
from api.monitoring.status import CachedStatus, Present
from evaluation.farm import farm_cost, within_blocks_cud_pct
from evaluation.field import ClassTables, Conditions, pooled
from evaluation.notes import Note
from evaluation.stations import season_start
from evaluation.verdict.alert_kinds import KIND_ORDER, violations
from evaluation.verdict.ranking import Violations, headline, rank, urgency
from evaluation.verdict.standing import Standing
from evaluation.verdict.terms import AlertKind
from models.alerts.lifecycle import open_alerts
from models.alerts.rules import load_rules
from models.alerts.tables import Alert
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.block_tables import Block, Station
from models.farms.equipment import station_names
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import Farm
from models.monitoring.status_cache import load_statuses, stale_blocks

logger = logging.getLogger(__name__)

_SHOWN = ("cud_pct", "cud_class", "block_cud_pct", "block_cud_class", "cuc_pct", "forecast", "cost")
_JUDGED = ("cause", "relative_flow_pct")


def farm_overview(
    database: Database,
    farm_id: UUID,
    budget_s: float | None = None,
    now: datetime | None = None,
    station_id: UUID | None = None,
) -> OverviewOut:
    """Return a farm's or a station's overview, after analysing for at most `budget_s`.

    Call it outside any transaction. Blocks not reached in time are marked as updating.
    """
    with database.read() as session:
        stale = stale_blocks(session, ANALYSIS_VERSION, farm_id)
    try:
        refresh(database, farm_id, stale.get(farm_id, []), now=now, budget_s=budget_s)
    except Unavailable as error:
        # A full disk stops writing, not reading: what is known can still be shown.
        logger.warning("Statuses could not be stored", extra={"cause": error.cause})
    refresh_for_reading(database, farm_id, budget_s)
    with database.read() as session:
        return cached_overview(FarmScope(session, farm_id), now or utc_now(), station_id)


def cached_overview(scope: FarmScope, now: datetime, station_id: UUID | None = None) -> OverviewOut:
    """Return the overview from the statuses as they are, analysing nothing."""
    farm, rules, alerts = get_farm(scope), load_rules(scope), open_alerts(scope)
    stations, meters = station_names(scope), load_states(scope)
    if station_id is not None:
        stations = {station_id: scope.get(Station, station_id).name}
    ranked, presents, standings = [], [], {}
    for block, analysed_version, summary_json in load_statuses(scope, ANALYSIS_VERSION):
        if station_id not in (None, block.station_id):
            continue
        status = CachedStatus.model_validate_json(summary_json) if summary_json else CachedStatus()
        is_current = analysed_version == block.version
        own = alerts.get(block.id, {})
        standing = status.standing(
            farm, block, rules.for_block(block.id), own, now, meters.get(block.id)
        )
        broken = violations(standing) if is_current or status.present else {}
        summary = _summary(block, status, standing, broken, own, is_current, stations)
        standings[block.id] = standing
        ranked.append(((rank(standing, broken), counting_order(block.name)), summary))
        if status.present:
            presents.append(status.present)
    blocks = [summary for _, summary in sorted(ranked, key=lambda pair: pair[0])]
    since = season_start(local_date(now, farm), farm.season_start_month)
    return OverviewOut.model_validate(
        {
            "generated_at": now,
            "blocks": blocks,
            "stations": station_summaries(stations, blocks, standings, since),
            "season_start": since,
            "pooled": _pooled(presents, farm),
            "cost": farm_cost([present.cost for present in presents if present.cost]),
            "open_alert_count": sum(len(block.alerts) for block in blocks),
            "updating_count": sum(block.state == "updating" for block in blocks),
        }
    )


def _summary(
    block: Block,
    status: CachedStatus,
    standing: Standing,
    broken: Violations,
    alerts: Mapping[AlertKind, Alert],
    is_current: bool,
    stations: Mapping[UUID, str],
) -> BlockSummaryOut:
    present, latest = status.present, standing.latest
    next_step: Note | None
    finding, next_step = headline(standing, broken)
    state = "failed" if status.failed else "ready" if present else "empty"
    if not is_current:
        state = "updating"
        if present is None:
            finding, next_step = Note("alerts.status_updating"), None
    figures = {name: getattr(present, name, None) for name in _SHOWN}
    figures |= {name: getattr(latest, name, None) for name in _JUDGED}
    if present is not None and present.is_baseline:
        # It is 100 % by definition, which would read as a clean bill of health.
        figures["relative_flow_pct"] = None
    return BlockSummaryOut.model_validate(
        figures
        | {
            "id": block.id,
            "name": block.name,
            "crop": block.crop,
            "station_id": block.station_id,
            "station": block.station_id and stations[block.station_id],
            "area_ha": block.area_ha,
            "urgency": urgency(standing),
            "verdict": standing.verdict,
            "meter_signal": standing.meter and standing.meter.kind,
            "overdue": "overdue" in broken,
            "state": state,
            "finding": finding,
            "next_step": next_step,
            "flow_limit_pct": block.flow_limit_pct,
            "clogging_alarm": latest is not None and latest.clogging_alarm,
            "first_limit": latest and latest.forecast,
            "sparkline": status.sparkline,
            "visit_count": status.visit_count,
            "last_visit": status.last_visit,
            "alerts": [
                {"id": alerts[kind].id, "kind": kind, "state": alerts[kind].state(standing.now)}
                for kind in KIND_ORDER
                if kind in alerts
            ],
        }
    )


def counting_order(name: str) -> list[str | int]:
    """Sorts "Block 21" before "Block 101". Text and numbers alternate, so like meets like."""
    parts = re.split(r"(\d+)", name.casefold())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)]


def _pooled(presents: Sequence[Present], farm: Farm) -> PooledOut | None:
    if not presents:
        return None
    flows_l_h = [present.flows_l_h for present in presents]
    result = pooled(flows_l_h, Conditions(tables=ClassTables(**farm.class_tables)))
    return PooledOut(
        block_count=len(presents),
        n=result.n,
        cuc_pct=result.cuc_pct,
        cud_pct=result.cud_pct,
        cvq_pct=result.cvq_pct,
        cud_class=result.classes.cud,
        within_blocks_cud_pct=within_blocks_cud_pct(flows_l_h),
        mixed_flows=any(warning.code == "field.pooled_mixed" for warning in result.warnings),
    )
