"""Test vectors that hold `frontend/src/science` to `evaluation.field`.

After changing the science, rewrite them with `python -m tests.support.vectors`.
"""

import json
from dataclasses import asdict
from pathlib import Path

import numpy as np

from evaluation.errors import InputError
from evaluation.field import (
    CLASS_TABLES,
    ClassTables,
    Conditions,
    Reading,
    analyse,
    parse_position,
    plan_places,
    reading_flow_l_h,
)
from evaluation.field.classes import TONES
from evaluation.field.plans import PLAN_NAMES
from evaluation.field.positions import fractions_along, number_along
from evaluation.units import rounded
from tests.support.catches import EVEN_ML, catches

VECTORS = Path(__file__).parents[2] / "frontend/src/science/vectors.jsonl"

CATCHES = [
    ({"volume_ml": 45, "duration_s": 36}, None),
    ({"volume_ml": 100, "duration_s": 87.5, "method": "fill"}, None),
    ({"mass_g": 112, "tare_g": 12, "duration_s": 90}, None),
    ({"mass_g": 112, "duration_s": 90}, 35),
    ({"mass_g": 112, "duration_s": 90}, 0),
    ({"mass_g": 112, "duration_s": 90}, 75),
    ({"mass_g": 12, "tare_g": 12}, None),
    ({"mass_g": 0, "tare_g": 12, "duration_s": 90}, None),
    ({"mass_g": 11, "tare_g": 12, "duration_s": 90}, None),
    ({"flow_l_h": 2.2}, None),
    ({"flow_l_h": 2.2, "volume_ml": 45, "duration_s": 36}, None),
    ({"flow_l_h": 2.2, "volume_ml": 45, "duration_s": 36, "method": "flow"}, None),
    ({"volume_ml": 0}, None),
    ({"duration_s": 36}, None),
    ({"volume_ml": 45}, None),
    ({"volume_ml": 45, "duration_s": 0}, None),
    ({"volume_ml": -1, "duration_s": 36}, None),
    ({"flow_l_h": 2, "pressure_kpa": -1}, None),
    ({"volume_ml": 45_000, "duration_s": 1}, None),
]
WALKS = [
    ("clean", EVEN_ML, 0, 300),
    ("short", EVEN_ML, 1, 50),
    ("plugs that the catches missed", EVEN_ML, 45, 300),
    ("all plugged", EVEN_ML[:7], 300, 300),
    ("one unlucky catch", [0, *EVEN_ML[:9]], 2, 300),
    ("contradicted", [0] * 4 + EVEN_ML[4:], 1, 300),
    ("more catches wanted", [36, 41, 45, 49] * 2, 0, 1000),
    ("too many catches wanted", [39, 43, 47, 51] * 2, 0, 1000),
    ("another quarter", [30, 36, 45, 45, 45, 45], 0, 200),
    ("one flowing", [0, 0, 0, 45], 150, 300),
    ("no spread", [45] * 5, 3, 200),
    ("no flow", [0] * 4, 3, 200),
    ("nobody inspected", EVEN_ML[:4], 0, 0),
]
POSITIONS = [
    "First",
    " last ",
    "2/6",
    "0/3",
    "7/7",
    "4/3",
    "1/0",
    "012",
    "7.50",
    "0",
    "-1",
    "x",
    "",
]
LINES = [
    (["last", "1/3", "first"], None),
    (["21", "1", "11"], None),
    (["21", "1", "11"], 41),
    (["10", "0", "1"], None),
    (["last", "40", "first", "80"], None),
    (["0", "0.5", "1"], None),
    (["1"], None),
]


def flows(*flows_l_h):
    return [{"flow_l_h": flow_l_h} for flow_l_h in flows_l_h]


