"""Open a file by what it holds, whatever its name says."""

from dataclasses import replace

from evaluation.libraries import require
from evaluation.sheets import limits
from evaluation.sheets.cells.storage import Sheet
from evaluation.sheets.cells.words import fold
from evaluation.sheets.formats.archives import text_members
from evaluation.sheets.formats.encodings import to_utf8
from evaluation.sheets.formats.text_files import read_text
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, refusal

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_WORKBOOKS = (*_ZIP, b"\xd0\xcf\x11\xe0")
_OTHER_FORMATS = (b"%pdf", b"<?xml", b"<html", b"<!doctype", b"<table", b"{\\rtf")


def open_sheets(data: bytes, options: SheetOptions, log: Log) -> list[Sheet]:
    """Return the cells of each sheet that is not empty."""
    if len(data) > limits.MAX_FILE_BYTES:
        raise refusal("file_too_large", limit=limits.MAX_FILE_BYTES // limits.MEGABYTE)
    if data.startswith(_ZIP) and (members := text_members(data)):
        sheets = _archived_sheets(members, options, log)
    elif data.startswith(_WORKBOOKS):
        from evaluation.sheets.formats.workbooks import read_workbook

        require("python_calamine")
        sheets = read_workbook(data, options.sheets, log)
    else:
        sheets = [_text_sheet(data, options, log)]
    sheets = [sheet for sheet in sheets if sheet.filled.any()]
    if not sheets:
        raise refusal("empty")
    return sheets


def _archived_sheets(members: dict[str, bytes], options: SheetOptions, log: Log) -> list[Sheet]:
    names = {fold(name): name for name in members}
    for name in options.sheets:
        if fold(name) not in names:
            raise refusal("no_such_sheet", "sheets", name=name, names=", ".join(members))
    sheets, cells = [], 0
    for name in [names[fold(each)] for each in options.sheets] or members:
        if members[name].strip():
            sheets.append(replace(_text_sheet(members[name], options, log), name=name))
            cells += sheets[-1].height * len(sheets[-1].columns)
        if cells > limits.MAX_CELLS:
            raise refusal("too_many_cells", limit=limits.MAX_CELLS)
    return sheets


def _text_sheet(data: bytes, options: SheetOptions, log: Log) -> Sheet:
    text = to_utf8(data, options.encoding, log)
    start = text[:200].lstrip().lower()
    if start.startswith(b"<"):
        from evaluation.sheets.formats.html_files import is_html, read_html

        if is_html(text):
            return read_html(text)
    if start.startswith(_OTHER_FORMATS):
        raise refusal("not_a_sheet")
    if start.startswith(b"{"):
        from evaluation.sheets.formats.json_files import read_json

        return read_json(text)
    return read_text(text, decimal_comma=options.decimal == "comma")
