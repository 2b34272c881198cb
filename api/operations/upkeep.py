"""The server's care of itself: backups and pruning."""

import logging
import threading
from collections.abc import Callable

from api.operations.backup.automatic import keep_backed_up
from api.settings import Settings
from models.db.base import utc_now
from models.db.database import Database
from models.operations.retention import prune

log = logging.getLogger(__name__)

_CHECK_EVERY_S = 600


class Upkeep:
    """Looks for what is due at the start and every few minutes, since laptops sleep."""

    def __init__(self, database: Database, settings: Settings) -> None:
        self._chores: dict[str, Callable[[], None]] = {
            "the daily backup": lambda: keep_backed_up(database, settings, utc_now().date()),
            "pruning": lambda: prune(database, utc_now()),
        }
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="upkeep", daemon=True)

    def start(self) -> None:
        """Begin, in a thread of its own."""
        self._thread.start()

    def stop(self) -> None:
        """Let a backup that is under way finish, and end."""
        self._stopping.set()
        self._thread.join()

    def _run(self) -> None:
        while not self._stopping.is_set():
            for name, chore in self._chores.items():
                try:
                    chore()
                except Exception:
                    log.exception("%s failed", name)
            self._stopping.wait(_CHECK_EVERY_S)
