"""Alerts, and what a manager can do about them."""

from datetime import timedelta
from uuid import UUID

from fastapi import APIRouter

from api.alerts.alert_data import alert_out
from api.alerts.schemas import AlertOut, SnoozeIn
from api.http.auth import Manager, Viewer
from api.http.filters import Filtered, FilteredPage
from evaluation.verdict.terms import AlertKind
from models.alerts import lifecycle
from models.alerts.tables import Alert
from models.db.base import utc_now

router = APIRouter(prefix="/alerts", tags=["alerts"])


def _out(alert: Alert, block_name: str) -> AlertOut:
    return alert_out(alert, block_name, utc_now())


@router.get("")
def list_alerts(
    access: Viewer,
    window: Filtered,
    status: lifecycle.Selection | None = None,
    block_id: UUID | None = None,
    kind: AlertKind | None = None,
) -> FilteredPage[AlertOut]:
    """Alerts, most pressing first. Active ones are open, acknowledged or snoozed."""
    status = status or ("all" if window.follows_changes else "active")
    with window.read(access, Alert, "opened_at") as scope:
        rows, total = lifecycle.list_alerts(
            scope, status, block_id, kind, window.limit, window.offset
        )
    return window.page((_out(*row) for row in rows), total)


@router.get("/{alert_id}")
def get_alert(alert_id: UUID, access: Viewer) -> AlertOut:
    """One alert."""
    with access.read() as scope:
        return _out(*lifecycle.get_alert(scope, alert_id))


@router.post("/{alert_id}/acknowledge")
def acknowledge_alert(alert_id: UUID, access: Manager) -> AlertOut:
    """Say that it is being dealt with. It speaks again if things get clearly worse."""
    with access.write() as scope:
        return _out(*lifecycle.acknowledge(scope, alert_id, utc_now()))


@router.post("/{alert_id}/snooze")
def snooze_alert(alert_id: UUID, body: SnoozeIn, access: Manager) -> AlertOut:
    """Keep it quiet for some days, even if things get worse."""
    with access.write() as scope:
        return _out(*lifecycle.snooze(scope, alert_id, utc_now() + timedelta(days=body.days)))


@router.post("/{alert_id}/reopen")
def reopen_alert(alert_id: UUID, access: Manager) -> AlertOut:
    """Undo an acknowledgement or a snooze."""
    with access.write() as scope:
        return _out(*lifecycle.reopen(scope, alert_id))
