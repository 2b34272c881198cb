"""What the blocks of one pump station say together, and none of them alone."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from evaluation.notes import Note
from evaluation.verdict.standing import LatestVisit
from evaluation.verdict.terms import CLOGGING_CAUSES

# All are chosen. Visits this close count as made together: it is the routine interval and a week.
TOGETHER_DAYS = 35
# A fall this large is several times a gauge's scatter from one visit to the next.
PRESSURE_LOST_PCT = 10.0
LEAST_BLOCKS = 2
LEAST_SHARE = 0.5
# The season of a farm that has not said when its own starts.
SEASON_DAYS = 183


@dataclass(frozen=True)
class SharedLoss:
    """A loss in several blocks at once. `blocks` are places in the list that was given."""

    finding: Note
    next_step: Note
    blocks: tuple[int, ...]


def season_start(today: datetime.date, first_month: int | None) -> datetime.date:
    """The first day of the present season.

    >>> season_start(datetime.date(2025, 3, 1), 9)
    datetime.date(2024, 9, 1)
    """
    if first_month is None:
        return today - datetime.timedelta(days=SEASON_DAYS)
    return datetime.date(today.year - (today.month < first_month), first_month, 1)


def shared_loss(station: str, visits: Sequence[LatestVisit | None]) -> SharedLoss | None:
    """Find a loss in at least two, and half, of the blocks in the station's last round of visits.

    Pressure comes first, since a failing supply takes flow with it.
    """
    last = max((visit.day for visit in visits if visit), default=datetime.date.min)
    recent = {i: v for i, v in enumerate(visits) if v and (last - v.day).days <= TOGETHER_DAYS}
    for kind, has_lost in (("pressure", _lost_pressure), ("flow", _lost_flow)):
        lost = tuple(index for index, visit in recent.items() if has_lost(visit))
        if len(lost) >= max(LEAST_BLOCKS, LEAST_SHARE * len(recent)):
            # Only blocks that kept their pressure and still lost flow point past the pump.
            clogged = kind == "flow" and all(_is_clogged(recent[index]) for index in lost)
            counts = {"count": len(lost), "measured": len(recent)}
            finding = Note(
                f"stations.lost_{kind}", {"station": station, "date": str(last), **counts}
            )
            step = Note("stations.step_filter" if clogged else "stations.step_pump")
            return SharedLoss(finding, step, lost)
    return None


def _lost_pressure(visit: LatestVisit) -> bool:
    if "low_pressure" in visit.verdict.causes:
        return True
    # One faulty gauge, carried from block to block, would also show a fall in all of them.
    if visit.relative_pressure_pct is None or {"gauge", "unit_slip"} & {*visit.verdict.doubts}:
        return False
    return visit.relative_pressure_pct <= 100 - PRESSURE_LOST_PCT


def _lost_flow(visit: LatestVisit) -> bool:
    return visit.clogging_alarm or any(cause in CLOGGING_CAUSES for cause in visit.verdict.causes)


def _is_clogged(visit: LatestVisit) -> bool:
    return visit.pressure_kpa is not None and "no_flow" not in visit.verdict.causes
