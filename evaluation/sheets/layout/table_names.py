"""Say which block, visit or lateral each table is of, from its title or its sheet's name."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.dates import MONTHS, WRITTEN_DATE, parse_date
from evaluation.sheets.cells.labels import AMOUNTS, WEAK, dimension_of, stated_dimension
from evaluation.sheets.cells.numerals import parse_numeral
from evaluation.sheets.cells.patterns import LEAST_EVALUATION, look_like_repeats
from evaluation.sheets.cells.positions import is_lettered_r, position_in
from evaluation.sheets.cells.units import fits
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.facts import TITLE, TOLD_APART_BY, Fact, Facts
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import Log, Place, problem
from evaluation.sheets.table import Floats

_OCCASIONS = ("visit", "date", "hours")


def name_tables(by_sheet: list[list[Table]], options: SheetOptions, log: Log) -> None:
    """Give each table the facts that tell it from the others."""
    names = [tables[0].sheet.name or "" for tables in by_sheet]
    role = dimension_of(names) if len(names) > 1 else None
    if options.tables:
        _name_as_told([table for tables in by_sheet for table in tables], options.tables[:-1])
    elif len(names) > 1 and not role and all(map(_is_only_numbered, by_sheet)):
        _doubt_blocks([tables[0] for tables in by_sheet], names, log)
    for tables, name in zip(by_sheet, names, strict=True):
        name, facts = _read_sheet_name(name, options.pressure_fills_down)
        if role in TOLD_APART_BY and (stated := stated_dimension(name)):
            name, facts = "", {role: Fact(stated[1], None, -1, -1)}
        for table in tables:
            table.facts = facts | table.facts
        if not options.tables:
            # A form's sheets are named after the form and its repeats.
            name = "" if tables[0].system else name
            _name_lettered_laterals(tables, log)
            _name_blocks(tables, name, len(by_sheet) > 1, options, log)


def _name_lettered_laterals(tables: list[Table], log: Log) -> None:
    """L may stand for a lote, but not above so few emitters that they make no evaluation."""
    titles = [table.facts.get(TITLE) for table in tables]
    if len(tables) < 2 or not all(title and _is_lettered_l(title.value) for title in titles):
        return
    placed = any(table.has("lateral") or "lateral" in table.facts for table in tables)
    if not placed and 0 < len(_emitters(tables[0])) < LEAST_EVALUATION:
        log.warn(problem("titles_assumed", tables[0].place, "tables", ["blocks", "visits"]))
        for table in tables:
            table.facts["lateral"] = table.facts[TITLE]


def _is_lettered_l(name: Cell) -> bool:
    position = position_in(name)
    return position is not None and position.axis == "lateral"


def _emitters(table: Table) -> set[Cell]:
    return {v for role, s in table.all_sources() if role == "emitter" for v in s.cells.values}


def _is_only_numbered(tables: list[Table]) -> bool:
    """Tell a sheet such as "L1" or "Row 2", whose name may not be a block's."""
    name = tables[0].sheet.name or ""
    numbered = position_in(name) or re.fullmatch("[a-z]{3,} ?[0-9]+", fold(name))
    named = "block" in tables[0].facts or tables[0].has("block") or _read_sheet_name(name, False)[1]
    return bool(numbered and not named)


def _name_as_told(tables: list[Table], role: str) -> None:
    """Name the tables by their titles, else by their sheets, else by counting them."""
    titles = [
        cell_text(table.facts[TITLE].value) if TITLE in table.facts else "" for table in tables
    ]
    sheets = [table.sheet.name or "" for table in tables]
    names = [str(number) for number in range(1, len(tables) + 1)]
    if role in ("block", "visit"):
        names = next(n for n in (titles, sheets, names) if all(n) and len(set(n)) == len(n))
    for table, name in zip(tables, names, strict=True):
        if role in table.facts and not table.has(role):
            table.shared[role] = [Source.of_fact(table.sheet, table.facts[role], len(table.rows))]
        own = Source.constant(table.sheet, name, len(table.rows))
        table.shared.setdefault(role, []).append(replace(own, rank=WEAK))


def _name_blocks(
    tables: list[Table], name: str, several_sheets: bool, options: SheetOptions, log: Log
) -> None:
    """Name the block of tables that have no column for it."""
    unnamed = [table for table in tables if not _has_blocks(table, several_sheets and bool(name))]
    stated = _stated_values(unnamed, "block")
    if not unnamed or len(stated) > 1:
        return
    if len(unnamed) > 1 and not _are_told_apart(unnamed):
        if not stated and len(_stated_values(unnamed, TITLE)) == len(unnamed):
            _name_blocks_after_titles(unnamed, log)
            return
        log.warn(problem("tables_pooled", Place(tables[0].sheet.name), count=len(unnamed)))
    if several_sheets or not options.block:
        _name_blocks_after_sheet(unnamed, name, several_sheets, log)


