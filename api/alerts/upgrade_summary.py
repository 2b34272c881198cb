"""The one message that tells a farm how its blocks stand after an upgrade has judged them anew."""

from datetime import datetime
from uuid import UUID

from api.alerts.wording import Writer
from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.overview import cached_overview
from models.alerts import deliveries, fresh_judgement
from models.alerts.destinations import enabled_ids
from models.db.database import Database
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.monitoring.status_cache import all_judged


def queue_upgrade_summary(database: Database, farm_id: UUID, now: datetime) -> None:
    """Once all of a farm's blocks are judged, owe each destination the summary."""
    with database.write() as session:
        scope = FarmScope(session, farm_id)
        if not fresh_judgement.finish(scope, all_judged(scope, ANALYSIS_VERSION), now):
            return
        overview = cached_overview(scope, now)
        if overview.open_alert_count or any(block.visit_count for block in overview.blocks):
            message = Writer(get_farm(scope), origin="").upgrade_summary(overview)
            told = enabled_ids(scope)
            deliveries.queue_summary(scope, "upgrade", message.title, message.body, told, now)
