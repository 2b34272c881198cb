import { expect, test } from "vitest";
import type { Trend } from "../monitoring/block/timeline";
import { meterX } from "./behindTrend";

test("a meter's days lie between the visits by date, and after them by its hours", () => {
  const points = [
    { hours: 100, date: "2025-03-01", measured_at: "2025-03-01T12:00:00Z" },
    { hours: 200, date: "2025-03-11", measured_at: "2025-03-11T12:00:00Z" },
  ];
  const days = Object.entries({ "02-20": 5, "03-06": 10, "03-10": 15, "03-20": 22 }).map(
    ([day, hours_run]) => ({ day: `2025-${day}`, hours_run, relative_flow_pct: 100, signal: null }),
  );
  const trend = { axis: "hours", points } as Trend;
  expect(days.map(meterX(trend, days))).toEqual([null, 150, 190, 207]);
});
