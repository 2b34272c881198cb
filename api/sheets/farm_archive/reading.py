"""Check a farm's archive, and load it into an empty farm."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from functools import cache, partial
from itertools import accumulate, pairwise
from typing import IO, Any
from uuid import UUID

import orjson
from pydantic import BaseModel, ValidationError, create_model

from api.farms.schemas import FarmChange
from api.http.auth import Access
from api.http.fields import Input, Line, Moment
from api.jobs.progress import report, reported
from api.sheets.farm_archive.contents import ARCHIVED, FORMAT, MANIFEST, SETTINGS, member_of
from evaluation.sheets import Problem, SheetError, limits
from evaluation.sheets.problems import Log, Place, problem
from models.db.base import FarmRow
from models.farms import audit
from models.farms.scope import FarmScope
from models.farms.settings import change_farm
from models.jobs.staging import staging
from models.meters.records import mark_all_stale
from models.sheets import farm_rows
from models.sheets.farm_rows import Row

_LARGEST_FILE = 10 * limits.MEGABYTE
_CHECKED_PCT = 60
_MOST_PACKING = 2  # photos hardly shrink in a ZIP file
_IN_UTC: dict[Any, Any] = {datetime: Moment, datetime | None: Moment | None}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, KeyError)


class _Origin(BaseModel):
    id: UUID
    name: Line


class _Manifest(BaseModel):
    exported_at: Moment
    farm: _Origin
    settings: FarmChange
    rows: dict[str, int]


@dataclass(frozen=True)
class FarmArchive:
    """An archive whose rows have been checked. Its photos stay in the file until it is loaded."""

    file: zipfile.ZipFile
    name: str
    manifest: _Manifest
    rows: dict[type[FarmRow], list[Row]]

    @property
    def counts(self) -> dict[str, int]:
        return {str(table.__tablename__): len(rows) for table, rows in self.rows.items()}


def is_archive(file: IO[bytes]) -> bool:
    """Tell a farm's archive from a workbook or a form's ZIP."""
    try:
        with zipfile.ZipFile(file) as archive:
            return MANIFEST in archive.namelist()
    except (*_DAMAGE, OSError, ValueError):
        return False


def read_archive(file: IO[bytes], name: str) -> FarmArchive:
    """Check every row as the API would have. Raises SheetError, naming the file and the line."""
    if not is_archive(file):
        raise SheetError([problem("archive_unknown")], name)
    log = Log()
    with _undamaged(name):
        archive = zipfile.ZipFile(file)
        manifest = _manifest(archive, name)
        tables = [table for table in ARCHIVED if table.__tablename__ in manifest.rows]
        if sum(archive.getinfo(member_of(t)).file_size for t in tables) > limits.MAX_FILE_BYTES:
            raise _too_large(name)
        stated = {table: max(0, manifest.rows[str(table.__tablename__)]) for table in tables}
        rows = {
            table: list(reported(_rows(archive, table, log), stated[table], "checking", *span))
            for table, span in _spans(tables, stated.__getitem__, 0, _CHECKED_PCT).items()
        }
        log.raise_errors(name)
        found = FarmArchive(archive, name, manifest, rows)
        _check_files(found)
    for table in tables:
        if len(rows[table]) != manifest.rows[str(table.__tablename__)]:
            log.error(problem("archive_rows", Place(member_of(table))))
    for table, line, column in farm_rows.broken_references(rows):
        log.error(problem("archive_reference", Place(member_of(table), line), field=column))
    log.raise_errors(name)
    return found


def require_empty(scope: FarmScope) -> None:
    farm_rows.require_empty(scope, [table for table in ARCHIVED if table not in SETTINGS])


def load_archive(access: Access, archive: FarmArchive) -> None:
    """Give an empty farm the archive's settings and records, under new ids: all, or none."""
    renew = farm_rows.NewIds(archive.manifest.farm.id, access.farm_id)
    tables = farm_rows.parents_first(archive.rows)
    rows = {table: map(renew.in_row, _with_files(archive, table)) for table in tables}
    records = [table for table in tables if table not in SETTINGS]
    spans = _spans(records, lambda table: len(archive.rows[table]), _CHECKED_PCT, 99)
    waiting = partial(report, "storing", _CHECKED_PCT)
    with staging(access.database, access.farm_id, waiting) as stage, _undamaged(archive.name):
        for table, span in spans.items():
            with farm_rows.refusing_bad_rows(table):
                stage.add(table, reported(rows[table], len(archive.rows[table]), "storing", *span))
        with access.write() as scope:
            settings = archive.manifest.settings.model_dump(exclude_unset=True, exclude={"name"})
            change_farm(scope, settings)
            require_empty(scope)
            stage.hand_over(scope)
            for table in (each for each in tables if each in SETTINGS):
                with farm_rows.refusing_bad_rows(table):
                    farm_rows.replace_rows(scope, table, rows[table])
            mark_all_stale(scope)
            audit.record(scope, "farm.imported", archive.manifest.farm.name)


