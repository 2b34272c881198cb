"""Preview a sheet, and store all of it or nothing."""

import io
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal
from uuid import UUID
from zoneinfo import ZoneInfo

from api.http.auth import Access
from api.jobs.progress import listening, report, reported
from api.sheets import remembered
from api.sheets.drafts import Draft, make_drafts
from api.sheets.farm_archive.reading import is_archive
from api.sheets.planning import Step, plan_import
from api.sheets.stations import give_stations, stations_given
from evaluation.notes import Note
from evaluation.sheets import Problem, ReadingTable, SheetError, SheetOptions
from evaluation.sheets.answers import Answer
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import ColumnReport, Log, SheetView, problem
from evaluation.sheets.reader import OpenFile
from models.db.errors import Unavailable
from models.evaluations.content import Content
from models.evaluations.current import set_removed
from models.evaluations.tables import Evaluation, Revision
from models.evaluations.uploads import evaluation_row, first_revisions
from models.farms.block_tables import Block
from models.farms.blocks import touch_many
from models.farms.settings import get_farm
from models.jobs.staging import Stage, staging
from models.sheets import answers, imports
from models.sheets.tables import SheetImport

Changed = Literal["replace", "add", "skip"]
"""What to do with an evaluation that is stored with other readings, hours or date."""

_READ_PCT, _CHECKED_PCT, _STORING_PCT, _PREPARED_PCT, _STAGED_PCT = 20, 60, 70, 80, 99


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


def preview(access: Access, upload: UploadedSheet) -> Preview:
    """Read a file and compare it with the farm, storing nothing."""
    report("reading", 0)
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
        found = _compared(access, file.read(options), upload.changed)
    except SheetError as error:
        found = Preview.refused(error)
    return replace(
        found,
        warnings=(*reminders, *found.warnings),
        recalled=recalled,
        headers=headers,
        answers=remembered.to_remember(options, file.extent()),
    )


def _compared(access: Access, table: ReadingTable, changed: Changed | None) -> Preview:
    log = Log(table.warnings)
    drafts = make_drafts(table, log, (_READ_PCT, _CHECKED_PCT))
    with access.read() as scope:
        steps = plan_import(scope, drafts)
    _require_choice(steps, changed, log)
    for step in steps:
        if step.block and step.status != "known":
            name = step.block.name
            if step.block.archived:
                log.warn(problem("import_archived", name=name))
            if _key(name) != step.draft.block.casefold():
                log.warn(problem("import_former_name", former=step.draft.block, name=name))
    if given := stations_given(steps):
        name, station = next(iter(given.items()))
        log.warn(problem("import_stations", count=len(given), name=name, station=station))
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


def run_import(access: Access, import_id: UUID, upload: UploadedSheet) -> SheetImport:
    """Import a file, recording the progress for other requests to see."""
    with access.write() as scope:
        row = imports.begin(scope, import_id, upload.name)
    if row.state in imports.FINISHED:
        return row
    last_pct = 0

    def record(stage: str, progress_pct: int) -> None:
        nonlocal last_pct
        # Each record is a durable commit: a file that is read in a moment is not worth one.
        if progress_pct >= last_pct + 10 and len(upload.data) > 100_000:
            last_pct = progress_pct
            with access.write() as scope:
                imports.report_progress(scope, import_id, stage, progress_pct)

    try:
        with listening(record):
            found = preview(access, upload)
            found.raise_problems(upload.name)
            report("storing", _STORING_PCT)
            return store(access, import_id, upload, found)
    except Exception:
        with suppress(Unavailable), access.write() as scope:
            imports.abandon(scope, import_id)
        raise


