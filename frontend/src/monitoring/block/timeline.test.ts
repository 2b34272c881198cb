import { expect, test } from "vitest";
import { placedVisits, treatmentX } from "./timeline";

const points = [
  { hours: 100, date: "2025-03-01", measured_at: "2025-03-01T00:00:00Z" },
  { hours: 200, date: "2025-03-11", measured_at: "2025-03-11T00:00:00Z" },
];
const overHours = { axis: "hours", points };
const treated = (day, hours = null) => ({ hours, dated_at: `${day}T00:00:00Z` });

test("a treatment stands at its own hours, zero included", () => {
  expect(treatmentX(overHours, treated("2025-03-05", 0))).toBe(0);
});

test("a treatment without hours stands between the visits around its date", () => {
  expect(treatmentX(overHours, treated("2025-03-04"))).toBe(130);
  expect(treatmentX(overHours, treated("2025-04-01"))).toBe(200);
  expect(treatmentX({ axis: "hours", points: [] }, treated("2025-04-01"))).toBeNull();
});

test("with neither hours nor dates, visits are counted", () => {
  expect(placedVisits({ axis: "visits", points }).map(({ x }) => x)).toEqual([1, 2]);
});
