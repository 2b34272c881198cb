"""Keep a farm's reuse scheme, and each webhook's secret and choice of closing notices."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    with op.batch_alter_table("destination") as batch_op:
        batch_op.add_column(sa.Column("encrypted_secret", sa.String(), nullable=True))
        batch_op.add_column(
            sa.Column("notify_closed", sa.Boolean(), server_default=sa.false(), nullable=False)
        )

    with op.batch_alter_table("farm") as batch_op:
        batch_op.add_column(
            sa.Column("reuse_scheme", sa.String(), server_default="who_1989", nullable=False)
        )
