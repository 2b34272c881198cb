/** Calendar days on the farm, which need not be in this device's time zone. */

import { SOURCE_LANGUAGE } from "./source";

/** What the clocks of a time zone show at an instant, as YYYY-MM-DDThh:mm:ss. */
function wallClock(instant: Date, timeZone: string | undefined): string {
  const two = "2-digit";
  const parts = new Intl.DateTimeFormat(SOURCE_LANGUAGE, {
    ...{ year: "numeric", month: two, day: two, hour: two, minute: two, second: two },
    hourCycle: "h23",
    timeZone: timeZone || undefined,
  }).formatToParts(instant);
  const at = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${at.year?.padStart(4, "0")}-${at.month}-${at.day}T${at.hour}:${at.minute}:${at.second}`;
}

/** The day that it is in a time zone at an instant, as YYYY-MM-DD. */
export function dayIn(timeZone: string | undefined, instant = new Date()): string {
  return wallClock(instant, timeZone).slice(0, 10);
}

/** An instant within a day in a time zone: now if that is today, or else about noon. */
export function instantOn(day: string, timeZone: string | undefined, now = new Date()): string {
  if (day === dayIn(timeZone, now)) return now.toISOString();
  const noonUtc = new Date(`${day}T12:00:00Z`);
  const aheadMs = Date.parse(`${wallClock(noonUtc, timeZone)}Z`) - noonUtc.getTime();
  return new Date(noonUtc.getTime() - aheadMs).toISOString();
}
