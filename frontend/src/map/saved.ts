/** The map's layout on a phone, which must have it before it loses its signal. */

import { api, call } from "../api";
import { saveSnapshot } from "../api/snapshots";
import { farmId } from "../shell";
import type { Layout } from "./geometry";

export const SAVED_AS = "map";

export const loadLayout = (): Promise<Layout> => call(api.GET("/api/v1/map"));

/** A failure is quiet: the copy from last time stays, and the map's own page says how old it is. */
export async function keepLayout(): Promise<void> {
  const farm = farmId.peek();
  const layout = await loadLayout().catch(() => null);
  if (layout && farmId.peek() === farm) await saveSnapshot(`${farm}/${SAVED_AS}`, layout);
}
