"""Remember the former names of blocks, and a farm's answers about sheets."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "sheet_answers",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("headers", sa.String(), nullable=False),
        sa.Column("file_name", sa.String(), nullable=False),
        sa.Column("options", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_sheet_answers_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sheet_answers")),
        sa.UniqueConstraint("farm_id", "headers", name=op.f("uq_sheet_answers_farm_id_headers")),
    )
    op.create_index(op.f("ix_sheet_answers_farm_id"), "sheet_answers", ["farm_id"])
    op.add_column(
        "block", sa.Column("former_names", sa.JSON(), server_default="[]", nullable=False)
    )
    _recover_former_names()


def _recover_former_names() -> None:
    """The audit log has every rename so far. A name stays with the last block that had it."""
    log = sa.table(
        "audit_entry",
        *map(sa.column, ("farm_id", "subject_id", "action", "at")),
        sa.column("details", sa.JSON),
    )
    block = sa.table("block", sa.column("id"), sa.column("former_names", sa.JSON))
    query = sa.select(log.c.farm_id, log.c.subject_id, log.c.details).order_by(log.c.at)
    last = {}
    for farm, block_id, details in op.get_bind().execute(
        query.where(log.c.action == "block.changed")
    ):
        if names := details.get("changes", {}).get("name"):
            last[farm, names[0].casefold()] = block_id, names[0]
    by_block: dict[object, list[str]] = {}
    for block_id, name in last.values():
        by_block.setdefault(block_id, []).append(name)
    for block_id, names in by_block.items():
        op.get_bind().execute(
            block.update().where(block.c.id == block_id).values(former_names=names)
        )
