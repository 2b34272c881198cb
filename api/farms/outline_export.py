"""A farm's outlines as a map file."""

from evaluation.outlines.writer import BlockOutline, MapFormat, write_outlines
from models.farms.blocks import blocks_by_name
from models.farms.equipment import station_names
from models.farms.outlines import load_outlines
from models.farms.scope import FarmScope
from models.farms.settings import get_farm


def export_outlines(scope: FarmScope, file_format: MapFormat) -> bytes:
    """Write every block in use that has an outline."""
    outlines, stations = load_outlines(scope), station_names(scope)
    drawn = [
        BlockOutline(
            name,
            stations[block.station_id] if block.station_id else None,
            block.crop,
            block.area_ha,
            outlines[block.id],
        )
        for name, block in sorted(blocks_by_name(scope).items())
        if block.id in outlines and not block.archived
    ]
    return write_outlines(get_farm(scope).name, drawn, file_format)
