"""Write a farm's archive."""

import zipfile
from importlib.metadata import version
from typing import IO, Any

import orjson

from api.sheets.exporting import export_file
from api.sheets.farm_archive.contents import ARCHIVED, EXTENSIONS, FORMAT, MANIFEST, member_of
from evaluation.languages import SOURCE_LANGUAGE
from evaluation.units import METRIC
from models.db.base import FarmRow, utc_now
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.sheets import farm_rows


def write_archive(scope: FarmScope, file: IO[bytes]) -> None:
    """Write the farm as it is at one moment."""
    farm = get_farm(scope)
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        counts = {table.__tablename__: _write_table(scope, table, archive) for table in ARCHIVED}
        readings = export_file(scope, "readings", "csv", SOURCE_LANGUAGE, METRIC)
        archive.writestr("readings.csv", readings)
        manifest = {
            "format": FORMAT,
            "dripwatch": version("dripwatch"),
            "exported_at": utc_now(),
            "farm": {name: getattr(farm, name) for name in ("id", "name")},
            "settings": {name: getattr(farm, name) for name in farm_rows.FARM_SETTINGS},
            "rows": counts,
        }
        archive.writestr(MANIFEST, orjson.dumps(manifest, option=orjson.OPT_INDENT_2))


def _write_table(scope: FarmScope, table: type[FarmRow], archive: zipfile.ZipFile) -> int:
    """A column of bytes goes into files of its own, and holds their names."""
    lines = []
    for row in farm_rows.read_rows(scope, table):
        for name in farm_rows.file_columns(table):
            if row[name] is not None:
                path = _file_name(table, row, name)
                archive.writestr(path, row[name], zipfile.ZIP_STORED)
                row[name] = path
        lines.append(orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE))
    archive.writestr(member_of(table), b"".join(lines))
    return len(lines)


def _file_name(table: type[FarmRow], row: dict[str, Any], column: str) -> str:
    extension = EXTENSIONS.get(row.get("media_type", ""), ".bin")
    return f"files/{table.__tablename__}/{row['id']}.{column}{extension}"
