/** A meter's days as a faint line behind the catches of a block's trend. */

import type { Schemas } from "../api";
import type { Series } from "../charts";
import { defineText, formatDate } from "../i18n";
import { dayX, placedVisits, type Trend, treatmentX } from "../monitoring/block/timeline";

const t = defineText("meters");

export type Meter = Schemas["MeterOut"];
type Day = Schemas["MeterDayOut"];

/** Between two visits a day goes by its date. After the last, the meter's own hours are added on. */
export function meterX(trend: Trend, days: readonly Day[]): (day: Day) => number | null {
  const visits = placedVisits(trend);
  const [first, last] = [visits[0], visits.at(-1)];
  if (!first || !last || trend.axis === "visits") return () => null;
  const [from, until] = [Date.parse(first.visit.measured_at), Date.parse(last.visit.measured_at)];
  const hoursThen = days.findLast(({ day }) => dayX(day) <= until)?.hours_run;
  return ({ day, hours_run }) => {
    if (dayX(day) < from) return null;
    if (trend.axis === "dates" || dayX(day) <= until) {
      return treatmentX(trend, { hours: null, dated_at: new Date(dayX(day)).toISOString() });
    }
    return hoursThen === undefined ? null : last.x + hours_run - hoursThen;
  };
}

/** An odd run must not flatten the chart, so what lies outside this range is left to the Meter tab. */
const MOST_PCT = 130;

export function meterSeries(trend: Trend, meter: Meter | undefined): Series[] {
  const days = meter?.days ?? [];
  const xOf = meterX(trend, days);
  const points = days.flatMap((day) => {
    const [x, y] = [xOf(day), day.relative_flow_pct];
    return x === null || y === null || y > MOST_PCT ? [] : { x, y, note: formatDate(day.day) };
  });
  if (points.length < 2) return [];
  return [{ kind: "line", label: t("meter"), color: "neutral", faint: true, points }];
}
