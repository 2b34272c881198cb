import type { Schemas } from "../api";
import { defineText, formatDate, formatDayAndMonth, formatQuantity, NO_VALUE } from "../i18n";

const t = defineText("dashboard");

export interface ForecastWords {
  when: string;
  /** The 90 % interval. */
  range: string | null;
}

/** When the limit is reached: as a date where the rate of use is known, and in hours otherwise. */
export function forecastWords(forecast: Schemas["ForecastOut"] | null): ForecastWords {
  if (!forecast) return { when: NO_VALUE, range: null };
  if (forecast.reached) return { when: t("limitReached"), range: null };
  const hours = (value: number | null) => (value === null ? null : formatQuantity(value, "h", 0));
  // The interval's years can be left out only when both are the forecast's own.
  const dates = [forecast.date, forecast.date_low, forecast.date_high];
  const oneYear = new Set(dates.flatMap((date) => date?.slice(0, 4) ?? [])).size === 1;
  const day = (value: string | null) =>
    value && (oneYear ? formatDayAndMonth(value) : formatDate(value));
  const [when, low, high] = forecast.date
    ? [formatDate(forecast.date), day(forecast.date_low), day(forecast.date_high)]
    : [hours(forecast.hours), hours(forecast.low), hours(forecast.high)];
  // A line may break between the two ends, but not within one.
  const ends = { low: low?.replaceAll(" ", "\u00a0"), high: high?.replaceAll(" ", "\u00a0") };
  const range = t(high ? "between" : "notBefore", ends);
  return { when: when ?? NO_VALUE, range: low && range };
}
