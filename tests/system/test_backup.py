import random
import shutil
import uuid
import zipfile
from contextlib import closing
from datetime import date, timedelta

import pytest

from api.operations.backup import automatic
from api.operations.backup.archive import MANIFEST, SNAPSHOT, unpack
from evaluation.errors import InputError
from models.db.database import Database
from tests.support.contents import contents
from tests.support.populate import populate
from tests.support.servers import Server, make_token
from tests.support.uploads import Load, evaluation, everything

ONLY_DURING_WORK = {"schedule_turn", "fresh_judgement", "job", "staging"}
sqlite_only = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@pytest.fixture(params=["to sqlite", "to postgres"])
def new_home(request, tmp_path):
    """The settings of an installation on which Dripwatch has never run."""
    folder = tmp_path / "new"
    if request.param == "to sqlite":
        return {"data_dir": folder, "database_url": f"sqlite:///{folder}/dripwatch.db"}
    return {
        "data_dir": folder,
        "database_url": request.getfixturevalue("postgres").create_database(),
    }


@pytest.fixture
def backup(cli, database, database_url, tmp_path):
    make_token(database, farm="In the backup")
    assert cli("backup", tmp_path / "backup", database_url=database_url).exit_code == 0
    return tmp_path / "backup"


@pytest.mark.linux
def test_every_row_and_key_moves_between_any_two_engines(
    app, client, cli, database, database_url, settings, new_home, tmp_path
):
    settings.allow_private_destinations = True
    made = populate(client, database)
    settings.data_dir.mkdir(exist_ok=True)
    (settings.data_dir / "lan-authority.pem").write_text("the key that phones trust")
    before = contents(database)
    assert {table for table, rows in before.items() if not rows} - ONLY_DURING_WORK == set()

    assert cli("backup", tmp_path / "backup", database_url=database_url).exit_code == 0
    assert (tmp_path / "backup").stat().st_mode & 0o777 == 0o600
    assert cli("restore", tmp_path / "backup", **new_home).exit_code == 0

    assert (new_home["data_dir"] / "lan-authority.pem").read_text() == "the key that phones trust"
    with closing(Database(new_home["database_url"])) as restored:
        assert contents(restored) == before
        app.state.database = restored
        phone = {"Authorization": f"Bearer {made['phone_token']}"}
        visit = evaluation(made["ids"]["block_id"])
        upload = client.put(f"/api/v1/evaluations/{uuid.uuid4()}", json=visit, headers=phone)
        assert upload.status_code == 201
        owner = {"Authorization": f"Bearer {made['token']}"}
        assert client.post("/api/v1/blocks", json={"name": "New"}, headers=owner).status_code == 201


def test_a_backup_under_load_has_all_that_was_acknowledged_before_it(
    app, client, cli, database_url, tmp_path
):
    with Server(tmp_path / "live", database_url=database_url) as server, Load(server) as load:
        load.wait_for_more(20)
        acknowledged = set(load.acknowledged)
        assert cli("backup", tmp_path / "backup", database_url=database_url).exit_code == 0
    assert cli("restore", tmp_path / "backup", data_dir=tmp_path / "new").exit_code == 0
    with closing(Database(f"sqlite:///{tmp_path}/new/dripwatch.db")) as restored:
        app.state.database = restored
        client.headers["Authorization"] = load.api.headers["Authorization"]
        stored = everything(client, "/api/v1/evaluations")
        assert acknowledged <= {item["id"] for item in stored}
        assert {item["result"]["n"] for item in stored} == {16}
        assert len(contents(restored)["evaluation"]) == len(contents(restored)["revision"])


def test_data_is_replaced_only_when_asked_and_is_kept(
    cli, backup, database, database_url, settings
):
    in_backup = contents(database)
    make_token(database, farm="Made since")
    since = contents(database)
    refused = cli("restore", backup, database_url=database_url)
    assert (refused.exit_code, "--force" in refused.stderr) == (2, True)
    assert contents(database) == since

    assert cli("restore", backup, "--force", database_url=database_url).exit_code == 0
    assert contents(database) == in_backup
    (kept,) = settings.data_dir.glob("backups/before-restore-*")
    assert cli("restore", kept, "--force", database_url=database_url).exit_code == 0
    assert contents(database) == since


