"""When backups were made."""

from datetime import datetime

from sqlmodel import Field, SQLModel

import models.db.base  # noqa: F401  (the naming convention must come before any table)


class BackupNote(SQLModel, table=True):
    """The last backup of one kind, and why the attempts since then have failed, if they have."""

    __tablename__ = "backup_note"

    kind: str = Field(primary_key=True)
    made_at: datetime | None = None
    encrypted: bool = False
    failure: str | None = None
