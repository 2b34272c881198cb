"""The libraries that an install leaves out where they have no wheel, and what is lost with each.

Without pyarrow, which is left out too, a large CSV is only read more slowly.
"""

from importlib import import_module
from typing import Any

from evaluation.errors import InputError

_LOST = {
    "apprise": "alerts cannot be sent",
    "psycopg": "PostgreSQL cannot be used",
    "python_calamine": "workbooks cannot be read, only sheets saved as CSV",
    "typst": "PDF reports cannot be made",
}


def require(library: str) -> Any:
    """Import one of these libraries, or refuse in words that say what to do."""
    try:
        return import_module(library)
    except ImportError as error:
        raise InputError(
            f"On this computer {_LOST[library]}, because the library {library} could not be"
            " loaded. On Windows on ARM, install Dripwatch again with the x64 Python and the"
            " extra [x64], as docs/installing.md describes."
        ) from error
