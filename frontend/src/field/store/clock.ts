/**
 * What the phone knows about its own clock, from the server's answers.
 *
 * Dates are stored as the phone's clock gave them. Work that is begun while the clock is known to
 * be wrong keeps that knowledge, since the clock may be put right before the work is sent.
 */

import { signal } from "@preact/signals";
import { readStored, writeStored } from "../../shell/storage";
import type { ClockCheck } from "./types";

/** As on the server, which flags a visit from here on. */
const TOLERATED_MS = 3_600_000;
const DAY_MS = 86_400_000;
const STORED_AS = "clock";

const lastCheck = signal(readStored<ClockCheck>(STORED_AS));

/** `date` is the Date header of an answer that has just come. */
export function noteServerTime(date: string | null): void {
  const checkedAt = Date.parse(date ?? "");
  if (!checkedAt) return;
  const behind_ms = checkedAt - Date.now();
  lastCheck.value = { checkedAt, behind_ms: Math.abs(behind_ms) > TOLERATED_MS ? behind_ms : 0 };
  writeStored(STORED_AS, lastCheck.value);
}

/** The last check, if it found the clock wrong. */
export function wrongClock(): ClockCheck | undefined {
  return lastCheck.value?.behind_ms ? lastCheck.value : undefined;
}

/** As at the last check, unless the clock has jumped the way that putting it right would. */
export function behindNow_ms(): number {
  const { checkedAt = 0, behind_ms = 0 } = lastCheck.value ?? {};
  const isSinceCheck = (moment: number) => moment >= checkedAt - TOLERATED_MS;
  const putForward = behind_ms > DAY_MS && isSinceCheck(Date.now());
  const putBack = !isSinceCheck(Date.now() + behind_ms);
  return putForward || putBack ? 0 : behind_ms;
}

/** For a date that was typed, in which the clock had no part. */
export function typedDate(): ClockCheck | undefined {
  return wrongClock() && { checkedAt: 0, behind_ms: 0 };
}

/** Whether the clock has gone back since the last sync, as when it has lost its battery. */
export function hasClockGoneBack(): boolean {
  return Date.now() + behindNow_ms() < (lastCheck.value?.checkedAt ?? 0) - TOLERATED_MS;
}

/**
 * How far behind the clock was when it gave a moment: as it is now, or as at the check before,
 * whichever puts the moment between that check and now.
 */
function behindAt(moment: number, before: ClockCheck): number {
  if (!before.behind_ms) return 0;
  const fits = (behind_ms: number) =>
    moment + behind_ms >= before.checkedAt - TOLERATED_MS &&
    moment + behind_ms <= Date.now() + behindNow_ms() + TOLERATED_MS;
  return [behindNow_ms(), before.behind_ms, 0].find(fits) ?? before.behind_ms;
}

/** A moment that the phone's clock gave, as it truly was. */
export function trueMoment(moment: string | null | undefined, clock?: ClockCheck): string | null {
  if (!moment || !clock) return moment ?? null;
  return new Date(Date.parse(moment) + behindAt(Date.parse(moment), clock)).toISOString();
}

/** What the clock that gave a moment would say now. The server dates the moment by its age. */
export function timeOnThatClock(moment: string | null | undefined, clock?: ClockCheck): string {
  if (!clock) return new Date().toISOString();
  const now = Date.now() + behindNow_ms();
  return new Date(now - behindAt(Date.parse(moment ?? ""), clock)).toISOString();
}
