import { expect, test } from "vitest";
import { dueItems } from "./due";

const TODAY = "2025-03-10";
const card = (more) => ({ block_id: "a", advised: [], tasks: [], ...more });
const did = (kind, at, more = {}) => ({ block_id: "a", kind, at, ...more });
const flush = (due_on, assignee = null) => ({ kind: "flush", due_on, assignee });
const sick = card({ advised: ["flush"] });
const treated = card({ tasks: [{ kind: "check", due_on: "2025-03-15" }] });

test.each([
  ["a sick block", sick, [], ["treat"]],
  ["treated here", sick, [did("flush", 1)], ["check"]],
  ["treated and measured here", sick, [did("flush", 1), did("visit", 2)], []],
  ["measured, then treated", sick, [did("visit", 1), did("flush", 2)], ["check"]],
  ["half treated", card({ advised: ["flush", "acid"] }), [did("flush", 1)], ["treat", "check"]],
  ["only measured", sick, [did("visit", 1)], ["treat"]],
  ["another block treated", sick, [did("flush", 1, { block_id: "b" })], ["treat"]],
  ["treated elsewhere", treated, [], ["check"]],
  ["checked here", treated, [did("visit", 1)], []],
  ["care that has come due offline", card({ tasks: [flush(TODAY)] }), [], ["routine"]],
  ["care still ahead", card({ tasks: [flush("2025-03-11")] }), [], []],
  ["care ticked off", card({ tasks: [flush(TODAY)] }), [did("flush", 1, { preventive: true })], []],
])("%s", (_, block, done, sorts) => {
  expect(dueItems([block], done, TODAY).map(({ sort }) => sort)).toEqual(sorts);
});

test("a person's own care comes before that of others", () => {
  const cards = ["Crew", "rita"].map((name) => card({ tasks: [flush(TODAY, name)] }));
  expect(dueItems(cards, [], TODAY, "Rita")[0].card).toBe(cards[1]);
});
