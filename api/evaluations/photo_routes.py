"""An evaluation's photos, sent apart from its readings so that they never hold those back."""

from io import BytesIO
from typing import Annotated
from uuid import UUID

from fastapi import APIRouter, Depends, Request, Response
from PIL import Image

from api.evaluations.schemas import PhotoOut
from api.http.auth import Evaluator, Manager, Viewer
from api.http.middleware import MB, body_limit
from api.http.paging import Page, Paging
from evaluation.errors import InputError
from models.evaluations import photos

router = APIRouter(prefix="/evaluations/{evaluation_id}/photos", tags=["evaluations"])

# Pillow calls a camera's JPEG with a preview inside it MPO.
_MEDIA_TYPES = {"JPEG": "image/jpeg", "MPO": "image/jpeg", "PNG": "image/png", "WEBP": "image/webp"}
_IMAGE = {
    media_type: {"schema": {"type": "string", "format": "binary"}}
    for media_type in _MEDIA_TYPES.values()
}


async def _body(request: Request) -> bytes:
    return await request.body()


@router.put(
    "/{photo_id}",
    responses={201: {"model": PhotoOut, "description": "Stored"}},
    openapi_extra={"requestBody": {"required": True, "content": _IMAGE}},
)
@body_limit(5 * MB)
def put_photo(
    evaluation_id: UUID,
    photo_id: UUID,
    access: Evaluator,
    data: Annotated[bytes, Depends(_body)],
    response: Response,
) -> PhotoOut:
    """Store the JPEG, PNG or WebP image in the body. Sending it again changes nothing."""
    media_type = _media_type(data)
    with access.write() as scope:
        photo, created = photos.store_photo(scope, evaluation_id, photo_id, data, media_type)
    response.status_code = 201 if created else 200
    return PhotoOut.model_validate(photo)


@router.get("")
def list_photos(
    evaluation_id: UUID, access: Viewer, window: Paging, removed: bool = False
) -> Page[PhotoOut]:
    """List an evaluation's photos."""
    with access.read() as scope:
        rows, total = photos.list_photos(scope, evaluation_id, removed, window.limit, window.offset)
    return window.page(map(PhotoOut.model_validate, rows), total)


@router.get("/{photo_id}", response_class=Response, responses={200: {"content": _IMAGE}})
def get_photo(evaluation_id: UUID, photo_id: UUID, access: Viewer) -> Response:
    """Return the image."""
    with access.read() as scope:
        photo = photos.get_photo(scope, evaluation_id, photo_id)
    return Response(photo.data, media_type=photo.media_type)


@router.delete("/{photo_id}")
def remove_photo(evaluation_id: UUID, photo_id: UUID, access: Manager) -> PhotoOut:
    """Hide a photo. It can be restored."""
    with access.write() as scope:
        photo = photos.remove_or_restore(scope, evaluation_id, photo_id, removed=True)
    return PhotoOut.model_validate(photo)


@router.post("/{photo_id}/restore")
def restore_photo(evaluation_id: UUID, photo_id: UUID, access: Manager) -> PhotoOut:
    """Bring back a photo that was removed."""
    with access.write() as scope:
        photo = photos.remove_or_restore(scope, evaluation_id, photo_id, removed=False)
    return PhotoOut.model_validate(photo)


def _media_type(data: bytes) -> str:
    # Taken from the bytes, never from the sender: a "photo" served as SVG or HTML runs scripts.
    try:
        with Image.open(BytesIO(data), formats=("JPEG", "PNG", "WEBP")) as image:
            return _MEDIA_TYPES[image.format or ""]
    except (OSError, ValueError, Image.DecompressionBombError):
        raise InputError("must be a JPEG, PNG or WebP image", place="body") from None
