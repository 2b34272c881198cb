"""What to check in the readings. A warning names a reading; it never drops one."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from evaluation.field.arrays import Flags, Ints
from evaluation.field.columns import BLANK, Emitters, ReadingColumns
from evaluation.field.figures import Figures
from evaluation.field.intervals import MIN_EMITTERS
from evaluation.field.plans import Place, PlanName, match_plan
from evaluation.field.result import Conditions
from evaluation.field.suspects import disagreeing_repeats
from evaluation.notes import Note, Param

MAX_NAMED = 8
"""Readings named for one kind of warning; the rest are counted."""
# With more places than this, every emitter was probably measured, so no plan is looked for.
_LARGEST_PLAN = 20_000
# Layouts of up to this many places are remembered between calls.
_LARGEST_CACHED = 64

Params = dict[str, Param]
PlanMatch = tuple[PlanName, tuple[Note, ...]]


def undefined_figures(n: int, plugged: int, cud_pct: float | None) -> tuple[Note, ...]:
    """Why figures are missing, when the sample is too small or too dry to give them."""
    if n == 0:
        return (Note("field.undefined_no_readings", {}),)
    if plugged == n:
        return (Note("field.undefined_no_flow", {}),)
    if cud_pct is None:
        return (Note("field.undefined_one_emitter", {}),)
    few = (Note("field.few_emitters", {"n": n, "least": MIN_EMITTERS}),) if n < MIN_EMITTERS else ()
    return few + ((Note("field.dry_quarter", {}),) if cud_pct == 0 else ())


def reading_warnings(emitters: Emitters, figures: Figures) -> dict[int, list[Note]]:
    """The warnings about single emitters, for each evaluation that has any."""
    columns, values = emitters.columns, figures.values
    flows_l_h = columns.flow_l_h
    found: dict[int, list[Note]] = defaultdict(list)

    def warn(kind: str, flags: Flags, describe: Callable[[int], Params] = lambda _: {}) -> None:
        for evaluation, items, others in _flagged(columns.evaluation, flags):
            found[evaluation] += [
                Note(f"field.{kind}", _place_params(columns, item) | describe(item))
                for item in items
            ]
            if others:
                found[evaluation].append(Note(f"field.{kind}_more", {"count": others}))

    def beside_typical(item: int) -> Params:
        typical_l_h = values["typical_flow_l_h"][columns.evaluation[item]]
        return {"flow_l_h": float(flows_l_h[item]), "typical_l_h": float(typical_l_h)}

    warn("suspect", figures.suspect, beside_typical)
    if len(emitters.owner) > len(flows_l_h):
        apart, lowest, highest = disagreeing_repeats(
            emitters.readings.flow_l_h, emitters.owner, len(flows_l_h)
        )
        warn(
            "repeats_differ",
            apart,
            lambda item: {"low_l_h": float(lowest[item]), "high_l_h": float(highest[item])},
        )
    warn("plugged", (flows_l_h == 0) & (values["max_flow_l_h"] > 0)[columns.evaluation])
    warn("not_measured", np.isnan(flows_l_h) & (values["n"] > 0)[columns.evaluation])
    loose = (columns.repeat != BLANK) & (columns.emitter == BLANK)
    for evaluation, _, _ in _flagged(columns.evaluation, loose):
        found[evaluation].append(Note("field.repeats_unplaced", {}))
    return found


def match_plans(columns: ReadingColumns, conditions: Sequence[Conditions]) -> list[PlanMatch]:
    """Each evaluation's plan, with a warning for each of its places that has no reading."""
    placed = np.flatnonzero((columns.lateral != BLANK) & (columns.emitter != BLANK))
    width = len(columns.emitter_names)
    area = max(1, width * len(columns.lateral_names))
    place = columns.lateral[placed] * width + columns.emitter[placed]
    keys = np.sort(columns.evaluation[placed] * area + place)
    keys = np.concatenate([keys[:1], keys[1:][keys[1:] != keys[:-1]]])
    bounds = keys.searchsorted(np.arange(columns.count + 1) * area).tolist()
    codes = keys % area

    # Nearly every evaluation in a sheet has the same places, so each layout is matched once.
    known: dict[tuple[bytes, PlanName | None], PlanMatch] = {}

    def match(layout: bytes, declared: PlanName | None) -> PlanMatch:
        if len(layout) > _LARGEST_PLAN * codes.itemsize:
            return declared or "free", ()
        places = tuple(
            (columns.lateral_names[code // width], columns.emitter_names[code % width])
            for code in np.frombuffer(layout, dtype=codes.dtype).tolist()
        )
        return (_match_cached if len(places) <= _LARGEST_CACHED else _match)(places, declared)

    matches = []
    for start, stop, each in zip(bounds, bounds[1:], conditions, strict=False):
        key = (codes[start:stop].tobytes(), each.plan)
        matches.append(known.get(key) or known.setdefault(key, match(*key)))
    return matches


def _match(places: tuple[Place, ...], declared: PlanName | None) -> PlanMatch:
    plan, missing = match_plan(places, declared)
    notes = [
        Note("field.missing", {"lateral": lateral, "emitter": emitter})
        for lateral, emitter in missing[:MAX_NAMED]
    ]
    if len(missing) > MAX_NAMED:
        notes.append(Note("field.missing_more", {"count": len(missing) - MAX_NAMED}))
    return plan, tuple(notes)


_match_cached = lru_cache(maxsize=256)(_match)


def _flagged(evaluation: Ints, flags: Flags) -> Iterator[tuple[int, list[int], int]]:
    """Each evaluation with flagged items: the first few of them, and how many more there are."""
    (chosen,) = flags.nonzero()
    items: dict[int, list[int]] = defaultdict(list)
    for owner, item in zip(evaluation[chosen].tolist(), chosen.tolist(), strict=True):
        items[owner].append(item)
    for owner, flagged in items.items():
        yield owner, flagged[:MAX_NAMED], max(0, len(flagged) - MAX_NAMED)


def _place_params(columns: ReadingColumns, item: int) -> Params:
    lateral, emitter = columns.place(item)
    counter = "row" if columns.numbered_by_row else "reading"
    if lateral is not None and emitter is not None:
        place = "both_row" if columns.numbered_by_row else "both"
    else:
        place = "emitter" if emitter is not None and not columns.numbered_by_row else counter
    return {
        "place_key": f"field.place_{place}",
        "lateral": lateral,
        "emitter": emitter,
        counter: int(columns.number[item]),
    }
