/** The block through time: relative flow, each coefficient, and each position. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Chart, type Point, type Series } from "../../charts";
import { defineText, formatDate, formatPercent, message } from "../../i18n";
import { type Meter, meterSeries } from "../../meters/behindTrend";
import type { Figure } from "../../science";
import { Card, Select } from "../../ui";
import { classZones, farmTable } from "./classZones";
import {
  momentX,
  placedVisits,
  type Trend,
  timeAxis,
  treatmentMarks,
  type Visit,
} from "./timeline";

const shared = defineText("dashboard");
const t = defineText("monitoring/block");

interface TrendProps {
  trend: Trend;
}

function pointsOf(trend: Trend, value: (visit: Visit) => number | null): Point[] {
  return placedVisits(trend).map(({ visit, x }) => ({
    x,
    y: value(visit),
    note: trend.axis === "dates" ? undefined : formatDate(visit.measured_at),
  }));
}

function measuredFlow(trend: Trend): Series {
  const points = placedVisits(trend).map(({ visit, x }): Point => {
    const notes = [
      trend.axis !== "dates" && formatDate(visit.measured_at),
      visit.is_baseline && t("baseline"),
      visit.clogging_alarm && t("alarm"),
    ];
    const tone = visit.clogging_alarm ? "bad" : undefined;
    return { x, y: visit.relative_flow_pct, note: notes.filter(Boolean).join(" · "), tone };
  });
  return { kind: "line", label: shared("relativeFlow"), color: 0, markers: true, points };
}

function forecastSeries(trend: Trend): Series[] {
  const ahead = trend.forecast_band.flatMap((point) => {
    const x = momentX(trend, point);
    return x === null
      ? []
      : { x, y: point.relative_flow_pct, low: point.low_pct, high: point.high_pct };
  });
  if (ahead.length === 0) return [];
  return [
    {
      kind: "line",
      label: t("forecast"),
      color: 1,
      dashed: true,
      points: ahead.map(({ x, y }) => ({ x, y })),
    },
    {
      kind: "band",
      label: t("band"),
      color: 1,
      points: ahead.map(({ x, low, high }) => ({ x, low, high })),
    },
  ];
}

/** How far under the limit the chart goes. The forecast's lower edge can fall to zero, and is cut there. */
const ROOM_BELOW_PCT = 8;

export function FlowChart({ trend, meter }: TrendProps & { meter: Meter }): JSX.Element {
  const limit = trend.flow_limit_pct;
  const lowest = Math.min(limit, ...trend.points.flatMap((visit) => visit.relative_flow_pct ?? []));
  return (
    <Card title={shared("relativeFlow")} subtitle={t("flowSubtitle")}>
      <Chart
        title={t("flowChart")}
        height={200}
        x={timeAxis(trend)}
        y={{
          label: shared("relativeFlow"),
          unit: "pct",
          min: Math.max(0, lowest - ROOM_BELOW_PCT),
          include: [102],
        }}
        series={[...meterSeries(trend, meter), measuredFlow(trend), ...forecastSeries(trend)]}
        marks={[
          { y: limit, label: t("limit", { limit: formatPercent(limit, 0) }), tone: "bad" },
          ...treatmentMarks(trend),
        ]}
      />
      {trend.points.some((visit) => visit.clogging_alarm) && (
        <p class="field-hint">{t("alarmKey")}</p>
      )}
    </Card>
  );
}

interface Drawable {
  short: string;
  name: string;
  value: (visit: Visit) => number | null;
  /** What the axis must reach, so that a healthy block's noise looks as small as it is. */
  include: number[];
  classified?: Figure;
}

