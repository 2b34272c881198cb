/** The work list as the server last gave it, which is kept for where there is no signal. */

import type { Schemas } from "../../api";
import { readSnapshot } from "../../api/snapshots";
import { farmId } from "../../shell";
import type { Product } from "../chemicals";

export const SAVED_WORK = "work/offline";

/** `askedAt` is by this device's clock, like the times of its records. */
export type SavedWork = Schemas["OfflineWorkOut"] & { askedAt: number };

export async function savedProducts(): Promise<Product[]> {
  return (await readSnapshot<SavedWork>(`${farmId.peek()}/${SAVED_WORK}`))?.data.products ?? [];
}
