"""Sheets that name two things in one cell, or give each block a column."""

import pytest

from tests.support.sheets import VOLUMES, as_csv, by_place, codes, read, refused

PLACES = [(lateral, emitter) for lateral in range(1, 5) for emitter in range(1, 5)]
CATCHES = {block: [volume for row in grid for volume in row] for block, grid in VOLUMES.items()}
NUMBERED = {
    (block, None, None): {
        (str(lateral), str(emitter)): pytest.approx(volume / 10)
        for (lateral, emitter), volume in zip(PLACES, volumes, strict=True)
    }
    for block, volumes in CATCHES.items()
}
SPELLINGS = [
    "L{0}E{1}",
    "L{0}-G{1}",
    "l{0} p{1}",
    "Linha {0}, gotejador {1}",
    "Gotero {1} línea {0}",
]


@pytest.mark.parametrize("unit", ["", " (mL)"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_header_may_name_the_lateral_and_the_emitter(spelling, unit):
    rows = [["Sector", *(spelling.format(*place) + unit for place in PLACES), "Tiempo (s)"]]
    rows += [[block, *volumes, 36] for block, volumes in CATCHES.items()]
    table = read(as_csv(rows), units=() if unit else ("mL",))
    assert (by_place(table), table.warnings) == (NUMBERED, ())


@pytest.mark.parametrize("header", ["Point", "Emitter", "Lateral"])
@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_cell_may_name_the_lateral_and_the_emitter(spelling, header):
    rows = [["Block", header, "Volume (mL)", "Time (s)"]]
    for block, volumes in CATCHES.items():
        rows += [[block, spelling.format(*p), v, 36] for p, v in zip(PLACES, volumes, strict=True)]
    table = read(as_csv([*rows, ["", "Mean", 30, ""]]))
    assert by_place(table) == NUMBERED
    assert codes(table.warnings) == ["rows_skipped"]


def block_columns(*header):
    pairs = zip(PLACES, *CATCHES.values(), strict=True)
    rows = [[*place, one, other, 36] for place, one, other in pairs]
    return as_csv([["Línea", "Gotero", *header, "Tiempo (s)"], *rows])


@pytest.mark.parametrize(
    ("header", "names"),
    [
        (("Norte", "Sur"), None),
        (("A", "B"), None),
        (("007", "12"), None),
        (("40 A", "El Alto"), None),
        (("Media Luna", "Sur"), None),
        (("Volumen Norte (mL)", "Sur (mL)"), ("Norte", "Sur")),
    ],
)
def test_each_block_may_have_a_column(header, names):
    found = by_place(read(block_columns(*header), across="blocks", units=("mL",)))
    assert tuple(block for block, _, _ in found) == (names or header)
    assert list(found.values()) == list(NUMBERED.values())


@pytest.mark.parametrize(
    "sheet",
    [
        "Gotero;Norte (L/h);Sur (L/h)\n1;2;3\n2;2;4",
        "Caudal (L/h)\nGotero;Norte;Sur\n1;2;3\n2;2;4",
    ],
)
def test_columns_of_blocks_are_refused_with_the_option_that_reads_them(sheet):
    assert "--across blocks" in str(refused(sheet))
    assert read(sheet, across="blocks").flow_l_h.tolist() == [2, 2, 3, 4]


def test_a_long_table_on_its_side_is_turned_upright():
    sheet = "Block,7,7\nLateral,first,first\nEmitter,first,last\nFlow (L/h),2.1,1.9"
    places = {("first", "first"): 2.1, ("first", "last"): 1.9}
    assert by_place(read(sheet)) == {("7", None, None): places}
