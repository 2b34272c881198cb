"""Blocks' stored records, in the form that plans and the work list take."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, fields
from statistics import fmean
from uuid import UUID

from api.care.schemas import PlanOut
from api.monitoring.cache import analyse
from api.monitoring.history import load_histories, local_date
from api.monitoring.meters import load_states
from api.monitoring.status import CachedStatus
from evaluation.care.inputs import Choices, Product, Situation
from evaluation.care.plan import make_plan
from evaluation.farm import emitter_count
from evaluation.field_notes import filter_loss_kpa
from evaluation.meters.terms import MeterState
from evaluation.water import WaterAnalysis
from models.care.products import load_choices, load_products
from models.care.records import VisitNotes, load_visit_notes, load_waters
from models.care.tables import PlanChoices
from models.farms.block_tables import Block
from models.farms.blocks import BlockSetup, load_setups
from models.farms.lateral_setup import lateral_setup
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import Farm
from models.maintenance.log import load_log
from models.maintenance.tables import Maintenance


@dataclass(frozen=True)
class CareRecords:
    """Everything that the care of some blocks depends on, read in one snapshot."""

    farm: Farm
    setups: Mapping[UUID, BlockSetup]
    visits: Mapping[UUID, Sequence[VisitNotes]]
    logs: Mapping[UUID, Sequence[Maintenance]]
    waters: Mapping[UUID | None, WaterAnalysis]
    choices: Mapping[UUID, PlanChoices]
    products: Mapping[UUID | None, Product]
    meters: Mapping[UUID, MeterState]

    def situation(self, block_id: UUID, status: CachedStatus) -> Situation:
        """Return a block as its records and its last visit show it."""
        setup, present = self.setups[block_id], status.present
        block, visits = setup.block, self.visits.get(block_id, ())
        lateral = lateral_setup(block, setup.emitter_model)
        last_id = status.last_visit.evaluation_id if present and status.last_visit else None
        place = next((n for n, visit in enumerate(visits, 1) if visit.id == last_id), 0)
        last = visits[place - 1] if place else None
        # A meter that signals has a verdict of its own, and has outdated the catches.
        signal = status.meter_signal(self.meters.get(block_id))
        judged = signal or (present.latest if present else None)
        caught_l_h = present.flows_l_h if present and not signal else None
        along = block.emitters_per_lateral
        if not along and block.lateral_length_m and lateral.emitter_spacing_m:
            along = round(block.lateral_length_m / lateral.emitter_spacing_m)
        return Situation(
            lateral=lateral,
            emitters=emitter_count(
                lateral_count=block.lateral_count,
                emitters_per_lateral=along,
                area_ha=block.area_ha,
                emitter_spacing_m=setup.emitter_spacing_m,
                lateral_spacing_m=block.lateral_spacing_m,
            ),
            compensating=setup.compensating,
            inlet_pressure_kpa=(last.inlet_pressure_kpa if last else 0) or block.inlet_pressure_kpa,
            water=self.waters.get(block.water_source_id, WaterAnalysis()),
            wastewater=setup.wastewater,
            verdict=judged.verdict if judged else None,
            visited_on=local_date(last.dated_at, self.farm) if last else None,
            mean_flow_l_h=fmean(caught_l_h) if caught_l_h else None,
            deposit=last.flush_water if last else None,
            filter_losses_kpa=tuple(
                filter_loss_kpa(visit.filter_inlet_kpa, visit.filter_outlet_kpa)
                for visit in visits[:place]
            ),
        )

    def plan(self, block_id: UUID, status: CachedStatus) -> PlanOut:
        """Return a block's plan under the choices made for it."""
        stored = self.choices.get(block_id) or PlanChoices(farm_id=self.farm.id, block_id=block_id)
        choices = Choices(**{each.name: getattr(stored, each.name) for each in fields(Choices)})
        situation = self.situation(block_id, status)
        chlorine, acid = self.products.get(stored.chlorine_id), self.products.get(stored.acid_id)
        return PlanOut.model_validate(
            vars(make_plan(situation, choices, chlorine, acid))
            | {"block_id": block_id, "block_name": self.setups[block_id].block.name}
            | {"verdict": situation.verdict, "choices": stored}
        )


def load_care(scope: FarmScope, block_ids: Collection[UUID]) -> CareRecords:
    """Read some blocks' records with a fixed number of queries."""
    return CareRecords(
        get_farm(scope),
        load_setups(scope, block_ids),
        load_visit_notes(scope, block_ids),
        load_log(scope, block_ids),
        load_waters(scope),
        load_choices(scope),
        {
            each.id: Product(each.name, each.kind, each.strength_pct)
            for each in load_products(scope)
        },
        load_states(scope),
    )


def block_plan(scope: FarmScope, block_id: UUID) -> PlanOut:
    """Return one block's plan, analysing the block afresh so that no dose rests on a cache."""
    (history,) = load_histories(scope, [scope.get(Block, block_id).id])
    return load_care(scope, [block_id]).plan(block_id, analyse(history))
