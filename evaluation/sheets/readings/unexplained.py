"""Name, or ask about, the columns and tables that still split an evaluation into groups."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from evaluation.sheets.answers import Answer
from evaluation.sheets.cells import patterns
from evaluation.sheets.cells.filling import changes
from evaluation.sheets.cells.labels import WEAK, dimension_of
from evaluation.sheets.cells.positions import is_lettered_r, position_in
from evaluation.sheets.cells.storage import Rows
from evaluation.sheets.layout.facts import TITLE
from evaluation.sheets.layout.sources import Source, Table
from evaluation.sheets.problems import Log, Problem, problem
from evaluation.sheets.readings import dimensions
from evaluation.sheets.readings.dimensions import Places
from evaluation.sheets.readings.grouping import Grouping
from evaluation.sheets.readings.interpret import unknown_role
from evaluation.sheets.table import Floats, Labels

_MOST_JUDGED = 200  # evaluations for each column; what splits none of so many is harmless
_MOST_REPEATS = 3  # with more numbers along each lateral, they are emitters
_STANDARD_ERRORS = 4  # about the range of a few means of one population, at its widest
_DESCRIBED = ("notes", "measured_by", "direction", "submission")


@dataclass(frozen=True)
class _Split:
    """A column, and one evaluation that it splits."""

    source: Source
    table: Table
    rows: Rows
    labels: Labels
    places: Places

    @property
    def names(self) -> list[str]:
        codes = dict.fromkeys(self.labels.codes.tolist())
        return [self.labels.values[code] for code in codes if code >= 0]

    @property
    def runs(self) -> int:
        return int(np.count_nonzero(changes(self.labels.codes)))


def account_for_labels(
    tables: list[Table], groups: Grouping, on_bench: bool, log: Log
) -> tuple[str, str, Problem] | None:
    """Ask about whatever splits an evaluation, unless the sheet shows what it is.

    In that case return its column, its role and a warning, for the file to be read again so.
    """
    found = sorted(_splits(tables, groups, on_bench), key=lambda each: each.runs)
    for split in found:
        role = dimension_of(split.names) or _likely_role(split, groups, len(found) == 1)
        role = "visit" if role == "date" and split.table.has("date") else role
        if role and (role in ("block", "visit") or not split.table.has(role)):
            key, place = split.source.key, split.source.place()
            others = [f"{key}={each}" for each in _roles(split) if each != role]
            params = {"value": split.names[0], "role_key": f"sheets.as_{role}"}
            code = "block_assumed" if role == "block" else "column_assumed"
            return key, role, problem(code, place, "columns", others, **params)
    if any(_changes_the_figures(split, groups) for split in found):
        log.error(_question(found, "groups_unclear"))
        return None
    if found:
        log.warn(_question(found, "groups_pooled"))
    if not on_bench:
        _ask_about_tables(tables, groups, log)
    return None


def _changes_the_figures(split: _Split, groups: Grouping) -> bool:
    """Small groups of like flows, as two teams or two sides make, are parts of one evaluation."""
    places, codes = split.places, dimensions.numbered(split.labels.codes)
    again = places.surplus() > places.surplus(codes)
    if again and (places.name_emitters or (places.repeat >= 0).any()):
        return True
    flows = groups.file.numbers("result")[split.rows]
    measured = ~np.isnan(flows)
    sizes = np.bincount(codes)
    means = np.bincount(codes, np.nan_to_num(flows)) / np.maximum(np.bincount(codes, measured), 1)
    in_one_block = split.table.has("block") and places.name_emitters
    if np.median(sizes) >= patterns.WHOLE_EVALUATION and not in_one_block:
        return True
    if again and places.has_emitters and patterns.look_like_repeats(_figures(split, groups)):
        return True
    # The means of small groups differ by chance alone.
    spread = np.std((flows - means[codes])[measured]) if measured.any() else 0
    chance = _STANDARD_ERRORS * spread / np.sqrt(sizes.min())
    return bool(np.ptp(means) > max(patterns.MOST_DRIFT * means.max(), chance))


def _splits(tables: list[Table], groups: Grouping, on_bench: bool) -> list[_Split]:
    columns: dict[str, tuple[Source, Table]] = {}
    for table in (each for each in tables if not each.exported):
        worded = [(r, s) for r in _DESCRIBED for s in table.shared.get(r, []) if s.rank >= 0]
        for role, source in (*((unknown_role(s), s) for s in table.unknown), *worded):
            columns.setdefault(role, (source, table))
    found = []
    for role, (source, table) in columns.items():
        labels = groups.file.labels(role)
        for rows in islice(groups.split_by(labels.codes), _MOST_JUDGED):
            rows = _one_test(rows, groups) if on_bench else rows
            own, places = Labels(labels.codes[rows], labels.values), groups.places(rows)
            described = places.name_emitters if role == "submission" else role in _DESCRIBED
            described = described or (source.rank >= WEAK and source in table.unknown)
            if np.ptp(own.codes) and dimensions.splits(places, own, described):
                found.append(_Split(source, table, rows, own, places))
                break
    return found


def _one_test(rows: Rows, groups: Grouping) -> Rows:
    """On a bench the same emitters come round again at each pressure, rising and falling."""
    pressure = np.nan_to_num(groups.file.numbers("pressure")[rows])
    direction = groups.file.labels("direction").codes[rows]
    same: Rows = rows[(pressure == pressure[-1]) & (direction == direction[-1])]
    return same


def _likely_role(split: _Split, groups: Grouping, alone: bool) -> str | None:
    """Take the role that keeps readings apart, where no other role would give other figures."""
    places, table, names = split.places, split.table, split.names
    positions = list(map(position_in, names))
    counted, prefixes = all(positions), {each.axis if each else None for each in positions}
    if prefixes == {"emitter"} or (prefixes == {"lateral"} and not places.name_emitters):
        return min(filter(None, prefixes))
    if split.source not in table.unknown or split.source.rank >= WEAK:
        return None
    if any(map(is_lettered_r, names)):
        return _lettered_r(split, groups) if alone else None
    if places.has_laterals and not places.has_emitters:
        along = split.runs > dimensions.count(places.lateral) and len(names) > _MOST_REPEATS
        return "emitter" if counted and along and not places.surplus(split.labels.codes) else None
    in_column = any(each.header for each in table.shared.get("block", []))
    named = in_column or "block" in table.slices[0]
    axes = [s.column or 0 for r, s in table.all_sources() if r in ("lateral", "emitter")]
    first = (split.source.column or 0) < min(axes, default=0)
    if (
        not alone
        or named
        or not first
        or not places.name_emitters
        or places.surplus(split.labels.codes)
    ):
        return None
    if not places.recur_in(split.labels.codes) or (counted and not places.has_laterals):
        return None
    return None if counted and patterns.may_be_repeats(_figures(split, groups)) else "block"


def _lettered_r(split: _Split, groups: Grouping) -> str | None:
    """R may stand for a repeat, a row or a ramal. The places and the figures may show which."""
    places = split.places
    if not places.has_emitters or places.surplus(split.labels.codes):
        return None
    if places.has_laterals:
        return "repeat" if patterns.look_like_repeats(_figures(split, groups)) else None
    differ = not (places.name_emitters or patterns.may_be_repeats(_figures(split, groups)))
    return "lateral" if differ else None


def _figures(split: _Split, groups: Grouping) -> Floats:
    """Lay out the flows with a row for each place and a column for each label."""
    rows, columns = split.places.spots, dimensions.numbered(split.labels.codes)
    figures = np.full((rows.max() + 1, columns.max() + 1), np.nan)
    figures[rows, columns] = groups.file.numbers("result")[split.rows]
    return figures


def _roles(split: _Split) -> list[str]:
    """The roles that a column could have, the likeliest first."""
    places = split.places
    axes = ["emitter"] * (not places.has_emitters) + ["lateral"] * (not places.has_laterals)
    repeat = ["repeat"] * (places.has_emitters and not split.table.has("repeat"))
    if np.median(np.bincount(dimensions.numbered(split.labels.codes))) < patterns.LEAST_EVALUATION:
        return [*axes[::-1], *repeat, "block", "visit", "ignore"]
    return ["block", "visit", *axes[::-1], *repeat, "ignore"]


def _question(found: list[_Split], code: str) -> Problem:
    """Ask about the outermost column, and propose the missing positions for those inside it."""
    outer, *inner = found
    places = outer.places
    missing = ["emitter"] * (not places.has_emitters) + ["lateral"] * (not places.has_laterals)
    inner = [each for each in reversed(inner) if each.runs > outer.runs]
    given = dict(zip(missing, inner, strict=False))
    settled = [f"{split.source.key}={role}" for role, split in reversed(given.items())]
    roles = [role for role in _roles(outer) if role not in given]
    if given and "repeat" not in roles:
        roles.insert(-1, "repeat")
    answers = [Answer.of("columns", f"{outer.source.key}={role}", *settled) for role in roles]
    values = ", ".join(outer.names)
    return problem(code, outer.source.place(), "columns", answers, values=values)


def _ask_about_tables(tables: list[Table], groups: Grouping, log: Log) -> None:
    file = groups.file
    for rows in islice(groups.split_by(file.table), _MOST_JUDGED):
        places = groups.places(rows)
        own = [tables[number] for number in np.unique(file.table[rows]).tolist()]
        titles = {(t.sheet.name, t.facts[TITLE].value if TITLE in t.facts else "") for t in own}
        whole = len(rows) >= len(own) * patterns.LEAST_EVALUATION and not file.exported
        titled = len(titles) == len(own) and (places.has_emitters or whole)
        if (places.name_emitters or titled) and places.recur_in(file.table[rows]):
            second = rows[np.argmax(file.table[rows] != file.table[rows[0]])]
            found = problem("tables_unclear", file.place(int(second)), "tables")
            log.error(found, once=True)
