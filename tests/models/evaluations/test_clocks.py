from datetime import UTC, datetime, timedelta

import pytest

from models.evaluations.clocks import Dating, date_visit

NOW = datetime(2025, 6, 1, 12, tzinfo=UTC)
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
HOUR, DAY = timedelta(hours=1), timedelta(days=1)

CASES = {
    "a right clock": (NOW - DAY, NOW, NOW - DAY, False),
    "a few minutes of drift": (NOW - DAY, NOW + HOUR / 6, NOW - DAY, False),
    "old records from a program": (NOW - 9000 * DAY, None, NOW - 9000 * DAY, False),
    "no date": (None, NOW, NOW, False),
    "1970 throughout": (EPOCH, EPOCH + 3 * HOUR, NOW - 3 * HOUR, True),
    "a year slow throughout": (NOW - 366 * DAY, NOW - 365 * DAY, NOW - DAY, True),
    "a month fast throughout": (NOW + 29 * DAY, NOW + 30 * DAY, NOW - DAY, True),
    "1970, then set right": (EPOCH, NOW, NOW, True),
    "right, then lost": (NOW - DAY, EPOCH, NOW - DAY, True),
    "1970, then set wrong": (EPOCH, NOW - 30 * DAY, NOW, True),
    "a date in the future": (NOW + 30 * DAY, None, NOW, True),
}


@pytest.mark.parametrize("case", CASES)
def test_a_visit_is_dated_by_what_can_be_believed(case):
    measured_at, device_time, dated_at, suspect = CASES[case]

    assert date_visit(measured_at, device_time, NOW) == Dating(dated_at, suspect)
