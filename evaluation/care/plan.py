"""A block's treatment plan: which remedies it needs, and how to carry out each."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar, cast, get_args

from evaluation.care import cautions, limits
from evaluation.care.advice import advise, is_clogged
from evaluation.care.block_flow import block_flow_m3_h, geometry, lateral_travel_min
from evaluation.care.doses import Injection, acid_injection, chlorine_injection
from evaluation.care.inputs import Choices, Product, Situation
from evaluation.care.limits import DoseRefused, require
from evaluation.care.steps import flush_steps, injection_steps
from evaluation.care.terms import AcidKind, Advice, Chemical, ChlorineKind, RemedyKind
from evaluation.errors import InputError
from evaluation.field_notes import DIRTY_LOSS_KPA
from evaluation.hydraulics.flushing import flushing
from evaluation.hydraulics.quantities import KPA_PER_M
from evaluation.notes import Note, Param

Value = TypeVar("Value")


@dataclass(frozen=True)
class Question:
    """An input that is missing or cannot be right."""

    input: str
    note: Note


@dataclass(frozen=True)
class Dose:
    """What a chemical remedy comes to. `travel_min` is from the injector to the last emitter.

    `measures` repeats the steps that hold the amounts, for them to stand out.
    """

    product: str
    injection: Injection
    measures: tuple[Note, ...]
    travel_min: float
    dose_mg_l: float | None = None
    acid_ml_per_litre: float | None = None


@dataclass(frozen=True)
class Remedy:
    """One kind of work. While there is any question, there are no steps and no dose."""

    kind: RemedyKind
    advice: Advice = "not_indicated"
    reasons: tuple[Note, ...] = ()
    questions: tuple[Question, ...] = ()
    steps: tuple[Note, ...] = ()
    cautions: tuple[Note, ...] = ()
    safety: tuple[Note, ...] = ()
    dose: Dose | None = None


@dataclass(frozen=True)
class Plan:
    """Every remedy in the order of the work, whether the block needs it or not."""

    summary: Note
    remedies: tuple[Remedy, ...]


def make_plan(
    block: Situation, choices: Choices, chlorine: Product | None, acid: Product | None
) -> Plan:
    """Work out all that can be, and ask for the rest."""
    advice = advise(block)
    bare = (
        Remedy("filter", steps=tuple(_filter_steps())),
        _flush_remedy(block, choices),
        _chlorine_remedy(block, choices, chlorine),
        _acid_remedy(block, choices, acid),
    )
    remedies = tuple(
        replace(each, advice=advice[each.kind][0], reasons=advice[each.kind][1]) for each in bare
    )
    return Plan(Note(f"care.summary_{_summary(block, remedies)}"), remedies)


def _flush_remedy(block: Situation, choices: Choices) -> Remedy:
    """Flushing needs the lateral's dimensions. The block's flow only says how many to open."""
    form = _Form()
    flow = _Form().attempt(lambda: block_flow_m3_h(block, choices))
    steps = form.attempt(lambda: tuple(flush_steps(*_pipe(block), flow[0] if flow else None)))
    warned = [*_flush_pressure(block), *[Note("care.caution_wastewater")] * block.wastewater]
    return Remedy("flush", questions=form.questions, steps=steps or (), cautions=tuple(warned))


@dataclass
class _Form:
    """Gathers every question, so that the user is not sent back once for each."""

    asked: dict[str, Note] = field(default_factory=dict)

    @property
    def questions(self) -> tuple[Question, ...]:
        return tuple(Question(name, note) for name, note in self.asked.items())

    def attempt(self, work: Callable[[], Value]) -> Value | None:
        try:
            return work()
        except DoseRefused as refusal:
            self.asked.setdefault(refusal.place, refusal.note)
        except InputError:
            self.asked.setdefault("lateral", Note("care.refused_lateral"))
        return None

    def need(self, name: str, value: float | None, allowed: limits.Range | None = None) -> float:
        """The value if it is given. Otherwise a question is noted, and the answer is not used."""
        if value is None:
            ends = {f"low_{name}": allowed.low, f"high_{name}": allowed.high} if allowed else {}
            self.asked[name] = Note(f"care.ask_{name}", ends)
        elif allowed is not None:
            self.attempt(lambda: require(name, value, allowed, f"choice_{name}"))
        return value or 0.0

    def product(self, chemical: Chemical, product: Product | None, kinds: Iterable[str]) -> None:
        if product is None or product.kind not in kinds:
            self.asked[f"{chemical}_id"] = Note(f"care.ask_{chemical}")

    def block(self, block: Situation, choices: Choices) -> tuple[tuple[float, Note] | None, float]:
        """The block's flow with its source, and the minutes from injector to last emitter."""
        flow = self.attempt(lambda: block_flow_m3_h(block, choices))
        along_min = self.attempt(lambda: lateral_travel_min(block, choices)) or 0
        return flow, along_min + self.need("mains_min", choices.mains_min, limits.MAINS_MINUTES)


