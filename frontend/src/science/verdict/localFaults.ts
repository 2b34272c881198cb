/** Faults of a few emitters: weak laterals, plugs, and emitters that gush. */

import { ascending, item, mean, median, sampleVariance, sum } from "../numbers";
import { ACT, fault, type Graded, say, WATCH, weigh } from "./decide";
import L from "./limits.json";
import { present } from "./lines";
import type { Emitter, Observed } from "./observe";
import type { Course, Fault } from "./types";

const INTEGRATION_STEPS = 2000;

export interface WeakLaterals {
  names: string[];
  shortfall: number;
}

const wasAt = (places: Course["clogged"] | undefined, { lateral, emitter }: Emitter) =>
  places?.some((place) => place[0] === lateral && place[1] === emitter);

/** Each lateral's values from head to end, over what is usual at their position. */
function sharesOf(seen: Observed, value: "flow" | "kept" | "corrected"): Map<string, number[]> {
  const flowing = seen.emitters.filter((each) => each[value] > 0);
  const shares = new Map<string, number[]>();
  for (const each of [...seen.emitters].sort((a, b) => a.along - b.along || 0)) {
    const beside = flowing.filter(({ emitter }) => emitter === each.emitter);
    const usual = beside.length >= L.LATERALS_FOR_A_PROFILE ? beside : flowing;
    const share = each[value] / median(usual.map((other) => other[value]));
    if (each.lateral) shares.set(each.lateral, [...(shares.get(each.lateral) ?? []), share]);
  }
  return new Map([...shares].filter(([, each]) => present(each).length > 1));
}

function standsBelow(tail: number[], others: number[]): boolean {
  const flowing = others.filter((share) => share > L.BLOCKED_BELOW * median(others));
  const sd = Math.max(Math.sqrt(sampleVariance(flowing)) || 0, L.LEAST_LATERAL_SD);
  const shortfall = mean(flowing) - median(tail);
  const best = item(tail, Math.ceil(L.NEARLY_EVERY * tail.length) - 1);
  return (
    shortfall > L.WEAK_LATERAL_SDS * sd * Math.sqrt(1 / tail.length + 1 / flowing.length) &&
    mean(flowing) - best > L.EVERY_EMITTER_SHORT_BY * shortfall
  );
}

/** The most laterals, weakest first, that all stand clearly below the rest. */
function weakest(shares: Map<string, number[]>, least: number): WeakLaterals | null {
  const lines = [...shares]
    .map(([name, all]) => {
      // A kink or a leak spares the emitters before it, so a lateral is judged without its first.
      const tail = ascending(all.slice(all.length > L.PLUGS_FOR_A_PATTERN ? 1 : 0));
      return { name, all, tail, level: median(tail) };
    })
    .sort((a, b) => a.level - b.level);
  const levels = lines.map(({ level }) => level);
  for (let count = lines.length - 1; count > 0; count--) {
    const ratio = item(levels, count - 1) / item(levels, count);
    const [weak, others] = [lines.slice(0, count), lines.slice(count).flatMap(({ all }) => all)];
    const isMinority = 2 * count <= lines.length || ratio < L.BLOCKED_BELOW;
    if (isMinority && ratio < 1 - least && weak.every(({ tail }) => standsBelow(tail, others))) {
      const names = weak.map(({ name }) => name);
      return { names, shortfall: 1 - item(levels, 0) / median(others) };
    }
  }
  return null;
}

export function weakLaterals(seen: Observed): WeakLaterals | null {
  const asCaught = sharesOf(seen, "flow");
  const found = weakest(asCaught, item(L.WEAK_LATERAL, 0));
  if (found || !seen.baseline) return found;
  const weakened = weakest(sharesOf(seen, "kept"), L.WEAKENED_LATERAL_FROM);
  // Beside a lateral that was weak and has been mended, the others only seem to have lost.
  return weakened?.names.every((name) => median(asCaught.get(name) ?? []) < 1) ? weakened : null;
}

export function lateralFaults(seen: Observed, weak: WeakLaterals | null): Fault[] {
  if (!weak) return [];
  const { shortfall, names } = weak;
  const [lateral = ""] = names;
  const limits = [L.WEAKENED_LATERAL_FROM, item(L.WEAK_LATERAL, 1)];
  const kind = /^(first|last)$/.test(lateral)
    ? lateral
    : lateral.includes("/")
      ? "fraction"
      : "named";
  const dry = 1 - shortfall < L.BLOCKED_BELOW;
  const finding = say(dry ? "finding_lateral_dry" : "finding_lateral_weak", {
    lateral,
    lateral_key: `clogging.lateral_${kind}`,
    shortfall_pct: 100 * shortfall,
    others: names.length - 1,
  });
  const atEqualPressure = 1 - median(sharesOf(seen, "corrected").get(lateral) ?? []);
  const clogged = seen.profiled && !dry && atEqualPressure >= shortfall / 2;
  const share = mean(seen.emitters.map((each) => Number(names.includes(each.lateral ?? ""))));
  const graded = weigh(shortfall, limits, { small_catch: seen.resolution });
  return fault(
    "one_lateral",
    graded,
    shortfall * share,
    finding,
    clogged ? "lateral_clogged" : undefined,
  );
}

