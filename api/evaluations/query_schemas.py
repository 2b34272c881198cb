"""Query parameters of the analysis and of the reports."""

from dataclasses import dataclass, replace
from typing import Annotated, cast

from fastapi import Depends, Query

from evaluation.field import Conditions
from evaluation.field.run_time import DEFAULT_ADEQUACY_PCT
from evaluation.languages import written_in
from evaluation.units import Language, PressureUnit, Units, UnitSystem
from models.farms.tables import Farm


@dataclass(frozen=True)
class WhatIf:
    """A volume and a run time to use in place of the block's. Nothing is stored."""

    required_l: Annotated[
        float | None,
        Query(gt=0, le=1e6, description="Litres each emitter should deliver; default the block's."),
    ] = None
    run_time_h: Annotated[
        float | None,
        Query(gt=0, le=1e4, description="Hours that one irrigation runs; default the block's."),
    ] = None
    adequacy_pct: Annotated[
        float, Query(gt=0, le=100, description="Share of the area to water in full.")
    ] = DEFAULT_ADEQUACY_PCT

    def applied_to(self, conditions: Conditions) -> Conditions:
        return replace(
            conditions,
            required_l=self.required_l or conditions.required_l,
            run_time_h=self.run_time_h or conditions.run_time_h,
        )


@dataclass(frozen=True)
class Reader:
    """The language and units of a report. What is left out follows the farm's settings."""

    language: Language | None = None
    units: UnitSystem | None = None
    pressure_unit: PressureUnit | None = None

    def preferences(self, farm: Farm) -> tuple[Language, Units]:
        system = self.units or cast(UnitSystem, farm.units)
        usual = farm.pressure_unit if system == farm.units else "psi" if system == "us" else "kpa"
        pressure = self.pressure_unit or cast(PressureUnit, usual)
        return written_in(self.language or farm.language, farm.time_zone), Units(system, pressure)


WhatIfQuery = Annotated[WhatIf, Depends()]
ReaderQuery = Annotated[Reader, Depends()]
