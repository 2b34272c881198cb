"""The cache of how each block stands."""

from datetime import datetime
from uuid import UUID

from sqlmodel import Field

from models.db.base import FarmRow


class BlockStatus(FarmRow, table=True):
    """A block's analysis as of `block_version`. It can be deleted and is then computed again.

    `judged` says that the block's alerts agree with this row and the present rules, and
    `review_at` when the mere passing of time could next change that. `yardstick_json` is for
    phones, and is empty until one asks.
    """

    __tablename__ = "block_status"

    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", primary_key=True)
    block_version: int
    analysis_version: str
    computed_at: datetime
    judged: bool = False
    review_at: datetime | None = None
    summary_json: str
    yardstick_json: str | None = None
