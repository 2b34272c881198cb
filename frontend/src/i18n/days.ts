/** Calendar days on the farm, which need not be in this device's time zone. */

import { SOURCE_LANGUAGE } from "./source";

// Making a formatter takes far longer than using one, and a list asks for a day on each row.
const clocks = new Map<string | undefined, Intl.DateTimeFormat>();

/** What the clocks of a time zone show at an instant, as YYYY-MM-DDThh:mm:ss. */
function wallClock(instant: Date, timeZone: string | undefined): string {
  const two = "2-digit";
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat(SOURCE_LANGUAGE, {
      ...{ year: "numeric", month: two, day: two, hour: two, minute: two, second: two },
      hourCycle: "h23",
      timeZone: timeZone || undefined,
    });
  // The device's own zone can change while the app is open.
  if (timeZone) clocks.set(timeZone, clock);
  const parts = clock.formatToParts(instant);
  const at = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${at.year?.padStart(4, "0")}-${at.month}-${at.day}T${at.hour}:${at.minute}:${at.second}`;
}

/** The day that it is in a time zone at an instant, as YYYY-MM-DD. */
export function dayIn(timeZone: string | undefined, instant = new Date()): string {
  return wallClock(instant, timeZone).slice(0, 10);
}

/** The instant at which the clocks of a time zone show a time, as hh:mm, on a day. */
export function instantAt(day: string, time: string, timeZone: string | undefined): string {
  const asUtc = Date.parse(`${day}T${time}:00Z`);
  const aheadMs = (at: number) => Date.parse(`${wallClock(new Date(at), timeZone)}Z`) - at;
  // The second look settles a day on which the clocks change.
  return new Date(asUtc - aheadMs(asUtc - aheadMs(asUtc))).toISOString();
}

/** What the server takes to mean that the time of day is not known. */
export const NO_TIME = "12:00";

/** An instant within a day in a time zone: now if that is today, or else noon. */
export function instantOn(day: string, timeZone: string | undefined, now = new Date()): string {
  return day === dayIn(timeZone, now) ? now.toISOString() : instantAt(day, NO_TIME, timeZone);
}
