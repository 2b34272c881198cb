"""The Pythons on this machine that Dripwatch supports."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
SUPPORTED = [line.rpartition(" ")[2] for line in PROJECT["project"]["classifiers"]]


def _find(version):
    if version == f"{sys.version_info.major}.{sys.version_info.minor}":
        return sys.executable
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"), "versions")
    candidates = [*pyenv.glob(f"{version}.*/bin/python"), shutil.which(f"python{version}")]
    for candidate in filter(None, candidates):
        # A name on PATH may be a shim with nothing behind it, or one that needs this PATH.
        ask = [candidate, "-c", "import sys; print(sys.executable)"]
        if found := subprocess.run(ask, capture_output=True, text=True).stdout.strip():
            return found
    return None


def installed_pythons():
    """Return their programs, oldest first. The one that runs the tests is always among them."""
    return list(filter(None, map(_find, SUPPORTED)))
