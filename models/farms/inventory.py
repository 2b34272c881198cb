"""How much a farm holds."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from sqlalchemy import func
from sqlmodel import select

from models.accounts.tables import Member, User
from models.evaluations.tables import Evaluation
from models.farms.block_tables import Block
from models.farms.scope import FarmScope
from models.farms.settings import get_farm


@dataclass(frozen=True)
class Inventory:
    """The counts include archived blocks and removed evaluations, which can be brought back."""

    id: UUID
    name: str
    created_at: datetime
    owners: list[str]
    member_count: int
    block_count: int
    evaluation_count: int
    last_received_at: datetime | None


def take_inventory(scope: FarmScope) -> Inventory:
    """Count what the farm holds."""
    farm, session = get_farm(scope), scope.session
    owners = select(User.email).join(Member).where(scope.where(Member), Member.role == "owner")
    members, blocks, evaluations = (
        session.exec(select(func.count()).where(scope.where(table))).one()
        for table in (Member, Block, Evaluation)
    )
    last = select(func.max(Evaluation.received_at)).where(scope.where(Evaluation))
    return Inventory(
        id=farm.id,
        name=farm.name,
        created_at=farm.created_at,
        owners=sorted(session.exec(owners)),
        member_count=members,
        block_count=blocks,
        evaluation_count=evaluations,
        last_received_at=session.exec(last).one(),
    )
