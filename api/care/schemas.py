"""Products, routines, plans, the work list and its outcomes."""

from datetime import date
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import Field, StrictInt, model_validator

from api.http.fields import Input, Line, Name, NoteOut, Number, Output
from api.http.mirrors import mirrors
from api.monitoring.overview_schemas import AlertMarkOut
from api.monitoring.trend_schemas import VerdictOut
from evaluation.care import limits, outcomes, plan
from evaluation.care.doses import Injection
from evaluation.care.inputs import Choices
from evaluation.care.terms import Advice, ProductKind, Regime, RemedyKind
from evaluation.clogging.inputs import TreatmentKind
from evaluation.verdict.terms import Urgency

Amount = Annotated[Number, Field(ge=0, le=1e6)]
Stage = Literal["attend", "check", "measure", "routine"]


class ProductIn(Input):
    """The strength is the label's: available chlorine, or an acid's per cent by weight."""

    name: Name
    kind: ProductKind
    strength_pct: Number

    @model_validator(mode="after")
    def _is_sold(self) -> Self:
        limits.require_strength(self.kind, self.strength_pct)
        return self


class ProductOut(Output):
    id: UUID
    name: str
    kind: ProductKind
    strength_pct: float


class RoutineIn(Input):
    """Due when either interval has passed since a treatment of its kind, from `starts_on`.

    With no `block_id` it is for every block that has no routine of that kind.
    """

    kind: RemedyKind
    block_id: UUID | None = None
    every_days: StrictInt | None = Field(None, ge=1, le=3650)
    every_h: Number | None = Field(None, ge=1, le=100_000, description="Operating hours.")
    assignee: Line | None = None
    starts_on: date | None = Field(
        None, ge=date(1900, 1, 1), le=date(2999, 12, 31), description="Default: today."
    )

    @model_validator(mode="after")
    def _repeats(self) -> Self:
        if self.every_days is None and self.every_h is None:
            raise ValueError("give every_days, every_h or both")
        return self


class RoutineOut(Output):
    id: UUID
    kind: RemedyKind
    block_id: UUID | None
    every_days: int | None
    every_h: float | None
    assignee: str | None
    starts_on: date


class ChoicesIn(Input):
    """Choices to change. One outside its range is kept, and the plan asks for it again."""

    chlorine_id: UUID | None = None
    acid_id: UUID | None = None
    flow_m3_h: Amount | None = Field(None, description="From a meter, with this block alone.")
    mains_min: Amount | None = Field(None, description="From the injector to the last lateral.")
    injector_l_h: Amount | None = Field(None, description="Only if its rate is fixed.")
    regime: Regime | None = None
    dose_mg_l: Amount | None = None
    chlorine_min: Amount | None = None
    target_ph: Amount | None = None
    bucket_l: Amount | None = None
    titration_ml: Amount | None = Field(None, description="What took the bucket to `target_ph`.")
    acid_min: Amount | None = None


@mirrors(Choices)
class ChoicesOut(Output):
    chlorine_id: UUID | None
    acid_id: UUID | None


@mirrors(Injection)
class InjectionOut(Output):
    """Litres of a liquid, or kilograms of granules. A continuous dose is for one hour."""


@mirrors(plan.Dose, without={"measures"})
class DoseOut(Output):
    """`travel_min` is from the injector to the last emitter."""

    measures: list[NoteOut] = Field(description="Those of the steps that hold the amounts.")


class QuestionOut(Output):
    """An input that is missing or cannot be right: a choice, `lateral` or `hardness_mg_l`."""

    input: str
    note: NoteOut


class RemedyOut(Output):
    """One kind of work. While it has any question, it has no steps and no dose."""

    kind: RemedyKind
    advice: Advice
    reasons: list[NoteOut]
    questions: list[QuestionOut]
    steps: list[NoteOut]
    cautions: list[NoteOut]
    safety: list[NoteOut]
    dose: DoseOut | None


class PlanOut(Output):
    """Every remedy in the order of the work, whether the block needs it or not."""

    block_id: UUID
    block_name: str
    verdict: VerdictOut | None
    choices: ChoicesOut
    summary: NoteOut
    remedies: list[RemedyOut]


class RegimeOut(Output):
    """The ranges within which a dose and a time may be chosen."""

    regime: Regime
    dose_mg_l: tuple[float, float]
    minutes: tuple[float, float] | None
    residual_mg_l: float


class RangesOut(Output):
    """What a plan accepts. Each range is its two ends."""

    regimes: list[RegimeOut]
    strength_pct: dict[ProductKind, tuple[float, float]]
    acid_min: tuple[float, float]
    target_ph: tuple[float, float]
    bucket_test: list[NoteOut]


class TaskOut(Output):
    """A check visit, or routine care. `due_on` is null while the hour meter cannot tell."""

    kind: Literal["check", RemedyKind]
    due_on: date | None
    reason: NoteOut
    assignee: str | None = None


class CardOut(Output):
    """All that one block needs, however many rules it breaks.

    `stage` is `check` from a treatment until the next visit. Otherwise it is `attend` for a fault,
    `measure` for an overdue visit, and `routine` when only repeating care is due.
    """

    block_id: UUID
    block_name: str
    stage: Stage
    urgency: Urgency
    overdue: bool
    finding: NoteOut
    next_step: NoteOut | None
    advised: list[RemedyKind] = Field(description="By the plan, and not done since the last visit.")
    alerts: list[AlertMarkOut]
    tasks: list[TaskOut]


class WorkOut(Output):
    """The neediest block first. Ask again while `updating_count` is above zero."""

    today: date
    cards: list[CardOut]
    updating_count: int


class OfflineWorkOut(WorkOut):
    """The work list with the tasks of the days ahead, and a plan for each of its blocks."""

    plans: list[PlanOut]
    products: list[ProductOut]


class CaseOut(Output):
    """What was done between two visits to a block that needed work, and what came back."""

    block_id: UUID
    block_name: str
    kinds: list[TreatmentKind]
    products: list[str]
    checked_on: date | None
    is_latest: bool = Field(description="The check is still the block's last visit.")
    recovered_pct: float | None
    margin_pct: float | None
    helped: bool
    cleared: bool
    finding: NoteOut


@mirrors(outcomes.Record)
class TrackRecordOut(Output):
    """How many cases a treatment helped and cleared. The median is of the `measured` ones."""


class OutcomesOut(Output):
    """Ask again while `updating_count`, the blocks not yet counted, is above zero."""

    updating_count: int
    treatments: list[TrackRecordOut]
    cases: list[CaseOut] = Field(description="The last checked first.")
