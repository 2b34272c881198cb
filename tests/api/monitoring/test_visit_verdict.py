from datetime import date, timedelta

from evaluation import clogging
from tests.support.monitored import CLOGGING, only_sqlite

pytestmark = only_sqlite


def verdict_of(farm, visit):
    return farm.get(f"/evaluations/{visit['id']}/verdict")


def test_each_visit_has_the_verdict_of_its_point_in_the_trend(farm):
    block = farm.block()
    visits = [farm.visit(block, share) for share in CLOGGING]
    verdicts = [verdict_of(farm, visit) for visit in visits]
    points = farm.get(f"/blocks/{block}/trend")["points"]

    for verdict, point in zip(verdicts, points, strict=True):
        assert point["verdict"].items() <= verdict.items()
        assert verdict["latest_evaluation_id"] == visits[-1]["id"]
    assert (verdicts[0]["urgency"], verdicts[-1]["urgency"]) == ("ok", "act")
    assert [verdict["superseded"] for verdict in verdicts] == [True] * 6 + [False]
    due = date.fromisoformat(verdicts[-1]["next_visit"])
    assert verdicts[-1]["stale_from"] == str(due + timedelta(days=7))


def test_new_laterals_supersede_a_verdict_and_a_removed_visit_has_none(farm):
    block = farm.block()
    visit = farm.visit(block)
    farm.treat(block, "replacement", week=1)
    assert verdict_of(farm, visit)["superseded"]
    assert verdict_of(farm, visit)["latest_evaluation_id"] is None

    farm.call("DELETE", f"/evaluations/{visit['id']}")
    refused = farm.api.get(f"/evaluations/{visit['id']}/verdict")
    assert (refused.status_code, refused.json()["code"]) == (409, "evaluation_removed")


def test_a_block_that_cannot_be_analysed_is_never_called_sound(farm, monkeypatch):
    visit = farm.visit(farm.block())
    monkeypatch.setattr(clogging, "track_block", lambda *_: 1 / 0)
    verdict = verdict_of(farm, visit)
    assert (verdict["urgency"], verdict["finding"]["code"]) == ("watch", "alerts.status_failed")
