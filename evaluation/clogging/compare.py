"""Whether mean flow differs between visits: analysis of variance with Tukey letters."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.clogging.inputs import BlockSettings, Visit
from evaluation.clogging.prepare.exponent import exponent_prior
from evaluation.clogging.prepare.pressure import read_pressures
from evaluation.clogging.prepare.reading_matrix import build_matrix
from evaluation.clogging.prepare.row_statistics import row_count
from evaluation.clogging.wording import say
from evaluation.errors import InputError
from evaluation.notes import Note
from evaluation.stats import Comparison, compare_samples


@dataclass(frozen=True)
class VisitComparison:
    """The visits that had readings, in the order given. Means are in L/h.

    With `pressure_corrected`, flows were first brought to the pressure of the first visit.
    """

    keys: tuple[str | None, ...]
    pressure_corrected: bool
    comparison: Comparison
    finding: Note


def compare_visits(
    visits: Sequence[Visit], settings: BlockSettings | None = None
) -> VisitComparison:
    """Compare visits at 5 %, with each emitter as one observation.

    The test sees only the scatter between emitters, not what a whole visit shares, such as a
    gauge's bias. It can therefore mark small differences that the clogging alarm rightly ignores.
    """
    settings = settings or BlockSettings()
    matrix = build_matrix(visits, settings.emitters_per_lateral)
    measured = np.flatnonzero(row_count(matrix.flow_l_h))
    if len(measured) < 2:
        raise InputError("a comparison needs at least two visits with readings")
    matrix = matrix.take(measured)
    pressures, flows = read_pressures(matrix, settings), matrix.flow_l_h
    corrected = not pressures.ungauged.any()
    if corrected:
        flows = flows * np.exp(-exponent_prior(settings).start * pressures.shift[:, None])
    comparison = compare_samples(flows)
    verdict = "differ" if any(pair.different for pair in comparison.pairs) else "alike"
    finding = say(f"visits_{verdict}" if corrected else f"visits_{verdict}_raw")
    return VisitComparison(
        tuple(visits[i].key for i in measured.tolist()), corrected, comparison, finding
    )
