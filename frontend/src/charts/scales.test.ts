import { expect, test } from "vitest";
import { choose } from "../i18n";
import { extent, makeScale } from "./scales";

test("no data, one value and all zeros still give a range to draw", () => {
  for (const values of [[], [5], [0, 0], [Number.NaN]]) {
    const [low, high] = extent(values, { label: "" });
    expect(high).toBeGreaterThan(low);
  }
});

test("an axis of amounts is not padded below zero", () => {
  expect(extent([0, 100], { label: "" })[0]).toBe(0);
});

test("ticks are round in the reader's unit and stand where that value is drawn", () => {
  choose({ language: "es", units: "us" });
  const scale = makeScale({ label: "", unit: "l_h", min: 0, max: 8 }, [], [0, 800], 4);
  expect(scale.ticks.map((tick) => tick.label)).toEqual(["0,0", "0,5", "1,0", "1,5", "2,0"]);
  expect(scale.ticks[2].pixel).toBeCloseTo(scale.at(3.785411784), 6);
});

test("two visits on one day do not repeat a date on the axis", () => {
  const day = Date.UTC(2025, 2, 1);
  const { ticks } = makeScale({ label: "", time: true }, [day, day + 36e5 * 30], [0, 800], 8);
  expect(new Set(ticks.map((tick) => tick.label)).size).toBe(ticks.length);
});
