/** Calendar days on the farm, which need not be in this device's time zone. */

/** The day that it is in a time zone at an instant, as YYYY-MM-DD. */
export function dayIn(timeZone: string | undefined, instant = new Date()): string {
  return instant.toLocaleDateString("sv", timeZone ? { timeZone } : {});
}

/** An instant within a day in a time zone: now if that is today, or else about noon. */
export function instantOn(day: string, timeZone: string | undefined, now = new Date()): string {
  if (day === dayIn(timeZone, now)) return now.toISOString();
  const noonUtc = new Date(`${day}T12:00:00Z`);
  const wallClock = noonUtc.toLocaleString("sv", timeZone ? { timeZone } : {});
  const aheadMs = Date.parse(`${wallClock.replace(" ", "T")}Z`) - noonUtc.getTime();
  return new Date(noonUtc.getTime() - aheadMs).toISOString();
}
