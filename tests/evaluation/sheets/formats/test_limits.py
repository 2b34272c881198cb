import io
import os
import random
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evaluation.field import reading_flow_l_h
from evaluation.sheets import SheetError, limits
from tests.support.sheets import HEADER, ROWS, as_csv, as_ods, as_xls, as_xlsx, codes, read, refused

MEMORY_CAP_BYTES = 700_000_000
CAPPED_EVALUATE = f"""
import resource
resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_CAP_BYTES}, {MEMORY_CAP_BYTES}))
from api.cli.main import main
main()
"""


def rewritten(data, member, change):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return file.getvalue()


def too_large(path):
    path.touch()
    os.truncate(path, 4 * limits.MAX_FILE_BYTES)


def too_long(path):
    path.write_bytes(b"flow_l_h\n" + b"2\n" * limits.MAX_ROWS)


def too_wide(path):
    path.write_bytes(b"flow_l_h\n2" + b",2" * 30_000_000)


def bomb(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as member,
    ):
        for _ in range(limits.MAX_UNPACKED_BYTES // 10**7 + 1):
            member.write(bytes(10**7))


def far_corner(path, cell=b"XFD1048576"):
    row = b'<row r="1048576"><c r="%s"><v>1</v></c></row></sheetData>' % cell
    data = as_xlsx({"V": [HEADER, *ROWS]})
    path.write_bytes(
        rewritten(data, "xl/worksheets/sheet1.xml", lambda x: x.replace(b"</sheetData>", row))
    )


def beyond_memory(path):
    far_corner(path, b"CA1048576")


def repeated_cells(path):
    row = (
        b'<table:table-row table:number-rows-repeated="900000"><table:table-cell '
        b'table:number-columns-repeated="900" office:value-type="float" office:value="1"/>'
        b"</table:table-row></table:table>"
    )
    data = as_ods({"V": [HEADER, *ROWS]})
    path.write_bytes(rewritten(data, "content.xml", lambda x: x.replace(b"</table:table>", row)))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (too_large, "limit of 250 MB"),
        (too_long, "more rows than the limit"),
        (too_wide, "more columns than the limit"),
        (bomb, "unpacks to more than"),
        (far_corner, "spans more cells"),
        (beyond_memory, "spans more cells"),
        (repeated_cells, "spans more cells"),
    ],
)
@pytest.mark.linux
def test_past_a_limit_comes_a_clear_refusal_under_a_memory_cap(tmp_path, make, cause):
    make(path := tmp_path / "sheet")
    run = subprocess.run(
        [sys.executable, "-c", CAPPED_EVALUATE, "evaluate", path], capture_output=True, text=True
    )
    assert run.returncode == 2
    assert cause in run.stderr
    assert len(run.stderr.splitlines()) == 1


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "empty"),
        (b" \n,,\n", "empty"),
        (as_csv([HEADER]), "no_readings"),
        (b"%PDF-1.7\n1 0 obj", "not_a_sheet"),
        (b"<html><p>2</p>", "not_a_sheet"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not_a_sheet"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b'{"readings": [', "damaged"),
    ],
)
def test_what_is_no_sheet_is_refused_by_name(data, code):
    assert codes(refused(data).problems) == [code]


def reads_soundly_or_refuses(data, **options):
    try:
        table = read(data, **options)
    except SheetError as error:
        assert error.problems
        assert all(each.note.text(language) for each in error.problems for language in ("pt", "es"))
        return
    assert all(each.text() for each in table.warnings)
    for evaluation in table.evaluations:
        readings = table.readings(evaluation)
        again = [
            reading_flow_l_h(each, table.first(table.water_temperature_c, evaluation))
            for each in readings
        ]
        assert np.allclose(
            np.array(again, float), table.flow_l_h[evaluation.rows], rtol=0.02, equal_nan=True
        )


def damage(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 2, 8])):
        start = chance.randrange(len(data) + 1)
        stop = start + chance.choice([0, 1, 1, 4, 60, len(data) // 3])
        pieces = [
            b"",
            chance.randbytes(stop - start),
            b'"',
            b",",
            b"\n",
            b"9" * 9,
            data[start // 2 : start],
        ]
        data[start:stop] = chance.choice(pieces)
    return bytes(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_damaged_text_is_read_soundly_or_refused(encoding):
    chance, data = random.Random(1), as_csv([HEADER, *ROWS], encoding=encoding)
    for _ in range(150):
        reads_soundly_or_refuses(damage(data, chance))


@pytest.mark.parametrize(
    ("save", "member"),
    [
        (as_xls, None),
        (as_xlsx, None),
        (as_xlsx, "xl/worksheets/sheet1.xml"),
        (as_ods, "content.xml"),
    ],
)
def test_damaged_workbooks_are_read_soundly_or_refused(save, member):
    chance, data = random.Random(2), save({"V": [HEADER, *ROWS]})
    for _ in range(12):
        broken = (
            rewritten(data, member, lambda x: damage(x, chance)) if member else damage(data, chance)
        )
        reads_soundly_or_refuses(broken)


WORDS = [
    *HEADER,
    "",
    "",
    "",
    "flow_l_h",
    "hours",
    "repeat",
    "mass_g",
    "tare_g",
    "Presión",
    "Volumen (mL)",
    "Sector 1",
    "Sector:",
    "Tiempo: 36 s",
    "Lateral",
    "Gotero 2",
    "R1",
    "Vol 1",
    "Vol 2",
    "Mean",
    "first",
    "1/3",
    "last",
    "1",
    "2",
    "3",
    "0",
    "25",
    "2,5",
    "1.250",
    "-1",
    "1e400",
    "NA",
    "36 s",
    "1:30",
    "mL",
    "14/03/2025",
    "01/02/2025",
    "200 h",
    "50 kPa",
    "evaluation_id",
    "x",
]
OPTIONS = [{}, {"units": ("mL", "s"), "duration_s": 36}, {"units": ("L/h",), "across": "laterals"}]


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=6), max_size=7), st.sampled_from(OPTIONS))
def test_any_jumble_of_headers_and_cells_is_read_soundly_or_refused(rows, options):
    reads_soundly_or_refuses(as_csv(rows, ";"), **options)
