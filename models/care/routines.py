"""Care that repeats."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from sqlmodel import col

from models.care.tables import Routine
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.scope import FarmScope


def load_routines(scope: FarmScope) -> list[Routine]:
    """Return every routine, those for the whole farm first."""
    order = col(Routine.block_id).is_not(None), col(Routine.kind), col(Routine.id)
    return list(scope.session.exec(scope.select(Routine).order_by(*order)))


def add_routine(scope: FarmScope, values: Mapping[str, Any]) -> Routine:
    """Add a routine."""
    routine = Routine(**values)
    _log(scope, "created", routine, routine.block_id)
    return scope.add(routine)


def change_routine(scope: FarmScope, routine_id: UUID, values: Mapping[str, Any]) -> Routine:
    """Replace a routine's settings."""
    routine = scope.get(Routine, routine_id, lock=True)
    _log(scope, "changed", routine, values["block_id"])
    routine.sqlmodel_update(dict(values))
    return routine


def delete_routine(scope: FarmScope, routine_id: UUID) -> None:
    """Stop a routine. The work that was done stays in the maintenance log."""
    routine = scope.get(Routine, routine_id, lock=True)
    _log(scope, "deleted", routine, routine.block_id)
    scope.session.delete(routine)


def _log(scope: FarmScope, verb: str, routine: Routine, block_id: UUID | None) -> None:
    """Also refuses a block that is not the farm's."""
    subject = scope.get(Block, block_id).name if block_id else ""
    audit.record(scope, f"routine.{verb}", subject, routine.id, kind=routine.kind)
