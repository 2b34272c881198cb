import datetime as dt
import io
from zoneinfo import ZoneInfo

import numpy as np
import openpyxl
import pytest

from evaluation.meters import read_meter_log
from evaluation.sheets import SheetOptions
from evaluation.sheets.problems import SheetError

SIX = dt.datetime(2025, 3, 14, 6, tzinfo=dt.UTC).timestamp()
NOON = SIX + 6 * 3600
RUN = {"at_s": [SIX], "duration_s": [9000], "volume_m3": [61.5]}


def read(text, zone=None, **options):
    data = text if isinstance(text, bytes) else text.encode()
    return read_meter_log(data, "log", SheetOptions(**options), zone)


def contents(log):
    return {
        block.name: {
            name: pytest.approx(column.tolist(), rel=1e-12, nan_ok=True)
            for name, column in block.records.columns().items()
            if not np.isnan(column).all()
        }
        for block in log.blocks
    }


@pytest.mark.parametrize(
    "text",
    [
        "block,station,started_at,duration_s,volume_m3,pressure_kpa\nN,S,2025-03-14T06:00,9000,61.5,",
        "Fazenda\n\nSetor;Data;Hora;Tempo (min);Volume (m³)\n"
        "N;14/03/2025;06:00;150;61,5\nTotal;;;150;61,5",
        "Cuartel;Fecha;Hora inicio;Hora término;Litros\nN;14-03-2025;6:00;8:30;61500",
        "Sector;Fecha;Inicio;Horas;Lectura inicial (m3);Lectura final (m3)\n"
        "N;14/3/25;6:00;2:30;100;161,5",
        "Zone,Start time,End time,Water (m3)\nN,3/14/2025 6:00 AM,3/14/2025 8:30 AM,61.5",
        "block,time,duration,volume\n,,h,m3\nN,2025-03-14T03:00:00-03:00,2.5,61.5",
        f"block,timestamp,hours,volume_l\nN,{SIX * 1000:.0f},2.5,61500",
    ],
)
def test_one_run_however_it_is_written(text):
    assert contents(read(text)) == {"N": RUN}


def test_a_workbook_with_a_sheet_for_each_block():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name in "NS":
        sheet = book.create_sheet(name)
        sheet.append(["Date", "Start", "Duration", "Volume (m3)"])
        sheet.append([dt.date(2025, 3, 14), dt.time(6), dt.time(2, 30), 61.5])
    book.save(file)
    assert contents(read(file.getvalue())) == {"N": RUN, "S": RUN}


def test_a_column_a_day():
    two_days = [NOON, NOON + 86400]
    totals = "Meter readings (m3)\nBlock,2025-03-14,2025-03-15\nN,10,34\nS,5,"
    assert contents(read(totals)) == {
        "N": {"at_s": two_days, "total_m3": [10, 34]},
        "S": {"at_s": [NOON], "total_m3": [5]},
    }
    runs = "Sector;;14/03/2025;15/03/2025\nN;Volumen (m3);24;36\n;Horas;2;3"
    assert contents(read(runs)) == {
        "N": {"at_s": two_days, "volume_m3": [24, 36], "duration_s": [7200, 10800]}
    }


def test_a_column_a_day_asks_what_its_figures_are():
    text = "Block,2025-03-14,2025-03-15\nN,10,11"
    with pytest.raises(SheetError, match=r"row 2.*--column days=total:m3"):
        read(text)
    assert contents(read(text, columns={"days": "flow:m3/h"}))["N"]["flow_m3_h"] == [10, 11]


def test_a_column_a_block():
    found = contents(read("Time,North (L/s),South (L/s)\n2025-03-14 06:00,5,10"))
    assert {name: each["flow_m3_h"] for name, each in found.items()} == {
        "North": [18],
        "South": [36],
    }


def test_home_assistants_history_with_a_repeated_header():
    header = "entity_id,state,last_changed\n"
    rows = [
        f"sensor.n,{state},2025-03-14T06:{n}0:00.000Z\n"
        for n, state in enumerate((7, "unavailable", 9))
    ]
    log = read(header + rows[0] + rows[1] + header + rows[2], units=("m3",))
    assert contents(log) == {"sensor.n": {"at_s": [SIX, SIX + 1200], "total_m3": [7, 9]}}


def test_rising_volumes_with_no_duration_are_totals_and_it_says_so():
    text = "date,volume_m3\n" + "".join(f"2025-03-{14 + n},{n * 20}\n" for n in range(8))
    log = read(text)
    assert "total_m3" in contents(log)[None]
    assert [each.note.code for each in log.warnings] == ["logs.taken_as_totals"]
    assert "volume_m3" in contents(read(text, columns={"volume_m3": "volume"}))[None]


def test_a_total_beside_hours_is_a_runs_water_if_it_often_falls():
    rows = "".join(f"2025-03-{14 + n},2,{24 + n % 2}\n" for n in range(8))
    assert contents(read("Date,Hours,Total (m3)\n" + rows))[None]["volume_m3"] == [24, 25] * 4


def test_two_runs_with_one_date_are_both_kept_and_two_with_one_time_are_reported():
    header = "date,hours,volume_m3\n"
    assert contents(read(header + "2025-03-14,2,24\n2025-03-14,1,12"))[None]["volume_m3"] == [
        24,
        12,
    ]
    log = read(header + "2025-03-14 06:00,2,24\n2025-03-14 06:00,1,12")
    assert [each.note.code for each in log.warnings] == ["logs.same_moment"]


def test_times_with_no_offset_follow_the_zone_through_a_change_of_clocks():
    log = read("time,flow_m3_h\n2025-03-29 12:00,1\n2025-03-30 12:00,1", ZoneInfo("Europe/Rome"))
    assert np.diff(log.blocks[0].records.at_s).tolist() == [23 * 3600]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("date,total\n2025-03-14,5", r"column B \(total\).*unit.*--unit m3"),
        ("date,total_m3\n01/02/2025,5", "row 2.*--dates day-first"),
        ("date,total_m3\n2025-03-14,5\nsoon,6", "row 3.*“soon” is not a date"),
        ("date,total_m3\n2025-03-14 25:70,5", "row 2.*not a date"),
        ("date,total_m3\n2025-03-14,5\n2025-03-15,5\n,6", "row 4.*no date"),
        ("date,total_m3\n2025-03-14,5\n2025-03-15,5x\n2025-03-16,6", "row 3.*not a number"),
        ("date,flow_m3_h\n2025-03-14,-5", "row 2.*negative"),
        ("date;total_m3\n2025-03-14;1.250", "--decimal"),
        ("date,total_m3\n2025-03-14,5,5", "no header above"),
        ("block,date,total_m3\nN,2025-03-14,5\nN,2025-03-15,5\n,2025-03-16,6", "row 4.*no block"),
        ("lateral,emitter,volume_ml\n1,1,50", "No meter log"),
        ("date,total_m3\n", "no readings"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_place(text, words):
    with pytest.raises(SheetError, match=words):
        read(text)


def test_an_hour_meter_beside_the_totals_gives_the_hours_run():
    rows = "".join(f"2025-03-{14 + n},W7,{n * 24},{900 + n * 2},18\n" for n in range(7))
    log = read("Date,Meter ID,Reading (m3),Hour meter,Water temperature\n" + rows)
    assert contents(log)[None]["duration_s"] == [np.nan] + [7200] * 6
