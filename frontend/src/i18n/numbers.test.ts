import { afterEach, expect, test, vi } from "vitest";

afterEach(() => void vi.unstubAllGlobals());

test.each([
  ["es", ["es-MX", "es"], "1.5", "1,200"],
  ["es", ["en-US", "es-419"], "1.5", "1,200"],
  ["es", ["es-CL", "es-MX"], "1,5", "1.200"],
  ["es", ["en-US"], "1,5", "1.200"],
  ["pt", ["es-MX"], "1,5", "1.200"],
  ["en", ["en-US@posix"], "1.5", "1,200"],
])("%s in a browser set to %j writes %s and refuses %s", async (code, languages, shown, unsure) => {
  vi.resetModules();
  vi.stubGlobal("navigator", { languages });
  const { language } = await import("./languages");
  const { editableNumber, formatNumber, parseNumber } = await import("./numbers");
  language.value = code as typeof language.value;

  expect([formatNumber(1.5), editableNumber(1.5)]).toEqual([shown, shown]);
  expect(parseNumber(editableNumber(1.234))).toBe(1.234);
  expect(parseNumber(unsure)).toBeNaN();
});
