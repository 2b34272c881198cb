"""Things about a visit that change no verdict, but that its reader should know before acting."""

from collections.abc import Iterator

import numpy as np

from evaluation.clogging import parameters as p
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.prepare.row_statistics import ratio
from evaluation.clogging.wording import say
from evaluation.notes import Note


def oddities(seen: Observed) -> Iterator[Note]:
    """Readings that look copied, or that all fell alike and at once."""
    visit, series = seen.visit, seen.series
    if visit == 0 or series.slipped[visit]:
        return
    before, now = series.matrix.flow_l_h[visit - 1 : visit + 1]
    caught = now[now > 0]
    if np.array_equal(before, now, equal_nan=True) and len(caught) >= t.COPIED_FROM_EMITTERS:
        # With a coarse cylinder, or emitters that all read alike, honest catches do repeat.
        if len(set(caught.tolist())) > len(caught) / 2:
            yield say("remark_copied")
        return
    kept = ratio(series.corrected[visit], series.corrected[visit - 1])
    kept = kept[kept > 0]
    if len(kept) >= t.FEWEST_EMITTERS and kept.mean() < 1 - t.SUDDEN_LOSS:
        alike = series.scatter[visit] < p.SLIP_SCATTER_WITHIN * series.scatter[visit - 1]
        if alike and kept.max() < 1 - t.SUDDEN_LOSS / 2:
            yield say("remark_sudden")
