"""When the server was last backed up."""

from datetime import datetime, timedelta

from fastapi import APIRouter
from pydantic import Field

from api.http.auth import Owner
from api.http.dependencies import Config
from api.http.fields import Output
from api.operations.backup.automatic import scheduled_kinds
from models.db.base import utc_now
from models.db.errors import Conflict
from models.farms.settings import get_farm
from models.operations.backup_notes import Failure, Kind, load_notes
from models.operations.tables import BackupNote

router = APIRouter(tags=["farm"])

# One is made in each UTC day, so two that follow each other can be nearly two days apart.
_RECENT = timedelta(days=2)


class BackupOut(Output):
    """The last backup of one kind."""

    kind: Kind = Field(description="`copy` is in the second folder; `manual` is the command's.")
    made_at: datetime | None
    recent: bool = Field(description="Made within two days.")
    encrypted: bool
    failure: Failure | None = Field(description="Why the latest attempt failed, if it did.")


class BackupsOut(Output):
    backups: list[BackupOut] = Field(description="The kinds that this server makes.")


@router.get("/backups")
def get_backups(access: Owner, settings: Config) -> BackupsOut:
    """Say when the server was last backed up, and whether that is failing."""
    with access.read() as scope:
        if get_farm(scope).is_demo:
            raise Conflict("demo_farm", "Only the owner of a real farm is told of backups.")
        notes = load_notes(scope.session)
    kinds = [*scheduled_kinds(access.database, settings), *notes.keys() & {"manual"}]
    shown = (notes.get(kind) or BackupNote(kind=kind) for kind in kinds)
    return BackupsOut(backups=list(map(_out, shown)))


def _out(note: BackupNote) -> BackupOut:
    recent = note.made_at is not None and utc_now() - note.made_at < _RECENT
    return BackupOut(**note.model_dump(), recent=recent)
