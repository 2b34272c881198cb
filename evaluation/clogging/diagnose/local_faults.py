"""Faults of a few emitters: weak laterals, plugs, and emitters that gush."""

from collections.abc import Iterator

from evaluation.clogging import parameters as p
from evaluation.clogging.detect.plug_alarm import chance_of_many_plugs
from evaluation.clogging.diagnose import thresholds as t
from evaluation.clogging.diagnose.change import is_losing_at_ends
from evaluation.clogging.diagnose.observed import Observed
from evaluation.clogging.wording import say
from evaluation.notes import Note
from evaluation.verdict.decision import Fault, weigh
from evaluation.verdict.terms import Doubt


def lateral_faults(seen: Observed) -> Iterator[Fault]:
    weak = seen.weak
    if weak is None:
        return
    least, urgent = t.WEAKENED_LATERAL_FROM, t.WEAK_LATERAL[1]
    graded = weigh(weak.shortfall, least, urgent, {"small_catch": seen.resolution})
    if graded is None:
        return
    name = weak.names[0]
    kind = name if name in ("first", "last") else "fraction" if "/" in name else "named"
    is_dry = 1 - weak.shortfall < p.BLOCKED_BELOW
    finding = say(
        "finding_lateral_dry" if is_dry else "finding_lateral_weak",
        lateral=name,
        lateral_key=f"clogging.lateral_{kind}",
        shortfall_pct=100 * weak.shortfall,
        others=len(weak.names) - 1,
    )
    step = "lateral_clogged" if weak.starved is False and not is_dry else "one_lateral"
    size = weak.shortfall * int(weak.emitters.sum()) / seen.figures.n
    yield Fault("one_lateral", graded[0], size, finding, say(f"step_{step}"), graded[1])


def plug_faults(seen: Observed) -> Iterator[Fault]:
    """Plugs among the catches and on foot are one sample of the block."""
    plugs, n = seen.plugs, seen.figures.n
    places = seen.series.matrix.along[seen.visit][seen.lone_plugs]
    if (ends := _plugged_ends(seen)) is not None:
        yield ends
        return
    if seen.weak is None and is_losing_at_ends(seen):
        places = places[~(places >= p.ENDS_FROM)]
    count = len(places)
    on_foot = (seen.record.plugged_count or 0) if seen.walked else 0
    size = (count + on_foot) / (n + seen.walked)
    chance = chance_of_many_plugs(seen.record, count, n) if count + on_foot else 0.0
    finding = walk_by_note(seen) if on_foot > count else say("finding_plugs", count=count, n=n)
    step = say("step_scattered_plugs")
    newly_plugged = (plugs.alarm and count) or (plugs.walk_by_alarm and on_foot)
    if chance >= p.PLUGS_SURE_FROM or newly_plugged:
        yield Fault("scattered_plugs", "act", size, finding, step)
    elif (plugs.alarm and not plugs.count) or (
        not seen.walked and (plugs.walk_by_alarm or plugs.many_on_foot)
    ):
        yield Fault("scattered_plugs", "act", size, say("finding_plugs_earlier"), step)
    elif chance > 1 - p.PLUGS_SURE_FROM:
        doubts: tuple[Doubt, ...] = ("few_emitters",) if seen.walked < t.ENOUGH_WALKED else ()
        yield Fault("scattered_plugs", "watch", size, finding, step, doubts)


def _plugged_ends(seen: Observed) -> Fault | None:
    places, n = seen.series.matrix.along[seen.visit][seen.lone_plugs], seen.figures.n
    count = len(places)
    if count < p.PLUGS_FOR_A_PATTERN or not (
        seen.plugs.at_ends or (places >= p.LAST_EMITTERS_FROM).all()
    ):
        return None
    # Only pressures, or an earlier visit, tell plugged ends from a lateral that runs out of head.
    if seen.figures.hydraulics is None and not seen.period.alarm(seen.visit):
        finding, step = say("finding_ends_dry"), say("step_measure_ends")
        return Fault("undetermined", "act", count / n, finding, step, ("pressure",))
    finding = say("finding_ends_plugged", count=count, n=n)
    return Fault("end_clogging", "act", count / n, finding, say("step_end_clogging"))


def gushing_faults(seen: Observed) -> Iterator[Fault]:
    """A typing mistake looks the same, so this takes a second visit to call for work."""
    excessive, visit, n = seen.series.excessive, seen.visit, seen.figures.n
    # Beside dry laterals or ends, it is the ordinary flows that stand out.
    if (count := int(excessive[visit].sum())) and count < n / 4:
        again = visit > 0 and bool((excessive[visit] & excessive[visit - 1]).any())
        finding, step = say("finding_gushing", count=count, n=n), say("step_wear_or_leaks")
        yield Fault("wear_or_leaks", "act" if again else "watch", count / n, finding, step)


def walk_by_note(seen: Observed) -> Note:
    return say("finding_walk_by", count=seen.record.plugged_count, n=seen.walked)
