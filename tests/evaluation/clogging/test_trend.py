import json
from dataclasses import asdict, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evaluation.clogging import (
    BlockSettings,
    History,
    Treatment,
    Visit,
    block_status,
    track_block,
    track_blocks,
)
from evaluation.field import Reading
from tests.support.visits import alarms, codes, day, flows, season, visit, with_emitters

pytestmark = pytest.mark.filterwarnings("error")

WORN_OUT = (1, 1, 0.9, 0.8, 0.7, 1.1, 1.1)


def test_visits_may_arrive_in_any_order():
    visits = season(1, 1, 0.96, 0.9, 0.85)
    assert track_block([visits[i] for i in (3, 0, 4, 2, 1)]) == track_block(visits)


def test_a_correction_takes_its_alarm_away():
    assert track_block(season(1, 1, 0.5)).latest.clogging_alarm
    assert not track_block(season(1, 1, 1)).latest.clogging_alarm


def test_each_position_has_its_own_history():
    trend = track_block(season(1, with_emitters(e12=0.5), with_emitters(e12=float("nan"))))
    (place,) = (p for p in trend.positions if (p.lateral, p.emitter) == ("1/3", "2/3"))
    assert place.relative_flow_pct == (100, pytest.approx(50), None)
    assert len(trend.positions) == 16


def test_repeats_are_one_emitter():
    readings = [Reading(emitter="first", repeat=i, flow_l_h=q) for i, q in ((1, 1.9), (2, 2.1))]
    point = track_block([Visit(readings)]).latest
    assert (point.n, point.mean_flow_l_h, point.cud_pct) == (1, 2.0, None)


@pytest.mark.parametrize("restarted", [False, True])
def test_replacing_the_laterals_starts_a_new_baseline(restarted):
    visits = season(*WORN_OUT)
    if restarted:
        visits[5:] = [replace(each, hours=each.hours - 500) for each in visits[5:]]
    trend = track_block(visits, treatments=[Treatment("replacement", date=day(5))])
    assert [point.baseline for point in trend.points] == [True, *[False] * 4, True, False]
    assert flows(trend)[4:] == pytest.approx([70, 100, 100])
    assert alarms(trend)[4:] == [True, False, False]
    assert (trend.axis, trend.warnings) == ("hours", ())


def test_the_manager_may_pick_the_baseline():
    trend = track_block(season(1.2, 1, 1, 0.99), BlockSettings(baseline_key="v1"))
    assert flows(trend)[1:] == pytest.approx([100, 100, 99]) and not any(alarms(trend))


def test_a_dry_or_empty_visit_is_not_the_baseline():
    trend = track_block(season(float("nan"), 0, 1, 0.99))
    assert flows(trend) == [None, None, 100, pytest.approx(99)]


def test_an_empty_visit_does_not_clear_the_alarm():
    trend = track_block(season(1, 1, 0.8, float("nan")))
    assert trend.latest.key == "v2" and trend.points[-1].clogging_alarm


def test_hours_that_run_backwards_give_way_to_dates():
    visits = season(1, 1, 1, 1)
    trend = track_block([*visits[:3], replace(visits[3], hours=30)])
    assert (trend.axis, trend.latest.key) == ("dates", "v3")
    assert codes(trend.warnings) == {"hours_backwards"}


def test_missing_hours_are_estimated_and_said_to_be():
    visits = season(1, 1, 1, 1)
    trend = track_block([*visits[:3], replace(visits[3], hours=None)])
    assert (trend.axis, trend.latest.hours) == ("hours", pytest.approx(300))
    assert codes(trend.warnings) == {"hours_estimated"}


def test_each_treatment_gets_the_flow_it_recovered():
    treatments = [
        Treatment("acid", date=day(-1)),
        Treatment("flush", date=day(2)),
        Treatment("chlorine", hours=450),
        Treatment("flush", date=day(5.5)),
        Treatment("flush", date=day(9)),
    ]
    trend = track_block(season(1, 1, 0.96, 0.88, 0.82, 0.97, 0.97), treatments=treatments)
    recovered = [effect.recovered_pct for effect in trend.treatments]
    assert recovered == [None, pytest.approx(-8), pytest.approx(15), pytest.approx(0), None]
    assert [
        effect.finding.code.removeprefix("clogging.effect_") for effect in trend.treatments
    ] == [
        "no_before",
        "worse",
        "recovered",
        "none",
        "pending",
    ]


