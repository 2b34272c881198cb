"""Cache, with each block's status, what a phone needs to judge its next visit."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("block_status", sa.Column("yardstick_json", sa.String(), nullable=True))
