import json
import subprocess
import sys
from pathlib import Path

import pytest

from api.cli.common.sheet_readings import sheet_columns
from api.evaluations.result_schemas import ResultOut
from evaluation.field import Conditions, evaluate
from evaluation.field.evaluator import evaluate_columns
from evaluation.notes import text as message
from evaluation.sheets import read_sheet
from tests.support.catches import EVEN_ML, SIXTEEN, placed
from tests.support.pdfs import pdf_text

EXAMPLE = Path(__file__).parents[3] / "examples" / "block.csv"
HEADER = "block,date,lateral,emitter,volume_ml,duration_s\n"


def rows(block, volumes_ml, date="2025-03-14"):
    places = zip(SIXTEEN, volumes_ml, strict=False)
    return "".join(f"{block},{date},{one},{other},{ml},36\n" for (one, other), ml in places)


@pytest.fixture
def run(cli):
    return lambda sheet, *options: cli("evaluate", "-", *options, input=sheet)


def test_the_example_leads_with_its_verdict(cli):
    lines = cli("evaluate", EXAMPLE).stdout.splitlines()
    assert lines[1].startswith("Act now. The lateral ends give")
    assert not any("Uniformity is" in line for line in lines)
    assert any("CUD" in line and "83.4" in line and "good" in line for line in lines[3:])


def test_json_has_the_same_unrounded_result_as_the_api(run):
    (found,) = json.loads(run(HEADER + rows("A", EVEN_ML), "--json").stdout)["evaluations"]
    result = ResultOut.model_validate(evaluate(placed(EVEN_ML))).model_dump(mode="json")
    assert found == {"block": "A", "date": "2025-03-14", "hours": None, **result}


def test_json_of_many_unlike_blocks_is_each_ones_own_result(run):
    kinds = [
        EVEN_ML,
        [4, 0, *EVEN_ML[2:]],
        [0] * 16,
        [40],
        [40, 30, 35],
        [40] * 16,
        [9, 50, 60, 99],
    ]
    # More blocks than are written at once.
    catches = {f'"%b ""{n}"""': kinds[n % len(kinds)] for n in range(1100)}
    sheet = HEADER + "".join(rows(block, volumes_ml) for block, volumes_ml in catches.items())
    found = json.loads(run(sheet, "--json").stdout)["evaluations"]
    table = read_sheet(sheet.encode())
    results = evaluate_columns(sheet_columns(table), [Conditions()] * len(catches))
    keys = ({"block": f'%b "{n}"', "date": "2025-03-14", "hours": None} for n in range(1100))
    assert found == [key | result.as_json() for key, result in zip(keys, results, strict=True)]


def test_the_table_rounds_a_half_up_and_classifies_what_it_shows(run):
    # CUD is exactly 86.95.
    output = run("flow_l_h\n8.695\n10\n10\n11.305\n").stdout
    assert "CUD (%) 87.0 excellent" in " ".join(output.split())


def test_a_suspect_is_named_by_its_row_on_standard_error(run):
    done = run(HEADER + rows("A", EVEN_ML) + rows("B", [4, *EVEN_ML[1:]]), "--json")
    assert "Block B, 2025-03-14: Check lateral first, emitter first (row 18)" in done.stderr
    assert [len(each["warnings"]) for each in json.loads(done.stdout)["evaluations"]] == [0, 1]


def test_several_blocks_are_pooled_from_their_latest_visits(run):
    sheet = rows("A", [20] * 16, "2025-04-01") + rows("A", [90] * 16) + rows("B", [40] * 16)
    pooled = json.loads(run(HEADER + sheet, "--json").stdout)["pooled"]
    assert (pooled["blocks"], pooled["n"], pooled["mean_flow_l_h"]) == (2, 32, 3)
    assert "Pooled over the latest visit to 2 blocks" in run(HEADER + sheet).stdout


def test_the_summary_names_the_worst_block_and_the_dry_ones(run):
    sheet = rows("A", EVEN_ML) + rows("B", [20] * 4 + [45] * 12) + rows("C", [0] * 16)
    output = " ".join(run(HEADER + sheet).stdout.split())
    assert output.startswith("Blocks that need work now: 2 of 3.")
    assert output.index("Act now - Block C, 2025-03-14: No water") < output.index("Block B, 2025")


