"""Tell an earlier export, which can be made again, from a sheet that holds somebody's work."""

from pathlib import Path

import orjson

from api.sheets.exporting import Locale, Subject, template_file
from evaluation.errors import InputError
from evaluation.languages import LANGUAGES
from evaluation.sheets import SheetOptions
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.words import fold
from evaluation.sheets.export import Format
from evaluation.sheets.formats.files import open_sheets
from evaluation.sheets.layout.exported import EXPORT_KEY, exported_labels
from evaluation.sheets.problems import Log
from evaluation.units import METRIC

# A column that only this subject has, and whose header names no unit.
_OWN_COLUMN = {"results": "warnings", "trends": "cause"}


def is_earlier_export(file: Path, subject: Subject, file_format: Format) -> bool:
    """Say whether the file is an export of this subject, in any language and units."""
    data = file.read_bytes()
    try:
        if subject == "template":
            blanks = (template_file(file_format, language) for language in LANGUAGES)
            return _cells(data) in map(_cells, blanks)
        if file_format == "json":
            return _is_json_export(orjson.loads(data), subject)
        sheets = _sheets(data)
        return bool(sheets) and all(_is_exported_sheet(sheet, subject) for sheet in sheets)
    except (InputError, orjson.JSONDecodeError):
        return False


def _sheets(data: bytes) -> list[Sheet]:
    return open_sheets(data, SheetOptions(), Log())


def _cells(data: bytes) -> list[object]:
    return [sheet.row(row) for sheet in _sheets(data) for row in range(sheet.height)]


def _is_json_export(content: object, subject: Subject) -> bool:
    if not isinstance(content, dict) or list(content) != [subject]:
        return False
    rows = content[subject]
    return isinstance(rows, list) and all(isinstance(r, dict) and EXPORT_KEY in r for r in rows)


def _is_exported_sheet(sheet: Sheet, subject: Subject) -> bool:
    headers = [str(cell) for cell in sheet.row(0)] if sheet.height else []
    if headers[-1:] != [EXPORT_KEY]:
        return False
    if subject == "readings":
        typed_in = sheet.filled & sheet.columns[-1].blank()
        return not typed_in.any() and all(fold(each) in exported_labels() for each in headers)
    own = (Locale(language, METRIC, True).header(_OWN_COLUMN[subject]) for language in LANGUAGES)
    return any(header in headers for header in own)
