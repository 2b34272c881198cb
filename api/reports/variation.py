"""The table of measured head and flow variation in an evaluation's report."""

from api.reports import document as doc
from api.reports.document import Part
from api.reports.wording import UNKNOWN, Wording
from evaluation.field import Details

_MOST_ROWS = 61


def variation_parts(details: Details, words: Wording) -> list[Part]:
    """The block and each of its laterals, with only the columns that were measured."""
    rows = [row for row in details.variation if row.max_flow_l_h is not None]
    if not rows:
        return []
    rows = rows if len(rows) <= _MOST_ROWS else rows[:1]

    def percent(figure: str) -> tuple[str, list[str]]:
        cells = [words.number(getattr(row, figure)) for row in rows]
        return words.header(f"field.variation_{figure}", "pct"), cells

    def extremes(name: str, figure: str, unit: str) -> tuple[str, list[str]]:
        ends = [[getattr(row, f"{end}_{figure}_{unit}") for end in ("min", "max")] for row in rows]
        cells = [
            UNKNOWN
            if low is None
            else words("range", low=words.number(low, unit), high=words.number(high, unit))
            for low, high in ends
        ]
        return words.header(f"field.variation_{name}", unit), cells

    names = [
        words.position("lateral", row.lateral) or words("field.variation_block") for row in rows
    ]
    columns = [(words("lateral"), names), extremes("flows", "flow", "l_h")]
    columns += [percent("flow_variation_over_max_pct"), percent("flow_variation_over_min_pct")]
    if rows[0].head_variation_pct is not None:
        columns += [extremes("heads", "pressure", "kpa"), percent("head_variation_pct")]
    if rows[0].from_head_over_max_pct is not None:
        columns.append(percent("from_head_over_max_pct"))
    headers, cells = zip(*columns, strict=True)
    return doc.section(
        words("field.variation"),
        doc.table(headers, zip(*cells, strict=True), "w" + "r" * (len(headers) - 1)),
        doc.paragraph(" ".join(map(words.note, details.variation_remarks)), small=True),
    )
