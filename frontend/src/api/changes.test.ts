import { expect, test } from "vitest";
import { applyChange } from "./changes";

test("a change keeps, moves, adds and drops, and leaves the earlier answer alone", () => {
  const earlier = { farm: { name: "A", zone: "UTC" }, blocks: [1, 2, 3, 4], gone: true, note: "x" };
  const before = structuredClone(earlier);
  const changed = applyChange(earlier, {
    members: {
      farm: { members: { name: { value: "B" }, zone: {} } },
      blocks: { items: [[3, 4], { value: [9] }, [0, 2]] },
      note: { value: null },
      added: { value: [] },
    },
  });
  const farm = { name: "B", zone: "UTC" };
  expect(changed).toEqual({ farm, blocks: [4, [9], 1, 2], note: null, added: [] });
  expect(earlier).toEqual(before);
});
