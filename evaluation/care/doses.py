"""How much of a product to inject. Every input is checked before a figure is given."""

from dataclasses import dataclass, replace

from evaluation.care import limits
from evaluation.care.limits import DoseRefused, require, require_strength
from evaluation.care.terms import AcidKind, ChlorineKind
from evaluation.notes import Note

# Grams in one equivalent, and the kg/L that each per cent by weight adds to the density. They are
# good to a tenth, and serve only to tell an absurd titration.
_ACIDS: dict[AcidKind, tuple[float, float]] = {
    "sulfuric_acid": (49.0, 0.0086),
    "nitric_acid": (63.0, 0.006),
    "hydrochloric_acid": (36.5, 0.005),
    "phosphoric_acid": (98.0, 0.008),
}


@dataclass(frozen=True)
class Injection:
    """A liquid has its figures in litres, and granules in kilograms.

    The amounts need `minutes`. With an injector of fixed rate, the product is made up to `tank_l`,
    which for a liquid takes `water_l` of water.
    """

    flow_m3_h: float
    product_l_h: float | None
    product_kg_h: float | None = None
    minutes: float | None = None
    product_l: float | None = None
    product_kg: float | None = None
    injector_l_h: float | None = None
    tank_l: float | None = None
    water_l: float | None = None


def chlorine_for_tank(
    volume_m3: float,
    dose_mg_l: float,
    strength_pct: float,
    kind: ChlorineKind = "sodium_hypochlorite",
    *,
    shock: bool = False,
) -> float:
    """Litres of liquid, or kilograms of granules, that give a volume of water its dose.

    >>> round(chlorine_for_tank(18.927, 100, 65, "calcium_hypochlorite"), 2)
    2.91
    """
    require("volume_m3", volume_m3, limits.TANK_M3)
    return volume_m3 * _product_per_m3(dose_mg_l, strength_pct, kind, shock)


def chlorine_injection(
    flow_m3_h: float,
    dose_mg_l: float,
    strength_pct: float,
    kind: ChlorineKind = "sodium_hypochlorite",
    *,
    minutes: float | None = None,
    injector_l_h: float | None = None,
    shock: bool = False,
) -> Injection:
    """The product an hour: m³/h × mg/L ÷ (10 × strength in %).

    The strength is available chlorine, by weight per volume for a liquid. A dose over 100 mg/L is
    refused unless `shock` says that it is meant. Raises DoseRefused.

    >>> chlorine_injection(40, 15, 12, minutes=90).product_l
    7.5
    """
    require("flow_m3_h", flow_m3_h, limits.FLOW_M3_H)
    per_hour = flow_m3_h * _product_per_m3(dose_mg_l, strength_pct, kind, shock)
    if kind == "sodium_hypochlorite":
        return _timed(Injection(flow_m3_h, per_hour), minutes, injector_l_h, per_hour)
    thinnest_l_h = per_hour * strength_pct / limits.MOST_CHLORINE_IN_TANK_PCT
    return _timed(Injection(flow_m3_h, None, per_hour), minutes, injector_l_h, thinnest_l_h)


def acid_injection(
    flow_m3_h: float,
    titration_ml: float,
    bucket_l: float,
    strength_pct: float,
    kind: AcidKind,
    *,
    minutes: float | None = None,
    injector_l_h: float | None = None,
) -> Injection:
    """The acid an hour, from the mL of it that brought a bucket of the water to the target pH.

    Millilitres a litre are litres a cubic metre. The strength is by weight. It is not part of the
    sum, and only shows whether any water could take that much. Raises DoseRefused.

    >>> acid_injection(40, 12, 10, 55, "nitric_acid").product_l_h
    48.0
    """
    require("flow_m3_h", flow_m3_h, limits.FLOW_M3_H)
    require("bucket_l", bucket_l, limits.BUCKET_L)
    require_strength(kind, strength_pct)
    grams_per_equivalent, density_per_pct = _ACIDS[kind]
    meq_per_ml = 10 * strength_pct * (1 + density_per_pct * strength_pct) / grams_per_equivalent
    least, most = limits.ACID_ML_PER_LITRE
    most = min(most, limits.MOST_ACID_MEQ_L / meq_per_ml)
    if not least <= titration_ml / bucket_l <= most:
        figures = {"most_ml": most * bucket_l, "bucket_l": bucket_l}
        raise DoseRefused("titration_ml", Note("care.refused_titration_ml", figures))
    per_hour = flow_m3_h * titration_ml / bucket_l
    return _timed(Injection(flow_m3_h, per_hour), minutes, injector_l_h, per_hour)


def _product_per_m3(
    dose_mg_l: float, strength_pct: float, kind: ChlorineKind, shock: bool
) -> float:
    require("dose_mg_l", dose_mg_l, limits.DOSE_MG_L)
    require_strength(kind, strength_pct)
    if dose_mg_l > limits.HARMS_MEMBRANES_MG_L and not shock:
        note = Note("care.refused_shock", {"limit_mg_l": limits.HARMS_MEMBRANES_MG_L})
        raise DoseRefused("dose_mg_l", note)
    return dose_mg_l / (10 * strength_pct)


def _timed(
    rate: Injection, minutes: float | None, injector_l_h: float | None, least_injector_l_h: float
) -> Injection:
    if injector_l_h is not None:
        require("injector_l_h", injector_l_h, limits.INJECTOR_L_H)
        if injector_l_h < least_injector_l_h:
            note = Note("care.refused_slow_injector", {"least_l_h": least_injector_l_h})
            raise DoseRefused("injector_l_h", note)
    if minutes is None:
        return replace(rate, injector_l_h=injector_l_h)
    require("duration_min", minutes, limits.MINUTES)
    hours = minutes / 60
    product_l = None if rate.product_l_h is None else rate.product_l_h * hours
    tank_l = None if injector_l_h is None else injector_l_h * hours
    return replace(
        rate,
        minutes=minutes,
        product_l=product_l,
        product_kg=None if rate.product_kg_h is None else rate.product_kg_h * hours,
        injector_l_h=injector_l_h,
        tank_l=tank_l,
        water_l=None if tank_l is None or product_l is None else tank_l - product_l,
    )
