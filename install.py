"""Install Dripwatch from this folder into `.venv` inside it, with nothing but Python.

Arguments are extras: `py install.py x64`.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

OLDEST_PYTHON = (3, 11)

if __name__ == "__main__":
    if sys.version_info < OLDEST_PYTHON:
        oldest, this = ".".join(map(str, OLDEST_PYTHON)), sys.version.split()[0]
        sys.exit(f"Dripwatch needs Python {oldest} or later, and this is {this}. See python.org.")
    if sys.maxsize < 2**32:
        sys.exit("Dripwatch needs a 64-bit Python, and this one is 32-bit. See python.org.")
    os.chdir(Path(__file__).resolve().parent)
    print("Installing Dripwatch. This needs the internet and takes a few minutes.", flush=True)
    venv.create(".venv", with_pip=True, symlinks=os.name != "nt")
    programs = Path(".venv", "Scripts" if os.name == "nt" else "bin")
    project = f".[{','.join(sys.argv[1:])}]" if sys.argv[1:] else "."
    pip = [str(programs / "python"), "-m", "pip", "--disable-pip-version-check"]
    if subprocess.call([*pip, "install", "--quiet", "-c", "constraints.txt", project]):
        sys.exit("Dripwatch was not installed. The cause is above.")
    print(f"Dripwatch is installed. Start it with:\n  {programs / 'dripwatch'} serve")
