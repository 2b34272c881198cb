/** Faults of the block as it stands: its supply, its nominal flow, and the pattern of its flows. */

import { item } from "../numbers";
import { ACT, fault, type Graded, say, WATCH, weigh } from "./decide";
import L from "./limits.json";
import { average, fitLine, variation } from "./lines";
import { alongOf, type Emitter, nominalOf, type Observed } from "./observe";
import type { Fault, Reach } from "./types";

const overClean = (emitters: Emitter[]) => emitters.map(({ flow, clean }) => flow / clean);

/** The head's pressure as a share of the design's, or else of the baseline's. */
function pressureShare({ yardstick, headKpa, ungauged, shift }: Observed): number {
  const design = yardstick.settings.design_pressure_kpa;
  return design ? headKpa / design : ungauged ? headKpa : Math.exp(shift);
}

/** No flow, or low pressure. A fall of pressure that flow ignored may be the gauge's. */
export function supplyFaults(seen: Observed): Fault[] {
  const { exponent, exponent_known, settings } = seen.yardstick;
  const dry = seen.emitters.every(({ blocked }) => blocked);
  const faults = fault("no_flow", dry && ACT, 1, say("finding_no_flow"));
  const share = pressureShare(seen);
  if (!(100 * share < (settings.low_pressure_pct ?? 0))) return faults;
  const expected = exponent * seen.shift;
  const ignored =
    exponent > L.COMPENSATING_UP_TO &&
    (exponent_known || settings.compensating === false) &&
    expected < -L.DOUBTFUL_LOSS &&
    expected + seen.level > L.FLOW_FOLLOWS_PRESSURE * expected;
  const graded: Graded = ignored ? { grade: "suspected", doubts: ["gauge"] } : ACT;
  const size = ignored ? 1 : 1 - share ** L.TURBULENT_EXPONENT;
  const finding = say("finding_low_pressure", { pressure_pct: 100 * share });
  return [...faults, ...fault("low_pressure", graded, size, finding)];
}

/** How far the ends fall below the heads beyond hydraulics, and the standard error of that. */
function endDrop(rest: Emitter[]): [drop: number, sd: number] {
  const early = fitLine(overClean(rest), alongOf(rest));
  // Friction takes its toll early along a lateral; sediment gathers in the last stretch.
  const late = fitLine(
    overClean(rest),
    rest.map(({ along }) => along ** L.SEDIMENT_POWER),
  );
  const { slope, slopeSd, centre } = late.variance < early.variance ? late : early;
  return [-slope / (1 - slope * centre), slopeSd / (1 - slope * centre)];
}

function nominalReach(seen: Observed, share: number): Reach {
  const { exponent, exponent_known, settings } = seen.yardstick;
  const kpas = seen.emitters.map(({ kpa }) => kpa);
  let pressure = seen.profiled ? 0 : L.INLET_REACH;
  if (seen.ungauged) pressure = L.UNGAUGED_REACH;
  else if (exponent <= L.COMPENSATING_UP_TO) {
    const starved = Math.min(...kpas) / (settings.compensating_min_kpa ?? L.REGULATING_FROM_KPA);
    pressure = L.UNREGULATED_ERROR * (1 - Math.min(starved, 1) ** L.TURBULENT_EXPONENT);
  } else if (!settings.nominal_pressure_kpa) {
    pressure = L.UNGAUGED_REACH + 1 - Math.min(pressureShare(seen), 1) ** exponent;
  }
  const away = Math.log(average(kpas) / (settings.nominal_pressure_kpa ?? Number.NaN)) || 0;
  let error = L.DOUBT_SDS * (exponent_known ? L.GIVEN_EXPONENT_SD : L.UNKNOWN_EXPONENT_SD);
  // If they compensate after all, the whole correction was wrong.
  if (!exponent_known && settings.compensating == null && away > 0 === share < 1) error = exponent;
  const ofExponent = share * Math.expm1(error * Math.abs(away));
  return { pressure, small_catch: seen.resolution / 2, exponent: ofExponent };
}

