"""Join the parts of a visit, and keep a revision's sender apart from its author."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("evaluation", sa.Column("joined_into_id", sa.Uuid(), nullable=True))
    op.create_index(op.f("ix_evaluation_joined_into_id"), "evaluation", ["joined_into_id"])
    op.add_column("revision", sa.Column("sent_by", sa.String(), nullable=True))
