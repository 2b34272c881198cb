"""Statements that are built once, for the few that run on every upload.

Building a statement costs SQLAlchemy several times what running it does. Uploads of different
farms share these statements, so each is confined to the farms of several scopes.
"""

from collections.abc import Iterable
from typing import Any

from sqlalchemy import ColumnElement, Uuid, bindparam
from sqlmodel import col

from models.db.base import FarmRow
from models.farms.scope import FarmScope

_FARM_IDS = bindparam("scope_farm_ids", type_=Uuid(), expanding=True)


def in_farms(table: type[FarmRow]) -> ColumnElement[bool]:
    """Return `FarmScope.where` for the scopes that are given later, to `parameters`."""
    return col(table.farm_id).in_(_FARM_IDS)


def parameters(scopes: Iterable[FarmScope], **values: Any) -> dict[str, Any]:
    """Return a prepared statement's parameters, with the farms that `in_farms` stands for."""
    return {**values, _FARM_IDS.key: list({scope.farm_id for scope in scopes})}
