"""Importing a sheet."""

import datetime as dt
from collections import Counter
from typing import Any, Literal
from uuid import UUID

from pydantic import Field, StrictBool

from api.http.fields import Line, Name, NoteOut, Output
from api.http.mirrors import mirrors
from api.sheets.importing import Changed, Preview
from api.sheets.planning import Status, Step
from api.sheets.remembered import LayoutOptions
from evaluation.sheets import Problem, SheetError, SheetOptions
from evaluation.sheets.answers import Answer
from evaluation.sheets.problems import SheetView
from models.db.errors import Invalid

MOST_PREVIEWED = 200


class ImportOptions(LayoutOptions):
    """Answers to what a sheet leaves unclear. They are the options of `dripwatch import`."""

    sheets: list[Line] = Field(default_factory=list, max_length=1000)
    encoding: Line | None = None
    block: Name | None = None
    date: dt.date | None = None
    changed: Changed | None = None
    forget: StrictBool = False

    def for_reader(self, today: dt.date) -> SheetOptions:
        values: dict[str, Any] = self.model_dump(exclude={"changed", "forget"})
        values |= {name: tuple(value) for name, value in values.items() if isinstance(value, list)}
        return SheetOptions(**values, today=today)


class SettingOut(Output):
    """One option's value. For `columns` it reads HEADER=ROLE."""

    option: str
    value: str


class AnswerOut(Output):
    """Options that were tried together. `outcome` is what they read, where answers differ in it."""

    settings: list[SettingOut]
    outcome: NoteOut | None

    @classmethod
    def of(cls, answer: Answer) -> "AnswerOut":
        settings = [SettingOut(option=option, value=value) for option, value in answer.settings]
        return cls.model_validate({"settings": settings, "outcome": answer.outcome})


class SheetProblemOut(Output):
    """An error or a warning, with its place and the option that settles it."""

    note: NoteOut
    sheet: str | None
    row: int | None
    column: str | None
    header: str | None
    option: str | None
    answers: list[AnswerOut]
    elsewhere: NoteOut | None = Field(description="The other places with the same fault.")

    @classmethod
    def of(cls, found: Problem) -> "SheetProblemOut":
        about = {"note": found.note, "option": found.option, "elsewhere": found.elsewhere}
        answers = [AnswerOut.of(each) for each in found.answers]
        return cls.model_validate(vars(found.place) | about | {"answers": answers})


def unreadable(error: SheetError) -> Invalid:
    """Return the API's refusal of a file."""
    problems = [SheetProblemOut.of(each).model_dump() for each in error.problems]
    return Invalid("sheet_unreadable", str(error), problems=problems)


@mirrors(SheetView)
class SheetViewOut(Output):
    """The top left of a sheet: its `cells`, the `roles` they were read in, its tables' `ranges`."""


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
    visit: str | None = Field(description="What else tells it apart, such as a time of day.")
    reading_count: int
    mean_flow_l_h: float | None
    status: Status = Field(description="`changed`: stored with other readings, hours or date.")

    @classmethod
    def of(cls, step: Step) -> "PreviewedEvaluation":
        draft = step.draft
        return cls(
            block=step.block.name if step.block else draft.block,
            new_block=step.block is None and step.status != "known",
            date=draft.date,
            hours=draft.hours,
            visit=draft.visit,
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
    understood: NoteOut | None
    sheets: list[SheetViewOut]
    recalled: AnswerOut | None = Field(description="The farm's earlier answers that were used.")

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
            understood=NoteOut.model_validate(found.understood) if found.understood else None,
            sheets=[SheetViewOut.model_validate(each) for each in found.views],
            recalled=AnswerOut.of(found.recalled) if found.recalled else None,
        )


class ImportOut(Output):
    id: UUID
    file_name: str
    author: str
    state: Literal["reading", "checking", "storing", "done", "undone"]
    progress_pct: int
    created_at: dt.datetime
    undone_at: dt.datetime | None
    added_count: int = Field(description="Evaluations added.")
    reading_count: int = Field(description="Readings in those evaluations.")
    known_count: int = Field(description="Evaluations that the farm had already.")
    skipped_count: int = Field(description="Changed evaluations that were left out.")
