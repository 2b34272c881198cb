"""Keeping each block's runs and meter signal up to date. New records only mark them stale.

The work does not grow with the history. Runs are found again only around the days whose records
changed, and a station is judged on from what was remembered a few weeks ago. Only a change from
before then, or of the blocks' settings, goes back to the start.
"""

import datetime as dt
import hashlib
import logging
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib.metadata import version
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

import orjson
from pydantic import TypeAdapter

from evaluation.meters.runs import Day, Run, find_days
from evaluation.meters.season import replay, work_by_day
from evaluation.meters.signals import Judged, Memory, Station, Work
from evaluation.meters.terms import MeterState
from models.db.database import Database
from models.db.errors import Unavailable
from models.farms.block_tables import Block
from models.farms.blocks import BlockSetup, load_setups
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.maintenance.log import load_log
from models.meters import cache, records
from models.meters.cache import StoredDay
from models.meters.records import EVER
from models.meters.tables import MeterStatus
from models.monitoring.status_cache import judge_again

logger = logging.getLogger(__name__)

# Every release judges afresh. Between releases, raise the number when the judging changes.
METER_VERSION = f"{version('dripwatch')}/2"
STATE = TypeAdapter(MeterState)
_MEMORY = TypeAdapter(Memory)
_ONE_DAY = dt.timedelta(days=1)
# Records may come this late without a return to the start. The memory moves on a week at a time.
_LATE, _MOVES_ON_AFTER = 14 * _ONE_DAY, 7 * _ONE_DAY
# A total can change what the one before it meant, and that depends on two more.
_TOTALS_OF_CONTEXT = 3


def load_states(scope: FarmScope) -> dict[UUID, MeterState]:
    """Return the state of each block whose meter has a signal."""
    return {key: STATE.validate_json(each) for key, each in cache.signalling_states(scope).items()}


def stored_day(stored: StoredDay) -> tuple[Day, Judged]:
    """Read a day and its judgement back."""
    signal, relative_flow_pct = orjson.loads(stored.judged_json)
    return Day(stored.day, _runs(stored), stored.counted_m3), Judged(signal, relative_flow_pct)


def refresh_meters(
    database: Database,
    farm_id: UUID | None = None,
    budget_s: float | None = None,
    go_on: Callable[[], bool] = lambda: True,
) -> int:
    """Judge the stations that are out of date, and return how many of them failed.

    Call it outside any transaction. None is open while runs are found and judged.
    """
    deadline = float("inf") if budget_s is None else time.monotonic() + budget_s
    with database.read() as session:
        stale = cache.stale_meters(session, METER_VERSION, farm_id)
    failures = 0
    for own_farm_id, block_id in stale:
        if time.monotonic() >= deadline or not go_on():
            break
        try:
            _refresh_station(database, own_farm_id, block_id)
        except Unavailable:
            raise
        except Exception:
            logger.exception("A meter could not be judged", extra={"block_id": str(block_id)})
            failures += 1
    return failures


def refresh_for_reading(database: Database, farm_id: UUID, budget_s: float | None = None) -> None:
    """Like `refresh_meters`, but a full disk does not keep what is known from being shown."""
    try:
        refresh_meters(database, farm_id, budget_s)
    except Unavailable as error:
        logger.warning("Meters could not be judged", extra={"cause": error.cause})


@dataclass
class _Member:
    """A block of the station being judged. `days` begins as `stored`, and takes the changes."""

    status: MeterStatus
    setup: BlockSetup
    work: Mapping[dt.date, Work]
    stored: dict[dt.date, StoredDay] = field(default_factory=dict)
    days: dict[dt.date, StoredDay] = field(default_factory=dict)
    found_from: dt.date = dt.date.max
    values: dict[str, Any] = field(default_factory=dict)

    def first_change(self) -> dt.date:
        """The first day whose runs are not as they were stored."""
        was, now = (
            {d: each.runs_json for d, each in own.items()} for own in (self.stored, self.days)
        )
        return min((day for day, _ in was.items() ^ now.items()), default=dt.date.max)


def _refresh_station(database: Database, farm_id: UUID, block_id: UUID) -> None:
    _follow_merge(database, farm_id, block_id)
    with database.read() as session:
        scope = FarmScope(session, farm_id)
        zone = ZoneInfo(get_farm(scope).time_zone)
        members = _members(scope, block_id, zone)
        for member in members.values():
            _find_runs(scope, member, zone)
        remembered_on = _usable_memory(members)
        for key, member in members.items():
            first = remembered_on + _ONE_DAY if remembered_on else EVER
            if first < member.found_from:
                earlier = cache.load_days(scope, key, first).items()
                unchanged = {day: each for day, each in earlier if day < member.found_from}
                member.stored, member.days = unchanged | member.stored, unchanged | member.days
    _judge(members, remembered_on)
    with database.write() as session:
        _save(FarmScope(session, farm_id), members, zone)


def _follow_merge(database: Database, farm_id: UUID, block_id: UUID) -> None:
    with database.read() as session:
        scope = FarmScope(session, farm_id)
        block = scope.get(Block, block_id)
        into_id = block.merged_into_id if block.archived else None
        if into_id is None or not records.has_records(scope, block_id):
            return
    with database.write() as session:
        records.move_records(FarmScope(session, farm_id), block_id, into_id)
    _refresh_station(database, farm_id, into_id)


