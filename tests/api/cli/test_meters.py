import json
from pathlib import Path

import pytest

LOG = Path(__file__).parents[3] / "examples" / "meters.csv"


def blocks(cli, *arguments):
    result = cli("meters", LOG, *arguments, "--json")
    assert result.exit_code == 0, result.stderr
    return {block["block"]: block for block in json.loads(result.stdout)["blocks"]}


def test_the_example_has_a_block_that_clogs_and_one_that_leaks(cli):
    found = blocks(cli, "--exponent", "0.5")
    signals = {name: block["runs"][-1]["signal"] for name, block in found.items()}
    assert signals == {"North": "falling", "South": None, "River": "rising", "Hill": None}
    *_, duration_s, volume_m3, _ = LOG.read_text().splitlines()[1].split(",")
    first = found["North"]["runs"][0]
    assert first["started_at"] == "2025-04-01T05:00:00"
    assert first["flow_m3_h"] == pytest.approx(3600 * float(volume_m3) / float(duration_s))
    assert found["River"]["runs"][-1]["relative_flow_pct"] == pytest.approx(118, abs=4)


def test_the_table_leads_with_the_leak(cli):
    assert cli("meters", LOG, "--detail").stdout.startswith("Block River: The meter shows 17.")


def test_new_tape_is_no_leak(cli):
    found = blocks(cli, "--treatment", "replacement:2025-06-29:River")
    assert (found["River"]["signal"], found["North"]["signal"]) == (None, "falling")


@pytest.mark.parametrize(
    "option",
    [
        ("--exponent", "5"),
        ("--time-zone", "Mars"),
        ("--treatment", "flush:soon"),
        ("--treatment", "flush:2025-06-01:Nowhere"),
        ("--column", "block=colour"),
        ("--column", "Aforo=total"),
    ],
)
def test_a_bad_option_is_refused_by_its_name_or_value(cli, option):
    result = cli("meters", LOG, *option)
    assert result.exit_code == 2
    assert option[0] in result.stderr or any(
        word in result.stderr.lower() for word in ("“colour”", "“aforo”")
    )