def test_a_sheet_too_large_to_judge_unasked_says_so(run, monkeypatch):
    monkeypatch.setattr("api.cli.evaluate.command._MOST_JUDGED_UNASKED", 2)
    text = run(TWO_BLOCKS).stdout
    assert text.startswith("These 3 evaluations were not judged") and "In order" not in text
    assert "In order" in run(TWO_BLOCKS, "--detail").stdout


def test_plain_json_says_that_it_has_no_use_for_the_nominal_flow(run):
    done = run(TWO_BLOCKS, "--json", "--nominal-flow-l-h", 4)
    assert "Only the verdict uses --nominal-flow-l-h" in done.stderr


def test_one_tube_at_several_pressures_is_not_taken_for_a_failing_supply(run):
    steps = (f"{kpa},{n},{kpa**0.5 / 5:.2f}\n" for kpa in (200, 100, 50) for n in range(1, 17))
    done = run("pressure_kpa,emitter,flow_l_h\n" + "".join(steps), "--json", "--detail")
    found = json.loads(done.stdout)["evaluations"]
    assert [each["verdict"]["urgency"] for each in found] == ["ok"] * 3


def test_options_reach_the_figures(run):
    options = "--required-l 15 --run-time-h 3 --emitter-spacing-m 0.5 --lateral-spacing-m 2"
    options += " --class-table merriam_keller_1978 --detail --adequacy-pct 100 --json"
    (found,) = json.loads(run("flow_l_h\n3\n5\n6\n10\n", *options.split()).stdout)["evaluations"]
    assert (found["es_pct"], found["application_rate_mm_h"]) == pytest.approx((90, 6))
    assert (found["classes"]["cud"], found["schedule"]["run_time_h"]) == ("poor", pytest.approx(5))


def test_a_sheets_own_required_volume_is_used_unless_an_option_overrides_it(run):
    sheet = "block,flow_l_h,required_l\nA,2,8\nA,2,8\nB,2,12\nB,2,12\n"
    for options, hours in (((), [4, 6]), (("--required-l", 2), [1, 1])):
        found = json.loads(run(sheet, "--json", *options).stdout)["evaluations"]
        assert [each["run_time_h"] for each in found] == hours


def test_a_sheets_own_spacings_and_walk_by_count_are_used(run):
    roles = ("A=emitter_spacing:m", "B=lateral_spacing:m", "C=plugged", "D=inspected")
    sheet = "flow_l_h,A,B,C,D\n" + "2,0.5,2,3,60\n" * 2
    done = run(sheet, "--json", *(f"--column={role}" for role in roles))
    (found,) = json.loads(done.stdout)["evaluations"]
    assert found["application_rate_mm_h"] == 2
    assert "3 plugged of 60" in found["remarks"][0]["message"]


def test_detail_shows_each_place_and_the_run_time(cli):
    output = cli("evaluate", EXAMPLE, "--detail", "--required-l", 8).stdout
    assert all(part in output for part in ("?1.35", "Position", "Required (L)", "Run for 5 h 20"))


@pytest.mark.parametrize(
    "sheet", ["flow_l_h\n2\n", "flow_l_h\n0\n0\n", "block,flow_l_h\nA,0\nB,2\n"]
)
@pytest.mark.parametrize("options", [(), ("--detail",), ("--detail", "--json")])
def test_undefined_figures_are_explained_and_never_nan(run, sheet, options):
    done = run(sheet, *options)
    assert done.exit_code == 0
    assert "undefined" in done.stderr
    assert "nan" not in done.stdout.lower()


@pytest.mark.parametrize(
    "options",
    [
        ("--required-l", "-1"),
        ("--run-time-h", "inf"),
        ("--adequacy-pct", "120"),
        ("--class-table", "nobody"),
        ("--class-table", "scs_1979", "--class-table", "abnt_1986"),
    ],
)
def test_a_bad_option_is_refused_by_name(cli, options):
    done = cli("evaluate", EXAMPLE, *options)
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith(f"Error: {options[0]}: ")


