"""One source's figures over time, with the limits to read them against."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from datetime import date, timedelta

from evaluation.notes import Note
from evaluation.water import reuse_who
from evaluation.water.analysis import WaterAnalysis, figure_label
from evaluation.water.hazard import FACTORS
from evaluation.water.reuse import Reuse, ReuseScheme
from evaluation.water.reuse_eu import CLASS_LIMITS, SECONDARY_COD_MG_L, eu_reuse_class
from evaluation.water.salinity import SALT_BANDS, sodium_adsorption_ratio

# The regulation names no period. A year holds every season once.
_CLASS_PERIOD = timedelta(days=365)


@dataclass(frozen=True)
class FigureValue:
    """A figure on the day of one sample."""

    sampled_on: date
    value: float


@dataclass(frozen=True)
class FigureLimit:
    """A value at which a rating changes."""

    value: float
    label: Note


@dataclass(frozen=True)
class FigureSeries:
    """One figure's values, oldest first."""

    figure: str
    label: Note
    values: tuple[FigureValue, ...]
    limits: tuple[FigureLimit, ...]


@dataclass(frozen=True)
class WaterHistory:
    """Each figure ever measured, and the EU class of the year up to the latest sample."""

    series: tuple[FigureSeries, ...]
    reuse_eu: Reuse


def water_history(
    samples: Sequence[tuple[date, WaterAnalysis]], scheme: ReuseScheme | None
) -> WaterHistory:
    """Follow each figure through dated samples. Limits for reuse are those of `scheme`, if any."""
    dated = [
        (day, replace(sample, sar=sodium_adsorption_ratio(sample)))
        for day, sample in sorted(samples, key=lambda each: each[0])
    ]
    series = []
    for figure in (field.name for field in fields(WaterAnalysis)):
        found = ((day, getattr(sample, figure)) for day, sample in dated)
        if values := tuple(FigureValue(day, value) for day, value in found if value is not None):
            label = figure_label(figure)
            series.append(FigureSeries(figure, label, values, _limits(figure, scheme)))
    last_year = (sample for day, sample in dated if dated[-1][0] - day < _CLASS_PERIOD)
    return WaterHistory(tuple(series), eu_reuse_class(*last_year))


def _limits(figure: str, scheme: ReuseScheme | None) -> tuple[FigureLimit, ...]:
    limits: dict[float, Note] = {}
    if figure in FACTORS:
        _, low, high, _ = FACTORS[figure]
        limits = {low: Note("water.limit_hazard_moderate"), high: Note("water.limit_hazard_high")}
    elif figure in SALT_BANDS:
        low, high = SALT_BANDS[figure]
        limits = {low: Note("water.limit_salts_moderate"), high: Note("water.limit_salts_severe")}
    elif figure == "cod_mg_l" and scheme == "eu_2020_741":
        limits = {SECONDARY_COD_MG_L: Note("water.limit_secondary")}
    for value, letters in _reuse_limits(figure, scheme).items():
        named = {"label_key": f"water.label_{scheme}", "category": ", ".join(letters)}
        limits[value] = Note("water.limit_reuse", named)
    return tuple(FigureLimit(value, limits[value]) for value in sorted(limits))


def _reuse_limits(figure: str, scheme: ReuseScheme | None) -> dict[float, list[str]]:
    """The letters that share each limit on a figure."""
    letters: dict[float, list[str]] = {}
    if scheme is not None:
        table = CLASS_LIMITS if scheme == "eu_2020_741" else reuse_who.CATEGORY_LIMITS
        for letter, limits in table.items():
            if figure in limits:
                letters.setdefault(limits[figure], []).append(letter)
    return letters
