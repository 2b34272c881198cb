"""Have every farm judged afresh, with one summary in place of a message for each alert."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "fresh_judgement",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("started_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_fresh_judgement_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_fresh_judgement")),
    )
    op.create_index(op.f("ix_fresh_judgement_farm_id"), "fresh_judgement", ["farm_id"])
    op.execute("INSERT INTO fresh_judgement (id, farm_id) SELECT id, id FROM farm")
