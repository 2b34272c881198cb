"""A block's stored records, in the form that the clogging analysis takes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time
from functools import cached_property
from uuid import UUID
from zoneinfo import ZoneInfo

from api.evaluations.figures import visit_readings
from evaluation.clogging import inputs
from evaluation.clogging.prepare.timeline import lay_out
from evaluation.field import Reading
from evaluation.field_notes import filter_loss_kpa
from evaluation.hydraulics import LateralSetup, end_leeway, expected_at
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


def time_of_day(moment: datetime, farm: Farm) -> time | None:
    """Return the time that it was on the farm, or None if only a date was given.

    A bare date is stored as noon, by the farm's clock or by UTC, and a few seconds for its order.
    """
    local, utc = moment.astimezone(ZoneInfo(farm.time_zone)), moment.astimezone(UTC)
    return None if (12, 0) in ((local.hour, local.minute), (utc.hour, utc.minute)) else local.time()


@dataclass(frozen=True)
class BlockRecords:
    """Everything that one block's analysis depends on, read in one snapshot."""

    farm: Farm
    setup: BlockSetup
    rules: Rules
    visits: Sequence[StoredEvaluation]
    log: Sequence[Maintenance]

    @cached_property
    def lateral(self) -> LateralSetup:
        """The block as the hydraulics take it."""
        return lateral_setup(self.setup.block, self.setup.emitter_model)

    @cached_property
    def readings(self) -> dict[UUID, list[Reading]]:
        """Each visit's readings, made once for all who need them."""
        return {visit.id: visit_readings(visit.content) for visit in self.visits}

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
            end_leeway=end_leeway(self.lateral, inlet_kpa),
            limit_pct=block.flow_limit_pct,
            low_pressure_pct=100 - self.rules.pressure_drop_pct,
            uniformity_limit_pct=self.rules.uniformity_limit_pct,
            baseline_key=str(baseline_id) if baseline_id else None,
        )

    def measured_visits(self) -> list[inputs.Visit]:
        """Return the visits, with the flows that hydraulics expects where it can tell."""
        block = self.setup.block
        measured = []
        for visit in self.visits:
            content, readings = visit.content, self.readings[visit.id]
            expected = expected_at(
                self.lateral,
                [reading.emitter for reading in readings],
                content.inlet_pressure_kpa or block.inlet_pressure_kpa,
                content.water_temperature_c,
            )
            measured.append(
                replace(
                    self._outlines[visit.id],
                    readings=readings,
                    inlet_pressure_kpa=content.inlet_pressure_kpa,
                    water_temperature_c=content.water_temperature_c,
                    plugged_count=content.plugged_count,
                    inspected_count=content.inspected_count,
                    measured_by=content.measured_by,
                    filter_loss_kpa=filter_loss_kpa(
                        content.filter_inlet_kpa, content.filter_outlet_kpa
                    ),
                    flush_water=content.flush_water,
                    expected_flow_l_h=None if expected is None else expected.flow_l_h.tolist(),
                )
            )
        return measured

    def treatments(self) -> list[inputs.Treatment]:
        """Return the maintenance log."""
        return [
            inputs.Treatment(
                entry.kind,
                str(entry.id),
                local_date(entry.dated_at, self.farm),
                entry.hours,
                time_of_day(entry.dated_at, self.farm),
            )
            for entry in self.log
        ]

    def replaced_after(self, visit: StoredEvaluation) -> date | None:
        """Return the day the laterals were replaced, if the analysis puts that after a visit."""
        if not any(entry.kind == "replacement" for entry in self.log):
            return None
        timeline = lay_out(list(self._outlines.values()), self.treatments())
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

    def counted_visits(self) -> list[StoredEvaluation]:
        """Return the visits, less those that the analysis sets aside for a date in the future."""
        return [visit for visit in self.visits if not self._outlines[visit.id].is_dated_ahead]

    @cached_property
    def _outlines(self) -> dict[UUID, inputs.Visit]:
        return {visit.id: self._outline(visit) for visit in self.visits}

    def _outline(self, visit: StoredEvaluation) -> inputs.Visit:
        """Where a visit stands in time, without its readings."""
        # An undated visit is filed under the day it arrived, which says nothing of the field.
        if visit.content.measured_at is None:
            return inputs.Visit((), str(visit.id), hours=visit.hours)
        return inputs.Visit(
            (),
            str(visit.id),
            local_date(visit.dated_at, self.farm),
            visit.hours,
            time=time_of_day(visit.dated_at, self.farm),
            recorded_on=local_date(visit.received_at, self.farm),
        )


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
