"""Simulated sheets in which a label splits the readings, or only seems to."""

import datetime as dt
import io
import itertools
import json

import openpyxl
import pytest

from evaluation.sheets import SheetOptions, read_sheet
from tests.support.random_sheets import figures
from tests.support.sheets import as_csv, as_xlsx, codes, read, refused

NEW = [66, 68, 63, 60, 67, 66, 65, 62, 64, 65, 66, 63, 67, 62, 64, 65]
USED = [62, 64, 64, 60, 58, 60, 60, 60, 55, 54, 57, 55, 57, 55, 52, 51]
OLD = [55, 58, 56, 55, 54, 51, 50, 52, 46, 44, 43, 43, 41, 41, 40, 40]
PLACES = list(itertools.product(range(1, 5), repeat=2))
TITLE = ["Volume (mL) in 60 s"]
HEAD = ["Lateral", "Emitter", "Volume (mL)", "Time (s)"]
LONG = [HEAD, *([*place, volume, 60] for place, volume in zip(PLACES, USED, strict=True))]
TWO = [
    (name, *place, volume)
    for name, volumes in (("East", USED), ("West", OLD))
    for place, volume in zip(PLACES, volumes, strict=True)
]


def truth(*visits):
    return sorted(sorted(round(volume * 0.06, 4) for volume in each) for each in visits)


def found(data, **options):
    return figures(read(data if isinstance(data, bytes) else as_csv(data), **options))


def study(*headers):
    rows = enumerate(zip(NEW, USED, OLD, strict=True), 1)
    return [TITLE, ["Emitter", *headers], *([number, *volumes] for number, volumes in rows)]


def grid(corner, labels, volumes=USED):
    rows = ([label, *volumes[4 * n : 4 * n + 4]] for n, label in enumerate(labels))
    return [[corner, "E1", "E2", "E3", "E4"], *rows]


def beside(left, right, gap=1):
    width = max(map(len, left)) + gap
    pairs = itertools.zip_longest(left, right, fillvalue=[])
    return [[*one, *[""] * (width - len(one)), *other] for one, other in pairs]


def offered(data, **options):
    (question,) = refused(as_csv(data), **options).problems
    return {answer.flags(): answer for answer in question.answers}


@pytest.mark.parametrize(
    "headers",
    [
        ("0 h", "500 h", "1000 h"),
        ("Inicial", "500 h", "1000 h"),
        ("Dia 0", "Dia 30", "Dia 60"),
        ("30 DAT", "60 DAT", "90 DAT"),
        (2023, 2024, 2025),
        ("Mar", "Abr", "Mai"),
        ("01/03/2025", "15/04/2025", "20/05/2025"),
        ("Before", "After", "After acid"),
    ],
)
def test_columns_that_say_when_are_visits(headers):
    assert found(study(*headers)) == truth(NEW, USED, OLD)


@pytest.mark.parametrize(
    "headers",
    [(0, 200, 400), (1, 2, 3), ("T0", "T1", "T2"), ("Lectura 1", "Lectura 2", "Lectura 3")],
)
def test_columns_that_may_be_visits_are_asked_about_with_answers_that_work(headers):
    answers = offered(study(*headers))
    assert answers["--across visits"].outcome.text() == "3 visits of 16 emitters"
    assert answers.keys().isdisjoint(["--across repeats", "--across pressures"])
    assert found(study(*headers), across="visits") == truth(NEW, USED, OLD)
    for answer in answers.values():
        assert len(read_sheet(as_csv(study(*headers)), "", answer.applied_to(SheetOptions()))) == 48


@pytest.mark.parametrize("corner", ["Ramal", "Row", ""])
@pytest.mark.parametrize("letter", "RT")
def test_lettered_rows_that_differ_are_laterals_and_not_repeats(corner, letter):
    rows = [TITLE, *grid(corner or "Tape" * (letter == "T"), [f"{letter}{n}" for n in range(1, 5)])]
    assert found(rows) == truth(USED)


