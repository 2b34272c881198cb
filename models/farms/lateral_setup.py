"""A stored block and its emitter model, as the hydraulics take them."""

from typing import cast

from evaluation.hydraulics import LateralSetup
from evaluation.units import PressureUnit
from models.farms.block_tables import Block, EmitterModel


def lateral_setup(block: Block, emitter_model: EmitterModel | None) -> LateralSetup:
    """The block's own spacing and diameter win over those of its dripline."""
    model = emitter_model or EmitterModel(farm_id=block.farm_id, name="unknown")
    compensating = block.compensating if model.compensating is None else model.compensating
    counted = block.lateral_length_m and block.emitters_per_lateral
    return LateralSetup(
        lateral_length_m=block.lateral_length_m,
        emitters_per_lateral=block.emitters_per_lateral,
        emitter_spacing_m=block.emitter_spacing_m or (None if counted else model.spacing_m),
        lateral_diameter_mm=block.lateral_diameter_mm or model.inner_diameter_mm,
        slope_pct=block.slope_pct,
        k=model.k,
        k_pressure_unit=cast(PressureUnit, model.k_pressure_unit),
        x=0.0 if model.x is None and compensating else model.x,
        nominal_flow_l_h=model.nominal_flow_l_h,
        nominal_pressure_kpa=model.nominal_pressure_kpa,
        cvf_pct=model.cvf_pct,
        compensating_min_kpa=model.compensating_min_kpa,
        compensating_max_kpa=model.compensating_max_kpa,
        kl=model.kl,
    )
