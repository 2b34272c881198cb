"""Photos, kept in the database so that every host and every backup has them."""

from typing import Any
from uuid import UUID

from sqlalchemy import func
from sqlalchemy.orm import defer
from sqlmodel import col, select

from models.db.database import upsert
from models.db.errors import Conflict, NotFound
from models.evaluations.parts import parts_of
from models.evaluations.revisions import log_change
from models.evaluations.tables import Evaluation, Photo
from models.farms.scope import FarmScope

MOST_PHOTOS = 100


def store_photo(
    scope: FarmScope, evaluation_id: UUID, photo_id: UUID, data: bytes, media_type: str
) -> tuple[Photo, bool]:
    """Store a photo unless it is stored already. Also return whether it is new."""
    scope.get(Evaluation, evaluation_id, lock=True)
    if photo := scope.find(Photo, photo_id):
        if photo.evaluation_id != evaluation_id or photo.data != data:
            raise Conflict("photo_reused", "Another photo is stored under that id.")
        return photo, False
    count = select(func.count()).where(
        scope.where(Photo), Photo.evaluation_id == evaluation_id, ~col(Photo.removed)
    )
    if scope.session.exec(count).one() >= MOST_PHOTOS:
        raise Conflict("too_many_photos", f"An evaluation holds at most {MOST_PHOTOS} photos.")
    photo = Photo(
        id=photo_id,
        farm_id=scope.farm_id,
        evaluation_id=evaluation_id,
        media_type=media_type,
        size_bytes=len(data),
        author=scope.actor,
        data=data,
    )
    claim = upsert(scope.session, Photo).values(photo.model_dump()).on_conflict_do_nothing()
    if scope.session.scalar(claim.returning(col(Photo.id))) is None:
        raise NotFound("photo")  # the id is another farm's
    return photo, True


def get_photo(scope: FarmScope, evaluation_id: UUID, photo_id: UUID) -> Photo:
    """Return a photo, even a removed one."""
    photo = scope.get(Photo, photo_id)
    if photo.evaluation_id not in (evaluation_id, *parts_of(scope, evaluation_id)):
        raise NotFound("photo")
    return photo


def list_photos(
    scope: FarmScope, evaluation_id: UUID, removed: bool, limit: int, offset: int
) -> tuple[list[Photo], int]:
    """Return a page of an evaluation's photos without their bytes, and their number."""
    scope.get(Evaluation, evaluation_id)
    owners = [evaluation_id, *parts_of(scope, evaluation_id)]
    data: Any = Photo.data
    query = (
        scope.select(Photo)
        .options(defer(data))
        .where(col(Photo.evaluation_id).in_(owners), Photo.removed == removed)
        .order_by(col(Photo.received_at), col(Photo.id))
    )
    return scope.page(query, limit, offset)


def remove_or_restore(
    scope: FarmScope, evaluation_id: UUID, photo_id: UUID, *, removed: bool
) -> Photo:
    """Hide a photo or bring it back. Were it deleted, the phone would only send it again."""
    evaluation = scope.get(Evaluation, evaluation_id, lock=True)
    photo = get_photo(scope, evaluation_id, photo_id)
    if photo.removed != removed:
        photo.removed = removed
        log_change(scope, evaluation, "photo.removed" if removed else "photo.restored")
    return photo
