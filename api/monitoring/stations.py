"""How each pump station stands, from the rows of its blocks."""

from collections.abc import Mapping, Sequence
from datetime import date
from uuid import UUID

from api.monitoring.overview_schemas import BlockSummaryOut, StationSummaryOut
from evaluation.stations import shared_loss
from evaluation.verdict.standing import Standing


def station_summaries(
    names: Mapping[UUID, str],
    blocks: Sequence[BlockSummaryOut],
    standings: Mapping[UUID, Standing],
    season_start: date,
) -> list[StationSummaryOut]:
    """Given blocks in order of urgency, return stations in that of their worst; empty ones last."""
    members: dict[UUID, list[BlockSummaryOut]] = {}
    for block in blocks:
        if block.station_id:
            members.setdefault(block.station_id, []).append(block)
    members |= {key: [] for key in sorted(names, key=names.__getitem__) if key not in members}
    return [_summary(key, names[key], own, standings, season_start) for key, own in members.items()]


def _summary(
    station_id: UUID,
    name: str,
    blocks: Sequence[BlockSummaryOut],
    standings: Mapping[UUID, Standing],
    season_start: date,
) -> StationSummaryOut:
    visits = [standings[block.id].latest for block in blocks]
    measured = [b for b, v in zip(blocks, visits, strict=True) if v and v.day >= season_start]
    worst = min(blocks, key=lambda b: _is_freshly_ok(b, standings[b.id].today), default=None)
    area_ha = _area_ha(blocks)
    loss = shared_loss(name, visits)
    return StationSummaryOut.model_validate(
        {
            "id": station_id,
            "name": name,
            "urgency": worst.urgency if worst else "unknown",
            "worst_block_id": worst.id if worst else None,
            "block_count": len(blocks),
            "measured_count": len(measured),
            "area_ha": area_ha,
            "measured_area_ha": None if area_ha is None else _area_ha(measured),
            "finding": loss and loss.finding,
            "next_step": loss and loss.next_step,
            "affected_block_ids": [blocks[index].id for index in loss.blocks] if loss else [],
        }
    )


def _is_freshly_ok(block: BlockSummaryOut, today: date) -> bool:
    stale_from = block.verdict.stale_from if block.verdict else None
    return block.urgency == "ok" and not block.overdue and today < (stale_from or date.max)


def _area_ha(blocks: Sequence[BlockSummaryOut]) -> float | None:
    known = [block.area_ha for block in blocks if block.area_ha is not None]
    return sum(known) if len(known) == len(blocks) else None
