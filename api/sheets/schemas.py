"""Importing a sheet."""

import datetime as dt
from collections import Counter
from typing import Any, Literal
from uuid import UUID

from pydantic import Field

from api.http.fields import Input, Line, Name, NoteOut, Number, Output
from api.sheets.importing import Changed, Preview, Stage
from api.sheets.planning import Status, Step
from evaluation.sheets import Problem, SheetOptions
from evaluation.sheets.options import Across, DateOrder, DecimalMark, Trust

MOST_PREVIEWED = 200


class ImportOptions(Input):
    """Answers to what a sheet leaves unclear. They are the options of `dripwatch import`."""

    duration_s: Number | None = None
    units: list[Line] = Field(default_factory=list, max_length=30)
    columns: dict[str, Line] = Field(default_factory=dict, max_length=1000)
    dates: DateOrder | None = None
    decimal: DecimalMark | None = None
    across: Across | None = None
    trust: Trust | None = None
    sheets: list[Line] = Field(default_factory=list, max_length=1000)
    encoding: Line | None = None
    block: Name | None = None
    date: dt.date | None = None
    changed: Changed | None = None

    def for_reader(self, today: dt.date) -> SheetOptions:
        values: dict[str, Any] = self.model_dump(exclude={"changed"})
        values |= {"units": tuple(self.units), "sheets": tuple(self.sheets)}
        return SheetOptions(**values, today=today)


class SheetProblemOut(Output):
    """An error or a warning, with its place and the option that settles it."""

    note: NoteOut
    sheet: str | None
    row: int | None
    column: str | None
    header: str | None
    option: str | None

    @classmethod
    def of(cls, found: Problem) -> "SheetProblemOut":
        return cls.model_validate(vars(found.place) | {"note": found.note, "option": found.option})


class SheetColumnOut(Output):
    """What a column was taken to hold. Use `key` in the `columns` option to change it."""

    key: str
    column: str
    header: str
    role: str
    unit: str | None
    samples: list[str]


class PreviewedEvaluation(Output):
    block: str
    new_block: bool
    date: dt.date | None
    hours: float | None
    reading_count: int
    mean_flow_l_h: float | None
    status: Status = Field(description="`changed`: stored already, with other readings.")

    @classmethod
    def of(cls, step: Step) -> "PreviewedEvaluation":
        draft = step.draft
        return cls(
            block=draft.block,
            new_block=step.block is None and step.status != "known",
            date=draft.date,
            hours=draft.hours,
            reading_count=len(draft.fields["readings"]),
            mean_flow_l_h=draft.mean_flow_l_h,
            status=step.status,
        )


class ImportPreviewOut(Output):
    """What importing would do. The counts are whole; the lists stop at 200."""

    problems: list[SheetProblemOut]
    problem_count: int
    warnings: list[SheetProblemOut]
    columns: list[SheetColumnOut]
    evaluations: list[PreviewedEvaluation]
    new_count: int
    known_count: int
    changed_count: int
    reading_count: int
    new_block_count: int

    @classmethod
    def of(cls, found: Preview) -> "ImportPreviewOut":
        steps = found.steps
        counts = Counter(step.status for step in steps)
        shown = steps
        if len(steps) > MOST_PREVIEWED:
            shown = sorted(steps, key=lambda step: ("changed", "new", "known").index(step.status))
        new_blocks = {s.draft.block for s in steps if s.block is None and s.status != "known"}
        return cls(
            problems=[SheetProblemOut.of(each) for each in found.problems],
            problem_count=found.problem_count,
            warnings=[SheetProblemOut.of(each) for each in found.warnings],
            columns=[SheetColumnOut.model_validate(each) for each in found.columns],
            evaluations=[PreviewedEvaluation.of(step) for step in shown[:MOST_PREVIEWED]],
            new_count=counts["new"],
            known_count=counts["known"],
            changed_count=counts["changed"],
            reading_count=sum(len(step.draft.fields["readings"]) for step in steps),
            new_block_count=len(new_blocks),
        )


class ImportOut(Output):
    id: UUID
    file_name: str
    author: str
    state: Stage | Literal["done", "undone"]
    progress_pct: int
    created_at: dt.datetime
    undone_at: dt.datetime | None
    added_count: int = Field(description="Evaluations added.")
    reading_count: int = Field(description="Readings in those evaluations.")
    known_count: int = Field(description="Evaluations that the farm had already.")
    skipped_count: int = Field(description="Changed evaluations that were left out.")
