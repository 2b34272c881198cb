"""What the reader of logs has to say, in the form that the sheet reader uses."""

from evaluation.notes import Note, Param
from evaluation.sheets.problems import NOWHERE, Place, Problem, shorten


def log_problem(
    code: str,
    place: Place = NOWHERE,
    option: str | None = None,
    example: str = "",
    /,
    **params: Param,
) -> Problem:
    """Make a problem from a code of `messages/logs.json`, with an option that settles it."""
    short = {name: shorten(v) if isinstance(v, str) else v for name, v in params.items()}
    return Problem(Note(f"logs.{code}", short), place, option, example)
