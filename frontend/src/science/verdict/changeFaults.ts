/** Faults that show as a change since the baseline, held to the limits that the server prepared. */

import { ascending, item, mean } from "../numbers";
import { ACT, fault, type Graded, namedDoubts, say, WATCH, weigh } from "./decide";
import L from "./limits.json";
import { average, fitLine, interpolate, present, variation } from "./lines";
import { alongOf, type Emitter, endExcess, nominalOf, type Observed } from "./observe";
import type { Cause, Fault, Reach } from "./types";

/** Log ratios, as the alarm answers at a second visit: the change that counts without a history. */
const WITHOUT_HISTORY = { gauged: 0.11, ungauged: 0.25 };
/** SDs, tuned: how much of a doubt that is new at this visit a loss must exceed. */
const NEW_DOUBT_SDS = 3;

export interface Change {
  losing: boolean;
  borderline: boolean;
  atEnds: boolean;
  endLoss: number;
  reach: Reach;
}

/** The SD of what each doubt that the server could not foresee may have done to the level. */
function newDoubts(seen: Observed): Reach {
  const { yardstick, baseline, shift, ungauged, level } = seen;
  const { course, exponent, exponent_sd } = yardstick;
  const known = course?.evaluators ?? [baseline?.visit.measured_by];
  const folded = (name?: string | null) => (name ?? "").trim().toLowerCase();
  const jump = shift - (course?.last_shift ?? 0);
  const [leastStep = 0, mostStep = 0] = L.GAUGE_STEPS;
  const odd = Math.max(leastStep, NEW_DOUBT_SDS * (course?.shift_sd ?? 0));
  // With another gauge, the corrected flow moves against the pressure.
  const stepped = !ungauged && Math.abs(jump) > odd && jump * (level - (course?.level ?? 0)) < 0;
  const unlike = seen.hasInlet !== baseline?.hasInlet && !(seen.profiled && baseline?.profiled);
  return {
    evaluator: known.map(folded).includes(folded(seen.visit.measured_by)) ? 0 : L.EVALUATOR_SD,
    exponent: ungauged ? 0 : exponent_sd * Math.abs(shift - (course?.shift ?? 0)),
    gauge: stepped ? (L.GAUGE_STEP_SD * exponent * Math.min(Math.abs(jump), mostStep)) / 2 : 0,
    pressure: unlike || ungauged !== baseline?.ungauged ? exponent * L.UNSEEN_PRESSURE_SD : 0,
  };
}

/** Whether the alarm for a gradual loss would sound at this visit. */
export function changeOf(seen: Observed): Change | null {
  const { baseline, line, level, yardstick } = seen;
  if (!baseline) return null;
  const { course } = yardstick;
  const loss = (course?.level ?? 0) - level;
  const endLoss = line.slopeSd ? baseline.line.slope + (course?.slope ?? 0) - line.slope : 0;
  const doubts = newDoubts(seen);
  const slack = course?.alarm ? 0 : NEW_DOUBT_SDS * Math.hypot(...Object.values(doubts));
  const exceeds = (limits = [WITHOUT_HISTORY[seen.ungauged ? "ungauged" : "gauged"]]) => {
    const limit = interpolate(endLoss, L.TRIED_END_LOSSES.slice(0, limits.length), limits);
    // Errors add in squares. A history that already leans towards a loss needs little more.
    const usual = Math.max(limit, L.DOUBTFUL_LOSS);
    return loss > limit + Math.hypot(usual, slack) - usual;
  };
  const shown = loss > L.LEAST_LOSS / 2 || endLoss > L.CLEAR_TILT_SDS * line.slopeSd;
  const farthest = ({ emitters }: Observed) => Math.max(...alongOf(emitters));
  const partial = farthest(seen) < farthest(baseline) - L.PARTIAL_SHORT_BY;
  const losing = course?.alarm
    ? seen.slipped || partial || exceeds(course.act_from)
    : !seen.slipped && shown && exceeds(course?.act_from);
  const reach = [...Object.entries(course?.doubts ?? {}), ...Object.entries(doubts)]
    .sort((a, b) => a[1] - b[1])
    .map(([doubt, sd]) => [doubt, L.DOUBT_SDS * sd]);
  return {
    losing,
    borderline: loss > L.LEAST_LOSS && exceeds(course?.watch_from),
    atEnds: losing && endLoss > Math.max(L.AT_ENDS_FROM * loss, line.slopeSd),
    endLoss,
    reach: Object.fromEntries(reach),
  };
}

/** A loss seen without a gauge may be the supply's, and its step says to look there first. */
function lossFault(
  seen: Observed,
  cause: Cause,
  graded: Graded,
  size: number,
  name: string,
): Fault[] {
  const finding = say(`finding_${name}`, { loss_pct: 100 * Math.max(size, 0) });
  if (!seen.ungauged) return fault(cause, graded, size, finding);
  return fault(cause, { ...graded, doubts: ["pressure"] }, size, finding, `${cause}_blind`);
}

/** Even clogging, if some emitters have lost more than sampling and measuring could show. */
function ifReal(seen: Observed, change: Change, some: Emitter[], name: string): Fault[] {
  const loss = 1 - average(some.map(({ kept }) => kept));
  const unrepeated = seen.yardstick.course?.unrepeated ?? L.USUAL_EMITTER_SD ** 2;
  const error = Math.sqrt(2 * (item(L.GAUGED_NOISE, 0) ** 2 + unrepeated / some.length));
  const graded = weigh(loss - L.OTHERS_SDS * error + L.LEAST_LOSS, L.OTHERS_LOSS, change.reach);
  const real = graded && graded.grade !== "suspected";
  return real ? lossFault(seen, "even_clogging", graded, loss, name) : [];
}

