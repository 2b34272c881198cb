"""Remember answers to phones."""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.create_table(
        "sent_answer",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.String(), nullable=False),
        sa.Column("sent_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("digests", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_sent_answer_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("farm_id", "version", name=op.f("pk_sent_answer")),
    )