def test_a_name_with_markup_stays_text(run):
    assert "[bold]A[/bold]" in run(HEADER + rows("[bold]A[/bold]", EVEN_ML)).stdout


@pytest.mark.parametrize("blocks", [1, 2, 13])
def test_a_report_holds_every_evaluation_and_its_catches(run, tmp_path, blocks):
    sheet = HEADER + "".join(rows(f"#set page({n})", [47.5, *EVEN_ML[1:]]) for n in range(blocks))
    done = run(sheet, "--json", "--report", tmp_path / "out.pdf", "--report-language", "pt")
    assert len(json.loads(done.stdout)["evaluations"]) == blocks
    text = pdf_text((tmp_path / "out.pdf").read_bytes())
    assert f"#set page({blocks - 1})" in text
    assert text.count(message("clogging.finding_nothing_alone", "pt")) == blocks
    assert text.count(" 47,5 ") >= blocks


def test_a_report_says_that_a_visit_is_set_aside(run, tmp_path):
    run(TWO_BLOCKS + rows("B", EVEN_ML, "2099-03-14"), "--report", tmp_path / "out.pdf")
    summary = pdf_text((tmp_path / "out.pdf").read_bytes()).partition("Figures")[0]
    assert "Block B · 2025-03-14: A visit is dated 2099-03-14" in summary


def test_a_report_will_not_replace_the_sheet(cli, tmp_path):
    sheet = tmp_path / "sheet.csv"
    sheet.write_bytes(EXAMPLE.read_bytes())
    assert "is not a PDF" in cli("evaluate", sheet, "--report", sheet).stderr
    assert sheet.read_bytes() == EXAMPLE.read_bytes()


@pytest.mark.parametrize("options", [["--json"], []])
def test_the_command_loads_no_heavy_library_that_it_can_do_without(options):
    command = [sys.executable, "-X", "importtime", "-m", "api.cli.main", "evaluate", EXAMPLE]
    command += options
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "evaluation.field" in loaded
    assert not loaded & {"scipy.special", "sqlalchemy", "fastapi", "matplotlib", "pyarrow", "rich"}


TWO_BLOCKS = (
    HEADER + rows("A", EVEN_ML) + rows("A", [9, *EVEN_ML[1:]], "2025-04-14") + rows("B", EVEN_ML)
)


def test_two_evaluations_are_compared_in_text_json_and_report(run, tmp_path):
    pair = ("--compare", "B", "A,2025-04-14", "--required-l", 9, "--run-time-h", 2)
    text = run(TWO_BLOCKS, *pair, "--report", tmp_path / "out.pdf").stdout
    assert text.splitlines()[-1].split() == ["100", "91.1", "20.0"]
    assert "Adequacy curves compared" in pdf_text((tmp_path / "out.pdf").read_bytes())
    overlay = json.loads(run(TWO_BLOCKS, *pair, "--json").stdout)["overlay"]
    assert overlay["second"] == {"block": "A", "date": "2025-04-14", "hours": None}
    assert overlay["points"][-1]["second_supply_pct"] == pytest.approx(20)


@pytest.mark.parametrize(
    ("name", "reason"),
    [("A", "such as 'A,2025-03-14' or 'A,2025-04-14'"), ("C", "is no evaluation's"), ("B", "same")],
)
def test_an_unclear_evaluation_to_compare_is_refused(run, name, reason):
    done = run(TWO_BLOCKS, "--compare", "B", name)
    assert done.exit_code != 0
    assert reason in done.stderr


def test_the_details_give_head_and_flow_variation(cli):
    lines = cli("evaluate", EXAMPLE, "--detail", "--exponent", 0.5).stdout.splitlines()
    (row,) = (line for line in lines if line.startswith("Whole block"))
    assert row.split()[2:] == ["1.35", "2.07", "34.8", "53.3", "87.0", "104.0", "16.3", "8.5"]


def test_a_summary_of_several_judges_each_whole_block(run):
    counted = (rows("A", EVEN_ML) + rows("B", EVEN_ML)).replace("\n", ",45,300\n")
    text = run(HEADER.replace("\n", ",plugged_count,inspected_count\n") + counted).stdout
    assert text.startswith("Blocks that need work now: 2 of 2")
