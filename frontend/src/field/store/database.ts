/** The phone's IndexedDB: one connection, reopened when the browser drops it. */

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import type { Draft, FarmCopy, Item } from "./types";

interface Schema extends DBSchema {
  farms: { key: string; value: FarmCopy };
  drafts: { key: string; value: Draft };
  queue: { key: number; value: Item; indexes: { id: string } };
  // Bytes, not Blobs, which Safari cannot always store.
  photos: { key: string; value: ArrayBuffer };
  marks: { key: string; value: string };
}

type Database = IDBPDatabase<Schema>;
type Stores = ("farms" | "drafts" | "queue" | "photos" | "marks")[];
export type Writing = IDBPTransaction<Schema, Stores, "readwrite">;
type Reading = IDBPTransaction<Schema, Stores, "readonly">;

const NAME = "dripwatch-field";
const STORES: Stores = ["farms", "drafts", "queue", "photos", "marks"];

/** Step n takes the database from version n to n + 1. Add steps; never change or remove one. */
const UPGRADES: ((database: Database) => void)[] = [
  (database) => {
    database.createObjectStore("farms", { keyPath: "id" });
    database.createObjectStore("drafts", { keyPath: "id" });
    database
      .createObjectStore("queue", { keyPath: "order", autoIncrement: true })
      .createIndex("id", "id", { unique: true });
    database.createObjectStore("photos");
    database.createObjectStore("marks");
  },
];

/** The browser would not read or write. Nothing of the failed write was kept. */
export class StorageError extends Error {
  readonly full: boolean;

  constructor(cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    this.full = cause instanceof DOMException && cause.name === "QuotaExceededError";
  }
}

let connection: Promise<Database> | null = null;
let afterForcedClose = (): unknown => undefined;

/** The browser closes the database by itself when it finds it corrupt, and then deletes it. */
export function onForcedClose(listener: () => unknown): void {
  afterForcedClose = listener;
}

function disconnect(): void {
  connection?.then(
    (database) => database.close(),
    () => undefined,
  );
  connection = null;
}

async function connect(): Promise<Database> {
  const terminated = () => {
    disconnect();
    afterForcedClose();
  };
  const events = { blocking: disconnect, terminated };
  try {
    return await openDB<Schema>(NAME, UPGRADES.length, {
      ...events,
      upgrade: (database, from) => {
        for (const step of UPGRADES.slice(from)) step(database);
      },
    });
  } catch (error) {
    if (!(error instanceof DOMException) || error.name !== "VersionError") throw error;
    // A newer version of the app has been here. Upgrades only add, so this one can carry on.
    return openDB<Schema>(NAME, undefined, events);
  }
}

/** Safari drops connections without telling the page, so a failure gets one more try, afresh. */
async function withDatabase<T>(work: (database: Database) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      connection ??= connect();
      return await work(await connection);
    } catch (error) {
      disconnect();
      if (attempt === 2) throw new StorageError(error);
    }
  }
}

export function read<T>(work: (transaction: Reading) => Promise<T>): Promise<T> {
  return withDatabase((database) => {
    const transaction = database.transaction(STORES);
    return Promise.all([work(transaction), transaction.done]).then(([result]) => result);
  });
}

/** Runs `work` as one transaction, and resolves only once it is on the disk. */
export function write<T>(work: (transaction: Writing) => Promise<T>): Promise<T> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES, "readwrite", { durability: "strict" });
    // A full disk lets every request succeed and then aborts, so only `done` means saved.
    const outcome = transaction.done.then(
      () => null,
      (error: unknown) => error,
    );
    let result: T;
    try {
      result = await work(transaction);
    } catch (error) {
      abandon(transaction);
      throw transaction.error ?? error;
    }
    const failure = await outcome;
    if (failure) throw failure;
    return result;
  });
}

/** Left alone, a transaction would commit the half that was written before the failure. */
function abandon(transaction: Writing): void {
  try {
    transaction.abort();
  } catch {
    // It has already been aborted by the failure itself.
  }
}
