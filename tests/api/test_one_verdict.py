"""The same readings get the same verdict wherever it is shown. The seasons are simulated."""

import datetime
import json
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.worlds import World, simulate
from evaluation.notes import text as message
from tests.support.catches import SIXTEEN
from tests.support.monitored import MonitoredFarm, only_sqlite
from tests.support.pdfs import pdf_text
from tests.support.receivers import Webhook
from tests.support.sheets import as_csv

NOMINAL = {"nominal_flow_l_h": 2, "nominal_pressure_kpa": 100}
PLAIN = ("block", "date", "hours", "lateral", "emitter", "volume_ml", "duration_s", "pressure_kpa")
VERDICT = ("urgency", "causes", "doubts", "finding", "next_step", "remarks", "next_visit")


@pytest.fixture
def farm(api, database, settings):
    settings.allow_private_destinations = True
    return MonitoredFarm(api(), database, settings)


def flags(**options):
    return [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]


def run(cli, command, sheet, *options):
    done = cli(command, "-", *options, input=sheet)
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout) if "--json" in options else " ".join(done.stdout.split())


def imported(farm, sheet, model, **block_fields):
    """Each block's id, after giving it what the options give the commands."""
    answer = farm.api.post("/imports", files={"file": ("season.csv", sheet)})
    assert answer.is_success, answer.text
    if model:
        made = farm.call("POST", "/emitter-models", {"name": "Tube", **model})
        block_fields["emitter_model_id"] = made["id"]
    ids = {block["name"]: block["id"] for block in farm.get("/blocks")["items"]}
    for block_id in ids.values():
        farm.call("PATCH", f"/blocks/{block_id}", block_fields)
    return ids


def said(verdict):
    """A verdict as its reader gets it, with the figures as they are shown."""
    notes = (verdict["finding"], verdict["next_step"], *verdict["remarks"])
    return {name: verdict[name] for name in VERDICT} | {
        "finding": notes[0]["message"],
        "next_step": notes[1]["message"],
        "remarks": [note["message"] for note in notes[2:]],
    }


def evenly_clogged():
    """Every emitter loses alike, so uniformity stays excellent. The last visit was yesterday."""
    made, rows = np.random.default_rng(1).normal(1, 0.02, 16), []
    for week, share in enumerate((1, 1, 1, 0.93, 0.85)):
        day = datetime.datetime.now(datetime.UTC).date() - datetime.timedelta(29 - 7 * week)
        for place, own in zip(SIXTEEN, made, strict=True):
            rows.append(["North", day, 50 * week, *place, round(100 * share * own), 180, 100])
    return as_csv([PLAIN, *rows])


@only_sqlite
def test_every_surface_leads_with_the_same_verdict(cli, farm, tmp_path):
    sheet, options = evenly_clogged(), flags(**NOMINAL, exponent=0.5)
    (block,) = run(cli, "trend", sheet, *options, "--json")["blocks"]
    verdict = said(block["verdict"])
    assert (verdict["urgency"], verdict["causes"]) == ("act", ["even_clogging"])
    finding, next_step = verdict["finding"], verdict["next_step"]

    report = ("--report", tmp_path / "sheet.pdf")
    evaluations = run(cli, "evaluate", sheet, *options, *report, "--json", "--detail")[
        "evaluations"
    ]
    assert evaluations[-1]["classes"]["block_cud"] == "excellent"
    assert [each["verdict"] for each in evaluations] == [p["verdict"] for p in block["points"]]

    with Webhook() as webhook:
        farm.destination(webhook.url)
        block_id = imported(farm, sheet, NOMINAL | {"x": 0.5})["North"]
        farm.run()
    (row,), trend = farm.get("/overview")["blocks"], farm.get(f"/blocks/{block_id}/trend")
    first, *_, last = (f"/evaluations/{point['evaluation_id']}" for point in trend["points"])
    for shown in (row["verdict"], trend["verdict"], farm.get(f"{last}/verdict")):
        assert said(shown) == verdict
    (alert,) = (each for each in farm.alerts() if each["kind"] == "clogging")
    for shown in (row, trend, alert):
        assert (shown["finding"]["message"], shown["next_step"]["message"]) == (finding, next_step)
    assert row["urgency"] == trend["urgency"] == "act"
    (sent,) = webhook.messages
    assert sent["message"].startswith(f"North: {finding}") and next_step in sent["message"]

    def stored(path):
        return pdf_text(farm.api.get(f"{path}/report.pdf").raise_for_status().content)

    texts = {
        "trend": run(cli, "trend", sheet, *options),
        "evaluate": run(cli, "evaluate", sheet, *options),
        "sheet's report": pdf_text(report[1].read_bytes()),
        "visit's report": stored(last),
        "block's report": stored(f"/blocks/{block_id}"),
        "farm's report": stored("/farm"),
    }
    act, in_order = message("verdict.urgency_act"), message("verdict.urgency_ok")
    for surface, text in texts.items():
        opening = text[: text.index(next_step)]
        assert act in opening and finding in opening, surface
        assert in_order not in opening and "excellent" not in opening, surface
        assert "Uniformity is excellent" not in text, surface
        # A sheet's report has a summary, and then each visit's own pages.
        times = 2 if surface == "sheet's report" else 1
        assert text.count(finding) == times, surface
    assert act not in stored(first) and in_order in stored(first)


