"""How long a verdict speaks for a block's present."""

import datetime


def stale_from(next_visit: datetime.date | None, next_visit_days: int) -> datetime.date | None:
    """The day on which a second visit has been missed, and "in order" is no longer news.

    >>> stale_from(datetime.date(2025, 3, 1), 28)
    datetime.date(2025, 3, 29)
    """
    if next_visit is None or (datetime.date.max - next_visit).days < next_visit_days:
        return None
    return next_visit + datetime.timedelta(days=next_visit_days)