def test_lettered_columns_that_agree_are_repeats():
    rows = [
        TITLE,
        ["Gotero", "R1", "R2", "R3"],
        *([n, v - 1, v, v + 1] for n, v in enumerate(NEW, 1)),
    ]
    assert found(rows) == truth(NEW)


def test_metres_from_the_inlet_are_no_pressures():
    rows = [TITLE, ["Lateral", "0 m", "30 m", "60 m", "90 m"], *grid("", range(1, 5))[1:]]
    table = read(as_csv(rows))
    assert (figures(table), table.pressure_unit) == (truth(USED), None)


@pytest.mark.parametrize("header", ["Schlag", "Method", "Variety", "Dose (mg/L)"])
def test_an_unknown_column_that_tells_two_rounds_apart_is_never_pooled(header):
    names = {"East": 0.5, "West": 1.5} if "Dose" in header else {}
    rows = [[*HEAD, header], *([*row, 60, names.get(name, name)] for name, *row in TWO)]
    assert "--column" in next(iter(offered(rows)))
    assert found(rows, columns={header: "block"}) == truth(USED, OLD)


def test_sheets_of_one_block_and_day_are_not_pooled():
    sheets = {
        name: [["Block", "Date", "Flow (L/h)"], *(["E", "2025-05-19", v * 0.06] for v in volumes)]
        for name, volumes in (("Old tape", OLD), ("Relaid", NEW))
    }
    assert codes(refused(as_xlsx(sheets)).problems) == ["tables_unclear"]
    assert found(as_xlsx(sheets), tables="visits") == truth(OLD, NEW)


def test_two_rounds_with_nothing_between_them_are_pointed_out():
    assert codes(read(as_csv([HEAD, *([*row, 60] for _, *row in TWO)])).warnings) == [
        "places_again"
    ]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Team", lambda n: "XY"[n // 8]),
        ("Side", lambda n: "LR"[n % 2]),
        ("Tipo", lambda n: "Flow"),
        ("Unit", lambda n: "mL"),
        ("Notes", lambda n: "Volume low" * (n % 3 == 0)),
        ("Presión (bar)", lambda n: 1.4 - n // 4 / 4),
    ],
)
@pytest.mark.parametrize("place", [0, 2, 3])
def test_an_ordinary_extra_column_changes_nothing(header, cell, place):
    rows = [["Emitter", "Volume (mL)", "Time (s)"], *([n, v, 60] for n, v in enumerate(NEW, 1))]
    for n, row in enumerate(rows, -1):
        row.insert(place, header if n < 0 else cell(n))
    assert found(rows) == truth(NEW)


def test_an_empty_column_within_a_table_cuts_nothing_off():
    valves = {"East": "V1", "West": "V2"}
    rows = [["Válvula", "", *HEAD], *([valves[name], "", *row, 60] for name, *row in TWO)]
    assert found(rows) == truth(USED, OLD)


@pytest.mark.parametrize("titles", [("V1", "V2"), ("North", "South"), ("0 h", "200 h")])
def test_grids_side_by_side_keep_their_own_titles(titles):
    left, right = (
        [[t], TITLE, *grid("Lateral", ["I", "II", "III", "IV"], v)]
        for t, v in zip(titles, (NEW, OLD), strict=True)
    )
    assert found(beside(left, right)) == truth(NEW, OLD)


PANEL = [["Block", "East"], ["Date", "2025-05-19"], ["Mean", 3.465], ["DU", 91.8]]


@pytest.mark.parametrize(
    "rows", [beside(LONG, PANEL), beside(PANEL, LONG), beside(LONG, PANEL, 0), [*PANEL, [], *LONG]]
)
def test_a_panel_describes_the_table_and_is_no_part_of_it(rows):
    table = read(as_csv(rows))
    assert (figures(table), table.evaluations[0][:2]) == (
        truth(USED),
        ("East", dt.date(2025, 5, 19)),
    )


