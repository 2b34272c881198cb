"""Classes of reclaimed water for irrigation, from Regulation (EU) 2020/741, Annex I."""

from collections.abc import Mapping, Sequence

from evaluation.notes import Note
from evaluation.water.analysis import WaterAnalysis, figure_label
from evaluation.water.reuse import Reuse, ReuseLetter

# Directive 91/271/EEC, Annex I, Table 1, to which classes B to D refer. COD is no part of a class.
SECONDARY_BOD_MG_L = 25.0
SECONDARY_COD_MG_L = 125.0
_SECONDARY = {"bod_mg_l": SECONDARY_BOD_MG_L, "suspended_solids_mg_l": 35.0}

_E_COLI = "faecal_coliforms_per_100_ml"
CLASS_LIMITS: dict[ReuseLetter, dict[str, float]] = {
    "A": {_E_COLI: 10, "bod_mg_l": 10, "suspended_solids_mg_l": 10, "turbidity_ntu": 5},
    "B": {_E_COLI: 100, **_SECONDARY},
    "C": {_E_COLI: 1000, **_SECONDARY},
    "D": {_E_COLI: 10_000, **_SECONDARY},
}
_FODDER_LIMITS = {"nematode_eggs_per_l": 1.0}

_LEAST_MEETING_PCT = 90
# No sample may exceed a limit by more than one log unit for E. coli, or by 100 % for the rest.
_MOST_TIMES_E_COLI_LIMIT = 10
_MOST_TIMES_OTHER_LIMITS = 2


def eu_reuse_class(*samples: WaterAnalysis) -> Reuse:
    """Give the best class whose every limit is measured and met, by one sample or by a series.

    In a series, 90 % of the samples must meet each limit and none may be far above it. Faecal
    coliforms include E. coli, so a count of them errs on the safe side. This is guidance, not a
    permit: the treatment, Legionella and how often samples were taken are not judged.

    >>> effluent = WaterAnalysis(
    ...     faecal_coliforms_per_100_ml=1000, bod_mg_l=20, suspended_solids_mg_l=30
    ... )
    >>> eu_reuse_class(effluent).category
    'C'
    """
    unbroken = [name for name, limits in CLASS_LIMITS.items() if not _broken(samples, limits)]
    if not unbroken:
        why = (_about(figure, "eu_exceeds") for figure in _broken(samples, CLASS_LIMITS["D"]))
        return _reuse(None, Note("water.eu_none"), *why)
    met = next((name for name in unbroken if not _missing(samples, CLASS_LIMITS[name])), None)
    if met is None:
        needed = (_about(figure, "eu_needs") for figure in _missing(samples, CLASS_LIMITS["D"]))
        finding = Note("water.eu_unknown")
        if unbroken[0] != "A":
            finding = Note("water.eu_at_best", {"category": unbroken[0]})
        return _reuse(None, finding, *needed)
    return _reuse(
        met,
        Note(f"water.eu_{met.lower()}"),
        *_short_of_next(samples, met),
        Note("water.eu_samples", {"count": len(_measured(samples, _E_COLI))}),
        *([] if met == "D" else [_fodder(samples)]),
        Note("water.eu_not_judged"),
    )


def _measured(samples: Sequence[WaterAnalysis], figure: str) -> list[float]:
    return [value for sample in samples if (value := getattr(sample, figure)) is not None]


def _missing(samples: Sequence[WaterAnalysis], limits: Mapping[str, float]) -> list[str]:
    return [figure for figure in limits if not _measured(samples, figure)]


def _broken(samples: Sequence[WaterAnalysis], limits: Mapping[str, float]) -> list[str]:
    def holds(figure: str, limit: float) -> bool:
        values = _measured(samples, figure)
        times = _MOST_TIMES_E_COLI_LIMIT if figure == _E_COLI else _MOST_TIMES_OTHER_LIMITS
        enough = 100 * sum(value <= limit for value in values) >= _LEAST_MEETING_PCT * len(values)
        return enough and all(value <= times * limit for value in values)

    return [figure for figure, limit in limits.items() if not holds(figure, limit)]


def _short_of_next(samples: Sequence[WaterAnalysis], met: ReuseLetter) -> list[Note]:
    """What keeps the water from the class above."""
    above = [name for name in CLASS_LIMITS if name < met]
    if not above:
        return []
    better, limits = above[-1], CLASS_LIMITS[above[-1]]
    if broken := _broken(samples, limits):
        return [_about(name, "eu_short", category=better, limit=limits[name]) for name in broken]
    return [_about(name, "eu_short_unknown", category=better) for name in _missing(samples, limits)]


def _fodder(samples: Sequence[WaterAnalysis]) -> Note:
    if _missing(samples, _FODDER_LIMITS):
        return Note("water.eu_fodder_unknown")
    return Note("water.eu_fodder_no" if _broken(samples, _FODDER_LIMITS) else "water.eu_fodder_yes")


def _about(figure: str, code: str, **params: str | float) -> Note:
    return Note(f"water.{code}", {"figure_key": figure_label(figure).code, **params})


def _reuse(category: ReuseLetter | None, finding: Note, *conditions: Note) -> Reuse:
    always = Note("water.condition_hygiene"), Note("water.condition_local_rules")
    return Reuse(category, finding, (*conditions, *always), "eu_2020_741")
