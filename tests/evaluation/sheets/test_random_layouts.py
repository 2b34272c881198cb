"""Whatever the layout, the reader gives the right figures or a question, never other figures."""

import pytest

from evaluation.sheets import SheetError, SheetOptions, read_sheet
from tests.support.random_sheets import figures, random_sheet

ONCE_MISREAD = (5245, 5486, 5514, 7015, 7032, 7114, 7416, 7508, 7656, 8007, 20189)
ONCE_MISREAD += (100459, 100502, 100872, 101680, 110999, 111082, 111780, 121815)
SEEDS = (*range(80), *ONCE_MISREAD)


def outcome(sheet, options):
    """Return the figures, or else the answers on offer."""
    try:
        return figures(read_sheet(sheet.data, "", options)), ()
    except SheetError as error:
        return None, next((each.answers for each in error.problems if each.answers), ())


def leads_to_the_truth(sheet, answers, options, depth=3):
    for changed in (answer.applied_to(options) for answer in answers if depth):
        found, further = outcome(sheet, changed)
        if found == sheet.evaluations or leads_to_the_truth(sheet, further, changed, depth - 1):
            return True
    return False


@pytest.fixture(scope="module")
def outcomes():
    return [(sheet, *outcome(sheet, SheetOptions())) for sheet in map(random_sheet, SEEDS)]


def test_no_layout_gives_other_figures(outcomes):
    for sheet, found, _ in outcomes:
        assert found in (None, sheet.evaluations), sheet.text


def test_most_layouts_need_no_question(outcomes):
    assert sum(found is not None for _, found, _ in outcomes) > 0.6 * len(outcomes)


def test_the_right_answer_is_nearly_always_among_those_offered(outcomes):
    asked = [(sheet, answers) for sheet, found, answers in outcomes if found is None]
    missed = [s.text for s, answers in asked if not leads_to_the_truth(s, answers, SheetOptions())]
    assert len(missed) < 0.1 * len(asked), missed[0]
