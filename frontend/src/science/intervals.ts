/** Approximate 95 % intervals, as in `evaluation/field/intervals.py`, which explains them. */

import { CLASS_TABLES, classify } from "./classes";
import { shareCount, type Uniformity } from "./figures";
import { item, mean, sampleVariance, studentT95 } from "./numbers";
import type { Estimated, Interval } from "./types";

export const MIN_EMITTERS = 4;
export const Z_95 = 1.959963984540054;

const MAX_MORE_EMITTERS = 1000;
const LOW_QUARTER_VARIANCE = 1.0344;

export function interval(figure: Estimated, found: Uniformity, tableId: string): Interval | null {
  const n = found.relative.length;
  const value = found[figure];
  if (n < MIN_EMITTERS || Number.isNaN(value)) return null;
  const variance = Math.max(
    normalVariance(figure, found),
    sampleVariance(influences(figure, found)),
  );
  const error = 100 * Math.sqrt(variance / n);
  const reach = studentT95(n - 1) * error;
  const low = figure === "cud" ? Math.max(0, value - reach) : value - reach;
  const high = Math.min(100, value + reach);
  const lowClass = classify(tableId, low);
  const highClass = classify(tableId, high);
  return {
    low_pct: low,
    high_pct: high,
    low_class: lowClass,
    high_class: highClass,
    more_emitters: lowClass === highClass ? 0 : moreEmitters(value, error, n, tableId),
  };
}

function moreEmitters(value: number, error: number, n: number, tableId: string): number | null {
  const cuts = CLASS_TABLES[tableId]?.cuts_pct ?? [];
  const margin = Math.min(...cuts.map((cut) => Math.abs(value - (cut - 0.05))));
  const needed = n * ((Z_95 * error) / Math.max(margin, 1e-9)) ** 2 + 2;
  const exact = Math.max(1, Math.ceil(needed - n));
  const more = exact > 20 ? 10 * Math.ceil(exact / 10) : exact;
  return more <= MAX_MORE_EMITTERS ? more : null;
}

function normalVariance(figure: Estimated, found: Uniformity): number {
  const squared = (found.cvq / 100) ** 2;
  const constant = { cuc: 1 - 2 / Math.PI, cud: LOW_QUARTER_VARIANCE, cue: 0.5 }[figure];
  return squared * (constant + (1 - found[figure] / 100) ** 2);
}

function influences(figure: Estimated, found: Uniformity): number[] {
  const { relative } = found;
  const deviations = relative.map((value) => value - 1);
  if (figure === "cuc") {
    const lean = mean(deviations.map((each) => (Math.abs(each) > 1e-9 ? -Math.sign(each) : 0)));
    return deviations.map((each) => Math.abs(each) + (lean - (1 - found.cuc / 100)) * each);
  }
  if (figure === "cud") {
    const quarter = shareCount(relative.length, 4);
    const weight = relative.length / quarter;
    const edge = item(relative, quarter);
    return relative.map(
      (each) => Math.min(each - edge, 0) * weight - (found.cud / 100) * (each - 1),
    );
  }
  const variation = found.cvq / 100;
  return deviations.map((each) => each * (each / Math.max(2 * variation, 1e-12) - variation));
}
