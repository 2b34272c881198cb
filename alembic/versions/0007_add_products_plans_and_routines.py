"""Add products, plans and routines."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "product",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("strength_pct", sa.Float(), nullable=False),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_product_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_product")),
    )
    with op.batch_alter_table("product", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_product_farm_id"), ["farm_id"], unique=False)

    op.create_table(
        "plan_choices",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("block_id", sa.Uuid(), nullable=False),
        sa.Column("chlorine_id", sa.Uuid(), nullable=True),
        sa.Column("acid_id", sa.Uuid(), nullable=True),
        sa.Column("flow_m3_h", sa.Float(), nullable=True),
        sa.Column("mains_min", sa.Float(), nullable=True),
        sa.Column("injector_l_h", sa.Float(), nullable=True),
        sa.Column("regime", sa.String(), nullable=True),
        sa.Column("dose_mg_l", sa.Float(), nullable=True),
        sa.Column("chlorine_min", sa.Float(), nullable=True),
        sa.Column("target_ph", sa.Float(), nullable=True),
        sa.Column("bucket_l", sa.Float(), nullable=True),
        sa.Column("titration_ml", sa.Float(), nullable=True),
        sa.Column("acid_min", sa.Float(), nullable=True),
        sa.ForeignKeyConstraint(
            ["acid_id"], ["product.id"], name=op.f("fk_plan_choices_acid_id"), ondelete="SET NULL"
        ),
        sa.ForeignKeyConstraint(
            ["block_id"], ["block.id"], name=op.f("fk_plan_choices_block_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["chlorine_id"],
            ["product.id"],
            name=op.f("fk_plan_choices_chlorine_id"),
            ondelete="SET NULL",
        ),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_plan_choices_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("block_id", name=op.f("pk_plan_choices")),
    )
    with op.batch_alter_table("plan_choices", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_plan_choices_farm_id"), ["farm_id"], unique=False)

    op.create_table(
        "routine",
        sa.Column("farm_id", sa.Uuid(), nullable=False),
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("block_id", sa.Uuid(), nullable=True),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("every_days", sa.Integer(), nullable=True),
        sa.Column("every_h", sa.Float(), nullable=True),
        sa.Column("assignee", sa.String(), nullable=True),
        sa.Column("starts_on", sa.Date(), nullable=False),
        sa.ForeignKeyConstraint(
            ["block_id"], ["block.id"], name=op.f("fk_routine_block_id"), ondelete="CASCADE"
        ),
        sa.ForeignKeyConstraint(
            ["farm_id"], ["farm.id"], name=op.f("fk_routine_farm_id"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_routine")),
    )
    with op.batch_alter_table("routine", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_routine_farm_id"), ["farm_id"], unique=False)

    with op.batch_alter_table("maintenance", schema=None) as batch_op:
        batch_op.add_column(sa.Column("product", sa.String(), nullable=True))
        batch_op.add_column(sa.Column("dose_mg_l", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("acid_ml_per_litre", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("duration_min", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("residual_mg_l", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("residual_ph", sa.Float(), nullable=True))
        batch_op.add_column(
            sa.Column("preventive", sa.Boolean(), server_default=sa.false(), nullable=False)
        )

    with op.batch_alter_table("revision", schema=None) as batch_op:
        batch_op.add_column(sa.Column("flush_water", sa.String(), nullable=True))
        batch_op.add_column(sa.Column("filter_inlet_kpa", sa.Float(), nullable=True))
        batch_op.add_column(sa.Column("filter_outlet_kpa", sa.Float(), nullable=True))
