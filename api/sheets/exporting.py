"""A farm's readings, results and trends as tables, and a blank sheet to fill in."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal
from uuid import UUID

from api.evaluations.figures import evaluate_visit, visit_readings
from api.jobs.progress import reported
from api.monitoring.history import BlockRecords, load_histories, local_date
from evaluation import clogging
from evaluation.field import reading_flow_l_h
from evaluation.field.classes import CLASSIFIED
from evaluation.field.plans import DEFAULT_PLAN, plan_places
from evaluation.field.result import NUMBERS, PERCENT_FIGURES
from evaluation.languages import LANGUAGES, SOURCE_LANGUAGE
from evaluation.notes import Note, text
from evaluation.sheets.export import Export, Format, Value, write
from evaluation.sheets.layout.exported import EXPORT_KEY, READING_COLUMNS, reading_header
from evaluation.units import METRIC, Language, Units, unit_of
from models.evaluations.current import StoredEvaluation
from models.farms.blocks import load_setup, load_setups
from models.farms.scope import FarmScope

logger = logging.getLogger(__name__)

Subject = Literal["readings", "results", "trends", "template"]
Row = dict[str, Value]

_BLOCKS_A_QUERY = 200
_READ_PCT = 30
_TEXT_COLUMNS = ("block", "lateral", "emitter")
_TEMPLATE = (
    "block",
    "date",
    "hours",
    "lateral",
    "emitter",
    "volume_ml",
    "duration_s",
    "pressure_kpa",
)
_CLASSED = tuple(name for name in PERCENT_FIGURES if name in CLASSIFIED)
# Every number of a result, with the percentages in the order in which pages show them.
_PERCENTS = (f"{name}_pct" for name in PERCENT_FIGURES)
_RESULT_FIGURES = (
    *("n", "plugged"),
    *(next(_PERCENTS) if name.endswith("_pct") else name for name in NUMBERS),
)
RESULT_COLUMNS = (*_RESULT_FIGURES, *(f"{name}_class" for name in _CLASSED), "finding", "warnings")
_TREND_FIGURES = (
    *("baseline", "n", "mean_flow_l_h", "pressure_kpa", "relative_flow_pct", "nominal_flow_pct"),
    *("cud_pct", "cuc_pct", "cvq_pct", "clogged_pct", "plugged_pct", "clogging_alarm"),
)
_FORECAST = ("hours", "low", "high", "date", "date_low", "date_high")
_TREND_COLUMNS = (*_TREND_FIGURES, *(f"forecast_{name}" for name in _FORECAST), "cause", "finding")


@dataclass(frozen=True)
class Locale:
    """How a table is worded. JSON has no locale: it is metric, with codes in place of words."""

    language: Language
    units: Units
    worded: bool

    def word(self, prefix: str, code: str | None) -> str | None:
        return text(prefix + code, self.language) if code and self.worded else code

    def note(self, note: Note) -> str:
        return note.text(self.language, self.units)

    def position(self, axis: str, position: str | None) -> str | None:
        return (
            self.word(f"position.{axis}_", position) if position in ("first", "last") else position
        )

    def figures(self, source: object, names: tuple[str, ...]) -> Row:
        row = {}
        for name in names:
            value, unit = getattr(source, name), unit_of(name, self.units)
            row[name] = unit.convert(value) if unit and value is not None else value
        return row

    def header(self, key: str) -> str:
        if key == EXPORT_KEY:
            return key
        figure, _, suffix = key.rpartition("_")
        if suffix == "class":
            return text("export.column_class", self.language, name_key=f"field.short_{figure}")
        code = f"field.short_{figure}" if figure in PERCENT_FIGURES else f"export.column_{key}"
        unit = unit_of(key, self.units)
        return text(code, self.language) + (f" ({unit.symbol})" if unit else "")


def export_file(
    scope: FarmScope,
    subject: Subject,
    file_format: Format,
    language: Language,
    units: Units,
    block_id: UUID | None = None,
) -> bytes:
    """Return one table of a farm, or of one of its blocks, as a file."""
    # Programs read these files, so a farm's region never changes their separator or decimal mark.
    language = language.partition("-")[0] if language not in LANGUAGES else language
    locale = (
        Locale(SOURCE_LANGUAGE, METRIC, False)
        if file_format == "json"
        else Locale(language, units, True)
    )
    if subject == "template":
        return template_file(file_format, language)
    ids = [load_setup(scope, block_id).block.id] if block_id else list(load_setups(scope))
    histories = (
        history
        for start in range(0, len(ids), _BLOCKS_A_QUERY)
        for history in load_histories(scope, ids[start : start + _BLOCKS_A_QUERY])
    )
    make_rows = {"readings": _readings, "results": _results, "trends": _trend}[subject]
    read = reported(histories, len(ids), "reading", to_pct=_READ_PCT)
    rows = [row for history in read for row in make_rows(history, locale)]
    headers = _headers(subject, rows, locale)
    title = text(f"export.title_{subject}", locale.language)
    written = reported(rows, len(rows), "writing", from_pct=_READ_PCT)
    return write(Export(subject, title, headers, written, _TEXT_COLUMNS), file_format, language)


def template_file(file_format: Format, language: Language) -> bytes:
    """Return a blank sheet with the sixteen usual positions."""
    locale = Locale(SOURCE_LANGUAGE if file_format == "json" else language, METRIC, True)
    rows: list[Row] = [
        {
            "lateral": locale.position("lateral", lateral),
            "emitter": locale.position("emitter", emitter),
        }
        for lateral, emitter in plan_places(DEFAULT_PLAN)
    ]
    headers = {key: reading_header(key, locale.language) for key in _TEMPLATE}
    title = text("export.title_readings", locale.language)
    return write(Export("readings", title, headers, rows, _TEXT_COLUMNS), file_format, language)


def _headers(subject: Subject, rows: list[Row], locale: Locale) -> dict[str, str]:
    """Return each column's header. Readings leave out the optional columns that no row fills."""
    if subject == "readings":
        used = {key for row in rows for key, value in row.items() if value is not None}
        keys = [key for key in READING_COLUMNS if key in {*used, *_TEMPLATE, EXPORT_KEY}]
        return {key: reading_header(key, locale.language) for key in keys}
    columns = RESULT_COLUMNS if subject == "results" else _TREND_COLUMNS
    return {key: locale.header(key) for key in ("block", "date", "hours", *columns, EXPORT_KEY)}


