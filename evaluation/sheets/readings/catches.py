"""From the amounts in a table to flows, keeping what was measured."""

from itertools import product

import numpy as np

from evaluation.field import readings
from evaluation.sheets.cells.numerals import MISSING
from evaluation.sheets.cells.storage import Mask
from evaluation.sheets.options import SheetOptions
from evaluation.sheets.problems import NOWHERE, Log, Problem, problem
from evaluation.sheets.readings.quantities import Quantity, in_unit
from evaluation.sheets.table import Floats, Labels

METHODS = ("volume", "fill", "mass", "flow")

# A flow column may differ from its catch by its own rounding and this share more.
_TOLERANCE = 0.02
# Units fit if the median flow is within this share of the one worked out from the catch.
_UNIT_TOLERANCE = 0.03
# One flow is taken for the catalogue's beside at least so many catches, spread over this share.
_LEAST_CATCHES, _LEAST_SPREAD = 4, 0.1
_FLOWS_SAMPLED, _MOST_DECIMALS = 1_000, 6
_LIKELY_UNITS = {
    "volume": ("ml", "l"),
    "mass": ("g", "kg"),
    "duration": ("s", "min", "h"),
    "flow": ("l/h", "ml/min", "ml/s", "l/min", "gal/h"),
}
_UNITS_TO_TRY = {
    "volume": ("mL", "L"),
    "mass": ("g", "kg"),
    "tare": ("tare=g", "tare=kg"),
    "duration": ("s", "min"),
    "flow": ("L/h", "mL/min", "gph"),
    "amount": ("mL", "L/h"),
    "pressure": ("kPa", "bar", "mca", "psi"),
    "inlet_pressure": tuple(f"inlet_pressure={unit}" for unit in ("kPa", "bar", "mca", "psi")),
    "temperature": ("C", "F"),
    "required": ("required=L",),
    "run_time": ("run_time=h", "run_time=min"),
}


def resolve_units(found: dict[str, Quantity], options: SheetOptions, log: Log) -> bool:
    """Find the units that columns leave out, or say that they are needed."""
    if "amount" in found and options.duration_s:
        found["volume"] = found.pop("amount")
    _units_from_flow(found, options)
    _assume_units(found, options, log)
    unknown = [role for role, each in found.items() if each.unit is None or role == "amount"]
    for role in unknown:
        place = found[role].source.place()
        log.error(problem("no_unit", place, "units", _UNITS_TO_TRY[role]), once=True)
    timed = options.duration_s or found.keys() & {"duration", "flow"}
    if unknown and "volume" in found and not timed:
        log.error(problem("no_duration", found["volume"].source.place(), "duration_s"), once=True)
    return not unknown


def _assume_units(found: dict[str, Quantity], options: SheetOptions, log: Log) -> None:
    """Give a tare or an inlet pressure the unit of its partner, and bare catches millilitres."""
    for role, other in (("tare", "mass"), ("inlet_pressure", "pressure")):
        if role in found and other in found and not found[role].unit and found[other].unit:
            found[role] = in_unit(found[role], role, found[other].unit or "")
    volume = found.get("volume")
    if volume and not volume.unit and not volume.source.header and options.duration_s:
        found["volume"] = in_unit(volume, "volume", "ml")
        log.warn(problem("unit_assumed", NOWHERE, "units", ["L"]), once=True)


def _units_from_flow(found: dict[str, Quantity], options: SheetOptions) -> None:
    """A flow beside its catch shows the units, if only one choice makes them agree."""
    amount = "volume" if "volume" in found else "mass"
    roles = [role for role in (amount, "duration", "flow") if role in found]
    unknown = [role for role in roles if found[role].unit is None]
    if not unknown or len(roles) < (2 if options.duration_s else 3) or "flow" not in roles:
        return
    fitting = []
    for units in product(*(_LIKELY_UNITS[role] for role in unknown)):
        trial = found | {r: in_unit(found[r], r, u) for r, u in zip(unknown, units, strict=True)}
        if _flow_fits_catch(trial, amount, options.duration_s):
            fitting.append(trial)
    if len(fitting) == 1:
        found.update(fitting[0])


def _flow_fits_catch(trial: dict[str, Quantity], amount: str, given_s: float | None) -> bool:
    duration = trial["duration"].metric if "duration" in trial else np.array(given_s)
    with np.errstate(all="ignore"):
        ratio = readings.flow_from_volume(trial[amount].metric, duration) / trial["flow"].metric
    ratio = ratio[np.isfinite(ratio)]
    return bool(len(ratio) and abs(np.median(ratio) - 1) < _UNIT_TOLERANCE)


