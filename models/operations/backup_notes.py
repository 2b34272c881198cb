"""When each kind of backup was last made, for owners to see from any host."""

from datetime import datetime
from typing import Any, Literal

from sqlmodel import Session, select

from models.db.database import Database, upsert
from models.db.migrate import current_revision, known_revisions
from models.operations.tables import BackupNote

Kind = Literal["daily", "copy", "manual"]
Failure = Literal["no_folder", "disk_full", "not_allowed", "other"]


def note_made(database: Database, kind: Kind, made_at: datetime, *, encrypted: bool) -> None:
    """Note a backup that is complete."""
    _note(database, kind, made_at=made_at, encrypted=encrypted, failure=None)


def note_failure(database: Database, kind: Kind, failure: Failure) -> None:
    """Note why a backup could not be made. The time of the last good one stays."""
    _note(database, kind, failure=failure)


def load_notes(session: Session) -> dict[str, BackupNote]:
    """Return the notes by kind."""
    return {note.kind: note for note in session.exec(select(BackupNote))}


def _note(database: Database, kind: Kind, **values: Any) -> None:
    with database.read() as session:
        # `dripwatch backup` leaves an older version's database as it is.
        if current_revision(session.connection()) != known_revisions()[0]:
            return
        noted = session.get(BackupNote, kind)
    if noted is None or noted.model_dump(include=set(values)) != values:
        with database.write() as session:
            insert = upsert(session, BackupNote).values(kind=kind, **values)
            session.exec(insert.on_conflict_do_update(index_elements=["kind"], set_=values))
