"""Products, the choices behind each block's plan, and repeating care."""

from datetime import date
from uuid import UUID, uuid4

from sqlalchemy import String
from sqlmodel import Field

from evaluation.care.terms import ProductKind, Regime, RemedyKind
from models.db.base import FarmRow


class StoredProduct(FarmRow, table=True):
    """A chemical that the farm keeps. Treatments copy its name, so it can be deleted."""

    __tablename__ = "product"

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    name: str
    kind: ProductKind = Field(sa_type=String)
    strength_pct: float


class PlanChoices(FarmRow, table=True):
    """A block's two products, and the fields of `evaluation.care.inputs.Choices`."""

    __tablename__ = "plan_choices"

    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", primary_key=True)
    chlorine_id: UUID | None = Field(default=None, foreign_key="product.id", ondelete="SET NULL")
    acid_id: UUID | None = Field(default=None, foreign_key="product.id", ondelete="SET NULL")
    flow_m3_h: float | None = None
    mains_min: float | None = None
    injector_l_h: float | None = None
    regime: Regime | None = Field(default=None, sa_type=String)
    dose_mg_l: float | None = None
    chlorine_min: float | None = None
    target_ph: float | None = None
    bucket_l: float | None = None
    titration_ml: float | None = None
    acid_min: float | None = None


class Routine(FarmRow, table=True):
    """Care that repeats. With no block it is for every block that has none of its kind."""

    id: UUID = Field(default_factory=uuid4, primary_key=True)
    block_id: UUID | None = Field(default=None, foreign_key="block.id", ondelete="CASCADE")
    kind: RemedyKind = Field(sa_type=String)
    every_days: int | None = None
    every_h: float | None = None
    assignee: str | None = None
    starts_on: date


class BlockCases(FarmRow, table=True):
    """A block's checked treatments as of `block_version`. It is a cache."""

    __tablename__ = "block_cases"

    block_id: UUID = Field(foreign_key="block.id", ondelete="CASCADE", primary_key=True)
    block_version: int
    analysis_version: str
    cases_json: str