@sqlite_only
def test_a_ruined_database_is_set_aside_for_its_backup(cli, backup, database, settings):
    in_backup = contents(database)
    database.close()
    database.path.write_bytes(b"not a database" * 1000)
    assert "is damaged" in cli("restore", backup).stderr
    assert cli("restore", backup, "--force").exit_code == 0
    assert contents(database) == in_backup
    (ruin,) = settings.data_dir.glob("damaged-*-dripwatch.db")
    assert ruin.read_bytes().startswith(b"not a database")


@sqlite_only
def test_a_damaged_backup_is_refused_unless_its_data_is_whole(backup, tmp_path):
    good, chance, refusals = backup.read_bytes(), random.Random(8), 0
    expected = unpack(backup, tmp_path).sha256
    # The two ends hold the archive's own structure.
    places = [*chance.sample(range(len(good)), 20), *range(0, 200, 3), *range(-200, 0, 2)]
    for place in places:
        flipped = bytearray(good)
        flipped[place] ^= 1 << chance.randrange(8)
        for damaged in (flipped, good[:place]):
            backup.write_bytes(damaged)
            try:
                assert unpack(backup, tmp_path).sha256 == expected
            except InputError:
                refusals += 1
    assert refusals > len(places)


@sqlite_only
@pytest.mark.parametrize(
    ("member", "old", "new", "message"),
    [
        (SNAPSHOT, b"In the backup", b"In the backop", "does not match its checksum"),
        (MANIFEST, b'"format": 1', b'"format": 2', "newer Dripwatch"),
        (MANIFEST, b'"revision": "0', b'"revision": "9', "newer Dripwatch"),
    ],
)
def test_an_altered_or_newer_backup_changes_nothing(
    cli, backup, database, member, old, new, message
):
    with zipfile.ZipFile(backup) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(backup, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content.replace(old, new) if name == member else content)
    make_token(database, farm="Made since")
    before = contents(database)
    for option in ("--check", "--force"):
        run = cli("restore", backup, option)
        assert (run.exit_code, message in run.stderr) == (2, True)
    assert contents(database) == before


@sqlite_only
def test_backup_replaces_an_older_backup_but_no_other_file(cli, backup, database):
    assert cli("backup", backup).exit_code == 0
    assert "is not a backup" in cli("backup", database.path).stderr
    assert len(contents(database)["farm"]) == 1


def test_backing_up_a_database_that_is_not_there_is_an_error(cli, tmp_path):
    run = cli("backup", tmp_path / "backup")
    assert (run.exit_code, "there is no database" in run.stderr) == (2, True)
    assert list(tmp_path.iterdir()) == []


@sqlite_only
def test_daily_backups_keep_a_week_and_a_year_of_months(database, settings):
    folder, today = automatic.folder_of(settings.data_dir), date(2026, 3, 20)
    automatic.keep_backed_up(database, settings, today)
    assert not folder.exists()  # nothing worth keeping yet

    make_token(database)
    folder.mkdir()
    for days_ago in range(1, 500):
        (folder / f"daily-{today - timedelta(days_ago)}.zip").touch()
    automatic.keep_backed_up(database, settings, today)
    months = [date(2025 + (m > 12), (m - 1) % 12 + 1, 1) for m in range(4, 16)]
    week = [date(2026, 3, day) for day in range(14, 21)]
    kept = automatic.daily_backups(settings.data_dir)
    assert [path.name for path in kept] == [f"daily-{day}.zip" for day in months + week]
    assert unpack(kept[-1], folder).format == 1


@sqlite_only
def test_a_daily_backup_never_takes_the_last_of_the_disk(database, settings, monkeypatch):
    make_token(database)
    nearly_full = shutil.disk_usage(settings.data_dir)._replace(free=database.path.stat().st_size)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: nearly_full)
    with pytest.raises(OSError, match="too little free space"):
        automatic.keep_backed_up(database, settings, date(2026, 3, 20))
    assert automatic.daily_backups(settings.data_dir) == []
