"""Evaluations and their revisions."""

from typing import Any
from uuid import UUID

from fastapi import APIRouter

from api.evaluations.figures import evaluate_visit, evaluate_visits
from api.evaluations.result_schemas import ResultOut
from api.evaluations.schemas import (
    EvaluationOut,
    EvaluationSummary,
    RevisionOut,
    SettleIn,
    visit_fields,
)
from api.http.auth import Manager, Viewer
from api.http.filters import Filtered, FilteredPage
from api.http.paging import Page, Paging
from evaluation.field import Result
from models.evaluations import current, parts, revisions
from models.evaluations.content import Content
from models.evaluations.current import StoredEvaluation
from models.evaluations.tables import Evaluation
from models.farms.blocks import load_setup, load_setups
from models.farms.scope import FarmScope
from models.farms.settings import get_farm

router = APIRouter(prefix="/evaluations", tags=["evaluations"])


@router.get("")
def list_evaluations(
    access: Viewer,
    window: Filtered,
    block_id: UUID | None = None,
    removed: bool | None = None,
    conflict: bool | None = None,
) -> FilteredPage[EvaluationSummary]:
    """List evaluations with their figures but not their readings, newest first."""
    with window.read(access, Evaluation, "dated_at") as scope:
        visits, total = current.list_visits(
            scope,
            window.limit,
            window.offset,
            block_id=block_id,
            removed=window.removed(removed),
            conflict=conflict,
        )
        setups, farm = load_setups(scope, {visit.block_id for visit in visits}), get_farm(scope)
    results = evaluate_visits([(each.content, setups[each.block_id], farm) for each in visits])
    items = map(_with_result, visits, results)
    return window.page(map(EvaluationSummary.model_validate, items), total)


@router.get("/{evaluation_id}")
def get_evaluation(evaluation_id: UUID, access: Viewer) -> EvaluationOut:
    """Return an evaluation's current revision and its figures."""
    with access.read() as scope:
        return _present(scope, evaluation_id)


@router.delete("/{evaluation_id}")
def remove_evaluation(evaluation_id: UUID, access: Manager) -> EvaluationOut:
    """Hide an evaluation from lists, trends and alerts. It can be restored."""
    with access.write() as scope:
        current.remove_or_restore(scope, evaluation_id, removed=True)
        return _present(scope, evaluation_id)


@router.post("/{evaluation_id}/restore")
def restore_evaluation(evaluation_id: UUID, access: Manager) -> EvaluationOut:
    """Bring back an evaluation that was removed. For a part of a joined one, undo the joining."""
    with access.write() as scope:
        if whole_id := current.load_visit(scope, evaluation_id).joined_into_id:
            parts.separate(scope, whole_id)
        current.remove_or_restore(scope, evaluation_id, removed=False)
        return _present(scope, evaluation_id)


@router.get("/{evaluation_id}/revisions")
def list_revisions(evaluation_id: UUID, access: Viewer, window: Paging) -> Page[RevisionOut]:
    """List every version of an evaluation, in order of arrival, each with its figures."""
    with access.read() as scope:
        visit = current.load_visit(scope, evaluation_id)
        stored = revisions.load_revisions(scope, evaluation_id)
        setups, farm = load_setups(scope, {row.block_id for row in stored}), get_farm(scope)
    standing = {row.id for row in revisions.contenders(stored)}
    items = (
        RevisionOut(
            **row.model_dump(),
            current=row.id == visit.revision_id,
            open=row.id in standing,
            result=ResultOut.model_validate(
                evaluate_visit(Content.of(row), setups[row.block_id], farm)
            ),
        )
        for row in stored[window.offset : window.offset + window.limit]
    )
    return window.page(items, len(stored))


@router.post("/{evaluation_id}/settle")
def settle_conflict(evaluation_id: UUID, body: SettleIn, access: Manager) -> EvaluationOut:
    """Keep one of the revisions in conflict. The others stay in the history."""
    with access.write() as scope:
        revisions.settle(scope, evaluation_id, body.keep)
        return _present(scope, evaluation_id)


def _present(scope: FarmScope, evaluation_id: UUID) -> EvaluationOut:
    visit = current.load_visit(scope, evaluation_id)
    result = evaluate_visit(visit.content, load_setup(scope, visit.block_id), get_farm(scope))
    return EvaluationOut(**_with_result(visit, result))


def _with_result(visit: StoredEvaluation, result: Result) -> dict[str, Any]:
    return visit_fields(visit) | {"result": result}
