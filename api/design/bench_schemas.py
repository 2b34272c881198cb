"""Bench tests: how to read their sheets, and what they find."""

from typing import Annotated

from pydantic import Field, StringConstraints

from api.http.fields import Input, Line, NoteOut, Output
from api.http.mirrors import mirrors
from evaluation.bench.catalogue import CatalogueEntry
from evaluation.bench.emitters.results import EmitterCurve, EmitterKind, EmitterTest
from evaluation.bench.pipes.friction import FrictionTest
from evaluation.bench.pipes.head_loss import HeadLossTest
from evaluation.bench.pipes.local_loss import LocalLossTest
from evaluation.bench.pipes.wall import BurstTest, DiameterTest
from evaluation.hydraulics.friction import BLASIUS_A
from evaluation.sheets import SheetOptions
from evaluation.sheets.options import Across, DateOrder, DecimalMark, Trust

_DECIMAL = r"[0-9]{1,5}(\.[0-9]{1,12})?"
ColumnChoice = Annotated[Line, StringConstraints(pattern="^.+=.+$")]
CataloguePoint = Annotated[str, StringConstraints(pattern=f"^{_DECIMAL}={_DECIMAL}$")]
OwnPressure = Annotated[float, Field(ge=0.001, le=10_000, description="In the sheet's own unit.")]


class BenchSheetQuery(Input):
    """Answers to whatever a sheet leaves unclear. A sheet that explains itself needs none."""

    unit: list[Line] = Field([], max_length=20, description="Such as `mL` or `pressure=bar`.")
    column: list[ColumnChoice] = Field([], max_length=50, description="`HEADER=ROLE`.")
    decimal: DecimalMark | None = None
    sheet: list[Line] = Field([], max_length=50)
    encoding: Line | None = None

    def sheet_options(self) -> SheetOptions:
        choices = (choice.rpartition("=") for choice in self.column)
        return SheetOptions(
            units=tuple(self.unit),
            columns={header: role for header, _, role in choices},
            decimal=self.decimal,
            sheets=tuple(self.sheet),
            encoding=self.encoding,
        )


class EmitterQuery(BenchSheetQuery):
    duration_s: float | None = Field(None, gt=0, le=1e6)
    dates: DateOrder | None = None
    across: Across | None = None
    trust: Trust | None = None
    kind: EmitterKind = "dripper"
    nominal_flow_l_h: float | None = Field(None, ge=0.01, le=10_000)
    nominal_pressure: OwnPressure | None = None
    catalogue: list[CataloguePoint] = Field([], max_length=100, description="`PRESSURE=L_H`.")
    fit_from: OwnPressure | None = None
    fit_to: OwnPressure | None = None
    only_block: Line | None = None


class BurstQuery(BenchSheetQuery):
    working_head_m: float | None = Field(None, ge=0.05, le=3000)


class HeadLossQuery(BenchSheetQuery):
    length_m: float | None = Field(None, ge=0.01, le=10_000)


class _PipeQuery(HeadLossQuery):
    temperature_c: float | None = Field(None, ge=0, le=60)
    friction_a: float = Field(BLASIUS_A, ge=0.1, le=2, description="Of the plain pipe.")


class FrictionQuery(_PipeQuery):
    diameter_mm: float | None = Field(None, ge=2, le=200)


class LocalLossQuery(_PipeQuery):
    emitters: int = Field(ge=1, le=100_000)
    diameter_mm: float = Field(ge=2, le=200)
    reynolds: float | None = Field(None, ge=1, le=1e7)


@mirrors(EmitterCurve, emitter_model="Add a name and send it to /emitter-models.")
class EmitterCurveOut(Output):
    """One age of the emitters. `k` is for L/h and `pressure_unit`, as are the pressures."""


@mirrors(EmitterTest, emitters_pressure="The pressure in `use` that `emitters_finding` is about.")
class EmitterTestOut(Output): ...


class _FindingFirst(Output):
    finding: NoteOut
    warnings: list[NoteOut]


@mirrors(DiameterTest)
class DiameterTestOut(_FindingFirst):
    """D = c·H^d, with D in mm and H in m."""


@mirrors(BurstTest)
class BurstTestOut(_FindingFirst): ...


@mirrors(HeadLossTest)
class HeadLossTestOut(_FindingFirst): ...


@mirrors(FrictionTest)
class FrictionTestOut(_FindingFirst):
    """`a` of f = a·Re^-0.25 needs a measured diameter. The hydraulic one assumes `reference_a`."""


@mirrors(LocalLossTest)
class LocalLossTestOut(_FindingFirst): ...


class CatalogueOut(Output):
    entries: list[CatalogueEntry]
