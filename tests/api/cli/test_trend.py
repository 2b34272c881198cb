import json
import re
from pathlib import Path

import pytest

SEASON = Path(__file__).parents[3] / "examples" / "season.csv"


def sheet(*rows, header="block,hours,flow_l_h,pressure_kpa"):
    return "\n".join([header, *(row for row in rows for _ in range(8))]) + "\n"


def blocks(cli, *arguments, **more):
    result = cli("trend", *arguments, "--json", **more)
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)["blocks"]


def test_the_example_season_has_one_block_that_is_clogging(cli):
    clogging, flushed, starved = blocks(cli, SEASON)
    causes = [block["diagnosis"]["cause"] for block in (clogging, flushed, starved)]
    assert causes == ["end_clogging", "none", "low_pressure"]
    first, last = clogging["points"][0], clogging["points"][-1]
    assert (first["relative_flow_pct"], first["clogging_alarm"], first["forecast"]) == (
        100,
        False,
        None,
    )
    assert last["clogging_alarm"] is True
    assert (
        last["hours"]
        < last["forecast"]["low"]
        < last["forecast"]["hours"]
        < last["forecast"]["high"]
    )
    assert not any(point["clogging_alarm"] for point in starved["points"])


def test_text_leads_with_the_findings_and_says_what_a_treatment_recovered(cli):
    result = cli("trend", SEASON, "--treatment", "flush:2025-05-30:Simulated B")
    assert result.stdout.startswith("Blocks that need work now: 2 of 3.")
    headings = [line for line in result.stdout.splitlines() if line.startswith("Block Sim")]
    assert [line[-1] for line in headings] == ["A", "C", "B"]
    assert result.stdout.count("nominal flow") == 1
    assert result.stdout.count("63.1 %") == 1  # C's pressure, in its finding alone
    assert "passed its limit of 75.0 % between 810 h and 900 h" in result.stdout
    assert "The next visit is due by 2025-07-28." in result.stdout
    assert "mostly at the lateral ends" in result.stdout
    assert result.stdout.count("Flushing, 2025-05-30: Flow recovered from") == 1
    assert "Warning" in result.stderr and "Warning" not in result.stdout


def test_points_come_in_order_of_hours_corrected_with_the_given_exponent(cli):
    rows = sheet("A,200,1.8,100", "A,0,2,100", "A,100,2,144")
    for exponent, middle in ((0.5, 100 / 1.2), (0, 100)):
        (block,) = blocks(cli, "-", "--exponent", exponent, input=rows)
        assert [point["hours"] for point in block["points"]] == [0, 100, 200]
        relative = [point["relative_flow_pct"] for point in block["points"]]
        assert relative == pytest.approx([100, middle, 90])


def test_detail_adds_positions_and_letters(cli):
    block = blocks(cli, SEASON, "--detail")[0]
    assert len(block["positions"]) == 16 and block["anova"]["p_value"] < 0.05
    assert "a" in block["points"][0]["letters"] and "a" not in block["points"][-1]["letters"]
    assert "Relative flow of each position" in cli("trend", SEASON, "--detail").stdout


def test_the_baseline_and_the_limit_can_be_chosen(cli):
    rows = sheet("A,0,3,100", "A,100,2,100", "A,200,1.9,100", "A,300,1.6,100")
    (block,) = blocks(cli, "-", "--baseline", 100, "--limit-pct", 90, input=rows)
    last = block["points"][-1]
    assert last["relative_flow_pct"] == pytest.approx(80) and last["forecast"]["reached"]


def test_many_blocks_are_ranked_and_those_that_need_the_same_share_one_step(cli):
    rows = sheet(*(f"B{n},0,{2 - n / 25},100" for n in range(30)))
    nominal = ("--nominal-flow-l-h", 2, "--nominal-pressure-kpa", 100, "--exponent", 0.5)
    text = cli("trend", "-", *nominal, input=rows).stdout
    assert text.count("Next step:") == 1 and text.count("of their nominal flow") == 10
    table = [line.split()[:2] for line in text.splitlines() if re.match(r"B\d", line)]
    assert (len(table), table[0], table[-1][1]) == (30, ["B29", "Act"], "In")


def test_the_time_of_a_replacement_decides_which_visit_is_of_the_new_laterals(cli):
    visits = [
        ("2025-03-01", "08:00", 2),
        ("2025-04-01", "08:00", 1.2),
        ("2025-04-01", "10:00", 1.2),
    ]
    rows = "".join(f"{day},{at},{n},{flow}\n" for day, at, flow in visits for n in range(1, 9))
    for at, baselines in (("09:00", [True, False, True]), ("16:00", [True, False, False])):
        replaced = ("--treatment", f"replacement:2025-04-01T{at}")
        (block,) = blocks(cli, "-", *replaced, input="date,time,emitter,flow_l_h\n" + rows)
        assert [point["baseline"] for point in block["points"]] == baselines


def test_a_diameter_that_cannot_be_used_says_what_else_is_needed(cli):
    result = cli("trend", SEASON, "--lateral-diameter-mm", 14, "--emitter-spacing-m", 0.3)
    assert result.exit_code == 2 and "also give --emitters-per-lateral, --nominal" in result.stderr


def test_a_bare_column_of_flows_is_one_visit(cli):
    result = cli("trend", "-", "--detail", input="flow_l_h\n2\n2.1\n0\n1.9\n")
    assert result.exit_code == 0 and "1 of the 4 measured" in result.stdout


def test_a_block_name_cannot_steer_the_terminal(cli):
    result = cli("trend", "-", input=sheet("[red]\x1b[2JA,0,2,100", "B,0,2,100"))
    assert "\x1b" not in result.stdout + result.stderr and "[red]" in result.stdout


@pytest.mark.parametrize(
    ("option", "value", "cause"),
    [
        ("--exponent", "5", "between"),
        ("--exponent", "nan", "between"),
        ("--limit-pct", "100", "below 100"),
        ("--nominal-flow-l-h", "-2", "above zero"),
        ("--uniformity-limit-pct", "101", "from 0 to 100"),
        ("--pressure-drop-pct", "100", "below 100"),
        ("--emitters-per-lateral", "0", "above zero"),
        ("--slope-pct", "nan", "from -100"),
        ("--treatment", "flush:2025-05-30T25:00", "time of day"),
        ("--treatment", "flush:100T08:00", "time of day"),
        ("--baseline", "55", "no visit"),
        ("--treatment", "wash:100", "flush, chlorine"),
        ("--treatment", "flush:June", "neither a date"),
        ("--treatment", "flush:100:Nowhere", "no block"),
    ],
)
@pytest.mark.parametrize("command", ["trend", "evaluate"])
def test_a_bad_option_is_refused_by_name(cli, command, option, value, cause):
    result = cli(command, SEASON, option, value)
    assert (result.exit_code, result.stdout) == (2, "")
    assert option in result.stderr and cause in result.stderr
