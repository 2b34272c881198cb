"""Preview a sheet, and store all of it or nothing."""

import io
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Protocol
from uuid import UUID
from zoneinfo import ZoneInfo

from api.sheets import remembered
from api.sheets.drafts import make_drafts
from api.sheets.farm_archive.reading import is_archive
from api.sheets.planning import Step, plan_import
from evaluation.notes import Note
from evaluation.sheets import Problem, ReadingTable, SheetError, SheetOptions
from evaluation.sheets.answers import Answer
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import ColumnReport, Log, SheetView, problem
from evaluation.sheets.reader import OpenFile
from models.db.errors import Unavailable
from models.evaluations.content import Content
from models.evaluations.current import set_removed
from models.evaluations.uploads import store_many
from models.farms.block_tables import Block
from models.farms.blocks import ensure_blocks
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.sheets import answers, imports
from models.sheets.tables import SheetImport

Changed = Literal["replace", "add", "skip"]
"""What to do with an evaluation that is stored with other readings, hours or date."""

Stage = Literal["reading", "checking", "storing"]
Progress = Callable[[Stage, int], None]

_READ_PCT, _CHECKED_PCT = 20, 60


class FarmAccess(Protocol):
    """Opens transactions on one farm."""

    def read(self) -> AbstractContextManager[FarmScope]: ...

    def write(self) -> AbstractContextManager[FarmScope]: ...


@dataclass(frozen=True)
class UploadedSheet:
    """A file and the user's answers about it. With `forget`, no earlier answers are used."""

    data: bytes
    name: str
    options: SheetOptions
    changed: Changed | None = None
    forget: bool = False


@dataclass(frozen=True)
class Preview:
    """What was understood. Nothing can be imported while there are `problems`.

    `recalled` are the farm's earlier answers that were used, and `answers` those to keep for the
    next file with these `headers`.
    """

    steps: list[Step]
    columns: tuple[ColumnReport, ...]
    problems: tuple[Problem, ...]
    problem_count: int
    warnings: tuple[Problem, ...]
    views: tuple[SheetView, ...]
    understood: Note | None = None
    recalled: Answer | None = None
    headers: str | None = None
    answers: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def refused(cls, error: SheetError) -> "Preview":
        return cls([], error.columns, error.problems, error.count, error.warnings, error.views)

    def raise_problems(self, name: str) -> None:
        if self.problems:
            raise SheetError(self.problems, name, self.problem_count, self.columns, self.warnings)


def preview(
    access: FarmAccess, upload: UploadedSheet, progress: Progress = lambda *_: None
) -> Preview:
    """Read a file and compare it with the farm, storing nothing."""
    progress("reading", 0)
    try:
        if is_archive(io.BytesIO(upload.data)):
            raise SheetError([problem("import_farm_archive")], upload.name)
        file = OpenFile(upload.data, upload.name, upload.options)
    except SheetError as error:
        return Preview.refused(error)
    headers, options, recalled, reminders = file.signature(), upload.options, None, []
    with access.read() as scope:
        earlier = answers.recall(scope, headers) if headers and not upload.forget else None
    if earlier and (used := remembered.recalled(earlier.options, options, file.extent())).settings:
        options, recalled = remembered.beneath(used, options), used
        words = {"file": earlier.file_name, "answers": used.flags()}
        reminders = [Problem(Note("sheets.import_remembered", words), option="forget")]
    try:
        found = _compared(access, file.read(options), upload.changed, progress)
    except SheetError as error:
        found = Preview.refused(error)
    return replace(
        found,
        warnings=(*reminders, *found.warnings),
        recalled=recalled,
        headers=headers,
        answers=remembered.to_remember(options, file.extent()),
    )


def _compared(
    access: FarmAccess, table: ReadingTable, changed: Changed | None, progress: Progress
) -> Preview:
    log, span = Log(table.warnings), _CHECKED_PCT - _READ_PCT
    drafts = make_drafts(
        table, log, lambda done: progress("checking", _READ_PCT + int(span * done))
    )
    with access.read() as scope:
        steps = plan_import(scope, drafts)
    _require_choice(steps, changed, log)
    for step in steps:
        if step.block and step.status != "known":
            name = step.block.name
            if step.block.archived:
                log.warn(problem("import_archived", name=name))
            if tidy(name).casefold() != step.draft.block.casefold():
                log.warn(problem("import_former_name", former=step.draft.block, name=name))
    found = tuple(log.errors), log.count, log.warnings()
    return Preview(steps, table.columns, *found, table.views, table.understood)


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
        return store(access, import_id, upload, found)
    except Exception:
        with suppress(Unavailable), access.write() as scope:
            imports.abandon(scope, import_id)
        raise


def store(
    access: FarmAccess, import_id: UUID, upload: UploadedSheet, found: Preview
) -> SheetImport:
    """Store what was previewed in one transaction."""
    with access.write() as scope:
        zone = ZoneInfo(get_farm(scope, lock=True).time_zone)
        row = imports.begin(scope, import_id, upload.name)
        if row.state in imports.FINISHED:
            return row
        # Planned again under the lock: another import may have come first.
        steps, log = plan_import(scope, [step.draft for step in found.steps]), Log()
        _require_choice(steps, upload.changed, log)
        log.raise_errors(upload.name)
        skipped = "changed" if upload.changed == "skip" else None
        wanted = [step for step in steps if step.status not in ("known", skipped)]
        blocks, row.new_block_ids = _blocks_for(scope, wanted)
        replaced = {
            each for step in wanted for each in step.differs_from if upload.changed == "replace"
        }
        set_removed(scope, replaced, True)
        contents = {
            step.evaluation_id: Content(
                blocks[step.draft.block].id,
                measured_at=step.draft.measured_at(zone),
                **step.draft.fields,
            )
            for step in wanted
        }
        added = store_many(scope, contents.items())
        set_removed(scope, contents.keys() - added, False)
        row.added_ids, row.replaced_ids = list(map(str, contents)), sorted(map(str, replaced))
        row.added_count = len(wanted)
        row.reading_count = sum(len(content.readings) for content in contents.values())
        row.known_count = sum(step.status == "known" for step in steps)
        row.skipped_count = len(steps) - len(wanted) - row.known_count
        if found.headers:
            answers.remember(scope, found.headers, upload.name, found.answers)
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
