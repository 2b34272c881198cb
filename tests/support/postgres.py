"""A real PostgreSQL server of the tests' own, on a loopback port."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import uuid
from pathlib import Path

import psycopg

from tests.support.servers import free_port

OLDEST = 15  # the first whose CREATE DATABASE takes a STRATEGY
DEBIAN = Path("/usr/lib/postgresql")
CONDA_FORGE = Path(__file__).resolve().parents[2] / "build/postgres"  # from .ci/install-postgres


def _version(folder):
    """Return the major version of the server in a folder, or 0 if it has none."""
    if not all((folder / name).exists() for name in ("initdb", "pg_ctl", "postgres")):
        return 0
    said = subprocess.run([folder / "postgres", "--version"], capture_output=True, text=True).stdout
    return int(number[0]) if (number := re.search(r"\d+", said)) else 0


def find_programs():
    """Return the folder of PostgreSQL's programs: on PATH, Debian's newest, or conda-forge's."""
    on_path = [Path(initdb).resolve().parent] if (initdb := shutil.which("initdb")) else []
    debian = sorted(DEBIAN.glob("*/bin"), key=_version, reverse=True)
    for folder in (*on_path, *debian, CONDA_FORGE / "bin"):
        if _version(folder) >= OLDEST:
            return folder
    raise RuntimeError(
        f"The tests need PostgreSQL {OLDEST} or later. `make postgres` installs it if it can use "
        "apt (as root, or with sudo and no password) or micromamba. Otherwise install the server "
        "yourself, and put the folder with its `initdb` on PATH."
    )


class Postgres:
    """With `durable=False` it skips fsync, which only a power cut could tell."""

    def __init__(self, durable=False):
        self.programs = find_programs()
        self.folder = Path(tempfile.mkdtemp(prefix="dripwatch-pg-"))
        self.port = free_port()
        self.durable = durable
        self.user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "-N")

    def _run(self, program, *arguments):
        command = [self.programs / program, "-D", self.folder / "data", *arguments]
        try:
            done = subprocess.run(
                command, cwd=self.folder, user=self.user, capture_output=True, text=True
            )
        except PermissionError as error:
            error.add_note("Under root, PostgreSQL runs as `nobody`, who must be able to read it.")
            raise
        if done.returncode:
            raise RuntimeError(f"{program} failed: {done.stdout}{done.stderr}")

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k '' -c max_connections=200"
        options += "" if self.durable else " -c fsync=off"
        self._run("pg_ctl", "start", "-w", "-l", self.folder / "log", "-o", options)
        return self

    def stop(self):
        """Stop as a crash would: the next start has to recover from the log."""
        self._run("pg_ctl", "stop", "-w", "-m", "immediate")

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        if (self.folder / "data/postmaster.pid").exists():
            self.stop()
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://postgres@127.0.0.1:{self.port}/{name}"

    def execute(self, statement):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(statement)

    def create_database(self, template="template1"):
        """Return the URL of a new database."""
        name = f"test_{uuid.uuid4().hex}"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template} STRATEGY FILE_COPY")
        return self.url(name)

    def drop_database(self, url):
        self.execute(f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")


if __name__ == "__main__":
    try:
        print(find_programs())
    except RuntimeError as error:
        sys.exit(str(error))
