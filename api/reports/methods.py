"""The section that says how a report's figures were made."""

from api.reports.document import Part, heading, paragraph, table
from api.reports.wording import Wording
from evaluation.field import ClassTable, ClassTables
from evaluation.field.classes import CLASSIFIED
from evaluation.field.result import PERCENT_FIGURES


def figure_name(figure: str, words: Wording) -> str:
    """The full name, led by the abbreviation where there is one."""
    name, short = words(f"field.name_{figure}"), words(f"field.short_{figure}")
    return f"{short}: {name}" if len(short) <= 3 else name


def methods(tables: ClassTables, words: Wording, over_time: bool = False) -> list[Part]:
    """Formulas, conventions and class tables; `over_time` adds how clogging is tracked."""
    figures = CLASSIFIED if over_time else PERCENT_FIGURES
    formulas = table(
        [words("figure"), words("formula")],
        ([figure_name(figure, words), words(f"field.formula_{figure}")] for figure in figures),
        "ww",
    )
    classes = table(
        [words("figure"), words("class_table"), words.header("classes", "pct")],
        (
            [name.upper(), words(f"field.table_{chosen.id}"), _bands(chosen, words)]
            for name in CLASSIFIED
            for chosen in [tables.table(name)]
        ),
        "llw",
    )
    notes = ["field.symbols", "method_flows", "method_quarter"]
    notes += ["method_trend", "method_forecast"] if over_time else ["method_intervals"]
    parts = [
        heading(words("methods")),
        formulas,
        *(paragraph(words(key), small=True) for key in notes),
        classes,
        paragraph(words("method_classes"), small=True),
    ]
    return [part for part in parts if part]


def _bands(chosen: ClassTable, words: Wording) -> str:
    within, beyond = ("<", "≥") if chosen.figure == "cvq" else ("≥", "<")
    signs = [within] * len(chosen.cuts_pct) + [beyond]
    cuts_pct = [*chosen.cuts_pct, chosen.cuts_pct[-1]]
    return "; ".join(
        f"{words.class_name(name)} {sign}\N{NO-BREAK SPACE}{words.as_measured(cut_pct)}"
        for name, sign, cut_pct in zip(chosen.classes, signs, cuts_pct, strict=True)
    )
