/** Forgets records that the server has had for long. Nothing unsent is ever forgotten. */

import { write } from "./database";
import { drafts, farmCopies, items, load, updateItems } from "./state";
import type { Draft, Item } from "./types";

/** Until then a phone can give back what a server that was restored from a backup has lost. */
export const SENT_KEPT_MS = 90 * 86_400_000;

/** An evaluation's versions and photos stay or go together, as do a treatment and its mendings. */
function recordIdOf(item: Item, byId: Map<string, Item>): string {
  if ("evaluationId" in item) return item.evaluationId;
  const seen = new Set<string>(); // a damaged file could make a ring
  let first: Item = item;
  for (
    let up = item as Item | undefined;
    up && !seen.has(up.id);
    up = byId.get(up.parentId ?? "")
  ) {
    seen.add(up.id);
    first = up;
  }
  return first.id;
}

/** The items of one farm's records that were all sent before `cutoff`, and that nothing needs. */
export function longSent(
  own: readonly Item[],
  open: readonly Pick<Draft, "evaluationId">[],
  listedBlockIds: ReadonlySet<string>,
  cutoff: number,
): Item[] {
  const byId = new Map(own.map((item) => [item.id, item]));
  const isNeeded = (item: Item) =>
    item.state !== "sent" ||
    !(item.sentAt && item.sentAt < cutoff) ||
    (item.kind === "revision" && item.receipt?.conflict) ||
    (item.kind === "block" && !listedBlockIds.has(item.id));
  const needed = new Set([
    ...own.filter(isNeeded).map((item) => recordIdOf(item, byId)),
    ...open.map((draft) => draft.evaluationId),
  ]);
  return own.filter((item) => !needed.has(recordIdOf(item, byId)));
}

/** Call it only when the server has just said that it has all of the farm's sent items. */
export async function forgetLongSent(farmId: string, now: number): Promise<void> {
  const isOwn = (item: Item) => item.farmId === farmId;
  // Version 0.1.0 kept no time of sending, so its records count from today.
  const undated = items.peek().filter((it) => isOwn(it) && it.state === "sent" && !it.sentAt);
  await updateItems(
    undated.map(({ id }) => id),
    (item) => ({ ...item, sentAt: now }),
  );

  const blocks = farmCopies.peek().find(({ id }) => id === farmId)?.blocks ?? [];
  const listed = new Set(blocks.map(({ id }) => id));
  const dueIn = (queue: readonly Item[], open: readonly Draft[]) =>
    longSent(queue.filter(isOwn), open, listed, now - SENT_KEPT_MS);
  if (!dueIn(items.peek(), drafts.peek()).length) return;
  await write(async (transaction) => {
    // Chosen again from the disk, where another tab may just have put a correction.
    const queue = transaction.objectStore("queue");
    for (const item of dueIn(
      await queue.getAll(),
      await transaction.objectStore("drafts").getAll(),
    )) {
      if (item.kind === "photo") await transaction.objectStore("photos").delete(item.id);
      if (item.order !== undefined) await queue.delete(item.order);
    }
  });
  await load();
}
