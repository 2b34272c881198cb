"""The log of who changed what."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

import orjson
from sqlmodel import SQLModel, col

from models.farms.scope import FarmScope
from models.farms.tables import AuditEntry


def record(
    scope: FarmScope, action: str, subject: str = "", subject_id: UUID | None = None, **details: Any
) -> None:
    """Log a change in the transaction that makes it. `action` reads like `block.created`.

    Every manager of the farm can read the details, so they must hold no secret.
    """
    plain = orjson.loads(orjson.dumps(details, default=str))
    scope.add(
        AuditEntry(
            farm_id=scope.farm_id,
            actor=scope.actor,
            action=action,
            subject=subject,
            subject_id=subject_id,
            details=plain,
        )
    )


def apply_changes(row: SQLModel, values: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Set a row's fields. Return `{field: [before, after]}` for those that differ, to be logged."""
    changes = {
        name: [getattr(row, name), value]
        for name, value in values.items()
        if getattr(row, name) != value
    }
    row.sqlmodel_update(dict(values))
    return changes


def list_entries(scope: FarmScope, limit: int, offset: int) -> tuple[list[AuditEntry], int]:
    """Return a page of the log, newest first, and its length."""
    query = scope.select(AuditEntry).order_by(col(AuditEntry.at).desc(), col(AuditEntry.id))
    return scope.page(query, limit, offset)
