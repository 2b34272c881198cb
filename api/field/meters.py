"""What a phone is told of a block's water meter."""

from collections.abc import Mapping, Sequence
from uuid import UUID

from pydantic import Field

from api.http.fields import Input, Moment, Output
from api.monitoring.meters import load_states
from api.monitoring.status import CachedStatus
from api.monitoring.trend_schemas import VerdictOut
from models.farms.scope import FarmScope
from models.meters.cache import hours_since_visits
from models.meters.records import has_moment
from models.monitoring.tables import BlockStatus


class SyncMeter(Output):
    """A block's meter, for a block that has one."""

    hours_since_visit: float | None = Field(description="Operating hours, if the meter knows them.")
    verdict: VerdictOut | None = Field(description="The block's, if the meter has a signal.")


class SentReading(Input):
    """A meter reading that a phone believes to be stored. The `id` is only the phone's own."""

    id: UUID
    block_id: UUID
    at: Moment


def missing_readings(scope: FarmScope, readings: Sequence[SentReading]) -> list[UUID]:
    """Return the ids of those that are not here."""
    return [each.id for each in readings if not has_moment(scope, each.block_id, each.at)]


def sync_meters(scope: FarmScope, statuses: Mapping[UUID, BlockStatus]) -> dict[UUID, SyncMeter]:
    """Return what is known of each metered block."""
    verdicts = {}
    for block_id, state in load_states(scope).items():
        row = statuses.get(block_id)
        if row and (
            signal := CachedStatus.model_validate_json(row.summary_json).meter_signal(state)
        ):
            verdicts[block_id] = VerdictOut.model_validate(signal.verdict)
    return {
        block_id: SyncMeter(hours_since_visit=hours, verdict=verdicts.get(block_id))
        for block_id, hours in hours_since_visits(scope).items()
    }
