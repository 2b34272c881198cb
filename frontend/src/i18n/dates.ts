/** Dates and times, in the reader's language and the farm's time zone. */

import { locale } from "./languages";
import { NO_VALUE } from "./numbers";
import { timeZone } from "./preferences";

/** An ISO date or instant, or milliseconds since 1970. */
type Moment = string | number | null | undefined;

const DAY_ONLY = /^\d{4}-\d\d-\d\d$/;
const JOINER = /^ \p{L}+ $/u;
const formats = new Map<string, Intl.DateTimeFormat>();

/** Making a format is slow enough to show on a list of 300 blocks, so they are kept. */
function formatter(tag: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([tag, options]);
  let format = formats.get(key);
  if (!format) {
    try {
      format = new Intl.DateTimeFormat(tag, options);
    } catch {
      // An old browser may not know a new zone; the device's own is the nearest there is.
      format = new Intl.DateTimeFormat(tag, { ...options, timeZone: undefined });
    }
    formats.set(key, format);
  }
  return format;
}

function write(moment: Moment, options: Intl.DateTimeFormatOptions): string {
  const date = new Date(moment ?? Number.NaN);
  if (Number.isNaN(date.getTime())) return NO_VALUE;
  // A date with no time is the same day everywhere.
  const zone = DAY_ONLY.test(String(moment)) ? "UTC" : timeZone.value;
  const format = formatter(locale.value, { ...options, timeZone: zone });
  // A word that only joins the day, month and year, as in "1 de mar. de 2025", widens every table.
  const joiner = format
    .formatToParts(date)
    .find((part, index, parts) => JOINER.test(part.value) && parts[index - 1]?.type === "day");
  return joiner ? format.format(date).replaceAll(joiner.value, " ") : format.format(date);
}

export function formatDate(moment: Moment): string {
  return write(moment, { day: "numeric", month: "short", year: "numeric" });
}

export function formatDayAndMonth(moment: Moment): string {
  return write(moment, { day: "numeric", month: "short" });
}

export function formatDateTime(moment: Moment): string {
  return write(moment, {
    day: "numeric",
    month: "short",
    year: "numeric",
    hour: "numeric",
    minute: "2-digit",
  });
}

/** Each unit, its length in minutes, and how many of it are still said in that unit. */
const AGE_STEPS = [
  ["minute", 1, 60],
  ["hour", 60, 24],
  ["day", 1440, 60],
  ["month", 43_830, 24],
  ["year", 525_960, Number.POSITIVE_INFINITY],
] as const;

/** How long ago, or how far ahead: "3 days ago". */
export function formatAge(moment: Moment, now = Date.now()): string {
  const minutes = (new Date(moment ?? Number.NaN).getTime() - now) / 60_000;
  const step = AGE_STEPS.find(([, length, most]) => Math.abs(minutes / length) < most);
  if (!step) return NO_VALUE;
  const count = Math.trunc(minutes / step[1]);
  const words = new Intl.RelativeTimeFormat(locale.value, {
    numeric: count === 0 ? "auto" : "always",
  });
  return count === 0 ? words.format(0, "second") : words.format(count, step[0]);
}
