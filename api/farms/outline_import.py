"""Give a map file's outlines to a farm's blocks: plan it, and then store the plan."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from api.farms.outline_schemas import Action, OutlineImportOut, OutlineOptions, PlannedOutlineOut
from evaluation.notes import Note
from evaluation.outlines.geometry import (
    area_ha,
    as_geojson,
    centre,
    distance_km,
    middle,
    stored_shape,
)
from evaluation.outlines.layout import FARTHEST_KM
from evaluation.outlines.matching import match_blocks
from evaluation.outlines.naming import name_key
from evaluation.outlines.problems import OutlineError, say
from evaluation.outlines.reader import Outline, Outlines
from models.farms import audit, blocks, equipment
from models.farms.block_tables import Block, Station
from models.farms.outlines import Geometry, load_outlines, set_outline, visit_positions
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

# Headlands and tracks explain a smaller difference between a stated area and an outline's.
_AREAS_DIFFER_BY = 0.25


@dataclass(frozen=True)
class _Step:
    outline: Outline
    block: Block | None
    action: Action
    station: str | None
    fills_area: bool


def preview(scope: FarmScope, file: Outlines, options: OutlineOptions) -> OutlineImportOut:
    """Say what `store` would do."""
    return _plan(scope, file, options)[1]


def store(
    scope: FarmScope, file: Outlines, options: OutlineOptions, file_name: str
) -> OutlineImportOut:
    """Add the blocks and stations that are new, and store every outline that is not skipped."""
    get_farm(scope, lock=True)
    steps, summary = _plan(scope, file, options)
    for name in summary.new_stations:
        equipment.add_item(scope, Station, {"name": name})
    station_ids = {name: each for each, name in equipment.station_names(scope).items()}
    changed = 0
    for step in steps:
        if step.action == "skipped":
            continue
        values: dict[str, Any] = {"station_id": station_ids.get(step.station or "")}
        if step.fills_area:
            values["area_ha"] = step.outline.area_ha
        block = step.block or blocks.create_block(scope, step.outline.name, **values)
        if any(getattr(block, name) != value for name, value in values.items()):
            blocks.change_block(scope, block.id, values)
        changed += set_outline(scope, block.id, as_geojson(step.outline.shape))
    if changed:
        audit.record(scope, "outlines.imported", file_name, outlines=changed)
    return summary


def _plan(
    scope: FarmScope, file: Outlines, options: OutlineOptions
) -> tuple[list[_Step], OutlineImportOut]:
    stored, stations = load_outlines(scope), equipment.station_names(scope)
    named = blocks.blocks_by_any_name(scope)
    spellings = {name_key(name): name for name in stations.values()}
    steps = []
    for outline, block, skipped in _blocks_for(scope, file.outlines, named, options):
        station = stations.get(block.station_id) if block and block.station_id else None
        # A guess at the stations only fills gaps. A field that was asked for also corrects.
        if outline.station and not skipped and (station is None or options.stations_from):
            known = outline.station in stations.values()
            key = name_key(outline.station)
            station = outline.station if known else spellings.setdefault(key, outline.station)
        before = stored.get(block.id) if block else None
        action: Action = "skipped" if skipped else _action(outline, block, before)
        fills_area = not skipped and _takes_area(outline, block, before)
        steps.append(_Step(outline, block, action, station, fills_area))
    drawn = {*stored, *(step.block.id for step in steps if step.block)}
    in_use = {block.id: block.name for _, block in named if not block.archived}
    wanted = dict.fromkeys(step.station for step in steps if step.station)
    return steps, OutlineImportOut.model_validate(
        vars(file)
        | {
            "outlines": list(map(_shown, steps)),
            "new_stations": [name for name in wanted if name not in stations.values()],
            "unmatched_blocks": sorted(name for key, name in in_use.items() if key not in drawn),
            "warnings": [*file.warnings, *_warnings(steps), *_if_far(scope, file, stored)],
        }
    )


def _blocks_for(
    scope: FarmScope,
    outlines: Sequence[Outline],
    named: Sequence[tuple[str, Block]],
    options: OutlineOptions,
) -> list[tuple[Outline, Block | None, bool]]:
    """Each outline with its block, and whether it is skipped. The user's choices come first."""
    chosen = [options.blocks.get(outline.name) for outline in outlines]
    given = Counter(choice for choice in chosen if isinstance(choice, UUID))
    by_id = {block.id: block for _, block in named} | {key: scope.get(Block, key) for key in given}
    if twice := [key for key, count in given.items() if count > 1]:
        raise OutlineError("block_twice", name=by_id[twice[0]].name)
    # Of a name that one block has and another once had, the present owner is listed last.
    free = [(name, block.id) for name, block in dict(named).items() if block.id not in given]
    matches = iter(match_blocks([o for o in outlines if o.name not in options.blocks], free))
    found = []
    for outline, choice in zip(outlines, chosen, strict=True):
        key = choice or next(matches)
        is_boundary = key is None and outline.encloses_others
        block = by_id[key] if isinstance(key, UUID) else None
        found.append((outline, block, key == "skip" or is_boundary))
    return found


def _action(outline: Outline, block: Block | None, before: Geometry | None) -> Action:
    if block is None:
        return "new"
    if before is None:
        return "added"
    return "same" if before == as_geojson(outline.shape) else "replaced"


def _takes_area(outline: Outline, block: Block | None, before: Geometry | None) -> bool:
    """An area that somebody typed is kept. One that came from the old outline follows the new."""
    if block is None or block.area_ha is None:
        return True
    return before is not None and outline.area_ha != block.area_ha == area_ha(stored_shape(before))


def _shown(step: _Step) -> PlannedOutlineOut:
    return PlannedOutlineOut(
        name=step.outline.name,
        area_ha=step.outline.area_ha,
        action=step.action,
        block_id=step.block.id if step.block else None,
        block_name=step.block.name if step.block else None,
        station=step.station,
        fills_area=step.fills_area,
    )


def _warnings(steps: Sequence[_Step]) -> Iterator[Note]:
    for step in steps:
        outline, block = step.outline, step.block
        if outline.encloses_others and step.action == "skipped":
            yield say("boundary", name=outline.name)
        if block and block.archived:
            yield say("archived", name=block.name)
        stated_ha = block.area_ha if block and not step.fills_area else None
        if block and stated_ha and abs(outline.area_ha / stated_ha - 1) > _AREAS_DIFFER_BY:
            yield say(
                "area_differs", name=block.name, stated_ha=stated_ha, drawn_ha=outline.area_ha
            )


def _if_far(scope: FarmScope, file: Outlines, stored: Mapping[UUID, Geometry]) -> Iterator[Note]:
    """Longitude and latitude in the wrong order can be told only from where the farm is."""
    known = [centre(stored_shape(geometry)) for geometry in stored.values()]
    known = known or [at for own in visit_positions(scope).values() for at in own]
    if known:
        drawn = middle([centre(outline.shape) for outline in file.outlines])
        if (away_km := distance_km(middle(known), drawn)) > FARTHEST_KM:
            yield say("far_away", km=round(away_km))