/** The emitters that are blocked, or that still drip but fell far more than the rest. */
export function pluggedOf(seen: Observed): Emitter[] {
  const { emitters, baseline, line, yardstick } = seen;
  const usual = median(emitters.flatMap(({ blocked, kept }) => (blocked ? [] : kept)));
  const spread = Math.max(
    L.MAD_TO_SD * median(emitters.map(({ kept }) => Math.abs(kept / usual - 1))),
    Math.sqrt(2 * (yardstick.course?.unrepeated ?? 0)),
  );
  const rounding = (seen.resolution + (baseline?.resolution ?? 0)) / 2;
  const low = emitters.filter(
    ({ blocked, kept }, index) =>
      blocked ||
      (kept / usual < Math.min(L.CLOGGED_BELOW - rounding, 1 - L.PARTLY_CLOGGED_SDS * spread) &&
        item(line.residuals, index) < -L.PARTLY_CLOGGED_BELOW_LINE),
  );
  // One low catch may be a spilt cup, unless it was low at the last visit too.
  return low.filter(
    (each) => each.blocked || low.length > 1 || wasAt(yardstick.course?.clogged, each),
  );
}

/** That a block's plugs matter, by Jeffreys's posterior, integrated over the arcsine of a share. */
function chanceOfMany(plugged: number, seen: number): number {
  const shares = Array.from(
    { length: INTEGRATION_STEPS },
    (_, step) => Math.sin(((step + 0.5) * Math.PI) / 2 / INTEGRATION_STEPS) ** 2,
  );
  const logs = shares.map((p) => plugged * Math.log(p) + (seen - plugged) * Math.log(1 - p));
  const peak = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - peak));
  return sum(weights.slice(shares.findIndex((p) => p > L.LEAST_PLUGGED_SHARE))) / sum(weights);
}

export function walkOf({ visit }: Observed): [plugged: number, inspected: number] {
  const { plugged_count, inspected_count } = visit;
  return plugged_count != null && inspected_count ? [plugged_count, inspected_count] : [0, 0];
}

/** Whether plugs have become more common than at the baseline, among the catches or on foot. */
export function plugsRose(seen: Observed, plugged: Emitter[]): boolean {
  const { baseline, emitters } = seen;
  if (!baseline) return false;
  const [onFoot, walked] = walkOf(seen);
  const old = baseline.emitters.filter(({ blocked }) => blocked).length;
  const lost = sum(plugged.map(({ blocked, kept }) => (blocked ? 1 : 1 - kept))) / emitters.length;
  const isRare = () => chanceOfMany(1 + onFoot, emitters.length + walked) < 1 - L.PLUGS_SURE_FROM;
  const stray = plugged.length === 1 && walked && isRare();
  if (lost - old / baseline.emitters.length >= L.LEAST_PLUGGED_SHARE && !stray) return true;
  const [before = 0, of = 0] = walkOf(baseline)[1] ? walkOf(baseline) : L.ORDINARY_WALK_BY;
  // The arcsine of a share's root has a variance of 1/4n, whatever the share.
  const gap = Math.asin(Math.sqrt(onFoot / walked)) - Math.asin(Math.sqrt(before / of));
  const beyondChance = 2 * gap > L.PLUGS_BY_CHANCE_SDS * Math.sqrt(1 / walked + 1 / of);
  return beyondChance && onFoot / walked - before / of >= L.LEAST_WALK_BY_RISE;
}

/** `plugs` lie outside the weak laterals. A loss `atEnds` accounts for those that lie there. */
export function plugFaults(
  seen: Observed,
  plugs: Emitter[],
  { rose, alarm, atEnds }: Record<"rose" | "alarm" | "atEnds", boolean>,
): Fault[] {
  const n = seen.emitters.length;
  let count = plugs.length;
  if (count >= L.PLUGS_FOR_A_PATTERN && plugs.every(({ along }) => along >= L.LAST_EMITTERS_FROM)) {
    // Only pressures, or an earlier visit, tell plugged ends from a lateral that runs out of head.
    const unsure: Graded = { grade: "act", doubts: ["pressure"] };
    return seen.hydraulics || alarm
      ? fault("end_clogging", ACT, count / n, say("finding_ends_plugged", { count, n }))
      : fault("undetermined", unsure, count / n, say("finding_ends_dry"), "measure_ends");
  }
  if (atEnds) count = plugs.filter(({ along }) => !(along >= L.ENDS_FROM)).length;
  const [onFoot, walked] = walkOf(seen);
  const size = (count + onFoot) / (n + walked);
  const chance = size && chanceOfMany(count + onFoot, n + walked);
  const finding =
    onFoot > count
      ? say("finding_walk_by", { count: onFoot, n: walked })
      : say("finding_plugs", { count, n });
  if (chance >= L.PLUGS_SURE_FROM || (rose && size)) {
    return fault("scattered_plugs", ACT, size, finding);
  }
  if (!walked && seen.baseline && seen.yardstick.course?.plugs_on_foot) {
    return fault("scattered_plugs", ACT, size, say("finding_plugs_earlier"));
  }
  const graded: Graded = { ...WATCH, doubts: walked < L.ENOUGH_WALKED ? ["few_emitters"] : [] };
  return fault("scattered_plugs", chance > 1 - L.PLUGS_SURE_FROM && graded, size, finding);
}

/** A typing mistake looks the same, so this takes a second visit to call for work. */
export function gushingFaults({ emitters, yardstick }: Observed): Fault[] {
  const gushing = emitters.filter((each) => each.gushing);
  const [count, n] = [gushing.length, emitters.length];
  const graded = gushing.some((each) => wasAt(yardstick.course?.gushing, each)) ? ACT : WATCH;
  const finding = say("finding_gushing", { count, n });
  return fault("wear_or_leaks", count > 0 && count < n / 4 && graded, count / n, finding);
}