/** Some emitters lose while others gain, and the mean shows neither. */
function diverging(seen: Observed, rest: Emitter[]): Fault[] {
  const kept = ascending(present(rest.map((each) => each.kept)));
  const quarter = Math.floor(kept.length / 4);
  const [loss, gain] = [1 - mean(kept.slice(0, quarter)), mean(kept.slice(-quarter)) - 1];
  const { course } = seen.yardstick;
  const early =
    course?.scatter ?? Math.max(seen.baseline?.line.variance ?? 0, L.LEAST_EARLY_SD ** 2);
  const grown = variation(rest.map(({ flow, clean }) => flow / clean)) ** 2 / early;
  const byChance = 1 + L.SCATTER_GROWTH / Math.sqrt(Math.min(course?.visits ?? 1, L.EARLY_VISITS));
  const graded = weigh(loss, L.DIVERGING, { small_catch: seen.resolution });
  if (!(graded && quarter > 1 && gain >= item(L.DIVERGING, 0) && grown > byChance)) return [];
  const finding = say("finding_diverging", { loss_pct: 100 * loss, gain_pct: 100 * gain });
  return [
    ...fault("scattered_plugs", graded, loss / 4, finding, "inspect"),
    ...fault("wear_or_leaks", graded.grade !== "suspected" && WATCH, gain / 4, finding),
  ];
}

function wear(seen: Observed, change: Change, gain: number, others: boolean): Fault[] {
  const { baseline, ungauged, yardstick } = seen;
  // A block that began under its nominal flow and climbs towards it is being cleaned.
  const cleaned =
    baseline && nominalOf(baseline) < 1 - L.LOT_WITHIN && nominalOf(seen) < 1 + L.LOT_WITHIN;
  const graded = weigh(gain, L.WEAR, change.reach);
  if (!graded || cleaned || seen.level < (yardstick.course?.wear_from ?? WITHOUT_HISTORY.gauged)) {
    return [];
  }
  if (ungauged) graded.doubts = ["pressure"];
  const name = ungauged ? "gain_blind" : others ? "others_gain" : "gain";
  return fault("wear_or_leaks", graded, gain / 2, say(`finding_${name}`, { gain_pct: 100 * gain }));
}

/** A loss that raises no alarm, because the measuring or chance could explain it. */
function borderline(seen: Observed, change: Change, loss: number): Fault[] {
  const cooling = Math.max(-seen.warmth, 0);
  const asCaught = 1 - (1 - loss) * Math.exp(-cooling);
  const water_temperature = (change.reach.water_temperature ?? 0) + cooling;
  const doubts = namedDoubts(asCaught, { ...change.reach, water_temperature });
  if (asCaught > L.EXPLAINED_LOSS && doubts.length) {
    const finding = say("finding_loss_in_doubt", { loss_pct: 100 * asCaught });
    return fault(
      "even_clogging",
      { grade: "suspected", doubts },
      asCaught,
      finding,
      "measure_soon",
    );
  }
  const { endLoss } = change;
  if (endLoss > L.EXPLAINED_END_LOSS && endExcess(seen.baseline ?? seen) > L.CLEARLY_DRAINED) {
    const drained: Graded = { grade: "suspected", doubts: ["drained_cups"] };
    const finding = say("finding_end_loss_in_doubt", { drop_pct: 100 * endLoss });
    return fault("end_clogging", drained, endLoss / 2, finding, "measure_soon");
  }
  const unsure = loss > L.DOUBTFUL_LOSS || (change.borderline && loss > L.LEAST_LOSS);
  const graded: Graded = { grade: "suspected", doubts: seen.ungauged ? ["pressure"] : [] };
  const finding = say("finding_unsure", { flow_pct: 100 * (1 - loss) });
  return fault("even_clogging", unsure && graded, loss, finding, "measure_soon");
}

/** `rest` are the emitters that no weak lateral, plug or leak accounts for. */
export function changeFaults(
  seen: Observed,
  change: Change,
  rest: Emitter[],
  weak: boolean,
): Fault[] {
  const loss = 1 - average(rest.map(({ kept }) => kept));
  const others = rest.length < seen.emitters.length;
  const blockLoss = 1 - seen.kept;
  if (seen.slipped)
    return fault("even_clogging", change.losing && ACT, 0, say("finding_held_slip"));
  const apart = diverging(seen, rest);
  if (apart.length || !rest.length) return apart;
  if (!change.losing)
    return [...wear(seen, change, -loss, others), ...borderline(seen, change, loss)];
  if (change.atEnds && !weak) {
    const heads = rest.filter(({ along }) => along < 1 - L.LAST_EMITTERS_FROM);
    const name = blockLoss >= L.LEAST_LOSS ? "ends" : "ends_early";
    const atEnds = lossFault(seen, "end_clogging", ACT, blockLoss, name);
    return [...atEnds, ...ifReal(seen, change, heads, "heads")];
  }
  if (seen.emitters.some((each) => !rest.includes(each) && !each.blocked && !each.gushing)) {
    const { slope, slopeSd } = fitLine(
      rest.map(({ kept }) => kept),
      alongOf(rest),
    );
    return -slope > Math.max(item(L.LOW_ENDS, 0), item(L.LOW_ENDS_SDS, 0) * slopeSd)
      ? lossFault(seen, "end_clogging", ACT, loss, "others_ends")
      : ifReal(seen, change, rest, "others");
  }
  const size = others ? loss : blockLoss;
  let name = seen.ungauged ? "even_blind" : "even";
  if (!seen.line.slopeSd) name = "loss";
  if (others) name = "others";
  return lossFault(seen, "even_clogging", ACT, size, size < L.LEAST_LOSS ? "even_early" : name);
}
