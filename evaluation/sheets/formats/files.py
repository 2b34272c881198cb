"""Open a file by what it holds, whatever its name says."""

from evaluation.libraries import require
from evaluation.sheets import limits
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.formats.encodings import to_utf8
from evaluation.sheets.formats.text_files import read_text
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, refusal

_WORKBOOKS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_OTHER_FORMATS = (b"%pdf", b"<?xml", b"<html", b"<!doctype", b"<table", b"{\\rtf")


def open_sheets(data: bytes, options: SheetOptions, log: Log) -> list[Sheet]:
    """Return the cells of each sheet that is not empty."""
    if len(data) > limits.MAX_FILE_BYTES:
        raise refusal("file_too_large", limit=limits.MAX_FILE_BYTES // limits.MEGABYTE)
    if data.startswith(_WORKBOOKS):
        from evaluation.sheets.formats.workbooks import read_workbook

        require("python_calamine")
        sheets = read_workbook(data, options.sheets, log)
    else:
        text = to_utf8(data, options.encoding, log)
        if text[:200].lstrip().lower().startswith(_OTHER_FORMATS):
            raise refusal("not_a_sheet")
        if text[:200].lstrip().startswith(b"{"):
            from evaluation.sheets.formats.json_files import read_json

            sheets = [read_json(text)]
        else:
            sheets = [read_text(text)]
    sheets = [sheet for sheet in sheets if sheet.filled.any()]
    if not sheets:
        raise refusal("empty")
    return sheets
