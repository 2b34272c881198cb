"""Blocks. One is archived rather than deleted, since its readings are the record."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from fastapi import APIRouter, Response

from api.farms.block_schemas import BlockChange, BlockIn, BlockOut, MappedBlockOut, MergeIn
from api.http.auth import Evaluator, Manager, Viewer
from api.http.filters import Filtered, FilteredPage
from evaluation.outlines.geometry import area_ha, stored_shape
from models.farms import audit, blocks
from models.farms.block_tables import Block
from models.farms.outlines import Geometry, load_outlines, set_outline
from models.farms.scope import FarmScope

router = APIRouter(prefix="/blocks", tags=["blocks"])


def _mapped(scope: FarmScope, rows: Sequence[Block]) -> list[MappedBlockOut]:
    outlines = load_outlines(scope, [row.id for row in rows])
    return [
        MappedBlockOut.model_validate(row.model_dump() | {"outline": outlines.get(row.id)})
        for row in rows
    ]


def _new_block(body: BlockIn) -> tuple[dict[str, Any], Geometry | None]:
    fields = body.model_dump()
    if (outline := fields.pop("outline")) and body.area_ha is None:
        fields["area_ha"] = area_ha(stored_shape(outline))
    return fields, outline


@router.get("")
def list_blocks(
    access: Viewer, window: Filtered, archived: bool | None = None, station_id: UUID | None = None
) -> FilteredPage[MappedBlockOut]:
    """List blocks by name; all of them unless `archived` or `station_id` says which."""
    with window.read(access, Block, "created_at") as scope:
        rows, total = blocks.list_blocks(scope, archived, window.limit, window.offset, station_id)
        items = _mapped(scope, rows)
    return window.page(items, total)


@router.post("", status_code=201)
def add_block(body: BlockIn, access: Evaluator) -> MappedBlockOut:
    """Add a block. A name that is taken gets a number, as in "North (2)"."""
    fields, outline = _new_block(body)
    with access.write() as scope:
        block = blocks.create_block(scope, **fields)
        set_outline(scope, block.id, outline)
        return _mapped(scope, [block])[0]


@router.put("/{block_id}", responses={201: {"model": MappedBlockOut, "description": "Added"}})
def put_block(
    block_id: UUID, body: BlockIn, access: Evaluator, response: Response
) -> MappedBlockOut:
    """Add a block under the client's own id. One that exists is returned unchanged."""
    fields, outline = _new_block(body)
    with access.write() as scope:
        block, created = blocks.create_block_once(scope, block_id, **fields)
        if created:
            set_outline(scope, block.id, outline)
        response.status_code = 201 if created else 200
        return _mapped(scope, [block])[0]


@router.get("/{block_id}")
def get_block(block_id: UUID, access: Viewer) -> MappedBlockOut:
    """Return a block."""
    with access.read() as scope:
        return _mapped(scope, [blocks.load_setup(scope, block_id).block])[0]


@router.patch("/{block_id}")
def change_block(block_id: UUID, body: BlockChange, access: Manager) -> MappedBlockOut:
    """Change a block or its outline, archive it, or pick its baseline evaluation."""
    values = body.model_dump(exclude_unset=True)
    outline = values.pop("outline", None)
    with access.write() as scope:
        block = blocks.change_block(scope, block_id, values)
        if "outline" in body.model_fields_set and set_outline(scope, block_id, outline):
            audit.record(scope, "block.outlined", block.name, block.id)
            if outline and block.area_ha is None:
                blocks.change_block(scope, block_id, {"area_ha": area_ha(stored_shape(outline))})
        return _mapped(scope, [block])[0]


@router.post("/{block_id}/merge")
def merge_block(block_id: UUID, body: MergeIn, access: Manager) -> BlockOut:
    """Move this block's evaluations and treatments to another, and archive it."""
    with access.write() as scope:
        target = blocks.merge_blocks(scope, block_id, body.into)
    return BlockOut.model_validate(target)
