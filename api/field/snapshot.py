"""All that a phone keeps of a farm."""

from api.farms.schemas import FarmOut
from api.field.meters import sync_meters
from api.field.schemas import SyncBlock, SyncOut
from api.field.yardsticks import BUDGET_S, bring_up_to_date
from api.http.auth import Access
from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.meters import refresh_for_reading
from models.evaluations.current import load_latest
from models.farms.blocks import load_setups
from models.farms.equipment import station_names
from models.farms.settings import get_farm
from models.maintenance.log import last_treated
from models.monitoring.yardsticks import load_current


def take_snapshot(access: Access, analyse: bool) -> SyncOut:
    """Return the farm and its blocks as of one moment, analysing those that changed if asked."""
    database = access.database
    if analyse:
        bring_up_to_date(database, access.farm_id)
        refresh_for_reading(database, access.farm_id, BUDGET_S)
    with access.read() as scope:
        farm, setups, latest = get_farm(scope), load_setups(scope), load_latest(scope)
        treated, statuses = last_treated(scope), load_current(scope, ANALYSIS_VERSION)
        meters, stations = sync_meters(scope, statuses), station_names(scope)
    blocks = [
        SyncBlock.of(setup, latest.get(block_id), treated.get(block_id), statuses.get(block_id))
        for block_id, setup in setups.items()
    ]
    for block in blocks:
        block.meter = meters.get(block.id)
        block.station = stations[block.station_id] if block.station_id else None
    return SyncOut(farm=FarmOut.of(farm, access.role), blocks=blocks)