def _chlorine_remedy(block: Situation, choices: Choices, product: Product | None) -> Remedy:
    warned = cautions.chlorine_cautions(
        block.water, product.kind if product else None, choices.dose_mg_l, block.compensating
    )
    remedy = Remedy("chlorine", cautions=tuple(warned), safety=cautions.safety_steps("chlorine"))
    form, regime = _Form(), choices.regime
    form.product("chlorine", product, get_args(ChlorineKind))
    if product and product.kind == "calcium_hypochlorite":
        form.need("injector_l_h", choices.injector_l_h)
    dose_mg_l = contact_min = 0.0
    if regime is None:
        form.asked["regime"] = Note("care.ask_regime")
    else:
        dose_mg_l = form.need("dose_mg_l", choices.dose_mg_l, limits.REGIMES[regime].dose_mg_l)
        if allowed := limits.REGIMES[regime].minutes:
            contact_min = form.need("chlorine_min", choices.chlorine_min, allowed)
    flow, travel_min = form.block(block, choices)
    if form.asked or not (flow and product and regime):
        return replace(remedy, questions=form.questions)
    injection = form.attempt(
        lambda: chlorine_injection(
            flow[0],
            dose_mg_l,
            product.strength_pct,
            cast(ChlorineKind, product.kind),
            minutes=60 if regime == "continuous" else max(contact_min, travel_min),
            injector_l_h=choices.injector_l_h,
            shock=regime == "shock",
        )
    )
    if injection is None:
        return replace(remedy, questions=form.questions)
    residual = {"travel_min": travel_min, "residual_mg_l": limits.REGIMES[regime].residual_mg_l}
    ending = {"continuous": [], "shock": [Note("care.stand_overnight")]}
    chosen: dict[str, Param] = {"dose_mg_l": dose_mg_l, "regime_key": f"care.regime_{regime}"}
    measures = tuple(injection_steps(injection, product.name, per_hour=regime == "continuous"))
    steps = (
        flow[1],
        Note("care.chlorine_dose", _label(product) | chosen),
        *measures,
        Note("care.check_residual", residual),
        *ending.get(regime, _rinse(travel_min)),
    )
    dose = Dose(product.name, injection, measures, travel_min, dose_mg_l)
    return replace(remedy, steps=steps, dose=dose)


def _acid_remedy(block: Situation, choices: Choices, product: Product | None) -> Remedy:
    kind = product.kind if product else None
    warned = cautions.acid_cautions(kind, choices.target_ph, block.compensating)
    remedy = Remedy("acid", cautions=tuple(warned), safety=cautions.safety_steps("acid"))
    form = _Form()
    form.product("acid", product, get_args(AcidKind))
    if kind:
        form.attempt(lambda: cautions.require_acid_suits(kind, block.water))
    target_ph = form.need("target_ph", choices.target_ph, limits.TARGET_PH)
    if block.water.ph is not None and block.water.ph <= target_ph:
        form.asked["target_ph"] = Note("care.refused_already_acid", {"ph": block.water.ph})
    bucket_l = form.need("bucket_l", choices.bucket_l)
    titration_ml = form.need("titration_ml", choices.titration_ml)
    contact_min = form.need("acid_min", choices.acid_min, limits.ACID_MINUTES)
    flow, travel_min = form.block(block, choices)
    if form.asked or not (flow and product):
        return replace(remedy, questions=form.questions)
    injection = form.attempt(
        lambda: acid_injection(
            flow[0],
            titration_ml,
            bucket_l,
            product.strength_pct,
            cast(AcidKind, kind),
            minutes=max(contact_min, travel_min),
            injector_l_h=choices.injector_l_h,
        )
    )
    if injection is None:
        return replace(remedy, questions=form.questions)
    titration = {"acid": titration_ml, "bucket_l": bucket_l, "ph": target_ph}
    measures = tuple(injection_steps(injection, product.name))
    steps = (
        flow[1],
        Note("care.acid_dose", _label(product) | titration),
        *measures,
        Note("care.check_ph", {"travel_min": travel_min, "ph": target_ph}),
        *_rinse(travel_min),
    )
    dose = Dose(product.name, injection, measures, travel_min, None, titration_ml / bucket_l)
    return replace(remedy, steps=steps, dose=dose)


def _label(product: Product) -> dict[str, Param]:
    """What to find on the drum, since one of another strength would make every figure wrong."""
    return {"kind_key": f"care.kind_{product.kind}", "strength_pct": product.strength_pct}


def _pipe(block: Situation) -> tuple[float, float]:
    """A lateral's length and bore."""
    setup = block.lateral
    if setup.lateral_length_m and setup.lateral_diameter_mm:
        return setup.lateral_length_m, setup.lateral_diameter_mm
    lateral = geometry(setup)
    return lateral.emitters * lateral.spacing_m, lateral.diameter_mm


def _rinse(travel_min: float) -> list[Note]:
    return [Note("care.rinse", {"travel_min": travel_min})]


def _filter_steps() -> Iterator[Note]:
    yield from map(Note, ("care.filter_open", "care.filter_inspect"))
    yield Note("care.filter_read", {"limit_kpa": DIRTY_LOSS_KPA})


def _flush_pressure(block: Situation) -> Iterator[Note]:
    """Whether the inlet has the pressure to flush, where the lateral model can tell."""
    try:
        needed_m = flushing(*block.lateral.build()).inlet_head_m
    except InputError:
        return
    if needed_m is None:
        yield Note("care.caution_cannot_flush")
    elif block.inlet_pressure_kpa and needed_m * KPA_PER_M > block.inlet_pressure_kpa:
        pressures = {"needed_kpa": needed_m * KPA_PER_M, "inlet_kpa": block.inlet_pressure_kpa}
        yield Note("care.caution_flush_pressure", pressures)


def _summary(block: Situation, remedies: Iterable[Remedy]) -> str:
    verdict = block.verdict
    if verdict is None:
        return "unmeasured"
    if is_clogged(block) and block.deposit in (None, "clear"):
        return "look" if block.deposit is None else "look_inside"
    if any(remedy.advice == "advised" for remedy in remedies):
        return "treat"
    if verdict.urgency == "ok":
        return "sound"
    return "settle" if set(verdict.causes) <= {"undetermined"} else "not_cleaning"
