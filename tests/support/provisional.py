"""The phone's provisional verdict beside the server's, on the same visits.

After changing a limit that the phone uses, run `python -m tests.support.provisional`. It rewrites
`limits.json` with every name that the TypeScript beside it reads.
"""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import asdict, replace
from pathlib import Path
from statistics import NormalDist

from api.field.yardsticks import AS_JSON
from evaluation import field_notes
from evaluation.clogging import BlockSettings, parameters, track_block, yardstick
from evaluation.clogging.diagnose import thresholds
from evaluation.clogging.trend import block_yardstick
from evaluation.verdict import decision, terms
from tests.support.web import FRONTEND

SOURCES = FRONTEND / "src/science/verdict"
LIMITS = SOURCES / "limits.json"
_RUN = """import { readFileSync } from "node:fs";
import { compare } from "./verdict.mjs";
const cases = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(cases.map(([visit, yardstick]) => compare(visit, yardstick))));"""


def limits():
    defaults = BlockSettings()
    known = {
        "PLUGS_BY_CHANCE_SDS": round(-NormalDist().inv_cdf(parameters.PLUGS_BY_CHANCE), 3),
        "DEFAULT_SETTINGS": {
            name: getattr(defaults, name) for name in ("low_pressure_pct", "uniformity_limit_pct")
        },
    }
    for module in (parameters, thresholds, yardstick, decision, terms, field_notes):
        known |= vars(module)
    code = "".join(path.read_text(encoding="utf-8") for path in SOURCES.glob("*.ts"))
    used = {name: known[name] for name in sorted(set(re.findall(r"\bL\.([A-Z_]+)", code)))}
    return json.loads(json.dumps(used).replace(json.dumps(math.inf), "null"))


def on_the_phone(cases):
    """Run the TypeScript on pairs of a visit and a yardstick."""
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    options = {"env": env, "check": True, "stdout": subprocess.PIPE, "text": True}
    with tempfile.TemporaryDirectory() as folder:
        bundler = FRONTEND / "node_modules/.bin/rolldown"
        subprocess.run([bundler, SOURCES / "index.ts", "-o", f"{folder}/verdict.mjs"], **options)
        run = ["node", "--input-type=module", "-e", _RUN]
        done = subprocess.run(run, cwd=folder, input=json.dumps(cases), **options)
    return json.loads(done.stdout)


def both_verdicts(histories):
    """For each history, each visit's point on the server and its comparison on the phone.

    The phone has synced since the visit before. Visits must be in order.
    """
    cases, points = [], []
    for history in histories:
        points.append(track_block(history.visits, history.settings, history.treatments).points)
        for count, visit in enumerate(history.visits):
            logged = [each for each in history.treatments if each.date < visit.date]
            known = replace(history, visits=history.visits[:count], treatments=logged)
            prepared = AS_JSON.dump_python(block_yardstick(known), mode="json")
            gauges = {"filter_inlet_kpa": visit.filter_loss_kpa, "filter_outlet_kpa": 0}
            cases.append((asdict(replace(visit, date=None)) | gauges, prepared))
    answers = iter(on_the_phone(cases))
    return [[(point, next(answers)) for point in season] for season in points]


if __name__ == "__main__":
    lines = (f"  {json.dumps(name)}: {json.dumps(value)}" for name, value in limits().items())
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    LIMITS.write_text(re.sub(r'\{(".*)\}', r"{ \1 }", text), encoding="utf-8", newline="\n")
