"""Blocks. One is archived rather than deleted, since its readings are the record."""

from uuid import UUID

from fastapi import APIRouter, Response

from api.farms.block_schemas import BlockChange, BlockIn, BlockOut, MergeIn
from api.http.auth import Evaluator, Manager, Viewer
from api.http.paging import Page, Paging
from models.farms import blocks

router = APIRouter(prefix="/blocks", tags=["blocks"])


@router.get("")
def list_blocks(access: Viewer, window: Paging, archived: bool | None = None) -> Page[BlockOut]:
    """List blocks by name; all of them unless `archived` says which."""
    with access.read() as scope:
        rows, total = blocks.list_blocks(scope, archived, window.limit, window.offset)
    return window.page(map(BlockOut.model_validate, rows), total)


@router.post("", status_code=201)
def add_block(body: BlockIn, access: Evaluator) -> BlockOut:
    """Add a block. A name that is taken gets a number, as in "North (2)"."""
    with access.write() as scope:
        block = blocks.create_block(scope, **body.model_dump())
    return BlockOut.model_validate(block)


@router.put("/{block_id}", responses={201: {"model": BlockOut, "description": "Added"}})
def put_block(block_id: UUID, body: BlockIn, access: Evaluator, response: Response) -> BlockOut:
    """Add a block under the client's own id. One that exists is returned unchanged."""
    with access.write() as scope:
        block, created = blocks.create_block_once(scope, block_id, **body.model_dump())
    response.status_code = 201 if created else 200
    return BlockOut.model_validate(block)


@router.get("/{block_id}")
def get_block(block_id: UUID, access: Viewer) -> BlockOut:
    """Return a block."""
    with access.read() as scope:
        return BlockOut.model_validate(blocks.load_setup(scope, block_id).block)


@router.patch("/{block_id}")
def change_block(block_id: UUID, body: BlockChange, access: Manager) -> BlockOut:
    """Change a block, archive it, or pick its baseline evaluation."""
    with access.write() as scope:
        block = blocks.change_block(scope, block_id, body.model_dump(exclude_unset=True))
    return BlockOut.model_validate(block)


@router.post("/{block_id}/merge")
def merge_block(block_id: UUID, body: MergeIn, access: Manager) -> BlockOut:
    """Move this block's evaluations and treatments to another, and archive it."""
    with access.write() as scope:
        target = blocks.merge_blocks(scope, block_id, body.into)
    return BlockOut.model_validate(target)
