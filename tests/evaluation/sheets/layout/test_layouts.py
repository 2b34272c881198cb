import datetime as dt

import pytest

from tests.support.sheets import (
    CLEAN,
    DATE,
    HEADER,
    POSITIONS,
    ROWS,
    VOLUMES,
    as_csv,
    as_xlsx,
    by_place,
    codes,
    flows,
    read,
    refused,
)

GRID = VOLUMES["40 A"]
PLACES = CLEAN["40 A", DATE, None]
NUMBERED = {
    (str(r + 1), str(c + 1)): pytest.approx(GRID[r][c] / 10) for r in range(4) for c in range(4)
}


def grid(corner, across=POSITIONS, down=POSITIONS, values=GRID):
    return [[corner, *across], *([label, *row] for label, row in zip(down, values, strict=True))]


def only(table):
    (places,) = by_place(table).values()
    return places


def test_titles_notes_and_empty_rows_and_columns_are_passed_over():
    rows = [["Caudal de goteros, temporada 2025"], ["Caudal nominal (L/h)", 4], [], HEADER]
    rows += [*ROWS[:5], [], *ROWS[5:], [], ["Medido con probeta de 100 mL"]]
    table = read(as_csv([["", *row[:2], "", *row[2:]] for row in rows]))
    assert by_place(table) == CLEAN
    assert table.warnings == ()


@pytest.mark.parametrize(
    "summary",
    [
        ["Mean", "", "", "", 35.2, 36],
        ["TOTAL", "", "", "", 563.5, 576],
        ["40 A", DATE, "Média", "", 35.2, ""],
        ["", "", "last", "Promedio", 35.2, 36],
        ["Total 40 A", "", "", 16, 563.5, ""],
        ["", "", "", "CU (%)", 71.2, ""],
        ["", "Desvio padrão", "", "", 9.4, ""],
    ],
)
def test_means_and_totals_are_left_out_and_named(summary):
    table = read(as_csv([HEADER, *ROWS[:16], summary, *ROWS[16:], summary]))
    assert by_place(table) == CLEAN
    assert [each.text() for each in table.warnings] == [
        "Rows left out as means, totals or notes: 18, 35."
    ]


def test_a_block_may_be_named_like_a_summary():
    table = read("block,flow_l_h\nMedia Luna,2\nCV 3,3\nCV 3,4\nMean,3\n")
    assert [each.block for each in table.evaluations] == ["Media Luna", "CV 3"]


def test_a_mean_with_no_label_is_not_taken_for_a_reading():
    error = refused(as_csv([HEADER, *ROWS, ["", "", "", "", 28.1, 36]]))
    assert codes(error.problems) == ["no_block", "no_position"]


def test_labels_written_once_fill_down():
    rows = [
        [
            b if n % 16 == 0 else "",
            d if n == 0 else "",
            lat if n % 4 == 0 else "",
            e,
            v,
            s if n == 0 else "",
        ]
        for n, (b, d, lat, e, v, s) in enumerate(ROWS)
    ]
    assert by_place(read(as_csv([HEADER, *rows]))) == CLEAN


