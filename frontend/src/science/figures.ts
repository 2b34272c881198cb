/** Uniformity and adequacy, in percent. NaN is undefined. See docs/methods.md. */

import { ascending, item, mean, normalCdf, sampleVariance, sum } from "./numbers";

export interface Uniformity {
  mean: number;
  cvq: number;
  cuc: number;
  cud: number;
  cue: number;
  cuh: number;
  cua: number;
  /** Each flow over the mean, ascending. */
  relative: number[];
}

export interface Adequacy {
  area: number;
  normalArea: number;
  ea: number;
  es: number;
}

/** How many of `n` values make a quarter or an eighth: ties go to even, at least one. */
export function shareCount(n: number, parts: number): number {
  const share = n / parts;
  return Math.max(1, share % 1 === 0.5 ? 2 * Math.round(share / 2) : Math.round(share));
}

export function uniformity(flows: number[]): Uniformity {
  const ordered = ascending(flows);
  const n = ordered.length;
  // Equal flows must give exactly no spread, which a rounded sum would spoil.
  const centre = ordered[0] === ordered[n - 1] ? item(ordered, 0) : mean(ordered);
  const relative = ordered.map((flow) => (n > 1 ? flow / centre : Number.NaN));
  const variation = n > 1 ? Math.sqrt(sampleVariance(relative)) : Number.NaN;
  const lowQuarter = mean(relative.slice(0, shareCount(n, 4)));
  const highEighth = mean(relative.slice(-shareCount(n, 8)));
  return {
    mean: centre,
    cvq: 100 * variation,
    cuc: 100 * (1 - mean(relative.map((value) => Math.abs(value - 1)))),
    cud: 100 * lowQuarter,
    cue: 100 * (1 - variation),
    cuh: 100 * (1 - Math.sqrt(2 / Math.PI) * variation),
    cua: 50 * (lowQuarter + 1 / highEighth),
    relative,
  };
}

/** From each emitter's applied over required volume. */
export function adequacy(supply: number[]): Adequacy {
  const centre = mean(supply);
  const stored = supply.map((value) => Math.min(value, 1));
  const watered = supply.filter((value) => value >= 1 - 1e-9).length;
  const area = Number.isNaN(centre) ? centre : (100 * watered) / supply.length;
  const spread = Math.sqrt(sampleVariance(supply));
  return {
    area,
    normalArea: spread <= 1e-12 * centre ? area : 100 * normalCdf((centre - 1) / spread),
    ea: 100 * (sum(stored) / sum(supply)),
    es: 100 * mean(stored),
  };
}
