"""Where the commands keep their data, and what they ask of the database."""

import json
import sqlite3
from urllib.parse import unquote

import pytest

from tests.support.sheets import as_csv

NEW_TOKEN = ("token", "create", "--farm", "Sítio São João", "--role", "owner")


@pytest.mark.parametrize(
    "name", ["100%41", "Área #2 @ 50%", pytest.param("why?mode=ro", marks=pytest.mark.linux)]
)
def test_the_data_stays_in_a_folder_whose_name_has_a_urls_marks(cli, tmp_path, name):
    folder = tmp_path / name
    assert cli(*NEW_TOKEN, data_dir=folder).exit_code == 0
    assert cli("backup", folder / "farm.zip", data_dir=folder).exit_code == 0
    assert cli("restore", folder / "farm.zip", "--force", data_dir=folder).exit_code == 0
    assert (folder / "dripwatch.db").stat().st_size
    assert list(tmp_path.iterdir()) == [folder]


def test_data_that_the_first_release_misplaced_is_pointed_out(cli, tmp_path):
    cli(*NEW_TOKEN, data_dir=tmp_path / unquote("100%41"))
    warning = cli("user", "list", data_dir=tmp_path / "100%41").stderr
    address = warning.partition("DRIPWATCH_DATABASE_URL to ")[2].strip()
    assert "owner" in cli("token", "list", "--farm", "Sítio São João", database_url=address).stdout


def test_postgres_made_in_the_c_locale_keeps_accents(cli, postgres, tmp_path):
    postgres.execute("CREATE DATABASE plain TEMPLATE template0 ENCODING 'SQL_ASCII' LOCALE 'C'")
    url, farm = postgres.url("plain"), NEW_TOKEN[2:4]
    sheet = as_csv([["block", "notes", "flow_l_h"], *[["Talhão", "Ribeirão", 2]] * 4])
    assert cli(*NEW_TOKEN, database_url=url).exit_code == 0
    assert cli("import", "-", *farm, input=sheet, database_url=url).exit_code == 0
    assert cli("export", "readings", tmp_path / "out.json", *farm, database_url=url).exit_code == 0
    first = json.loads((tmp_path / "out.json").read_bytes())["readings"][0]
    assert (first["block"], first["notes"]) == ("Talhão", "Ribeirão")
    assert cli("backup", tmp_path / "farm.zip", database_url=url).exit_code == 0


def test_an_old_sqlite_is_named(cli, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    refused = cli(*NEW_TOKEN)
    assert refused.exit_code == 2
    assert "has SQLite 3.31.1, and Dripwatch needs 3.35" in refused.stderr
