"""Compare a sheet's evaluations with those that a farm has."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from typing import Literal
from uuid import UUID, uuid5

from api.monitoring.history import local_date
from api.sheets.drafts import Draft, stored_signature
from evaluation.sheets.cells.words import tidy
from models.evaluations.current import StoredEvaluation, load_history
from models.farms.block_tables import Block
from models.farms.blocks import blocks_by_name
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.sheets import imports

Status = Literal["new", "known", "changed"]
"""`changed`: the farm has other readings for that block, date and hours."""

_Key = tuple[UUID, dt.date | None, float | None]


@dataclass(frozen=True)
class Step:
    """What importing one draft would do. `rivals` are the stored visits that it differs from."""

    draft: Draft
    evaluation_id: UUID
    status: Status
    block: Block | None
    rivals: tuple[UUID, ...] = ()


def plan_import(scope: FarmScope, drafts: list[Draft]) -> list[Step]:
    """Say of each draft whether it is new, known already, or a changed form of a stored one."""
    blocks = {tidy(name).casefold(): block for name, block in blocks_by_name(scope).items()}
    removed, set_aside = imports.removal_states(scope), imports.set_aside(scope)
    ids = [_evaluation_id(scope, draft) for draft in drafts]
    # An id that is stored settles it, even if the evaluation was corrected or its block renamed.
    known = {each for each in ids if each in removed and not (removed[each] and each in set_aside)}
    stored = _stored_visits(scope, known) if len(known) < len(ids) else {}
    keys: list[_Key | None] = []
    for draft, evaluation_id in zip(drafts, ids, strict=True):
        block = blocks.get(draft.block.casefold())
        keys.append((block.id, draft.date, draft.hours) if block else None)
        visits = stored.get(keys[-1], []) if evaluation_id not in known else []
        twin = next((v for v in visits if stored_signature(v.content) == draft.signature), None)
        if twin is not None:
            visits.remove(twin)
            known.add(evaluation_id)
    steps = []
    for draft, evaluation_id, key in zip(drafts, ids, keys, strict=True):
        block = blocks.get(draft.block.casefold())
        rivals = tuple(visit.id for visit in stored.get(key, []))
        if evaluation_id in known:
            steps.append(Step(draft, evaluation_id, "known", block))
        else:
            steps.append(Step(draft, evaluation_id, "changed" if rivals else "new", block, rivals))
    return steps


def _evaluation_id(scope: FarmScope, draft: Draft) -> UUID:
    parts = (draft.block.casefold(), draft.date, draft.hours, draft.order, draft.signature)
    return uuid5(scope.farm_id, "\n".join(map(str, parts)))


def _stored_visits(scope: FarmScope, known: set[UUID]) -> dict[_Key | None, list[StoredEvaluation]]:
    farm = get_farm(scope)
    stored: dict[_Key | None, list[StoredEvaluation]] = defaultdict(list)
    for visits in load_history(scope).values():
        for visit in visits:
            if visit.id not in known:
                date = local_date(visit.dated_at, farm) if visit.content.measured_at else None
                stored[visit.block_id, date, visit.hours].append(visit)
    return stored
