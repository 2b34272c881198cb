"""Dripwatch as a user installs it: outside the checkout, with no Node of their own.

pip builds it from git on the machine's newest Python, and that wheel goes onto the oldest.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import httpx
import pytest

from api.http.site import MEDIA_TYPES
from tests.support.pythons import installed_pythons
from tests.support.servers import Server, environment

ROOT = Path(__file__).parents[2]
PROGRAMS = "Scripts" if os.name == "nt" else "bin"


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, env=environment(), capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def pythons():
    return installed_pythons()


@pytest.fixture(scope="module", autouse=True)
def no_node(pythons, tmp_path_factory):
    """Take every folder with Node off PATH, and put back the two programs that a build needs."""
    links = tmp_path_factory.mktemp("path")
    if os.name != "nt":
        for name in ("git", "sh"):
            (links / name).symlink_to(shutil.which(name))
    kept = [folder for folder in os.get_exec_path() if not shutil.which("node", path=folder)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", os.pathsep.join([str(links), *kept]))
        assert shutil.which("node") is None
        yield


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


def install(requirement, python, folder, *options):
    """Install into a new environment. uv adds the declared libraries, far sooner than pip would."""
    run(python, "-m", "venv", "--without-pip", folder)
    target = ["--python", shutil.which("python", path=folder / PROGRAMS)]
    libraries = ["-r", "pyproject.toml", "-c", "constraints.txt", "--only-binary", ":all:"]
    run(sys.executable, "-m", "uv", "pip", "install", *target, *libraries, cwd=ROOT)
    pip = [sys.executable, "-m", "pip", *target]
    run(*pip, "install", "--no-deps", "--no-compile", *options, requirement)
    return folder / PROGRAMS / "dripwatch"


@pytest.fixture(scope="module")
def from_git(repository, pythons, tmp_path_factory):
    """The installed command, and the wheel that pip built for it: it keeps those of a commit."""
    folder = tmp_path_factory.mktemp("from-git")
    commit = run("git", "rev-parse", "HEAD", cwd=repository).strip()
    url = f"git+{repository.as_uri()}@{commit}"
    command = install(url, pythons[-1], folder / "env", "--cache-dir", folder / "cache")
    (wheel,) = (folder / "cache").rglob("dripwatch-*.whl")
    return command, wheel


def test_the_wheel_adds_only_its_three_packages(from_git):
    names = zipfile.ZipFile(from_git[1]).namelist()
    folders = {name.partition("/")[0] for name in names if ".dist-info" not in name}
    assert folders == {"api", "evaluation", "models"}


def test_every_file_of_the_web_app_has_a_media_type_of_our_own(from_git):
    names = zipfile.ZipFile(from_git[1]).namelist()
    endings = {Path(name).suffix for name in names if name.startswith("api/web/")}
    assert ".js" in endings
    assert endings - {""} <= set(MEDIA_TYPES)


@pytest.mark.parametrize("source", ["git", "wheel"])
def test_evaluate_and_serve_work_once_installed(source, from_git, pythons, tmp_path):
    command, wheel = from_git
    if source == "wheel":
        command = install(wheel, pythons[0], tmp_path / "env")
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
