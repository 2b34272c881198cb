"""`dripwatch serve`, started again whenever it dies, without importing everything again."""

import gc
import os
from pathlib import Path

import api.cli.serve.command
import api.worker  # noqa: F401
from api.cli.main import main

if __name__ == "__main__":
    gc.freeze()
    while pid := os.fork():
        Path("server.pid").write_text(str(pid))
        os.waitpid(pid, 0)
    main()
