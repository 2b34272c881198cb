"""Where messages go, and the log of what was sent."""

from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import Field, StrictBool

from api.alerts.delivery.failures import Reason
from api.alerts.delivery.targets import Service
from api.http.fields import Input, Line, Name, Output
from evaluation.verdict.terms import AlertKind
from models.alerts.terms import DeliveryState, Purpose


class DestinationIn(Input):
    """An Apprise URL. It is stored encrypted and never shown again."""

    url: Annotated[str, Field(min_length=1, max_length=2000, repr=False)]
    name: Line | None = None


class DestinationChange(Input):
    """Rename, pause or resume. To change the URL, add a destination and remove this one."""

    name: Name | None = None
    enabled: StrictBool | None = None


class DestinationOut(Output):
    """`hint` is the recipient or the server, with nothing secret."""

    id: UUID
    name: str
    service: Service
    hint: str
    enabled: bool
    created_at: datetime


class DeliveryOut(Output):
    """One message to one destination. `failure_status` is the receiver's HTTP or SMTP code."""

    id: UUID
    destination_id: UUID
    destination_name: str
    purpose: Purpose
    alert_id: UUID | None
    kind: AlertKind | None
    block_id: UUID | None
    block_name: str | None
    state: DeliveryState
    attempts: int
    created_at: datetime
    next_attempt_at: datetime | None
    sent_at: datetime | None
    failure_reason: Reason | None
    failure_status: int | None
