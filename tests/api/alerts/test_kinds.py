from dataclasses import fields
from datetime import UTC, datetime
from typing import get_args

import pytest

from api.alerts.schemas import RulesIn, RuleValuesOut
from evaluation.notes import Note, text
from evaluation.verdict.alert_kinds import KINDS, violations
from evaluation.verdict.decision import AllClear, Fault, decide
from evaluation.verdict.standing import LatestVisit, Rules, Standing
from evaluation.verdict.terms import AlertKind, Cause


def test_every_kind_is_registered_named_and_can_be_switched_off():
    settings = {field.name for field in fields(Rules)}
    assert tuple(KINDS) == get_args(AlertKind)
    assert settings == set(RulesIn.model_fields) == set(RuleValuesOut.model_fields)
    for name, kind in KINDS.items():
        assert {f"{name}_enabled", kind.setting or f"{name}_enabled"} <= settings
        assert text(f"alerts.kind_{name}")


@pytest.mark.parametrize("cause", [each for each in get_args(Cause) if each != "none"])
def test_every_fault_that_needs_work_breaks_a_rule(cause):
    words, now = Note("clogging.step_inspect"), datetime.now(UTC)
    fault = Fault(cause, "act", 0.2, words, words)
    unknown = dict.fromkeys((field.name for field in fields(LatestVisit)), None)
    verdict = decide([fault], AllClear(words, words))
    latest = LatestVisit(**unknown | {"verdict": verdict, "urgent": (fault,)})
    assert violations(Standing(Rules(), latest, (), now, UTC, now))
