"""Number changes for cursors, and note backups."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.create_table(
        "backup_note",
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("made_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("encrypted", sa.Boolean(), nullable=False),
        sa.Column("failure", sa.String(), nullable=True),
        sa.PrimaryKeyConstraint("kind", name=op.f("pk_backup_note")),
    )
    op.create_table(
        "change_counter",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("table_name", sa.String(), nullable=False),
        sa.Column("last_number", sa.BigInteger(), nullable=False),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_change_counter_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_change_counter")),
        sa.UniqueConstraint(
            "farm_id", "table_name", name=op.f("uq_change_counter_farm_id_table_name")
        ),
    )
    op.create_index(op.f("ix_change_counter_farm_id"), "change_counter", ["farm_id"])
    for table in [
        "alert",
        "audit_entry",
        "block",
        "delivery",
        "evaluation",
        "maintenance",
        "water_analysis",
    ]:
        op.add_column(table, sa.Column("change_number", sa.BigInteger(), nullable=True))
