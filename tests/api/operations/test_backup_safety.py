"""Backups that are encrypted, copied to a second folder, and shown to owners."""

import io
import random
import unicodedata
from datetime import date, timedelta

import pyrage
import pytest
from pydantic import SecretStr
from sqlmodel import update

from api.operations.backup import automatic, encryption
from api.operations.backup.archive import unpack
from evaluation.errors import InputError
from models.db.base import utc_now
from models.db.tables import ServerKey
from models.operations.backup_notes import note_made
from tests.support.evaluations import add_block

PASSPHRASE = "coração de melão"
TODAY = date(2026, 3, 20)
CHUNK = 64 * 1024
sqlite_only = pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)


@pytest.fixture(autouse=True)
def cheap_stretching(monkeypatch):
    monkeypatch.setattr(encryption, "WORK_FACTOR", 2)


def encrypted(plain, passphrase=PASSPHRASE):
    return b"".join(encryption.encrypt(io.BytesIO(plain), passphrase))


def decrypted(content):
    return b"".join(encryption.decrypt(io.BytesIO(content), PASSPHRASE, "file"))


def shown(client):
    return {each.pop("kind"): each for each in client.get("/backups").json()["backups"]}


def test_another_implementation_of_age_reads_our_files_and_we_read_its():
    for size in (0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 2 * CHUNK):
        plain = random.Random(size).randbytes(size)
        assert pyrage.passphrase.decrypt(encrypted(plain), PASSPHRASE) == plain
    assert decrypted(pyrage.passphrase.encrypt(plain, PASSPHRASE)) == plain
    assert decrypted(encrypted(b"!", unicodedata.normalize("NFD", PASSPHRASE))) == b"!"


def test_a_file_that_is_changed_cut_short_or_lengthened_is_refused():
    whole = encrypted(bytes(2 * CHUNK))
    places = [*range(200), len(whole) // 2, len(whole) - 1]
    spoilt = [whole[:at] + bytes([whole[at] ^ 0x10]) + whole[at + 1 :] for at in places]
    spoilt += [whole[:at] for at in (*places, len(whole) - CHUNK - 16)]
    for content in (*spoilt, whole + b"\0", whole.replace(b" 2\n", b" 40\n", 1)):
        with pytest.raises(InputError):
            decrypted(content)


def test_an_encrypted_backup_restores_only_with_its_passphrase(api, cli, database_url, tmp_path):
    client, file = api(), tmp_path / "farm.zip.age"
    add_block(client, "North")

    def run(*words, typed=None, **settings):
        return cli(*words, file, input=typed, database_url=database_url, **settings)

    assert "12 characters" in run("backup", "--encrypt", typed="short\n" * 2).stderr
    assert "encrypted" in run("backup", "--encrypt", typed=f"{PASSPHRASE}\n" * 2).stdout
    assert b"dripwatch.db" not in file.read_bytes()
    assert shown(client)["manual"]["encrypted"]
    assert run("backup", backup_passphrase=PASSPHRASE).exit_code == 0
    other = {"backup_passphrase": "some other passphrase"}
    assert "left alone" in run("backup", **other).stderr
    assert "left alone" in run("backup").stderr
    add_block(client, "South")

    assert "does not open it" in run("restore", "--force", **other).stderr
    assert client.get("/blocks").json()["total"] == 2
    assert "is sound" in run("restore", "--check", backup_passphrase=PASSPHRASE).stdout
    assert run("restore", "--force", "--ask", typed=f"{PASSPHRASE}\n", **other).exit_code == 0
    assert client.get("/blocks").json()["total"] == 1
    (kept,) = (tmp_path / "data/backups").iterdir()
    assert encryption.is_encrypted(kept)


def test_the_copy_waits_for_its_disk_and_the_owner_is_told(api, database, settings, tmp_path):
    owner, disk = api(), tmp_path / "usb" / "farm"
    assert list(shown(owner)) == ["daily"] * database.is_sqlite
    settings.backup_copy_dir, settings.backup_passphrase = disk, SecretStr(PASSPHRASE)
    assert [each["made_at"] for each in shown(owner).values()] == [None, None]

    with pytest.raises(FileNotFoundError):
        automatic.keep_backed_up(database, settings, TODAY)
    assert not disk.parent.exists()
    states = [(each["recent"], each["failure"]) for each in shown(owner).values()]
    assert states == [(True, None), (False, "no_folder")]

    disk.mkdir(parents=True)
    automatic.keep_backed_up(database, settings, TODAY)
    (copy,) = disk.glob("*/*")
    assert copy.name == "daily-2026-03-20.zip.age"
    assert unpack(copy, tmp_path, PASSPHRASE).format == 1
    assert [shown(owner)["copy"][name] for name in ("recent", "encrypted", "failure")] == [
        True,
        True,
        None,
    ]

    note_made(database, "copy", utc_now() - timedelta(days=3), encrypted=True)
    assert not shown(owner)["copy"]["recent"]


@sqlite_only
def test_copies_are_thinned_out_but_never_another_installations(api, database, settings, tmp_path):
    api()
    settings.backup_copy_dir = tmp_path / "usb"
    settings.backup_copy_dir.mkdir()
    automatic.keep_backed_up(database, settings, TODAY)
    (folder,) = settings.backup_copy_dir.iterdir()
    for name in (*(f"daily-2026-03-{day:02}.zip.age" for day in range(1, 20)), "notes.txt"):
        (folder / name).touch()

    automatic.keep_backed_up(database, settings, TODAY + timedelta(1))
    kept = sorted(folder.iterdir())
    assert [path.name[14:16] for path in kept] == ["01", *map(str, range(15, 22)), ""]

    with database.write() as session:
        session.exec(update(ServerKey).values(value=bytes(32)))
    automatic.keep_backed_up(database, settings, TODAY + timedelta(2))
    assert sorted(folder.iterdir()) == kept
    assert len(list(settings.backup_copy_dir.iterdir())) == 2
