"""Check that Dripwatch installs with no compiler on each system and Python: `make wheels`.

pip takes a library's newest release even if that has only sources. So it is not enough that some
set of wheels fits: the versions that an ordinary install chooses must all have them.
"""

import os
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PYTHONS = [line.rpartition(" ")[2] for line in PROJECT["project"]["classifiers"]]
SYSTEMS = {
    "Windows x64": "x86_64-pc-windows-msvc",
    "Windows ARM": "aarch64-pc-windows-msvc",
    "macOS Intel": "x86_64-apple-darwin",
    "macOS ARM": "aarch64-apple-darwin",
    "Linux x64": "x86_64-manylinux_{glibc}",
    "Linux ARM": "aarch64-manylinux_{glibc}",
}
MACOS = "13.0"
GLIBC = "2_28"
NEWER_GLIBC = {"3.15": "2_39"}  # orjson's wheels for this Python need it
INSTALLS = {
    "newest": (PROJECT["project"]["dependencies"], []),
    "constraints.txt": (PROJECT["project"]["dependencies"], ["-c", "constraints.txt"]),
    "build": (PROJECT["build-system"]["requires"], []),
}


def resolve(requirements: str, *options: str) -> str:
    """Return the versions that uv chooses."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", *options]
    command += ["--python", sys.executable, "--no-python-downloads"]  # it only reads metadata
    env = os.environ | {"MACOSX_DEPLOYMENT_TARGET": MACOS}
    return subprocess.check_output(
        command, input=requirements, cwd=ROOT, env=env, stderr=subprocess.PIPE, encoding="utf-8"
    )


def fault(system: str, python: str, install: str) -> str | None:
    """Say why this install needs a compiler, if it does."""
    platform = SYSTEMS[system].format(glibc=NEWER_GLIBC.get(python, GLIBC))
    target = ["--python-platform", platform, "--python-version", python]
    requirements, options = INSTALLS[install]
    try:
        chosen = resolve("\n".join(requirements), *target, *options)
        resolve(chosen, *target, "--no-deps", "--only-binary", ":all:")
    except subprocess.CalledProcessError as error:
        return f"{system}, Python {python}, {install}:\n{error.stderr}"
    return None


if __name__ == "__main__":
    cases = list(product(SYSTEMS, PYTHONS, INSTALLS))
    with ThreadPoolExecutor(4) as pool:
        faults = list(filter(None, pool.map(lambda case: fault(*case), cases)))
    print(*faults, f"{len(cases) - len(faults)} of {len(cases)} need only wheels.", sep="\n")
    sys.exit(bool(faults))
