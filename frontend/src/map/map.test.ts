import { expect, test } from "vitest";
import { lookOf } from "./colouring";
import { contains, framing, onPlane } from "./geometry";
import { asOf } from "./season";

const ring = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];
const pond = { x_m: 50, y_m: 50, rings: [ring(0, 400), ring(100, 200)] };

test("a spot in a block's hole is not in the block", () => {
  const inside = [50, 150, 300, 500].map((at) => contains(pond, { x_m: at, y_m: 150 }));
  expect(inside).toEqual([true, false, true, false]);
});

test("the whole farm fits the frame, with north at the top", () => {
  expect(framing([pond], null, 1000, 444)).toEqual({ scale: 1, x: 300, y: 422 });
});

test("a position across the 180th meridian is still next door", () => {
  const plane = { longitude: 179.5, latitude: 0, east_m_per_degree: 100, north_m_per_degree: 100 };
  expect(onPlane(plane, -179.5, 1)).toEqual({ x_m: 100, y_m: 100 });
});

test("an earlier day shows only what was known by then", () => {
  const states = [
    { date: "2025-01-01", urgency: "ok", evaluation_id: "a", stale_from: "2025-01-29" },
    { date: "2025-03-01", urgency: "act", evaluation_id: "b", relative_flow_pct: 70 },
  ];
  const on = (day) => asOf({ id: "x" }, new Map([["x", states]]), day);
  const days = ["2024-12-31", "2025-01-01", "2025-02-01", "2025-03-01"].map(on);
  expect(days.map((block) => block.standing)).toEqual(["unknown", "ok", "stale", "act"]);
  expect(days.map((block) => block.age_days)).toEqual([null, 0, 31, 0]);
  expect(lookOf(days[1], "flow").fill).toBe("unknown");
  expect(lookOf(days[3], "flow")).toMatchObject({ fill: "worst", sign: "70" });
});
