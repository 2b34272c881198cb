"""Where the tests look for PostgreSQL, on machines laid out unlike this one."""

import pytest

from tests.support import postgres

pytestmark = pytest.mark.linux


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Begin with no PostgreSQL, and put stand-ins that only tell their version into a folder."""
    monkeypatch.setenv("PATH", str(tmp_path / "path/bin"))
    monkeypatch.setattr(postgres, "DEBIAN", tmp_path / "debian")
    monkeypatch.setattr(postgres, "CONDA_FORGE", tmp_path / "conda")

    def make(place, version, names=("initdb", "pg_ctl", "postgres")):
        folder = tmp_path / place / "bin"
        folder.mkdir(parents=True)
        for name in names:
            (folder / name).write_text(f"#!/bin/sh\necho '{name} (PostgreSQL) {version}.1'\n")
            (folder / name).chmod(0o755)
        return folder

    return make


def test_path_comes_before_debians_newest_and_that_before_conda_forge(install):
    assert install("conda", 18) == postgres.find_programs()
    install("debian/15", 15)
    assert install("debian/17", 17) == postgres.find_programs()
    assert install("path", 16) == postgres.find_programs()


def test_an_old_server_or_a_client_alone_is_not_enough(install):
    install("path", 14)
    install("debian/16", 16, names=["psql"])
    with pytest.raises(RuntimeError, match=r"PostgreSQL 15 or later\. `make postgres`"):
        postgres.find_programs()
