"""`dripwatch meters`: runs and signals from a log of water meters."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, get_args
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import typer

from api.cli.common.output import AsJson, print_json, warn
from api.cli.common.sheet_options import SheetSource, reads_sheet, warn_of
from api.cli.meters.text_output import print_blocks, started_at
from evaluation.clogging.inputs import EXPONENT_RANGE, TreatmentKind
from evaluation.errors import InputError
from evaluation.meters import MeteredBlock, MeterHistory, judge_logs, read_meter_log
from evaluation.meters.findings import finding, mishap_notes, next_step
from evaluation.meters.season import work_by_day
from evaluation.notes import text

app = typer.Typer()


@app.command()
@reads_sheet
def meters(
    sheet: SheetSource,
    exponent: Annotated[
        float | None,
        typer.Option(
            help="x in q = k·P^x: near 0 if the emitters compensate. Else it is estimated."
        ),
    ] = None,
    station: Annotated[
        str | None,
        typer.Option(
            help="The pump station of the blocks for which the log names none.", metavar="NAME"
        ),
    ] = None,
    time_zone: Annotated[
        str | None, typer.Option(help="The farm's time zone, such as America/Lima.", metavar="ZONE")
    ] = None,
    treatment: Annotated[
        list[str] | None,
        typer.Option(
            help="Maintenance, such as flush:2025-06-14 or replacement:2025-06-14:North. "
            "May be repeated.",
            metavar="KIND:DATE[:BLOCK]",
        ),
    ] = None,
    farm: Annotated[
        str | None, typer.Option(help="Store the records in this farm instead.", metavar="NAME")
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", help="With --farm: store without asking.")] = False,
    detail: Annotated[bool, typer.Option("--detail", help="List every run.")] = False,
    as_json: AsJson = False,
) -> None:
    """Each block's runs, and whether its flow is falling or rising or its supply is failing.

    With --column, a column may hold block, station, time, end, duration, volume, total, opening,
    flow or pressure.
    """
    if farm:
        if exponent is not None or time_zone or treatment:
            raise InputError("a farm has its own exponents, time zone and treatments", "--farm")
        from api.cli.meters.storing import store_log

        store_log(sheet, farm, station, yes, as_json)
        return
    low, high = EXPONENT_RANGE
    if exponent is not None and not low <= exponent <= high:
        raise InputError(f"must be between {low} and {high}", "--exponent")
    log = read_meter_log(sheet.data(), sheet.name, sheet.options, _zone(time_zone))
    warn_of(log.warnings)
    done = _treatments(treatment or [], log.blocks)
    blocks = [
        replace(b, station=b.station or station, exponent=exponent, work=work_by_day(done[b.name]))
        for b in log.blocks
    ]
    histories = judge_logs(blocks, log.zone or dt.UTC)
    for history in histories:
        for note in mishap_notes(history.mishaps):
            warn(f"{history.block.name or sheet.name}: {note.text()}")
    if not any(each.run.flow_m3_h for history in histories for each in history.runs):
        warn(text("logs.no_flows"))
    if as_json:
        print_json({"blocks": [_block_json(history, log.zone) for history in histories]})
    else:
        print_blocks(histories, log.zone, detail)


def _zone(name: str | None) -> dt.tzinfo | None:
    try:
        return None if name is None else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"{name!r} is not a zone such as America/Lima", "--time-zone") from None


def _treatments(
    texts: Sequence[str], blocks: Sequence[MeteredBlock]
) -> dict[str | None, list[tuple[dt.date, str]]]:
    """Each block's treatments. One that names no block was done to all of them."""
    done: dict[str | None, list[tuple[dt.date, str]]] = defaultdict(list)
    names, kinds = [block.name for block in blocks], get_args(TreatmentKind)
    for each in texts:
        (kind, when, name, *_), place = (*each.split(":", 2), "", ""), f"--treatment {each}"
        if kind not in kinds:
            raise InputError(f"start with one of {', '.join(kinds)}, as in flush:2025-06-14", place)
        if name and name not in names:
            raise InputError(f"the log has no block {name!r}", place)
        try:
            date = dt.date.fromisoformat(when)
        except ValueError:
            raise InputError(f"{when!r} is not a date such as 2025-06-14", place) from None
        for treated in [name] if name else names:
            done[treated].append((date, kind))
    return done


def _block_json(history: MeterHistory, zone: dt.tzinfo | None) -> dict[str, Any]:
    state = history.state
    return {
        "block": history.block.name,
        "station": history.block.station,
        **vars(state),
        "finding": finding(state),
        "next_step": next_step(state),
        "water_m3": history.water_m3,
        "hours": history.hours,
        "warnings": mishap_notes(history.mishaps),
        "runs": [
            {
                "started_at": started_at(each.run, zone).isoformat(),
                "duration_s": each.run.duration_s,
                "volume_m3": each.run.volume_m3,
                "flow_m3_h": each.run.flow_m3_h,
                "pressure_kpa": each.run.pressure_kpa,
                "relative_flow_pct": each.relative_flow_pct,
                "signal": each.signal,
            }
            for each in history.runs
        ],
    }
