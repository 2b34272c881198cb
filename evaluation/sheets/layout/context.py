"""Complete each table from its titles, its sheet's name and the user's options."""

from evaluation.sheets.cells import vocabulary as words
from evaluation.sheets.cells.choices import Choices
from evaluation.sheets.cells.labels import AMOUNTS, AXES, KEYS, WEAK
from evaluation.sheets.cells.positions import position_in
from evaluation.sheets.cells.units import fits, role_of_unit
from evaluation.sheets.cells.words import Cell, cell_text, fold
from evaluation.sheets.layout.facts import BY_TITLE, QUANTITY, TITLE, TOLD_APART_BY, Facts
from evaluation.sheets.layout.misleading_headers import correct_roles
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.layout.table_names import name_tables
from evaluation.sheets.problems import Log, problem

_IDENTITY = ("block", "date", *TOLD_APART_BY)
_STATED = (*_IDENTITY, "duration", "tare", "inlet_pressure", "temperature", "run_time")


def add_context(by_sheet: list[list[Table]], choices: Choices, log: Log) -> list[Table]:
    """Return the tables that hold readings, each with all that is known of them."""
    by_sheet = _without_summaries(by_sheet, choices, log)
    for found in by_sheet:
        _inherit_facts(found)
    _keep_telling_titles([table for found in by_sheet for table in found])
    for found in by_sheet:
        for table in found:
            correct_roles(table, choices, log)
            _name_amounts(table, choices)
    by_sheet = [_join_matching_grids(found, log) for found in by_sheet]
    name_tables(by_sheet, choices.options, log)
    tables = [table for found in by_sheet for table in found]
    for table in tables:
        _apply_facts(table)
    return tables


def _keep_telling_titles(tables: list[Table]) -> None:
    """A title such as "After" counts only if every table has one of its kind, and they differ."""
    for role in TOLD_APART_BY:
        facts = [table.facts.get(role) for table in tables]
        if None in facts or len({fact.value for fact in facts if fact}) < 2:
            for table, fact in zip(tables, facts, strict=True):
                if fact and fact.rank == BY_TITLE:
                    del table.facts[role]


def _without_summaries(
    by_sheet: list[list[Table]], choices: Choices, log: Log
) -> list[list[Table]]:
    """Leave out tables with a figure for each block or lateral, which would count it twice."""
    first_rows = {found[0].sheet.name: found[0].rows[0] for found in by_sheet}
    fullest = {found[0].sheet.name: max(found, key=_size) for found in by_sheet}

    def is_summary(table: Table) -> bool:
        if fold(table.sheet.name or "") in words.SUMMARY_SHEETS and not choices.options.sheets:
            return not table.has("emitter")
        if TITLE in table.facts and words.RANKED.search(fold(cell_text(table.facts[TITLE].value))):
            return bool(table.rows[0] > first_rows[table.sheet.name])
        amounts = [source for role, source in table.all_sources() if role in AMOUNTS]
        means = all(source.rank > WEAK for source in amounts)
        if table.exported or any(map(table.has, AXES)) or len(table.slices) > 1:
            return _sums_up(table, fullest[table.sheet.name], means and bool(amounts))
        blocks = table.shared.get("block")
        one_each = blocks and len(blocks[0].cells.values) == len(table.rows)
        return bool(one_each) or len(table.rows) == 1 or means

    summaries = [table for found in by_sheet for table in found if is_summary(table)]
    if len(summaries) == sum(map(len, by_sheet)):
        return by_sheet
    for table in summaries:
        log.warn(problem("table_skipped", table.place))
    kept = [[table for table in found if table not in summaries] for found in by_sheet]
    return [found for found in kept if found]


def _size(table: Table) -> int:
    return len(table.rows) * len(table.slices)


def _sums_up(table: Table, fullest: Table, headed_as_means: bool) -> bool:
    """Tell a table with a figure for each lateral, or each position, of a larger one."""
    own, all_axes = ({a for a in ("lateral", "emitter") if t.has(a)} for t in (table, fullest))
    if len(own) > 1 or 2 * _size(table) > _size(fullest):
        return False
    return headed_as_means or (own < all_axes and not _is_named_apart(table, fullest))


def _is_named_apart(table: Table, other: Table) -> bool:
    return any(key in table.facts and table.facts[key] != other.facts.get(key) for key in KEYS)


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
    titled = QUANTITY in table.facts and table.facts[QUANTITY].value in AMOUNTS
    if titled and not any(map(table.has, AMOUNTS)) and "volume" not in table.facts:
        _take_for_amounts(table, "duration")
    elif titled and table.facts[QUANTITY].value == "flow" and not table.has("duration"):
        _take_for_amounts(table, "volume")
    for group in (table.shared, *table.slices):
        for source in group.pop("amount", []):
            group.setdefault(_role_of_amount(source, table, choices), []).append(source)
    if stated := table.facts.get(QUANTITY):
        for role, source in table.all_sources():
            if not source.unit and role == stated.value and fits(stated.unit, role):
                source.unit = stated.unit


def _take_for_amounts(table: Table, role: str) -> None:
    """Under a title of flows, T1 and V1 are treatments or visits, not times and volumes."""
    for group in table.slices:
        if role in group and not group[role][0].unit and not group.keys() & {"flow", "amount"}:
            group["amount"] = group.pop(role)


def _role_of_amount(source: Source, table: Table, choices: Choices) -> str:
    """Go by the column's unit, then the title, then the user's units, then a stated duration."""
    if role := role_of_unit(next(filter(None, (source.unit, *source.cells.numerals.units)), None)):
        return role
    if QUANTITY in table.facts:
        return str(table.facts[QUANTITY].value)
    timed = table.has("duration") or "duration" in table.facts
    return next(filter(choices.units.get, AMOUNTS), "volume" if timed else "amount")


def _quantities(table: Table) -> set[str]:
    return {role for group in table.slices for role in group if role not in (*AXES, *KEYS, "visit")}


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
    stated = [table.facts[key].value if key in table.facts else None for key in _IDENTITY]
    return len(table.slices), labels, stated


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
