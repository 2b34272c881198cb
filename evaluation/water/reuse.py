"""What treated wastewater may be used for. The schemes share letters but not limits."""

from dataclasses import dataclass
from typing import Literal

from evaluation.notes import Note

ReuseScheme = Literal["who_1989", "eu_2020_741"]
ReuseLetter = Literal["A", "B", "C", "D"]


@dataclass(frozen=True)
class Reuse:
    """The least restricted category that the water meets, and the conditions of using it."""

    category: ReuseLetter | None
    finding: Note
    conditions: tuple[Note, ...]
    scheme: ReuseScheme = "who_1989"
