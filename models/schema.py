"""Every table, so that migrations and backups can miss none."""

from sqlalchemy import MetaData
from sqlmodel import SQLModel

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
from models.db.tables import ServerKey
from models.evaluations.tables import Evaluation, Photo, Revision
from models.farms.block_tables import Block, BlockOutline, EmitterModel, Station, WaterSource
from models.farms.tables import AuditEntry, ChangeCounter, Farm
from models.field.tables import SentAnswer
from models.jobs.tables import JobNotice, Staging
from models.maintenance.tables import Maintenance
from models.meters.tables import MeterDay, MeterImport, MeterRecords, MeterRestart, MeterStatus
from models.monitoring.tables import BlockStatus
from models.operations.tables import BackupNote
from models.sheets.tables import SheetAnswers, SheetImport
from models.water.tables import StoredWaterAnalysis

TABLES = (
    Token,
    User,
    Member,
    SignIn,
    OneTimeCode,
    Throttle,
    Alert,
    AlertRules,
    Digest,
    FreshJudgement,
    Destination,
    Delivery,
    ScheduleTurn,
    ServerKey,
    Evaluation,
    Revision,
    Photo,
    EmitterModel,
    WaterSource,
    Station,
    Block,
    BlockOutline,
    Farm,
    AuditEntry,
    ChangeCounter,
    BackupNote,
    SentAnswer,
    Maintenance,
    StoredProduct,
    PlanChoices,
    Routine,
    BlockCases,
    MeterImport,
    MeterRecords,
    MeterRestart,
    MeterDay,
    MeterStatus,
    BlockStatus,
    JobNotice,
    Staging,
    SheetImport,
    SheetAnswers,
    StoredWaterAnalysis,
)


def all_tables() -> MetaData:
    """Return the description of the tables above."""
    return SQLModel.metadata
