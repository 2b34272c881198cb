import "fake-indexeddb/auto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openDB } from "idb";
import { expect, test } from "vitest";
import { isId, newId } from "../../api/ids";
import { retryDelay } from "../sync/lane";
import { StorageError, write } from "./database";
import { importFieldFile, parseFieldFile } from "./file";
import { drafts, enqueue, items, load } from "./state";

const SAVED = readFileSync(
  join(import.meta.dirname, "../../../../tests/fixtures/phone-1/saved-file.json"),
  "utf8",
);
const blockItem = () => ({
  kind: "block",
  id: newId(),
  farmId: "f",
  state: "queued",
  details: { name: "N" },
});

test("ids are distinct version 4 UUIDs", () => {
  const ids = Array.from({ length: 500 }, newId);
  expect(new Set(ids).size).toBe(500);
  expect(ids.filter((id) => !isId(id) || !/^.{14}4.{4}[89ab]/.test(id))).toEqual([]);
});

test("a write that fails halfway keeps none of itself", async () => {
  const item = blockItem();
  const failing = write(async (transaction) => {
    await transaction.objectStore("queue").add(item);
    throw new Error("halfway");
  });
  await expect(failing).rejects.toBeInstanceOf(StorageError);
  await load();
  expect(items.value.map(({ id }) => id)).not.toContain(item.id);
});

test("a tab lets a newer version upgrade the database, and goes on working", async () => {
  const [before, after] = [blockItem(), blockItem()];
  await enqueue(before);
  (await openDB("dripwatch-field", 99)).close();
  await enqueue(after);
  await enqueue(after);
  await load();
  expect(items.value.map(({ id }) => id)).toEqual([before.id, after.id]);
});

test("retries double from a second to a minute", () => {
  expect([1, 2, 3, 7, 2000].map((failures) => retryDelay(failures, 0))).toEqual([
    1000, 2000, 4000, 60_000, 60_000,
  ]);
});

const revision = (file) => file.items.find((item) => item.kind === "revision");

test.each([
  ["foreign", (file) => Object.assign(file, { format: "other" })],
  ["newer", (file) => Object.assign(file, { version: 2 })],
  ["damaged", (file) => Object.assign(file, { items: null })],
  ["damaged", (file) => Object.assign(file, { photos: {} })],
  ["damaged", (file) => Object.assign(revision(file), { evaluationId: "../tokens" })],
  ["damaged", (file) => Object.assign(revision(file).block, { name: { a: 1 } })],
  ["damaged", (file) => Object.assign(revision(file).content, { readings: [null] })],
  ["damaged", (file) => Object.assign(file.drafts[0], { cursor: 99 })],
  ["damaged", (file) => Object.assign(file.drafts[0], { step: "other" })],
])("a file is refused as %s (%#)", (reason, spoil) => {
  const file = parseFieldFile(SAVED);
  spoil(file);
  expect(() => parseFieldFile(JSON.stringify(file))).toThrow(reason);
});

test("work held for a farm that is gone can be imported into its successor", async () => {
  const [file, successor] = [parseFieldFile(SAVED), newId()];
  const first = await importFieldFile(file, file.farmId, [file.farmId]);
  expect(first.records && first.drafts).toBeGreaterThan(0);
  const nothing = { records: 0, drafts: 0 };
  expect(await importFieldFile(file, successor, [successor, file.farmId])).toEqual(nothing);

  expect(await importFieldFile(file, successor, [successor])).toEqual(first);
  expect(await importFieldFile(file, successor, [successor])).toEqual(nothing);
  await load();
  const farms = [...items.value, ...drafts.value].map((work) => work.farmId);
  expect(farms).toContain(successor);
  expect(farms).not.toContain(file.farmId);
});

test("a file from a 0.1.0 phone that has synced with this server opens", () => {
  const file = JSON.parse(SAVED);
  revision(file).block.yardstick = { settings: {} };
  expect(revision(parseFieldFile(JSON.stringify(file))).block).not.toHaveProperty("yardstick");
});
