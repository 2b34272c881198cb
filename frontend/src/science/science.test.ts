/** Holds the port to vectors that `python -m tests.support.vectors` generates from the Python. */

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as science from ".";

type Vector = { name: string; given: never[]; expected: unknown; kind: keyof typeof CALLS };

function flowOrField(reading: science.Reading, temperatureC: number | null) {
  try {
    return science.readingFlow(reading, temperatureC);
  } catch (error) {
    if (error instanceof science.ReadingError) return { refused: error.field };
    throw error;
  }
}

const CALLS = {
  analyse: science.analyse,
  flow: flowOrField,
  rounded: science.rounded,
  classify: (id: string, values: number[]) => values.map((value) => science.classify(id, value)),
  tables: () => [science.CLASS_TABLES, science.DEFAULT_TABLES, science.TONES],
  plan: science.planPlaces,
  position: science.parsePosition,
  fractions: (positions: string[], count: number | null) => [
    ...science.fractionsAlong(positions, count),
  ],
  number: science.numberAlong,
};

/** The expected value, with every number allowed the last digits that the vectors leave off. */
function approximately(value: unknown): unknown {
  if (typeof value === "number") return expect.closeTo(value, 5);
  if (Array.isArray(value)) return value.map(approximately);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, approximately(item)]));
}

const vectors = readFileSync(new URL("vectors.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line): Vector => JSON.parse(line));

describe.each(Object.keys(CALLS))("%s agrees with the Python", (kind) => {
  it.each(vectors.filter((vector) => vector.kind === kind))("$name", (vector) => {
    const call: (...given: never[]) => unknown = CALLS[vector.kind];
    expect(call(...vector.given)).toEqual(approximately(vector.expected));
  });
});

describe("while measuring", () => {
  it("queries a 4 among 45s from the third catch on", () => {
    expect(science.isSuspect(0.4, [4.5]).suspect).toBe(false);
    expect(science.isSuspect(0.4, [4.5, 4.4])).toEqual({ suspect: true, typical_l_h: 4.4 });
    expect(science.isSuspect(4.1, [4.5, 4.5, 4.5]).suspect).toBe(false);
  });

  it("uses the default table when the server names one this app lacks", () => {
    const readings = [3, 4, 4, 5].map((flow_l_h) => ({ flow_l_h }));
    expect(science.evaluate(readings, { tables: { cud: "future" } }).classes.cud).toBe("good");
  });
});
