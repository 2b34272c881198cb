/** Which blocks the list shows, and in what order. The choices live in the page's address. */

import type { Schemas } from "../../api";
import { standingOfBlock } from "./urgency";

export type BlockSummary = Schemas["BlockSummaryOut"];

export const FILTERS = ["q", "urgency", "station", "crop", "cause", "class"] as const;
export const ORDERS = ["urgency", "name", "flow", "uniformity", "visit"] as const;
export type Order = (typeof ORDERS)[number];

const byName = new Intl.Collator(undefined, { numeric: true });

/** Blocks without the figure go last. */
function ascending(figure: (block: BlockSummary) => number | null) {
  return (a: BlockSummary, b: BlockSummary) =>
    (figure(a) ?? Number.MAX_VALUE) - (figure(b) ?? Number.MAX_VALUE);
}

const PLACES = { act: 0, watch: 1, unknown: 2, stale: 3, ok: 4 };

/** Keeps the server's ranking, except that an old "in order" comes before a fresh one. */
export function byStanding(a: BlockSummary, b: BlockSummary): number {
  return PLACES[standingOfBlock(a)] - PLACES[standingOfBlock(b)];
}

const COMPARE: Record<Order, (a: BlockSummary, b: BlockSummary) => number> = {
  urgency: byStanding,
  name: (a, b) => byName.compare(a.name, b.name),
  flow: ascending((block) => block.relative_flow_pct),
  uniformity: ascending((block) => block.block_cud_pct),
  visit: ascending((block) => (block.last_visit ? Date.parse(block.last_visit.measured_at) : 0)),
};

/** Searching ignores case and accents, which are slow to type on a phone. */
function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function causesOf({ verdict, cause }: BlockSummary): (string | null)[] {
  return verdict?.causes.length ? verdict.causes : [cause];
}

export function chosenOrder(query: URLSearchParams): Order {
  return ORDERS.find((order) => order === query.get("sort")) ?? "urgency";
}

export function selectBlocks(
  blocks: readonly BlockSummary[],
  query: URLSearchParams,
): BlockSummary[] {
  const words = plain(query.get("q") ?? "").split(/\s+/);
  const allows = (filter: string, value: string | null) =>
    !query.get(filter) || query.get(filter) === value;
  return blocks
    .filter(
      (block) =>
        words.every((word) =>
          plain(`${block.name} ${block.crop ?? ""} ${block.station ?? ""}`).includes(word),
        ) &&
        allows("urgency", standingOfBlock(block)) &&
        allows("station", block.station_id) &&
        allows("crop", block.crop) &&
        causesOf(block).some((cause) => allows("cause", cause)) &&
        allows("class", block.block_cud_class),
    )
    .sort(COMPARE[chosenOrder(query)]);
}
