/** Where in the block the flow is high and low. */

import type { JSX } from "preact";
import { Chart, type Point, type Series } from "../charts";
import { defineText, formatPercent, formatValue, message, positionName, withUnit } from "../i18n";
import { Card, Table } from "../ui";
import type { Details } from "./content";

const shared = defineText("dashboard");
const t = defineText("evaluations");

/** With more lines than this, none can be told from the rest. */
const MOST_LINES = 8;

type Emitter = Details["emitters"][number];

function pointOf(emitter: Emitter, x: number): Point {
  const odd = emitter.status === "suspect" || emitter.status === "plugged";
  return {
    x,
    y: emitter.flow_l_h,
    ...(odd && { tone: "bad", note: message(`field.status_${emitter.status}`) }),
  };
}

function lateralSeries({ emitters, laterals, positions }: Details): Series[] {
  const along = new Map(positions.map((place) => [place.position, place.along]));
  const points = (chosen: Emitter[]) =>
    chosen
      .map((emitter) => pointOf(emitter, along.get(emitter.emitter ?? "") ?? 0))
      .sort((a, b) => a.x - b.x);
  if (laterals.length > MOST_LINES || emitters.some((emitter) => emitter.lateral === null)) {
    const means = positions.map((place) => ({ x: place.along, y: place.mean_flow_l_h }));
    return [
      { kind: "points", label: t("otherLaterals"), points: points(emitters) },
      { kind: "line", label: t("mean"), points: means },
    ];
  }
  return laterals.map(({ position }) => ({
    kind: "line",
    markers: true,
    label: t("lateralName", { lateral: position }),
    points: points(emitters.filter((emitter) => emitter.lateral === position)),
  }));
}

export function LateralChart({ details }: { details: Details }): JSX.Element | null {
  const { emitters, positions, result } = details;
  const mean = result.mean_flow_l_h;
  if (mean === null) return null;
  const placed = positions.length > 1 && emitters.every((emitter) => emitter.emitter !== null);
  const title = placed ? t("alongLaterals") : t("eachEmitter");
  const ticks = positions.map((place) => ({
    value: place.along,
    label: positionName(place.position, "emitter"),
  }));
  const inOrder = emitters.map((emitter, index) => pointOf(emitter, index + 1));
  return (
    <Card title={title}>
      <Chart
        title={title}
        x={placed ? { label: t("emitterAxis"), ticks } : { label: t("orderAxis") }}
        y={{ label: shared("flow"), unit: "l_h", include: [0.8 * mean, 1.1 * mean] }}
        series={
          placed
            ? lateralSeries(details)
            : [{ kind: "points", label: shared("flow"), points: inOrder }]
        }
        marks={[{ y: mean, label: t("mean") }]}
      />
    </Card>
  );
}

interface LinesProps {
  axis: "lateral" | "emitter";
  lines: Details["laterals"];
}

/** The figures of each lateral, or of each position across the laterals. */
export function LineFigures({ axis, lines }: LinesProps): JSX.Element | null {
  if (lines.length < 2 || lines.every((line) => line.n < 2)) return null;
  const title = axis === "lateral" ? t("byLateral") : t("byPosition");
  return (
    <Card title={title}>
      <Table
        caption={title}
        rows={lines}
        pageSize={16}
        columns={[
          { header: shared(axis), cell: (line) => positionName(line.position, axis) },
          {
            header: withUnit(shared("flow"), "l_h"),
            numeric: true,
            cell: (line) => formatValue(line.mean_flow_l_h, "l_h"),
          },
          { header: t("ofMean"), numeric: true, cell: (line) => formatPercent(line.relative_pct) },
          ...(["cud", "cuc", "cvq"] as const).map((figure) => ({
            header: withUnit(message(`field.short_${figure}`), "pct"),
            numeric: true,
            cell: (line: (typeof lines)[number]) => formatValue(line[`${figure}_pct`], "pct"),
          })),
        ]}
      />
    </Card>
  );
}
