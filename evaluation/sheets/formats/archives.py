"""ZIP files. ODK and Epicollect5 export a form and its repeats as CSV files in one."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from evaluation.sheets import limits
from evaluation.sheets.cells.words import tidy
from evaluation.sheets.problems import refusal

_WORKBOOK_PARTS = {"[Content_Types].xml", "content.xml"}


def text_members(data: bytes) -> dict[str, bytes]:
    """Return the CSV files of an archive by name; none if it is a workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.infolist()
            tables = [each for each in members if _is_table(PurePosixPath(each.filename))]
            tables = [] if _WORKBOOK_PARTS & set(archive.namelist()) else tables
            limit = limits.MAX_FILE_BYTES if tables else limits.MAX_UNPACKED_BYTES
            if sum(each.file_size for each in tables or members) > limit:
                raise refusal("unpacks_too_large", limit=limit // limits.MEGABYTE)
            if any(each.flag_bits & 1 for each in tables):
                raise refusal("password")
            return {tidy(each.filename[: -len(".csv")]): archive.read(each) for each in tables}
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, UnicodeError):
        raise refusal("damaged") from None


def _is_table(path: PurePosixPath) -> bool:
    """Attachments, ODK's log of edits and what macOS adds are not the form's answers."""
    aside = path.parts[:1] in (("media",), ("__MACOSX",)) or path.stem.endswith(" - audit")
    return path.suffix.lower() == ".csv" and not aside