/** The maker's flow, at the measured pressure, shows clogging older than the baseline. */
export function nominalFaults(seen: Observed, rest: Emitter[]): Fault[] {
  const { mean, slope, centre } = fitLine(
    rest.map(({ nominal }) => nominal),
    alongOf(rest),
  );
  const [drop, sd] = endDrop(rest);
  // Where friction was not measured, or the ends are clogged, the heads speak for the emitters.
  const sloping = !seen.profiled || drop > L.CLEAR_TILT_SDS * sd;
  const share = mean * (sloping ? Math.max(1 - slope * centre, 1) : 1);
  const sampling = (variation(overClean(rest)) || 0) / Math.sqrt(seen.emitters.length);
  const size = Math.abs(share - 1) - share * Math.hypot(item(L.GAUGED_NOISE, 0), sampling);
  const reach = nominalReach(seen, share);
  const graded = weigh(size, share < 1 ? L.UNDER_NOMINAL : L.OVER_NOMINAL, reach);
  if (!graded || seen.slipped) return [];
  const finding = (name: string) => say(`finding_${name}`, { nominal_pct: 100 * share });
  const acting = graded.grade === "act";
  if (share > 1 && seen.ungauged) {
    const unsure: Graded = { grade: "suspected", doubts: ["pressure"] };
    return fault("wear_or_leaks", unsure, size / 2, finding("above_nominal_blind"));
  }
  if (share > 1) {
    const wasRight = nominalOf(seen.baseline ?? seen) < 1 + (L.OVER_NOMINAL[0] ?? 0);
    if (!wasRight) graded.doubts.push("emitter_model");
    return fault("wear_or_leaks", graded, size / 2, finding("above_nominal"));
  }
  if ((reach.pressure ?? 0) < L.UNGAUGED_REACH) {
    const step = acting ? undefined : "under_nominal";
    return fault("even_clogging", graded, size, finding("below_nominal"), step);
  }
  graded.doubts.unshift("pressure");
  const cause = acting ? "even_clogging" : "undetermined";
  return fault(cause, graded, size, finding("nominal_unexplained"), "even_clogging_blind");
}

const leewayOf = ({ hydraulics, yardstick }: Observed) =>
  hydraulics === "geometry" ? (yardstick.settings.end_leeway ?? 0) : 0;

function lowEnds(seen: Observed, rest: Emitter[]): Fault[] {
  const { hydraulics, resolution, emitters, yardstick } = seen;
  const [drop, sd] = endDrop(rest);
  const known = yardstick.exponent_known || yardstick.exponent <= L.COMPENSATING_UP_TO;
  const basis = hydraulics === "geometry" ? hydraulics : known ? "known" : "assumed";
  const { slope } = fitLine(
    emitters.map(({ clean }) => clean),
    alongOf(emitters),
  );
  const slack = L.HYDRAULIC_SLACK[basis] * Math.abs(slope);
  const [least, [clearSds = 0, beyondSds = 0]] = [item(L.LOW_ENDS, 0), L.LOW_ENDS_SDS];
  const areLow = (leeway: number) =>
    drop > Math.max(least, clearSds * sd) &&
    drop - Math.max(leeway, slack) > Math.max(least / 2, beyondSds * sd);
  const rounding = resolution > drop / 2 ? resolution : 0;
  const graded = areLow(0) && weigh(drop, L.LOW_ENDS, { small_catch: rounding });
  if (!graded) return [];
  const finding = (name: string) => say(`finding_ends_${name}`, { drop_pct: 100 * drop });
  const beyond = areLow(leewayOf(seen));
  if (beyond && hydraulics) return fault("end_clogging", graded, drop / 4, finding("low"));
  if (graded.grade === "act") graded.grade = "watch";
  const [name, step] = beyond ? ["unexplained", "measure_ends"] : ["in_doubt", "gauge_ends"];
  return fault("undetermined", graded, drop / 4, finding(name), step);
}

function spread(seen: Observed, rest: Emitter[]): Fault[] {
  const n = seen.emitters.length;
  const [cv, corrected] = [variation(rest.map(({ flow }) => flow)), variation(overClean(rest))];
  const hydraulic = variation(seen.emitters.map(({ clean }) => clean));
  const cvf = (seen.yardstick.settings.cvf_pct ?? 100 * L.USUAL_CVF) / 100;
  const allowed = Math.hypot(
    Math.max(L.LEAST_EMITTER_CV, cvf * (1 + L.CV_SDS / Math.sqrt(2 * (n - 1)))),
    L.SD_OF_A_FALL * leewayOf(seen),
    seen.resolution / 2,
  );
  const beyond = n >= L.FEWEST_EMITTERS && Math.min(cv, corrected) > allowed;
  const mostly = 2 * hydraulic ** 2 > cv ** 2 && cv > corrected;
  const finding = (name: string) => say(`finding_${name}`, { cv_pct: 100 * cv });
  if (hydraulic >= L.LEAST_HYDRAULIC_CV && (mostly || (leewayOf(seen) && !beyond))) {
    return fault("pressure_spread", WATCH, cv / 2, finding("pressure_spread"));
  }
  const { residuals } = fitLine(overClean(rest), alongOf(rest));
  const moment = (power: number) => average(residuals.map((each) => each ** power));
  const skew = moment(3) / moment(2) ** 1.5;
  const graded = beyond && Math.abs(skew) > L.CLEAR_SKEW && WATCH;
  return skew > 0
    ? fault("wear_or_leaks", graded, cv / 2, finding("some_high"))
    : fault("scattered_plugs", graded, cv / 2, finding("some_low"));
}

/** Low ends, or else a spread that the ends do not explain. */
export function patternFaults(seen: Observed, rest: Emitter[]): Fault[] {
  const atEnds = lowEnds(seen, rest);
  return atEnds.length ? atEnds : spread(seen, rest);
}
