"""The refusals that someone at a bench can expect to meet, which are worded in every language."""

from evaluation.errors import InputError
from evaluation.notes import Note


class UnusableTest(InputError):
    """A test that cannot give its result. `reason` is a key of `messages/bench.json`."""

    def __init__(self, reason: str, place: str | None = None) -> None:
        self.note = Note(f"bench.{reason}")
        super().__init__(self.note.text(), place)
