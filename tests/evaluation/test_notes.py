import pytest

from evaluation.notes import Note, text
from evaluation.units import Units, format_quantity, rounded


@pytest.mark.parametrize(
    ("language", "days", "ending"),
    [
        ("en", 1, "more than 1 day ago."),
        ("en", 1.0, "more than 1 day ago."),
        ("en", 30, "more than 30 days ago."),
        ("en", None, "more than – days ago."),
        ("pt", 1, "há mais de 1 dia."),
        ("es", 1, "hace más de 1 día."),
        ("es", 1_000_000, "hace más de 1000000 días."),
    ],
)
def test_plurals_follow_the_count(language, days, ending):
    assert text("alerts.overdue", language, date="2025-03-01", days=days).endswith(ending)


def test_an_unknown_language_is_refused_by_name():
    with pytest.raises(ValueError, match=r"no language 'tlh'\. Choose from en, "):
        text("position.lateral_last", "tlh")


def test_a_users_text_is_never_expanded(monkeypatch):
    monkeypatch.setattr(
        "evaluation.notes._catalogue", lambda *_: {"x.y": "{block} lost {loss_pct}"}
    )
    assert Note("x.y", {"block": "{loss_pct}", "loss_pct": 14}).text() == "{loss_pct} lost 14.0 %"


@pytest.mark.parametrize(
    ("name", "value", "shown"),
    [
        ("flow_l_h", 3.785411784, "1.00 gph"),
        ("rate_mm_h", 25.4, "1.000 in/h"),
        ("inlet_kpa", 100, "14.5 psi"),
        ("length_m", 30.48, "100.0 ft"),
        ("area_ha", 1, "2.47 ac"),
        ("water_m3", 1, "264 gal"),
        ("water_c", 20, "68.0 °F"),
        ("volume_ml", 45, "45 mL"),
    ],
)
def test_us_units(name, value, shown):
    assert format_quantity(name, value, "en", Units("us", "psi")) == shown


def test_a_half_rounds_up_even_when_binary_puts_it_just_below():
    assert [rounded(value) for value in (86.95, 1.15, 86.9499, -1.15)] == [87.0, 1.2, 86.9, -1.2]


def test_dates_are_day_first_except_in_english():
    def said(language, date):
        return Note("alerts.overdue_never", {"date": date}).text(language)

    assert " 01/03/2025 " in said("pt", "2025-03-01")
    assert " 01/03/2025 " in said("pt", "2025-03-01T08:00:00Z")
    assert " 2025-03-01 " in said("en", "2025-03-01")
    params = {"visit_date": "2025-03-01", "at_date": None, "limit_pct": 75}
    assert "01/03/2025" in Note("alerts.forecast_passed", params).text("pt")
