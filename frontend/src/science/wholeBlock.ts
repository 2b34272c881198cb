/** The whole block's CUD, as in `evaluation/field/whole_block.py`, which explains it. */

import { shareCount, type Uniformity } from "./figures";
import { sum } from "./numbers";
import type { Conditions } from "./types";

const QUARTER = 0.25;
const DISAGREEING_Z = 2.576;

export interface WholeBlock {
  /** Among the emitters `seen`. */
  plugged: number;
  /** The catches, and the emitters walked by unless the catches contradict that count. */
  seen: number;
  /** Catches with no water. */
  dry: number;
  /** The other catches over their own mean, ascending. */
  flowing: number[];
  /** The share of the block that is its lowest quarter. */
  quarter: number;
}

export function wholeBlock({ relative }: Uniformity, conditions: Conditions): WholeBlock {
  const n = relative.length;
  const wet = relative.filter((flow) => flow > 0);
  const dry = n - wet.length;
  const plugged = conditions.walk_by_plugged ?? Number.NaN;
  const inspected = conditions.walk_by_inspected ?? Number.NaN;
  const gap = Math.asin(Math.sqrt(dry / n)) - Math.asin(Math.sqrt(plugged / inspected));
  const flowing = wet.map((flow) => (flow * wet.length) / n);
  return 2 * gap <= DISAGREEING_Z * Math.sqrt(1 / n + 1 / inspected)
    ? { plugged: dry + plugged, seen: n + inspected, dry, flowing, quarter: QUARTER }
    : { plugged: dry, seen: n, dry, flowing, quarter: shareCount(n, 4) / n };
}

/** The block's CUD with a share of its emitters plugged: by default, the share that was seen. */
export function blockCud(block: WholeBlock, pluggedShare = block.plugged / block.seen): number {
  const { flowing, quarter } = block;
  const rank = (Math.max(quarter - pluggedShare, 0) / (1 - pluggedShare)) * flowing.length;
  const weakest = flowing.map((flow, index) => flow * Math.min(Math.max(rank - index, 0), 1));
  return Math.min((100 * sum(weakest)) / flowing.length / quarter, 100);
}
