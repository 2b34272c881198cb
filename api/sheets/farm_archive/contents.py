"""What a farm's archive holds. Every table is in `ARCHIVED` or in `LEFT_OUT`.

A table's columns follow from its class, so a new column needs nothing here.
"""

from typing import Any, Literal

from pydantic import BaseModel, field_validator, model_validator

from api.alerts.schemas import DigestIn, RulesIn
from api.alerts.wording import stored_note
from api.care.schemas import ChoicesIn, ProductIn, RoutineIn
from api.evaluations.schemas import EvaluationIn
from api.farms.block_schemas import BlockIn
from api.farms.equipment_schemas import EmitterModelIn, StationIn, WaterSourceIn
from api.farms.outline_schemas import OutlineIn
from api.http.fields import Input
from api.maintenance.schemas import MaintenanceIn
from api.sheets.remembered import RememberedOptions
from api.water.schemas import WaterAnalysisIn
from evaluation.errors import InputError
from models.accounts.tables import Member, OneTimeCode, SignIn, Throttle, Token, User
from models.alerts.tables import (
    Alert,
    AlertRules,
    Delivery,
    Destination,
    Digest,
    FreshJudgement,
    ScheduleTurn,
)
from models.care.tables import BlockCases, PlanChoices, Routine, StoredProduct
from models.db.base import FarmRow
from models.db.tables import ServerKey
from models.evaluations.tables import Evaluation, Photo, Revision
from models.farms.block_tables import Block, BlockOutline, EmitterModel, Station, WaterSource
from models.farms.tables import AuditEntry, ChangeCounter
from models.field.tables import SentAnswer
from models.jobs.tables import JobNotice, Staging
from models.maintenance.tables import Maintenance
from models.meters.records import unpack
from models.meters.tables import MeterDay, MeterImport, MeterRecords, MeterRestart, MeterStatus
from models.monitoring.tables import BlockStatus
from models.operations.tables import BackupNote
from models.sheets.tables import SheetAnswers, SheetImport
from models.water.tables import StoredWaterAnalysis

FORMAT = 1
MANIFEST = "dripwatch-farm.json"
EXTENSIONS = {"image/jpeg": ".jpg", "image/png": ".png", "image/webp": ".webp"}


class _Revision(EvaluationIn):
    @model_validator(mode="after")
    def _can_be_evaluated(self) -> "_Revision":
        try:
            self.content()
        except InputError as error:
            raise ValueError(str(error)) from None
        return self


class _Outline(Input):
    geometry: OutlineIn


class _Photo(Input):
    """Photos are served under this type, so it must be none that runs scripts."""

    media_type: Literal["image/jpeg", "image/png", "image/webp"]


class _Water(Input):
    figures: dict[str, float]

    @field_validator("figures")
    @classmethod
    def _are_known(cls, figures: dict[str, float]) -> dict[str, float]:
        return WaterAnalysisIn.model_validate(figures | {"sampled_on": "2000-01-01"}).figures()


class _Rules(Input):
    overrides: RulesIn

    @field_validator("overrides", mode="before")
    @classmethod
    def _without_inherited(cls, overrides: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in overrides.items() if value is not None}


class _Alert(Input):
    finding: dict[str, Any]
    next_step: dict[str, Any]

    @field_validator("finding", "next_step")
    @classmethod
    def _has_words(cls, stored: dict[str, Any]) -> dict[str, Any]:
        try:
            stored_note(stored).text()
        except (LookupError, TypeError, AttributeError, OSError, RecursionError):
            raise ValueError("is not a message that this version knows") from None
        return stored


class _MeterRecords(Input):
    columns_json: str

    @field_validator("columns_json")
    @classmethod
    def _can_be_judged(cls, columns_json: str) -> str:
        try:
            is_sound = unpack(columns_json).is_sound()
        except (TypeError, ValueError, OverflowError):
            is_sound = False
        if not is_sound:
            raise ValueError("does not hold a meter's records")
        return columns_json


class _Answers(Input):
    options: RememberedOptions


ARCHIVED: dict[type[FarmRow], type[BaseModel] | None] = {
    EmitterModel: EmitterModelIn,
    WaterSource: WaterSourceIn,
    StoredWaterAnalysis: _Water,
    Station: StationIn,
    Block: BlockIn,
    BlockOutline: _Outline,
    Evaluation: None,
    Revision: _Revision,
    Photo: _Photo,
    Maintenance: MaintenanceIn,
    StoredProduct: ProductIn,
    PlanChoices: ChoicesIn,
    Routine: RoutineIn,
    Alert: _Alert,
    AlertRules: _Rules,
    Digest: DigestIn,
    MeterImport: None,
    MeterRecords: _MeterRecords,
    MeterRestart: None,
    SheetImport: None,
    SheetAnswers: _Answers,
}
"""Each table, with the request body whose limits hold for the columns that it names."""

SETTINGS = (AlertRules, Digest, SheetImport, SheetAnswers)
"""A farm with rows in only these tables is still empty, and an archive replaces them."""

LEFT_OUT = {
    "people, and what they did": (User, Member, AuditEntry),
    "secrets": (Token, SignIn, OneTimeCode, ServerKey, Destination, Delivery),
    "the server's own state": (JobNotice, Staging, Throttle, ScheduleTurn, FreshJudgement),
    "what clients have fetched, and the server's backups": (ChangeCounter, SentAnswer, BackupNote),
    "worked out again": (BlockStatus, BlockCases, MeterDay, MeterStatus),
}


def member_of(table: type[FarmRow]) -> str:
    """Name the file that holds a table."""
    return f"tables/{table.__tablename__}.jsonl"
