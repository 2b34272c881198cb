"""Water analyses, with their ratings."""

from datetime import date
from typing import Annotated, Self
from uuid import UUID

from pydantic import Field, model_validator

from api.http.fields import Input, NoteOut, Number, Output, Text
from api.http.mirrors import mirrors
from evaluation.water import FactorHazard, Hazard, Reuse, Salinity, WaterAnalysis
from evaluation.water.analysis import MOST_EC_DS_M, MOST_PH
from evaluation.water.history import FigureLimit, FigureSeries, FigureValue, WaterHistory
from evaluation.water.reuse import ReuseScheme

Concentration = Annotated[Number, Field(ge=0, le=1_000_000)]
Organisms = Annotated[Number, Field(ge=0, le=1e15)]


class WaterAnalysisIn(Input):
    """A laboratory's figures. Give faecal coliforms or E. coli, never total coliforms."""

    sampled_on: Annotated[date, Field(ge=date(1900, 1, 1), le=date(2999, 12, 31))]
    suspended_solids_mg_l: Concentration | None = None
    ph: Annotated[Number, Field(ge=0, le=MOST_PH)] | None = None
    dissolved_solids_mg_l: Concentration | None = None
    manganese_mg_l: Concentration | None = None
    iron_mg_l: Concentration | None = None
    hydrogen_sulfide_mg_l: Concentration | None = None
    bacteria_per_100_ml: Organisms | None = None
    faecal_coliforms_per_100_ml: Organisms | None = None
    nematode_eggs_per_l: Organisms | None = None
    hardness_mg_l: Concentration | None = Field(None, description="As CaCO₃.")
    alkalinity_mg_l: Concentration | None = Field(None, description="As CaCO₃.")
    ec_ds_m: Number | None = Field(None, ge=0, le=MOST_EC_DS_M, description="µS/cm over 1000.")
    sodium_mg_l: Concentration | None = None
    calcium_mg_l: Concentration | None = None
    magnesium_mg_l: Concentration | None = None
    sar: Number | None = Field(None, ge=0, le=1000, description="The laboratory's own figure.")
    bod_mg_l: Concentration | None = Field(None, description="Over five days.")
    cod_mg_l: Concentration | None = None
    ammonia_mg_l: Concentration | None = Field(None, description="As N.")
    turbidity_ntu: Concentration | None = None
    notes: Text | None = None

    def figures(self) -> dict[str, float]:
        """Return what was measured, by name."""
        return self.model_dump(exclude={"sampled_on", "notes"}, exclude_none=True)

    @model_validator(mode="after")
    def _measures_something(self) -> Self:
        if not self.figures():
            raise ValueError("an analysis needs at least one figure")
        return self


@mirrors(FactorHazard)
class FactorHazardOut(Output):
    """One measured factor. The moderate band includes both its ends."""


@mirrors(Hazard)
class HazardOut(Output):
    """The worst level among the measured factors, after Nakayama and Bucks."""


@mirrors(Reuse)
class ReuseOut(Output):
    """The letter in `scheme`; null if none is met or a figure is missing. Not a permit."""


@mirrors(Salinity)
class SalinityOut(Output):
    """The restrictions of FAO 29, where `moderate` is its "slight to moderate"."""


@mirrors(FigureValue)
class FigureValueOut(Output):
    """A figure on the day of one sample."""


@mirrors(FigureLimit)
class FigureLimitOut(Output):
    """A value at which a rating changes."""


@mirrors(FigureSeries)
class FigureSeriesOut(Output):
    """One figure's values, oldest first."""


@mirrors(WaterHistory)
class WaterHistoryOut(Output):
    """Each figure ever measured, and the EU class of the year up to the latest sample."""

    scheme: ReuseScheme | None = Field(
        description="The farm's, or null if this is no wastewater and nobody counted its pathogens."
    )


@mirrors(WaterAnalysis)
class _Sample(Output):
    id: UUID
    water_source_id: UUID
    sampled_on: date


class WaterAnalysisOut(_Sample):
    """One sample. A figure that was not measured is null."""

    notes: str | None
    recorded_by: str
    removed: bool
    hazard: HazardOut
    cautions: list[NoteOut] = Field(description="What to heed where the advice is to chlorinate.")
    salinity: SalinityOut
    reuse: ReuseOut = Field(description="By WHO's scheme, whichever the farm has chosen.")
    reuse_eu: ReuseOut = Field(description="By the EU's scheme, for this sample alone.")
    doubts: list[NoteOut] = Field(description="Figures that contradict each other.")
