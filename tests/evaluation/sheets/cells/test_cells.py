import datetime as dt

import pytest

from evaluation.field import reading_flow_l_h
from evaluation.sheets.cells.labels import parse_label
from tests.support.sheets import DATE, as_csv, as_xlsx, codes, flows, read, refused

HEADERS = {
    ("block", None): [
        "BLOCK",
        "Zone",
        "Sector de riego",
        "Setor",
        "Válvula nº",
        "valvula",
        "Talhão",
    ],
    ("date", None): ["Fecha de evaluación", "Data da coleta", "Measurement date"],
    ("hours", "h"): ["hours", "Horas de funcionamento", "Tiempo de operación (h)", "Tempo (h)"],
    ("lateral", None): ["Linha lateral", "LÍNEA", "Posición del lateral", "Hilera", "Lateral no."],
    ("emitter", None): [
        "Gotejador",
        "Nº gotero",
        "Emisor",
        "Posição na linha",
        "Emitter position on lateral",
        "Posición",
    ],
    ("repeat", None): ["Repetição", "Rep."],
    ("volume", "ml"): [
        "volume_ml",
        "Volumen (cc)",
        "Vol. coletado [cm³]",
        "mL",
        "VolumeML",
        "Caudal (ml)",
        "Volumen del gotero, c.c.",
    ],
    ("volume", "l"): ["Volume (L)", "Litros"],
    ("mass", "g"): ["Peso (g)", "mass_g"],
    ("duration", "s"): ["duration_s", "Tiempo (seg)", "Tempo de coleta em segundos"],
    ("duration", "min"): ["Time (min)", "Duración en minutos"],
    ("flow", "l/h"): [
        "flow_l_h",
        "Vazão (L h-1)",
        "Vazão (L.h⁻¹)",
        "Caudal lts/hr",
        "q (L/h)",
        "Emitter flow rate, LPH",
        "Gasto (litros por hora)",
    ],
    ("flow", "ml/min"): ["Caudal (mL/min)", "vazao_ml_min"],
    ("flow", "gal/h"): ["Flow (gph)"],
    ("flow", None): ["Flow", "Caudal (L/día)", "Vazão (L/m)"],
    ("pressure", "m"): ["Pressão (m.c.a.)", "pressure_m", "Presión (mca)", "H (m)"],
    ("pressure", "psi"): ["Pressure, PSI"],
    ("inlet_pressure", "bar"): ["Presión de entrada (bar)"],
    ("temperature", "c"): ["water_temperature_c", "Temperatura da água (°C)"],
    ("run_time", "h"): ["run_time_h", "Tiempo de riego (h)"],
    ("ignore", None): [
        "Caudal nominal (L/h)",
        "CUC (%)",
        "Tipo de gotero",
        "Espaçamento (m)",
        "Fecha de siembra",
        "N° de goteros",
    ],
}


@pytest.mark.parametrize(("meaning", "headers"), HEADERS.items())
def test_headers_in_three_languages(meaning, headers):
    found = {text: (parse_label(text).role, parse_label(text).unit) for text in headers}
    assert found == dict.fromkeys(headers, meaning)


@pytest.mark.parametrize(
    ("position", "cells"),
    {
        "first": [
            "First",
            "PRIMEIRO",
            "início",
            "Inicial",
            "Primer gotero",
            "1ª",
            "Inicio de línea",
        ],
        "1/3": [
            "1/3",
            "⅓",
            "1 / 3",
            "01-mar",
            "3-Jan",
            "01/03/2025",
            "2025-01-03 00:00:00",
            "0.3333",
            "33%",
            "Primer tercio",
            "a 1/3 do início",
            "'1/3",
            "45717",
        ],
        "2/3": ["2/3 línea", "dois terços", "02-mar", "0,67"],
        "1/2": ["meio", "Centro"],
        "last": ["Último", "ultima", "Final", "fim", "End"],
        "12": ["12", "012", "12.0", "G12", "Gotero 12", "E-12"],
    }.items(),
)
def test_position_words(position, cells):
    for cell in cells:
        table = read(as_csv([["emitter", "flow_l_h"], [cell, 2], ["1/4", 2], ["last", 2]]))
        assert table.emitter.tolist()[0] == position, cell