function drawables(): Record<string, Drawable> {
  const coefficient = (figure: Figure | "cuh" | "cua", classified?: Figure): Drawable => ({
    short: message(`field.short_${figure}`),
    name: message(`field.name_${figure}`),
    value: (visit) => visit[`${figure}_pct`],
    include: figure === "cvq" ? [0, 16] : [70, 100],
    classified,
  });
  const share = (name: string, value: Drawable["value"], include: number[]) => ({
    short: name,
    name,
    value,
    include,
  });
  return {
    cud: coefficient("cud", "cud"),
    cuc: coefficient("cuc", "cuc"),
    cue: coefficient("cue", "cue"),
    cvq: coefficient("cvq", "cvq"),
    cuh: coefficient("cuh"),
    cua: coefficient("cua"),
    clogged: share(t("clogged"), (visit) => visit.clogged_pct, [0, 25]),
    plugged: share(t("plugged"), (visit) => visit.plugged_pct, [0, 25]),
    nominal: share(t("nominal"), (visit) => visit.nominal_flow_pct, [75, 100]),
    pressure: share(t("relativePressure"), (visit) => visit.relative_pressure_pct, [75, 100]),
  };
}

export function CoefficientChart({ trend }: TrendProps): JSX.Element | null {
  const [key, setKey] = useState("cud");
  const known = Object.entries(drawables()).filter(([, { value }]) =>
    trend.points.some((visit) => value(visit) !== null),
  );
  const [shownKey, shown] = known.find(([name]) => name === key) ?? known[0] ?? [];
  if (!shownKey || !shown) return null;
  const { short, name, value, include, classified } = shown;
  return (
    <Card
      title={t("history")}
      subtitle={name}
      actions={
        <Select
          class="figure-choice"
          label={t("figure")}
          hideLabel
          value={shownKey}
          options={known.map(([value, { short }]) => ({ value, label: short }))}
          onChange={setKey}
        />
      }
    >
      <Chart
        title={t("atEachVisit", { name })}
        height={270}
        x={timeAxis(trend)}
        y={{ label: short, unit: "pct", include }}
        series={[{ kind: "line", label: short, markers: true, points: pointsOf(trend, value) }]}
        zones={classified && classZones(classified)}
        marks={treatmentMarks(trend)}
      />
      {classified && (
        <p class="field-hint">
          {t("classesBy", { table: message(`field.table_${farmTable(classified)}`) })}
        </p>
      )}
    </Card>
  );
}

/** Of a larger sample, only the weakest positions are offered. */
const MOST_POSITIONS = 200;

/** One sampling position against the whole block. It opens on the position that has lost most. */
export function PositionChart({ trend }: TrendProps): JSX.Element | null {
  const [chosen, setChosen] = useState<number | null>(null);
  // Every visit lists the same positions in the same order.
  const positions = trend.points.findLast((visit) => visit.n > 0)?.emitters ?? [];
  const shares = positions.map((position) => position.relative_flow_pct ?? Number.MAX_VALUE);
  const index = chosen ?? shares.indexOf(Math.min(...shares));
  const position = positions[index];
  if (!position) return null;
  const weakestFirst = [...shares.keys()].sort((a, b) => (shares[a] ?? 0) - (shares[b] ?? 0));
  const offered = new Set([index, ...weakestFirst.slice(0, MOST_POSITIONS)]);
  return (
    <Card title={t("positions")}>
      <Select
        label={t("position")}
        hideLabel
        value={String(index)}
        options={positions.flatMap((place, at) =>
          offered.has(at) ? { value: String(at), label: shared("place", place) } : [],
        )}
        onChange={(value) => setChosen(Number(value))}
      />
      <Chart
        title={t("atEachVisit", { name: shared("place", position) })}
        x={timeAxis(trend)}
        y={{ label: shared("relativeFlow"), unit: "pct", include: [75, 102] }}
        series={[
          {
            kind: "line",
            label: t("wholeBlock"),
            color: "neutral",
            dashed: true,
            points: pointsOf(trend, (visit) => visit.relative_flow_pct),
          },
          {
            kind: "line",
            label: shared("place", position),
            color: 0,
            markers: true,
            points: pointsOf(trend, (visit) => visit.emitters[index]?.relative_flow_pct ?? null),
          },
        ]}
      />
    </Card>
  );
}
