"""Meters as text: the blocks that need a visit first, then the figures."""

import datetime as dt
from collections.abc import Sequence

from api.cli.common.output import number, printable, table
from evaluation.meters import MeterHistory, Run
from evaluation.meters.findings import finding, next_step
from evaluation.meters.records import HOUR_S

_MOST_PRESSING_FIRST = ("rising", "falling", "supply", None)
_BASES = {"gauge": "pressure", "station": "station", "alone": "itself"}


def started_at(run: Run, zone: dt.tzinfo | None) -> dt.datetime:
    """A run's start, with no offset if the log had none."""
    moment = dt.datetime.fromtimestamp(round(run.start_s), zone or dt.UTC)
    return moment if zone else moment.replace(tzinfo=None)


def print_blocks(histories: Sequence[MeterHistory], zone: dt.tzinfo | None, detail: bool) -> None:
    """Every block, the neediest first."""
    ranked = sorted(
        histories,
        key=lambda h: (_MOST_PRESSING_FIRST.index(h.state.signal), -abs(h.state.change_pct or 0)),
    )
    for history in ranked:
        # A block with no signal is spoken of if its silence says little.
        said, step = finding(history.state), next_step(history.state)
        if said.code != "meters.steady" or len(ranked) == 1:
            name = f"Block {history.block.name}: " if history.block.name else ""
            print(printable(f"{name}{said.text()} {step.text() if step else ''}".rstrip()))
    if len(ranked) > 1:
        print(
            f"Blocks with a signal: {sum(bool(h.state.signal) for h in ranked)} of {len(ranked)}."
        )
    print()
    headers = ("Block", "Signal", "Since", "Judged by", "Runs", "Relative %", "Noise %")
    table((*headers, "Water m³", "Hours"), map(_summary, ranked), left=4)
    for history in ranked if detail else ():
        print(f"\nBlock {printable(history.block.name or '-')}")
        _print_runs(history, zone)


def _summary(history: MeterHistory) -> list[str]:
    state = history.state
    return [
        history.block.name or "-",
        state.signal or "-",
        str(state.since or "-"),
        _BASES[state.basis],
        str(len(history.runs)),
        *map(number, (state.relative_flow_pct, state.noise_pct, history.water_m3, history.hours)),
    ]


def _print_runs(history: MeterHistory, zone: dt.tzinfo | None) -> None:
    rows = (
        [
            f"{started_at(each.run, zone):%Y-%m-%d %H:%M}",
            each.signal or "-",
            number(each.run.duration_s and each.run.duration_s / HOUR_S),
            number(each.run.volume_m3, 2),
            number(each.run.flow_m3_h, 3),
            number(each.run.pressure_kpa, 0),
            number(each.relative_flow_pct),
        ]
        for each in history.runs
    )
    table(("Started", "Signal", "Hours", "m³", "m³/h", "kPa", "Relative %"), rows, left=2)