def test_a_range_picks_the_table_and_one_line_says_what_was_read():
    rows = [
        TITLE,
        [],
        *beside([[""]], grid("Lateral", range(1, 5)), 0),
        [],
        *grid("Lateral", "ABCD", OLD),
    ]
    table = read(as_csv(rows), ranges=("b3:f7",))
    assert table.understood.text() == "1 visit of 4 laterals by 4 emitters, mL in 60 s, from B3:F7"
    assert table.views[0].roles[3] == [None, "lateral", *["volume"] * 4]
    for cells, code in (
        ("B3", "bad_range"),
        ("X1:Y9", "range_empty"),
        ("N!A1:B2", "no_such_sheet"),
    ):
        assert codes(refused(as_csv(rows), ranges=(cells,)).problems) == [code]


def test_coordinates_are_never_offered_as_readings():
    rows = [[*place, volume] for place, volume in zip(PLACES, USED, strict=True)]
    options = SheetOptions(units=("mL",), duration_s=60)
    for answer in offered(rows, units=options.units, duration_s=60).values():
        assert read_sheet(as_csv(rows), "", answer.applied_to(options)).flow_l_h.min() > 3
    forced = [["flow_l_h"], *([cell] for row in rows for cell in row)]
    assert "spread_impossible" in codes(read(as_csv(forced)).warnings)


def test_many_faults_with_one_cause_are_one_message():
    error = refused(
        as_csv([HEAD, *([*place, "#REF!", 60] for place in PLACES[1:]), [1, 1, 60, 60]])
    )
    assert (codes(error.problems), error.count) == (["formula_error"], 15)


def test_the_same_emitters_at_nine_pressures_are_kept_apart_or_sent_to_the_bench(cli):
    rows = [[n, p, 0.2 * p**0.5 + n / 500] for p in range(40, 220, 20) for n in range(1, 26)]
    data = as_csv([["emitter", "pressure_kpa", "flow_l_h"], *rows])
    results = json.loads(cli("evaluate", "-", "--json", input=data).stdout)["evaluations"]
    assert [(each["n"], each["cud_pct"] > 98) for each in results] == [(25, True)] * 9
    done = cli("trend", "-", input=data)
    assert (done.exit_code, "dripwatch bench emitter" in done.stderr) == (2, True)


def test_hidden_rows_and_formulas_without_values_are_named():
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx({"Data": LONG})))
    book.active.row_dimensions[3].hidden = True
    book.active["C5"] = "=30+30"
    book.save(file := io.BytesIO())
    said = {each.note.code: each.note.params["cells"] for each in read(file.getvalue()).warnings}
    assert said == {"sheets.rows_hidden": "3", "sheets.formulas_unsaved": "C5"}


def test_other_ways_to_write_the_same_catches():
    html = "".join("<tr>" + "".join(f"<td>{cell}" for cell in row) for row in LONG)
    clocks = [[n, f"09:{n:02}:00", f"09:{n + 1:02}:00", v] for n, v in enumerate(USED, 1)]
    units = [[n, *((v, "mL") if n % 2 else (v / 1000, "L")), 60] for n, v in enumerate(USED, 1)]
    for data in (
        f"<html><body><table>{html}</table>".encode("utf-16"),
        [["Emitter", "Start", "End", "Volume (mL)"], *clocks],
        [["Emitter", "Volume", "Unit", "Time (s)"], *units],
        [["Cup: 100 mL"], ["Emitter", "Time (s)"], *([n, 6000 / v] for n, v in enumerate(USED, 1))],
    ):
        assert found(data) == truth(USED)


def test_blocks_down_and_blocks_across_are_not_pooled():
    rows = [TITLE, ["Block", "Sector 1", "Sector 2"]]
    rows += [[name, volume, new] for (name, *_, volume), new in zip(TWO, NEW * 2, strict=True)]
    assert found(rows) == truth(USED, OLD, NEW, NEW)