def as_sheet(seasons, seed):
    """Seasons with all else that a sheet can carry, and their visits in no order."""
    rng, visits = np.random.default_rng(seed), []
    for number, season in enumerate(seasons):
        for at, visit in enumerate(season.history.visits):
            # The third block's last visits are on one day, and only the clock orders them.
            same_day = number == 2 and at >= 4
            when = season.history.visits[4] if same_day else visit
            clock = f"{4 + 3 * (at - 3)}:00" if same_day else "09:00"
            walk_by = [rng.choice([0, 2, 30]), 300] if rng.random() < 0.3 else ["", ""]
            water_c = 28 - 2 * at if number % 2 else ""
            shared = [clock, visit.inlet_pressure_kpa or "", water_c, *walk_by]
            people = rng.choice(["Evaluator 1", "Evaluator 2"], 2, p=[0.7, 0.3])
            step_ml, method = 5 if number % 3 == 0 else 1, "fill" if number % 6 == 0 else ""
            visits.append(
                [
                    [
                        *(f"Simulated {number}", when.date, when.hours, r.lateral, r.emitter),
                        "" if r.volume_ml is None else step_ml * round(r.volume_ml / step_ml),
                        *(r.duration_s, r.pressure_kpa or "", *shared, people[row // 8], method),
                    ]
                    for row, r in enumerate(visit.readings)
                ]
            )
    more = "time inlet_pressure_kpa water_temperature_c plugged_count inspected_count measured_by"
    rows = (row for at in rng.permutation(len(visits)) for row in visits[at])
    return as_csv([[*PLAIN, *more.split(), "method"], *rows])


LAID_OUT = {"emitters_per_lateral": 200, "emitter_spacing_m": 0.4, "lateral_diameter_mm": 14}


@only_sqlite
@pytest.mark.parametrize(
    ("gauges", "options", "model", "block_fields", "rules"),
    [
        ("emitters", [], {}, {}, {}),
        (
            "inlet",
            flags(**NOMINAL, **LAID_OUT, exponent=0.5, slope_pct=1, design_pressure_kpa=110),
            NOMINAL | {"x": 0.5},
            LAID_OUT | {"slope_pct": 1, "inlet_pressure_kpa": 110},
            {},
        ),
        (
            "emitters",
            [
                "--compensating",
                *flags(compensating_min_kpa=90, cvf_pct=2, limit_pct=85),
                *flags(uniformity_limit_pct=90, pressure_drop_pct=10),
            ],
            {"compensating": True, "compensating_min_kpa": 90, "cvf_pct": 2},
            {"flow_limit_pct": 85},
            {"uniformity_limit_pct": 90, "pressure_drop_pct": 10},
        ),
    ],
    ids=["nothing known", "hydraulics", "compensating and limits"],
)
def test_a_sheet_gets_the_same_verdicts_in_the_terminal_and_imported(
    cli, farm, gauges, options, model, block_fields, rules
):
    world = replace(World(visits=7, gauges=gauges), onset_h=(0, 300), missing_share=0.03)
    kinds = ("steady", "even", "swinging", "starved", "worn", "ends", "plugs")
    sheet = as_sheet(simulate(world, kinds, 2, seed=13), seed=13)
    ids = imported(farm, sheet, model, **block_fields)
    farm.call("PUT", "/alert-rules", rules)
    urgencies = set()
    for block in run(cli, "trend", sheet, *options, "--json")["blocks"]:
        stored = farm.get(f"/blocks/{ids[block['block']]}/trend")["points"]
        assert len(stored) == world.visits
        for ours, theirs in zip(block["points"], stored, strict=True):
            assert said(ours["verdict"]) == said(theirs["verdict"]), block["block"]
            assert ours["clogging_alarm"] == theirs["clogging_alarm"]
            assert ours["relative_flow_pct"] == pytest.approx(theirs["relative_flow_pct"])
            urgencies.add(ours["verdict"]["urgency"])
    assert urgencies == {"act", "watch", "ok"}