def visits():
    """Named readings and conditions that reach every branch, then seeded random ones."""
    timed = {"required_l": 15, "run_time_h": 3.5}
    yield "even", catches(EVEN_ML, pressure_kpa=98), {"required_l": 15}
    yield "run time only", flows(2, 2.2, 1.7, 2.1), {"run_time_h": 2}
    yield "a 4 among 45s", catches([*EVEN_ML[:5], 4, *EVEN_ML[6:]]), timed
    yield "plugged, blank and missing", catches([0, None, *EVEN_ML[2:15]]), {}
    yield "nothing", [], {}
    yield "only blanks", catches([None] * 3), timed
    yield "one emitter", flows(2), {}
    yield "one emitter, timed", flows(2), timed
    yield "one dry emitter", flows(0), {}
    yield "two emitters", flows(2, 0), {}
    yield "no flow", flows(0, 0, 0, 0), {"required_l": 15}
    yield "no flow, timed", flows(0, 0, 0, 0), timed
    yield "no spread", flows(*[0.1] * 7), {}
    yield "no spread, short run", flows(*[0.1] * 7), timed
    yield "mostly plugged", catches([0] * 12 + EVEN_ML[12:]), {}
    yield "on a class boundary", flows(3, 4, 4, 5), {}
    yield "declared plan, barely begun", catches(EVEN_ML[:3]), {"plan": "deniculi"}
    yield (
        "declared plan, other places",
        catches(EVEN_ML, plan_places("every_lateral")[:9]),
        {"plan": "keller_karmeli"},
    )
    yield "free plan", catches(EVEN_ML[:13]), {"plan": "free"}
    numbered = [(str(lateral), str(emitter)) for lateral in (1, 2) for emitter in (1, 10, 20)]
    yield "numbered grid with a hole", catches(EVEN_ML, numbered[:-1]), {}
    yield "emitters alone", catches([45, 44, 4, 46], [(None, str(n)) for n in range(4)]), {}
    again = catches([46, None, 4], repeat=2) + catches([44], repeat=2)
    yield "repeats", catches(EVEN_ML[:4]) + again, {}
    yield "one place twice", catches(EVEN_ML[:2]) + catches(EVEN_ML[2:4]), {}
    yield "repeats with no place", [{"flow_l_h": 2 + n / 10, "repeat": n} for n in (1, 2, 3)], {}
    yield "walk-by", flows(2, 2.1, 1.9), {"walk_by_plugged": 3, "walk_by_inspected": 120}
    for name, volumes_ml, plugged, inspected in WALKS:
        counts = {"walk_by_plugged": plugged, "walk_by_inspected": inspected}
        yield f"walk-by: {name}", [{"volume_ml": ml, "duration_s": 36} for ml in volumes_ml], counts
    yield "spacings", flows(2, 2.1, 1.9), {"emitter_spacing_m": 0.3, "lateral_spacing_m": 1.5}
    yield (
        "weighed",
        [{"mass_g": g, "duration_s": 60} for g in (33, 35)],
        {"water_temperature_c": 31},
    )
    # The legacy generator, because NumPy promises that its stream will never change.
    random = np.random.RandomState(2)
    for index, size in enumerate((5, 6, 10, 12, 14, 15, 18, 20, 24, 32, 32, 75)):
        volumes_ml = (45 * random.lognormal(0, random.uniform(0.02, 0.4), size)).round().tolist()
        places = plan_places("deniculi" if size == 32 else "every_lateral", size)
        tables = {"cud": "merriam_keller_1978", "cvq": "solomon_1979"} if index % 3 else {}
        yield (
            f"random {index}",
            catches(volumes_ml, places),
            {"tables": tables} | (timed if index % 2 else {}),
        )


def analysis(readings, conditions):
    tables = ClassTables(**conditions.get("tables", {}))
    given = Conditions(**conditions | {"tables": tables})
    details = analyse([Reading(**reading) for reading in readings], given).as_json()
    return {part: details[part] for part in ("result", "emitters", "laterals", "positions")}


def flow_or_field(reading, temperature_c):
    try:
        return reading_flow_l_h(Reading(**reading), temperature_c)
    except InputError as error:
        return {"refused": error.place}


def position_or_none(text):
    try:
        return parse_position(text)
    except InputError:
        return None


def calls():
    """Each vector's kind, name, arguments and the Python's answer."""
    for name, *given in visits():
        yield "analyse", name, given, analysis(*given)
    for given in CATCHES:
        yield "flow", json.dumps(given), given, flow_or_field(*given)
    for given in [(86.25, 1), (79.95, 1), (1.005, 2), (-2.5, 0), (-0.04, 1), (79.9499, 1)]:
        yield "rounded", str(given), given, rounded(*given)
    for name, table in CLASS_TABLES.items():
        values = [round(cut + step, 2) for cut in table.cuts_pct for step in (-0.06, -0.05, 0)]
        yield "classify", name, [name, values], [table.classify(value) for value in values]
    tables = {
        name: {"figure": table.figure, "cuts_pct": table.cuts_pct, "classes": table.classes}
        for name, table in CLASS_TABLES.items()
    }
    yield "tables", "all", [], [tables, asdict(ClassTables()), TONES]
    for plan in PLAN_NAMES:
        places = [{"lateral": one, "emitter": other} for one, other in plan_places(plan, 3)]
        yield "plan", plan, [plan, 3], places
    for text in POSITIONS:
        yield "position", repr(text), [text], position_or_none(text)
    for given in LINES:
        yield "fractions", str(given), given, list(fractions_along(*given).items())
    for position in ("first", "1/3", "1/2", "6/7", "last", "7"):
        yield "number", position, [position, 125], number_along(position, 125)


def portable(value):
    """Without wording, and without the last digits, which differ between processors."""
    if isinstance(value, float):
        return rounded(value, 6)
    if isinstance(value, dict):
        return {key: portable(item) for key, item in value.items() if key != "message"}
    if isinstance(value, list | tuple):
        return [portable(item) for item in value]
    return value


def vectors():
    lines = (
        {"kind": kind, "name": name, "given": given, "expected": portable(expected)}
        for kind, name, given, expected in calls()
    )
    return "".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines)


if __name__ == "__main__":
    VECTORS.write_text(vectors(), encoding="utf-8", newline="\n")