def test_media_is_a_position_between_the_ends_and_a_mean_after_them():
    table = read("Linha;Vazão (L/h)\nInicial;3\nMédia;2\nFinal;1\nMédia;2\n")
    assert table.lateral.tolist() == ["first", "1/2", "last"]


def test_a_farms_own_names_for_places_are_numbered():
    table = read("Gotero,flow_l_h\nNorte,2\nSur,3\nnorte,4\n")
    assert table.emitter.tolist() == ["1", "2", "1"]
    assert codes(table.warnings) == ["positions_numbered"]


@pytest.mark.parametrize(
    "cell",
    [
        "2025-03-14",
        "14/03/2025",
        "3/14/25",
        "14.03.2025",
        "14-mar-25",
        "2025/3/14",
        "20250314",
        "45730",
        "March 14th, 2025",
        "14 de março de 2025",
        "viernes, 14 de marzo de 2025",
        "2025-03-14T08:30:00-03:00",
        "3/14/2025 2:30 PM",
    ],
)
def test_dates_in_the_usual_spellings(cell):
    assert read(as_csv([["date", "flow_l_h"], [cell, 2]])).evaluations[0].date == DATE


def test_day_or_month_first_is_asked_unless_one_date_settles_it():
    sheet = "date,flow_l_h\n01/02/2025,2\n"
    assert "--dates day-first" in str(refused(sheet))
    assert read(sheet, dates="month-first").evaluations[0].date == dt.date(2025, 1, 2)
    assert read(sheet + "14/02/2025,3\n").evaluations[0].date == dt.date(2025, 2, 1)
    assert codes(refused(sheet + "14/02/2025,3\n02/15/2025,3\n").problems) == ["dates_unclear"]


def test_a_spanish_sheet_is_read_day_first_and_says_so():
    table = read("Fecha;Caudal (L/h)\n01/02/2025;2\n")
    assert table.evaluations[0].date == dt.date(2025, 2, 1)
    assert codes(table.warnings) == ["day_first_assumed"]


def test_block_names_stay_text():
    table = read("block,flow_l_h\n007,1\n7,1\n40 A,1\n1E3,1\n1.10,1\n=1+1,1\n")
    assert [e.block for e in table.evaluations] == ["007", "7", "40 A", "1E3", "1.10", "=1+1"]


def test_missing_is_never_zero_and_zero_is_never_missing():
    sheet = "emitter,volume_ml,duration_s\n1,NA,36\n2,-,36\n3,,36\n4,0,36\n5,10,36\n6,,\n"
    assert flows(sheet) == [None, None, None, 0, 1, None]


def test_a_formulas_zero_beside_a_blank_volume_is_not_a_plugged_emitter():
    table = read("emitter,volume_ml,duration_s,flow_l_h\n1,10,36,1\n2,,36,0\n")
    assert table.readings(table.evaluations[0])[1].flow_l_h is None
    assert codes(table.warnings) == ["zero_without_catch"]


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("Volume;Tempo\n100 mL;3 min\n0,1 L;90 s\n50 cc;1:30\n50 ml;1 min 30 s", [2, 4, 2, 2]),
        ("Volume (L),Time (min)\n0.1,3", [2]),
        ("Caudal (mL/min)\n50", [3]),
        ("Flow (gph)\n1", [3.785411784]),
        ("Flow\n2 L/h\n1 gph", [2, 3.785411784]),
        ("Volume em 3 min (mL)\n100", [2]),
        ("Volumen: 100 mL\nGotero;Tiempo (s)\n1;90\n2;180", [4, 2]),
        ("Peso (g);Tara (g);Tempo (s)\n111,821;12;90,0", [4.0000]),
        ("Volumen;Tiempo;Caudal (L/h)\n100;3;2\n125;3;2,5", [2, 2.5]),
    ],
)
def test_units_in_the_header_the_cell_or_the_title(sheet, expected):
    table = read(sheet, decimal="comma" if "Peso" in sheet else None)
    assert table.flow_l_h.tolist() == pytest.approx(expected, rel=1e-5)
    stored = [reading_flow_l_h(each) for each in table.readings(table.evaluations[0])]
    assert stored == table.flow_l_h.tolist()


