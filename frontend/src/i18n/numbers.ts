/** Writing and reading numbers. There is never a thousands mark: one reader's is another's decimal. */

import { computed } from "@preact/signals";
import { rounded } from "../science/rounding";
import { locale } from "./languages";
import { SOURCE_LANGUAGE } from "./source";
import { type Quantity, unitOf } from "./units";

type Maybe = number | null | undefined;

export const NO_VALUE = "–";

/** The browser's own region for a language that names none: Mexico's Spanish has a decimal point. */
function withRegion(tag: string): string {
  const wishes = globalThis.navigator?.languages ?? [];
  const regional = wishes.find((wish) => wish.startsWith(`${tag}-`));
  try {
    return Intl.getCanonicalLocales(regional)[0] ?? tag;
  } catch {
    return tag; // A system may report a malformed tag, such as "en-US@posix".
  }
}

const decimalMark = computed(() =>
  (0.5).toLocaleString(withRegion(locale.value), { numberingSystem: "latn" }).charAt(1),
);

function withDecimalMark(written: string): string {
  return written.replace(".", decimalMark.value);
}

/** With `digits`, exactly that many decimals; without, up to three. */
export function formatNumber(value: Maybe, digits?: number, trim = digits === undefined): string {
  if (value == null || !Number.isFinite(value)) return NO_VALUE;
  const places = digits ?? 3;
  const written = rounded(value, places).toFixed(places);
  return withDecimalMark(trim && places > 0 ? written.replace(/\.?0+$/, "") : written);
}

/** A metric value in the reader's unit, without the symbol. Whole hours show no decimal. */
export function formatValue(value: Maybe, quantity: Quantity | undefined, digits?: number): string {
  if (value == null) return NO_VALUE;
  const unit = unitOf(quantity);
  const shown = unit.toDisplay(value);
  if (digits !== undefined) return formatNumber(shown, digits);
  if (!unit.significant) return formatNumber(shown, unit.digits, !quantity || quantity === "h");
  const wholeDigits = shown ? Math.floor(Math.log10(Math.abs(shown))) + 1 : 0;
  return formatNumber(shown, Math.max(0, unit.digits - wholeDigits), true);
}

/** A metric value in the reader's unit, with the symbol. */
export function formatQuantity(
  value: Maybe,
  quantity: Quantity | undefined,
  digits?: number,
): string {
  const number = formatValue(value, quantity, digits);
  return quantity && number !== NO_VALUE ? `${number} ${unitOf(quantity).symbol}` : number;
}

export function formatPercent(value_pct: Maybe, digits = 1): string {
  return formatQuantity(value_pct, "pct", digits);
}

/** A number as it is put in a field for editing, which `parseNumber` reads back. */
export function editableNumber(value: number): string {
  const options = { maximumSignificantDigits: Math.abs(value) < 1e6 ? 7 : 15, useGrouping: false };
  return withDecimalMark(value.toLocaleString(SOURCE_LANGUAGE, options));
}

const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)$/;
const COULD_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}([.,])\d{3}$/;

/**
 * The number typed, with a decimal point or comma. Blank is null, and anything else is NaN.
 *
 * "1.200" is refused where the decimal mark is a comma, and "1,200" elsewhere: the writer may mean
 * twelve hundred, and a guess would be wrong by a factor of a thousand.
 */
export function parseNumber(text: string): number | null {
  const typed = text.trim().replace("−", "-");
  if (typed === "") return null;
  const thousandsMark = decimalMark.value === "." ? "," : ".";
  if (!NUMBER.test(typed) || typed.match(COULD_BE_THOUSANDS)?.[1] === thousandsMark)
    return Number.NaN;
  const value = Number(typed.replace(",", "."));
  return Number.isFinite(value) ? value + 0 : Number.NaN;
}
