"""Blocks, and what is known of how each is set up."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from sqlalchemy import bindparam, func
from sqlmodel import col, select, update

from models.db.database import upsert
from models.db.errors import Conflict, Invalid, NotFound
from models.db.prepared import in_farms, parameters
from models.evaluations.tables import Evaluation
from models.farms import audit
from models.farms.block_tables import Block, EmitterModel, Station, WaterSource
from models.farms.outlines import load_outlines, set_outline
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import Farm
from models.maintenance.tables import Maintenance

EQUIPMENT: dict[str, type[EmitterModel | WaterSource | Station]] = {
    "emitter_model_id": EmitterModel,
    "water_source_id": WaterSource,
    "station_id": Station,
}
"""What several blocks may share, by the field of a block that names it."""

_LONGEST_NAME = 200
_COMPENSATES_UP_TO_X = 0.2  # ISO 9261
_ITS_MODEL = col(Block.emitter_model_id) == EmitterModel.id
_ITS_SOURCE = col(Block.water_source_id) == WaterSource.id
_THESE_BLOCKS = in_farms(Block), col(Block.id).in_(bindparam("block_ids", expanding=True))
# Locked in order of id, so that two transactions that touch the same blocks cannot deadlock.
_LOCKED = (
    select(Block.id).where(*_THESE_BLOCKS).order_by(col(Block.id)).with_for_update(key_share=True)
)
_TOUCH = (
    update(Block)
    .where(col(Block.id).in_(_LOCKED))
    .values(version=col(Block.version) + 1)
    .returning(col(Block.id), col(Block.farm_id), col(Block.archived), col(Block.merged_into_id))
)
_FARM_SETUPS = (
    select(Farm, Block, EmitterModel, WaterSource)
    .join_from(Block, Farm, col(Farm.id) == Block.farm_id)
    .outerjoin(EmitterModel, _ITS_MODEL)
    .outerjoin(WaterSource, _ITS_SOURCE)
    .where(*_THESE_BLOCKS)
)


class BlockNotFound(NotFound):
    """Has its own code, which tells a phone to send the block and try again."""

    def __init__(self) -> None:
        super().__init__("block")
        self.code = "block_not_found"
        self.extra = {"field": "block_id"}


@dataclass(frozen=True)
class BlockSetup:
    """A block with its emitter model and water source."""

    block: Block
    emitter_model: EmitterModel | None
    water_source: WaterSource | None

    @property
    def compensating(self) -> bool | None:
        """Whether the emitters compensate for pressure, or None if nobody has said."""
        model = self.emitter_model
        if model is not None and model.compensating is not None:
            return model.compensating
        if model is not None and model.x is not None:
            return model.x <= _COMPENSATES_UP_TO_X
        return self.block.compensating

    @property
    def exponent(self) -> float | None:
        """The emitter's x: as given, else zero if it compensates, else unknown."""
        if self.emitter_model is not None and self.emitter_model.x is not None:
            return self.emitter_model.x
        return 0.0 if self.compensating else None

    @property
    def emitter_spacing_m(self) -> float | None:
        """The block's own spacing, or else that of its dripline."""
        model = self.emitter_model
        return self.block.emitter_spacing_m or (model.spacing_m if model else None)

    @property
    def wastewater(self) -> bool:
        """Whether the block is known to receive wastewater."""
        return self.water_source is not None and self.water_source.wastewater


def touch(scope: FarmScope, block_id: UUID) -> None:
    """Mark a block's cached results as out of date, after storing something of it.

    If the block has been merged, its records move on. That is decided here, under the block's
    lock, so that not even an upload in the middle of the merge is left behind.
    """
    touch_many(scope, [block_id])


def touch_many(scope: FarmScope, block_ids: Iterable[UUID]) -> None:
    """Like `touch`, for several blocks."""
    touch_in_farms([scope], block_ids)


def touch_in_farms(scopes: Sequence[FarmScope], block_ids: Iterable[UUID]) -> None:
    """Like `touch`, for blocks of several scopes of one transaction."""
    session = scopes[0].session
    session.flush()
    values = parameters(scopes, block_ids=list(set(block_ids)))
    for block in session.connection().execute(_TOUCH, values).all():
        if block.archived and block.merged_into_id is not None:
            _move_records(FarmScope(session, block.farm_id), block.id, block.merged_into_id)


