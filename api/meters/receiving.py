"""Taking meter records, from a program or from a file."""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from statistics import median
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from api.meters.schemas import MeterImportOutcomeOut, MeterRecordIn
from api.monitoring.meters import refresh_meters
from api.sheets.schemas import SheetProblemOut
from evaluation.meters import MeteredBlock, MeterLog, Records, read_meter_log
from evaluation.meters.logs.problems import log_problem
from evaluation.meters.records import BOUNDS
from evaluation.meters.runs import find_days
from evaluation.sheets import SheetError, SheetOptions
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import NOWHERE, problem
from models.db.base import utc_now
from models.db.database import Database
from models.db.errors import Invalid
from models.farms import audit
from models.farms.block_tables import Block, Station
from models.farms.blocks import BlockNotFound, blocks_by_any_name, change_block, create_block
from models.farms.equipment import add_item, station_names
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.meters import records
from models.meters.tables import MeterImport

# A sender's clock or time zone may be this far ahead. Beyond it, a record would stay the latest.
_AHEAD = dt.timedelta(days=1)


def receive(scope: FarmScope, sent: Sequence[MeterRecordIn]) -> int:
    """Store all of some records or none, and return how many were new."""
    zone, latest = ZoneInfo(get_farm(scope).time_zone), utc_now() + _AHEAD
    names = _by_name(scope) if any(each.block for each in sent) else {}
    blocks = {key: scope.find(Block, key) for key in {each.block_id for each in sent} if key}
    rows: dict[UUID, list[list[float | None]]] = defaultdict(list)
    for index, each in enumerate(sent):
        block = blocks[each.block_id] if each.block_id else names.get(_key(each.block or ""))
        if block is None and each.block_id:
            raise BlockNotFound
        if block is None:
            message = f"The farm has no block called “{each.block}”. Add it, or mend the name."
            raise Invalid("invalid_input", message, field=f"records.{index}.block")
        at = each.at if each.at.tzinfo else each.at.replace(tzinfo=zone)
        if at > latest:
            message = f"{at:%Y-%m-%d %H:%M} is in the future. Check the sender's clock."
            raise Invalid("invalid_input", message, field=f"records.{index}.at")
        rows[block.id].append([at.timestamp(), *(getattr(each, name) for name in BOUNDS)])
    by_block = {
        key: Records.of(**dict(zip(("at_s", *BOUNDS), zip(*own, strict=True), strict=True)))
        for key, own in rows.items()
    }
    return records.add_records(scope, by_block)


class LogImport:
    """A log read for a farm, which can then be previewed or stored. Raises SheetError."""

    def __init__(
        self,
        database: Database,
        farm_id: UUID,
        actor: str,
        name: str,
        data: bytes,
        options: SheetOptions,
    ) -> None:
        self._database, self._farm_id, self._actor, self._name = database, farm_id, actor, name
        with database.read() as session:
            self._zone = ZoneInfo(get_farm(FarmScope(session, farm_id)).time_zone)
        self.log: MeterLog = read_meter_log(data, name, options, self._zone)
        for block in self.log.blocks:
            if block.name is None:
                raise SheetError([problem("import_needs_block", NOWHERE, "block")], name)
            if block.records.at_s[-1] > (utc_now() + _AHEAD).timestamp():
                day = self._day(block.records.at_s[-1]).isoformat()
                raise SheetError([log_problem("dated_ahead", name=block.name, date=day)], name)

    def name_stations(self, station: str) -> None:
        """Put the blocks for which the log names no station on this one."""
        blocks = tuple(replace(each, station=each.station or station) for each in self.log.blocks)
        self.log = replace(self.log, blocks=blocks)

    def preview(self) -> MeterImportOutcomeOut:
        """Say what storing would add, with enough of the runs to show a wrong unit."""
        listed = []
        with self._database.read() as session:
            scope = FarmScope(session, self._farm_id)
            names = _by_name(scope)
            for each in self.log.blocks:
                block = names.get(_key(each.name or ""))
                news = records.news_in(scope, block.id, each.records) if block else each.records
                days, _ = find_days(each.records, self._zone)
                flows = [run.flow_m3_h for day in days for run in day.runs if run.flow_m3_h]
                runs = {
                    "run_count": len(flows),
                    "typical_flow_m3_h": median(flows) if flows else None,
                }
                listed.append(self._listed(each, block is None, len(news)) | runs)
        return self._outcome(None, listed)

    def store(self) -> MeterImportOutcomeOut:
        """Store and judge the log. A block at a time, so that no other writer waits long.

        If it is cut short, importing the file again adds the rest.
        """
        listed, entry = (
            [],
            MeterImport(farm_id=self._farm_id, name=self._name, imported_by=self._actor),
        )
        for each in self.log.blocks:
            with self._database.write() as session:
                scope = FarmScope(session, self._farm_id, self._actor)
                block, is_new = _block_for(scope, each)
                news = records.news_in(scope, block.id, each.records)
                if count := len(news):
                    entry = scope.find(MeterImport, entry.id) or _begin(scope, entry)
                    entry.record_count += records.add_records(scope, {block.id: news}, entry.id)
            listed.append(self._listed(each, is_new, count))
        refresh_meters(self._database, self._farm_id)
        return self._outcome(entry.id if entry.record_count else None, listed)

    def _day(self, at_s: float) -> dt.date:
        return dt.datetime.fromtimestamp(at_s, self._zone).date()

    def _listed(self, block: MeteredBlock, is_new: bool, new_count: int) -> dict[str, Any]:
        return {
            "name": block.name,
            "is_new": is_new,
            "station": block.station,
            "record_count": len(block.records),
            "new_count": new_count,
            "first_day": self._day(block.records.at_s[0]),
            "last_day": self._day(block.records.at_s[-1]),
            "run_count": None,
            "typical_flow_m3_h": None,
        }

    def _outcome(
        self, import_id: UUID | None, listed: list[dict[str, Any]]
    ) -> MeterImportOutcomeOut:
        return MeterImportOutcomeOut.model_validate(
            {
                "id": import_id,
                "blocks": listed,
                "new_count": sum(each["new_count"] for each in listed),
                "warnings": [SheetProblemOut.of(each) for each in self.log.warnings],
            }
        )


def _begin(scope: FarmScope, entry: MeterImport) -> MeterImport:
    audit.record(scope, "meter.imported", entry.name, entry.id)
    return scope.add(entry)


def _key(name: str) -> str:
    return tidy(name).casefold()


def _by_name(scope: FarmScope) -> dict[str, Block]:
    return {_key(name): block for name, block in blocks_by_any_name(scope)}


def _block_for(scope: FarmScope, logged: MeteredBlock) -> tuple[Block, bool]:
    """Find or add a log's block. A station that the log names is kept unless it has one."""
    get_farm(scope, lock=True)
    known = _by_name(scope).get(_key(logged.name or ""))
    block = known or create_block(scope, logged.name or "")
    if logged.station and block.station_id is None:
        stations = {_key(name): key for key, name in station_names(scope).items()}
        station_id = stations.get(_key(logged.station))
        station_id = station_id or add_item(scope, Station, {"name": logged.station}).id
        change_block(scope, block.id, {"station_id": station_id})
    return block, known is None
