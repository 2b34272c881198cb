import pytest

from evaluation.sheets import ColumnSpec, SheetError, SheetOptions, read_columns

SPECS = [
    ColumnSpec("flow_l_h", ("vazao", "q"), {"l/h": 1, "l/s": 3600}),
    ColumnSpec("head_m", ("pressao", "h"), {"m": 1, "kpa": 0.1}, fills_down=True),
    ColumnSpec("place", ("local",), text=True, required=False),
]


def read(text, **options):
    return read_columns(text.encode(), "pipe.csv", SPECS, SheetOptions(**options))


def test_columns_are_found_under_a_title_and_converted():
    found = read("Ensaio de vazão\n\nQ (L s-1);H (mca);Local\n0,5;10;emenda\n0,25;;\nMédia;10;\n")
    assert {name: values.tolist() for name, values in found.numbers.items()} == {
        "flow_l_h": [1800, 900],
        "head_m": [10, 10],
    }
    assert found.texts == {"place": ["emenda", None]}
    assert (found.units["flow_l_h"], found.place(1)) == ("l/s", "row 5")
    assert [each.note.params for each in found.warnings] == [{"rows": "6"}]


def test_the_h_of_a_unit_is_not_a_column():
    with pytest.raises(SheetError, match="No column for head_m"):
        read("Vazão (L/h)\n2\n")


def test_a_missing_unit_and_a_bad_cell_are_reported_together():
    with pytest.raises(SheetError, match=r"(?s)column A \(Q\).*unit.*row 3, column B.*“x”"):
        read("Q,head_m\n2,1\n3,x\n")


def test_a_row_of_words_among_the_figures_is_not_passed_over():
    with pytest.raises(SheetError, match="row 3"):
        read("flow_l_h,head_m\n2,1\n3O,x\n4,2\n")


def test_options_name_a_column_and_its_unit():
    found = read("Menge,head_m\n2,1\n", columns={"Menge": "flow_l_h"}, units=("L/s",))
    assert found.numbers["flow_l_h"].tolist() == [7200]


def test_a_row_of_units_under_the_header():
    assert read("Q,head_m\nL/s,m\n2,1\n").numbers["flow_l_h"].tolist() == [7200]
