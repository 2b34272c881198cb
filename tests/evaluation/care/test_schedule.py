import datetime

import pytest

from evaluation.care.outcomes import Case, track_record
from evaluation.care.schedule import next_due


def day(number):
    return None if number is None else datetime.date(2025, 1, 1) + datetime.timedelta(number)


@pytest.mark.parametrize(
    ("every_days", "every_h", "last_done", "meter", "due"),
    [
        (14, None, None, [], 0),
        (14, None, 3, [], 17),
        (14, None, -100, [], 0),  # not before the routine starts
        (None, 100, 10, [(0, 0), (10, 50)], 30),  # 5 h a day, running on
        (None, 100, 5, [(0, 0), (10, 50), (20, 250)], 13),  # the meter has passed it
        (14, 100, 10, [(0, 0), (10, 50)], 24),  # the days end first
        (None, 100, 10, [(0, 900), (10, 950), (11, 0), (21, 50)], 31),  # a new meter
        (None, 100, 10, [(0, 0), (10, 50), (12, 5000)], 30),  # a slip of the pen
        (None, 100, 0, [(30, 0), (40, 50)], 20),  # done before the first reading
        (None, 100, 10, [(10, 50)], None),
        (None, 100, 10, [(0, 50), (30, 50)], None),  # standing idle
        (14, 100, 10, [], 24),
    ],
)
def test_when_care_falls_due(every_days, every_h, last_done, meter, due):
    readings = [(day(number), hours) for number, hours in meter]
    found = next_due(every_days, every_h, day(0), day(last_done), readings)
    assert found.day == day(due)
    assert "–" not in found.note.text()


def test_a_track_record_counts_its_cases_and_keeps_combinations_apart():
    flushes = [(8, 3, True), (6, 3, False), (2, 3, False), (None, None, False)]
    check = None, None, True
    cases = [Case(("flush",), (), *each, *check) for each in flushes]
    flush, both = track_record([Case(("flush", "acid"), ("Nitric",), 12, 3, True, *check), *cases])
    assert (flush.cases, flush.helped, flush.cleared, flush.measured) == (4, 2, 1, 3)
    assert (flush.median_recovered_pct, flush.few_cases, both.cases) == (6, True, 1)
