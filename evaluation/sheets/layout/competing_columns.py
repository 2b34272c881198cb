"""Choose among the columns whose headers could mean the same, by what their cells hold."""

from dataclasses import replace
from typing import get_args

from evaluation.field.readings import Method
from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.labels import AMOUNTS, WEAK, dimension_of
from evaluation.sheets.cells.numerals import TEXT
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.storage import Column
from evaluation.sheets.cells.units import fits, parse_unit
from evaluation.sheets.cells.words import cell_text, fold, words_in
from evaluation.sheets.layout.sources import Source, Sources, Table

_FIRST_SERIAL_DATE = 20_000


def choose_columns(table: Table) -> None:
    """Leave out the columns that would count only if nothing better were there."""
    shared = table.shared
    best = min((each.rank for role, each in table.all_sources() if role in AMOUNTS), default=0)
    vague = shared.get("amount", [])
    if vague and best < WEAK and not table.has("repeat") and _counts_repeats(vague[0]):
        shared["repeat"] = [vague[0]]
    _prefer_net_mass(shared)
    _read_day_column(shared)
    shared["visit"] = [each for each in shared.get("visit", []) if not _holds_grades(each)]
    # Under "Method" may stand two treatments as well as two ways of measuring.
    shared["method"] = [each for each in shared.get("method", []) if _holds_methods(each)]
    table.timestamps = list(shared.get("date", []))
    for role, found in list(shared.items()):
        if not found or not (
            kept := _likeliest(role, found, best if role in AMOUNTS else found[0].rank)
        ):
            del shared[role]
        else:
            shared[role] = kept
    # Beside "Emitter", a bare "Position" can only be the lateral's.
    emitters = shared.get("emitter", [])
    if len(emitters) > 1 and emitters[1].rank == 2 and not table.has("lateral"):
        shared["lateral"] = [emitters.pop(1)]
    if units := shared.pop("unit", None):
        _apply_unit_column(table, units[0])


def _likeliest(role: str, found: list[Source], best: int) -> list[Source]:
    first = found[0]
    if role == "block" or (role == "visit" and first.rank < 0):
        return found
    if first.rank < 0:
        return [each for each in found if each.rank < 0]
    if role == "emitter" and len(found) > 1:
        # "Emitter" may hold the model's name, with the place under "Position".
        found = [each for each in found if any(map(position_in, each.cells.values))] or found
    return [each for each in found if each.rank < WEAK or each.rank <= best]


def _read_day_column(shared: Sources) -> None:
    """Numbers under "Day" make a date with a month and a year, and otherwise count visits."""
    day = next(iter(shared.get("date", [])), None)
    if not day or day.rank < WEAK or not (day.cells.numerals.value < _FIRST_SERIAL_DATE).any():
        return
    del shared["date"]
    visits = shared.setdefault("visit", [])
    year = next((each for each in visits if fold(each.header) in ("year", "ano")), None)
    month = next((each for each in visits if fold(each.header) in ("month", "mes")), None)
    if year and month and all(each.cells.numeric().all() for each in (year, month, day)):
        parts = [each.cells.numbers(slice(None)) for each in (year, month, day)]
        if (parts[0] > 1900).all():
            dates = Column.of(f"{y:g}-{m:02g}-{d:02g}" for y, m, d in zip(*parts, strict=True))
            shared["date"] = [replace(day, cells=dates, rank=0)]
            return
    visits.append(replace(day, rank=0))


def _counts_repeats(source: Source) -> bool:
    values = source.cells.numerals.value
    return source.unit is None and 1 in values and set(values.tolist()) <= set(range(1, 10))


def _holds_methods(source: Source) -> bool:
    return source.rank < 0 or any(
        fold(cell_text(c)) in get_args(Method) for c in source.cells.values
    )


def _holds_grades(source: Source) -> bool:
    """Under "Evaluation" may stand its number, or a grade such as "good"."""
    graded = fold(source.header) in ("evaluation", "avaliacao", "evaluacion")
    named = dimension_of([cell for cell in source.cells.values if cell != ""])
    return graded and source.rank >= 0 and TEXT in source.cells.numerals.kind and not named


def _prefer_net_mass(shared: Sources) -> None:
    """Use a net mass if there is one, and then ignore the tare, which is already taken off."""
    for source in shared.get("mass", []):
        header = fold(source.header)
        net = words.NET & words_in(header)
        if source.rank >= 0 and net and not words.GROSS.search(header):
            shared["mass"] = [source]
            shared.pop("tare", None)
            return


def _apply_unit_column(table: Table, units: Source) -> None:
    """A column that names a unit on every row gives it to the amounts."""
    named = {parse_unit(cell_text(cell)) for cell in units.cells.values if cell != ""}
    for role, source in table.all_sources():
        fitting = all(unit and (role == "amount" or fits(unit, role)) for unit in named)
        if source.unit or role not in AMOUNTS or not fitting:
            continue
        if len(named) == 1:
            source.unit = next(iter(named))
        else:
            numeric = source.cells.numeric().tolist()
            source.cells = Column.of(
                f"{source.text(row)} {units.text(row)}" if is_number else source.cells[row]
                for row, is_number in enumerate(numeric)
            )
