"""Complete each table from its titles, its sheet's name and the user's options."""

import re

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.dates import MONTHS, WRITTEN_DATE, parse_date
from evaluation.sheets.cells.labels import AMOUNTS, AXES, KEYS, WEAK
from evaluation.sheets.cells.numerals import parse_numeral
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.units import fits, role_of_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.facts import QUANTITY, TITLE, Fact, Facts
from evaluation.sheets.layout.misleading_headers import correct_roles
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.problems import Log, Place, problem

_STATED = (*KEYS, "duration", "tare", "pressure", "inlet_pressure", "temperature", "run_time")


def add_context(by_sheet: list[list[Table]], choices: Choices, log: Log) -> list[Table]:
    """Return the tables that hold readings, each with all that is known of them."""
    tables = []
    by_sheet = _without_summaries(by_sheet, choices, log)
    for found in by_sheet:
        _inherit_facts(found)
        for table in found:
            correct_roles(table, choices, log)
            _name_amounts(table, choices)
        found = _join_matching_grids(found, log)
        _name_blocks(found, len(by_sheet) > 1, choices, log)
        for table in found:
            _apply_facts(table)
        tables += found
    return tables


def _without_summaries(
    by_sheet: list[list[Table]], choices: Choices, log: Log
) -> list[list[Table]]:
    """Leave out tables with one figure for each block, which would count readings twice."""
    first_rows = {found[0].sheet: found[0].rows[0] for found in by_sheet}

    def is_summary(table: Table) -> bool:
        if fold(table.sheet.name or "") in words.SUMMARY_SHEETS and not choices.options.sheets:
            return not table.has("emitter")
        if TITLE in table.facts and words.RANKED.search(fold(cell_text(table.facts[TITLE].value))):
            return bool(table.rows[0] > first_rows[table.sheet])
        if table.exported or any(map(table.has, AXES)) or len(table.slices) > 1:
            return False
        amounts = [source for role, source in table.all_sources() if role in AMOUNTS]
        blocks = table.shared.get("block")
        one_each = blocks and len(blocks[0].cells.values) == len(table.rows)
        return bool(one_each) or len(table.rows) == 1 or all(s.rank > WEAK for s in amounts)

    summaries = [table for found in by_sheet for table in found if is_summary(table)]
    if len(summaries) == sum(map(len, by_sheet)):
        return by_sheet
    for table in summaries:
        log.warn(problem("table_skipped", table.place))
    kept = [[table for table in found if table not in summaries] for found in by_sheet]
    return [found for found in kept if found]


def _inherit_facts(tables: list[Table]) -> None:
    """What is stated once, at the top of a sheet, holds for the tables further down."""
    known: Facts = {}
    for table in tables:
        table.facts = known | table.facts
        known = {role: fact for role, fact in table.facts.items() if role != TITLE}
        if QUANTITY in known and known[QUANTITY].value not in AMOUNTS:
            first = tables[0].facts.get(QUANTITY)
            known |= {QUANTITY: first} if first else {}


def _name_amounts(table: Table, choices: Choices) -> None:
    """Decide what the numbers are where the header does not say, as in most grids."""
    for group in (table.shared, *table.slices):
        for source in group.pop("amount", []):
            group.setdefault(_role_of_amount(source, table, choices), []).append(source)
    if stated := table.facts.get(QUANTITY):
        for role, source in table.all_sources():
            if not source.unit and role == stated.value and fits(stated.unit, role):
                source.unit = stated.unit


def _role_of_amount(source: Source, table: Table, choices: Choices) -> str:
    """Go by the column's unit, then the title, then the user's units, then a stated duration."""
    if role := role_of_unit(next(filter(None, (source.unit, *source.cells.numerals.units)), None)):
        return role
    if QUANTITY in table.facts:
        return str(table.facts[QUANTITY].value)
    timed = table.has("duration") or "duration" in table.facts
    return next(filter(choices.units.get, AMOUNTS), "volume" if timed else "amount")


def _quantities(table: Table) -> set[str]:
    return {role for group in table.slices for role in group if role not in (*AXES, *KEYS)}


def _join_matching_grids(tables: list[Table], log: Log) -> list[Table]:
    """Join a grid of times, pressures or flows to the grid of the same emitters before it."""
    joined: list[Table] = []
    for table in tables:
        before = joined[-1] if joined else None
        adds = before and _quantities(table) and not _quantities(table) & _quantities(before)
        if before and adds and _grid_identity(table) == _grid_identity(before):
            for group, more in zip(before.slices, table.slices, strict=True):
                group.update(more | group)
        elif before and _quantities(table) == {"pressure"}:
            log.warn(problem("table_skipped", table.place))
        else:
            joined.append(table)
    return joined


def _grid_identity(table: Table) -> object:
    """Return the positions and the evaluation that a grid is about."""

    def positions(source: Source) -> list[Cell]:
        cells = map(source.cells.__getitem__, range(len(source.rows)))
        return [position.value if (position := position_in(cell)) else cell for cell in cells]

    labels = [positions(source) for role, source in table.all_sources() if role in (*AXES, *KEYS)]
    return labels, [table.facts[key].value if key in table.facts else None for key in KEYS]


def _name_blocks(tables: list[Table], several_sheets: bool, choices: Choices, log: Log) -> None:
    """Name the block of tables that have no column for it."""
    sheet = tables[0].sheet
    name, from_name = _read_sheet_name(sheet.name or "", choices.options.pressure_fills_down)
    unnamed = [table for table in tables if not _has_blocks(table, several_sheets and bool(name))]
    for table in tables:
        table.facts = from_name | table.facts
    stated = _stated_values(unnamed, "block")
    if not unnamed or len(stated) > 1:
        return
    if len(unnamed) > 1 and not _are_dated(unnamed):
        if not stated and len(_stated_values(unnamed, TITLE)) == len(unnamed):
            for table in unnamed:
                table.facts["block"] = table.facts[TITLE]
            return
        log.warn(problem("tables_pooled", Place(sheet.name), count=len(unnamed)))
    if several_sheets or not choices.options.block:
        _name_blocks_after_sheet(unnamed, name, several_sheets, log)


def _stated_values(tables: list[Table], role: str) -> set[Cell]:
    return {table.facts[role].value for table in tables if role in table.facts}


def _are_dated(tables: list[Table]) -> bool:
    """Tell whether dates or operating hours keep the tables apart."""
    stated = {table.facts.get("date") or table.facts.get("hours") for table in tables}
    return len(stated) > 1 or any(table.has("date") or table.has("hours") for table in tables)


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


def _apply_facts(table: Table) -> None:
    """Give a table each stated value for which it has no column."""
    count, facts, stated = len(table.rows), table.facts, list(_STATED)
    if not any(map(table.has, AMOUNTS)):
        stated.append("volume")
        table.shared.setdefault("method", [Source.constant(table.sheet, "fill", count)])
    for role in stated:
        if role in facts and not table.has(role):
            if facts[role].row < 0:
                source = Source.constant(table.sheet, facts[role].value, count, facts[role].unit)
            else:
                source = Source.of_fact(table.sheet, facts[role], count)
            table.shared[role] = [source]
