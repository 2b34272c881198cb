"""What each release stored and offered, which every later version must still open and offer."""

import hashlib
import json
import zipfile
from contextlib import closing

import pytest

from api.alerts.delivery import vault
from api.cli.common.database import open_database
from api.settings import Settings
from models.alerts.tables import Destination
from models.db.database import Database
from tests.support.populate import ACCOUNT, DESTINATION
from tests.support.release import FIXTURES, public_surface

RELEASES = sorted(FIXTURES.glob("release-*"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def within(old, new):
    """Return `new` without the fields that have been added since `old`."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: within(old[key], new[key]) for key in old if key in new}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [within(*pair) for pair in zip(old, new, strict=True)]
    return new


def assert_whole(release, app, client, database):
    stored = json.loads((release / "answers.json").read_bytes())
    app.state.database = database
    for path, answer in stored["answers"].items():
        now = client.get(f"/api/v1{path}", headers={"Authorization": f"Bearer {stored['token']}"})
        assert within(answer, now.json()) == answer, path
    phone = {"Authorization": f"Bearer {stored['phone_token']}"}
    picture = client.get(f"/api/v1{stored['photo']}", headers=phone).content
    assert hashlib.sha256(picture).hexdigest() == stored["photo_sha256"]
    assert client.post("/api/v1/session", json=ACCOUNT).is_success
    with database.read() as session:
        (row,) = session.connection().execute(Destination.__table__.select())
    assert vault.decrypt(database, row.encrypted_url) == DESTINATION


@each_release
@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_a_released_database_opens_whole(release, app, client, tmp_path):
    zipfile.ZipFile(release / "backup.zip").extract("dripwatch.db", tmp_path / "old")
    with closing(open_database(Settings(data_dir=tmp_path / "old"))) as database:
        assert_whole(release, app, client, database)


@each_release
def test_a_released_backup_restores_whole(release, app, client, cli, database_url):
    assert cli("restore", release / "backup.zip", database_url=database_url).exit_code == 0
    with closing(Database(database_url)) as database:
        assert_whole(release, app, client, database)


@each_release
def test_nothing_that_was_public_is_gone(release, shared_app):
    released = set((release / "surface.txt").read_text().splitlines())
    assert released - public_surface(shared_app) == set()
