"""Add pump stations, outlines and the cost of water."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "station",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("notes", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_station_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_station")),
    )
    with op.batch_alter_table("station") as batch_op:
        batch_op.create_index(batch_op.f("ix_station_farm_id"), ["farm_id"])

    op.create_table(
        "block_outline",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("geometry", sa.JSON(), nullable=False),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_block_outline_farm_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["id"], ["block.id"], name=op.f("fk_block_outline_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_block_outline")),
    )
    with op.batch_alter_table("block_outline") as batch_op:
        batch_op.create_index(batch_op.f("ix_block_outline_farm_id"), ["farm_id"])

    with op.batch_alter_table("block") as batch_op:
        batch_op.add_column(sa.Column("station_id", sa.Uuid(), nullable=True))
        batch_op.add_column(sa.Column("irrigations_per_year", sa.Float(), nullable=True))
        batch_op.create_index(batch_op.f("ix_block_station_id"), ["station_id"])
        batch_op.create_foreign_key(
            batch_op.f("fk_block_station_id"), "station", ["station_id"], ["id"]
        )

    with op.batch_alter_table("farm") as batch_op:
        batch_op.add_column(sa.Column("season_start_month", sa.Integer(), nullable=True))
        batch_op.add_column(sa.Column("irrigations_per_year", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("water_price_per_m3", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("currency", sa.String(), nullable=True))
