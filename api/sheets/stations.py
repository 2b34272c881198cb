"""The pump stations that a sheet gives to blocks that have none."""

from collections.abc import Sequence

from api.sheets.planning import Step
from evaluation.outlines.naming import name_key
from models.farms import equipment
from models.farms.block_tables import Station
from models.farms.blocks import blocks_by_name, change_block
from models.farms.scope import FarmScope


def stations_given(steps: Sequence[Step]) -> dict[str, str]:
    """Return the station by the sheet's name for a block. One listed under two gets neither."""
    named: dict[str, set[str]] = {}
    for step in steps:
        if step.block is None or step.block.station_id is None:
            named.setdefault(step.draft.block, set()).update(step.draft.stations)
    return {block: own.pop() for block, own in named.items() if len(own) == 1}


def give_stations(scope: FarmScope, steps: Sequence[Step]) -> None:
    """Put the stored blocks in those stations, adding any that the farm lacks in every spelling."""
    if not (given := stations_given(steps)):
        return
    names = {step.draft.block: step.block.name for step in steps if step.block}
    blocks = blocks_by_name(scope)
    known = {name_key(name): key for key, name in equipment.station_names(scope).items()}
    for name, station in given.items():
        block = blocks.get(names.get(name, name))
        if block is None or block.station_id is not None:
            continue  # somebody has renamed or placed it since the preview
        if name_key(station) not in known:
            known[name_key(station)] = equipment.add_item(scope, Station, {"name": station}).id
        change_block(scope, block.id, {"station_id": known[name_key(station)]})
