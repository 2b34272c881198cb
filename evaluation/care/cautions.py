"""What the water and the emitter ask of a chemical treatment, and the safety steps."""

from collections.abc import Iterator

from evaluation.care import limits
from evaluation.care.terms import Chemical, ProductKind
from evaluation.notes import Note
from evaluation.water import WaterAnalysis, clogging_hazard

CHLORINE_PER_IRON = 1.4
"""Parts of chlorine that oxidise one part of iron (UF/IFAS)."""
HYPOCHLOROUS_PKA = 7.5
"""At this pH half of the free chlorine is in its active form."""
HARD_FROM_MG_L = 120.0
"""As CaCO₃: where "hard" begins on the usual scale."""

BUCKET_TEST = tuple(Note(f"care.bucket_{step}") for step in ("fill", "add", "note"))
"""How to titrate the farm's water with the farm's acid."""
_ALWAYS = ("never_mix", "protection", "backflow", "label")


def safety_steps(chemical: Chemical) -> tuple[Note, ...]:
    """The steps that go with every dose of a chemical."""
    return tuple(Note(f"care.safety_{name}") for name in (*_ALWAYS, chemical))


def is_hazard(water: WaterAnalysis, *factors: str) -> bool:
    """Whether any of these figures is a moderate or high hazard of clogging."""
    rated = clogging_hazard(water).factors
    return any(each.factor in factors and each.level != "low" for each in rated)


def is_hard(water: WaterAnalysis) -> bool | None:
    """None if neither the hardness nor calcium and magnesium were measured."""
    hardness_mg_l = water.total_hardness_mg_l
    return None if hardness_mg_l is None else hardness_mg_l >= HARD_FROM_MG_L


def chlorine_cautions(
    water: WaterAnalysis,
    kind: ProductKind | None = None,
    dose_mg_l: float | None = None,
    compensating: bool | None = None,
) -> Iterator[Note]:
    """What may keep chlorine from working, or make it do harm.

    >>> water = WaterAnalysis(manganese_mg_l=2, iron_mg_l=0, ph=8.4)
    >>> [note.code for note in chlorine_cautions(water)]
    ['care.caution_manganese', 'care.caution_ph']
    """
    if is_hazard(water, "manganese_mg_l"):
        yield Note("care.caution_manganese", {"manganese_mg_l": water.manganese_mg_l})
    if water.iron_mg_l and is_hazard(water, "iron_mg_l"):
        demand_mg_l = CHLORINE_PER_IRON * water.iron_mg_l
        yield Note("care.caution_iron", {"iron_mg_l": water.iron_mg_l, "demand_mg_l": demand_mg_l})
    if water.ph is not None and water.ph > HYPOCHLOROUS_PKA:
        active = round(100 / (1 + 10 ** (water.ph - HYPOCHLOROUS_PKA)))
        yield Note("care.caution_ph", {"ph": water.ph, "active": active})
    if water.ammonia_mg_l:
        yield Note("care.caution_ammonia", {"ammonia_mg_l": water.ammonia_mg_l})
    if kind == "calcium_hypochlorite" and is_hard(water) is not False:
        yield Note("care.caution_calcium")
    if (dose_mg_l or 0) >= limits.HARMS_MEMBRANES_MG_L:
        harm = "strong" if compensating is False else "membranes"
        yield Note(f"care.caution_{harm}", {"limit_mg_l": limits.HARMS_MEMBRANES_MG_L})
    if None in (water.manganese_mg_l, water.iron_mg_l, water.ph):
        yield Note("care.caution_water_unknown")


def acid_cautions(
    kind: ProductKind | None = None,
    target_ph: float | None = None,
    compensating: bool | None = None,
) -> Iterator[Note]:
    """What acid may harm."""
    if kind in ("nitric_acid", "phosphoric_acid"):
        yield Note("care.caution_fertilises")
    if compensating is not False and (target_ph or 0) <= limits.CLEANING_PH.high:
        yield Note("care.caution_acid_membranes")
    yield Note("care.caution_corrosion")


def require_acid_suits(kind: ProductKind, water: WaterAnalysis) -> None:
    """Refuse phosphoric acid unless the water is known to be soft: with calcium it precipitates."""
    if kind == "phosphoric_acid" and (hard := is_hard(water)) is not False:
        code = "care.refused_phosphoric_hard" if hard else "care.refused_phosphoric_unknown"
        raise limits.DoseRefused("hardness_mg_l", Note(code, {"limit_mg_l": HARD_FROM_MG_L}))
