"""Dripwatch as a user installs it: outside the checkout, with no Node of their own."""

import json
import re
import shutil
import site
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import httpx
import pytest

from tests.support.servers import Server, environment

ROOT = Path(__file__).parents[2]


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, env=environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the sources as they are now, committed or not."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    who = ["-c", "user.name=Test", "-c", "user.email=test@farm.example", "-c", "commit.gpgsign=0"]
    for step in (["init"], ["add", "."], [*who, "commit", "-m", "Sources"]):
        run("git", *step, cwd=folder)
    return folder


def install(requirement, folder, *options):
    """Install into a new environment, which borrows only the libraries from this one."""
    venv.create(folder)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin/python"]
    run(*pip, "install", "--no-deps", "--no-compile", *options, requirement)
    (packages,) = folder.glob("lib/python*/site-packages")
    # The .pth files of a folder named in a .pth file are not read, so the checkout stays out.
    (packages / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    return folder / "bin/dripwatch"


@pytest.fixture(scope="module")
def from_git(repository, tmp_path_factory):
    """The installed command, and the wheel that pip built for it: it keeps those of a commit."""
    folder = tmp_path_factory.mktemp("from-git")
    commit = run("git", "rev-parse", "HEAD", cwd=repository).strip()
    url = f"git+{repository.as_uri()}@{commit}"
    command = install(url, folder / "env", "--cache-dir", folder / "cache")
    (wheel,) = (folder / "cache").rglob("dripwatch-*.whl")
    return command, wheel


def test_the_wheel_adds_only_its_three_packages(from_git):
    names = zipfile.ZipFile(from_git[1]).namelist()
    folders = {name.partition("/")[0] for name in names if ".dist-info" not in name}
    assert folders == {"api", "evaluation", "models"}


@pytest.mark.parametrize("source", ["git", "wheel"])
def test_evaluate_and_serve_work_once_installed(source, from_git, tmp_path):
    command, wheel = from_git
    if source == "wheel":
        command = install(wheel, tmp_path / "env")
    where = run(command.with_name("python"), "-c", "import api; print(api.__file__)", cwd=tmp_path)
    assert where.startswith(str(command.parents[1]))

    (tmp_path / "block.csv").write_text("flow_l_h\n1\n2\n2\n3\n")
    printed = run(command, "evaluate", "block.csv", "--json", "--report", "out.pdf", cwd=tmp_path)
    (result,) = json.loads(printed)["evaluations"]
    assert (result["cud_pct"], result["cuc_pct"]) == pytest.approx((50, 75))
    assert (tmp_path / "out.pdf").read_bytes().startswith(b"%PDF")

    with Server(tmp_path / "data", command=[command]) as server:
        assert server.api().post("/blocks", json={"name": "North"}).status_code == 201
        for page in ("/", "/docs"):
            files = re.findall(r'(?:src|href)="(/[^"]+)"', httpx.get(server.url + page).text)
            assert any(name.endswith(".js") for name in files)
            assert {httpx.get(server.url + name).status_code for name in files} == {200}
