"""Uploading an evaluation or a correction: the route that takes the most traffic."""

from uuid import UUID

from fastapi import APIRouter, Response
from fastapi.concurrency import run_in_threadpool

from api.auth import Access, Evaluator
from api.batching import Batcher
from api.results import evaluate_visit, evaluate_visits
from api.schemas.evaluations import EvaluationIn, UploadOut, visit_fields
from evaluation.field import Result
from models import tokens, uploads
from models.blocks import load_farm_setups, load_setup
from models.database import Database
from models.evaluations import Visit
from models.farms import get_farm
from models.scope import FarmScope
from models.uploads import Upload

router = APIRouter(tags=["evaluations"])


@router.put(
    "/evaluations/{evaluation_id}",
    response_model=UploadOut,
    responses={201: {"model": UploadOut, "description": "Stored"}},
)
async def put_evaluation(evaluation_id: UUID, body: EvaluationIn, access: Evaluator) -> Response:
    """Store an evaluation or a correction. Sending the same thing again changes nothing."""
    upload = Upload(
        evaluation_id,
        body.content(),
        access.actor,
        body.revision_id,
        body.replaces,
        body.device_time,
    )
    answer = None
    if upload.replaces is None:
        answer = await _NEW_EVALUATIONS.submit((access.database, access.farm_id), (access, upload))
    return answer or await run_in_threadpool(_store_alone, access, upload)


def _store_together(
    where: tuple[Database, UUID], batch: list[tuple[Access, Upload]]
) -> list[Response | None]:
    """Store a farm's new evaluations. Whatever is not simply new is left to `_store_alone`."""
    database, farm_id = where
    sent = [upload for _, upload in batch]
    with database.write() as session:
        scope = FarmScope(session, farm_id)
        tokens.note_writes(session, [access.bearer for access, _ in batch if access.bearer])
        farm, setups = load_farm_setups(scope, {upload.content.block_id for upload in sent})
        in_use = {key for key, setup in setups.items() if not setup.block.archived}
        stored = uploads.store_new(scope, sent, in_use)
    visits = [visit for visit in stored if visit]
    results = iter(evaluate_visits(visits, setups, farm))
    return [
        _answer(upload, visit, next(results), 201) if visit else None
        for upload, visit in zip(sent, stored, strict=True)
    ]


def _store_alone(access: Access, upload: Upload) -> Response:
    with access.write() as scope:
        visit, created = uploads.store(scope, upload)
        setup, farm = load_setup(scope, visit.block_id), get_farm(scope)
    result = evaluate_visit(visit.content, setup, farm)
    return _answer(upload, visit, result, 201 if created else 200)


def _answer(upload: Upload, visit: Visit, result: Result, status: int) -> Response:
    fields = visit_fields(visit) | {"result": result, "accepted_revision_id": upload.revision_id}
    answer = UploadOut.model_validate(fields)
    return Response(answer.model_dump_json(), status, media_type="application/json")


_NEW_EVALUATIONS = Batcher(_store_together)