def test_a_time_that_excel_took_for_hours_is_asked_about():
    data = as_xlsx({"Sheet1": [["volume_ml", "Time"], [50, dt.time(1, 30)]]})
    assert codes(refused(data).problems) == ["time_unclear"]
    assert flows(data, units=("mm:ss",)) == [2]
    assert flows(as_xlsx({"Sheet1": [["volume_ml", "Time"], [50, dt.time(0, 1, 30)]]})) == [2]


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("volume_ml;duration_s\n1,250;3600\n12,5;3600", 0.00125),
        ("volume_ml;duration_s\n1,250;3600\n980.5;3600", 1.25),
        ("volume_ml;duration_s\n1.250;3600,0", 1.25),
        ("volume_ml;duration_s\n1.250,0;3600", 1.25),
        ("volume_ml;duration_s\n1 250;3600", 1.25),
        ("block;flow_l_h\nA;1,250", 1.25),
        ("block,flow_l_h\nA,1.250", 1.25),
    ],
)
def test_the_sheet_settles_a_doubtful_mark(sheet, expected):
    assert flows(sheet)[0] == pytest.approx(expected)


@pytest.mark.parametrize(
    "sheet", ['volume_ml,duration_s\n"1,250",3600', "volume_ml;duration_s\n1,250;3600"]
)
def test_a_mark_that_nothing_settles_is_asked_about(sheet):
    assert "row 2, column A (volume_ml): The number 1,250 is ambiguous" in str(refused(sheet))
    assert flows(sheet, decimal="point") == [1.25]


@pytest.mark.parametrize(
    ("sheet", "flag", "options"),
    [
        ("Volumen,duration_s\n20,36", "--unit mL", {"units": ("mL",)}),
        ("volume_ml,Tempo\n100,3", "--unit s", {"units": ("min",)}),
        ("flow_l_h,Pressure\n2,1", "--unit bar", {"units": ("bar",)}),
        ("volume_ml\n20", "--duration-s", {"duration_s": 36}),
        ("volume_ml,duration_s,flow_l_h\n20,36,3", "--trust", {"trust": "volume"}),
        ("volume_ml,duration_s,flow_l_h\n30,36,2", "--trust", {"trust": "flow"}),
        ("Caudal (L/h),Gasto (L/h)\n2,3", "--column", {"columns": {"Gasto (L/h)": "ignore"}}),
    ],
)
def test_each_doubt_names_the_option_that_settles_it(sheet, flag, options):
    assert flag in str(refused(sheet))
    assert flows(sheet, **options) == [pytest.approx(2)]


def test_a_rounded_flow_does_not_disagree():
    assert flows("volume_ml,duration_s,flow_l_h\n9,60,0.5") == [pytest.approx(0.54)]


