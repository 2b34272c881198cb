"""Headers, labels and numbers that look like one thing and are another."""

import datetime as dt
import re
from pathlib import Path

import pytest

from evaluation.sheets import SheetError
from evaluation.sheets.cells.labels import parse_label
from tests.support.sheets import as_csv, as_xlsx, codes, flows, read, refused

VOLUMES = [61, 66, 64, 59, 63, 58, 67, 52]
FLOWS = pytest.approx([volume * 0.06 for volume in VOLUMES], rel=1e-4)
CATCH = {"units": ("mL",), "duration_s": 60}


def listed(header, row, above=(), below=()):
    rows = [[number, *row(volume)] for number, volume in enumerate(VOLUMES, 1)]
    return as_csv([*above, ["Emitter", *header], *rows, *below], delimiter=";")


def grid(header, extra=lambda row: []):
    rows = [VOLUMES[:4], VOLUMES[4:]]
    return as_csv([["Row", *header], *([n, *row, *extra(row)] for n, row in enumerate(rows, 1))])


def twice(header, groups, after=False):
    """The same eight places twice, with the cells of `groups` beside them."""
    rows = [
        (group, [place // 4 + 1, place % 4 + 1, volume + 10 * turn])
        for turn, group in enumerate(groups)
        for place, volume in enumerate(VOLUMES)
    ]
    rows.insert(0, (header, ["Lateral", "Emitter", "Flow (L/h)"]))
    return as_csv([[*own, *group] if after else [*group, *own] for group, own in rows])


def sizes(table):
    return [each.stop - each.start for each in table.evaluations]


@pytest.mark.parametrize("header", ["ABCD", ["I", "II", "III", "IV"]])
def test_lettered_columns_are_positions_and_not_units(header):
    table = read(grid(header), **CATCH)
    assert table.flow_l_h.tolist() == FLOWS
    assert table.emitter.tolist() == ["1", "2", "3", "4"] * 2


def test_every_letter_of_a_long_row_is_a_position():
    assert flows(as_csv([["Row", *"ABCDEFGH"], [1, *VOLUMES]]), **CATCH) == FLOWS


@pytest.mark.parametrize(
    ("header", "extra"),
    [
        (["Min", "Max"], lambda row: [min(row), max(row)]),
        (["Mean", "S"], lambda row: [sum(row) / 4, 3]),
        (["x̄", "s"], lambda row: [sum(row) / 4, 3]),
    ],
)
def test_statistics_beside_a_grid_are_neither_times_nor_readings(header, extra):
    assert flows(grid(["first", "1/3", "2/3", "last", *header], extra), **CATCH) == FLOWS


def test_a_misspelt_position_does_not_lose_its_column():
    sheet = grid(["first", "1/3", "2/3", "Fianl"])
    (found,) = refused(sheet, **CATCH).problems
    assert (codes([found]), found.place.column) == (["unread_grid_column"], "E")
    assert len(flows(sheet, columns={"Fianl": "ignore"}, **CATCH)) == 6


@pytest.mark.parametrize("laterals", ["NS", "MN"])
def test_a_lateral_called_n_is_not_a_count(laterals):
    rows = [[laterals[i // 4], i % 4 + 1, volume] for i, volume in enumerate(VOLUMES)]
    table = read(as_csv([["Lateral", "Emitter", "Volume"], *rows]), **CATCH)
    assert table.flow_l_h.tolist() == FLOWS
    assert len(table.lateral.values) == 2


@pytest.mark.parametrize("label", ["X", "s", "Mín.", "q", "Σ", "Qa", "Us", "Low 1/4", "DUlq"])
def test_a_symbol_below_numbered_emitters_labels_a_statistic(label):
    table = read(listed(["Volume"], lambda v: [v], below=[[label, 5]]), **CATCH)
    assert table.flow_l_h.tolist() == FLOWS
    assert codes(table.warnings) == ["rows_skipped"]


@pytest.mark.parametrize("footer", [["", 61.25], ["Mean", 61.25, 4.9], ["", 490]])
def test_a_mean_or_sum_set_apart_from_a_bare_column_is_left_out(footer):
    assert flows("\n".join(map(str, ["Volume", *VOLUMES, *footer])), **CATCH) == FLOWS


def test_another_figure_after_a_gap_is_a_reading():
    assert len(flows("\n".join(map(str, ["Volume", *VOLUMES, "", 55])), **CATCH)) == 9


def test_the_lowest_readings_listed_again_are_not_counted_twice():
    again = [[], ["Lowest 25 %"], ["Emitter", "Volume"], [1, 52], [2, 58]]
    table = read(listed(["Volume"], lambda v: [v], below=again), **CATCH)
    assert table.flow_l_h.tolist() == FLOWS
    assert "table_skipped" in codes(table.warnings)


def test_one_line_of_numbers_needs_no_line_end():
    assert flows(" ".join(map(str, VOLUMES)), **CATCH) == FLOWS


def test_columns_with_no_header_name_the_option_that_reads_them():
    sheet = as_csv([VOLUMES[:4], VOLUMES[4:]], delimiter="\t")
    assert codes(refused(sheet, **CATCH).problems) == ["no_header"]
    assert flows(sheet, across="emitters", **CATCH) == FLOWS


@pytest.mark.parametrize("time", ["9:30", "9:30 AM", "14:05:30"])
def test_the_time_of_day_is_not_the_duration(time):
    in_a_column = listed(["Time", "Volume (mL)"], lambda v: [time, v])
    assert flows(in_a_column, duration_s=60) == FLOWS
    assert "clock_or_duration" in codes(refused(in_a_column).problems)
    assert flows(listed(["Time", "Volume (mL)", "Duration (s)"], lambda v: [time, v, 60])) == FLOWS
    assert flows(listed(["Time", "Flow (mL/min)"], lambda v: [time, v])) == FLOWS
    above = listed(["Volume (mL)"], lambda v: [v], above=[["Time", time], []])
    assert flows(above, duration_s=60) == FLOWS


def test_minutes_and_seconds_under_time_are_still_a_duration():
    assert flows(listed(["Time", "Volume (mL)"], lambda v: ["1:30", 1.5 * v])) == FLOWS
    long = listed(["Time", "Volume (mL)"], lambda v: ["10:00", 10 * v])
    assert flows(long, units=("mm:ss",)) == FLOWS


@pytest.mark.parametrize(
    "header", ["Run time (s)", "Test length (sec)", "Intervalo (s)", "For how many seconds?"]
)
def test_whatever_is_timed_in_seconds_is_the_catch(header):
    assert flows(listed(["Volume (mL)", header], lambda v: [v, 60])) == FLOWS


@pytest.mark.parametrize(
    ("header", "minutes"),
    [
        ("Volumen en 1 min 30 s (mL)", 1.5),
        ("Volume em 2 min e 30 s (mL)", 2.5),
        ("Volume in 0.5 min (30 s), mL", 0.5),
        ("Volumen en un minuto (mL)", 1),
        ("Volumen en 1/2 min (mL)", 0.5),
    ],
)
def test_a_duration_in_the_header_is_read_whole(header, minutes):
    assert flows(listed([header], lambda v: [v * minutes])) == FLOWS


@pytest.mark.parametrize(
    "note",
    [
        ["Tiempo de estabilización: 10 min"],
        ["Tempo de avaliação: 2 h"],
        ["Flush time (s)", 20],
        ["Tiempo de riego (s)", 3600],
        ["Min", 52],
    ],
)
def test_other_times_around_a_table_are_not_the_catch(note):
    for where in ({"above": [note, []]}, {"below": [[], note]}):
        assert flows(listed(["Volume (mL)"], lambda v: [v], **where), duration_s=60) == FLOWS


def test_a_duration_option_that_the_sheet_outweighs_is_reported():
    sheet = listed(["Volume (mL)"], lambda v: [v], above=[["Segundos", 60], []])
    table = read(sheet, duration_s=36)
    assert table.flow_l_h.tolist() == FLOWS
    assert codes(table.warnings) == ["duration_from_sheet"]
    assert not read(sheet, duration_s=60).warnings


def test_a_short_time_in_hours_beside_a_volume_is_the_catch():
    assert flows(listed(["Volumen (mL)", "Tiempo (h)"], lambda v: [15 * v, 0.25])) == FLOWS
    aged = listed(["Volumen (mL)", "Tiempo (h)"], lambda v: [v, 200])
    assert codes(refused(aged).problems) == ["no_duration"]


@pytest.mark.parametrize("header", ["Seconds to fill 100 mL", "Tiempo de llenado de 0,1 L (s)"])
def test_the_header_may_give_the_volume_that_was_filled(header):
    assert flows(listed([header], lambda v: [6000 / v])) == FLOWS


@pytest.mark.parametrize(
    "header",
    [
        ("Peso do copo (g)", "Peso copo + água (g)"),
        ("Cup weight (g)", "Total weight (g)"),
        ("Tara (g)", "Peso con agua (g)"),
        ("Tara (g)", "Peso agua + tara (g)"),
        ("Peso seco (g)", "Peso húmedo (g)"),
    ],
)
def test_the_container_is_taken_off_a_gross_mass(header):
    assert flows(listed(header, lambda v: [12, 12 + 0.9982 * v]), duration_s=60) == FLOWS


def test_a_gross_mass_needs_its_tare():
    def gross(above=()):
        return listed(["Peso bruto (g)"], lambda v: [12 + 0.9982 * v], above)

    assert codes(refused(gross(), duration_s=60).problems) == ["no_tare"]
    assert flows(gross([["Peso do copo: 12 g"]]), duration_s=60) == FLOWS


def test_a_catalogue_flow_does_not_stand_in_for_untimed_catches():
    sheet = listed(["Caudal (L/h)", "Volumen (mL)"], lambda v: [4, v])
    assert codes(refused(sheet).problems) == ["no_duration"]
    assert flows(sheet, duration_s=60, trust="volume") == FLOWS


@pytest.mark.parametrize("error", ["#DIV/0!", "#¡DIV/0!", "#VALOR!"])
def test_a_formula_over_an_empty_catch_is_not_measured(error):
    sheet = f"Gotero;Volumen (mL);Tiempo (s);Caudal (L/h)\n1;50;60;3\n2;;;{error}\n3;60;60;3,6"
    assert flows(sheet) == [pytest.approx(3), None, pytest.approx(3.6)]


def test_a_point_among_whole_hundreds_may_group_thousands():
    sheet = "volume_ml,duration_s\n1.250,120\n980,120\n"
    assert codes(refused(sheet).problems) == ["decimal_unclear"]
    assert flows(sheet, decimal="comma") == pytest.approx([37.5, 29.4])


@pytest.mark.parametrize("header", ["Área", "Unidad de riego", "Nome", "Modelo", "Water zone"])
def test_an_unknown_column_before_repeated_positions_names_blocks(header):
    table = read(twice([header], [["Norte"], ["Sul"]]))
    assert [each.block for each in table.evaluations] == ["Norte", "Sul"]


def test_an_unknown_column_after_repeated_positions_is_asked_about():
    sheet = twice(["Etapa"], [["primavera"], ["verano"]], after=True)
    assert codes(refused(sheet).problems) == ["groups_unclear"]
    assert sizes(read(sheet, columns={"Etapa": "visit"})) == [8, 8]
    assert sizes(read(sheet, columns={"Etapa": "ignore"})) == [16]


@pytest.mark.parametrize(
    ("header", "groups"),
    [
        (["Dia"], [[0], [30]]),
        (["Tempo (dias)"], [[0], [30]]),
        (["Year", "Week"], [[2025, 3], [2025, 9]]),
        (["Year", "Week"], [[2025, 3], ["", 9]]),
    ],
)
def test_counts_of_days_and_weeks_keep_visits_apart(header, groups):
    assert sizes(read(twice(header, groups))) == [8, 8]


def test_year_month_and_day_make_a_date():
    table = read(twice(["Año", "Mes", "Día"], [[2025, 3, 1], [2025, 3, 30]]))
    assert [each.date for each in table.evaluations] == [dt.date(2025, 3, 1), dt.date(2025, 3, 30)]


@pytest.mark.parametrize(
    ("sheet", "right"),
    [
        ("Gotero;1;2;3\nVolumen (mL);61;66;64\nTiempo (s);60;60;60", [3.66, 3.96, 3.84]),
        ("Linha;;Início;Meio;Fim\n1;Vazão (L/h);2;3;2\n1;Pressão (mca);10;9;9", [2, 3, 2]),
    ],
)
def test_a_quantity_on_each_row_is_read(sheet, right):
    assert read(sheet).flow_l_h.tolist() == pytest.approx(right)


def test_rows_of_different_quantities_are_never_all_flows():
    sheet = "Emissor;Variável;Valor\n1;Vazão (L/h);2\n1;Pressão (kPa);100"
    assert "quantities_in_rows" in codes(refused(sheet, units=("L/h",)).problems)


@pytest.mark.parametrize(
    "sheets",
    [
        {"A": [["Flow (L/h)"], ["Emitter", "Pressure (bar)"], ["", 1, 2], [1, 2, 3], [2, 4, 5]]},
        {"A": [["Inlet pressure (bar)", "Flow (L/h)"], [1, 2], [2, 3], [1, 4], [2, 5]]},
        {
            "1 bar": [["Emitter", "Flow (L/h)"], [1, 2], [2, 4]],
            "2 bar": [["Emitter", "Flow (L/h)"], [1, 3], [2, 5]],
        },
    ],
)
def test_a_bench_may_state_its_pressures_in_other_places(sheets):
    table = read(as_xlsx(sheets), pressure_fills_down=True)
    pairs = zip(table.pressure.tolist(), table.flow_l_h.tolist(), strict=True)
    assert (table.pressure_unit, sorted(pairs)) == ("bar", [(1, 2), (1, 4), (2, 3), (2, 5)])


def test_a_step_number_on_a_bench_names_no_block():
    rows = [[step, 50 * step, emitter, step] for step in (1, 2) for emitter in range(1, 6)]
    sheet = as_csv([["Step", "pressure_kpa", "emitter", "flow_l_h"], *rows])
    assert sizes(read(sheet, pressure_fills_down=True)) == [10]


def test_a_bench_is_told_when_its_pressure_unit_is_not_kept():
    table = read("Pressão (kgf/cm²);Vazão (L/h)\n1;2\n2;3", pressure_fills_down=True)
    assert table.pressure.tolist() == pytest.approx([98.0665, 196.133])
    assert codes(table.warnings) == ["pressure_in_kpa"]


def test_blocks_whose_names_look_like_missing_values_stay_apart():
    table = read(b"block,flow_l_h\nNA,1\nNA,1.1\nNB,2\nNB,2.1\nND,3\nND,NA\n")
    assert [each.block for each in table.evaluations] == ["NA", "NB", "ND"]


def test_a_pressure_that_would_break_a_blocks_analysis_is_refused():
    with pytest.raises(SheetError, match="row 2"):
        read(b"flow_l_h,pressure_kpa\n2,1e-300\n")


@pytest.mark.parametrize(("plugged", "kept"), [(100_000, True), (1_000_000_000, False)])
def test_a_walk_by_count_too_large_to_analyse_is_left_out_with_a_warning(plugged, kept):
    table = read(f"flow_l_h,plugged_count,inspected_count\n2,{plugged},1000000000\n".encode())
    assert (table.plugged_count[0] == plugged, not table.warnings) == (kept, kept)


def test_every_plain_header_in_the_manual_is_read_as_its_role():
    manual = (Path(__file__).parents[4] / "docs/sheets.md").read_text(encoding="utf-8")
    rows = re.findall(
        r"^\| (`.+?`) \| (`.+?`) \|", manual.split("## Columns")[1].split("##")[0], re.M
    )
    roles, headers = (re.findall(r"\w+", " ".join(column)) for column in zip(*rows, strict=True))
    assert len(headers) > 20
    assert [parse_label(header).role for header in headers] == roles
