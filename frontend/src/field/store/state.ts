/** The database as signals. They change only after a write has reached the disk. */

import { batch, signal } from "@preact/signals";
import { wrongClock } from "./clock";
import { read, StorageError, type Writing, write } from "./database";
import type { Block, Draft, FarmCopy, Item } from "./types";

/** Everything queued or sent, of every farm, oldest first. */
export const items = signal<readonly Item[]>([]);
export const drafts = signal<readonly Draft[]>([]);
export const farmCopies = signal<readonly FarmCopy[]>([]);
export const loaded = signal(false);
export const loadFailure = signal<StorageError | null>(null);

const OPEN_DRAFT = "openDraft";
const RELOAD_DELAY_MS = 200;
let otherTabs: BroadcastChannel | undefined;

export async function load(): Promise<void> {
  try {
    const stored = await read((transaction) =>
      Promise.all([
        transaction.objectStore("queue").getAll(),
        transaction.objectStore("drafts").getAll(),
        transaction.objectStore("farms").getAll(),
      ]),
    );
    batch(() => {
      [items.value, drafts.value, farmCopies.value] = stored;
      loaded.value = true;
      loadFailure.value = null;
    });
  } catch (error) {
    loadFailure.value = error instanceof StorageError ? error : new StorageError(error);
  }
}

/** Reads the database again whenever another tab has written to it. */
export function followOtherTabs(): void {
  if (!("BroadcastChannel" in globalThis)) return;
  let pending: ReturnType<typeof setTimeout> | undefined;
  otherTabs = new BroadcastChannel("dripwatch-field");
  otherTabs.onmessage = () => {
    clearTimeout(pending);
    pending = setTimeout(load, RELOAD_DELAY_MS);
  };
}

interface Changes {
  items?: Item[];
  drafts?: Draft[];
  withoutDraft?: string;
  farm?: FarmCopy;
}

function merged<T extends { id: string }>(before: readonly T[], changed: readonly T[]): T[] {
  return [...new Map([...before, ...changed].map((entry) => [entry.id, entry])).values()];
}

/** Writes, and then shows what `work` says it has changed, here and in other tabs. */
export async function commit(work: (transaction: Writing) => Promise<Changes>): Promise<Changes> {
  const changes = await write(work);
  batch(() => {
    if (changes.items?.length) items.value = merged(items.peek(), changes.items);
    if (changes.drafts) drafts.value = merged(drafts.peek(), changes.drafts);
    if (changes.farm) farmCopies.value = merged(farmCopies.peek(), [changes.farm]);
    if (changes.withoutDraft) {
      drafts.value = drafts.peek().filter((draft) => draft.id !== changes.withoutDraft);
    }
  });
  otherTabs?.postMessage(null);
  return changes;
}

/** Adds those of the items that are not in the queue yet, and returns them. */
export async function addNew(transaction: Writing, fresh: readonly Item[]): Promise<Item[]> {
  const queue = transaction.objectStore("queue");
  const added: Item[] = [];
  for (const { order: _, ...item } of fresh) {
    if ((await queue.index("id").getKey(item.id)) !== undefined) continue;
    added.push({ ...item, order: await queue.add(item) });
  }
  return added;
}

/** Puts back from memory whatever the database has lost, so that "on this device" stays true. */
export async function restoreFromMemory(): Promise<void> {
  await write(async (transaction) => {
    await addNew(transaction, items.peek());
    const store = transaction.objectStore("drafts");
    for (const draft of drafts.peek()) if (!(await store.getKey(draft.id))) await store.put(draft);
    for (const farm of farmCopies.peek()) await transaction.objectStore("farms").put(farm);
  });
  await load();
}

/** The block as a draft or a record keeps it: its own details, without its history. */
export function bareBlock(block: Block): Block {
  const details = Object.entries(block).filter(([, value]) => typeof value !== "object");
  return { ...Object.fromEntries(details), id: block.id, name: block.name };
}

/** A treatment is taken to be dated by the phone's clock, unless it says otherwise. */
export async function enqueue(fresh: Item): Promise<void> {
  const item =
    fresh.kind === "treatment"
      ? { clock: wrongClock(), ...fresh, block: bareBlock(fresh.block) }
      : fresh;
  await commit(async (transaction) => ({ items: await addNew(transaction, [item]) }));
}

/** Changes stored items. `change` is given each as it is on the disk, not as this tab saw it. */
export async function updateItems(ids: string[], change: (item: Item) => Item): Promise<void> {
  if (!ids.length) return;
  await commit(async (transaction) => {
    const queue = transaction.objectStore("queue");
    const changed: Item[] = [];
    for (const id of ids) {
      const stored = await queue.index("id").get(id);
      if (!stored) continue;
      const next = change(stored);
      await queue.put(next);
      changed.push(next);
    }
    return { items: changed };
  });
}

export function requeue(ids: string[]): Promise<void> {
  return updateItems(ids, (item) => ({ ...item, state: "queued", refusal: null }));
}

export async function saveFarmCopy(farm: FarmCopy): Promise<void> {
  await commit(async (transaction) => {
    await transaction.objectStore("farms").put(farm);
    return { farm };
  });
}

export async function forgetFarmCopies(): Promise<void> {
  await write((transaction) => transaction.objectStore("farms").clear());
  farmCopies.value = [];
}

export function readPhoto(id: string): Promise<ArrayBuffer | undefined> {
  return read((transaction) => transaction.objectStore("photos").get(id));
}

export async function savePhoto(id: string, bytes: ArrayBuffer): Promise<void> {
  await write((transaction) => transaction.objectStore("photos").put(bytes, id));
}

/** Deletes those of the pictures that neither a draft nor the queue refers to. */
export async function dropUnusedPhotos(transaction: Writing, ids: string[]): Promise<void> {
  const inDrafts = (await transaction.objectStore("drafts").getAll()).flatMap(
    (draft) => draft.photoIds,
  );
  for (const id of ids) {
    const queued = (await transaction.objectStore("queue").index("id").getKey(id)) !== undefined;
    if (!queued && !inDrafts.includes(id)) await transaction.objectStore("photos").delete(id);
  }
}

/** Frees the room taken by photos that the server has. */
export async function dropSentPhotos(): Promise<void> {
  await write(async (transaction) => {
    const queue = transaction.objectStore("queue");
    for (const item of await queue.getAll()) {
      if (item.kind !== "photo" || item.state !== "sent") continue;
      await transaction.objectStore("photos").delete(item.id);
      if (item.order !== undefined) await queue.delete(item.order);
    }
  });
  await load();
}

/** The draft that was on the screen when the app last ended. */
export function draftLeftOpen(): Promise<string | undefined> {
  return read(async (transaction) => {
    const id = await transaction.objectStore("marks").get(OPEN_DRAFT);
    return id && transaction.objectStore("drafts").getKey(id);
  });
}

export async function markDraftOpen(id: string | null): Promise<void> {
  // Only a convenience: without the mark, the draft is one tap away in the list.
  await write(async (transaction) => {
    const marks = transaction.objectStore("marks");
    await (id ? marks.put(id, OPEN_DRAFT) : marks.delete(OPEN_DRAFT));
  }).catch(() => undefined);
}
