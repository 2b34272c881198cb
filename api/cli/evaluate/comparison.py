"""`evaluate --compare`: two of a sheet's evaluations, and their adequacy curves overlaid."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from api.cli.common.output import number, table
from api.cli.common.sheet_readings import title
from api.cli.verdict.text import say
from evaluation.errors import InputError
from evaluation.field import Details, overlay_adequacy
from evaluation.field.overlay import supply_at
from evaluation.field.result import plain
from evaluation.sheets.table import SheetEvaluation
from evaluation.units import format_number

_MOST_LISTED = 6


@dataclass(frozen=True)
class Comparison:
    visits: Sequence[SheetEvaluation]
    details: Sequence[Details]

    def as_json(self) -> dict[str, Any]:
        first, second = (
            {"block": visit.block, "date": visit.date, "hours": visit.hours}
            for visit in self.visits
        )
        return {"first": first, "second": second, **plain(overlay_adequacy(*self.details))}

    def print(self) -> None:
        overlay = overlay_adequacy(*self.details)
        print()
        say("First: {}. Second: {}.".format(*map(title, self.visits)))
        for note in (overlay.finding, *overlay.remarks):
            say(note.text())
        if overlay.points:
            print("\nShare of the need that each share of the area gets at least (%)")
            rows = (
                [str(area_pct), *(number(supply_at(each, area_pct)) for each in self.details)]
                for area_pct in range(10, 101, 10)
            )
            table(["Area", "First", "Second"], rows, left=0)


def find_pair(visits: Sequence[SheetEvaluation], names: Sequence[str]) -> list[int]:
    """The numbers of the two evaluations named, each by its block, date or hours."""
    pair = [_find(visits, name) for name in names]
    if pair[0] == pair[1]:
        raise InputError("both names are of the same evaluation", "--compare")
    return pair


def _find(visits: Sequence[SheetEvaluation], name: str) -> int:
    found = [index for index, visit in enumerate(visits) if name.strip() in _names(visit)]
    if len(found) == 1:
        return found[0]
    choices = [_names(visits[index])[-1] for index in (found or range(len(visits)))[:_MOST_LISTED]]
    fault = f"fits {len(found)} evaluations" if found else "is no evaluation's block, date or hours"
    advice = f"name one, such as {' or '.join(map(repr, choices))}"
    raise InputError(
        f"{name!r} {fault}: {advice if len(visits) > 1 else 'the sheet has only one'}", "--compare"
    )


def _names(visit: SheetEvaluation) -> list[str]:
    """Every way to name an evaluation, the fullest last."""
    hours = None if visit.hours is None else format_number(visit.hours, 3, trim=True)
    day = visit.date.isoformat() if visit.date else None
    names = [""]
    for part in filter(None, (visit.block, day, hours)):
        names += [f"{name},{part}" if name else part for name in names]
    return names
