"""The columns of exported readings, which the reader takes back exactly as they are."""

from functools import cache

from evaluation.languages import LANGUAGES, Language
from evaluation.notes import text
from evaluation.sheets.cells.labels import Label
from evaluation.sheets.cells.words import fold

EXPORT_KEY = "evaluation_id"
"""The header, the same in every language, by which an export is known."""

READING_COLUMNS = {
    "block": Label("block"),
    "date": Label("date"),
    "hours": Label("hours", "h"),
    "lateral": Label("lateral"),
    "emitter": Label("emitter"),
    "repeat": Label("repeat"),
    "volume_ml": Label("volume", "ml"),
    "duration_s": Label("duration", "s"),
    "mass_g": Label("mass", "g"),
    "tare_g": Label("tare", "g"),
    "flow_l_h": Label("flow", "l/h"),
    "calculated_flow_l_h": Label("ignore"),
    "pressure_kpa": Label("pressure", "kpa"),
    "method": Label("method"),
    "inlet_pressure_kpa": Label("inlet_pressure", "kpa"),
    "water_temperature_c": Label("temperature", "c"),
    "plugged_count": Label("plugged"),
    "inspected_count": Label("inspected"),
    "plan": Label("plan"),
    "required_l": Label("required", "l"),
    "run_time_h": Label("run_time", "h"),
    "emitter_spacing_m": Label("emitter_spacing", "m"),
    "lateral_spacing_m": Label("lateral_spacing", "m"),
    "measured_by": Label("measured_by"),
    "notes": Label("notes"),
    "measured_at": Label("time_of_day"),
    "latitude": Label("ignore"),
    "longitude": Label("ignore"),
    "accuracy_m": Label("ignore"),
    "filter_inlet_kpa": Label("ignore"),
    "filter_outlet_kpa": Label("ignore"),
    "flush_water": Label("ignore"),
    "tag": Label("ignore"),
    EXPORT_KEY: Label("visit"),
}


def reading_header(name: str, language: Language) -> str:
    """Return a column's header. English has the names of the plain sheet."""
    return name if name == EXPORT_KEY else text(f"export.reading_{name}", language)


@cache
def exported_labels() -> dict[str, Label]:
    """Return the meaning of each header that an export can have, folded."""
    return {
        fold(reading_header(name, language)): label
        for name, label in READING_COLUMNS.items()
        for language in LANGUAGES
    }
