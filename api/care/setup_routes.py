"""The farm's products and its repeating care."""

from typing import Any
from uuid import UUID

from fastapi import APIRouter

from api.care.schemas import ProductIn, ProductOut, RoutineIn, RoutineOut
from api.http.auth import Manager, Viewer
from api.http.paging import Page, Paging
from api.monitoring.history import local_date
from models.care import products, routines
from models.db.base import utc_now
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

router = APIRouter(tags=["care"])


@router.get("/products")
def list_products(access: Viewer, window: Paging) -> Page[ProductOut]:
    """The farm's chlorine products and acids, by name."""
    with access.read() as scope:
        rows = products.load_products(scope)
    shown = rows[window.offset :][: window.limit]
    return window.page(map(ProductOut.model_validate, shown), len(rows))


@router.post("/products", status_code=201)
def add_product(body: ProductIn, access: Manager) -> ProductOut:
    """Add a product."""
    with access.write() as scope:
        return ProductOut.model_validate(products.add_product(scope, body.model_dump()))


@router.put("/products/{product_id}")
def change_product(product_id: UUID, body: ProductIn, access: Manager) -> ProductOut:
    """Change a product. Another kind or strength voids the bucket tests made with it."""
    with access.write() as scope:
        product = products.change_product(scope, product_id, body.model_dump())
    return ProductOut.model_validate(product)


@router.delete("/products/{product_id}", status_code=204)
def delete_product(product_id: UUID, access: Manager) -> None:
    """Delete a product. Recorded treatments keep its name."""
    with access.write() as scope:
        products.delete_product(scope, product_id)


@router.get("/routines")
def list_routines(access: Viewer, window: Paging) -> Page[RoutineOut]:
    """The care that repeats."""
    with access.read() as scope:
        rows = routines.load_routines(scope)
    shown = rows[window.offset :][: window.limit]
    return window.page(map(RoutineOut.model_validate, shown), len(rows))


@router.post("/routines", status_code=201)
def add_routine(body: RoutineIn, access: Manager) -> RoutineOut:
    """Make some care repeat, on one block or on all."""
    with access.write() as scope:
        return RoutineOut.model_validate(routines.add_routine(scope, _dated(scope, body)))


@router.put("/routines/{routine_id}")
def change_routine(routine_id: UUID, body: RoutineIn, access: Manager) -> RoutineOut:
    """Replace a routine's settings."""
    with access.write() as scope:
        routine = routines.change_routine(scope, routine_id, _dated(scope, body))
    return RoutineOut.model_validate(routine)


@router.delete("/routines/{routine_id}", status_code=204)
def delete_routine(routine_id: UUID, access: Manager) -> None:
    """Stop a routine."""
    with access.write() as scope:
        routines.delete_routine(scope, routine_id)


def _dated(scope: FarmScope, body: RoutineIn) -> dict[str, Any]:
    return body.model_dump() | {
        "starts_on": body.starts_on or local_date(utc_now(), get_farm(scope))
    }