def _move_records(scope: FarmScope, block_id: UUID, into_id: UUID) -> None:
    for table in (Evaluation, Maintenance):
        its_own = update(table).where(scope.where(table), col(table.block_id) == block_id)
        scope.session.exec(its_own.values(block_id=into_id))
    touch(scope, into_id)


def touch_where(scope: FarmScope, condition: Any) -> None:
    """Like `touch`, for the blocks that meet a condition."""
    touch_many(scope, scope.session.exec(select(Block.id).where(scope.where(Block), condition)))


def load_setups(
    scope: FarmScope, block_ids: Collection[UUID] | None = None
) -> dict[UUID, BlockSetup]:
    """Return these blocks, or all of them, archived ones too, in one query."""
    query = (
        select(Block, EmitterModel, WaterSource)
        .outerjoin(EmitterModel, _ITS_MODEL)
        .outerjoin(WaterSource, _ITS_SOURCE)
        .where(scope.where(Block))
        .order_by(col(Block.name), col(Block.id))
    )
    if block_ids is not None:
        query = query.where(col(Block.id).in_(block_ids))
    return {row[0].id: BlockSetup(*row) for row in scope.session.exec(query)}


def load_setup(scope: FarmScope, block_id: UUID) -> BlockSetup:
    """Return one block's set-up."""
    setup = load_setups(scope, [block_id]).get(block_id)
    if setup is None:
        raise NotFound("block")
    return setup


def load_farm_setups(
    wanted: Sequence[tuple[FarmScope, UUID]],
) -> list[tuple[BlockSetup, Farm] | None]:
    """Return, in one query, each block's set-up and farm; None if its scope has no such block."""
    scopes, block_ids = zip(*wanted, strict=True)
    values = parameters(scopes, block_ids=list(set(block_ids)))
    found = {
        (farm.id, block.id): (BlockSetup(block, model, source), farm)
        for farm, block, model, source in scopes[0].session.exec(_FARM_SETUPS, params=values)
    }
    return [found.get((scope.farm_id, block_id)) for scope, block_id in wanted]


def list_blocks(
    scope: FarmScope, archived: bool | None, limit: int, offset: int, station_id: UUID | None = None
) -> tuple[list[Block], int]:
    """Return a page of blocks by name, and their number."""
    query = scope.select(Block).order_by(func.lower(Block.name), col(Block.id))
    if archived is not None:
        query = query.where(Block.archived == archived)
    if station_id is not None:
        query = query.where(Block.station_id == scope.get(Station, station_id).id)
    return scope.page(query, limit, offset)


def blocks_by_name(scope: FarmScope) -> dict[str, Block]:
    """Return every block of the farm, archived ones too."""
    return {block.name: block for block in scope.session.exec(scope.select(Block))}


def blocks_by_any_name(scope: FarmScope) -> list[tuple[str, Block]]:
    """Return the block that each name now stands for, after renames and merges.

    Former names come first, so that a present name outweighs them in a dictionary.
    """
    blocks = {block.id: block for block in scope.session.exec(scope.select(Block))}

    def heir(block: Block) -> Block:
        for _ in blocks:
            if not (block.archived and block.merged_into_id in blocks):
                break
            block = blocks[block.merged_into_id]
        return block

    former = [(name, heir(block)) for block in blocks.values() for name in block.former_names]
    return [*former, *((block.name, heir(block)) for block in blocks.values())]


def create_block(scope: FarmScope, name: str, **fields: Any) -> Block:
    """Add a block. A name that is taken gets a number, as in "North (2)".

    Refusing it would strand the work of two phones that each added "North" with no signal.
    """
    get_farm(scope, lock=True)
    _check_equipment(scope, fields)
    block = Block(farm_id=scope.farm_id, name=_free_name(name, _names(scope)), **fields)
    insert = upsert(scope.session, Block).values(block.model_dump()).on_conflict_do_nothing()
    scope.session.exec(insert)
    block = scope.get(Block, block.id)  # not found if the id is another farm's
    audit.record(scope, "block.created", block.name, block.id)
    return block


