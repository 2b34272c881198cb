import { beforeEach, expect, test } from "vitest";
import { choose } from "../i18n";
import { forecastWords } from "./forecast";

const inHours = { hours: 1200, low: 1000, high: 1500, date: null, date_low: null, date_high: null };
const dated = (date_high) => ({
  ...inHours,
  date: "2027-06-24",
  date_low: "2027-01-11",
  date_high,
});

const words = (forecast) => JSON.parse(JSON.stringify(forecastWords(forecast)).replace(/\s/g, " "));

beforeEach(() => choose({ language: "en" }));

test("an interval drops its years only when it lies within one", () => {
  expect(words(dated("2027-09-07")).range).toBe("Jan 11 to Sep 7");
  expect(words(dated("2031-01-07")).range).toBe("Jan 11, 2027 to Jan 7, 2031");
});

test("a limit that may never be reached has no upper end", () => {
  expect(words(dated(null))).toEqual({ when: "Jun 24, 2027", range: "not before Jan 11" });
});

test("with no rate of use the forecast is in operating hours", () => {
  expect(words(inHours)).toEqual({
    when: "1200 h",
    range: "1000 h to 1500 h",
  });
});
