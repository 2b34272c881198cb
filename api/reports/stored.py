"""Reports of what a farm has stored. Each reads what it needs, and only then renders."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from uuid import UUID
from zoneinfo import ZoneInfo

from api.care.blocks import block_plan
from api.evaluations.figures import visit_conditions, visit_readings
from api.evaluations.query_schemas import Reader, WhatIf
from api.http.auth import Access
from api.monitoring.costs import farm_costs
from api.monitoring.farm_map import farm_layout
from api.monitoring.history import BlockRecords, load_histories, local_date
from api.monitoring.overview import farm_overview
from api.monitoring.trends import block_trend
from api.reports import document as doc
from api.reports.block import block_parts
from api.reports.document import Part
from api.reports.farm import farm_parts
from api.reports.field_sheet import field_sheet_parts
from api.reports.methods import methods
from api.reports.photos import MOST_PRINTED, photo_parts
from api.reports.treatment_plan import plan_parts
from api.reports.visit import VisitReport, visit_parts
from api.reports.visit_charts import overlay_parts
from api.reports.wording import Wording
from evaluation.care.terms import Chemical
from evaluation.clogging import Point, track_block
from evaluation.field import ClassTables, PlanName, analyse
from models.db.base import utc_now
from models.evaluations.current import StoredEvaluation, load_history, load_latest, load_visit
from models.evaluations.photos import list_photos
from models.farms.blocks import BlockSetup, load_setup
from models.farms.equipment import station_names
from models.farms.settings import get_farm
from models.farms.tables import Farm

Facts = list[tuple[str, str | None]]


@dataclass(frozen=True)
class Report:
    title: str
    pdf: bytes


def evaluation_report(
    access: Access,
    evaluation_id: UUID,
    what_if: WhatIf,
    reader: Reader,
    compare_with: UUID | None = None,
) -> Report:
    with access.read() as scope:
        visit = load_visit(scope, evaluation_id)
        (history,) = load_histories(scope, [visit.block_id])
        listed, photo_count = list_photos(scope, evaluation_id, False, MOST_PRINTED, 0)
        photos = [photo.data for photo in listed]
        other = load_visit(scope, compare_with) if compare_with else None
        other_setup = load_setup(scope, other.block_id) if other else None
    farm, setup, content = history.farm, history.setup, visit.content
    words = Wording(*reader.preferences(farm))
    readings = visit_readings(content)
    conditions = what_if.applied_to(visit_conditions(content, setup, farm))
    states = ("removed", "conflict", "clock_suspect")
    report = VisitReport(
        title=_title(visit, setup, farm, words),
        readings=readings,
        conditions=conditions,
        details=analyse(readings, conditions, what_if.adequacy_pct),
        point=_point(history, visit),
        facts=[*_visit_facts(visit, words), *_block_facts(setup, words)],
        cautions=[words(state) for state in states if getattr(visit, state)],
        notes=content.notes,
    )
    if other and other_setup:
        titles = report.title, _title(other, other_setup, farm, words)
        given = what_if.applied_to(visit_conditions(other.content, other_setup, farm))
        pair = report.details, analyse(visit_readings(other.content), given)
        report = replace(report, overlay=overlay_parts(titles, pair, words))
    parts = visit_parts(report, words) + photo_parts(photos, photo_count, words)
    parts += methods(conditions.tables, words)
    return _render(report.title, parts, farm, words)


def block_report(access: Access, block_id: UUID, reader: Reader) -> Report:
    with access.read() as scope:
        farm, setup = get_farm(scope), load_setup(scope, block_id)
        trend, stations = block_trend(scope, block_id), station_names(scope)
        visits = {each.id: each for each in load_history(scope, [block_id]).get(block_id, ())}
    words, tables = Wording(*reader.preferences(farm)), ClassTables(**farm.class_tables)
    limit = (words("flow_limit"), words.quantity(trend.flow_limit_pct, "pct"))
    station = (
        words("station"),
        stations[setup.block.station_id] if setup.block.station_id else None,
    )
    facts = [*_block_facts(setup, words), station, limit]
    parts = block_parts(trend, visits, facts, tables, ZoneInfo(farm.time_zone), words)
    if visits:
        parts += methods(tables, words, over_time=True)
    return _render(words("block_title", name=setup.block.name), parts, farm, words)


def farm_report(access: Access, reader: Reader, station_id: UUID | None = None) -> Report:
    overview = farm_overview(access.database, access.farm_id, station_id=station_id)
    with access.read() as scope:
        farm, latest = get_farm(scope), load_latest(scope)
        layout = farm_layout(scope, station_id)
        costs = farm_costs(scope, overview.generated_at, [block.id for block in overview.blocks])
    words, tables = Wording(*reader.preferences(farm)), ClassTables(**farm.class_tables)
    parts = farm_parts(overview, latest, layout, costs, ZoneInfo(farm.time_zone), words)
    if latest:
        parts += methods(tables, words, over_time=True)
    title = f"{farm.name} · {overview.stations[0].name}" if station_id else farm.name
    return _render(title, parts, farm, words)


def field_sheet(
    access: Access, plan: PlanName, laterals: int | None, block_id: UUID | None, reader: Reader
) -> Report:
    with access.read() as scope:
        farm = get_farm(scope)
        setup = None if block_id is None else load_setup(scope, block_id)
    words = Wording(*reader.preferences(farm))
    parts = field_sheet_parts(plan, laterals, setup, words)
    return _render(words("field_sheet"), parts, farm, words)


def treatment_plan(
    access: Access, block_id: UUID, chemical: Chemical | None, reader: Reader
) -> Report:
    with access.read() as scope:
        farm, plan = get_farm(scope), block_plan(scope, block_id)
    words = Wording(*reader.preferences(farm))
    title = words("care.print_title", block=plan.block_name)
    return _render(title, plan_parts(plan, chemical, words), farm, words)


def _title(visit: StoredEvaluation, setup: BlockSetup, farm: Farm, words: Wording) -> str:
    return f"{setup.block.name} · {words.date(local_date(visit.dated_at, farm))}"


def _render(title: str, parts: Sequence[Part], farm: Farm, words: Wording) -> Report:
    footer = words("footer", farm=farm.name, date=local_date(utc_now(), farm).isoformat())
    opening = [doc.heading(title, level=1)]
    if farm.is_demo:
        opening.append(doc.paragraph(words("simulated")))
        footer += f" · {words('simulated_footer')}"
    return Report(title, doc.render(title, footer, [*opening, *parts], words))


def _point(history: BlockRecords, visit: StoredEvaluation) -> Point:
    """The visit against those before it; a removed one is judged alone."""
    if str(visit.id) not in history.visits_by_key():
        history = replace(history, visits=[visit], log=())
    trend = track_block(history.measured_visits(), history.settings(), history.treatments())
    return next(point for point in trend.points if point.key == str(visit.id))


def _visit_facts(visit: StoredEvaluation, words: Wording) -> Facts:
    content = visit.content
    located = content.latitude is not None and content.longitude is not None
    return [
        (words("operating_hours"), words.quantity(visit.hours, "h")),
        (words("inlet_pressure"), words.quantity(content.inlet_pressure_kpa, "kpa")),
        (words("measured_by"), content.measured_by),
        # With points in every language, since that is what map applications accept.
        (
            words("location"),
            f"{content.latitude:.5f}, {content.longitude:.5f}" if located else None,
        ),
    ]


def _block_facts(setup: BlockSetup, words: Wording) -> Facts:
    block, model, source = setup.block, setup.emitter_model, setup.water_source
    spacings_m = (setup.emitter_spacing_m, block.lateral_spacing_m)
    spacing = " × ".join(words.number(each, "m", 2) for each in spacings_m)
    return [
        (words("crop"), block.crop),
        (words("area"), words.quantity(block.area_ha, "ha")),
        (words("spacing"), f"{spacing} {words.symbol('m')}" if any(spacings_m) else None),
        (words("emitter_model"), model.name if model else None),
        (words("nominal_flow"), words.quantity(model.nominal_flow_l_h if model else None, "l_h")),
        (words("water_source"), source.name if source else None),
    ]
