"""Preview a sheet, and store all of it or nothing."""

import datetime as dt
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, replace
from typing import Literal, Protocol
from uuid import UUID
from zoneinfo import ZoneInfo

from api.sheets.drafts import Draft, make_drafts
from api.sheets.planning import Step, plan_import
from evaluation.sheets import Problem, SheetError, SheetOptions, read_sheet
from evaluation.sheets.problems import ColumnReport, Log, problem
from models.db.errors import Unavailable
from models.evaluations.content import Content
from models.evaluations.current import set_removed
from models.evaluations.uploads import store_many
from models.farms.block_tables import Block
from models.farms.blocks import ensure_blocks
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.sheets import imports
from models.sheets.tables import SheetImport

Changed = Literal["replace", "add", "skip"]
"""What to do with an evaluation whose block, date and hours are stored with other readings."""

Stage = Literal["reading", "checking", "storing"]
Progress = Callable[[Stage, int], None]

_READ_PCT, _CHECKED_PCT = 20, 60


class FarmAccess(Protocol):
    """Opens transactions on one farm."""

    def read(self) -> AbstractContextManager[FarmScope]: ...

    def write(self) -> AbstractContextManager[FarmScope]: ...


@dataclass(frozen=True)
class UploadedSheet:
    """A file and the user's answers about it."""

    data: bytes
    name: str
    options: SheetOptions
    changed: Changed | None = None


@dataclass(frozen=True)
class Preview:
    """What was understood. Nothing can be imported while there are `problems`."""

    steps: list[Step]
    columns: tuple[ColumnReport, ...]
    problems: tuple[Problem, ...]
    problem_count: int
    warnings: tuple[Problem, ...]

    def raise_problems(self, name: str) -> None:
        if self.problems:
            raise SheetError(self.problems, name, self.problem_count, self.columns, self.warnings)


def preview(
    access: FarmAccess, upload: UploadedSheet, progress: Progress = lambda *_: None
) -> Preview:
    """Read a file and compare it with the farm, storing nothing."""
    progress("reading", 0)
    try:
        table = read_sheet(upload.data, upload.name, upload.options)
    except SheetError as error:
        return Preview([], error.columns, error.problems, error.count, error.warnings)
    log = Log()
    span = _CHECKED_PCT - _READ_PCT
    drafts = make_drafts(
        table, log, lambda done: progress("checking", _READ_PCT + int(span * done))
    )
    with access.read() as scope:
        steps = plan_import(scope, drafts)
    _require_choice(steps, upload.changed, log)
    for step in steps:
        if step.block and step.block.archived and step.status != "known":
            log.warn(problem("import_archived", name=step.block.name))
    count = log.count
    return Preview(steps, table.columns, tuple(log.errors), count, table.warnings + log.warnings())


def _require_choice(steps: list[Step], changed: Changed | None, log: Log) -> None:
    differing = [step for step in steps if step.status == "changed"]
    if differing and changed is None:
        first = differing[0].draft
        found = problem(
            "import_changed", first.place, "changed", count=len(differing), name=first.block
        )
        log.error(found)


def run_import(access: FarmAccess, import_id: UUID, upload: UploadedSheet) -> SheetImport:
    """Import a file, recording the progress for other requests to see."""
    with access.write() as scope:
        row = imports.begin(scope, import_id, upload.name)
    if row.state in imports.FINISHED:
        return row
    last_pct = 0

    def record(stage: Stage, progress_pct: int) -> None:
        nonlocal last_pct
        # Each record is a durable commit: a file that is read in a moment is not worth one.
        if progress_pct >= last_pct + 10 and len(upload.data) > 100_000:
            last_pct = progress_pct
            with access.write() as scope:
                imports.report_progress(scope, import_id, stage, progress_pct)

    try:
        found = preview(access, upload, record)
        found.raise_problems(upload.name)
        record("storing", _CHECKED_PCT + 10)
        return store(access, import_id, upload, [step.draft for step in found.steps])
    except Exception:
        with suppress(Unavailable), access.write() as scope:
            imports.abandon(scope, import_id)
        raise


def store(
    access: FarmAccess, import_id: UUID, upload: UploadedSheet, drafts: list[Draft]
) -> SheetImport:
    """Store the drafts in one transaction."""
    with access.write() as scope:
        zone = ZoneInfo(get_farm(scope, lock=True).time_zone)
        row = imports.begin(scope, import_id, upload.name)
        if row.state in imports.FINISHED:
            return row
        # Planned again under the lock: another import may have come first.
        steps, log = plan_import(scope, drafts), Log()
        _require_choice(steps, upload.changed, log)
        log.raise_errors(upload.name)
        skipped = "changed" if upload.changed == "skip" else None
        wanted = [step for step in steps if step.status not in ("known", skipped)]
        blocks, row.new_block_ids = _blocks_for(scope, wanted)
        replaced = {
            each for step in wanted for each in step.differs_from if upload.changed == "replace"
        }
        set_removed(scope, replaced, True)
        contents = {s.evaluation_id: _content(s.draft, blocks[s.draft.block], zone) for s in wanted}
        added = store_many(scope, contents.items())
        set_removed(scope, contents.keys() - added, False)
        row.added_ids, row.replaced_ids = list(map(str, contents)), sorted(map(str, replaced))
        row.added_count = len(wanted)
        row.reading_count = sum(len(content.readings) for content in contents.values())
        row.known_count = sum(step.status == "known" for step in steps)
        row.skipped_count = len(steps) - len(wanted) - row.known_count
        return imports.finish(scope, row)


def _blocks_for(scope: FarmScope, steps: list[Step]) -> tuple[dict[str, Block], list[str]]:
    """Return each draft's block by name, and the ids of those that this import brings in."""
    made = ensure_blocks(scope, (step.draft.block for step in steps if step.block is None))
    for step in steps:
        if step.block is None:
            made[step.draft.block].sqlmodel_update(step.draft.block_fields)
    found = {step.draft.block: step.block for step in steps if step.block}
    set_aside = imports.set_aside(scope)
    revived = [block for block in found.values() if block.archived and block.id in set_aside]
    for block in revived:
        block.archived = False
    scope.session.flush()
    return made | found, [str(block.id) for block in (*made.values(), *revived)]


def _content(draft: Draft, block: Block, zone: ZoneInfo) -> Content:
    content = Content(block.id, **draft.fields)
    if draft.date is None:
        return content
    # Noon keeps the day if the farm's time zone is set later; the seconds keep the sheet's order.
    noon = dt.datetime.combine(draft.date, dt.time(12), zone) + dt.timedelta(seconds=draft.order)
    return replace(content, measured_at=noon.astimezone(dt.UTC))
