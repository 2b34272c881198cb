"""Uploading an evaluation or a correction: the route that takes the most traffic."""

from uuid import UUID

from fastapi import APIRouter, Response
from fastapi.concurrency import run_in_threadpool

from api.evaluations.figures import evaluate_visit, evaluate_visits
from api.evaluations.schemas import EvaluationIn, UploadOut, visit_fields
from api.http.auth import Access, Evaluator
from api.http.batching import Batcher
from evaluation.field import Result
from models.accounts import tokens
from models.db.database import Database
from models.db.errors import Locked
from models.evaluations import uploads
from models.evaluations.current import StoredEvaluation
from models.evaluations.parts import is_part
from models.evaluations.uploads import Upload
from models.farms.blocks import load_farm_setups, load_setup
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

router = APIRouter(tags=["evaluations"])

# One farm's long import holds its blocks, and must not hold up the uploads of all the others.
_SHARED_LOCK_WAIT_MS = 250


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
        body.author or access.actor,
        body.revision_id,
        body.replaces,
        body.device_time,
        sent_by=None if body.author in (None, "", access.actor) else access.actor,
    )
    answer = None
    if upload.replaces is None and not is_part(upload.content):
        answer = await _NEW_EVALUATIONS.submit(access.database, (access, upload))
    return answer or await run_in_threadpool(_store_alone, access, upload)


def _store_together(
    database: Database, batch: list[tuple[Access, Upload]]
) -> list[Response | None]:
    """Store new evaluations of any farms. Whatever is not simply new is left to `_store_alone`."""
    answers: list[Response | None] = [None] * len(batch)
    try:
        with database.write(lock_wait_ms=_SHARED_LOCK_WAIT_MS) as session:
            tokens.note_writes(session, [access.bearer for access, _ in batch if access.bearer])
            sent = [(FarmScope(session, access.farm_id), upload) for access, upload in batch]
            found = load_farm_setups([(scope, upload.content.block_id) for scope, upload in sent])
            in_use = {
                at: each for at, each in enumerate(found) if each and not each[0].block.archived
            }
            stored = uploads.store_new([sent[at] for at in in_use])
    except Locked:
        return answers
    visits = {at: visit for at, visit in zip(in_use, stored, strict=True) if visit}
    results = evaluate_visits([(visit.content, *in_use[at]) for at, visit in visits.items()])
    for (at, visit), result in zip(visits.items(), results, strict=True):
        answers[at] = _answer(batch[at][1], visit, result, 201)
    return answers


def _store_alone(access: Access, upload: Upload) -> Response:
    with access.write() as scope:
        visit, created = uploads.store(scope, upload)
        setup, farm = load_setup(scope, visit.block_id), get_farm(scope)
    result = evaluate_visit(visit.content, setup, farm)
    return _answer(upload, visit, result, 201 if created else 200)


def _answer(upload: Upload, visit: StoredEvaluation, result: Result, status: int) -> Response:
    fields = visit_fields(visit) | {"result": result, "accepted_revision_id": upload.revision_id}
    answer = UploadOut.model_validate(fields)
    return Response(answer.model_dump_json(), status, media_type="application/json")


_NEW_EVALUATIONS = Batcher(_store_together)
