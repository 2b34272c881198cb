"""Logs as one JSON object a line, on standard error."""

import logging
import re
import sys
from datetime import UTC, datetime

import orjson

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "color_message"}
_CREDENTIALS = re.compile(r"(?<=://)[^/\s@]+@")
# These libraries log the addresses they call, and a destination's address is its secret.
_SILENCED = ("apprise", "requests", "urllib3", "requests_oauthlib", "oauthlib")
_CHATTY = ("alembic", "asyncio", "filelock", "matplotlib", "PIL", "python_multipart", "zeroconf")


class JsonFormatter(logging.Formatter):
    """Writes the time, level, logger and message, and whatever was passed as `extra`."""

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
        }
        entry |= {key: value for key, value in vars(record).items() if key not in _STANDARD}
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        for key, value in entry.items():
            if isinstance(value, str):
                entry[key] = _CREDENTIALS.sub("***@", value).encode(errors="replace").decode()
        return orjson.dumps(entry, default=str).decode()


def configure_logging(level: str | None) -> None:
    """Send every logger here. Unless a level is set, a terminal gets only warnings."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonFormatter())
    level = level or ("warning" if sys.stderr.isatty() else "info")
    logging.basicConfig(handlers=[handler], level=level.upper(), force=True)
    logging.captureWarnings(True)
    for name in _CHATTY:
        logging.getLogger(name).setLevel(logging.WARNING)
    for name in _SILENCED:
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
