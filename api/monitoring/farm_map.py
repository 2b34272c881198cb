"""Where a farm's blocks are, and how each stood at every visit."""

import datetime
import logging
from uuid import UUID

from api.http.fields import Output
from api.http.mirrors import mirrors
from api.monitoring.history import BlockRecords, local_date
from evaluation import clogging
from evaluation.freshness import stale_from
from evaluation.outlines.geometry import Plane
from evaluation.outlines.layout import Layout, Placed, lay_out
from evaluation.verdict.terms import Urgency
from models.farms.blocks import blocks_by_name
from models.farms.outlines import load_outlines, visit_positions
from models.farms.scope import FarmScope

logger = logging.getLogger(__name__)


@mirrors(Plane)
class PlaneOut(Output):
    """The map's origin, and the metres in a degree there."""


@mirrors(Placed)
class PlacedOut(Output):
    """A block in metres east and north of the origin.

    `rings` are its outer edges and its holes; it has none if only its visits place it. `x_m` and
    `y_m` are where its name goes, with `room_m` clear on every side.
    """


@mirrors(Layout)
class MapOut(Output):
    """The blocks in use that have an outline or a visit with a GPS position."""


class StateOut(Output):
    """How a block stood from one day on. After new laterals, there is no evaluation or figure."""

    date: datetime.date
    urgency: Urgency
    evaluation_id: UUID | None = None
    stale_from: datetime.date | None = None
    relative_flow_pct: float | None = None
    block_cud_pct: float | None = None


class SeasonOut(Output):
    """A block's states, oldest first, each judged only by what was known by then."""

    block_id: UUID
    states: list[StateOut]


def farm_layout(scope: FarmScope, station_id: UUID | None = None) -> Layout:
    """Lay out the blocks in use, or those of one station."""
    shown = {
        block.id
        for block in blocks_by_name(scope).values()
        if not block.archived and station_id in (None, block.station_id)
    }
    outlines = {key: each for key, each in load_outlines(scope).items() if key in shown}
    visited = visit_positions(scope) if len(outlines) < len(shown) else {}
    return lay_out(outlines, {key: each for key, each in visited.items() if key in shown})


def season(history: BlockRecords) -> SeasonOut:
    """A block that cannot be analysed has no states, and is drawn as unmeasured."""
    block_id, farm = history.setup.block.id, history.farm
    try:
        points = clogging.track_block(
            history.measured_visits(), history.settings(), history.treatments()
        ).points
    except Exception:
        logger.exception("A block could not be analysed", extra={"block_id": str(block_id)})
        points = ()
    visits = history.visits_by_key()
    states = [
        (
            visits[point.key].dated_at,
            StateOut(
                date=local_date(visits[point.key].dated_at, farm),
                urgency=point.verdict.urgency,
                evaluation_id=visits[point.key].id,
                stale_from=stale_from(point.verdict.next_visit, point.verdict.next_visit_days),
                relative_flow_pct=None if point.baseline else point.relative_flow_pct,
                block_cud_pct=point.block_cud_pct,
            ),
        )
        for point in points
        if point.n
    ]
    renewals = [
        (entry.dated_at, StateOut(date=local_date(entry.dated_at, farm), urgency="unknown"))
        for entry in history.log
        if entry.kind == "replacement"
    ]
    in_order = sorted(renewals + states, key=lambda each: each[0])
    return SeasonOut(block_id=block_id, states=[state for _, state in in_order])
