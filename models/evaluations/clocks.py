"""Where a visit belongs in a block's history when the phone's clock cannot be trusted."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

# A phone that has lost its clock starts again from 1970, or from the GPS epoch in January 1980.
EARLIEST = datetime(1981, 1, 1, tzinfo=UTC)
TOLERATED_DRIFT = timedelta(hours=1)
# A local date sent with no time zone may be up to 14 hours ahead of UTC.
TOLERATED_LEAD = timedelta(days=1)


@dataclass(frozen=True)
class Dating:
    """The best estimate of when a visit took place, and whether it had to be estimated."""

    dated_at: datetime
    clock_suspect: bool


def date_visit(
    measured_at: datetime | None, device_time: datetime | None, received_at: datetime
) -> Dating:
    """Date a visit, given what the sender's clock and ours said at the moment of sending."""
    if measured_at is None:
        return Dating(received_at, False)
    believable = EARLIEST <= measured_at <= received_at + TOLERATED_LEAD
    if device_time is not None and abs(received_at - device_time) > TOLERATED_DRIFT:
        age = device_time - measured_at
        # A wrong clock still measures the time since the visit, unless it jumped in between.
        if timedelta(0) <= age <= timedelta(days=366):
            return Dating(received_at - age, True)
        return Dating(measured_at if believable else received_at, True)
    return Dating(measured_at, False) if believable else Dating(received_at, True)
