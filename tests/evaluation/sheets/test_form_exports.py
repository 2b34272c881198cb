"""Simulated catches of two blocks, under the headers that each form tool writes."""

import datetime as dt
import io
import zipfile

import pytest

from tests.evaluation.sheets.test_dimensions import OLD, PLACES, TWO, USED, truth
from tests.support.random_sheets import figures
from tests.support.sheets import as_csv, as_xlsx, codes, read

BLOCKS = {"East": USED, "West": OLD}
KOBO = [
    "_id",
    "_uuid",
    "_submission_time",
    "_validation_status",
    "_status",
    "__version__",
    "_index",
]
KOBO_REPEAT = ["_index", "_parent_table_name", "_parent_index", "_submission__id"]
ODK = ["meta-instanceID", "KEY", "SubmitterID", "SubmitterName", "Status", "ReviewState", "Edits"]
MICROSOFT = ["ID", "Start time", "Completion time", "Email", "Name"]


def when(block, minutes=0):
    return dt.datetime(2025, 5, 19, 9 if block == "East" else 14) + dt.timedelta(minutes=minutes)  # noqa: DTZ001


def stamp(block, minutes=0, zone="-04:00"):
    return when(block, minutes).isoformat(timespec="milliseconds") + zone


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, rows in files.items():
            archive.writestr(f"{name}.csv", as_csv(rows))
    return file.getvalue()


def kobo(questions, answers, status=""):
    return [
        ["start", "end", "site/block", "site/duration_s", *questions, *KOBO],
        *(
            [
                stamp(name),
                stamp(name, 30),
                name,
                60,
                *answers(name),
                900 + n,
                f"u{n}",
                "2025-05-20T10:00:00",
                status * (n == 2),
                "submitted_via_web",
                "v1",
                n,
            ]
            for n, name in enumerate(BLOCKS, 1)
        ),
    ]


def kobo_repeats(status=""):
    laterals = [[n % 4 + 1, n + 1, "Drip", n // 4 + 1, 900] for n in range(8)]
    catches = [[v, n + 1, "lateral", n // 4 + 1, 900] for n, v in enumerate(USED + OLD)]
    return as_xlsx(
        {
            "Drip": kobo([], lambda _: [], status),
            "lateral": [["Lateral", *KOBO_REPEAT], *laterals],
            "catch": [["Volume (mL)", *KOBO_REPEAT], *catches],
        }
    )


def odk(state=""):
    main = [
        [
            "2025-05-20T01:00:00.000Z",
            name,
            "2025-05-19",
            -33.1,
            60,
            *[f"uuid:{name}"] * 2,
            5,
            "Phone 1",
            "",
            state * (name == "West"),
            0,
        ]
        for name in BLOCKS
    ]
    head = ["SubmissionDate", "site-block", "site-date", "site-gps-Latitude", "site-duration_s"]
    catches = [[*row, f"uuid:{b}", f"uuid:{b}/catch[{n}]"] for n, (b, *row) in enumerate(TWO)]
    return zipped(
        {
            "drip": [[*head, *ODK], *main],
            "drip-catch": [["lateral", "emitter", "volume_ml", "PARENT_KEY", "KEY"], *catches],
        }
    )


def epicollect():
    own = ["created_at", "uploaded_at", "title"]
    main = [[b, stamp(b, 0, "Z"), stamp(b, 99, "Z"), b, b, -33.1, 60] for b in BLOCKS]
    catches = [
        [b, f"{b}{n}", stamp(b, n, "Z"), stamp(b, 99, "Z"), "catch", *row]
        for n, (b, *row) in enumerate(TWO)
    ]
    branch = ["ec5_branch_owner_uuid", "ec5_branch_uuid", *own, "4_Lateral", "5_Emitter"]
    return zipped(
        {
            "form-1__drip": [["ec5_uuid", *own, "1_Block", "lat_2_Place", "3_Catch_time_s"], *main],
            "branch-1__catches": [[*branch, "6_Volume_mL"], *catches],
        }
    )


def one_row_a_block(own, cells, questions):
    rows = ([*cells(name), name, 60, *volumes] for name, volumes in BLOCKS.items())
    return [[*own, "Which block?", "Catch time (s)", *questions], *rows]


EXPORTS = {
    "Kobo, groups": lambda: as_csv(
        kobo([f"Línea {lateral}/Gotero {emitter} (mL)" for lateral, emitter in PLACES], BLOCKS.get),
        ";",
    ),
    "Kobo, copied questions": lambda: as_csv(
        kobo(["volume_ml", *(f"volume_ml_{n:03}" for n in range(1, 16))], BLOCKS.get), ";"
    ),
    "Kobo, nested repeats": kobo_repeats,
    "ODK": odk,
    "Epicollect5": epicollect,
    "Google Forms": lambda: as_csv(
        one_row_a_block(
            ["Timestamp"],
            lambda name: [f"{when(name):%Y/%m/%d %I:%M:%S %p} GMT-7"],
            [f"Volume (mL) [Emitter {n}]" for n in range(1, 17)],
        )
    ),
    "Microsoft Forms": lambda: as_xlsx(
        {
            "Sheet1": one_row_a_block(
                MICROSOFT,
                lambda name: [1 + (name == "West"), when(name), when(name, 30), "anonymous", ""],
                ["Volume (mL)", *(f"Volume (mL){n}" for n in range(2, 17))],
            )
        }
    ),
}


@pytest.mark.parametrize("tool", EXPORTS)
def test_an_export_is_read_as_it_is(tool):
    table = read(EXPORTS[tool]())
    assert figures(table) == truth(USED, OLD)
    assert [each[:2] for each in table.evaluations] == [(b, dt.date(2025, 5, 19)) for b in BLOCKS]
    assert "columns_unused" not in codes(table.warnings)


@pytest.mark.parametrize(("export", "mark"), [(odk, "rejected"), (kobo_repeats, "Not Approved")])
def test_a_rejected_submission_is_left_out_and_named(export, mark):
    table = read(export(mark))
    assert figures(table) == truth(USED)
    assert "submissions_rejected" in codes(table.warnings)


def test_a_submission_for_each_catch_is_no_visit_of_its_own():
    rows = [[stamp(name, n), *row, 60, f"u{n}", n] for n, (name, *row) in enumerate(TWO)]
    head = ["start", "lateral", "emitter", "volume_ml", "duration_s", "_uuid", "_index"]
    assert figures(read(as_csv([head, *rows]))) == truth(USED, OLD)
    untimed = read(as_csv([row[1:] for row in (head, *rows)]))
    assert (len(untimed.evaluations), codes(untimed.warnings)) == (1, ["places_again"])
