import pytest

from evaluation.clogging import BlockSettings, track_block
from tests.support.visits import day, season, with_emitters

# Three points every 100 h from 200 h on, so a quarter is gone at 1,033 h.
STEADY = (1, 1, 1, 0.97, 0.94, 0.91, 0.88, 0.85)


def test_a_steady_loss_is_extended_to_the_limit_in_hours_and_as_a_date():
    latest = track_block(season(*STEADY)).latest
    forecast = latest.forecast
    assert 700 < forecast.low < 1033 < forecast.high < 1400
    assert forecast.hours == pytest.approx(1033, abs=50)
    assert forecast.date == day(forecast.hours / 100)
    assert forecast.date_low < forecast.date < forecast.date_high
    assert f"{round(forecast.hours)} h" in latest.forecast_note.text()


def test_the_limit_is_the_blocks_own():
    forecast = track_block(season(*STEADY), BlockSettings(limit_pct=82)).latest.forecast
    assert forecast.hours == pytest.approx(800, abs=30)


def test_the_band_starts_at_the_last_visit_and_meets_the_limit_at_the_forecast():
    trend = track_block(season(*STEADY))
    forecast = trend.latest.forecast
    assert (forecast.band[0].hours, forecast.band[0].date) == (700, day(7))
    assert all(p.low_pct <= p.relative_flow_pct <= p.high_pct for p in forecast.band)
    for point in forecast.band:
        assert (point.relative_flow_pct > 75) == (point.hours < forecast.hours)
        assert (point.low_pct > 75) == (point.hours < forecast.low)
    assert trend.points[-2].forecast.band == ()


def test_the_date_follows_the_recent_rate_of_use():
    visits = season(*STEADY)
    days = (0, 10, 20, 30, 31, 32, 33, 34)
    busy = [
        type(v)(v.readings, date=day(d), hours=v.hours) for v, d in zip(visits, days, strict=True)
    ]
    assert track_block(busy).hours_per_day == pytest.approx(100 / 14)


def test_without_hours_the_forecast_is_a_date():
    trend = track_block(season(*STEADY, hours=None))
    forecast = trend.latest.forecast
    assert (trend.axis, forecast.hours) == ("dates", None)
    assert forecast.date_low < day(10.33) < forecast.date_high


def test_without_dates_the_forecast_is_in_hours():
    forecast = track_block(season(*STEADY, date=None)).latest.forecast
    assert forecast.date is None and forecast.low < 1033 < forecast.high


def test_plugs_are_extended_at_their_own_rate_from_the_present_flow():
    one, two = with_emitters(e11=0), with_emitters(e11=0, e22=0)
    latest = track_block(season(1, 1, 1, one, one, two, made=1)).latest
    forecast = latest.forecast
    assert 500 < forecast.low < 600 < forecast.hours < 1100 < forecast.high
    assert forecast.band[0].relative_flow_pct == pytest.approx(latest.relative_flow_pct)


def test_a_limit_already_passed_says_when():
    latest = track_block(season(1, 1, 0.9, 0.8, 0.7, 0.6)).latest
    forecast = latest.forecast
    assert forecast.reached and forecast.hours == pytest.approx(350)
    assert (forecast.low, forecast.high, forecast.date) == (300, 400, day(3.5))
    assert latest.forecast_note.code == "clogging.reached_both"


@pytest.mark.parametrize(
    ("visits", "reason"),
    [
        (season(1), "too_few"),
        (season(1, 0.85), "too_few"),
        (season(1, 1, 1, 1), "no_loss"),
        (season(1, 1, 1, *[0.9] * 12), "stalled"),
        (season(*STEADY, hours=None, date=None), "no_time"),
        (season(1, 1, 0), "no_flow"),
        (season(1, 1, with_emitters(e11=0)), "few_plugs"),
    ],
)
def test_where_the_data_cannot_support_a_forecast_it_says_why(visits, reason):
    latest = track_block(visits).latest
    assert (latest.forecast, latest.forecast_note.code) == (None, f"clogging.forecast_{reason}")
