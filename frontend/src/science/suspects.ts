/** Which flows should be measured again, as in `evaluation/field/suspects.py`. */

import { ascending, item, median } from "./numbers";

const MIN_FLOWING = 3;
const FENCE_RANGES = 3;
const LEAST_DEPARTURE = 0.3;
const GROSS_RATIO = 3;
const REPEAT_SPREAD = 0.3;

export interface Fence {
  /** The median of the emitters that flow. */
  typical: number;
  excludes(flow: number): boolean;
}

export function fence(flows: number[]): Fence {
  const flowing = ascending(flows.filter((flow) => flow > 0));
  const n = flowing.length;
  const inward = Math.floor((n + 2) / 4);
  const lower = item(flowing, inward);
  const upper = item(flowing, n - 1 - inward);
  const typical = median(flowing);
  const reach = FENCE_RANGES * (upper - lower);
  const low = Math.max(
    Math.min(lower - reach, typical * (1 - LEAST_DEPARTURE)),
    typical / GROSS_RATIO,
  );
  const high = Math.min(
    Math.max(upper + reach, typical * (1 + LEAST_DEPARTURE)),
    typical * GROSS_RATIO,
  );
  return {
    typical,
    excludes: (flow) =>
      n >= MIN_FLOWING && flow > 0 && (flow < low * (1 - 1e-9) || flow > high * (1 + 1e-9)),
  };
}

/** Whether the result would name this flow as suspect among the others measured so far. */
export function isSuspect(
  flow: number,
  otherFlows: number[],
): { suspect: boolean; typical_l_h: number } {
  const limits = fence([flow, ...otherFlows]);
  return { suspect: limits.excludes(flow), typical_l_h: limits.typical };
}

export function repeatsDisagree(flows: number[]): boolean {
  return Math.min(...flows) < Math.max(...flows) * (1 - REPEAT_SPREAD - 1e-9);
}
