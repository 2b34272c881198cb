"""When to alert: defaults, then the farm's settings, then a block's own."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any
from uuid import UUID

from sqlmodel import select

from evaluation.verdict.standing import Rules
from models.alerts.tables import AlertRules
from models.db.database import upsert
from models.farms import audit
from models.farms.block_tables import Block
from models.farms.blocks import touch_many
from models.farms.scope import FarmScope
from models.monitoring.status_cache import judge_again

_NAMES = frozenset(field.name for field in fields(Rules))
# The rules that the analysis itself reads, so that its verdict agrees with the alerts.
_ANALYSED = ("pressure_drop_pct", "uniformity_limit_pct")


@dataclass(frozen=True)
class RuleBook:
    """All of one farm's rules."""

    farm_overrides: Mapping[str, Any]
    block_overrides: Mapping[UUID, Mapping[str, Any]]
    farm: Rules

    def for_block(self, block_id: UUID) -> Rules:
        """Return the rules in force for a block."""
        own = self.block_overrides.get(block_id)
        return replace(self.farm, **own) if own else self.farm


def load_rules(scope: FarmScope) -> RuleBook:
    """Return the farm's rules and its blocks', in one query."""
    overrides = {
        row.id: {name: value for name, value in row.overrides.items() if name in _NAMES}
        for row in scope.session.exec(scope.select(AlertRules))
    }
    of_farm = overrides.pop(scope.farm_id, {})
    return RuleBook(of_farm, overrides, Rules(**of_farm))


def set_rules(scope: FarmScope, block_id: UUID | None, overrides: Mapping[str, Any]) -> None:
    """Replace the overrides of one block, or with None those of the farm."""
    block_name = "" if block_id is None else scope.get(Block, block_id).name
    before = scope.find(AlertRules, block_id or scope.farm_id)
    earlier = before.overrides if before else {}
    if any(earlier.get(name) != overrides.get(name) for name in _ANALYSED):
        every_block = select(Block.id).where(scope.where(Block))
        touch_many(scope, [block_id] if block_id else list(scope.session.exec(every_block)))
    judge_again(scope, block_id)
    scope.session.connection().execute(
        upsert(scope.session, AlertRules)
        .values(id=block_id or scope.farm_id, farm_id=scope.farm_id, overrides=dict(overrides))
        .on_conflict_do_update(
            index_elements=["id"],
            set_={"overrides": dict(overrides)},
            where=scope.where(AlertRules),
        )
    )
    audit.record(scope, "alert_rules.changed", subject=block_name, subject_id=block_id, **overrides)
