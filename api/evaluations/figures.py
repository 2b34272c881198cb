"""The one way from a stored visit to its figures."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from evaluation.field import ClassTables, Conditions, Reading, Result, evaluate, reading_flow_l_h
from evaluation.field.columns import reading_columns
from evaluation.field.evaluator import evaluate_columns
from models.evaluations.content import Content
from models.farms.blocks import BlockSetup
from models.farms.tables import Farm


def visit_readings(content: Content) -> list[Reading]:
    """Return a revision's readings in the form that the science takes."""
    return [Reading(**reading) for reading in content.readings]


def visit_conditions(content: Content, setup: BlockSetup, farm: Farm) -> Conditions:
    """Gather what the visit, its block and its farm add to the readings."""
    return Conditions(
        required_l=setup.block.required_l,
        run_time_h=setup.block.run_time_h,
        emitter_spacing_m=setup.emitter_spacing_m,
        lateral_spacing_m=setup.block.lateral_spacing_m,
        area_ha=setup.block.area_ha,
        water_temperature_c=content.water_temperature_c,
        plan=content.plan,
        exponent=setup.exponent,
        walk_by_plugged=content.plugged_count,
        walk_by_inspected=content.inspected_count,
        tables=ClassTables(**farm.class_tables),
    )


def evaluate_visit(content: Content, setup: BlockSetup, farm: Farm) -> Result:
    """Compute a visit's figures, with the block and the class tables as they are today."""
    return evaluate(visit_readings(content), visit_conditions(content, setup, farm))


def evaluate_visits(visits: Sequence[tuple[Content, BlockSetup, Farm]]) -> list[Result]:
    """Like `evaluate_visit` for each, in passes that take little longer than one visit would."""
    conditions = [visit_conditions(*visit) for visit in visits]
    by_tables: dict[ClassTables, list[int]] = {}
    for at, each in enumerate(conditions):
        by_tables.setdefault(each.tables, []).append(at)
    results: dict[int, Result] = {}
    for places in by_tables.values():
        found = _in_one_pass([visits[at][0] for at in places], [conditions[at] for at in places])
        results.update(zip(places, found, strict=True))
    return [results[at] for at in range(len(visits))]


def _in_one_pass(contents: Sequence[Content], conditions: Sequence[Conditions]) -> Iterable[Result]:
    sizes = [len(content.readings) for content in contents]
    columns = replace(
        reading_columns([reading for content in contents for reading in _unweighed(content)]),
        count=len(contents),
        evaluation=np.repeat(np.arange(len(contents)), sizes),
        number=np.concatenate([np.arange(1, size + 1) for size in sizes]),
    )
    return evaluate_columns(columns, conditions)


def _unweighed(content: Content) -> list[Reading]:
    """Turn weighed catches into flows, since each visit has its own water temperature."""
    return [
        reading
        if reading.mass_g is None
        else replace(
            reading, method="flow", flow_l_h=reading_flow_l_h(reading, content.water_temperature_c)
        )
        for reading in visit_readings(content)
    ]
