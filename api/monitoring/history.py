"""A block's stored records, in the form that the clogging analysis takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from uuid import UUID
from zoneinfo import ZoneInfo

from api.evaluations.figures import visit_readings
from evaluation.clogging import inputs
from evaluation.clogging.prepare.timeline import lay_out
from evaluation.hydraulics import end_leeway, expected_at
from evaluation.verdict.standing import Rules
from models.alerts.rules import load_rules
from models.evaluations.current import StoredEvaluation, load_history
from models.farms.blocks import BlockSetup, load_setups
from models.farms.lateral_setup import lateral_setup
from models.farms.scope import FarmScope
from models.farms.settings import get_farm
from models.farms.tables import Farm
from models.maintenance.log import load_log
from models.maintenance.tables import Maintenance


def local_date(moment: datetime, farm: Farm) -> date:
    """Return the day that it was on the farm."""
    return moment.astimezone(ZoneInfo(farm.time_zone)).date()


@dataclass(frozen=True)
class BlockRecords:
    """Everything that one block's analysis depends on, read in one snapshot."""

    farm: Farm
    setup: BlockSetup
    rules: Rules
    visits: Sequence[StoredEvaluation]
    log: Sequence[Maintenance]

    def settings(self) -> inputs.BlockSettings:
        """Return what is known about the block and its emitters."""
        block, model = self.setup.block, self.setup.emitter_model
        baseline_id = block.baseline_evaluation_id
        measured_kpa = (visit.content.inlet_pressure_kpa for visit in self.visits)
        inlet_kpa = next(filter(None, measured_kpa), block.inlet_pressure_kpa)
        return inputs.BlockSettings(
            exponent=self.setup.exponent,
            compensating=self.setup.compensating,
            compensating_min_kpa=model.compensating_min_kpa if model else None,
            nominal_flow_l_h=model.nominal_flow_l_h if model else None,
            nominal_pressure_kpa=model.nominal_pressure_kpa if model else None,
            cvf_pct=model.cvf_pct if model else None,
            design_pressure_kpa=block.inlet_pressure_kpa,
            emitters_per_lateral=block.emitters_per_lateral,
            end_leeway=end_leeway(lateral_setup(block, model), inlet_kpa),
            limit_pct=block.flow_limit_pct,
            low_pressure_pct=100 - self.rules.pressure_drop_pct,
            uniformity_limit_pct=self.rules.uniformity_limit_pct,
            baseline_key=str(baseline_id) if baseline_id else None,
        )

    def measured_visits(self) -> list[inputs.Visit]:
        """Return the visits, with the flows that hydraulics expects where it can tell."""
        block = self.setup.block
        lateral = lateral_setup(block, self.setup.emitter_model)
        measured = []
        for visit in self.visits:
            content, readings = visit.content, visit_readings(visit.content)
            expected = expected_at(
                lateral,
                [reading.emitter for reading in readings],
                content.inlet_pressure_kpa or block.inlet_pressure_kpa,
                content.water_temperature_c,
            )
            measured.append(
                inputs.Visit(
                    readings,
                    key=str(visit.id),
                    date=self._day_of(visit),
                    hours=visit.hours,
                    inlet_pressure_kpa=content.inlet_pressure_kpa,
                    water_temperature_c=content.water_temperature_c,
                    plugged_count=content.plugged_count,
                    inspected_count=content.inspected_count,
                    measured_by=content.measured_by,
                    expected_flow_l_h=None if expected is None else expected.flow_l_h.tolist(),
                )
            )
        return measured

    def treatments(self) -> list[inputs.Treatment]:
        """Return the maintenance log."""
        return [
            inputs.Treatment(entry.kind, str(entry.id), self._counts_from(entry), entry.hours)
            for entry in self.log
        ]

    def replaced_after(self, visit: StoredEvaluation) -> date | None:
        """Return the day the laterals were replaced, if the analysis puts that after a visit."""
        if not any(entry.kind == "replacement" for entry in self.log):
            return None
        outline = [
            inputs.Visit((), str(each.id), self._day_of(each), each.hours) for each in self.visits
        ]
        timeline = lay_out(outline, self.treatments())
        place = [each.key for each in timeline.visits].index(str(visit.id))
        later = (
            local_date(entry.dated_at, self.farm)
            for entry, following in zip(self.log, timeline.next_visit, strict=True)
            if entry.kind == "replacement" and following is not None and following > place
        )
        return max(later, default=None)

    def visits_by_key(self) -> dict[str | None, StoredEvaluation]:
        """Return the stored visit behind each key in the analysis's results."""
        return {str(visit.id): visit for visit in self.visits}

    def _day_of(self, visit: StoredEvaluation) -> date | None:
        # An undated visit is filed under the day it arrived, which says nothing of the field.
        return local_date(visit.dated_at, self.farm) if visit.content.measured_at else None

    def _counts_from(self, entry: Maintenance) -> date:
        """The analysis takes a visit on the day of a replacement to be of the new laterals.

        Where the hours show it to be of the old ones, the replacement counts from the next day.
        """
        day = local_date(entry.dated_at, self.farm)
        if entry.kind != "replacement" or entry.hours is None:
            return day
        that_day = [visit.hours for visit in self.visits if self._day_of(visit) == day]
        earlier = [visit.hours for visit in self.visits if (self._day_of(visit) or day) < day]
        # Fewer hours than at the visit before mean a meter that started again with the laterals.
        least_h = next((hours for hours in reversed(earlier) if hours is not None), 0.0)
        of_the_old = [hours is not None and least_h <= hours < entry.hours for hours in that_day]
        return day + timedelta(days=1) if earlier and that_day and all(of_the_old) else day


def load_histories(scope: FarmScope, block_ids: Sequence[UUID]) -> list[BlockRecords]:
    """Read some blocks' histories with a fixed number of queries."""
    farm, rules = get_farm(scope), load_rules(scope)
    setups = load_setups(scope, block_ids)
    visits, logs = load_history(scope, block_ids), load_log(scope, block_ids)
    return [
        BlockRecords(
            farm, setup, rules.for_block(block_id), visits.get(block_id, []), logs.get(block_id, [])
        )
        for block_id, setup in setups.items()
    ]
