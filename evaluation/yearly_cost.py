"""The water that uneven blocks waste in a year, and what treating them has saved."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

YEAR_DAYS = 365
# The mean low-quarter uniformity in a survey of 329 Californian fields (Burt, 2004).
PUBLISHED_DRIP_CUD_PCT = 85.0
PUBLISHED_MICROSPRAY_CUD_PCT = 80.0
# Both are chosen. A smaller gain is within what CUD wanders between visits, and a visit speaks
# for its block until two routine visits have been missed.
CLEAR_GAIN_PCT = 3.0
HOLDS_FOR_DAYS = 56

Visit = tuple[datetime.datetime, float]
"""When a block was measured, and its CUD."""


@dataclass(frozen=True)
class Saving:
    """Water saved in the last year, as a share of a year's need, by so many treatments."""

    share: float
    treatment_count: int


def extra_share(cud_pct: float) -> float:
    """The water beyond the need that brings the driest quarter up to it.

    >>> extra_share(80)
    0.25
    """
    return 100 / cud_pct - 1


def saving(
    visits: Sequence[Visit], treated: Sequence[datetime.datetime], now: datetime.datetime
) -> Saving:
    """Compare the last year with one in which the block stayed as it was before being treated.

    Clogging left alone gets worse, so this is the least that was saved. Treatments count when CUD
    clearly rose across them, and irrigations are taken to be spread evenly over the year. A
    visit with no CUD above zero, which no run time could make good, is passed over.

    >>> day = lambda n: datetime.datetime(2025, 1, 1) + datetime.timedelta(days=n)
    >>> found = saving([(day(0), 50), (day(10), 100)], [day(5)], day(41.5))
    >>> round(found.share, 3), found.treatment_count
    (0.1, 1)
    """
    visits = sorted(visit for visit in visits if visit[1] > 0)
    year_ago = now - datetime.timedelta(days=YEAR_DAYS)
    # When a state began, when it was measured, its CUD, and the CUD there would have been.
    spans: list[tuple[datetime.datetime, datetime.datetime, float, float]] = []
    untreated_pct, count = None, 0
    for (before, before_pct), (at, cud_pct) in pairwise(visits):
        between = [moment for moment in treated if before <= moment < at]
        helped = bool(between) and cud_pct - before_pct >= CLEAR_GAIN_PCT
        if helped and at >= year_ago:
            untreated_pct = min(before_pct, untreated_pct or before_pct)
            count += len(between)
        if untreated_pct is not None:
            spans.append((max(between) if helped else at, at, cud_pct, untreated_pct))
    share = 0.0
    for (start, at, cud_pct, untreated_pct), end in zip(
        spans, [*(span[0] for span in spans[1:]), now], strict=False
    ):
        end = min(end, at + datetime.timedelta(days=HOLDS_FOR_DAYS))
        years = (end - max(start, year_ago)) / datetime.timedelta(days=YEAR_DAYS)
        share += max(0.0, years) * max(0.0, extra_share(untreated_pct) - extra_share(cud_pct))
    return Saving(share, count)
