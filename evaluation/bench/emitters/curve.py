"""One test of an emitter: its curve q = k·H^x, and its variation at each pressure."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import fmean

from evaluation.bench.emitters.checks import (
    GAUGE_ERROR,
    against_catalogue,
    hysteresis,
    iso_check,
    sample_advice,
    step_at,
)
from evaluation.bench.emitters.readings import StepFlows
from evaluation.bench.emitters.results import (
    CatalogueCheck,
    EmitterCurve,
    EmitterKind,
    EmitterSpec,
    Hysteresis,
    IsoCheck,
    PressureStep,
    Regime,
)
from evaluation.bench.errors import UnusableTest
from evaluation.bench.regression import NoFit, PowerFit, fit_power
from evaluation.errors import InputError
from evaluation.field import CLASS_TABLES, ClassTables
from evaluation.hydraulics.lateral import COMPENSATING_EXPONENT
from evaluation.hydraulics.quantities import require_within
from evaluation.hydraulics.uniformity import coefficients
from evaluation.notes import Note, Param
from evaluation.stats.anova import ALPHA
from evaluation.units import KPA_PER_UNIT, PressureUnit, rounded

# The limits at which a test gets a warning. They are Dripwatch's own.
_POOR_R2 = 0.95
_POOR_RESIDUAL_PCT = 5.0
_FEW_PRESSURES = 4
_HYSTERESIS_PCT = 2.0
_LEAST_X, _GREATEST_X = -0.1, 1.05
# Turbulent flow gives x near 0.5 and laminar flow near 1. These cuts say how near.
_TURBULENT_FROM_X, _TURBULENT_TO_X, _LAMINAR_FROM_X = 0.4, 0.6, 0.85
# The CV tables for each kind of emitter. The first is the one quoted at each pressure.
_FOR_ALL = ("abnt_1986", "asae_2003", "solomon_1979", "scs_1979")
_CV_TABLES: dict[EmitterKind, tuple[str, ...]] = {
    "dripper": ("abnt_1987_point", *_FOR_ALL, "abreu_1987_dripper"),
    "tape": ("abnt_1987_line", *_FOR_ALL, "abreu_1987_tape"),
    "microsprinkler": ("abnt_1987_line", *_FOR_ALL),
}


@dataclass(frozen=True)
class EmitterOptions:
    """What the sheet does not say. Pressures are in the sheet's own unit.

    `catalogue` maps a pressure to the maker's flow in L/h. `fit_from` and `fit_to` keep the curve
    to part of the test, such as the range in which an emitter compensates.
    """

    kind: EmitterKind = "dripper"
    nominal_flow_l_h: float | None = None
    nominal_pressure: float | None = None
    catalogue: dict[float, float] = field(default_factory=dict)
    fit_from: float | None = None
    fit_to: float | None = None

    def __post_init__(self) -> None:
        if (self.nominal_flow_l_h is None) != (self.nominal_pressure is None):
            raise UnusableTest("nominal_pair")
        for flow_l_h in (self.nominal_flow_l_h, *self.catalogue.values()):
            if flow_l_h is not None:
                require_within("nominal or catalogue flow (L/h)", flow_l_h, 0.01, 10_000)
        for pressure in (self.nominal_pressure, self.fit_from, self.fit_to, *self.catalogue):
            if pressure is not None:
                require_within("pressure", pressure, 0.001, 10_000)
        if self.fit_from and self.fit_to and self.fit_from >= self.fit_to:
            raise InputError("must start below its end", place="range to fit")

    def fits(self, pressure: float) -> bool:
        low, high = self.fit_from or 0, self.fit_to or pressure
        return low * (1 - GAUGE_ERROR) <= pressure <= high * (1 + GAUGE_ERROR)


def flow_regime(x: float) -> Regime:
    """The regime that an exponent shows, judged to three decimals.

    >>> [flow_regime(x) for x in (0.2, 0.47, 0.95)]
    ['compensating', 'turbulent', 'laminar']
    """
    shown = rounded(x, 3)
    if shown <= COMPENSATING_EXPONENT:
        return "compensating"
    if shown < _TURBULENT_FROM_X:
        return "partly_compensating"
    if shown <= _TURBULENT_TO_X:
        return "turbulent"
    return "transitional" if shown < _LAMINAR_FROM_X else "laminar"


def emitter_curve(
    hours: float | None, flows: Sequence[StepFlows], unit: PressureUnit, options: EmitterOptions
) -> EmitterCurve:
    """Fit the mean flow at each pressure. Plugged emitters count in the mean, as zero."""
    fit = _fit(flows, options)
    steps = [_step(step, fit, unit, options) for step in flows]
    mean_cvf_pct = _mean_cvf_pct(steps)
    spec = _spec(fit, steps, mean_cvf_pct, unit, options)
    checks = _catalogue_checks(steps, fit, options)
    curve = EmitterCurve(
        hours=hours,
        k=spec.k,
        x=spec.x,
        r2=fit.r2 if fit else None,
        pressure_unit=unit,
        k_interval=fit.coefficient_interval if fit else None,
        x_interval=fit.exponent_intervals[0] if fit else None,
        worst_residual_pct=fit.worst_residual_pct if fit else None,
        poor_fit=fit is not None and _is_poor(fit),
        regime=flow_regime(fit.exponents[0]) if fit else None,
        mean_cvf_pct=mean_cvf_pct,
        cvf_classes=_cvf_classes(mean_cvf_pct, options.kind),
        iso_9261=_iso_9261(steps, fit, mean_cvf_pct, options),
        sample=sample_advice(min(step.n for step in steps), mean_cvf_pct, options.kind),
        pressures=steps,
        hysteresis=[found for step in flows if (found := hysteresis(step))],
        catalogue=[check for check in checks if check],
        emitter_model=spec,
        finding=_finding(fit, mean_cvf_pct, options.kind),
        warnings=[],
    )
    curve.warnings.extend(_fit_warnings(curve) + _test_warnings(curve, checks.count(None)))
    return curve


def _mean_cvf_pct(steps: Sequence[PressureStep]) -> float | None:
    cvfs = [step.cvf_pct for step in steps if step.cvf_pct is not None]
    return fmean(cvfs) if cvfs else None


def _iso_9261(
    steps: Sequence[PressureStep],
    fit: PowerFit | None,
    cvf_pct: float | None,
    options: EmitterOptions,
) -> IsoCheck:
    """Judge the CV at the nominal pressure if that was tested, or else `cvf_pct`, the mean CV."""
    if not (options.nominal_pressure and options.nominal_flow_l_h):
        return iso_check(cvf_pct, None)
    nominal = against_catalogue(steps, fit, options.nominal_pressure, options.nominal_flow_l_h)
    at_nominal = step_at(steps, options.nominal_pressure)
    return iso_check(at_nominal.cvf_pct if at_nominal else cvf_pct, nominal)


def _catalogue_checks(
    steps: Sequence[PressureStep], fit: PowerFit | None, options: EmitterOptions
) -> list[CatalogueCheck | None]:
    listed = dict(options.catalogue)
    if options.nominal_pressure and options.nominal_flow_l_h:
        listed.setdefault(options.nominal_pressure, options.nominal_flow_l_h)
    return [against_catalogue(steps, fit, *point) for point in sorted(listed.items())]


def _fit(flows: Sequence[StepFlows], options: EmitterOptions) -> PowerFit | None:
    flows = [step for step in flows if options.fits(step.pressure) and step.flows_l_h.any()]
    try:
        return fit_power([step.flows_l_h.mean() for step in flows], [s.pressure for s in flows])
    except NoFit:
        return None


def _is_poor(fit: PowerFit) -> bool:
    # R² is near zero for a level line however well it fits, so it cannot judge such an emitter.
    sloped = flow_regime(fit.exponents[0]) != "compensating"
    low_r2 = sloped and fit.r2 is not None and fit.r2 < _POOR_R2
    return low_r2 or fit.worst_residual_pct > _POOR_RESIDUAL_PCT


def _step(
    step: StepFlows, fit: PowerFit | None, unit: PressureUnit, options: EmitterOptions
) -> PressureStep:
    flows, found = step.flows_l_h, coefficients(step.flows_l_h)
    classes: dict[str, str] = {}
    if found:
        tables = ClassTables(cvq=_CV_TABLES[options.kind][0])
        classes = {
            "cvf": tables.table("cvq").classify(found.cvq_pct),
            "cuc": tables.table("cuc").classify(found.cuc_pct),
            "cud": tables.table("cud").classify(found.cud_pct),
            "cue": tables.table("cue").classify(found.cue_pct),
        }
    return PressureStep(
        pressure=step.pressure,
        pressure_kpa=step.pressure * KPA_PER_UNIT[unit],
        n=len(flows),
        plugged=int((flows == 0).sum()),
        mean_flow_l_h=float(flows.mean()),
        sd_l_h=float(flows.std(ddof=1)) if len(flows) > 1 else None,
        fitted_flow_l_h=fit.at(step.pressure) if fit and options.fits(step.pressure) else None,
        cvf_pct=found.cvq_pct if found else None,
        cuc_pct=found.cuc_pct if found else None,
        cud_pct=found.cud_pct if found else None,
        cue_pct=found.cue_pct if found else None,
        classes=classes,
    )


def _cvf_classes(cvf_pct: float | None, kind: EmitterKind) -> dict[str, str]:
    if cvf_pct is None:
        return {}
    return {table: CLASS_TABLES[table].classify(cvf_pct) for table in _CV_TABLES[kind]}


def _spec(
    fit: PowerFit | None,
    steps: Sequence[PressureStep],
    cvf_pct: float | None,
    unit: PressureUnit,
    options: EmitterOptions,
) -> EmitterSpec:
    compensating = flow_regime(fit.exponents[0]) == "compensating" if fit else None
    fitted_kpa = [step.pressure_kpa for step in steps if step.fitted_flow_l_h is not None]
    nominal = options.nominal_pressure
    return EmitterSpec(
        kind=options.kind,
        k=fit.coefficient if fit else None,
        k_pressure_unit=unit,
        x=fit.exponents[0] if fit else None,
        nominal_flow_l_h=options.nominal_flow_l_h,
        nominal_pressure_kpa=nominal * KPA_PER_UNIT[unit] if nominal else None,
        cvf_pct=cvf_pct,
        compensating=compensating,
        compensating_min_kpa=fitted_kpa[0] if compensating else None,
        compensating_max_kpa=fitted_kpa[-1] if compensating else None,
    )


def _finding(fit: PowerFit | None, cvf_pct: float | None, kind: EmitterKind) -> Note:
    if fit is None:
        return Note("bench.found_no_curve")
    if _is_poor(fit):
        return Note("bench.found_poor_curve")
    x = fit.exponents[0]
    curve: dict[str, Param] = {"regime_key": f"bench.regime_{flow_regime(x)}", "x": x}
    if cvf_pct is None:
        return Note("bench.found_curve", curve)
    grade = f"field.class_{_cvf_classes(cvf_pct, kind)[_CV_TABLES[kind][0]]}"
    return Note("bench.found_curve_and_cv", {**curve, "cv_pct": cvf_pct, "class_key": grade})


def _fit_warnings(curve: EmitterCurve) -> list[Note]:
    if curve.x is None:
        return [Note("bench.no_curve")]
    notes = []
    if curve.poor_fit:
        misfit = {"r2": curve.r2, "residual_pct": curve.worst_residual_pct}
        notes.append(Note("bench.poor_fit", misfit))
    elif curve.r2 is None or curve.r2 < _POOR_R2:
        notes.append(Note("bench.flat_curve"))
    if not _LEAST_X <= curve.x <= _GREATEST_X:
        notes.append(Note("bench.odd_exponent", {"x": curve.x}))
    fitted = sum(bool(step.fitted_flow_l_h and step.mean_flow_l_h) for step in curve.pressures)
    if fitted < _FEW_PRESSURES:
        notes.append(Note("bench.few_pressures", {"count": fitted}))
    return notes


def _worst_hysteresis_pct(steps: Sequence[Hysteresis]) -> float:
    """The largest difference between falling and rising flow that chance does not explain."""
    significant = [step.difference_pct or 0.0 for step in steps if (step.p_value or 0.0) < ALPHA]
    return max(significant, key=abs, default=0.0)


def _test_warnings(curve: EmitterCurve, unchecked: int) -> list[Note]:
    notes, sample, iso = [], curve.sample, curve.iso_9261
    if dry := sum(step.mean_flow_l_h == 0 for step in curve.pressures):
        notes.append(Note("bench.dry_pressures", {"count": dry}))
    if plugged := max(step.plugged if step.mean_flow_l_h else 0 for step in curve.pressures):
        notes.append(Note("bench.plugged", {"count": plugged}))
    if curve.mean_cvf_pct is None:
        notes.append(Note("bench.no_cv"))
    elif sample.tested < sample.recommended:
        sizes = {"count": sample.tested, "recommended": sample.recommended}
        notes.append(Note("bench.small_sample", sizes))
    if iso.cv_passes is False:
        notes.append(Note("bench.iso_cv", {"cv_pct": iso.cv_pct}))
    if iso.mean_passes is False:
        notes.append(Note("bench.iso_mean", {"deviation_pct": iso.deviation_pct}))
    if abs(worst_pct := _worst_hysteresis_pct(curve.hysteresis)) > _HYSTERESIS_PCT:
        notes.append(Note("bench.hysteresis", {"difference_pct": worst_pct}))
    if unchecked:
        notes.append(Note("bench.catalogue_outside", {"count": unchecked}))
    return notes
