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
    """What importing one draft would do. `differs_from` holds the ids of stored visits."""

    draft: Draft
    evaluation_id: UUID
    status: Status
    block: Block | None
    differs_from: tuple[UUID, ...] = ()


def plan_import(scope: FarmScope, drafts: list[Draft]) -> list[Step]:
    """Say of each draft whether it is new, known already, or a changed form of a stored one."""
    blocks = {tidy(name).casefold(): block for name, block in blocks_by_name(scope).items()}
    ids = [_evaluation_id(scope, draft) for draft in drafts]
    known = _already_stored(scope, ids)
    stored = _stored_visits(scope, known) if len(known) < len(ids) else {}
    found = [blocks.get(draft.block.casefold()) for draft in drafts]
    same_day = [
        stored.get((block.id, draft.date, draft.hours), []) if block else []
        for draft, block in zip(drafts, found, strict=True)
    ]
    for draft, evaluation_id, visits in zip(drafts, ids, same_day, strict=True):
        if evaluation_id not in known and _take_identical(draft, visits):
            known.add(evaluation_id)
    return [
        Step(draft, evaluation_id, "known", block)
        if evaluation_id in known
        else _unknown_step(draft, evaluation_id, block, visits)
        for draft, evaluation_id, block, visits in zip(drafts, ids, found, same_day, strict=True)
    ]


def _already_stored(scope: FarmScope, ids: list[UUID]) -> set[UUID]:
    """A stored id counts even if its evaluation was since corrected or its block renamed."""
    removed, set_aside = imports.removal_states(scope), imports.set_aside(scope)
    return {each for each in ids if each in removed and not (removed[each] and each in set_aside)}


def _take_identical(draft: Draft, visits: list[StoredEvaluation]) -> bool:
    """Remove a visit with the draft's own measurements, so that no other draft matches it."""
    for visit in visits:
        if stored_signature(visit.content) == draft.signature:
            visits.remove(visit)
            return True
    return False


def _unknown_step(
    draft: Draft, evaluation_id: UUID, block: Block | None, visits: list[StoredEvaluation]
) -> Step:
    differing = tuple(visit.id for visit in visits)
    return Step(draft, evaluation_id, "changed" if differing else "new", block, differing)


def _evaluation_id(scope: FarmScope, draft: Draft) -> UUID:
    parts = (draft.block.casefold(), draft.date, draft.hours, draft.order, draft.signature)
    return uuid5(scope.farm_id, "\n".join(map(str, parts)))


def _stored_visits(scope: FarmScope, known: set[UUID]) -> dict[_Key, list[StoredEvaluation]]:
    farm = get_farm(scope)
    stored: dict[_Key, list[StoredEvaluation]] = defaultdict(list)
    for visits in load_history(scope).values():
        for visit in visits:
            if visit.id not in known:
                date = local_date(visit.dated_at, farm) if visit.content.measured_at else None
                stored[visit.block_id, date, visit.hours].append(visit)
    return stored
