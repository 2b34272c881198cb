"""Cache what came back after treatments."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.create_table(
        "block_cases",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("block_id", sa.Uuid(), nullable=False),
        sa.Column("block_version", sa.Integer(), nullable=False),
        sa.Column("analysis_version", sa.String(), nullable=False),
        sa.Column("cases_json", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["block_id"], ["block.id"], name=op.f("fk_block_cases_block_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_block_cases_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("block_id", name=op.f("pk_block_cases")),
    )
    with op.batch_alter_table("block_cases", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_block_cases_farm_id"), ["farm_id"], unique=False)