def work_out_flows(
    found: dict[str, Quantity],
    stated: Labels | None,
    options: SheetOptions,
    log: Log,
    as_stored: bool,
) -> tuple[dict[str, Floats], Labels]:
    """Return the flow and the measured amounts of each row, and the method it was measured by.

    An export is taken `as_stored`: a flow beside a catch is not checked against it.
    """
    count = len(next(iter(found.values())).metric)
    nothing = np.broadcast_to(np.nan, count)
    volume, mass, tare, duration, flow, temperature = (
        found[role].metric if role in found else nothing
        for role in ("volume", "mass", "tare", "duration", "flow", "temperature")
    )

    def says(method: str) -> Mask:
        code = stated.values.index(method) if stated and method in stated.values else -2
        return np.equal(stated.codes, code) if stated else np.zeros(count, np.bool_)

    def refuse(wrong: Mask, role: str, code: str) -> None:
        if wrong.any():
            found[role].source.refuse(wrong, code, log)

    if options.duration_s:
        duration = np.where(np.isnan(duration), options.duration_s, duration)
    has_flow = ~np.isnan(flow)
    weighed = ~np.isnan(mass) & (np.isnan(volume) | says("mass"))
    caught_ml = volume
    if weighed.any():
        refuse(weighed & (mass > 0) & (mass < tare), "mass", "below_tare")
        net_g = np.where(mass > 0, mass - np.nan_to_num(tare), mass)
        caught_ml = np.where(weighed, net_g / _densities(temperature), volume)
    with np.errstate(all="ignore"):
        from_catch = np.where(caught_ml == 0, 0.0, readings.flow_from_volume(caught_ml, duration))
    by_flow = has_flow & (np.isnan(from_catch) | says("flow") | (options.trust == "flow"))
    if found.keys() & {"volume", "mass"}:
        compare = options.trust is None and not as_stored
        if not as_stored:
            by_flow &= ~_formula_zeros(found, caught_ml, flow, log)
        if compare:
            by_flow &= ~_nominal_flows(caught_ml, flow, by_flow & ~says("flow"))
        _check_durations(found, (caught_ml > 0) & ~by_flow, duration, log)
        if compare and has_flow.any():
            _check_agreement(found["flow"], from_catch, ~by_flow, log)
    result = np.where(by_flow, flow, from_catch)
    too_much = (result > readings.MAX_FLOW_L_H) & ((duration > 0) | by_flow)
    refuse(too_much & by_flow, "flow", "flow_too_large")
    refuse(too_much & ~by_flow & weighed, "mass", "flow_too_large")
    refuse(too_much & ~by_flow & ~weighed, "volume", "flow_too_large")

    catch = ~by_flow & ~np.isnan(caught_ml)
    kept = {"volume": catch & ~weighed, "mass": catch & weighed, "flow": by_flow}
    kept |= {"tare": kept["mass"], "duration": catch & (duration > 0)}
    amounts = {"volume": volume, "mass": mass, "flow": flow, "tare": tare, "duration": duration}
    measured = {
        role: values if kept[role].all() else np.where(kept[role], values, np.nan)
        for role, values in amounts.items()
        if kept[role].any()
    }
    method = np.full(count, -1, np.int32)
    method[kept["volume"] & says("fill")] = METHODS.index("fill")
    return measured | {"result": result}, Labels(method, METHODS)


def _densities(temperature_c: Floats) -> Floats:
    known = np.nan_to_num(temperature_c, nan=readings.DEFAULT_WATER_TEMPERATURE_C)
    distinct, index = np.unique(known, return_inverse=True)
    return np.array([readings.water_density_g_ml(each) for each in distinct.tolist()])[index]


def _formula_zeros(found: dict[str, Quantity], caught_ml: Floats, flow: Floats, log: Log) -> Mask:
    """A formula over an empty volume gives 0, which must not pass for a plugged emitter."""
    zeros = np.isnan(caught_ml) & (flow == 0)
    if not zeros.any() or not (~np.isnan(caught_ml) & ~np.isnan(flow)).any():
        return np.zeros(len(flow), np.bool_)
    place = found["flow"].source.place(int(np.argmax(zeros)))
    log.warn(problem("zero_without_catch", place, count=int(zeros.sum())))
    return np.asarray(zeros)


def _nominal_flows(caught_ml: Floats, flow: Floats, by_flow: Mask) -> Mask:
    """One flow beside catches that differ is the catalogue's, and cannot stand in for them."""
    both = by_flow & (caught_ml > 0)
    nominal = np.count_nonzero(both) >= _LEAST_CATCHES and np.ptp(flow[both]) == 0
    varied = nominal and np.ptp(caught_ml[both]) > _LEAST_SPREAD * caught_ml[both].max()
    return by_flow & ~np.isnan(caught_ml) & varied


def _check_durations(found: dict[str, Quantity], needed: Mask, duration: Floats, log: Log) -> None:
    if "duration" in found:
        source = found["duration"].source
        source.refuse(needed & (duration == 0), "zero_duration", log)
        # Other cells that came out as no number have been reported already.
        blank = needed & np.isnan(duration) & (source.cells.kinds <= MISSING)
        log.errors_at(blank, lambda row: problem("no_duration", source.place(row), "duration_s"))
    elif (needed & np.isnan(duration)).any():
        source = found["volume" if "volume" in found else "mass"].source
        log.error(problem("no_duration", source.place(), "duration_s"), once=True)


def _check_agreement(flow: Quantity, from_catch: Floats, rows: Mask, log: Log) -> None:
    written = flow.written[flow.written > 0][:_FLOWS_SAMPLED]
    exact = (n for n in range(_MOST_DECIMALS) if np.allclose(written, written.round(n), rtol=1e-12))
    digits = next(exact, _MOST_DECIMALS)
    scale = flow.metric[flow.written > 0][0] / written[0] if len(written) else 1.0
    allowed = 0.5 * 10.0**-digits * scale + _TOLERANCE * from_catch
    with np.errstate(invalid="ignore"):
        wrong = rows & (np.abs(flow.metric - from_catch) > allowed)

    def describe(row: int) -> Problem:
        flows = {"stated_l_h": float(flow.metric[row]), "caught_l_h": float(from_catch[row])}
        return problem("flow_disagrees", flow.source.place(row), "trust", **flows)

    log.errors_at(wrong, describe)
