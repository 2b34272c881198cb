/** The farm as it stood on an earlier day. */

import { api, call, type Schemas } from "../api";
import { standingOf } from "../ui";
import type { MapBlock } from "./colouring";

export type Seasons = ReadonlyMap<string, readonly Schemas["StateOut"][]>;

const DAY_MS = 86_400_000;
/** The server analyses each block as it is asked for, so no one request is made to wait long. */
const BLOCKS_AT_ONCE = 50;

export function daysBetween(earlier: string, later: string): number {
  return Math.max(0, Math.round((Date.parse(later) - Date.parse(earlier)) / DAY_MS));
}

export async function loadSeasons(): Promise<Seasons> {
  const seasons = new Map<string, Schemas["StateOut"][]>();
  for (let offset: number | null = 0; offset !== null; ) {
    const query: { limit: number; offset: number } = { limit: BLOCKS_AT_ONCE, offset };
    const page = await call(api.GET("/api/v1/seasons", { params: { query } }));
    for (const { block_id, states } of page.items) seasons.set(block_id, states);
    offset = page.next_offset;
  }
  return seasons;
}

/** The days before today on which any of the blocks changed, oldest first. */
export function visitDays(seasons: Seasons, blocks: readonly MapBlock[], today: string): string[] {
  const days = blocks.flatMap(({ id }) => seasons.get(id) ?? []).map((state) => state.date);
  return [...new Set(days)].filter((day) => day < today).sort();
}

export function asOf(block: MapBlock, seasons: Seasons, day: string): MapBlock {
  const state = seasons.get(block.id)?.findLast(({ date }) => date <= day);
  return {
    ...block,
    standing: state ? standingOf(state, false, day) : "unknown",
    relative_flow_pct: state?.relative_flow_pct ?? null,
    block_cud_pct: state?.block_cud_pct ?? null,
    age_days: state?.evaluation_id ? daysBetween(state.date, day) : null,
  };
}
