/** The map's layout on a phone, which must have it before it loses its signal. */

import { api, call } from "../api";
import { readSnapshot, saveSnapshot } from "../api/snapshots";
import { farmId } from "../shell";
import type { Layout } from "./geometry";

export const SAVED_AS = "map";

export const loadLayout = (): Promise<Layout> => call(api.GET("/api/v1/map"));

/** Outlines seldom change, and a phone may sync many times a day. */
const FRESH_FOR_MS = 600_000;

/** A failure is quiet: the copy from last time stays, and the next sync tries again. */
export async function keepLayout(): Promise<void> {
  const farm = farmId.peek();
  const key = `${farm}/${SAVED_AS}`;
  const saved = await readSnapshot(key);
  if (!farm || (saved && Math.abs(Date.now() - saved.savedAt) < FRESH_FOR_MS)) return;
  const layout = await loadLayout().catch(() => null);
  if (layout && farmId.peek() === farm) await saveSnapshot(key, layout);
}
