import { expect, test } from "vitest";
import { dueItems } from "./due";

const TODAY = "2025-03-10";
const card = (more) => ({ block_id: "a", advised: [], tasks: [], ...more });
const did = (kind, at, more = {}) => ({ block_id: "a", kind, at, ...more });
const flush = (due_on, assignee = null) => ({ kind: "flush", due_on, assignee });
const sick = card({ advised: ["flush"] });
const both = card({ advised: ["flush", "acid"] });
const treated = card({ stage: "check", advised: ["acid"], tasks: [{ kind: "check" }] });

test.each([
  ["a sick block", sick, [], ["flush"]],
  ["treated here", sick, [did("flush", 1)], []],
  ["half treated", both, [did("flush", 1)], ["acid"]],
  ["half treated, then measured", both, [did("flush", 1), did("visit", 2)], []],
  ["measured, then half treated", both, [did("visit", 1), did("flush", 2)], ["acid"]],
  ["another block treated", sick, [did("flush", 1, { block_id: "b" })], ["flush"]],
  ["half treated elsewhere", treated, [], ["acid"]],
  ["checked here", treated, [did("visit", 1)], []],
  ["care that has come due offline", card({ tasks: [flush(TODAY)] }), [], ["flush"]],
  ["care still ahead", card({ tasks: [flush("2025-03-11")] }), [], []],
  ["care ticked off", card({ tasks: [flush(TODAY)] }), [did("flush", 1)], []],
])("%s", (_, block, done, due) => {
  expect(dueItems([block], done, TODAY).flatMap(({ kinds }) => kinds)).toEqual(due);
});

test("a person's own care comes before that of others", () => {
  const cards = ["Crew", "rita"].map((name) => card({ tasks: [flush(TODAY, name)] }));
  expect(dueItems(cards, [], TODAY, "Rita")[0].card).toBe(cards[1]);
});
