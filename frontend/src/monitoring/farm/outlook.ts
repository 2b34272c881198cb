/** What lies ahead of a block, in a few words for a list. */

import { defineText, formatDate, formatDayAndMonth, formatQuantity, timeZone } from "../../i18n";
import { dayIn } from "../../i18n/days";
import { type ForecastWords, forecastWords } from "../forecast";
import type { BlockSummary } from "./filters";

const t = defineText("monitoring/farm");

export type LimitWords = ForecastWords & { of: string };

/** When the block reaches the next of its limits. Only that of flow comes with its interval. */
export function limitWords({
  first_limit,
  forecast,
  flow_limit_pct,
}: BlockSummary): LimitWords | null {
  if (!first_limit) return null;
  const { limit_pct, reached, day, hours_left } = first_limit;
  if (forecast?.date === day && forecast.reached === reached && limit_pct === flow_limit_pct)
    return { ...forecastWords(forecast), of: t("flowLimit") };
  const hours = hours_left !== null && t("hoursOn", { hours: formatQuantity(hours_left, "h", 0) });
  const when = day ? formatDate(day) : hours;
  return when ? { when, range: null, of: t("cudLimit") } : null;
}

export function nextVisitWords({ verdict }: BlockSummary): string | null {
  const day = verdict?.next_visit;
  if (!day) return null;
  return day < dayIn(timeZone.value)
    ? t("visitDue")
    : t("visitBy", { day: formatDayAndMonth(day) });
}