def _spans(
    tables: list[type[FarmRow]], size: Callable[[type[FarmRow]], int], from_pct: int, to_pct: int
) -> dict[type[FarmRow], tuple[int, int]]:
    """Share a stretch of the progress among tables."""
    ends = list(accumulate(map(size, tables), initial=0))
    marks = [from_pct + (to_pct - from_pct) * end // max(1, ends[-1]) for end in ends]
    return dict(zip(tables, pairwise(marks), strict=True))


@contextmanager
def _undamaged(name: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, orjson.JSONDecodeError):
        raise SheetError([problem("archive_damaged")], name) from None


def _too_large(name: str) -> SheetError:
    limit = limits.MAX_FILE_BYTES // limits.MEGABYTE
    return SheetError([problem("archive_too_large", limit=limit)], name)


def _manifest(archive: zipfile.ZipFile, name: str) -> _Manifest:
    with archive.open(MANIFEST) as file:
        stated = orjson.loads(file.read(_LARGEST_FILE))
    if not isinstance(stated, dict) or stated.get("format") != FORMAT:
        raise SheetError([problem("archive_newer", Place(MANIFEST), field="format")], name)
    try:
        manifest = _Manifest.model_validate(stated)
    except ValidationError as error:
        raise SheetError([_invalid(error, Place(MANIFEST))], name) from None
    if unknown := manifest.rows.keys() - {table.__tablename__ for table in ARCHIVED}:
        raise SheetError([problem("archive_newer", Place(MANIFEST), field=min(unknown))], name)
    return manifest


def _invalid(error: ValidationError, place: Place) -> Problem:
    first = error.errors()[0]
    code = "archive_newer" if first["type"] == "extra_forbidden" else "archive_value"
    field = ".".join(map(str, first["loc"])) or "-"
    return problem(code, place, field=field, cause=first["msg"].removeprefix("Value error, "))


@cache
def _row_model(table: type[FarmRow]) -> type[BaseModel]:
    """A table's columns with their types. One that an older archive lacks takes its default."""
    fields: dict[str, Any] = {}
    for name, field in table.model_fields.items():
        kind: Any = _IN_UTC.get(field.annotation)
        kind = str | None if name in farm_rows.file_columns(table) else kind or field.annotation
        default = ... if field.is_required() else field.get_default(call_default_factory=True)
        fields[name] = (kind, ... if name == "id" else default)
    fields = {name: each for name, each in fields.items() if name not in farm_rows.LOCAL_COLUMNS}
    return create_model(table.__name__, __base__=Input, **fields)


def _rows(archive: zipfile.ZipFile, table: type[FarmRow], log: Log) -> Iterator[Row]:
    limits_of = ARCHIVED[table]
    with archive.open(member_of(table)) as file:
        for number, line in enumerate(file, 1):
            try:
                row = dict(_row_model(table).model_validate_json(line))
                if limits_of:
                    named = {name: row[name] for name in row.keys() & limits_of.model_fields.keys()}
                    row |= limits_of.model_validate(named).model_dump(exclude_unset=True)
                yield row
            except ValidationError as error:
                log.error(_invalid(error, Place(member_of(table), number)))


def _check_files(archive: FarmArchive) -> None:
    """A small archive must not fill the database by naming one file over and over."""
    files = [
        archive.file.getinfo(row[column])
        for table, rows in archive.rows.items()
        for column in farm_rows.file_columns(table)
        for row in rows
        if row[column] is not None
    ]
    allowed = limits.MAX_FILE_BYTES + _MOST_PACKING * sum(e.compress_size for e in set(files))
    sizes = [each.file_size for each in files]
    if sum(sizes) > allowed or max(sizes, default=0) > _LARGEST_FILE:
        raise _too_large(archive.name)


def _with_files(archive: FarmArchive, table: type[FarmRow]) -> Iterator[Row]:
    columns = farm_rows.file_columns(table)
    for row in archive.rows[table]:
        yield row | {name: archive.file.read(row[name]) for name in columns if row[name]}
