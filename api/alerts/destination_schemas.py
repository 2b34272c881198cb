"""Where messages go, and the log of what was sent."""

from datetime import datetime
from typing import Annotated, Literal, Self
from uuid import UUID

from pydantic import Field, StrictBool, model_validator

from api.alerts.delivery.failures import Reason
from api.alerts.delivery.targets import Service
from api.http.fields import Input, Line, Name, Output
from evaluation.verdict.terms import AlertKind
from models.alerts.terms import DeliveryState, Purpose


class DestinationIn(Input):
    """An Apprise URL, which is stored encrypted and never shown again, or else an `email`."""

    url: Annotated[str, Field(min_length=1, max_length=2000)] | None = Field(None, repr=False)
    email: Annotated[str, Field(min_length=1, max_length=254)] | None = Field(
        None, description="One address, reached through the server's own mail relay."
    )
    name: Line | None = None
    notify_closed: StrictBool = Field(False, description="Also tell a webhook when alerts close.")

    @model_validator(mode="after")
    def _has_one_address(self) -> Self:
        if (self.url is None) == (self.email is None):
            raise ValueError("give either url or email")
        return self


class DestinationChange(Input):
    """Rename, pause or resume. To change the URL, add a destination and remove this one."""

    name: Name | None = None
    enabled: StrictBool | None = None
    notify_closed: StrictBool | None = None


class DestinationOut(Output):
    """`hint` is the recipient or the server, with nothing secret."""

    id: UUID
    name: str
    service: Service | Literal["relay"]
    hint: str
    enabled: bool
    notify_closed: bool
    signed: bool
    created_at: datetime


class DestinationWithSecretOut(DestinationOut):
    """The only time that a webhook's secret is shown. Other services have none."""

    secret: str | None = Field(repr=False)


class MailRelayOut(Output):
    """Whether this server sends e-mail for its farms."""

    available: bool


class DeliveryOut(Output):
    """One message to one destination. `failure_status` is the receiver's status or code."""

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