def test_merged_cells_hold_for_their_rows():
    rows = [[*HEADER, "Pressão (bar)"], *([*row, 1 + n // 16] for n, row in enumerate(ROWS))]
    table = read(as_xlsx({"Plan1": rows}, merges=["A2:A17", "A18:A33", "G2:G17", "G18:G33"]))
    assert by_place(table) == CLEAN
    assert table.pressure_kpa.tolist() == [100] * 16 + [200] * 16


def test_a_pressure_is_not_filled_down_except_on_the_bench():
    sheet = "pressure_kpa,flow_l_h\n50,1\n,1.1\n100,2\n,2.1\n"
    assert read(sheet).pressure_kpa.tolist() == pytest.approx(
        [50, float("nan"), 100, float("nan")], nan_ok=True
    )
    assert read(sheet, pressure_fills_down=True).pressure_kpa.tolist() == [50, 50, 100, 100]


def test_a_forgotten_block_is_filled_only_between_equals():
    assert len(read("block,flow_l_h\nA,1\nA,2\n,3\nA,4\n").evaluations) == 1
    assert codes(refused("block,flow_l_h\nA,1\nA,2\n,3\nB,4\nB,5\n").problems) == ["no_block"]


def test_a_block_without_hours_does_not_take_anothers():
    table = read("block,hours,flow_l_h\nA,100,1\nA,100,2\nB,,3\nB,,4\nB,,5\n")
    assert [each.hours for each in table.evaluations] == [100, None]


def test_a_repeated_header_is_no_reading():
    assert by_place(read(as_csv([HEADER, *ROWS[:20], HEADER, *ROWS[20:]]))) == CLEAN


def test_scattered_rows_are_grouped_by_block_date_and_hours():
    table = read("block,hours,flow_l_h\nB,0,1\nA,0,2\nB,100,3\nB,0.0,4\n")
    assert [(e.block, e.hours, table.flow_l_h[e.rows].tolist()) for e in table.evaluations] == [
        ("B", 0, [1, 4]),
        ("A", 0, [2]),
        ("B", 100, [3]),
    ]


def test_a_row_that_names_a_block_starts_it():
    rows = [
        HEADER[2:],
        ["Sector 1"],
        *(r[2:] for r in ROWS[:16]),
        ["Sector 2"],
        *(r[2:] for r in ROWS[16:]),
    ]
    found = by_place(read(as_csv(rows)))
    assert [block for block, _, _ in found] == ["Sector 1", "Sector 2"]
    assert list(found.values()) == list(CLEAN.values())


def test_a_block_on_a_row_of_its_own_fills_down():
    rows = [
        HEADER,
        ["40 A"],
        *(["", *r[1:]] for r in ROWS[:16]),
        ["007"],
        *(["", *r[1:]] for r in ROWS[16:]),
    ]
    assert by_place(read(as_csv(rows))) == CLEAN


def test_units_in_a_row_under_the_header():
    rows = [
        ["Setor", "Data", "Linha", "Gotejador", "Volume", "Tempo"],
        ["", "", "", "", "(mL)", "s"],
    ]
    assert by_place(read(as_csv([*rows, *ROWS], ";", ","))) == CLEAN


def test_valves_numbered_within_sectors_stay_apart():
    table = read("Sector,Válvula,flow_l_h\nN,1,2\nN,1,2.1\nN,2,3\nS,1,4\n")
    assert [each.block for each in table.evaluations] == ["N / 1", "N / 2", "S / 1"]


@pytest.mark.parametrize(
    "rows",
    [
        grid("Lateral"),
        grid(
            "Linha \\ Gotejador",
            ["Primeiro", "1/3", "2/3", "Último"],
            ["1ª", "1/3", "2/3", "Última"],
        ),
        grid("Gotero", values=list(zip(*GRID, strict=True))),
        grid(
            "",
            ["Primera línea", "Línea 1/3", "Línea 2/3", "Última línea"],
            values=list(zip(*GRID, strict=True)),
        ),
        grid("", down=["Lateral inicial", "Lateral 1/3", "Lateral 2/3", "Lateral final"]),
        [["", "Laterales"], *grid("", values=list(zip(*GRID, strict=True)))],
        grid("Lateral", ["first", "01-mar", "02-mar", "last"], ["first", "3-Jan", "3-Feb", "last"]),
        [
            ["Lateral", *POSITIONS, "Media"],
            *([*row, 30] for row in grid("")[1:]),
            ["Media", 1, 2, 3, 4, 5],
        ],
    ],
)
def test_a_grid_either_way_round(rows):
    table = read(as_csv([["Volumen (mL) en 36 s"], [], *rows]))
    assert only(table) == PLACES
    assert "across_assumed" not in codes(table.warnings)


@pytest.mark.parametrize(
    "rows",
    [
        grid("Lateral", [1, 2, 3, 4], [1, 2, 3, 4]),
        grid("", ["G1", "G2", "G3", "G4"], ["L1", "L2", "L3", "L4"]),
        grid(
            "Emissor", [f"Linha {n}" for n in "1234"], [1, 2, 3, 4], list(zip(*GRID, strict=True))
        ),
        [["", "Gotejadores"], *grid("Linha", [1, 2, 3, 4], [1, 2, 3, 4])],
    ],
)
def test_a_numbered_grid(rows):
    assert only(read(as_csv(rows), units=("mL",), duration_s=36)) == NUMBERED


def test_a_grid_that_names_no_axis_says_what_was_assumed():
    data = as_csv(grid("Volume (mL)"))
    table = read(data, duration_s=36)
    assert only(table) == PLACES
    assert "--across" in table.warnings[0].text()
    assert only(read(data, duration_s=36, across="laterals"))["last", "first"] == pytest.approx(3.6)


def test_positions_that_excel_turned_into_dates():
    thirds = ["first", dt.date(2025, 3, 1), dt.date(2025, 2, 3), "last"]
    assert (
        only(read(as_xlsx({"V": grid("Lateral", thirds, thirds)}), units=("mL",), duration_s=36))
        == PLACES
    )


def test_one_sheet_per_valve_is_named_after_it():
    sheets = {"Leia-me": [["Avaliação de 2025"], ["Área", 12]]}
    for block, values in VOLUMES.items():
        top = [["Data:", DATE, "", "Tempo de coleta (s)", 36], ["Volume (mL)"], []]
        sheets[block] = [*top, *grid("Linha", values=values)]
    sheets["Resumo"] = [["Setor", "Vazão (L/h)"], ["40 A", 3.5], ["007", 2.1]]
    table = read(as_xlsx(sheets))
    assert by_place(table) == CLEAN
    assert [each.place.sheet for each in table.warnings] == ["Leia-me", "Resumo"]


def test_sheets_named_after_dates_or_hours():
    rows = [["block", "flow_l_h"], ["A", 2], ["A", 3]]
    table = read(as_xlsx({"14-03-2025": rows, "200 h": rows}))
    assert [each[:3] for each in table.evaluations] == [("A", DATE, None), ("A", None, 200)]


def test_grids_one_under_another():
    rows = [["Fecha: 14/03/2025"], ["Tiempo: 36 s"], ["Unidad: mL"]]
    for block, values in VOLUMES.items():
        rows += [[], ["Sector:", block], *grid("Lateral", values=values), ["CU (%)", 80]]
    assert by_place(read(as_csv(rows))) == CLEAN


def test_grids_side_by_side():
    left, right = (
        [[f"Sector: {name}", "", "", "", ""], *grid("Lateral", values=v)]
        for name, v in VOLUMES.items()
    )
    rows = [[*one, "", *other] for one, other in zip(left, right, strict=True)]
    assert by_place(read(as_csv(rows), units=("mL",), duration_s=36, date=DATE)) == CLEAN


def test_grids_of_flows_and_pressures_join_the_grid_of_volumes():
    rows = [["Volumen (mL) en 36 s"], *grid("Lateral"), []]
    rows += [["Caudal (L/h)"], *grid("Lateral", values=[[v / 10 for v in row] for row in GRID]), []]
    rows += [["Presión (bar)"], *grid("Lateral", values=[[1.5] * 4] * 4)]
    table = read(as_csv(rows))
    assert only(table) == PLACES
    assert set(table.pressure_kpa.tolist()) == {150}


def test_a_grid_with_blocks_down_the_side():
    rows = [["Sector", "Fecha", "Línea", *POSITIONS, "Tiempo (s)"]]
    rows += [
        [b, DATE, p, *row, 36]
        for b, v in VOLUMES.items()
        for p, row in zip(POSITIONS, v, strict=True)
    ]
    assert by_place(read(as_csv(rows), units=("mL",))) == CLEAN


@pytest.mark.parametrize(
    "header",
    [
        "Linha;Gotejador;Vol 1 (mL);Vol 2 (mL);Vol 3 (mL);Volume médio (mL);Tempo (s)",
        "Linha;Gotejador;Volume (mL);;;;Tempo (s)\n;;R1;R2;R3;Média;",
        "Linha;Gotejador;Volume (mL);;;;Tempo (s)\n;;1;2;3;Média;",
    ],
)
def test_repeats_side_by_side(header):
    table = read(f"{header}\n1;1;20;21;22;21;36\n1;2;30;31;32;31;36\n")
    assert table.repeat.tolist() == [1, 2, 3, 1, 2, 3]
    assert table.flow_l_h.tolist() == pytest.approx([2, 2.1, 2.2, 3, 3.1, 3.2])


def test_numbered_columns_that_may_be_repeats_or_emitters_are_asked_about():
    sheet = "Gotero,Q1 (L/h),Q2 (L/h)\n1,2,2.1\n2,3,3.1\n"
    assert codes(refused(sheet).problems) == ["across_unclear"]
    assert read(sheet, across="repeats").repeat.tolist() == [1, 2, 1, 2]


@pytest.mark.parametrize(
    "sheet",
    [
        "Vazão (L/h)\nEmissor;5 mca;10 mca\n1;1,4;2\n2;1,5;2,1\n",
        "Vazão (L/h)\nPressão (mca);G1;G2\n5;1,4;1,5\n10;2;2,1\n",
    ],
)
def test_a_bench_grid_either_way_round(sheet):
    table = read(sheet)
    found = zip(
        table.emitter.tolist(), table.pressure.tolist(), table.flow_l_h.tolist(), strict=True
    )
    assert sorted(found) == [("1", 5, 1.4), ("1", 10, 2), ("2", 5, 1.5), ("2", 10, 2.1)]
    assert table.pressure_unit == "m"


def test_a_column_for_each_visit():
    table = read("Flow (L/h)\nEmitter,0 h,200 h\n1,2,1.5\n2,2.1,1.4\n")
    assert by_place(table) == {
        (None, None, 0): {(None, "1"): 2, (None, "2"): 2.1},
        (None, None, 200): {(None, "1"): 1.5, (None, "2"): 1.4},
    }


@pytest.mark.parametrize(
    "sheet",
    [
        "2,5\n2,25\nNA\n3\n",
        "2.5\n2.25\n-\n\n3\nMean: 2.6\n",
        "Norte\n2.5\n2.25\nna\n3",
        "2.5\t2.25\t-\t3",
    ],
)
def test_a_bare_column_needs_only_its_unit(sheet):
    assert flows(sheet, units=("L/h",)) == [2.5, 2.25, None, 3]
    assert "--unit" in str(refused(sheet))


def test_bare_numbers_with_a_duration_are_millilitres_and_say_so():
    table = read("25\n31\n", duration_s=36)
    assert table.flow_l_h.tolist() == pytest.approx([2.5, 3.1])
    assert codes(table.warnings) == ["unit_assumed"]


def test_a_title_is_not_taken_for_the_header_of_a_headless_grid():
    sheet = "Flow (L/h)\n1,2.1,2.2\n2,2.3,2.4\n"
    assert "no_header_above" in codes(refused(sheet).problems)


def test_unknown_headers_can_be_mapped_by_name_or_letter():
    data = as_csv([["Wo", "Wann", "Reihe", "Tropfer", "Menge", "Dauer"], *ROWS])
    assert [each.key for each in refused(data).columns] == [
        "Wo",
        "Wann",
        "Reihe",
        "Tropfer",
        "Menge",
        "Dauer",
    ]
    columns = {
        "wo": "block",
        "B": "date",
        "Reihe": "lateral",
        "D": "emitter",
        "Menge": "volume:mL",
        "F": "duration_s",
    }
    assert by_place(read(data, columns=columns)) == CLEAN
    assert codes(refused(data, columns=columns | {"Typo": "flow"}).problems) == ["no_such_column"]


@pytest.mark.parametrize(
    "note", [["Caudal (L/h)", 4], ["Caudal medio (L/h): 3,5"], ["Goteros de 4 L/h"]]
)
def test_a_figure_above_a_grid_does_not_give_it_a_unit(note):
    assert codes(refused(as_csv([note, [], *grid("Lateral")], ";")).problems) == ["no_unit"]


def test_numbered_visits_stay_apart():
    table = read("Avaliação;Vazão (L/h)\n1;2\n1;2,1\n2;1,9\n2;1,8\n")
    assert [each.stop for each in table.evaluations] == [2, 4]


def test_sheets_are_never_pooled_in_silence():
    def workbook(header):
        return as_xlsx({name: [[header, "flow_l_h"], ["N", 2], ["N", 3]] for name in ("V1", "V2")})

    assert [each.block for each in read(workbook("Fazenda")).evaluations] == ["V1", "V2"]
    assert codes(read(workbook("Setor")).warnings) == ["sheets_pooled"]


def test_a_column_for_each_valve():
    table = read("Válvula 1 (L/h);Válvula 2 (L/h)\n2;3\n2,1;3,1\n")
    assert [(each.block, table.flow_l_h[each.rows].tolist()) for each in table.evaluations] == [
        ("Válvula 1", [2, 2.1]),
        ("Válvula 2", [3, 3.1]),
    ]
