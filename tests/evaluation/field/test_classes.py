import numpy as np
import pytest

from evaluation.errors import InputError
from evaluation.field import CLASS_TABLES, ClassTables, Conditions, evaluate
from evaluation.field.classes import TONES
from evaluation.notes import text
from evaluation.units import rounded
from tests.support.catches import unplaced


def test_pletschs_classes_after_a_thousand_hours(reference):
    published = reference("pletsch-wastewater")
    values = {name: published[f"{name}_pct"][2] for name in ("cud", "cuc", "cue")}
    values["cvq"] = [100 - cue_pct for cue_pct in values["cue"]]
    for name, classes in published["classes_at_1000_h"].items():
        figure, table = name.split("_", 1)
        found = [CLASS_TABLES[table].classify(value) for value in values[figure]]
        assert [name.replace("_", " ") for name in found] == classes


def test_vieiras_tape_under_four_tables(reference):
    published = reference("vieira-rain-tape")["table3"]
    for table, name in published["classes"].items():
        assert CLASS_TABLES[table].classify(published["mean_cvf_pct"]) == name


@pytest.mark.parametrize("table", CLASS_TABLES.values(), ids=CLASS_TABLES)
def test_a_band_includes_its_lower_bound_as_displayed(table):
    for index, cut_pct in enumerate(table.cuts_pct):
        better, worse = table.classes[index : index + 2]
        below, above = (better, worse) if table.figure == "cvq" else (worse, better)
        found = [table.classify(cut_pct + step) for step in (-0.051, -0.05, 0)]
        assert found == [below, above, above]
    assert len(table.classes) == len(table.cuts_pct) + 1
    assert all(name in TONES and text(f"field.class_{name}") for name in table.classes)
    assert text(f"field.table_{table.id}").startswith(table.source)


def test_classes_and_pages_round_alike():
    values = np.arange(-2000, 20_001) / 200
    shown = np.array([rounded(value) for value in values.tolist()])
    for table in CLASS_TABLES.values():
        assert table.ranks(values).tolist() == table.ranks(shown).tolist()


def test_the_chosen_table_is_used():
    flows, strict = unplaced([3, 4, 4, 5]), ClassTables(cud="merriam_keller_1978")
    assert evaluate(flows).classes.cud == "good"
    assert evaluate(flows, Conditions(tables=strict)).classes.cud == "fair"


def test_a_table_for_another_coefficient_is_refused_with_the_choices():
    with pytest.raises(InputError, match="use asae_1996, merriam_keller_1978"):
        ClassTables(cud="mantovani_2002")
