/** Copies of the last answers, for reading offline. They are disposable, so every failure is quiet. */

import { type IDBPDatabase, openDB } from "idb";

const DATABASE = "dripwatch-dashboard";
const STORE = "snapshots";
const BY_AGE = "savedAt";
/** Keeps the copies from crowding out unsent field work, which shares the browser's quota. */
const MOST_KEPT = 120;

export interface Snapshot<T> {
  data: T;
  /** Milliseconds since 1970. */
  savedAt: number;
}

async function withStore<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T | undefined> {
  try {
    const database = await openDB(DATABASE, 1, {
      upgrade: (fresh) => fresh.createObjectStore(STORE).createIndex(BY_AGE, BY_AGE),
    });
    return await work(database).finally(() => database.close());
  } catch {
    return undefined;
  }
}

export function readSnapshot<T>(key: string): Promise<Snapshot<T> | undefined> {
  return withStore((database) => database.get(STORE, key));
}

export async function saveSnapshot(key: string, data: unknown): Promise<void> {
  await withStore(async (database) => {
    await database.put(STORE, { data, savedAt: Date.now() }, key);
    const oldestFirst = await database.getAllKeysFromIndex(STORE, BY_AGE);
    for (const old of oldestFirst.slice(0, -MOST_KEPT)) await database.delete(STORE, old);
  });
}

export async function forgetSnapshots(): Promise<void> {
  await withStore((database) => database.clear(STORE));
}
