"""Statements that are built once, for the few that run on every upload.

Building a statement costs SQLAlchemy several times what running it does.
"""

from typing import Any

from sqlalchemy import ColumnElement, CursorResult, Executable, Uuid, bindparam
from sqlmodel import col

from models.scope import FarmScope
from models.tables.base import FarmRow

SCOPE_FARM_ID = bindparam("scope_farm_id", type_=Uuid())


def in_farm(table: type[FarmRow]) -> ColumnElement[bool]:
    """Return `FarmScope.where` for the scope that is given later, to `parameters` or `run`."""
    return col(table.farm_id) == SCOPE_FARM_ID


def parameters(scope: FarmScope, **values: Any) -> dict[str, Any]:
    """Return a prepared statement's parameters, with the farm that `in_farm` stands for."""
    return {**values, SCOPE_FARM_ID.key: scope.farm_id}


def run(scope: FarmScope, statement: Executable, **values: Any) -> CursorResult[Any]:
    """Run a prepared statement that neither loads nor refreshes table objects."""
    return scope.session.connection().execute(statement, parameters(scope, **values))
