/**
 * The provisional verdict: one visit compared with the yardstick that the server prepared.
 *
 * It follows `evaluation/clogging/diagnose/`, which explains each step and limit.
 * `tests/frontend/test_provisional_verdict.py` holds its answers to the server's.
 */

import { uniformity } from "../figures";
import { known } from "../numbers";
import { rounded } from "../rounding";
import type { Note } from "../types";
import { blockCud, wholeBlock } from "../wholeBlock";
import { changeFaults, changeOf } from "./changeFaults";
import { ACT, decide, fault, loneDoubt, ranked, say, WATCH, weigh } from "./decide";
import L from "./limits.json";
import { average } from "./lines";
import {
  gushingFaults,
  lateralFaults,
  plugFaults,
  pluggedOf,
  plugsRose,
  walkOf,
  weakLaterals,
} from "./localFaults";
import { withFieldNotes } from "./noted";
import { endExcess, type Observed, observe } from "./observe";
import { nominalFaults, patternFaults, supplyFaults } from "./presentFaults";
import type { Cause, Fault, Measured, Verdict, Yardstick } from "./types";

export { isOtherUnit, isStrayGauge } from "./sample";
export type { Doubt, Measured, Verdict, Yardstick } from "./types";

export interface Comparison {
  verdict: Verdict;
  /** Against the baseline at equal pressure; null without one. */
  relative_flow_pct: number | null;
  /** The same for each measured emitter, in the order of the readings. */
  shares_pct: (number | null)[];
  weak_laterals: string[];
}

const isClogging = (cause: Cause) => L.CLOGGING_CAUSES.includes(cause);

/** For a block that the server has not seen. */
export function plainYardstick(settings: Yardstick["settings"]): Yardstick {
  return {
    settings: { ...L.DEFAULT_SETTINGS, ...settings },
    exponent: settings.compensating ? 0 : L.TURBULENT_EXPONENT,
    exponent_sd: L.UNKNOWN_EXPONENT_SD,
    exponent_known: false,
    per_degree: 0,
    clean_flows: [],
    baseline: null,
    course: null,
    clean_filter_kpa: null,
  };
}

export function baselineOf({ baseline }: Yardstick): Measured | null {
  if (!baseline) return null;
  const readings = baseline.emitters.map(([lateral, emitter, flow_l_h, pressure_kpa]) => {
    return { lateral, emitter, flow_l_h, pressure_kpa };
  });
  return { ...baseline, readings };
}

/** The alarm has weighed every doubt, so whichever fault lowered the flow needs work. */
function withTheAlarm(seen: Observed, faults: Fault[]): Fault[] {
  const blamed = ranked(faults).find(({ cause }) => isClogging(cause) || cause === "one_lateral");
  if (blamed) {
    return faults.map((each) =>
      each === blamed && each.grade !== "act" ? { ...each, ...ACT } : each,
    );
  }
  const finding = say("finding_loss", { loss_pct: 100 * Math.max(1 - seen.kept, 0) });
  return [...faults, ...fault("even_clogging", ACT, 1 - seen.kept, finding)];
}

/** CUD under its limit needs work whatever the cause, and takes the step of a known one. */
function lowUniformity(seen: Observed, plugs: number, faults: Fault[]): Fault[] {
  const { emitters, resolution, yardstick } = seen;
  const [walk_by_plugged, walk_by_inspected] = walkOf(seen);
  const even = uniformity(emitters.map(({ flow }) => flow));
  const cud_pct = blockCud(wholeBlock(even, { walk_by_plugged, walk_by_inspected }));
  const limit_pct = yardstick.settings.uniformity_limit_pct ?? 0;
  if (!(rounded(cud_pct) < limit_pct)) return [];
  // One plug is a large part of a small sample's lowest quarter.
  const stray = plugs === 1 && !walk_by_inspected ? 4 / emitters.length : 0;
  const graded = weigh((limit_pct - cud_pct) / 100, [0, 0], {
    small_catch: resolution >= L.COARSE ? resolution : 0,
    few_emitters: emitters.length < L.FEWEST_EMITTERS ? 1 : stray,
  });
  const finding = { code: "alerts.uniformity_low", params: { cud_pct, limit_pct } };
  const step = ranked(faults).find(({ grade }) => grade !== "suspected")?.step;
  const general = { code: "alerts.step_uniformity", params: {} };
  return [{ cause: "undetermined", ...(graded ?? ACT), size: -1, finding, step: step ?? general }];
}

