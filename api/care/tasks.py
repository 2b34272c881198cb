"""What is due on a block: the visit that checks a treatment, and its routine care."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import takewhile
from typing import get_args
from uuid import UUID

from api.care.blocks import CareRecords
from api.care.schemas import TaskOut
from api.monitoring.history import local_date, time_of_day
from evaluation.care.schedule import MeterReading, next_due, running_total
from evaluation.care.terms import RemedyKind
from evaluation.clogging.inputs import Treatment, Visit
from evaluation.clogging.prepare.timeline import lay_out
from evaluation.notes import Note
from evaluation.verdict.decision import CHECK_THE_WORK_IN_DAYS
from models.care.records import VisitNotes
from models.care.tables import Routine
from models.farms.tables import Farm
from models.maintenance.tables import Maintenance


def block_tasks(
    records: CareRecords,
    block_id: UUID,
    routines: Sequence[Routine],
    run_days: Sequence[tuple[date, float]],
) -> list[TaskOut]:
    """Return the check visit if one is owed, and then when each kind of routine is next due.

    `run_days` has the hours run on each day, where a water meter tells them.
    """
    farm, log = records.farm, records.logs.get(block_id, ())
    visits = records.visits.get(block_id, ())
    own = [routine for routine in routines if routine.block_id in (None, block_id)]
    meter = running_total(run_days) or _noted_hours(farm, visits, log)
    return [*_check(farm, unchecked(records, block_id)), *_routine_care(farm, log, own, meter)]


def unchecked(records: CareRecords, block_id: UUID) -> list[Maintenance]:
    """Return what has been done since the block's last visit, the newest first."""
    visits, log = records.visits.get(block_id, ()), records.logs.get(block_id, ())
    return list(takewhile(lambda each: not _is_followed(records.farm, each, visits), reversed(log)))


def _check(farm: Farm, done: Sequence[Maintenance]) -> list[TaskOut]:
    last = next((entry for entry in done if not entry.preventive), None)
    if last is None:
        return []
    day = local_date(last.dated_at, farm)
    figures = {"date": day.isoformat(), "kind_key": f"clogging.treatment_{last.kind}"}
    due_on = day + timedelta(days=CHECK_THE_WORK_IN_DAYS)
    return [_task("check", due_on, Note("care.due_check", figures), None)]


def _is_followed(farm: Farm, entry: Maintenance, visits: Sequence[VisitNotes]) -> bool:
    """Whether the trend would put a visit after the treatment. Its last two visits decide that."""
    recent = [
        Visit((), None, local_date(v.dated_at, farm), v.hours, time=time_of_day(v.dated_at, farm))
        for v in visits[-2:]
    ]
    day, time = local_date(entry.dated_at, farm), time_of_day(entry.dated_at, farm)
    (following,) = lay_out(recent, [Treatment(entry.kind, None, day, entry.hours, time)]).next_visit
    return following is not None and following < len(recent)


def _noted_hours(
    farm: Farm, visits: Sequence[VisitNotes], log: Sequence[Maintenance]
) -> list[MeterReading]:
    read = [(visit.dated_at, visit.hours) for visit in visits if visit.measured_at]
    read += [(entry.dated_at, entry.hours) for entry in log]
    return sorted((local_date(at, farm), hours) for at, hours in read if hours is not None)


def _routine_care(
    farm: Farm,
    log: Sequence[Maintenance],
    routines: Sequence[Routine],
    meter: Sequence[MeterReading],
) -> Iterator[TaskOut]:
    for kind in get_args(RemedyKind):
        of_kind = [routine for routine in routines if routine.kind == kind]
        done = next((local_date(e.dated_at, farm) for e in reversed(log) if e.kind == kind), None)
        dues = [
            (next_due(each.every_days, each.every_h, each.starts_on, done, meter), each.assignee)
            for each in [routine for routine in of_kind if routine.block_id] or of_kind
        ]
        if dues:
            due, assignee = min(dues, key=lambda pair: pair[0].day or date.max)
            yield _task(kind, due.day, due.note, assignee)


def _task(kind: str, due_on: date | None, reason: Note, assignee: str | None) -> TaskOut:
    figures = {"kind": kind, "due_on": due_on, "reason": reason, "assignee": assignee}
    return TaskOut.model_validate(figures)
