"""How much of a map file is taken, and how one is refused."""

from evaluation.errors import InputError
from evaluation.notes import Note, Param

MAX_FILE_MB = 50
MAX_FILE_BYTES = MAX_FILE_MB * 1_000_000
MAX_ELEMENTS = 1_000_000
MAX_DEPTH = 100
MAX_OUTLINES = 5_000
MAX_POINTS = 1_000_000
MAX_POINTS_IN_ONE = 20_000
# Mending takes time by the square of the points.
MAX_POINTS_TO_MEND = 1_000
# An edge that falls into more loops than this has its points out of order.
MAX_RINGS_MENDED = 50
# The limits of a block's own `area_ha`.
MIN_AREA_HA, MAX_AREA_HA = 0.0001, 100_000
LONGEST_NAME = 200


def say(code: str, **params: Param) -> Note:
    """One of the messages about outlines."""
    return Note(f"outlines.{code}", params)


class OutlineError(InputError):
    """A map file or an outline that cannot be used. `note` says why, in any language."""

    def __init__(self, code: str, **params: Param) -> None:
        self.note = say(code, **params)
        super().__init__(self.note.text())
