"""One visit that arrives in parts, as when two people each take half of a block.

A part names every place of its plan and measures only some. Parts that fill each other's gaps
make one joined evaluation. They stay stored as they were sent, hidden, so a phone can still send
or correct its own, and a manager can undo the joining.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from statistics import fmean
from typing import Any
from uuid import UUID, uuid5

from sqlmodel import col

from models.db.base import utc_now
from models.evaluations.content import CONTENT_FIELDS, Content
from models.evaluations.current import StoredEvaluation, load_visits
from models.evaluations.revisions import load_revisions, log_change, point_to_current
from models.evaluations.tables import Evaluation, Revision
from models.farms.scope import FarmScope
from models.maintenance.tables import Maintenance

JOINED_WITHIN = timedelta(hours=4)
"""Chosen: about one irrigation. Later than that, the pressure and the water are others."""
MOST_OVERLAP = 0.25
"""Share of the smaller part, chosen: more places measured twice mean a second visit."""
_AMOUNTS = ("volume_ml", "mass_g", "flow_l_h")
_LONGEST_NAME, _LONGEST_NOTES = 200, 10_000

Place = tuple[str | None, str | None]


def is_part(content: Content) -> bool:
    """Whether an evaluation names places that it did not measure."""
    return not all(map(_is_measured, content.readings)) and bool(_gaps(content))


def join_if_part(scope: FarmScope, part: StoredEvaluation) -> None:
    """Join a new evaluation to the one whose gaps it fills. Its block must be locked."""
    other = _counterpart(scope, part) if is_part(part.content) else None
    if other is None:
        return
    if parts_of(scope, other.id):
        whole, newcomers = scope.get(Evaluation, other.id, lock=True), [part]
    else:
        whole_id, newcomers = uuid5(other.id, str(part.id)), [other, part]
        whole = Evaluation(
            id=whole_id,
            farm_id=scope.farm_id,
            block_id=part.block_id,
            revision_id=whole_id,  # until `rejoin` has made its first
            dated_at=other.dated_at,
        )
        scope.add(whole)
    for newcomer in newcomers:
        row = scope.get(Evaluation, newcomer.id, lock=True)
        row.removed, row.joined_into_id = True, whole.id
    rejoin(scope, whole.id)
    log_change(scope, whole, "evaluation.joined")


def rejoin(scope: FarmScope, whole_id: UUID) -> None:
    """Give a joined evaluation the revision that its parts now make.

    It follows the last one made here. If a person has corrected that meanwhile, the two are in
    conflict, and both survive.
    """
    whole = scope.get(Evaluation, whole_id, lock=True)
    parts = load_visits(scope, parts_of(scope, whole_id))
    content, revisions = _combined(parts), load_revisions(scope, whole_id)
    last = next((r for r in reversed(revisions) if r.id == _id_of(r)), None)
    if last is not None and Content.of(last) == content:
        return
    revision = Revision(
        farm_id=scope.farm_id,
        evaluation_id=whole_id,
        number=len(revisions) + 1,
        replaces=last.id if last else None,
        author=_names([part.author for part in parts]),
        received_at=utc_now(),
        dated_at=parts[0].dated_at,
        clock_suspect=parts[0].clock_suspect,
        **vars(content),
    )
    revision.id = _id_of(revision)
    point_to_current(scope, whole, [*revisions, scope.add(revision)])


def separate(scope: FarmScope, whole_id: UUID) -> None:
    """Hide a joined evaluation, and bring back each of its parts as a visit of its own."""
    whole = scope.get(Evaluation, whole_id, lock=True)
    for part_id in parts_of(scope, whole_id):
        part = scope.get(Evaluation, part_id, lock=True)
        part.removed, part.joined_into_id = False, None
    whole.removed = True
    point_to_current(scope, whole, load_revisions(scope, whole_id))
    log_change(scope, whole, "evaluation.separated")


def parts_of(scope: FarmScope, whole_id: UUID) -> list[UUID]:
    """Return the evaluations that were joined into this one."""
    query = scope.select(Evaluation).where(Evaluation.joined_into_id == whole_id)
    return [part.id for part in scope.session.exec(query)]


def _counterpart(scope: FarmScope, part: StoredEvaluation) -> StoredEvaluation | None:
    span = part.dated_at - JOINED_WITHIN, part.dated_at + JOINED_WITHIN
    query = scope.select(Evaluation).where(
        Evaluation.block_id == part.block_id,
        Evaluation.id != part.id,
        ~col(Evaluation.removed),
        ~col(Evaluation.conflict),
        col(Evaluation.dated_at).between(*span),
    )
    near = load_visits(scope, [row.id for row in scope.session.exec(query)])
    near.sort(key=lambda other: abs(other.dated_at - part.dated_at))
    fitting = (other for other in near if _fill_each_other(other.content, part.content))
    return next((other for other in fitting if not _treated_between(scope, other, part)), None)


def _treated_between(scope: FarmScope, one: StoredEvaluation, other: StoredEvaluation) -> bool:
    start, end = sorted((one.dated_at, other.dated_at))
    query = scope.select(Maintenance).where(
        Maintenance.block_id == one.block_id,
        ~col(Maintenance.removed),
        col(Maintenance.dated_at).between(start, end),
    )
    return scope.session.exec(query).first() is not None


def _fill_each_other(one: Content, other: Content) -> bool:
    ours, theirs = _measured(one), _measured(other)
    fills = bool(ours & _gaps(other) and theirs & _gaps(one))
    return fills and len(ours & theirs) <= MOST_OVERLAP * min(len(ours), len(theirs))


def _combined(parts: Sequence[StoredEvaluation]) -> Content:
    """Every catch, in the order of the plan, and each remaining gap once."""
    contents = [part.content for part in parts]
    by_place: dict[Place, list[dict[str, Any]]] = {}
    for content in contents:
        own: dict[Place, list[dict[str, Any]]] = {}
        for reading in content.readings:
            own.setdefault(_place(reading), []).append(reading)
        for place, readings in own.items():
            if not any(map(_is_measured, by_place.get(place, []))):
                by_place[place] = readings
            elif any(map(_is_measured, readings)):
                by_place[place] += readings

    def given(name: str) -> list[Any]:
        return [getattr(each, name) for each in contents if getattr(each, name) is not None]

    def mean(name: str) -> float | None:
        return fmean(given(name)) if given(name) else None

    walks = [each for each in contents if each.inspected_count and each.plugged_count is not None]
    first_given: dict[str, Any] = {name: next(iter(given(name)), None) for name in CONTENT_FIELDS}
    return replace(
        Content(**first_given),
        readings=[reading for readings in by_place.values() for reading in readings],
        hours=max(given("hours"), default=None),
        inlet_pressure_kpa=mean("inlet_pressure_kpa"),
        water_temperature_c=mean("water_temperature_c"),
        plugged_count=sum(each.plugged_count or 0 for each in walks) if walks else None,
        inspected_count=sum(each.inspected_count or 0 for each in walks) if walks else None,
        notes="\n\n".join(given("notes"))[:_LONGEST_NOTES] or None,
        measured_by=_names(given("measured_by")) or None,
    )


def _id_of(revision: Revision) -> UUID:
    """The id that a revision has if it was made here, which is how such a one is recognised."""
    fingerprint = Content.of(revision).fingerprint()
    return uuid5(revision.evaluation_id, f"joined:{revision.replaces}:{fingerprint}")


def _names(names: Sequence[str]) -> str:
    """In one order, so that the same two people are the same evaluator at every visit."""
    return " + ".join(sorted(set(names)))[:_LONGEST_NAME]


def _place(reading: dict[str, Any]) -> Place:
    return reading.get("lateral"), reading.get("emitter")


def _is_measured(reading: dict[str, Any]) -> bool:
    return any(name in reading for name in _AMOUNTS)


def _measured(content: Content) -> set[Place]:
    return {_place(each) for each in content.readings if _is_measured(each)} - {(None, None)}


def _gaps(content: Content) -> set[Place]:
    return set(map(_place, content.readings)) - _measured(content) - {(None, None)}
