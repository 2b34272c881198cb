"""The work list: one card for each block that needs something."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import get_args
from uuid import UUID

from api.care.blocks import load_care
from api.care.schemas import CardOut, OfflineWorkOut, ProductOut, Stage, TaskOut, WorkOut
from api.care.tasks import block_tasks, unchecked
from api.monitoring.cache import ANALYSIS_VERSION
from api.monitoring.history import local_date
from api.monitoring.overview_schemas import BlockSummaryOut, OverviewOut
from api.monitoring.status import CachedStatus
from evaluation.care.advice import advise
from evaluation.care.terms import RemedyKind
from models.care.products import load_products
from models.care.records import load_run_hours
from models.care.routines import load_routines
from models.farms.scope import FarmScope
from models.monitoring.status_cache import load_statuses

OFFLINE_DAYS = 14
"""How far ahead a phone is told of its work, in case it gets no signal meanwhile."""
_METERED_FOR = timedelta(days=366)


class WorkList:
    """The overview's blocks with their tasks. Use it within the transaction of `scope`."""

    def __init__(self, scope: FarmScope, overview: OverviewOut) -> None:
        self._scope, self._overview = scope, overview
        self._records = load_care(scope, [block.id for block in overview.blocks])
        self._summaries = {
            block.id: summary for block, _, summary in load_statuses(scope, ANALYSIS_VERSION)
        }
        self._today = local_date(overview.generated_at, self._records.farm)

    def work(self, days_ahead: int = 0) -> WorkOut:
        """Return the cards, with the routine care that falls due within some days."""
        routines, until = load_routines(self._scope), self._today + timedelta(days=days_ahead)
        by_hours = any(routine.every_h for routine in routines)
        runs = load_run_hours(self._scope, self._today - _METERED_FOR) if by_hours else {}
        cards = []
        # A block may have been archived since the overview was made.
        for block in (each for each in self._overview.blocks if each.id in self._summaries):
            tasks = [
                task
                for task in block_tasks(self._records, block.id, routines, runs.get(block.id, ()))
                if task.kind == "check" or (task.due_on or date.min) <= until
            ]
            if stage := _stage(block, tasks):
                cards.append(self._card(block, stage, tasks))
        cards.sort(key=lambda card: get_args(Stage).index(card.stage))
        return WorkOut(today=self._today, cards=cards, updating_count=self._overview.updating_count)

    def offline(self) -> OfflineWorkOut:
        """Return all that a phone needs to show the work and its plans with no signal."""
        work = self.work(OFFLINE_DAYS)
        return OfflineWorkOut(
            **vars(work),
            plans=[self._records.plan(c.block_id, self._status(c.block_id)) for c in work.cards],
            products=[ProductOut.model_validate(each) for each in load_products(self._scope)],
        )

    def _card(self, block: BlockSummaryOut, stage: Stage, tasks: list[TaskOut]) -> CardOut:
        advised: list[RemedyKind] = []
        done = {entry.kind for entry in unchecked(self._records, block.id)}
        if stage in ("attend", "check"):
            advice = advise(self._records.situation(block.id, self._status(block.id)))
            advised = [kind for kind, (level, _) in advice.items() if level == "advised"]
            advised = [kind for kind in advised if kind not in done]
        return CardOut(
            block_id=block.id,
            block_name=block.name,
            stage=stage,
            urgency=block.urgency,
            overdue=block.overdue,
            finding=block.finding,
            next_step=block.next_step,
            advised=advised,
            alerts=block.alerts,
            tasks=tasks,
        )

    def _status(self, block_id: UUID) -> CachedStatus:
        summary = self._summaries[block_id]
        return CachedStatus.model_validate_json(summary) if summary else CachedStatus()


def _stage(block: BlockSummaryOut, tasks: Sequence[TaskOut]) -> Stage | None:
    if any(task.kind == "check" for task in tasks):
        return "check"
    if block.urgency in ("act", "watch") or any(mark.kind != "overdue" for mark in block.alerts):
        return "attend"
    if block.overdue:
        return "measure"
    return "routine" if tasks else None
