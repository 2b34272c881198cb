"""Run migrations on the connection that `models.db.migrate` provides."""

from typing import Any, Literal

from alembic import context
from sqlalchemy import TypeDecorator

from models.schema import all_tables


def render_item(kind: str, item: Any, _context: object) -> str | Literal[False]:
    """Write plain SQLAlchemy types, so that a migration outlives changes to ours."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl_instance!r}"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=all_tables(),
    render_as_batch=True,
    render_item=render_item,
)
with context.begin_transaction():
    context.run_migrations()