def _identity(history: BlockRecords, visit: StoredEvaluation) -> Row:
    return {
        "block": history.setup.block.name,
        "date": local_date(visit.dated_at, history.farm) if visit.content.measured_at else None,
        "hours": visit.hours,
        EXPORT_KEY: str(visit.id),
    }


def _readings(history: BlockRecords, locale: Locale) -> Iterator[Row]:
    """Readings stay in the metric units they are stored in, so that they come back unchanged."""
    block = history.setup.block
    for visit in history.visits:
        content = visit.content
        about: dict[str, Any] = {k: v for k, v in vars(content).items() if k in READING_COLUMNS}
        about |= {
            "required_l": block.required_l,
            "run_time_h": block.run_time_h,
            "emitter_spacing_m": history.setup.emitter_spacing_m,
            "lateral_spacing_m": block.lateral_spacing_m,
            "measured_at": visit.dated_at.isoformat() if content.measured_at else None,
        }
        about = {key: value for key, value in about.items() if value is not None}
        notes = about.pop("notes", None)
        about |= _identity(history, visit)
        for stored, reading in zip(content.readings, visit_readings(content), strict=True):
            row = about | stored
            row["lateral"] = locale.position("lateral", reading.lateral)
            row["emitter"] = locale.position("emitter", reading.emitter)
            row["calculated_flow_l_h"] = reading_flow_l_h(reading, content.water_temperature_c)
            if notes:
                row["notes"], notes = notes, None
            yield row


def _results(history: BlockRecords, locale: Locale) -> Iterator[Row]:
    for visit in history.visits:
        result = evaluate_visit(visit.content, history.setup, history.farm)
        row = _identity(history, visit) | locale.figures(result, _RESULT_FIGURES)
        for name in _CLASSED:
            row[f"{name}_class"] = locale.word("field.class_", getattr(result.classes, name))
        row["finding"] = locale.note(result.finding)
        row["warnings"] = " ".join(map(locale.note, result.warnings)) or None
        yield row


def _trend(history: BlockRecords, locale: Locale) -> Iterator[Row]:
    try:
        trend = clogging.track_block(
            history.measured_visits(), history.settings(), history.treatments()
        )
    except Exception:
        # One block must not keep the farm from its other blocks' trends.
        block = history.setup.block
        logger.exception("A block could not be analysed", extra={"block_id": str(block.id)})
        yield {"block": block.name, "finding": locale.note(Note("alerts.status_failed"))}
        return
    visits = history.visits_by_key()
    for point in trend.points:
        row = _identity(history, visits[point.key]) | locale.figures(point, _TREND_FIGURES)
        row |= {f"forecast_{name}": getattr(point.forecast, name, None) for name in _FORECAST}
        row["cause"] = locale.word("clogging.cause_", point.diagnosis.cause)
        row["finding"] = locale.note(point.diagnosis.finding)
        yield row
