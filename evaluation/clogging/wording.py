"""The notes of this subject."""

from evaluation.notes import Note, Param


def say(name: str, /, **params: Param) -> Note:
    """The message `clogging.<name>` with its figures."""
    return Note(f"clogging.{name}", params)