def create_block_once(
    scope: FarmScope, block_id: UUID, name: str, **fields: Any
) -> tuple[Block, bool]:
    """Add a block under the client's id, unless it is there. Also return whether it is new.

    A block that exists is left alone: a manager may have changed it since the first attempt.
    """
    get_farm(scope, lock=True)
    if block := scope.find(Block, block_id):
        return block, False
    # Equipment may have been deleted while the phone was away. The readings matter more.
    for field, table in EQUIPMENT.items():
        if fields.get(field) and scope.find(table, fields[field]) is None:
            fields[field] = None
    return create_block(scope, name, id=block_id, **fields), True


def ensure_blocks(scope: FarmScope, names: Iterable[str]) -> dict[str, Block]:
    """Return the block of each name, adding those that are new."""
    get_farm(scope, lock=True)
    known = blocks_by_name(scope)
    wanted = {
        name: known.get(name) or Block(farm_id=scope.farm_id, name=name)
        for name in dict.fromkeys(names)
    }
    scope.session.add_all(wanted.values())
    scope.session.flush()
    return wanted


def change_block(scope: FarmScope, block_id: UUID, values: Mapping[str, Any]) -> Block:
    """Change some of a block's fields."""
    get_farm(scope, lock=True)
    block = scope.get(Block, block_id, lock=True)
    _check_equipment(scope, values)
    name = values.get("name", block.name)
    if name.casefold() != block.name.casefold() and name.casefold() in _names(scope):
        raise Conflict("name_taken", "Another block has that name.", field="name")
    baseline_id = values.get("baseline_evaluation_id")
    if baseline_id not in (None, block.baseline_evaluation_id):
        baseline = scope.find(Evaluation, baseline_id)
        if baseline is None or baseline.removed or baseline.block_id != block.id:
            message = "The baseline must be one of this block's evaluations."
            raise Invalid("invalid_input", message, field="baseline_evaluation_id")
    if values.get("archived") is False:
        block.merged_into_id = None
    if name.casefold() != block.name.casefold():
        _keep_former_name(scope, block)
    if changes := audit.apply_changes(block, values):
        touch(scope, block_id)
        audit.record(scope, "block.changed", block.name, block.id, changes=changes)
    return block


def _keep_former_name(scope: FarmScope, renamed: Block) -> None:
    """A name that several blocks have had stays with the last of them."""
    given_up = renamed.name.casefold()
    for block in scope.session.exec(scope.select(Block)):
        block.former_names = [name for name in block.former_names if name.casefold() != given_up]
    renamed.former_names = [*renamed.former_names, renamed.name]


def merge_blocks(scope: FarmScope, block_id: UUID, into_id: UUID) -> Block:
    """Archive a block, and file its evaluations and treatments, even later ones, under another.

    Revisions stay as they were sent. Were the move a revision, it would conflict with every
    correction that a phone made before hearing of it.
    """
    if scope.get(Block, block_id) is scope.get(Block, into_id):
        raise Invalid("invalid_input", "A block cannot be merged into itself.", field="into")
    target = change_block(scope, into_id, {"archived": False})
    block = change_block(scope, block_id, {"archived": True, "baseline_evaluation_id": None})
    block.merged_into_id = into_id
    # A map file that spelt the name differently made the twin, which then has the only outline.
    outlines = load_outlines(scope, [block_id, into_id])
    set_outline(scope, into_id, outlines.get(into_id) or outlines.get(block_id))
    kept = {
        name: getattr(target, name) or getattr(block, name) for name in ("station_id", "area_ha")
    }
    change_block(scope, into_id, kept)
    touch(scope, block_id)
    audit.record(scope, "block.merged", block.name, block.id, into=target.name)
    return target


def _check_equipment(scope: FarmScope, fields: Mapping[str, Any]) -> None:
    for field, table in EQUIPMENT.items():
        if fields.get(field):
            scope.get(table, fields[field])


def _names(scope: FarmScope) -> set[str]:
    names = scope.session.exec(select(Block.name).where(scope.where(Block)))
    return {name.casefold() for name in names}


def _free_name(name: str, taken: set[str]) -> str:
    candidate, number = name, 1
    while candidate.casefold() in taken:
        number += 1
        suffix = f" ({number})"
        candidate = name[: _LONGEST_NAME - len(suffix)] + suffix
    return candidate
