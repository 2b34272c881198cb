"""Categories for irrigating with treated wastewater, from the WHO guidelines of 1989."""

from evaluation.notes import Note
from evaluation.water.analysis import WaterAnalysis
from evaluation.water.reuse import Reuse, ReuseLetter

_MOST_EGGS_PER_L = 1
_MOST_COLIFORMS_PER_100_ML = 1000
_MOST_COLIFORMS_ON_LAWNS_PER_100_ML = 200
CATEGORY_LIMITS: dict[ReuseLetter, dict[str, float]] = {
    "A": {
        "nematode_eggs_per_l": _MOST_EGGS_PER_L,
        "faecal_coliforms_per_100_ml": _MOST_COLIFORMS_PER_100_ML,
    },
    "B": {"nematode_eggs_per_l": _MOST_EGGS_PER_L},
}


def reuse_category(analysis: WaterAnalysis) -> Reuse:
    """Give the category, or none unless both nematode eggs and faecal coliforms were counted.

    The limits are the WHO's of 1989. Category A allows 1 egg a litre and 1,000 faecal coliforms per
    100 mL (200 on public lawns), B allows 1 egg a litre, and C has no limit. This is guidance, not
    a permit: local rules come first.

    >>> effluent = WaterAnalysis(faecal_coliforms_per_100_ml=5e5, nematode_eggs_per_l=1)
    >>> reuse_category(effluent).category
    'B'
    """
    eggs, coliforms = analysis.nematode_eggs_per_l, analysis.faecal_coliforms_per_100_ml
    if eggs is None:
        return _reuse(None, "needs_both" if coliforms is None else "needs_eggs")
    if coliforms is None:
        return _reuse(None, "needs_coliforms")
    if eggs > _MOST_EGGS_PER_L:
        return _reuse("C", "c", "primary_treatment", "no_exposure", "fruit_trees", "distance")
    if coliforms > _MOST_COLIFORMS_PER_100_ML:
        return _reuse("B", "b", "fruit_trees", "distance")
    on_lawns = coliforms <= _MOST_COLIFORMS_ON_LAWNS_PER_100_ML
    return _reuse("A", "a", "lawns_allowed" if on_lawns else "lawns_excluded", "distance")


def _reuse(category: ReuseLetter | None, finding: str, *conditions: str) -> Reuse:
    notes = (Note(f"water.condition_{name}") for name in (*conditions, "hygiene", "local_rules"))
    return Reuse(category, Note(f"water.reuse_{finding}"), tuple(notes), "who_1989")
