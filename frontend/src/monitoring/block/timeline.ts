/** Where a block's visits, treatments and forecast stand along a chart's horizontal axis. */

import type { Schemas } from "../../api";
import type { Axis, Mark } from "../../charts";
import { defineText, formatDate, formatQuantity, message } from "../../i18n";

const shared = defineText("dashboard");

export type Trend = Schemas["TrendOut"];
export type Visit = Schemas["PointOut"];

export function visitName(visit: Pick<Visit, "measured_at" | "hours">): string {
  const date = formatDate(visit.measured_at);
  return visit.hours === null ? date : `${date} · ${formatQuantity(visit.hours, "h")}`;
}

export function timeAxis(trend: Trend): Axis {
  if (trend.axis === "hours") return { label: shared("hours"), unit: "h" };
  if (trend.axis === "dates") return { label: shared("date"), time: true };
  const ticks = trend.points.map((_, index) => ({ value: index + 1, label: String(index + 1) }));
  return { label: shared("visit"), ticks };
}

/** Midday keeps a date on the same day in the farm's time zone. */
export const dayX = (date: string) => Date.parse(`${date}T12:00:00Z`);

export function momentX(
  trend: Trend,
  moment: { hours: number | null; date: string | null },
): number | null {
  if (trend.axis === "hours") return moment.hours;
  return trend.axis === "dates" && moment.date ? dayX(moment.date) : null;
}

/** The visits that have a place on the axis. */
export function placedVisits(trend: Trend): { visit: Visit; x: number }[] {
  return trend.points.flatMap((visit, index) => {
    const x = trend.axis === "visits" ? index + 1 : momentX(trend, visit);
    return x === null ? [] : { visit, x };
  });
}

/** A treatment with no hours of its own is placed by its date, between the visits on either side. */
export function treatmentX(
  trend: Trend,
  treatment: { hours: number | null; dated_at: string },
): number | null {
  if (trend.axis === "hours" && treatment.hours !== null) return treatment.hours;
  const when = Date.parse(treatment.dated_at);
  if (trend.axis === "dates") return when;
  const visits = placedVisits(trend).map(({ visit, x }) => ({
    x,
    when: Date.parse(visit.measured_at),
  }));
  const before = visits.findLast((visit) => visit.when <= when);
  const after = visits.find((visit) => visit.when > when);
  if (!before || !after) return (before ?? after)?.x ?? null;
  return before.x + ((after.x - before.x) * (when - before.when)) / (after.when - before.when);
}

/** More pins than this would hide the chart; the maintenance log lists them all. */
const MOST_MARKS = 12;

export function treatmentMarks(trend: Trend): Mark[] {
  const newestFirst = [...trend.treatments].sort(
    (a, b) => Date.parse(b.dated_at) - Date.parse(a.dated_at),
  );
  return newestFirst
    .slice(0, MOST_MARKS)
    .reverse()
    .flatMap((treatment) => {
      const x = treatmentX(trend, treatment);
      const label = `${message(`clogging.treatment_${treatment.kind}`)}, ${formatDate(treatment.dated_at)}`;
      return x === null ? [] : { x, label, tone: "info" };
    });
}
