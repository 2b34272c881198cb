"""Run the speed benchmarks one after another: all of them, or those named."""

import subprocess
import sys

SPEED = (
    "evaluate",
    "lateral",
    "uploads",
    "overview",
    "schedule",
    "heavy",
    "meters",
    "sync",
    "phone",
)

if __name__ == "__main__":
    missed = [
        name
        for name in sys.argv[1:] or SPEED
        if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"]).returncode
    ]
    sys.exit(f"Failed or short of the target: {', '.join(missed)}" if missed else 0)
