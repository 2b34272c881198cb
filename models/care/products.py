"""The farm's products, and the choices behind each block's plan."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from sqlalchemy import func
from sqlmodel import col, update

from models.care.tables import PlanChoices, StoredProduct
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.scope import FarmScope


def load_products(scope: FarmScope) -> list[StoredProduct]:
    """Return every product, by name."""
    order = func.lower(StoredProduct.name), col(StoredProduct.id)
    return list(scope.session.exec(scope.select(StoredProduct).order_by(*order)))


def add_product(scope: FarmScope, values: Mapping[str, Any]) -> StoredProduct:
    """Add a product."""
    product = scope.add(StoredProduct(**values))
    audit.record(scope, "product.created", product.name, product.id)
    return product


def change_product(scope: FarmScope, product_id: UUID, values: Mapping[str, Any]) -> StoredProduct:
    """Change a product. A bucket test holds only for the acid that it was made with."""
    product = scope.get(StoredProduct, product_id, lock=True)
    if changes := audit.apply_changes(product, values):
        if changes.keys() - {"name"}:
            _forget_titrations(scope, product_id)
        audit.record(scope, "product.changed", product.name, product.id)
    return product


def delete_product(scope: FarmScope, product_id: UUID) -> None:
    """Delete a product. The plans that used it ask for another."""
    product = scope.get(StoredProduct, product_id, lock=True)
    _forget_titrations(scope, product_id)
    audit.record(scope, "product.deleted", product.name, product.id)
    scope.session.delete(product)


def load_choices(scope: FarmScope) -> dict[UUID, PlanChoices]:
    """Return the choices of each block that has made any."""
    return {row.block_id: row for row in scope.session.exec(scope.select(PlanChoices))}


def set_choices(scope: FarmScope, block_id: UUID, values: Mapping[str, Any]) -> None:
    """Change some of a block's choices.

    Another acid or another target voids the bucket test, unless a new one comes with it.
    """
    block = scope.get(Block, block_id, lock=True)
    for name in ("chlorine_id", "acid_id"):
        if values.get(name):
            scope.get(StoredProduct, values[name], lock=True)
    row = scope.find(PlanChoices, block_id) or PlanChoices(farm_id=scope.farm_id, block_id=block_id)
    if changes := audit.apply_changes(row, values):
        if changes.keys() & {"acid_id", "target_ph", "bucket_l"} and "titration_ml" not in values:
            row.titration_ml = None
        scope.add(row)
        audit.record(scope, "plan.changed", block.name, block.id)


def _forget_titrations(scope: FarmScope, acid_id: UUID) -> None:
    made_with_it = scope.where(PlanChoices), col(PlanChoices.acid_id) == acid_id
    scope.session.exec(update(PlanChoices).where(*made_with_it).values(titration_ml=None))