def store(access: Access, import_id: UUID, upload: UploadedSheet, found: Preview) -> SheetImport:
    """Store what was previewed, all or nothing. Other writers wait only for the last step."""
    waiting = partial(report, "storing", _STORING_PCT)
    while True:
        with staging(access.database, access.farm_id, waiting) as stage:
            changes = _stage(access, stage, upload, [step.draft for step in found.steps])
            report("storing", _STAGED_PCT)
            with access.write() as scope:
                get_farm(scope, lock=True)
                row = imports.begin(scope, import_id, upload.name)
                if row.state in imports.FINISHED:
                    return row
                if any(_key(name) in changes.new_names for name in imports.block_names(scope)):
                    continue  # somebody has added one of the new blocks meanwhile
                stage.hand_over(scope)
                imports.revive_blocks(scope, changes.revived_block_ids)
                set_removed(scope, changes.replaced_ids, True)
                set_removed(scope, changes.restored_ids, False)
                touch_many(scope, changes.old_block_ids)
                give_stations(scope, found.steps)
                row.sqlmodel_update(changes.record)
                if found.headers:
                    answers.remember(scope, found.headers, upload.name, found.answers)
                return imports.finish(scope, row)


@dataclass(frozen=True)
class _Changes:
    """What an import does to the rows that the farm has, and what to record of it."""

    new_names: set[str]
    old_block_ids: set[UUID]
    revived_block_ids: set[UUID]
    replaced_ids: set[UUID]
    restored_ids: set[UUID]
    record: dict[str, Any]


def _key(name: str) -> str:
    return tidy(name).casefold()


def _stage(access: Access, stage: Stage, upload: UploadedSheet, drafts: list[Draft]) -> _Changes:
    # Planned again, now that no other import can run: one may have come first.
    with access.read() as scope:
        steps, zone = plan_import(scope, drafts), ZoneInfo(get_farm(scope).time_zone)
        stored, set_aside = imports.removal_states(scope), imports.set_aside(scope)
    log = Log()
    _require_choice(steps, upload.changed, log)
    log.raise_errors(upload.name)
    skipped = "changed" if upload.changed == "skip" else None
    wanted = [step for step in steps if step.status not in ("known", skipped)]
    old = {step.draft.block: step.block for step in wanted if step.block}
    new = _new_blocks(access.farm_id, wanted)
    contents = {
        step.evaluation_id: Content(
            (step.block or new[step.draft.block]).id,
            measured_at=step.draft.measured_at(zone),
            **step.draft.fields,
        )
        for step in wanted
    }
    added = [(key, content) for key, content in contents.items() if key not in stored]
    prepared = reported(added, len(added), "storing", _STORING_PCT, _PREPARED_PCT)
    revisions = list(first_revisions(scope, prepared))
    stage.add(Block, (block.model_dump() for block in new.values()))
    stage.add(Evaluation, map(evaluation_row, revisions))
    stage.add(Revision, reported(revisions, len(added), "storing", _PREPARED_PCT, _STAGED_PCT))

    revived = {block.id for block in old.values() if block.archived and block.id in set_aside}
    replaced = {
        each for step in wanted for each in step.differs_from if upload.changed == "replace"
    }
    known_count = sum(step.status == "known" for step in steps)
    record = {
        "new_block_ids": [*(str(block.id) for block in new.values()), *map(str, revived)],
        "added_ids": list(map(str, contents)),
        "replaced_ids": sorted(map(str, replaced)),
        "added_count": len(wanted),
        "reading_count": sum(len(content.readings) for content in contents.values()),
        "known_count": known_count,
        "skipped_count": len(steps) - len(wanted) - known_count,
    }
    old_ids, restored = {block.id for block in old.values()}, contents.keys() & stored.keys()
    return _Changes(set(map(str.casefold, new)), old_ids, revived, replaced, restored, record)


def _new_blocks(farm_id: UUID, steps: list[Step]) -> dict[str, Block]:
    fields: dict[str, dict[str, Any]] = {}
    for step in steps:
        if step.block is None:
            fields.setdefault(step.draft.block, {}).update(step.draft.block_fields)
    return {name: Block(farm_id=farm_id, name=name, **own) for name, own in fields.items()}
