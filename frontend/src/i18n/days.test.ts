import { expect, test } from "vitest";
import { dayIn, instantOn } from "./days";

const NOW = new Date("2025-03-10T01:30:00Z");

test("today is the farm's day, not the device's", () => {
  expect(dayIn("America/Sao_Paulo", NOW)).toBe("2025-03-09");
  expect(instantOn("2025-03-09", "America/Sao_Paulo", NOW)).toBe(NOW.toISOString());
});

test.each([
  ["America/Sao_Paulo", "2025-03-01T15:00:00.000Z"],
  ["Pacific/Auckland", "2025-02-28T23:00:00.000Z"],
])("an earlier day in %s is its noon", (zone, noon) => {
  expect(instantOn("2025-03-01", zone, NOW)).toBe(noon);
});