def test_all_errors_come_at_once_with_sheet_row_and_column():
    header = ["date", "emitter", "volume_ml", "duration_s"]
    good = [DATE, "first", 20, 36]
    sheets = {
        "V1": [header, good, good, [DATE, "first", "2O", 36], ["31/02/2025", "lats", -1, 36]],
        "V2": [header, good, [DATE, "last", 20, 0], [DATE, "last", "inf", 36], [DATE, 3, 1e6, 1]],
    }
    error = refused(as_xlsx(sheets))
    found = {
        (p.place.sheet, p.place.row, p.place.column): code
        for p, code in zip(error.problems, codes(error.problems), strict=True)
    }
    assert found == {
        ("V1", 4, "C"): "not_a_number",
        ("V1", 5, "A"): "not_a_date",
        ("V1", 5, "B"): "not_a_position",
        ("V1", 5, "C"): "negative",
        ("V2", 3, "D"): "zero_duration",
        ("V2", 4, "C"): "not_a_number",
        ("V2", 5, "C"): "flow_too_large",
    }


def test_words_in_place_of_a_flow_are_an_error_not_a_new_header():
    error = refused(
        "block,lateral,emitter,flow_l_h\nA,first,first,2\nA,first,last,no flow\nA,last,last,2\n"
    )
    assert codes(error.problems) == ["not_a_number"]


def test_thousands_of_errors_are_counted_not_listed():
    error = refused("emitter,flow_l_h\n1,2\n" + "2,x\n" * 3000)
    assert error.count == 3000
    assert len(str(error).splitlines()) < 60


def test_a_date_years_ahead_is_warned_of():
    table = read("date,flow_l_h\n2025-03-14,2\n2052-03-21,2\n", today=dt.date(2025, 4, 1))
    assert [(codes([w]), w.place.row) for w in table.warnings] == [(["date_ahead"], 3)]


def test_copied_evaluations_are_warned_of():
    values = {
        "A": range(20, 36),
        "B": range(21, 37),
        "C": range(20, 36),
        "D": [20] * 16,
        "E": [20] * 16,
    }
    table = read(as_csv([["block", "flow_l_h"], *([b, v] for b, vs in values.items() for v in vs)]))
    assert [dict(each.note.params) for each in table.warnings] == [{"copy": "C", "original": "A"}]


def test_names_that_differ_only_in_spacing_are_warned_of():
    assert codes(read("block,flow_l_h\n40 A,2\n40a,2\n").warnings) == ["similar_names"]


@pytest.mark.parametrize(
    "sheet",
    [
        "Gotero;ml/36 seg\n1;20",
        "| Sector | Caudal (L/h) |\n|---|---|\n| A | 2 |",
        "Emitter,Data (L/h)\n1,2",
        "Caudal sector (m3/h);Volumen (mL);Tiempo (s)\n35;20;36",
        "block,flow_l_h\nA,2\nCoef. variación,12\nRango,2",
        "emitter,value,unit\n1,2,L/h",
        "Volumen (ml);Minutos;Segundos\n50;1;30",
        "Peso inicial (g);Peso final (g);Tempo (s)\n10;59,91;90",
        "Peso bruto (g);Tara (g);Peso líquido (g);Tempo (s)\n59,91;10;49,91;90",
        "Lateral;Gotero;Caudal (L/h);Presión 1 (bar);Presión 2 (bar)\n1;1;2;1,1;1,2",
        "Volume (mL);Tempo (s);Temp.;Tiempo de riego\n20;36;ameno;4",
    ],
)
def test_other_ways_of_writing_two_litres_an_hour(sheet):
    assert flows(sheet) == [pytest.approx(2, rel=1e-4)]


def test_the_start_and_end_of_a_catch_are_not_taken_for_two_emitters():
    timed = "Lateral;Gotero;Volumen (mL);Tiempo inicial (s);Tiempo final (s)\n1;1;20;10;46"
    assert flows(timed) == [2]
    sheet = "Gotero;Volumen inicial (mL);Volumen final (mL);Tiempo (s)\n1;10;30;36"
    assert "start_and_end" in codes(refused(sheet).problems)


def test_an_emitters_model_is_not_its_position():
    table = read("Gotejador;Posição;Vazão (L/h)\nNetafim;Início;2\nNetafim;Final;2")
    assert (table.lateral.values, table.emitter.values) == ((), ("first", "last"))