function loneDoubts(seen: Observed): Fault[] {
  // Downhill, ends that give more are ordinary. Pressures or an earlier visit rule that out.
  const unusual = seen.profiled || (seen.baseline && endExcess(seen.baseline) < L.LEAST_END_EXCESS);
  const tooFew = seen.emitters.length < L.FEWEST_EMITTERS;
  return [
    ...(seen.slipped || seen.otherUnit ? [loneDoubt("unit_slip")] : []),
    ...(seen.resolution >= L.TOO_COARSE ? [loneDoubt("small_catch")] : []),
    ...(unusual && endExcess(seen) > L.CLEARLY_DRAINED ? [loneDoubt("drained_cups", 0)] : []),
    ...fault("undetermined", tooFew && WATCH, 0, say("finding_too_few"), "measure_more"),
  ];
}

function findFaults(seen: Observed, weak: ReturnType<typeof weakLaterals>): Fault[] {
  const supply = supplyFaults(seen);
  if (!seen.line.mean) return supply.length && seen.emitters.length ? supply : loneDoubts(seen);
  const plugged = pluggedOf(seen);
  const elsewhere = seen.emitters.filter(({ lateral }) => !weak?.names.includes(lateral ?? ""));
  const rest = elsewhere.filter((each) => !plugged.includes(each) && !each.gushing);
  const [change, rose] = [changeOf(seen), plugsRose(seen, plugged)];
  const alarm = rose || Boolean(change?.losing);
  const changes = change ? changeFaults(seen, change, rest, weak !== null) : [];
  const lone = plugged.filter((each) => elsewhere.includes(each));
  const real = changes.filter(({ grade }) => grade !== "suspected");
  // What the change since the baseline already shows is said only once, and in those words.
  const isNews = ({ cause, grade }: Fault) =>
    !real.some((each) => each.cause === cause && ["act", grade].includes(each.grade));
  const found = [
    ...supply,
    ...lateralFaults(seen, weak),
    ...plugFaults(seen, lone, { rose, alarm, atEnds: !weak && Boolean(change?.atEnds) }),
    ...gushingFaults(seen),
    ...changes,
    ...nominalFaults(seen, rest).filter(isNews),
    ...(real.some(({ cause }) => isClogging(cause)) ? [] : patternFaults(seen, rest)),
  ];
  const faults = withFieldNotes(seen, alarm ? withTheAlarm(seen, found) : found);
  return [...faults, ...lowUniformity(seen, plugged.length, faults), ...loneDoubts(seen)];
}

function allClear({ baseline, kept, emitters }: Observed): [finding: Note, step: Note] {
  const nominal_pct = 100 * average(emitters.map(({ nominal }) => nominal));
  if (baseline) return [say("finding_healthy", { flow_pct: 100 * kept }), say("step_none")];
  return nominal_pct
    ? [say("finding_at_nominal", { nominal_pct }), say("step_measure_again")]
    : [say("finding_nothing_alone"), say("step_give_nominal")];
}

/** `first` is the baseline. Throws ReadingError for a reading that cannot be right. */
export function compare(
  visit: Measured,
  yardstick: Yardstick,
  first = baselineOf(yardstick),
): Comparison {
  const seen = observe(visit, first, yardstick);
  const weak = weakLaterals(seen);
  const percent = (share: number) => (seen.slipped ? null : known(100 * share));
  return {
    verdict: decide(
      findFaults(seen, weak),
      allClear(seen),
      (yardstick.course?.visits ?? 0) >= L.STEADY_AFTER_VISITS,
    ),
    relative_flow_pct: percent(seen.kept),
    shares_pct: seen.emitters.map(({ kept }) => percent(kept)),
    weak_laterals: weak?.names ?? [],
  };
}