def test_a_treatment_between_two_visits_of_one_day_is_judged_by_them():
    visits = [*season(1, 1, 0.85), replace(visit(2, 0.98), key="after")]
    trend = track_block(visits, treatments=[Treatment("flush", date=day(2))])
    assert trend.treatments[0].recovered_pct == pytest.approx(13)
    assert not trend.latest.clogging_alarm


def test_cleaning_a_filter_is_credited_with_the_pressure():
    visits = [visit(i, inlet_kpa=kpa) for i, kpa in enumerate((100, 80, 100))]
    (effect,) = track_block(visits, treatments=[Treatment("filter", hours=150)]).treatments
    assert effect.finding.params["rise_pct"] == pytest.approx(25)


def test_one_block_on_a_sheet_is_judged_as_if_alone():
    visits = season(1, 1.01, 0.96, 0.9, 0.85)
    assert track_blocks([History(visits)]) == [track_block(visits)]


POSITIONS = st.sampled_from([None, "first", "1/3", "last", "7"])
READINGS = st.builds(
    Reading,
    lateral=POSITIONS,
    emitter=POSITIONS,
    repeat=st.sampled_from([None, None, 1, 2]),
    flow_l_h=st.sampled_from([None, 0.0, 1e-9, 0.4, 1.5, 1.9, 2.0, 2.1, 9000.0]),
    pressure_kpa=st.sampled_from([None, None, 0.0, 0.001, 60.0, 100.0, 2000.0]),
)
DATES = st.none() | st.integers(0, 6).map(day)
HOURS = st.sampled_from([None, 0.0, 100.0, 200.0, 1e6])
VISITS = st.builds(
    Visit,
    st.lists(READINGS, max_size=7),
    date=DATES,
    hours=HOURS,
    inlet_pressure_kpa=st.sampled_from([None, None, 0.0, 100.0]),
    water_temperature_c=st.sampled_from([None, None, 5.0, 35.0, 80.0]),
    measured_by=st.sampled_from([None, "A", "B"]),
    plugged_count=st.sampled_from([None, 0, 9]),
    inspected_count=st.sampled_from([None, 0, 9, 500]),
)
TREATMENTS = st.builds(
    Treatment, st.sampled_from(["flush", "replacement"]), date=DATES, hours=HOURS
)
SETTINGS = st.builds(
    BlockSettings,
    exponent=st.sampled_from([None, -0.5, 0.0, 0.5, 1.5]),
    compensating=st.sampled_from([None, True, False]),
    compensating_min_kpa=st.sampled_from([None, 70.0]),
    nominal_flow_l_h=st.sampled_from([None, 2.0]),
    nominal_pressure_kpa=st.sampled_from([None, 100.0]),
    design_pressure_kpa=st.sampled_from([None, 100.0]),
    limit_pct=st.sampled_from([1, 75, 99.5]),
)


@settings(max_examples=150)
@given(st.lists(VISITS, max_size=7), SETTINGS, st.lists(TREATMENTS, max_size=2), st.integers(0, 2))
def test_any_history_gives_finite_figures_and_sentences(visits, block, treatments, timed):
    if timed:
        visits = [replace(v, date=day(i), hours=100.0 * i) for i, v in enumerate(visits)]
    trend = track_block(visits, block, treatments)
    json.dumps(asdict(trend), allow_nan=False, default=str)
    assert block_status(visits, block, treatments).latest == trend.latest
    assert len(track_blocks([History(visits, block, treatments)] * 2)[1].points) == len(visits)
    notes = [*trend.warnings, *(effect.finding for effect in trend.treatments)]
    for point in trend.points:
        said = point.diagnosis
        notes += [
            said.finding,
            said.next_step,
            *said.evidence,
            point.forecast_note,
            *point.warnings,
            *point.verdict.remarks,
        ]
        assert point.verdict.urgency == "act" or not point.clogging_alarm
        assert (point.verdict.urgency == "act") == any(
            fault.grade == "act" and fault.cause != "none" for fault in point.faults
        )
    assert all(note.text(language) for note in notes for language in ("en", "pt", "es"))
