"""Compare a sheet's evaluations with those that a farm has."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Literal
from uuid import UUID, uuid5
from zoneinfo import ZoneInfo

from api.sheets.drafts import NOON, Draft, stored_signature
from evaluation.sheets.cells.visits import BREAK_S
from evaluation.sheets.cells.words import tidy
from models.db.base import utc_now
from models.evaluations.current import StoredEvaluation, load_history
from models.farms.block_tables import Block
from models.farms.blocks import blocks_by_any_name
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.sheets import imports

Status = Literal["new", "known", "changed"]
"""`changed`: the farm has this visit with other readings, or with other hours or another date."""


@dataclass(frozen=True)
class Step:
    """What importing one draft would do. `differs_from` holds the ids of stored visits."""

    draft: Draft
    evaluation_id: UUID
    status: Status
    block: Block | None
    differs_from: tuple[UUID, ...] = ()


@dataclass(eq=False)
class _Stored:
    """A stored visit. It is `taken` once a draft has turned out to be that visit."""

    visit: StoredEvaluation
    when: dt.datetime | None
    taken: bool = False

    @property
    def date(self) -> dt.date | None:
        return self.when.date() if self.when else None

    @cached_property
    def signature(self) -> str:
        return stored_signature(self.visit.content)


class _BlockVisits:
    """The visits to one block that no draft's id accounts for."""

    def __init__(self, visits: list[StoredEvaluation], zone: ZoneInfo) -> None:
        self._zone, today = zone, utc_now().astimezone(zone).date()
        self._by_date: dict[dt.date | None, list[_Stored]] = defaultdict(list)
        self._by_hours: dict[float | None, list[_Stored]] = defaultdict(list)
        self._ahead: list[_Stored] = []
        for visit in visits:
            when = visit.dated_at.astimezone(zone) if visit.content.measured_at else None
            stored = _Stored(visit, when)
            self._by_date[stored.date].append(stored)
            self._by_hours[visit.hours].append(stored)
            self._ahead += [stored] if stored.date and stored.date > today else []

    def _filed_alike(self, draft: Draft) -> list[_Stored]:
        return [each for each in self._by_date[draft.date] if each.visit.hours == draft.hours]

    def take_identical(self, draft: Draft) -> bool:
        """Claim a visit with the draft's date, hours and measurements."""
        return bool(_take(draft, self._filed_alike(draft)))

    def take_misfiled(self, draft: Draft) -> list[_Stored]:
        """Claim a visit with the draft's measurements, whose hours or date were since corrected."""
        same_hours = self._by_hours[draft.hours] if draft.hours is not None else []
        return _take(draft, [*self._by_date[draft.date], *same_hours, *self._ahead])

    def rivals(self, draft: Draft) -> list[_Stored]:
        """Return the visits that are filed where the draft would be, with other measurements."""
        free = (each for each in self._filed_alike(draft) if not each.taken)
        return [each for each in free if not self._is_at_another_time(draft, each)]

    def _is_at_another_time(self, draft: Draft, stored: _Stored) -> bool:
        began, when = draft.began_at(self._zone), stored.when
        if began is None or when is None or when.time().replace(second=0) == NOON:
            return False
        return abs((began - when).total_seconds()) >= BREAK_S


def _take(draft: Draft, visits: list[_Stored]) -> list[_Stored]:
    for each in visits:
        if not each.taken and each.signature == draft.signature:
            each.taken = True
            return [each]
    return []


def plan_import(scope: FarmScope, drafts: list[Draft]) -> list[Step]:
    """Say of each draft whether it is new, known already, or a changed form of a stored one."""
    named = {tidy(name).casefold(): block for name, block in blocks_by_any_name(scope)}
    blocks = [named.get(draft.block.casefold()) for draft in drafts]
    ids = [_evaluation_id(scope, draft) for draft in drafts]
    known = _already_stored(scope, ids)
    open_to = {n: block.id for n, block in enumerate(blocks) if block and ids[n] not in known}
    stored = _stored_visits(scope, set(open_to.values()), known)
    # The closer matches are settled for all the drafts first, so that none takes another's visit.
    known |= {ids[n] for n, block in open_to.items() if stored[block].take_identical(drafts[n])}
    open_to = {n: block for n, block in open_to.items() if ids[n] not in known}
    differing = {n: stored[block].take_misfiled(drafts[n]) for n, block in open_to.items()}
    for n, block_id in open_to.items():
        differing[n] += stored[block_id].rivals(drafts[n])
    steps = []
    for n, draft in enumerate(drafts):
        others = tuple(each.visit.id for each in differing.get(n, ()))
        status: Status = "known" if ids[n] in known else "changed" if others else "new"
        steps.append(Step(draft, ids[n], status, blocks[n], others))
    return steps


def _already_stored(scope: FarmScope, ids: list[UUID]) -> set[UUID]:
    """A stored id counts even if its evaluation was since corrected or its block renamed."""
    removed, set_aside = imports.removal_states(scope), imports.set_aside(scope)
    return {each for each in ids if each in removed and not (removed[each] and each in set_aside)}


def _evaluation_id(scope: FarmScope, draft: Draft) -> UUID:
    parts = (draft.block.casefold(), draft.date, draft.hours, draft.order, draft.signature)
    return uuid5(scope.farm_id, "\n".join(map(str, parts)))


def _stored_visits(
    scope: FarmScope, block_ids: set[UUID], known: set[UUID]
) -> dict[UUID, _BlockVisits]:
    zone, history = ZoneInfo(get_farm(scope).time_zone), load_history(scope) if block_ids else {}
    return {
        block_id: _BlockVisits([v for v in history.get(block_id, ()) if v.id not in known], zone)
        for block_id in block_ids
    }
