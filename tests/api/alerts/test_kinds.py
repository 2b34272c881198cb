from dataclasses import fields
from typing import get_args

from api.alerts.schemas import RulesIn, RuleValuesOut
from evaluation.notes import text
from evaluation.verdict.alert_kinds import KINDS
from evaluation.verdict.standing import Rules
from evaluation.verdict.terms import AlertKind


def test_every_kind_is_registered_named_and_can_be_switched_off():
    settings = {field.name for field in fields(Rules)}
    assert tuple(KINDS) == get_args(AlertKind)
    assert settings == set(RulesIn.model_fields) == set(RuleValuesOut.model_fields)
    for name, kind in KINDS.items():
        assert {f"{name}_enabled", kind.setting or f"{name}_enabled"} <= settings
        assert text(f"alerts.kind_{name}")
