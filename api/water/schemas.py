"""Water analyses, with their clogging hazard and reuse category."""

from datetime import date
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import Field, model_validator

from api.http.fields import Input, NoteOut, Number, Output, Text
from evaluation.water.hazard import HazardLevel

Concentration = Annotated[Number, Field(ge=0, le=1_000_000)]
Organisms = Annotated[Number, Field(ge=0, le=1e15)]


class WaterAnalysisIn(Input):
    """A laboratory's figures. Give faecal coliforms or E. coli, never total coliforms."""

    sampled_on: Annotated[date, Field(ge=date(1900, 1, 1), le=date(2999, 12, 31))]
    suspended_solids_mg_l: Concentration | None = None
    ph: Annotated[Number, Field(ge=0, le=14)] | None = None
    dissolved_solids_mg_l: Concentration | None = None
    manganese_mg_l: Concentration | None = None
    iron_mg_l: Concentration | None = None
    hydrogen_sulfide_mg_l: Concentration | None = None
    bacteria_per_100_ml: Organisms | None = None
    faecal_coliforms_per_100_ml: Organisms | None = None
    nematode_eggs_per_l: Organisms | None = None
    notes: Text | None = None

    def figures(self) -> dict[str, float]:
        """Return what was measured, by name."""
        return self.model_dump(exclude={"sampled_on", "notes"}, exclude_none=True)

    @model_validator(mode="after")
    def _measures_something(self) -> Self:
        if not self.figures():
            raise ValueError("an analysis needs at least one figure")
        return self


class FactorHazardOut(Output):
    """One measured factor. The moderate band includes both its ends."""

    factor: str
    label: NoteOut
    value: float
    level: HazardLevel
    moderate_from: float
    moderate_to: float


class HazardOut(Output):
    """The worst level among the measured factors, after Nakayama and Bucks."""

    level: HazardLevel | None
    factors: list[FactorHazardOut]
    not_measured: list[str]
    finding: NoteOut
    advice: list[NoteOut]


class ReuseOut(Output):
    """The WHO 1989 category, or null when an input is missing. Guidance, not a permit."""

    category: Literal["A", "B", "C"] | None
    finding: NoteOut
    conditions: list[NoteOut]


class WaterAnalysisOut(Output):
    """One sample. A figure that was not measured is null."""

    id: UUID
    water_source_id: UUID
    sampled_on: date
    suspended_solids_mg_l: float | None
    ph: float | None
    dissolved_solids_mg_l: float | None
    manganese_mg_l: float | None
    iron_mg_l: float | None
    hydrogen_sulfide_mg_l: float | None
    bacteria_per_100_ml: float | None
    faecal_coliforms_per_100_ml: float | None
    nematode_eggs_per_l: float | None
    notes: str | None
    recorded_by: str
    removed: bool
    hazard: HazardOut
    reuse: ReuseOut
