import codecs

import pytest

from evaluation.sheets.formats import text_files
from tests.support.sheets import (
    CLEAN,
    DATE,
    HEADER,
    ROWS,
    as_csv,
    as_ods,
    as_xls,
    as_xlsx,
    by_place,
    codes,
    flows,
    read,
    refused,
)

SPANISH = ["Válvula", "Fecha", "Línea", "Gotero", "Volumen (cc)", "Tiempo (s)"]


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
@pytest.mark.parametrize(
    ("delimiter", "decimal"), [(",", "."), (",", ","), (";", ","), ("\t", ","), ("|", ".")]
)
def test_text_in_any_encoding_and_dialect_gives_the_clean_result(encoding, delimiter, decimal):
    assert by_place(read(as_csv([SPANISH, *ROWS], delimiter, decimal, encoding))) == CLEAN


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_workbook_gives_the_clean_result_and_true_row_numbers(save):
    rows = [[], [], *(["", "", *row] for row in [HEADER, *ROWS])]
    table = read(save({"Hoja1": rows}))
    assert by_place(table) == CLEAN
    assert table.place(0) == "sheet 'Hoja1', row 4"


@pytest.mark.parametrize("ending", [b"\n", b"\r", b"\r\r\n"])
def test_any_line_ending(ending):
    assert by_place(read(as_csv([HEADER, *ROWS]).replace(b"\r\n", ending))) == CLEAN


def test_excels_separator_line():
    assert by_place(read(b"sep=;\r\n" + as_csv([HEADER, *ROWS], ";", ","))) == CLEAN


def test_columns_lined_up_with_spaces():
    assert flows("Sector   Caudal (L/h)\n40 A     2,5\n40 A     2,25\n") == [2.5, 2.25]


def test_rows_added_in_another_encoding_stay_in_their_block():
    data = "block,flow_l_h\nCañada,2\n".encode("cp1252") + codecs.BOM_UTF8 + "Cañada,3\n".encode()
    assert [each.block for each in read(data).evaluations] == ["Cañada"]


def test_an_unexpected_code_page_is_mentioned_and_can_be_named():
    data = "block,flow_l_h\nŁąka,2\n".encode("cp1250")
    assert codes(read(data).warnings) == ["encoding_assumed"]
    assert read(data, encoding="cp1250").evaluations[0].block == "Łąka"


@pytest.mark.parametrize("closing", ["", '"'])
def test_a_stray_quote_never_swallows_rows(closing):
    error = refused(f'flow_l_h,notes\n2,ok\n3,"half inch\n4,ok\n5,tube{closing}\n')
    assert codes(error.problems) == ["broken_quotes"]
    assert error.problems[0].place.row == 3


def test_a_note_may_span_lines():
    assert flows('flow_l_h,notes\n2,"leaks,\nbadly"\n3,\n') == [2, 3]


def test_an_unquoted_decimal_comma_is_refused():
    error = refused("block,flow_l_h\nA,2\nA,2,5\n")
    assert "row 3, column C" in str(error)


def test_a_hidden_sheet_is_named_and_can_be_asked_for():
    data = as_xlsx({"V1": [["flow_l_h"], [2], [3]], "V2": [["flow_l_h"], [4], [5]]}, hidden=["V2"])
    assert codes(read(data).warnings) == ["hidden_sheet"]
    assert flows(data, sheets=("v2",)) == [4, 5]
    assert "V1, V2" in str(refused(data, sheets=("V3",)))


@pytest.mark.parametrize("tail", [[], [["Mean", "", "", "", 30.5, ""]], [["Measured by Ana"]]])
def test_a_large_file_reads_as_a_small_one_does(monkeypatch, tail):
    rows = [[f"B{n // 16}", *ROWS[n % 16][1:4], 30 + n / 997, 36] for n in range(3000)]
    rows[2500][4] = "NA"
    data = as_csv([["Aforo"], [], HEADER, *rows[:2000], [], *rows[2000:], *tail], ";", ",")
    small = read(data)
    monkeypatch.setattr(text_files, "LARGE_BYTES", 0)
    large = read(data)
    assert large.evaluations == small.evaluations
    assert large.row.tolist() == small.row.tolist() == [*range(4, 2004), *range(2005, 3005)]
    expected = [None if n == 2500 else pytest.approx(3 + n / 9970) for n in range(3000)]
    assert flows(data) == expected


def test_another_script_that_looks_like_accents_is_mentioned():
    assert codes(read(b"block,flow_l_h\n\xc1\xe1\xe9\xb0,2\n").warnings) == ["encoding_assumed"]


def test_accents_garbled_by_a_second_saving_are_still_read_in_headers_and_positions():
    sheet = "Marca temporal;Línea;Posição;Vazão (L/h)\n14/03/2025 9:10:00;1ª;Último;2,5"
    table = read(sheet.encode().decode("cp1252"))
    assert by_place(table) == {(None, DATE, None): {("1", "last"): 2.5}}
    assert table.warnings == ()
