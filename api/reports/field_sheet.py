"""A blank sheet to carry into the field."""

from api.reports import document as doc
from api.reports.document import Part
from api.reports.wording import Wording
from evaluation.field import PlanName, plan_places
from evaluation.field.positions import number_along
from models.farms.blocks import BlockSetup

MAX_LATERALS = 200
_USUAL_LATERALS = 6
_FREE_ROWS = 24
# What is left of a US Letter page, the shorter one, once the rest of the form is on it.
_TABLE_MM = 165
_ROW_MM = (4.7, 9.0)


def field_sheet_parts(
    plan: PlanName, laterals: int | None, setup: BlockSetup | None, words: Wording
) -> list[Part]:
    """A row for each place of the plan, with the numbers to walk to where the block has them."""
    block = setup.block if setup else None
    lateral_count = block.lateral_count if block else None
    emitter_count = block.emitters_per_lateral if block else None
    laterals = min(MAX_LATERALS, laterals or lateral_count or _USUAL_LATERALS)
    rows = [
        [
            _where("lateral", lateral, lateral_count, words),
            _where("emitter", emitter, emitter_count, words),
            *[""] * 4,
        ]
        for lateral, emitter in plan_places(plan, laterals)
    ] or [[""] * 6] * _FREE_ROWS
    labels = [
        words("date"),
        words("measured_by"),
        words("operating_hours"),
        words.header("inlet_pressure", "kpa"),
        words.header("water_temperature", "c"),
        words("walk_by_plugged"),
        words("walk_by_inspected"),
        words("notes"),
    ]
    headers = [words("lateral"), words("emitter"), words.header("volume", "ml")]
    headers += [words.header("duration", "s"), words.header("pressure", "kpa"), words("notes")]
    blanks = [(words("block"), block.name if block else ""), *((label, "") for label in labels)]
    row_mm = min(max(_TABLE_MM / len(rows), _ROW_MM[0]), _ROW_MM[1])
    hygiene = "hygiene" if setup and setup.wastewater else "hygiene_if"
    return [
        doc.paragraph(f"{words(f'field.plan_{plan}')}. {words('field_sheet_how')}", small=True),
        {"kind": "blanks", "items": blanks},
        {"kind": "form", "headers": headers, "rows": rows, "row_mm": row_mm},
        doc.paragraph(words(hygiene), small=hygiene == "hygiene_if"),
    ]


def _where(axis: str, position: str, count: int | None, words: Wording) -> str:
    name = words.position(axis, position)
    if not count or position.isdigit():
        return name
    return words("position_number", position=name, number=number_along(position, count))