def _members(scope: FarmScope, block_id: UUID, zone: ZoneInfo) -> dict[UUID, _Member]:
    statuses = cache.station_statuses(scope, scope.get(Block, block_id))
    setups, logs = load_setups(scope, statuses), load_log(scope, statuses)
    restarts, members = cache.restarts(scope, statuses), {}
    for key, status in statuses.items():
        log = [
            (each.dated_at.astimezone(zone).date(), str(each.kind)) for each in logs.get(key, ())
        ]
        log += [(restarts[key], "replacement")] if key in restarts else []
        members[key] = _Member(status, setups[key], work_by_day(log))
    return members


def _find_runs(scope: FarmScope, member: _Member, zone: ZoneInfo) -> None:
    """Find the runs again on every day that the changed records can bear on."""
    status, changed = member.status, member.status.stale_from
    if (status.analysis_version, status.time_zone) != (METER_VERSION, zone.key):
        changed = EVER
    if changed is None:
        return
    before = records.days_with_totals(scope, status.block_id, changed, _TOTALS_OF_CONTEXT)
    # A day on the farm overlaps the days in UTC on either side of it.
    member.found_from = min([changed - _ONE_DAY, *before[:1]]) - _ONE_DAY
    read_from = min([member.found_from - 2 * _ONE_DAY, *before])
    days, _ = find_days(records.load_records(scope, status.block_id, read_from), zone)
    member.stored = cache.load_days(scope, status.block_id, member.found_from)
    for day in days:
        if day.date >= member.found_from:
            runs_json = orjson.dumps([list(vars(run).values()) for run in day.runs]).decode()
            judged_json = member.stored[day.date].judged_json if day.date in member.stored else ""
            figures = day.run_m3, day.counted_m3, day.hours
            member.days[day.date] = StoredDay(day.date, *figures, runs_json, judged_json)


def _fingerprint(members: Mapping[UUID, _Member], day: dt.date) -> str:
    """Stands for all but the runs that a station's memory depended on, up to a day."""
    settings = [
        (key, member.setup.exponent, sorted(each for each in member.work.items() if each[0] <= day))
        for key, member in members.items()
    ]
    return hashlib.sha256(orjson.dumps([METER_VERSION, day, settings])).hexdigest()


def _usable_memory(members: Mapping[UUID, _Member]) -> dt.date | None:
    """The day from which judging can go on, unless something up to then has changed."""
    day = next((member.status.remembered_on for member in members.values()), None)
    if day is None or any(member.first_change() <= day for member in members.values()):
        return None
    fingerprint = _fingerprint(members, day)
    return day if all(each.status.fingerprint == fingerprint for each in members.values()) else None


def _runs(stored: StoredDay) -> list[Run]:
    return [Run(*each) for each in orjson.loads(stored.runs_json)]


def _judge(members: Mapping[UUID, _Member], remembered_on: dt.date | None) -> None:
    station = Station({key: member.setup.exponent for key, member in members.items()})
    for key, member in members.items():
        if remembered_on and member.status.memory_json:
            station.memories[key] = _MEMORY.validate_json(member.status.memory_json)
    after = remembered_on or dt.date.min
    latest = max((day for member in members.values() for day in member.days), default=EVER)
    remember_on = max(after, latest - _LATE)
    _judge_between(station, members, after, remember_on)
    if remember_on >= after + _MOVES_ON_AFTER:
        fingerprint = _fingerprint(members, remember_on)
        for key, member in members.items():
            memory = station.memories.get(key)
            member.values |= {"remembered_on": remember_on, "fingerprint": fingerprint}
            member.values["memory_json"] = memory and _MEMORY.dump_json(memory).decode()
    _judge_between(station, members, remember_on, dt.date.max)
    for key, member in members.items():
        state = station.memories.get(key, Memory()).state
        member.values["state_json"] = STATE.dump_json(state).decode()
        member.values["has_signal"] = state.signal is not None


def _judge_between(
    station: Station[UUID], members: Mapping[UUID, _Member], after: dt.date, last: dt.date
) -> None:
    runs = {
        key: {day: _runs(each) for day, each in member.days.items() if after < day <= last}
        for key, member in members.items()
    }
    work = {
        key: {day: done for day, done in member.work.items() if after < day <= last}
        for key, member in members.items()
    }
    for day, outcome in replay(station, runs, work):
        for key, judged in outcome.items():
            judged_json = orjson.dumps([judged.signal, judged.relative_flow_pct]).decode()
            members[key].days[day] = members[key].days[day]._replace(judged_json=judged_json)


def _save(scope: FarmScope, members: Mapping[UUID, _Member], zone: ZoneInfo) -> None:
    """Store the outcome, unless records came meanwhile: the station is then still stale."""
    if not cache.claim(scope, {key: member.status for key, member in members.items()}):
        return
    for key, member in members.items():
        status, values = member.status, member.values
        changed = [each for day, each in member.days.items() if each != member.stored.get(day)]
        cache.save_days(scope, key, changed, member.stored.keys() - member.days.keys())
        values |= {"analysis_version": METER_VERSION, "time_zone": zone.key}
        values["block_version"] = member.setup.block.version
        if status.stale_from or any(getattr(status, name) != new for name, new in values.items()):
            visit = cache.last_visit_at(scope, key)
            hours = visit and cache.hours_after(scope, key, visit.astimezone(zone).date())
            cache.save_status(scope, key, values | {"hours_since_visit": hours})
        if values["state_json"] != status.state_json and (
            status.has_signal or values["has_signal"]
        ):
            judge_again(scope, key)
