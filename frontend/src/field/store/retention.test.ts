import { expect, test, vi } from "vitest";
import { longSent } from "./retention";
import type { Item } from "./types";

vi.mock("./state", () => ({}));

const CUTOFF = 100;
const old = (id: string, kind: Item["kind"], more: object = {}) =>
  ({ id, kind, farmId: "farm", state: "sent", sentAt: CUTOFF - 1, ...more }) as Item;
const version = (id: string, more: object = {}) =>
  old(id, "revision", { evaluationId: "visit", ...more });
const due = (queue: Item[], drafts: { evaluationId: string }[] = []) =>
  longSent(queue, drafts, new Set(["listed"]), CUTOFF).map(({ id }) => id);

test("a record goes whole once all of it was sent long ago", () => {
  const photo = old("photo", "photo", { evaluationId: "visit" });
  const queue = [version("a"), version("b"), photo, old("flush", "treatment")];
  expect(due(queue)).toEqual(["a", "b", "photo", "flush"]);
  expect(due(queue, [{ evaluationId: "visit" }])).toEqual(["flush"]);
  expect(due([old("listed", "block"), old("unlisted", "block")])).toEqual(["listed"]);
});

test.each([
  { state: "queued" },
  { state: "refused" },
  { sentAt: CUTOFF },
  { sentAt: undefined },
  { receipt: { conflict: true } },
  { kind: "photo", state: "queued" },
])("one part with %o keeps the whole evaluation", (part) => {
  expect(due([version("a"), version("b", part)])).toEqual([]);
});

test("a mended treatment stays, or the refused one would show again as unsent", () => {
  const refused = old("first", "treatment", { state: "refused" });
  expect(due([refused, old("mended", "treatment", { parentId: "first" })])).toEqual([]);
});
