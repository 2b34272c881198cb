"""The phone's TypeScript, run on vectors that the Python makes now."""

import json
import re
from dataclasses import replace

from benchmarks.phone_verdict import WORLDS, agreement, of_every_kind, with_accidents
from evaluation.notes import Note
from tests.support.provisional import LIMITS, SOURCES, both_verdicts, limits


def test_the_phone_has_the_present_limits():
    message = "run: python -m tests.support.provisional"
    assert json.loads(LIMITS.read_text(encoding="utf-8")) == limits(), message


def test_the_phone_gives_the_servers_urgency_and_never_misses_a_tenth():
    worlds = [replace(world, visits=9, interval_h=(150, 150)) for world in WORLDS.values()]
    found = agreement(history for world in worlds[:4] for history in of_every_kind(world, 1))
    assert found.missed == 0
    assert min(found.same_urgency_pct, found.same_cause_pct) >= 95


def test_after_an_accident_the_phone_says_what_the_server_says():
    visits = [pair for season in both_verdicts(with_accidents(1)) for pair in season]
    said = [
        (point.verdict.finding.text(), Note(**phone["verdict"]["finding"]).text())
        for point, phone in visits
    ]
    without_figures = [[re.sub(r"[\d.]+", "", text) for text in pair] for pair in said]
    assert sum(server == phone for server, phone in without_figures) >= 0.9 * len(visits)
    for point, phone in visits:
        assert point.verdict.urgency != "act" or phone["verdict"]["urgency"] != "ok"
        assert abs((point.relative_flow_pct or 100) - (phone["relative_flow_pct"] or 100)) < 2


def test_every_finding_and_step_that_the_phone_names_has_words():
    code = "".join(path.read_text(encoding="utf-8") for path in SOURCES.glob("*.ts"))
    words = json.loads((SOURCES.parents[3] / "evaluation/messages/en/clogging.json").read_bytes())
    named = {f"clogging.{name}" for name in re.findall(r'"((?:finding|step)_\w+)"', code)}
    assert len(named) > 20
    assert named <= words.keys()