def _name_blocks_after_titles(tables: list[Table], log: Log) -> None:
    _doubt_blocks(tables, [table.facts[TITLE].value for table in tables], log)
    for table in tables:
        table.facts["block"] = table.facts[TITLE]


def _doubt_blocks(tables: list[Table], names: Sequence[Cell], log: Log) -> None:
    """Ask before names are taken for blocks, if the tables look like laterals or repeats of one."""
    if dimension_of(names) == "block" or tables[0].system:
        return
    first = tables[0]
    emitters = _emitters(first)
    count = len(emitters) or len(first.rows) * len(first.slices) // _count_visits(first)
    amounts = [np.concatenate([[], *_amounts(table)]) for table in tables]
    alike = len(set(map(len, amounts))) == 1 and look_like_repeats(np.column_stack(amounts))
    placed = emitters or first.unknown or all(map(position_in, names))
    # R may stand for a row or a ramal as well as for a repeat.
    small = count < LEAST_EVALUATION or all(map(is_lettered_r, names))
    # Where a table holds several visits and names no emitters, its size says little.
    unsized = not emitters and any(map(first.has, _OCCASIONS))
    small = small or (unsized and all(_is_lettered_l(name) for name in names))
    if placed and (alike or (small and not first.has("lateral"))):
        log.error(problem("tables_unclear", tables[1].place, "tables"), once=True)


def _count_visits(table: Table) -> int:
    """Count the occasions that a table names, unless each reading has one, as with timestamps."""
    named = {v for role, s in table.all_sources() if role in _OCCASIONS for v in s.cells.values}
    count = len(named - {""})
    return count if 0 < count < len(table.rows) * len(table.slices) else 1


def _amounts(table: Table) -> list[Floats]:
    return [s.cells.numbers(slice(None)) for role, s in table.all_sources() if role in AMOUNTS]


def _stated_values(tables: list[Table], role: str) -> set[Cell]:
    return {table.facts[role].value for table in tables if role in table.facts}


def _are_told_apart(tables: list[Table]) -> bool:
    """Tell whether dates, hours, visits or laterals keep the tables apart."""
    stated = any(len(_stated_values(tables, role)) > 1 for role in ("date", *TOLD_APART_BY))
    listed = {
        frozenset(
            v for r, s in table.all_sources() if r in ("date", "hours") for v in s.cells.values
        )
        for table in tables
    }
    return stated or len(listed) > 1


def _name_blocks_after_sheet(tables: list[Table], name: str, several: bool, log: Log) -> None:
    """A name such as "Sheet1" is used only where nothing else tells several sheets apart."""
    sheet, stated = tables[0].sheet, _stated_values(tables, "block")
    generic = not name or words.GENERIC_SHEET.fullmatch(fold(name)) or fold(name) in MONTHS
    if generic and (stated or not several or not name):
        return
    for written in map(cell_text, stated):
        if not _same_block(written, name):
            log.warn(problem("block_from_sheet", Place(sheet.name), value=written))
    for table in tables:
        table.facts.pop("block", None)
        table.shared["block"] = [Source.constant(sheet, name, len(table.rows))]


def _has_blocks(table: Table, sheet_may_name: bool) -> bool:
    """A column with only the farm's name does not outweigh a sheet for each valve."""
    found = table.shared.get("block")
    if found and sheet_may_name and found[0].rank >= WEAK:
        return any(len(set(each.cells.values) - {""}) > 1 for each in found)
    return table.has("block")


def _same_block(one: str, other: str) -> bool:
    """Tell whether two names, such as V3 and Valve 3, may well be of one block."""
    if numbers := re.findall("[0-9]+", one):
        return numbers == re.findall("[0-9]+", other)
    return fold(one) in fold(other) or fold(other) in fold(one)


def _read_sheet_name(name: str, on_bench: bool) -> tuple[str, Facts]:
    """Split a name such as "V3 2025-10-01" or "200 h" into a block and what else it says."""
    text = fold(name).replace("_", " ")
    if parse_numeral(text).unit == "h":
        return "", {"hours": Fact(text, "h", -1, -1)}
    if on_bench and fits(unit := parse_numeral(text).unit, "pressure"):
        return "", {"pressure": Fact(text, unit, -1, -1)}
    found = WRITTEN_DATE.search(text)
    if found and parse_date(found[0]).valid and len(text) == len(name):
        rest = name[: found.start()] + name[found.end() :]
        return rest.strip(" -_()"), {"date": Fact(found[0], None, -1, -1)}
    return name, {}
