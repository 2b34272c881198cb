/** Approximate 95 % intervals, as in `evaluation/field/intervals.py`, which explains them. */

import { CLASS_TABLES, classify } from "./classes";
import { shareCount, type Uniformity } from "./figures";
import { item, mean, sampleVariance, studentT95 } from "./numbers";
import type { Estimated, Figure, Interval } from "./types";
import { blockCud, type WholeBlock } from "./wholeBlock";

export const MIN_EMITTERS = 4;
export const Z_95 = 1.959963984540054;

const MAX_MORE_EMITTERS = 1000;
const MOST_ADVISED_CATCHES = 64;
const LEAST_SEEN = 200;
const ADVISED_WALK_BY = 300;
const LOW_QUARTER_VARIANCE = 1.0344;
const ONE_CLOGGED_PCT = 75;
const NO_SHORTFALL_PCT = 0.001;

/** A value, the ends of its interval and the doubts behind them, in percentage points. */
interface Limits {
  value: number;
  low: number;
  high: number;
  error: number;
  logError: number;
  clogged: number;
  morePlugs: number;
  fewerPlugs: number;
}

export function interval(
  figure: Estimated,
  found: Uniformity,
  block: WholeBlock,
  tableId: string,
): Interval | null {
  const n = found.relative.length;
  if (n < MIN_EMITTERS || Number.isNaN(found[figure])) return null;
  const limits = figure === "cud" ? blockLimits(block, n) : sampleLimits(figure, found, block);
  const ends = {
    low_pct: limits.low,
    high_pct: limits.high,
    low_class: classify(tableId, limits.low),
    high_class: classify(tableId, limits.high),
  };
  if (ends.low_class === ends.high_class) {
    return { ...ends, more_emitters: 0, walk_by_emitters: null };
  }
  return figure === "cud" && block.seen < LEAST_SEEN
    ? { ...ends, more_emitters: null, walk_by_emitters: ADVISED_WALK_BY }
    : { ...ends, more_emitters: moreEmitters(limits, n, tableId), walk_by_emitters: null };
}

/** The interval to show beside a figure. That of CUD belongs beside the whole block's. */
export function intervalOf<Span>(
  result: { intervals: Record<Estimated, Span | null> },
  figure: Figure | "block_cud",
): Span | null {
  if (figure === "cvq" || figure === "cud") return null;
  return result.intervals[figure === "block_cud" ? "cud" : figure];
}

/** The further catches that would settle a class, if they are few enough to ask for. */
export function advisedCatches({
  more_emitters: more,
}: Pick<Interval, "more_emitters">): number | null {
  return more && more <= MOST_ADVISED_CATCHES ? more : null;
}

/** Wilson's upper limit for a share, or with a negative z the lower. */
export function wilsonLimit(count: number, total: number, z: number): number {
  const spread = Math.sqrt((count * (total - count)) / total + z ** 2 / 4);
  return (count + z ** 2 / 2 + z * spread) / (total + z ** 2);
}

function blockLimits(block: WholeBlock, n: number): Limits {
  const { plugged, seen } = block;
  const value = blockCud(block);
  const morePlugs = value - blockCud(block, wilsonLimit(plugged, seen, Z_95));
  const fewerPlugs = blockCud(block, wilsonLimit(Math.max(plugged - 0.5, 0), seen, -Z_95)) - value;
  const unplugged = blockCud(block, 0);
  const error = 100 * flowingError(block, unplugged / 100);
  const short = Math.max(100 - unplugged, NO_SHORTFALL_PCT);
  const stretch = Math.exp((studentT95(n - 1) * error) / short);
  const clogged = ONE_CLOGGED_PCT / n;
  const low = Math.max(0, value - Math.hypot(short * (stretch - 1), morePlugs, clogged));
  const high = Math.min(100, value + Math.hypot(short * (1 - 1 / stretch), fewerPlugs));
  return { value, low, high, error, logError: error / short, clogged, morePlugs, fewerPlugs };
}

function flowingError({ flowing, quarter }: WholeBlock, lowQuarter: number): number {
  if (flowing.length < 2) return 0;
  const edge = item(flowing, shareCount(flowing.length, 4));
  const influence = flowing.map((q) => Math.min(q - edge, 0) / quarter - lowQuarter * (q - 1));
  const normal = sampleVariance(flowing) * (LOW_QUARTER_VARIANCE + (1 - lowQuarter) ** 2);
  return Math.sqrt(Math.max(normal, sampleVariance(influence)) / flowing.length);
}

function sampleLimits(figure: "cuc" | "cue", found: Uniformity, block: WholeBlock): Limits {
  const n = found.relative.length;
  const value = found[figure];
  const constant = figure === "cuc" ? 1 - 2 / Math.PI : 0.5;
  const normal = (found.cvq / 100) ** 2 * (constant + (1 - value / 100) ** 2);
  const error = 100 * Math.sqrt(Math.max(normal, sampleVariance(influences(figure, found))) / n);
  const reach = studentT95(n - 1) * error;
  const low = withMissedPlugs(figure, value - reach, block, n);
  const high = Math.min(100, value + reach);
  return {
    value,
    low,
    high,
    error,
    logError: 0,
    clogged: 0,
    morePlugs: value - reach - low,
    fewerPlugs: 0,
  };
}

function withMissedPlugs(figure: "cuc" | "cue", low: number, block: WholeBlock, n: number): number {
  const { plugged, seen, dry, flowing } = block;
  const share = (wilsonLimit(plugged, seen, Z_95) * n - dry) / flowing.length;
  if (plugged === dry || share <= 0) return low;
  if (figure === "cuc") return low - 200 * share;
  return 100 * (1 - Math.sqrt(((1 - low / 100) ** 2 + share) / (1 - share)));
}

function moreEmitters(limits: Limits, n: number, tableId: string): number | null {
  const gaps = (CLASS_TABLES[tableId]?.cuts_pct ?? []).map((cut) => limits.value - (cut - 0.05));
  const below = Math.min(100, ...gaps.filter((gap) => gap >= 0)) ** 2 - limits.morePlugs ** 2;
  const above = Math.max(-100, ...gaps.filter((gap) => gap < 0)) ** 2 - limits.fewerPlugs ** 2;
  if (below <= 0 || above <= 0) return null;
  const spread = (Z_95 * limits.error) ** 2;
  const timesForLow = (squared: number) =>
    (squared + Math.sqrt(squared ** 2 + 4 * below * limits.clogged ** 2)) / (2 * below);
  const stretch = Math.exp((Z_95 * limits.logError) / Math.sqrt(timesForLow(spread)));
  const forLow = timesForLow(spread * stretch);
  const exact = Math.max(1, Math.ceil(n * Math.max(forLow, spread / above) + 2 - n));
  const more = exact > 20 ? 10 * Math.ceil(exact / 10) : exact;
  return more <= MAX_MORE_EMITTERS ? more : null;
}

function influences(figure: "cuc" | "cue", found: Uniformity): number[] {
  const deviations = found.relative.map((value) => value - 1);
  if (figure === "cuc") {
    const lean = mean(deviations.map((each) => (Math.abs(each) > 1e-9 ? -Math.sign(each) : 0)));
    return deviations.map((each) => Math.abs(each) + (lean - (1 - found.cuc / 100)) * each);
  }
  const variation = found.cvq / 100;
  return deviations.map((each) => each * (each / Math.max(2 * variation, 1e-12) - variation));
}
