import { beforeEach, describe, expect, test } from "vitest";
import { setSession } from "../shell/session";
import {
  choose,
  convertedFor,
  editableNumber,
  forgetChoices,
  formatAge,
  formatDate,
  formatPercent,
  language,
  noteText,
  parseNumber,
  pressureUnit,
  unitOf,
} from ".";
import { fill, formatParam } from "./notes";
import vectors from "./params.vectors.json";

const farm = { id: "f", language: "es", units: "metric", pressure_unit: "bar" };
const signIn = (settings = {}) => setSession({ farm: { ...farm, ...settings }, farms: [] });

beforeEach(() => {
  setSession(null);
  choose({ language: "en", units: "metric", pressure: undefined });
});

describe("typed numbers", () => {
  test.each([
    ["12,5", 12.5],
    ["12.5", 12.5],
    [" 0 ", 0],
    [",5", 0.5],
    ["12,", 12],
    ["-3", -3],
    ["0,125", 0.125],
    ["1250,125", 1250.125],
  ])("%s is %d in every language", (text, value) => {
    for (const language of ["en", "pt", "es"]) {
      choose({ language });
      expect(parseNumber(text)).toBe(value);
    }
  });

  test.each([
    "1.2.3",
    "1,2.3",
    "12 5",
    "abc",
    "1e3",
    "0x10",
    "Infinity",
    "-",
    ",",
    "9".repeat(400),
  ])("%s is refused", (text) => expect(parseNumber(text)).toBeNaN());

  test("blank is never zero", () => {
    expect([parseNumber(""), parseNumber("  ")]).toEqual([null, null]);
  });

  test("what may be a thousands mark is refused rather than guessed", () => {
    expect([parseNumber("1,200"), parseNumber("1.200")]).toEqual([Number.NaN, 1.2]);
    choose({ language: "pt" });
    expect([parseNumber("1,200"), parseNumber("1.200")]).toEqual([1.2, Number.NaN]);
  });

  test.each([1.234, 1250, 0.00000012, 123456789.5, -4.5])("%d survives being edited", (value) => {
    for (const language of ["en", "pt", "es"]) {
      choose({ language });
      expect(parseNumber(editableNumber(value))).toBe(value);
    }
  });
});

describe("units", () => {
  test("typed US values are stored in metric", () => {
    choose({ units: "us" });
    expect(unitOf("l_h").toMetric(1)).toBeCloseTo(3.785411784, 9);
    expect(unitOf("c").toMetric(68)).toBeCloseTo(20, 9);
    expect(unitOf("kpa").toMetric(10)).toBeCloseTo(68.94757, 5);
  });

  test("a converted value is short, unless it was typed in that unit", () => {
    choose({ units: "us" });
    const feet = unitOf("m");
    expect([0.5, feet.toMetric(12.3456), 4000].map((m) => convertedFor(feet, m))).toEqual([
      1.64, 12.3456, 13123,
    ]);
  });

  test("the device's choice comes before the farm's", () => {
    signIn();
    expect(language.value).toBe("en");
    forgetChoices();
    expect([language.value, pressureUnit.value]).toEqual(["es", "bar"]);
    choose({ units: "us" });
    expect(pressureUnit.value).toBe("psi");
  });

  test("a missing figure is a dash, never zero", () => {
    expect([null, undefined, Number.NaN].map((value) => formatPercent(value))).toEqual([
      "–",
      "–",
      "–",
    ]);
  });
});

describe("wording", () => {
  test("parameters are written as the server writes them", () => {
    for (const [language, units, pressure, name, value, expected] of vectors) {
      choose({ language, units, pressure });
      expect(formatParam(name, { [name]: value }), name).toBe(expected);
    }
  });

  test("a note that this version does not know keeps the server's words", () => {
    expect(noteText({ code: "later.news", message: "As the server says." })).toBe(
      "As the server says.",
    );
  });

  test("plurals follow the count, and users' text is never expanded", () => {
    const text = "{name}: {count, plural, one {# block of {name}} other {# blocks}}";
    expect(fill(text, { name: "{count} #$&", count: 1 })).toBe(
      "{count} #$&: 1 block of {count} #$&",
    );
    expect(fill(text, { name: "A", count: 0 })).toBe("A: 0 blocks");
    expect(fill(text, { name: "A", count: null })).toBe("A: – blocks");
  });

  test("an exact count comes before the language's rule", () => {
    choose({ language: "pt" });
    expect(fill("{n, plural, one {one} other {other}}", { n: 0 })).toBe("one");
    expect(fill("{n, plural, =0 {none} one {one} other {other}}", { n: 0 })).toBe("none");
  });

  test("a stored language that this version lacks gives way to the farm's", () => {
    signIn();
    choose({ language: "tlh" });
    expect(language.value).toBe("es");
  });
});

describe("dates", () => {
  test("an instant is dated in the farm's time zone, and a plain day is left alone", () => {
    signIn({ time_zone: "America/Santiago" });
    expect(formatDate("2025-03-01T01:00:00Z")).toBe("Feb 28, 2025");
    expect(formatDate("2025-03-01")).toBe("Mar 1, 2025");
  });

  test("the words that only join a date's parts are left out", () => {
    choose({ language: "pt" });
    expect(formatDate("2025-03-01")).toBe("1 mar. 2025");
  });

  test("a date in a finding looks like the dates beside it", () => {
    expect(formatParam("at_date", { at_date: "2025-03-01" })).toBe("Mar 1, 2025");
  });

  test("ages are in the largest unit that is still telling", () => {
    const now = Date.UTC(2025, 5, 1);
    const ages = [0.2, 5, 180, 1440 * 45, 1440 * 100].map((minutes) =>
      formatAge(now - minutes * 60_000, now),
    );
    expect(ages).toEqual(["now", "5 minutes ago", "3 hours ago", "45 days ago", "3 months ago"]);
  });
});
